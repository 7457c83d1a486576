"""The faint neighbours beside a result's close-up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from explorer.figures.scene import Backdrop, Scene, Text
from explorer.figures.style import NEIGHBOUR, Shape, Symbol, shortened, side_names, text_width

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from explorer.figures.highlights import Highlight
    from miners import Graph
    from miners.arrays import Array

_REACH = 30  # from a column's outer edge to its neighbours
_FONT, _RADIUS, _GAP = 12.5, 4, 7
_MOST_ON_A_SIDE, _LONGEST_COLUMN = 8, 26
_MOST_LINKS = 60  # on a side; more make a grey slab
_OF_BOTH = replace(NEIGHBOUR, shape="diamond")


class Neighbour(NamedTuple):
    vertex: int
    of_both: bool  # it has links to the other side too, which are not drawn


class Flank(NamedTuple):
    """The outer side of a column. Lines run level from the names to its edge, and so cross no name."""

    names: dict[int, Text]  # of the members, by vertex
    edge: float
    outward: int  # -1 on the left, 1 on the right


def closest(
    graph: Graph, highlight: Highlight, shown: Sequence[Sequence[int]], layer: int | None
) -> list[list[Neighbour]]:
    """For each side, the outsiders with the most links to its `shown` members. None stands on both sides."""
    sides = [side if len(side) <= _LONGEST_COLUMN else [] for side in shown]
    if not any(sides):
        return [[], []]
    counts = np.array([_links_to(graph, side, layer) for side in sides])
    counts[:, highlight.vertices] = 0
    around = np.flatnonzero(counts.any(axis=0))
    counts = counts[:, around]
    chosen = []
    for side, own in enumerate(counts):
        indices = np.flatnonzero((counts.argmax(axis=0) == side) & (own > 0))
        indices = indices[np.argsort(-own[indices], kind="stable")[:_MOST_ON_A_SIDE]]
        best = around[indices[own[indices].cumsum() <= _MOST_LINKS]].tolist()
        across = [v for g in highlight.groups if g.is_member and g.side != side for v in g.vertices]
        links_across = graph.matrix(best, across, layer)
        chosen.append([Neighbour(v, bool(row.any())) for v, row in zip(best, links_across, strict=True)])
    return chosen


def _links_to(graph: Graph, vertices: Sequence[int], layer: int | None) -> Array:
    """For each vertex of the graph, how many of these it is linked to."""
    around = np.concatenate([np.empty(0, np.int32), *map(graph.neighbours, vertices)])
    counts = np.bincount(around, minlength=graph.vertex_count)
    if layer is not None:
        around = np.flatnonzero(counts)
        counts[around] = graph.matrix(vertices, around.tolist(), layer).sum(axis=0)
    return counts


def room_for(dataset: Dataset, neighbours: list[Neighbour], name_width: float) -> float:
    """The width that they take beside a column."""
    widths = [text_width(dataset.network.names[each.vertex], _FONT) for each in neighbours]
    return _REACH + _GAP + min(max(widths), name_width) if widths else 0


def left_out(graph: Graph, highlight: Highlight, shown: int, layer: int | None) -> str:
    """A note for a picture that has some of a result's neighbours, but not all."""
    if not shown:
        return ""
    counts = _links_to(graph, highlight.members, layer)
    counts[highlight.vertices] = 0
    total = np.count_nonzero(counts)
    return f"Neighbours: {shown} of {total:,} shown." if shown < total else ""


def surrounded(
    scene: Scene,
    sides: Sequence[tuple[Flank, list[Neighbour]]],
    layer: int | None,
    name_width: float,
    centre: float,
    height: float,
) -> Scene:
    """With each side's neighbours beside its flank, spread over at most this height about `centre`."""
    dots: list[tuple[int, float, float, float]] = []
    shapes: dict[int, Shape] = {}
    edges, texts = [], []
    keys = _keys(scene.dataset)
    first_column = scene.dataset.graph.row_count

    def add_dot(vertex: int, x: float, y: float, radius: float = 0) -> int:
        dots.append((vertex, x, y, radius))
        return len(dots) - 1

    for (names, edge, outward), neighbours in sides:
        if not neighbours:
            continue
        cells = scene.dataset.graph.matrix([each.vertex for each in neighbours], list(names), layer)
        levels = np.array([name.y for name in names.values()])
        corners = [add_dot(vertex, edge, name.y) for vertex, name in names.items()]
        for (vertex, name), corner, links in zip(names.items(), corners, cells.T, strict=True):
            if links.any():
                edges.append(
                    (add_dot(vertex, name.span[1 if outward > 0 else 0] + 3 * outward, name.y), corner)
                )
        x, pitch = edge + outward * _REACH, min(40, height / len(neighbours))
        for rank, index in enumerate(np.argsort(cells @ levels / cells.sum(axis=1), kind="stable")):
            vertex, of_both = neighbours[index]
            y = centre + (rank - (len(neighbours) - 1) / 2) * pitch
            dot = add_dot(vertex, x, y, _RADIUS + of_both)
            is_second_kind = of_both if first_column is None else vertex >= first_column
            shapes[dot] = keys[is_second_kind][1].shape
            edges += [(dot, corners[member]) for member in np.flatnonzero(cells[index])]
            words = shortened(scene.dataset.network.names[vertex], name_width, _FONT)
            align: Literal["left", "right"] = "left" if outward > 0 else "right"
            texts.append(Text(words, x + outward * _GAP, y, _FONT, align, "faint", vertex=vertex))
    if not dots:
        return scene
    table = np.array(dots)
    backdrop = Backdrop(
        table[:, 0].astype(np.int64),
        table[:, 1:3],
        table[:, 3],
        np.array(edges),
        edge_opacity=float(np.clip(1.05 - len(edges) / 130, 0.4, 1)),
        shapes=[shapes.get(dot, NEIGHBOUR.shape) for dot in range(len(dots))],
    )
    legend = [(label, symbol) for label, symbol in keys if symbol.shape in shapes.values()]
    scene = replace(scene, backdrop=backdrop, texts=scene.texts + texts, legend=scene.legend + legend)
    return scene.noting("◆: links to the other group not drawn." if _OF_BOTH.shape in shapes.values() else "")


def _keys(dataset: Dataset) -> list[tuple[str, Symbol]]:
    """With two sides each key names its side, or targets left of a regulator would seem to regulate it."""
    if not dataset.graph.two_sided:
        return [("Neighbour", NEIGHBOUR), ("Neighbour of both", _OF_BOTH)]
    first, second = side_names(dataset)
    return [
        (f"Neighbour ({first})", NEIGHBOUR),
        (f"Neighbour ({second})", replace(NEIGHBOUR, shape="square")),
    ]
