"""Fonts for the letters of a picture that the usual ones lack, such as Chinese or Thai."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font


class Fallback(NamedTuple):
    families: list[str]
    lacking: set[str]  # the letters that no font has


class _Offer(NamedTuple):
    path: str
    family: str
    is_regular: bool
    letters: set[str]


def fallback_for(text: str) -> Fallback:
    """A few installed fonts that have the letters which those of matplotlib's present settings lack."""
    lacking, families = set(text), []
    for family in font_manager.FontProperties().get_family():
        path = font_manager.findfont(font_manager.FontProperties(family=[family]))
        lacking -= _letters_of(FT2Font(path), lacking)
    offers = list(_offers(lacking)) if lacking else []
    while offers := [offer for offer in offers if offer.letters & lacking]:
        best = max(offers, key=lambda offer: (len(offer.letters & lacking), offer.is_regular))
        if best.family not in font_manager.get_font_names():
            font_manager.fontManager.addfont(best.path)
        families.append(best.family)
        lacking -= best.letters
    return Fallback(families, lacking)


def _offers(wanted: set[str]) -> Iterator[_Offer]:
    """The folders are searched afresh: matplotlib's own list misses any font installed since it was made."""
    for path in sorted(font_manager.findSystemFonts()):
        try:
            font = FT2Font(path)
        except (OSError, RuntimeError):
            continue
        # A last-resort font has a box for every letter.
        if font.scalable and "lastresort" not in font.family_name.lower().replace(" ", ""):
            yield _Offer(path, font.family_name, font.style_name == "Regular", _letters_of(font, wanted))


def _letters_of(font: FT2Font, wanted: set[str]) -> set[str]:
    return {letter for letter in wanted if font.get_char_index(ord(letter))}
