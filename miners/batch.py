"""Results as arrays, the form in which they stay until someone looks at them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from miners.arrays import Array, offsets

TIE_BITS = 24  # a result's key is its score, shifted left by this much, plus a hash of its vertices


@dataclass(frozen=True, eq=False)
class Batch:
    """Each result has a key and three sorted lists of numbers. The first two are its vertices.

    A biclique has (rows, columns, layers), a clustered one (rows, columns, cluster), and an ISS
    (vertices, nothing, items). List g of result i is `members[ends[3 * i + g] : ends[3 * i + g + 1]]`.
    """

    keys: Array
    ends: Array
    members: Array

    @classmethod
    def of(cls, scores: Sequence[float], results: Sequence[Sequence[Sequence[int]]]) -> Batch:
        """Results from their scores, and three lists of numbers for each."""
        lists = list(chain.from_iterable(results))
        ends = offsets(np.array([len(numbers) for numbers in lists], dtype=np.int64))
        members = np.fromiter(chain.from_iterable(lists), dtype=np.int32)
        return cls(np.array(scores, dtype=np.int64) << TIE_BITS, ends, members)

    @classmethod
    def join(cls, batches: Sequence[Batch]) -> Batch:
        if len(batches) == 1:
            return batches[0]
        parts = [EMPTY, *batches]
        return cls(
            np.concatenate([part.keys for part in parts]),
            offsets(np.concatenate([np.diff(part.ends) for part in parts])),
            np.concatenate([part.members for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.keys)

    @property
    def scores(self) -> Array:
        return self.keys >> TIE_BITS

    @property
    def sizes(self) -> Array:
        """The lengths of the three lists, one row for each result."""
        return np.diff(self.ends).reshape(-1, 3)

    def lists(self, result: int) -> list[Array]:
        return [self.members[self.ends[3 * result + g] : self.ends[3 * result + g + 1]] for g in range(3)]

    def members_of(self, index: int) -> Array:
        """List 0, 1 or 2 of every result, end to end."""
        which = np.repeat(np.tile(np.arange(3, dtype=np.int8), len(self)), self.sizes.ravel())
        return self.members[which == index]

    def take(self, results: Array) -> Batch:
        ends = offsets(self.sizes[results].ravel())
        if ends[-1] > 64 * len(results):  # long results are copied faster one by one
            spans = zip(self.ends[3 * results].tolist(), self.ends[3 * results + 3].tolist(), strict=True)
            return Batch(self.keys[results], ends, np.concatenate([self.members[a:b] for a, b in spans]))
        shifts = np.repeat(self.ends[3 * results] - ends[:-1:3], np.diff(ends[::3]))
        return Batch(self.keys[results], ends, self.members[shifts + np.arange(len(shifts))])

    def span(self, start: int, stop: int) -> Batch:
        ends = self.ends[3 * start : 3 * stop + 1]
        return Batch(self.keys[start:stop], ends - ends[0], self.members[ends[0] : ends[-1]])

    def equals(self, other: Batch) -> bool:
        return np.array_equal(self.ends, other.ends) and np.array_equal(self.members, other.members)

    def ranking(self) -> tuple[Array, Array]:
        """The results from best to worst, and which indexes in that order repeat the result before."""
        order = np.argsort(-self.keys)
        repeats = np.zeros(len(order), dtype=bool)
        tied = np.diff(self.keys[order]) == 0
        edges = np.flatnonzero(np.diff(tied, prepend=False, append=False))
        for start, last in edges.reshape(-1, 2).tolist():  # rare, but for a result that was found twice
            run = sorted((self._vertices(result), result) for result in order[start : last + 1].tolist())
            order[start : last + 1] = [result for _, result in run]
            repeats[start + 1 : last + 1] = [run[i][0] == run[i - 1][0] for i in range(1, len(run))]
        return order, repeats

    def ranked(self, limit: int | None = None) -> Batch:
        """Best first, and each result once."""
        order, repeats = self.ranking()
        return self.take(order[~repeats][:limit])

    def _vertices(self, result: int) -> tuple[int, list[int]]:
        start, middle, stop = self.ends[3 * result : 3 * result + 3].tolist()
        return middle - start, self.members[start:stop].tolist()


EMPTY = Batch(np.empty(0, np.int64), np.zeros(1, np.int64), np.empty(0, np.int32))
