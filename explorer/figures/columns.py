"""A biclique, or a step on the way to one, as two labelled columns."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

import numpy as np

from explorer.figures import neighbours
from explorer.figures.bundles import bundled
from explorer.figures.highlights import Highlight, Member, sampled
from explorer.figures.links import core_bands, legend_of, links_across, links_inside
from explorer.figures.scene import Backdrop, Mark, Scene, Text
from explorer.figures.style import shortened, shortened_apart, text_width

if TYPE_CHECKING:
    from explorer.dataset import Dataset

LINE_HEIGHT = 14.0
_HEADING_HEIGHT, _MORE_HEIGHT, _MARGIN, _GAP = 36, 18, 10, 7
_NARROWEST_MIDDLE, _WIDEST_STAGGERED = 104, 84
_MIDDLE_ALONE = 125


@dataclass
class _VertexColumn:
    """A long column has its names in two lanes, alternately."""

    members: list[Member]
    is_cut: bool
    left_out: int  # of those that this step shows
    lanes: int
    pitch: float
    font: float
    lane_width: float

    @property
    def radius(self) -> float:
        return min(9.0, self.pitch * (0.36 if self.lanes == 1 else 0.43), self.font * 0.6)

    @property
    def width(self) -> float:
        return self.radius + self.lanes * (self.lane_width + _GAP)

    @property
    def height(self) -> float:
        return self.pitch * len(self.members) + (_MORE_HEIGHT if self.is_cut else 0)

    def narrow_to(self, width: float) -> None:
        self.lane_width -= max(self.width - width, 0) / self.lanes


def two_columns(
    dataset: Dataset,
    highlight: Highlight,
    layer: int | None,
    width: float,
    height: float,
    alone: bool = False,
) -> Scene:
    """With `alone` it is as narrow as can be, without headings or neighbours."""
    tallest = height - _HEADING_HEIGHT - _MARGIN
    columns = [_column(dataset, highlight, side, tallest) for side in (0, 1)]
    _balance(columns, room := width - 2 * _MARGIN - _NARROWEST_MIDDLE)
    if any(cramped := [_is_cramped(dataset, column) for column in columns]):
        columns = [_column(dataset, highlight, side, tallest, not cramped[side]) for side in (0, 1)]
        _balance(columns, room)
    spare = width - 2 * _MARGIN - sum(column.width for column in columns)
    outsiders, name_width = _outsiders(dataset, highlight, columns, layer, 0 if alone else spare)
    before, after = (neighbours.room_for(dataset, each, name_width) for each in outsiders)
    tall = max(column.height for column in columns)
    middle = min(spare - before - after, float(np.clip(0.7 * tall, 190, max(300, 0.42 * width))))
    middle = min(middle, _MIDDLE_ALONE) if alone else middle
    left = (width - middle + (before + columns[0].width) - (after + columns[1].width)) / 2
    centre = _HEADING_HEIGHT + tallest / 2

    marks: list[Mark] = []
    texts: list[Text] = []
    flanks = []
    for side, column in enumerate(columns):
        x, outward = left + side * middle, 2 * side - 1
        align: Literal["left", "right"] = "left" if side else "right"
        heading = shortened(highlight.headings[side], column.width + middle / 2 - _GAP, 14)
        inset = max(text_width(heading, 14) - column.width, column.radius)
        if not alone:
            texts.append(Text(heading, x - outward * inset, centre - tall / 2 - 16, 14, align, "bold"))
        flanks.append(neighbours.Flank({}, x + outward * (column.width + 3), outward))
        whole = [dataset.network.names[vertex] for vertex, _ in column.members]
        names = shortened_apart(whole, column.lane_width, column.font)
        for index, (vertex, group) in enumerate(column.members):
            if group.symbol is None:
                continue
            y, lane = centre - column.height / 2 + (index + 0.5) * column.pitch, index % column.lanes
            start = x + outward * (column.radius + _GAP + lane * (column.lane_width + _GAP))
            tone: Literal["plain", "faint"] = "plain" if group.is_member else "faint"
            texts.append(Text(names[index], start, y, column.font, align, tone, len(marks), leader=lane > 0))
            marks.append(Mark(vertex, x, y, column.radius, group.symbol, group.faint))
            if group.is_member:
                flanks[side].names[vertex] = texts[-1]
        if column.left_out:
            more, y = f"+{column.left_out:,} more", marks[-1].y + column.pitch / 2 + 0.6 * _MORE_HEIGHT
            texts.append(Text(more, x - outward * column.radius, y, 13, align, "bold"))

    members = [(vertex, group) for column in columns for vertex, group in column.members if group.symbol]
    links = links_across(dataset.graph, highlight, members, layer)
    if highlight.is_result:
        links = links_inside(dataset.graph, members, layer) + links
    scene = Scene(
        dataset, Backdrop(), (0, 0, width, height), marks, links, texts, legend=legend_of(members, links)
    )
    scene = replace(scene, regions=core_bands(members))
    if highlight.is_result:
        scene = bundled(scene, highlight, layer, (left, left + middle), centre)
    sides = list(zip(flanks, outsiders, strict=True))
    scene = neighbours.surrounded(scene, sides, layer, name_width, centre, max(tall, 0.5 * tallest))
    return scene.noting(neighbours.left_out(dataset.graph, highlight, sum(map(len, outsiders)), layer))


def _outsiders(
    dataset: Dataset, highlight: Highlight, columns: list[_VertexColumn], layer: int | None, spare: float
) -> tuple[list[list[neighbours.Neighbour]], float]:
    """Each side's neighbours and the width of their names; or none, if a gene's name would have to be cut."""
    if highlight.is_result and spare > 0:
        shown = [[vertex for vertex, group in column.members if group.is_member] for column in columns]
        sides = neighbours.closest(dataset.graph, highlight, shown, layer)
        for name_width, middle in ((150, 170), (115, 150), (88, _NARROWEST_MIDDLE)):
            if middle + sum(neighbours.room_for(dataset, side, name_width) for side in sides) <= spare:
                return sides, name_width
    return [[], []], 0


def _is_cramped(dataset: Dataset, column: _VertexColumn) -> bool:
    """Whether two lanes cut so many names that fewer, in one lane, would tell more."""
    widths = [text_width(dataset.network.names[vertex], column.font) for vertex, _ in column.members]
    return column.lanes > 1 and 3 * sum(width > column.lane_width + 1e-6 for width in widths) > len(widths)


def _column(
    dataset: Dataset, highlight: Highlight, side: int, tallest: float, may_stagger: bool = True
) -> _VertexColumn:
    groups = [group for group in highlight.groups if group.side == side]
    total, lines = sum(len(group.vertices) for group in groups), int(tallest // LINE_HEIGHT)
    names = dataset.network.names

    def widest(members: list[Member], font: float, share: float = 1) -> float:
        widths = [text_width(names[vertex], font) for vertex, _ in members] or [0]
        return max(widths) if share == 1 else float(np.quantile(widths, share))

    wanted = sum(len(group.vertices) for group in groups if highlight.is_result or not group.minor)
    is_long = may_stagger and wanted > lines
    lanes = 2 if is_long and widest(sampled(groups, 2 * lines), 12, 0.8) <= _WIDEST_STAGGERED else 1
    members = sampled(groups, lanes * lines)
    if len(members) < total:  # "+N more" needs a line
        members = sampled(groups, lanes * (lines - 2))
    is_cut = len(members) < total
    left_out = sum(len(g.vertices) for g in groups if g.symbol) - sum(bool(g.symbol) for _, g in members)
    pitch = min(52, (tallest - (_MORE_HEIGHT if is_cut else 0)) / max(len(members), 1))
    font = float(np.clip(0.72 * pitch, 12, 16))
    if widest(members, font) > 200:
        font = min(font, 13)
    return _VertexColumn(members, is_cut, left_out, lanes, pitch, font, widest(members, font))


def _balance(columns: list[_VertexColumn], room: float) -> None:
    """Share the width, and stretch a short column towards a long one, so that the lines fan out."""
    narrow, wide = sorted(columns, key=lambda column: column.width)
    narrow.narrow_to(room / 2)
    wide.narrow_to(room - narrow.width)
    short, long = sorted(columns, key=lambda column: column.height)
    short.pitch = max(short.pitch, min(0.6 * long.height / max(len(short.members), 1), 70))
