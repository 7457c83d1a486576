"""Colours for the vertices, from the user's data or from the results that they are in."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from explorer.figures.highlights import result_label
from explorer.figures.scene import Colouring, Scene
from explorer.figures.style import FAMILY_COLOURS, GREY, Symbol, shortened
from explorer.phrases import quoted, some
from miners import InputError, Itemsets, Pattern

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from miners.arrays import Array

BY_COMMUNITY = "Community"
_DIVERGING = ("#1f66c1", "#7dbdf0", "#ece3c8", "#f29a6e", "#cc2a1e")
_SEQUENTIAL = ("#f3dc6b", "#8fce6a", "#2fa88c", "#2f74b0", "#6a3fb0")
_SHADES, _MOST_ITEMS, _WIDEST_LABEL = 41, 200, 150
_MOST_NUMBERED_CLASSES = 6


def choices(dataset: Dataset) -> list[str]:
    """What the vertices of this dataset can be coloured by."""
    return [BY_COMMUNITY, *_columns(dataset)]


def colouring(
    dataset: Dataset,
    choice: str,
    patterns: Sequence[Pattern] = (),
    labels: Sequence[str] = (),
    selected: int = 0,
) -> Colouring:
    """Colours by one of `choices`. Raises InputError.

    The communities are `patterns`, best first. The first few get a colour, and so does the `selected` one.
    """
    columns = _columns(dataset)
    if choice in columns:
        return columns[choice](choice)
    if choice.casefold() == BY_COMMUNITY.casefold():
        return _by_community(dataset, patterns, labels, selected)
    raise InputError(f"There is no {quoted(choice)} to colour by. Choose from: {some(choices(dataset), 20)}.")


def coloured(scene: Scene, colours: Colouring) -> Scene:
    """The same scene in these colours. Shapes still tell the groups apart."""

    marks = [
        replace(mark, symbol=replace(mark.symbol, colour=colours.of(mark.vertex))) for mark in scene.marks
    ]
    is_ranking = any(region.label for region in scene.regions)  # whose legend is only of its own colours
    legend = [
        (label, symbol if symbol.shape in ("line", "dashes") else replace(symbol, colour=GREY))
        for label, symbol in ([] if is_ranking else scene.legend)
        if label not in ("Member", "Neighbour")  # A grey dot now means that there is no value.
    ]
    if colours.has_classes:
        drawn = [*(mark.vertex for mark in scene.marks), *scene.backdrop.vertices.tolist()]
        seen = {colours.palette[index] for index in np.unique(colours.indices[drawn]).tolist()}
        colours = replace(colours, legend=[entry for entry in colours.legend if entry[1].colour in seen])
    return replace(
        scene,
        marks=marks,
        regions=[replace(region, colour=GREY) for region in scene.regions],
        links=[each if each.dashed or each.bulge else replace(each, colour=GREY) for each in scene.links],
        legend=legend,
        inset=scene.inset and replace(scene.inset, folded=coloured(scene.inset.folded, colours)),
        colouring=colours,
    )


def _columns(dataset: Dataset) -> dict[str, Callable[[str], Colouring]]:
    columns: dict[str, Callable[[str], Colouring]] = {}

    def add(name: str, make: Callable[[str], Colouring]) -> None:
        columns[f"{name} (data)" if name in (BY_COMMUNITY, *columns) else name] = make

    for name, texts in dataset.attributes.items():
        if name.casefold() != "description" and any(texts):
            add(name, partial(_by_text, texts))
    if (items := dataset.items) and items.matrix is not None:
        is_limited = items.report.options.max_padj not in (None, 1)
        for index, name in enumerate(items.columns):
            unknown = "No significant value" if is_limited and name in items.default_columns else "No value"
            add(name, partial(_by_number, items.matrix[:, index], unknown=unknown))
    elif items and items.listed:
        commonest = np.argsort(-np.bincount(items.listed.indices), kind="stable")[:_MOST_ITEMS]
        for item in commonest.tolist():
            add(str(items.listed.names[item]), partial(_by_item, items.listed, item))
    return columns


def _by_community(
    dataset: Dataset, patterns: Sequence[Pattern], labels: Sequence[str], selected: int
) -> Colouring:
    """A member of several has the colour of the best."""
    shown = list(range(min(len(patterns), len(FAMILY_COLOURS))))
    if selected >= len(FAMILY_COLOURS):
        shown[-1] = selected
    indices = np.full(dataset.graph.vertex_count, len(shown))
    for colour, rank in reversed(list(enumerate(shown))):
        indices[list(patterns[rank].vertex_numbers)] = colour
    names = [f"{rank + 1} {result_label(dataset, patterns, labels, rank)}" for rank in shown]
    return _of_classes(BY_COMMUNITY, names, indices, "None of these")


def _by_item(itemsets: Itemsets, item: int, title: str) -> Colouring:
    carriers = np.searchsorted(itemsets.indptr, np.flatnonzero(itemsets.indices == item), side="right") - 1
    indices = np.ones(len(itemsets.indptr) - 1, dtype=int)
    indices[carriers] = 0
    return _of_classes(title, ["Has it"], indices, "Does not")


def _by_text(texts: Sequence[str], title: str) -> Colouring:
    counts = Counter(filter(None, texts))
    numbers = {text: _number(text) for text in counts}
    are_numbers = sum(count for text, count in counts.items() if np.isfinite(numbers[text]))
    are_codes = len(counts) <= _MOST_NUMBERED_CLASSES and all(text.isdigit() for text in counts)
    if are_numbers > counts.total() / 2 and not are_codes:
        return _by_number(np.array([numbers.get(text, np.nan) for text in texts]), title)
    names = sorted(counts, key=lambda text: (-counts[text], text))[: len(FAMILY_COLOURS)]
    index_of = {name: index for index, name in enumerate(names)}
    indices = np.array([index_of.get(text, len(names)) for text in texts])
    return _of_classes(title, names, indices, "Other or none" if len(counts) > len(names) else "No value")


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return np.nan


def _of_classes(title: str, names: Sequence[str], indices: Array, rest: str) -> Colouring:
    palette = [*FAMILY_COLOURS[: len(names)], GREY]
    labels = [shortened(name, _WIDEST_LABEL, 13, is_phrase=True) for name in (*names, rest)]
    legend = [(labels[index], Symbol(palette[index])) for index in np.unique(indices).tolist()]
    return Colouring(title, palette, indices, legend, has_classes=True)


def _by_number(values: Array, title: str, unknown: str = "No value") -> Colouring:
    """About 0 if there are values of both signs. The scale ends short of the outliers."""
    is_known = np.isfinite(values)
    known = values[is_known]
    if not len(known):
        return _of_classes(title, [], np.zeros(len(values), dtype=int), unknown)
    low, high = np.quantile(known, [0.02, 0.98]) if len(known) > 100 else (known.min(), known.max())
    if low == high:
        low, high = known.min(), known.max()
    stops = _SEQUENTIAL
    if known.min() < 0 < known.max():
        high = float(f"{max(abs(low), abs(high)):.2g}")
        low, stops = -high, _DIVERGING
    shares = ((np.where(is_known, values, low) - low) / ((high - low) or 1)).clip(0, 1)
    indices = np.where(is_known, (shares * (_SHADES - 1)).round().astype(int), _SHADES)
    ticks = [
        f"{tick:.3g}" if abs(tick) < 100 else f"{tick:,.0f}" for tick in np.linspace(low, high, len(stops))
    ]
    ticks[0] = f"≤ {ticks[0]}" if known.min() < low else ticks[0]
    ticks[-1] = f"≥ {ticks[-1]}" if known.max() > high else ticks[-1]
    legend = [(tick.replace("-", "−"), Symbol(stop)) for tick, stop in zip(ticks, stops, strict=True)]
    legend = (legend if high > low else legend[:1]) + ([] if is_known.all() else [(unknown, Symbol(GREY))])
    return Colouring(title, [*_shades(stops), GREY], indices, legend)


def _shades(stops: Sequence[str]) -> list[str]:
    channels = np.array([list(bytes.fromhex(stop[1:])) for stop in stops]).T
    along = np.linspace(0, len(stops) - 1, _SHADES)
    mixed = np.column_stack([np.interp(along, range(len(stops)), channel) for channel in channels])
    return [f"#{bytes(shade).hex()}" for shade in mixed.round().astype(int).tolist()]
