"""Draws a scene with matplotlib, as figures/web/overlay.js does in the browser."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch
from matplotlib.path import Path

from explorer.exports.drawing import FAINT_INK, INK, font_scale
from explorer.exports.viewpoint import Leader, Viewpoint
from explorer.figures.scene import Inset, Links, Mark, Region, Scene, Text
from explorer.figures.style import GREY, Symbol, text_width

_DASHES, _DOTS = (0, (3, 2)), (0, (1, 2.5))
_MARKERS = {"circle": ("o", 2.0), "band": ("o", 2.0), "square": ("s", 1.8), "diamond": ("D", 1.6)}
_MOST_GLOWING, _MOST_TETHERS, _INSET_OPACITY, _SMALLEST_COLOURED = 300, 60, 0.78, 2.2
_LEGEND_SIZE, _LEGEND_LINE, _KEY_WIDTH, _NARROWEST = 13, 19, 20, 380
# The drawing order (matplotlib's zorder).
_BACKDROP, _HOMES, _VEIL, _REGIONS, _LINKS, _MARKS, _TEXTS = range(7)


def scene_figure(scene: Scene, viewpoint: Viewpoint, title: str = "") -> Figure:
    """One pixel of the screen is one point. The legend and the note stand below."""
    scene, (width, height) = viewpoint.of(scene), viewpoint.size
    figure = Figure(figsize=(width / 72, height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    _draw_backdrop(axes, scene)
    if scene.inset:
        _draw_inset(axes, scene.inset)
        _draw_tethers(axes, scene.inset)
    for region in scene.regions:
        _draw_region(axes, scene, region)
    for links in scene.links:
        _draw_links(axes, scene, links)
    for leader in viewpoint.leaders:
        _draw_leader(axes, leader)
    _draw_marks(axes, scene.marks[::-1], _MARKS)
    for text in scene.texts:
        if 0 <= text.x <= width and 0 <= text.y <= height:
            _draw_text(axes, scene, text)
    if title:
        axes.text(width / 2, -8, title, size=18 * font_scale(), weight="bold", ha="center")

    room, y = max(width, _NARROWEST), _draw_legend(axes, "", scene.legend, width, height + 12)
    if scene.colouring:
        y = _draw_legend(axes, f"{scene.colouring.title}:", scene.colouring.legend, width, y)
    note = "\n".join(textwrap.fill(line, int(room / 5.5)) for line in scene.note.splitlines())
    axes.text(width / 2, y - 4, note, size=10, color=FAINT_INK, ha="center", va="top")
    return figure


def _draw_backdrop(axes: Axes, scene: Scene) -> None:
    backdrop, opacity = scene.backdrop, scene.backdrop_opacity
    line_width = float(np.clip(backdrop.radii.max(initial=0) / 5, 0.3, 0.8))
    look: Any = {"colors": GREY, "alpha": opacity * backdrop.edge_opacity, "linewidths": line_width}
    axes.add_collection(LineCollection(list(backdrop.points[backdrop.edges]), zorder=_BACKDROP, **look))
    colours = np.array([scene.colouring.of(v) if scene.colouring else GREY for v in backdrop.vertices])
    radii = np.where(colours == GREY, backdrop.radii, np.maximum(1.15 * backdrop.radii, _SMALLEST_COLOURED))
    for shape in sorted(set(backdrop.shapes)):
        chosen = np.flatnonzero((np.array(backdrop.shapes) == shape) & (backdrop.radii > 0))
        chosen, (marker, size) = chosen[np.argsort(colours[chosen] != GREY, kind="stable")], _MARKERS[shape]
        look = {"marker": marker, "alpha": opacity, "linewidths": 0, "zorder": _BACKDROP + 0.5}
        x, y = backdrop.points[chosen].T
        axes.scatter(x, y, (size * radii[chosen]) ** 2, colours[chosen].tolist(), **look)


def _draw_inset(axes: Axes, inset: Inset) -> None:
    _draw_marks(axes, inset.homes, _HOMES)
    left, top, right, bottom = inset.box
    look: Any = {"fc": "white", "ec": GREY, "alpha": _INSET_OPACITY, "zorder": _VEIL}
    axes.add_patch(
        FancyBboxPatch((left, top), right - left, bottom - top, "round,pad=0,rounding_size=14", **look)
    )


def _draw_tethers(axes: Axes, inset: Inset) -> None:
    corners = np.reshape(inset.box, (2, 2))
    centre, half = corners.mean(axis=0), (corners[1] - corners[0]) / 2
    reaches = [(home, (np.abs((home.x, home.y) - centre) / half).max()) for home in inset.homes]
    for home, reach in [each for each in reaches if each[1] > 1][:_MOST_TETHERS]:
        edge = centre + ((home.x, home.y) - centre) / reach
        _draw_leader(axes, Leader([*edge, home.x, home.y], home.symbol.colour, 1, True))


def _draw_region(axes: Axes, scene: Scene, region: Region) -> None:
    marks = [scene.marks[index] for index in region.marks]
    if not marks or (not region.is_band and len(scene.marks) > _MOST_GLOWING):
        return
    # One path, so that where its parts overlap it is no darker.
    stops = [(mark.x + nudge, mark.y) for mark in marks for nudge in (-0.01, 0.01, math.nan)]
    stops = [stop for stop in stops if not (region.is_band and math.isnan(stop[0]))]
    width, opacity = (2 * marks[0].radius + 9, 0.4) if region.is_band else (2 * marks[0].radius + 18, 0.22)
    look: Any = {"color": region.colour, "lw": width, "alpha": opacity, "solid_capstyle": "round"}
    axes.add_line(Line2D(*np.transpose(stops), zorder=_REGIONS, snap=False, **look))


def _draw_links(axes: Axes, scene: Scene, links: Links) -> None:
    ends = [(scene.marks[first], scene.marks[second]) for first, second in links.pairs]
    if links.trunk:
        *joints, level = links.trunk
        sides = (dict.fromkeys(side) for side in zip(*ends, strict=True))
        paths = [_branch(mark, x, level) for side, x in zip(sides, joints, strict=True) for mark in side]
    elif links.stub:
        paths = [each for a, b in ends for each in (_stub(a, b, links.stub), _stub(b, a, links.stub))]
    else:
        paths = [_line(*pair, links.bulge) for pair in ends]
    look: Any = {"alpha": links.opacity, "linewidths": links.width, "zorder": _LINKS}
    look["linestyles"] = [_DASHES if links.dashed else "-"]
    axes.add_collection(PathCollection(paths, facecolors="none", edgecolors=links.colour, **look))


def _line(start: Mark, stop: Mark, bulge: float) -> Path:
    if not bulge:
        return Path([(start.x, start.y), (stop.x, stop.y)])
    bend = start.x + bulge * math.sqrt(abs(stop.y - start.y)), (start.y + stop.y) / 2
    return Path([(start.x, start.y), bend, (stop.x, stop.y)], [Path.MOVETO, Path.CURVE3, Path.CURVE3])


def _branch(mark: Mark, x: float, y: float) -> Path:
    bends = [((mark.x + x) / 2, mark.y), ((2 * mark.x + x) / 3, y)]
    return Path([(mark.x, mark.y), *bends, (x, y)], [Path.MOVETO, *[Path.CURVE4] * 3])


def _stub(start: Mark, stop: Mark, length: float) -> Path:
    right, down = stop.x - start.x, stop.y - start.y
    share = min((start.radius + length) / (math.hypot(right, down) or 1), 0.5)
    return Path([(start.x, start.y), (start.x + share * right, start.y + share * down)])


def _draw_leader(axes: Axes, leader: Leader) -> None:
    look: Any = {"color": leader.colour, "lw": leader.width, "ls": _DOTS if leader.dotted else "-"}
    axes.add_line(Line2D(leader.ends[::2], leader.ends[1::2], alpha=0.6, zorder=_LINKS, **look))


def _draw_text(axes: Axes, scene: Scene, text: Text) -> None:
    if text.leader and text.mark is not None:
        mark = scene.marks[text.mark]
        _draw_leader(
            axes, Leader([mark.x, mark.y, text.x + math.copysign(3, mark.x - text.x), text.y], GREY, 1, True)
        )
    ground: Any = {"fc": "white", "lw": 0, "pad": 0.5, "alpha": 0.8} if text.align == "center" else None
    if text.badge:
        ground = {"fc": "white", "ec": text.badge, "lw": 1.6, "boxstyle": "round,pad=0.4,rounding_size=0.85"}
    axes.text(
        text.x,
        text.y + 0.34 * text.size,
        text.text,
        size=text.size * font_scale(),
        ha=text.align,
        color=FAINT_INK if text.tone == "faint" else INK,
        weight="bold" if text.tone == "bold" else "normal",
        bbox=ground,
        zorder=_TEXTS,
    )


def _draw_marks(axes: Axes, marks: Sequence[Mark], level: int, clipped: bool = True) -> None:
    for (symbol, radius, faint), alike in groupby(marks, lambda mark: (mark.symbol, mark.radius, mark.faint)):
        x, y = np.transpose([(mark.x, mark.y) for mark in alike])
        look: Any = {"zorder": level, "clip_on": clipped, "alpha": 0.55 if faint else 1}
        if symbol.shape not in _MARKERS:
            style = _DASHES if symbol.shape == "dashes" else "-"
            axes.plot([x[0] - 8, x[0] + 8], [y[0], y[0]], color=symbol.colour, ls=style, **look)
            continue
        if symbol.shape == "band":
            axes.plot([x[0] - 2, x[0] + 2], [y[0], y[0]], color=symbol.colour, lw=14, **look | {"alpha": 0.4})
        if symbol.ringed:
            axes.scatter(x, y, (2.6 * radius + 3) ** 2, "none", edgecolors=INK, linewidths=1.5, **look)
        marker, size = _MARKERS[symbol.shape]
        face, edge = ("white", symbol.colour) if symbol.hollow else (symbol.colour, "white")
        outline: Any = {"edgecolors": edge, "linewidths": 1.4 if symbol.hollow else min(1, radius / 6)}
        outline |= {"linestyles": [(0, (2, 1.3))]} if symbol.hollow and radius > 4 else {}
        axes.scatter(x, y, (size * radius) ** 2, face, marker=marker, **outline, **look)
        if symbol.pierced:
            axes.scatter(x, y, (0.9 * radius) ** 2, "white", linewidths=0, **look)


def _draw_legend(axes: Axes, title: str, entries: list[tuple[str, Symbol]], width: float, y: float) -> float:
    """In centred lines. Returns the height at which the next line may stand."""
    lines: list[list[tuple[str, Symbol | None, float]]] = []
    for label, symbol in [*([(title, None)] if title else []), *entries]:
        own = text_width(label, _LEGEND_SIZE) + _KEY_WIDTH + 10
        if not lines or sum(each[2] for each in lines[-1]) + own > max(width, _NARROWEST):
            lines.append([])
        lines[-1].append((label, symbol, own))
    for line in lines:
        x = (width - sum(each[2] for each in line)) / 2
        for label, key, own in line:
            if key:
                _draw_marks(axes, [Mark(0, x + 8, y, 3.5 if key.ringed else 5, key)], _MARKS, clipped=False)
            look: Any = {"size": _LEGEND_SIZE * font_scale(), "weight": "normal" if key else "bold"}
            axes.text(x + (_KEY_WIDTH if key else 0), y + 0.34 * _LEGEND_SIZE, label, **look)
            x += own
        y += _LEGEND_LINE
    return y
