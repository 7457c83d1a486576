"""PSI-MITAB 2.5 to 2.8, whose cells list entries such as `uniprotkb:SEC23A(gene name)`."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from explorer.phrases import quoted
from explorer.readers.errors import ReadError
from explorer.readers.formats.databases import beside
from explorer.readers.formats.parsed import Parsed, Vertex
from explorer.readers.messages import Message
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import is_number, squeezed
from explorer.readers.tables.grid import CellGrid, Row
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable, open_table


class _Field(NamedTuple):
    """A column's index in the standard, and its `squeezed` headers at IntAct, BioGRID and iRefIndex."""

    column: int
    header: str


_FIELDS = {
    "interactor A": _Field(0, "(u?ids?|(unique)?identifiers?)(for)?(interactor)?a"),
    "interactor B": _Field(1, "(u?ids?|(unique)?identifiers?)(for)?(interactor)?b"),
    "other ids A": _Field(2, "alt(ernative)?(ids?|identifiers?)?(for)?(interactor)?a"),
    "other ids B": _Field(3, "alt(ernative)?(ids?|identifiers?)?(for)?(interactor)?b"),
    "aliases A": _Field(4, "alias(es)?(for)?(interactor)?a"),
    "aliases B": _Field(5, "alias(es)?(for)?(interactor)?b"),
    "method": _Field(6, "(interaction)?(detection)?methods?"),
    "taxon A": _Field(9, "(ncbi)?tax(id|on|onomy)?(identifier)?(for)?(interactor)?a"),
    "taxon B": _Field(10, "(ncbi)?tax(id|on|onomy)?(identifier)?(for)?(interactor)?b"),
    "type": _Field(11, "(interaction)?types?"),
    "confidence": _Field(14, "confidence(values?|scores?)?"),
    "negative": _Field(35, "negative"),
}
_LEAST_COLUMNS = 15
_ENTRY = re.compile(r'(?:^|\|)(?:("[^"]*"|[^:|"]*):)?("[^"]*"|[^|(]*)(?:\(("[^"]*"|[^|]*)\))?')


def is_mitab(grid: CellGrid) -> bool:
    rows = [row for row in grid.data_head[-5:] if re.search(r"taxid:|MI:\d", " ".join(row.cells))]
    if rows and any(_headed_indexes(row.cells) for row in grid.head[:9]):
        return True
    return any(row.width >= _LEAST_COLUMNS and all(":" in cell for cell in row.cells[:2]) for row in rows)


def read_mitab(part: FilePart, options: ReadOptions) -> Parsed:
    if options.header is None:
        options = replace(options, header=any(map(_is_header, part.grid.head[:9])))
    table = open_table(part.grid, options)
    indexes = _column_indexes(table, bool(options.literal))
    if not table.header:
        shown = {
            indexes[name]: name for name in ("interactor A", "interactor B", "method", "type", "confidence")
        }
        table = replace(table, names=[shown.get(index, name) for index, name in enumerate(table.names)])
    ends = indexes["interactor A"], indexes["interactor B"]
    # Where a pair of columns is missing, the ids stand in for it.
    others = [
        (indexes.get(f"{name} A", ends[0]), indexes.get(f"{name} B", ends[1]))
        for name in ("other ids", "aliases", "taxon")
    ]
    labels: dict[str, Vertex] = {}
    for ids, cells in beside(table, ends, *others).items():
        labels.setdefault(_first_id(ids), _vertex(ids, *cells))
    denied = None
    if (negative := indexes.get("negative")) is not None:
        denied = table.load([negative]).columns[negative].where(lambda cell: cell.lower() == "true")
    cleaners: dict[int, Callable[[str], str]] = dict.fromkeys(ends, _first_id)
    for name, cleaner in (("method", _term), ("type", _term), ("confidence", _confidence)):
        if name in indexes:
            cleaners[indexes[name]] = cleaner
    score, kind = indexes.get("confidence"), indexes.get("type")
    return Parsed("mitab", table, ends, score, kind, labels=labels, cleaners=cleaners, denied=denied)


def _is_header(row: Row) -> bool:
    plain = row.filled >= _LEAST_COLUMNS and ":" not in row.cells[0] and len(row.cells[0]) > 1
    return plain or bool(_headed_indexes(row.cells))


def _headed_indexes(header: Sequence[str]) -> dict[str, int]:
    """The index of each field that a header names; none, unless it names both interactors."""
    indexes = {
        name: index
        for index, title in reversed(list(enumerate(map(squeezed, header[:100]))))
        for name, field in _FIELDS.items()
        if re.fullmatch(field.header, title)
    }
    return indexes if {"interactor A", "interactor B"} <= indexes.keys() else {}


def _column_indexes(table: InputTable, literal: bool) -> dict[str, int]:
    """As the header says. If it agrees with the standard, or says nothing, the standard gives the rest."""
    headed, width = _headed_indexes(table.header), len(table.names)
    standard = {name: field.column for name, field in _FIELDS.items() if field.column < width}
    if literal and width >= _LEAST_COLUMNS:
        return standard
    if headed and (width < _LEAST_COLUMNS or not headed.items() <= standard.items()):
        return headed
    if width < _LEAST_COLUMNS:
        raise ReadError(f"PSI-MITAB has at least {_LEAST_COLUMNS} columns, and this has {width}.")
    for cell in table.sample(0)[:1] + table.sample(1)[:1]:
        if re.match(r'taxid:|pubmed:|psi-mi:"?MI:', cell):
            raise ReadError(
                f"PSI-MITAB starts with the two interactors, and {quoted(cell)} is none. Restore its header "
                + Message(
                    "or the order of its columns; or set {format:table}, {first_column} and {second_column}."
                )
            )
    return standard


def _entries(cell: str) -> list[tuple[str, str, str]]:
    """(database, value, text) of each entry."""
    found = [
        (base.strip('"'), value.strip('" '), text.strip('"')) for base, value, text in _ENTRY.findall(cell)
    ]
    return [entry for entry in found if entry[1] not in ("", "-")]


def _first_id(cell: str) -> str:
    return next((f"{base}:{value}".removeprefix(":") for base, value, _ in _entries(cell)), "")


def _vertex(ids: str, other_ids: str, aliases: str, taxon: str) -> Vertex:
    own, others = _entries(ids), _entries(other_ids)
    named = _entries(aliases) + others
    labels = [value for _, value, text in named if text == "gene name"]
    # BioGRID gives the symbol as the first other identifier from Entrez Gene.
    labels += [value for base, value, _ in others if base.startswith("entrez") and not value.isdigit()]
    labels += [value for _, value, text in named if text == "display_short"]
    labels += [value for _, value, _ in own]
    # Only Entrez's numbers are known without their database.
    known = [value for base, value, _ in own + others if not value.isdigit() or base.startswith("entrez")]
    known += [value for _, value, text in named if "name" in text and not value.isdigit()]
    organism = re.match(r"taxid:(\d+)", taxon)
    attributes = {"taxon": organism[1]} if organism else {}
    return Vertex(labels[0] if labels else "", tuple(known), attributes)


def _term(cell: str) -> str:
    return next((text or value for _, value, text in _entries(cell)), "")


def _confidence(cell: str) -> str:
    scores = [("miscore" not in base, value) for base, value, _ in _entries(cell) if is_number(value)]
    return min(scores, key=lambda score: score[0])[1] if scores else ""
