"""Vertices that almost belong to a result."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from explorer.dataset import Dataset
from explorer.settings import Settings
from miners import Graph, Pattern
from miners.arrays import Array, natural_key

_MOST_LACKING = 2


@dataclass(frozen=True)
class MissingLink:
    """A missing edge, by the vertex at its other end; or, for an ISS, a missing item."""

    number: int
    name: str
    layers: tuple[str, ...] = ()  # those of a 3D biclique's layers that do not have the edge


Lack = MissingLink  # its released name


@dataclass(frozen=True)
class NearMiss:
    vertex: int
    name: str
    joins: str  # one of the result's groups, such as "rows"
    lacks: tuple[MissingLink, ...]


def near_misses(dataset: Dataset, settings: Settings, pattern: Pattern) -> list[NearMiss]:
    """The vertices that lack one or two edges to join a biclique, or items to join an ISS; nearest first.

    A near miss has at least half of what it needs, or a side of two would make one of every vertex. In 3D
    an edge is lacking unless all of the result's layers have it. Only a neighbour can join an ISS.
    """
    found = _by_items(dataset, settings, pattern) if pattern.shared_items else _by_links(dataset, pattern)
    return sorted(found, key=lambda miss: (len(miss.lacks), natural_key(miss.name)))


def _fewest(needs: int) -> float:
    return max(needs - _MOST_LACKING, needs / 2)


def _is_near(has: Array, needs: int) -> Array:
    return (has >= _fewest(needs)) & (has < needs)


def _surroundings(graph: Graph, vertices: Sequence[int], pattern: Pattern) -> tuple[Array, Array]:
    """The neighbours of these vertices outside the result, and how many of them each is adjacent to."""
    around, links = np.unique(np.concatenate([graph.neighbours(v) for v in vertices]), return_counts=True)
    outside = ~np.isin(around, pattern.vertex_numbers)
    return around[outside], links[outside]


def _by_links(dataset: Dataset, pattern: Pattern) -> Iterator[NearMiss]:
    graph, names = dataset.graph, dataset.network.names
    layers: Sequence[int | None] = tuple(pattern.in_layers) or (None,)
    for joins, partners in zip(pattern.groups, reversed(list(pattern.groups.values())), strict=True):
        around, links = _surroundings(graph, partners, pattern)
        candidates = around[links >= _fewest(len(partners))].tolist()
        held = np.array([graph.matrix(partners, candidates, layer) for layer in layers])
        linked = np.logical_and.reduce(held)
        for index in np.flatnonzero(_is_near(linked.sum(axis=0), len(partners))).tolist():
            lacks = tuple(
                MissingLink(partners[i], names[partners[i]], _absent(pattern, held[:, i, index]))
                for i in np.flatnonzero(~linked[:, index]).tolist()
            )
            yield NearMiss(candidates[index], names[candidates[index]], joins, lacks)


def _absent(pattern: Pattern, held: Array) -> tuple[str, ...]:
    return tuple(str(layer) for index, layer in enumerate(pattern.in_layers.values()) if not held[index])


def _by_items(dataset: Dataset, settings: Settings, pattern: Pattern) -> Iterator[NearMiss]:
    itemsets, items = settings.itemsets(dataset), np.array(list(pattern.shared_items))
    for vertex in _surroundings(dataset.graph, pattern.vertex_numbers, pattern)[0].tolist():
        held = np.isin(items, itemsets.of(vertex))
        if _is_near(held.sum(), len(held)):
            lacks = tuple(MissingLink(item, str(itemsets.names[item])) for item in items[~held].tolist())
            yield NearMiss(vertex, dataset.network.names[vertex], next(iter(pattern.groups)), lacks)
