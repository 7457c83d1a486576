"""The network views, as scenes."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from explorer.analysis.near_members import NearMisses
from explorer.figures import highlights, maps
from explorer.figures.columns import two_columns
from explorer.figures.highlights import Highlight
from explorer.figures.layout import Layout
from explorer.figures.links import stub_note
from explorer.figures.ring import ring
from explorer.figures.scene import FOOTER_HEIGHT, PANEL_HEIGHT, Backdrop, Box, Scene, Text
from explorer.figures.style import FAMILY_COLOURS, GREY, Symbol, shortened, text_width
from explorer.figures.subgraph import small_network

if TYPE_CHECKING:
    from explorer.analysis import NearMiss
    from explorer.dataset import Dataset
    from miners import Pattern, Trace

_MOST_NEAR_MISSES = 4  # more would hide a small result; the matrix has room for them
_MOST_ENLARGEMENT = 4 / 3
_CAPTION_HEIGHT, _CAPTION_SIZE = 26, 14
_INSET_WIDTH, _INSET_SHARE, _INSET_PADDING = 420, 0.8, 10


def close_up(
    dataset: Dataset,
    pattern: Pattern,
    near_misses: Sequence[NearMiss] = (),
    *,
    layer: int | None = None,
    height: int = PANEL_HEIGHT,
    searched: Collection[int] = (),
    width: int | None = None,
) -> Scene:
    """One result, laid out for reading.

    Parameters
    ----------
    dataset, pattern
        The data, and one of its results.
    near_misses
        Vertices that almost belong, to draw beside it.
    layer
        Draw only the edges of the layer with this number.
    height, width
        Of the panel, in pixels. The width may be unknown.
    searched
        The numbers of vertices that get a ring.

    Returns
    -------
    A `Scene`.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> len(close_up(results.dataset, results[0]).marks)
    6
    """
    highlight, note = _with_nearest(dataset, pattern, near_misses, searched, layer)
    lead = "All share" if pattern.shared_items else "Holds in"
    shared = list((pattern.shared_items or pattern.in_layers).values())
    usual_width, room = _drawing_size(height)
    room -= _CAPTION_HEIGHT if shared else 0
    scene = _enlarged(_laid_out(dataset, pattern, highlight, layer, width or usual_width, room))
    if pattern.in_layers and layer is None:
        kind = "Inner and faint links" if highlight.two_sided else "Links"
        scene = scene.noting(f"{kind} are those of any layer.")
    return _ringed(_captioned(scene, lead, shared) if shared else scene, searched).noting(note)


def _laid_out(
    dataset: Dataset,
    pattern: Pattern,
    highlight: Highlight,
    layer: int | None,
    width: float,
    height: float,
    alone: bool = False,
) -> Scene:
    if highlight.two_sided:
        scene = two_columns(dataset, highlight, layer, width, height, alone)
    elif pattern.shared_items:  # it need only be connected, so its shape matters
        scene = small_network(dataset, highlight, width, height, alone)
    else:
        scene = ring(dataset, highlight, layer, width, height)
    return scene.noting(stub_note(scene.links))


def whole_network(
    dataset: Dataset,
    layout: Layout,
    pattern: Pattern | None = None,
    near_misses: Sequence[NearMiss] = (),
    *,
    layer: int | None = None,
    searched: Collection[int] = (),
    height: int = PANEL_HEIGHT,
) -> Scene:
    """Where a result sits in the network, opened out so that its names can be read.

    Parameters
    ----------
    dataset, layout
        The data, and what `lay_out` gives for it.
    pattern, near_misses
        The result to show, if any, and the vertices that almost belong to it.
    layer
        Draw only the edges of the layer with this number.
    searched
        The numbers of vertices that get a ring.
    height
        Of the panel, in pixels.

    Returns
    -------
    A `Scene`.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> from explorer.figures import lay_out
    >>> layout = lay_out(results.dataset.graph)
    >>> len(whole_network(results.dataset, layout, results[0]).marks)
    6
    """
    scene = maps.bare(dataset, layout, layer)
    if pattern is None:
        return scene
    highlight, note = _with_nearest(dataset, pattern, near_misses, searched, layer)
    longest = max(sum(len(g.vertices) for g in highlight.groups if g.side == side) for side in (0, 1))
    wanted = 50 + 16 * longest if highlight.two_sided else 70 + 40 * math.sqrt(longest)
    room = min(max(wanted, 140), _INSET_SHARE * _drawing_size(height)[1])
    opened = _laid_out(dataset, pattern, highlight, layer, _INSET_WIDTH, room, alone=True)
    opened = replace(_ringed(opened, searched), box=content_box(opened, _INSET_PADDING))
    folded = _ringed(maps.with_highlight(scene, layout, highlight, layer), searched).noting(note)
    return maps.with_inset(folded, opened)


def content_box(scene: Scene, padding: float) -> Box:
    """What a close-up's marks and texts take up."""
    across = [x for text in scene.texts for x in text.span]
    down = [text.y + way * text.size / 2 for text in scene.texts for way in (-1, 1)]
    for mark in scene.marks:
        across += [mark.x - mark.radius, mark.x + mark.radius]
        down += [mark.y - mark.radius, mark.y + mark.radius]
    return min(across) - padding, min(down) - padding, max(across) + padding, max(down) + padding


