"""The sheets of xlsx, xls and ods workbooks, as rows of text."""

from __future__ import annotations

import datetime
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from explorer.readers.errors import ReadError
from explorer.readers.files.unpack import Allowance, is_zip, unpacking
from explorer.readers.limits import MAX_DOCUMENT_BYTES, MAX_SHEET_CELLS, check_limit


def is_workbook(data: bytes) -> bool:
    """For a file that `unpack` has left whole."""
    return is_zip(data) or data.startswith(b"\xd0\xcf\x11\xe0")


class Workbook:
    def __init__(self, data: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        if is_zip(data):
            _check_size(data)
        with _parsing():
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.sheets = [sheet.name for sheet in sheets]
        self.hidden = {sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible}
        if not sheets:
            raise ReadError("The workbook has no sheet of cells.")

    def rows(self, name: str) -> tuple[int, list[list[str]]]:
        """The number of a sheet's first row in use, and its rows from there on."""
        with _parsing():
            sheet = self._book.get_sheet_by_name(name)
            check_limit(sheet.height * sheet.width, MAX_SHEET_CELLS, "cells")
            if sheet.start is None:
                return 1, []
            return sheet.start[0] + 1, [list(map(_text, row)) for row in sheet.to_python()]


@contextmanager
def _parsing() -> Iterator[None]:
    try:
        yield
    except (ReadError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the Rust parser is no Exception, and has no importable class.
        cause = (
            "protected by a password"
            if "password" in str(error).lower()
            else "damaged, cut short or too large"
        )
        raise ReadError(f"The workbook cannot be opened: it is {cause}.") from error


def _check_size(data: bytes) -> None:
    """The parser allocates a sheet's whole rectangle, so one far-off cell could end the process."""
    allowance = Allowance(len(data))
    with unpacking(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_limit(
            sum(member.file_size for member in archive.infolist()), MAX_DOCUMENT_BYTES, "bytes inside"
        )
        for member in archive.infolist():
            content = allowance.read(archive.open(member))
            if "sheet" in member.filename:
                rows = re.findall(rb""" r=["'][A-Z]+([0-9]{4,12})["'][^>]*(?<!/)>""", content)
                letters = set(re.findall(rb""" r=["']([A-Z]{2,7})[0-9]+["'][^>]*(?<!/)>""", content))
                width = max(map(_column_number, letters), default=26)
                check_limit(max(map(int, rows), default=1000) * width, MAX_SHEET_CELLS, "cells in one sheet")


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**index for index, letter in enumerate(reversed(letters)))


def _text(cell: object) -> str:
    """A cell as the spreadsheet shows it, without number formats."""
    if isinstance(cell, str):
        return unicodedata.normalize("NFC", cell)
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, datetime.datetime):
        return str(cell).removesuffix(" 00:00:00")
    return str(cell)
