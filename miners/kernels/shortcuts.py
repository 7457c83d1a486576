"""The private parts of Numba that we use. Each only saves time, and is left out if Numba no longer has it."""

from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any


def _private(module: str, name: str) -> Any:
    with suppress(ImportError):
        return getattr(import_module(module), name, None)
    return None


def known(**options: bool) -> dict[str, bool]:
    """Those of these undocumented options that Numba takes."""
    taken = _private("numba.core.cpu", "CPUTargetOptions")
    return {name: value for name, value in options.items() if hasattr(taken, name)}


def without_literals(compiled: Any) -> Any:
    """Numba would compile a helper once more for each counter that starts at a literal 0."""
    template: Callable[..., Any] | None = getattr(compiled, "get_call_template", None)
    unliteral = _private("numba.core.types", "unliteral")
    if template and unliteral:
        compiled.get_call_template = lambda args, *rest: template(tuple(map(unliteral, args)), *rest)
    return compiled


def _optimise_later() -> dict[str, type]:
    """Numba optimises an inlined helper on its own, and again in each caller. The last is enough."""
    compiler: Any = _private("numba.core.compiler", "Compiler")
    if not hasattr(compiler, "compile_extra"):
        return {}

    def compile_extra(self: Any, function: Any) -> Any:
        with suppress(AttributeError, TypeError):
            library = self.state.targetctx.codegen().create_library(function.__qualname__)
            library._optimize_final_module = lambda: None
            self.state.library = library
        return compiler.compile_extra(self, function)

    return {"pipeline_class": type("InlineCompiler", (compiler,), {"compile_extra": compile_extra})}


OPTIMISE_LATER = _optimise_later()
