"""Edge tables: plain ones, and those of SNAP and KONECT, whose comments say what they hold."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from explorer.readers.errors import ReadError
from explorer.readers.formats.columns import (
    cell_ends,
    header_ends,
    list_warning,
    may_start_with_layer,
    with_details,
)
from explorer.readers.formats.parsed import Parsed
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import find_column, is_numeric
from explorer.readers.tables.grid import Row
from explorer.readers.tables.header import stated_counts
from explorer.readers.tables.parts import Part
from explorer.readers.tables.table import Table, open_table

_SNAP_COUNTS = re.compile(r"#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})")


def is_snap(table: Table) -> bool:
    return bool(_SNAP_COUNTS.search(_remarks(table)))


def read_table(part: Part, options: ReadOptions) -> Parsed:
    table = open_table(part.grid, options)
    if options.skip_lines is None and _counts_the_rows(table.head[0], part):
        table = open_table(part.grid, replace(options, skip_lines=table.head[0].line))
    ends = header_ends(table)
    warnings: list[str] = []
    certain = ends is not None
    if options.first_column is not None and options.second_column is not None:
        ends = find_column(table.names, options.first_column), find_column(table.names, options.second_column)
    elif ends is None:
        ends, doubtful = cell_ends(table)
        warnings += _doubts(table, ends, doubtful, options)
    warnings += [warning for end in ends for warning in list_warning(table, end)]
    parsed = Parsed("table", table, ends, two_sided=None, free_ends=True, certain=certain, warnings=warnings)
    if options.format is None and not table.header:
        for *sides, edge_count in filter(None, map(stated_counts, table.above)):
            parsed = replace(parsed, declared_rows=edge_count, two_sided=len(set(sides)) == 2 or None)
    return with_details(parsed)


def _doubts(table: Table, ends: tuple[int, int], doubtful: bool, options: ReadOptions) -> Iterator[str]:
    """Other ways to read a table whose ends were guessed from its cells."""
    numbered = table.header and all(is_numeric(table.sample(end)) for end in ends)
    if numbered and options.two_sided is None and table.shared(*ends):
        yield "Both ends are numbers. If each column has its own numbering, set --two-sided."
    number_columns = sum(is_numeric(table.sample(place)) for place in table.places[:60])
    if number_columns > 2 and len(set(table.sample(ends[0]))) == len(table.head) and not options.format:
        yield "If its columns of numbers are vertices too, read it with --as matrix."
    if ends == (0, 1) and not options.format and may_start_with_layer(table):
        yield (
            "The first two columns were taken as the ends of the edges. If the first is a time or a layer, "
            "set --as contacts or --as multiplex."
        )
    if doubtful:
        yield (
            "More than two columns could hold the ends of the edges. "
            "If the wrong ones were taken, set --first-column and --second-column."
        )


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
        raise ReadError(
            f"It should have the columns {', '.join(names[:needed])}, but has {len(table.names)}."
        )
    if table.header:
        return table
    return replace(table, names=[*names, *table.names[len(names) :]][: len(table.names)])


def _remarks(table: Table) -> str:
    return "\n".join(" ".join(row.cells) for row in table.above if row.is_comment)
