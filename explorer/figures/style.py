"""The look that all pictures share. The colours are colour-blind-safe, and read on white and on black."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from explorer.readers import Network

BLUE, ORANGE, GREEN, RED, PURPLE, GREY = "#2b83c6", "#e69f00", "#0f9f78", "#dc4b2a", "#c76fa6", "#8a93a0"
FAMILY_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, RED, "#56c1e9", "#8468d8", "#a3b018", "#a9744f", "#f78fa7")

Shape = Literal["circle", "square", "diamond", "line", "dashes", "band"]


@dataclass(frozen=True)
class Symbol:
    colour: str
    shape: Shape = "circle"
    hollow: bool = False  # with a dashed outline
    ringed: bool = False
    pierced: bool = False  # with a hole in the middle


ROW, COLUMN, MEMBER = Symbol(BLUE), Symbol(ORANGE, "square"), Symbol(GREEN)
NEIGHBOUR = Symbol(GREY)
CORE, OUTSIDE_CORE = Symbol(GREY, "band"), Symbol(GREY, pierced=True)


def side_names(dataset: Dataset) -> tuple[str, str]:
    """What the two groups are called, from a heading such as go_term if the file has one.

    Parameters
    ----------
    dataset
        The data.

    Returns
    -------
    The two names.

    Examples
    --------
    >>> import explorer
    >>> dataset = explorer.read("example_bicliques").dataset
    >>> side_names(dataset)
    ('First group', 'Second group')
    """
    names = dataset.network.side_names or ("First group", "Second group")
    first, second = (name.replace("_", " ") for name in names)
    return (
        first.capitalize() if first.islower() else first,
        second.capitalize() if second.islower() else second,
    )


def other_id(network: Network, vertex: int) -> str:
    """The user's own id of a vertex, if it is shown under another name."""
    return network.ids[vertex] if network.ids and network.ids[vertex] != network.names[vertex] else ""


def name_with_id(network: Network, vertex: int) -> str:
    """For a tooltip, such as "TP53 (7157)"."""
    own_id = other_id(network, vertex)
    return f"{network.names[vertex]} ({own_id})" if own_id else network.names[vertex]


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity:g})"


def text_width(text: str, size: float) -> float:
    """Roughly, in the sans-serif fonts of the browser and of the exported picture."""
    return size * _width_in_ems(text)


@lru_cache(maxsize=4096)
def _width_in_ems(text: str) -> float:
    return sum(map(_letter_width, text))


def shortened(text: str, width: float, size: float, *, is_phrase: bool = False) -> str:
    """One line of at most this width. A phrase loses its end. An id keeps it, as ids differ there."""
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    keep = min(len(text), int(width / size / _letter_width("i")) + 1)
    is_phrase = is_phrase or (" " in text and text[-1].isalpha())
    while True:
        tail = 0 if is_phrase else keep // 3
        short = text if keep == len(text) else f"{text[: keep - tail]}…{text[len(text) - tail :]}"
        if keep <= 1 or text_width(short, size) <= width + 1e-6:
            return short
        keep -= 1


def shortened_apart(names: Sequence[str], width: float, size: float) -> list[str]:
    """As `shortened`, but names that would then read alike keep more of their ends, where they differ."""
    short = [shortened(name, width, size) for name in names]
    alike: dict[str, list[int]] = {}
    for index, text in enumerate(short):
        alike.setdefault(text, []).append(index)
    for indices in alike.values():
        first, last = (pick(names[index] for index in indices) for pick in (min, max))
        same = next((at for at, letter in enumerate(last) if first[at : at + 1] != letter), 0)
        start = first.rfind(" ", 0, same) + 1 or same
        for index in indices if start else ():
            end = shortened(names[index][start:], 0.6 * width, size, is_phrase=True)
            head = shortened(names[index][:start], width - text_width(end, size), size, is_phrase=True)
            short[index] = head + end
    return short


def _letter_width(letter: str) -> float:
    if letter in "iljtfrI.,:;'|!() -":
        return 0.32
    if letter in "mwMW@…":
        return 0.92
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.7 if letter.isupper() else 0.56
