"""The whole network as a matrix, ordered so that the results stand out as blocks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
import plotly.graph_objects as go

from explorer.figures.highlights import result_label
from explorer.figures.plot import CLEAR, blank, finished, message, plain
from explorer.figures.style import BLUE, GREY, ORANGE, shortened, side_names, translucent
from explorer.phrases import size_of
from miners import Graph, Pattern
from miners.arrays import Array

if TYPE_CHECKING:
    from scipy import sparse

    from explorer.dataset import Dataset

MOST_BLOCKS = 100
_LEAST_NEW = 0.2  # of a block's members
_CELLS, _REST_SHARE, _MOST_UNSCALED = 360, 0.2, 120
_TALLEST, _LINE_HEIGHT = 580, 14
# A single link among many vertices must still show, so the scale is steep near 0.
_SCALE = [
    (0, translucent(BLUE, 0)),
    (0.002, translucent(BLUE, 0.1)),
    (0.1, translucent(BLUE, 0.3)),
    (1, BLUE),
]


@dataclass(frozen=True, eq=False)
class _Order:
    """One axis. Block i spans the cells from `bounds[i]` to `bounds[i + 1]`, and the last is the rest."""

    cells: sparse.csr_array  # 1 where a cell (a row) covers a vertex (a column)
    bounds: Array
    rest: int  # the number of vertices that are in no block
    is_scaled: bool


def block_matrix(
    dataset: Dataset, patterns: Sequence[Pattern], labels: Sequence[str] = (), selected: Pattern | None = None
) -> go.Figure:
    """Every link of the network, with the best results as framed blocks down the diagonal.

    Parameters
    ----------
    dataset
        What the results were mined from.
    patterns, labels
        The results, best first, and their labels if they have any.
    selected
        The result whose frame stands out.

    Returns
    -------
    A plotly figure, in which a block's `customdata[0]` is its index in `patterns`.

    Examples
    --------
    >>> from explorer.dataset import load
    >>> from explorer.samples import sample
    >>> from miners import maximal_bicliques
    >>> dataset = load(sample("example_bicliques").inputs())
    >>> block_matrix(dataset, maximal_bicliques(dataset.graph, 2).best(1)).data[1].customdata
    ([0],)
    """
    if not patterns:
        return message("There are no results to order the network by.")
    indices = _with_new_members(patterns[:MOST_BLOCKS], selected)
    shown, graph = [patterns[index] for index in indices], dataset.graph
    down, across = _orders(graph, shown)
    density = _density(graph, down, across)
    titles = {index + 1: result_label(dataset, patterns, labels, index) for index in indices}
    figure = blank().add_heatmap(
        z=np.ceil(100 * density).astype(np.uint8),
        x0=0.5,
        y0=0.5,
        zmin=0,
        zmax=100,
        colorscale=_SCALE,
        colorbar={
            "thickness": 10,
            "len": 0.5,
            "outlinewidth": 0,
            "title": {"text": "Pairs linked (%)", "side": "right"},
        },
        hoverinfo="skip",
    )
    # Bars, as a heatmap's cells cannot be clicked.
    widths, is_selected = np.diff(across.bounds)[:-1], [each == selected for each in shown]
    figure.add_bar(
        x=(across.bounds[:-2] + widths / 2).tolist(),
        width=widths.tolist(),
        base=down.bounds[:-2].tolist(),
        y=np.diff(down.bounds)[:-1].tolist(),
        marker={
            "color": CLEAR,
            "line": {
                "color": [ORANGE if chosen else GREY for chosen in is_selected],
                "width": [4 if chosen else 1 for chosen in is_selected],
            },
        },
        customdata=[[index] for index in indices],
        hovertext=[f"<b>{i + 1}  {plain(titles[i + 1])}</b><br>{size_of(patterns[i])}" for i in indices],
        hoverinfo="text",
        hoverlabel={"bgcolor": "#ffffff", "font": {"color": "#1f2630"}},  # or it would be as clear as the bar
    )
    height = min(_TALLEST, max(260, 22 * len(density)))
    names = [f"{plain(shortened(title, 220, 13, is_phrase=True))}  <b>{i}</b>" for i, title in titles.items()]
    sides = side_names(dataset) if graph.two_sided else ("", "Members, in the same order")
    x = _axis(across, list(map(str, titles)), 20 / height, sides[1])
    y = _axis(down, names, _LINE_HEIGHT / height, sides[0])
    y |= {"range": y["range"][::-1], "scaleanchor": "x", "scaleratio": across.bounds[-1] / down.bounds[-1]}
    caption = _caption(shown, len(patterns), down.is_scaled or across.is_scaled)
    return finished(figure, height + 60, caption, xaxis=x, yaxis=y, showlegend=False, margin={"t": 10})


def _with_new_members(patterns: Sequence[Pattern], selected: Pattern | None) -> list[int]:
    """Blocks that mostly repeat the earlier ones' members would smear them over the whole matrix."""
    indices, seen = [], set[int]()
    for index, each in enumerate(patterns):
        new = set(each.vertex_numbers) - seen
        if len(new) >= _LEAST_NEW * len(each.vertex_numbers):
            seen |= new
        elif each != selected:
            continue
        indices.append(index)
    return indices


