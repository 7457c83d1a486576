"""Pictures and charts as files for a paper: SVG, PDF or PNG. In the first two, text stays text."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from explorer.exports.chart_drawing import chart_figure
from explorer.exports.drawing import saved
from explorer.exports.export import PARTIAL
from explorer.exports.formats import PICTURE_FORMATS
from explorer.exports.scene_drawing import scene_figure
from explorer.exports.viewpoint import Viewpoint
from explorer.figures.columns import LINE_HEIGHT
from explorer.figures.network import close_up
from explorer.figures.scene import PANEL_HEIGHT, Scene
from miners import Pattern

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

    from explorer.analysis import NearMiss
    from explorer.dataset import Dataset

__all__ = ["PICTURE_FORMATS", "close_up_svg", "picture"]

_TALLEST = 1200
_PARTIAL = f"Partial. {PARTIAL}"


def picture(
    dataset: Dataset,
    pattern: Pattern,
    format: str,
    near_misses: Sequence[NearMiss] = (),
    complete: bool = True,
) -> bytes:
    """A result's close-up as a file. It is larger than on the page if that lets more members in.

    Parameters
    ----------
    dataset, pattern
        The data, and one result that was mined from it.
    format
        "svg", "pdf" or "png".
    near_misses
        Those to draw beside it.
    complete
        Whether the search ran to its end. If not, the picture says so.

    Returns
    -------
    The bytes of the file.

    Examples
    --------
    >>> from explorer.dataset import load
    >>> from explorer.samples import sample
    >>> from miners import maximal_bicliques
    >>> dataset = load(sample("example_bicliques").inputs())
    >>> picture(dataset, maximal_bicliques(dataset.graph, 2).best(1)[0], "pdf")[:4]
    b'%PDF'
    """
    return scene_file(roomy_close_up(dataset, pattern, near_misses), format, complete=complete)


def close_up_svg(dataset: Dataset, pattern: Pattern, complete: bool = True) -> str:
    """A result's close-up for a notebook or a web page. It needs no script and no network.

    Parameters
    ----------
    dataset, pattern, complete
        As for `picture`.

    Returns
    -------
    One `<svg>` element, which suits `_repr_svg_` and `_repr_html_` alike.

    Examples
    --------
    >>> from explorer.dataset import load
    >>> from explorer.samples import sample
    >>> from miners import maximal_bicliques
    >>> dataset = load(sample("example_bicliques").inputs())
    >>> close_up_svg(dataset, maximal_bicliques(dataset.graph, 2).best(1)[0])[:4]
    '<svg'
    """
    svg = picture(dataset, pattern, "svg", complete=complete).decode()
    return svg[svg.index("<svg") :]


def roomy_close_up(dataset: Dataset, pattern: Pattern, near_misses: Sequence[NearMiss] = ()) -> Scene:
    """As tall as its members need, within reason."""
    sizes = [len(group) for group in pattern.groups.values()]
    lines = (max(sizes) if sizes[1:] else sizes[0] / 2) + len(near_misses)
    wanted = 90 * math.sqrt(sizes[0]) if pattern.shared_items else LINE_HEIGHT * lines + 140
    return close_up(dataset, pattern, near_misses, height=round(min(max(wanted, PANEL_HEIGHT), _TALLEST)))


def scene_file(
    scene: Scene, format: str, viewpoint: Viewpoint | None = None, *, title: str = "", complete: bool = True
) -> bytes:
    """Any network picture, as a browser has shown it or else whole."""
    note = scene.note if complete else f"{scene.note}\n{_PARTIAL}".strip()
    seen = viewpoint or Viewpoint.fitting(scene)
    return saved(lambda: scene_figure(replace(scene, note=note), seen, title), format)


def chart_file(chart: Figure, format: str, *, complete: bool = True, note: str = "") -> bytes:
    """Any chart of `explorer.figures`, with a `note` below it."""
    return saved(lambda: chart_figure(chart, note if complete else f"{note} {_PARTIAL}".strip()), format)
