"""From the scores and types of rows to those of edges, where several rows may give one edge."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

import numpy as np

from explorer.readers.network import Network
from explorer.readers.tables.column import TextColumn
from miners.arrays import Array, run_starts, sorted_distinct, sorted_with_order


def with_edge_values(
    network: Network,
    first: Array,
    second: Array,
    scores: Array | None,
    types: TextColumn | None,
    layers: TextColumn | None,
) -> Network:
    """The network with the scores and types of the rows that gave its edges."""
    graph, kind = network.graph, network.report.score_kind
    rows = cache(lambda: _RowsByEdge(first, second, graph.vertex_count))
    if types is not None:
        network = replace(network, edge_types=rows().types(types))
    if scores is None or graph.weights is None:
        return network
    if layers is not None:
        by_layer = _RowsByEdge(first, second, graph.vertex_count, layers)
        network = replace(network, layer_scores=by_layer.best_scores(scores, kind))
    if kind == "above" and not np.isinf(scores).any():  # The weights are the scores, which spares a sort.
        upward = slice(graph.edge_count) if graph.two_sided else graph.arc_sources() < graph.indices
        return replace(network, edge_scores=graph.weights[upward])
    return replace(network, edge_scores=rows().best_scores(scores, kind))


class _RowsByEdge:
    """The rows of each edge, in the order of `Graph.edges()`; or of each edge in each of its layers."""

    def __init__(self, first: Array, second: Array, size: int, layers: TextColumn | None = None) -> None:
        rows = np.flatnonzero(first != second)
        keys = np.minimum(first, second).astype(np.int64) * size + np.maximum(first, second)
        if layers is not None:
            keys = keys * len(layers.values) + layers.codes
        ordered, order = sorted_with_order(keys[rows])
        self._rows, self._starts = rows[order], run_starts(ordered)

    @property
    def _edge_of(self) -> Array:
        return np.repeat(np.arange(len(self._starts)), np.diff(self._starts, append=len(self._rows)))

    def best_scores(self, scores: Array, kind: str) -> Array:
        """For each edge, the score that passes the most thresholds of this kind."""
        ordered = scores[self._rows]
        if len(self._starts) == len(self._rows):
            return ordered
        low, high = np.fmin.reduceat(ordered, self._starts), np.fmax.reduceat(ordered, self._starts)
        return high if kind == "above" else low if kind == "below" else np.where(-low > high, low, high)

    def types(self, types: TextColumn) -> list[str]:
        """For each edge its type, or its several types joined by `|`."""
        count = max(len(types.values), 1)
        edges, codes = np.divmod(sorted_distinct(self._edge_of * count + types.codes[self._rows]), count)
        starts = run_starts(edges)
        names = np.array(types.values, dtype=object)
        listed = names[codes[starts]].tolist()
        ends = np.append(starts[1:], len(edges))
        several = np.flatnonzero(ends - starts > 1)
        for edge, start, end in zip(
            several.tolist(), starts[several].tolist(), ends[several].tolist(), strict=True
        ):
            listed[edge] = "|".join(sorted(names[codes[start:end]]))
        return listed
