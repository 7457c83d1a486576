"""Small helpers, kept here so that no change elsewhere alters a name or an order."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

UNNAMED = "(none)"
TOTAL = re.compile(r"(?i)(?:grand[ _.]?|sub-?)?(?:total[se]?|gesamt|summe)\b[:.]?")


def numbered_apart(names: Sequence[str]) -> list[str]:
    """The names, with (2), (3) and so on after repeats."""
    uses: Counter[str] = Counter()
    taken, apart = set(names), []
    for name in names:
        uses[name] += 1
        while uses[name] > 1 and f"{name} ({uses[name]})" in taken:
            uses[name] += 1
        apart.append(name if uses[name] == 1 else f"{name} ({uses[name]})")
    return apart


def natural_key(name: object) -> tuple[list[str | int], str]:
    """A sort key under which `t2` comes before `t10`."""
    pieces = re.split(r"([0-9]+)", str(name).casefold())
    return [int(piece) if place % 2 else piece for place, piece in enumerate(pieces)], str(name)


def offsets(lengths: Array) -> Array:
    """Where each of a series of lists starts when they are laid end to end, and where the last one ends."""
    return np.concatenate(([0], np.cumsum(lengths, dtype=np.int64)))
