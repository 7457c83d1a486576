"""Compiling in other processes, so that this one stays responsive. The code comes back through the cache."""

from __future__ import annotations

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from enum import IntEnum
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any

from numba.core import event

from miners.kernels import cache
from miners.kernels.fingerprint import code_sizes

_MOST_PROCESSES = 3
_IDLE_SECONDS = 5  # after which a process ends, and gives back its memory
_HELPERS_SHARE = 0.7  # of a kernel's time; the rest goes into optimising the whole, with no sign of progress


class Priority(IntEnum):
    AHEAD = 0  # nothing has needed the kernel yet
    INTERPRETED = 1
    AWAITED = 2


@dataclass(eq=False)
class CompileJob:
    """One kernel to compile, for arguments of these types."""

    kernel: Any
    types: tuple[Any, ...]
    priority: Priority = Priority.AHEAD
    done: threading.Event = field(default_factory=threading.Event)
    finished_code: int = 0  # bytes of bytecode

    def __post_init__(self) -> None:
        self.sizes = code_sizes(self.kernel)
        self.size = sum(self.sizes.values())


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def share_done(jobs: Iterable[CompileJob]) -> float:
    """How far these jobs are, from 0 to 1."""
    done = total = 0.0
    for job in jobs:
        done += job.size if job.done.is_set() else _HELPERS_SHARE * min(job.finished_code, job.size)
        total += job.size
    return done / total if total else 1.0


class Compilers:
    """A queue of jobs, and the processes that work it off."""

    def __init__(self) -> None:
        self.enabled = False
        self._jobs: dict[Any, CompileJob] = {}
        self._waiting: list[CompileJob] = []
        self._changed = threading.Condition()
        self._threads = self._idle = 0
        self.processes = min(max(core_count() - 1, 1), _MOST_PROCESSES)

    @property
    def jobs(self) -> list[CompileJob]:
        with self._changed:
            return list(self._jobs.values())

    def job_of(self, kernel: Any) -> CompileJob | None:
        return self._jobs.get(kernel)

    def submit(self, kernel: Any, arguments: tuple[Any, ...]) -> CompileJob:
        """The kernel's job, which is made if there is none."""
        with self._changed:
            if kernel not in self._jobs:
                self._jobs[kernel] = CompileJob(kernel, tuple(map(kernel.dispatcher.typeof_pyval, arguments)))
                self._waiting.append(self._jobs[kernel])
                self._find_a_thread(self.processes)
            return self._jobs[kernel]

    def hurry(self, job: CompileJob, priority: Priority) -> None:
        with self._changed:
            job.priority = max(job.priority, priority)
            if priority == Priority.AWAITED and job in self._waiting:
                self._find_a_thread(self.processes + 1)  # rather than wait for a long job to end

    def wait_for(self, jobs: Sequence[CompileJob]) -> None:
        for job in jobs:
            self.hurry(job, Priority.AWAITED)
        for job in jobs:
            job.done.wait()

    def _find_a_thread(self, most: int) -> None:
        self._changed.notify()
        if len(self._waiting) > self._idle and self._threads < most:
            self._threads += 1
            threading.Thread(target=self._serve, name="compiling", daemon=True).start()

    def _next(self) -> CompileJob | None:
        """Of equal priorities the largest goes first, since it is the slowest to interpret."""
        with self._changed:
            self._idle += 1
            self._changed.wait_for(lambda: self._waiting, _IDLE_SECONDS)
            self._idle -= 1
            job = max(self._waiting, key=lambda job: (job.priority, job.size), default=None)
            if job is None or (self._threads > self.processes and job.priority < Priority.AWAITED):
                self._threads -= 1
                return None
            self._waiting.remove(job)
            return job

    def _serve(self) -> None:
        process = _start_process() if cache.can_write(cache.ROOT) else None
        while job := self._next():
            if process and not _compile_in(process, job):
                _end(process)
                process = None
            if process is None:
                with suppress(Exception):  # the next call meets the error again, and raises it
                    job.kernel.compile(job.types)
            job.kernel.is_ready = True
            job.done.set()
        if process:
            _end(process)


def _start_process() -> subprocess.Popen[bytes] | None:
    """Returns once the process is ready, by when the queue has filled and the best job can be chosen."""
    try:
        process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import work; work()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,  # Ctrl-C reaches it too
            env=os.environ | {"PYTHONPATH": os.pathsep.join(str(Path(path).absolute()) for path in sys.path)},
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
        )
    except OSError:
        return None
    assert process.stdout
    process.stdout.read(len(pickle.dumps(None)))
    return process


def _compile_in(process: subprocess.Popen[bytes], job: CompileJob) -> bool:
    """Whether the process has put the job's code into the cache."""
    assert process.stdin and process.stdout
    kernel = job.kernel
    with suppress(Exception):  # whatever went wrong, this process can still compile the job itself
        _send(process.stdin, (kernel.__module__, kernel.__name__, kernel.key, job.types))
        while finished := pickle.load(process.stdout):
            job.finished_code += job.sizes.get(finished, 0)
    return cache.has_code(kernel.folder)


def _end(process: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), process:
        process.kill()


def _send(pipe: IO[bytes], message: object) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def work() -> None:
    """The other process. It answers a job with the name of each function it has compiled, and then None."""
    if hasattr(os, "nice"):
        os.nice(10)
    gc.disable()  # the compiler makes millions of objects, and looking them over takes a tenth of its time
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    requests: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                requests.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)  # at once, when the parent has gone

    class Reporter(event.Listener):
        def on_start(self, _: event.Event) -> None:
            pass

        def on_end(self, ended: event.Event) -> None:
            function = ended.data["dispatcher"].py_func
            _send(answers, f"{function.__module__}.{function.__qualname__}")

    threading.Thread(target=listen, daemon=True).start()
    event.register("numba:compile", Reporter())
    _send(answers, None)
    while True:
        module, name, key, types = requests.get()
        kernel = getattr(import_module(module), name)
        kernel.open_cache(types)
        if kernel.key == key:  # or else the source has changed since the parent read it
            kernel.compile(types)
        _send(answers, None)


compilers = Compilers()
