"""Find the column of a table that names a network's vertices."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from explorer.phrases import counted, quoted, some
from explorer.readers.errors import ReadError
from explorer.readers.identifiers import is_numbering, whole_numbers
from explorer.readers.lookup import RANKS, Hit, Lookup, Tally
from explorer.readers.messages import Message
from explorer.readers.network import Network
from explorer.readers.tables.cells import is_measured, is_numeric, squeezed
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.table import InputTable
from miners.arrays import Array, offsets

NAME_WORDS = frozenset("id name names symbol orf accession gene entrez locus protein feature".split())  # noqa: SIM905

# What R, pandas and people write above row numbers, once squeezed.
_ROW_NUMBER_TITLES = {"", "x", "1", "x1", "v1", "unnamed0", "index", "row", "rowid", "rownames", "no", "nr"}

_MOST_ROWS = 100_000  # of a table of genes; many Entrez ids are larger


@dataclass(frozen=True, eq=False)
class Match:
    """Row `rows[i]` is about vertex `vertices[i]`. A name on both sides of a graph means both vertices.

    `outranked` has the names that were passed over, since the file has a closer one for the same vertex.
    """

    rows: Array
    vertices: Array
    tally: Tally = field(default_factory=Tally)
    outranked: Sequence[str] = ()

    @classmethod
    def of(cls, names: TextColumn, lookup: Lookup) -> Match:
        return cls.of_hits(names, [lookup.match(name) for name in names.values])

    @classmethod
    def of_hits(cls, names: TextColumn, hits: Sequence[Hit]) -> Match:
        closest: dict[int, int] = {}
        for hit in hits:
            for vertex in hit.vertices:
                closest[vertex] = min(closest.get(vertex, RANKS[hit.by]), RANKS[hit.by])
        found = [[vertex for vertex in hit.vertices if closest[vertex] == RANKS[hit.by]] for hit in hits]
        rows, members = expand(names.codes, np.array([len(each) for each in found], dtype=np.int64))
        named = list(zip(names.values, hits, found, strict=True))
        return cls(
            rows,
            np.array([vertex for each in found for vertex in each], dtype=np.int64)[members],
            Tally.of({name: hit.by for name, hit, _ in named if name}),
            sorted(name for name, hit, kept in named if hit.vertices and not kept),
        )

    @cached_property
    def count(self) -> int:
        return int(np.count_nonzero(np.bincount(self.vertices)))

    @property
    def warnings(self) -> list[str]:
        if not self.outranked:
            return list(self.tally.warnings)
        passed = Message(
            "Left out {count} ({names}), since the file has a more exact name for the same {vertex}.",
            count=counted(len(self.outranked), "name"),
            names=some(self.outranked),
        )
        return [*self.tally.warnings, passed]


def expand(codes: Array, counts: Array) -> tuple[Array, Array]:
    """Row i stands for list `codes[i]` of lists laid end to end: the row, and the index, of each member."""
    lengths = counts[codes]
    rows = np.repeat(np.arange(len(codes)), lengths)
    return rows, offsets(counts)[codes][rows] + np.arange(len(rows)) - offsets(lengths)[rows]


def id_candidates(table: InputTable) -> list[int]:
    """The columns that could hold names: text anywhere, or whole numbers near the left edge or headed so."""
    indices = table.indexes
    near_edge = [index for index in indices[:3] if not is_measured(table.sample(index))]
    others = [
        index
        for index in indices[3:40] + indices[40:][-3:]
        if not is_numeric(table.sample(index))
        or (table.says(index, {"entrez", "entrezid"}) and not is_measured(table.sample(index)))
    ]
    return near_edge + others or indices[:1]


def best_id_column(table: InputTable, columns: dict[int, TextColumn], lookup: Lookup) -> tuple[int, Match]:
    """The column that names the most vertices. Row numbers and counts name none."""
    matches = {index: _match(table, index, columns, lookup) for index in columns}
    # R makes repeated row names distinct by adding digits, which turns RPL3 into RPL31.
    if 0 in matches and table.header and not table.title(0):
        repeating = (index for index in columns if len(columns[index].values) < len(columns[0].values))
        if any(_are_made_distinct(columns[index], columns[0]) for index in repeating):
            del matches[0]
    first = next((index for index in matches if matches[index].count), None)
    best = max(matches, key=lambda index: matches[index].count)
    if first is None:  # For the error message, the column that was most likely meant.
        best = max(matches, key=lambda index: not is_numeric(columns[index].values))
    elif is_numeric(columns[best].values) and (
        (not is_numeric(columns[first].values) and not table.says(best, NAME_WORDS))
        or 2 * len(matches[first].rows) >= len(columns[first])
    ):
        best = first  # Numbered items match numbered vertices by chance.
    return best, matches[best]


def has_row_names(table: InputTable, index: int) -> bool:
    """Whether this is the column in which R or pandas writes its row numbers, or else row names."""
    is_first = bool(table.header) and index == table.indexes[0]
    return is_first and squeezed(table.title(index)) in _ROW_NUMBER_TITLES


def _are_made_distinct(names: TextColumn, row_names: TextColumn) -> bool:
    return all(map(str.startswith, row_names.texts(), names.texts())) and all(names.values)


def _match(table: InputTable, index: int, columns: dict[int, TextColumn], lookup: Lookup) -> Match:
    column = columns[index]
    hits = [lookup.match(name) for name in column.values]
    cells = [cell for cell in column.values if cell]
    if not (numbers := whole_numbers(cells)):
        return Match.of_hits(column, hits)
    is_first = index == min(columns)
    named_elsewhere = any(
        table.says(other, NAME_WORDS) and not is_numbering(columns[other].values)
        for other in columns
        if other != index
    )
    own = sum(hit.by in ("name", "id form") for hit in hits)
    # Beside a column of symbols, row names may still be Entrez ids, as DESeq2 writes them.
    like_ids = not is_numbering(cells) and (max(numbers) > _MOST_ROWS or own >= 0.8 * len(cells))
    if has_row_names(table, index) and named_elsewhere and not like_ids:
        hits = [Hit()] * len(hits)
    elif is_numbering(cells) or not (is_first or table.says(index, NAME_WORDS | {"entrezid", "geneid"})):
        # Such numbers are names only if the network counts its vertices in the same way.
        fits = own >= 0.8 * min(len(cells), len(lookup.ids)) or is_numbering(lookup.ids)
        hits = [hit if fits and hit.by in ("name", "id form") else Hit() for hit in hits]
    return Match.of_hits(column, hits)


def no_match(names: Sequence[str], where: str, network: Network, advice: str = "") -> ReadError:
    message = Message(
        "None of its names is a {vertex} of the network. Its column {where} holds {theirs}; the network has "
        "{ours}. {numbers}Both must use the same kind of identifier{advice}.",
        where=quoted(where),
        theirs=some(filter(None, names)) or "nothing",
        ours=some(network.names),
        numbers="Row numbers are not names. " if is_numbering(names) else "",
        advice=advice,
    )
    return ReadError(message)
