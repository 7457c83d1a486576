"""The forms that one identifier can take, and the numbers that identify nothing."""

from __future__ import annotations

import re
from collections.abc import Collection

UNIPROT = r"[OPQ]\d[A-Z0-9]{3}\d|[A-NR-Z]\d(?:[A-Z][A-Z0-9]{2}\d){1,2}"

_TAXON = re.compile(r"(\d{4,7})\.[A-Za-z]")
_PREFIX = re.compile(
    r"(?:uniprot(?:kb)?|ensembl|ncbigene|geneid|entrez[a-z /]*|refseq|sgd|sce|string):(?:\d{4,7}\.(?=[a-z]))?"
    r"|(?:hsa|mmu):?(?=\d+$)"  # KEGG's Entrez ids
    r"|\d{4,7}\.(?=[a-z])",
    re.IGNORECASE,
)
_SUFFIXED = re.compile(
    rf"(ENS[A-Z]+\d{{6,}}|[NX][MPR]_\d+)\.\d+|({UNIPROT})-(?:PRO_)?\d+|(\d+)\.0+", re.IGNORECASE
)


def bare_id(name: str) -> str:
    """Without a database's or a taxon's prefix, a version, an isoform's number or a spreadsheet's `.0`.

    >>> [bare_id(name) for name in ("9606.ENSP00000269305.4", "uniprotkb:P04637-2", "7157.0", "NKX2-1")]
    ['ENSP00000269305', 'P04637', '7157', 'NKX2-1']
    """
    if prefix := _PREFIX.match(name):
        name = name[prefix.end() :] or name
    suffixed = _SUFFIXED.fullmatch(name)
    return suffixed[suffixed.lastindex or 0] if suffixed else name


def taxon_prefix(name: str) -> str:
    """The number of the organism in a STRING id; empty in any other name."""
    found = _TAXON.match(name)
    return found[1] if found else ""


def whole_numbers(names: Collection[str]) -> list[int]:
    """The names as numbers, if that is what all of them are."""
    numbers = []
    for name in names:
        digits = name.removesuffix(".0")
        if not (digits.isascii() and digits.isdigit() and len(digits) < 19):
            return []
        numbers.append(int(digits))
    return numbers


def is_numbering(names: Collection[str]) -> bool:
    """Whether the names merely count things: whole numbers that fill nearly all of their range."""
    numbers = set(whole_numbers(names))
    return len(numbers) > 1 and len(numbers) >= 0.9 * (max(numbers) - min(numbers) + 1)
