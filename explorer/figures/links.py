"""The lines between highlighted vertices, and the legend that explains both."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from explorer.figures.scene import Links
from explorer.figures.style import GREEN, GREY, PURPLE, RED, Symbol

if TYPE_CHECKING:
    from explorer.figures.highlights import Highlight, Member
    from miners import Graph
    from miners.arrays import Array

_MOST_LINKS = 20_000


def links_across(graph: Graph, highlight: Highlight, members: list[Member], layer: int | None) -> list[Links]:
    """The edges between the two sides, or among the members of an ISS, and those that are missing."""
    vertices = np.array([vertex for vertex, _ in members], dtype=np.int64)
    core = np.array([group.core for _, group in members], dtype=bool)
    left = right = np.flatnonzero([group.side == 0 for _, group in members])
    if highlight.two_sided:
        right = np.flatnonzero([group.side == 1 for _, group in members])
    present = graph.matrix(vertices[left].tolist(), vertices[right].tolist(), layer)
    both_core = np.outer(core[left], core[right])

    def pairs(cells: Array) -> list[list[int]]:
        rows, columns = np.nonzero(cells)
        stride = len(rows) // _MOST_LINKS + 1  # beyond that many, they are a solid patch anyway
        return np.column_stack((left[rows], right[columns]))[::stride].tolist()

    if not highlight.two_sided:
        present, index = np.triu(present), {vertex: i for i, vertex in enumerate(vertices.tolist())}
        lacking = [[index[a], index[b]] for a, b in sorted(highlight.missing) if a in index and b in index]
        return [
            Links(pairs(present & ~both_core), GREEN, 0.6, dashed=True),
            Links(pairs(present & both_core), GREEN, 0.6, width=1.8),
            Links(lacking, RED, _opacity(len(lacking)) * 0.9, width=1.3, dashed=True),
        ]
    absent = ~present & both_core & highlight.is_result
    row_of = {vertex: place for place, vertex in enumerate(vertices[left].tolist())}
    column_of = {vertex: place for place, vertex in enumerate(vertices[right].tolist())}
    for row, column in highlight.missing:
        if row in row_of and column in column_of:
            absent[row_of[row], column_of[column]] = True
    if layer is not None:  # a near miss lacks its link in some layers only
        absent &= ~present
    opacity = _opacity(int((present & both_core).sum()))
    return [
        Links(pairs(present & ~both_core & ~absent), GREY, _opacity(int(present.sum())) * 0.4),
        Links(pairs(present & both_core), GREY, opacity, width=0.7 + opacity),
        Links(pairs(absent), RED, _opacity(int(absent.sum())) * 0.9, width=1.3, dashed=True),
    ]


def links_inside(graph: Graph, members: list[Member], layer: int | None) -> list[Links]:
    """The edges within each side, as arcs that bulge towards the other side."""
    links = []
    for side in (0, 1):
        places = np.flatnonzero([group.side == side and group.core for _, group in members])
        vertices = [members[place][0] for place in places]
        pairs = places[np.argwhere(np.triu(graph.matrix(vertices, vertices, layer)))].tolist()
        opacity = _opacity(len(pairs))
        links.append(Links(pairs, PURPLE, 0.7 * opacity, width=0.7 + opacity, bulge=-4.5 if side else 4.5))
    return links


def legend_of(members: list[Member], links: list[Links]) -> list[tuple[str, Symbol]]:
    symbols: dict[str, Symbol] = {}
    for _, group in members:
        if group.label and group.symbol:
            symbols.setdefault(group.label, group.symbol)
    legend = sorted(symbols.items(), key=lambda entry: entry[1].hollow)
    if any(each.pairs and each.colour == RED for each in links):
        legend.append(("Missing link", Symbol(RED, "dashes")))
    if any(each.pairs and each.bulge for each in links):
        legend.append(("Inner link", Symbol(PURPLE, "line")))
    return legend


def _opacity(lines: int) -> float:
    """The more lines cross, the lighter each."""
    return round(float(np.clip(3.2 / max(lines, 1) ** 0.42, 0.1, 0.85)), 2)
