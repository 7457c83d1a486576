"""Cluster and threshold: the degree histogram of one cluster, and its five steps."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from typing import Any

import streamlit as st

from explorer import figures
from explorer.page import wording
from explorer.page.network_view import network_view
from explorer.page.session.context import RenderContext
from explorer.page.session.jobs import Job
from explorer.page.widgets.binding import bound
from explorer.page.widgets.displays import chart
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import awaited
from explorer.phrases import counted
from miners import Trace

_LAST_STEP = len(figures.STEP_TITLES)
_CLUSTERS_TRIED, _FAILURES_OFFERED = 300, 20


@dataclass
class _Trial:
    """What the user is trying out, in place of the selected result's own steps."""

    cluster: tuple[int, ...] | None = None  # one that gave no result
    k: float | None = None
    step: int | None = None  # to draw in the network picture


def _trial(context: RenderContext) -> _Trial:
    selection = context.state.selection
    selection.chart = selection.chart or _Trial()
    return selection.chart


def trace_of(context: RenderContext) -> Trace | None:
    """The steps for the chosen cluster, redone if another k is on trial."""
    trial, own = _trial(context), getattr(context.pattern, "trace", None)
    cluster = trial.cluster or (own and own.cluster)
    search: Any = context.mining.search
    return search.trace(cluster, trial.k) if cluster and (trial.cluster or trial.k is not None) else own


def scene(context: RenderContext, layout: figures.Layout | None) -> figures.Scene | None:
    step, trace = _trial(context).step, trace_of(context)
    return (
        figures.step_scene(context.state.dataset, trace, step, layout)
        if context.pattern and step and trace
        else None
    )


def show(context: RenderContext) -> None:
    state, trial = context.state, _trial(context)
    if not (context.pattern or context.settled):
        say("The histogram will appear with the first result.", "quiet")
        return
    job = state.jobs.start("failed clusters", _failures(context.mining.search), patience=0.1)
    if context.pattern is None and trial.cluster is None:
        if (failures := awaited(job, "Looking at the clusters")) is None:
            return
        if not failures:
            say(_why_none(context), "note")
            return
        trial.cluster, trial.step = failures[0], _LAST_STEP
        st.rerun()
    trace = trace_of(context)
    assert trace is not None
    step = trial.step or _LAST_STEP
    left, right = st.columns(2)
    with left:
        _threshold(context, trace)
        _cluster_picker(context, awaited(job, "") or [])
    with right:
        bound(
            st.segmented_control,
            "Step",
            "step",
            step,
            lambda step: setattr(trial, "step", step),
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


def _threshold(context: RenderContext, trace: Trace) -> None:
    trial = _trial(context)

    def try_k(k: float) -> None:
        trial.k, trial.step = float(k), max(trial.step or _LAST_STEP, 3)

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
    chart(figures.degree_histogram(context.state.dataset, trace), "histogram", try_k)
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
    if trial.k is not None:
        with st.container(horizontal=True):
            k = trial.k
            st.button(
                "Use this k for all clusters", on_click=lambda: context.state.go(parameters={"threshold": k})
            )
            st.button("Back to the result's own k", on_click=lambda: _look_at(trial, trial.cluster))


def _cluster_picker(context: RenderContext, failures: list[tuple[int, ...]]) -> None:
    if not failures:
        return
    trial, names = _trial(context), context.state.dataset.graph.names
    choices: dict[str, tuple[int, ...] | None] = (
        {"That of the selected result": None} if context.pattern else {}
    )
    for number, cluster in enumerate(failures, 1):
        choices[f"No result ({number}): {wording.names((names[row] for row in cluster), 3)}"] = cluster
    shown = next(title for title, cluster in choices.items() if cluster == trial.cluster)
    bound(
        st.selectbox,
        "Cluster",
        "cluster",
        shown,
        lambda title: _look_at(trial, choices[title]),
        options=list(choices),
    )


def _look_at(trial: _Trial, cluster: tuple[int, ...] | None) -> None:
    trial.cluster, trial.k, trial.step = cluster, None, _LAST_STEP if cluster else None


def _failures(search: Any) -> Callable[[Job[Any]], list[tuple[int, ...]]]:
    """The work of finding a few clusters that give no result, the largest first."""

    def work(job: Job[Any]) -> list[tuple[int, ...]]:
        clusters = sorted(set(islice(search.clusters(), _CLUSTERS_TRIED)), key=len, reverse=True)
        failed = (each for each in clusters if not job.cancelled.is_set() and search.trace(each).failure)
        return list(islice(failed, _FAILURES_OFFERED))

    return work


def _why_none(context: RenderContext) -> str:
    settings = context.state.settings
    if settings.containing or settings.separate:
        return "No cluster gives a result that passes the search and the filters."
    return (
        f"No cluster has more than {settings.parameters['minsupport']:,} members, as a result needs. "
        "Lower the first slider (minsupport)."
    )
