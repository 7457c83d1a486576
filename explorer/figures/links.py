"""The lines between highlighted vertices, and the legend that explains both."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from explorer.figures.scene import Links, Region
from explorer.figures.style import CORE, GREEN, GREY, OUTSIDE_CORE, PURPLE, RED, Symbol

if TYPE_CHECKING:
    from explorer.figures.highlights import Highlight, Member
    from miners import Graph
    from miners.arrays import Array

_MOST_LINKS = 20_000
_MOST_WHOLE_MISSING, _STUB = 45, 26


def links_across(graph: Graph, highlight: Highlight, members: list[Member], layer: int | None) -> list[Links]:
    """The edges between the two sides, or within a single group, and those that are missing."""
    vertices = np.array([vertex for vertex, _ in members], dtype=np.int64)
    is_member = np.array([group.is_member for _, group in members], dtype=bool)
    left = right = np.flatnonzero([group.side == 0 for _, group in members])
    if highlight.two_sided:
        right = np.flatnonzero([group.side == 1 for _, group in members])
    present = graph.matrix(vertices[left].tolist(), vertices[right].tolist(), layer)
    both_members = np.outer(is_member[left], is_member[right])

    def pairs(cells: Array) -> list[list[int]]:
        rows, columns = np.nonzero(cells)
        stride = len(rows) // _MOST_LINKS + 1  # beyond that many, they are a solid patch anyway
        return np.column_stack((left[rows], right[columns]))[::stride].tolist()

    if not highlight.two_sided:
        present, index = np.triu(present), {vertex: i for i, vertex in enumerate(vertices.tolist())}
        lacking = [[index[a], index[b]] for a, b in sorted(highlight.missing) if a in index and b in index]
        opacity = min(round(_opacity(int(present.sum())) ** 1.15, 2), 0.6)
        colour = GREY if lacking else GREEN  # red dashes are hard to find among green lines
        return [
            Links(pairs(present & ~both_members), GREY, 0.7 * opacity),
            Links(pairs(present & both_members), colour, opacity, width=0.6 + 2 * opacity),
            _missing(lacking),
        ]
    absent = ~present & both_members & highlight.is_result
    row_of = {vertex: index for index, vertex in enumerate(vertices[left].tolist())}
    column_of = {vertex: index for index, vertex in enumerate(vertices[right].tolist())}
    for row, column in highlight.missing:
        if row in row_of and column in column_of:
            absent[row_of[row], column_of[column]] = True
    if layer is not None:  # a near miss lacks its link in some layers only
        absent &= ~present
    opacity = _opacity(int((present & both_members).sum()))
    return [
        Links(pairs(present & ~both_members & ~absent), GREY, _opacity(int(present.sum())) * 0.4),
        Links(pairs(present & both_members), GREY, opacity, width=0.7 + opacity),
        _missing(pairs(absent)),
    ]


def _missing(pairs: list[list[int]]) -> Links:
    if len(pairs) > _MOST_WHOLE_MISSING:
        per_mark = 2 * len(pairs) / len({end for pair in pairs for end in pair})
        opacity = round(float(np.clip(5 / per_mark, 0.25, 0.95)), 2)
        return Links(pairs, RED, opacity, 1.2, dashed=True, stub=_STUB)
    return Links(pairs, RED, 0.95, 1.7, dashed=True)


def stub_note(links: list[Links]) -> str:
    return "Missing links: only their ends are drawn." if any(each.stub for each in links) else ""


def core_bands(members: list[Member]) -> list[Region]:
    """A band through each group's part of the exact core, whose marks stand side by side."""
    sides = ([i for i, (_, group) in enumerate(members) if group.in_core and group.side == s] for s in (0, 1))
    return [Region(marks, GREY, is_band=True) for marks in sides if marks]


def links_inside(graph: Graph, members: list[Member], layer: int | None) -> list[Links]:
    """The edges within each side, as arcs that bulge towards the other side."""
    links = []
    for side in (0, 1):
        indices = np.flatnonzero([group.side == side and group.is_member for _, group in members])
        vertices = [members[index][0] for index in indices]
        pairs = indices[np.argwhere(np.triu(graph.matrix(vertices, vertices, layer)))].tolist()
        opacity = _opacity(len(pairs))
        links.append(Links(pairs, PURPLE, 0.7 * opacity, width=0.7 + opacity, bulge=-4.5 if side else 4.5))
    return links


def legend_of(members: list[Member], links: list[Links]) -> list[tuple[str, Symbol]]:
    symbols: dict[str, Symbol] = {}
    for _, group in members:
        if group.label and group.symbol and group.label not in symbols:
            symbols[group.label] = replace(group.symbol, pierced=False)
    if any(group.symbol and group.symbol.pierced for _, group in members):
        symbols.pop("Member", None)
        symbols |= {"Exact core": CORE} if any(group.in_core for _, group in members) else {}
        symbols["Other member"] = OUTSIDE_CORE
    legend = sorted(symbols.items(), key=lambda entry: entry[1].hollow)
    if any(each.pairs and each.colour == RED for each in links):
        legend.append(("Missing link", Symbol(RED, "dashes")))
    if any(each.pairs and each.bulge for each in links):
        legend.append(("Inner link", Symbol(PURPLE, "line")))
    return legend


def _opacity(lines: int) -> float:
    """The more lines cross, the lighter each."""
    return round(float(np.clip(3.2 / max(lines, 1) ** 0.42, 0.1, 0.85)), 2)
