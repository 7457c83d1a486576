"""Large maximal bicliques: Liu, Sim and Li, "Efficient Mining of Large Maximal Bicliques" (2006)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from miners.arrays import Array
from miners.batch import TIE_BITS, Batch
from miners.biclique_search import NO_LAYERS, BicliqueSearch, warmup_graph
from miners.errors import at_least_one
from miners.graph import Graph
from miners.kernels.bicliques.greedy import grow
from miners.kernels.bicliques.search import search
from miners.kernels.bicliques.state import Problem, TreeMemory, new_memory
from miners.kernels.found import ResultBuffer, new_result_buffer, take_results
from miners.patterns import Biclique
from miners.search import Search, as_graph
from miners.steps import StepLimits, StepResult, Task, Walk
from miners.subproblems import anchored_problem, side_groups, whole_problem

if TYPE_CHECKING:
    import networkx as nx


def maximal_bicliques(
    graph: Graph | nx.Graph, ms: int = 1, *, containing: Iterable[Hashable] = (), separate: bool = False
) -> Search[Biclique]:
    """All maximal bicliques with `ms` or more vertices on each side (MineLMBC).

    A maximal biclique is a pair of vertex sets, each of which is exactly the common neighbours of the
    other. A graph of n vertices can have 2^(n-1) - 1 of them, as a clique does.

    Parameters
    ----------
    graph
        A networkx graph, or a `Graph`.
    ms
        The least number of vertices on each side.
    containing
        Vertices that every result must hold.
    separate
        Only results whose sides have few edges inside.

    Returns
    -------
    A `Search` for `Biclique`s.

    Examples
    --------
    >>> import networkx as nx
    >>> [(b.rows, b.columns) for b in maximal_bicliques(nx.cycle_graph(4), ms=2)]
    [((0, 2), (1, 3))]
    """
    ms = at_least_one("ms", ms)
    return MineLMBC(as_graph(graph), ms, ms, containing, separate)


@dataclass(frozen=True, eq=False)
class Subproblem:
    """One problem for the kernel: the graph or a slice of it, with a side for each required vertex."""

    layers: Array
    core: Array | None  # the slice's arcs
    placing: int = 0  # bit i puts group i of the required vertices among the columns


@dataclass(frozen=True, eq=False)
class Start(Task):
    part: Subproblem


@dataclass(frozen=True, eq=False)
class SubproblemWalk(Walk):
    part: Subproblem


@dataclass(frozen=True, eq=False)
class Growth(Task):
    is_seed = True
    part: Subproblem
    remaining: int


class MineLMBC(BicliqueSearch):
    method = "MineLMBC"

    def tasks(self) -> Sequence[Task]:
        return [Start(1.0, Subproblem(NO_LAYERS, None))]

    def warmup_search(self) -> Search[Biclique]:
        return MineLMBC(warmup_graph(), 1, 1)

    def step(self, task: Start | SubproblemWalk | Growth, demand: StepLimits) -> StepResult:
        problem = self._problem(task.part)
        if isinstance(task, Growth):
            return self._grow(problem, task, demand)
        if isinstance(task, SubproblemWalk):
            return self._walk(problem, task, demand)
        # A placing and its mirror image give the same bicliques, so the last group stays among the rows.
        placings_left = (1 << max(len(self._groups()) - 1, 0)) - task.part.placing
        share = task.share / placings_left
        roots = problem.item_count + len(problem.stars)
        step_result = self._walk(problem, SubproblemWalk.over(roots, share, task.part), demand)
        soon = list(step_result.soon)
        if step_result.soon or step_result.later:
            soon.append(Growth(0.0, task.part, problem.item_count))
        if placings_left > 1:
            soon.append(Start(task.share - share, replace(task.part, placing=task.part.placing + 1)))
        return step_result._replace(soon=soon)

    def _walk(self, problem: Problem, walk: SubproblemWalk, limits: StepLimits) -> StepResult:
        work, found = self._workspace()
        filtered = self.layered or self.separate  # then only `_finish` can tell what counts
        min_key = self._kernel_min_key(walk.part, limits.min_key) if limits.prune or not filtered else 0
        ending, depth, count, skipped = search(
            problem, work, walk.path, found, min_key, limits.prune, limits.budget
        )
        batch, passed = self._collect(problem, found, walk.part, limits)
        if filtered:
            count, skipped = passed, min_key > 0
        return StepResult(batch, count, *self._scratch.rest_of(walk, ending, work.levels, depth), skipped)

    def _grow(self, problem: Problem, growth: Growth, limits: StepLimits) -> StepResult:
        work, found = self._workspace()
        min_key = self._kernel_min_key(growth.part, limits.min_key)
        remaining = grow(problem, work, growth.remaining, found, min_key, limits.budget + 1)
        batch, _ = self._collect(problem, found, growth.part, limits)
        return StepResult(batch, soon=[replace(growth, remaining=remaining)] if remaining else [])

    def _collect(
        self, problem: Problem, found: ResultBuffer, part: Subproblem, limits: StepLimits
    ) -> tuple[Batch, int]:
        ends, sides = take_results(found)
        return self._finish(ends, problem.names.take(sides), limits.min_key, part.layers)

    def _kernel_min_key(self, part: Subproblem, min_key: int) -> int:
        """The kernel knows nothing of layers, which multiply a score."""
        layers = sum(word.bit_count() for word in part.layers.view("uint64").tolist())
        return (min_key >> TIE_BITS) // layers << TIE_BITS if layers else min_key

    def _workspace(self) -> tuple[TreeMemory, ResultBuffer]:
        vertices = self.graph.vertex_count * (2 if self.required else 1)
        largest = 2 * vertices  # a result's items are sifted in place, from a list that may hold its rows too
        return self._scratch.workspace(lambda room: (new_memory(vertices, room), new_result_buffer(largest)))

    def _groups(self) -> list[list[int]]:
        if self.graph.two_sided or not self.required:
            return []
        return self._scratch.shared("groups", lambda: side_groups(self.graph, self.required))

    def _problem(self, part: Subproblem) -> Problem:
        def make() -> Problem:
            core = self._core() if part.core is None else part.core
            arguments = self.graph, self._arc_sources(), core, self.min_r, self.min_c
            return (
                anchored_problem(*arguments, self._sides(part))
                if self.required
                else whole_problem(*arguments)
            )

        return self._scratch.shared((part.layers.tobytes(), part.placing), make)

    def _sides(self, part: Subproblem) -> list[list[int]]:
        if self.graph.row_count is not None:
            columns = {vertex for vertex in self.required if vertex >= self.graph.row_count}
        else:
            columns = {v for i, group in enumerate(self._groups()) if part.placing >> i & 1 for v in group}
        return [sorted(set(self.required) - columns), sorted(columns)]
