"""Running the steps of a search on a Dask cluster.

The run control stays here, and hands out one step at a time. A step depends on its task alone, and its
outcome is taken once: so Dask may repeat the work of a lost worker, and nothing is counted twice.
"""

from __future__ import annotations

import asyncio
import hashlib
import logging
import pickle
import threading
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from miners.errors import SchedulerError
from miners.executors import Executor, compile_kernels
from miners.steps import StepLimits, Stepper, StepResult, Task

_CONNECT_SECONDS = 3
_NO_WORKER_SECONDS = 10
_POLL_SECONDS = 0.5
_RESENDS = 3


class Cluster(Executor):
    longest_step = 0.25  # long enough for the round trip not to matter

    def __init__(self, search: Stepper[Any], address: str, ended: threading.Event) -> None:
        try:
            import distributed
        except ImportError:
            raise SchedulerError(
                "Running on a cluster needs Dask. Install it with: pip install 'biclique-explorer[dask]'"
            ) from None
        self._address, self._ended, self._lock = address, ended, threading.Lock()
        self._packed = source_hash() + pickle.dumps(search)
        with ExitStack() as held:
            held.enter_context(_without_dask_tracebacks())
            try:
                self._client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
            except (OSError, ValueError, RuntimeError, TypeError, AssertionError) as error:
                raise SchedulerError(f"No Dask scheduler answers at {address}: {error}") from None
            held.callback(self._client.close)
            self._prepare_workers()
            self._held = held.pop_all()

    def _prepare_workers(self) -> None:
        threads = self._await_workers()
        self.lanes = 2 * sum(threads.values())  # so that a worker's next step is there when it is free
        self._sent = self._client.scatter(self._packed, broadcast=True, hash=False)
        warm_ups = [
            self._client.submit(_warm_up, self._sent, workers=[worker], allow_other_workers=True, pure=False)
            for worker in threads
        ]
        for warm_up in warm_ups:
            self._result(warm_up)

    def step(self, task: Task, limits: StepLimits) -> StepResult:
        try:
            return self._step_or_resend(task, limits)
        except SchedulerError:
            raise
        except (Exception, asyncio.CancelledError):
            self._await_workers()  # a lost scheduler shows as any of a dozen errors, and this names it
            raise

    def _step_or_resend(self, task: Task, limits: StepLimits) -> StepResult:
        for _ in range(_RESENDS):
            sent = self._sent
            try:
                return self._result(
                    self._client.submit(_step, sent, pickle.dumps((task, limits)), pure=False)
                )
            except (CancelledError, asyncio.CancelledError):  # every worker that had the graph is gone
                with self._lock:
                    if self._sent is sent and self._await_workers():
                        self._sent = self._client.scatter(self._packed, broadcast=True, hash=False)
        raise SchedulerError(f"The cluster at {self._address} keeps losing its workers.")

    def __exit__(self, *_: object) -> None:
        self._held.close()

    def _result(self, future: Any) -> StepResult:
        from distributed import KilledWorker

        while not self._ended.is_set():
            try:
                return future.result(_POLL_SECONDS)
            except TimeoutError:
                self._await_workers()
            except (ImportError, KilledWorker) as error:
                raise SchedulerError(
                    f"A worker at {self._address} could not run the search. Each needs this version of "
                    f"biclique-explorer, and memory for the graph. Dask says: {error}"
                ) from None
        return StepResult()

    def _await_workers(self) -> dict[str, int]:
        """Each worker's number of threads."""
        deadline = time.monotonic() + _NO_WORKER_SECONDS
        while True:
            if self._client.status != "running":
                raise SchedulerError(f"The connection to the Dask scheduler at {self._address} was lost.")
            try:
                if threads := self._client.nthreads():
                    return dict(threads)
            except (OSError, AttributeError, RuntimeError, CancelledError, asyncio.CancelledError):
                raise SchedulerError(f"The Dask scheduler at {self._address} no longer answers.") from None
            if self._ended.wait(_POLL_SECONDS) or time.monotonic() > deadline:
                raise SchedulerError(f"The Dask scheduler at {self._address} has no workers.")


@contextmanager
def _without_dask_tracebacks() -> Iterator[None]:
    """Dask logs the errors that are raised here with a plainer message. The caller gets its logs back."""

    def refuse(_: logging.LogRecord) -> bool:
        return False

    with ExitStack() as muted:
        for name in ("distributed.client", "distributed.utils", "distributed.batched"):
            logging.getLogger(name).addFilter(refuse)
            muted.callback(logging.getLogger(name).removeFilter, refuse)
        yield


@cache
def source_hash(package: Path = Path(__file__).parent) -> bytes:
    """Of every module of the miners: a task means something only to the very code that made it."""
    files = sorted(package.rglob("*.py"), key=lambda file: file.parts)
    return hashlib.sha256("".join(file.read_text("utf-8") for file in files).encode()).digest()


@lru_cache(maxsize=2)
def _unpack(packed: bytes) -> Stepper[Any]:
    """A worker keeps the search between steps, and with it the prepared graph."""
    if not packed.startswith(source_hash()):
        raise ImportError("it has another version")
    search = pickle.loads(packed[len(source_hash()) :])
    compile_kernels(search)
    return search


def _warm_up(packed: bytes) -> StepResult:
    _unpack(bytes(packed))
    return StepResult()


def _step(packed: bytes, order: bytes) -> StepResult:
    return _unpack(bytes(packed)).step(*pickle.loads(order))
