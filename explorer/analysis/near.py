"""Vertices that almost belong to a result."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from explorer.dataset import Dataset
from explorer.settings import Settings
from miners.arrays import Array, natural_key
from miners.graph import Graph
from miners.patterns import ISS, Biclique, Pattern

_MOST_LACKING = 2


@dataclass(frozen=True)
class Lack:
    """A missing edge, by the vertex at its other end; or, for an ISS, a missing item."""

    number: int
    name: str
    layers: tuple[str, ...] = ()  # those of a 3D biclique's layers that do not have the edge


@dataclass(frozen=True)
class NearMiss:
    vertex: int
    name: str
    joins: Literal["rows", "columns", "vertices"]
    lacks: tuple[Lack, ...]


def near_misses(dataset: Dataset, settings: Settings, pattern: Pattern) -> list[NearMiss]:
    """The vertices that lack one or two edges to join a biclique, or items to join an ISS; nearest first.

    A near miss has at least half of what it needs, or a side of two would make one of every vertex. In 3D
    an edge is lacking unless all of the result's layers have it. Only a neighbour can join an ISS.
    """
    found = (
        _of_iss(dataset, settings, pattern) if isinstance(pattern, ISS) else _of_biclique(dataset, pattern)
    )
    return sorted(found, key=lambda miss: (len(miss.lacks), natural_key(miss.name)))


def _fewest(needs: int) -> float:
    return max(needs - _MOST_LACKING, needs / 2)


def _is_near(has: Array, needs: int) -> Array:
    return (has >= _fewest(needs)) & (has < needs)


def _matrix(graph: Graph, rows: Sequence[int], columns: Sequence[int], layer: int | None) -> Array:
    """`Graph.matrix` loops over its rows, and one side can have 50,000."""
    return (
        graph.matrix(rows, columns, layer)
        if len(rows) < len(columns)
        else graph.matrix(columns, rows, layer).T
    )


def _surroundings(graph: Graph, vertices: Sequence[int], pattern: Pattern) -> tuple[Array, Array]:
    """The neighbours of these vertices outside the result, and how many of them each is adjacent to."""
    around, links = np.unique(np.concatenate([graph.neighbours(v) for v in vertices]), return_counts=True)
    outside = ~np.isin(around, pattern.vertex_numbers)
    return around[outside], links[outside]


def _of_biclique(dataset: Dataset, biclique: Biclique) -> Iterator[NearMiss]:
    graph, names = dataset.graph, dataset.network.names
    sides: dict[Literal["rows", "columns"], tuple[int, ...]]
    sides = {"rows": biclique.column_numbers, "columns": biclique.row_numbers}
    for joins, partners in sides.items():
        around, links = _surroundings(graph, partners, biclique)
        candidates = around[links >= _fewest(len(partners))].tolist()
        layers: Sequence[int | None] = biclique.layer_numbers or (None,)
        held = np.array([_matrix(graph, partners, candidates, layer) for layer in layers])
        linked = np.logical_and.reduce(held)
        for place in np.flatnonzero(_is_near(linked.sum(axis=0), len(partners))).tolist():
            lacks = tuple(
                Lack(partners[i], names[partners[i]], _absent(biclique, held[:, i, place]))
                for i in np.flatnonzero(~linked[:, place]).tolist()
            )
            yield NearMiss(candidates[place], names[candidates[place]], joins, lacks)


def _absent(biclique: Biclique, held: Array) -> tuple[str, ...]:
    return tuple(str(layer) for place, layer in enumerate(biclique.layers) if not held[place])


def _of_iss(dataset: Dataset, settings: Settings, iss: ISS) -> Iterator[NearMiss]:
    itemsets = settings.itemsets(dataset)
    for vertex in _surroundings(dataset.graph, iss.vertex_numbers, iss)[0].tolist():
        held = np.isin(iss.item_numbers, itemsets.of(vertex))
        if _is_near(held.sum(), len(held)):
            lacks = tuple(Lack(iss.item_numbers[i], str(iss.items[i])) for i in np.flatnonzero(~held))
            yield NearMiss(vertex, dataset.network.names[vertex], "vertices", lacks)
