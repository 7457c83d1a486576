"""Named columns, which load only when they are asked for."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from explorer.saved.old_rules.limits import Unreadable
from explorer.saved.old_rules.options import DELIMITERS, TableOptions
from explorer.saved.old_rules.plain import numbered_apart
from explorer.saved.old_rules.tables.body import Body, load_body
from explorer.saved.old_rules.tables.cells import commonest, squeezed, words
from explorer.saved.old_rules.tables.column import Column
from explorer.saved.old_rules.tables.footer import footer_of
from explorer.saved.old_rules.tables.grid import Grid, Row, column_of
from explorer.saved.old_rules.tables.header import (
    aligned,
    commented_header,
    first_row,
    has_header_words,
    is_header,
)


@dataclass(frozen=True, eq=False)
class Table:
    """`header` is as the file has it, and empty if it has none; `names` are distinct and never empty.

    `head` holds the first rows, `above` the rows over the table, and `guessed` the options as resolved.
    """

    names: Sequence[str]
    header: Sequence[str]
    head: Sequence[Row]
    loader: Callable[[Sequence[int], int | None], Body]
    above: Sequence[Row] = ()
    guessed: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def of_columns(cls, columns: Mapping[str, Column]) -> Table:
        listed = list(columns.values())
        starts = [Column(column.values, column.codes[:200]).texts() for column in listed]
        head = [Row(0, list(cells), len(cells)) for cells in zip(*starts, strict=True)]
        return cls(
            list(columns), list(columns), head, lambda places, _: Body({p: listed[p] for p in places}, None)
        )

    def load(self, places: Sequence[int], numeric: int | None = None) -> Body:
        return self.loader(places, numeric)

    def sample(self, place: int) -> list[str]:
        """The cells of a column in the first rows, without the empty ones."""
        return [cell for cell in column_of(self.head, place) if cell]

    @cached_property
    def places(self) -> list[int]:
        """The columns that have a header or hold anything."""
        used = {place for row in self.head for place, cell in enumerate(row.cells) if cell}
        used.update(place for place, title in enumerate(self.header) if title)
        return [place for place in range(len(self.names)) if place in used]

    def title(self, place: int) -> str:
        """A column's header as the file has it, if it has one."""
        return self.header[place] if place < len(self.header) else ""

    def says(self, place: int, wanted: Set[str]) -> bool:
        """Whether a column's header has one of these words."""
        return not wanted.isdisjoint(words(self.title(place)))

    def headed(self, *titles: str) -> int | None:
        """The place of the first of these `squeezed` headers that the table has."""
        own = list(map(squeezed, self.header))
        return next((own.index(title) for title in titles if title in own), None)

    def shared(self, first: int, second: int) -> int:
        """How many distinct cells two columns have in common."""
        return len(set(self.sample(first)) & set(self.sample(second)))

    def renames(self, first: int, second: int) -> bool:
        """Whether each cell of one column goes with just one of the other."""
        pairs = {
            (row.cells[first], row.cells[second]) for row in self.head if len(row.cells) > max(first, second)
        }
        return len(pairs) == len({name for name, _ in pairs}) == len({other for _, other in pairs})


def open_table(
    grid: Grid, options: TableOptions, is_name: Callable[[str], object] = lambda _: False
) -> Table:
    """Find the table in a grid. A row that starts with a known name is neither title nor header."""
    if footer := [] if grid.literal else footer_of(grid, is_name):
        grid = grid.above(footer[0].line)
    skipped = options.skip_lines
    if skipped is None and grid.header_line:
        skipped = grid.header_line - 1
    rows = [row for row in grid.head if row.line > (skipped or 0)]
    data = [row for row in rows if not row.is_comment or row.line == grid.header_line]
    if not data:
        raise Unreadable
    start = 0 if skipped is not None else first_row(data, grid.delimiter == " ")
    start = next((place for place in range(start) if is_name(data[place].cells[0])), start)
    first, below = data[start], data[start + 1 :]
    cells = aligned(first.cells, below)
    verdict = first.line == grid.header_line or (False if is_name(cells[0]) else is_header(cells, below))
    commented = None if options.header is False else commented_header(rows, data[start:], grid.delimiter)
    if commented and not (verdict and any(has_header_words(cells))):
        top, header, head = commented, commented.cells, data[start:]
    elif verdict if options.header is None else options.header:
        top, header, head = first, cells, below
    else:
        top, header, head = first, [], data[start:]
    if not head:
        raise Unreadable
    longest = max(len(row.cells) for row in head)
    usual = commonest(row.width for row in head)[0]
    width = max(len(header), usual) if header else max(longest, usual)
    above = [row for row in grid.head if row.line < top.line]
    delimiter = next((name for name, mark in DELIMITERS.items() if mark == grid.delimiter), None)
    return Table(
        _names(header, min(width, max(len(header), longest))),
        header,
        head,
        lambda places, numeric: load_body(grid, top.line + bool(header), width, places, header, numeric),
        above,
        {"header": bool(header), "skip_lines": top.line - 1, "delimiter": delimiter},
    )


def _names(header: Sequence[str], width: int) -> list[str]:
    titles = [*header, *[""] * width][:width]
    return numbered_apart([title or f"column {place}" for place, title in enumerate(titles, 1)])
