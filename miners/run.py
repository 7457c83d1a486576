"""The run control: one search on several workers, with progress, cancel and a time limit."""

from __future__ import annotations

import threading
import time
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, Self

from miners.errors import InputError, at_least_one
from miners.executors import Executor, Threads, compile_sink, share_compiled
from miners.kernels.background import core_count
from miners.sinks import Sink
from miners.steps import StepLimits, Stepper, StepResult, Task

POLL_SECONDS = 0.05  # on Windows, Ctrl-C cannot interrupt a longer wait
_FIRST_STEP_SECONDS = 0.001  # steps start short, so that bounds and idle workers get their chance early
_SEED_SHARE = 0.15  # of the time, at most
_SEED_DELAY_SECONDS = 0.05  # a run that ends sooner has no use for guesses
_HALVINGS = 6  # of a task, when a worker is idle: most of the work tends to be at its very start
_MOST_WAITING_TASKS = 10_000  # beyond this the search goes depth first, so that the queue stays bounded

Phase = Literal["compiling", "mining", "checking", "complete", "cancelled", "time limit", "failed"]


@dataclass(frozen=True)
class Status:
    """Where a run stands. Whatever it says, every result handed out is a true one."""

    phase: Phase  # "checking" is a further pass that proves the families
    count: int  # results found; a lower bound unless `count_is_exact`
    count_is_exact: bool
    progress: float  # from 0 to 1; a rough guide, as parts of a search differ greatly in size
    seconds: float  # of mining, without compiling
    error: Exception | None = None
    compiled: float = 1.0  # from 0 to 1, while its kernels are compiled in the background

    @property
    def running(self) -> bool:
        return self.phase in ("compiling", "mining", "checking")

    @property
    def complete(self) -> bool:
        """The sink has all it asked for, and its ranking is proven. Otherwise it is partial."""
        return self.phase == "complete"


