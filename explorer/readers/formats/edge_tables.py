"""Edge tables: plain ones, and those of SNAP and KONECT, whose comments say what they hold."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from explorer.readers.errors import ReadError
from explorer.readers.formats.columns import ONE_COLUMN, has_paired_headers
from explorer.readers.formats.parsed import Parsed
from explorer.readers.formats.planned import read_planned
from explorer.readers.guess.matrices import MatrixLayout
from explorer.readers.guess.plan import plan_table
from explorer.readers.messages import Message
from explorer.readers.options import ReadOptions
from explorer.readers.tables.grid import Row, is_ragged
from explorer.readers.tables.header import has_header_words, stated_counts
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable, open_table

_SNAP_COUNTS = re.compile(r"#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})")


def is_snap(table: InputTable) -> bool:
    return bool(_SNAP_COUNTS.search(_remarks(table)))


def read_table(part: FilePart, options: ReadOptions) -> Parsed:
    """An edge table or, unless the options settle it, a matrix. The plan is made first, then carried out."""
    table = part.table
    ends_given = options.first_column is not None or options.second_column is not None
    kind = options.format or ("table" if ends_given else None)
    plan = plan_table(table, kind)
    if plan.choices and isinstance(plan.choices[0], MatrixLayout):
        return read_planned(plan, options)
    if kind is None:
        _check_is_table(part, options)
    if options.skip_lines is None and _counts_the_rows(table.head[0], part):
        plan = plan_table(open_table(part.grid, replace(options, skip_lines=table.head[0].line)), "table")
    parsed = read_planned(plan, options)
    if options.format is None and not parsed.table.header:
        for *sides, edge_count in filter(None, map(stated_counts, parsed.table.above)):
            parsed = replace(parsed, declared_rows=edge_count, two_sided=len(set(sides)) == 2 or None)
    return parsed


def _check_is_table(part: FilePart, options: ReadOptions) -> None:
    table = part.table
    if part.grid.delimiter == " " and options.delimiter is None and _is_one_column(part, table):
        raise ReadError(ONE_COLUMN)
    covered = table.header and all(len(row.cells) <= len(table.header) for row in table.head)
    if is_ragged(table.head) and not covered and not has_paired_headers(table):
        raise ReadError(
            Message(
                "Its lines differ in length, so it is not a table. If each line lists items, set "
                "{format:transactions}; if a {vertex} and its neighbours, {format:adjacency-list}; "
                "if one {edge}, {format:table}."
            )
        )


def _is_one_column(part: FilePart, table: InputTable) -> bool:
    """Whether the spaces in a file are more likely inside names than between columns."""
    widths = [len(row.cells) for row in table.head]
    top = part.grid.data_head[0].cells
    headed = len(top) == 1 and has_header_words(top)[0] and not has_paired_headers(table)
    return headed or (not is_ragged(table.head) and 4 * widths.count(1) > len(widths))


def _counts_the_rows(first: Row, part: FilePart) -> bool:
    """Whether a first row that could be an edge ends with the number of rows under it."""
    if part.workbook or not (counts := stated_counts(first)):
        return False
    ending = part.text.data[-99:]
    last_line = part.text.line_ends - ending.count(b"\n", len(ending.rstrip())) + 1
    # Small numbers agree by chance.
    return counts[-1] == last_line - first.line > 20 and counts[0] > 5


def read_snap(part: FilePart, options: ReadOptions) -> Parsed:
    parsed = read_table(part, replace(options, format="snap"))
    remarks = _remarks(parsed.table)
    counts = _SNAP_COUNTS.search(remarks)
    return replace(
        parsed,
        format="snap",
        two_sided=False,
        directed=bool(re.search(r"(?i)\bdirected", remarks)),
        declared_rows=int(counts[1]) if counts else 0,
    )


def read_konect(part: FilePart, options: ReadOptions) -> Parsed:
    """`% bip weighted`, perhaps `% edges rows columns`, then `from to [weight [time]]`."""
    grid = part.grid if part.grid.delimiter == "," else part.split_at(" ")
    table = named_by_order(
        open_table(grid, replace(options, header=False)), ("from", "to", "weight", "time"), 2
    )
    counts = re.search(r"^%\s*(\d{1,18})(\s+\d+){1,2}$", _remarks(table), re.M)
    return Parsed(
        "konect",
        table,
        score=2 if len(table.names) > 2 else None,
        layer=3 if len(table.names) > 3 else None,
        two_sided=bool(re.match(r"%\s*bip", _remarks(table))),
        directed=bool(re.match(r"%\s*asym", _remarks(table))),
        side_names=("left", "right"),
        declared_rows=int(counts[1]) if counts else 0,
    )


def named_by_order(table: InputTable, names: Sequence[str], needed: int) -> InputTable:
    """A table whose columns the format names by their order."""
    if len(table.names) < needed:
        raise ReadError(
            f"It should have the columns {', '.join(names[:needed])}, but has {len(table.names)}."
        )
    if table.header:
        return table
    return replace(table, names=[*names, *table.names[len(names) :]][: len(table.names)])


def _remarks(table: InputTable) -> str:
    return "\n".join(" ".join(row.cells) for row in table.above if row.is_comment)
