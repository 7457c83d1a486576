"""The stages of a community search: find seeds, grow them in rounds, and choose among the candidates."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np

from miners.arrays import Array
from miners.batch import EMPTY, Batch
from miners.communities.candidates import Candidates
from miners.communities.seeds import Seeds
from miners.kernels.communities.evidence import Model
from miners.steps import Plan, Stepper, Task

_SEEDING_SHARE = 0.2  # of the work, for the progress bar
_SPLIT_SEEDS = 32  # fewer are not worth sharing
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
        if len(self.seeds) < _SPLIT_SEEDS:
            return (self,)
        return [replace(self, share=self.share / 2, seeds=half) for half in np.array_split(self.seeds, 2)]


class Grown(NamedTuple):
    candidates: Candidates
    costs: Array  # see `cost_by_class`


class CommunityPlan(Plan):
    """A round depends only on the rounds before it, so the answer is the same for any number of workers.

    `finish` makes the results out of the ranked candidates.
    """

    holds_results = True

    def __init__(
        self, stepper: Stepper[Any], model: Callable[[], Model], finish: Callable[[Candidates], Batch]
    ) -> None:
        super().__init__(stepper)
        self._model, self._finish = model, finish
        self._found_seeds: list[Array] = []
        self._seeds: Seeds | None = None
        self._candidates: list[Candidates] = []
        self._costs: list[Array] = []

    def first_tasks(self) -> Sequence[Task]:
        return [FindSeeds(_SEEDING_SHARE, 0, self.stepper.graph.vertex_count)]

    def collect(self, interim: Array | Grown) -> None:
        if isinstance(interim, Grown):
            self._candidates.append(interim.candidates)
            self._costs.append(interim.costs)
        else:
            self._found_seeds.append(interim)

    def next_tasks(self) -> Sequence[Task]:
        if self._seeds is None:
            self._seeds, self._found_seeds = Seeds(self._model(), np.concatenate(self._found_seeds)), []
        if self._seeds.are_used_up:
            return ()
        seeds, share = self._seeds.next_round(self._ranked(), self._costs)
        parts = np.array_split(seeds, -(-len(seeds) // _SEEDS_PER_TASK))
        return [GrowSeeds((1 - _SEEDING_SHARE) * share / len(parts), part) for part in parts]

    def held_results(self) -> Batch:
        candidates = self._ranked()
        results = self._finish(candidates) if len(candidates.evidences) else EMPTY
        self.least_count = len(results)
        return results

    def _ranked(self) -> Candidates:
        self._candidates = [Candidates.ranked(self._candidates)]
        return self._candidates[0]
