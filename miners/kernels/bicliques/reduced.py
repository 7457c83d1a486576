"""Reduced rows: a level of lists may copy its rows without the items that too few of them share.

The copies are short and lie together, so its children read them quickly. They are numbered from 0.
"""

import numpy as np

from miners.arrays import Array
from miners.kernels.bicliques.rows import (
    neighbours,
)
from miners.kernels.bicliques.state import (
    Level,
    Problem,
    TreeMemory,
    reserve_numbers,
)
from miners.kernels.bits import copy
from miners.kernels.compiler import inline, view


@view
def with_rows_of(problem: Problem, work: TreeMemory, level: Level) -> Problem:
    """The problem with the adjacency lists that a level's rows refer to."""
    indptr = work.numbers[level.row_starts :] if level.row_starts else problem.indptr
    indices = work.numbers if level.row_starts else problem.indices
    return Problem(
        indptr, indices, problem.item_count, problem.names, problem.tags, problem.bounds, problem.stars
    )


@inline
def name_rows(work: TreeMemory, level: Level, rows: Array, out: Array) -> None:
    """Write the problem's numbers for rows of a level of lists."""
    if level.row_starts:
        names = work.numbers[level.row_names :]
        for index in range(len(rows)):
            out[index] = names[rows[index]]
    else:
        copy(rows, out)


@inline
def reduce_rows(problem: Problem, work: TreeMemory, child: Level, rows: Array, item: int) -> bool:
    """Give the child its own rows, the barred ones first. False if there is no room."""
    numbers, barred = work.numbers, work.barred[: child.barred_count]
    count, min_rows = len(barred) + len(rows), problem.bounds.min_rows
    names, starts = reserve_numbers(child, count), reserve_numbers(child, count + 1)
    if child.numbers_top > len(numbers):
        return False
    name_rows(work, child, barred, numbers[names:])
    name_rows(work, child, rows, numbers[names + len(barred) :])
    child.row_names, child.row_starts, child.first_unbarred = names, starts, len(barred)
    top, done = np.uint64(child.numbers_top), 0
    work.supports[item] = len(rows)  # so that it is kept
    while done < count:
        items = neighbours(problem, barred[done] if done < len(barred) else rows[done - len(barred)])
        if np.int64(top) + len(items) >= len(numbers):
            break
        numbers[starts + done] = top
        for other in items:
            numbers[top] = other
            top += np.uint64(work.supports[other] >= min_rows)
        done += 1
    work.supports[item] = 0
    numbers[starts + count] = child.numbers_top = np.int64(top)
    return done == count
