"""The tables that STRING, BioGRID and Cytoscape export, which are told by their headers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from explorer.readers.errors import ReadError
from explorer.readers.formats.columns import has_paired_headers, with_details
from explorer.readers.formats.parsed import Parsed, Vertex
from explorer.readers.messages import Message
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import squeezed
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable

BIOGRID_ENDS = (
    ("officialsymbolinteractora", "officialsymbolinteractorb"),
    ("officialsymbola", "officialsymbolb"),
)
_STRING_ENDS = (("node1", "node2"), ("protein1", "protein2"), ("preferrednamea", "preferrednameb"))
_EDGE_NAME = re.compile(r"(.+?) \((.*?)\) (.+)")


def database_format(table: InputTable) -> str | None:
    if find_pair(table, BIOGRID_ENDS):
        return "biogrid"
    if find_pair(table, _STRING_ENDS) and table.headed("combinedscore", "ncbitaxonid") is not None:
        return "string"
    if _edge_name_index(table) is not None and not has_paired_headers(table):
        return "cytoscape-table"
    return None


def read_string(part: FilePart, options: ReadOptions) -> Parsed:
    table = part.table
    ends = required_pair(table, _STRING_ENDS, "node1 and node2, or protein1 and protein2")
    ids = find_pair(table, (("node1stringid", "node2stringid"), ("stringida", "stringidb")))
    score = table.headed("combinedscore", "score")
    labels = _aliases(table, ends, ids)
    if (taxon := table.headed("ncbitaxonid")) is not None:
        for name, (number,) in beside(table, ends, (taxon, taxon)).items():
            labels[name] = labels.get(name, Vertex())._replace(attributes={"taxon": number})
    return Parsed("string", table, ends, score, labels=labels, free_ends=True)


def read_cytoscape_table(part: FilePart, options: ReadOptions) -> Parsed:
    """Cytoscape exports no columns for the ends, only edge names such as `A (interacts with) B`."""
    table = part.table
    index = _edge_name_index(table)
    if index is None:
        raise ReadError(
            Message("It lacks a column of names such as `A (pp) B`. Read it with {format:table}.")
        )
    body = table.load([each for each in table.indexes if squeezed(table.names[each]) != "suid"])

    names, type_index = body.columns[index], table.headed("interaction", "sharedinteraction")
    types = [] if type_index is None else body.columns[type_index].values
    # A vertex's name can hold brackets too, so the known types are tried first.
    typed = re.compile(rf"(.+?) \(({'|'.join(map(re.escape, types[:200]))})\) (.+)")
    matches = {name: typed.match(name) or _EDGE_NAME.match(name) for name in names.values}

    def piece(group: int) -> TextColumn:
        return names.map(lambda name: match[group] if (match := matches[name]) else "")

    split = {"source": piece(1), "target": piece(3), "interaction": piece(2)}
    rest = {
        table.names[each]: column for each, column in body.columns.items() if table.names[each] not in split
    }
    edges = replace(
        InputTable.of_columns(split | rest, body.lines), guessed=table.guessed, dropped=table.dropped
    )
    return with_details(Parsed("cytoscape-table", edges))


def _edge_name_index(table: InputTable) -> int | None:
    for index in (table.headed("name"), table.headed("sharedname")):
        if index is not None and (names := table.sample(index)) and all(map(_EDGE_NAME.match, names[:20])):
            return index
    return None


def find_pair(table: InputTable, pairs: Sequence[tuple[str, str]]) -> tuple[int, int] | None:
    for pair in pairs:
        first, second = table.headed(pair[0]), table.headed(pair[1])
        if first is not None and second is not None:
            return first, second
    return None


def required_pair(table: InputTable, pairs: Sequence[tuple[str, str]], description: str) -> tuple[int, int]:
    if ends := find_pair(table, pairs):
        return ends
    raise ReadError(Message("It lacks the columns {names}. Read it with {format:table}.", names=description))


def beside(table: InputTable, ends: Sequence[int], *others: Sequence[int]) -> dict[str, list[str]]:
    """For each cell of the two end columns, what other pairs of columns hold beside it."""
    loaded = table.load([index for pair in (ends, *others) for index in pair]).columns
    found: dict[str, list[str]] = {}
    for side, end in enumerate(ends):
        codes, rows = np.unique(loaded[end].codes, return_index=True)
        cells = [loaded[pair[side]].take(rows).texts() for pair in others]
        for code, *values in zip(codes.tolist(), *cells, strict=True):
            name = loaded[end].values[code]
            found[name] = max(found.get(name, values), values, key=lambda cells: len("".join(cells)))
    return found


def _aliases(table: InputTable, ends: tuple[int, int], others: tuple[int, int] | None) -> dict[str, Vertex]:
    found = beside(table, ends, others) if others else {}
    return {name: Vertex(aliases=(alias,)) for name, (alias,) in found.items() if alias not in ("", "-")}
