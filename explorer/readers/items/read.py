"""Read the items that a network's vertices carry."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from explorer.phrases import counted, quoted, some
from explorer.readers.errors import ReadError, reading
from explorer.readers.items.columns import split_lists, telling_columns
from explorer.readers.items.matching import expand
from explorer.readers.items.options import ItemOptions
from explorer.readers.items.rows import ItemRows, attribute_rows, file_rows
from explorer.readers.items.table import ItemReport, ItemTable
from explorer.readers.limits import MAX_CELLS, check_limit
from explorer.readers.lookup import Lookup
from explorer.readers.names import UNNAMED
from explorer.readers.network import Network
from explorer.readers.options import ITEM_FORMATS
from explorer.readers.source import Source
from explorer.readers.tables.cells import amount, is_missing
from explorer.readers.tables.column import Column, Numbering
from explorer.readers.tables.parts import choose_part, parts_of, sheet_names
from miners.graph import Array
from miners.itemsets import Itemsets


def read_items(source: Source | None, network: Network, options: ItemOptions | None = None) -> ItemTable:
    """Items from a file or, without one, from the network's own vertex attributes. Raises ReadError.

    Names match in any letter case, and by alias. That none matches is an error, which shows both kinds.
    """
    options = options or ItemOptions()
    if source is None:
        return _items(attribute_rows(network, options), "the vertex attributes", network, options)
    lookup = Lookup(network.names, network.aliases)
    with reading(source.name):
        parts = parts_of(source, options)
        part, rows, warnings = choose_part(
            parts, lambda part: file_rows(part, network, lookup, options), lambda each: (each.match.count,)
        )
        sheets = sheet_names(parts)
        resolved = replace(options, sheet=part.name if sheets else None, encoding=part.encoding)
        rows = replace(rows, warnings=(*part.warnings, *warnings, *rows.warnings))
        items = _items(rows, source.name, network, resolved)
    return replace(items, report=replace(items.report, sheets=sheets))


def _items(found: ItemRows, title: str, network: Network, options: ItemOptions) -> ItemTable:
    table, size, matched = found.table, network.graph.vertex_count, found.match.count
    columns, warnings = found.columns(), list(found.warnings)
    used = [table.names[place] for place in found.places]
    listed, matrix = None, None
    measured: tuple[str, ...] = ()
    telling: tuple[str, ...] = ()
    if found.format == "long":
        matrix, measured = _measurements(found, columns, size, warnings)
        telling = measured
        held = f"{quoted(used[1])} in {counted(len(measured), 'condition')} from {quoted(used[0])}"
    elif found.format == "matrix" and not _is_binary(columns):
        matrix, measured = _measurements(found, columns, size, warnings)
        used = telling_columns(columns) if options.columns is None else used
        telling = tuple(name for name in measured if name in used)
        held = counted(len(telling), "column")
    else:
        listed = (_marked if found.format == "matrix" else _listed)(found, columns, size)
        if not len(listed.indices):
            raise ReadError("None of the vertices that it names has an item.")
        held = counted(len(listed.names), "item")
    by = "" if found.key is None else f" by {quoted(table.names[found.key])}"
    sentence = (
        f"Read {title} as {ITEM_FORMATS[found.format]}: {held}, matched{by} to "
        f"{matched:,} of the {counted(size, 'vertex', 'vertices')}"
    )
    if unused := [name for name in measured if name not in telling]:
        sentence += f"; the statistics {some(unused)} give no items"
    if dropped := (*table.dropped, *found.dropped):
        sentence += "; left out " + ", ".join(map(str, dropped))
    if 10 * matched < size:
        warnings.append("Few vertices matched. Check that both files use the same kind of identifier.")
    id_column = None if found.key is None or found.format == "gmt" else table.names[found.key]
    resolved = replace(
        options, **table.guessed, format=found.format, id_column=id_column, columns=tuple(used) or None
    )
    report = ItemReport(
        f"{sentence}.", resolved, matched, tuple(warnings), dropped, tuple(table.names), table.preview
    )
    return ItemTable(report, listed, matrix, measured, telling)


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


def _measurements(
    found: ItemRows, columns: dict[str, Column], size: int, warnings: list[str]
) -> tuple[Array, tuple[str, ...]]:
    """The mean for each vertex and condition, and the names of the conditions."""
    rows, cells = found.match.rows, found.match.vertices
    names, span = tuple(columns), 1  # how many conditions each column of the file holds
    if found.format == "long":
        (_, conditions), (title, measured) = columns.items()
        names, columns = tuple(name or UNNAMED for name in conditions.values), {title: measured}
        span = len(names)
        cells = cells * span + conditions.codes[rows]
    check_limit(size * len(names), MAX_CELLS, "cells, counting a row for each vertex")
    matrix = np.full((size * span, len(columns)), np.nan)
    unread: list[str] = []
    for place, whole in enumerate(columns.values()):
        column = whole.take(rows)
        values = column.numbers(amount)
        known = ~np.isnan(values)
        counts = np.bincount(cells[known], minlength=len(matrix))
        sums = np.bincount(cells[known], values[known], minlength=len(matrix))
        np.divide(sums, counts, out=matrix[:, place], where=counts > 0)
        unread += [cell for cell in column.take(~known).values if not is_missing(cell)]
    if np.isnan(matrix).all():
        raise ReadError(f"The columns {some(columns)} hold no numbers for the vertices that it names.")
    if unread:
        warnings.append(f"Cells that are not numbers count as unknown: {some(dict.fromkeys(unread))}.")
    if repeated := len(np.unique(np.flatnonzero(np.bincount(cells) > 1) // span)):
        warnings.append(
            f"Values were averaged for {counted(repeated, 'vertex', 'vertices')} with several rows."
        )
    return matrix.reshape(size, len(names)), names
