"""Where the steps of a search are carried out."""

from __future__ import annotations

import gc
import threading
import time
from abc import abstractmethod
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from typing import Any

from miners.kernels.background import CompileJob, compilers, core_count, share_done
from miners.kernels.compiler import SMALL_ARRAY, rehearse
from miners.sinks import Sink
from miners.steps import StepLimits, Stepper, StepResult, Task

_MOST_THREADS = 256
_LONG_RUN, _LONGEST_WAIT = 1.0, 0.25  # seconds
_jobs_by_type: dict[type, list[CompileJob]] = {}
_cores = threading.Semaphore(core_count())


class Executor(AbstractContextManager["Executor"]):
    lanes: int  # how many steps may be under way at once
    longest_step: float  # in seconds

    @abstractmethod
    def step(self, task: Task, limits: StepLimits) -> StepResult: ...

    def __exit__(self, *_: object) -> None:
        """Nothing to release, unless a subclass has."""


class Threads(Executor):
    """Each step runs on the thread that asks for it.

    A search of a small graph does not wait for kernels that are being compiled in the background. The long
    runs of a process share its cores, so that several of them do not crowd out a new run, or the page.
    """

    longest_step = 0.02

    def __init__(self, search: Stepper[Any], sink: Sink, workers: int) -> None:
        self._search, self.lanes = search, min(workers, _MOST_THREADS)
        self._jobs, self._turn = compile_kernels(search) + compile_sink(sink), threading.Lock()
        if len(search.graph.indices) > SMALL_ARRAY:
            compilers.wait_for(self._jobs)
        self._is_long_from = time.monotonic() + _LONG_RUN

    def step(self, task: Task, limits: StepLimits) -> StepResult:
        if all(job.done.is_set() for job in self._jobs):
            has_a_core = time.monotonic() > self._is_long_from and _cores.acquire(timeout=_LONGEST_WAIT)
            try:
                return self._search.step(task, limits)
            finally:
                if has_a_core:
                    _cores.release()
        with self._turn:  # interpreted steps gain nothing from threads, and would crowd out the page
            return self._search.step(task, limits)


def compile_kernels(search: Stepper[Any]) -> list[CompileJob]:
    """Load or compile the search's kernels, unless this process has already.

    If compiling goes on in the background, this only queues them. Returns their jobs there.
    """
    for part in search.parts():
        if type(part) not in _jobs_by_type:
            with _without_garbage_collection():
                _jobs_by_type[type(part)] = rehearse(partial(_run_through, part.warmup_search()))
    return _jobs_of(search)


def compile_sink(sink: Sink) -> list[CompileJob]:
    """The same for the kernels of a sink that is open."""
    if type(sink) not in _jobs_by_type:
        _jobs_by_type[type(sink)] = rehearse(sink.warm_up)
    return _jobs_by_type[type(sink)]


def share_compiled(search: Stepper[Any], sink: Sink) -> float:
    """How far the background has got with a run's kernels: 1 if it has none of them to compile."""
    return share_done({*_jobs_of(search), *_jobs_by_type.get(type(sink), ())})


def _jobs_of(search: Stepper[Any]) -> list[CompileJob]:
    return [job for part in search.parts() for job in _jobs_by_type.get(type(part), ())]


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """The compiler makes millions of objects, and scanning them takes a tenth of its time."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


def _run_through(search: Stepper[Any]) -> None:
    plan = search.plan()
    tasks = list(plan.first_tasks())
    while tasks or (tasks := list(plan.next_tasks())):
        result = search.step(tasks.pop(), StepLimits(min_key=0, prune=False, seconds=0))
        tasks += [*result.soon, *result.later]
        if result.interim is not None:
            plan.collect(result.interim)
        if len(result.batch):
            search.pattern(result.batch, 0)
    plan.held_results()
