"""The measurements behind an itemset-sharing subgraph."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import plotly.graph_objects as go

from explorer.figures.grid import Axis, not_shown
from explorer.figures.matrices import member_rows
from explorer.figures.plot import blank, finished, message, plain
from explorer.figures.style import BLUE, GREEN, GREY, RED, translucent

if TYPE_CHECKING:
    from explorer.analysis import NearMiss
    from explorer.dataset import Dataset
    from miners import ISS
    from miners.arrays import Array

_MOST_NAMED, _MOST_CONDITIONS = 50, 400  # the first across the whole width
# Values near 0 are see-through, which suits a light page and a dark one.
_SCALE = [(0, BLUE), (0.5, translucent(BLUE, 0.04)), (0.5, translucent(RED, 0.04)), (1, RED)]


@dataclass(frozen=True, eq=False)
class _Subplot:
    heading: str
    across: Axis
    cells: Array
    domain: tuple[float, float]  # its part of the width

    @property
    def is_named(self) -> bool:
        return len(self.across.names) <= _MOST_NAMED * (self.domain[1] - self.domain[0])


def iss_heatmap(dataset: Dataset, iss: ISS, near_misses: Sequence[NearMiss] = ()) -> go.Figure:
    """Members by conditions: the shared conditions framed on the left, and the others beside them.

    Parameters
    ----------
    dataset, iss
        Data with measured items, and one of its results.
    near_misses
        Vertices that almost belong, to draw beside it.

    Returns
    -------
    A plotly figure.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("yeast_interactions").iss(theta_i=4, top=1)
    >>> iss_heatmap(results.dataset, results[0]).data[0].type
    'heatmap'
    """
    table = dataset.items
    if table is None or (matrix := table.matrix) is None:
        return message("These items are listed, not measured, so there are no values to show.")
    vertices, down, left_out = member_rows(dataset, iss, near_misses)
    ways = dict(map(table.origin, iss.item_numbers))
    usual = set(table.default_columns)
    others = [column for column, name in enumerate(table.columns) if column not in ways and name in usual]

    def panel(title: str, columns: list[int], domain: tuple[float, float]) -> _Subplot:
        shown = columns[:_MOST_CONDITIONS]
        names = [f"{table.columns[column]} {ways.get(column, '')}".strip() for column in shown]
        count = f"{len(shown):,}" if shown == columns else f"{len(shown):,} of {len(columns):,}"
        across = Axis("", names, [False] * len(names))
        return _Subplot(f"{title} ({count})", across, matrix[np.ix_(vertices, shown)], domain)

    split = float(np.clip(len(ways) / (len(ways) + len(others) / 3), 0.25, 0.7)) if others else 1
    panels = [panel("<b>Shared</b>", list(ways), (0, split))]
    if others:
        panels.append(panel("Other conditions", others, (split + 0.02, 1)))
    figure = blank()
    for axis_number, each in zip(("", "2"), panels, strict=False):
        _add_panel(figure, each, down, axis_number)
    members = len(vertices) - sum(down.beside)
    frame = {"x0": -0.5, "x1": len(panels[0].across.names) - 0.5, "y0": -0.5, "y1": members - 0.5}
    figure.add_shape(type="rect", line={"color": GREEN, "width": 3}, opacity=1, **frame)

    values = np.abs(np.hstack([each.cells for each in panels]))
    reach = float(np.quantile(values[np.isfinite(values)], 0.97)) if np.isfinite(values).any() else 1
    bar = {"thickness": 10, "outlinewidth": 0, "tickcolor": GREY, "tickfont": {"size": 13}}
    bar["title"] = {"text": "Measured value", "side": "right", "font": {"size": 13}}
    notes = ["The rows under the frame are near misses." if any(down.beside) else "", not_shown(left_out)]
    depth = max((each.across.depth for each in panels if each.is_named), default=0)
    return finished(
        figure,
        float(np.clip(26 * len(vertices), 120, 480)) + depth + 60,
        " ".join(notes).strip(),
        coloraxis={"colorscale": _SCALE, "cmin": -reach, "cmax": reach, "colorbar": bar},
        yaxis=down.layout(across=False),
    )


def _add_panel(figure: go.Figure, panel: _Subplot, down: Axis, axis_number: str) -> None:
    conditions, rows = [plain(name) for name in panel.across.names], panel.cells.tolist()
    hover = [
        [f"{member}<br>{condition}<br>{value:.3g}" for condition, value in zip(conditions, row, strict=True)]
        for member, row in zip(down.tooltips, rows, strict=True)
    ]
    figure.add_heatmap(
        z=rows,
        xaxis=f"x{axis_number}",
        coloraxis="coloraxis",
        xgap=1 if panel.is_named else 0,
        ygap=1,
        hovertext=hover,
        hoverinfo="text",
        hoverongaps=False,
    )
    axis = {"domain": panel.domain, "anchor": "y", "showticklabels": panel.is_named}
    figure.update_layout({f"xaxis{axis_number}": panel.across.layout(across=True) | axis})
    position = {"x": panel.domain[0], "xref": "paper", "xanchor": "left", "y": 1, "yref": "paper"}
    figure.add_annotation(text=panel.heading, yanchor="bottom", showarrow=False, **position)
