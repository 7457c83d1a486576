"""Edge lists whose first column is the layer: multiplex files and contact lists."""

from __future__ import annotations

import math
import re
from collections import Counter
from dataclasses import replace
from itertools import dropwhile

from explorer.readers.formats.columns import has_paired_headers, may_start_with_layer, named_layer
from explorer.readers.formats.edge_tables import named_by_order
from explorer.readers.formats.parsed import Parsed, Vertex
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import (
    commonest,
    is_measured,
    is_missing,
    is_number,
    is_numeric,
    is_whole,
    number,
    squeezed,
)
from explorer.readers.tables.grid import Row, column_of
from explorer.readers.tables.header import has_header_words
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable, open_table

_DATE = r"\d{4}[-/]\d\d[-/]\d\d|\d\d?[./]\d\d?[./]\d{4}|\d\d?/\d\d?/\d\d"
_CLOCK = r"\d\d?:\d\d(:\d\d(\.\d+)?)?"
_MOMENT = re.compile(rf"({_DATE})([ T].*)?|{_CLOCK}")


def layered_format(table: InputTable, part: FilePart, options: ReadOptions) -> str | None:
    table = _under_title(table, part, options)
    if table.header:
        return None
    return "multiplex" if _is_multiplex(table, part) else "contacts" if _starts_with_time(table) else None


def read_multiplex(part: FilePart, options: ReadOptions) -> Parsed:
    table = _under_title(part.table, part, options)
    table = named_by_order(table, ("layer", "from", "to", "weight"), 3)
    score = 3 if len(table.names) > 3 else None
    return Parsed("multiplex", table, (1, 2), score=score, layer=0, free_ends=True)


def read_contacts(part: FilePart, options: ReadOptions) -> Parsed:
    table = _under_title(part.table, part, options)
    ends = (1, 2) if options.literal else _contact_ends(table)
    times = ("time",) if ends[0] == 1 else ("date", "time")
    table = named_by_order(table, (*times, "from", "to"), 3)
    return Parsed("contacts", table, ends, layer=0, free_ends=True)


def name_file(part: FilePart) -> tuple[str, dict[str, Vertex]] | None:
    """If this is a name file of a multiplex: "node" or "layer", and the label of each id."""
    # Without its zero bytes, UTF-16 reads as ASCII; so no other file is decoded, or refused, for this test.
    start = part.source.data[:2000].replace(b"\0", b"")
    if part.options.literal and not re.match(rb"(?i)(\xef\xbb\xbf)?(node|layer)ID\s", part.source.data):
        return None
    if not (match := re.search(rb"(?im)^\W*(node|layer)ID\W+\1Label", start)):
        return None
    kind = match[1].decode().lower()
    rows = dropwhile(lambda row: squeezed(row.cells[0]) != f"{kind}id", part.grid.rows())
    header = next(rows, None)
    # A file with this many columns holds the edges too.
    if header is None or (kind == "layer" and header.filled > 3):
        return None
    end = None if len(header.cells) == 2 else 2  # A label may hold spaces when nothing follows it.
    return kind, {row.cells[0]: Vertex(" ".join(row.cells[1:end])) for row in rows}


def _under_title(table: InputTable, part: FilePart, options: ReadOptions) -> InputTable:
    """These formats have no header, but the words of a title can pass for one, or for a row."""
    if options.literal or options.header is not None or options.skip_lines is not None:
        return table
    top = table.header or table.head[0].cells
    [(usual, _)] = Counter(map(_digit_pattern, table.head)).most_common(1)
    if len(usual) < 3 or not usual[0] or (part.grid.delimiter != " " and len(top) >= len(table.names)):
        return table
    if has_paired_headers(table) or named_layer(table) or 2 * sum(has_header_words(top)) > len(top):
        return table
    for row in table.head[:5]:
        if _digit_pattern(row) == usual or is_missing(row.cells[0]):
            if row is table.head[0] and not table.header:
                break
            return open_table(part.grid, replace(options, header=False, skip_lines=row.line - 1))
    return table


