"""Plain data as JSON and arrays, and back.

A dataclass is stored field by field, and checked against its annotations when it is loaded. So a new field
with a default needs no code here. A file never names a class: the annotations alone say what is built.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import MISSING, dataclass, fields, is_dataclass
from functools import cache
from inspect import isclass
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

import miners
from explorer import readers
from explorer.phrases import quoted
from explorer.readers import ReadError
from explorer.readers.messages import Message
from explorer.saved.errors import DamagedError, require
from miners.arrays import Array

_DTYPES = ("|b1", "|i1", "|u1", "<i2", "<u2", "<i4", "<u4", "<i8", "<u8", "<f4", "<f8")
_LONG = 1000  # entries, from which a list that repeats itself is stored as its distinct values and codes


@dataclass(frozen=True)
class StoredResult:
    """Stands for a `Pattern`, which only its search can rebuild."""

    lists: tuple[tuple[int, ...], tuple[int, ...], tuple[int, ...]]
    score: int | float


class Encoder:
    """Gives JSON values, and gathers the arrays and files that they name in `members`."""

    def __init__(self) -> None:
        self.members: dict[str, bytes] = {}

    def encode(self, value: Any) -> Any:
        if isinstance(value, Message):
            return {"parts": list(value.parts)}
        if value is None or isinstance(value, str | int | float):
            return value
        if isinstance(value, np.generic):
            return value.item()
        if isinstance(value, bytes):
            return self._member("files", value)
        if isinstance(value, np.ndarray):
            return self._array(value)
        if isinstance(value, miners.Pattern):
            return self._record(StoredResult(value.lists, value.score))
        if isinstance(value, Mapping):
            return [[self.encode(key), self.encode(each)] for key, each in value.items()]
        if isinstance(value, Sequence | Set) and not _is_named_tuple(type(value)):
            return self._list(sorted(value) if isinstance(value, Set) else list(value))
        return self._record(value)

    def _record(self, value: Any) -> dict[str, Any]:
        """Its fields, but for those that are None by default and in fact."""
        kind: Any = type(value)
        return {
            name: self.encode(given)
            for name, default in defaults_of(kind).items()
            if (given := getattr(value, name)) is not None or default is not None
        }

    def _list(self, values: list[Any]) -> Any:
        kinds = set(map(type, values))
        if len(values) >= _LONG and kinds in ({str}, {tuple}):
            code_of = {value: code for code, value in enumerate(dict.fromkeys(values))}
            if 2 * len(code_of) < len(values):
                codes = np.fromiter(map(code_of.__getitem__, values), np.min_scalar_type(len(code_of)))
                return {"values": self._list(list(code_of)), "codes": self._array(codes)}
        return values if kinds <= {str, int, float} else list(map(self.encode, values))

    def _array(self, array: Array) -> dict[str, Any]:
        array = array.astype(array.dtype.newbyteorder("<"), copy=False)
        if array.dtype.str not in _DTYPES:
            raise TypeError(f"An array of {array.dtype} cannot be saved.")
        path = self._member("arrays", array.tobytes())
        return {"path": path, "dtype": array.dtype.str, "shape": list(array.shape)}

    def _member(self, folder: str, data: bytes) -> str:
        path = f"{folder}/{len(self.members) + 1}"
        self.members[path] = data
        return path


def _no_member(path: str) -> bytes:
    raise DamagedError("a part is missing")


class Decoder:
    """Builds what an annotation describes from JSON values, or raises ReadError."""

    def __init__(self, read: Callable[[str], bytes] = _no_member) -> None:
        self._read = read

    def decode(self, saved: Any, kind: Any, name: str) -> Any:
        """`name` is the field's, for the message."""
        if type(saved) is kind or kind is Any:
            return saved
        origin, arguments = _parts_of(kind)
        if origin in (Union, UnionType):
            return self._one_of(saved, arguments, name)
        if origin is Literal and saved in arguments:
            return saved
        if origin in (str, Hashable):  # The names in a network that was read are text.
            return saved if type(saved) is str else self._message(saved, name)
        if origin is Message:
            return self._message(saved if type(saved) is dict else {"parts": [saved]}, name)
        if origin is float and type(saved) is int and abs(saved) < 1e300:
            return float(saved)
        if origin is bytes:
            return self._read(self.decode(saved, str, name))
        if origin is np.ndarray:
            return self._array(saved, name)
        if origin is miners.Pattern:
            return self.decode(saved, StoredResult, name)
        if origin in (Mapping, dict):
            pairs = saved.items() if type(saved) is dict else self._list(saved, tuple[Any, Any], name)
            return dict(self._fixed(list(pair), arguments, name) for pair in pairs)
        if origin is tuple and arguments[-1] is not Ellipsis:
            return self._fixed(saved, arguments, name)
        if origin in (tuple, Sequence, list, frozenset, Set):
            values = self._list(saved, arguments[0], name)
            return values if origin in (Sequence, list) else (tuple if origin is tuple else frozenset)(values)
        if is_record(origin):
            return origin(**self._fields(saved, origin, name))
        if origin in (NoneType, bool, int, float, Literal):
            raise _wrong(name)
        raise TypeError(f"{name}: {kind} cannot be saved.")

    def _fields(self, saved: Any, kind: type, name: str) -> dict[str, Any]:
        """The arguments that make a dataclass or a named tuple."""
        if type(saved) is not dict:
            raise _wrong(name)
        kinds, defaults = annotations_of(kind), defaults_of(kind)
        if unknown := saved.keys() - defaults.keys():
            raise ReadError(
                f"It holds {quoted(min(unknown))}, which this Biclique Explorer does not know. "
                "It is damaged, or was saved by a newer one: update Biclique Explorer to open it."
            )
        for field, default in defaults.items():
            require(field in saved or default is not MISSING, f'"{field}" is missing')
        return {field: self.decode(value, kinds[field], field) for field, value in saved.items()}

    def _one_of(self, saved: Any, kinds: Sequence[Any], name: str) -> Any:
        if type(saved) in kinds:
            return saved
        *others, last = (kind for kind in kinds if kind is not NoneType)
        for kind in others:
            with suppress(ReadError):
                return self.decode(saved, kind, name)
        return self.decode(saved, last, name)

    def _message(self, saved: Any, name: str) -> Message:
        parts = saved.get("parts") if type(saved) is dict else None
        if type(parts) is not list or set(map(type, parts)) != {str} or len(parts) % 2 == 0:
            raise _wrong(name)
        return Message.from_parts(parts)

    def _fixed(self, saved: Any, kinds: Sequence[Any], name: str) -> tuple[Any, ...]:
        if type(saved) is not list or len(saved) != len(kinds):
            raise _wrong(name)
        return tuple(self.decode(value, kind, name) for value, kind in zip(saved, kinds, strict=True))

    def _list(self, saved: Any, kind: Any, name: str) -> list[Any]:
        if type(saved) is dict and type(saved.get("values")) is list:
            values, codes = self._list(saved["values"], kind, name), self._array(saved.get("codes"), name)
            if codes.dtype.kind != "u" or codes.ndim != 1 or codes.max(initial=0) >= len(values):
                raise _wrong(name)
            return list(np.fromiter(values, dtype=object)[codes].tolist())
        if type(saved) is not list:
            raise _wrong(name)
        # There may be millions of names, or of lists of aliases.
        kinds = set(map(type, saved))
        if kinds <= {str if kind is Hashable else kind}:
            return saved
        if kind == tuple[str, ...] and kinds == {list} and {type(s) for each in saved for s in each} <= {str}:
            return list(map(tuple, saved))
        return [self.decode(value, kind, name) for value in saved]

    def _array(self, saved: Any, name: str) -> Array:
        if type(saved) is not dict or saved.get("dtype") not in _DTYPES:
            raise _wrong(name)
        dtype, shape = np.dtype(saved["dtype"]), self.decode(saved.get("shape"), tuple[int, ...], name)
        if len(shape) not in (1, 2) or not all(0 <= size < 2**40 for size in shape):
            raise _wrong(name)
        data = self.decode(saved.get("path"), bytes, name)
        require(len(data) == math.prod(shape) * dtype.itemsize, f'"{name}" has not the size that it declares')
        # A copy, since a kernel would be compiled anew for an array that cannot be written.
        return np.frombuffer(data, dtype).reshape(shape).astype(dtype.newbyteorder("="))


