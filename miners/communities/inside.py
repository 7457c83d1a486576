"""Good bicliques for each community: mined inside it with a fixed effort, then closed in the whole graph."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from miners.arrays import Array, offsets, sorted_distinct
from miners.batch import EMPTY, Batch
from miners.biclique_search import BicliqueSearch, warmup_graph
from miners.graph import Graph, VertexNumber
from miners.kernels.communities.belonging import keep_common_neighbours
from miners.minelmbc import MineLMBC
from miners.patterns import Biclique
from miners.slices import Extend, Slices
from miners.steps import StepLimits, Stepper, StepResult, Task

_KEPT = 16  # results for each community
_STEPS, _LAYERED_STEPS = 12, 200
_STEP_SECONDS = 0.0005  # as kernels estimate them, which is the same on every machine


@dataclass(frozen=True, eq=False)
class MineInside(Task):
    rows: Array
    columns: Array


class InsideSearch(Stepper[Biclique]):
    """Its steps give results of `search` as their `interim`, since that search will find them again."""

    def __init__(self, search: BicliqueSearch) -> None:
        self.graph, self._search = search.graph, search

    def tasks(self) -> Sequence[Task]:
        """The whole graph as one group."""
        return [MineInside(1.0, np.arange(self.graph.vertex_count), np.empty(0, np.int64))]

    def pattern(self, batch: Batch, result: int) -> Biclique:
        return self._search.pattern(batch, result)

    def warmup_search(self) -> Stepper[Biclique]:
        return InsideSearch(MineLMBC(warmup_graph(), 1, 1))

    def parts(self) -> Sequence[Stepper[Biclique]]:
        return self._miner(warmup_graph(), []), self

    def step(self, task: MineInside, demand: StepLimits) -> StepResult:
        required = np.array(self._search.required, dtype=np.int64)
        vertices = sorted_distinct(np.concatenate((task.rows, task.columns, required)))
        if len(vertices) < self._search.min_r + self._search.min_c:
            return StepResult()
        if not all(np.isin(self.graph.neighbours(v), vertices).any() for v in required):
            return StepResult()
        graph = self._subgraph(vertices, task)
        best = self._best_within_effort(self._miner(graph, np.searchsorted(vertices, required).tolist()))
        sides: list[Array] = []
        for result in range(len(best)):
            *local, layers = best.lists(result)
            for side in local:  # either side may be the one that gains members from outside
                other = self._common_neighbours(vertices[side], layers)
                sides += other, self._common_neighbours(other, layers)
        if not sides:
            return StepResult()
        ends = offsets(np.array([len(side) for side in sides]))
        closed, _ = self._search._finish(ends, np.concatenate(sides).astype(np.uint32), 0)
        return StepResult(interim=closed.ranked())

    def _miner(self, graph: Graph, required: list[int]) -> MineLMBC:
        search, kind = self._search, Slices if self._search.layered else MineLMBC
        containing = map(VertexNumber, required)
        return kind(graph, search.min_r, search.min_c, containing, search.separate, search.min_h)

    def _subgraph(self, vertices: Array, task: MineInside) -> Graph:
        """The edges among these vertices, but for those inside either of two groups."""
        graph, degrees = self.graph, self.graph.degrees[vertices]
        sources = np.repeat(np.arange(len(vertices)), degrees)
        arcs = np.arange(len(sources)) + (graph.indptr[vertices] - offsets(degrees)[:-1])[sources]
        targets = np.minimum(np.searchsorted(vertices, graph.indices[arcs]), len(vertices) - 1)
        kept = vertices[targets] == graph.indices[arcs]
        if len(task.columns):
            group = -np.arange(len(vertices))
            group[np.searchsorted(vertices, task.rows)] = 1
            group[np.searchsorted(vertices, task.columns)] = 2
            kept &= group[sources] != group[targets]
        return Graph._unchecked(
            range(len(vertices)),
            offsets(np.bincount(sources[kept], minlength=len(vertices))),
            targets[kept].astype(graph.indices.dtype),
            None if graph.row_count is None else int(np.searchsorted(vertices, graph.row_count)),
            graph.layer_names,
            None if graph.layer_bits is None else graph.layer_bits[arcs[kept]],
            None,
        )

    def _best_within_effort(self, miner: MineLMBC) -> Batch:
        tasks: deque[Any] = deque(miner.tasks())
        best = EMPTY
        for _ in range(_LAYERED_STEPS if miner.layered else _STEPS):
            if not tasks:
                break
            task, min_key = tasks.popleft(), int(best.keys[-1]) if len(best) == _KEPT else 0
            seconds = 0.0 if isinstance(task, Extend) else _STEP_SECONDS  # that one would read the clock
            result = miner.step(task, StepLimits(min_key, True, seconds))
            tasks += *result.soon, *result.later
            if len(result.batch):
                best = Batch.join([best, result.batch]).ranked(_KEPT)
        return best

    def _common_neighbours(self, vertices: Array, layers: Array) -> Array:
        graph, bits = self.graph, self._search._layer_bits()
        wanted = np.zeros(bits.shape[1], np.int64)
        for layer in layers.tolist():
            wanted[layer // 64] |= np.int64(1) << layer % 64
        vertices = vertices.astype(np.int32)
        kept = graph.neighbours(vertices[graph.degrees[vertices].argmin()]).copy()
        return kept[: keep_common_neighbours(graph.indptr, graph.indices, bits, wanted, vertices, kept)]
