"""Running a kernel as plain Python: some hundred times slower, with the same result, and no compiling.

As it stands, a kernel's source would give wrong results. Numba computes in 64 bits whatever an array holds,
while NumPy's scalars keep their narrow type and Python's integers never wrap. So arrays are handed over
as memory views, which give Python numbers, and shifts, products and casts are rewritten to wrap.
"""

import ast
import ctypes
import inspect
import operator
import textwrap
import threading
from collections.abc import Callable, Iterable
from functools import cache
from types import FunctionType
from typing import Any

import numpy as np

from miners.arrays import Array
from miners.kernels.fingerprint import OWN_PACKAGES, names_in

_SLOWER = 150  # times, roughly
_INTEGERS = {f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)}
_translated: dict[FunctionType, FunctionType] = {}
_lock = threading.Lock()


def interpret(kernel: Any, arguments: Iterable[Any]) -> Any:
    """Call a kernel without compiling it. An argument named `budget` shrinks, so that steps stay short."""
    with _lock:
        function = _translate(kernel)
    values = [
        -(-value // _SLOWER) if name == "budget" else _plain(value)
        for name, value in zip(function.__code__.co_varnames, arguments, strict=False)
    ]
    with np.errstate(all="ignore"):
        return _as_numpy(function(*values))


def _translate(value: Any) -> Any:
    """What stands for a global in interpreted code."""
    if hasattr(value, "in_python"):  # a machine instruction
        return value.in_python
    function = inspect.unwrap(value) if callable(value) else None
    if not (isinstance(function, FunctionType) and function.__module__.startswith(OWN_PACKAGES)):
        return _plain(value)
    if function not in _translated:
        lines, first_line = inspect.getsourcelines(function)
        tree = _Rewriter().visit(ast.parse(textwrap.dedent("".join(lines))))
        ast.increment_lineno(ast.fix_missing_locations(tree), first_line - 1)  # for tracebacks and debuggers
        scope: dict[str, Any] = {**function.__globals__, **_SUPPORT}
        exec(compile(tree, function.__code__.co_filename, "exec"), scope)
        _translated[function] = scope[function.__name__]
        for name in set(names_in(function.__code__)) & function.__globals__.keys():
            scope[name] = _translate(function.__globals__[name])
    return _translated[function]


class _Rewriter(ast.NodeTransformer):
    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.decorator_list, node.returns = [], None
        for argument in node.args.args:
            argument.annotation = None
        return self.generic_visit(node)

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.ctx, ast.Store) and isinstance(node.slice, ast.Slice):
            node.value = _call(_as_numpy, node.value)
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.op, ast.LShift | ast.Mult):
            return _wrapped(node)
        if isinstance(node.op, ast.Div | ast.FloorDiv | ast.Mod) and not isinstance(node.right, ast.Constant):
            return _call(_divide, ast.Constant(type(node.op).__name__.lower()), node.left, node.right)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        if not (isinstance(node.target, ast.Name) and isinstance(node.op, ast.LShift | ast.Mult)):
            return self.generic_visit(node)
        value = self.visit(
            ast.copy_location(ast.BinOp(ast.Name(node.target.id, ast.Load()), node.op, node.value), node)
        )
        return ast.copy_location(ast.Assign([node.target], value), node)

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if not isinstance(node.func, ast.Attribute) or ast.unparse(node.func.value) == "math":
            return node
        if node.func.attr in _INTEGERS:
            is_safe = node.func.attr == "uint64" and isinstance(node.args[0], ast.Constant)
            return node if is_safe else _call(_cast, node.func, *node.args)
        node.func.value = _call(_as_numpy, node.func.value)  # a function of NumPy's, or a method of an array
        node.args = [_call(_as_numpy, argument) for argument in node.args]
        return _call(_plain, node)


def _wrapped(value: ast.expr) -> ast.expr:
    """Spelled out, since a call for every product would take a fifth of the time."""
    template: Any = ast.parse(
        f"_v_ if {-1 << 63} <= (_v_ := 0) < {1 << 63} else __wrap_(_v_)", mode="eval"
    ).body
    for part in ast.walk(template):
        ast.copy_location(part, value)
    template.test.comparators[0].value = value
    return template


def _call(support: Callable[..., Any], *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Name(f"_{support.__name__}_", ast.Load()), list(arguments), [])


class _Matrix:
    """An array of several dimensions. A memory view can give its cells, but not its rows."""

    def __init__(self, array: Array) -> None:
        self.array, self.shape = array, array.shape
        self._cells: Any = array if array.dtype == np.uint64 else array.data

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, index: Any) -> Any:
        try:
            value = self._cells[index]
        except (NotImplementedError, TypeError):
            value = self.array[index]
        return _plain(value) if type(value) is np.ndarray else value

    def __setitem__(self, index: Any, value: Any) -> None:
        try:
            self._cells[index] = value
        except (NotImplementedError, TypeError):
            self.array[index] = _as_numpy(value)


def _plain(value: Any) -> Any:
    """A value as interpreted code sees it. Only uint64 stays NumPy's, which wraps by itself."""
    if isinstance(value, tuple):
        return _map_tuple(_plain, value)
    if isinstance(value, np.ndarray):
        if value.dtype.names:  # records, whose fields are read and written as attributes
            return (_structure(value.dtype) * len(value)).from_buffer(value)
        if value.ndim > 1:
            return _Matrix(value)
        return value if value.dtype == np.uint64 else value.data
    return value.item() if isinstance(value, np.generic) and value.dtype != np.uint64 else value


def _as_numpy(value: Any) -> Any:
    if isinstance(value, tuple):
        return _map_tuple(_as_numpy, value)
    if isinstance(value, _Matrix):
        return value.array
    return np.asarray(value) if isinstance(value, memoryview | ctypes.Array) else value


def _map_tuple(convert: Callable[[Any], Any], values: Any) -> Any:
    return getattr(values, "_make", tuple)(map(convert, values))


@cache
def _structure(record: np.dtype[Any]) -> Any:
    return np.ctypeslib.as_ctypes_type(record)


def _wrap(value: Any) -> Any:
    return (value + (1 << 63)) % (1 << 64) - (1 << 63) if type(value) is int else value


def _divide(kind: str, dividend: Any, divisor: Any) -> Any:
    divide = operator.truediv if kind == "div" else getattr(operator, kind)
    try:
        return divide(dividend, divisor)
    except ZeroDivisionError:  # kernels follow NumPy here
        return divide(np.array(dividend), divisor).item()


def _cast(kind: type, value: Any) -> Any:
    if type(value) is kind is np.uint64 or (kind is np.int64 and type(value) is int):
        return value
    unsigned = np.uint64(int(value) & 0xFFFFFFFFFFFFFFFF)
    return unsigned if kind is np.uint64 else int(unsigned.astype(kind))


_SUPPORT = {f"_{support.__name__}_": support for support in (_plain, _as_numpy, _wrap, _divide, _cast)}
