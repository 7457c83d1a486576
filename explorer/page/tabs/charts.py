"""The result as a matrix, and the charts of three algorithms."""

from __future__ import annotations

from pkgutil import resolve_name

import streamlit as st

from explorer import figures
from explorer.page import wording
from explorer.page.session.context import RenderContext
from explorer.page.tabs.needs import needs_result
from explorer.page.widgets.displays import chart, table
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import awaited
from explorer.settings import Settings
from miners import ISS, Biclique, Pattern, pattern_counts

_MOST_THRESHOLDS = 40


@needs_result
def matrix(context: RenderContext, pattern: Pattern) -> None:
    state = context.state
    chart(figures.result_matrix(state.dataset, state.settings, pattern, context.near_misses), "matrix")


def _declared(context: RenderContext, pattern: Pattern) -> None:
    """The figure that the algorithm names, or the matrix if it has none for this data."""
    state, own = context.state, context.state.settings.algorithm.chart
    assert own is not None
    figure = resolve_name(own.figure)(state.dataset, pattern, context.near_misses)
    chart(figure or figures.result_matrix(state.dataset, state.settings, pattern, context.near_misses), "own")


declared = needs_result(_declared)


@needs_result
def layers(context: RenderContext, biclique: Biclique) -> None:
    say(f"Every link of this result is present in: {', '.join(map(str, biclique.layers))}.")
    _declared(context, biclique)


@needs_result
def items(context: RenderContext, iss: ISS) -> None:
    say(f"All {len(iss.vertices):,} members carry: {', '.join(map(str, iss.items))}.")
    _declared(context, iss)
    if read := context.state.dataset.items:
        say(read.report.sentence, "quiet")


def counts(context: RenderContext) -> None:
    state = context.state
    graph, parameters = state.dataset.graph, state.settings.parameters
    every_pattern = Settings.of("closed", {"min_r": 1, "min_c": 1})
    job = state.workspace.jobs.start("pattern counts", state.side_run(every_pattern).tally)
    if (counted := awaited(job, "Counting all closed patterns")) is None:
        return
    largest = max((min(each.size) for each in counted.sizes), default=1)
    last = min(max(largest + 1, parameters["min_r"]), _MOST_THRESHOLDS)
    rows = pattern_counts(graph, counted.sizes, sorted({*range(1, last + 1), parameters["min_r"]}))
    twice = "" if graph.two_sided else " Each biclique counts twice here, once for each side."
    say(
        "How many results to expect, so that you can put the sliders where there are few enough to look "
        "through. Qualified: with both sliders at the threshold. Frequent: with the first there, and the "
        f"second at 1.{twice}",
        "quiet",
    )
    if not counted.status.complete:
        say(f"{wording.cut_short(counted.status)} Every number is a lower bound.", "warning")
    left, right = st.columns([2, 1])
    with left:
        chart(figures.threshold_chart(rows, parameters["min_r"]), "counts")
    with right:
        at_least = "" if counted.status.complete else ", at least"
        table(
            {
                "Threshold": [row.threshold for row in rows],
                f"Frequent{at_least}": [row.frequent for row in rows],
                f"Qualified{at_least}": [row.qualified for row in rows],
            }
        )
