"""One densely linked group, as a ring with the names outside it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Literal

import numpy as np

from explorer.figures.columns import LINE_HEIGHT
from explorer.figures.highlights import Highlight, sampled
from explorer.figures.links import core_bands, legend_of, links_across
from explorer.figures.scene import Backdrop, Mark, Scene, Text
from explorer.figures.style import shortened_apart, text_width

if TYPE_CHECKING:
    from explorer.dataset import Dataset

_HEADING_HEIGHT, _MARGIN, _GAP = 34, 12, 7
_NAME_SHARES, _SMALL_RING = (0.32, 0.27), 12  # of the whole width, in a ring of so few members and in others


def ring(dataset: Dataset, highlight: Highlight, layer: int | None, width: float, height: float) -> Scene:
    """Members go clockwise from the top, the exact core first."""
    tallest = (height - _HEADING_HEIGHT - 2 * _MARGIN) / 2
    members = sampled(highlight.groups, 2 * max(int(2 * tallest // LINE_HEIGHT), 1))
    on_the_right = math.ceil(len(members) / 2)
    font = float(np.clip(1.5 * tallest / on_the_right, 12, 16))
    radius = float(np.clip(0.7 * tallest / on_the_right, 4.5, 9))
    whole = [dataset.network.names[vertex] for vertex, _ in members]
    room = width * (_NAME_SHARES[0] if len(members) <= _SMALL_RING else _NAME_SHARES[1])
    font = min(font, max(13, room / max(1, *(text_width(name, 1) for name in whole))))  # rather than cut one
    names = shortened_apart(whole, room, font)
    widest = width / 2 - _MARGIN - radius - _GAP - max(text_width(name, font) for name in names)
    half_height = min(tallest, max(45 + 12 * len(members), 0.6 * font * on_the_right))
    half_height = min(half_height, max(widest, 0.65 * font * on_the_right))
    half_width = min(widest, 1.3 * half_height)
    x0, y0 = width / 2, _HEADING_HEIGHT + _MARGIN + tallest

    right, left = (
        _levels(n, (font + 1.5) / half_height) for n in (on_the_right, len(members) - on_the_right)
    )
    spots = [(1, level) for level in right] + [(-1, level) for level in reversed(left)]
    marks: list[Mark] = []
    texts: list[Text] = []
    for (vertex, group), name, (way, level) in zip(members, names, spots, strict=True):
        assert group.symbol is not None
        x, y = x0 + way * half_width * math.sqrt(1 - level**2), y0 + half_height * level
        align: Literal["left", "right"] = "left" if way > 0 else "right"
        tone: Literal["plain", "faint"] = "plain" if group.is_member else "faint"
        texts.append(Text(name, x + way * (radius + _GAP), y + 3 * level, font, align, tone, len(marks)))
        marks.append(Mark(vertex, x, y, radius, group.symbol))
    texts.append(Text(highlight.headings[0], x0, y0 - half_height - 28, 14, "center", "bold"))

    links = links_across(dataset.graph, highlight, members, layer)
    shown, total = sum(group.is_member for _, group in members), len(highlight.members)
    note = f"Shows {shown:,} of {total:,} members." if shown < total else ""
    box, bands, legend = (0, 0, width, height), core_bands(members), legend_of(members, links)
    return Scene(dataset, Backdrop(), box, marks, links, texts, bands, legend, note)


def _levels(count: int, line: float) -> list[float]:
    """Heights from -1 to 1 down half a circle: at equal angles, as far as that keeps them a `line` apart."""
    steps = (np.arange(count) + 0.5) / max(count, 1)
    by_angle, by_height = -np.cos(np.pi * steps), 2 * steps - 1
    for share in np.linspace(0, 1, 21):
        levels = (1 - share) * by_angle + share * by_height
        if (np.diff(levels) >= line).all():
            break
    return levels.tolist()
