"""Tie the rows of an item file to vertices, and tell which columns hold the items."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from explorer.phrases import some
from explorer.readers.errors import ReadError
from explorer.readers.formats.gene_sets import is_gmt, membership_table
from explorer.readers.identifiers import is_numbering
from explorer.readers.items.columns import guess_layout, long_form, value_indexes
from explorer.readers.items.expression import marker_columns
from explorer.readers.items.gene_set_files import is_gaf, sets_in
from explorer.readers.items.matching import Match, best_id_column, has_row_names, id_candidates, no_match
from explorer.readers.items.options import ItemOptions
from explorer.readers.lookup import Lookup
from explorer.readers.messages import Message, setting
from explorer.readers.names import date_warning, numbered_apart
from explorer.readers.network import Dropped, Network
from explorer.readers.tables.cells import find_column, is_measured, is_whole
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable, open_table


@dataclass(frozen=True, eq=False)
class ItemRows:
    """A table whose rows are tied to vertices by the column at `key`, or by their order.

    The items are in the columns at `indexes`. For rows of any length they are in `flat`, one a row.
    """

    table: InputTable
    key: int | None
    match: Match
    format: str
    indexes: Sequence[int]
    dropped: Sequence[Dropped] = ()
    warnings: Sequence[str] = ()
    flat: TextColumn | None = None

    def columns(self) -> dict[str, TextColumn]:
        if self.flat is not None:
            return {"item": self.flat}
        return {
            self.table.names[index]: each for index, each in self.table.load(self.indexes).columns.items()
        }


def attribute_rows(network: Network, options: ItemOptions) -> ItemRows:
    if not network.attributes:
        raise ReadError(
            Message("The network's {vertices} have no attributes, so the items must come from a file.")
        )
    columns = {name: TextColumn.of(cells) for name, cells in network.attributes.items()}
    table = InputTable.of_columns(columns)
    numeric = value_indexes(table, None)
    if options.columns is None:
        # An attribute that is different for each vertex, or the same for all, tells nothing.
        shared = [
            index
            for index, column in enumerate(columns.values())
            if 1 < len(column.values) < np.count_nonzero(column.where(bool)) or "|" in "".join(column.values)
        ]
        texts = [p for p in shared if p not in numeric or all(map(str.isdigit, table.sample(p)))]
        indexes = texts if texts and options.format != "matrix" else numeric
        is_matrix = indexes is numeric
    else:
        indexes = [find_column(table.names, name, "attribute") for name in options.columns]
        is_matrix = any(is_measured(table.sample(p)) for p in indexes) and set(indexes) <= set(numeric)
    if not indexes:
        raise ReadError(f"No vertices share a value of the attributes {some(table.names, 10)}.")
    everyone = np.arange(network.graph.vertex_count)
    layout = options.format or ("matrix" if is_matrix else "attributes")
    return ItemRows(table, None, Match(everyone, everyone), layout, indexes)


def file_rows(part: FilePart, network: Network, lookup: Lookup, options: ItemOptions) -> ItemRows:
    if options.format == "gmt" or (options.format is None and (is_gmt(part) or is_gaf(part))):
        table = membership_table(sets_in(part, lookup.find).sets)
        genes = table.load([0]).columns[0]
        if not (match := Match.of(genes, lookup)).count:
            raise no_match(genes.values, "gene", network)
        return ItemRows(table, 0, match, "gmt", [1])
    table = open_table(part.grid, options, lookup.find)
    if _names_run_across(table, lookup):
        table = _transposed(table)
    candidates = (
        id_candidates(table) if options.id_column is None else [find_column(table.names, options.id_column)]
    )
    body = table.load(candidates)
    if options.id_column is None:
        key, match = best_id_column(table, body.columns, lookup)
    else:  # Use the column that the user chose, even if it holds row numbers.
        key, match = candidates[0], Match.of(body.columns[candidates[0]], lookup)
    names = body.columns[key]
    if not match.count:
        advice = "; or choose another column with " + setting(options, "id_column")
        raise no_match(names.values, table.names[key], network, advice)
    layout, indexes = _layout(table, key, names, bool(body.overlong), options)
    if not indexes:
        return _match_lists(part, table, key, lookup)
    dropped = Dropped.among("without a name", ~names.where(bool), body.lines)
    warnings = [*date_warning(names.values), *body.warnings]
    unused = [table.names[p] for p in table.indexes if layout == "pairs" and is_measured(table.sample(p))]
    if unused and options.columns is None:
        how = setting(options, "format", "long")
        warnings.append(
            f"Every row gives an item, whatever {some(unused)} holds. For a threshold, set " + how + "."
        )
    return ItemRows(table, key, match, layout, indexes, dropped, warnings)


def _layout(
    table: InputTable, key: int, names: TextColumn, overlong: bool, options: ItemOptions
) -> tuple[str, list[int]]:
    """The format, and the columns that hold the items; no columns if each row has as many as it needs."""
    if options.columns is None:
        indexes = [index for index in table.indexes if index != key]
        if indexes[1:] and has_row_names(table, indexes[0]) and all(map(is_whole, table.sample(indexes[0]))):
            del indexes[0]
    else:
        indexes = [find_column(table.names, name) for name in options.columns]
    if not indexes:
        complaint = Message("It names {vertices}, but no column holds their items. If one does, set ")
        raise ReadError(complaint + setting(options, "delimiter") + ".")
    layout, guessed = guess_layout(table, key, names, indexes)
    layout = options.format or layout
    may_be_long = options.format in (None, "long") and options.columns is None
    if may_be_long and (
        found := marker_columns(table, key) or long_form(table, key, names, layout == "long")
    ):
        layout, indexes = "long", found
    elif layout == "long":
        if options.columns is None or len(set(indexes)) != 2:
            raise ReadError(
                "Give " + setting(options, "columns") + " twice: for the condition, then for the value."
            )
    elif options.columns is None:
        if layout == "lists" and (overlong or len(guessed) > 1):
            return layout, []
        indexes = (
            [index for index in value_indexes(table, key) if index in indexes]
            if layout == "matrix"
            else guessed[: 1 if layout == "pairs" else None]
        )
        if not indexes:
            raise ReadError(
                "It has no column of numbers, so it is not a matrix. Choose another "
                + setting(options, "format")
                + "."
            )
    return layout, indexes


def _match_lists(part: FilePart, table: InputTable, key: int, lookup: Lookup) -> ItemRows:
    """Rows of any length, with an item in each cell after the name."""
    rows = [
        row.cells
        for row in part.grid.rows()
        if row.line >= table.head[0].line and len(row.cells) > key and not part.grid.is_remark(row.cells)
    ]
    pairs = [(cells[key], cell) for cells in rows for cell in cells[key + 1 :] or [""]]
    names, items = TextColumn.of(name for name, _ in pairs), TextColumn.of(item for _, item in pairs)
    match = Match.of(names, lookup)
    return ItemRows(table, key, match, "lists", [], warnings=date_warning(names.values), flat=items)


def _names_run_across(table: InputTable, lookup: Lookup) -> bool:
    # Do not take numbered conditions for Entrez ids.
    titles = [] if is_numbering(table.header[1:]) and not is_numbering(lookup.ids) else table.header[1:]
    across = sum(bool(lookup.find(name)) for name in titles)
    down = (cell for index in id_candidates(table) for cell in table.sample(index))
    return across > 1 and len(table.indexes) > 2 and not any(map(lookup.find, down))


def _transposed(table: InputTable) -> InputTable:
    """A matrix that has a column for each vertex, turned to have a row for each."""
    first, *others = table.indexes
    columns = table.load([first, *others]).columns
    cells = zip(*(columns[index].texts() for index in others), strict=True)
    titles = numbered_apart(["vertex", *columns[first].texts()])
    turned = [TextColumn.of(table.names[index] for index in others), *map(TextColumn.of, cells)]
    return replace(
        InputTable.of_columns(dict(zip(titles, turned, strict=True))),
        guessed=table.guessed,
        dropped=table.dropped,
    )
