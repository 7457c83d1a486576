"""Edge lists whose first column is the layer: multiplex files and contact lists."""

from __future__ import annotations

import math
import re

from explorer.readers.formats.edge_tables import named_by_order
from explorer.readers.formats.parsed import Parsed, Vertex
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import is_measured, is_numeric, is_whole, number
from explorer.readers.tables.parts import Part
from explorer.readers.tables.table import Table, open_table


def layered_format(table: Table, part: Part) -> str | None:
    if table.header:
        return None
    return "multiplex" if _is_multiplex(table, part) else "contacts" if _starts_with_time(table) else None


def read_multiplex(part: Part, options: ReadOptions) -> Parsed:
    table = named_by_order(open_table(part.grid, options), ("layer", "from", "to", "weight"), 3)
    return Parsed(
        "multiplex", table, (1, 2), score=3 if len(table.names) > 3 else None, layer=0, free_ends=True
    )


def read_contacts(part: Part, options: ReadOptions) -> Parsed:
    table = named_by_order(open_table(part.grid, options), ("time", "from", "to"), 3)
    return Parsed("contacts", table, (1, 2), layer=0, free_ends=True)


def name_file_kind(part: Part) -> str | None:
    """ "node" or "layer", for the name files of a multiplex."""
    match = re.match(rb"(?:\xef\xbb\xbf)?(node|layer)ID\s+\1Label", part.source.data, re.I)
    return match[1].decode().lower() if match else None


def read_name_file(part: Part) -> dict[str, Vertex]:
    header, *rows = part.grid.rows()
    # A label may hold spaces when nothing follows it.
    end = None if len(header.cells) == 2 else 2
    return {row.cells[0]: Vertex(" ".join(row.cells[1:end])) for row in rows}


def _is_multiplex(table: Table, part: Part) -> bool:
    """`layer vertex vertex weight`, as against `vertex vertex weight time`."""
    if len(table.names) not in (3, 4) or not all(is_whole(c) for p in range(3) for c in table.sample(p)):
        return False
    if part.source.suffix == ".edges" and "multiplex" in part.source.name.casefold():
        return True
    layers, firsts, seconds = (list(map(int, table.sample(place))) for place in range(3))
    weights = table.sample(3)
    if not is_numeric(weights) or max(map(number, weights)) > 10**8 or layers != sorted(layers):
        return False
    few_layers = len(set(layers)) < min(len(set(firsts)), len(set(seconds))) and layers[:1] in ([0], [1])
    return few_layers and (part.source.suffix == ".edges" or len(set(weights)) == 1)


def _starts_with_time(table: Table) -> bool:
    """Whether the rows are `time vertex vertex`: dates, Unix times, or rising times in even steps."""
    if len(table.names) < 3 or any(is_measured(table.sample(place)) for place in (1, 2)):
        return False
    times = table.sample(0)
    if not times or not table.shared(1, 2) or table.shared(0, 1) > table.shared(1, 2) / 2:
        return False
    if all(re.match(r"\d{4}-\d\d-\d\d", time) for time in times):
        return True
    values = [int(value) for value in map(number, times) if value >= 0 and value.is_integer()]
    if len(values) < 0.9 * len(times):  # One bad time does not make the others vertices.
        return False
    stepped = (
        values == sorted(values) and len(set(values)) > 2 and math.gcd(*(v - values[0] for v in values)) >= 5
    )
    return stepped or min(values) > 10**8
