"""Cluster and threshold: the degree histogram of one cluster, and its five steps."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice
from typing import Any

import streamlit as st

from explorer import figures
from explorer.page import wording
from explorer.page.network_view import network_view
from explorer.page.session.focus import Focus
from explorer.page.session.jobs import Job
from explorer.page.session.selection import Selection
from explorer.page.widgets.binding import bound
from explorer.page.widgets.displays import chart
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import awaited
from explorer.phrases import counted
from miners import Trace

_LAST_STEP = len(figures.STEP_TITLES)
_CLUSTERS_TRIED, _FAILURES_OFFERED = 300, 20


def show(focus: Focus) -> None:
    state, selection = focus.state, focus.state.selection
    if not (focus.pattern or focus.settled):
        say("The histogram will appear with the first result.", "quiet")
        return
    job = state.jobs.start("failed clusters", _failures(focus.mining.search), patience=0.1)
    if focus.pattern is None and selection.cluster is None:
        if (failures := awaited(job, "Looking at the clusters")) is None:
            return
        if not failures:
            say(_why_none(focus), "note")
            return
        selection.cluster, selection.step = failures[0], _LAST_STEP
        st.rerun()
    trace = focus.trace
    assert trace is not None
    step = selection.step or _LAST_STEP
    left, right = st.columns(2)
    with left:
        _threshold(focus, trace)
        _cluster_picker(focus, awaited(job, "") or [])
    with right:
        bound(
            st.segmented_control,
            "Step",
            "step",
            step,
            lambda step: setattr(state.selection, "step", step),
            options=range(1, _LAST_STEP + 1),
            format_func="Step {}".format,
            required=True,
            label_visibility="collapsed",
        )
        say(
            figures.STEP_TITLES[step - 1]
            if trace.kept or step <= 3
            else "No column is kept, so it ends at step 3."
        )
        network_view(figures.step_scene(state.dataset, trace, step), key="steps")
    chart(figures.step_matrix(state.dataset, trace, step), "step_matrix")


def _threshold(focus: Focus, trace: Trace) -> None:
    selection = focus.state.selection

    def try_k(k: float) -> None:
        selection.k, selection.step = float(k), max(selection.step or _LAST_STEP, 3)

    bound(
        st.slider,
        "Try another k on this cluster, or click a bar",
        "trial_k",
        float(trace.k),
        try_k,
        min_value=0.0,
        max_value=float(max(len(trace.cluster), trace.k)),
        step=0.5,
        format="%g",
    )
    chart(figures.degree_histogram(focus.state.dataset, trace), "histogram", try_k)
    if trace.failure:
        say(trace.failure, "warning")
    else:
        say(
            f"At k = {trace.k:g}, {len(trace.kept):,} of {counted(len(trace.neighbours), 'column')} are "
            f"kept. The cluster of {len(trace.cluster):,} loses {counted(len(trace.impurities), 'row')} for "
            f"lacking one of them (impurities), and gains {len(trace.omissions):,} for having them all "
            "(omissions). That gives a block of "
            f"{len(trace.rows):,} × {len(trace.columns):,}.",
            "note",
        )
    if selection.k is not None:
        with st.container(horizontal=True):
            k = selection.k
            st.button(
                "Use this k for all clusters", on_click=lambda: focus.state.go(parameters={"threshold": k})
            )
            st.button("Back to the result's own k", on_click=lambda: _look_at(selection, selection.cluster))


def _cluster_picker(focus: Focus, failures: list[tuple[int, ...]]) -> None:
    if not failures:
        return
    selection, names = focus.state.selection, focus.state.dataset.graph.names
    choices: dict[str, tuple[int, ...] | None] = (
        {"That of the selected result": None} if focus.pattern else {}
    )
    for number, cluster in enumerate(failures, 1):
        choices[f"No result ({number}): {wording.names((names[row] for row in cluster), 3)}"] = cluster
    shown = next(title for title, cluster in choices.items() if cluster == selection.cluster)
    bound(
        st.selectbox,
        "Cluster",
        "cluster",
        shown,
        lambda title: _look_at(selection, choices[title]),
        options=list(choices),
    )


def _look_at(selection: Selection, cluster: tuple[int, ...] | None) -> None:
    selection.cluster, selection.k, selection.step = cluster, None, _LAST_STEP if cluster else None


def _failures(search: Any) -> Callable[[Job[Any]], list[tuple[int, ...]]]:
    """The work of finding a few clusters that give no result, the largest first."""

    def work(job: Job[Any]) -> list[tuple[int, ...]]:
        clusters = sorted(set(islice(search.clusters(), _CLUSTERS_TRIED)), key=len, reverse=True)
        failed = (each for each in clusters if not job.cancelled.is_set() and search.trace(each).failure)
        return list(islice(failed, _FAILURES_OFFERED))

    return work


def _why_none(focus: Focus) -> str:
    settings = focus.state.settings
    if settings.containing or settings.separate:
        return "No cluster gives a result that passes the search and the filters."
    return (
        f"No cluster has more than {settings.parameters['minsupport']:,} members, as a result needs. "
        "Lower the first slider (minsupport)."
    )
