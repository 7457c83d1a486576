"""Settle a pair's columns on the whole table, since a sample can miss that two things share a name."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from explorer.readers.guess.pairs import End, Pair
from explorer.readers.tables import vocabulary as words
from explorer.readers.tables.cells import is_missing
from explorer.readers.tables.column import whole_ids
from explorer.readers.tables.profile import Profile
from explorer.readers.tables.table import InputTable
from miners.arrays import sorted_distinct


@dataclass(frozen=True)
class Ends:
    """Two columns, each perhaps with one for its `names` or its `ids`. `two_sided` may be left open."""

    columns: tuple[int, int]
    names: dict[int, int] = field(default_factory=dict)
    ids: dict[int, int] = field(default_factory=dict)
    two_sided: bool | None = None


def settle(table: InputTable, pair: Pair, by_ids: bool = False) -> Ends:
    """Names are the ends where they tell the things apart, or else ids are, with the names shown for them."""
    ends = pair.first, pair.second
    known = {end: _ids_and_names(table, end.column, end.names) for end in ends if end.names}
    apart = _ids_apart(*known.values()) if len(known) == 2 else None
    named = {end: not by_ids and _names_suffice(known[end], end) for end in known}
    # The same things stand at both ends.
    if known and (pair.relation.overlap if apart is None else not apart):
        together = (
            len(known) == 2
            and all(named.values())
            and _names_suffice(known[ends[0]] | known[ends[1]], ends[0])
        )
        named = dict.fromkeys(known, together)
    columns, names, ids = [], {}, {}
    for end in ends:
        if end.names and named[end]:
            ids[end.names.index] = end.column.index
        elif end.names:
            names[end.column.index] = end.names.index
        columns.append(end.names.index if end.names and named[end] else end.column.index)
    two_sided = apart if apart is not None else _numbered_apart(pair) or _are_two_kinds(table, pair, columns)
    return Ends((columns[0], columns[1]), names, ids, two_sided or None)


def _ids_and_names(table: InputTable, ids: Profile, names: Profile) -> set[tuple[str, str]]:
    loaded = table.load([ids.index, names.index]).columns
    left, right = whole_ids(loaded[ids.index]), loaded[names.index]
    keys = sorted_distinct(left.codes.astype(np.int64) * len(right.values) + right.codes)
    pairs = (divmod(key, len(right.values)) for key in keys.tolist())
    return {(left.values[a], right.values[b]) for a, b in pairs if not is_missing(left.values[a])}


def _names_suffice(known: set[tuple[str, str]], end: End) -> bool:
    """A stray placeholder such as `-` leaves the names usable. It is warned of, and the ids are offered."""
    assert end.names is not None
    if end.names.words and words.NAMES.issuperset(end.names.words):  # Only the ids say what they are.
        return False
    real = [(key, name) for key, name in known if not is_missing(name)]
    if 200 * (len(known) - len(real)) > len(known) or any(not name for _, name in known):
        return False
    names_of = Counter(key for key, _ in real)
    if max(names_of.values(), default=1) > 2:  # Such an id is itself a placeholder, as 0 is for Entrez.
        return True
    respelled = len(names_of) < len(real) and end.column.index < end.names.index
    return len({name for _, name in real}) == len(real) and not respelled


def _ids_apart(first: set[tuple[str, str]], second: set[tuple[str, str]]) -> bool:
    """Whether no thing is at both ends: an id that both use has mostly different names, so it is chance."""
    shared = {key for key, _ in first} & {key for key, _ in second}
    return 2 * len(first & second) < len(shared) or not shared


def _numbered_apart(pair: Pair) -> bool:
    """Whether the ends are numbers that overlap only as each kind is counted from 1, like users and films."""
    first, second = pair.first.column, pair.second.column
    if pair.paired or {first.content, second.content} != {"integers"}:
        return False
    nouns = [set(each.words) - words.IDS for each in (first, second)]
    if not all(nouns) or nouns[0] & nouns[1] or (nouns[0] | nouns[1]) & words.ROLES:
        return False
    things = [each & (words.THINGS | words.LESSER_THINGS) for each in nouns]
    low, high = sorted(float(np.nanmax(each.numbers, initial=0)) for each in (first, second))
    return (all(things) and (high > 1.2 * low or pair.relation.equal > 0)) or (any(things) and high > 2 * low)


def _are_two_kinds(table: InputTable, pair: Pair, columns: list[int]) -> bool:
    """Whether the ends are different things although a few share a name, as a drug and a protein may."""
    first, second = pair.first, pair.second
    if pair.paired or not first.column.title or pair.relation.overlap > 0.02:
        return False
    ones, others = (each.values for each in table.load(columns).columns.values())
    shared = [name for name in set(ones).intersection(others) if not is_missing(name)]
    return 50 * len(shared) < min(len(ones), len(others)) and _look_unlike(first.column, second.column)


def _look_unlike(first: Profile, second: Profile) -> bool:
    capitals = [sum(map(str.isupper, each.examples)) / max(len(each.examples), 1) for each in (first, second)]
    return (
        abs(capitals[0] - capitals[1]) > 0.5
        or abs(first.digit_share - second.digit_share) > 0.3
        or abs(first.word_count - second.word_count) > 0.7
    )
