"""A list of names, such as the genes that an experiment could have found."""

from __future__ import annotations

from explorer.readers.errors import reading
from explorer.readers.items.matching import best_id_column, id_candidates, no_match
from explorer.readers.lookup import Lookup
from explorer.readers.network import Network
from explorer.readers.options import ReadOptions
from explorer.readers.source import Source
from explorer.readers.tables.cells import clean
from explorer.readers.tables.parts import FilePart, choose_part, parts_of
from explorer.readers.tables.table import open_table

_TITLES = {"gene", "genes", "symbol", "id", "name", "x", "background", "universe", "gene_id", "gene symbol"}


def read_name_list(source: Source, network: Network, lookup: Lookup) -> list[str]:
    """One name a line, all names on one line, or the column of a table that names the most vertices."""
    with reading(source.name):
        parts = parts_of(source, ReadOptions())
        return choose_part(parts, lambda part: _names(part, network, lookup), lambda names: (len(names),))[1]


def _names(part: FilePart, network: Network, lookup: Lookup) -> list[str]:
    rows = part.grid.data_head
    if len(rows) == 1 or 2 * sum(row.filled == 1 for row in rows) > len(rows):
        lines = [row.cells for row in part.grid.rows() if not row.is_comment]
        names = [clean(cell) for cells in lines for cell in cells if cell]
        if names and names[0].casefold() in _TITLES and not lookup.find(names[0]):
            del names[0]
        title = "1"
    else:
        table = open_table(part.grid, part.options, lookup.find)
        columns = table.load(id_candidates(table)).columns
        key, match = best_id_column(table, columns, lookup)
        names, title = columns[key].values, table.names[key]
        if not match.count:
            raise no_match(names, title, network)
    if not any(map(lookup.find, names)):
        raise no_match(names, title, network)
    return [name for name in dict.fromkeys(names) if name]
