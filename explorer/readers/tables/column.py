"""A column of text, held as its distinct values and a code for each row.

pandas has such columns too, but importing it takes longer than reading most files.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from explorer.readers.tables.cells import clean, is_missing, is_number, needs_cleaning, number
from miners.arrays import Array

_WHOLE = re.compile(r"([0-9]+)[.,]0{1,2}|[1-9]([.,][0-9]+)?[eE]\+[0-9]{1,2}")


class Numbering(dict[str, int]):
    """Gives each new text the next number."""

    def __missing__(self, text: str) -> int:
        self[text] = len(self)
        return len(self) - 1

    def codes(self, texts: Iterable[str]) -> Array:
        return np.fromiter(map(self.__getitem__, texts), dtype=np.int32)


@dataclass(frozen=True, eq=False)
class TextColumn:
    """Row i holds `values[codes[i]]`, so that work is done once for each distinct value."""

    values: list[str]
    codes: Array

    @classmethod
    def of(cls, texts: Iterable[str]) -> TextColumn:
        numbering = Numbering()
        codes = numbering.codes(texts)
        return cls(list(numbering), codes)

    @classmethod
    def repeated(cls, text: str, count: int) -> TextColumn:
        return cls([text], np.zeros(count, dtype=np.int32))

    @classmethod
    def joined(cls, parts: Iterable[TextColumn]) -> TextColumn:
        numbering = Numbering()
        codes = [numbering.codes(part.values)[part.codes] for part in parts]
        return cls(list(numbering), np.concatenate(codes or [np.zeros(0, dtype=np.int32)]))

    @classmethod
    def of_numbers(cls, numbers: Array) -> TextColumn:
        distinct, codes = np.unique(numbers, return_inverse=True)
        return cls([repr(value).removesuffix(".0") for value in distinct.tolist()], codes)

    def __len__(self) -> int:
        return len(self.codes)

    def texts(self) -> list[str]:
        return [self.values[code] for code in self.codes.tolist()]

    def map(self, change: Callable[[str], str]) -> TextColumn:
        changed = list(map(change, self.values))
        if changed == self.values:
            return self
        merged = TextColumn.of(changed)
        return TextColumn(merged.values, merged.codes[self.codes])

    def cleaned(self) -> TextColumn:
        return self.map(clean) if needs_cleaning(self.values) else self

    def where(self, test: Callable[[str], object]) -> Array:
        """Which rows pass the test."""
        return np.fromiter(map(test, self.values), dtype=bool)[self.codes]

    def take(self, rows: Array) -> TextColumn:
        """These rows alone, forgetting the values that only other rows hold."""
        codes = self.codes[rows]
        used = np.zeros(len(self.values), dtype=bool)
        used[codes] = True
        if used.all():
            return TextColumn(self.values, codes)
        kept = [self.values[code] for code in np.flatnonzero(used).tolist()]
        return TextColumn(kept, (np.cumsum(used, dtype=np.int32) - 1)[codes])

    def numbers(self, value: Callable[[str], float] = number, plain: bool = True) -> Array:
        """Each row's value. `plain` says that `value` agrees with `float` wherever that can read a cell."""
        if plain and "_" not in "".join(self.values):
            with suppress(ValueError):  # Most columns are plain numbers throughout.
                return np.fromiter(map(float, self.values), dtype=np.float64)[self.codes]
        return np.fromiter(map(value, self.values), dtype=np.float64)[self.codes]


def whole_ids(column: TextColumn) -> TextColumn:
    """7157 for 7157.0, as pandas writes the ids of a column with a gap; and 100000 for R's 1e+05."""
    values = column.values
    if "".join(values).isdigit() or not any(map(_WHOLE.fullmatch, values[:1_000] + values[-1_000:])):
        return column
    others = [cell for cell in values if not (cell.isdigit() or _WHOLE.fullmatch(cell) or is_missing(cell))]
    if 4 * len(others) > len(values) or any(map(is_number, others)):  # Beside 1.1, 1.0 is a name.
        return column
    return column.map(_whole)


def _whole(cell: str) -> str:
    if not (match := _WHOLE.fullmatch(cell)):
        return cell
    return match[1] or (
        str(int(number(cell))) if number(cell).is_integer() and number(cell) < 2**53 else cell
    )
