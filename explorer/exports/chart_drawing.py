"""Draws one of our plotly figures with matplotlib, since plotly's own export needs a browser.

It knows only the bars, lines, dots, heatmaps, rules and notes that explorer/figures uses.
"""

from __future__ import annotations

import html
import math
import re
import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator, NullLocator, StrMethodFormatter
from matplotlib.transforms import blended_transform_factory

from explorer.exports.drawing import FAINT_INK, font_scale
from explorer.figures.style import BLUE, GREY

if TYPE_CHECKING:
    import plotly.graph_objects as go

_WIDTH, _FONT = 680, 13
_MOST_VECTOR_CELLS = 5000
_MARKERS = {"square": "s", "x-thin": "x"}

Rgba = tuple[float, float, float, float]


def chart_figure(chart: go.Figure, footnote: str = "") -> Figure:
    """One pixel of the chart is one point."""
    layout = chart.layout
    traces = list(chart.data)
    names = dict.fromkeys((each.xaxis or "x", each.yaxis or "y") for each in traces) or [("x", "y")]
    margin, depth = layout.margin, _tick_depth(layout.xaxis)
    figure = Figure(figsize=(_WIDTH / 72, max(layout.height - margin.t - 50 - depth, 70) / 72))
    plots = {pair: figure.add_axes(_rectangle(layout, *pair)) for pair in names}
    keys = [_draw(plots[each.xaxis or "x", each.yaxis or "y"], each, layout) for each in traces]
    for (x_name, y_name), axes in plots.items():
        x, y = _axis(layout, x_name), _axis(layout, y_name)
        shares_y = y_name == "y" and x_name != "x"
        _set_axis(axes, "x", x, labelled=True)
        _set_axis(axes, "y", y, labelled=not shares_y)
        axes.set_frame_on(False)
        if y.scaleanchor or x.scaleanchor:
            axes.set_aspect((y.scaleratio or 1) / (x.scaleratio or 1))
    first = next(iter(plots.values()))
    for shape in layout.shapes:
        _draw_shape(first, shape)
    for note in layout.annotations:
        _draw_annotation(first, note, paper=first.transAxes if len(plots) == 1 else figure.transFigure)
    shown = [(key, each.name) for key, each in zip(keys, traces, strict=True) if key and each.name]
    _finish(figure, shown if layout.showlegend is not False else [], [_words(layout.title.text), footnote])
    return figure


def _finish(figure: Figure, legend: list[tuple[Artist, str]], captions: list[str]) -> None:
    """The legend goes above all else, and the captions below."""
    taken = figure.get_tightbbox()
    width, height = figure.get_size_inches()
    middle, size = (taken.x0 + taken.x1) / 2 / width, _FONT * font_scale()
    if legend:
        placing: Any = {"loc": "lower center", "bbox_to_anchor": (middle, taken.y1 / height), "ncols": 3}
        labels = [_words(name) for _, name in legend]
        figure.legend([key for key, _ in legend], labels, frameon=False, fontsize=size, **placing)
    caption = "\n".join(textwrap.fill(each, 100) for each in captions if each)
    figure.text(
        middle, (taken.y0 - 0.12) / height, caption, size=size, color=FAINT_INK, ha="center", va="top"
    )


def _axis(layout: Any, name: str) -> Any:
    return layout[f"{name[0]}axis{name[1:]}"]


def _rectangle(layout: Any, x_name: str, y_name: str) -> tuple[float, float, float, float]:
    (left, right), (bottom, top) = (_axis(layout, name).domain or (0, 1) for name in (x_name, y_name))
    return left, bottom, right - left, top - bottom


def _tick_depth(axis: Any) -> float:
    is_upright = axis.tickangle and axis.showticklabels is not False
    return 7 * max(len(_words(text)) for text in axis.ticktext) if is_upright else 0


def _set_axis(axes: Axes, which: str, spec: Any, labelled: bool) -> None:
    axis, size = getattr(axes, f"{which}axis"), _FONT * font_scale()
    if spec.visible is False:
        axis.set_visible(False)
        return
    if spec.type == "log":
        axes.set(**{f"{which}scale": "log"})
        axis.set_minor_locator(NullLocator())
    axes.set(**{f"{which}margin": 0.08})
    ends = getattr(axes, f"get_{which}lim")()
    if spec.range:
        ends = [10**end for end in spec.range] if spec.type == "log" else spec.range
    if not labelled or spec.showticklabels is False:
        axis.set_ticks([])
    elif spec.tickvals is not None:
        ticks = [
            pair
            for pair in zip(spec.tickvals, spec.ticktext, strict=True)
            if min(ends) <= pair[0] <= max(ends)
        ]
        axis.set_ticks(
            [at for at, _ in ticks], [_words(text) for _, text in ticks], rotation=-(spec.tickangle or 0)
        )
        for label, (_, text) in zip(axis.get_ticklabels(), ticks, strict=True):
            _emphasise(label, text)
    elif spec.tickformat:
        axis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
        axis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.set(**{f"{which}lim": ends}, axisbelow=True)
    axis.set_tick_params(length=0, labelsize=size)
    axis.set_label_text(_words(spec.title.text) if labelled else "", size=size)
    if spec.showgrid is not False:
        axis.grid(color=GREY, alpha=0.2)


def _draw(axes: Axes, trace: Any, layout: Any) -> Artist | None:
    """Returns the trace's key for the legend, if it has one."""
    if trace.type == "heatmap":
        _draw_heatmap(axes, trace, layout)
        return None
    key = {"bar": _draw_bars, "scatter": _draw_scatter}[trace.type](axes, trace, layout)
    return key if len(trace.x) and trace.showlegend is not False else None


