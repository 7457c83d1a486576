"""Another table under the first, as when a file lists its nodes after its edges."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise

from explorer.readers.errors import ReadError
from explorer.readers.tables.cells import is_number, words
from explorer.readers.tables.grid import CellGrid, Row
from explorer.readers.tables.header import has_header_words, is_header

_GAP = re.compile(rb"\n[\t,; ]*\n")
_MOST_GAPS = 20
_ROWS_SEEN = 30
_LARGE = 2_000_000


def second_table(grid: CellGrid, header: Row, head: Sequence[Row]) -> int | None:
    """The line of the first row that follows an empty one and heads other columns than `header` does."""
    if grid.text and len(grid.text.data) > _LARGE and _ends_as_it_starts(grid, head):
        return None
    seen = {word for cell in header.cells[:100] for word in words(cell) if len(word) > 2}
    for rows in islice(_after_gaps(grid, head[0].line), _MOST_GAPS):
        rows = [row for row in rows if not row.is_comment]
        start = next((index for index, row in enumerate(rows[:3]) if row.filled > 1), None)  # under a title
        if start is None or not (below := rows[start + 1 :]):
            continue
        cells = rows[start].cells[:100]
        if cells == header.cells[:100] or any(map(is_number, cells)):
            continue
        data = {cell for row in (*head, *below) if row.line != rows[start].line for cell in row.cells[:100]}
        if not data.isdisjoint(filter(None, cells)):
            continue
        wordy = [
            worded or not seen.isdisjoint(words(cell))
            for cell, worded in zip(cells, has_header_words(cells), strict=True)
        ]
        numbered = any(map(str.isdigit, "".join(cells)))
        other_width = len(below[0].cells) == len(cells) != len(header.cells)
        if (2 * sum(wordy) >= len(cells) and not numbered) or (other_width and is_header(cells, below)):
            return rows[0].line
    return None


def _ends_as_it_starts(grid: CellGrid, head: Sequence[Row]) -> bool:
    """Whether the last row is shaped like some of the first, which spares a search through a large file."""

    def shape(row: Row) -> tuple[object, ...]:
        return row.width, *map(is_number, row.cells[:10])

    return not grid.tail or any(shape(row) == shape(grid.tail[-1]) for row in head)


def _after_gaps(grid: CellGrid, first_line: int) -> Iterator[list[Row]]:
    """The first rows after each empty line."""
    if grid.text is None:
        lines = [line for line, cells in grid.raw_rows() if line >= first_line and any(cells)]
        starts = (after for before, after in pairwise(lines) if after > before + 1)
        yield from (list(islice(grid.below(start - 1).rows(), _ROWS_SEEN)) for start in starts)
        return
    data, line, done = grid.text.data, 1, 0
    for gap in _GAP.finditer(data):
        line, done = line + data.count(b"\n", done, gap.end()), gap.end()
        if line > first_line:
            with suppress(ReadError):  # The gap lies inside a quoted cell.
                piece = grid.with_data(data[done : done + 50_000])
                yield [row._replace(line=row.line + line - 1) for row in islice(piece.rows(), _ROWS_SEEN)]
