"""Read the items that a network's vertices carry."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from explorer.saved.old_rules.edges.assemble import OldNetwork
from explorer.saved.old_rules.items.columns import split_lists, telling_columns
from explorer.saved.old_rules.items.matching import expand
from explorer.saved.old_rules.items.rows import ItemRows, attribute_rows, file_rows
from explorer.saved.old_rules.limits import MAX_CELLS, Unreadable, check_limit
from explorer.saved.old_rules.lookup import Lookup
from explorer.saved.old_rules.options import ItemOptions, Source
from explorer.saved.old_rules.plain import UNNAMED, Array
from explorer.saved.old_rules.tables.cells import amount, is_missing
from explorer.saved.old_rules.tables.column import Column, Numbering
from explorer.saved.old_rules.tables.parts import choose_part, parts_of, sheet_names
from miners import Itemsets


class OldItems(NamedTuple):
    """Either `listed`, or a `matrix` with its `columns`. `matched` counts the vertices named."""

    listed: Itemsets | None
    matrix: Array | None
    columns: tuple[str, ...]
    default_columns: tuple[str, ...]
    matched: int
    options: ItemOptions


def read_items(source: Source | None, network: OldNetwork, options: ItemOptions) -> OldItems:
    """Items from a file or, without one, from the network's own vertex attributes."""
    size = network.graph.vertex_count
    if source is None:
        return _items(attribute_rows(network, options), size, options)
    lookup, parts = Lookup(network.names, network.aliases), parts_of(source, options)
    part, rows = choose_part(
        parts, lambda part: file_rows(part, lookup, options), lambda each: (each.match.count,)
    )
    return _items(
        rows, size, replace(options, sheet=part.name if sheet_names(parts) else None, encoding=part.encoding)
    )


def _items(found: ItemRows, size: int, options: ItemOptions) -> OldItems:
    table, columns = found.table, found.columns()
    used = [table.names[place] for place in found.places]
    listed, matrix = None, None
    measured: tuple[str, ...] = ()
    telling: tuple[str, ...] = ()
    if found.format == "long":
        matrix, measured = _measurements(found, columns, size)
        telling = measured
    elif found.format == "matrix" and not _is_binary(columns):
        matrix, measured = _measurements(found, columns, size)
        used = telling_columns(columns) if options.columns is None else used
        telling = tuple(name for name in measured if name in used)
    else:
        listed = (_marked if found.format == "matrix" else _listed)(found, columns, size)
        if not len(listed.indices):
            raise Unreadable
    id_column = None if found.key is None or found.format == "gmt" else table.names[found.key]
    resolved = replace(
        options, **table.guessed, format=found.format, id_column=id_column, columns=tuple(used) or None
    )
    return OldItems(listed, matrix, measured, telling, found.match.count, resolved)


def _is_binary(columns: dict[str, Column]) -> bool:
    return all(
        is_missing(cell) or amount(cell) in (0, 1) for each in columns.values() for cell in each.values
    )


def _listed(found: ItemRows, columns: dict[str, Column], size: int) -> Itemsets:
    numbering, vertices, items = Numbering(), [], []
    for name, whole in columns.items():
        column = whole.take(found.match.rows)
        if found.format == "attributes":
            split = [
                re.split(r"\s*\|\s*", cell) if not cell.startswith("[") else cell.strip("[]").split(", ")
                for cell in column.values
            ]
            lists = [[f"{name}: {item}" for item in listed if not is_missing(item)] for listed in split]
        elif found.format == "lists" and found.flat is None:
            lists = split_lists(column)
        else:
            lists = [[cell] if cell else [] for cell in column.values]
        rows, members = expand(column.codes, np.array([len(listed) for listed in lists], dtype=np.int64))
        vertices.append(found.match.vertices[rows])
        items.append(numbering.codes(item for listed in lists for item in listed)[members])
    return Itemsets.from_pairs(list(numbering), size, np.concatenate(vertices), np.concatenate(items))


def _marked(found: ItemRows, columns: dict[str, Column], size: int) -> Itemsets:
    """In a matrix of zeros and ones, each column is an item."""
    rows, vertices = found.match.rows, found.match.vertices
    holders = [vertices[column.numbers(amount)[rows] == 1] for column in columns.values()]
    items = np.repeat(np.arange(len(holders)), list(map(len, holders)))
    return Itemsets.from_pairs(list(columns), size, np.concatenate(holders), items)


def _measurements(found: ItemRows, columns: dict[str, Column], size: int) -> tuple[Array, tuple[str, ...]]:
    """The mean for each vertex and condition, and the names of the conditions."""
    rows, cells = found.match.rows, found.match.vertices
    names, span = tuple(columns), 1  # how many conditions each column of the file holds
    if found.format == "long":
        (_, conditions), (title, measured) = columns.items()
        names, columns = tuple(name or UNNAMED for name in conditions.values), {title: measured}
        span = len(names)
        cells = cells * span + conditions.codes[rows]
    check_limit(size * len(names), MAX_CELLS)
    matrix = np.full((size * span, len(columns)), np.nan)
    for place, whole in enumerate(columns.values()):
        column = whole.take(rows)
        values = column.numbers(amount)
        known = ~np.isnan(values)
        counts = np.bincount(cells[known], minlength=len(matrix))
        sums = np.bincount(cells[known], values[known], minlength=len(matrix))
        np.divide(sums, counts, out=matrix[:, place], where=counts > 0)
    if np.isnan(matrix).all():
        raise Unreadable
    return matrix.reshape(size, len(names)), names
