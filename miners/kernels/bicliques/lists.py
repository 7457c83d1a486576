"""Levels of many sparse rows, where a candidate is the list of its rows. The graph itself is the first.

Such a level keeps the order of the roots. So a row's later items are the end of its adjacency list, its
excluded ones the start, and neither has to be copied.
"""

from miners.arrays import Array
from miners.kernels.bicliques.opening import open_level
from miners.kernels.bicliques.reduced import with_rows_of
from miners.kernels.bicliques.rows import (
    follows_a_twin,
    has_more_in_common,
    items_after,
    look_ahead,
    neighbours,
    tally,
)
from miners.kernels.bicliques.state import (
    NO_ROOM,
    Level,
    Problem,
    TreeMemory,
    items_needed,
    reserve_numbers,
    stack_on,
    tag_of,
)
from miners.kernels.compiler import inline, view
from miners.kernels.found import size_of


@view
def candidate_at(problem: Problem, work: TreeMemory, depth: int, chosen: int) -> tuple[int, Array, Array]:
    """The item, its barred rows, and its other rows."""
    level, numbers = work.levels[depth], work.numbers
    first_unbarred = level.first_unbarred
    if depth == 0:
        # The stars, and then the items, each last first: large results early make good bounds.
        item = problem.item_count + len(problem.stars) - 1 - chosen
        star = item - problem.item_count
        rows = neighbours(problem, item) if star < 0 else problem.stars[star : star + 1]
        first_unbarred = item if star < 0 else 0
    else:
        item = numbers[level.candidates + chosen]
        rows = numbers[numbers[level.row_lists + chosen] : numbers[level.row_lists + chosen + 1]]
    barred = 0
    while barred < len(rows) and rows[barred] < first_unbarred:
        barred += 1
    return item, rows[:barred], rows[barred:]


@inline
def expand_lists(whole: Problem, work: TreeMemory, depth: int, chosen: int) -> int:
    """Make the child that takes the candidate `chosen`, and return what that cost."""
    level, child, bounds = work.levels[depth], work.levels[depth + 1], whole.bounds
    item, barred, rows = candidate_at(whole, work, depth, chosen)
    problem = with_rows_of(whole, work, level)
    if item >= problem.item_count:  # a star
        child.support, child.tag = 1, tag_of(problem, neighbours(problem, rows[0]))
        return size_of(child.tag)
    if depth == 0:
        look_ahead(problem, work, item)
    if len(rows) < bounds.min_rows or (depth == 0 and follows_a_twin(problem, rows, item)):
        return 50 + len(barred)
    stack_on(level, child)
    child.row_starts, child.first_unbarred = level.row_starts, level.first_unbarred if depth else item
    if child.numbers_top + len(neighbours(problem, rows[0])) + len(rows) >= len(work.numbers):
        return NO_ROOM

    # The child's own items: its parent's up to the chosen one, and then all that every row has.
    own, size = work.numbers[child.numbers_top :], 0
    for member in work.numbers[level.members : level.members + size_of(level.tag)]:
        own[size] = member
        size += member < item
    earlier, own[size] = size, item
    size += 1
    touched, cost = tally(problem, work, rows, item, -1, 0)
    kept = 0
    for other in work.touched[:touched]:
        shared = work.supports[other]
        own[size], work.candidates[kept] = other, shared << 32 | other
        size += shared == len(rows)
        kept += bounds.min_rows <= shared < len(rows)
    child.members, child.row_count = reserve_numbers(child, size), len(rows)
    child.tag = tag_of(problem, own[:size])

    needed = items_needed(bounds, len(rows))
    # Opening a level of words counts the earlier items anyway, and sees whether the rows share more of them.
    will_be_words = kept > 0 and len(rows) <= 64 and len(barred) <= 64
    if (
        size + kept >= needed
        and (will_be_words or not has_more_in_common(problem, work, rows, item, earlier))
        and _sift_barred(problem, work, child, barred, item, kept)
        and kept
    ):
        touched, opening = open_level(problem, work, child, rows, item, kept, touched, earlier)
        cost = NO_ROOM if opening == NO_ROOM else cost + opening
    for other in work.touched[:touched]:
        work.supports[other] = 0
    for other in work.touched[: touched if len(rows) <= 64 else 0]:
        work.marks[other] = 0
    return cost


@inline
def _sift_barred(
    problem: Problem, work: TreeMemory, child: Level, barred: Array, item: int, kept: int
) -> bool:
    """Keep the barred rows that could still spoil a result. False if one spoils them all."""
    absorbed = count = 0
    for member in work.numbers[child.members : child.members + size_of(child.tag)]:
        absorbed += member > item
    child.support = child.row_count
    for row in barred:
        among_absorbed = among_candidates = 0
        for other in items_after(problem, row, item):
            among_absorbed += work.supports[other] == child.row_count
            among_candidates += problem.bounds.min_rows <= work.supports[other] < child.row_count
        if among_absorbed == absorbed:
            child.support = 0
            if among_candidates == kept:
                return False
            work.barred[count] = row
            count += among_candidates >= max(1, problem.bounds.min_items - size_of(child.tag))
    child.barred_count = count
    return True
