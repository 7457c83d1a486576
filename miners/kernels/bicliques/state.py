"""The problem that a biclique search is given, and the memory it works in."""

from typing import Any, NamedTuple

import numpy as np

from miners.arrays import Array
from miners.kernels.compiler import inline

LISTS, BITSETS, WORDS = range(3)
NO_ROOM = -1  # returned in place of a cost

Level = Any  # one record of LEVEL
LEVEL = np.dtype(
    [
        # The node.
        ("tag", np.uint64),  # of its items
        ("support", np.int64),  # how many rows it has; 0 if it is no result
        ("bound", np.int64),  # no result below it has more edges
        # Its children are the items from `next` up to `end`.
        ("next", np.int64),
        ("end", np.int64),
        ("form", np.int64),
        ("item_count", np.int64),
        ("row_count", np.int64),
        ("barred_count", np.int64),
        ("first_unbarred", np.int64),  # in a level of lists, the rows before this one are barred
        # Where its data start in the stacks of the memory, and where the next level's may.
        ("items", np.int64),  # in masks, bars and tags
        ("row_names", np.int64),  # in numbers
        ("row_starts", np.int64),  # in numbers; 0 if its rows are read from the graph
        ("row_lists", np.int64),  # in numbers
        ("candidates", np.int64),  # in numbers
        ("members", np.int64),  # in numbers: the node's items, if its level is of lists
        ("numbers_top", np.int64),
        ("bitsets", np.int64),
        ("bitsets_top", np.int64),
    ]
)


class Bounds(NamedTuple):
    min_rows: int
    min_items: int
    min_larger: int  # one side or the other must reach this


class Problem(NamedTuple):
    """Items are numbered by rising degree, and then rows, unless every vertex is both."""

    indptr: Array
    indices: Array
    item_count: int
    names: Array  # each vertex's number in the caller's graph
    tags: Array
    bounds: Bounds
    stars: Array  # rows that are a result by themselves, and that `bounds` keeps out of the tree


class Draft(NamedTuple):
    """The candidates of a level of words, before they are merged and ordered."""

    masks: Array
    bars: Array
    tags: Array
    origins: Array  # each one's index in the level above
    table: Array  # a hash table of indexes in `masks`
    buckets: Array


class Words(NamedTuple):
    """Stacks with one entry for each item of each open level."""

    masks: Array  # its rows
    bars: Array  # its barred rows
    tags: Array  # of the items merged into it


class TreeMemory(NamedTuple):
    levels: Array
    words: Words
    numbers: Array
    bitsets: Array
    draft: Draft
    # Scratch, by item. These three are all zero between nodes.
    supports: Array  # how many of a node's rows it has
    marks: Array  # which of them, as bits
    slots: Array  # where it goes in the level being made
    # Scratch lists.
    touched: Array
    excluded: Array
    candidates: Array  # support << 32 | item
    rows: Array
    barred: Array
    selector: Array


def new_memory(vertices: int, room: int) -> TreeMemory:
    size = vertices + 64

    def zeros(kind: type, length: int = size) -> Array:
        return np.zeros(length, kind)

    return TreeMemory(
        levels=np.zeros(room >> 10, LEVEL),
        # Stacks are written before they are read, and clearing them takes longer than a small search.
        words=Words(np.empty(room, np.int64), np.empty(room, np.int64), np.empty(room, np.uint64)),
        numbers=np.empty(4 * room, np.uint32),
        bitsets=np.empty(room, np.int64),
        draft=Draft(
            masks=zeros(np.int64),
            bars=zeros(np.int64),
            tags=zeros(np.uint64),
            origins=zeros(np.uint32),
            table=zeros(np.uint32, 8 * size),
            buckets=zeros(np.uint32, 66),
        ),
        supports=zeros(np.uint32),
        marks=zeros(np.int64),
        slots=zeros(np.uint32),
        touched=zeros(np.uint32),
        excluded=zeros(np.uint32),
        candidates=zeros(np.int64),
        rows=zeros(np.uint32),
        barred=zeros(np.uint32),
        selector=zeros(np.int64),
    )


@inline
def items_needed(bounds: Bounds, support: int) -> int:
    return bounds.min_items if support >= bounds.min_larger else bounds.min_larger


@inline
def tag_of(problem: Problem, vertices: Array) -> np.uint64:
    tag = np.uint64(0)
    for vertex in vertices:
        tag += problem.tags[vertex]
    return tag


@inline
def stack_on(level: Level, child: Level) -> None:
    """Start the child's level, as yet without data of its own, on top of its parent's."""
    child.items = level.items + level.item_count
    child.row_names = level.row_names
    child.numbers_top = level.numbers_top
    child.bitsets_top = level.bitsets_top


@inline
def reserve_numbers(child: Level, count: int) -> int:
    child.numbers_top += count
    return child.numbers_top - count
