"""Turning part of a graph into the problem that the biclique kernel takes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from miners.graph import Array, Graph, offsets
from miners.kernels.bicliques.stars import find_stars
from miners.kernels.bicliques.state import Bounds, Problem
from miners.kernels.cores import arc_degrees, core_arcs, renumber, vertex_tags


def whole_problem(graph: Graph, arc_sources: Array, core: Array, min_r: int, min_c: int) -> Problem:
    """All bicliques of a core."""
    bounds = Bounds(min_r, min_c, 0) if graph.two_sided else _either_way(min_r, min_c)
    return _problem(
        graph,
        arc_degrees(arc_sources, core, graph.vertex_count),
        graph.indices,
        core,
        graph.row_count,
        bounds,
    )


def anchored_problem(
    graph: Graph, arc_sources: Array, core: Array, min_r: int, min_c: int, sides: Sequence[Sequence[int]]
) -> Problem:
    """The bicliques of a core that have `sides[0]` among their rows and `sides[1]` among their columns.

    They are those of a two-sided graph: the common neighbours of the one against those of the other. A
    vertex may be on both sides of it, so the columns are copies, numbered after the rows.
    """
    size, sources, targets = graph.vertex_count, arc_sources[core], graph.indices[core]
    can_be_column, can_be_row = (
        np.bincount(targets[np.isin(sources, side)], minlength=size) == len(side) for side in sides
    )
    if not (can_be_row[list(sides[0])].all() and can_be_column[list(sides[1])].all()):
        can_be_row[:] = False
    forward, backward = (
        can_be_row[sources] & can_be_column[targets],
        can_be_column[sources] & can_be_row[targets],
    )
    sources = np.concatenate((sources[forward], sources[backward] + size))
    targets = np.concatenate((targets[forward] + size, targets[backward]))
    bounds = Bounds(min_r, min_c, 0) if graph.two_sided else _either_way(min_r, min_c)
    min_degree = np.repeat(np.array([bounds.min_items, bounds.min_rows], np.int32), size)
    arcs = core_arcs(sources, targets, np.arange(len(sources), dtype=np.int32), min_degree)
    return _problem(graph, arc_degrees(sources, arcs, 2 * size), targets, arcs, size, bounds)


def side_groups(graph: Graph, required: Sequence[int]) -> list[list[int]]:
    """The required vertices of a general graph, in groups that must share a side for lack of an edge."""
    adjacent = graph.matrix(required, required)
    groups: list[list[int]] = []
    for index in range(len(required)):
        tied = [group for group in groups if not adjacent[index, group].all()]
        groups = [group for group in groups if group not in tied]
        groups.append([index, *(member for group in tied for member in group)])
    return [[required[index] for index in group] for group in groups]


def largest_core(graph: Graph, at_most: int) -> int:
    """The largest k, up to `at_most`, for which some subgraph has no degree below k.

    Parameters
    ----------
    graph
        Its edges count in whichever layer they are.
    at_most
        The highest k to try.

    Returns
    -------
    That k.

    Examples
    --------
    >>> import networkx as nx
    >>> largest_core(Graph.from_networkx(nx.complete_graph(4)), 10)
    3
    """
    arc_sources, arcs = graph.arc_sources(), np.arange(len(graph.indices), dtype=np.int32)
    low, high = 0, at_most
    while low < high:
        middle = (low + high + 1) // 2
        core = core_arcs(
            arc_sources, graph.indices, arcs.copy(), np.full(graph.vertex_count, middle, np.int32)
        )
        low, high, arcs = (middle, high, core) if len(core) else (low, middle - 1, arcs)
    return low


def _either_way(min_r: int, min_c: int) -> Bounds:
    return Bounds(min(min_r, min_c), min(min_r, min_c), max(min_r, min_c))


def _problem(
    graph: Graph, degrees: Array, indices: Array, arcs: Array, row_count: int | None, bounds: Bounds
) -> Problem:
    order = np.flatnonzero(degrees)
    order = order[np.argsort(np.minimum(degrees[order], 0xFFFF).astype(np.uint16), kind="stable")]  # by radix
    item_count = len(order)
    if row_count is not None:
        rows, items = order[order < row_count], order[order >= row_count]
        # Each root reads the lists of all its rows, so the rows should be the side with the shorter lists.
        if np.square(degrees[rows], dtype=float).sum() > np.square(degrees[items], dtype=float).sum():
            rows, items, bounds = items, rows, Bounds(bounds.min_items, bounds.min_rows, bounds.min_larger)
        order, item_count = np.concatenate((items, rows)), len(items)
    indptr, names = (
        offsets(degrees[order]).astype(np.uint32),
        (order % max(graph.vertex_count, 1)).astype(np.uint32),
    )
    neighbours = np.empty(len(arcs), np.uint32)  # NumPy asks for huge memory pages, and Numba does not
    renumber(indices, arcs, offsets(degrees), order, indptr, neighbours)
    stars, star_count = np.empty(len(order), np.uint32), -1
    if bounds.min_rows == 1:
        star_count = find_stars(indptr, neighbours, 0 if row_count is None else item_count, stars)
    if star_count >= 0:
        bounds = bounds._replace(min_rows=2)
    stars = stars[: max(star_count, 0)].copy()
    return Problem(indptr, neighbours, item_count, names, vertex_tags(names), bounds, stars)
