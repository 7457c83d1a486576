"""Excel workbooks, in which every name is a text cell."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO

import xlsxwriter

from explorer.exports.about import about
from explorer.exports.columns import SEPARATOR, Columns
from explorer.exports.export import Export, ExportError

MOST_ROWS, MOST_CHARACTERS = 1_048_576, 32_767  # Excel's limits for a sheet and for a cell
_WIDE = (
    "rows",
    "columns",
    "layers",
    "vertices",
    "items",
    "label",
    "settings",
    "note",
    "value",
    "term",
    "description",
    "genes",
)
_CONTINUED = " [continued on the sheet Overflow]"


def write_xlsx(export: Export, out: BinaryIO) -> None:
    export = export.gathered(MOST_ROWS - 1, "an Excel sheet")
    columns = Columns(export)

    def rows() -> Iterator[Sequence[Any]]:
        yield columns.header
        for block in columns:
            blank = [""] * len(block["result"])
            yield from zip(*(block.get(name, blank) for name in columns.header), strict=True)

    write_sheets(out, {"Results": rows(), "About": [("fact", "value"), *about(export).items()]})


def write_sheets(out: BinaryIO, sheets: Mapping[str, Iterable[Sequence[Any]]]) -> None:
    """Each sheet's first row is its header. A text too long for a cell goes on in a sheet of its own."""
    packed = io.BytesIO()  # `out` may be a pipe, in which a zip file cannot seek
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        book = xlsxwriter.Workbook(packed, {"constant_memory": True, "use_zip64": True, "tmpdir": folder})
        overflow: list[Sequence[Any]] = []
        for title, rows in sheets.items():
            _fill(book, title, iter(rows), overflow)
        if overflow:
            _fill(book, "Overflow", iter([("sheet", "row", "column", "text"), *overflow]), [])
        book.close()  # not on an error or Ctrl-C, which would have to wait for it
    out.write(packed.getbuffer())


def _fill(book: Any, title: str, rows: Iterator[Sequence[Any]], overflow: list[Sequence[Any]]) -> None:
    sheet, header = book.add_worksheet(title), next(rows)
    bold, as_text = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
    sheet.freeze_panes(1, 0)
    for column, name in enumerate(header):
        sheet.set_column(column, column, 45 if name in _WIDE else 14)
        sheet.write_string(0, column, name, bold)
    for row, values in enumerate(rows, 1):
        if row >= MOST_ROWS:
            raise ExportError(f"An Excel sheet holds {MOST_ROWS:,} rows, and there are more. Choose CSV.")
        for column, value in enumerate(values):
            if not isinstance(value, str):
                sheet.write_number(row, column, value)
            elif value:
                # A file's name need not be valid Unicode.
                first, *rest = _parts(value.encode(errors="replace").decode())
                _write_text(sheet, row, column, first + _CONTINUED if rest else first, as_text)
                overflow += [(title, row + 1, header[column], part) for part in rest]


def _write_text(sheet: Any, row: int, column: int, text: str, as_text: Any) -> None:
    if text.startswith("<r>"):  # XlsxWriter would take it for its own markup
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:])
    else:  # the text format keeps SEPT2 a name when it is edited, but old Excels show a long one as ####
        sheet.write_string(row, column, text, as_text if len(text) < 256 else None)


def _parts(text: str) -> Iterator[str]:
    """Cut after a whole name where there is one."""
    room = MOST_CHARACTERS - len(_CONTINUED)
    while len(text) > MOST_CHARACTERS:
        cut = text.rfind(SEPARATOR, 0, room) + 1 or room
        yield text[:cut]
        text = text[cut:]
    yield text
