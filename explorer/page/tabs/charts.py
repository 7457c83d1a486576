"""The charts of three algorithms, beside the network and in their tab."""

from __future__ import annotations

from dataclasses import replace
from pkgutil import resolve_name

from explorer import figures
from explorer.page import wording
from explorer.page.reader_wording import worded
from explorer.page.session.context import RenderContext
from explorer.page.tabs.needs import needs_result
from explorer.page.widgets.displays import chart, table
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import awaited
from miners import ISS, Pattern, PatternCount, Status, pattern_counts

PANEL_CHART_HEIGHT = 255  # beside the network, on a laptop
_MOST_THRESHOLDS = 40


def declared(context: RenderContext, key: str = "own") -> None:
    """The figure that the algorithm names, or the matrix if it has none for this data."""
    state, pattern, own = context.state, context.pattern, context.state.settings.algorithm.chart
    if own and pattern:
        is_own = context.settings == state.settings
        figure = is_own and resolve_name(own.figure)(state.dataset, pattern, context.near_misses)
        chart(
            figure or figures.result_matrix(state.dataset, state.settings, pattern, context.near_misses), key
        )


@needs_result
def layers(context: RenderContext, pattern: Pattern) -> None:
    if pattern.in_layers:
        say(f"Every link of this result is present in: {', '.join(map(str, pattern.in_layers.values()))}.")
    declared(context, "layers")


@needs_result
def items(context: RenderContext, iss: ISS) -> None:
    say(f"All {len(iss.vertices):,} members carry: {', '.join(map(str, iss.items))}.")
    declared(context, "items")
    if read := context.state.dataset.items:
        say(worded(read.report.sentence), "quiet")


def counts(context: RenderContext) -> None:
    if counted := _counted(context):
        rows, status = counted
        figure = figures.threshold_chart(rows, context.state.settings.parameters["min_r"])
        chart(figure.update_layout(height=PANEL_CHART_HEIGHT), "counts")
        about = "How many results to expect at each setting of the sliders."
        say(about if status.complete else f"{about} Partial: every number is a lower bound.", "quiet")


def count_table(context: RenderContext) -> None:
    if not (counted := _counted(context)):
        return
    rows, status = counted
    twice = "" if context.state.dataset.graph.two_sided else " Each biclique counts twice here, once a side."
    say(
        "How many results to expect, so that you can put the sliders where there are few enough to look "
        "through. Qualified: with both sliders at the threshold. Frequent: with the first there, and the "
        f"second at 1.{twice}",
        "quiet",
    )
    if not status.complete:
        say(f"{wording.cut_short(status)} Every number is a lower bound.", "warning")
    at_least = "" if status.complete else ", at least"
    columns = {
        "Threshold": [row.threshold for row in rows],
        f"Frequent{at_least}": [row.frequent for row in rows],
        f"Qualified{at_least}": [row.qualified for row in rows],
    }
    table(columns, width=480)


def _counted(context: RenderContext) -> tuple[list[PatternCount], Status] | None:
    state = context.state
    min_r = state.settings.parameters["min_r"]
    every_pattern = replace(state.settings.changed(min_r=1, min_c=1), containing=(), separate=False)
    job = state.workspace.jobs.start(
        "pattern counts", state.side_run(every_pattern).tally, version=every_pattern
    )
    if (counted := awaited(job, "Counting all closed patterns")) is None:
        return None
    largest = max((min(each.size) for each in counted.sizes), default=1)
    last = min(max(largest + 1, min_r), _MOST_THRESHOLDS)
    rows = pattern_counts(state.dataset.graph, counted.sizes, sorted({*range(1, last + 1), min_r}))
    return rows, counted.status
