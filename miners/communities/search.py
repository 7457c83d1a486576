"""The search for densely linked groups."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from numbers import Real
from typing import TYPE_CHECKING

import numpy as np

from miners.arrays import Array, offsets
from miners.batch import TIE_BITS, Batch
from miners.communities.candidates import Candidates
from miners.communities.community import Community
from miners.communities.model import build_model
from miners.communities.seeds import cost_by_class
from miners.communities.stages import CommunityPlan, FindSeeds, Grown, GrowSeeds
from miners.errors import InputError, at_least_one
from miners.graph import Graph
from miners.kernels.communities.evidence import Model
from miners.kernels.communities.growth import Limits, grow_seeds, new_growth_space
from miners.kernels.communities.seeds import find_partners
from miners.patterns import SEPARATE_DENSITY
from miners.scratch import Scratch
from miners.search import Search, as_graph
from miners.steps import Plan, StepLimits, StepResult, Task

if TYPE_CHECKING:
    import networkx as nx

_PARTNERS = 2  # seeds of each shape for each vertex
_VERTICES_PER_STEP = 8192
_TWO_GROUP_WEIGHT = 0.5  # in a one-sided graph
_PLACES, _LOWEST_EVIDENCE = 1000, -1000  # a key holds thousandths, counted from the lowest evidence


def dense_communities(
    graph: Graph | nx.Graph,
    min_density: float = 0.6,
    min_size: int = 3,
    min_evidence: float = 0.0,
    *,
    containing: Iterable[Hashable] = (),
    separate: bool = False,
) -> Search[Community]:
    """Groups that are more densely linked than their degrees explain. They may lack links, and overlap.

    This is a heuristic of our own: no single added or removed member improves a result, but a better one
    may exist. Edge scores (`Graph.weights`) count as confidence, and so does an edge's number of layers.

    Parameters
    ----------
    graph : Graph or networkx.Graph
    min_density : float
        The least share of its possible links that a community has.
    min_size : int
        The least number of members, both groups together.
    min_evidence : float
        As a power of ten. At 0, noise gives nothing. Down to -10 come small groups that chance could make.
    containing : list of names
        Keep the communities that hold all of these vertices.
    separate : bool
        Keep those of two groups that each have few links inside.

    Returns
    -------
    Search
        Of `Community` results, which come best first.

    Examples
    --------
    >>> import networkx as nx
    >>> graph = nx.cycle_graph(100)
    >>> graph.add_edges_from(nx.complete_graph(range(0, 80, 10)).edges)
    >>> graph.remove_edge(0, 10)
    >>> [(c.rows, c.edges, c.missing) for c in dense_communities(graph)]
    [((0, 10, 20, 30, 40, 50, 60, 70), 27, 1)]
    """
    if not isinstance(min_density, Real) or not 0 <= min_density <= 1:
        raise InputError(f"min_density must be a number from 0 to 1, not {min_density!r}.")
    if not isinstance(min_evidence, Real) or not math.isfinite(min_evidence):
        raise InputError(f"min_evidence must be a number, not {min_evidence!r}.")
    demand = float(min_density), at_least_one("min_size", min_size), float(min_evidence)
    return CommunitySearch(as_graph(graph), *demand, containing, separate)


class CommunitySearch(Search[Community]):
    method = "community search"
    exhaustive = False
    lowest_score = _LOWEST_EVIDENCE

    def __init__(
        self,
        graph: Graph,
        min_density: float,
        min_size: int,
        min_evidence: float,
        containing: Iterable[Hashable] = (),
        separate: bool = False,
    ) -> None:
        self.graph, self.min_size = graph, min_size
        self.min_evidence = max(min_evidence, _LOWEST_EVIDENCE + 1)
        self.required, self.separate = graph.required(containing), bool(separate) and not graph.two_sided
        # A bar above 0 only shortens the list, so that the rows stay as they are while a slider moves.
        self._limits = Limits(min_density, min(self.min_evidence, 0.0) * math.log(10))
        self.release()

    def release(self) -> None:
        self._scratch = Scratch()

    def plan(self) -> Plan:
        return CommunityPlan(self, lambda: self._model()[0], self._results)

    def tasks(self) -> Sequence[Task]:
        return self.plan().first_tasks()

    def warmup_search(self) -> Search[Community]:
        return CommunitySearch(Graph.from_edges(range(3), [0, 1, 2], [1, 2, 0]), 0.5, 3, -10.0)

    def step(self, task: FindSeeds | GrowSeeds, demand: StepLimits) -> StepResult:
        if isinstance(task, FindSeeds):
            return self._find_seeds(task, demand.budget)
        model, _ = self._model()
        space = self._scratch.workspace(lambda _: new_growth_space(len(model.prices)))
        costs = np.empty(len(task.seeds), np.int64)
        done, found = grow_seeds(model, self._limits, task.seeds, costs, space, demand.budget)
        ends = space.ends[: 2 * found + 1]
        candidates = Candidates.of(
            space.evidences[:found], space.densities[:found], ends, space.members[: ends[-1]]
        )
        left = task.seeds[done:]
        return StepResult(
            soon=[GrowSeeds(task.share * len(left) / len(task.seeds), left)] if len(left) else [],
            interim=Grown(candidates, cost_by_class(model, task.seeds[:done], costs[:done])),
        )

    def pattern(self, batch: Batch, result: int) -> Community:
        rows, columns, _ = batch.lists(result)
        evidence = (int(batch.keys[result] >> TIE_BITS) + _LOWEST_EVIDENCE * _PLACES) / _PLACES
        return self._community(rows, columns, evidence)

    def _restored(self, lists: list[list[int]], score: float) -> Community:
        return self._community(np.array(lists[0], np.int32), np.array(lists[1], np.int32), score)

    def _community(self, rows: Array, columns: Array, evidence: float) -> Community:
        names, row_numbers, column_numbers = self.graph.names, tuple(rows.tolist()), tuple(columns.tolist())
        edges = self._arcs(rows, columns) if len(columns) else self._arcs(rows, rows) // 2
        return Community(
            rows=tuple(names[v] for v in row_numbers),
            columns=tuple(names[v] for v in column_numbers),
            edges=edges,
            missing=(len(rows) * len(columns) or math.comb(len(rows), 2)) - edges,
            evidence=evidence,
            row_numbers=row_numbers,
            column_numbers=column_numbers,
        )

    def _arcs(self, sources: Array, targets: Array) -> int:
        """How many arcs lead from one sorted set to another."""
        if len(sources) > len(targets):
            sources, targets = targets, sources
        reached = np.concatenate([self.graph.neighbours(v) for v in sources.tolist()])
        return int(np.count_nonzero(targets.take(np.searchsorted(targets, reached), mode="clip") == reached))

    def _model(self) -> tuple[Model, Array]:
        return self._scratch.shared("model", lambda: build_model(self.graph))

    def _find_seeds(self, task: FindSeeds, budget: int) -> StepResult:
        model, _ = self._model()
        space = self._scratch.workspace(lambda _: new_growth_space(len(model.prices)))
        stop = min(task.stop, task.start + _VERTICES_PER_STEP)
        partners = np.full((stop - task.start, 2, _PARTNERS), -1)
        stop = find_partners(model, task.start, stop, space.likeness, space.touched, partners, budget)
        vertices, shapes, _ = indexes = np.nonzero(partners >= 0)
        share = task.share * (task.stop - stop) / max(task.stop - task.start, 1)
        return StepResult(
            soon=[replace(task, share=share, start=stop)] if stop < task.stop else [],
            interim=np.column_stack((task.start + vertices, partners[indexes], shapes)),
        )

    def _results(self, candidates: Candidates) -> Batch:
        """Choose among the candidates, and put those that pass the filters into the graph's numbers."""
        model, vertex_numbers = self._model()
        evidences, _, groups = candidates.chosen(model, self._limits.min_evidence)
        if not self.graph.two_sided:
            weighted = np.minimum(evidences, _TWO_GROUP_WEIGHT * evidences)
            evidences = np.where(groups.sizes[:, 1] > 0, weighted, evidences)
        thousandths = np.round(evidences / math.log(10) * _PLACES).astype(np.int64)
        ties = np.arange(len(groups))[::-1] % (1 << TIE_BITS)
        keys = (thousandths - _LOWEST_EVIDENCE * _PLACES) << TIE_BITS | ties
        wanted = (thousandths / _PLACES >= self.min_evidence) & (groups.sizes.sum(axis=1) >= self.min_size)
        batch = self._renumbered(replace(groups, keys=keys).take(np.flatnonzero(wanted)), vertex_numbers)
        if self.required or self.separate:
            batch = batch.take(np.flatnonzero([self._passes(*batch.lists(i)[:2]) for i in range(len(batch))]))
        return batch.ranked()

    def _renumbered(self, batch: Batch, vertex_numbers: Array) -> Batch:
        """Sorted, and turned so that rows come first. In a one-sided graph they are the smaller group."""
        sizes, starts, size = batch.sizes, batch.ends[:-1].reshape(-1, 3), self.graph.vertex_count
        lists = np.repeat(np.arange(3 * len(batch)), sizes.ravel())
        ordered = np.append(np.sort(lists * size + batch.members) % size, 0)
        first, second = ordered[starts[:, 0]], ordered[starts[:, 1]]
        if self.graph.row_count is None:
            turned = (sizes[:, 1] > 0) & (sizes[:, 1] * size + second < sizes[:, 0] * size + first)
        else:
            turned = vertex_numbers[first] >= self.graph.row_count
        lists = lists - lists % 3 + (lists % 3 ^ turned[lists // 3])
        members = np.sort(lists * size + vertex_numbers[batch.members]) % size
        return Batch(batch.keys, offsets(np.bincount(lists, minlength=sizes.size)), members.astype(np.int32))

    def _passes(self, rows: Array, columns: Array) -> bool:
        if not set(self.required) <= {*rows.tolist(), *columns.tolist()}:
            return False
        return not self.separate or all(
            len(side) and self._arcs(side, side) <= SEPARATE_DENSITY * len(side) * (len(side) - 1)
            for side in (rows, columns)
        )
