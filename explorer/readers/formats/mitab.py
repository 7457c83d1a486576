"""PSI-MITAB 2.5 to 2.8, whose cells list entries such as `uniprotkb:SEC23A(gene name)`."""

from __future__ import annotations

import re
from dataclasses import replace

from explorer.readers.errors import ReadError
from explorer.readers.formats.databases import beside
from explorer.readers.formats.parsed import Parsed, Vertex
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import is_number
from explorer.readers.tables.grid import Grid
from explorer.readers.tables.parts import Part
from explorer.readers.tables.table import open_table

_IDS, _OTHER_IDS, _ALIASES = (0, 1), (2, 3), (4, 5)
_METHOD, _TYPE, _CONFIDENCE, _NEGATIVE = 6, 11, 14, 35
_NAMES = {0: "interactor A", 1: "interactor B", _METHOD: "method", _TYPE: "type", _CONFIDENCE: "confidence"}
_ENTRY = re.compile(r'(?:^|\|)(?:("[^"]*"|[^:|"]*):)?("[^"]*"|[^|(]*)(?:\(("[^"]*"|[^|]*)\))?')


def is_mitab(grid: Grid) -> bool:
    rows = grid.data_head[-5:]
    wide = [row for row in rows if row.width >= 15 and re.search(r"taxid:|MI:\d", " ".join(row.cells))]
    return any(all(":" in cell for cell in row.cells[:2]) for row in wide)


def read_mitab(part: Part, options: ReadOptions) -> Parsed:
    if options.header is None:
        header = any(
            ":" not in row.cells[0] and row.filled >= 15 and len(row.cells[0]) > 1
            for row in part.grid.head[:9]
        )
        options = replace(options, header=header)
    table = open_table(part.grid, options)
    if len(table.names) <= _CONFIDENCE:
        raise ReadError(f"PSI-MITAB has at least 15 columns, and this has {len(table.names)}.")
    if not table.header:
        table = replace(table, names=[_NAMES.get(place, name) for place, name in enumerate(table.names)])
    labels: dict[str, Vertex] = {}
    for ids, (other_ids, aliases) in beside(table, _IDS, _OTHER_IDS, _ALIASES).items():
        labels.setdefault(_first_id(ids), _vertex(ids, other_ids, aliases))
    denied = None
    if len(table.names) > _NEGATIVE:
        denied = table.load([_NEGATIVE, *_IDS]).columns[_NEGATIVE].where(lambda cell: cell.lower() == "true")
    cleaners = {**dict.fromkeys(_IDS, _first_id), _METHOD: _term, _TYPE: _term, _CONFIDENCE: _confidence}
    return Parsed("mitab", table, _IDS, _CONFIDENCE, _TYPE, labels=labels, cleaners=cleaners, denied=denied)


def _entries(cell: str) -> list[tuple[str, str, str]]:
    """(database, value, text) of each entry."""
    found = [
        (base.strip('"'), value.strip('" '), text.strip('"')) for base, value, text in _ENTRY.findall(cell)
    ]
    return [entry for entry in found if entry[1] not in ("", "-")]


def _first_id(cell: str) -> str:
    return next((f"{base}:{value}".removeprefix(":") for base, value, _ in _entries(cell)), "")


def _vertex(ids: str, other_ids: str, aliases: str) -> Vertex:
    own, others = _entries(ids), _entries(other_ids)
    named = _entries(aliases) + others
    labels = [value for _, value, text in named if text == "gene name"]
    # BioGRID gives the symbol as the first other identifier from Entrez Gene.
    labels += [value for base, value, _ in others if base.startswith("entrez") and not value.isdigit()]
    labels += [value for _, value, text in named if text == "display_short"]
    labels += [value for _, value, _ in own]
    known = [value for _, value, _ in own + others] + [value for _, value, text in named if "name" in text]
    return Vertex(labels[0] if labels else "", tuple(known))


def _term(cell: str) -> str:
    return next((text or value for _, value, text in _entries(cell)), "")


def _confidence(cell: str) -> str:
    scores = [("miscore" not in base, value) for base, value, _ in _entries(cell) if is_number(value)]
    return min(scores, key=lambda score: score[0])[1] if scores else ""
