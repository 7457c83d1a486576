"""The sheets and files inside a source, and the choice among them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from explorer.saved.old_rules.files.text import Text, decode
from explorer.saved.old_rules.files.unpack import unpack
from explorer.saved.old_rules.files.workbook import Workbook, is_workbook
from explorer.saved.old_rules.limits import MAX_BYTES, Unreadable, check_limit
from explorer.saved.old_rules.options import DELIMITERS, Source, TableOptions
from explorer.saved.old_rules.plain import numbered_apart
from explorer.saved.old_rules.tables.cells import find_column
from explorer.saved.old_rules.tables.grid import Grid

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Part:
    """A text file, or one sheet of a workbook."""

    name: str
    source: Source
    options: TableOptions
    workbook: Workbook | None = None
    sheet: str = ""

    @property
    def hidden(self) -> bool:
        return self.workbook is not None and self.sheet in self.workbook.hidden

    @cached_property
    def text(self) -> Text:
        if self.workbook is not None:
            raise Unreadable
        return decode(self.source.data, self.options)

    @property
    def encoding(self) -> str | None:
        return None if self.workbook else self.text.encoding

    @cached_property
    def grid(self) -> Grid:
        literal = bool(self.options.literal)
        if self.workbook is None:
            return Grid.of_text(self.text, DELIMITERS.get(self.options.delimiter or ""), literal=literal)
        first_line, rows = self.workbook.rows(self.sheet)
        return Grid(lambda: enumerate(rows, first_line), literal=literal)

    def split_at(self, delimiter: str, quotes: bool = True) -> Grid:
        """The grid, for a format that has its own separator."""
        if self.workbook or self.options.delimiter:
            return self.grid
        return Grid.of_text(self.text, delimiter, quotes, bool(self.options.literal))


def parts_of(source: Source, options: TableOptions) -> list[Part]:
    check_limit(len(source.data), MAX_BYTES)
    files = unpack(source)
    parts = []
    for file in files:
        if is_workbook(file.data):
            book = Workbook(file.data)
            prefix = f"{file.name}: " if len(files) > 1 else ""
            parts += [Part(prefix + sheet, file, options, book, sheet) for sheet in book.sheets]
        else:
            parts.append(Part(file.name, file, options))
    names = numbered_apart([part.name for part in parts])
    return [replace(part, name=name) for part, name in zip(parts, names, strict=True)]


def choose_part(
    parts: Sequence[Part], read: Callable[[Part], Result], merit: Callable[[Result], tuple[float, ...]]
) -> tuple[Part, Result]:
    """The part that the options name, or else the readable one of most merit."""
    options = parts[0].options
    if options.sheet is not None and (names := sheet_names(parts)):
        parts = [parts[find_column(names, options.sheet)]]
    readable = []
    for part in [part for part in parts if not part.hidden] or parts:
        with suppress(Unreadable):
            readable.append((part, read(part)))
    if not readable:
        raise Unreadable
    return max(readable, key=lambda each: merit(each[1]))


def sheet_names(parts: Sequence[Part]) -> tuple[str, ...]:
    """What `--sheet` can choose from: nothing in a lone text file."""
    return tuple(part.name for part in parts) if len(parts) > 1 or parts[0].workbook else ()
