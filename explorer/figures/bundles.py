"""Many links between two columns, drawn as a bundle."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from explorer.figures.scene import Links, Scene, Text
from explorer.figures.style import GREY, RED

if TYPE_CHECKING:
    from explorer.figures.highlights import Highlight

_MOST_SINGLE_LINKS, _MOST_SINGLE_MISSING = 120, 30
_HALF_TRUNK, _APART = 14, 34


def bundled(
    scene: Scene, highlight: Highlight, layer: int | None, columns: tuple[float, float], y: float
) -> Scene:
    """The same, unless its links are too many to follow. A bundle's label counts those left out too."""
    is_member = [not mark.symbol.hollow for mark in scene.marks]
    across = next((each for each in scene.links if _is_across(each, is_member)), None)
    if across is None or len(across.pairs) <= _MOST_SINGLE_LINKS:
        return scene
    sides = [[v for g in highlight.groups if g.is_member and g.side == s for v in g.vertices] for s in (0, 1)]
    cells = scene.dataset.graph.matrix(sides[0], sides[1], layer)
    count, x = int(cells.sum()), sum(columns) / 2
    links, texts = [], []

    def add_bundle(each: Links, label: str, level: float) -> None:
        links.append(replace(each, trunk=(x - _HALF_TRUNK, x + _HALF_TRUNK, level), opacity=0.6, width=1.3))
        texts.append(Text(label, x, level, 13, "center", badge=each.colour))

    for each in scene.links:
        within = [pair for pair in each.pairs if is_member[pair[0]] and is_member[pair[1]]]
        if each is across:
            add_bundle(each, f"all {count:,} links" if cells.all() else f"{count:,} links", y)
        elif each.colour == RED and len(within) > _MOST_SINGLE_MISSING:
            add_bundle(replace(each, pairs=within), f"{cells.size - count:,} missing", y + _APART)
            links.append(replace(each, pairs=[p for p in each.pairs if not all(is_member[i] for i in p)]))
        else:
            links.append(each)
    return replace(scene, links=links, texts=scene.texts + texts).noting("Links are bundled.")


def _is_across(links: Links, is_member: list[bool]) -> bool:
    return links.colour == GREY and bool(links.pairs) and all(is_member[end] for end in links.pairs[0])
