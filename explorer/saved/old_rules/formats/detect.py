"""Tell a file's format, by its content first and its name second, and hand it to its reader."""

from __future__ import annotations

import re
from collections.abc import Callable

from explorer.saved.old_rules.formats import databases, edge_tables, layered, lists
from explorer.saved.old_rules.formats.columns import header_ends
from explorer.saved.old_rules.formats.dimacs import read_dimacs
from explorer.saved.old_rules.formats.gene_sets import is_gmt, read_gmt
from explorer.saved.old_rules.formats.gml import read_gml
from explorer.saved.old_rules.formats.json_graphs import read_json
from explorer.saved.old_rules.formats.matrix import is_matrix, read_matrix
from explorer.saved.old_rules.formats.matrix_market import read_matrix_market
from explorer.saved.old_rules.formats.mitab import is_mitab, read_mitab
from explorer.saved.old_rules.formats.pajek import read_pajek
from explorer.saved.old_rules.formats.parsed import Parsed
from explorer.saved.old_rules.formats.tgf import is_tgf, read_tgf
from explorer.saved.old_rules.formats.xml_graphs import read_xml
from explorer.saved.old_rules.limits import Unreadable
from explorer.saved.old_rules.options import ReadOptions
from explorer.saved.old_rules.tables.grid import is_ragged
from explorer.saved.old_rules.tables.header import has_header_words
from explorer.saved.old_rules.tables.parts import Part
from explorer.saved.old_rules.tables.table import Table, open_table

_READERS: dict[str, Callable[[Part, ReadOptions], Parsed]] = {
    "table": edge_tables.read_table,
    "string": databases.read_string,
    "biogrid": databases.read_biogrid,
    "cytoscape-table": databases.read_cytoscape_table,
    "snap": edge_tables.read_snap,
    "konect": edge_tables.read_konect,
    "multiplex": layered.read_multiplex,
    "contacts": layered.read_contacts,
    "mitab": read_mitab,
    "matrix": read_matrix,
    "mtx": read_matrix_market,
    "transactions": lists.read_transactions,
    "adjacency-list": lists.read_adjacency_list,
    "sif": lists.read_sif,
    "dimacs": read_dimacs,
    "gmt": read_gmt,
    "pajek": read_pajek,
    "gml": read_gml,
    "tgf": read_tgf,
    # These two readers tell their formats apart themselves.
    **dict.fromkeys(("graphml", "gexf", "xgmml"), read_xml),
    **dict.fromkeys(("cyjs", "cx", "cx2"), read_json),
}
_SIGNATURES = {
    "graphml": r"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|graph|html|svg)\b)",
    "cyjs": r'\A\s*(\{\s*("|\}|\Z)|\[\s*(\{|\]|\[|\Z))',
    "mtx": r"\A\s*%+ ?MatrixMarket",
    "konect": r"\A\s*% ?(bip|sym|asym)\b",
    "pajek": r"^[ \t]*\*(vertices[ \t]+\d|network\b)",
    "gml": r'^[ \t]*(creator "[^"\n]*" +)?graph\s*\[',
    "dimacs": r"^p[ \t]+(edges?|col|clq|sp)[ \t]+\d+[ \t]+\d+",
}
# These would pass for tables, and give a wrong network.
_FOREIGN = r'\s*((strict\s+)?(di)?graph(\s+(\w+|"[^"\n]*"))?\s*\{|nodedef>|dl[\s,]+n[rc]?\s*=)'
_SUFFIXES = {
    ".sif": "sif",
    ".gml": "gml",
    ".tgf": "tgf",
    ".clq": "dimacs",
    ".paj": "pajek",
    ".adjlist": "adjacency-list",
    ".basket": "transactions",
}


def parse(part: Part, options: ReadOptions) -> Parsed:
    return _READERS[options.format or _marked_format(part) or _table_format(part, options)](part, options)


def _marked_format(part: Part) -> str | None:
    if part.workbook:
        return None
    start = part.text.start()
    if re.match(_FOREIGN, start, re.I):
        raise Unreadable
    for name, signature in _SIGNATURES.items():
        if re.search(signature, start, re.I | re.M):
            return name
    if part.source.suffix == ".mtx" and re.match(r"(%.*\n)*(\d+) \2 \d+\s*\n", start):  # No banner.
        return "mtx"
    if part.source.suffix in (".json", ".cyjs", ".cx", ".cx2") and "{" in start:
        return "cyjs"
    return _SUFFIXES.get(part.source.suffix) or ("tgf" if is_tgf(part) else None)


def _table_format(part: Part, options: ReadOptions) -> str:
    if is_gmt(part):
        return "gmt"
    if is_mitab(part.grid):
        return "mitab"
    table = open_table(part.grid, options)
    if database := databases.database_format(table):
        return database
    if edge_tables.is_snap(table):
        return "snap"
    if layer_first := layered.layered_format(table, part, options):
        return layer_first
    if options.first_column is not None or options.second_column is not None:
        return "table"
    if lists.is_sif(part.grid):
        return "sif"
    if lists.is_transactions(part):
        return "transactions"
    if is_matrix(table):
        return "matrix"
    if part.grid.delimiter == " " and options.delimiter is None and _is_one_column(part, table):
        raise Unreadable
    covered = table.header and all(len(row.cells) <= len(table.header) for row in table.head)
    if is_ragged(table.head) and not covered and not header_ends(table):
        raise Unreadable
    return "table"


def _is_one_column(part: Part, table: Table) -> bool:
    """Whether the spaces in a file are more likely inside names than between columns."""
    widths = [len(row.cells) for row in table.head]
    top = part.grid.data_head[0].cells
    headed = len(top) == 1 and has_header_words(top)[0] and not header_ends(table)
    return headed or (not is_ragged(table.head) and 4 * widths.count(1) > len(widths))
