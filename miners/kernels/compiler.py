"""The decorators that make kernels and their helpers out of Python functions."""

import inspect
import pickle
import shutil
import threading
from collections.abc import Callable
from contextvars import ContextVar
from functools import partial, update_wrapper
from pathlib import Path
from typing import Any

import numba
from numba.extending import typeof_impl

from miners.kernels import cache, shortcuts
from miners.kernels.background import CompileJob, Priority, compilers
from miners.kernels.fingerprint import fingerprint
from miners.kernels.interpreter import interpret

_jit: Any = numba.njit
_COMMON = {"error_model": "numpy", **shortcuts.known(no_cfunc_wrapper=True)}
_JIT_IS_OFF = bool(getattr(numba.config, "DISABLE_JIT", False))
_CACHE_ERRORS = (OSError, EOFError, pickle.UnpicklingError)  # no kernel raises these itself
# The largest array for which interpreting a kernel is quicker than waiting for it to be compiled.
SMALL_ARRAY = 1 << 17
_rehearsal: ContextVar[set[CompileJob] | None] = ContextVar("rehearsal", default=None)


class Kernel:
    """A compiled function that Python calls. Its machine code is kept in the cache.

    Without code there, the first call compiles it. But if `compilers` are enabled they do that, and until
    they are done a call is interpreted, or waits if it is large.
    """

    def __init__(self, function: Callable[..., Any], **options: bool) -> None:
        update_wrapper(self, function)
        self.targetoptions = {"nogil": True, **_COMMON, **options}
        self.dispatcher = _jit(**self.targetoptions)(function)
        self.for_other_kernels = _jit(**self.targetoptions)(function)  # whose code is saved with theirs
        self.is_ready = False  # whether calls go straight to Numba
        self.key = ""
        self._function, self._lock = function, threading.Lock()
        self._has_budget = "budget" in inspect.signature(function).parameters

    @property
    def folder(self) -> Path:
        return cache.ROOT / f"{self._function.__name__}-{self.key}"

    def __call__(self, *arguments: Any) -> Any:
        if not self.is_ready and self._should_interpret(arguments):
            return interpret(self, arguments)
        return self._despite_the_cache(lambda: self.dispatcher(*arguments))

    def compile(self, types: tuple[Any, ...]) -> None:
        """Load the code for arguments of these types, or else compile and save it."""
        self._despite_the_cache(lambda: self.dispatcher.compile(types))

    def open_cache(self, arguments: tuple[Any, ...]) -> None:
        """Not before the first call, since a kernel's helpers may be defined after it."""
        with self._lock:
            if not self.key:
                self.key = fingerprint(self, arguments, cache.TOOLCHAIN)
                cache.keep_in(self.folder, self.dispatcher)

    def _should_interpret(self, arguments: tuple[Any, ...]) -> bool:
        if _JIT_IS_OFF:
            return True
        self.open_cache(arguments)
        if not compilers.job_of(self) and (not compilers.enabled or cache.has_code(self.folder)):
            self.is_ready = True
            return False
        job = compilers.submit(self, arguments)
        if (rehearsed := _rehearsal.get()) is not None:
            rehearsed.add(job)
        elif self._has_budget or _largest_array(arguments) <= SMALL_ARRAY:
            compilers.hurry(job, Priority.INTERPRETED)
        else:
            compilers.wait_for([job])
        return not job.done.is_set()

    def _despite_the_cache(self, work: Callable[[], Any]) -> Any:
        """A cache that is full, locked or damaged costs time, and stops nothing."""
        try:
            return work()
        except _CACHE_ERRORS:
            shutil.rmtree(self.folder, ignore_errors=True)
        try:
            return work()  # if it was the saving that failed, the code is in memory
        except _CACHE_ERRORS:
            self.dispatcher = _jit(**self.targetoptions)(self._function)
        return work()


def _largest_array(value: Any) -> int:
    if isinstance(value, tuple):
        return max(map(_largest_array, value), default=0)
    return getattr(value, "size", 0)


def rehearse(work: Callable[[], object]) -> list[CompileJob]:
    """Do some tiny work, which loads or queues the kernels that it calls. Returns the jobs of the queued."""
    jobs: set[CompileJob] = set()
    token = _rehearsal.set(jobs)
    try:
        work()
    finally:
        _rehearsal.reset(token)
    return list(jobs)


@typeof_impl.register(Kernel)
def _type_of_kernel(called: Kernel, context: Any) -> Any:
    """Lets one kernel call another."""
    return typeof_impl(called.for_other_kernels, context)


def instruction(intrinsic: Any, in_python: Callable[..., Any]) -> Any:
    """A machine instruction for kernels, with what the interpreter does in its place."""
    intrinsic.in_python = in_python
    return intrinsic


def _inner(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    options = {**_COMMON, **shortcuts.known(_nrt=False, no_cpython_wrapper=True, no_rewrites=True), **options}
    return lambda function: shortcuts.without_literals(_jit(**options)(function))


# Without Numba's runtime (`_nrt`) nothing can be allocated, but slicing or passing an array costs no
# atomic reference count either, which would otherwise take most of a search's time.
kernel: Any = Kernel  # called from Python; may allocate
search_kernel: Any = partial(kernel, **shortcuts.known(_nrt=False))  # works in the arrays it is given
helper = _inner()  # called from kernels only
inline = _inner(forceinline=True, **shortcuts.OPTIMISE_LATER)  # a helper in an innermost loop
view = _jit(inline="always")  # returns a slice, which without the runtime only pasted-in code may
