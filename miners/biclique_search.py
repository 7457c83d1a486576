"""What all searches for bicliques have in common: their bounds, their core, and their results."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from miners.arrays import Array
from miners.batch import EMPTY, Batch
from miners.graph import Graph
from miners.kernels.cores import core_arcs
from miners.kernels.finish import Rules, edges_among, finish_bicliques
from miners.patterns import Biclique
from miners.scratch import Scratch
from miners.search import Search

NO_LAYERS = np.zeros(0, np.int64)


class BicliqueSearch(Search[Biclique]):
    layered = False

    def __init__(
        self,
        graph: Graph,
        min_r: int,
        min_c: int,
        containing: Iterable[Hashable] = (),
        separate: bool = False,
        min_h: int = 1,
    ) -> None:
        self.graph, self.min_r, self.min_c, self.min_h = graph, min_r, min_c, min_h
        self.required = graph.required(containing)
        self.separate = bool(separate) and not graph.two_sided
        self.release()

    def release(self) -> None:
        self._scratch = Scratch()

    def pattern(self, batch: Batch, result: int) -> Biclique:
        graph, (rows, columns, layers) = self.graph, batch.lists(result)
        inside = [
            0 if graph.two_sided else edges_among(graph.indptr, graph.indices, side)
            for side in (rows, columns)
        ]
        row_numbers, column_numbers = tuple(rows.tolist()), tuple(columns.tolist())
        layer_numbers = tuple(layers.tolist()) if self.layered else ()
        return Biclique(
            rows=tuple(graph.names[v] for v in row_numbers),
            columns=tuple(graph.names[v] for v in column_numbers),
            layers=tuple(graph.layer_names[h] for h in layer_numbers),
            row_numbers=row_numbers,
            column_numbers=column_numbers,
            layer_numbers=layer_numbers,
            inside_edges=(inside[0], inside[1]),
        )

    def _arc_sources(self) -> Array:
        return self._scratch.shared("arc sources", self.graph.arc_sources)

    def _core(self, arcs: Array | None = None) -> Array:
        """Those of `arcs`, or of all, that can be in a biclique of the size asked for. Overwrites `arcs`."""
        if arcs is None:
            arcs = np.arange(len(self.graph.indices), dtype=np.int32)
        min_degree = self._scratch.shared("min_degree", self._min_degree)
        return core_arcs(self._arc_sources(), self.graph.indices, arcs, min_degree)

    def _min_degree(self) -> Array:
        graph = self.graph
        min_degree = np.full(graph.vertex_count, min(self.min_r, self.min_c), np.int32)
        if graph.two_sided:
            min_degree[: graph.row_count], min_degree[graph.row_count :] = self.min_c, self.min_r
        return min_degree

    def _layer_bits(self) -> Array:
        bits: Any = self.graph.layer_bits
        return bits.view(np.int64) if self.layered else np.zeros((0, 0), np.int64)

    def _finish(
        self, ends: Array, sides: Array, min_key: int, layers: Array = NO_LAYERS
    ) -> tuple[Batch, int]:
        """Pairs of sides as a batch, and how many pass the filters whatever their rank."""
        if len(ends) == 1:
            return EMPTY, 0
        graph = self.graph
        rules = Rules(
            graph.indptr,
            graph.indices,
            self._layer_bits(),
            np.arange(len(graph.layer_names) if self.layered else 0),
            -1 if graph.row_count is None else int(graph.row_count),
            self.min_r,
            self.min_c,
            np.array(self.required, dtype=np.int64),
            self.separate,
        )
        *arrays, count = finish_bicliques(rules, ends, sides, layers, min_key)
        return Batch(*arrays), count


def warmup_graph() -> Graph:
    """Two layers of a small general graph, for `Search.warmup_search`."""
    ends = np.array([(a, b) for a in range(3) for b in range(3, 6)] * 2 + [(0, 1), (3, 4)]).T
    return Graph.from_edges(range(6), *ends, layers=[0] * 9 + [1] * 10 + [0], layer_names=range(2))
