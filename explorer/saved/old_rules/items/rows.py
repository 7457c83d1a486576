"""Tie the rows of an item file to vertices, and tell which columns hold the items."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from explorer.saved.old_rules.edges.assemble import OldNetwork
from explorer.saved.old_rules.formats.gene_sets import gene_sets_in, is_gmt, membership_table
from explorer.saved.old_rules.items.columns import guess_layout, long_form, value_places
from explorer.saved.old_rules.items.matching import Match, best_id_column, id_candidates
from explorer.saved.old_rules.limits import Unreadable
from explorer.saved.old_rules.lookup import Lookup
from explorer.saved.old_rules.options import ItemOptions
from explorer.saved.old_rules.plain import numbered_apart
from explorer.saved.old_rules.tables.cells import find_column, is_measured
from explorer.saved.old_rules.tables.column import Column
from explorer.saved.old_rules.tables.parts import Part
from explorer.saved.old_rules.tables.table import Table, open_table


@dataclass(frozen=True, eq=False)
class ItemRows:
    """A table whose rows are tied to vertices by the column at `key`, or by their order.

    The items are in the columns at `places`. For rows of any length they are in `flat`, one a row.
    """

    table: Table
    key: int | None
    match: Match
    format: str
    places: Sequence[int]
    flat: Column | None = None

    def columns(self) -> dict[str, Column]:
        if self.flat is not None:
            return {"item": self.flat}
        return {self.table.names[place]: each for place, each in self.table.load(self.places).columns.items()}


def attribute_rows(network: OldNetwork, options: ItemOptions) -> ItemRows:
    if not network.attributes:
        raise Unreadable
    columns = {name: Column.of(cells) for name, cells in network.attributes.items()}
    table = Table.of_columns(columns)
    numeric = value_places(table, None)
    if options.columns is None:
        # An attribute that is different for each vertex, or the same for all, tells nothing.
        shared = [
            place
            for place, column in enumerate(columns.values())
            if 1 < len(column.values) < np.count_nonzero(column.where(bool)) or "|" in "".join(column.values)
        ]
        texts = [p for p in shared if p not in numeric or all(map(str.isdigit, table.sample(p)))]
        places = texts if texts and options.format != "matrix" else numeric
        is_matrix = places is numeric
    else:
        places = [find_column(table.names, name) for name in options.columns]
        is_matrix = any(is_measured(table.sample(p)) for p in places) and set(places) <= set(numeric)
    if not places:
        raise Unreadable
    everyone = np.arange(network.graph.vertex_count)
    layout = options.format or ("matrix" if is_matrix else "attributes")
    return ItemRows(table, None, Match(everyone, everyone), layout, places)


def file_rows(part: Part, lookup: Lookup, options: ItemOptions) -> ItemRows:
    if options.format == "gmt" or (options.format is None and is_gmt(part)):
        table = membership_table(gene_sets_in(part))
        genes = table.load([0]).columns[0]
        if not (match := Match.of(genes, lookup)).count:
            raise Unreadable
        return ItemRows(table, 0, match, "gmt", [1])
    table = open_table(part.grid, options, lookup.find)
    if _names_run_across(table, lookup):
        table = _transposed(table)
    candidates = (
        id_candidates(table) if options.id_column is None else [find_column(table.names, options.id_column)]
    )
    body = table.load(candidates)
    key, match = best_id_column(body.columns, lookup)
    names = body.columns[key]
    if not match.count:
        raise Unreadable
    layout, places = _layout(table, key, names, body.overlong, options)
    if not places:
        return _match_lists(part, table, key, lookup)
    return ItemRows(table, key, match, layout, places)


def _layout(
    table: Table, key: int, names: Column, overlong: bool, options: ItemOptions
) -> tuple[str, list[int]]:
    """The format, and the columns that hold the items; no columns if each row has as many as it needs."""
    if options.columns is None:
        places = [place for place in table.places if place != key]
    else:
        places = [find_column(table.names, name) for name in options.columns]
    if not places:
        raise Unreadable
    layout, guessed = guess_layout(table, key, names, places)
    layout = options.format or layout
    may_be_long = options.format in (None, "long") and options.columns is None
    if may_be_long and (found := long_form(table, key, names, stated=layout == "long")):
        layout, places = "long", found
    elif layout == "long":
        if options.columns is None or len(set(places)) != 2:
            raise Unreadable
    elif options.columns is None:
        if layout == "lists" and (overlong or len(guessed) > 1):
            return layout, []
        places = (
            value_places(table, key) if layout == "matrix" else guessed[: 1 if layout == "pairs" else None]
        )
        if not places:
            raise Unreadable
    return layout, places


def _match_lists(part: Part, table: Table, key: int, lookup: Lookup) -> ItemRows:
    """Rows of any length, with an item in each cell after the name."""
    rows = [
        row.cells
        for row in part.grid.rows()
        if row.line >= table.head[0].line and len(row.cells) > key and not part.grid.is_remark(row.cells)
    ]
    pairs = [(cells[key], cell) for cells in rows for cell in cells[key + 1 :] or [""]]
    names, items = Column.of(name for name, _ in pairs), Column.of(item for _, item in pairs)
    match = Match.of(names, lookup)
    return ItemRows(table, key, match, "lists", [], flat=items)


def _names_run_across(table: Table, lookup: Lookup) -> bool:
    across = sum(bool(lookup.find(name)) for name in table.header[1:])
    down = (cell for place in id_candidates(table) for cell in table.sample(place))
    return across > 1 and len(table.places) > 2 and not any(map(lookup.find, down))


def _transposed(table: Table) -> Table:
    """A matrix that has a column for each vertex, turned to have a row for each."""
    first, *others = table.places
    columns = table.load([first, *others]).columns
    cells = zip(*(columns[place].texts() for place in others), strict=True)
    titles = numbered_apart(["vertex", *columns[first].texts()])
    turned = [Column.of(table.names[place] for place in others), *map(Column.of, cells)]
    return replace(Table.of_columns(dict(zip(titles, turned, strict=True))), guessed=table.guessed)
