"""Where the steps of a search are carried out."""

from __future__ import annotations

import gc
from abc import abstractmethod
from contextlib import AbstractContextManager
from typing import Any

from miners.steps import StepLimits, Stepper, StepResult, Task

_MOST_THREADS = 256
_compiled: set[type] = set()


class Executor(AbstractContextManager["Executor"]):
    lanes: int  # how many steps may be under way at once
    longest_step: float  # in seconds

    @abstractmethod
    def step(self, task: Task, demand: StepLimits) -> StepResult: ...

    def __exit__(self, *_: object) -> None:
        """Nothing to release, unless a subclass has."""


class Threads(Executor):
    """Each step runs on the thread that asks for it."""

    longest_step = 0.02

    def __init__(self, search: Stepper[Any], workers: int) -> None:
        compile_kernels(search)
        self._search, self.lanes = search, min(workers, _MOST_THREADS)

    def step(self, task: Task, demand: StepLimits) -> StepResult:
        return self._search.step(task, demand)


def compile_kernels(search: Stepper[Any]) -> None:
    """Compile the search's kernels, or load them from the cache, unless this process has already."""
    for part in search.parts():
        if type(part) in _compiled:
            continue
        was_collecting = gc.isenabled()
        gc.disable()  # the compiler makes millions of objects, and scanning them takes a tenth of its time
        try:
            _run_through(part.warmup_search())
        finally:
            if was_collecting:
                gc.enable()
        _compiled.add(type(part))


def _run_through(search: Stepper[Any]) -> None:
    plan = search.plan()
    tasks = list(plan.first_tasks())
    while tasks or (tasks := list(plan.next_tasks())):
        outcome = search.step(tasks.pop(), StepLimits(min_key=0, prune=False, seconds=0))
        tasks += [*outcome.soon, *outcome.later]
        if outcome.interim is not None:
            plan.collect(outcome.interim)
        if len(outcome.batch):
            search.pattern(outcome.batch, 0)
    plan.held_results()
