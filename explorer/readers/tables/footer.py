"""The totals and notes under a table, which would pass for rows of it."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import dropwhile

from explorer.readers.names import TOTAL
from explorer.readers.tables.cells import is_missing, is_number
from explorer.readers.tables.grid import CellGrid, Row

_STATISTIC = re.compile(r"(?i)(sum|count|mean|average|median):?")
# "Total protein" is a name, so only these words may follow.
_COUNTED = re.compile(
    r"(?i)(number|no|n|of|and|all|count|sum|unique|(edge|interaction|pair|link|row|record|node|score|weight)s?)?"
)
_NOTE = re.compile(r"(?i)(\*+|†|‡) |\*+ ?p ?[<=≤]|(notes?|sources?|abbreviations?|legend):( |$)")


def footer_of(grid: CellGrid, is_name: Callable[[str], object]) -> list[Row]:
    """The last rows, from the first total or note on. Lone cells and comments may stand among them."""
    start = None
    for index, row in reversed(list(enumerate(grid.tail))[1:]):
        cells = [cell for cell in row.cells if cell]
        if is_name(cells[0]):
            break
        if _NOTE.match(" ".join(cells)) or _is_total(cells) or _is_statistic(cells, row.line, grid.head):
            start = index
        elif len(cells) > 1 and not row.is_comment:
            break
    return [] if start is None else [row for row in grid.tail[start:] if not row.is_comment]


def _is_total(cells: Sequence[str]) -> bool:
    text = " ".join(dropwhile(is_number, cells))
    if not (label := TOTAL.match(text)):
        return False
    rest = re.split(r"[\s:=()]+", text[label.end() :])
    return all(is_number(word) or is_missing(word) or _COUNTED.fullmatch(word.rstrip(".,")) for word in rest)


def _is_statistic(cells: Sequence[str], line: int, head: Sequence[Row]) -> bool:
    """Such a word may be a vertex, so it must have only numbers beside it and stand nowhere else."""
    return (
        bool(_STATISTIC.fullmatch(cells[0]))
        and all(is_number(cell) or is_missing(cell) for cell in cells[1:])
        and not any(cells[0] in row.cells for row in head if row.line != line)
    )
