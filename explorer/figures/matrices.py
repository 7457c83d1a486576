"""Results as matrices."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from explorer.figures import highlights
from explorer.figures.grid import ABSENT, BLANK, MOST_ACROSS, MOST_DOWN, Axis, Grid, legend_traces, not_shown
from explorer.figures.highlights import Group, Highlight, Member, sampled
from explorer.figures.plot import blank, finished, plain
from explorer.figures.style import BLUE, GREEN, GREY, RED, name_with_id, side_names, translucent
from explorer.phrases import counted
from miners import Biclique, Pattern, Trace

if TYPE_CHECKING:
    from explorer.analysis import NearMiss
    from explorer.dataset import Dataset
    from explorer.settings import Settings

_MOST_OTHER_ITEMS, _MOST_UNTURNED = 8, 10
_FEWEST_LAYERS, _MOST_LAYERS, _MOST_IN_A_LAYER = 6, 12, 20
_NARROWEST_PLOT = 420
_PALE_BLUE = translucent(BLUE, 0.5)


def result_matrix(
    dataset: Dataset, settings: Settings, pattern: Pattern, near_misses: Sequence[NearMiss] = ()
) -> go.Figure:
    """Members by their shared items if there are any, or else by links. Near misses are at the edge.

    Parameters
    ----------
    dataset, settings, pattern
        The question, and one of its results.
    near_misses
        Vertices that almost belong, to draw beside it.

    Returns
    -------
    A plotly figure.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> result_matrix(results.dataset, results.settings, results[0]).data[0].type
    'heatmap'
    """
    if pattern.shared_items:
        return _single(_item_grid(dataset, settings, pattern, near_misses))
    highlight = highlights.of_pattern(dataset, pattern, near_misses)
    return _single(_link_grid(dataset, highlight, tuple(pattern.in_layers) or (None,)))


def step_matrix(dataset: Dataset, trace: Trace, step: int) -> go.Figure:
    """Step 1 to 5 of cluster and threshold. Every row and column keeps its place from step to step.

    Parameters
    ----------
    dataset, trace
        The data, and the `trace` of a result of `clustered_bicliques`.
    step
        From 1 to 5.

    Returns
    -------
    A plotly figure.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_clustered").clustered(minsupport=4)
    >>> step_matrix(results.dataset, results[0].trace, 1).data[0].type
    'heatmap'
    """
    return _single(_link_grid(dataset, highlights.of_step(dataset, trace, step), (None,)))


def layer_matrices(dataset: Dataset, biclique: Biclique) -> go.Figure:
    """One small matrix for each layer in which a result holds, and for those that come closest.

    Parameters
    ----------
    dataset, biclique
        Layered data, and one of its results.

    Returns
    -------
    A plotly figure.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_layered").layered(2, 2, 2)
    >>> layer_matrices(results.dataset, results[0]).data[0].type
    'heatmap'
    """
    graph, highlight = dataset.graph, highlights.of_pattern(dataset, biclique)
    lacking = [
        int((~graph.matrix(biclique.row_numbers, biclique.column_numbers, layer)).sum())
        for layer in range(len(graph.layer_names))
    ]
    ranked = sorted(range(len(lacking)), key=lacking.__getitem__)
    holding, close = ranked[: lacking.count(0)], ranked[lacking.count(0) :]
    close = close[: max(_FEWEST_LAYERS - len(holding), sum(0 < lack <= 2 for lack in lacking))]
    shares = highlights.fair_shares([len(holding), len(close)], _MOST_LAYERS)
    shown = holding[: shares[0]] + close[: shares[1]]

    grids = [_link_grid(dataset, highlight, (layer,), _MOST_IN_A_LAYER, _MOST_IN_A_LAYER) for layer in shown]
    across = min(len(shown), int(np.clip(MOST_ACROSS // (len(grids[0].across.names) + 2), 2, 6)))
    down, cell = math.ceil(len(shown) / across), min(grids[0].cell_size, 22)
    height = down * (cell * len(grids[0].down.names) + 54)
    titles = [
        f"<b>{plain(graph.layer_names[layer], 760 / across)}</b><br>"
        + (f"lacks {counted(lacking[layer], 'link')}" if lacking[layer] else "✓ holds")
        for layer in shown
    ]
    figure = make_subplots(
        down, across, subplot_titles=titles, vertical_spacing=54 / height, horizontal_spacing=0.03
    )
    axes: dict[str, Any] = {}  # set at once, as plotly is slow to update one axis at a time
    for index, (layer, grid) in enumerate(zip(shown, grids, strict=True)):
        row, column = index // across + 1, index % across + 1
        if lacking[layer]:
            grid = replace(grid, keys=[(meaning, _PALE_BLUE) for meaning, _ in grid.keys])
        figure.add_traces(grid.traces(7), rows=row, cols=column)
        x = grid.across.layout(across=True) | {"title": {}, "showticklabels": index + across >= len(shown)}
        y = grid.down.layout(across=False) | {"title": {}, "showticklabels": column == 1}
        number = index + 1 if index else ""  # plotly's first axes have none
        axes |= {f"xaxis{number}": x, f"yaxis{number}": y}
    left_out = grids[0].left_out + Counter(layer=len(lacking) - len(shown))
    figure.update_annotations(font_size=13)
    return finished(
        figure, height + grids[0].across.depth + 20, margin={"t": 44}, caption=not_shown(left_out), **axes
    )


def member_rows(
    dataset: Dataset, iss: Pattern, near_misses: Sequence[NearMiss]
) -> tuple[list[int], Axis, Counter[str]]:
    """The members and near misses of an ISS that a matrix has room for, and what is left out."""
    highlight = highlights.of_pattern(dataset, iss, near_misses)
    members = sampled(highlight.groups, MOST_DOWN)
    return (
        [vertex for vertex, _ in members],
        _axis(dataset, "Members", members),
        _left_out(highlight, members),
    )


def _single(grid: Grid) -> go.Figure:
    figure = blank(grid.traces(0.4 * grid.cell_size) + legend_traces([grid]))
    x, y = grid.across.layout(across=True), grid.down.layout(across=False)
    # Square cells keep a small matrix in shape. In a wide one they would squeeze the rows' names together.
    if grid.cell_size * len(grid.across.names) <= _NARROWEST_PLOT:
        y["scaleanchor"] = "x"
    cells = max(grid.cell_size * len(grid.down.names), 70)
    return finished(
        figure, cells + grid.across.depth + 85, not_shown(grid.left_out), xaxis=x, yaxis=y, showlegend=True
    )


def _axis(dataset: Dataset, title: str, members: list[Member]) -> Axis:
    names = [dataset.network.names[vertex] if group.symbol else "" for vertex, group in members]
    beside, core = [not group.is_member for _, group in members], sum(group.in_core for _, group in members)
    return Axis(title, names, beside, core, [name_with_id(dataset.network, vertex) for vertex, _ in members])


def _left_out(highlight: Highlight, shown: list[Member]) -> Counter[str]:
    def noun(group: Group) -> str:
        if highlight.is_result:
            return "near miss" if group.minor else "member"
        return "partner" if group.side else "member"

    everyone: Counter[str] = Counter()
    for group in highlight.groups:
        everyone[noun(group)] += len(group.vertices) if group.symbol else 0
    return everyone - Counter(noun(group) for _, group in shown if group.symbol)


def _link_grid(
    dataset: Dataset,
    highlight: Highlight,
    layers: Sequence[int | None],
    most_across: int = MOST_ACROSS,
    most_down: int = MOST_DOWN,
) -> Grid:
    """A cell is filled if all the layers have its edge. The longer side goes across, as screens are wide."""
    sides = [[group for group in highlight.groups if group.side == side] for side in (0, 1)]
    if not highlight.two_sided:
        sides[1] = sides[0]
    sizes = [sum(len(group.vertices) for group in side if not group.minor) for side in sides]
    turned = sizes[0] > max(sizes[1], _MOST_UNTURNED)
    rooms = (most_across, most_down) if turned else (most_down, most_across)
    rooms = rooms if highlight.two_sided else (most_down, most_down)
    rows, columns = (sampled(side, room) for side, room in zip(sides, rooms, strict=True))
    numbers = [[vertex for vertex, _ in members] for members in (rows, columns)]
    present = np.all([dataset.graph.matrix(numbers[0], numbers[1], layer) for layer in layers], axis=0)

    keys: dict[tuple[str, str], int] = {}
    cells, missing = np.full(present.shape, ABSENT), np.zeros_like(present)
    for (i, j), is_present in np.ndenumerate(present):
        (row, row_group), (column, column_group) = rows[i], columns[j]
        if (
            (row == column and not highlight.two_sided)
            or not row_group.symbol
            or (row_group.minor and column_group.minor)
        ):
            cells[i, j] = BLANK
        elif is_present:
            cells[i, j] = keys.setdefault(_key(row_group, column_group), len(keys))
        else:
            expected = (
                highlight.is_result and highlight.two_sided and row_group.is_member and column_group.is_member
            )
            lacking = {(row, column)} if highlight.two_sided else {(row, column), (column, row)}
            missing[i, j] = expected or not lacking.isdisjoint(highlight.missing)
    titles = side_names(dataset) if highlight.two_sided else ("Members", "Members")
    down, across = (_axis(dataset, *side) for side in zip(titles, (rows, columns), strict=True))
    grid = Grid(
        down,
        across,
        list(keys),
        cells,
        missing,
        _left_out(highlight, rows + columns if highlight.two_sided else rows),
    )
    return grid.turned() if turned else grid


def _key(row: Group, column: Group) -> tuple[str, str]:
    """The meaning and the colour of a filled cell."""
    if column.faint and column.label:
        return column.label, translucent(GREY, 0.5)
    for group in (row, column):
        if group.symbol and group.symbol.colour == RED:
            return group.label, translucent(RED, 0.4)
        if group.symbol and group.symbol.colour == GREEN and group.symbol.shape != "circle":
            return group.label, GREEN if group is row else translucent(GREEN, 0.55)
        if group.symbol and group.symbol.hollow:
            return "Link of a near miss", translucent(BLUE, 0.3)
    if any(group.symbol and group.symbol.pierced for group in (row, column)):
        return "Link of another member", _PALE_BLUE
    return "Link in the core" if row.in_core else "Link", BLUE


def _item_grid(dataset: Dataset, settings: Settings, iss: Pattern, near_misses: Sequence[NearMiss]) -> Grid:
    """The shared items, then those that the most members have."""
    itemsets = settings.itemsets(dataset)
    vertices, down, left_out = member_rows(dataset, iss, near_misses)
    carried, counts = np.unique(
        np.concatenate([itemsets.of(v) for v in iss.vertex_numbers]), return_counts=True
    )
    shared = list(iss.shared_items)[:MOST_ACROSS]
    others = carried[np.argsort(-counts, kind="stable")][len(iss.shared_items) :]
    items = shared + others[: min(_MOST_OTHER_ITEMS, MOST_ACROSS - len(shared))].tolist()
    beside = np.arange(len(items)) >= len(shared)
    near = np.array(down.beside)[:, None]
    present = np.array([np.isin(items, itemsets.of(vertex)) for vertex in vertices])
    keys = [
        ("Shared item", GREEN),
        ("Item of a near miss", translucent(GREEN, 0.5)),
        ("Other item", translucent(GREY, 0.5)),
    ]
    across = Axis("Items", [str(itemsets.names[i]) for i in items], beside.tolist())
    cells = np.where(present, np.where(beside, 2, near.astype(int)), ABSENT)
    left_out["shared item"] = len(iss.shared_items) - len(shared)
    left_out["other item"] = len(others) - int(beside.sum())
    return Grid(down, across, keys, cells, ~present & ~beside, left_out, "Missing item")
