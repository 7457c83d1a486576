"""The page, from top to bottom."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from explorer import samples
from explorer.algorithms.declaration import Need
from explorer.page import (
    import_step,
    kept_work,
    lesson,
    opening,
    saved_data,
    sidebar,
    stage,
    status_line,
    story,
    tabs,
)
from explorer.page.reader_wording import worded
from explorer.page.session import address
from explorer.page.session.context import RenderContext
from explorer.page.session.mining import Mining
from explorer.page.session.snapshot import running_jobs
from explorer.page.session.state import State
from explorer.page.widgets.text import guarded, say
from explorer.page.widgets.waiting import held_still, watch

_STYLE, _SCRIPT = ((files("explorer.page") / name).read_text("utf-8") for name in ("style.css", "page.js"))
_WAIT_SECONDS = 0.5  # seconds of waiting for a new run, so that a quick one shows without a blank between
_PAUSE_SECONDS = 0.05


def main() -> None:
    st.set_page_config("Biclique Explorer", "🧬", layout="wide", initial_sidebar_state=300)
    st.html(f"<style>{_STYLE}</style>")
    st.html(f"<script>{_SCRIPT}{kept_work.cookie_script()}</script>", unsafe_allow_javascript=True)
    with guarded():
        state = _state()
        with _earlier_answer_faded(state):
            _page(state)


def _page(state: State) -> None:
    all_jobs = state.jobs, state.workspace.jobs
    for jobs in all_jobs:
        jobs.begin_drawing()
    kept_work.keep(state)  # at once, in case this drawing is cut short
    has_dialog = bool(state.draft or state.explaining or kept_work.is_open())
    with held_still(has_dialog):
        with st.sidebar, guarded():
            sidebar.show(state)
        heading = _heading(state)
        if (need := state.settings.algorithm.need) and not need.is_met(state.dataset):
            _offer(state, need)
            _write_address(state, None)
        else:
            with guarded():
                _results(state)
        for job in state.workspace.jobs.running():
            watch(job)
        if not has_dialog and any(jobs.ended_while_drawing for jobs in all_jobs):
            st.rerun()
        with heading:
            kept_work.report_problem()
    import_step.show(state)
    lesson.show(state)
    kept_work.show(state)
    kept_work.redraw_on_reconnecting()


def _state() -> State:
    if "state" not in st.session_state:
        query = {name: st.query_params.get_all(name) for name in st.query_params}
        state, notices = State(None, opening.asked.scheduler), []
        if keys := query.get(kept_work.PARAMETER):
            notices = kept_work.keeper().restore(state, keys[-1])
        if not state.workspaces:
            state = State(opening.asked.data, opening.asked.scheduler)
        address.restore(state, query)
        state.notices += notices
        st.session_state["state"] = state
    _while_connected(st.session_state["state"])
    return st.session_state["state"]


def _disconnected(state: State) -> None:
    state.notices += running_jobs(state)  # for the tab, should it come back
    state.cancel_jobs()


@st.cache_resource(scope="session", on_release=_disconnected, show_spinner=False)
def _while_connected(_state: State) -> State:
    """Streamlit releases this when the tab closes, which is the only way to learn of that."""
    return _state


@contextmanager
def _earlier_answer_faded(state: State) -> Iterator[None]:
    """Streamlit shows the old page until it is redrawn. Fade it, or it would look like the new answer."""
    workspace = state.workspaces.get(state.data_key)  # none yet, while a sample is still to be read
    marker = st.empty()
    if workspace is None or (state.data_key, workspace.settings.algorithm_key) != st.session_state.get(
        "answered"
    ):
        marker.html('<i class="new-question"></i>')
    yield
    marker.empty()
    st.session_state["answered"] = state.data_key, state.settings.algorithm_key


def _heading(state: State) -> DeltaGenerator:
    with (heading := st.container(key="heading")):
        if state.workspace.sample is None:
            say(worded(state.dataset.network.report.sentence), "quiet")
        else:
            story.show(state, state.workspace.sample)
        for notice in state.notices:
            say(worded(notice), "warning")
        saved_data.show(state)
    return heading


def _offer(state: State, need: Need) -> None:
    algorithm = state.settings.algorithm
    sample = next(each for each in samples.catalogue() if algorithm.key in each.parameters)
    say(algorithm.question, "title")
    say(need.message, "note")
    with st.container(horizontal=True):
        if st.button(f"Try it on a sample: {sample.title}", key="offer.sample", type="primary"):
            state.go(sample=sample.key, algorithm=algorithm.key)
            st.rerun()
        own = None if state.workspace.sample else state.workspace.dataset
        asked = (state, state.workspace.dataset, "Items") if need.in_second_file else (state, own)
        st.button(need.button, key="offer.add", on_click=import_step.begin, args=asked)


def _results(state: State) -> None:
    mining = state.mining()
    _wait_briefly(mining)
    context = RenderContext.of(state, mining)
    _write_address(state, context)
    status_line.show(context)
    stage.show(context)
    _let_the_picture_go_first(context)
    tabs.show(context)


def _let_the_picture_go_first(context: RenderContext) -> None:
    """The browser draws together what comes together, so a new answer would wait for the charts below it."""
    answer = hash((context.state.settings, context.pattern))
    if st.session_state.get("pictured") != answer:
        st.session_state["pictured"] = answer
        time.sleep(_PAUSE_SECONDS)


def _wait_briefly(mining: Mining) -> None:
    while not mining.settled and time.monotonic() < mining.started + _WAIT_SECONDS:
        mining.job.wait(0.02)
        st.session_state.get("state")  # Streamlit can break in here, if the slider has moved on.


def _write_address(state: State, context: RenderContext | None) -> None:
    query = address.query_of(state, state.selection.position(context.found) if context else None)
    query |= kept_work.keep(state)
    if query != {name: st.query_params.get_all(name) for name in st.query_params}:
        st.query_params.from_dict(query)
