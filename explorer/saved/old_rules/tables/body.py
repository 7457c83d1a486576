"""Load whole columns of a grid: in Python, or with pyarrow when the text is large and regular."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from explorer.saved.old_rules.limits import MAX_CELLS, MAX_ROWS, Unreadable, check_limit
from explorer.saved.old_rules.plain import Array
from explorer.saved.old_rules.tables.cells import PADDING
from explorer.saved.old_rules.tables.column import Column, Numbering
from explorer.saved.old_rules.tables.grid import Grid

ARROW_BYTES = 4_000_000  # Below this, importing pyarrow takes longer than it saves.
_IDLE_STARTS = PADDING + "#%-=:"  # Only a row that starts so can be empty or a remark.


@dataclass(frozen=True, eq=False)
class Body:
    """Columns by their place; each row's line; and whether any has too many cells.

    A large column that was asked for as `numeric` may come as `numbers`, to spare a string for each row.
    """

    columns: dict[int, Column]
    lines: Array | None
    overlong: bool = False
    numbers: Array | None = None


def load_body(
    grid: Grid,
    first_line: int,
    width: int,
    places: Sequence[int],
    header: Sequence[str],
    numeric: int | None = None,
) -> Body:
    """These columns from `first_line` on, without empty rows, comments or repeats of the header.

    The rows are the same whichever columns are asked for.
    """
    places = list(dict.fromkeys(places))
    body = load_with_arrow(grid, first_line, width, places, bool(header), numeric)
    return body or _load_in_python(grid, first_line, width, places, list(header))


def _load_in_python(
    grid: Grid, first_line: int, width: int, places: Sequence[int], header: list[str]
) -> Body:
    lines: list[int] = []
    overlong: list[int] = []
    short: list[int] = []
    first_title = header[0] if header else None

    def rows() -> Iterator[list[str]]:
        for line, cells in grid.raw_rows():
            if line < first_line or not cells:
                continue
            if cells[0][:1] in _IDLE_STARTS and (grid.is_remark(cells) or not "".join(cells).strip(PADDING)):
                continue
            if cells[0] == first_title and cells[: len(header)] == header:
                continue
            if len(cells) < width:
                short.append(line)
                cells = cells + [""] * (width - len(cells))
            elif len(cells) > width and "".join(cells[width:]).strip():
                overlong.append(line)
            lines.append(line)
            yield cells

    numberings = {place: Numbering() for place in places}
    codes = {place: [np.zeros(0, dtype=np.int32)] for place in places}
    stream = rows()
    while chunk := list(islice(stream, 500)):
        check_limit(len(lines) * len(places), MAX_CELLS)
        for place in places:
            codes[place].append(numberings[place].codes([cells[place] for cells in chunk]))
    if len(lines) > 1 and short == [grid.unfinished_line]:
        raise Unreadable
    columns = {
        place: Column(list(numberings[place]), np.concatenate(codes[place])).cleaned() for place in places
    }
    return Body(columns, np.array(lines, dtype=np.int32), bool(overlong))


def load_with_arrow(
    grid: Grid,
    first_line: int,
    width: int,
    places: Sequence[int],
    has_header: bool,
    numeric: int | None = None,
) -> Body | None:
    """None unless the text is large and each line is one full row, so that Python would read the same."""
    if grid.text is None or len(grid.text.data) <= ARROW_BYTES:
        return None
    data, line_ends = grid.text.data, grid.text.line_ends
    check_limit(line_ends, MAX_ROWS)
    check_limit(line_ends * len(places), MAX_CELLS)
    if grid.delimiter == " " and not grid.quoting:
        data = _single_spaced(data)
    above = start = 0
    for _ in range(first_line - 1):
        above, start = start, data.find(b"\n", start) + 1
    if _is_irregular(grid, data, start, data[above:start] if has_header else None):
        return None
    lines = np.arange(first_line, line_ends + 1 + (not data.endswith(b"\n")), dtype=np.int32)
    body = _parse_with_arrow(grid, memoryview(data)[start:], lines, width, places, numeric)
    return body and _without_empty_rows(body, lines, grid, data)


def _is_irregular(grid: Grid, data: bytes, start: int, header: bytes | None) -> bool:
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
    grid: Grid, data: memoryview, lines: Array, width: int, places: Sequence[int], numeric: int | None
) -> Body | None:
    import pyarrow as pa
    from pyarrow import csv

    names = [str(place) for place in range(width)]
    try:
        table = csv.read_csv(
            pa.BufferReader(pa.py_buffer(data)),
            csv.ReadOptions(column_names=names, block_size=1 << 23),
            csv.ParseOptions(
                delimiter=grid.delimiter, quote_char='"' if grid.quoting else False, ignore_empty_lines=False
            ),
            csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()),
                include_columns=[names[place] for place in places],
                check_utf8=False,
            ),
        )
    except pa.ArrowInvalid:
        return None
    if table.num_rows != len(lines):  # A cell holds a line end.
        return None
    columns, numbers = {}, None
    for place in places:
        if place == numeric:
            with suppress(pa.ArrowInvalid):
                numbers = _joined(table[names[place]].cast(pa.float64()).chunks)
                continue
        chunks = table[names[place]].dictionary_encode().chunks
        codes = _joined(chunk.indices for chunk in chunks)
        columns[place] = Column(chunks[-1].dictionary.to_pylist(), codes).cleaned()
    del table, chunks
    pa.default_memory_pool().release_unused()
    return Body(columns, lines, numbers=numbers)


def _joined(chunks: Iterable[Any]) -> Array:
    """Through DLPack, since `to_numpy` would import pandas."""
    return np.concatenate([np.from_dlpack(chunk) for chunk in chunks])


def _without_empty_rows(body: Body, lines: Array, grid: Grid, data: bytes) -> Body:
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
        empty[row] = not text.strip(PADDING + grid.delimiter + '"' * grid.quoting)
    return Body({place: column.take(~empty) for place, column in body.columns.items()}, lines[~empty])


def _single_spaced(data: bytes) -> bytes:
    data = data.replace(b"\t", b" ")
    while b"  " in data:
        data = data.replace(b"  ", b" ")
    return data.replace(b" \n", b"\n").replace(b"\n ", b"\n").strip(b" ")
