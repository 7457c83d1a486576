"""Adjacency and incidence matrices."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from explorer.phrases import quoted, some
from explorer.readers.errors import ReadError
from explorer.readers.formats.matrix_cells import Cells, read_cells
from explorer.readers.formats.parsed import Parsed, Vertex, bare
from explorer.readers.guess.matrices import MatrixLayout
from explorer.readers.messages import Message
from explorer.readers.names import TOTAL
from explorer.readers.network import Dropped
from explorer.readers.options import NO_COLUMN, ReadOptions
from explorer.readers.tables.body import Body
from explorer.readers.tables.cells import (
    find_column,
    is_missing,
    is_whole,
    squeezed,
)
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.notation import Notation, notation_of
from explorer.readers.tables.table import InputTable
from miners.arrays import Array

UNCLEAR_SIDES = Message(
    "The matrix is square but not symmetric, and does not say whether its rows and columns are the same "
    "things. Settle it with {two_sided} or {two_sided:off}."
)
_COLUMNS = ("row", "column", "value", "mark")
_MAY_BE_TOTAL = re.compile("(?i)total|sum|gesamt")


def read_matrix(table: InputTable, layout: MatrixLayout, options: ReadOptions) -> Parsed:
    layout = _as_asked(table, layout, options)
    cells, notation = _read(table, layout, options)
    indexes, lines = layout.cells, np.array(cells.lines, dtype=np.int32)
    column_names = [table.title(index) or str(order) for order, index in enumerate(indexes, 1)]
    row_names = list(map(str, range(1, len(lines) + 1))) if layout.label is None else cells.labels
    height = _height(row_names, np.array(cells.filled), len(indexes), options)
    del row_names[height:]
    if cells.slip and cells.slip[0] < height:
        row, column, text = cells.slip
        raise ReadError(
            f"Line {lines[row]} has {quoted(text)} in {quoted(table.names[indexes[column]])}, "
            + Message("where a matrix needs a number. If each row is {an_edge}, set {format:table}.")
        )
    positions = np.concatenate(cells.positions, dtype=np.int32)
    count = int(np.searchsorted(positions, height * len(indexes)))
    (rows, columns), values = np.divmod(positions[:count], len(indexes)), np.concatenate(cells.values)[:count]
    if height == len(indexes) and table.header and (layout.label is None or _alike(row_names, column_names)):
        row_names = column_names = column_names if layout.label is None else row_names
    elif column_names == [f"V{name}" for name in row_names] and mirrors(rows, columns, height):
        column_names = row_names  # R's names for a matrix that had none
    two_sided, warnings = _sides(row_names, column_names, rows, columns, bool(table.header), options)
    if not table.header and not two_sided and height == len(indexes):
        column_names = row_names
    dense = count > 20 and count >= 0.9 * (height * len(indexes) - (0 if two_sided else height))
    warnings += [*notation.warnings, *_losses(table, layout, row_names, column_names)]
    marks = TextColumn.joined(cells.marks).take(np.arange(count)) if layout.content == "marks" else None
    edges = edge_table(row_names, column_names, rows, columns, values, None, marks)
    notes = Dropped.among("of totals or notes", np.arange(len(lines)) >= height, lines)
    shown = {
        key: Vertex(name)
        for key, name in zip(row_names, cells.names, strict=False)
        if key and not is_missing(name)
    }
    title = "" if layout.label is None or not layout.described else table.title(layout.label)
    return Parsed(
        "matrix",
        replace(
            edges,
            guessed=table.guessed,
            warnings=table.warnings if table.header else (),
            dropped=[*table.dropped, *notes],
        ),
        score=2 if layout.content == "amounts" else None,
        type=None if marks is None else 3,
        two_sided=two_sided,
        vertices=bare(filter(None, row_names)) | shown,
        column_vertices=bare(filter(None, column_names)),
        own_ids=True,
        directed=(not two_sided and _has_both_triangles(row_names, column_names, rows, columns)) or None,
        side_names=(title, "columns") if title else None,
        mirrored=True,
        dense=dense and layout.content == "amounts",
        decimal_mark=notation.decimal_mark,
        resolved={} if layout.names is None else {"first_names": table.names[layout.names]},
        warnings=warnings,
    )


def _as_asked(table: InputTable, layout: MatrixLayout, options: ReadOptions) -> MatrixLayout:
    """Without columns of totals. Names are shown for the rows' ids only if the matrix was not asked for."""
    names = None if options.format or options.first_names == NO_COLUMN else layout.names
    if options.first_names not in (None, NO_COLUMN):
        names = find_column(table.names, options.first_names or "")
    indexes = [
        p
        for p in layout.cells
        if p != names and not (_MAY_BE_TOTAL.search(table.names[p]) and _is_total(table.names[p], options))
    ]
    if not indexes:
        raise ReadError("A matrix needs columns of numbers, and this has only names.")
    return replace(layout, cells=indexes, names=names)


