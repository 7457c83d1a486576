"""What each column of a table holds, and how two columns go together, from a sample of the rows."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from explorer.readers.tables.cells import is_amount, is_missing, number
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.grid import column_of
from explorer.readers.tables.table import InputTable
from explorer.readers.tables.vocabulary import header_words
from miners.arrays import Array, run_starts

Content = Literal["nothing", "measures", "integers", "moments", "sequences", "links", "names"]

MOST_COLUMNS = 80  # Guesses look no further to the right.
_MOST_VALUES = 300  # Of a column's distinct values, this many tell what they are.
_MONTH = r"(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = rf"\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ](\d\d?|{_MONTH})[-/. ]\d\d(\d\d)?|{_MONTH} \d\d?,? \d{{4}}"
_PATTERNS: dict[Content, re.Pattern[str]] = {
    "integers": re.compile(r"[0-9]+([.,]0{1,2})?"),
    "measures": re.compile(r"[-+−<>(]?[.,]?[0-9]([0-9.,;|/%)]|[eE][-+]?[0-9]| (?=[0-9]))*"),
    "moments": re.compile(rf"({_DATE})([ T].*)?|\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AaPp][Mm])?|\d{{4}}-\d\d"),
    "sequences": re.compile(r"[ACGT]+"),
    "links": re.compile(r"(https?|ftp)://\S+"),
}


@dataclass(frozen=True, eq=False)
class Profile:
    """One column in the sample. `title` is its header, and empty if it has none."""

    index: int
    title: str
    column: TextColumn

    @cached_property
    def words(self) -> list[str]:
        return header_words(self.title)

    def says(self, vocabulary: frozenset[str]) -> bool:
        return not vocabulary.isdisjoint(self.words)

    @cached_property
    def known(self) -> Array:
        """Which rows hold a value."""
        return ~self.column.where(is_missing)

    @cached_property
    def counts(self) -> Array:
        """How often each value occurs; 0 for the missing ones."""
        return np.bincount(self.column.codes[self.known], minlength=len(self.column.values))

    @cached_property
    def values(self) -> list[str]:
        return [self.column.values[code] for code in np.flatnonzero(self.counts).tolist()]

    @cached_property
    def examples(self) -> list[str]:
        return [value[:500] for value in self.values[:: len(self.values) // _MOST_VALUES + 1]]

    @cached_property
    def keys(self) -> list[str]:
        """Each of the column's values as an end of an edge would have it."""
        if self.content != "integers":
            return self.column.values
        return [re.sub(r"[.,]0+$", "", value) for value in self.column.values]

    @cached_property
    def key_set(self) -> set[str]:
        return {self.keys[code] for code in np.flatnonzero(self.counts).tolist()}

    def share(self, pattern: re.Pattern[str]) -> float:
        """The share of the values that have this form."""
        return sum(bool(pattern.fullmatch(value)) for value in self.examples) / max(len(self.examples), 1)

    @cached_property
    def content(self) -> Content:
        if not self.values:
            return "nothing"
        if self.share(_PATTERNS["moments"]) >= 0.8:
            return "moments"
        if (numeric := self.share(_PATTERNS["measures"])) >= 0.8:
            return "integers" if self.share(_PATTERNS["integers"]) == numeric else "measures"
        if self.share(_PATTERNS["sequences"]) >= 0.9 and len(self.values) > 3:
            return "sequences"
        return "links" if self.share(_PATTERNS["links"]) >= 0.8 else "names"

    @cached_property
    def holds_amounts(self) -> bool:
        """Whether it could be a column of a matrix: numbers, give or take a slip; or marks such as x."""
        amounts = self.column.where(is_amount)[self.known]
        return bool(amounts.all()) or (
            2 * amounts.sum() >= len(amounts) and 2 * np.isfinite(self.numbers).sum() >= len(amounts)
        )

    @cached_property
    def numbers(self) -> Array:
        return self.column.numbers(number)

    @cached_property
    def filled(self) -> float:
        return float(self.known.mean()) if len(self.known) else 0.0

    @cached_property
    def uniqueness(self) -> float:
        """1 if no value is repeated."""
        return len(self.values) / max(int(self.known.sum()), 1)

    @cached_property
    def variety(self) -> float:
        """From 0 for one value to 1 for as many as the ends of so many edges usually have."""
        shares = self.counts[self.counts > 0] / max(self.counts.sum(), 1)
        entropy = -float(np.sum(shares * np.log(shares)))
        spread = (entropy + np.log(max(len(shares), 1))) / 2  # A hub should not make a column look poor.
        return min(1.0, float(spread / np.log(np.clip(np.sqrt(len(self.known)), 2.5, 40))))

    @cached_property
    def word_count(self) -> float:
        return sum(value.count(" ") + 1 for value in self.examples) / max(len(self.examples), 1)

    @cached_property
    def digit_share(self) -> float:
        """High in accession numbers, and low in names."""
        text = "".join(self.examples)
        return 1.0 if self.content == "integers" else sum(map(str.isdigit, text)) / max(len(text), 1)