def overview(
    dataset: Dataset,
    layout: Layout,
    patterns: Sequence[Pattern],
    labels: Sequence[str] = (),
    *,
    layer: int | None = None,
) -> Scene:
    """The first ten results at once, each in its colour and with its rank and label.

    Parameters
    ----------
    dataset, layout
        The data, and what `lay_out` gives for it.
    patterns, labels
        The results, best first, and their labels if they have any.
    layer
        Draw only the edges of the layer with this number.

    Returns
    -------
    A `Scene`.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> from explorer.figures import lay_out
    >>> layout = lay_out(results.dataset.graph)
    >>> overview(results.dataset, layout, results).dataset is results.dataset
    True
    """
    shown = patterns[: len(FAMILY_COLOURS)]
    families = [highlights.of_members(pattern) for pattern in shown]
    titles = [highlights.result_label(dataset, shown, labels, index) for index in range(len(shown))]
    note = f"The best {len(shown)} of {len(patterns):,}." if len(shown) < len(patterns) else ""
    return maps.with_families(maps.bare(dataset, layout, layer), layout, families, titles).noting(note)


def step_scene(
    dataset: Dataset, trace: Trace, step: int, layout: Layout | None = None, *, height: int = PANEL_HEIGHT
) -> Scene:
    """Step 1 to 5 of cluster and threshold: close up, or with a layout in the whole network.

    Parameters
    ----------
    dataset, trace
        The data, and the `trace` of a result of `clustered_bicliques`.
    step
        From 1 to 5.
    layout
        What `lay_out` gives.
    height
        Of the panel, in pixels.

    Returns
    -------
    A `Scene`.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_clustered").clustered(minsupport=4)
    >>> len(step_scene(results.dataset, results[0].trace, 1).marks)
    13
    """
    highlight = highlights.of_step(dataset, trace, step)
    if layout is None:
        return two_columns(dataset, highlight, None, *_drawing_size(height))
    solid = replace(highlight, groups=[group for group in highlight.groups if not group.faint])
    return maps.with_highlight(maps.bare(dataset, layout, None), layout, solid, None)


def blank_scene(dataset: Dataset, words: str = "") -> Scene:
    """For when there is nothing to draw yet. The view stays on the page, and a map keeps its zoom.

    Parameters
    ----------
    dataset
        The data.
    words
        A text to show in the middle.

    Returns
    -------
    A `Scene`.

    Examples
    --------
    >>> import explorer
    >>> dataset = explorer.read("example_bicliques").dataset
    >>> blank_scene(dataset, "No results").texts[0].text
    'No results'
    """
    width, height = _drawing_size(PANEL_HEIGHT)
    text = Text(words, width / 2, height / 2, 15, "center", "faint")
    return Scene(dataset, Backdrop(), (0, 0, width, height), texts=[text])


def _with_nearest(
    dataset: Dataset,
    pattern: Pattern,
    near_misses: Sequence[NearMiss],
    searched: Collection[int],
    layer: int | None,
) -> tuple[Highlight, str]:
    """A vertex that could join either side is drawn once."""
    misses = NearMisses.of(near_misses)
    nearest = misses.chosen(np.sort(np.unique(misses.vertices, return_index=True)[1]))
    shown = nearest[: min(_MOST_NEAR_MISSES, len(pattern.vertex_numbers) // 2)]
    note = f"Near misses: {len(shown)} of {len(nearest):,} shown." if len(shown) < len(nearest) else ""
    highlight = highlights.of_pattern(dataset, pattern, shown, searched)
    if highlight.two_sided and pattern.properties.get("kind") == "dense complex":
        if layer is not None:  # As one group, it can no longer tell which links a layer should have.
            rows, columns = pattern.groups.values()
            absent = np.argwhere(~dataset.graph.matrix(rows, columns, layer)).tolist()
            highlight = replace(
                highlight, missing=highlight.missing | {(rows[i], columns[j]) for i, j in absent}
            )
        highlight = highlights.as_one_group(dataset, highlight, searched)
    return highlight, note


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
