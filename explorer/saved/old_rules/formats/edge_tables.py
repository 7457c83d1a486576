"""Edge tables: plain ones, and those of SNAP and KONECT, whose comments say what they hold."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from explorer.saved.old_rules.formats.columns import (
    cell_ends,
    header_ends,
    with_details,
)
from explorer.saved.old_rules.formats.parsed import Parsed
from explorer.saved.old_rules.limits import Unreadable
from explorer.saved.old_rules.options import ReadOptions
from explorer.saved.old_rules.tables.cells import find_column
from explorer.saved.old_rules.tables.grid import Row
from explorer.saved.old_rules.tables.header import stated_counts
from explorer.saved.old_rules.tables.parts import Part
from explorer.saved.old_rules.tables.table import Table, open_table

_SNAP_COUNTS = re.compile(r"#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})")


def is_snap(table: Table) -> bool:
    return bool(_SNAP_COUNTS.search(_remarks(table)))


def read_table(part: Part, options: ReadOptions) -> Parsed:
    table = open_table(part.grid, options)
    if options.skip_lines is None and _counts_the_rows(table.head[0], part):
        table = open_table(part.grid, replace(options, skip_lines=table.head[0].line))
    ends = header_ends(table)
    certain = ends is not None
    if options.first_column is not None and options.second_column is not None:
        ends = find_column(table.names, options.first_column), find_column(table.names, options.second_column)
    elif ends is None:
        ends = cell_ends(table)
    parsed = Parsed("table", table, ends, two_sided=None, free_ends=True, certain=certain)
    if options.format is None and not table.header:
        for *sides, edge_count in filter(None, map(stated_counts, table.above)):
            parsed = replace(parsed, declared_rows=edge_count, two_sided=len(set(sides)) == 2 or None)
    return with_details(parsed)


def _counts_the_rows(first: Row, part: Part) -> bool:
    """Whether a first row that could be an edge ends with the number of rows under it."""
    if part.workbook or not (counts := stated_counts(first)):
        return False
    ending = part.text.data[-99:]
    last_line = part.text.line_ends - ending.count(b"\n", len(ending.rstrip())) + 1
    # Small numbers agree by chance.
    return counts[-1] == last_line - first.line > 20 and counts[0] > 5


def read_snap(part: Part, options: ReadOptions) -> Parsed:
    parsed = read_table(part, options)
    counts = _SNAP_COUNTS.search(_remarks(parsed.table))
    return replace(parsed, format="snap", two_sided=False, declared_rows=int(counts[1]) if counts else 0)


def read_konect(part: Part, options: ReadOptions) -> Parsed:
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
        side_names=("left", "right"),
        declared_rows=int(counts[1]) if counts else 0,
    )


def named_by_order(table: Table, names: Sequence[str], needed: int) -> Table:
    """A table whose columns the format names by their order."""
    if len(table.names) < needed:
        raise Unreadable
    if table.header:
        return table
    return replace(table, names=[*names, *table.names[len(names) :]][: len(table.names)])


def _remarks(table: Table) -> str:
    return "\n".join(" ".join(row.cells) for row in table.above if row.is_comment)
