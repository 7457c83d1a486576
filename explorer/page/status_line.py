"""The status line, which also redraws the page when a run has something new."""

from __future__ import annotations

import time
from collections.abc import Iterator
from functools import partial

import streamlit as st

from explorer.page import no_results, wording
from explorer.page.session.context import RenderContext
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import polled
from miners import Status


def show(context: RenderContext) -> None:
    state, mining = context.state, context.mining
    with st.container(key="status", horizontal=True, vertical_alignment="center", wrap=False):
        if context.settled:
            with st.container():
                _line(context)
        else:
            polled(partial(_line, context))
        if (status := mining.status).running:
            st.button("Stop", key="stop", icon=":material/stop:", on_click=mining.stop)
        elif not status.complete and st.button(
            "Try again" if status.error else "Keep going",
            key="keep_going",
            help=f"Search again, for up to {wording.duration(mining.next_time_limit)}.",
        ):
            mining.job.wait(5)
            state.workspace.runs.keep_going(state.settings, state.listing)
            st.rerun()


def _line(context: RenderContext) -> None:
    mining = context.mining
    status = mining.status
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        with st.container(gap=None):
            _words(context, status)
        if status.running and status.compiled < 1:
            st.progress(status.compiled, width=90)
        elif status.running and status.phase != "compiling":
            st.progress(min(status.seconds / mining.time_limit, 1.0), width=90)
    if mining.settled != context.settled or mining.found is not context.found:
        st.rerun()


def _words(context: RenderContext, status: Status) -> None:
    state, mining = context.state, context.mining
    if mining.job.problem:
        say(mining.job.problem, "problem")
    elif status.phase == "compiling":
        say(f"Getting ready to search, {time.monotonic() - mining.started:.0f} s", "title")
        say(_compiling(status) if status.compiled < 1 else "Loading the search", "quiet")
    else:
        say(wording.headline(status, state.settings.algorithm, mining.search.exhaustive), "title")
        if context.settled and status.phase != "cancelled" and not context.found.families:
            no_results.show(state)
        else:
            say(
                " · ".join(
                    [
                        *wording.assurance(
                            status, mining.search.exhaustive, state.settings.algorithm.heuristic
                        ),
                        *_asides(context, status),
                    ]
                ),
                "quiet",
            )


def _compiling(status: Status) -> str:
    return f"Compiling this search for your computer, once only: {int(100 * status.compiled)}%"


def _asides(context: RenderContext, status: Status) -> Iterator[str]:
    """Short notes that explain the count and the table."""
    state = context.state
    if state.dataset.graph.layer_names and context.pattern and not context.pattern.in_layers:
        yield "A link in any layer counts"
    if other := state.settings.algorithm.other_method(state.settings.parameters):
        yield f"Method: {other} (as exact, and faster)"
    if status.running and status.compiled < 1:
        yield f"Slow for now. {_compiling(status)}"
    elif status.running:
        yield f"Stops by itself at {wording.duration(context.mining.time_limit)}"
    elif any(family.community for family in context.found.families):
        yield "One row a community"
    elif any(family.seen > 1 for family in context.found.families):
        yield "Near-copies (a family) share a row"
