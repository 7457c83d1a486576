"""The whole network as a map, and results marked on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from explorer.figures.layout import MOST_EDGES, UNIT, Layout, edges_among
from explorer.figures.links import legend_of, links_across
from explorer.figures.scene import Backdrop, Inset, Links, Mark, Region, Scene
from explorer.figures.style import BLUE, FAMILY_COLOURS, GREY, Shape, Symbol, shortened

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from explorer.figures.highlights import Highlight, Member
    from miners.arrays import Array

_FEWEST_EDGES, _LENGTH_PER_VERTEX = 5000, 10 * UNIT
_NEARBY = 5 * UNIT
_MARGIN, _WIDEST_TITLE = 20, 165


def bare(dataset: Dataset, layout: Layout, layer: int | None) -> Scene:
    """The map without any result."""
    backdrop = _backdrop(dataset, layout, layer)
    corners = layout.points if len(layout.points) else np.zeros((1, 2))
    (left, top), (right, bottom) = corners.min(axis=0) - _MARGIN, corners.max(axis=0) + _MARGIN
    scene = Scene(
        dataset, backdrop, (left, top, right, bottom), note=layout.note, map_key=layout.positions_key
    )
    return scene.noting("Long links are left out." if len(backdrop.hidden_edges) else "")


def with_highlight(scene: Scene, layout: Layout, highlight: Highlight, layer: int | None) -> Scene:
    members, marks = _placed(layout, highlight)
    links = links_across(scene.dataset.graph, highlight, members, layer)
    links = [_for_a_map(each) for each in links]
    inside = [index for index, (_, group) in enumerate(members) if group.is_member]
    regions = [Region(inside, marks[inside[-1]].symbol.colour)] if inside else []
    scene = replace(scene, marks=marks, links=links, regions=regions, legend=legend_of(members, links))
    wanted = sum(len(group.vertices) for group in highlight.groups if group.is_member and group.symbol)
    lacking = wanted - len(inside)
    return scene.noting(f"Members outside the part that is drawn: {lacking:,}." if lacking else "")


def with_inset(folded: Scene, close_up: Scene) -> Scene:
    """The map with this close-up of its result over the place where the members lie."""
    x, y = np.median([(mark.x, mark.y) for mark in folded.marks] or [folded.box[:2]], axis=0).tolist()
    opened = replace(close_up, backdrop=folded.backdrop, box=folded.box, map_key=folded.map_key)
    return replace(opened, inset=Inset(x, y, close_up.box, folded)).noting(folded.note)


def with_families(
    scene: Scene, layout: Layout, families: Sequence[Highlight], titles: Sequence[str]
) -> Scene:
    """Each in its colour, and with its rank and title."""
    marks_of = [_placed(layout, family)[1] for family in families]
    marks: list[Mark] = []
    regions = {}
    # The first marks are drawn on top, where the small families need to be.
    for rank, own in sorted(enumerate(marks_of), key=lambda entry: len(entry[1])):
        colour = FAMILY_COLOURS[rank]
        label = f"{rank + 1}  {shortened(titles[rank], _WIDEST_TITLE, 12, is_phrase=True)}"
        regions[rank] = Region(list(range(len(marks), len(marks) + len(own))), colour, label)
        marks += [replace(mark, symbol=replace(mark.symbol, colour=colour)) for mark in own]
    legend = [(str(rank + 1), Symbol(FAMILY_COLOURS[rank])) for rank in range(len(families))]
    return replace(scene, marks=marks, regions=[regions[rank] for rank in sorted(regions)], legend=legend)


def _backdrop(dataset: Dataset, layout: Layout, layer: int | None) -> Backdrop:
    """Only the shortest edges are drawn, as long ones would hide the neighbourhoods."""
    graph, vertices = dataset.graph, layout.vertices
    edges = layout.edges if layer is None else edges_among(graph, vertices, layer)
    lengths = np.linalg.norm(layout.points[edges[:, 0]] - layout.points[edges[:, 1]], axis=1)
    order = np.argsort(lengths)[:MOST_EDGES]
    affordable = int((np.cumsum(lengths[order]) <= _LENGTH_PER_VERTEX * len(vertices)).sum())
    drawn, hidden = np.split(edges[order], [max(affordable, _FEWEST_EDGES)])

    growth = np.clip(np.sqrt(len(vertices) / 500), 1, 1.5)  # a large map is seen from afar
    radii = growth * np.minimum(4.5 + 0.2 * np.sqrt(graph.degrees[vertices]), 6)
    first_column = graph.vertex_count if graph.row_count is None else graph.row_count
    shapes: list[Shape] = ["circle" if vertex < first_column else "square" for vertex in vertices.tolist()]
    opacity = 0.4 if len(hidden) else float(np.clip(1.5 * len(vertices) / max(len(drawn), 1), 0.4, 0.9))
    key = f"{dataset.inputs.checksum[:16]}-{layout.key}-{layer}"
    landmarks = _landmarks(len(vertices), edges, lengths)
    return Backdrop(vertices, layout.points, radii, drawn, opacity, key, shapes, hidden, landmarks)


def _landmarks(size: int, edges: Array, lengths: Array) -> list[int]:
    """Vertices to name, best first: those with many partners, most of which lie nearby."""
    nearby = np.bincount(edges.ravel(), np.repeat(np.exp(-lengths / _NEARBY), 2), size)
    share = nearby / np.bincount(edges.ravel(), minlength=size).clip(1)
    return np.argsort(-nearby * np.sqrt(share)).tolist()


def _for_a_map(links: Links) -> Links:
    """Grey links turn blue, as a few grey lines would be lost among those of the backdrop."""
    is_lost = links.colour == GREY and len(links.pairs) <= 2000
    return replace(links, colour=BLUE, opacity=links.opacity**1.4) if is_lost else links


def _placed(layout: Layout, highlight: Highlight) -> tuple[list[Member], list[Mark]]:
    """The smaller side first, as names are given room in this order."""
    members, marks = [], []
    for group in sorted(highlight.groups, key=lambda group: (not group.is_member, len(group.vertices))):
        if group.symbol is None:
            continue
        vertices = np.array(group.vertices, dtype=np.int64)
        vertices = vertices[np.isin(vertices, layout.vertices, kind="table")]
        points = layout.points[np.searchsorted(layout.vertices, vertices)]
        radius = float(np.clip(16 / (len(vertices) + 1) ** 0.28, 2, 6))
        for vertex, (x, y) in zip(vertices.tolist(), points.tolist(), strict=True):
            members.append((vertex, group))
            marks.append(Mark(vertex, x, y, radius, group.symbol))
    return members, marks
