"""What a run does with its results: count them, keep the best, tally their sizes, or pass them on."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from miners.arrays import sorted_distinct
from miners.batch import EMPTY, Batch
from miners.errors import InputError, at_least_one
from miners.patterns import Pattern
from miners.steps import MAX_KEY, Plan, Results, Stepper


class Sink:
    """Serves one run. It may be read from any thread while the run goes on."""

    min_key = 0  # results with a lower key are of no use to it
    prune = False  # nor need they be counted
    takes_seeds = False  # whether it can use results that will come a second time

    def __init__(self) -> None:
        self._lock = threading.Condition()
        self._search: Any = None

    @property
    def floor(self) -> int:
        """The released name of `min_key`."""
        return self.min_key

    def open(self, search: Stepper[Any]) -> None:
        if self._search is not None:
            raise InputError("A sink serves one run. Make a new one.")
        self._search = search

    def plan(self) -> Plan:
        """How the run goes about the search."""
        return self._search.plan()

    def warm_up(self) -> None:
        """Compile the sink's own kernels, if it has any."""

    def add(self, batch: Batch, is_seed: bool) -> None:
        """Take the results of one step."""

    def add_last(self, batch: Batch) -> None:
        """Take the results that a plan held back to the end. This must not wait."""
        if len(batch):
            self.add(batch, is_seed=False)

    def wants_another_pass(self) -> bool:
        """Asked when the search is through. True has it run again."""
        return False

    def close(self, error: Exception | None) -> None:
        """The run is over."""


class Count(Sink):
    """Keeps nothing. The number of results is in the run's status.

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import Run, maximal_bicliques
    >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
    >>> Run(search, Count()).wait().count
    22
    """

    min_key = MAX_KEY


class Best(Sink):
    """Keeps the best results.

    Parameters
    ----------
    n
        How many to keep. None keeps all.
    exact_count
        Skip nothing. Otherwise the search skips what cannot be kept, and its count may be a lower bound.

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import Run, maximal_bicliques
    >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
    >>> Run(search, Best(1, exact_count=True)).wait().count
    22
    """

    takes_seeds = True
    _UNRANKED_MEMBERS = 1 << 23

    def __init__(self, n: int | None, *, exact_count: bool = False) -> None:
        super().__init__()
        self._n, self.prune = None if n is None else at_least_one("n", n), not exact_count
        self._batches: list[Batch] = []
        self._keys = EMPTY.keys  # the n highest, without repeats
        self._unranked = 0

    def add(self, batch: Batch, is_seed: bool) -> None:
        with self._lock:
            if self._n:
                self._keys = sorted_distinct(np.concatenate((self._keys, batch.keys)))[-self._n :]
            if len(self._keys) == self._n:
                self.min_key = int(self._keys[0])
            self._batches.append(batch)
            self._unranked += len(batch.members)
            if self._unranked > max(self._UNRANKED_MEMBERS, len(self._batches[0].members)):
                self._rank()

    def results(self) -> Results[Any]:
        """The best so far, best first.

        Returns
        -------
        A sequence of patterns.

        Examples
        --------
        >>> import networkx as nx
        >>> from miners import Run, maximal_bicliques
        >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
        >>> _ = Run(search, sink := Best(2)).wait()
        >>> [each.edges for each in sink.results()]
        [20, 18]
        """
        with self._lock:
            if self._unranked:
                self._rank()
            return Results(self._search, Batch.join(self._batches))

    def _rank(self) -> None:
        useful = [batch.take(np.flatnonzero(batch.keys >= self.min_key)) for batch in self._batches]
        self._batches, self._unranked = [Batch.join(useful).ranked(self._n)], 0


@dataclass(frozen=True)
class SizeClass:
    """The results of one size: (rows, columns) for bicliques and communities, (vertices, items) for ISSes."""

    size: tuple[int, int]
    count: int
    _best: Results[Any]

    @property
    def best(self) -> Pattern:
        return self._best[0]


