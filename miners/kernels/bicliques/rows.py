"""Reading the adjacency lists of rows, for the levels of lists."""

import numpy as np

from miners.arrays import Array
from miners.kernels.bicliques.state import Problem, TreeMemory
from miners.kernels.bits import holds, intersect, lower_bound, prefetch
from miners.kernels.compiler import inline, view

_HUB = 200  # neighbours
_CACHED_VERTICES = 1 << 17  # a smaller graph stays in the processor's cache anyway


@view
def neighbours(problem: Problem, vertex: int) -> Array:
    return problem.indices[problem.indptr[vertex] : problem.indptr[vertex + 1]]


@view
def items_after(problem: Problem, row: int, item: int) -> Array:
    items = neighbours(problem, row)
    start = len(items)
    while items[start - 1] != item:
        start -= 1
    return items[start:]


@inline
def look_ahead(problem: Problem, work: TreeMemory, root: int) -> None:
    """In a large graph every read misses the cache, so ask now for what the next three roots will read."""
    if root < 3 or len(problem.tags) < _CACHED_VERTICES:
        return
    for row in neighbours(problem, root - 3)[-16:]:
        prefetch(problem.indptr, row)
    for row in neighbours(problem, root - 2)[-16:]:
        prefetch(problem.indices, problem.indptr[row])
        prefetch(problem.indices, problem.indptr[row + 1] - 1)
    for row in neighbours(problem, root - 1)[-16:]:
        if row >= root:
            for item in neighbours(problem, row)[-16:]:
                prefetch(work.supports, item)
                prefetch(work.marks, item)


@inline
def follows_a_twin(problem: Problem, rows: Array, root: int) -> bool:
    """Whether the item just before a root has all its rows. Else each leaf of a hub would read the hub."""
    first = neighbours(problem, rows[0])
    if len(first) < _HUB or first[0] == root:
        return False
    before, index = first[lower_bound(first, root) - 1], 1
    while index < len(rows) and holds(neighbours(problem, rows[index]), before):
        index += 1
    return index == len(rows)


@inline
def has_more_in_common(problem: Problem, work: TreeMemory, rows: Array, item: int, known: int) -> bool:
    """Whether the rows share more than `known` items before `item`. Two or three rows usually settle it."""
    first, count = neighbours(problem, rows[0]), 0
    while first[count] != item:
        work.excluded[count] = first[count]
        count += 1
    for row in rows[1:]:
        if count == known:
            break
        count = intersect(work.excluded[:count], neighbours(problem, row))
    return count > known


@inline
def tally(
    problem: Problem, work: TreeMemory, rows: Array, item: int, step: int, touched: int
) -> tuple[int, int]:
    """Count the rows of each item before (`step` 1) or after (-1) `item`, which every row has.

    Up to 64 rows are marked too. Adds those items to the first `touched`, and returns how many there are
    then, and the cost.
    """
    start, cost, min_rows = touched, 20 * len(rows), problem.bounds.min_rows
    has_marks = len(rows) <= 64
    for index in range(len(rows)):
        bit, items = 1 << (index & 63), neighbours(problem, rows[index])
        cost += len(items)
        prefetch(problem.indptr, rows[min(index + 12, len(rows) - 1)])
        ahead = rows[min(index + 6, len(rows) - 1)]
        prefetch(problem.indices, problem.indptr[ahead] if step > 0 else problem.indptr[ahead + 1] - 1)
        if len(rows) - index < min_rows and len(items) > 32 * (touched - start):
            # Hubs come last, when it is too late for a new item to reach enough rows.
            for other in work.touched[start:touched]:
                if holds(items, other):
                    work.supports[other] += 1
                    work.marks[other] |= bit if has_marks else 0
            continue
        at = np.uint64(0 if step > 0 else len(items) - 1)
        other = items[at]
        while other != item:
            work.touched[np.uint64(touched)], support = other, work.supports[other]
            touched += support == 0
            work.supports[other] = support + 1
            if has_marks:
                work.marks[other] |= bit
            at += np.uint64(step)
            other = items[at]
    return touched, 2 * cost
