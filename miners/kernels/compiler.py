"""The decorators that make kernels and their helpers out of Python functions."""

import hashlib
import pickle
import shutil
import threading
from collections.abc import Callable
from functools import partial, update_wrapper
from pathlib import Path
from typing import Any

import numba
from numba.core.compiler import Compiler
from numba.extending import typeof_impl

from miners.kernels import cache
from miners.kernels.fingerprint import fingerprint


def _source_hash() -> str:
    package = Path(__file__).parent.parent
    sources = "".join(path.read_text("utf-8") for path in sorted(package.rglob("*.py")))
    return hashlib.sha256(sources.encode()).hexdigest()[:16]


SOURCE_HASH = _source_hash()  # of all the miners: two machines with the same one agree on what a task means

_jit: Any = numba.njit
_COMMON = {"no_cfunc_wrapper": True, "error_model": "numpy"}
_CACHE_ERRORS = (OSError, EOFError, pickle.UnpicklingError)  # no kernel raises these itself


class Kernel:
    """A compiled function that Python calls. Its machine code is kept in the cache."""

    def __init__(self, function: Callable[..., Any], **options: bool) -> None:
        update_wrapper(self, function)
        self.targetoptions = {"nogil": True, **_COMMON, **options}
        self._function = function
        self.dispatcher = _jit(**self.targetoptions)(function)
        self._folder: Path | None = None
        self._lock = threading.Lock()

    def __call__(self, *arguments: Any) -> Any:
        folder = self._folder or self._open_cache(arguments)
        try:
            return self.dispatcher(*arguments)
        except _CACHE_ERRORS:
            shutil.rmtree(folder, ignore_errors=True)
        try:
            return self.dispatcher(*arguments)  # if it was the saving that failed, the code is in memory
        except _CACHE_ERRORS:
            self.dispatcher = _jit(**self.targetoptions)(self._function)
        return self.dispatcher(*arguments)

    def _open_cache(self, arguments: tuple[Any, ...]) -> Path:
        """Not before the first call, since a kernel's helpers may be defined after it."""
        with self._lock:
            if self._folder is None:
                key = fingerprint(self, arguments, cache.TOOLCHAIN)
                folder = cache.ROOT / f"{self._function.__name__}-{key}"
                cache.keep_in(folder, self.dispatcher)
                self._folder = folder
            return self._folder


@typeof_impl.register(Kernel)
def _type_of_kernel(called: Kernel, context: Any) -> Any:
    """Lets one kernel call another."""
    return typeof_impl(called.dispatcher, context)


class _InlineCompiler(Compiler):
    """Numba optimises an inlined helper on its own, and again in each caller. The last is enough."""

    def compile_extra(self, function: Any) -> Any:
        library = self.state.library = self.state.targetctx.codegen().create_library(function.__qualname__)
        library._optimize_final_module = lambda: None
        return super().compile_extra(function)


def _inner(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    def decorate(function: Callable[..., Any]) -> Any:
        compiled = _jit(_nrt=False, no_cpython_wrapper=True, no_rewrites=True, **_COMMON, **options)(function)
        # Numba would compile it once more for each counter that starts at a literal 0.
        template = compiled.get_call_template
        compiled.get_call_template = lambda args, kws: template(tuple(map(numba.types.unliteral, args)), kws)
        return compiled

    return decorate


# Without Numba's runtime (`_nrt`) nothing can be allocated, but slicing or passing an array costs no
# atomic reference count either, which would otherwise take most of a search's time.
kernel: Any = Kernel  # called from Python; may allocate
search_kernel: Any = partial(Kernel, _nrt=False)  # called from Python; works in the arrays it is given
helper = _inner()  # called from kernels only
inline = _inner(forceinline=True, pipeline_class=_InlineCompiler)  # a helper in an innermost loop
view = _jit(inline="always")  # returns a slice, which without the runtime only pasted-in code may
