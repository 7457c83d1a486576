"""Greedy growth: large maximal bicliques from all over a graph, long before a full search finds them."""

from miners.arrays import Array
from miners.batch import TIE_BITS
from miners.kernels.bicliques.rows import neighbours
from miners.kernels.bicliques.state import Bounds, Problem, TreeMemory, items_needed
from miners.kernels.bits import copy, holds
from miners.kernels.compiler import helper, search_kernel
from miners.kernels.found import ResultBuffer, end_list, free_space, is_full


@search_kernel
def grow(
    problem: Problem, work: TreeMemory, remaining: int, found: ResultBuffer, min_key: int, budget: int
) -> int:
    """Grow from the first `remaining` items, last first, for about `budget` ns. Returns how many remain."""
    best_items = work.barred  # no search is under way, so its scratch is free
    while remaining and budget > 0 and not is_full(found):
        remaining -= 1
        side, bounds, best = neighbours(problem, remaining), problem.bounds, 0
        while True:  # grow each side in turn, for as long as that helps
            score, size, cost = _grow(
                problem, work, side, bounds, best, best_items, found, min_key >> TIE_BITS
            )
            budget -= cost
            if score == best:
                break
            side, best = best_items[:size], score
            bounds = Bounds(bounds.min_items, bounds.min_rows, bounds.min_larger)
    return remaining


@helper
def _grow(
    problem: Problem,
    work: TreeMemory,
    start: Array,
    bounds: Bounds,
    best: int,
    best_items: Array,
    found: ResultBuffer,
    min_score: int,
) -> tuple[int, int, int]:
    """From the rows `start`, keep adding the item that retains most of them.

    Each step that beats `best` is reported, and its items are left in `best_items`. Returns the best
    score, the number of its items, and the cost.
    """
    rows, items, supports = work.rows[: len(start)], work.excluded, work.supports
    copy(start, rows)
    live = cost = best_size = 0
    for row in rows:
        for item in neighbours(problem, row):
            work.touched[live] = item
            live += supports[item] == 0
            supports[item] += 1
            cost += 3

    while len(rows):
        size = kept = chosen = retained = 0
        for item in work.touched[:live]:
            work.touched[kept] = items[size] = item
            kept += supports[item] >= bounds.min_rows
            size += supports[item] == len(rows)
            if retained < supports[item] < len(rows):
                chosen, retained = item, supports[item]
        cost, live = cost + 2 * live + 20 * len(rows), kept
        if size >= items_needed(bounds, len(rows)) and size * len(rows) > best:
            best, best_size = size * len(rows), size
            copy(items[:size], best_items)
            if best >= min_score and not is_full(found):
                for side in (rows, items[:size]):
                    copy(side, free_space(found))
                    end_list(found, len(side))
                    cost += 40 * len(side)

        kept = 0
        for row in rows:  # with no item left to add every row goes, which leaves the supports at zero
            if retained >= bounds.min_rows and holds(neighbours(problem, chosen), row):
                rows[kept] = row
                kept += 1
            else:
                for item in neighbours(problem, row):
                    supports[item] -= 1
        rows = rows[:kept]
    return best, best_size, cost
