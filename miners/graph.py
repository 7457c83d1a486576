"""The graph type that every miner works on."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from miners.arrays import (
    Array,
    checked_lists,
    compress_rows,
    in_range,
    natural_key,
    run_starts,
    sorted_distinct,
    sorted_with_order,
)
from miners.arrays import offsets as offsets
from miners.errors import InputError

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class VertexNumber:
    """Stands for a vertex where its name would not do, as when a row and a column share one."""

    number: int


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An undirected graph without loops or repeated edges, as sorted adjacency lists.

    Vertices are numbered from 0, and `names[v]` is what the caller calls vertex v. In a two-sided graph
    the first `row_count` vertices are the rows and the rest the columns; a row and a column may share a
    name. In a layered graph, bit h of `layer_bits[i]` says that layer h has the edge at `indices[i]`.
    `weights[i]` is the confidence in that edge, if there is one: on any scale, and higher is better.

    Build one with `from_edges` or `from_networkx`.
    """

    names: Sequence[Hashable]
    indptr: Array
    indices: Array
    row_count: int | None = None
    layer_names: tuple[Hashable, ...] = ()
    layer_bits: Array | None = None
    weights: Array | None = None

    def __post_init__(self) -> None:
        """Kernels check no index, and count on finding each edge from both of its ends."""
        size = len(self.names)
        indptr, indices = checked_lists(self.indptr, self.indices, size, "vertex")
        if len(indptr) != size + 1:
            raise InputError("indptr must have one entry more than there are names.")
        object.__setattr__(self, "indptr", indptr)
        object.__setattr__(self, "indices", indices)
        sources = self.arc_sources()
        up, down = sources < indices, sources > indices
        backward = indices[down].astype(np.int64) * size + sources[down]
        forward = sources[up].astype(np.int64) * size + indices[up]
        if 2 * len(forward) != len(indices) or not np.array_equal(forward, np.sort(backward)):
            raise InputError("Each edge must be in the lists of both its ends, and none may be a loop.")
        _check_sides(size, self.row_count, sources, indices)
        if self.layer_bits is not None:
            self._check_layers(self.layer_bits)
        if self.weights is not None and np.shape(self.weights) != indices.shape:
            raise InputError("weights must have a number for each entry of indices.")

    def _check_layers(self, bits: Array) -> None:
        words, used = -(-len(self.layer_names) // 64), len(self.layer_names) % 64
        fits = np.shape(bits) == (len(self.indices), words) and bits.dtype in (np.uint64, np.int64)
        if not fits or (used and (bits[:, -1].astype(np.uint64) >> np.uint64(used)).any()):
            raise InputError("layer_bits must have a row for each entry of indices, and a bit a layer.")

    @classmethod
    def from_edges(
        cls,
        names: Sequence[Hashable],
        sources: ArrayLike,
        targets: ArrayLike,
        *,
        row_count: int | None = None,
        layers: ArrayLike | None = None,
        layer_names: Sequence[Hashable] = (),
        weights: ArrayLike | None = None,
    ) -> Graph:
        """Edge i joins vertices `sources[i]` and `targets[i]`, in layer number `layers[i]` if given.

        Loops and repeats are dropped. A repeated edge keeps the highest of its `weights`; NaN is unknown.
        """
        size = len(names)
        first, second = in_range(sources, size, "vertex"), in_range(targets, size, "vertex")
        if any(each is not None and np.shape(each) != first.shape for each in (second, layers, weights)):
            raise InputError("sources, targets, layers and weights must have one entry for each edge.")
        _check_sides(size, row_count, first, second)
        if row_count is not None and weights is not None and layers is None and _row_by_row(first, second):
            indptr, indices, both = _lists_of_matrix(size, first, second, np.asarray(weights, dtype=float))
            return cls._unchecked(names, indptr, indices, row_count, tuple(layer_names), None, both)
        proper = first != second
        first, second = first[proper], second[proper]
        arcs = np.concatenate((first * size + second, second * size + first))
        if weights is None:
            distinct, best = sorted_distinct(arcs), None
        else:
            distinct, best = _heaviest(arcs, np.asarray(weights, dtype=float)[proper])
        bits = None
        if layers is not None:
            layer = np.tile(in_range(layers, len(layer_names), "layer")[proper], 2)
            bits = np.zeros((len(distinct), (len(layer_names) + 63) // 64), dtype=np.uint64)
            flags = np.uint64(1) << (layer % 64).astype(np.uint64)
            np.bitwise_or.at(bits, (np.searchsorted(distinct, arcs), layer // 64), flags)
        indptr, indices = compress_rows(distinct, size, size)
        return cls._unchecked(names, indptr, indices, row_count, tuple(layer_names), bits, best)

    @classmethod
    def _unchecked(cls, *values: object) -> Graph:
        """For a graph that is sound as it is made, since checking it would take a second sort."""
        graph = object.__new__(cls)
        vars(graph).update(zip((each.name for each in fields(Graph)), values, strict=True))
        return graph

    @classmethod
    def from_networkx(
        cls, graph: nx.Graph, *, rows: Iterable[Hashable] | None = None, layer: str | None = None
    ) -> Graph:
        """Convert any networkx graph, ignoring direction.

        The graph is two-sided if `rows` lists its first side, or if every node has networkx's
        `bipartite` attribute (0 for rows). `layer` names the edge attribute that holds an edge's layer;
        use a MultiGraph for an edge that is in several.
        """
        sides = dict(graph.nodes(data="bipartite"))
        if rows is None and sides and all(side in (0, 1) for side in sides.values()):
            rows = [node for node, side in sides.items() if side == 0]
        first_side = set() if rows is None else set(rows)
        if unknown := first_side.difference(graph):
            raise InputError(f"The row {unknown.pop()!r} is not in the graph.")
        names = sorted(graph, key=lambda node: node not in first_side)
        number = {node: v for v, node in enumerate(names)}
        ends = np.array([(number[a], number[b]) for a, b in graph.edges()], dtype=np.int64).reshape(-1, 2)
        layers, layer_names = None, []
        if layer is not None:
            labels = [label for _, _, label in graph.edges(data=layer)]
            if None in labels:
                raise InputError(f"Every edge needs the attribute {layer!r}, which names its layer.")
            layer_names = sorted(set(labels), key=natural_key)
            layer_number = {label: h for h, label in enumerate(layer_names)}
            layers = [layer_number[label] for label in labels]
        row_count = None if rows is None else len(first_side)
        return cls.from_edges(names, *ends.T, row_count=row_count, layers=layers, layer_names=layer_names)

    @property
    def vertex_count(self) -> int:
        return len(self.names)

    @property
    def edge_count(self) -> int:
        """Distinct pairs, all layers together."""
        return len(self.indices) // 2

    @property
    def two_sided(self) -> bool:
        return self.row_count is not None

    @cached_property
    def degrees(self) -> Array:
        return np.diff(self.indptr)

    def neighbours(self, vertex: int) -> Array:
        return self.indices[self.indptr[vertex] : self.indptr[vertex + 1]]

    def arc_sources(self) -> Array:
        """The vertex whose list each entry of `indices` belongs to."""
        return np.repeat(np.arange(self.vertex_count, dtype=np.int32), self.degrees)

    owners = arc_sources  # its released name

    def edges(self, layer: int | None = None) -> tuple[Array, Array]:
        """Each edge once, as (lower ends, higher ends): of one layer, or of all together."""
        sources = self.arc_sources()
        wanted = sources < self.indices
        if layer is not None:
            wanted &= self._in_layer(layer, slice(None))
        return sources[wanted], self.indices[wanted]

    def matrix(self, rows: Sequence[int], columns: Sequence[int], layer: int | None = None) -> Array:
        """The Boolean adjacency matrix of these vertices: in one layer, or in any."""
        if len(rows) > max(len(columns), 1):  # the loop is over the shorter side, as one can have 50,000
            return self.matrix(columns, rows, layer).T
        wanted = np.asarray(columns, dtype=self.indices.dtype)
        cells = np.zeros((len(rows), len(wanted)), dtype=bool)
        for index, row in enumerate(rows):
            span = slice(self.indptr[row], self.indptr[row + 1])
            around = self.indices[span] if layer is None else self.indices[span][self._in_layer(layer, span)]
            if len(around):
                cells[index] = around.take(around.searchsorted(wanted), mode="clip") == wanted
        return cells

    def links_among(self, vertices: Sequence[int]) -> list[tuple[int, int]]:
        """The edges between these vertices, each as (lower end, higher end)."""
        inside = set(vertices)
        return [(a, b) for a in sorted(inside) for b in self.neighbours(a).tolist() if a < b and b in inside]

    def numbers(self, names: Iterable[Hashable]) -> tuple[int, ...]:
        """The vertices with these names. A name on both sides of a two-sided graph means its row."""
        try:
            return tuple(self._number_of[name] for name in names)
        except KeyError as missing:
            raise InputError(f"The graph has no vertex {missing.args[0]!r}.") from None

    def required(self, containing: Iterable[Hashable]) -> tuple[int, ...]:
        """The vertices that a miner's `containing` asks for, by name or as `VertexNumber`."""
        if isinstance(containing, str):
            raise InputError(f"containing takes a list of vertices, such as [{containing!r}].")
        vertices = {v.number if isinstance(v, VertexNumber) else self.numbers([v])[0] for v in containing}
        return tuple(in_range(sorted(vertices), self.vertex_count, "vertex").tolist())

    @cached_property
    def _number_of(self) -> dict[Hashable, int]:
        return {self.names[v]: v for v in reversed(range(self.vertex_count))}

    def _in_layer(self, layer: int, span: slice) -> Array:
        if self.layer_bits is None:
            raise InputError("The graph has no layers.")
        return (self.layer_bits[span, layer // 64] >> np.uint64(layer % 64)) & np.uint64(1) == 1

    def __repr__(self) -> str:
        return f"<Graph of {self.vertex_count} vertices and {self.edge_count} edges>"


def _row_by_row(rows: Array, columns: Array) -> bool:
    """Whether the edges of a two-sided graph come as the cells of its matrix do: in order, and each once."""
    if not len(rows) or (rows[1:] < rows[:-1]).any() or rows[-1] >= columns.min():
        return False
    return bool(((rows[1:] > rows[:-1]) | (columns[1:] > columns[:-1])).all())


def _lists_of_matrix(size: int, rows: Array, columns: Array, weights: Array) -> tuple[Array, Array, Array]:
    """indptr, indices and weights. Only the columns' lists need sorting, which halves the time and memory."""
    order = sorted_with_order(columns)[1]
    indptr = offsets(np.bincount(rows, minlength=size) + np.bincount(columns, minlength=size))
    indices = np.concatenate((columns, rows.astype(np.int32)[order]), dtype=np.int32)
    return indptr, indices, np.concatenate((weights, weights[order]))


def _heaviest(arcs: Array, weights: Array) -> tuple[Array, Array]:
    """The distinct arcs in order, each with its highest weight. `arcs` lists every edge, then its reverse."""
    ordered, order = sorted_with_order(arcs)
    given = weights.take(order, mode="wrap")
    starts = run_starts(ordered)
    if len(starts) == len(arcs):
        return ordered, given
    return ordered[starts], np.fmax.reduceat(given, starts)


def _check_sides(size: int, row_count: int | None, sources: Array, targets: Array) -> None:
    if row_count is None:
        return
    if not 0 <= row_count <= size:
        raise InputError(f"row_count must be from 0 to {size}, the number of names.")
    if np.any((sources < row_count) == (targets < row_count)):
        raise InputError("In a two-sided graph every edge must join a row to a column.")
