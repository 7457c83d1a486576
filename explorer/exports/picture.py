"""The close-up as a file for a paper. It follows figures/web/overlay.js, which draws it in the browser."""

from __future__ import annotations

import io
import math
import threading
import warnings
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.lines import Line2D
from matplotlib.path import Path

from explorer.exports.export import PARTIAL, ExportError
from explorer.exports.fonts import fallback_for
from explorer.figures.columns import LINE_HEIGHT
from explorer.figures.network import close_up
from explorer.figures.scene import BACKDROP_OPACITY, PANEL_HEIGHT, Backdrop, Links, Scene
from explorer.figures.style import GREY, Symbol
from miners import Pattern

if TYPE_CHECKING:
    from explorer.analysis import NearMiss
    from explorer.dataset import Dataset

__all__ = ["PICTURE_FORMATS", "picture"]

PICTURE_FORMATS = {"svg": "image/svg+xml", "png": "image/png"}
_TALLEST, _DPI = 1200, 300
_INK, _FAINT_INK, _DASHES = "#1f2630", "#5d6672", (0, (3, 2))
_STAND_IN = "\N{REPLACEMENT CHARACTER}"
_NO_FONT = f"{_STAND_IN} is a letter that no font on this computer has. The SVG picture keeps it."
_MARKERS = {"circle": ("o", 2.0), "square": ("s", 1.8), "diamond": ("D", 1.6)}
_STYLE: Any = {
    "svg.fonttype": "none",  # text stays editable
    "svg.hashsalt": "close-up",  # the same result gives the same file
    "text.parse_math": False,
    "text.usetex": False,
    "font.family": ["sans-serif", "DejaVu Sans"],
    "font.sans-serif": ["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans"],
}
_ONE_AT_A_TIME = threading.Lock()  # matplotlib's settings are global


def picture(
    dataset: Dataset,
    pattern: Pattern,
    format: str,
    near_misses: Sequence[NearMiss] = (),
    complete: bool = True,
) -> bytes:
    """As "svg" or "png". It is taller than on the page if that lets more members in."""
    if format not in PICTURE_FORMATS:
        raise ExportError(
            f"There is no picture format {format!r}. Choose from: {', '.join(PICTURE_FORMATS)}."
        )
    sizes = [len(group) for group in pattern.groups.values()]
    wanted = LINE_HEIGHT * (max(sizes) + len(near_misses)) + 120 if sizes[1:] else 90 * math.sqrt(sizes[0])
    scene = close_up(dataset, pattern, near_misses, height=round(min(max(wanted, PANEL_HEIGHT), _TALLEST)))
    scene = scene if complete else replace(scene, note=f"{scene.note}\nPartial. {PARTIAL}".strip())
    words = "".join([*(text.text for text in scene.texts), *(label for label, _ in scene.legend)])
    out = io.BytesIO()
    with _ONE_AT_A_TIME, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        families, lacking = fallback_for(words)
        matplotlib.rcParams["font.family"] = [*_STYLE["font.family"], *families]
        if format == "svg":  # it holds the text itself, and whatever opens it brings fonts of its own
            warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        elif lacking:
            scene = _without(scene, lacking)
        _figure(scene).savefig(
            out, format=format, dpi=_DPI, bbox_inches="tight", facecolor="white", metadata={"Date": None}
        )
    return out.getvalue()


def _without(scene: Scene, letters: set[str]) -> Scene:
    """With a stand-in for each of these letters, and a note that says why."""
    table = dict.fromkeys(map(ord, letters), _STAND_IN)
    return replace(
        scene,
        texts=[replace(text, text=text.text.translate(table)) for text in scene.texts],
        legend=[(label.translate(table), symbol) for label, symbol in scene.legend],
        note=f"{scene.note}\n{_NO_FONT}".strip(),
    )


