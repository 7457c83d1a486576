"""One HTML file that holds results, pictures and provenance, and opens offline."""

from __future__ import annotations

from collections.abc import Iterator
from importlib.metadata import version
from importlib.resources import files
from typing import Any

import jinja2
from plotly.offline import get_plotlyjs

from explorer import figures
from explorer.analysis import Chance, Enrichment, NearMiss, near_misses
from explorer.dataset import Dataset
from explorer.exports.about import about
from explorer.exports.command import options_of, parameters_in_use
from explorer.exports.export import PARTIAL, Export, Pin
from explorer.figures import Layout, browser
from explorer.figures.highlights import by_name
from explorer.settings import Settings
from miners.patterns import ISS, Pattern

__all__ = ["MOST_RESULTS", "report"]

MOST_RESULTS = 200
_MOST_WITH_PLOTS = 25
_FOLDER = files("explorer.exports") / "report_page"


def report(export: Export, layout: Layout | None = None, chance: Chance | None = None) -> bytes:
    """Without a `layout` of the network, it makes one. Raises ExportError beyond MOST_RESULTS."""
    export = export.gathered(MOST_RESULTS, "a report")
    dataset, pins = export.dataset, list(export.pins())
    patterns = [pin.pattern for pin in pins]
    if layout is None or not all(map(layout.covers, patterns)):
        layout = figures.lay_out(dataset.graph, patterns)
    enrichment = Enrichment(dataset)
    labels = [enrichment.caption(pattern) for pattern in patterns]
    overview = figures.overview(dataset, layout, patterns, labels)
    summary_plots = []
    if len(pins) > 1:
        summary_plots.append(_plot("Which results overlap", figures.overlap_chart(dataset, patterns, labels)))
    if chance is not None:
        summary_plots.append(_plot("Is it chance?", figures.chance_chart(chance), " ".join(chance.sentences)))
    data = {
        "backdrop": browser.backdrop_data(overview),
        "overview": browser.scene_data(overview),
        "results": [
            _result(dataset, pin, layout, enrichment, place < _MOST_WITH_PLOTS)
            for place, pin in enumerate(pins)
        ],
        "plots": summary_plots,
        "first": export.first_number,
    }
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    page = environment.from_string(_file("report.html")).render(
        about=about(export),
        partial="" if export.complete else PARTIAL,
        dataset=dataset,
        pinned=export.pinned,
        first=export.first_number,
        rows=[_row(dataset, pin, label) for pin, label in zip(pins, labels, strict=True)],
        searches=[_search(export, settings) for settings in export.settings],
        version=version("biclique-explorer"),
        data=data,
        styles=[browser.stylesheet(), _file("report.css")],
        scripts=[browser.library(), get_plotlyjs(), browser.script(), _file("report.js")],
    )
    return page.encode(errors="replace")


def _file(name: str) -> str:
    return (_FOLDER / name).read_text("utf-8")


def _plot(title: str, figure: Any, caption: str = "") -> dict[str, Any]:
    return {"title": title, "caption": caption, "figure": figure.to_json()}


def _row(dataset: Dataset, pin: Pin, label: str) -> dict[str, Any]:
    return {
        "pin": pin,
        "label": label,
        "size": _size(pin.pattern),
        "members": _preview(dataset, pin.pattern),
        "options": f"{pin.settings.algorithm.name} {options_of(dataset, pin.settings)}",
    }


def _size(pattern: Pattern) -> str:
    if isinstance(pattern, ISS):
        return f"{len(pattern.vertices):,} with {len(pattern.items):,} shared"
    return " × ".join(f"{len(part):,}" for part in (pattern.rows, pattern.columns, pattern.layers) if part)


def _sides(dataset: Dataset, pattern: Pattern) -> list[tuple[str, list[int]]]:
    if isinstance(pattern, ISS):
        return [("Members", by_name(dataset, pattern.vertex_numbers))]
    sides = (by_name(dataset, side) for side in (pattern.row_numbers, pattern.column_numbers))
    return list(zip(figures.side_names(dataset), sides, strict=True))


def _preview(dataset: Dataset, pattern: Pattern) -> str:
    names = dataset.network.names
    return " | ".join(
        ", ".join(names[v] for v in side[:3]) + "…" * (len(side) > 3) for _, side in _sides(dataset, pattern)
    )


def _search(export: Export, settings: Settings) -> dict[str, Any]:
    dataset = export.dataset
    values = [
        (parameter.label, ", ".join(value) if isinstance(value, tuple) else value)
        for parameter, value in parameters_in_use(dataset, settings)
        if value is not None
    ]
    values += [("Must contain", dataset.network.names[vertex]) for vertex in settings.containing]
    if export.overlap is not None:
        values.append(("One result a family", f"vertex sets with a Jaccard index above {export.overlap:g}"))
    values += [("Only two separate groups", "yes")] * settings.separate
    return {"algorithm": settings.algorithm, "parameters": values, "command": export.command(settings)}


def _result(
    dataset: Dataset, pin: Pin, layout: Layout, enrichment: Enrichment, with_plots: bool
) -> dict[str, Any]:
    pattern = pin.pattern
    near = near_misses(dataset, pin.settings, pattern)
    return {
        "closeUp": browser.scene_data(figures.close_up(dataset, pattern, near)),
        "map": browser.scene_data(figures.whole_network(dataset, layout, pattern, near)),
        "vertices": pattern.vertex_numbers,
        "lists": [(title, entries) for title, entries in _lists(dataset, pattern, near) if entries],
        "plots": _plots(dataset, pin, near, enrichment) if with_plots else [],
        "remark": "" if with_plots else f"Only the first {_MOST_WITH_PLOTS} results have plots.",
    }


def _lists(
    dataset: Dataset, pattern: Pattern, near: list[NearMiss]
) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """Each has a title, and names with what there is to say of them."""
    for title, side in _sides(dataset, pattern):
        yield title, [(dataset.network.names[v], dataset.descriptions[v]) for v in side]
    if isinstance(pattern, ISS):
        yield "Shared items", [(str(item), "") for item in pattern.items]
    else:
        yield "Layers", [(str(layer), "") for layer in pattern.layers]
    yield (
        "Near misses",
        [(miss.name, "lacks " + ", ".join(lack.name for lack in miss.lacks)) for miss in near],
    )


def _plots(dataset: Dataset, pin: Pin, near: list[NearMiss], enrichment: Enrichment) -> list[dict[str, Any]]:
    pattern = pin.pattern
    plots = [_plot("As a matrix", figures.result_matrix(dataset, pin.settings, pattern, near))]
    if isinstance(pattern, ISS):
        if dataset.items is not None and dataset.items.matrix is not None:
            plots.append(_plot("The measurements", figures.iss_heatmap(dataset, pattern, near)))
    elif pattern.layers:
        plots.append(_plot("Layer by layer", figures.layer_matrices(dataset, pattern)))
    elif pattern.trace:
        plots.append(_plot("Where the threshold fell", figures.degree_histogram(dataset, pattern.trace)))
    if terms := enrichment.terms(pattern.vertex_numbers):
        plots.append(_plot("What it is", figures.enrichment_chart(terms), " ".join(enrichment.caveats)))
    return plots
