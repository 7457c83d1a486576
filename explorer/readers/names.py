"""Names of vertices, columns and sheets: keep them apart, and warn of those that seem spoiled."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from explorer.phrases import counted, quoted, some
from explorer.readers.messages import Message

UNNAMED = "(none)"  # An empty cell as a type, a layer or a condition.

TOTAL = re.compile(r"(?i)(?:grand[ _.]?|sub-?)?(?:total[se]?|gesamt|summe)\b[:.]?")

_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sept?|Oct|Nov|Dec|Mrz|Okt|Dez)"
_DATE_FORMS = (
    rf"\d\d?[-. /]+(?i:{_MONTH})(?:[-. /]\d\d+)?",  # 2-Sep
    rf"{_MONTH}-\d\d",  # Sep-02
    r"(?:19|20)\d\d-\d\d-\d\d(?: 00:00:00)?",
    r"\d\d?[./]\d\d?[./](?:19|20)\d\d",
)
_DATE = re.compile(rf"\n({'|'.join(_DATE_FORMS)})(?=\n)")


def numbered_apart(names: Sequence[str]) -> list[str]:
    """The names, with (2), (3) and so on after repeats."""
    if len(set(names)) == len(names):
        return list(names)
    uses: Counter[str] = Counter()
    taken, apart = set(names), []
    for name in names:
        uses[name] += 1
        while uses[name] > 1 and f"{name} ({uses[name]})" in taken:
            uses[name] += 1
        apart.append(name if uses[name] == 1 else f"{name} ({uses[name]})")
    return apart


def date_warning(names: Sequence[str]) -> list[str]:
    dates = _DATE.findall("\n" + "\n".join(names) + "\n")
    if not dates or (len(dates) == len(names) and len(names) > 12):
        return []
    return [
        f"Some names look like dates ({some(dates)}). Excel turns gene names such as SEPT2 and MARCH1 "
        "into dates; restore them in the file."
    ]


def name_warnings(names: Sequence[str]) -> list[str]:
    warnings = date_warning(names)
    if totals := some(filter(TOTAL.fullmatch, names)):
        text = "{names} was read as a {vertex}. If it labels a row of totals, remove that row."
        warnings.append(Message(text, names=totals))
    return warnings + _twin_warnings(names)


def _twin_warnings(names: Sequence[str]) -> list[str]:
    """Names so alike that a person would take them for the same."""
    every = "\0".join(names) + "\0"
    folded = unicodedata.normalize("NFKC", every).casefold().replace(".\0", "\0").split("\0")[:-1]
    if len(set(folded)) == len(folded) or len(folded) != len(names):
        return []
    first: dict[str, str] = {}
    twins: dict[str, list[tuple[str, str]]] = {}
    for key, name in zip(folded, names, strict=True):
        if (other := first.setdefault(key, name)) != name:
            twins.setdefault(_difference(other, name), []).append((other, name))
    return [
        f"Names that differ only {difference}, such as {' and '.join(map(quoted, pairs[0]))}, "
        f"were kept apart ({counted(len(pairs), 'pair')})."
        for difference, pairs in twins.items()
    ]


def _difference(name: str, other: str) -> str:
    if name.casefold() == other.casefold():
        return "in letter case"
    if name.endswith(".") != other.endswith("."):
        return "by a full stop at the end"
    return "in full-width or other variant letters"