class Sizes(Sink):
    """Counts the results of each size, and keeps the best of each.

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import Run, maximal_bicliques
    >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
    >>> _ = Run(search, sink := Sizes()).wait()
    >>> sum(each.count for each in sink.results())
    22
    """

    def __init__(self) -> None:
        super().__init__()
        self._examples, self._counts = EMPTY, np.empty(0, np.int64)

    def add(self, batch: Batch, is_seed: bool) -> None:
        with self._lock:
            pool = Batch.join([self._examples, batch])
            first, second = self._sizes(pool)
            order = np.lexsort((-pool.keys, first << 32 | second))
            starts = np.flatnonzero(np.diff((first << 32 | second)[order], prepend=-1))
            weights = np.concatenate((self._counts, np.ones(len(batch), np.int64)))
            self._examples, self._counts = pool.take(order[starts]), np.add.reduceat(weights[order], starts)

    def results(self) -> list[SizeClass]:
        """The counts so far.

        Returns
        -------
        A `SizeClass` for each size, smallest first.

        Examples
        --------
        >>> import networkx as nx
        >>> from miners import Run, maximal_bicliques
        >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
        >>> _ = Run(search, sink := Sizes()).wait()
        >>> sink.results()[0].size
        (3, 3)
        """
        with self._lock:
            examples, counts = self._examples, self._counts.tolist()
        sizes = zip(*(side.tolist() for side in self._sizes(examples)), strict=True)
        return [
            SizeClass(size, counts[index], Results(self._search, examples.span(index, index + 1)))
            for index, size in enumerate(sizes)
        ]

    def _sizes(self, batch: Batch) -> tuple[Any, Any]:
        sizes = batch.sizes
        return sizes[:, 0], np.where(sizes[:, 1] > 0, sizes[:, 1], sizes[:, 2])


class Stream(Sink):
    """Passes every result on: iterate over it for one `Results` after another.

    The search waits for a slow reader, so memory stays level. A run that ends within two seconds with up
    to 100,000 results gives them in one piece, best first. Longer runs give them as they are found.
    Communities always come in one piece.

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import Run, maximal_bicliques
    >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
    >>> run = Run(search, sink := Stream())
    >>> sum(len(results) for results in sink)
    22
    """

    _HELD_RESULTS, _HELD_SECONDS, _WAITING_MEMBERS = 100_000, 2.0, 8_000_000

    def __init__(self) -> None:
        super().__init__()
        self._waiting: deque[Batch] = deque()
        self._members = self._results = 0
        self._closed = False
        self._error: Exception | None = None

    def add(self, batch: Batch, is_seed: bool) -> None:
        with self._lock:
            self.add_last(batch)
            self._lock.wait_for(lambda: self._closed or not self._is_full())

    def add_last(self, batch: Batch) -> None:
        with self._lock:
            self._waiting.append(batch)
            self._members += len(batch.members)
            self._results += len(batch)
            self._lock.notify_all()

    def close(self, error: Exception | None) -> None:
        with self._lock:
            self._closed, self._error = True, error
            self._lock.notify_all()

    def __iter__(self) -> Iterator[Results[Any]]:
        with self._lock:
            self._lock.wait_for(lambda: self._closed or self._waiting)
            self._lock.wait_for(lambda: self._closed or self._is_full(), self._HELD_SECONDS)
            first = Batch.join([self._pop() for _ in range(len(self._waiting))])
        batch: Batch | None = first.ranked()
        while batch is not None:
            if len(batch):
                yield Results(self._search, batch)
            with self._lock:
                self._lock.wait_for(lambda: self._closed or self._waiting)
                batch = self._pop() if self._waiting else None
        if self._error:
            raise self._error

    def _is_full(self) -> bool:
        return self._results > self._HELD_RESULTS or self._members > self._WAITING_MEMBERS

    def _pop(self) -> Batch:
        batch = self._waiting.popleft()
        self._members -= len(batch.members)
        self._results -= len(batch)
        self._lock.notify_all()
        return batch
