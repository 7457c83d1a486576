"""Pieces of sentences that messages share."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from miners import Pattern


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def size_of(pattern: Pattern) -> str:
    """Such as "4 × 12", or "9 members"."""
    sizes = [len(group) for group in pattern.groups.values()]
    return " × ".join(f"{size:,}" for size in sizes) if len(sizes) > 1 else counted(sizes[0], "member")


def quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def some(texts: Iterable[str], most: int = 3) -> str:
    """The first few, quoted."""
    first = list(islice(texts, most + 1))
    return ", ".join(map(quoted, first[:most])) + (", ..." if len(first) > most else "")