def _wrong(name: str) -> DamagedError:
    return DamagedError(f'"{name}" has a wrong value')


def _parts_of(kind: Any) -> tuple[Any, tuple[Any, ...]]:
    origin = get_origin(kind) or kind
    if hasattr(origin, "__value__"):  # a type alias, as numpy's NDArray may be
        return _parts_of(origin.__value__)
    return origin, get_args(kind)


def _is_named_tuple(kind: Any) -> bool:
    return isclass(kind) and issubclass(kind, tuple) and hasattr(kind, "_fields")


def is_record(kind: Any) -> bool:
    return is_dataclass(kind) or _is_named_tuple(kind)


@cache
def defaults_of(kind: Any) -> dict[str, Any]:
    """Each field's default, or what makes it; MISSING if it has none."""
    if _is_named_tuple(kind):
        return {name: kind._field_defaults.get(name, MISSING) for name in kind._fields}
    return {
        each.name: each.default_factory if each.default is MISSING else each.default
        for each in fields(kind)
        if each.init
    }


@cache
def annotations_of(kind: Any) -> dict[str, Any]:
    known = {"Array": Array}
    while True:
        try:
            hints = get_type_hints(kind, localns=known)
        except NameError as error:  # Its module imports this name only for the type checker.
            name = str(error.name)
            known[name] = getattr(readers if name in readers.__all__ else miners, name)
        else:
            return {name: hints[name] for name in defaults_of(kind)}
