"""A sink that keeps the best results that differ from one another."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from typing import Any

import numpy as np

from miners.arrays import Array, offsets
from miners.batch import EMPTY, Batch
from miners.communities.community import Community
from miners.errors import InputError, at_least_one
from miners.kernels.families import assign_families
from miners.patterns import Pattern
from miners.sinks import Sink
from miners.steps import MAX_KEY, Results

FAMILY_OVERLAP = 0.5


@dataclass(frozen=True)
class Family:
    """A result and its near-duplicates, or the results of one community."""

    members: Results[Any]  # the best ones, best first
    seen: int  # how many were seen in all, the best one included
    community: Community | None = None

    @property
    def best(self) -> Pattern:
        return self.members[0]


class Families(Sink):
    """Keeps the `n` best families, or all of them, each with up to `variants` of its other members.

    Going down the ranking, a result joins the family of the first founder whose vertices have a Jaccard
    index above `overlap` with its own. If there is none, it founds a family.

    Results are pooled, and the pool is cut back when it is full. But a better result that comes later can
    unseat a founder, and free a variant that was cut. So if the founders changed after the first cut, the
    search runs again with them in the pool. Each pass settles at least one more; two or three are usual.

    Parameters
    ----------
    n
        How many families to keep. By default, all.
    overlap
        From 0 to 1. A lower value gives fewer, larger families.
    variants
        How many of its other members a family keeps.
    exact_count
        As in `Best`.

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import Run, maximal_bicliques
    >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
    >>> _ = Run(search, sink := Families(3)).wait()
    >>> len(sink.results())
    3
    """

    takes_seeds = True
    _LAST_COMPARISONS = 50_000_000  # about a second's worth, for what is pooled when a run is cut short
    _POOL_RESULTS, _POOL_MEMBERS = 100_000, 3_000_000

    def __init__(
        self,
        n: int | None = None,
        *,
        overlap: float = FAMILY_OVERLAP,
        variants: int = 50,
        exact_count: bool = False,
    ) -> None:
        super().__init__()
        if not 0 <= overlap <= 1:
            raise InputError(f"overlap must be between 0 and 1, not {overlap!r}.")
        self._n = MAX_KEY if n is None else at_least_one("n", n)
        self._spare_n = min(self._n + self._n // 2 + 5, MAX_KEY)  # in case some turn out to be one family
        self._overlap, self._variants = float(overlap), max(operator.index(variants), 0)
        self.prune = not exact_count
        self._pool: list[Batch] = [EMPTY]
        # How many results each entry of the pool stands for. A seed stands for none.
        self._weights: list[Array] = [np.empty(0, np.int64)]
        self._added_results = self._added_members = self._kept_results = 0
        self._founders_at_cut: Batch | None = None
        self._doubtful = False
        self._allowance = np.array([MAX_KEY])
        self._grouped: tuple[Batch, Array, Array] | None = None

    def warm_up(self) -> None:
        self._assign(EMPTY, np.empty(0, np.int64))

    def add(self, batch: Batch, is_seed: bool) -> None:
        with self._lock:
            self._pool.append(batch)
            self._weights.append(np.full(len(batch), 0 if is_seed else 1, np.int64))
            self._grouped = None
            self._added_results += len(batch)
            self._added_members += len(batch.members)
            fullness = max(self._added_results / self._POOL_RESULTS, self._added_members / self._POOL_MEMBERS)
            if fullness > max(1, self._kept_results / self._POOL_RESULTS):
                self._cut()

    def wants_another_pass(self) -> bool:
        with self._lock:
            if self._founders_at_cut is None:
                self._group()  # now, while the time limit applies
                return False
            self._cut()
            if not self._doubtful:
                return False
            self._founders_at_cut, self._doubtful, self.prune = None, False, True
            self._cut()
            self._weights = [np.zeros_like(self._weights[0])]
            return True

    def close(self, error: Exception | None) -> None:
        self._allowance[0] = self._LAST_COMPARISONS

    def results(self) -> list[Family]:
        """The best families so far, best first.

        Returns
        -------
        A list of `Family`.

        Examples
        --------
        >>> import networkx as nx
        >>> from miners import Run, maximal_bicliques
        >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
        >>> _ = Run(search, sink := Families(1)).wait()
        >>> sink.results()[0].best.edges
        20
        """
        with self._lock:
            kept, starts, seen = self._group()
        starts, seen = starts[: min(self._n, len(seen)) + 1], seen[: self._n]
        return [
            Family(Results(self._search, kept.span(start, stop)), max(count, stop - start))
            for start, stop, count in zip(
                starts[:-1].tolist(), starts[1:].tolist(), seen.tolist(), strict=True
            )
        ]

    def founders(self) -> Results[Any]:
        """The best result of each family."""
        with self._lock:
            kept, starts, _ = self._group()
        return Results(self._search, kept.take(starts[:-1][: self._n]))

    def _assign(self, pool: Batch, order: Array) -> Array:
        vertex_count = self._search.graph.vertex_count if self._search else 0
        return assign_families(
            order, pool.ends, pool.members, vertex_count, self._overlap, self._spare_n, self._allowance
        )

    def _group(self) -> tuple[Batch, Array, Array]:
        """The results to keep, family by family; where each family starts; and how many it has seen."""
        if self._grouped is None:
            pool, weights = Batch.join(self._pool), np.concatenate(self._weights)
            order, repeats = pool.ranking()
            weights = np.bincount(np.cumsum(~repeats) - 1, weights[order])
            order = order[~repeats]
            family = self._assign(pool, order)
            order, weights, family = order[family >= 0], weights[family >= 0], family[family >= 0]
            sizes = np.bincount(family)
            seen = np.bincount(family, weights).astype(np.int64)
            by_family = np.argsort(family, kind="stable")
            place_in_family = np.arange(len(family)) - np.repeat(offsets(sizes)[:-1], sizes)
            kept = pool.take(order[by_family[place_in_family <= self._variants]])
            self._grouped = kept, offsets(np.minimum(sizes, self._variants + 1)), seen
        return self._grouped

    def _cut(self) -> None:
        kept, starts, seen = self._group()
        weights = np.zeros(len(kept), np.int64)
        weights[starts[:-1]] = seen
        self._pool, self._weights = [kept], [weights]
        self._added_results, self._added_members, self._kept_results = 0, 0, len(kept)
        founders, before = kept.take(starts[:-1][: self._n]), self._founders_at_cut
        if before is not None:
            self._doubtful |= not founders.equals(before)
        self._founders_at_cut = founders
        self.min_key = int(kept.keys[starts[-2]]) if len(seen) == self._spare_n else 0
