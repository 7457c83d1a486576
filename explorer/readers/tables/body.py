"""Load whole columns of a grid: in Python, or with pyarrow when the text is large and regular."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

from explorer.readers.errors import ReadError, cut_short
from explorer.readers.limits import MAX_CELLS, MAX_ROWS, check_limit
from explorer.readers.network import Dropped
from explorer.readers.tables.cells import PADDING
from explorer.readers.tables.column import Numbering, TextColumn
from explorer.readers.tables.grid import CellGrid
from miners.arrays import Array

ARROW_BYTES = 4_000_000  # Below this, importing pyarrow takes longer than it saves.
_SPREAD_ROWS, _SPREAD_CELLS, _SPREAD_BYTES, _SPREAD_BLOCKS = 8_000, 300_000, 6_000_000, 100
IDLE_STARTS = PADDING + "#%-=:`"  # Only a row that starts so can be empty or a remark.


@dataclass(frozen=True, eq=False)
class Body:
    """Columns by their index; each row's line; and the lines that hold more cells than the table is wide.

    A large column that was asked for as `numeric` may come as `numbers`, to spare a string for each row.
    """

    columns: dict[int, TextColumn]
    lines: Array | None
    overlong: list[int] = field(default_factory=list)
    numbers: Array | None = None

    @property
    def warnings(self) -> list[str]:
        overlong = Dropped.at("with more cells than there are columns", self.overlong)
        return [f"Check {rows}: a name that holds the separator needs quote marks." for rows in overlong]


def load_body(
    grid: CellGrid,
    first_line: int,
    width: int,
    indexes: Sequence[int],
    header: Sequence[str],
    numeric: int | None = None,
) -> Body:
    """These columns from `first_line` on, without empty rows, comments or repeats of the header.

    The rows are the same whichever columns are asked for.
    """
    indexes = list(dict.fromkeys(indexes))
    body = load_with_arrow(grid, first_line, width, indexes, bool(header), numeric)
    return body or _load_in_python(grid, first_line, width, indexes, list(header))


def records_of(
    grid: CellGrid, first_line: int, width: int, header: list[str], overlong: list[int]
) -> Iterator[tuple[int, list[str]]]:
    """The line and raw cells of each row, padded to the table's width. Longer lines go into `overlong`."""
    short: list[int] = []
    first_title, count = header[0] if header else None, 0
    for line, cells in grid.raw_rows():
        if line < first_line or not cells:
            continue
        if cells[0][:1] in IDLE_STARTS and (grid.is_remark(cells) or not "".join(cells).strip(PADDING)):
            continue
        if cells[0] == first_title and cells[: len(header)] == header:
            continue
        if len(cells) < width:
            short.append(line)
            cells = cells + [""] * (width - len(cells))
        elif len(cells) > width and "".join(cells[width:]).strip():
            overlong.append(line)
        count += 1
        yield line, cells
    if count > 1 and short == [grid.unfinished_line]:
        raise cut_short(short[0])


