"""What the columns of an item file mean, and the items in their cells."""

from __future__ import annotations

import re

import numpy as np

from explorer.readers.items.expression import is_fold_change
from explorer.readers.tables.cells import (
    amount,
    is_amount,
    is_measured,
    is_missing,
    is_mostly_numeric,
    is_whole,
    words,
)
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.grid import is_ragged
from explorer.readers.tables.table import InputTable

_P_VALUE = re.compile(
    r"(^| )([pq] ?(val|value|adj)\w*|adj ?p\w*|fdr|significance)( |$)|sig$|^[pq]( |$)| [pq]$|[pq]val"
)
_ITEM_WORDS = {"item", "items", "itemset", "term", "terms"}
_CONDITION_WORDS = frozenset(
    "condition sample time timepoint day tissue treatment contrast experiment variable".split()  # noqa: SIM905
)
_ID_WORDS = {"id", "gid", "entrez", "index", "gweight", "gorder", "taxid"}


def value_indexes(table: InputTable, key: int | None) -> list[int]:
    """The columns of measurements. Whole numbers left of the names, or headed as ids, are not."""
    found = []
    for index in table.indexes:
        cells = table.sample(index)
        if index == key or not (is_mostly_numeric(cells, 0.7) or all(map(is_amount, cells))):
            continue
        if table.says(index, {"description"}) and all(map(is_missing, cells)):  # as in a GCT file
            continue
        counter = key is not None and index < key and len(set(cells)) > 2
        named_id = table.says(index, _ID_WORDS)
        if not ((counter or named_id) and all(map(is_whole, cells))):
            found.append(index)
    return found


def telling_columns(columns: dict[str, TextColumn]) -> list[str]:
    """The columns without p-values; in the results of a differential analysis, the fold changes alone."""
    names = [name for name, column in columns.items() if not _is_p_value(name, column)]
    fold_changes = [name for name in names if is_fold_change(name)]
    return (fold_changes if len(names) < len(columns) else []) or names or list(columns)


def _is_p_value(name: str, column: TextColumn) -> bool:
    return bool(_P_VALUE.search(" ".join(words(name)))) and not any(
        abs(amount(v) - 0.5) > 0.5 for v in column.values
    )


def guess_layout(table: InputTable, key: int, names: TextColumn, indexes: list[int]) -> tuple[str, list[int]]:
    """The format of an item file, and which of these columns hold its items."""
    if len(table.header) == 2 and any(len(row.cells) > 2 for row in table.head):
        return "lists", indexes
    repeats = 1 - len(names.values) / len(names)
    numeric = [index for index in value_indexes(table, key) if index in indexes and table.sample(index)]
    texts = [index for index in indexes if index not in numeric and table.sample(index)]
    signed = any(amount(cell) < 0 for index in numeric for cell in table.sample(index))
    measured = signed or any(is_measured(table.sample(index)) for index in numeric)
    titled = [index for index in indexes if table.says(index, _ITEM_WORDS)]
    series = len(indexes) > 1 and len({re.sub(r"\d+", "", table.names[index]) for index in indexes}) == 1
    binary = not any(amount(cell) > 1 for index in numeric for cell in set(table.sample(index)))
    if len(indexes) == 1 or (titled and not series and len(numeric) < 3 and titled[0] in texts):
        index = (titled or indexes)[0]
        if measured and not titled:
            return "matrix", [index]
        cells = table.sample(index)
        listing = 2 * sum(bool(re.search("[,;|]", cell)) for cell in cells) >= len(cells)
        return "pairs" if repeats and not listing else "lists", [index]
    if repeats > 0.15 and texts and len(numeric) < 3 and not signed and not is_ragged(table.head):
        varied = [p for p in texts if len(set(table.sample(p))) > 1 and not table.renames(key, p)]
        return "pairs", (varied or texts)[:1]
    if not measured and not table.header:
        # A list names no item twice, whereas a row of counts repeats its zeros.
        rows = [row.cells[key + 1 :] for row in table.head]
        if all(len(set(cells)) == len(cells) for cells in rows) and not (binary and numeric == indexes):
            return "lists", indexes
    if measured or (2 * len(numeric) > len(indexes) and (binary or not (series and titled))):
        return "matrix", indexes
    return "lists" if series else "attributes", indexes


def long_form(table: InputTable, key: int, names: TextColumn, stated: bool) -> list[int]:
    """The columns of the condition and of the value, if each row is one measurement.

    A score beside an annotation is none: few vertices have any one term, and no score is negative.
    """
    numeric = [index for index in value_indexes(table, key) if table.sample(index)]
    if not numeric or not (stated or (len(numeric) < 8 and len(names) >= 1.5 * len(names.values))):
        return []
    columns = table.load([index for index in table.indexes[:20] if index != key]).columns
    titled = [p for p in columns if table.says(p, _CONDITION_WORDS)]
    for index in dict.fromkeys([*titled, *(p for p in columns if stated or p not in numeric)]):
        conditions = columns[index]
        values = telling_columns({table.names[p]: columns[p] for p in columns if p != index and p in numeric})
        cells = len(np.unique(names.codes.astype(np.int64) * len(conditions.values) + conditions.codes))
        if not values or cells <= max(len(names.values), len(conditions.values)):
            continue  # The column says the same as the names, or tells rows apart as a probe does.
        value = table.names.index(values[0])
        full = cells >= 0.8 * len(names.values) * len(conditions.values)
        if stated or (len(values) == 1 and (index in titled or full or (columns[value].numbers() < 0).any())):
            return [index, value]
    return []


def split_lists(column: TextColumn) -> list[list[str]]:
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
