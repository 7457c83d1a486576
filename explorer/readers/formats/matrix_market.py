"""Matrix Market files, in coordinate or array form.

scipy refuses many from collections of graphs, whose banner is missing or untrue.
"""

from __future__ import annotations

import re
from itertools import islice

import numpy as np

from explorer.phrases import counted
from explorer.readers.errors import ReadError, bad_line, check_declared
from explorer.readers.formats.matrix import UNCLEAR_SIDES, edge_table, mirrors
from explorer.readers.formats.parsed import Parsed, bare
from explorer.readers.limits import declared_vertices
from explorer.readers.options import ReadOptions
from explorer.readers.tables.body import load_body
from explorer.readers.tables.cells import is_whole
from explorer.readers.tables.grid import CellGrid
from explorer.readers.tables.parts import FilePart
from miners.arrays import Array


def read_matrix_market(part: FilePart, options: ReadOptions) -> Parsed:
    grid = part.split_at(" ")
    banner = " ".join(grid.head[0].cells).lower() if grid.head[0].is_comment else ""
    is_array, symmetric = " array" in banner, bool(re.search("symmetric|hermitian", banner))
    size_row, *first_entry = (
        list(islice((row for row in grid.rows() if not row.is_comment), 2)) or grid.head[-1:]
    )
    if len(size_row.cells) != (2 if is_array else 3) or not all(map(is_whole, size_row.cells)):
        raise bad_line(size_row.line, " ".join(size_row.cells), "the size of the matrix")
    height, width, *declared = map(int, size_row.cells)
    row_names, column_names = (declared_vertices(size, len(part.text.data)) for size in (height, width))
    if symmetric and height != width:
        raise ReadError(f"It declares a symmetric matrix of {height:,} rows and {width:,} columns.")
    # Collections of graphs often say `real` and give no values, or `pattern` and give some.
    valued = is_array or (any(row.width > 2 for row in first_entry) and "complex" not in banner)
    if is_array:
        (values,) = _load_numbers(grid, size_row.line, 1)
        rows, columns, values = _array_entries(values, height, width, symmetric, "skew" in banner)
    else:
        numbers = _load_numbers(grid, size_row.line, 3 if valued else 2)
        check_declared(declared[0], len(numbers[0]), "entries")
        rows, columns = _indices(numbers[0], height), _indices(numbers[1], width)
        values = numbers[2] if valued else np.ones(len(rows))
    if symmetric and options.two_sided:
        rows, columns, values = np.append(rows, columns), np.append(columns, rows), np.tile(values, 2)
    settled = height != width or symmetric or options.two_sided is not None or mirrors(rows, columns, width)
    return Parsed(
        "mtx",
        edge_table(row_names, column_names, rows, columns, values, None),
        score=2 if valued else None,
        two_sided=height != width,
        vertices=bare(row_names),
        column_vertices=bare(column_names),
        mirrored=True,
        warnings=[] if settled else [UNCLEAR_SIDES],
    )


def _load_numbers(grid: CellGrid, size_line: int, width: int) -> list[Array]:
    body = load_body(grid, size_line + 1, width, range(width), ())
    assert body.lines is not None
    numbers = [column.numbers() for column in body.columns.values()]
    if len(wrong := np.flatnonzero(np.isnan(numbers).any(axis=0))):
        raise ReadError(f"Line {body.lines[wrong[0]]} should hold {counted(width, 'number')}.")
    return numbers


def _indices(numbers: Array, size: int) -> Array:
    if len(outside := numbers[(numbers < 1) | (numbers > size) | (np.floor(numbers) != numbers)]):
        raise ReadError(f"An entry has the index {outside[0]:g}, which is not one of 1 to {size:,}.")
    return numbers.astype(np.int64) - 1


def _array_entries(values: Array, height: int, width: int, symmetric: bool, skew: bool) -> tuple[Array, ...]:
    """Values run down each column: from the diagonal if symmetric, and from under it if skew."""
    count = height * (height - 1 if skew else height + 1) // 2 if symmetric else height * width
    check_declared(count, len(values), "values")
    columns, rows = np.triu_indices(height, skew) if symmetric else np.divmod(np.arange(count), height or 1)
    filled = np.flatnonzero(values[:count])
    return rows[filled], columns[filled], values[filled]
