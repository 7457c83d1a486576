"""From the two sides that a search found to a result: filtered, turned the right way, and ranked."""

from typing import NamedTuple

import numpy as np

from miners.arrays import Array
from miners.batch import TIE_BITS
from miners.kernels.bits import copy, count_bits, holds, lower_bound, select, sort
from miners.kernels.compiler import helper, inline, kernel
from miners.kernels.found import rank_key, set_tag
from miners.patterns import SEPARATE_DENSITY


class Rules(NamedTuple):
    indptr: Array
    indices: Array
    layer_bits: Array  # no columns if layers play no part
    layer_numbers: Array
    row_count: int  # -1 in a general graph
    min_rows: int
    min_columns: int
    required: Array
    separate: bool


@kernel
def finish_bicliques(
    rules: Rules, ends: Array, sides: Array, exact_layers: Array, min_key: int
) -> tuple[Array, Array, Array, int]:
    """The (keys, ends, members) of a batch of those that rank at `min_key` or higher, and the count of all.

    `sides` has two lists for each biclique, which may get sorted. If `exact_layers` has any bit, a biclique
    that further layers hold as well is dropped: it is found again under those.
    """
    given, known_layers = (len(ends) - 1) // 2, count_bits(exact_layers)
    keys, new_ends = np.empty(given, np.int64), np.zeros(3 * given + 1, np.int64)
    members = np.empty(len(sides) + given * (known_layers or len(rules.layer_numbers)), np.int32)
    layers = np.empty(rules.layer_bits.shape[1], np.int64)
    kept, count = _finish(rules, ends, sides, known_layers, min_key, layers, keys, new_ends, members)
    return keys[:kept].copy(), new_ends[: 3 * kept + 1].copy(), members[: new_ends[3 * kept]].copy(), count


@helper
def _finish(
    rules: Rules,
    ends: Array,
    sides: Array,
    known_layers: int,
    min_key: int,
    layers: Array,
    keys: Array,
    new_ends: Array,
    members: Array,
) -> tuple[int, int]:
    kept = count = 0
    for first in range(0, len(ends) - 1, 2):
        rows, columns = sides[ends[first] : ends[first + 1]], sides[ends[first + 1] : ends[first + 2]]
        layer_count = _find_layers(rules, rows, columns, known_layers, layers) if len(layers) else 1
        if 0 < known_layers < layer_count:
            continue
        score = len(rows) * len(columns) * layer_count
        is_wanted = score >= min_key >> TIE_BITS
        if is_wanted or rules.separate or len(rules.required):
            sort(rows)
            sort(columns)
        if not _holds_required(rules, rows, columns):
            continue
        if rules.separate and not (_is_sparse(rules, rows) and _is_sparse(rules, columns)):
            continue
        count += 1
        keys[kept] = rank_key(score, set_tag(rows), set_tag(columns)) if is_wanted else -1
        if keys[kept] < min_key:
            continue
        if _should_turn(rules, rows, columns):
            rows, columns = columns, rows
        bounds = new_ends[3 * kept :]
        bounds[1] = bounds[0] + len(rows)
        bounds[2] = bounds[1] + len(columns)
        copy(rows, members[bounds[0] :])
        copy(columns, members[bounds[1] :])
        bounds[3] = bounds[2] + select(layers, rules.layer_numbers, members[bounds[2] :])
        kept += 1
    return kept, count


@inline
def _should_turn(rules: Rules, rows: Array, columns: Array) -> bool:
    if rules.row_count >= 0:
        return rows[0] >= rules.row_count
    fits = len(rows) >= rules.min_rows and len(columns) >= rules.min_columns
    fits_turned = len(columns) >= rules.min_rows and len(rows) >= rules.min_columns
    if fits != fits_turned:
        return fits_turned
    return len(columns) < len(rows) or (len(columns) == len(rows) and columns[0] < rows[0])


@inline
def _holds_required(rules: Rules, rows: Array, columns: Array) -> bool:
    held = 0
    for vertex in rules.required:
        held += holds(rows, vertex) or holds(columns, vertex)
    return held == len(rules.required)


@inline
def _find_layers(rules: Rules, rows: Array, columns: Array, at_least: int, layers: Array) -> int:
    """Set `layers` to those that have every edge, and count them."""
    layers[:] = -1
    for row in rows:
        start = rules.indptr[row]
        neighbours = rules.indices[start : rules.indptr[row + 1]]
        for column in columns:
            arc = start + lower_bound(neighbours, column)
            for w in range(len(layers)):
                layers[w] &= rules.layer_bits[arc, w]
            if count_bits(layers) == at_least:
                return at_least
    return count_bits(layers)


@inline
def _is_sparse(rules: Rules, side: Array) -> bool:
    most = int(SEPARATE_DENSITY * (len(side) * (len(side) - 1) // 2))
    return _edges_among(rules.indptr, rules.indices, side, most) <= most


@helper
def _edges_among(indptr: Array, indices: Array, side: Array, enough: int) -> int:
    """Counting stops once there are more than `enough`."""
    edges = 0
    for index in range(len(side)):
        few, many = side[index + 1 :], indices[indptr[side[index]] : indptr[side[index] + 1]]
        if len(few) < len(many):
            for vertex in few:
                edges += holds(many, vertex)
        else:
            for vertex in many:
                edges += holds(few, vertex)
        if edges > enough:
            break
    return edges


@kernel
def edges_among(indptr: Array, indices: Array, side: Array) -> int:
    return _edges_among(indptr, indices, side, len(indices))
