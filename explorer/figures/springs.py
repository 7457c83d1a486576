"""Which vertices of a large connected graph pull one another together, and how hard."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse

from miners.arrays import Array

_LARGEST_MODEST_DEGREE = 300
_HASHES, _HASHES_TO_SORT_BY, _LOOK_ALIKES = 32, 4, 4


class Springs(NamedTuple):
    ends: Array  # a pair of vertices for each
    stiffness: Array
    slack: Array  # the length below which it eases off


def adjacency(size: int, edges: Array) -> sparse.csr_array:
    ends = np.concatenate((edges, edges[:, ::-1]))
    return sparse.csr_array((np.ones(len(ends), np.float32), (ends[:, 0], ends[:, 1])), shape=(size, size))


def springs_of(links: sparse.csr_array, edges: Array) -> Springs:
    """Edges inside a complex pull hardest and edges to hubs least, which parts the complexes.

    A two-sided graph has no triangles to tell its complexes by, and its edges alone give an even mass. So
    the fewer of a vertex's edges lie in triangles, the more it is drawn to vertices with the same partners.
    """
    size, degrees = links.shape[0], np.diff(links.indptr)
    end_degrees, shared = degrees[edges], _shared_neighbours(links, edges)
    stiffness = (0.15 + shared / end_degrees.min(axis=1)) / np.sqrt(end_degrees.prod(axis=1, dtype=float))
    # Evened out by vertex, so that one with only weak edges does not drift off.
    stiffness *= (1 / totals(edges, stiffness, size))[edges].mean(axis=1)
    # Weaker in a dense graph, which would otherwise collapse.
    stiffness *= size / stiffness.sum() / max(degrees.mean() / 10, 1) ** 0.6
    slack = 3 + end_degrees.max(axis=1) / 20  # a hub's neighbours need room around it

    pairs, likeness = _look_alikes(links)
    outside_triangles = totals(edges, shared == 0, size) / degrees
    pull = likeness * outside_triangles[pairs].prod(axis=1)
    return Springs(np.vstack((edges, pairs)), np.r_[stiffness, pull], np.r_[slack, np.full(len(pairs), 3)])


def totals(pairs: Array, values: Array, size: int) -> Array:
    """For each vertex, the sum of the values of the pairs that it is in."""
    return np.bincount(pairs.ravel(), np.repeat(values, 2), size)


def _shared_neighbours(links: sparse.csr_array, edges: Array) -> Array:
    """How many neighbours the ends of each edge share. Hubs say little and cost memory, so are left out."""
    is_modest = sparse.diags_array((np.diff(links.indptr) <= _LARGEST_MODEST_DEGREE).astype(np.float32))
    modest = (is_modest @ links @ is_modest).tocsr()
    pieces = np.array_split(edges, len(edges) // 4000 + 1)
    return np.concatenate([modest[piece[:, 0]].multiply(modest[piece[:, 1]]).sum(axis=1) for piece in pieces])


def _look_alikes(links: sparse.csr_array) -> tuple[Array, Array]:
    """Each vertex paired with a few that have nearly its partners, and how alike each pair is, from 0 to 1.

    By MinHash (Broder 1997), as comparing all pairs takes longer than the whole layout. A partner counts
    for less the more vertices have it.
    """
    size, random = links.shape[0], np.random.default_rng(0)
    rarity = np.log(size / np.diff(links.indptr))
    draws = (random.exponential(size=(_HASHES, size)) / rarity).astype(np.float32)
    hashes = np.array([np.minimum.reduceat(draw[links.indices], links.indptr[:-1]) for draw in draws])
    # Sorted by a few of their hashes, similar vertices end up adjacent, and identical ones always do.
    candidates = np.empty((_HASHES, size), np.int64)
    for turn, beside in enumerate(candidates):
        order = np.lexsort((random.random(size), *np.roll(hashes, turn, axis=0)[:_HASHES_TO_SORT_BY]))
        beside[order] = np.roll(order, 1)
    candidates.sort(axis=0)
    likeness = np.array([(hashes.take(beside, axis=1) == hashes).mean(axis=0) for beside in candidates])
    likeness[1:][candidates[1:] == candidates[:-1]] = 0  # found twice
    best = np.argsort(-likeness, axis=0, kind="stable")[:_LOOK_ALIKES]
    vertices = np.broadcast_to(np.arange(size), best.shape)
    pairs = np.column_stack((vertices.ravel(), candidates[best, vertices].ravel()))
    return pairs, likeness[best, vertices].ravel()
