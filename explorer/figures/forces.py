"""Positions for the vertices of one connected graph, in units of about one vertex's room.

All work is on whole arrays, so that other threads get their turn. Nothing depends on the clock.
The layouts of networkx take tens of seconds or gigabytes at 10,000 vertices.
"""

from __future__ import annotations

import numpy as np
from scipy import fft, sparse
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree

from explorer.figures.springs import Springs, adjacency, springs_of, totals
from miners.arrays import Array

_SMALL, _PIVOTS, _ROUNDS = 120, 24, 220


def positions(size: int, edges: Array) -> Array:
    """Centred on the origin, and wider than tall."""
    if size <= 2:
        return np.array([[-0.6, 0.0], [0.6, 0.0]]) if size == 2 else np.zeros((size, 2))
    links = adjacency(size, edges)
    points = _first_guess(links)
    points = _by_stress(points, links) if size <= _SMALL else _by_forces(points, springs_of(links, edges))
    points = _spread(points - points.mean(axis=0))
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    # Low numbers go left and up, so that a graph is not mirrored when it gains a vertex.
    return np.where(np.arange(size) @ points < 0, -points, points)


def _first_guess(links: sparse.csr_array) -> Array:
    """Pivot MDS (Brandes and Pich 2006): the main axes of the distances to a few vertices."""
    size = links.shape[0]
    pivots = np.random.default_rng(0).permutation(size)[:_PIVOTS]
    squares = np.array([shortest_path(links, "D", unweighted=True, indices=p) for p in pivots]).T ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    points = squares @ np.linalg.eigh(squares.T @ squares)[1][:, -2:]
    points = (points / (points.std() or 1)).clip(-3, 3)  # pivots can land far outside the rest
    return _jittered(np.sqrt(size) / 2 * points, 0.3)


def _jittered(points: Array, scale: float) -> Array:
    """Moved a little at random, as no force can separate two vertices on one spot."""
    return points + np.random.default_rng(0).normal(scale=scale, size=points.shape)


def _by_stress(points: Array, links: sparse.csr_array) -> Array:
    """Stress majorisation (Gansner, Koren and North 2004): distances on paper follow those in the graph."""
    wanted = 1.4 * shortest_path(links, unweighted=True)
    np.fill_diagonal(wanted, np.inf)
    weights = wanted**-2
    solve = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights, hermitian=True)
    for _ in range(20 + 4 * min(len(points), 40)):
        pull = 1 / (wanted * np.linalg.norm(points[:, None] - points, axis=2).clip(1e-6))
        points = solve @ (pull.sum(axis=1, keepdims=True) * points - pull @ points)
    return points


def _by_forces(points: Array, springs: Springs) -> Array:
    """Springs pull, all vertices push one another, and gravity keeps the whole round."""
    size, incidence = len(points), _incidence(springs.ends, len(points))
    to_vertices = (incidence.T * (14 * springs.stiffness)).astype(np.float32).tocsr()
    load = 1 + totals(springs.ends, springs.stiffness, size).astype(np.float32)[:, None]
    points, slack = points.astype(np.float32), springs.slack.astype(np.float32)[:, None]
    mesh, speed = _Mesh(size), np.zeros_like(points)
    for done in np.linspace(0, 1, _ROUNDS).tolist():
        along = incidence @ points
        pull = to_vertices @ (along / (slack + _lengths(along)) ** 0.75)
        speed = 0.8 * speed + 0.25 * (0.3 * mesh.push(points) - pull - 0.2 * points) / load
        longest = 0.1 + (1 - done) ** 2 * size**0.5 / 12
        speed *= np.minimum(1, longest / _lengths(speed))
        points += speed
    low, high = np.quantile(points, [0.005, 0.995], axis=0)
    inner = points.clip(low, high)
    points = inner + 3 * np.tanh((points - inner) / 6)  # pulls in the few outliers, which would set the zoom
    return _loosened(_jittered(points, 0.1), mesh)


def _loosened(points: Array, mesh: _Mesh) -> Array:
    """Let clumps swell until their vertices have room. Parting pairs alone would take hundreds of rounds."""
    for _ in range(10):
        reach = KDTree(points).query(points, k=[9])[0][:, 0]
        room = np.pi * reach**2 / 8  # the area that each vertex has, where 1 is enough
        if room.min() > 0.5:
            break
        # The field spreads an area of 2π around each unit of weight. Room at most doubles in a round.
        points = points + mesh.push(points, np.minimum(room, 1 - room).clip(0)) / (2 * np.pi)
    return points


class _Mesh:
    """The push of all vertices on each, falling with distance: a convolution of their density."""

    def __init__(self, size: int) -> None:
        self._cells = 64 if size < 1500 else 128
        steps = np.fft.fftfreq(2 * self._cells, 1 / (2 * self._cells))
        offsets = np.array(np.meshgrid(steps, steps, indexing="ij"), dtype=np.float32)
        self._kernel = fft.rfft2(offsets / ((offsets**2).sum(axis=0) + 0.5))

    def push(self, points: Array, weights: Array | float = 1.0) -> Array:
        """A vertex's weight goes to the four corners of its cell, and its push comes from the same four."""
        axes = np.ascontiguousarray(points.T)
        cell, side = np.ptp(axes, axis=1).max() / (self._cells - 2), 2 * self._cells
        (right, down), (x, y) = np.modf((axes - axes.min(axis=1, keepdims=True)) / cell)
        corners = np.add.outer([0, 1, side, side + 1], (x * side + y).astype(np.int64))
        shares = np.array([(1 - right) * (1 - down), (1 - right) * down, right * (1 - down), right * down])
        density = np.bincount(corners.ravel(), (shares * weights).ravel(), self._cells * side)
        # One axis at a time, as half of the rows are padding: empty going in, and unread coming out.
        spectrum = fft.fft(fft.rfft(density.astype(np.float32).reshape(-1, side)), side, axis=0)
        field = fft.irfft(fft.ifft(spectrum * self._kernel, axis=1, overwrite_x=True)[:, : self._cells])
        return np.column_stack([(axis.take(corners) * shares).sum(axis=0) for axis in field]) / cell


def _spread(points: Array) -> Array:
    """Part the vertices that overlap."""
    for _ in range(40):
        pairs = KDTree(points).query_pairs(0.8, output_type="ndarray")
        if not len(pairs):
            break
        incidence = _incidence(pairs, len(points))
        apart = incidence @ points
        shift = incidence.T @ (apart * (0.9 / _lengths(apart) - 1) / 2)
        points = points + shift / _lengths(shift).clip(0.5) / 2
    return points


def _incidence(pairs: Array, size: int) -> sparse.csr_array:
    """Turns points into the vector across each pair. Its transpose sums such vectors for each vertex."""
    signs = np.tile(np.array([1, -1], np.float32), len(pairs))
    return sparse.csr_array((signs, pairs.ravel(), 2 * np.arange(len(pairs) + 1)), shape=(len(pairs), size))


def _lengths(vectors: Array) -> Array:
    """As a column, and never 0. Several times as fast as NumPy's norm or hypot."""
    return np.sqrt(vectors[:, :1] ** 2 + vectors[:, 1:] ** 2 + 1e-18)