def _figure(scene: Scene) -> Figure:
    """One unit of the scene is one point."""
    across = [*(part.x for part in scene.marks), *(part.x for part in scene.texts)]
    down = [*(part.y for part in scene.marks), *(part.y for part in scene.texts)]
    left, right, top, bottom = min(across) - 12, max(across) + 12, min(down) - 12, max(down) + 20
    figure = Figure(figsize=((right - left) / 72, (bottom - top) / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(left, right), ylim=(bottom, top))
    axes.set_axis_off()

    _draw_backdrop(axes, scene.backdrop)
    for links in scene.links:
        _draw_links(axes, scene, links)
    _draw_texts(axes, scene)
    for mark in scene.marks:
        axes.add_line(_symbol(mark.symbol, mark.radius, mark.x, mark.y))

    keys = [_symbol(symbol, 4.5) for _, symbol in scene.legend]
    placing: Any = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "ncols": 3, "frameon": False}
    axes.legend(keys, [f" {label}" for label, _ in scene.legend], fontsize=11, handletextpad=0.1, **placing)
    below = bottom + 14 + 17 * math.ceil(len(keys) / 3)
    axes.text((left + right) / 2, below, scene.note, size=10, color=_FAINT_INK, ha="center", va="top")
    return figure


def _draw_backdrop(axes: Axes, backdrop: Backdrop) -> None:
    lines, opacity = backdrop.points[backdrop.edges].tolist(), BACKDROP_OPACITY * backdrop.edge_opacity
    axes.add_collection(LineCollection(lines, colors=GREY, alpha=opacity, linewidths=0.8))
    for (x, y), radius, shape in zip(backdrop.points, backdrop.radii, backdrop.shapes, strict=True):
        if radius:
            axes.add_line(_symbol(Symbol(GREY, shape), radius, x, y))


def _draw_links(axes: Axes, scene: Scene, links: Links) -> None:
    paths = []
    for first, second in links.pairs:
        start, end = scene.marks[first], scene.marks[second]
        points, codes = [(start.x, start.y), (end.x, end.y)], None
        if links.bulge:
            points.insert(1, (start.x + links.bulge * math.sqrt(abs(end.y - start.y)), (start.y + end.y) / 2))
            codes = [Path.MOVETO, Path.CURVE3, Path.CURVE3]
        paths.append(Path(points, codes))
    look: Any = {
        "alpha": links.opacity,
        "linewidths": links.width,
        "linestyles": [_DASHES if links.dashed else "-"],
    }
    axes.add_collection(PathCollection(paths, facecolors="none", edgecolors=links.colour, **look))


def _draw_texts(axes: Axes, scene: Scene) -> None:
    # matplotlib's own font, which stands in where there is no other, is wider than scenes allow for.
    narrowing = 0.88 if "DejaVu" in findfont(FontProperties()) else 0.96
    for text in scene.texts:
        if text.leader and text.mark is not None:
            mark = scene.marks[text.mark]
            end = text.x + math.copysign(3, mark.x - text.x)
            axes.add_line(Line2D([mark.x, end], [mark.y, text.y], color=GREY, lw=0.8, ls=":"))
        axes.text(
            text.x,
            text.y + 0.34 * text.size,
            text.text,
            size=text.size * narrowing,
            ha=text.align,
            color=_FAINT_INK if text.tone == "faint" else _INK,
            weight="bold" if text.tone == "bold" else "normal",
            bbox={"fc": "white", "lw": 0, "pad": 0.5, "alpha": 0.8} if text.align == "center" else None,
        )


def _symbol(symbol: Symbol, radius: float, x: float = 0, y: float = 0) -> Line2D:
    if symbol.shape not in _MARKERS:
        return Line2D([], [], color=symbol.colour, lw=1.5, ls=_DASHES if symbol.shape == "dashes" else "-")
    marker, size = _MARKERS[symbol.shape]
    face, edge = ("white", symbol.colour) if symbol.hollow else (symbol.colour, "white")
    width = 1.4 if symbol.hollow else min(1, radius / 6)
    return Line2D([x], [y], ls="", marker=marker, ms=size * radius, mfc=face, mec=edge, mew=width, zorder=4)
