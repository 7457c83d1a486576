"""An itemset-sharing subgraph as a small network of its own."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import numpy as np

from explorer.figures import neighbours
from explorer.figures.highlights import Highlight, Member
from explorer.figures.layout import closest_outsiders, edges_among, packed_positions
from explorer.figures.links import legend_of, links_across
from explorer.figures.scene import Backdrop, Mark, Scene, Text
from explorer.figures.style import NEIGHBOUR, shortened, text_width

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from miners import Graph
    from miners.arrays import Array

_MOST_MEMBERS, _MOST_OUTSIDERS, _ROOMY_COUNT = 400, 6, 36
_SMALLEST_FONT = 12
_MARGINS, _LONGEST_UNIT, _WIDEST_NAME = np.array([50, 30]), 90, 120
_BEARINGS = np.array([(np.cos(turn), np.sin(turn)) for turn in np.arange(24) * np.pi / 12])
_ANCHORS = _BEARINGS / np.abs(_BEARINGS).max(axis=1, keepdims=True)  # on the outline of a name's box
_SLANT = np.abs(_BEARINGS).min(axis=1)


def small_network(
    dataset: Dataset, highlight: Highlight, width: float, height: float, alone: bool = False
) -> Scene:
    """With `alone`, no neighbours stand around it."""
    graph, (own, near) = dataset.graph, highlight.groups
    inner = _connected_part(graph, np.array(own.vertices))
    beside = [v for v in near.vertices if np.isin(graph.neighbours(v), inner).any()]
    members: list[Member] = [(v, own) for v in inner.tolist()] + [(v, near) for v in beside]
    outsiders = closest_outsiders(graph, inner, _ROOMY_COUNT)
    room = 0 if alone else int(np.clip(_ROOMY_COUNT - len(members), 0, _MOST_OUTSIDERS))
    outsiders = outsiders[~np.isin(outsiders, beside)][:room]
    vertices = np.concatenate(([vertex for vertex, _ in members], outsiders)).astype(np.int64)
    edges = edges_among(graph, vertices)
    edges = edges[edges.min(axis=1) < len(inner)]
    # In order of number, so that vertices keep to their places when a neighbour becomes a member.
    by_number = np.sort(vertices)
    points = packed_positions(len(vertices), edges_among(graph, by_number))[
        np.searchsorted(by_number, vertices)
    ]
    points = _fitted(points, np.array([width, height]))

    radius = float(np.clip(44 / np.sqrt(len(vertices)), 3, 10))
    font = float(np.clip(17 - len(vertices) / 8, _SMALLEST_FONT, 16))
    radii = np.where(np.arange(len(vertices)) < len(members), radius, 4)
    marks = [
        Mark(v, x, y, radius, g.symbol)
        for (v, g), (x, y) in zip(members, points.tolist(), strict=False)
        if g.symbol
    ]
    links = links_across(graph, highlight, members, None)
    names = NamePlacer(points, radii, edges, width, height)
    texts = []
    for index, vertex in enumerate(vertices.tolist()):
        size = font if index < len(members) else max(font - 2.5, _SMALLEST_FONT)
        name = shortened(dataset.network.names[vertex], _WIDEST_NAME, size)
        if spot := names.room_for(index, text_width(name, size), size):
            tone: Literal["plain", "faint"] = "plain" if index < len(inner) else "faint"
            mark, dot = (index, None) if index < len(members) else (None, vertex)
            texts.append(Text(name, *spot, size, "center", tone, mark, vertex=dot))

    notes = []
    if len(inner) < len(own.vertices):
        notes.append(f"Shows {len(inner):,} of {len(own.vertices):,} members.")
    if unnamed := len(inner) - sum(text.tone == "plain" for text in texts):
        notes.append(f"Names without room: {unnamed:,}.")
    radii[: len(members)] = 0
    outward = edges[edges.max(axis=1) >= len(members)]
    backdrop = Backdrop(
        vertices,
        points,
        radii,
        outward,
        0.8 if len(outward) < 20 else 0.5,
        shapes=[NEIGHBOUR.shape] * len(vertices),
    )
    legend = legend_of(members, links) + ([("Neighbour", NEIGHBOUR)] if len(outsiders) else [])
    scene = Scene(dataset, backdrop, (0, 0, width, height), marks, links, texts, legend=legend)
    return scene.noting(" ".join(notes)).noting(neighbours.left_out(graph, highlight, len(outsiders), None))


def _connected_part(graph: Graph, vertices: Array) -> Array:
    """All of them if they are few, or else those nearest to the hub. The best connected come first."""
    from scipy.sparse.csgraph import breadth_first_order

    from explorer.figures.springs import adjacency

    edges = edges_among(graph, vertices)
    degrees = np.bincount(edges.ravel(), minlength=len(vertices))
    near = breadth_first_order(adjacency(len(vertices), edges), int(degrees.argmax()))[0][:_MOST_MEMBERS]
    return vertices[near[np.argsort(-degrees[near], kind="stable")]]


def _fitted(points: Array, size: Array) -> Array:
    """Stretched to fill the box, though by at most twice as much one way as the other."""
    scales = np.minimum((size - 2 * _MARGINS) / np.ptp(points, axis=0).clip(1e-6), _LONGEST_UNIT)
    centred = points - (points.min(axis=0) + points.max(axis=0)) / 2
    return centred * np.minimum(scales, 2 * scales.min()) + size / 2


class NamePlacer:
    """Finds each name a place beside its vertex that is clear of others, and of most edges."""

    def __init__(self, points: Array, radii: Array, edges: Array, width: float, height: float) -> None:
        self._points, self._radii, self._size = points, radii, np.array([width, height])
        self._centres, self._halves = points, np.column_stack((radii, radii))
        along = np.linspace(0, 1, 14)[:, None, None]
        self._on_edges = (points[edges[:2000, 0]] * along + points[edges[:2000, 1]] * (1 - along)).reshape(
            -1, 2
        )

    def room_for(self, index: int, width: float, size: float, gap: float = 2) -> tuple[float, float] | None:
        half = np.array([width / 2 + 1, size / 2 + 1])
        spots = self._points[index] + _BEARINGS * (self._radii[index] + gap) + _ANCHORS * half
        clash = (np.abs(spots[:, None] - self._centres) < self._halves + half).all(axis=2)
        clash[:, index] = False
        free = (
            ~clash.any(axis=1)
            & (spots >= half + 4).all(axis=1)
            & (spots + half + 4 <= self._size).all(axis=1)
        )
        if not free.any():
            return None
        crossings = (np.abs(spots[:, None] - self._on_edges) < half + 2).all(axis=2).sum(axis=1)
        best = spots[np.argmin(np.where(free, crossings + _SLANT, np.inf))]
        self._centres, self._halves = np.vstack((self._centres, best)), np.vstack((self._halves, half))
        return float(best[0]), float(best[1])
