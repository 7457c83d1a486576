"""Cluster and threshold: "Maximal Bi-clique Extraction Problem" (2014)."""

from __future__ import annotations

import hashlib
import math
import time
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import TYPE_CHECKING

import numpy as np

from miners.arrays import Array, in_range, offsets, sorted_distinct
from miners.batch import EMPTY, Batch
from miners.biclique_search import BicliqueSearch, warmup_graph
from miners.errors import InputError, at_least_one
from miners.graph import Graph
from miners.kernels.clusters import band_signatures, common_neighbours, degrees_into
from miners.patterns import Biclique, Trace
from miners.search import Search, as_graph
from miners.steps import StepLimits, StepResult, Task

if TYPE_CHECKING:
    import networkx as nx

_BAND_WIDTHS = (3,) * 32 + (2,) * 32 + (1,) * 32  # purest first: a result keeps its first cluster's trace
_NO_VERTICES = np.empty(0, np.int32)


def clustered_bicliques(
    graph: Graph | nx.Graph,
    minsupport: int,
    *,
    min_c: int = 1,
    threshold: str | float = "midpoint",
    seed: int = 0,
    containing: Iterable[Hashable] = (),
    separate: bool = False,
) -> ClusterAndThreshold:
    """Some maximal bicliques of `minsupport` rows or more, found quickly from clusters of similar rows.

    Every result is a true maximal biclique, and has the `Trace` of the five steps that led to it. But the
    list is not complete.

    Parameters
    ----------
    graph
        A networkx graph, or a `Graph`.
    minsupport
        The least number of rows.
    min_c
        The least number of columns. The paper has no such bound.
    threshold
        The degree k into its cluster that a column must exceed: "midpoint" (between minsupport and the
        largest degree), "gap" (the widest gap between degrees), or a number.
    seed
        The same seed gives the same results.
    containing, separate
        As in `maximal_bicliques`.

    Returns
    -------
    A `Search` for `Biclique`s.

    Examples
    --------
    >>> import networkx as nx
    >>> [b.columns for b in clustered_bicliques(nx.complete_bipartite_graph(5, 2), minsupport=3)]
    [(5, 6)]
    """
    _check_threshold(threshold)
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"seed must be a whole number of 0 or more, not {seed!r}.")
    bounds = at_least_one("minsupport", minsupport), at_least_one("min_c", min_c)
    return ClusterAndThreshold(as_graph(graph), *bounds, threshold, int(seed), containing, separate)


def _check_threshold(threshold: str | float) -> None:
    is_number = isinstance(threshold, Real) and math.isfinite(threshold)
    if not is_number and threshold not in ("midpoint", "gap"):
        raise InputError(f"threshold must be 'midpoint', 'gap' or a number, not {threshold!r}.")


@dataclass(frozen=True, eq=False)
class Bands(Task):
    """The clusters from this one on. They stay one task, so that a result is reported once."""

    band: int
    cluster: int
    reported: frozenset[bytes]


