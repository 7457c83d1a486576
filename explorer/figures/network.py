"""The network views, as scenes."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from explorer.figures import highlights, maps
from explorer.figures.columns import two_columns
from explorer.figures.highlights import Highlight
from explorer.figures.layout import Layout
from explorer.figures.scene import FOOTER_HEIGHT, PANEL_HEIGHT, Backdrop, Scene, Text
from explorer.figures.style import FAMILY_COLOURS, GREY, Symbol, shortened, text_width
from explorer.figures.subgraph import small_network

if TYPE_CHECKING:
    from explorer.analysis import NearMiss
    from explorer.dataset import Dataset
    from miners import Pattern, Trace

_MOST_NEAR_MISSES = 4  # more would drown a small result; the matrix has room for them
_MOST_ENLARGEMENT = 4 / 3
_CAPTION_HEIGHT, _CAPTION_SIZE = 26, 14


def close_up(
    dataset: Dataset,
    pattern: Pattern,
    near_misses: Sequence[NearMiss] = (),
    *,
    layer: int | None = None,
    height: int = PANEL_HEIGHT,
    searched: Collection[int] = (),
) -> Scene:
    """One result laid out for reading, in a panel of this height.

    With `layer`, only that layer's edges are drawn. The `searched` vertices get a ring.
    """
    highlight, note = _with_nearest(dataset, pattern, near_misses, searched)
    lead = "All share" if pattern.shared_items else "Holds in"
    shared = list((pattern.shared_items or pattern.in_layers).values())
    width, room = _drawing_size(height)
    room -= _CAPTION_HEIGHT if shared else 0
    if highlight.two_sided:
        scene = _enlarged(two_columns(dataset, highlight, layer, width, room))
    else:
        scene = _enlarged(small_network(dataset, highlight, width, room))
    if shared and highlight.two_sided and layer is None:
        scene = scene.noting("Inner and faint links are those of any layer.")
    return _ringed(_captioned(scene, lead, shared) if shared else scene, searched).noting(note)


def whole_network(
    dataset: Dataset,
    layout: Layout,
    pattern: Pattern | None = None,
    near_misses: Sequence[NearMiss] = (),
    *,
    layer: int | None = None,
    searched: Collection[int] = (),
) -> Scene:
    """Where a result sits. The `searched` vertices get a ring."""
    scene = maps.bare(dataset, layout, layer)
    if pattern is None:
        return scene
    highlight, note = _with_nearest(dataset, pattern, near_misses, searched)
    return _ringed(maps.with_highlight(scene, layout, highlight, layer), searched).noting(note)


def overview(
    dataset: Dataset,
    layout: Layout,
    patterns: Sequence[Pattern],
    labels: Sequence[str] = (),
    *,
    layer: int | None = None,
) -> Scene:
    """The first ten results at once, each in its colour and with its rank and label."""
    shown = patterns[: len(FAMILY_COLOURS)]
    families = [highlights.of_pattern(dataset, pattern) for pattern in shown]
    titles = [highlights.result_label(dataset, shown, labels, place) for place in range(len(shown))]
    note = f"The best {len(shown)} of {len(patterns):,}." if len(shown) < len(patterns) else ""
    return maps.with_families(maps.bare(dataset, layout, layer), layout, families, titles).noting(note)


def step_scene(
    dataset: Dataset, trace: Trace, step: int, layout: Layout | None = None, *, height: int = PANEL_HEIGHT
) -> Scene:
    """Step 1 to 5 of cluster and threshold: close up, or with a layout in the whole network."""
    highlight = highlights.of_step(dataset, trace, step)
    if layout is None:
        return two_columns(dataset, highlight, None, *_drawing_size(height))
    solid = replace(highlight, groups=[group for group in highlight.groups if not group.faint])
    return maps.with_highlight(maps.bare(dataset, layout, None), layout, solid, None)


def blank_scene(dataset: Dataset, words: str = "") -> Scene:
    """For when there is nothing to draw yet. The view stays on the page, and a map keeps its zoom."""
    width, height = _drawing_size(PANEL_HEIGHT)
    text = Text(words, width / 2, height / 2, 15, "center", "faint")
    return Scene(dataset, Backdrop(), (0, 0, width, height), texts=[text])


def _with_nearest(
    dataset: Dataset, pattern: Pattern, near_misses: Sequence[NearMiss], searched: Collection[int]
) -> tuple[Highlight, str]:
    """A vertex that could join either side is drawn once."""
    nearest: dict[int, NearMiss] = {}
    for miss in near_misses:
        nearest.setdefault(miss.vertex, miss)
    shown = list(nearest.values())[: min(_MOST_NEAR_MISSES, len(pattern.vertex_numbers) // 2)]
    note = f"Near misses: {len(shown)} of {len(nearest):,} shown." if len(shown) < len(nearest) else ""
    return highlights.of_pattern(dataset, pattern, shown, searched), note


def _ringed(scene: Scene, vertices: Collection[int]) -> Scene:
    marks = [
        replace(m, symbol=replace(m.symbol, ringed=True)) if m.vertex in vertices else m for m in scene.marks
    ]
    if marks == scene.marks:
        return scene
    return replace(scene, marks=marks, legend=[*scene.legend, ("Searched", Symbol(GREY, ringed=True))])


def _captioned(scene: Scene, lead: str, names: Sequence[object]) -> Scene:
    """With a line above it that has as many of the names as fit."""
    left, top, right, bottom = scene.box
    width = right - left - 16
    words = [shortened(str(name), width / 2, _CAPTION_SIZE) for name in names[:20]]
    for count in range(len(words), 0, -1):
        more = f" and {len(names) - count:,} more" if count < len(names) else ""
        line = f"{lead}: {', '.join(words[:count])}{more}"
        if text_width(line, _CAPTION_SIZE) <= width:
            break
    caption = Text(line, (left + right) / 2, top - _CAPTION_HEIGHT / 3, _CAPTION_SIZE, "center")
    return replace(scene, box=(left, top - _CAPTION_HEIGHT, right, bottom), texts=[*scene.texts, caption])


def _enlarged(scene: Scene) -> Scene:
    """A small result leaves much of its box empty. Shrinking the box about its middle shows it larger."""
    _, _, width, height = scene.box
    needs = [1 / _MOST_ENLARGEMENT]  # each is a share of the box
    for text in scene.texts:
        needs += [abs(2 * x - width) / (width - 40) for x in text.span]
        needs.append(abs(2 * text.y - height) / (height - 60))
    for x, y in (*((mark.x, mark.y) for mark in scene.marks), *scene.backdrop.points.tolist()):
        needs += [abs(2 * x - width) / (width - 60), abs(2 * y - height) / (height - 60)]
    cut = max(1 - max(needs), 0) / 2
    return replace(scene, box=(cut * width, cut * height, (1 - cut) * width, (1 - cut) * height))


def _drawing_size(panel_height: int) -> tuple[float, float]:
    """Only the browser knows a panel's width. A low panel stands in a row of three, and so is narrow too."""
    width = 1.13 * panel_height if panel_height < 440 else max(500, 0.94 * panel_height)
    return max(width, 300), max(panel_height - FOOTER_HEIGHT, 150)
