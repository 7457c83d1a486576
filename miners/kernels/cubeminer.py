"""The ternary tree of CubeMiner-MBC.

A node is one row of words: the fields below, and then the bitsets of its layers, rows, columns, and the
rows that may no longer be removed (the paper's MC).
"""

from typing import NamedTuple

import numpy as np

from miners.arrays import Array
from miners.kernels.bits import (
    copy,
    count_bits,
    count_common,
    flip_bit,
    has_bit,
    is_subset,
    select,
    words_for,
)
from miners.kernels.compiler import helper, inline, search_kernel, view
from miners.kernels.found import ResultBuffer, end_list, free_space, is_full

CUTTER_LAYER, CUTTER_ROW = 0, 1  # where the search for the next cutter goes on
KEPT_LAYER = 2  # the paper's LC: the layer that may no longer be removed
ALL_LEFT = 3  # whether only left children lead here, as Lemma 5 asks
FIELDS = 4


class Cube(NamedTuple):
    cells: Array  # [layer, row] is the bitset of that row's columns
    row_names: Array
    column_names: Array
    min_h: int
    min_r: int
    min_c: int
    min_larger: int  # one side or the other must reach this
    symmetric: bool
    lemma_5: bool


def root_node(cube: Cube) -> Array:
    def bitset(ones: int, size: int) -> Array:
        return np.packbits(np.arange(-(-size // 64) * 64) < ones, bitorder="little").view("<i8")

    layers, rows, columns = len(cube.cells), len(cube.row_names), len(cube.column_names)
    sets = bitset(layers, layers), bitset(rows, rows), bitset(columns, columns), bitset(0, rows)
    return np.concatenate(([0, 0, -1, 1], *sets))


@view
def _sets(cube: Cube, node: Array) -> tuple[Array, Array, Array, Array]:
    rows = FIELDS + words_for(len(cube.cells))
    columns = rows + words_for(len(cube.row_names))
    kept_rows = columns + cube.cells.shape[2]
    return node[FIELDS:rows], node[rows:columns], node[columns:kept_rows], node[kept_rows:]


@search_kernel
def search(cube: Cube, stack: Array, top: int, found: ResultBuffer, budget: int) -> tuple[int, int, int]:
    """Work off the first `top` nodes of the stack, depth first, for about `budget` nanoseconds.

    Returns how many nodes are left, how many were processed, and how many mirror images were dropped.
    """
    nodes = duplicates = 0
    while top and budget >= 0 and not is_full(found):
        nodes += 1
        node = stack[top - 1]
        budget -= 40 + 3 * len(node) + _next_cutter(cube, node)
        if node[CUTTER_LAYER] < len(cube.cells):
            top = _cut(cube, stack, top - 1)
            continue
        top -= 1
        budget -= 2 * len(cube.row_names)
        if _is_closed(cube, node):
            duplicates += _report(cube, node, found)
    return top, nodes, duplicates


@inline
def _next_cutter(cube: Cube, node: Array) -> int:
    """Advance to the first layer and row with a zero among the node's columns. Returns the cost."""
    layers, rows, columns, _ = _sets(cube, node)
    cost = 0
    while node[CUTTER_LAYER] < len(cube.cells):
        if has_bit(layers, node[CUTTER_LAYER]):
            for row in range(node[CUTTER_ROW], len(cube.row_names)):
                cost += 2
                if has_bit(rows, row) and not is_subset(columns, cube.cells[node[CUTTER_LAYER], row]):
                    node[CUTTER_ROW] = row
                    return cost
        node[CUTTER_LAYER] += 1
        node[CUTTER_ROW] = 0
    return cost


@inline
def _cut(cube: Cube, stack: Array, top: int) -> int:
    """Replace the node at `top` by its children, the left one lowest. Returns the new size of the stack."""
    node = stack[len(stack) - 1]
    copy(stack[top], node)
    layers, rows, columns, kept_rows = _sets(cube, node)
    layer, row, all_left = node[CUTTER_LAYER], node[CUTTER_ROW], node[ALL_LEFT]
    if count_bits(layers) > cube.min_h and layer != node[KEPT_LAYER]:
        flip_bit(_sets(cube, stack[top])[0], layer)
        top += 1
    node[KEPT_LAYER], node[ALL_LEFT] = layer, 0  # for the other two only; the paper sets it too early
    if count_bits(rows) > cube.min_r and not has_bit(kept_rows, row):
        copy(node, stack[top])
        flip_bit(_sets(cube, stack[top])[1], row)
        top += 1
    ones = cube.cells[layer, row]
    if not (all_left and cube.lemma_5) and count_common(columns, ones) >= cube.min_c:
        for w in range(len(columns)):
            columns[w] &= ones[w]
        kept_rows[row >> 6] |= 1 << (row & 63)
        copy(node, stack[top])
        top += 1
    return top


@helper
def _is_closed(cube: Cube, node: Array) -> bool:
    """Whether no layer and no row can be added. No column can: each was cut by a cell that is still in."""
    layers, rows, columns, _ = _sets(cube, node)
    for row in range(len(cube.row_names)):
        fits, layer = not has_bit(rows, row), 0
        while fits and layer < len(cube.cells):
            fits = not has_bit(layers, layer) or is_subset(columns, cube.cells[layer, row])
            layer += 1
        if fits:
            return False
    for layer in range(len(cube.cells)):
        fits, row = not has_bit(layers, layer), 0
        while fits and row < len(cube.row_names):
            fits = not has_bit(rows, row) or is_subset(columns, cube.cells[layer, row])
            row += 1
        if fits:
            return False
    return True


@helper
def _report(cube: Cube, node: Array, found: ResultBuffer) -> bool:
    """Write out a closed pattern, unless it is too small or a mirror image. Returns whether it is one."""
    _, rows, columns, _ = _sets(cube, node)
    out = free_space(found)
    row_count = select(rows, cube.row_names, out)
    column_count = select(columns, cube.column_names, out[row_count:])
    is_mirror_image = cube.symmetric and out[0] < out[row_count]
    if not is_mirror_image and max(row_count, column_count) >= cube.min_larger:
        end_list(found, row_count)
        end_list(found, column_count)
    return is_mirror_image
