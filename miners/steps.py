"""What a miner is to the run control: a search, made of tasks that are advanced a step at a time."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, NamedTuple, Self, TypeVar, overload

import numpy as np

from miners.arrays import Array
from miners.batch import EMPTY, Batch
from miners.graph import Graph
from miners.patterns import Pattern

P = TypeVar("P", bound=Pattern, covariant=True)
MAX_KEY = (1 << 63) - 1  # no result's key is as high


class StepLimits(NamedTuple):
    """What is asked of one step."""

    min_key: int  # results with a lower key are counted, but not wanted
    prune: bool  # they need not even be counted
    seconds: float  # roughly

    @property
    def budget(self) -> int:
        """Kernels cannot read a clock. They add up estimated nanoseconds."""
        return int(self.seconds * 1e9)


@dataclass(frozen=True, eq=False)
class Task:
    """A part of a search that is still to do. It can be sent to another machine, and run twice."""

    share: float  # of the whole search, for the progress bar
    is_seed: ClassVar[bool] = False  # its results are early guesses, which other tasks will find again

    def split(self) -> Sequence[Task]:
        return (self,)


@dataclass(frozen=True, eq=False)
class Walk(Task):
    """A part of a depth-first search. `path` has a row for each open level: its (next, end) children.

    Every level but the last is inside its child `next - 1`, which a kernel makes again to go on.
    """

    path: Array

    @classmethod
    def over(cls, roots: int, share: float, *details: Any) -> Self:
        return cls(share, np.array([[0, roots]], dtype=np.int64), *details)

    def split(self) -> Sequence[Self]:
        waiting = self.path[:, 1] - self.path[:, 0]
        waiting[-1] -= 1  # the last level keeps one child, or the first part would be empty
        if not waiting.any():
            return (self,)
        depth = int(np.flatnonzero(waiting)[0])
        return self._cut(depth, (int(waiting[depth]) + 1) // 2)

    def paused_at(self, path: Array) -> tuple[list[Self], list[Self]]:
        """What is left, as (soon, later). Untouched roots go first, so that no region starves the rest."""
        inside_root, untouched = len(path) > 1, int(path[0, 1] - path[0, 0])
        before = _unfinished(self.path, 0)
        rest = replace(self, path=path, share=self.share * _unfinished(path, 0) / before)
        if not (inside_root and untouched):
            return ([], [rest]) if inside_root else ([rest], [])
        current, others = rest._cut(0, untouched)
        if before - untouched > 1:
            return [others], [current]
        *near, far = others.split()  # one root took the whole step, and its neighbours may be as heavy
        return [far], [*near, current]

    def _cut(self, depth: int, count: int) -> tuple[Self, Self]:
        """Give the last `count` children at `depth` to a task of their own."""
        end = int(self.path[depth, 1])
        kept, given = self.path.copy(), self.path[: depth + 1].copy()
        kept[depth, 1] = given[depth, 0] = end - count
        share = self.share * count / _unfinished(self.path, depth)
        return replace(self, path=kept, share=self.share - share), replace(self, path=given, share=share)


def _unfinished(path: Array, depth: int) -> int:
    """The children at this depth that are not begun, and the one that the search is inside, if any."""
    waiting = int(path[depth, 1] - path[depth, 0])
    return waiting + 1 if depth + 1 < len(path) else waiting


class StepResult(NamedTuple):
    """What one step gave."""

    batch: Batch = EMPTY
    found: int = 0  # results, in the batch or not
    soon: Sequence[Task] = ()  # what is left of the task, to be taken up next
    later: Sequence[Task] = ()  # what is left, to wait until the other parts have had a turn
    skipped: bool = False  # pruning left results uncounted
    interim: Any = None  # what is no result yet, for the run's `Plan`


class Stepper(ABC, Generic[P]):
    """The part of a `Search` that a `Run` drives."""

    graph: Graph
    method: str  # the name of the algorithm that runs
    exhaustive: ClassVar[bool] = True  # whether a complete run lists every pattern there is

    @abstractmethod
    def tasks(self) -> Sequence[Task]:
        """The tasks to start from. This must be quick."""

    @abstractmethod
    def step(self, task: Any, demand: StepLimits) -> StepResult:
        """Advance a task within the limits in `demand`. Steps run on several threads at once."""

    @abstractmethod
    def pattern(self, batch: Batch, result: int) -> P:
        """One result, in the caller's names."""

    @abstractmethod
    def warmup_search(self) -> Stepper[P]:
        """A tiny search that calls the same kernels, so that compiling is not taken for mining."""

    def release(self) -> None:
        """Let go of the memory that steps have kept."""

    def plan(self) -> Plan:
        """The state of one run. A search has none itself, so that it can serve several runs at once."""
        return Plan(self)

    def parts(self) -> Sequence[Stepper[Any]]:
        """The searches whose kernels its steps call."""
        return (self,)


class Plan:
    """Leads a run through its stages. It stays with the run, and never goes to a worker.

    Most searches have one stage, whose steps give final results. They need no subclass.
    """

    holds_results = False  # whether it has `held_results`
    counts_all = True  # whether the count is exact once it is through
    least_count = 0  # results that it knows of, whether or not steps have counted them

    def __init__(self, stepper: Stepper[Any]) -> None:
        self.stepper = stepper

    def first_tasks(self) -> Sequence[Task]:
        """Asked at the start of each pass. This must be quick."""
        return self.stepper.tasks()

    def collect(self, interim: Any) -> None:
        """Take the `interim` of a step. Calls come from several threads, in any order."""

    def next_tasks(self) -> Sequence[Task]:
        """Asked when every task is done. None ends the pass."""
        return ()

    def held_results(self) -> Batch:
        """The results that no step gave. Asked once, when the first pass is through or cut short."""
        return EMPTY


@dataclass(frozen=True, eq=False, repr=False)
class Results(Sequence[P]):
    """A list of patterns, each made only when it is looked at."""

    search: Stepper[P]
    batch: Batch

    def __len__(self) -> int:
        return len(self.batch)

    @overload
    def __getitem__(self, index: int) -> P: ...
    @overload
    def __getitem__(self, index: slice) -> Results[P]: ...
    def __getitem__(self, index: int | slice) -> P | Results[P]:
        if isinstance(index, slice):
            return Results(self.search, self.batch.take(np.arange(len(self))[index]))
        return self.search.pattern(self.batch, range(len(self))[index])

    def __repr__(self) -> str:
        return f"<{len(self)} results>"
