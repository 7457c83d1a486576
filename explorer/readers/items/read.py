"""Read the items that a network's vertices carry."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from explorer.phrases import counted, quoted, some
from explorer.readers.errors import ReadError, reading
from explorer.readers.items.columns import split_lists
from explorer.readers.items.matching import expand
from explorer.readers.items.measurements import measure
from explorer.readers.items.options import ItemOptions
from explorer.readers.items.rows import ItemRows, attribute_rows, file_rows
from explorer.readers.items.table import ItemReport, ItemTable
from explorer.readers.lookup import Lookup
from explorer.readers.messages import Message
from explorer.readers.network import Network
from explorer.readers.options import ITEM_FORMATS
from explorer.readers.source import Source
from explorer.readers.tables.cells import amount, is_missing
from explorer.readers.tables.column import Numbering, TextColumn
from explorer.readers.tables.parts import choose_part, parts_of, sheet_names
from miners import Itemsets


def read_items(source: Source | None, network: Network, options: ItemOptions | None = None) -> ItemTable:
    """Read the items that a network's vertices carry. Raises ReadError, also if no name matches.

    Parameters
    ----------
    source
        The file. Without one, the items are the network's own vertex attributes.
    network
        Its names match in any letter case, in other forms of an id, and by alias.
    options
        What is not to be guessed.

    Returns
    -------
    The items, with a report of how they were read.

    Examples
    --------
    >>> from explorer.readers import read_network
    >>> network = read_network(Source.from_text("source,target\\nA,B\\nB,C\\n"))
    >>> read_items(Source.from_text("gene,heat\\na,2.5\\nB,-0.5\\n"), network).report.matched
    2
    """
    return read_item_table(source, network, Lookup.of(network), options or ItemOptions())


def read_item_table(
    source: Source | None, network: Network, lookup: Lookup, options: ItemOptions
) -> ItemTable:
    if source is None:
        return _items(attribute_rows(network, options), "the vertex attributes", network, options)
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
    columns, warnings = found.columns(), [*found.warnings, *found.match.warnings]
    used: Sequence[str] = [table.names[index] for index in found.indexes]
    listed, measured = None, None
    if found.format == "long" or (found.format == "matrix" and not _is_binary(columns)):
        measured = measure(found, columns, size, options)
        used, held = measured.used, counted(len(measured.default_columns), "column")
        if found.format == "long":
            held = (
                f"{quoted(used[1])} in {counted(len(measured.columns), 'condition')} from {quoted(used[0])}"
            )
        warnings += measured.warnings
    else:
        listed = (_marked if found.format == "matrix" else _listed)(found, columns, size)
        if not len(listed.indices):
            raise ReadError(Message("None of the {vertices} that it names has an item."))
        held = counted(len(listed.names), "item")
        if options.max_padj not in (None, 1) or options.scale not in (None, "as-is"):
            warnings.append("It holds no measurements, so nothing was limited by a p-value or centred.")
    sentence = Message(
        "Read {title} as {format}: {held}, matched{by} to {matched:,} of the {size:,} {noun}",
        title=title,
        format=ITEM_FORMATS[found.format],
        held=held,
        by="" if found.key is None else f" by {quoted(table.names[found.key])}",
        matched=matched,
        size=size,
        noun=Message("{vertex}" if size == 1 else "{vertices}"),
    )
    if measured and (unused := [name for name in measured.columns if name not in measured.default_columns]):
        sentence += f"; the statistics {some(unused)} give no items"
    for step in measured.steps if measured else ():
        sentence += f"; {step}"
    if dropped := (*table.dropped, *found.dropped):
        sentence += "; left out " + ", ".join(map(str, dropped))
    if 10 * matched < size:
        warnings.append(
            Message(
                "Few {vertices} matched. Unless the file lists only some, such as markers, check that both "
                "files use the same kind of identifier."
            )
        )
    id_column = None if found.key is None or found.format == "gmt" else table.names[found.key]
    resolved = replace(
        options, **table.guessed, format=found.format, id_column=id_column, columns=tuple(used) or None
    )
    report = ItemReport(
        sentence + ".",
        resolved,
        matched,
        tuple(warnings),
        dropped,
        tuple(table.names),
        table.preview,
        names=None if found.key is None else found.match.tally,
        proposed=measured.proposed if measured else {},
    )
    if measured is None:
        return ItemTable(report, listed)
    return ItemTable(report, None, measured.matrix, measured.columns, measured.default_columns)


def _is_binary(columns: dict[str, TextColumn]) -> bool:
    return all(
        is_missing(cell) or amount(cell) in (0, 1) for each in columns.values() for cell in each.values
    )


def _listed(found: ItemRows, columns: dict[str, TextColumn], size: int) -> Itemsets:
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


def _marked(found: ItemRows, columns: dict[str, TextColumn], size: int) -> Itemsets:
    """In a matrix of zeros and ones, each column is an item."""
    rows, vertices = found.match.rows, found.match.vertices
    holders = [vertices[column.numbers(amount)[rows] == 1] for column in columns.values()]
    items = np.repeat(np.arange(len(holders)), list(map(len, holders)))
    return Itemsets.from_pairs(list(columns), size, np.concatenate(holders), items)