def _draw_bars(axes: Axes, trace: Any, layout: Any) -> Artist:
    is_level, marker = trace.orientation == "h", trace.marker
    at, lengths = (trace.y, trace.x) if is_level else (trace.x, trace.y)
    base = trace.base or 0
    if layout.barmode == "stack":
        drawn: Any = axes.patches
        earlier = {round(each.get_center()[0], 6): each.get_y() + each.get_height() for each in drawn}
        base = [earlier.get(round(each, 6), 0) for each in at]
    look: Any = {"color": _colours(marker.color), "hatch": "//" if marker.pattern.shape else None}
    look |= {"edgecolor": _colours(marker.line.color or "white"), "linewidth": marker.line.width or 0}
    if len(at):
        bars = (axes.barh if is_level else axes.bar)(at, lengths, trace.width or 0.7, base, zorder=3, **look)
        if trace.text:
            axes.bar_label(bars, list(map(_words, trace.text)), padding=4, size=_FONT * font_scale())
    return Patch(facecolor=np.reshape(look["color"], (-1, 4))[0], hatch=look["hatch"], edgecolor="white")


def _draw_scatter(axes: Axes, trace: Any, _: Any) -> Artist:
    x, y = (np.array([math.nan if value is None else value for value in each]) for each in (trace.x, trace.y))
    marker, line = trace.marker, trace.line
    colour, symbol = _colours(marker.color or line.color or BLUE), marker.symbol or "circle"
    key: dict[str, Any] = {"ls": ""}
    if "lines" in trace.mode:
        key = {"color": _colour(line.color), "lw": line.width}
        axes.plot(x, y, zorder=4, clip_on=trace.cliponaxis is not False, **key)
    if "markers" in trace.mode:
        shape, outline = _MARKERS.get(symbol, "o"), marker.line.width or 0
        look: Any = {"color": _colour(marker.line.color) if shape == "x" else colour}
        if symbol.endswith("-open"):
            look = {"facecolors": "none", "edgecolors": colour}
        axes.scatter(x, y, np.square(marker.size), marker=shape, linewidths=outline, zorder=4, **look)
        edge = np.reshape(look.get("color", colour), (-1, 4))[0]
        key |= {"marker": shape, "ms": 9, "mew": outline, "mec": edge, "mfc": look.get("facecolors", edge)}
    return Line2D([], [], **key)


def _draw_heatmap(axes: Axes, trace: Any, layout: Any) -> None:
    cells = np.array(trace.z, dtype=float)
    scale = layout.coloraxis if trace.coloraxis else trace
    low, high = (scale.cmin, scale.cmax) if trace.coloraxis else (scale.zmin, scale.zmax)
    stops = [(at, _colour(colour)) for at, colour in scale.colorscale]
    look: Any = {"cmap": LinearSegmentedColormap.from_list("", stops, 1024), "vmin": low, "vmax": high}
    y, x = (
        np.arange(size + 1) + (start or 0) - 0.5
        for size, start in zip(cells.shape, (trace.y0, trace.x0), strict=True)
    )
    if cells.size > _MOST_VECTOR_CELLS:
        mesh: Any = axes.imshow(
            cells, extent=(x[0], x[-1], y[-1], y[0]), aspect="auto", interpolation="none", **look
        )
    else:
        mesh = axes.pcolormesh(x, y, cells, edgecolors="white", linewidth=0.7 * (trace.xgap or 0), **look)
    is_last = not trace.coloraxis or trace.xaxis == ("x2" if "xaxis2" in layout else "x")
    if scale.showscale is not False and is_last:
        bar: Any = axes.figure.colorbar(mesh, axes.inset_axes((1.03, 0.15, 0.02, 0.7)))
        bar.set_label(_words(scale.colorbar.title.text), size=_FONT * font_scale())
        bar.outline.set_visible(False)


def _draw_shape(axes: Axes, shape: Any) -> None:
    look: Any = {"color": _colour(shape.line.color), "lw": shape.line.width}
    if shape.type == "line":
        axes.axvline(
            shape.x0, ls=":" if shape.line.dash == "dot" else "-", zorder=2 if shape.layer else 5, **look
        )
    else:
        size = shape.x1 - shape.x0, shape.y1 - shape.y0
        axes.add_patch(Rectangle((shape.x0, shape.y0), *size, fill=False, clip_on=False, zorder=5, **look))


def _draw_annotation(axes: Axes, note: Any, paper: Any) -> None:
    across = paper if note.xref == "paper" else axes.transData
    text = axes.annotate(
        _words(note.text),
        (note.x, note.y),
        (0, 3 + (note.yshift or 0)),
        blended_transform_factory(across, paper),
        "offset points",
        ha=note.xanchor or "center",
        va="bottom",
        size=_FONT * font_scale(),
        annotation_clip=False,
    )
    _emphasise(text, note.text)


def _words(markup: str | None) -> str:
    """A user's text is escaped in a chart, so every tag in it is ours."""
    return html.unescape(re.sub("<[^>]*>", "", (markup or "").replace("<br>", "\n")))


def _emphasise(text: Text, markup: str) -> None:
    if markup.startswith("<b>"):
        text.set_fontweight("bold")
    if markup.startswith("<i>"):
        text.set_fontstyle("italic")


def _colour(css: str) -> Rgba:
    if not css.startswith("rgba("):
        return to_rgba(css)
    red, green, blue, opacity = map(float, css[5:-1].split(","))
    return red / 255, green / 255, blue / 255, opacity


def _colours(css: Any) -> list[Rgba]:
    return [_colour(each) for each in ([css] if isinstance(css, str) else css)]
