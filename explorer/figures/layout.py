"""Where each vertex lies in the whole network."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from miners import Graph, Pattern
from miners.arrays import Array, offsets

MOST_VERTICES, MOST_EDGES = 12_000, 60_000
UNIT = 20  # one vertex's room on a large map
_MOST_AROUND_RESULTS = 2_500
_ASPECT, _PADDING = 1.35, 1.6
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


@dataclass(frozen=True, eq=False)
class Layout:
    """`points[i]` is where `vertices[i]` lies. They are sorted, and `edges` holds indices into them."""

    vertices: Array
    points: Array
    edges: Array
    note: str  # what is left out

    @cached_property
    def key(self) -> str:
        return hashlib.sha256(self.positions_key.encode() + self.edges.tobytes()).hexdigest()[:16]

    @cached_property
    def positions_key(self) -> str:
        return hashlib.sha256(self.vertices.tobytes() + self.points.tobytes()).hexdigest()[:16]

    def covers(self, pattern: Pattern) -> bool:
        return bool(np.isin(pattern.vertex_numbers, self.vertices, kind="table").all())


def is_large(graph: Graph) -> bool:
    """Whether only results and their surroundings are drawn.

    Parameters
    ----------
    graph
        The network.

    Returns
    -------
    True if it has too many vertices or edges to draw whole.

    Examples
    --------
    >>> import explorer
    >>> dataset = explorer.read("example_bicliques").dataset
    >>> is_large(dataset.graph)
    False
    """
    return graph.vertex_count > MOST_VERTICES or graph.edge_count > MOST_EDGES


def lay_out(graph: Graph, results: Iterable[Pattern] = ()) -> Layout:
    """Position the vertices. The same input gives the same layout. A large one takes seconds.

    Parameters
    ----------
    graph
        The network.
    results
        They matter only if the graph `is_large`. The earlier ones are drawn first.

    Returns
    -------
    A `Layout`.

    Examples
    --------
    >>> import explorer
    >>> dataset = explorer.read("example_bicliques").dataset
    >>> len(lay_out(dataset.graph).vertices)
    8
    """
    vertices = _surroundings(graph, results) if is_large(graph) else np.arange(graph.vertex_count)
    edges, note = edges_among(graph, vertices), ""
    if len(edges) > MOST_EDGES:
        edges = edges[np.sort(np.random.default_rng(0).choice(len(edges), MOST_EDGES, replace=False))]
    if is_large(graph):
        note = (
            f"Results and surroundings only: {len(vertices):,} of {graph.vertex_count:,} members, "
            f"{len(edges):,} of {graph.edge_count:,} links."
        )
    unit = UNIT * np.clip(np.sqrt(200 / max(len(vertices), 1)), 1, 2.2)  # a small graph can afford more room
    points = (packed_positions(len(vertices), edges) * unit).round()  # vis-network drops fractions
    return Layout(vertices, points, edges, note)


def positions_of_all(graph: Graph, results: Iterable[Pattern] = ()) -> Array:
    """A point for every vertex. Those that `lay_out` leaves out stand in a spiral around the others."""
    layout, points = lay_out(graph, results), np.zeros((graph.vertex_count, 2))
    if len(layout.vertices):
        points[layout.vertices] = layout.points - layout.points.mean(axis=0)
    rest = np.setdiff1d(np.arange(graph.vertex_count), layout.vertices)
    rest, turns = rest[np.argsort(-graph.degrees[rest], kind="stable")], np.arange(len(rest))
    inner = np.linalg.norm(points, axis=1).max(initial=0) + 2 * UNIT
    radii, angles = np.sqrt(inner**2 + turns * UNIT**2 / np.pi), turns * _GOLDEN_ANGLE
    points[rest] = radii[:, None] * np.column_stack((np.cos(angles), np.sin(angles)))
    return points


def edges_among(graph: Graph, vertices: Array, layer: int | None = None) -> Array:
    """As pairs of indices into `vertices`."""
    index = np.full(graph.vertex_count, -1)
    index[vertices] = np.arange(len(vertices))
    ends = index[np.column_stack(graph.edges(layer))]
    return ends[(ends >= 0).all(axis=1)]


def closest_outsiders(graph: Graph, vertices: Array, most: int) -> Array:
    """The other vertices with the most links to these."""
    around = np.concatenate([np.empty(0, np.int32), *map(graph.neighbours, vertices)])
    outsiders, counts = np.unique(around[~np.isin(around, vertices)], return_counts=True)
    return outsiders[np.argsort(-counts, kind="stable")[: max(most, 0)]]


def packed_positions(size: int, edges: Array) -> Array:
    """The largest component on the left, and the others by falling size in columns beside it."""
    points = np.zeros((size, 2))
    parts = list(_components(size, edges))
    if not parts:
        return points
    extents = np.array([np.ptp(shape, axis=0) + _PADDING for _, shape in parts])
    lowest = max(extents[:, 1].max(), np.sqrt(extents.prod(axis=1).sum() / _ASPECT) * 0.95)
    # A few wide components fill the panel, which is about square, better one above the other.
    packings = (
        _corners(extents, lowest * stretch, share) for stretch, share in ((1, 1 / 3), (1.5, 0), (2.1, 0))
    )
    corners = min(packings, key=lambda each: (each + extents).max())
    for (members, shape), corner in zip(parts, corners, strict=True):
        points[members] = shape - shape.min(axis=0) + corner
    return points


def _corners(extents: Array, height: float, least_share: float) -> Array:
    """Where these boxes start, in columns of this height of whose width each takes `least_share` or more."""
    corners = np.zeros_like(extents)
    left = top = column_width = 0.0
    for part in np.argsort(-extents[:, 0], kind="stable"):
        wide, tall = extents[part]
        if top + tall > height + 1e-6 or wide < column_width * least_share:
            left, top, column_width = left + column_width, 0.0, 0.0
        column_width = max(column_width, wide)
        alone = tall > 0.75 * height
        corners[part] = left + (column_width - wide) / 2, (height - tall) / 2 if alone and not top else top
        top = height if alone else top + tall
    return corners


def _components(size: int, edges: Array) -> Iterator[tuple[Array, Array]]:
    """The vertices of each, and their positions."""
    from scipy.sparse.csgraph import connected_components

    from explorer.figures.forces import positions
    from explorer.figures.springs import adjacency

    count, part_of = connected_components(adjacency(size, edges))
    order, starts = np.argsort(part_of, kind="stable"), offsets(np.bincount(part_of))
    index = np.argsort(order) - starts[part_of]
    edges = edges[np.argsort(part_of[edges[:, 0]], kind="stable")]
    edge_starts = offsets(np.bincount(part_of[edges[:, 0]], minlength=count))
    known: dict[bytes, Array] = {}  # most small components have the same few shapes
    for part in range(count):
        members = order[starts[part] : starts[part + 1]]
        own = index[edges[edge_starts[part] : edge_starts[part + 1]]]
        if own.tobytes() not in known:
            known[own.tobytes()] = positions(len(members), own)
        yield members, known[own.tobytes()]


def _surroundings(graph: Graph, results: Iterable[Pattern]) -> Array:
    chosen: dict[int, None] = {}
    for result in results:
        if len(chosen) >= _MOST_AROUND_RESULTS:
            break
        hubs_first = sorted(result.vertex_numbers, key=lambda vertex: -graph.degrees[vertex])
        chosen |= dict.fromkeys(hubs_first[:_MOST_AROUND_RESULTS])
    members = np.array(list(chosen), dtype=np.int64)
    return np.union1d(members, closest_outsiders(graph, members, _MOST_AROUND_RESULTS - len(members)))
