"""The kernel that rewires a graph and keeps every degree."""

from miners.arrays import Array
from miners.kernels.compiler import helper, search_kernel


@helper
def _adjacent(indptr: Array, targets: Array, a: int, b: int) -> bool:
    if indptr[a + 1] - indptr[a] > indptr[b + 1] - indptr[b]:
        a, b = b, a
    matches = 0
    for arc in range(indptr[a], indptr[a + 1]):  # without an early exit, it compiles to vector instructions
        matches += targets[arc] == b
    return matches > 0


@search_kernel
def swap_edges(indptr: Array, targets: Array, reverse: Array, picks: Array) -> None:
    """For each pair of arcs in `picks`, turn a-b and c-d into a-d and c-b, unless that repeats or loops.

    An arc keeps its index in its source's list, which is no longer sorted; `reverse[arc]` is the arc back.
    """
    for pick in range(len(picks)):
        ab, cd = picks[pick, 0], picks[pick, 1]
        ba, dc = reverse[ab], reverse[cd]
        a, b, c, d = targets[ba], targets[ab], targets[dc], targets[cd]
        if a == d or c == b or _adjacent(indptr, targets, a, d) or _adjacent(indptr, targets, c, b):
            continue
        targets[ab], targets[dc], targets[cd], targets[ba] = d, a, b, c
        reverse[ab], reverse[dc], reverse[cd], reverse[ba] = dc, ab, ba, cd
