"""Itemset-sharing subgraphs: Sese, Seki and Fukuzaki, "Mining Networks with Shared Items" (2010)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from miners.batch import Batch
from miners.biclique_search import warmup_graph
from miners.errors import InputError, at_least_one
from miners.graph import Graph
from miners.itemsets import Itemsets
from miners.kernels.coin import FloodMemory, ItemsetProblem, new_memory, search, sharing_arcs
from miners.kernels.found import ResultBuffer, new_result_buffer, take_results
from miners.patterns import ISS
from miners.scratch import Scratch
from miners.search import Search, as_graph
from miners.steps import StepLimits, StepResult, Task, Walk

if TYPE_CHECKING:
    import networkx as nx


def itemset_sharing_subgraphs(
    graph: Graph | nx.Graph,
    items: Itemsets | Mapping[Hashable, Iterable[Hashable]],
    theta_i: int = 1,
    theta_s: int = 1,
    *,
    containing: Iterable[Hashable] = (),
) -> Search[ISS]:
    """The connected sets of vertices that share `theta_i` items or more, and that no neighbour with all of
    those items can extend (COIN).

    There can be as many results as subsets of a vertex's items.

    Parameters
    ----------
    graph
        A networkx graph, or a `Graph`.
    items
        Each vertex's items.
    theta_i
        The least number of shared items.
    theta_s
        The least size, which is the number of edges.
    containing
        Vertices that every result must hold.

    Returns
    -------
    A `Search` for `ISS`es.

    Examples
    --------
    >>> import networkx as nx
    >>> items = {0: ["heat", "salt"], 1: ["heat", "salt"], 2: ["heat"]}
    >>> [(s.vertices, s.items) for s in itemset_sharing_subgraphs(nx.path_graph(3), items)]
    [((0, 1, 2), ('heat',)), ((0, 1), ('heat', 'salt'))]
    """
    converted = as_graph(graph)
    itemsets = items if isinstance(items, Itemsets) else Itemsets.from_mapping(converted, items)
    if len(itemsets.indptr) != converted.vertex_count + 1:
        raise InputError("The itemsets were made for another graph.")
    return COIN(
        converted, itemsets, at_least_one("theta_i", theta_i), at_least_one("theta_s", theta_s), containing
    )


class COIN(Search[ISS]):
    method = "COIN"
    itemsets: Itemsets

    def __init__(
        self, graph: Graph, itemsets: Itemsets, theta_i: int, theta_s: int, containing: Iterable[Hashable]
    ) -> None:
        self.graph, self.itemsets, self.theta_i, self.theta_s = graph, itemsets, theta_i, theta_s
        self.required = graph.required(containing)
        self.release()

    def release(self) -> None:
        self._scratch = Scratch()

    def tasks(self) -> Sequence[Task]:
        return [Task(1.0)]

    def warmup_search(self) -> Search[ISS]:
        graph = warmup_graph()
        return COIN(graph, Itemsets.from_mapping(graph, {0: [0], 1: [0]}), 1, 1, ())

    def step(self, task: Task, demand: StepLimits) -> StepResult:
        problem = self._scratch.shared("problem", self._problem)
        walk = task if isinstance(task, Walk) else Walk.over(len(problem.roots), task.share)
        work, found = self._scratch.workspace(self._workspace)
        ending, depth, count = search(problem, work, walk.path, found, demand.min_key, demand.budget)
        ends, members = take_results(found)
        batch = Batch(work.keys[: len(ends) // 3].copy(), ends.copy(), members.astype(np.int32))
        return StepResult(batch, count, *self._scratch.rest_of(walk, ending, work.levels, depth))

    def pattern(self, batch: Batch, result: int) -> ISS:
        vertices, _, items = (tuple(numbers.tolist()) for numbers in batch.lists(result))
        return ISS(
            vertices=tuple(self.graph.names[v] for v in vertices),
            items=tuple(self.itemsets.names[i] for i in items),
            edges=int(batch.span(result, result + 1).scores[0]),
            vertex_numbers=vertices,
            item_numbers=items,
        )

    def _problem(self) -> ItemsetProblem:
        graph, items = self.graph, self.itemsets
        indptr, indices = sharing_arcs(
            graph.indptr, graph.indices, items.indptr, items.indices, len(items.names), self.theta_i
        )
        required = np.array(self.required, dtype=np.int64)
        roots = required[:1] if self.required else np.arange(graph.vertex_count)
        roots = roots[indptr[roots + 1] > indptr[roots]]
        return ItemsetProblem(
            indptr, indices, items.indptr, items.indices, roots, required, self.theta_i, self.theta_s
        )

    def _workspace(self, room: int) -> tuple[FloodMemory, ResultBuffer]:
        vertices, most_items = self.graph.vertex_count, int(np.diff(self.itemsets.indptr).max(initial=0))
        found = new_result_buffer(vertices + most_items)
        return new_memory(vertices, len(self.itemsets.names), most_items, len(found.ends), room), found
