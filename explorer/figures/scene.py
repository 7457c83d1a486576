"""A network picture as plain data, which the browser and matplotlib both draw.

The backdrop is the context, and is drawn by vis-network. The result goes over it as marks, links and texts.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal

import numpy as np

from explorer.figures.style import Shape, Symbol, text_width

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from miners.arrays import Array

PANEL_HEIGHT = 528  # on a laptop
BACKDROP_OPACITY = 0.8  # of the whole, so that many edges together stay lighter than a result
FOOTER_HEIGHT = 50  # of the legend and the note, as in network.css
_FADED_OPACITY, _FADED_COLOURS_OPACITY = 0.45, 0.65  # behind an inset

Box = tuple[float, float, float, float]  # left, top, right, bottom


@dataclass(frozen=True)
class Mark:
    vertex: int
    x: float
    y: float
    radius: float
    symbol: Symbol
    faint: bool = False


@dataclass(frozen=True)
class Links:
    """Lines between marks, by their indices. A `bulge` bends them to the right, or left.

    With a `trunk` they are bundled: each mark has one line, to the nearer end of the trunk.
    """

    pairs: list[list[int]]
    colour: str
    opacity: float
    width: float = 1.0
    dashed: bool = False
    bulge: float = 0.0
    trunk: tuple[float, float, float] | None = None  # left, right, y
    stub: float = 0.0  # if there is one, only this length is drawn at each end


@dataclass(frozen=True)
class Text:
    text: str
    x: float
    y: float
    size: float
    align: Literal["left", "center", "right"]
    tone: Literal["plain", "faint", "bold"] = "plain"
    mark: int | None = None  # the index of the mark that it names
    leader: bool = False  # a thin line joins it to its mark
    vertex: int | None = None  # the vertex of the backdrop that it names
    badge: str = ""  # the colour of a frame around it

    @property
    def span(self) -> tuple[float, float]:
        """Its left and right ends."""
        width = text_width(self.text, self.size)
        left = self.x - width * {"left": 0, "center": 0.5, "right": 1}[self.align]
        return left, left + width


@dataclass(frozen=True)
class Region:
    """Marks with a glow of colour behind each, or with one band through them all."""

    marks: list[int]
    colour: str
    label: str = ""
    is_band: bool = False


@dataclass(frozen=True)
class Inset:
    """A result opened out on a map. The scene's marks and texts are then in pixels, within `box`."""

    x: float  # where on the map it is centred
    y: float
    box: Box
    folded: Scene  # with the members at their places on the map, for when the user zooms in

    @property
    def homes(self) -> list[Mark]:
        return [mark for mark in self.folded.marks if not mark.symbol.hollow]


@dataclass(frozen=True, eq=False)
class Colouring:
    """A colour for each vertex of the network, as an index into `palette`."""

    title: str
    palette: Sequence[str]
    indices: Array
    legend: list[tuple[str, Symbol]]
    has_classes: bool = False  # or else the legend is a scale

    def of(self, vertex: int) -> str:
        return self.palette[self.indices[vertex]]


def _no_edges() -> Array:
    return np.empty((0, 2), np.int64)


@dataclass(frozen=True, eq=False)
class Backdrop:
    """`edges` holds indices into `vertices`. A vertex of radius 0 only anchors edges."""

    vertices: Array = field(default_factory=lambda: np.empty(0, np.int64))
    points: Array = field(default_factory=lambda: np.empty((0, 2)))
    radii: Array = field(default_factory=lambda: np.empty(0))
    edges: Array = field(default_factory=_no_edges)
    edge_opacity: float = 0.0
    key: str = ""  # a large one has a key, under which the browser keeps it
    shapes: Sequence[Shape] = ()  # one for each vertex
    hidden_edges: Array = field(default_factory=_no_edges)  # drawn only for the vertex under the pointer
    landmarks: Sequence[int] = ()  # indices, in the order in which a map names them


@dataclass(frozen=True, eq=False)
class Scene:
    """A close-up is laid out in pixels within `box`, and grows as a whole with the zoom.

    On a map, marks keep their size on the screen, and the browser finds room for their names. The user's
    zoom stays for as long as `map_key` does.
    """

    dataset: Dataset
    backdrop: Backdrop
    box: Box
    marks: list[Mark] = field(default_factory=list)
    links: list[Links] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    regions: list[Region] = field(default_factory=list)
    legend: list[tuple[str, Symbol]] = field(default_factory=list)
    note: str = ""  # what is left out
    map_key: str = ""
    inset: Inset | None = None
    colouring: Colouring | None = None  # the marks have these colours already, and the backdrop takes them

    @property
    def backdrop_opacity(self) -> float:
        if not self.inset:
            return BACKDROP_OPACITY
        return _FADED_COLOURS_OPACITY if self.colouring else _FADED_OPACITY

    def noting(self, note: str) -> Scene:
        return replace(self, note=f"{self.note} {note}".strip())
