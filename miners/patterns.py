"""What the miners give back.

Each pattern holds the caller's own names, and beside them the vertex numbers of its `Graph`. Those tell
a row from a column of the same name, and index arrays.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import TYPE_CHECKING, Literal

import numpy as np

if TYPE_CHECKING:
    from miners.graph import Graph
    from miners.itemsets import Itemsets

Link = tuple[int, int]
Lists = tuple[tuple[int, ...], tuple[int, ...], tuple[int, ...]]

# Shares of the pairs inside a biclique's sides that are edges.
COMPLEX_DENSITY = 0.7
SEPARATE_DENSITY = 0.25


class Pattern(ABC):
    """A result that says what it is, so that tables, pictures and exports need not know its kind.

    A new kind is a frozen dataclass with `groups`, `edges` and `score`. Two groups are meant to be linked
    across, and one group within.
    """

    if TYPE_CHECKING:  # a field in one kind, and a property in another

        @property
        def edges(self) -> int:
            """The number of links that it has."""

    @property
    @abstractmethod
    def groups(self) -> Mapping[str, tuple[int, ...]]:
        """Its one or two groups of vertices, by name: sorted vertex numbers."""

    @property
    @abstractmethod
    def score(self) -> float:
        """What results are ranked by."""

    @cached_property
    def vertex_numbers(self) -> tuple[int, ...]:
        return sum(self.groups.values(), ())

    @property
    def in_layers(self) -> Mapping[int, Hashable]:
        """The layers that each have all its links, as names by number. Without any, any layer will do."""
        return {}

    @property
    def shared_items(self) -> Mapping[int, Hashable]:
        """The items that all its vertices carry, as names by number."""
        return {}

    @property
    def properties(self) -> Mapping[str, float | str]:
        """The figures that a table may show, by the names of their columns."""
        return {"edges": self.edges}

    @property
    def lists(self) -> Lists:
        """It as a `Batch` holds it. With the score, this is all that `Search.restore` needs."""
        first, second, *_ = *self.groups.values(), ()
        return first, second, tuple(self.in_layers or self.shared_items)

    def links(self, graph: Graph) -> list[Link]:
        """The links that it has, as pairs of vertex numbers. Those between two groups start in the first."""
        first, *others = self.groups.values()
        return self._across(graph, linked=True) if others else graph.links_among(first)

    def missing_links(self, graph: Graph) -> list[Link]:
        """The links that it lacks, in the form of `links`."""
        first, *others = self.groups.values()
        if others:
            return self._across(graph, linked=False)
        present = set(self.links(graph))
        return [pair for pair in combinations(first, 2) if pair not in present]

    def core(self, graph: Graph) -> Mapping[str, tuple[int, ...]]:
        """The part of `groups` that lacks no link: all of it, for an exact result."""
        return self.groups

    def holds_in(self, graph: Graph, itemsets: Itemsets | None = None) -> bool:
        """Whether this network, with these items, bears it out."""
        distinct = len(set(self.vertex_numbers)) == len(self.vertex_numbers)
        items = list(self.shared_items)
        carried = not items or (
            itemsets is not None and all(np.isin(items, itemsets.of(v)).all() for v in self.vertex_numbers)
        )
        return distinct and carried and 0 < self.edges == len(self.links(graph))

    def _across(self, graph: Graph, linked: bool) -> list[Link]:
        rows, columns = self.groups.values()
        cells = np.all([graph.matrix(rows, columns, layer) for layer in self.in_layers or (None,)], axis=0)
        return [(rows[i], columns[j]) for i, j in np.argwhere(cells == linked).tolist()]


@dataclass(frozen=True)
class Trace:
    """The five steps of cluster and threshold for one cluster, in vertex numbers."""

    minsupport: int
    cluster: tuple[int, ...]  # step 1: C
    neighbours: tuple[int, ...]  # step 2: C′, by falling degree into C
    degrees: tuple[int, ...]  # the degree into C of each of C′
    k: float
    kept: tuple[int, ...]  # step 3: C″, those of a degree above k
    rows: tuple[int, ...]  # step 4: T1
    columns: tuple[int, ...]  # step 5: I2
    failure: str | None  # in plain words, why the cluster gives no result

    @property
    def impurities(self) -> tuple[int, ...]:
        return tuple(sorted(set(self.cluster) - set(self.rows)))

    @property
    def omissions(self) -> tuple[int, ...]:
        return tuple(sorted(set(self.rows) - set(self.cluster)))


@dataclass(frozen=True)
class Biclique(Pattern):
    """Every row is adjacent to every column, in each of `layers` if it was mined from layers.

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import maximal_bicliques
    >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
    >>> best = search.best(1)[0]
    >>> len(best.rows), len(best.columns), best.edges
    (5, 4, 20)
    """

    rows: tuple[Hashable, ...]
    columns: tuple[Hashable, ...]
    layers: tuple[Hashable, ...]
    row_numbers: tuple[int, ...] = field(repr=False)
    column_numbers: tuple[int, ...] = field(repr=False)
    layer_numbers: tuple[int, ...] = field(repr=False)
    inside_edges: tuple[int, int] = field(repr=False)  # among the rows, and among the columns
    trace: Trace | None = field(default=None, repr=False, compare=False)

    @property
    def edges(self) -> int:
        return len(self.rows) * len(self.columns)

    @property
    def score(self) -> int:
        """What results are ranked by: edges, times layers."""
        return self.edges * max(len(self.layers), 1)

    @property
    def groups(self) -> Mapping[str, tuple[int, ...]]:
        return {"rows": self.row_numbers, "columns": self.column_numbers}

    @property
    def in_layers(self) -> Mapping[int, Hashable]:
        return dict(zip(self.layer_numbers, self.layers, strict=True))

    @property
    def properties(self) -> Mapping[str, float | str]:
        return {"edges": self.edges, "density": round(self.density, 3), "kind": self.kind}

    @property
    def lists(self) -> Lists:
        return self.row_numbers, self.column_numbers, self.trace.cluster if self.trace else self.layer_numbers

    @property
    def density(self) -> float:
        """The share of the pairs inside the two sides that are edges: 1 for a split of a clique."""
        return sum(self.inside_edges) / max(sum(self._inside_pairs), 1)

    @property
    def kind(self) -> Literal["dense complex", "separate groups", "mixed"]:
        if self.density >= COMPLEX_DENSITY:
            return "dense complex"
        sides = zip(self.inside_edges, self._inside_pairs, strict=True)
        return "separate groups" if all(e <= SEPARATE_DENSITY * pairs for e, pairs in sides) else "mixed"

    @property
    def _inside_pairs(self) -> list[int]:
        return [len(side) * (len(side) - 1) // 2 for side in (self.rows, self.columns)]


@dataclass(frozen=True)
class ISS(Pattern):
    """A connected set of vertices that all carry `items`, with the number of edges among them.

    Examples
    --------
    >>> import explorer
    >>> explorer.read("example_iss").iss(theta_i=2)[0].vertices
    ('A', 'B', 'C', 'D')
    """

    vertices: tuple[Hashable, ...]
    items: tuple[Hashable, ...]
    edges: int
    vertex_numbers: tuple[int, ...] = field(repr=False)
    item_numbers: tuple[int, ...] = field(repr=False)

    @property
    def score(self) -> int:
        return self.edges

    @property
    def groups(self) -> Mapping[str, tuple[int, ...]]:
        return {"vertices": self.vertex_numbers}

    @property
    def shared_items(self) -> Mapping[int, Hashable]:
        return dict(zip(self.item_numbers, self.items, strict=True))

    def missing_links(self, graph: Graph) -> list[Link]:
        """None: it need only be connected."""
        return []