def load_spread(
    grid: CellGrid, first_line: int, width: int, indexes: Sequence[int], header: Sequence[str]
) -> dict[int, TextColumn]:
    """These columns in some thousands of rows, taken in blocks from all over the table; or none at all."""
    rows = min(_SPREAD_ROWS, _SPREAD_CELLS // max(len(indexes), 1))
    size = 0 if grid.text is None else len(grid.text.data)
    wanted = 0 if grid.text is None else min(size * rows // max(grid.text.line_ends, 1), _SPREAD_BYTES)
    if width > 2_000:
        return {}
    if grid.text is not None and size > 1.5 * wanted:
        data, start = grid.text.data, _line_start(grid.text.data, first_line)
        step = (size - start) // _SPREAD_BLOCKS + 1
        blocks = (
            data[at - 1 : at + min(step, wanted // _SPREAD_BLOCKS)] for at in range(start + 1, size, step)
        )
        whole_lines = (block[block.find(b"\n") + 1 : block.rfind(b"\n") + 1] for block in blocks)
        lines = b"".join(whole_lines).splitlines(keepends=True)
        # A line with an odd number of quote marks is part of a cell that holds line ends.
        grid, first_line = (
            grid.with_data(b"".join(line for line in lines if not grid.quoting or line.count(b'"') % 2 == 0)),
            1,
        )
    try:
        body = _load_in_python(grid, first_line, width, indexes, list(header))
    except ReadError:  # If the file is at fault, loading all of it will say so.
        return {}
    return body.columns if body.lines is not None and len(body.lines) else {}


def _line_start(data: bytes, line: int) -> int:
    start = 0
    for _ in range(line - 1):
        start = data.find(b"\n", start) + 1
    return start


def _load_in_python(
    grid: CellGrid, first_line: int, width: int, indexes: Sequence[int], header: list[str]
) -> Body:
    lines: list[int] = []
    overlong: list[int] = []
    numberings = {index: Numbering() for index in indexes}
    codes = {index: [np.zeros(0, dtype=np.int32)] for index in indexes}
    stream = records_of(grid, first_line, width, header, overlong)
    while chunk := list(islice(stream, 500)):
        lines += [line for line, _ in chunk]
        check_limit(len(lines) * len(indexes), MAX_CELLS, "cells or more")
        for index in indexes:
            codes[index].append(numberings[index].codes([cells[index] for _, cells in chunk]))
    columns = {
        index: TextColumn(list(numberings[index]), np.concatenate(codes[index])).cleaned()
        for index in indexes
    }
    return Body(columns, np.array(lines, dtype=np.int32), overlong)


def load_with_arrow(
    grid: CellGrid,
    first_line: int,
    width: int,
    indexes: Sequence[int],
    has_header: bool,
    numeric: int | None = None,
) -> Body | None:
    """None unless the text is large and each line is one full row, so that Python would read the same."""
    if grid.text is None or len(grid.text.data) <= ARROW_BYTES:
        return None
    data, line_ends = grid.text.data, grid.text.line_ends
    check_limit(line_ends, MAX_ROWS, "rows")
    check_limit(line_ends * len(indexes), MAX_CELLS, "cells")
    if grid.delimiter == " " and not grid.quoting:
        data = _single_spaced(data)
    above, start = _line_start(data, first_line - 1), _line_start(data, first_line)
    if _is_irregular(grid, data, start, data[above:start] if has_header else None):
        return None
    lines = np.arange(first_line, line_ends + (1 if data.endswith(b"\n") else 2), dtype=np.int32)
    body = _parse_with_arrow(grid, memoryview(data)[start:], lines, width, indexes, numeric)
    return body and _without_empty_rows(body, lines, grid, data)


def _is_irregular(grid: CellGrid, data: bytes, start: int, header: bytes | None) -> bool:
    """Whether there are remarks after `start`, the header again, or quotes that pyarrow reads otherwise."""
    marks = [b"\n#", b"\n%", b"\n---", b"\n===", b"\n:---", b"\n%b---" % grid.delimiter.encode()]
    if header is not None:
        marks.append(b"\n" + header)
    if grid.quoting:
        marks.append(grid.delimiter.encode() + b' "')
        marks += [b"\t", b"  ", b"\n ", b" \n"] if grid.delimiter == " " else []
    # One byte is found much faster than several.
    marked = any(mark[-1:] in data and data.find(mark, max(start - 1, 0)) >= 0 for mark in marks)
    return marked or (grid.quoting and data.count(b'"', start) % 2 == 1)


def _parse_with_arrow(
    grid: CellGrid, data: memoryview, lines: Array, width: int, indexes: Sequence[int], numeric: int | None
) -> Body | None:
    import pyarrow as pa
    from pyarrow import csv

    names = [str(index) for index in range(width)]
    try:
        table = csv.read_csv(
            pa.BufferReader(pa.py_buffer(data)),
            csv.ReadOptions(column_names=names, block_size=1 << 23),
            csv.ParseOptions(
                delimiter=grid.delimiter, quote_char='"' if grid.quoting else False, ignore_empty_lines=False
            ),
            csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()),
                include_columns=[names[index] for index in indexes],
                check_utf8=False,
            ),
        )
    except pa.ArrowInvalid:
        return None
    if table.num_rows != len(lines):  # A cell holds a line end.
        return None
    columns, numbers = {}, None
    for index in indexes:
        if index == numeric:
            with suppress(pa.ArrowInvalid):
                numbers = _joined(table[names[index]].cast(pa.float64()).chunks)
                continue
        chunks = table[names[index]].dictionary_encode().chunks
        codes = _joined(chunk.indices for chunk in chunks)
        columns[index] = TextColumn(chunks[-1].dictionary.to_pylist(), codes).cleaned()
    del table, chunks
    pa.default_memory_pool().release_unused()
    return Body(columns, lines, numbers=numbers)


def _joined(chunks: Iterable[Any]) -> Array:
    """Through DLPack, since `to_numpy` would import pandas."""
    return np.concatenate([np.from_dlpack(chunk) for chunk in chunks])


def _without_empty_rows(body: Body, lines: Array, grid: CellGrid, data: bytes) -> Body:
    empty = np.full(len(lines), body.numbers is None)
    for column in body.columns.values():
        if empty.any():
            empty &= ~column.where(bool)
    if not empty.any():
        return body
    # A row that is empty in these columns may hold something in others.
    ends = np.flatnonzero(np.frombuffer(data, dtype=np.uint8) == ord("\n"))
    bounds = np.concatenate(([0], ends, [len(data)]))
    for row in np.flatnonzero(empty).tolist():
        text = data[bounds[lines[row] - 1] : bounds[lines[row]]].decode()
        empty[row] = not text.strip(PADDING + grid.delimiter + ('"' if grid.quoting else ""))
    return Body({index: column.take(~empty) for index, column in body.columns.items()}, lines[~empty])


def _single_spaced(data: bytes) -> bytes:
    data = data.replace(b"\t", b" ")
    codes, step = np.frombuffer(data, dtype=np.uint8), 1 << 18
    blanks = (codes[at : at + step + 1] <= ord(" ") for at in range(0, len(codes), step))
    if not any((blank[1:] & blank[:-1]).any() for blank in blanks):  # Far quicker than the searches below.
        return data.strip(b" ")
    while b"  " in data:
        data = data.replace(b"  ", b" ")
    return data.replace(b" \n", b"\n").replace(b"\n ", b"\n").strip(b" ")
