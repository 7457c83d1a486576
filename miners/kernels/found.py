"""Where kernels write their results, and the keys by which results rank."""

from typing import NamedTuple

import numpy as np

from miners.arrays import Array
from miners.batch import TIE_BITS
from miners.kernels.bits import scramble
from miners.kernels.compiler import inline, view

FINISHED, PAUSED, OUT_OF_ROOM = range(3)  # how a search kernel returns
_RESULTS_AT_ONCE = 1 << 15
_MEMBERS_AT_ONCE = 1 << 19


class ResultBuffer(NamedTuple):
    """Lists of numbers, end to end: list i is `members[ends[i] : ends[i + 1]]`."""

    ends: Array
    members: Array
    lists: Array  # one cell: how many lists are in use
    largest: int  # no result has more members


def new_result_buffer(largest: int) -> ResultBuffer:
    ends = np.empty(3 * _RESULTS_AT_ONCE + 1, np.int64)
    ends[0] = 0
    return ResultBuffer(
        ends, np.empty(_MEMBERS_AT_ONCE + 2 * largest, np.uint32), np.zeros(1, np.int64), largest
    )


def take_results(found: ResultBuffer) -> tuple[Array, Array]:
    """Empty the buffer. The (ends, members) returned are views, good until the next search writes."""
    lists, found.lists[0] = found.lists[0], 0
    return found.ends[: lists + 1], found.members[: found.ends[lists]]


@inline
def is_full(found: ResultBuffer) -> bool:
    lists = found.lists[0]
    return lists + 4 > len(found.ends) or found.ends[lists] + found.largest > len(found.members)


@view
def free_space(found: ResultBuffer) -> Array:
    return found.members[found.ends[found.lists[0]] :]


@inline
def end_list(found: ResultBuffer, length: int) -> None:
    """Make a list of the first `length` numbers of the free space."""
    found.ends[found.lists[0] + 1] = found.ends[found.lists[0]] + length
    found.lists[0] += 1


# A set's tag is the sum of its vertices' tags: its size in the low half and a hash in the high half.
# So one addition keeps both up to date as a search adds vertices.


@inline
def vertex_tag(vertex: int) -> np.uint64:
    return (scramble(vertex) << np.uint64(32)) | np.uint64(1)


@inline
def set_tag(vertices: Array) -> np.uint64:
    tag = np.uint64(0)
    for vertex in vertices:
        tag += vertex_tag(vertex)
    return tag


@inline
def size_of(tag: np.uint64) -> int:
    return np.int64(tag & np.uint64(0xFFFFFFFF))  # type: ignore[return-value]


@inline
def rank_key(score: int, one_side: np.uint64, other_side: np.uint64) -> int:
    """The score, and below it a tie-break that is the same whichever side comes first."""
    tie_break = (scramble(one_side) + scramble(other_side)) >> np.uint64(64 - TIE_BITS)
    return (score << TIE_BITS) | np.int64(tie_break)  # type: ignore[return-value]
