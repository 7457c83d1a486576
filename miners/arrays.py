"""Helpers for arrays and names that know nothing of graphs. `explorer` may import them too."""

import re
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from miners.errors import InputError

Array = NDArray[Any]


def natural_key(name: object) -> tuple[list[str | int], str]:
    """A sort key under which `t2` comes before `t10`."""
    pieces = re.split(r"([0-9]+)", str(name).casefold())
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)], str(name)


def sorted_distinct(values: Array) -> Array:
    """`np.unique` by sorting, which is several times as fast as its hashing on millions of integers."""
    ordered = np.sort(values)
    keep = np.ones(len(ordered), dtype=bool)
    keep[1:] = ordered[1:] != ordered[:-1]
    return ordered[keep]


def sorted_with_order(keys: Array) -> tuple[Array, Array]:
    """Keys of 0 or more in order, and where each came from. Sorting them with their indexes beats argsort."""
    shift = len(keys).bit_length()
    if int(keys.max(initial=0)).bit_length() + shift > 63:
        order = np.argsort(keys, kind="stable")
        return keys[order], order
    packed = keys.astype(np.int64) << shift
    packed |= np.arange(len(keys))
    packed.sort()
    order = packed & ((1 << shift) - 1)
    packed >>= shift
    return packed, order


def run_starts(ordered: Array) -> Array:
    """Where each run of equal values starts."""
    starts = np.ones(len(ordered), dtype=bool)
    np.not_equal(ordered[1:], ordered[:-1], out=starts[1:])
    return np.flatnonzero(starts)


def earlier_equals(values: Array) -> Array:
    """How often each value has occurred before."""
    order, counts = np.argsort(values, kind="stable"), np.empty(len(values), np.int64)
    starts = run_starts(values[order])
    counts[order] = np.arange(len(values)) - np.repeat(starts, np.diff(starts, append=len(values)))
    return counts


def in_range(numbers: ArrayLike, count: int, noun: str) -> Array:
    """Kernels check no index, so numbers are checked on their way in."""
    checked = np.asarray(numbers, dtype=np.int64)
    if checked.ndim != 1:
        raise InputError(f"The {noun} numbers must be a flat list.")
    if len(checked) and not 0 <= checked.min() <= checked.max() < count:
        raise InputError(f"Every {noun} number must be at least 0 and below {count}, the number of names.")
    return checked


def checked_lists(indptr: ArrayLike, indices: ArrayLike, count: int, noun: str) -> tuple[Array, Array]:
    """Sorted lists of numbers below `count`, laid end to end, in the types that kernels take."""
    starts, numbers = np.asarray(indptr), np.asarray(indices)
    if any(each.ndim != 1 or (each.size and each.dtype.kind not in "iu") for each in (starts, numbers)):
        raise InputError("indptr and indices must be flat lists of whole numbers.")
    if not len(starts) or starts[0] != 0 or starts[-1] != len(numbers) or (starts[1:] < starts[:-1]).any():
        raise InputError("indptr must rise from 0 to the length of indices.")
    if len(numbers):
        in_range([int(numbers.min()), min(int(numbers.max()), count)], count, noun)
    starts, numbers = np.ascontiguousarray(starts, np.int64), np.ascontiguousarray(numbers, np.int32)
    rising = np.ones(len(numbers) + 1, dtype=bool)
    rising[1:-1] = numbers[1:] > numbers[:-1]
    rising[starts] = True
    if not rising.all():
        raise InputError(f"Each list of {noun} numbers must be sorted, without repeats.")
    return starts, numbers


def offsets(lengths: Array) -> Array:
    """Where each of a series of lists starts when they are laid end to end, and where the last one ends."""
    return np.concatenate(([0], np.cumsum(lengths, dtype=np.int64)))


def compress_rows(keys: Array, height: int, width: int) -> tuple[Array, Array]:
    """Sorted keys `row * width + column` as (indptr, indices)."""
    rows, columns = np.divmod(keys, max(width, 1))
    return offsets(np.bincount(rows, minlength=height)), columns.astype(np.int32)
