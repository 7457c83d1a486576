"""The picture or chart that `mine` writes as SVG, PDF or PNG."""

from __future__ import annotations

from pkgutil import resolve_name
from typing import Any

from explorer import figures
from explorer.analysis import Chance, Enrichment
from explorer.analysis.enrichment import folded
from explorer.analysis.near_members import lazy_near_misses
from explorer.commands.request import Request
from explorer.exports import Export
from explorer.exports.picture import chart_file, roomy_close_up, scene_file
from explorer.figures.block_matrix import MOST_BLOCKS
from explorer.figures.colouring import coloured, colouring
from miners import InputError, Pattern, Run, Sizes


def picture_of(request: Request, export: Export) -> bytes:
    """`export` holds the ranking from its top, since some pictures show more than the chosen result."""
    dataset, (settings,), format = export.dataset, export.settings, request.format
    patterns = [pin.pattern for pin in export.pins()]
    pattern, enrichment = patterns[request.first - 1], Enrichment(dataset)
    if request.answer == "enrichment":
        chart = figures.enrichment_chart(folded(enrichment.terms(pattern.vertex_numbers)))
        return chart_file(chart, format, complete=export.complete, note=enrichment.method)
    near = lazy_near_misses(dataset, settings, pattern) if request.answer == "near_misses" else []
    labels = [enrichment.caption(each) for each in patterns[:MOST_BLOCKS]]
    if request.picture == "sizes":
        sizes = Sizes()
        status = Run(settings.search(dataset), sizes, **request.running).wait()
        return chart_file(
            figures.size_chart(dataset, sizes.results(), pattern), format, complete=status.complete
        )
    drawn: Any = {
        "close-up": lambda: roomy_close_up(dataset, pattern, near),
        "network": lambda: figures.whole_network(
            dataset, _layout(export, [pattern, *patterns]), pattern, near
        ),
        "top": lambda: figures.overview(dataset, _layout(export, patterns), patterns, labels),
        "matrix": lambda: figures.result_matrix(dataset, settings, pattern, near),
        "blocks": lambda: figures.block_matrix(dataset, patterns, labels),
        "overlaps": lambda: figures.overlap_chart(dataset, patterns, labels),
        "chart": lambda: (
            (own := settings.algorithm.chart)
            and own.figure
            and resolve_name(own.figure)(dataset, pattern, near)
        ),
    }[request.picture]()
    if not drawn:
        raise InputError(f"{settings.algorithm.name} has no chart of one result here. Try --picture matrix.")
    if not isinstance(drawn, figures.Scene):
        return chart_file(drawn, format, complete=export.complete)
    if request.colour_by:
        drawn = coloured(drawn, colouring(dataset, request.colour_by, patterns, labels, request.first - 1))
    return scene_file(drawn, format, complete=export.complete)


def chance_picture(chance: Chance, format: str) -> bytes:
    return chart_file(figures.chance_chart(chance), format, note=" ".join(chance.sentences))


def _layout(export: Export, patterns: list[Pattern]) -> figures.Layout:
    return figures.lay_out(export.dataset.graph, patterns)
