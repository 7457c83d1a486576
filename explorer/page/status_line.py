"""The status line, which also redraws the page when a run has something new."""

from __future__ import annotations

import streamlit as st

from explorer.page import no_results, wording
from explorer.page.session.focus import Focus
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import POLL_SECONDS


def show(focus: Focus) -> None:
    st.fragment(_line, run_every=None if focus.settled else POLL_SECONDS)(focus)


def _line(focus: Focus) -> None:
    state, mining = focus.state, focus.mining
    status, search = mining.status, mining.search
    with st.container(key="status", horizontal=True, vertical_alignment="center", wrap=False):
        with st.container(gap=None):
            if mining.job.problem:
                say(mining.job.problem, "problem")
            else:
                say(wording.headline(status, state.settings.algorithm, search.exhaustive), "title")
                if focus.settled and status.phase != "cancelled" and not focus.found.families:
                    no_results.show(state)
                else:
                    say(
                        wording.assurance(status, search.method, search.exhaustive, mining.time_limit),
                        "quiet",
                    )
        if status.running:
            st.progress(min(status.seconds / mining.time_limit, 1.0), width=90)
            st.button("Stop", key="stop", icon=":material/stop:", on_click=mining.stop)
        elif not status.complete and st.button(
            "Try again" if status.error else "Keep going",
            key="keep_going",
            help=f"Search again, for up to {wording.duration(mining.next_time_limit)}.",
        ):
            mining.job.wait(5)
            state.workspace.minings.keep_going(state.settings, state.listing)
            st.rerun()
    if mining.settled != focus.settled or mining.found is not focus.found:
        st.rerun()
