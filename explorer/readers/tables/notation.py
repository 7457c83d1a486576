"""Whether 1,200 is twelve hundred or a little over one, which only the rest of the table can tell."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from explorer.phrases import quoted
from explorer.readers.messages import Message

_UNCLEAR = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_UNCLEAR_LINE = re.compile(rf"^{_UNCLEAR.pattern}$", re.M)
_WHOLE_LINE = re.compile(r"^[-+−]?([2-9]|[1-9][0-9]+)$", re.M)


def _proof(mark: str, other: str) -> re.Pattern[str]:
    """Numbers that can only be read with `mark` as the decimal mark."""
    fraction = rf"(?:0?|[0-9]{{4,}}|[0-9]{{1,3}}(?:[{other}' ][0-9]{{3}})+)[{mark}][0-9]+"
    uneven = rf"[0-9]+[{mark}](?:[0-9]{{1,2}}|[0-9]{{4,}}|[0-9]+[eE][-+]?[0-9]+)"
    millions = rf"[0-9]{{1,3}}(?:[{other}][0-9]{{3}}){{2,}}"
    return re.compile(rf"^[-+−]?(?:{fraction}|{uneven}|{millions})(?:[eE][-+]?[0-9]+)?%?$", re.M)


_PROOFS = {"point": _proof(".", ","), "comma": _proof(",", ".")}


@dataclass(frozen=True)
class Notation:
    """`decimal_mark` is "point" or "comma", or None where no number depends on it."""

    decimal_mark: str | None = None
    warnings: tuple[str, ...] = ()

    def regroups(self, cells: Iterable[str]) -> bool:
        """Whether any of these cells, read on its own, would have its thousands taken for decimals."""
        thousands = {"point": ",", "comma": ".", None: ""}[self.decimal_mark]
        return any(found[1] == thousands for found in _UNCLEAR_LINE.finditer("\n".join(cells)))

    def reader(self, value: Callable[[str], float]) -> Callable[[str], float]:
        """`value`, made to read a cell such as 1,200 in this notation."""
        if self.decimal_mark is None:
            return value
        thousands = "," if self.decimal_mark == "point" else "."

        def read(cell: str) -> float:
            grouped = thousands in cell and _UNCLEAR.fullmatch(cell)
            return value(cell.replace(thousands, "") if grouped else cell)

        return read


def notation_of(cells: Iterable[str], others: Iterable[str] = (), delimiter: str | None = None) -> Notation:
    """The notation of some cells. If they leave it open, `others` from the same table may settle it.

    >>> notation_of(["1,200", "25"]).decimal_mark, notation_of(["1,200", "0,5"]).decimal_mark
    ('point', 'comma')
    """
    text = "\n".join(cells)
    unclear = ("," in text or "." in text) and _UNCLEAR_LINE.search(text)
    if not unclear:
        return Notation()
    for evidence in (text, "\n".join(others)):
        proofs = {mark: found.start() for mark, proof in _PROOFS.items() if (found := proof.search(evidence))}
        if proofs:
            return Notation(min(proofs, key=proofs.__getitem__))
    own, other = ("comma", "point") if unclear[1] == "," else ("point", "comma")
    wholes = _WHOLE_LINE.findall(text)
    # Whatever writes 1.200 for 1.2 writes 25.000 for 25, and whatever groups thousands never writes 1200.
    may_group = bool(wholes) and max(map(len, wholes)) < 4
    if may_group and any(found[0].endswith("0") for found in _UNCLEAR_LINE.finditer(text)):
        return Notation(other)
    if (wholes and not may_group) or (own == "point" and delimiter != "semicolon"):
        return Notation(own)
    groups = may_group and (own == "point" or delimiter != "semicolon")
    doubt = Message(
        "{cell} was read as {value}. If that is wrong, set {remedy}.",
        cell=quoted(unclear[0]),
        value=unclear[0].replace(unclear[1], "") if groups else "a number with three decimals",
        remedy=Message("{decimal_mark:" + (own if groups else other) + "}"),
    )
    return Notation(other if groups else own, (doubt,))
