"""What a cell's text means."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

from explorer.phrases import quoted, some
from explorer.readers.errors import ReadError

# Only where a number or an attribute is expected: as a name, NA is a name.
_MISSING = frozenset(
    {"", "-", "--", ".", "?", "–", "—", "na", "n/a", "n.a.", "nan", "nd", "n.d.", "null", "none"}
    | {"#n/a", "#num!", "#div/0!", "#value!", "#ref!", "#name?", "<na>"}
)
_GROUPED = re.compile(r"[-+]?[0-9]{1,3}([.,' \xa0\u202f’])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_MARKS = dict.fromkeys(("true", "yes", "y", "x", "+", "✓"), 1.0) | dict.fromkeys(("false", "no", "n"), 0.0)
PADDING = " \t\n\x0b\x0c\xa0\u2002\u2003\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"


def clean(cell: str) -> str:
    """A cell without its padding, or the `="007"` that keeps Excel from changing it."""
    cell = cell.strip(PADDING).replace("\xa0", " ")
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def needs_cleaning(cells: Iterable[str]) -> bool:
    joined = "".join(cells)
    return any(mark in joined for mark in PADDING + '"')


def is_missing(text: str) -> bool:
    return text.casefold() in _MISSING


def number(text: str) -> float:
    """A cell's value, or NaN. A lone comma is a decimal comma."""
    if "_" in text or (text[:1].isalpha() and text.casefold() not in ("inf", "infinity")):
        return math.nan
    try:
        return float(text)
    except ValueError:
        plain = unicodedata.normalize("NFKC", text).replace("−", "-").removesuffix("%").rstrip()
    if negative := re.fullmatch(r"\(([0-9.,]+)\)|([0-9]+[.,][0-9]+)-", plain):  # As accountants write them.
        plain = f"-{negative[1] or negative[2]}"
    if (grouped := _GROUPED.fullmatch(plain)) and not re.fullmatch(r"[-+]?[0-9]+[.,][0-9]+", plain):
        plain = plain.replace(grouped[1], "")
    try:
        return float(plain.replace(",", ".")) / (100 if text.endswith("%") else 1)
    except ValueError:
        return math.nan


def amount(text: str) -> float:
    """As `number`, for the cell of a matrix, where a mark such as x or TRUE counts as 1."""
    value = number(text)
    return _MARKS.get(text.casefold(), value) if math.isnan(value) else value


def is_amount(text: str) -> bool:
    return is_missing(text) or not math.isnan(amount(text))


def is_number(text: str) -> bool:
    return not math.isnan(number(text))


def is_whole(text: str) -> bool:
    """Whether the text is a count or an index, short enough for int64."""
    return text.isascii() and text.isdigit() and len(text) < 19


def is_numeric(cells: Iterable[str]) -> bool:
    """Whether there are numbers and, missing values apart, nothing else."""
    known = [cell for cell in set(cells) if not is_missing(cell)]
    return bool(known) and all(map(is_number, known))


def is_mostly_numeric(cells: Iterable[str], share: float = 0.5) -> bool:
    known = {cell: count for cell, count in Counter(cells).items() if not is_missing(cell)}
    return bool(known) and sum(known[cell] for cell in filter(is_number, known)) >= share * sum(
        known.values()
    )


def is_measured(cells: Iterable[str]) -> bool:
    """Whether these are numbers and some have fractions, so that they cannot be identifiers."""
    distinct = set(cells)
    return is_numeric(distinct) and any(number(cell) % 1 > 0 for cell in distinct)


def words(header: str) -> list[str]:
    """The lower-case words and numbers of a header: `geneA_id2` has gene, a, id and 2."""
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).casefold())


def squeezed(header: str) -> str:
    """A header without letter case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", header.casefold())


def find_column(names: Sequence[str], wanted: str, what: str = "column") -> int:
    """The index of a name, given exactly, in any letter case, or as a number from 1."""
    if wanted in names:
        return names.index(wanted)
    folded = [name.casefold() for name in names]
    if wanted.strip().casefold() in folded:
        return folded.index(wanted.strip().casefold())
    if is_whole(wanted) and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    raise ReadError(f"There is no {what} {quoted(wanted)}. The choices are: {some(names, 20) or 'none'}.")


def commonest(values: Iterable[int]) -> tuple[int, float]:
    """The most frequent value, the larger on a tie, and its share."""
    counts = Counter(values)
    value = max(counts, key=lambda each: (counts[each], each), default=0)
    return value, counts[value] / max(counts.total(), 1)
