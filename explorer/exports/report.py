"""One HTML file that holds results, pictures and provenance, and opens offline."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from importlib.resources import files
from pkgutil import resolve_name
from typing import Any

import jinja2
from plotly.offline import get_plotlyjs

from explorer import figures
from explorer.analysis import Chance, Enrichment, NearMiss
from explorer.analysis.enrichment import folded
from explorer.analysis.near_members import lazy_near_misses
from explorer.dataset import Dataset
from explorer.exports.about import about
from explorer.exports.command import options_of
from explorer.exports.export import Export
from explorer.exports.methods import credit, methods, software_version, stated
from explorer.figures import Layout, browser
from explorer.figures.highlights import by_name, named_groups
from explorer.figures.style import name_with_id
from explorer.phrases import size_of
from explorer.pins import Pin
from explorer.readers.messages import in_plain_terms
from explorer.settings import Settings
from miners import Pattern

__all__ = ["MOST_RESULTS", "report"]

MOST_RESULTS = 200
_MOST_WITH_PLOTS, _MOST_BESIDE = 25, 100  # the second of near misses, and of missing links
_FOLDER = files("explorer.exports") / "report_page"


def report(export: Export, layout: Layout | None = None, chance: Chance | None = None) -> bytes:
    """A report on these results, as one HTML file.

    Parameters
    ----------
    export
        The results. More than `MOST_RESULTS` raise ExportError.
    layout
        Of the network. By default one is made.
    chance
        The answer of a `ChanceTest`, to state in the report.

    Returns
    -------
    The file's bytes.

    Examples
    --------
    >>> import explorer
    >>> from explorer.exports import Export
    >>> results = explorer.read("example_bicliques").bicliques(ms=3)
    >>> export = Export.of_results(results.dataset, results.settings, results, complete=True)
    >>> report(export)[:15].lower()
    b'<!doctype html>'
    """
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
        summary_plots.append(
            _plot("The whole network as a matrix", figures.block_matrix(dataset, patterns, labels))
        )
        summary_plots.append(_plot("Which results overlap", figures.overlap_chart(dataset, patterns, labels)))
    if chance is not None:
        summary_plots.append(_plot("Is it chance?", figures.chance_chart(chance), " ".join(chance.sentences)))
    data = {
        "backdrop": browser.backdrop_data(overview),
        "overview": browser.scene_data(overview),
        "results": [
            _result(dataset, pin, layout, enrichment, index < _MOST_WITH_PLOTS)
            for index, pin in enumerate(pins)
        ],
        "plots": summary_plots,
        "first": export.first_number,
    }
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    # The data is large, so it is written without spaces and without sorting its keys.
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    page = environment.from_string(_file("report.html")).render(
        about=about(export),
        partial=export.warning,
        dataset=dataset,
        plain=in_plain_terms,
        pinned=export.pinned,
        first=export.first_number,
        rows=[_row(dataset, pin, label, chance) for pin, label in zip(pins, labels, strict=True)],
        searches=[_search(export, settings) for settings in export.settings],
        version=software_version(),
        methods=methods(export),
        credit=credit(dataset),
        data=data,
        styles=[browser.stylesheet(), _file("report.css")],
        scripts=[browser.library(), get_plotlyjs(), browser.script(), _file("report.js")],
    )
    return page.encode(errors="replace")


def _file(name: str) -> str:
    return (_FOLDER / name).read_text("utf-8")


def _plot(title: str, figure: Any, caption: str = "") -> dict[str, Any]:
    return {"title": title, "caption": caption, "figure": figure.to_json()}


def _row(dataset: Dataset, pin: Pin, label: str, chance: Chance | None) -> dict[str, Any]:
    return {
        "pin": pin,
        "label": label,
        "p": f"{chance.p_value_of(pin.pattern.score):.2g}"
        if chance and chance.settings == pin.settings
        else "",
        "size": _size(pin.pattern),
        "members": _preview(dataset, pin.pattern),
        "options": f"{pin.settings.method} {options_of(dataset, pin.settings)}",
    }


def _size(pattern: Pattern) -> str:
    if pattern.shared_items:
        return f"{len(pattern.vertex_numbers):,} with {len(pattern.shared_items):,} shared"
    return f"{size_of(pattern)} × {len(pattern.in_layers):,}" if pattern.in_layers else size_of(pattern)


def _preview(dataset: Dataset, pattern: Pattern) -> str:
    names = dataset.network.names
    return " | ".join(
        ", ".join(names[v] for v in side[:3]) + ("…" if len(side) > 3 else "")
        for _, side in named_groups(dataset, pattern)
    )


def _search(export: Export, settings: Settings) -> dict[str, Any]:
    return {
        "algorithm": settings.algorithm,
        "method": settings.method,
        "parameters": stated(export, settings),
        "command": export.command(settings),
    }


def _result(
    dataset: Dataset, pin: Pin, layout: Layout, enrichment: Enrichment, with_plots: bool
) -> dict[str, Any]:
    pattern = pin.pattern
    near = lazy_near_misses(dataset, pin.settings, pattern)
    return {
        "closeUp": browser.scene_data(figures.close_up(dataset, pattern, near)),
        "map": browser.scene_data(figures.whole_network(dataset, layout, pattern, near)),
        "vertices": pattern.vertex_numbers,
        "lists": [each for each in _lists(dataset, pattern, near) if each[1]],
        "plots": _plots(dataset, pin, near, enrichment) if with_plots else [],
        "remark": "" if with_plots else f"Only the first {_MOST_WITH_PLOTS} results have plots.",
    }


def _lists(
    dataset: Dataset, pattern: Pattern, near: Sequence[NearMiss]
) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """Each has a heading, and names with what there is to say of them."""
    names, core = dataset.network.names, sum(pattern.core(dataset.graph).values(), ())
    for title, side in named_groups(dataset, pattern):
        entries = [(name_with_id(dataset.network, v), dataset.descriptions[v]) for v in side]
        yield f"{title} ({len(entries):,})", entries
    core_names = [names[v] for v in by_name(dataset, core)] if len(core) < len(pattern.vertex_numbers) else []
    others = {
        "Exact core": core_names,
        "Shared items": pattern.shared_items.values(),
        "Layers": pattern.in_layers.values(),
    }
    for title, words in others.items():
        yield f"{title} ({len(words):,})", [(str(each), "") for each in words]
    missing = pattern.missing_links(dataset.graph)
    yield (
        _cut("Missing links", len(missing)),
        [(f"{names[a]} – {names[b]}", "") for a, b in missing[:_MOST_BESIDE]],
    )
    lacks = [
        (miss.name, "lacks " + ", ".join(lack.name for lack in miss.lacks)) for miss in near[:_MOST_BESIDE]
    ]
    yield _cut("Near misses", len(near)), lacks


def _cut(title: str, count: int) -> str:
    return f"{title} ({_MOST_BESIDE} of {count:,})" if count > _MOST_BESIDE else f"{title} ({count})"


def _plots(
    dataset: Dataset, pin: Pin, near: Sequence[NearMiss], enrichment: Enrichment
) -> list[dict[str, Any]]:
    pattern = pin.pattern
    plots = [_plot("As a matrix", figures.result_matrix(dataset, pin.settings, pattern, near))]
    chart = pin.settings.algorithm.chart
    if chart and chart.figure and (figure := resolve_name(chart.figure)(dataset, pattern, near)):
        plots.append(_plot(chart.title, figure))
    if terms := enrichment.terms(pattern.vertex_numbers):
        caption = " ".join([in_plain_terms(enrichment.method), *enrichment.caveats])
        plots.append(_plot("What it is", figures.enrichment_chart(folded(terms)), caption))
    return plots
