"""Cells that hold several names, such as `BRCA1, BRCA2`."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection

import numpy as np

from explorer.readers.limits import MAX_ROWS, check_limit
from explorer.readers.tables.column import TextColumn
from miners.arrays import Array, offsets

_SEPARATOR = re.compile(r"\s*(?:[,;|]|//+)\s*|\s+-\s+")
_SYMBOL = re.compile(r"[A-Za-z]+[A-Z0-9][\w.@-]*")  # as genes have
_AROUND = "[]{}'\" "


def members_of(cell: str) -> list[str]:
    members = (member.strip(_AROUND) for member in _SEPARATOR.split(cell))
    return list(dict.fromkeys(filter(None, members))) or [cell]


def holds_lists(cells: Collection[str]) -> bool:
    """Whether some of these distinct cells are lists, of symbols or of names that are found again."""
    if not _SEPARATOR.search("\0".join(cells)):
        return False
    lists = [members for cell in cells if len(members := members_of(cell)) > 1]
    uses = Counter(member for members in lists for member in members)
    alone = set(cells)
    # "Cholesterol, total" is one name: its parts are not all found again.
    recurring = sum(all(uses[member] > 1 or member in alone for member in members) for members in lists)
    symbols = sum(all(map(_SYMBOL.fullmatch, members)) for members in lists)
    return 50 * len(lists) >= len(cells) and (
        5 * recurring > len(lists) or symbols > max(10, 0.8 * len(lists))
    )


def split_lists(column: TextColumn) -> tuple[TextColumn, Array]:
    """A row for each member of each cell, and the row that it came from."""
    lists = list(map(members_of, column.values))
    members = TextColumn.of(member for each in lists for member in each)
    lengths = np.array(list(map(len, lists)), dtype=np.int64)
    counts = lengths[column.codes]
    check_limit(int(counts.sum()), MAX_ROWS, "edges")
    rows = np.repeat(np.arange(len(column)), counts)
    within = np.arange(len(rows)) - offsets(counts)[rows]
    return members.take(offsets(lengths)[column.codes[rows]] + within), rows
