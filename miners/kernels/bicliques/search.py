"""The walk over the tree of closed item sets, which can pause and go on anywhere."""

from miners.arrays import Array
from miners.batch import TIE_BITS
from miners.kernels.bicliques.bitsets import bitset_of, expand_bitsets
from miners.kernels.bicliques.lists import candidate_at, expand_lists
from miners.kernels.bicliques.reduced import name_rows
from miners.kernels.bicliques.rows import neighbours
from miners.kernels.bicliques.state import (
    BITSETS,
    LISTS,
    NO_ROOM,
    WORDS,
    Problem,
    TreeMemory,
    items_needed,
    tag_of,
)
from miners.kernels.bicliques.words import expand_words
from miners.kernels.bits import copy, intersect, select, words_for
from miners.kernels.compiler import inline, search_kernel
from miners.kernels.found import (
    FINISHED,
    OUT_OF_ROOM,
    PAUSED,
    ResultBuffer,
    end_list,
    free_space,
    is_full,
    rank_key,
    size_of,
)


@search_kernel
def search(
    problem: Problem,
    work: TreeMemory,
    path: Array,
    found: ResultBuffer,
    min_key: int,
    prune: bool,
    budget: int,
) -> tuple[int, int, int, bool]:
    """Search on from `path`, the (next, end) of each open level, for about `budget` nanoseconds.

    Results with a key of `min_key` or more go to `found`. With `prune`, subtrees that have none are skipped.
    Returns how it ended, the depth at which it did, the number of results, and whether any were skipped.
    """
    levels, bounds, min_score = work.levels, problem.bounds, min_key >> TIE_BITS
    levels[0].form, levels[0].next, levels[0].end = LISTS, path[0, 0], path[0, 1]
    levels[0].numbers_top = 1
    depth = count = 0
    retracing, skipped = len(path) > 1, False
    while depth >= 0:
        level = levels[depth]
        if not retracing:
            if level.next >= level.end:
                depth -= 1
                continue
            if budget < 0:
                return PAUSED, depth, count, skipped
            level.next += 1

        chosen, cost = level.next - 1, NO_ROOM
        child = levels[min(depth + 1, len(levels) - 1)]
        if depth + 1 < len(levels):
            child.support = child.next = child.end = 0
            if level.form == WORDS:
                cost = expand_words(work.words, work.draft, level, child, chosen, bounds)
            elif level.form == BITSETS:
                cost = expand_bitsets(work, level, child, chosen, bounds)
            else:
                cost = expand_lists(problem, work, depth, chosen)
        if cost == NO_ROOM:
            level.next -= 1
            return OUT_OF_ROOM, -1 if retracing else depth, count, skipped
        if retracing:
            depth += 1
            child.next, child.end = path[depth, 0], path[depth, 1]
            retracing = depth + 1 < len(path)
            budget += 4 * cost  # so that retracing never takes most of the time
            continue

        budget -= cost + 16
        size = size_of(child.tag)
        if child.support and size >= items_needed(bounds, child.support):
            count += 1
            if child.support * size >= min_score:
                budget -= _report(problem, work, depth, found, min_key)
                budget = -1 if is_full(found) else budget
        if child.next < child.end:
            if prune and child.bound < min_score:
                skipped = True
            else:
                depth += 1
    return FINISHED, 0, count, skipped


@inline
def _report(problem: Problem, work: TreeMemory, depth: int, found: ResultBuffer, min_key: int) -> int:
    """Write out the child just made at `depth`, if it ranks high enough. Returns the cost."""
    child, out = work.levels[depth + 1], free_space(found)
    rows, size = out[: _list_rows(problem, work, depth, out)], size_of(child.tag)
    if rank_key(len(rows) * size, tag_of(problem, rows), child.tag) < min_key:
        return len(rows)
    end_list(found, len(rows))

    # Levels forget which items they merged. But the items are what the rows have in common, and their
    # number is known, so a few rows' lists are enough to find them.
    first = neighbours(problem, rows[0])
    items = free_space(found)[: len(first)]
    copy(first, items)
    cost = 200 + 20 * (len(rows) + size)
    for stride in (len(rows) // 32 + 1, 1):  # rows far apart differ more than neighbours do
        index = stride
        while len(items) > size and index < len(rows):
            cost += 8 * len(items)
            items = items[: intersect(items, neighbours(problem, rows[index]))]
            index += stride
    end_list(found, size)
    return cost


@inline
def _list_rows(problem: Problem, work: TreeMemory, depth: int, out: Array) -> int:
    level = work.levels[depth]
    chosen, names = level.next - 1, work.numbers[level.row_names :]
    if level.form == WORDS:
        return select(work.words.masks[level.items + chosen : level.items + chosen + 1], names, out)
    if level.form == BITSETS:
        return select(bitset_of(work.bitsets, level, chosen)[: words_for(level.row_count)], names, out)
    _, _, rows = candidate_at(problem, work, depth, chosen)
    name_rows(work, level, rows, out)
    return len(rows)
