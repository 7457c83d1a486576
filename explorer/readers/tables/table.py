"""Named columns, which load only when they are asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

from explorer.phrases import some
from explorer.readers.errors import ReadError
from explorer.readers.messages import Message, setting
from explorer.readers.names import numbered_apart
from explorer.readers.network import Dropped, Preview
from explorer.readers.options import DELIMITERS, TableOptions
from explorer.readers.tables.blocks import Block, large_blocks
from explorer.readers.tables.body import Body, load_body, load_spread, records_of
from explorer.readers.tables.cells import commonest, squeezed, words
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.footer import footer_of
from explorer.readers.tables.grid import CellGrid, Row, column_of
from explorer.readers.tables.header import aligned, commented_header, first_row, has_header_words, is_header
from explorer.readers.tables.second_table import second_table
from miners.arrays import Array

_PREVIEW_ROWS, _PREVIEW_COLUMNS = 8, 50


@dataclass(frozen=True, eq=False)
class InputTable:
    """`header` is as the file has it, and empty if it has none; `names` are distinct and never empty.

    `head` holds the first rows, `above` the rows over the table, and `guessed` the options as resolved.
    """

    names: Sequence[str]
    header: Sequence[str]
    head: Sequence[Row]
    loader: Callable[[Sequence[int], int | None], Body]
    above: Sequence[Row] = ()
    guessed: Mapping[str, Any] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    dropped: Sequence[Dropped] = ()
    # Only for a table of a file: a sample of some columns; every row with its line; and `large_blocks`.
    spread: Callable[[Sequence[int]], dict[int, TextColumn]] = lambda _: {}
    records: Callable[[list[int]], Iterator[tuple[int, list[str]]]] = lambda _: iter(())
    blocks: Callable[[range, int], Iterator[Block]] = lambda *_: iter(())

    @classmethod
    def of_columns(cls, columns: Mapping[str, TextColumn], lines: Array | None = None) -> InputTable:
        listed = list(columns.values())
        starts = [TextColumn(column.values, column.codes[:200]).texts() for column in listed]
        head = [Row(0, list(cells), len(cells)) for cells in zip(*starts, strict=True)]
        return cls(
            list(columns),
            list(columns),
            head,
            lambda indexes, _: Body({p: listed[p] for p in indexes}, lines),
        )

    def load(self, indexes: Sequence[int], numeric: int | None = None) -> Body:
        """These columns. Each is kept, since a guess may need it before the reader does."""
        new = [index for index in indexes if all(index not in body.columns for body in self._loaded)]
        body = self.loader(new, numeric) if new or not self._loaded else self._loaded[0]
        self._loaded.append(replace(body, numbers=None))
        columns = {index: column for each in self._loaded for index, column in each.columns.items()}
        return replace(body, columns={index: columns[index] for index in indexes if index in columns})

    @cached_property
    def _loaded(self) -> list[Body]:
        return []

    def sample(self, index: int) -> list[str]:
        """The cells of a column in the first rows, without the empty ones."""
        return [cell for cell in column_of(self.head, index) if cell]

    @cached_property
    def indexes(self) -> list[int]:
        """The columns that have a header or hold anything."""
        used = {index for index, title in enumerate(self.header) if title}
        for row in self.head:
            if len(used) < len(self.names):
                used.update(index for index, cell in enumerate(row.cells[: len(self.names)]) if cell)
        return [index for index in range(len(self.names)) if index in used]

    def title(self, index: int) -> str:
        """A column's header as the file has it, if it has one."""
        return self.header[index] if index < len(self.header) else ""

    def says(self, index: int, wanted: Set[str]) -> bool:
        """Whether a column's header has one of these words."""
        return not wanted.isdisjoint(words(self.title(index)))

    def headed(self, *titles: str) -> int | None:
        """The index of the first of these `squeezed` headers that the table has."""
        own = [squeezed(title) for title in self.header[:2_000]]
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

    @property
    def preview(self) -> Preview:
        width = min(len(self.names), _PREVIEW_COLUMNS)
        return tuple(tuple((row.cells + [""] * width)[:width]) for row in self.head[:_PREVIEW_ROWS])


def open_table(
    grid: CellGrid, options: TableOptions, is_name: Callable[[str], object] = lambda _: False
) -> InputTable:
    """Find the table in a grid. A row that starts with a known name is neither title nor header."""
    if footer := [] if grid.literal else footer_of(grid, is_name):
        grid = grid.above(footer[0].line)
    skipped = options.skip_lines
    if skipped is None and grid.header_line:
        skipped = grid.header_line - 1
    rows = [row for row in grid.head if row.line > (skipped or 0)]
    if skipped and len(rows) < len(grid.head) / 2:
        rows = grid.below(skipped).head if any(grid.below(skipped).rows()) else []
    data = [row for row in rows if not row.is_comment or row.line == grid.header_line]
    if not data:
        raise ReadError("It has no rows of data.")
    start = 0 if skipped is not None else first_row(data, grid.delimiter == " ")
    start = next((index for index in range(start) if is_name(data[index].cells[0])), start)
    first, below = data[start], data[start + 1 :]
    cells = aligned(first.cells, below)
    verdict = first.line == grid.header_line or (False if is_name(cells[0]) else is_header(cells, below))
    warnings = []
    commented = None if options.header is False else commented_header(rows, data[start:], grid.delimiter)
    if commented and not (verdict and any(has_header_words(cells))):
        top, header, head = commented, commented.cells, data[start:]
    elif verdict if options.header is None else options.header:
        top, header, head = first, cells, below
    else:
        top, header, head = first, [], data[start:]
        if verdict is None and options.header is None:
            text = "The first row ({cells}) was read as data. If it names the columns, set {option}."
            warnings.append(Message(text, cells=some(first.cells), option=setting(options, "header")))
    if not head:
        raise ReadError("It has a header but no rows of data.")
    if header and not grid.literal and not grid.header_line and (second := second_table(grid, top, head)):
        grid, head = grid.above(second), [row for row in head if row.line < second]
        footer = [row for row in footer if row.line < second]
        text = "Another table starts at line {line}, and was left out. To read that one, set {option}."
        warnings.append(Message(text, line=second, option=setting(options, "skip_lines", str(second - 1))))
    longest = max(len(row.cells) for row in head)
    usual = commonest(row.width for row in head)[0]
    width = max(len(header), usual) if header else max(longest, usual)
    above = [row for row in grid.head if row.line < top.line]
    delimiter = next((name for name, mark in DELIMITERS.items() if mark == grid.delimiter), None)
    first_line = top.line + 1 if header else top.line
    return InputTable(
        _names(header, min(width, max(len(header), longest))),
        header,
        head,
        lambda indexes, numeric: load_body(grid, first_line, width, indexes, header, numeric),
        above,
        {"header": bool(header), "skip_lines": top.line - 1, "delimiter": delimiter},
        warnings,
        Dropped.at("above the table", [row.line for row in above if not row.is_comment])
        + Dropped.at("of totals or notes", [row.line for row in footer]),
        lambda indexes: load_spread(grid, first_line, width, indexes, header),
        lambda overlong: records_of(grid, first_line, width, list(header), overlong),
        partial(large_blocks, grid, first_line, width, header[0] if header else None),
    )


def _names(header: Sequence[str], width: int) -> list[str]:
    titles = [*header, *[""] * width][:width]
    return numbered_apart([title or f"column {index}" for index, title in enumerate(titles, 1)])
