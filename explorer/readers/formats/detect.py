"""Tell a file's format, by its content first and its name second, and hand it to its reader."""

from __future__ import annotations

import re
from collections.abc import Callable

from explorer.readers.errors import ReadError
from explorer.readers.formats import databases, edge_tables, layered, lists
from explorer.readers.formats.biogrid import read_biogrid
from explorer.readers.formats.dimacs import read_dimacs
from explorer.readers.formats.gene_sets import is_gmt, read_gmt
from explorer.readers.formats.gml import read_gml
from explorer.readers.formats.json_graphs import read_json
from explorer.readers.formats.matrix_market import read_matrix_market
from explorer.readers.formats.mitab import is_mitab, read_mitab
from explorer.readers.formats.pajek import read_pajek
from explorer.readers.formats.parsed import Parsed
from explorer.readers.formats.tgf import is_tgf, read_tgf
from explorer.readers.formats.xml_graphs import read_xml
from explorer.readers.options import ReadOptions
from explorer.readers.tables.parts import FilePart

_READERS: dict[str, Callable[[FilePart, ReadOptions], Parsed]] = {
    "table": edge_tables.read_table,
    "string": databases.read_string,
    "biogrid": read_biogrid,
    "cytoscape-table": databases.read_cytoscape_table,
    "snap": edge_tables.read_snap,
    "konect": edge_tables.read_konect,
    "multiplex": layered.read_multiplex,
    "contacts": layered.read_contacts,
    "mitab": read_mitab,
    "matrix": edge_tables.read_table,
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
_FOREIGN = {
    "Graphviz DOT": r'\A\s*(strict\s+)?(di)?graph(\s+(\w+|"[^"\n]*"))?\s*\{',
    "GDF": r"\A\s*nodedef>",
    "UCINET DL": r"\A\s*dl[\s,]+n[rc]?\s*=",
}
_SUFFIXES = {
    ".sif": "sif",
    ".gml": "gml",
    ".tgf": "tgf",
    ".clq": "dimacs",
    ".paj": "pajek",
    ".adjlist": "adjacency-list",
    ".basket": "transactions",
}


def parse(part: FilePart, options: ReadOptions) -> Parsed:
    return _READERS[options.format or _marked_format(part) or _table_format(part, options)](part, options)


def _marked_format(part: FilePart) -> str | None:
    if part.workbook or part.columnar:
        return None
    start = part.text.start()
    for name, signature in _FOREIGN.items():
        if re.match(signature, start, re.I):
            raise ReadError(f"It is a {name} file, which cannot be read. Save it as GraphML, or as a table.")
    for name, signature in _SIGNATURES.items():
        if re.search(signature, start, re.I | re.M):
            return name
    if part.source.suffix == ".mtx" and re.match(r"(%.*\n)*(\d+) \2 \d+\s*\n", start):  # No banner.
        return "mtx"
    if part.source.suffix in (".json", ".cyjs", ".cx", ".cx2") and "{" in start:
        return "cyjs"
    return _SUFFIXES.get(part.source.suffix) or ("tgf" if is_tgf(part) else None)


def _table_format(part: FilePart, options: ReadOptions) -> str:
    if is_gmt(part):
        return "gmt"
    if is_mitab(part.grid):
        return "mitab"
    table = part.table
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
    return "transactions" if lists.is_transactions(part) else "table"
