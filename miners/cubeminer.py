"""3D bicliques: Selvan and Nataraj, "Efficient Mining of Large Maximal Bicliques from 3D Symmetric
Adjacency Matrix" (2010)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from miners.arrays import Array, sorted_distinct
from miners.biclique_search import BicliqueSearch, warmup_graph
from miners.errors import InputError, at_least_one
from miners.graph import Graph
from miners.kernels.cubeminer import Cube, root_node, search
from miners.kernels.found import ResultBuffer, new_result_buffer, take_results
from miners.patterns import Biclique
from miners.search import Search, as_graph
from miners.slices import Slices
from miners.steps import StepLimits, StepResult, Task

if TYPE_CHECKING:
    import networkx as nx

_MOST_BYTES = 1 << 28
_SHARED_NODES = 32


def layered_bicliques(
    graph: Graph | nx.Graph,
    min_h: int = 1,
    min_r: int = 1,
    min_c: int = 1,
    *,
    method: str = "slices",
    layer: str = "layer",
    containing: Iterable[Hashable] = (),
    separate: bool = False,
) -> Search[Biclique]:
    """The triples (layers, rows, columns) that are complete in each of those layers, and to which no
    layer, row or column can be added.

    Parameters
    ----------
    graph
        A networkx graph, or a `Graph`.
    min_h, min_r, min_c
        The least numbers of layers, of rows and of columns.
    method
        "cubeminer" (CubeMiner-MBC) or "slices", which gives the same answer much sooner.
    layer
        The edge attribute that holds a networkx graph's layers.
    containing, separate
        As in `maximal_bicliques`.

    Returns
    -------
    A `Search` for `Biclique`s with `layers`.

    Examples
    --------
    >>> import networkx as nx
    >>> graph = nx.MultiGraph([("a", "b", {"layer": 1}), ("a", "b", {"layer": 2}), ("a", "c", {"layer": 2})])
    >>> [(b.layers, b.rows, b.columns) for b in layered_bicliques(graph, min_h=2)]
    [((1, 2), ('a',), ('b',))]
    """
    methods = {"slices": Slices, "cubeminer": CubeMiner}
    if method not in methods:
        raise InputError(f"method must be 'slices' or 'cubeminer', not {method!r}.")
    converted = as_graph(graph, layer)
    if converted.layer_bits is None:
        raise InputError("The graph has no layers. Give each edge the layer that it is in.")
    min_r, min_c = at_least_one("min_r", min_r), at_least_one("min_c", min_c)
    return methods[method](converted, min_r, min_c, containing, separate, at_least_one("min_h", min_h))


@dataclass(frozen=True, eq=False)
class Nodes(Task):
    stack: Array | None  # None before the root is made

    def split(self) -> Sequence[Task]:
        if self.stack is None or len(self.stack) < 2:
            return (self,)
        return Nodes(self.share / 2, self.stack[1:]), Nodes(self.share / 2, self.stack[:1])


class CubeMiner(BicliqueSearch):
    """`lemma_5`, `nodes` and `duplicates` serve to repeat the paper's measurements, with one worker."""

    method = "CubeMiner-MBC"
    layered = True
    lemma_5 = True
    nodes = duplicates = 0

    def tasks(self) -> Sequence[Task]:
        return [Nodes(1.0, None)]

    def warmup_search(self) -> Search[Biclique]:
        return CubeMiner(warmup_graph(), 1, 1)

    def step(self, task: Nodes, demand: StepLimits) -> StepResult:
        cube = self._scratch.shared("cube", self._cube)
        if len(cube.cells) < self.min_h or len(cube.row_names) == 0:
            return StepResult()
        stack, found = self._scratch.workspace(lambda _: self._workspace(cube))
        if task.stack is None:
            # Section 3.5: the first levels are made breadth first, and their nodes handed out one by one.
            waiting = [root_node(cube)[None]]
            while 0 < len(waiting) < _SHARED_NODES:
                waiting += list(self._advance(cube, stack, waiting.pop(0), found, budget=0)[:, None])
                if found.lists[0]:
                    break
            rest = [Nodes(task.share / len(waiting), node) for node in waiting]
        else:
            left = self._advance(cube, stack, task.stack, found, demand.budget)
            rest = [Nodes(task.share, left)] if len(left) else []
        return StepResult(*self._finish(*take_results(found), demand.min_key), later=rest)

    def _advance(self, cube: Cube, stack: Array, nodes: Array, found: ResultBuffer, budget: int) -> Array:
        stack[: len(nodes)] = nodes
        top, processed, duplicates = search(cube, stack, len(nodes), found, budget)
        self.nodes += processed
        self.duplicates += duplicates
        return stack[:top].copy()

    def _workspace(self, cube: Cube) -> tuple[Array, ResultBuffer]:
        # A path leaves at most one left child behind for each layer, and one middle child for each cutter.
        depth = 2 * len(cube.cells) + len(cube.column_names) + 4
        return np.empty((depth, len(root_node(cube))), np.int64), new_result_buffer(
            2 * self.graph.vertex_count
        )

    def _cube(self) -> Cube:
        graph, arcs = self.graph, self._core()
        if graph.row_count is not None:
            arcs = arcs[self._arc_sources()[arcs] < graph.row_count]
        sources, targets = self._arc_sources()[arcs], graph.indices[arcs]
        rows, columns = sorted_distinct(sources), sorted_distinct(targets)
        shape = len(graph.layer_names), len(rows), -(-len(columns) // 64)
        if (
            8 * shape[0] * shape[1] * shape[2] > _MOST_BYTES
            or len(columns) * (len(rows) + len(columns)) > 4 * _MOST_BYTES
        ):
            raise InputError(
                f"CubeMiner-MBC holds every layer as a full matrix, and {len(rows):,} × {len(columns):,} × "
                f"{shape[0]:,} cells are too many. The method 'slices' gives the same answer."
            )
        cells = np.zeros(shape, np.int64)
        row, column, bits = (
            np.searchsorted(rows, sources),
            np.searchsorted(columns, targets),
            self._layer_bits(),
        )
        for layer in range(len(cells)):
            held = bits[arcs, layer // 64] >> layer % 64 & 1 == 1
            np.bitwise_or.at(cells[layer], (row[held], column[held] // 64), 1 << column[held] % 64)
        if graph.two_sided:
            return Cube(cells, rows, columns, self.min_h, self.min_r, self.min_c, 0, False, False)
        # With uneven bounds the paper loses patterns whose mirror image is cut. So cut at the smaller one.
        smaller, larger = sorted((self.min_r, self.min_c))
        return Cube(cells, rows, columns, self.min_h, smaller, smaller, larger, True, self.lemma_5)
