"""Rows of cells, from delimited text or from a sheet, before anything is known of their meaning."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice
from typing import NamedTuple

from explorer.readers.errors import EmptyError, ReadError
from explorer.readers.files.text import Text
from explorer.readers.tables.cells import clean, commonest
from explorer.readers.tables.delimiter import guess_delimiter

_HEAD_ROWS, _HEAD_CELLS = 1_000, 30_000

csv.field_size_limit(2**30)  # A list of items in one cell can outgrow the default.


class Row(NamedTuple):
    """Cleaned cells without the empty ones at the end; `width` counts those too."""

    line: int
    cells: list[str]
    width: int

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")

    @property
    def is_comment(self) -> bool:
        return self.cells[0].startswith(("#", "%", "!", "//", "```"))


@dataclass(frozen=True, eq=False)
class Grid:
    """`raw_rows()` gives each row's line number and its cells as they stand. A sheet has no `text`."""

    raw_rows: Callable[[], Iterable[tuple[int, list[str]]]]
    text: Text | None = None
    delimiter: str = ""
    quoting: bool = False

    @classmethod
    def of_text(cls, text: Text, delimiter: str | None = None, quotes: bool = True) -> Grid:
        delimiter = delimiter or guess_delimiter(text)
        quoting = (
            quotes and b'"' in text.data and (delimiter in ",;" or _quotes_pair_up(text.data, delimiter))
        )
        return cls(lambda: _split(text, delimiter, quoting), text, delimiter, quoting)

    def rows(self) -> Iterator[Row]:
        """The rows that hold anything."""
        for line, raw in self.raw_rows():
            cells = list(map(clean, raw))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(line, cells, len(raw))

    @cached_property
    def head(self) -> list[Row]:
        """The first rows, from which every guess is made."""
        head, cell_count = [], 0
        for row in islice(self.rows(), _HEAD_ROWS):
            head.append(row)
            cell_count += 0 if row.is_comment else row.width
            if cell_count > _HEAD_CELLS and len(head) > 100:
                break
        if not head:
            raise EmptyError
        return head

    @cached_property
    def data_head(self) -> list[Row]:
        return [row for row in self.head if not row.is_comment]

    @cached_property
    def unfinished_line(self) -> int | None:
        """The last line, if it has no line end."""
        if self.text is None or self.text.data.endswith(b"\n"):
            return None
        return self.text.data.count(b"\n") + 1

    def is_remark(self, cells: Sequence[str]) -> bool:
        """Whether a row among the data is a comment. A name may start with # too."""
        if not cells[0].startswith(("#", "%")):
            return False
        return self.delimiter == " " or cells[0][1:2] in ("", " ", "#") or not any(cells[1:])


def is_ragged(rows: Sequence[Row]) -> bool:
    widths = [row.width for row in rows]
    return len(set(widths[3:])) > 2 and commonest(widths)[1] < 0.8


def column_of(rows: Sequence[Row], place: int) -> list[str]:
    return [row.cells[place] if place < len(row.cells) else "" for row in rows]


def _quotes_pair_up(data: bytes, delimiter: str) -> bool:
    """Whether every cell that opens with a quote mark closes with one. If not, they are just characters."""
    marks = rb" \t\n" if delimiter == " " else re.escape(delimiter.encode()) + rb"\n"
    inside_a_cell = rb'"(?<=[^%b]")' % marks
    around_a_cell = rb'"(?:[^"]++|"")*+" *(?![^%b])' % marks
    return bool(re.fullmatch(rb'(?:[^"]++|%b|%b)*+' % (inside_a_cell, around_a_cell), data))


def _split(text: Text, delimiter: str, quoting: bool) -> Iterator[tuple[int, list[str]]]:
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
    for cells in reader:
        # A cell may hold line ends, but so does the stretch between two stray quote marks.
        if ended or (reader.line_num > line and not paired()):
            raise ReadError(
                f"A quote mark on line {line} is never closed. Mend it, or the file is cut short."
            )
        yield line, cells
        line = reader.line_num + 1
