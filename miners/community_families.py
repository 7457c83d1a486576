"""A sink that gives the results of an exact miner one row for each community."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from miners.arrays import run_starts
from miners.batch import EMPTY, Batch
from miners.biclique_search import BicliqueSearch
from miners.communities.inside import InsideSearch, MineInside
from miners.communities.rows import CommunityRows
from miners.communities.search import dense_communities
from miners.communities.stages import FindSeeds, GrowSeeds
from miners.errors import InputError
from miners.families import FAMILY_OVERLAP, Families, Family
from miners.graph import Graph
from miners.patterns import Biclique
from miners.sinks import Sink
from miners.steps import MAX_KEY, Plan, Results, StepLimits, Stepper, StepResult, Task

_FIRST_ROUND = 64  # communities; each round then doubles their number

# Communities do not depend on the miner's bounds, so a moved slider need not wait for them again.
_known: WeakKeyDictionary[Graph, Batch] = WeakKeyDictionary()


class CommunityFamilies(Sink):
    """One row for each community, strongest first, with the best bicliques that belong to it.

    Every result is an exact, maximal result of the search. It belongs to a community that holds more than
    half of its members: of several, to the one with most of its links. The results that belong to none
    follow, grouped as by `Families`.

    The run finds the communities with the defaults of `dense_communities`, and mines inside each with a
    small, fixed effort, so that a huge one cannot hold up the rest. Then comes the whole search, which
    counts the results and proves the best of each row.

    Parameters
    ----------
    n : int, optional
        How many rows to keep. By default, all.
    overlap, variants
        As in `Families`.
    exact_count : bool
        Without it, the run is complete as soon as `n` communities have a row: the best found, not proven.

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import Run, maximal_bicliques
    >>> graph = nx.disjoint_union_all([nx.complete_graph(8), nx.complete_graph(6), nx.cycle_graph(300)])
    >>> sink = CommunityFamilies()
    >>> Run(maximal_bicliques(graph, 2), sink).wait().count
    144
    >>> [(row.best.edges, row.seen, len(row.community.rows)) for row in sink.results()]
    [(16, 119, 8), (9, 25, 6)]
    """

    takes_seeds = True

    def __init__(
        self,
        n: int | None = None,
        *,
        overlap: float = FAMILY_OVERLAP,
        variants: int = 50,
        exact_count: bool = False,
    ) -> None:
        super().__init__()
        self._others = Families(n, overlap=overlap, variants=variants, exact_count=True)
        self._n, self._depth = MAX_KEY if n is None else int(n), max(variants, 0) + 1
        self._exact_count, self._is_checking = exact_count, False
        self._rows = CommunityRows(EMPTY, 0, self._depth)

    def open(self, search: Stepper[Any]) -> None:
        if not isinstance(search, BicliqueSearch):
            raise InputError("Only bicliques can be listed by community.")
        super().open(search)
        self._others.open(search)
        self._stages = _Stages(search)

    def plan(self) -> Plan:
        return _ByCommunity(self._stages, self)

    def warm_up(self) -> None:
        self._others.warm_up()
        self._rows.homes(EMPTY)

    def add(self, batch: Batch, is_seed: bool) -> None:
        homes = self._rows.homes(batch)
        if not self._is_checking:
            with self._lock:
                self._rows.add(batch, homes, is_seed)
        if self._row_count() < self._n and (homes < 0).any():
            self._others.add(batch.take(np.flatnonzero(homes < 0)), is_seed)
        if self._is_checking:
            self.min_key = self._others.min_key

    def wants_another_pass(self) -> bool:
        """Only the families of the other results can need one."""
        if self._row_count() >= self._n or not self._others.wants_another_pass():
            return False
        self._is_checking, self.prune, self.min_key = True, True, self._others.min_key
        return True

    def close(self, error: Exception | None) -> None:
        self._others.close(error)

    def results(self) -> list[Family]:
        """The rows so far.

        Returns
        -------
        A list of `Family`, each with its `community` or None.

        Examples
        --------
        >>> import networkx as nx
        >>> from miners import Run, maximal_bicliques
        >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
        >>> _ = Run(search, sink := CommunityFamilies(1)).wait()
        >>> len(sink.results())
        1
        """
        with self._lock:
            rows = self._rows
            (kept, homes), seen = rows.kept(), rows.seen.tolist()
        bounds = np.append(run_starts(homes), len(homes))[: min(self._n, len(homes)) + 1].tolist()
        communities = Results(self._stages.communities, rows.communities)
        families = [
            Family(
                Results(self._search, kept.span(start, stop)),
                max(seen[homes[start]], stop - start),
                communities[int(homes[start])],
            )
            for start, stop in pairwise(bounds)
        ]
        room = self._n - len(families)
        return families + self._others.results()[:room] if room else families

    def founders(self) -> Results[Any]:
        """The best result of each row."""
        with self._lock:
            kept, homes = self._rows.kept()
        heads = kept.take(run_starts(homes)[: self._n])
        if room := self._n - len(heads):
            heads = Batch.join([heads, self._others.founders()[:room].batch])
        return Results(self._search, heads)

    def _start_rows(self, communities: Batch) -> None:
        with self._lock:
            self._rows = CommunityRows(communities, self._search.graph.vertex_count, self._depth)

    def _row_count(self, among: int | None = None) -> int:
        return int(np.count_nonzero(self._rows.has_row[:among]))


class _Stages(Stepper[Biclique]):
    """The three searches as one, so that a single run can send all their steps to its workers."""

    def __init__(self, search: BicliqueSearch) -> None:
        self.graph, self.search = search.graph, search
        self.communities, self._inside = dense_communities(search.graph), InsideSearch(search)

    def tasks(self) -> Sequence[Task]:
        return self.search.tasks()

    def step(self, task: Task, demand: StepLimits) -> StepResult:
        if isinstance(task, MineInside):
            return self._inside.step(task, demand)
        return (self.communities if isinstance(task, FindSeeds | GrowSeeds) else self.search).step(
            task, demand
        )

    def pattern(self, batch: Batch, result: int) -> Biclique:
        return self.search.pattern(batch, result)

    def warmup_search(self) -> Stepper[Biclique]:
        return self.search.warmup_search()

    def parts(self) -> Sequence[Stepper[Any]]:
        return self.search, self.communities, *(self._inside.parts() if self.search.exhaustive else ())

    def release(self) -> None:
        self.search.release()
        self.communities.release()


class _ByCommunity(Plan):
    def __init__(self, stages: _Stages, sink: CommunityFamilies) -> None:
        super().__init__(stages)
        self._stages, self._sink = stages, sink
        self._finding: Plan | None = None
        self._communities, self._mined = EMPTY, 0
        self.counts_all = False  # until the whole search starts

    def first_tasks(self) -> Sequence[Task]:
        if self.counts_all:
            return self._stages.tasks()
        if (communities := _known.get(self._stages.graph)) is not None:
            return self._start_rows(communities)
        self._finding = self._stages.communities.plan()
        return _without_shares(self._finding.first_tasks())

    def collect(self, interim: Any) -> None:
        if self._finding:
            self._finding.collect(interim)
        else:
            self._sink.add(interim, is_seed=True)
            self.least_count = max(self.least_count, self._sink._row_count())

    def next_tasks(self) -> Sequence[Task]:
        if not self._finding:
            return () if self.counts_all else self._next_round()
        if tasks := self._finding.next_tasks():
            return _without_shares(tasks)
        communities = _known[self._stages.graph] = self._finding.held_results()
        self._finding = None
        self._stages.communities.release()
        return self._start_rows(communities)

    def _start_rows(self, communities: Batch) -> Sequence[Task]:
        self._sink._start_rows(communities)
        # A result found inside a community need not be among those that a heuristic gives.
        self._communities = communities if self._stages.search.exhaustive else EMPTY
        return self._next_round()

    def _next_round(self) -> Sequence[Task]:
        is_full = self._sink._row_count(self._mined) >= self._sink._n
        if self._mined < len(self._communities) and not is_full:
            start, self._mined = self._mined, min(max(2 * self._mined, _FIRST_ROUND), len(self._communities))
            return [MineInside(0.0, *self._communities.lists(i)[:2]) for i in range(start, self._mined)]
        if is_full and not self._sink._exact_count:
            return ()
        self.counts_all = True
        return self._stages.tasks()


def _without_shares(tasks: Sequence[Task]) -> list[Task]:
    """The progress shown is that of the whole search."""
    return [replace(task, share=0.0) for task in tasks]