@dataclass(frozen=True)
class Relation:
    """How two columns go together, in the `rows` where both hold a value.

    `forward` is the share of the first's repeated values that always meet the same value of the second, and
    `backward` the reverse; `repeats` is how many values that rests on. `equal` is the share of rows with the
    same value twice, and `overlap` the share of one column's values that other rows have in the other.
    """

    rows: int = 0
    pairs: int = 0
    most_values: int = 0
    forward: float = 1.0
    backward: float = 1.0
    repeats: int = 0
    equal: float = 0.0
    overlap: float = 0.0


def profile_columns(table: InputTable) -> list[Profile]:
    """A sorted file's first rows can mislead, so others are sampled too if there is a choice to make."""
    indexes = table.indexes[:MOST_COLUMNS]
    profiles = [
        Profile(index, table.title(index), TextColumn.of(column_of(table.head, index))) for index in indexes
    ]
    if len(indexes) < 3 or (len(indexes) == 3 and any(each.content != "names" for each in profiles)):
        return profiles
    columns = table.spread(indexes)
    return [Profile(index, table.title(index), columns[index]) for index in indexes] if columns else profiles


def relate(first: Profile, second: Profile) -> Relation:
    both = first.known & second.known
    if not both.any():
        return Relation()
    width = len(second.column.values)
    keys = np.sort(first.column.codes[both].astype(np.int64) * width + second.column.codes[both])
    starts = run_starts(keys)
    counts = np.diff(starts, append=len(keys))
    lefts, rights = np.divmod(keys[starts], width)
    (forward, left_repeats), (backward, right_repeats) = (
        _steadiness(side, counts) for side in (lefts, rights)
    )
    equal = overlap = 0.0
    if not first.key_set.isdisjoint(second.key_set):
        pairs = [
            (first.keys[a], second.keys[b]) for a, b in zip(lefts.tolist(), rights.tolist(), strict=True)
        ]
        equal = sum(a == b for a, b in pairs) / len(pairs)
        ones, others = {a for a, b in pairs if a != b}, {b for a, b in pairs if a != b}
        overlap = len(ones & others) / min(len(first.values), len(second.values))
    most = max(int(np.count_nonzero(np.bincount(side))) for side in (lefts, rights))
    repeats = max(left_repeats, right_repeats)
    return Relation(len(keys), len(starts), most, forward, backward, repeats, equal, overlap)


def _steadiness(codes: Array, counts: Array) -> tuple[float, int]:
    """Of the values that repeat, the share that have one partner but for slips; and how many repeat."""
    totals = np.bincount(codes, counts)
    commonest = np.zeros(len(totals), dtype=counts.dtype)
    np.maximum.at(commonest, codes, counts)
    repeated = totals > 1
    steady = commonest[repeated] >= 0.85 * totals[repeated]
    return float(steady.mean()) if len(steady) else 1.0, len(steady)
