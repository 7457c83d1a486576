"""The items that the vertices of a graph carry."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from miners.arrays import Array, compress_rows, in_range, sorted_distinct
from miners.errors import InputError
from miners.graph import Graph, checked_lists


@dataclass(frozen=True, eq=False, repr=False)
class Itemsets:
    """One sorted list of item numbers for each vertex of a graph; `names[i]` is item i's name."""

    names: Sequence[Hashable]
    indptr: Array
    indices: Array

    def __post_init__(self) -> None:
        indptr, indices = checked_lists(self.indptr, self.indices, len(self.names), "item")
        object.__setattr__(self, "indptr", indptr)
        object.__setattr__(self, "indices", indices)

    @classmethod
    def from_pairs(
        cls, names: Sequence[Hashable], vertex_count: int, vertices: ArrayLike, items: ArrayLike
    ) -> Itemsets:
        """Vertex number `vertices[i]` carries item number `items[i]`. Repeats are dropped."""
        keys = in_range(vertices, vertex_count, "vertex") * len(names) + in_range(items, len(names), "item")
        return cls(names, *compress_rows(sorted_distinct(keys), vertex_count, len(names)))

    @classmethod
    def from_mapping(cls, graph: Graph, items: Mapping[Hashable, Iterable[Hashable]]) -> Itemsets:
        """A vertex that the mapping leaves out has no items; a key that is no vertex is ignored."""
        if any(isinstance(listed, str) for listed in items.values()):
            raise InputError(
                "A vertex's items must be a list or a set: a string would be read as its letters."
            )
        number: dict[Hashable, int] = {}
        pairs = [
            (vertex, number.setdefault(item, len(number)))
            for vertex, name in enumerate(graph.names)
            for item in items.get(name, ())
        ]
        return cls.from_pairs(list(number), graph.vertex_count, *np.reshape(pairs, (-1, 2)).T)

    def of(self, vertex: int) -> Array:
        return self.indices[self.indptr[vertex] : self.indptr[vertex + 1]]
