"""Rows of cells, from delimited text or from a sheet, before anything is known of their meaning."""

from __future__ import annotations

import csv
import re
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import dropwhile, islice, takewhile
from typing import NamedTuple

from explorer.readers.errors import EmptyError, ReadError
from explorer.readers.files.text import DecodedText
from explorer.readers.tables.cells import clean, commonest, is_missing, needs_cleaning
from explorer.readers.tables.delimiter import guess_delimiter
from explorer.readers.tables.drawn import drawn_rows, ruled_header

_HEAD_ROWS, _HEAD_CELLS = 1_000, 30_000
_TAIL_ROWS, _TAIL_BYTES = 20, 50_000

_MOST_HEAD_CELLS = 300_000  # Even if that is only a few rows.
_USUAL_FIELD_LIMIT = 2**17
_FIELD_LIMIT_LOCK = threading.Lock()


class Row(NamedTuple):
    """Cleaned cells without the empty ones at the end; `width` counts those too."""

    line: int
    cells: list[str]
    width: int
    literal: bool = False

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")

    @property
    def is_comment(self) -> bool:
        marked = self.cells[0].startswith(("#", "%", "!", "//", "```"))
        return marked if self.literal else (marked and not is_missing(self.cells[0])) or _is_rule(self.cells)


@dataclass(frozen=True, eq=False)
class CellGrid:
    """`raw_rows()` gives each row's line number and its cells as they stand.

    Only plainly delimited text keeps its `text`. `header_line` is set if the file marks its header.
    """

    raw_rows: Callable[[], Iterable[tuple[int, list[str]]]]
    text: DecodedText | None = None
    delimiter: str = ""
    quoting: bool = False
    header_line: int | None = None
    literal: bool = False  # as in the options

    @classmethod
    def of_text(
        cls, text: DecodedText, delimiter: str | None = None, quotes: bool = True, literal: bool = False
    ) -> CellGrid:
        if not literal and delimiter in (None, "|") and (header_line := ruled_header(text)):
            return cls(lambda: drawn_rows(text, header_line), delimiter="|", header_line=header_line)
        delimiter = delimiter or guess_delimiter(text, literal)
        quoting = (
            quotes and b'"' in text.data and (delimiter in ",;" or _quotes_pair_up(text.data, delimiter))
        )
        return cls(lambda: _split(text, delimiter, quoting), text, delimiter, quoting, literal=literal)

    def rows(self) -> Iterator[Row]:
        """The rows that hold anything."""
        return _filled(self.raw_rows(), self.literal)

    @cached_property
    def head(self) -> list[Row]:
        """The first rows, from which every guess is made."""
        head, cell_count = [], 0
        for row in islice(self.rows(), _HEAD_ROWS):
            head.append(row)
            cell_count += 0 if row.is_comment else row.width
            if cell_count > _HEAD_CELLS and len(head) > (4 if cell_count > _MOST_HEAD_CELLS else 100):
                break
        if not head:
            raise EmptyError
        return head

    @cached_property
    def data_head(self) -> list[Row]:
        return [row for row in self.head if not row.is_comment]

    @cached_property
    def tail(self) -> list[Row]:
        """The last few rows, found without splitting all of a large text."""
        rows = self.raw_rows()
        if self.text is not None and len(self.text.data) > _TAIL_BYTES:
            ending = replace(self.text, data=self.text.data[-_TAIL_BYTES:].partition(b"\n")[2])
            above = self.text.line_ends - ending.line_ends
            rows = ((above + line, cells) for line, cells in _split(ending, self.delimiter, self.quoting))
        try:
            return list(_filled(deque((row for row in rows if any(row[1])), _TAIL_ROWS)))
        except ReadError:  # The cut fell inside a quoted cell; if the file is at fault, loading will say so.
            return []

    def above(self, line: int) -> CellGrid:
        """The grid without this line and those under it."""
        if self.text is None:
            return replace(self, raw_rows=lambda: takewhile(lambda row: row[0] < line, self.raw_rows()))
        kept = self.text.data.rsplit(b"\n", self.text.line_ends - line + 2)[0]
        return self.with_data(kept + b"\n")

    def below(self, line: int) -> CellGrid:
        """The grid without this line and those over it. The others keep their numbers."""
        return replace(self, raw_rows=lambda: dropwhile(lambda row: row[0] <= line, self.raw_rows()))

    def with_data(self, data: bytes) -> CellGrid:
        """Another text, split in the same way."""
        assert self.text is not None
        text = replace(self.text, data=data)
        return replace(self, raw_rows=lambda: _split(text, self.delimiter, self.quoting), text=text)

    @cached_property
    def unfinished_line(self) -> int | None:
        """The last line, if it has no line end."""
        if self.text is None or self.text.data.endswith(b"\n"):
            return None
        return self.text.line_ends + 1

    def is_remark(self, cells: Sequence[str]) -> bool:
        """Whether a row among the data is a comment or a rule. A name may start with # too, as #N/A does."""
        if not cells[0].startswith(("#", "%")) or (is_missing(cells[0]) and not self.literal):
            return not self.literal and (_is_rule(cells) or (cells[0] == "```" and not any(cells[1:])))
        return self.delimiter == " " or cells[0][1:2] in ("", " ", "#") or not any(cells[1:])


