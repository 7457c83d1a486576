"""Find the column of a table that names a network's vertices."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorer.saved.old_rules.lookup import Lookup
from explorer.saved.old_rules.plain import Array, offsets
from explorer.saved.old_rules.tables.cells import is_measured, is_numeric
from explorer.saved.old_rules.tables.column import Column
from explorer.saved.old_rules.tables.table import Table


@dataclass(frozen=True, eq=False)
class Match:
    """Row `rows[i]` is about vertex `vertices[i]`. A name on both sides of a graph means both vertices."""

    rows: Array
    vertices: Array

    @classmethod
    def of(cls, names: Column, lookup: Lookup) -> Match:
        found = [lookup.find(name) for name in names.values]
        counts = np.array([len(each) for each in found], dtype=np.int64)
        rows, places = expand(names.codes, counts)
        return cls(rows, np.array([vertex for each in found for vertex in each], dtype=np.int64)[places])

    @cached_property
    def count(self) -> int:
        return int(np.count_nonzero(np.bincount(self.vertices)))


def expand(codes: Array, counts: Array) -> tuple[Array, Array]:
    """Row i stands for list `codes[i]` of lists laid end to end: the row, and the place, of each member."""
    lengths = counts[codes]
    rows = np.repeat(np.arange(len(codes)), lengths)
    return rows, offsets(counts)[codes][rows] + np.arange(len(rows)) - offsets(lengths)[rows]


def id_candidates(table: Table) -> list[int]:
    """The columns that could hold names: text anywhere, or whole numbers near the left edge."""
    places = table.places
    near_edge = [place for place in places[:3] if not is_measured(table.sample(place))]
    texts = [place for place in places[3:40] + places[40:][-3:] if not is_numeric(table.sample(place))]
    return near_edge + texts or places[:1]


def best_id_column(columns: dict[int, Column], lookup: Lookup) -> tuple[int, Match]:
    matches = {place: Match.of(column, lookup) for place, column in columns.items()}
    first, best = next(iter(matches)), max(matches, key=lambda place: matches[place].count)
    # Numbered items match numbered vertices by chance, so numbers do not displace a first column that fits.
    if is_numeric(columns[best].values) and 2 * len(matches[first].rows) >= len(columns[first]):
        best = first
    return best, matches[best]
