"""Charts that show where to put a slider, and what a search has found."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
import plotly.graph_objects as go

from explorer.analysis import overlaps
from explorer.figures.highlights import result_label
from explorer.figures.plot import (
    CLEAR,
    add_rule,
    blank,
    finished,
    listed,
    listed_members,
    log_axis,
    message,
    plain,
    whole_axis,
)
from explorer.figures.style import (
    BLUE,
    FAMILY_COLOURS,
    GREY,
    ORANGE,
    RED,
    name_with_id,
    shortened,
    side_names,
    translucent,
)
from explorer.phrases import counted
from miners import Pattern, Trace

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from miners import PatternCount, SizeClass

_MOST_FAMILIES, _MOST_ARCS = 20, 30
_NOT_DIMMED = {"marker": {"opacity": 1}}  # plotly dims whatever was not clicked


def threshold_chart(counts: Sequence[PatternCount], current: int | None = None) -> go.Figure:
    """Frequent and qualified closed patterns at each threshold.

    Parameters
    ----------
    counts
        What `miners.pattern_counts` gives.
    current
        The threshold to mark.

    Returns
    -------
    A plotly figure.

    Examples
    --------
    >>> from miners import PatternCount
    >>> len(threshold_chart([PatternCount(1, 6, 6), PatternCount(2, 4, 2)]).data)
    2
    """
    if not any(count.frequent for count in counts):
        return message("There are no closed patterns at these thresholds.")
    figure, thresholds = blank(), [count.threshold for count in counts]
    for name, values, colour, symbol in (
        ("Frequent: first group large enough", [count.frequent for count in counts], GREY, "circle"),
        ("Qualified: both large enough", [count.qualified for count in counts], BLUE, "square"),
    ):
        figure.add_scatter(
            x=thresholds,
            y=[value or None for value in values],
            name=name,
            mode="lines+markers",
            line={"color": colour, "width": 2.5},
            marker={"symbol": symbol, "size": 8 if len(counts) < 40 else 4},
            unselected=_NOT_DIMMED,
            hovertemplate="%{y:,} at threshold %{x}<extra></extra>",
        )
    if current is not None:
        add_rule(figure, current, f"<b>first slider: {current}</b>", ORANGE, "solid")
    x = whole_axis("Threshold", max(thresholds) - min(thresholds)) | {"showgrid": False}
    y = log_axis("Closed patterns (log scale)", [n for c in counts for n in (c.frequent, c.qualified)])
    return finished(figure, 320, xaxis=x, yaxis=y, margin={"t": 56})


def degree_histogram(dataset: Dataset, trace: Trace) -> go.Figure:
    """How many partners (C′) have each degree into the cluster.

    The scale is logarithmic, or the many partners of low degree would flatten the few that matter. A bar's
    `customdata[0]` is the k at which it is the lowest to be kept.

    Parameters
    ----------
    dataset, trace
        The data, and the `trace` of a result of `clustered_bicliques`.

    Returns
    -------
    A plotly figure.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_clustered").clustered(minsupport=4)
    >>> degree_histogram(results.dataset, results[0].trace).layout.yaxis.type
    'log'
    """
    names_of = defaultdict(list)
    for vertex, degree in zip(trace.neighbours, trace.degrees, strict=True):
        names_of[degree].append(name_with_id(dataset.network, vertex))
    size, figure = len(trace.cluster), blank()
    end = max(size, trace.minsupport, trace.k)
    for name, colour, is_kept in (("Dropped", GREY, False), ("Kept", ORANGE, True)):
        degrees = [degree for degree in sorted(names_of) if (degree > trace.k) == is_kept]
        counts = [len(names_of[degree]) for degree in degrees]
        figure.add_bar(
            x=degrees,
            y=counts,
            width=max(0.8, end / 110),
            name=f"{name}: {counted(sum(counts), 'partner')}",
            marker={"color": colour, "line": {"width": 0}},
            unselected=_NOT_DIMMED,
            customdata=[[degree - 0.5] for degree in degrees],
            hovertext=[
                f"<b>Linked to {d:,} of {counted(size, 'member')}</b><br>{listed(names_of[d])}"
                for d in degrees
            ],
            hoverinfo="text",
        )
    are_apart = abs(size - trace.minsupport) > 0.55 * end  # then their names fit in one row
    for at, label, colour, dash, row in (
        (trace.minsupport, f"Fewest (minsupport = {trace.minsupport})", GREY, "dot", 0),
        (trace.k, f"<b>Threshold k = {trace.k:g}</b>", RED, "solid", 1),
        (size, f"Whole cluster: {size:,}", GREY, "dot", 0 if are_apart else 2),
    ):
        anchor = "right" if at > 0.85 * end else "left" if at < 0.15 * end else "center"
        add_rule(figure, at, label, colour, dash, anchor, row)
    figure.update_shapes(layer="below")
    tallest = max(map(len, names_of.values()), default=1)
    x = whole_axis("Degree: a partner's links into the cluster", end)
    y = log_axis("Partners (log scale)", [1, tallest]) | {"range": [-0.3, math.log10(tallest) + 0.15]}
    x |= {"range": [0, end * 1.03 + 0.6]}
    return finished(
        figure,
        330,
        xaxis=x,
        yaxis=y,
        margin={"t": 72 if are_apart else 89},
        barmode="overlay",
        hovermode="x",
        showlegend=True,
    )


def size_chart(dataset: Dataset, sizes: Sequence[SizeClass], selected: Pattern | None = None) -> go.Figure:
    """All results by their two sizes. A point's `customdata[0]` is its index in `sizes`.

    Parameters
    ----------
    dataset
        The data.
    sizes
        The results of a `Sizes` sink.
    selected
        The result whose size is marked.

    Returns
    -------
    A plotly figure.

    Examples
    --------
    >>> import explorer
    >>> dataset = explorer.read("example_bicliques").dataset
    >>> from miners import Run, Sizes, maximal_bicliques
    >>> _ = Run(maximal_bicliques(dataset.graph), sizes := Sizes()).wait()
    >>> size_chart(dataset, sizes.results()).data[0].type
    'scatter'
    """
    if not sizes:
        return message("There are no results to plot.")
    titles = [f"{plain(name, 200)}: how many" for name in side_names(dataset)]
    if sizes[0].best.shared_items:
        titles = ["Members", "Shared items"]
    elif any(not each.size[1] for each in sizes):
        titles = [
            f"Members (of two groups: {plain(side_names(dataset)[0].lower(), 200)})",
            f"{titles[1]} (0: one group)",
        ]
    shapes, counts = np.array([each.size for each in sizes]), [each.count for each in sizes]
    weights = np.log(np.array(counts, dtype=float)) / math.log(max(*counts, 10))
    # The side that varies more goes across, where there is more room.
    across, up = (1, 0) if np.ptp(shapes[:, 1]) > np.ptp(shapes[:, 0]) else (0, 1)
    largest = float(
        np.clip(min(480 / (np.ptp(shapes[:, across]) + 1), 260 / (np.ptp(shapes[:, up]) + 1)), 10, 30)
    )
    figure = blank().add_scatter(
        x=shapes[:, across].tolist(),
        y=shapes[:, up].tolist(),
        mode="markers",
        name=f"A larger dot is more results (up to {max(counts):,})",
        marker={
            "size": (largest * (0.35 + 0.65 * weights)).round(1).tolist(),
            "color": translucent(BLUE, 0.7),
            "line": {"width": 0},
            "opacity": 1,
        },
        unselected=_NOT_DIMMED,
        customdata=[[index] for index in range(len(sizes))],
        hovertext=[
            f"<b>{each.size[0]:,} × {each.size[1]:,}</b><br>{counted(each.count, 'result')}" for each in sizes
        ],
        hoverinfo="text",
    )
    if selected is not None:
        parts = [*selected.groups.values(), selected.shared_items]
        ring = {"symbol": "circle-open", "size": largest + 6, "color": ORANGE, "line": {"width": 3}}
        figure.add_scatter(
            x=[len(parts[across])],
            y=[len(parts[up])],
            mode="markers",
            marker=ring,
            name="Selected",
            hoverinfo="skip",
            unselected=_NOT_DIMMED,
        )
    axes = [
        log_axis(f"{title} (log scale)", side)
        if side.max() > 30 * side.min() > 0
        else whole_axis(title, np.ptp(side))
        for title, side in zip(titles, shapes.T, strict=True)
    ]
    return finished(
        figure, 360, xaxis=axes[across], yaxis=axes[up], showlegend=True, legend={"itemsizing": "constant"}
    )


def overlap_chart(dataset: Dataset, patterns: Sequence[Pattern], labels: Sequence[str] = ()) -> go.Figure:
    """The best results in a list, with an arc between any two that share vertices.

    The colours are those of `overview`. A dot's `customdata[0]` is its index in `patterns`.

    Parameters
    ----------
    dataset
        The data.
    patterns, labels
        The results, best first, and their labels if they have any.

    Returns
    -------
    A plotly figure.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> overlap_chart(results.dataset, results).data[-1].type
    'scatter'
    """
    shown, network = patterns[:_MOST_FAMILIES], dataset.network
    pairs = overlaps(shown)
    if not pairs:
        return message(
            f"The best {len(shown)} share no member." if len(shown) > 1 else "An overlap takes two results."
        )
    figure, turn = blank(), np.linspace(0, np.pi, 31)
    colours = [*FAMILY_COLOURS, *[GREY] * _MOST_FAMILIES][: len(shown)]
    # Where all results hold one hub, an arc for every pair would be unreadable.
    for pair in sorted(pairs, key=lambda pair: pair.jaccard)[-_MOST_ARCS:]:
        half = (pair.second - pair.first) / 2
        both = sorted(set(shown[pair.first].vertex_numbers) & set(shown[pair.second].vertex_numbers))
        figure.add_scatter(
            x=(math.sqrt(half) * np.sin(turn)).round(3).tolist(),
            y=(pair.first + half - half * np.cos(turn)).round(3).tolist(),
            mode="lines",
            line={"color": translucent(colours[pair.first], 0.55), "width": 1 + 9 * pair.jaccard},
            hovertext=f"<b>{pair.first + 1} and {pair.second + 1} share {pair.shared:,}</b><br>"
            + listed_members(network, both),
            hoverinfo="text",
        )
    indices = list(range(len(shown)))
    cut = [
        shortened(result_label(dataset, shown, labels, index), 230, 13, is_phrase=True) for index in indices
    ]
    titles = [f"{plain(label)}  <b>{rank}</b>" for rank, label in enumerate(cut, 1)]
    figure.add_scatter(
        x=[0] * len(shown),
        y=indices,
        mode="markers",
        marker={"size": 14, "color": colours, "line": {"color": CLEAR}},
        unselected=_NOT_DIMMED,
        customdata=[[index] for index in indices],
        hovertext=[listed_members(network, each.vertex_numbers) for each in shown],
        hoverinfo="text",
    )
    caption = "Thicker arc: more shared members."
    if len(pairs) > _MOST_ARCS:
        caption += f" The {_MOST_ARCS} largest of {len(pairs)} overlaps."
    x = {"showticklabels": False, "showgrid": False, "range": [-0.1, 3.3]}
    x |= {"scaleanchor": "y", "scaleratio": 4, "constrain": "domain", "constraintoward": "left"}
    y = {
        "tickvals": indices,
        "ticktext": titles,
        "range": [len(shown) - 0.4, -0.6],
        "showgrid": False,
        "constrain": "domain",
    }
    return finished(
        figure, 21 * len(shown) + 30, caption, xaxis=x, yaxis=y, showlegend=False, margin={"t": 10}
    )