def _digit_pattern(row: Row) -> tuple[bool, ...]:
    return tuple(cell[:1].isdigit() for cell in row.cells[:3])


def _is_multiplex(table: InputTable, part: FilePart) -> bool:
    """`layer vertex vertex weight`, as against `vertex vertex weight time`."""
    if len(table.names) not in (3, 4) or not all(is_whole(c) for p in range(3) for c in table.sample(p)):
        return False
    if part.source.suffix == ".edges" and "multiplex" in part.source.name.casefold():
        return True
    layers, firsts, seconds = (list(map(int, table.sample(index))) for index in range(3))
    weights = table.sample(3)
    if not is_numeric(weights) or max(map(number, weights)) > 10**8 or layers != sorted(layers):
        return False
    few_layers = len(set(layers)) < min(len(set(firsts)), len(set(seconds))) and layers[:1] in ([0], [1])
    return few_layers and (part.source.suffix == ".edges" or len(set(weights)) == 1 or _surely_ends(table))


def _contact_ends(table: InputTable) -> tuple[int, int]:
    """Between spaces, a date and its time of day are two columns."""
    clocks = [re.fullmatch(_CLOCK, cell) for cell in table.sample(1)]
    split = len(table.names) > 3 and clocks and all(clocks)
    return (2, 3) if split else (1, 2)


def _starts_with_time(table: InputTable) -> bool:
    """Whether the rows are `time vertex vertex`. Where that is only likely, `read_table` warns of it."""
    ends, times = _contact_ends(table), table.sample(0)
    firsts, seconds = map(table.sample, ends)
    if not (times and firsts and seconds) or any(map(_holds_fractions, (firsts, seconds))):
        return False
    shared = table.shared(*ends)
    apart = table.shared(0, ends[0]) <= shared / 2
    # A few rows may share no vertex by chance.
    alike = commonest(map(_kind, firsts))[0] == commonest(map(_kind, seconds))[0] and len(times) < 100
    most = 0.9 * len(times)  # One unreadable time does not make this a column of vertices.
    if sum(bool(_MOMENT.fullmatch(time)) for time in times) >= most:
        return shared > 0 or alike
    values = [int(value) for value in map(number, times) if value >= 0 and value.is_integer()]
    if len(values) < most:
        return False
    rising, distinct = values == sorted(values), len(set(values))
    if rising and distinct > 1 and _surely_ends(table):
        return True
    if min(values) > 10**8:  # Unix times.
        return apart and (shared > 0 or (alike and rising and _kind(firsts[0]) != _kind(times[0])))
    even_steps = distinct > (2 if rising else 9) and math.gcd(*(value - values[0] for value in values)) >= 5
    # Beside names, a number that repeats is no row number, and one that only rises is no score.
    beside_names = rising and 1 < distinct < len(values) and not is_numeric(firsts + seconds)
    return apart and shared > 0 and (even_steps or beside_names)


def _surely_ends(table: InputTable) -> bool:
    """Whether the second and third columns avoid equal cells, as ends do, and the first two do not."""

    def avoid(left: int, right: int) -> bool:
        pairs = list(zip(column_of(table.head, left), column_of(table.head, right), strict=True))
        lefts, rights = map(Counter, zip(*pairs, strict=True))
        by_chance = sum(count * rights[cell] for cell, count in lefts.items()) / len(pairs)
        return by_chance > 10 and all(one != other for one, other in pairs)

    return avoid(1, 2) and not avoid(0, 1) and may_start_with_layer(table)


def _holds_fractions(cells: list[str]) -> bool:
    """A spreadsheet may write the id 1157 as 1,157."""
    return is_measured(cell for cell in cells if not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", cell))


def _kind(cell: str) -> int:
    """The length of a number, or 0 for a name."""
    return len(cell) if is_number(cell) else 0
