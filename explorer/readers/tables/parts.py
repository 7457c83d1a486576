"""The sheets and files inside a source, and the choice among them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from explorer.phrases import quoted, some
from explorer.readers.errors import EmptyError, ReadError
from explorer.readers.files.columnar import is_columnar, open_columnar, text_of
from explorer.readers.files.text import DecodedText, decode
from explorer.readers.files.unpack import unpack
from explorer.readers.files.workbook import Workbook, is_workbook
from explorer.readers.limits import MAX_BYTES, check_limit
from explorer.readers.messages import setting
from explorer.readers.names import numbered_apart
from explorer.readers.options import DELIMITERS, TableOptions
from explorer.readers.source import Source
from explorer.readers.tables.cells import find_column
from explorer.readers.tables.grid import CellGrid
from explorer.readers.tables.table import InputTable, open_table

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class FilePart:
    """A text file, a Parquet or Feather file, or one sheet of a workbook."""

    name: str
    source: Source
    options: TableOptions
    workbook: Workbook | None = None
    sheet: str = ""

    @property
    def hidden(self) -> bool:
        return self.workbook is not None and self.sheet in self.workbook.hidden

    @property
    def columnar(self) -> bool:
        return is_columnar(self.source.data)

    @cached_property
    def text(self) -> DecodedText:
        if self.workbook is not None:
            raise ReadError("It is a workbook, which can only hold tables. Choose another format.")
        if self.columnar:
            return text_of(open_columnar(self.source.data))
        return decode(self.source.data, self.options)

    @property
    def encoding(self) -> str | None:
        return None if self.workbook or self.columnar else self.text.encoding

    @property
    def warnings(self) -> tuple[str, ...]:
        return () if self.workbook else self.text.warnings

    @cached_property
    def grid(self) -> CellGrid:
        literal = bool(self.options.literal)
        if self.columnar:
            return replace(CellGrid.of_text(self.text, ",", literal=True), header_line=1)
        if self.workbook is None:
            return CellGrid.of_text(self.text, DELIMITERS.get(self.options.delimiter or ""), literal=literal)
        first_line, rows = self.workbook.rows(self.sheet)
        return CellGrid(lambda: enumerate(rows, first_line), literal=literal)

    @cached_property
    def table(self) -> InputTable:
        return open_table(self.grid, self.options)

    def split_at(self, delimiter: str, quotes: bool = True) -> CellGrid:
        """The grid, for a format that has its own separator."""
        if self.workbook or self.columnar or self.options.delimiter:
            return self.grid
        return CellGrid.of_text(self.text, delimiter, quotes, bool(self.options.literal))


def parts_of(source: Source, options: TableOptions) -> list[FilePart]:
    check_limit(len(source.data), MAX_BYTES, "bytes")
    files = unpack(source)
    parts = []
    for file in files:
        if is_workbook(file.data):
            book = Workbook(file.data)
            prefix = f"{file.name}: " if len(files) > 1 else ""
            parts += [FilePart(prefix + sheet, file, options, book, sheet) for sheet in book.sheets]
        else:
            parts.append(FilePart(file.name, file, options))
    names = numbered_apart([part.name for part in parts])
    return [replace(part, name=name) for part, name in zip(parts, names, strict=True)]


def choose_part(
    parts: Sequence[FilePart],
    read: Callable[[FilePart], Result],
    merit: Callable[[Result], tuple[float, ...]],
) -> tuple[FilePart, Result, list[str]]:
    """The part that the options name, or else the readable one of most merit; and a warning of others."""
    options = parts[0].options
    if options.sheet is not None and (names := sheet_names(parts)):
        parts = [parts[find_column(names, options.sheet, "sheet")]]
    readable, failures = [], []
    for part in [part for part in parts if not part.hidden] or parts:
        try:
            readable.append((part, read(part)))
        except ReadError as error:
            failures.append((part, error))
    unreadable = [(part, error) for part, error in failures if not isinstance(error, EmptyError)]
    if not readable:
        part, failure = (unreadable or failures)[0]
        raise failure if len(failures) == 1 else ReadError(f"In {quoted(part.name)}: " + failure.message)
    part, result = max(readable, key=lambda each: merit(each[1]))
    others = [other.name for other, _ in (*readable, *unreadable) if other is not part]
    warning = (
        f"Only {quoted(part.name)} was read, not {some(others)}. Choose with "
        + setting(options, "sheet")
        + "."
    )
    return part, result, [warning] if others else []


def sheet_names(parts: Sequence[FilePart]) -> tuple[str, ...]:
    """What `--sheet` can choose from: nothing in a lone text file."""
    return tuple(part.name for part in parts) if len(parts) > 1 or parts[0].workbook else ()
