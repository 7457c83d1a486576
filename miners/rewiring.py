"""Random graphs with the same degrees."""

from __future__ import annotations

from threading import Event

import numpy as np

from miners.arrays import Array
from miners.graph import Graph
from miners.kernels.swaps import swap_edges

_TRIES_PER_EDGE = 10
_TRIES_AT_ONCE = 200_000


def rewired(
    graph: Graph, random: np.random.Generator, classes: Array | None = None, stop: Event | None = None
) -> Array:
    """Swap the ends of random pairs of edges, so that every vertex keeps its degree and its side.

    Refused swaps count as tries, which is what makes all graphs of these degrees equally likely.

    Parameters
    ----------
    graph : Graph
    random : numpy.random.Generator
    classes : array, optional
        A number for each entry of `graph.indices`, the same at both ends of an edge. Edges are then swapped
        within their class, so a vertex keeps its degree in each.
    stop : threading.Event, optional
        Once it is set, the unfinished work is handed back.

    Returns
    -------
    array
        The vertex that each entry of `graph.indices` has become.

    Examples
    --------
    >>> ring = Graph.from_edges(range(6), range(6), [1, 2, 3, 4, 5, 0])
    >>> np.bincount(rewired(ring, np.random.default_rng(0))).tolist()
    [2, 2, 2, 2, 2, 2]
    """
    targets, reverse = graph.indices.copy(), np.argsort(graph.indices, kind="stable")
    # In a two-sided graph only arcs from rows are picked, so that rows trade columns.
    arcs = graph.edge_count if graph.two_sided else len(targets)
    if classes is not None:
        by_class, sizes = np.argsort(classes[:arcs], kind="stable"), np.bincount(classes[:arcs])
        starts = np.cumsum(sizes) - sizes
    for left in range(_TRIES_PER_EDGE * graph.edge_count, 0, -_TRIES_AT_ONCE):
        if stop and stop.is_set():
            break
        picks = random.integers(arcs, size=(min(left, _TRIES_AT_ONCE), 2))
        if classes is not None:
            own = classes[picks[:, 0]]
            picks[:, 1] = by_class[starts[own] + random.integers(sizes[own])]
        swap_edges(graph.indptr, targets, reverse, picks)
    return targets