def _caption(shown: Sequence[Pattern], total: int, is_scaled: bool) -> str:
    members = [vertex for each in shown for vertex in each.vertex_numbers]
    repeats = min(total, MOST_BLOCKS) - len(shown)
    notes = [
        f"The best {MOST_BLOCKS} of {total:,}." if total > MOST_BLOCKS else "",
        f"Left out: {repeats} with few new members." if repeats else "",
        "Blocks are enlarged, not to scale." if is_scaled else "",
        "A member of several blocks stands in each." if len(set(members)) < len(members) else "",
    ]
    return " ".join(filter(None, notes))


def _orders(graph: Graph, patterns: Sequence[Pattern]) -> tuple[_Order, _Order]:
    everyone = np.arange(graph.vertex_count)
    blocks = [np.array(each.vertex_numbers) for each in patterns]
    if graph.row_count is None:
        order = _order(graph, blocks, everyone)
        return order, order
    first = graph.row_count
    down = _order(graph, [block[block < first] for block in blocks], everyone[:first])
    return down, _order(graph, [block[block >= first] for block in blocks], everyone[first:])


def _order(graph: Graph, blocks: list[Array], side: Array) -> _Order:
    """The blocks by rank, and then the other vertices of this side by falling degree."""
    from scipy import sparse

    rest = side[~np.isin(side, np.concatenate(blocks), kind="table")]
    parts = [*blocks, rest[np.argsort(-graph.degrees[rest], kind="stable")]]
    sizes = np.array([len(part) for part in parts])
    room, is_scaled = sizes, sizes.sum() > _MOST_UNSCALED
    if is_scaled:  # to scale, a block in a large network would be smaller than a pixel
        rest_share = min(len(rest) / sizes.sum(), max(_REST_SHARE, 1 - len(blocks) / 12))
        shares = np.sqrt(sizes[:-1]) / np.sqrt(sizes[:-1]).sum() * (1 - rest_share)
        room = np.ceil(_CELLS * np.append(shares, rest_share)).astype(int)
    bounds = np.append(0, np.cumsum(room))
    cells, vertices = [], []
    for part, (start, stop) in zip(parts, pairwise(bounds), strict=True):
        if len(part):
            steps = max(len(part), stop - start)  # several vertices share a cell, or one has several
            cells.append(start + np.arange(steps) * (stop - start) // steps)
            vertices.append(part[np.arange(steps) * len(part) // steps])
    where = np.concatenate(cells), np.concatenate(vertices)
    covered = sparse.csr_array((np.ones(len(where[0]), np.float32), where), (bounds[-1], graph.vertex_count))
    return _Order(covered, bounds, len(rest), is_scaled)


def _density(graph: Graph, down: _Order, across: _Order) -> Array:
    """For each cell, the share of its pairs of different vertices that are linked."""
    from scipy import sparse

    shape = graph.vertex_count, graph.vertex_count
    adjacency = sparse.csr_array(
        (np.ones(len(graph.indices), np.float32), graph.indices, graph.indptr), shape
    )
    links = (down.cells @ adjacency @ across.cells.T).toarray()
    pairs = (
        np.outer(down.cells.sum(axis=1), across.cells.sum(axis=1)) - (down.cells @ across.cells.T).toarray()
    )
    return links / pairs.clip(1)


def _axis(order: _Order, names: list[str], least_gap: float, title: str) -> dict[str, Any]:
    """Names as many of the blocks as there is room for. `least_gap` is a share of the axis."""
    middles, length = (order.bounds[:-1] + order.bounds[1:]) / 2, int(order.bounds[-1])
    ticks: dict[float, str] = {float(middles[-1]): f"{order.rest:,} others"} if order.rest else {}
    for middle, name in zip(middles.tolist(), names, strict=False):
        if all(abs(middle - other) >= least_gap * length for other in ticks):
            ticks[middle] = name
    return {
        "title": {"text": plain(title, 200)},
        "tickvals": list(ticks),
        "ticktext": list(ticks.values()),
        "tickangle": 0,
        "range": [0, length],
        "showgrid": False,
        "constrain": "domain",
    }
