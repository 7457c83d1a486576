"""What the plotly figures share. They have no background or text colour, and so follow the page's theme."""

from __future__ import annotations

import html
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import plotly.graph_objects as go

from explorer.figures.style import GREY, name_with_id, shortened, translucent

if TYPE_CHECKING:
    from explorer.readers import Network

CLEAR = "rgba(0,0,0,0)"
_AXIS = {
    "automargin": True,
    "zeroline": False,
    "fixedrange": True,
    "gridcolor": translucent(GREY, 0.2),
    "tickfont": {"size": 13},
    "ticks": "",
    "minor": {"ticks": ""},
    "title": {"font": {"size": 13}, "standoff": 14},
}
_LEGEND = {
    "orientation": "h",
    "x": 0.5,
    "xanchor": "center",
    "y": 0.995,
    "yref": "container",
    "yanchor": "top",
    "bgcolor": CLEAR,
    "font": {"size": 13},
    "traceorder": "normal",
    "itemclick": False,
    "itemdoubleclick": False,
}
_LAYOUT = {
    "margin": {"l": 10, "r": 10, "t": 34, "b": 10},
    "paper_bgcolor": CLEAR,
    "plot_bgcolor": CLEAR,
    "font": {"size": 13},
    "hovermode": "closest",
    "hoverlabel": {"align": "left", "font": {"size": 13}},
    "dragmode": False,
    "legend": _LEGEND,
}
_HOVER_LINES, _LOWEST = 6, 190  # plotly drops a hover label that is taller than its figure
_ROUND_NUMBERS = [digit * 10**power for power in range(19) for digit in (1, 2, 5)]


def plain(text: object, width: float = 600) -> str:
    """A user's text, which plotly would otherwise read as markup or, between dollars, as a formula."""
    return html.escape(shortened(str(text), width, 13), quote=False).replace("$", "&#36;")


def listed_members(network: Network, vertices: Sequence[int]) -> str:
    first = [name_with_id(network, vertex) for vertex in vertices[: 4 * _HOVER_LINES]]
    return listed(first + [""] * (len(vertices) - len(first)))  # the others are only counted


def listed(names: Sequence[object]) -> str:
    """For a hover label, in a few short lines."""
    across = 4 if all(len(str(name)) <= 12 for name in names[: 4 * _HOVER_LINES]) else 1
    words = [plain(name, 300) for name in names[: across * _HOVER_LINES]]
    lines = [", ".join(words[start : start + across]) for start in range(0, len(words), across)]
    if len(names) > len(words):
        lines.append(f"and {len(names) - len(words):,} more")
    return "<br>".join(lines)


def blank(traces: Sequence[Any] = ()) -> go.Figure:
    """Without plotly's template, which is slow to copy and would hide the page's theme."""
    return go.Figure(list(traces), {"template": {}})


def finished(figure: go.Figure, height: float, caption: str = "", **layout: Any) -> go.Figure:
    if caption:  # as the title, for which plotly makes room below the axis
        position = {"x": 0.5, "xanchor": "center", "y": 0, "yanchor": "bottom", "pad": {"b": 6, "t": 14}}
        text = f'<span style="font-weight:normal">{caption}</span>'  # Streamlit makes titles bold
        layout |= {"title": {"text": text, "font": {"size": 13}, "automargin": True} | position}
        height += 28
    settings = figure.layout.to_plotly_json() | {"template": {}}
    for name in {"xaxis", "yaxis", *(name for name in settings if name.startswith(("xaxis", "yaxis")))}:
        settings = _merged(settings, {name: _AXIS})
    settings = _merged(settings, _LAYOUT | {"height": round(max(height, _LOWEST))})
    figure.layout = _merged(settings, layout)  # at once, as plotly's own updates take 20 times as long
    return figure


def _merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for name, value in changes.items():
        both_nested = isinstance(value, dict) and isinstance(base.get(name), dict)
        merged[name] = _merged(base[name], value) if both_nested else value
    return merged


def message(text: str) -> go.Figure:
    """Stands in for a figure that has nothing to show."""
    figure = blank().add_annotation(text=text, showarrow=False, x=0.5, y=0.5, xref="paper", yref="paper")
    return finished(figure, _LOWEST, xaxis={"visible": False}, yaxis={"visible": False})


def log_axis(title: str, values: Iterable[float]) -> dict[str, Any]:
    """Its ticks are written out in full: plotly's own 2 for 20 and for 200 misleads."""
    drawn = [value for value in values if value > 0] or [1]
    only_tens = max(drawn) > 500 * min(drawn)
    ticks = [tick for tick in _ROUND_NUMBERS[:: 3 if only_tens else 1] if tick <= 3 * max(drawn)]
    return {"type": "log", "title": {"text": title}, "tickvals": ticks, "ticktext": [f"{t:,}" for t in ticks]}


def whole_axis(title: str, span: float) -> dict[str, Any]:
    """For whole numbers, with no ticks between them."""
    return {"title": {"text": title}, "tickformat": ",d", "dtick": 1 if span <= 12 else None}


def add_rule(
    figure: go.Figure,
    x: float,
    label: str,
    colour: str,
    dash: str = "dot",
    anchor: str = "center",
    row: int = 0,
) -> None:
    """A vertical line, named above the plot. Names in different rows cannot collide."""
    line = {"color": colour, "width": 2, "dash": dash}
    figure.add_shape(type="line", x0=x, x1=x, y0=0, y1=1, yref="paper", line=line, opacity=1)
    position = {"x": x, "xanchor": anchor, "y": 1, "yref": "paper", "yanchor": "bottom", "yshift": 17 * row}
    figure.add_annotation(text=label, showarrow=False, **position)
