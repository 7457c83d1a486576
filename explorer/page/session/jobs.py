"""Work in the background, so that the page never waits for long."""

from __future__ import annotations

import logging
import threading
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

from miners import InputError, SchedulerError

T = TypeVar("T")


def explained(error: Exception) -> str:
    """A message for the user. A fault of ours goes to the log, with its traceback."""
    if isinstance(error, InputError | SchedulerError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for this."
    logging.getLogger("explorer").error("Unexpected error", exc_info=error)
    return f"Something went wrong ({type(error).__name__}). The terminal that runs the app has the details."


class Job(Generic[T]):
    """Calls `work(job)` on a thread. The work ends early if it sees `cancelled`, and may set `progress`."""

    def __init__(self, work: Callable[[Job[T]], T]) -> None:
        self.result: T | None = None
        self.problem: str | None = None
        self.progress = 0.0
        self.cancelled, self._done = threading.Event(), threading.Event()
        threading.Thread(target=self._run, args=(work,), name="job", daemon=True).start()

    @property
    def running(self) -> bool:
        return not self._done.is_set()

    def wait(self, seconds: float) -> T | None:
        """The result, if there is one within this time."""
        self._done.wait(seconds)
        return self.result

    def cancel(self) -> None:
        self.cancelled.set()

    def _run(self, work: Callable[[Job[T]], T]) -> None:
        try:
            self.result = work(self)
        except Exception as error:  # noqa: BLE001 (shown on the page)
            self.problem = explained(error)
        finally:
            self._done.set()


class Jobs:
    """Jobs by name, each started once and kept until `clear`."""

    def __init__(self) -> None:
        self._jobs: dict[Hashable, Job[Any]] = {}
        self._versions: dict[Hashable, object] = {}
        self._seen_running: set[Job[Any]] = set()

    def start(
        self, name: Hashable, work: Callable[[Job[T]], T], *, version: object = None, patience: float = 0.3
    ) -> Job[T]:
        """The job of this name, in place of one of another `version`.

        A new job is given `patience` seconds, so that quick work needs no second drawing of the page.
        """
        job = self._jobs.get(name)
        if job is None or self._versions[name] != version:
            self.drop(name)
            job = Job(work)
            self._jobs[name], self._versions[name] = job, version
            job.wait(patience)
            if job.running:
                self._seen_running.add(job)
        return job

    def get(self, name: Hashable) -> Job[Any] | None:
        return self._jobs.get(name)

    def running(self) -> list[Job[Any]]:
        return [job for job in list(self._jobs.values()) if job.running]

    def begin_drawing(self) -> None:
        self._seen_running = set(self.running())

    @property
    def ended_while_drawing(self) -> bool:
        """Whether a job has ended that some part of the page may have drawn as running."""
        return any(not job.running for job in self._seen_running.intersection(self._jobs.values()))

    def drop(self, name: Hashable) -> None:
        if job := self._jobs.pop(name, None):
            job.cancel()

    def drop_running(self) -> None:
        for name, job in list(self._jobs.items()):
            if job.running:
                self.drop(name)

    def clear(self) -> None:
        self.drop_running()
        self._jobs, self._versions = {}, {}