def _read(table: InputTable, layout: MatrixLayout, options: ReadOptions) -> tuple[Cells, Notation]:
    """The cells, read a second time if it turns out that some hold a thousands separator."""
    notation = Notation(options.decimal_mark)
    cells = read_cells(table, layout, notation)
    if cells.overlong:
        raise ReadError(f"Line {cells.overlong[0]} has more cells than the matrix has columns.")
    if options.decimal_mark is None:
        notation = notation_of(cells.spellings, delimiter=table.guessed.get("delimiter"))
        if notation.regroups(cells.spellings):
            cells = read_cells(table, layout, notation)
    return cells, notation


def _losses(
    table: InputTable, layout: MatrixLayout, row_names: list[str], column_names: list[str]
) -> Iterator[str]:
    if len(set(row_names)) < len(row_names) or len(set(column_names)) < len(column_names):
        yield "Rows or columns that have the same name were merged."
    used = {layout.label, layout.names, *layout.cells}
    if unused := some(table.names[index] for index in table.indexes if index not in used):
        yield f"Columns of description or totals were left out: {unused}."


def _has_both_triangles(row_names: list[str], column_names: list[str], rows: Array, columns: Array) -> bool:
    """A symmetric matrix may be given by one triangle, which is no sign of a direction."""
    return row_names == column_names and bool((rows < columns).any() and (rows > columns).any())


def _is_total(name: str, options: ReadOptions) -> bool:
    plainly = squeezed(name) in ("total", "totals", "sum", "grandtotal")
    return plainly or (not options.literal and bool(TOTAL.fullmatch(name.strip("*_() "))))


def _height(row_names: Sequence[str], filled: Array, width: int, options: ReadOptions) -> int:
    """The number of rows, without totals at the end, or notes under a matrix that fills all its cells."""
    height = int(np.flatnonzero(filled).max(initial=-1)) + 1
    if not height or (filled[:height] < width).any():
        height = len(row_names)
    return height - 1 if height > 1 and _is_total(row_names[height - 1], options) else height


def _alike(row_names: Sequence[str], column_names: Sequence[str]) -> bool:
    """R turns the header `HLA-A` into `HLA.A`, and `7157` into `X7157`."""
    pairs = zip(map(squeezed, row_names), map(squeezed, column_names), strict=True)
    return all(column in (row, f"x{row}") for row, column in pairs)


def _sides(
    row_names: Sequence[str],
    column_names: Sequence[str],
    rows: Array,
    columns: Array,
    named: bool,
    options: ReadOptions,
) -> tuple[bool, list[str]]:
    height, width = len(row_names), len(column_names)
    if options.two_sided is not None:
        return options.two_sided, []
    if named and set(row_names) == set(column_names):
        return False, []
    if named and height < width and row_names == column_names[:height] and not is_whole(row_names[0]):
        raise ReadError(
            f"The matrix has {width:,} columns but rows for only the first {height:,}, so it seems to be "
            + Message("cut short. If it is whole, set {two_sided} or {two_sided:off}.")
        )
    if named and height > 1 and not is_whole(row_names[0]):
        below = row_names[:-1] == column_names[1:] and np.all(columns <= rows)
        if below or (row_names[1:] == column_names[:-1] and np.all(columns >= rows)):
            return False, []  # One triangle, without the row and the column that would be empty.
    if named or height != width:
        return True, []
    if mirrors(rows, columns, width):
        return False, []
    return bool(np.any(rows == columns)), [UNCLEAR_SIDES]


def mirrors(rows: Array, columns: Array, size: int) -> bool:
    rows, columns = rows.astype(np.int64), columns.astype(np.int64)
    return np.array_equal(np.sort(rows * size + columns), np.sort(columns * size + rows))


def edge_table(
    row_names: list[str],
    column_names: list[str],
    rows: Array,
    columns: Array,
    values: Array,
    lines: Array | None,
    marks: TextColumn | None = None,
) -> InputTable:
    """A row for each entry. Its value becomes text only if it is wanted for more than a score."""
    texts = {0: TextColumn.of(row_names).take(rows), 1: TextColumn.of(column_names).take(columns)}
    texts |= {} if marks is None else {3: marks}

    def load(indexes: Sequence[int], numeric: int | None) -> Body:
        wanted = [index for index in indexes if index != 2 or numeric != 2]
        loaded = {
            index: texts[index] if index in texts else TextColumn.of_numbers(values) for index in wanted
        }
        return Body(loaded, lines, numbers=values if numeric == 2 else None)

    starts = {index: TextColumn(column.values, column.codes[:200]) for index, column in texts.items()}
    starts[2] = TextColumn.of_numbers(values[:200])
    start = InputTable.of_columns({name: starts[index] for index, name in enumerate(_COLUMNS[: len(starts)])})
    return replace(start, loader=load)
