"""Formats whose lines differ in length: SIF, adjacency lists and transactions."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from explorer.readers.errors import ReadError, cut_short
from explorer.readers.formats.parsed import Parsed, bare
from explorer.readers.limits import MAX_ROWS, check_limit
from explorer.readers.messages import Message
from explorer.readers.options import ReadOptions
from explorer.readers.tables.body import load_with_arrow
from explorer.readers.tables.cells import commonest, is_number, is_whole
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.grid import CellGrid, Row, is_ragged
from explorer.readers.tables.header import has_header_words
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable

_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interactswith", "interacts with"}


def is_sif(grid: CellGrid) -> bool:
    """Whether the second cells are relations: Cytoscape's own, or a few words on lines of any length."""
    rows = [row.cells for row in grid.data_head if len(row.cells) > 1]
    if grid.delimiter not in ("\t", " ") or not rows or any(len(cells) == 2 for cells in rows):
        return False
    relations = {cells[1] for cells in rows}
    sources, targets = {cells[0] for cells in rows}, {cell for cells in rows for cell in cells[2:]}
    if (
        not relations.isdisjoint(sources | targets)
        or any(map(is_number, relations))
        or any("." in t and is_number(t) for t in targets)
    ):
        return False
    return {relation.casefold() for relation in relations} <= _RELATIONS or (
        is_ragged(grid.data_head) and 3 * len(relations) < len(rows) and not sources.isdisjoint(targets)
    )


def is_transactions(part: FilePart) -> bool:
    """Lines of whole numbers that differ in length, or that are long and rise as sets are written."""
    rows = [row.cells for row in part.grid.data_head]
    if not rows or not all(is_whole(cell) for cells in rows for cell in cells):
        return False
    expected = part.source.suffix == ".dat"
    if expected and len(set(map(len, rows))) > 1:
        return True
    if len(set(map(len, rows))) > 2 and commonest(map(len, rows))[1] < 0.9:
        return all(len(set(cells)) == len(cells) for cells in rows)
    rising = all(int(a) < int(b) for cells in rows for a, b in pairwise(cells))
    return rising and len(rows[-1]) > (2 if expected else 4)


def _data_rows(grid: CellGrid, options: ReadOptions) -> Iterator[Row]:
    rows = (
        row for row in grid.rows() if row.line > (options.skip_lines or 0) and not grid.is_remark(row.cells)
    )
    if options.header:
        next(rows, None)
    return rows


def _fanned_out(
    names: Sequence[str],
    heads: Sequence[Sequence[str]],
    lines: Sequence[int],
    members: Sequence[str],
    counts: Sequence[int],
) -> InputTable:
    """A row for each member: the first column of `heads`, the member, then the other columns of `heads`."""
    check_limit(len(members), MAX_ROWS, "edges")
    line_of = np.repeat(np.arange(len(counts)), np.array(counts, dtype=np.int64))
    first, *others = (TextColumn.of(cells).take(line_of) for cells in heads)
    columns = dict(zip(names, (first, TextColumn.of(members), *others), strict=True))
    return InputTable.of_columns(columns, np.array(lines, dtype=np.int32)[line_of])


def read_sif(part: FilePart, options: ReadOptions) -> Parsed:
    """`source type target...`, or a lone vertex. If the file has a tab anywhere, names may hold spaces."""
    data = b"" if part.workbook else part.text.data
    # SIF has no quoting, but R quotes every cell that it writes, the type included.
    grid = part.split_at("\t" if b"\t" in data else " ", quotes=bool(re.match(rb'"[^"]*"\s+"', data)))
    if options.header is None:
        options = replace(options, header=has_header_words(grid.head[0].cells) == [True] * 3)
    names = ("source", "target", "interaction")
    if first := next(_data_rows(grid, options), None):
        body = load_with_arrow(grid, first.line, 3, (0, 2, 1), False)  # If each line is one edge.
        if body and all(all(column.values) for column in body.columns.values()):
            columns = dict(zip(names, body.columns.values(), strict=True))
            return Parsed("sif", InputTable.of_columns(columns, body.lines), type=2)
    sources, types, lines, targets, counts, lone = [], [], [], [], [], []
    for line, cells, *_ in _data_rows(grid, options):
        if len(cells) == 1:
            lone.append(cells[0])
            continue
        ends = [cell for cell in cells[2:] if cell] or [""]
        if not ends[0] and line == grid.unfinished_line:
            raise cut_short(line)
        sources.append(cells[0])
        types.append(cells[1])
        lines.append(line)
        targets += ends
        counts.append(len(ends))
    if not any(targets) and (sources or any("," in name or ";" in name for name in lone)):
        raise ReadError(
            Message("No line has the form `source type target` of a SIF file. Try {format:table}.")
        )
    table = _fanned_out(names, (sources, types), lines, targets, counts)
    return Parsed("sif", table, type=2, vertices=bare(lone))


def _read_lists(
    part: FilePart, options: ReadOptions, names: tuple[str, str], numbered: bool
) -> tuple[InputTable, list[str]]:
    first_cells: list[str] = []
    lines, members, counts = [], [], []
    for line, cells, *_ in _data_rows(part.grid, options):
        first_cells.append(f"T{len(first_cells) + 1}" if numbered else cells[0])
        listed = [cell for cell in cells[not numbered :] if cell]
        lines.append(line)
        members += listed
        counts.append(len(listed))
    return _fanned_out(names, (first_cells,), lines, members, counts), first_cells


def read_transactions(part: FilePart, options: ReadOptions) -> Parsed:
    table, _ = _read_lists(part, options, ("transaction", "item"), numbered=True)
    return Parsed("transactions", table, two_sided=True, side_names=("transaction", "item"))


def read_adjacency_list(part: FilePart, options: ReadOptions) -> Parsed:
    table, first_cells = _read_lists(part, options, ("vertex", "neighbour"), numbered=False)
    return Parsed(
        "adjacency-list", table, two_sided=None, vertices=bare(filter(None, first_cells)), mirrored=True
    )
