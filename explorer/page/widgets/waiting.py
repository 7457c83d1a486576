"""What stands on the page while a job runs."""

from __future__ import annotations

from typing import Any, TypeVar

import streamlit as st

from explorer.page.session.jobs import Job
from explorer.page.widgets.text import say

T = TypeVar("T")
POLL_SECONDS = 0.25


def awaited(job: Job[T], doing: str) -> T | None:
    """A job's result; or None, after saying what it is `doing` or why it failed."""
    if job.running:
        watch(job, doing)
    elif job.problem:
        say(job.problem, "problem")
    else:
        return job.result
    return None


@st.fragment(run_every=POLL_SECONDS)
def watch(job: Job[Any], doing: str = "") -> None:
    """Redraw the page when the job has ended."""
    if not job.running:
        st.rerun()
    if doing:
        st.progress(job.progress, doing)
