"""A hash of everything that goes into a kernel's machine code, and of nothing else.

Numba itself notices a change only in a kernel's own file, and not in the helpers or constants it takes from
other files. Comments, line numbers and the place of the installation do not count here.
"""

import hashlib
from collections.abc import Iterator, Sequence
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np
from numba.core.types import BaseTuple

OWN_PACKAGES = ("miners", "explorer")


def fingerprint(function: Any, arguments: Sequence[Any], settings: object) -> str:
    """The hash of a function with all it refers to, of its arguments' field names, and of `settings`.

    The arguments may be given as values or as Numba's types.
    """
    parts = [*_describe(function, []), *_field_names(arguments), repr(settings)]
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()[:16]


def code_sizes(function: Any) -> dict[str, int]:
    """The bytes of bytecode in a function and in each that it calls, by full name."""
    reached: list[FunctionType] = []
    list(_describe(function, reached))
    return {f"{each.__module__}.{each.__qualname__}": len(each.__code__.co_code) for each in reached}


def names_in(code: CodeType) -> list[str]:
    """The globals and attributes that a function uses, in its inner functions too."""
    inner = [name for const in code.co_consts if isinstance(const, CodeType) for name in names_in(const)]
    return [*code.co_names, *inner]


def _describe(value: Any, seen: list[Any]) -> Iterator[str]:
    if isinstance(value, CodeType):
        yield repr((value.co_code, value.co_exceptiontable, value.co_names, value.co_varnames))
        for const in value.co_consts:
            yield from _describe(const, seen)
    elif isinstance(value, tuple):
        yield f"tuple of {len(value)} {getattr(value, '_fields', '')}"
        for part in value:
            yield from _describe(part, seen)
    elif isinstance(value, np.ndarray):
        yield repr((value.dtype, value.shape, value.tobytes()))
    elif isinstance(value, ModuleType):
        yield value.__name__
    elif isinstance(value, type):
        yield repr((value, getattr(value, "_fields", ()), getattr(value, "_field_defaults", ())))
    elif not callable(value):
        yield repr(value)
    elif hasattr(value, "__wrapped__"):  # a kernel, a helper or an intrinsic
        yield repr(sorted(getattr(value, "targetoptions", {}).items()))
        yield from _describe(value.__wrapped__, seen)
    elif isinstance(value, FunctionType) and value.__module__.startswith(OWN_PACKAGES):
        yield from _describe_function(value, seen)
    else:
        yield f"{getattr(value, '__module__', '')}.{getattr(value, '__name__', value)}"


def _describe_function(function: FunctionType, seen: list[Any]) -> Iterator[str]:
    yield f"{function.__module__}.{function.__qualname__}"
    if function in seen:
        return
    seen.append(function)
    code, names = function.__code__, names_in(function.__code__)
    if function.__doc__ is not None and code.co_consts[:1] == (function.__doc__,):
        code = code.replace(co_consts=("", *code.co_consts[1:]))
    used = [function.__globals__[name] for name in names if name in function.__globals__]
    modules = [m for m in used if isinstance(m, ModuleType) and m.__name__.startswith(OWN_PACKAGES)]
    used += [vars(module)[name] for module in modules for name in names if name in vars(module)]
    used += [cell.cell_contents for cell in function.__closure__ or ()]
    yield from _describe((code, function.__defaults__, *used), seen)


def _field_names(arguments: Any) -> Iterator[str]:
    """Numba knows a named tuple by its class, and would not notice that two fields have changed places."""
    for argument in arguments:
        if isinstance(argument, tuple | BaseTuple):
            kind = getattr(argument, "instance_class", type(argument))
            yield repr((kind, kind._fields)) if hasattr(kind, "_fields") else "tuple"
            yield from _field_names(argument)
