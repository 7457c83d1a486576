"""The largest complete part of a small matrix, by branch and bound with a cap on the work.

The sets are Python integers, so that drawing a picture never waits for the compiler.
"""

from __future__ import annotations

import numpy as np

from miners.arrays import Array

_MOST_STEPS = 150_000  # about a twentieth of a second. The first dive, which is greedy, always ends


def largest_clique(adjacent: Array) -> list[int]:
    """The sorted indexes of a maximal clique, which is a largest one unless the cap was reached."""
    neighbours, everyone = _as_sets(adjacent), (1 << len(adjacent)) - 1
    best, steps, waiting = 0, 0, [(0, everyone)]
    while waiting and (steps < _MOST_STEPS or not best):
        clique, candidates = waiting.pop()
        if (clique | candidates).bit_count() <= best.bit_count():
            continue
        if not candidates:
            best = clique
            continue
        degrees = {v: (neighbours[v] & candidates).bit_count() for v in _members(candidates)}
        steps += len(degrees)
        needed = best.bit_count() - clique.bit_count()
        if hopeless := sum(1 << v for v, degree in degrees.items() if degree < needed):
            waiting.append((clique, candidates ^ hopeless))
            continue
        v = max(degrees, key=degrees.__getitem__)
        if degrees[v] < len(degrees) - 1:  # or else every largest clique here has it
            waiting.append((clique, candidates ^ 1 << v))
        waiting.append((clique | 1 << v, candidates & neighbours[v]))
    return _members(best)


def largest_biclique(cells: Array) -> tuple[list[int], list[int]]:
    """The sorted (rows, columns) of a maximal biclique, which has the most cells unless the cap was reached.

    One with two or more on each side goes before any star.
    """
    if cells.shape[0] > cells.shape[1]:
        columns, rows = largest_biclique(cells.T)
        return rows, columns
    sets, everything = _as_sets(cells), (1 << cells.shape[1]) - 1
    best, best_cells, steps = 0, 0, 0
    waiting = [(0, everything, sets)]  # how many rows are in, their common columns, and the undecided rows
    while waiting and (steps < _MOST_STEPS or not best):
        height, common, others = waiting.pop()
        if height > 1 and height * common.bit_count() > best_cells:
            best, best_cells = common, height * common.bit_count()
        others = sorted(
            (row for row in others if (row & common).bit_count() > 1),
            key=lambda row: -(row & common).bit_count(),
        )
        steps += 3 * len(others) + 1
        if any((height + i) * (row & common).bit_count() > best_cells for i, row in enumerate(others, 1)):
            if others[0] & common != common:
                waiting.append((height, common, others[1:]))
            waiting.append((height + 1, common & others[0], others[1:]))
    best = best or max(sets, key=int.bit_count)
    rows = [i for i, row in enumerate(sets) if row & best == best]
    return rows, np.flatnonzero(cells[rows].all(axis=0)).tolist()


def _as_sets(cells: Array) -> list[int]:
    return [int.from_bytes(row.tobytes(), "little") for row in np.packbits(cells, axis=1, bitorder="little")]


def _members(bits: int) -> list[int]:
    return [i for i, digit in enumerate(reversed(bin(bits))) if digit == "1"]
