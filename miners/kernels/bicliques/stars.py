"""Bicliques of a single row. Once they are known, the search can ignore items that share only one row."""

import numpy as np

from miners.arrays import Array
from miners.kernels.bits import holds
from miners.kernels.compiler import helper, kernel

_STEPS_PER_ARC = 16  # beyond this it is cheaper to let the search find them


@kernel
def find_stars(indptr: Array, indices: Array, first_row: int, stars: Array) -> int:
    """List the rows whose items no other row has all of. Returns their number, or -1 if it takes too long.

    In a general graph, a row that ranks below all its neighbours is left out: the search has it as a root.
    """
    return _find_stars(indptr, indices, first_row, stars, np.empty(len(indptr), np.int64))


@helper
def _find_stars(indptr: Array, indices: Array, first_row: int, stars: Array, sketches: Array) -> int:
    for row in range(first_row, len(indptr) - 1):
        sketch = 0  # a bit for each item: a row with all its items has all its bits
        for item in indices[indptr[row] : indptr[row + 1]]:
            sketch |= 1 << (item & 63)
        sketches[row] = sketch
    count, steps_left = 0, _STEPS_PER_ARC * len(indices)
    for row in range(first_row, len(indptr) - 1):
        items, sketch = indices[indptr[row] : indptr[row + 1]], sketches[row]
        rivals = indices[indptr[items[0]] : indptr[items[0] + 1]]  # the rows of its rarest item
        left, is_star = len(rivals), items[0] < row
        while left and is_star:
            left -= 1  # the longest first
            rival = rivals[np.uint64(left)]
            if sketches[rival] & sketch == sketch and rival != row:
                shared = _count_leading(items, indices[indptr[rival] : indptr[rival + 1]])
                is_star = shared < len(items)
                steps_left -= 8 * (shared + 1)
        stars[count] = row
        count += is_star
        steps_left -= len(rivals) - left
        if steps_left < 0:
            return -1
    return count


@helper
def _count_leading(items: Array, others: Array) -> int:
    """How many of `items` come before the first that `others` lacks."""
    count = 0
    while count < len(items) <= len(others) and holds(others, items[count]):
        count += 1
    return count
