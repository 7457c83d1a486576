"""Many links between two columns, drawn as a bundle."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from explorer.figures.scene import Links, Scene, Text
from explorer.figures.style import GREY

if TYPE_CHECKING:
    from explorer.figures.highlights import Highlight

_MOST_SINGLE_LINKS, _HALF_TRUNK = 120, 14


def bundled(
    scene: Scene, highlight: Highlight, layer: int | None, columns: tuple[float, float], y: float
) -> Scene:
    """Draw links as bundles if they are too many to follow. A bundle's label counts those left out too."""
    is_member = [not mark.symbol.hollow for mark in scene.marks]
    across = next((each for each in scene.links if _is_across(each, is_member)), None)
    if across is None or len(across.pairs) <= _MOST_SINGLE_LINKS:
        return scene
    sides = [[v for g in highlight.groups if g.is_member and g.side == s for v in g.vertices] for s in (0, 1)]
    cells = scene.dataset.graph.matrix(sides[0], sides[1], layer)
    count, x = int(cells.sum()), sum(columns) / 2
    bundle = replace(across, trunk=(x - _HALF_TRUNK, x + _HALF_TRUNK, y), opacity=0.6, width=1.3)
    label = Text(
        f"all {count:,} links" if cells.all() else f"{count:,} links", x, y, 13, "center", badge=GREY
    )
    links = [bundle if each is across else each for each in scene.links]
    return replace(scene, links=links, texts=[*scene.texts, label])


def _is_across(links: Links, is_member: list[bool]) -> bool:
    return links.colour == GREY and bool(links.pairs) and all(is_member[end] for end in links.pairs[0])
