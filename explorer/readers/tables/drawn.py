"""Tables drawn with bars and rules, as in Markdown and in the output of a database's prompt."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from explorer.readers.errors import ReadError
from explorer.readers.files.text import DecodedText

_RULE = re.compile(r"(?=.*[-=])(?=.*[|+])[-=+:| \t]+")
_BAR = re.compile(r"(?<!\\)\|")
_EMPHASIS = re.compile(r"(\*{1,3}|`)(\S(?:.*\S)?)\1")


def ruled_header(text: DecodedText) -> int | None:
    """The number of the first line with bars, if a rule lies under it."""
    lines = text.start().split("\n", 200)[:200]
    for number, (line, under) in enumerate(pairwise(lines), 1):
        if "|" in line and not _RULE.fullmatch(line):
            return number if _RULE.fullmatch(under) else None
    return None


def drawn_rows(text: DecodedText, header_line: int) -> Iterator[tuple[int, list[str]]]:
    """The cells between the bars. A line of prose around the table is one cell."""
    header: list[str] = []
    opening: tuple[int, list[str]] | None = None  # The row above, if it is the first after a break.
    in_table = outer_bars = False
    for number, raw in enumerate(text.lines(), 1):
        line = raw.strip()
        if _RULE.fullmatch(line) and (opening or "--" in line or "==" in line):
            if opening and opening[1] != header:
                raise ReadError(f"It holds a second table, from line {opening[0]}. Keep one table in a file.")
            opening = None
        elif "|" in line:
            outer_bars = outer_bars or (number == header_line and line.startswith("|"))
            cells = [_plain(cell) for cell in _BAR.split(line.removeprefix("|") if outer_bars else line)]
            cells = cells[:-1] if outer_bars and not cells[-1] else cells
            header = cells if number == header_line else header
            opening, in_table = None if in_table else (number, cells), True
            yield number, cells
        else:
            opening, in_table = None, False
            yield number, [line]


def _plain(cell: str) -> str:
    cell = cell.strip().replace("\\|", "|")
    return emphasised[2] if (emphasised := _EMPHASIS.fullmatch(cell)) else cell