class ClusterAndThreshold(BicliqueSearch):
    """What `clustered_bicliques` returns: a search that can also show its `clusters` and `trace` one."""

    method = "cluster and threshold"
    exhaustive = False

    def __init__(
        self,
        graph: Graph,
        minsupport: int,
        min_c: int,
        threshold: str | float,
        seed: int,
        containing: Iterable[Hashable],
        separate: bool,
    ) -> None:
        super().__init__(graph, minsupport, min_c, containing, separate)
        self.minsupport, self.threshold, self.seed = minsupport, threshold, seed

    def clusters(self) -> Iterator[tuple[int, ...]]:
        """Step 1: the vertex numbers of each cluster, whether or not it gives a result. Some come twice."""
        for band in range(len(_BAND_WIDTHS)):
            yield from (tuple(cluster.tolist()) for cluster in self._band(band))

    def trace(self, cluster: Sequence[int], threshold: str | float | None = None) -> Trace:
        """Steps 2 to 5 for one cluster, with the search's threshold or another."""
        _check_threshold(threshold := self.threshold if threshold is None else threshold)
        members = sorted_distinct(in_range(cluster, self.graph.vertex_count, "vertex")).astype(np.int32)
        neighbours, degrees = self._degrees(members)
        k = self._k(degrees, threshold)
        failure = self._why_no_k(len(members), int(degrees.max(initial=0)), k)
        kept, rows, columns = (
            (_NO_VERTICES,) * 3 if failure else self._close(np.sort(neighbours[degrees > k]))
        )
        if not failure and len(rows) < self.minsupport:
            failure = (
                f"Only {len(rows):,} members have all {len(kept):,} kept partners, and minsupport is "
                f"{self.minsupport}. A higher k keeps fewer partners, which more members share."
            )
        elif not failure and len(columns) < self.min_c:
            failure = f"The members share only {len(columns):,} partners, and min_c is {self.min_c}."
        order = np.lexsort((neighbours, -degrees))
        return Trace(
            minsupport=self.minsupport,
            cluster=tuple(members.tolist()),
            neighbours=tuple(neighbours[order].tolist()),
            degrees=tuple(degrees[order].tolist()),
            k=k,
            kept=tuple(kept.tolist()),
            rows=tuple(rows.tolist()),
            columns=tuple(columns.tolist()),
            failure=failure,
        )

    def tasks(self) -> Sequence[Task]:
        return [Bands(1.0, 0, 0, frozenset())]

    def warmup_search(self) -> Search[Biclique]:
        return ClusterAndThreshold(warmup_graph(), 1, 1, "midpoint", 0, (), False)

    def step(self, task: Bands, demand: StepLimits) -> StepResult:
        deadline, reported = time.perf_counter() + demand.seconds, set(task.reported)
        clusters = self._scratch.shared(("band", task.band), lambda: self._band(task.band))
        batches, count, index = [], 0, task.cluster
        while index < len(clusters) and (index == task.cluster or time.perf_counter() < deadline):
            batch, passed = self._mine(clusters[index], reported, demand.min_key)
            batches.append(batch)
            count, index = count + passed, index + 1
        band, index = (task.band, index) if index < len(clusters) else (task.band + 1, 0)
        rest = Bands(1 - band / len(_BAND_WIDTHS), band, index, frozenset(reported))
        return StepResult(Batch.join(batches), count, [rest] if band < len(_BAND_WIDTHS) else [])

    def pattern(self, batch: Batch, result: int) -> Biclique:
        return replace(super().pattern(batch, result), trace=self.trace(batch.lists(result)[2].tolist()))

    def _third_list_bound(self) -> int:
        return self.graph.vertex_count

    def _mine(self, cluster: Array, reported: set[bytes], min_key: int) -> tuple[Batch, int]:
        neighbours, degrees = self._degrees(cluster)
        k = self._k(degrees, self.threshold)
        if self._why_no_k(len(cluster), int(degrees.max()), k):
            return EMPTY, 0
        _, rows, columns = self._close(neighbours[degrees > k])
        if len(rows) < self.minsupport or len(columns) < self.min_c:
            return EMPTY, 0
        name = hashlib.blake2b(min(rows.tobytes(), columns.tobytes()), digest_size=16).digest()
        if name in reported:
            return EMPTY, 0
        reported.add(name)
        sides = np.concatenate((rows, columns))
        ranked, passed = self._finish(np.array([0, len(rows), len(sides)]), sides.astype(np.uint32), min_key)
        if len(ranked):  # T1 stays the rows, however a general graph's results are otherwise turned
            ends = offsets(np.array([len(rows), len(columns), len(cluster)]))
            ranked = Batch(ranked.keys, ends, np.concatenate((sides, cluster)))
        return ranked, passed

    def _band(self, band: int) -> list[Array]:
        graph = self.graph
        rows = np.flatnonzero(graph.degrees[: graph.row_count]).astype(np.int32)
        shape = _BAND_WIDTHS[band], graph.vertex_count
        hashes = np.random.default_rng([self.seed, band]).integers(1 << 64, size=shape, dtype=np.uint64)
        signatures = band_signatures(graph.indptr, graph.indices, rows, hashes)
        order = np.argsort(signatures)
        ends = np.concatenate(([0], np.flatnonzero(np.diff(signatures[order])) + 1, [len(rows)]))
        large = np.flatnonzero(np.diff(ends) > self.minsupport)
        return [np.sort(rows[order[ends[bucket] : ends[bucket + 1]]]) for bucket in large]

    def _degrees(self, cluster: Array) -> tuple[Array, Array]:
        tally = self._scratch.workspace(lambda _: np.zeros(self.graph.vertex_count, np.int32))
        return degrees_into(self.graph.indptr, self.graph.indices, cluster, tally)

    def _k(self, degrees: Array, threshold: str | float) -> float:
        if not isinstance(threshold, str):
            return float(threshold)
        steps = np.sort(np.append(degrees[degrees > self.minsupport], self.minsupport))
        if threshold == "midpoint" or len(steps) == 1:
            return float(steps[0] + steps[-1]) / 2
        widest = int(np.argmax(np.diff(steps)))
        return float(steps[widest] + steps[widest + 1]) / 2

    def _why_no_k(self, size: int, largest_degree: int, k: float) -> str | None:
        if not size > k > self.minsupport:
            return (
                f"k = {k:g} does not fit this cluster: k must be above minsupport ({self.minsupport}) "
                f"and below the cluster's size ({size})."
            )
        if largest_degree <= k:
            return f"No partner has more than k = {k:g} links into the cluster; the most is {largest_degree}."
        return None

    def _close(self, kept: Array) -> tuple[Array, Array, Array]:
        """C″, T1 = N(C″) and I2 = N(T1)."""
        rows = common_neighbours(self.graph.indptr, self.graph.indices, kept)
        columns = (
            common_neighbours(self.graph.indptr, self.graph.indices, rows) if len(rows) else _NO_VERTICES
        )
        return kept, rows, columns
