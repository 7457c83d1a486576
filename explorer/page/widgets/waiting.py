"""What stands on the page while a job runs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any, TypeVar

import streamlit as st

from explorer.page.session.jobs import Job
from explorer.page.widgets.text import say

T = TypeVar("T")
_POLL_SECONDS = 0.25
_HELD = "held still"
_drawings = count()


def awaited(job: Job[T], doing: str) -> T | None:
    """A job's result; or None, after saying what it is `doing` or why it failed."""
    if job.running:
        watch(job, doing)
    elif job.problem:
        say(job.problem, "problem")
    else:
        return job.result
    return None


def watch(job: Job[Any], doing: str = "") -> None:
    """Redraw the page when the job has ended."""

    def look() -> None:
        if not job.running:
            st.rerun()
        if doing:
            st.progress(job.progress, doing)

    polled(look)


def polled(draw: Callable[[], None]) -> None:
    """Draw this now and at every tick, until the page is drawn again. It must hold no widget.

    Streamlit answers a late tick of the drawing before by dropping what it has not yet sent of this one,
    timers included, which would freeze the page. But it ignores the tick of a fragment whose name is gone.
    No public argument changes that name. Should Streamlit stop taking it from the function, the timer still
    works, and a test in tests/page/test_app.py fails.
    """

    def tick() -> None:
        draw()

    tick.__qualname__ += str(next(_drawings))
    st.fragment(tick, run_every=None if st.session_state.get(_HELD) else _POLL_SECONDS)()


@contextmanager
def held_still(held: bool) -> Iterator[None]:
    """If `held`, what is drawn in here sets no timer, though its work goes on.

    A redrawing of the page closes an open dialog for a moment, and an upload that is under way is lost.
    """
    st.session_state[_HELD] = held
    yield
    st.session_state[_HELD] = False
