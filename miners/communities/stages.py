"""The stages of a community search: find seeds, grow them in rounds, and choose among the candidates."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from miners.arrays import Array, run_starts, sorted_distinct
from miners.batch import EMPTY, Batch
from miners.communities.candidates import NO_CANDIDATES, Candidates, scrambled
from miners.steps import Plan, Stepper, Task

_SEEDING_SHARE = 0.2  # of the work, for the progress bar
_FIRST_ROUND, _ROUND_GROWTH = 64, 3
_SEEDS_PER_GROUP = 4  # in one round, among the members of a group that is known already
_REGION_RADIUS = 2
_SEEDS_PER_TASK = 20_000


@dataclass(frozen=True, eq=False)
class FindSeeds(Task):
    start: int
    stop: int

    def split(self) -> Sequence[Self]:
        middle, half = (self.start + self.stop) // 2, replace(self, share=self.share / 2)
        return (self,) if middle == self.start else (replace(half, stop=middle), replace(half, start=middle))


@dataclass(frozen=True, eq=False)
class GrowSeeds(Task):
    seeds: Array  # rows of (vertex, partner, whether to grow two groups)

    def split(self) -> Sequence[Self]:
        if len(self.seeds) < 2 * _FIRST_ROUND:
            return (self,)
        return [replace(self, share=self.share / 2, seeds=half) for half in np.array_split(self.seeds, 2)]


class CommunityPlan(Plan):
    """A round depends only on the rounds before it, so the answer is the same for any number of workers.

    `finish` makes the results out of the ranked candidates.
    """

    holds_results = True

    def __init__(self, stepper: Stepper[Any], finish: Callable[[Candidates], Batch]) -> None:
        super().__init__(stepper)
        self._finish, self._vertex_count = finish, stepper.graph.vertex_count
        self._new_seeds: list[Array] = []
        self._seeds = np.empty((0, 3), np.int64)
        self._regions = np.empty(0, np.int64)
        self._done = 0
        self._candidates: list[Candidates] = [NO_CANDIDATES]

    def first_tasks(self) -> Sequence[Task]:
        return [FindSeeds(_SEEDING_SHARE, 0, self._vertex_count)]

    def collect(self, interim: Array | Candidates) -> None:
        if isinstance(interim, Candidates):
            self._candidates.append(interim)
        else:
            self._new_seeds.append(interim)

    def next_tasks(self) -> Sequence[Task]:
        if self._new_seeds:
            self._seeds, self._new_seeds = self._shuffled(np.concatenate(self._new_seeds)), []
            self._regions = self._find_regions()
        due = self._seeds[self._done : max(_ROUND_GROWTH * self._done, _FIRST_ROUND)]
        if not len(due):
            return ()
        self._done += len(due)
        seeds = self._worth_growing(due)
        seeds = seeds[np.argsort(self._regions[seeds[:, 0]], kind="stable")]
        parts = np.array_split(seeds, -(-len(seeds) // _SEEDS_PER_TASK))
        return [GrowSeeds((1 - _SEEDING_SHARE) * len(due) / len(self._seeds) / len(parts), p) for p in parts]

    def held_results(self) -> Batch:
        candidates = self._ranked()
        results = self._finish(candidates) if len(candidates.evidences) else EMPTY
        self.least_count = len(results)
        return results

    def _ranked(self) -> Candidates:
        self._candidates = [Candidates.ranked(self._candidates)]
        return self._candidates[0]

    def _shuffled(self, seeds: Array) -> Array:
        """Each seed once, in a fixed order that spreads every round over the whole graph."""
        lower, higher = np.sort(seeds[:, :2]).T
        codes = sorted_distinct((lower << 31 | higher) << 1 | seeds[:, 2])
        pairs, shapes = np.divmod(codes[np.argsort(scrambled(codes))], 2)
        return np.column_stack((*np.divmod(pairs, 1 << 31), shapes))

    def _find_regions(self) -> Array:
        """A label that nearby vertices tend to share. Seeds that are grown together then share the cache."""
        regions, (first, second, _) = np.arange(self._vertex_count), self._seeds.T
        for _ in range(_REGION_RADIUS):
            np.minimum.at(regions, first, regions[second])
            np.minimum.at(regions, second, regions[first])
        return regions

    def _worth_growing(self, seeds: Array) -> Array:
        """Most seeds inside a known group would only find it again, at a cost that grows with its size."""
        candidates = self._ranked()
        known = candidates.take(np.flatnonzero(candidates.evidences >= 0))
        home, partners_home = known.homes(self._vertex_count)[seeds[:, :2].T]
        shared = np.where(home == partners_home, home, -1)
        order = np.argsort(shared, kind="stable")
        shared = shared[order]
        starts = run_starts(shared)
        turn = np.arange(len(seeds)) - np.repeat(starts, np.diff(starts, append=len(seeds)))
        return seeds[np.sort(order[(shared < 0) | (turn < _SEEDS_PER_GROUP)])]
