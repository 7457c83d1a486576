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
from explorer.page.tabs.charts import PANEL_CHART_HEIGHT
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
    return figures.step_scene(context.state.dataset, trace, step, layout) if step and trace else None


def histogram(context: RenderContext) -> None:
    """Draw the degree histogram. The network beside it follows its threshold."""
    trial = _trial(context)
    if (trace := _trace_shown(context)) is None:
        return

    def try_k(k: float) -> None:
        trial.k, trial.step = float(k), max(trial.step or _LAST_STEP, 3)

    with st.container(key="trial", horizontal=True, wrap=False, vertical_alignment="center"):
        block = f"{len(trace.rows):,} × {len(trace.columns):,}"
        keeps_too_many = trace.kept and len(trace.rows) < trace.minsupport
        failed = "No result: try a higher k" if keeps_too_many else "No result at this k"
        outcome = failed if trace.failure else f"Gives {block}"
        say(f"Threshold k for this cluster\n{outcome}", "quiet")
        bound(
            st.slider,
            "Threshold k for this cluster",
            "trial_k",
            float(trace.k),
            try_k,
            min_value=0.0,
            max_value=float(max(len(trace.cluster), trace.k)),
            step=0.5,
            format="%g",
            label_visibility="collapsed",
        )
        if trial.k is not None:
            k, state = trial.k, context.state
            st.button(
                "Use for all",
                help="Use this k for all clusters.",
                on_click=context.for_this_run(lambda: state.go(parameters={"threshold": k})),
            )
            st.button(
                "Reset", help="Back to the result's own k.", on_click=lambda: _look_at(trial, trial.cluster)
            )
    figure = figures.degree_histogram(context.state.dataset, trace)
    chart(figure.update_layout(height=PANEL_CHART_HEIGHT), "histogram", try_k)


def steps(context: RenderContext) -> None:
    state, trial = context.state, _trial(context)
    if (trace := _trace_shown(context)) is None:
        return
    step = trial.step or _LAST_STEP
    left, right = st.columns(2)
    with left:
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
        ended = step > 3 and not trace.kept
        say("No partner is kept, so it ends at step 3." if ended else figures.STEP_TITLES[step - 1], "title")
        say(trace.failure or _outcome(trace), "warning" if trace.failure else "note")
        _cluster_picker(context, awaited(_failures_job(context), "") or [])
    with right:
        network_view(figures.step_scene(state.dataset, trace, step), key="steps")
    chart(figures.step_matrix(state.dataset, trace, step), "step_matrix")


def _trace_shown(context: RenderContext) -> Trace | None:
    """The selected result's trace, or that of a cluster without a result. If there is none, say why."""
    trial = _trial(context)
    if not (context.pattern or context.settled):
        say("The histogram will appear with the first result.", "quiet")
        return None
    if context.pattern is None and trial.cluster is None:
        if not (failures := awaited(_failures_job(context), "Looking at the clusters")):
            if failures is not None:
                say(_why_none(context), "note")
            return None
        trial.cluster, trial.step = failures[0], _LAST_STEP
    return trace_of(context)


def _failures_job(context: RenderContext) -> Job[list[tuple[int, ...]]]:
    return context.state.jobs.start("failed clusters", _failures(context.mining.search), patience=0.1)


def _outcome(trace: Trace) -> str:
    return (
        f"At k = {trace.k:g}, {len(trace.kept):,} of {counted(len(trace.neighbours), 'partner')} are kept. "
        f"The cluster of {len(trace.cluster):,} loses {counted(len(trace.impurities), 'member')} for lacking "
        f"one of them (impurities), and gains {len(trace.omissions):,} for having them all (omissions). "
        f"That gives a block of {len(trace.rows):,} × {len(trace.columns):,}."
    )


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
