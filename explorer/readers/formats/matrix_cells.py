"""The cells of a matrix that are edges, read a block of rows at a time, since it may be very wide."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from explorer.readers.guess.matrices import MatrixLayout, is_present
from explorer.readers.limits import MAX_CELLS, MAX_ROWS, check_limit
from explorer.readers.tables.blocks import Block, IrregularError
from explorer.readers.tables.cells import amount, clean, is_amount
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.notation import Notation
from explorer.readers.tables.table import InputTable
from miners.arrays import Array

_BLOCK_CELLS = 100_000
_MOST_SPELLINGS = 100_000


@dataclass
class Cells:
    """For each row its line, label, name and number of filled cells; and the entries, block by block.

    `slip` is the row, column and text of the first cell that is no number. `spellings` holds many of the
    distinct cells, from which the decimal mark can be told.
    """

    lines: list[int] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    overlong: list[int] = field(default_factory=list)
    filled: list[int] = field(default_factory=list)
    positions: list[Array] = field(default_factory=lambda: [np.zeros(0, dtype=np.int64)])
    values: list[Array] = field(default_factory=lambda: [np.zeros(0)])
    marks: list[TextColumn] = field(default_factory=list)
    slip: tuple[int, int, str] | None = None
    spellings: dict[str, None] = field(default_factory=dict)


def read_cells(table: InputTable, layout: MatrixLayout, notation: Notation) -> Cells:
    indexes = layout.cells
    height = _BLOCK_CELLS // len(indexes) + 1
    if indexes[-1] - indexes[0] + 1 == len(indexes):
        with suppress(IrregularError):
            return _gather(
                table.blocks(range(indexes[0], indexes[-1] + 1), height), layout, notation, Cells()
            )
    cells = Cells()
    return _gather(_blocks(table, indexes, height, cells.overlong), layout, notation, cells)


def _gather(blocks: Iterator[Block], layout: MatrixLayout, notation: Notation, cells: Cells) -> Cells:
    width, entries = len(layout.cells), 0
    varied = False  # Looking up each distinct text is quicker than parsing, unless most are distinct.
    for block in blocks:
        start = len(cells.lines) * width
        cells.lines += block.lines
        check_limit(len(cells.lines) * width, MAX_CELLS, "cells or more")
        for index, texts in ((layout.label, cells.labels), (layout.names, cells.names)):
            if index is not None:
                texts += [clean(row[index]) for row in block.rows]
        values = block.plain_numbers() if varied and notation.decimal_mark != "comma" else None
        if values is None:
            column = block.column()
            varied = layout.content == "amounts" and 4 * len(column.values) > len(column)
            values = _values(column, layout, notation, cells, start)
            cells.filled += column.where(bool).reshape(-1, width).sum(axis=1).tolist()
        else:
            cells.filled += [width] * len(block.lines)
        found = np.flatnonzero(np.abs(values) > 0)
        check_limit(entries := entries + len(found), MAX_ROWS, "edges or more")
        cells.positions.append(found + start)
        cells.values.append(values[found])
        if layout.content == "marks":
            cells.marks.append(column.take(found))
    return cells


def _blocks(table: InputTable, indexes: Sequence[int], height: int, overlong: list[int]) -> Iterator[Block]:
    records = table.records(overlong)
    while chunk := list(islice(records, height)):
        lines, rows = map(list, zip(*chunk, strict=True))
        yield Block(lines, rows, [row[index] for row in rows for index in indexes])


def _values(column: TextColumn, layout: MatrixLayout, notation: Notation, cells: Cells, start: int) -> Array:
    if layout.content != "amounts":
        return column.where(is_present).astype(float)
    if len(cells.spellings) < _MOST_SPELLINGS:
        cells.spellings.update(dict.fromkeys(column.values))
    values = column.numbers(notation.reader(amount), plain=notation.decimal_mark != "comma")
    unread = np.flatnonzero(np.isnan(values))
    if cells.slip is None and len(wrong := unread[~column.take(unread).where(is_amount)]):
        row, index = divmod(start + int(wrong[0]), len(layout.cells))
        cells.slip = row, index, column.values[column.codes[wrong[0]]]
    return values