class Run:
    """Starts mining in the background. As a context manager, a run is cancelled on leaving.

    Parameters
    ----------
    search, sink
        What to mine, and what takes the results. A sink serves one run.
    workers
        The number of threads. By default, one for each core.
    time_limit
        Seconds of mining, after which the run stops and is partial.
    scheduler
        The address of a Dask scheduler, on whose cluster the tasks then run.

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import Count, maximal_bicliques
    >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
    >>> Run(search, Count(), time_limit=60).wait().count
    22
    """

    def __init__(
        self,
        search: Stepper[Any],
        sink: Sink,
        *,
        workers: int | None = None,
        time_limit: float | None = None,
        scheduler: str | None = None,
    ) -> None:
        if time_limit is not None and not time_limit > 0:
            raise InputError(f"time_limit must be more than 0 seconds, not {time_limit!r}.")
        self._workers = core_count() if workers is None else at_least_one("workers", workers)
        self._sink, self._scheduler = sink, scheduler
        self.time_limit = None if time_limit is None else min(time_limit, threading.TIMEOUT_MAX)
        self._changed = threading.Condition()
        self._ended, self._threads_ended = threading.Event(), threading.Event()
        self._phase: Phase = "compiling"
        self._last_phase: Phase | None = None  # put off until the sink has the plan's held results
        self._error: Exception | None = None
        self._tasks: deque[Task] = deque()
        self._seeds: deque[Task] = deque()
        self._busy = self._count = 0
        self._counted_all = self._skipped = self._added_held_results = False
        self._progress = self._step_seconds = self._seed_seconds = 0.0
        self._started: float | None = None
        self._seconds: float | None = None
        sink.open(search)
        self._plan = sink.plan()
        self._search = self._plan.stepper
        threading.Thread(target=self._supervise, name="mining", daemon=True).start()

    @property
    def status(self) -> Status:
        with self._changed:
            exact = self._counted_all and not self._skipped and self._plan.counts_all
            count = max(self._count, self._plan.least_count)
            progress = 1.0 if self._phase == "complete" else min(max(self._progress, 0.0), 1.0)
            compiled = share_compiled(self._search, self._sink)
            return Status(self._phase, count, exact, progress, self._elapsed(), self._error, compiled)

    def cancel(self) -> None:
        """Stop, and keep what was found. Returns at once; the threads end with their current step."""
        self._end("cancelled")

    def wait(self, timeout: float | None = None) -> Status:
        """Wait until the run and its threads have ended, or for `timeout`. Raises what made it fail.

        Parameters
        ----------
        timeout
            Seconds. By default there is no limit.

        Returns
        -------
        The `Status` at that moment.

        Examples
        --------
        >>> import networkx as nx
        >>> from miners import Count, maximal_bicliques
        >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
        >>> Run(search, Count()).wait().complete
        True
        """
        try:
            self._threads_ended.wait(timeout)
        except KeyboardInterrupt:
            self.cancel()
            raise
        if self._error:
            raise self._error
        return self.status

    def watch(self, stop: threading.Event | None = None, every: float = POLL_SECONDS) -> Iterator[Status]:
        """Wait for the end, and give the status at intervals until then. `stop` cancels the run."""
        while (status := self.wait(every)).running:
            if stop and stop.is_set():
                self.cancel()
            yield status

    def finish(self, stop: threading.Event | None = None) -> Status:
        """Wait for the end in a way that Ctrl-C interrupts on every system. `stop` cancels the run."""
        deque(self.watch(stop), maxlen=0)
        return self.status

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.cancel()

    def _elapsed(self) -> float:
        if self._seconds is not None:
            return self._seconds
        return 0.0 if self._started is None else time.perf_counter() - self._started

    def _end(self, phase: Phase, error: Exception | None = None) -> None:
        with self._changed:
            if self._ended.is_set():
                return
            self._seconds = self._elapsed()
            self._ended.set()
            self._changed.notify_all()
            if self._plan.holds_results and self._started is not None and error is None:
                self._last_phase = phase
                return
            self._phase, self._error = phase, error
        self._sink.close(error)

    def _add_held_results(self) -> None:
        if self._plan.holds_results and not self._added_held_results:
            self._added_held_results = True
            self._sink.add_last(self._plan.held_results())

    def _end_with_held_results(self, phase: Phase) -> None:
        error = None
        try:
            self._add_held_results()
        except Exception as failure:  # noqa: BLE001 (raised again in the caller's thread, by `wait`)
            phase, error = "failed", failure
        with self._changed:
            self._phase, self._error = phase, error
        self._sink.close(error)

    def _supervise(self) -> None:
        try:
            compile_sink(self._sink)
            with self._executor() as executor:
                with self._changed:
                    if self._ended.is_set():
                        return
                    self._phase, self._started = "mining", time.perf_counter()
                    self._tasks.extend(self._plan.first_tasks())
                lanes = [
                    threading.Thread(target=self._work, args=(executor,), name="mining", daemon=True)
                    for _ in range(executor.lanes)
                ]
                for lane in lanes:
                    lane.start()
                while share_compiled(self._search, self._sink) < 1 and not self._ended.wait(POLL_SECONDS):
                    pass  # interpreted steps are too slow to count towards the time limit
                if not self._ended.wait(self.time_limit):
                    self._end("time limit")
            for lane in lanes:
                lane.join()
        except Exception as error:  # noqa: BLE001 (raised again in the caller's thread, by `wait`)
            self._end("failed", error)
        finally:
            if self._last_phase:
                self._end_with_held_results(self._last_phase)
            self._tasks.clear()
            self._search.release()
            self._threads_ended.set()

    def _executor(self) -> Executor:
        if self._scheduler is None:
            return Threads(self._search, self._sink, self._workers)
        from miners.distributed import Cluster

        return Cluster(self._search, self._scheduler, self._ended)

    def _work(self, executor: Executor) -> None:
        try:
            while task := self._take(executor.lanes):
                started, sink = time.perf_counter(), self._sink
                seconds = min(max(self._elapsed() / 8, _FIRST_STEP_SECONDS), executor.longest_step)
                step_result = executor.step(task, StepLimits(sink.min_key, sink.prune, seconds))
                if self._ended.is_set():
                    return
                with self._changed:
                    self._record(task, step_result)
                if step_result.interim is not None:
                    self._plan.collect(step_result.interim)
                if len(step_result.batch):
                    sink.add(step_result.batch, task.is_seed)
                if self._was_the_last(task, time.perf_counter() - started):
                    self._finish_stage()
        except Exception as error:  # noqa: BLE001 (raised again in the caller's thread, by `wait`)
            self._end("failed", error)

    def _take(self, lanes: int) -> Task | None:
        with self._changed:
            self._changed.wait_for(lambda: self._tasks or self._ended.is_set())
            if self._ended.is_set():
                return None
            self._busy += 1
            may_seed = self._seed_seconds < _SEED_SHARE * (self._step_seconds - _SEED_DELAY_SECONDS)
            if self._seeds and may_seed:
                return self._seeds.popleft()
            task = self._tasks.popleft()
            if self._busy + len(self._tasks) < lanes:
                for _ in range(_HALVINGS):
                    task, *others = task.split()
                    self._tasks.extendleft(others)
                self._changed.notify(len(self._tasks))
            return task

    def _record(self, task: Task, step_result: StepResult) -> None:
        if not (task.is_seed or self._counted_all):
            self._count += step_result.found
            self._skipped |= step_result.skipped
        self._progress += task.share - sum(rest.share for rest in (*step_result.soon, *step_result.later))
        queue_is_full = len(self._tasks) > _MOST_WAITING_TASKS
        self._tasks.extendleft(reversed([rest for rest in step_result.soon if not rest.is_seed]))
        (self._tasks.extendleft if queue_is_full else self._tasks.extend)(step_result.later)
        if self._sink.takes_seeds and self._phase == "mining" and len(self._seeds) < _MOST_WAITING_TASKS:
            self._seeds.extend(rest for rest in step_result.soon if rest.is_seed)
        self._changed.notify(max(len(self._tasks) - 1, 0))

    def _was_the_last(self, task: Task, seconds: float) -> bool:
        with self._changed:
            self._busy -= 1
            self._step_seconds += seconds
            if task.is_seed:
                self._seed_seconds += seconds
            return not (self._busy or self._tasks or self._ended.is_set())

    def _finish_stage(self) -> None:
        if tasks := self._plan.next_tasks():
            with self._changed:
                self._tasks.extend(tasks)
                self._changed.notify_all()
            return
        self._add_held_results()
        self._counted_all = True
        if not self._sink.wants_another_pass():
            self._end("complete")
            return
        with self._changed:
            if not self._ended.is_set():
                self._phase, self._progress = "checking", 0.0
                self._seeds.clear()
                self._tasks.extend(self._plan.first_tasks())