def _filled(raw_rows: Iterable[tuple[int, list[str]]], literal: bool = False) -> Iterator[Row]:
    for line, raw in raw_rows:
        cells = list(map(clean, raw)) if len(raw) < 100 or needs_cleaning(raw) else list(raw)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(line, cells, len(raw), literal)


def _is_rule(cells: Sequence[str]) -> bool:
    """Whether a row is a line drawn across the table. A single dash is a missing value."""
    first = next(filter(None, cells), "")
    return first.lstrip(" :").startswith(("---", "===")) and not "".join(cells).strip("-=+: ")


def is_ragged(rows: Sequence[Row]) -> bool:
    widths = [row.width for row in rows]
    return len(set(widths[3:])) > 2 and commonest(widths)[1] < 0.8


def column_of(rows: Sequence[Row], index: int) -> list[str]:
    return [row.cells[index] if index < len(row.cells) else "" for row in rows]


def _quotes_pair_up(data: bytes, delimiter: str) -> bool:
    """Whether every cell that opens with a quote mark closes with one. If not, they are just characters."""
    marks = rb" \t\n" if delimiter == " " else re.escape(delimiter.encode()) + rb"\n"
    inside_a_cell = rb'"(?<=[^%b]")' % marks
    around_a_cell = rb'"(?:[^"]++|"")*+" *(?![^%b])' % marks
    return bool(re.fullmatch(rb'(?:[^"]++|%b|%b)*+' % (inside_a_cell, around_a_cell), data))


def _split(text: DecodedText, delimiter: str, quoting: bool) -> Iterator[tuple[int, list[str]]]:
    if not quoting:
        separator = None if delimiter == " " else delimiter
        yield from enumerate((line.rstrip("\n").split(separator) for line in text.lines()), 1)
        return
    ended = False
    paired = cache(lambda: _quotes_pair_up(text.data, delimiter))

    def feed() -> Iterator[str]:
        nonlocal ended
        for line in text.lines():
            if line.startswith("# ") and line.count('"') % 2:  # A comment opens no quoted cell.
                line = line.replace('"', "")
            yield line.replace("\t", " ").strip() if delimiter == " " else line
        ended = True

    reader = csv.reader(feed(), delimiter=delimiter, skipinitialspace=True)
    line = 1
    for cells in reader if len(text.data) <= _USUAL_FIELD_LIMIT else _with_long_cells(reader):
        # A cell may hold line ends, but so does the stretch between two stray quote marks.
        if ended or (reader.line_num > line and not paired()):
            raise ReadError(
                f"A quote mark on line {line} is never closed. Mend it, or the file is cut short."
            )
        yield line, cells
        line = reader.line_num + 1


def _with_long_cells(reader: Iterator[list[str]]) -> Iterator[list[str]]:
    """A list of items can outgrow csv's limit on a cell. That is the whole process's, so it is put back."""
    while True:
        with _FIELD_LIMIT_LOCK:
            limit = csv.field_size_limit(2**30)
            try:
                cells = next(reader, None)
            finally:
                csv.field_size_limit(limit)
        if cells is None:
            return
        yield cells
