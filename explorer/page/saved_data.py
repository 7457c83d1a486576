"""Says so where today's readers would make something else of a saved exploration's files."""

from __future__ import annotations

import streamlit as st

from explorer.dataset import Dataset
from explorer.page.reader_wording import worded
from explorer.page.session.state import State
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import watch
from explorer.saved.rereading import Rereading, may_differ, read_again

_JOB = "read again"


def show(state: State) -> None:
    """The files are read in the background, so the saved data is on the page first."""
    workspace = state.workspace
    dismissed = st.session_state.setdefault("as-saved", set())
    if not may_differ(workspace.dataset) or state.data_key in dismissed:
        return
    job = workspace.jobs.start(_JOB, lambda _: _if_different(workspace.dataset), patience=0)
    if job.running:
        watch(job)
    if not (found := job.result):
        return
    said, buttons = st.columns([5, 2], vertical_alignment="center")
    with said:
        say(f"This is the data as it was saved. {worded(found.difference)}", "warning")
    with buttons, st.container(horizontal=True):
        if found.dataset:
            about = "Any pins stay with the saved data, which you then find under Data."
            st.button(
                "Read it again", "read-again", about, state.for_this_data(_open), (state, found.dataset)
            )
        st.button("Keep it as saved", key="keep-as-saved", on_click=dismissed.add, args=(state.data_key,))


def _if_different(saved: Dataset) -> Rereading | None:
    found = read_again(saved)
    return found if found.difference else None


def _open(state: State, dataset: Dataset) -> None:
    before = state.settings
    state.open_data(dataset)
    if not before.algorithm.lacks(dataset):
        state.go(algorithm=before.algorithm_key, parameters=before.parameters)
