"""A matrix of coloured cells, with the missing ones crossed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import plotly.graph_objects as go

from explorer.figures.plot import plain
from explorer.figures.style import GREY, ORANGE, RED, text_width, translucent
from explorer.phrases import counted
from miners.arrays import Array

MOST_ACROSS, MOST_DOWN = 42, 30
ABSENT, BLANK = -1, -2  # a blank cell has no meaning, such as that of two near misses
_EMPTY = translucent(GREY, 0.1)
_CROSS = {"symbol": "x-thin", "size": 9, "line": {"color": RED, "width": 2}}
_WIDEST_DOWN, _WIDEST_ACROSS = 240, 150


@dataclass(frozen=True)
class Axis:
    """The rows or the columns of a grid. `beside` marks those that are no part of the result.

    The first `core` of them are in the exact core. `full_names` are for tooltips, if they say more.
    """

    title: str
    names: Sequence[str]
    beside: Sequence[bool]
    core: int = 0
    full_names: Sequence[str] = ()

    @property
    def tooltips(self) -> list[str]:
        return [plain(name) for name in self.full_names or self.names]

    @property
    def depth(self) -> float:
        """The height that the names take when they stand upright."""
        return min(max((text_width(name, 13) for name in self.names), default=0), _WIDEST_ACROSS)

    def layout(self, *, across: bool) -> dict[str, Any]:
        names = [plain(name, _WIDEST_ACROSS if across else _WIDEST_DOWN) for name in self.names]
        names[: self.core] = [f"<b>{name}</b>" for name in names[: self.core]]
        ends = [-0.5, len(names) - 0.5]
        return {
            "title": {"text": plain(self.title, 200)},
            "tickvals": list(range(len(names))),
            "ticktext": [
                f"<i>{n}</i>" if beside else n for n, beside in zip(names, self.beside, strict=True)
            ],
            "tickangle": -90 if across and self.depth > 20 else 0,
            "ticklabelstandoff": 2,
            "range": ends if across else ends[::-1],
            "showgrid": False,
            "constrain": "domain",
        }


@dataclass(frozen=True, eq=False)
class Grid:
    """`cells` holds each cell's index in `keys`, the (meaning, colour) pairs; or ABSENT, or BLANK."""

    down: Axis
    across: Axis
    keys: Sequence[tuple[str, str]]
    cells: Array
    missing: Array
    left_out: Counter[str]  # by the noun for one of them
    missing_means: str = "Missing link"

    @property
    def cell_size(self) -> float:
        return float(np.clip(min(330 / len(self.down.names), 760 / len(self.across.names)), 16, 32))

    def turned(self) -> Grid:
        return replace(self, down=self.across, across=self.down, cells=self.cells.T, missing=self.missing.T)

    def traces(self, cross_size: float) -> list[Any]:
        colours = [_EMPTY, *(colour for _, colour in self.keys)]
        scale = [((index + end) / len(colours), c) for index, c in enumerate(colours) for end in (0, 1)]
        meanings = np.array([*(meaning for meaning, _ in self.keys), "", "Absent"], dtype=object)[self.cells]
        meanings[self.missing] = self.missing_means
        down, across = (np.array(e.tooltips, dtype=object) for e in (self.down, self.across))
        heatmap = go.Heatmap(
            z=[[None if cell == BLANK else cell for cell in row] for row in self.cells.tolist()],
            hoverongaps=False,
            zmin=-1.5,
            zmax=len(self.keys) - 0.5,
            colorscale=scale,
            showscale=False,
            xgap=2,
            ygap=2,
            hovertext=(down[:, None] + " × " + across + "<br>" + meanings).tolist(),
            hoverinfo="text",
        )
        y, x = np.nonzero(self.missing)
        cross = _CROSS | {"size": cross_size}
        crosses = go.Scatter(x=x.tolist(), y=y.tolist(), mode="markers", marker=cross, hoverinfo="skip")
        traces = [heatmap, crosses.update(name=self.missing_means, showlegend=False)]
        if self.down.core and self.across.core:
            right, bottom = self.across.core - 0.5, self.down.core - 0.5
            corners = {"x": [-0.5, right, right, -0.5, -0.5], "y": [-0.5, -0.5, bottom, bottom, -0.5]}
            frame = {"mode": "lines", "line": {"color": ORANGE, "width": 4}, "cliponaxis": False}
            traces.append(go.Scatter(**corners, **frame, name="Exact core (framed)", hoverinfo="skip"))
        return traces

    def legend(self) -> list[tuple[str, str]]:
        used = [key for index, key in enumerate(self.keys) if (self.cells == index).any()]
        return [*used, (self.missing_means, RED)] if self.missing.any() else used


def legend_traces(grids: Sequence[Grid]) -> list[go.Scatter]:
    """A heatmap has no legend of its own."""
    traces = []
    for meaning, colour in dict(key for grid in grids for key in grid.legend()).items():
        marker = _CROSS if colour == RED else {"symbol": "square", "size": 12, "color": colour}
        traces.append(go.Scatter(x=[None], y=[None], mode="markers", marker=marker, name=meaning))
    return traces


def not_shown(left_out: Counter[str]) -> str:
    parts = [counted(n, noun, noun + "es" if noun.endswith("s") else "") for noun, n in left_out.items() if n]
    return f"Not shown: {', '.join(parts)}" if parts else ""
