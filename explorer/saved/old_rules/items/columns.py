"""What the columns of an item file mean, and the items in their cells."""

from __future__ import annotations

import re

import numpy as np

from explorer.saved.old_rules.tables.cells import (
    amount,
    is_amount,
    is_measured,
    is_mostly_numeric,
    is_whole,
    squeezed,
    words,
)
from explorer.saved.old_rules.tables.column import Column
from explorer.saved.old_rules.tables.grid import is_ragged
from explorer.saved.old_rules.tables.table import Table

_P_VALUE = re.compile(
    r"(^| )([pq] ?(val|value|adj)\w*|adj ?p\w*|fdr|significance)( |$)|sig$|^[pq]( |$)| [pq]$|[pq]val"
)
_ITEM_WORDS = {"item", "items", "itemset", "term", "terms"}
_CONDITION_WORDS = frozenset(
    "condition sample time timepoint day tissue treatment contrast experiment variable".split()  # noqa: SIM905
)
_ID_WORDS = {"id", "gid", "entrez", "index", "gweight", "gorder", "taxid"}


def value_places(table: Table, key: int | None) -> list[int]:
    """The columns of measurements. Whole numbers left of the names, or headed as ids, are not."""
    found = []
    for place in table.places:
        cells = table.sample(place)
        if place == key or not (is_mostly_numeric(cells, 0.7) or all(map(is_amount, cells))):
            continue
        counter = key is not None and place < key and len(set(cells)) > 2
        named_id = table.says(place, _ID_WORDS)
        if not ((counter or named_id) and all(map(is_whole, cells))):
            found.append(place)
    return found


def telling_columns(columns: dict[str, Column]) -> list[str]:
    """The columns without p-values; in the results of a differential analysis, the fold changes alone."""
    names = [name for name, column in columns.items() if not _is_p_value(name, column)]
    fold_changes = [name for name in names if re.search("log2?(fc|foldchange)", squeezed(name))]
    return (fold_changes if len(names) < len(columns) else []) or names or list(columns)


def _is_p_value(name: str, column: Column) -> bool:
    return bool(_P_VALUE.search(" ".join(words(name)))) and not any(
        abs(amount(v) - 0.5) > 0.5 for v in column.values
    )


def guess_layout(table: Table, key: int, names: Column, places: list[int]) -> tuple[str, list[int]]:
    """The format of an item file, and which of these columns hold its items."""
    if len(table.header) == 2 and any(len(row.cells) > 2 for row in table.head):
        return "lists", places
    repeats = 1 - len(names.values) / len(names)
    numeric = [place for place in value_places(table, key) if place in places and table.sample(place)]
    texts = [place for place in places if place not in numeric and table.sample(place)]
    signed = any(amount(cell) < 0 for place in numeric for cell in table.sample(place))
    measured = signed or any(is_measured(table.sample(place)) for place in numeric)
    titled = [place for place in places if table.says(place, _ITEM_WORDS)]
    series = len(places) > 1 and len({re.sub(r"\d+", "", table.names[place]) for place in places}) == 1
    binary = not any(amount(cell) > 1 for place in numeric for cell in set(table.sample(place)))
    if len(places) == 1 or (titled and not series and len(numeric) < 3 and titled[0] in texts):
        place = (titled or places)[0]
        if measured and not titled:
            return "matrix", [place]
        cells = table.sample(place)
        listing = 2 * sum(bool(re.search("[,;|]", cell)) for cell in cells) >= len(cells)
        return "pairs" if repeats and not listing else "lists", [place]
    if repeats > 0.15 and texts and len(numeric) < 3 and not signed and not is_ragged(table.head):
        varied = [p for p in texts if len(set(table.sample(p))) > 1 and not table.renames(key, p)]
        return "pairs", (varied or texts)[:1]
    if not measured and not table.header:
        # A list names no item twice, whereas a row of counts repeats its zeros.
        rows = [row.cells[key + 1 :] for row in table.head]
        if all(len(set(cells)) == len(cells) for cells in rows) and not (binary and numeric == places):
            return "lists", places
    if measured or (2 * len(numeric) > len(places) and (binary or not (series and titled))):
        return "matrix", places
    return "lists" if series else "attributes", places


def long_form(table: Table, key: int, names: Column, stated: bool) -> list[int]:
    """The columns of the condition and of the value, if each row is one measurement.

    A score beside an annotation is none: few vertices have any one term, and no score is negative.
    """
    numeric = [place for place in value_places(table, key) if table.sample(place)]
    if not numeric or not (stated or (len(numeric) < 8 and len(names) >= 1.5 * len(names.values))):
        return []
    columns = table.load([place for place in table.places[:20] if place != key]).columns
    titled = [p for p in columns if table.says(p, _CONDITION_WORDS)]
    for place in dict.fromkeys([*titled, *(p for p in columns if stated or p not in numeric)]):
        conditions = columns[place]
        values = telling_columns({table.names[p]: columns[p] for p in columns if p != place and p in numeric})
        cells = len(np.unique(names.codes.astype(np.int64) * len(conditions.values) + conditions.codes))
        if not values or cells <= max(len(names.values), len(conditions.values)):
            continue  # The column says the same as the names, or tells rows apart as a probe does.
        value = table.names.index(values[0])
        full = cells >= 0.8 * len(names.values) * len(conditions.values)
        if stated or (len(values) == 1 and (place in titled or full or (columns[value].numbers() < 0).any())):
            return [place, value]
    return []


def split_lists(column: Column) -> list[list[str]]:
    """The items in each distinct cell. Spaces separate them only if that makes them recur."""
    cells = [re.sub(r"^[\[{](.*)[\]}]$", r"\1", cell, flags=re.S) for cell in column.values]
    separator = next((mark for mark in "|;,\n" if any(mark in cell for cell in cells)), None)
    if separator is None:
        tokens = [token for cell in cells for token in cell.split()]
        if not all(map(is_whole, tokens)) and len(set(tokens)) > min(len(cells) + 1, 0.7 * len(tokens)):
            return [[cell] if cell else [] for cell in column.values]
    padding = " " if cells == column.values else " '\""
    items = [[item.strip(padding) for item in cell.split(separator)] for cell in cells]
    return [[item for item in listed if item] for listed in items]
