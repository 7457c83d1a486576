"""Describe the networks that a table could give, so that the user can choose."""

from __future__ import annotations

import numpy as np

from explorer.readers.edges.naming import cells_beside, identified
from explorer.readers.formats.parsed import Parsed
from explorer.readers.guess.ends import Ends
from explorer.readers.network import Interpretation
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cell_lists import split_lists
from explorer.readers.tables.column import TextColumn, whole_ids
from explorer.readers.tables.table import InputTable
from explorer.readers.tables.vocabulary import side_name
from miners.arrays import sorted_distinct

_EXAMPLES = 3


def table_reading(table: InputTable, ends: Ends, split: tuple[int, ...] = ()) -> Interpretation:
    """The network between two columns, perhaps with the lists in some of them split."""
    names = {end: name for end, name in ends.names.items() if end not in split}
    loaded = table.load([*ends.columns, *names.values()]).columns
    columns = [whole_ids(loaded[end]) for end in ends.columns]
    labels: list[dict[str, str]] = [{}, {}]
    for side, end in enumerate(ends.columns):
        if end in names:
            columns[side] = identified(columns[side], loaded[names[end]])
            labels[side] = cells_beside(columns[side], loaded[names[end]])
    whole = columns[0].where(bool) & columns[1].where(bool)
    columns = [column.take(whole) for column in columns]
    for side, end in enumerate(ends.columns):
        if end in split:
            columns[side], origins = split_lists(columns[side])
            columns[1 - side] = columns[1 - side].take(origins)
    first, second = columns
    disjoint = set(first.values).isdisjoint(second.values)
    titles = [table.names[end] for end in ends.columns]
    shown = [table.names[names[end]] if end in names else None for end in ends.columns]
    options = ReadOptions(
        first_column=titles[0],
        second_column=titles[1],
        first_names=shown[0],
        second_names=shown[1],
        two_sided=None if disjoint else ends.two_sided,
        split=tuple(table.names[end] for end in split) or None,
    )
    examples = tuple((labels[0].get(a, a), labels[1].get(b, b)) for a, b in examples_of(first, second))
    sides = side_name(titles[0], shown[0]), side_name(titles[1], shown[1])
    return Interpretation(
        sides, *counts_of(first, second, bool(disjoint or ends.two_sided)), examples, options
    )


def matrix_reading(parsed: Parsed) -> Interpretation:
    first, second = parsed.table.load([0, 1]).columns.values()
    sizes, edge_count = counts_of(first, second, bool(parsed.two_sided))
    if parsed.two_sided:
        sizes = len(parsed.vertices), len(parsed.column_vertices or ())
    examples = tuple((parsed.vertices[a].label or a, b) for a, b in examples_of(first, second) if a)
    return Interpretation(
        parsed.side_names or ("rows", "columns"), sizes, edge_count, examples, ReadOptions(format="matrix")
    )


def counts_of(first: TextColumn, second: TextColumn, two_sided: bool) -> tuple[tuple[int, ...], int]:
    if two_sided:
        edges = sorted_distinct(first.codes.astype(np.int64) * len(second.values) + second.codes)
        return (len(first.values), len(second.values)), len(edges)
    both = TextColumn.joined([first, second])
    low, high = np.sort(both.codes.reshape(2, -1), axis=0)
    edges = sorted_distinct((low.astype(np.int64) * len(both.values) + high)[low != high])
    return (len(both.values),), len(edges)


def examples_of(first: TextColumn, second: TextColumn) -> list[tuple[str, str]]:
    """From all over the table, since its first rows often share an end."""
    rows = np.linspace(0, len(first) - 1, min(len(first), 4 * _EXAMPLES - 3)).astype(int)
    rows = np.concatenate((rows[::4], rows))
    pairs = zip(first.take(rows).texts(), second.take(rows).texts(), strict=True)
    return list(dict.fromkeys(pairs))[:_EXAMPLES]
