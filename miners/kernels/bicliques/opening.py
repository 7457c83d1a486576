"""Giving a child of a level of lists its own level, in whichever form is cheapest."""

import numpy as np

from miners.arrays import Array
from miners.kernels.bicliques.bitsets import ITEM, bitset_of, item_at, order_candidates, start_bitsets
from miners.kernels.bicliques.reduced import name_rows, reduce_rows, with_rows_of
from miners.kernels.bicliques.rows import (
    items_after,
    neighbours,
    tally,
)
from miners.kernels.bicliques.state import (
    LISTS,
    NO_ROOM,
    Level,
    Problem,
    TreeMemory,
    items_needed,
    reserve_numbers,
)
from miners.kernels.bicliques.words import open_words
from miners.kernels.bits import flip_bit, sort, words_for
from miners.kernels.compiler import inline
from miners.kernels.found import size_of

_DENSE_ROW = 4  # bitsets pay from this many candidates in the average row
_SPARSEST = 12  # unless fewer than one cell in this many is set
_WORTH_REDUCING = 3  # reducing the rows pays from this many candidates in the average one


@inline
def open_level(
    problem: Problem,
    work: TreeMemory,
    child: Level,
    rows: Array,
    item: int,
    kept: int,
    touched: int,
    earlier: int,
) -> tuple[int, int]:
    """Give the child its level, in the cheapest form. Returns the number of touched items, and the cost.

    `earlier` of the child's items come before `item`. If its rows share more of those, it is dropped.
    """
    entries, needed = 0, items_needed(problem.bounds, len(rows))
    for candidate in work.candidates[:kept]:
        entries += candidate >> 32
    fits_a_word = len(rows) <= 64 and child.barred_count <= 64
    is_dense = entries >= _DENSE_ROW * len(rows) and _SPARSEST * entries >= kept * len(rows)
    reduce = entries >= _WORTH_REDUCING * len(rows)
    later, excluded, cost = touched, 0, 0
    if fits_a_word or is_dense or reduce:
        touched, cost = tally(problem, work, rows, item, 1, later)
    for other in work.touched[later:touched]:
        work.excluded[excluded] = other
        excluded += problem.bounds.min_rows <= work.supports[other] < len(rows)
        earlier -= work.supports[other] == len(rows)
    if earlier < 0:
        child.support = 0
        return touched, cost
    # The excluded items alone could fill the memory with bitsets.
    if not (fits_a_word or (is_dense and excluded * words_for(len(rows)) <= 16 * cost)):
        filling = _fill_lists(problem, work, child, rows, item, kept, needed, reduce)
        return touched, NO_ROOM if filling == NO_ROOM else 2 * cost + filling

    if child.items + excluded + kept > len(work.words.tags):
        return touched, NO_ROOM
    name_rows(work, child, rows, work.numbers[child.numbers_top :])
    child.row_names = reserve_numbers(child, len(rows))
    if fits_a_word:
        _fill_words(problem, work, child, item, excluded, kept)
        return touched, cost + open_words(work.words, work.draft, child, excluded, kept, needed)
    order_candidates(work, child, problem.tags, excluded, kept, needed)
    return touched, 3 * cost if _fill_bitsets(problem, work, child, rows, excluded) else NO_ROOM


@inline
def _fill_words(
    problem: Problem, work: TreeMemory, child: Level, item: int, excluded: int, kept: int
) -> None:
    for index in range(excluded):
        work.words.masks[child.items + index] = work.marks[work.excluded[index]]
    for index in range(kept):
        other = work.candidates[index] & ITEM
        work.draft.masks[index], work.draft.tags[index] = work.marks[other], problem.tags[other]
        work.marks[other] = 0
    # The candidates' marks are free now, and collect their barred rows.
    for index in range(child.barred_count):
        for other in items_after(problem, work.barred[index], item):
            work.marks[other] |= (work.supports[other] != 0) << index
    for index in range(kept):
        work.draft.bars[index] = work.marks[work.candidates[index] & ITEM]


@inline
def _fill_bitsets(problem: Problem, work: TreeMemory, child: Level, rows: Array, excluded: int) -> bool:
    start_bitsets(child)
    if child.bitsets_top > len(work.bitsets):
        return False
    work.bitsets[child.bitsets : child.bitsets_top] = 0
    for index in range(child.item_count):
        work.slots[item_at(work, index, excluded)] = index + 1
    padding = 64 * words_for(len(rows)) - len(rows)
    for index in range(len(rows) + child.barred_count):
        is_barred = index >= len(rows)
        for other in neighbours(problem, work.barred[index - len(rows)] if is_barred else rows[index]):
            if work.slots[other]:
                flip_bit(bitset_of(work.bitsets, child, work.slots[other] - 1), index + padding * is_barred)
    for index in range(child.item_count):
        work.slots[item_at(work, index, excluded)] = 0
    return True


@inline
def _fill_lists(
    problem: Problem,
    work: TreeMemory,
    child: Level,
    rows: Array,
    item: int,
    kept: int,
    needed: int,
    reduce: bool,
) -> int:
    """Deliver each row to the lists of its candidates. Returns the cost."""
    numbers, size = work.numbers, size_of(child.tag)
    child.candidates, child.row_lists = reserve_numbers(child, kept), reserve_numbers(child, kept + 1)
    if child.numbers_top > len(numbers):
        return NO_ROOM
    candidates, starts = numbers[child.candidates : child.row_lists], numbers[child.row_lists :]
    for index in range(kept):
        candidates[index] = work.candidates[index] & ITEM
    sort(candidates)
    barred = work.barred[: child.barred_count]
    for row in barred:
        for other in items_after(problem, row, item):
            work.slots[other] += problem.bounds.min_rows <= work.supports[other] < len(rows)

    fits = not reduce or reduce_rows(problem, work, child, rows, item)
    source = with_rows_of(problem, work, child)

    # A candidate's slot is where its next row goes. Other items' slots stay 0, a cell that is never read.
    child.bound = 0
    for index in range(kept):
        other = candidates[index]
        child.bound = max(child.bound, work.supports[other] * (size + kept - index))
        starts[index] = work.slots[other] = reserve_numbers(child, work.supports[other] + work.slots[other])
    starts[kept] = child.numbers_top
    fits &= child.numbers_top <= len(numbers)
    for index in range(len(barred) + len(rows) if fits else 0):
        row = index if reduce else barred[index] if index < len(barred) else rows[index - len(barred)]
        items = neighbours(source, row)
        at = np.uint64(len(items) - 1)
        while items[at] != item:
            slot = work.slots[items[at]]
            numbers[slot] = row
            work.slots[items[at]] = slot + (slot != 0)
            at -= np.uint64(1)
    for other in candidates:
        work.slots[other] = 0
    child.form, child.item_count = LISTS, 0
    child.next, child.end = 0, min(kept, size + kept - needed + 1)
    return 4 * (child.numbers_top - starts[0]) + 20 * len(rows) if fits else NO_ROOM
