"""Adjacency and incidence matrices."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from explorer.saved.old_rules.formats.columns import header_ends
from explorer.saved.old_rules.formats.parsed import Parsed, bare
from explorer.saved.old_rules.limits import MAX_ROWS, Unreadable, check_limit
from explorer.saved.old_rules.options import ReadOptions
from explorer.saved.old_rules.plain import TOTAL, Array
from explorer.saved.old_rules.tables.cells import (
    amount,
    is_amount,
    is_measured,
    is_missing,
    is_mostly_numeric,
    is_number,
    is_numeric,
    is_whole,
    squeezed,
)
from explorer.saved.old_rules.tables.column import Column
from explorer.saved.old_rules.tables.header import has_header_words
from explorer.saved.old_rules.tables.parts import Part
from explorer.saved.old_rules.tables.table import Table, open_table


def is_matrix(table: Table) -> bool:
    """Whether a table is numbers but for one column of names, and no two columns look like edge ends."""
    if len(table.places) < 3:
        return False
    label = _label_place(table)
    places = [place for place in table.places if place != label][:60]
    if not _hold_values([table.sample(place) for place in places]):
        return False
    labels = [] if label is None else table.sample(label)
    if len(set(labels)) < 0.9 * len(labels):
        return False
    values = [[value for value in map(amount, table.sample(place)) if abs(value) > 0] for place in places]
    if all(value == 1 for column in values for value in column):
        return True
    if labels and set(labels) <= set(table.header):
        return True
    titles = [table.names[place] for place in places]
    if table.header and (header_ends(table) or 2 * sum(has_header_words(titles)) >= len(titles)):
        # Headers such as `plant 1` and `plant 2` pair up too, but then every column has the same word.
        return len(places) > 2 and len({re.sub(r"\d+|(?<=[ _])\w$", "", title) for title in titles}) == 1
    sparse = [len(column) <= 0.8 * len(table.head) for column in values]
    if label is None:
        measured = all(is_measured(table.sample(place)) for place in places[:2])
        return _is_symmetric(table) or (measured and len(places) > 3) or (sum(sparse) > 2 and any(sparse[:2]))
    cornered = label < len(table.header) and not table.header[label] and not is_numeric(labels)
    return cornered or len(places) > 4 or (sum(sparse) > 1 and sparse[0])


def _hold_values(columns: Sequence[list[str]]) -> bool:
    """Numbers, give or take a slip that reading will point out; or else marks such as x."""
    known = [[cell for cell in column if not is_missing(cell)] for column in columns]
    if not any(is_number(cell) for column in known for cell in column):
        return any(known) and all(is_amount(cell) for column in known for cell in column)
    return all(is_mostly_numeric(column) for column in known if column)


def _is_symmetric(table: Table) -> bool:
    rows = [row.cells for row in table.head]
    return all(len(row) == len(rows) for row in rows) and rows == list(map(list, zip(*rows, strict=True)))


def _label_place(table: Table) -> int | None:
    """The column that names the rows: the one with text, or else a first column of distinct numbers."""
    places = table.places
    for place in places[:5] + places[-1:]:
        cells = table.sample(place)
        if 2 * sum(map(is_amount, cells)) < len(cells):
            return place
    cells, title = table.sample(places[0]), table.header[places[0] : places[0] + 1]
    if not title or len(set(cells)) < len(cells):
        return None
    counted_off = len(cells) > 2 and all(map(is_whole, cells))
    return places[0] if not title[0] or has_header_words(title)[0] or counted_off else None


def read_matrix(part: Part, options: ReadOptions) -> Parsed:
    table = open_table(part.grid, options)
    label = _label_place(table)
    body = table.load(table.places)
    assert body.lines is not None
    if body.overlong:
        raise Unreadable
    others = [place for place in body.columns if place != label]
    texts = [
        p for p in others if table.header and table.sample(p) and not any(map(is_amount, table.sample(p)))
    ]
    unused = texts + [place for place in others if _is_total(table.names[place], options)]
    places = [place for place in others if place not in unused]
    if not places:
        raise Unreadable
    column_names = [table.title(place) or str(order) for order, place in enumerate(places, 1)]
    row_names = (
        list(map(str, range(1, len(body.lines) + 1))) if label is None else body.columns[label].texts()
    )
    height = _height(row_names, [body.columns[place] for place in places], options)
    del row_names[height:]
    rows, columns, values = _entries([body.columns[p] for p in places], height)
    if height == len(places) and table.header and (label is None or _alike(row_names, column_names)):
        row_names = column_names = column_names if label is None else row_names
    elif column_names == [f"V{name}" for name in row_names] and mirrors(rows, columns, height):
        column_names = row_names  # R's names for a matrix that had none
    two_sided = _sides(row_names, column_names, rows, columns, bool(table.header), options)
    if not table.header and not two_sided and height == len(places):
        column_names = row_names
    edges = edge_table(row_names, column_names, rows, columns, values)
    return Parsed(
        "matrix",
        replace(edges, guessed=table.guessed),
        score=2,
        two_sided=two_sided,
        vertices=bare(filter(None, row_names)),
        column_vertices=bare(filter(None, column_names)),
    )


def _is_total(name: str, options: ReadOptions) -> bool:
    plainly = squeezed(name) in ("total", "totals", "sum", "grandtotal")
    return plainly or (not options.literal and bool(TOTAL.fullmatch(name.strip("*_() "))))


def _height(row_names: Sequence[str], columns: Sequence[Column], options: ReadOptions) -> int:
    """The number of rows, without totals at the end, or notes under a matrix that fills all its cells."""
    filled = [column.where(bool) for column in columns]
    height = int(np.flatnonzero(np.any(filled, axis=0)).max(initial=-1)) + 1
    if not height or not all(cells[:height].all() for cells in filled):
        height = len(row_names)
    return height - (height > 1 and _is_total(row_names[height - 1], options))


def _entries(columns: Sequence[Column], height: int) -> tuple[Array, Array, Array]:
    """The row, column and value of each cell that is neither zero nor missing."""
    found = []
    for order, column in enumerate(columns):
        if not column.where(is_amount)[:height].all():
            raise Unreadable
        values = column.numbers(amount)[:height]
        rows = np.flatnonzero(np.abs(values) > 0)
        found.append((rows, np.full(len(rows), order), values[rows]))
    check_limit(sum((len(rows) for rows, _, _ in found)), MAX_ROWS)
    rows, places, values = map(np.concatenate, zip(*found, strict=True))
    return rows, places, values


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
) -> bool:
    height, width = len(row_names), len(column_names)
    if options.two_sided is not None:
        return options.two_sided
    if named and set(row_names) == set(column_names):
        return False
    if named and height < width and row_names == column_names[:height] and not is_whole(row_names[0]):
        raise Unreadable
    if named and height > 1 and not is_whole(row_names[0]):
        below = row_names[:-1] == column_names[1:] and np.all(columns <= rows)
        if below or (row_names[1:] == column_names[:-1] and np.all(columns >= rows)):
            return False  # One triangle, without the row and the column that would be empty.
    if named or height != width:
        return True
    if mirrors(rows, columns, width):
        return False
    return bool(np.any(rows == columns))


def mirrors(rows: Array, columns: Array, size: int) -> bool:
    return np.array_equal(np.sort(rows * size + columns), np.sort(columns * size + rows))


def edge_table(
    row_names: list[str],
    column_names: list[str],
    rows: Array,
    columns: Array,
    values: Array,
) -> Table:
    ends = {"row": Column.of(row_names).take(rows), "column": Column.of(column_names).take(columns)}
    return Table.of_columns({**ends, "value": Column.of_numbers(values)})
