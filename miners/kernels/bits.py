"""Sets as bits of signed 64-bit words, and other small tools of the kernels."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import types
from numba.extending import intrinsic

from miners.arrays import Array
from miners.kernels.compiler import helper, inline, instruction

_ALL_BITS = (1 << 64) - 1


@intrinsic
def _count_ones(_context: Any, word: Any) -> Any:
    return types.int64(types.int64), lambda _c, builder, _s, args: builder.ctpop(args[0])


@intrinsic
def _count_trailing_zeros(_context: Any, word: Any) -> Any:
    return types.int64(types.int64), lambda _c, builder, _s, args: builder.cttz(args[0], ir.IntType(1)(0))


@intrinsic
def _parallel_extract(_context: Any, word: Any, selector: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        if "+bmi2" not in context.codegen().magic_tuple()[2]:
            return context.compile_internal(builder, _extract_bit_by_bit, signature, args)
        shape = ir.FunctionType(args[0].type, [args[0].type] * 2)
        return builder.call(builder.module.declare_intrinsic("llvm.x86.bmi.pext.64", fnty=shape), args)

    return types.int64(types.int64, types.int64), generate


@intrinsic
def _prefetch(_context: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        start = context.make_array(signature.args[0])(context, builder, args[0]).data
        address = builder.bitcast(builder.gep(start, [args[1]]), ir.IntType(8).as_pointer())
        flag = ir.IntType(32)
        shape = ir.FunctionType(ir.VoidType(), [address.type, flag, flag, flag])
        function = builder.module.declare_intrinsic("llvm.prefetch.p0", fnty=shape)
        builder.call(function, [address, flag(0), flag(3), flag(1)])  # to be read, soon, as data

    return types.void(array, types.int64), generate


def _extract_bit_by_bit(word: int, selector: int) -> int:
    packed = 0
    word &= selector
    while word:
        index = lowest_bit(word)
        packed |= 1 << popcount(selector & ~(-1 << index))
        word ^= 1 << index
    return packed


def _lowest_bit_in_python(word: int) -> int:
    return (int(word) & -int(word)).bit_length() - 1


def _extract_in_python(word: int, selector: int) -> int:
    packed, word = 0, word & selector & _ALL_BITS
    while word:
        lowest = word & -word
        packed |= 1 << (selector & (lowest - 1)).bit_count()
        word ^= lowest
    return packed - (packed >> 63 << 64)


prefetch = instruction(_prefetch, lambda array, index: None)
popcount = instruction(_count_ones, lambda word: (int(word) & _ALL_BITS).bit_count())
lowest_bit = instruction(_count_trailing_zeros, _lowest_bit_in_python)
# The bits of `word` that `selector` has, packed to the low end.
extract = instruction(_parallel_extract, _extract_in_python)


@inline
def words_for(bits: int) -> int:
    return (bits + 63) >> 6


@inline
def has_bit(words: Array, index: int) -> bool:
    return (words[index >> 6] >> (index & 63)) & 1 != 0


@inline
def flip_bit(words: Array, index: int) -> None:
    words[index >> 6] ^= 1 << (index & 63)


@inline
def count_bits(words: Array) -> int:
    total = 0
    for w in range(len(words)):
        total += popcount(words[w])
    return total


@inline
def count_common(first: Array, second: Array) -> int:
    total = 0
    for w in range(len(first)):
        total += popcount(first[w] & second[w])
    return total


@inline
def is_subset(part: Array, whole: Array) -> bool:
    w = 0
    while w < len(part) and part[w] & ~whole[w] == 0:
        w += 1
    return w == len(part)


@inline
def select(words: Array, labels: Array, out: Array) -> int:
    """Write the labels of the set bits to `out`, and return how many there are."""
    count = 0
    for w in range(len(words)):
        word = words[w]
        while word:
            index = lowest_bit(word)
            word ^= 1 << index
            out[count] = labels[64 * w + index]
            count += 1
    return count


@inline
def copy(source: Array, target: Array) -> None:
    """Slice assignment, which Numba cannot do without allocating."""
    for index in range(len(source)):
        target[index] = source[index]


@inline
def scramble(value: Any) -> np.uint64:
    """A well-mixed hash: the finaliser of SplitMix64."""
    mixed = np.uint64(value) + np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return mixed ^ (mixed >> np.uint64(31))


@helper
def sort(values: Array) -> None:
    """Shell sort: Numba's own sort allocates."""
    gap, in_order = 1, True
    for index in range(1, len(values)):
        in_order &= values[index - 1] <= values[index]
    if in_order:
        return
    while gap < len(values) // 9:
        gap = 3 * gap + 1
    while gap:
        for start in range(gap, len(values)):
            value, index = values[start], start
            while index >= gap and values[index - gap] > value:
                values[index] = values[index - gap]
                index -= gap
            values[index] = value
        gap //= 3


@inline
def lower_bound(ordered: Array, value: int) -> int:
    """The first index in a sorted array that holds `value` or more."""
    low, size = 0, len(ordered)
    while size > 0:
        half = size >> 1
        low += (size - half) * (ordered[low + half] < value)
        size = half
    return low


@inline
def holds(ordered: Array, value: int) -> bool:
    index = lower_bound(ordered, value)
    return index < len(ordered) and ordered[index] == value


@helper
def intersect(kept: Array, other: Array) -> int:
    """Move those of the sorted `kept` that the sorted `other` holds to the front, and count them."""
    count = 0
    if len(other) > 8 * len(kept):
        for value in kept:
            kept[count] = value
            count += holds(other, value)
        return count
    here = there = 0
    while here < len(kept) and there < len(other):
        ours, theirs = kept[here], other[there]
        kept[count] = ours
        count += ours == theirs
        here += ours <= theirs
        there += theirs <= ours
    return count
