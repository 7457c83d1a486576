"""Vertices that almost belong to a result."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import overload

import numpy as np

from explorer.analysis.name_order import name_ranks
from explorer.dataset import Dataset
from explorer.settings import Settings
from miners import Graph, Pattern
from miners.arrays import Array

_MOST_LACKING, _MOST_KEPT = 2, 256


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


@dataclass(frozen=True, eq=False)
class NearMisses(Sequence[NearMiss]):
    """Each is made only when it is looked at, since a hub in a result brings tens of thousands."""

    vertices: Array
    joins: Array  # the name of the group for each
    numbers: Array  # what `make` calls each
    make: Callable[[int], NearMiss]

    @classmethod
    def of(cls, misses: Sequence[NearMiss]) -> NearMisses:
        if isinstance(misses, NearMisses):
            return misses
        vertices = np.array([miss.vertex for miss in misses], dtype=np.int64)
        joins = np.array([miss.joins for miss in misses], dtype=str)
        return cls(vertices, joins, np.arange(len(misses)), misses.__getitem__)

    def __len__(self) -> int:
        return len(self.numbers)

    @overload
    def __getitem__(self, index: int) -> NearMiss: ...

    @overload
    def __getitem__(self, index: slice) -> NearMisses: ...

    def __getitem__(self, index: int | slice) -> NearMiss | NearMisses:
        return self.chosen(index) if isinstance(index, slice) else self.make(int(self.numbers[index]))

    def chosen(self, which: Array | slice) -> NearMisses:
        return replace(
            self, vertices=self.vertices[which], joins=self.joins[which], numbers=self.numbers[which]
        )


def near_misses(dataset: Dataset, settings: Settings, pattern: Pattern) -> list[NearMiss]:
    """The vertices that lack one or two links to join a result, or one or two of its shared items.

    A near miss has at least half of what it needs, or a side of two would make one of every vertex. In 3D
    a link is lacking unless all of the result's layers have it. Only a neighbour can join an ISS.

    Parameters
    ----------
    dataset, settings
        What the result was mined from, and how.
    pattern
        The result.

    Returns
    -------
    The nearest first, and then by name.

    Examples
    --------
    >>> from explorer.dataset import Inputs, load
    >>> from explorer.readers import Source
    >>> dataset = load(Inputs((Source.from_text("a x\\na y\\nb x\\nb y\\nc x\\n"),)))
    >>> settings = Settings.of("bicliques", {"ms": 2})
    >>> (miss,) = near_misses(dataset, settings, settings.search(dataset).best(1)[0])
    >>> miss.name, miss.lacks[0].name
    ('c', 'y')
    """
    return list(lazy_near_misses(dataset, settings, pattern))


def lazy_near_misses(dataset: Dataset, settings: Settings, pattern: Pattern) -> NearMisses:
    """The same, for those who look at only the first few."""
    found, lacking = (
        _by_items(dataset, settings, pattern) if pattern.shared_items else _by_links(dataset, pattern)
    )
    return found.chosen(np.lexsort((name_ranks(dataset.network, found.vertices), lacking)))


def _fewest(needs: int) -> float:
    return max(needs - _MOST_LACKING, needs / 2)


def _is_near(has: Array, needs: int) -> Array:
    return (has >= _fewest(needs)) & (has < needs)


def _surroundings(graph: Graph, vertices: Sequence[int], pattern: Pattern) -> tuple[Array, Array]:
    """The neighbours of these vertices outside the result, and how many of them each is adjacent to."""
    starts, degrees = graph.indptr[list(vertices)], graph.degrees[list(vertices)]
    arcs = np.repeat(starts - (np.cumsum(degrees) - degrees), degrees) + np.arange(degrees.sum())
    links = np.bincount(graph.indices[arcs], minlength=graph.vertex_count)
    links[list(pattern.vertex_numbers)] = 0
    around = np.flatnonzero(links > 0)
    return around, links[around]


def _by_links(dataset: Dataset, pattern: Pattern) -> tuple[NearMisses, Array]:
    """In no order, and with the number of links that each lacks."""
    graph, names = dataset.graph, dataset.network.names
    layers: Sequence[int | None] = tuple(pattern.in_layers) or (None,)
    partners_of = dict(zip(pattern.groups, reversed(list(pattern.groups.values())), strict=True))
    held_of, parts = {}, []
    for group, partners in partners_of.items():
        around, links = _surroundings(graph, partners, pattern)
        candidates = around[links >= _fewest(len(partners))]
        held = held_of[group] = np.array(
            [graph.matrix(partners, candidates.tolist(), each) for each in layers]
        )
        has = held.all(axis=0).sum(axis=0)
        near = np.flatnonzero(_is_near(has, len(partners)))
        parts.append((candidates[near], np.full(len(near), group), near, len(partners) - has[near]))
    vertices, joins, columns, lacking = map(np.concatenate, zip(*parts, strict=True))

    @lru_cache(_MOST_KEPT)  # each picture of a result asks for the same first few
    def make(number: int) -> NearMiss:
        vertex, group = int(vertices[number]), str(joins[number])
        partners, held = partners_of[group], held_of[group][:, :, columns[number]]
        lacks = tuple(
            MissingLink(partners[i], names[partners[i]], _absent(pattern, held[:, i]))
            for i in np.flatnonzero(~held.all(axis=0)).tolist()
        )
        return NearMiss(vertex, names[vertex], group, lacks)

    return NearMisses(vertices, joins, np.arange(len(vertices)), make), lacking


def _absent(pattern: Pattern, held: Array) -> tuple[str, ...]:
    return tuple(str(layer) for index, layer in enumerate(pattern.in_layers.values()) if not held[index])


def _by_items(dataset: Dataset, settings: Settings, pattern: Pattern) -> tuple[NearMisses, Array]:
    itemsets, items, found = settings.itemsets(dataset), np.array(list(pattern.shared_items)), []
    before = np.append(0, np.cumsum(np.isin(itemsets.indices, items)))  # shared items before each entry
    around = _surroundings(dataset.graph, pattern.vertex_numbers, pattern)[0]
    has = before[itemsets.indptr[around + 1]] - before[itemsets.indptr[around]]
    for vertex in around[_is_near(has, len(items))].tolist():
        absent = items[~np.isin(items, itemsets.of(vertex))].tolist()
        lacks = tuple(MissingLink(item, str(itemsets.names[item])) for item in absent)
        found.append(NearMiss(vertex, dataset.network.names[vertex], next(iter(pattern.groups)), lacks))
    return NearMisses.of(found), np.array([len(miss.lacks) for miss in found])
