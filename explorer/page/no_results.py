"""No results is an answer too: it names the nearest setting that has some."""

from __future__ import annotations

import streamlit as st

from explorer.analysis import nearest_setting
from explorer.page import wording
from explorer.page.session.state import State
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import watch
from explorer.settings import Settings


def show(state: State) -> None:
    dataset, settings = state.dataset, state.settings
    job = state.jobs.start("nearest", lambda _: nearest_setting(dataset, settings))
    if job.running:
        say("Looking for the nearest setting that has some.", "quiet")
        watch(job)
        return
    if job.result is None:
        say(job.problem or "No lower setting turned up any either. Try another question.", "quiet")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        say(f"The nearest setting that has some: {_difference(settings, job.result)}.", "quiet")
        unasked = state.workspace.guessing and not settings.algorithm.why_none
        # If the user has not chosen these settings, go to the nearest without asking.
        if st.button("**:primary[Use it]**", key="nearest", type="tertiary") or unasked:
            state.ask(job.result)
            st.rerun()


def _difference(asked: Settings, nearest: Settings) -> str:
    changed = [key for key, value in nearest.values if value != asked.parameters[key]]
    parts = [wording.values(nearest, changed)] if changed else []
    if nearest.containing != asked.containing:
        parts.append("without the search")
    if nearest.separate != asked.separate:
        parts.append("with dense complexes too")
    if nearest.score_threshold != asked.score_threshold:
        parts.append("with links of any score")
    return ", ".join(parts)
