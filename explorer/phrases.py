"""Pieces of sentences that messages share."""

from collections.abc import Iterable
from itertools import islice


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def some(texts: Iterable[str], most: int = 3) -> str:
    """The first few, quoted."""
    first = list(islice(texts, most + 1))
    return ", ".join(map(quoted, first[:most])) + (", ..." if len(first) > most else "")
