"""The null model that keeps every degree, and what each link and member is worth under it."""

from __future__ import annotations

import math
from functools import cache

import numpy as np

from miners.arrays import Array, offsets, sorted_with_order
from miners.graph import Graph
from miners.kernels.communities.evidence import Model

_FITTING_ROUNDS, _FITTING_TOLERANCE = 200, 1e-7
_LOWEST_CONFIDENCE = 0.1  # the factor on the odds of the weakest link; the strongest has 1.9
_HUB_FACTOR = 4  # beyond this many times the mean degree, a vertex gets no cheaper
_HUB_DEGREE = 256  # beyond that and this, a vertex is costly to read
_ONE_SIDED_PRICE = 1.5  # chance has more shapes to try there. Without it, one shuffle in 30 gives a result
_GRID = 1 << 20


def build_model(graph: Graph) -> tuple[Model, Array]:
    """The model, and the graph's number of each of its vertices.

    Vertices go by degree and then by name, so that nothing depends on the order of the input. Those
    without links come last, and change nothing either.
    """
    size = graph.vertex_count
    sides = np.arange(size) >= (size if graph.row_count is None else graph.row_count)
    names = list(map(str, graph.names))
    by_name = np.array(sorted(range(size), key=names.__getitem__), dtype=np.int64)
    order = by_name[np.argsort(np.where(graph.degrees, graph.degrees, size)[by_name], kind="stable")]
    number = np.argsort(order)
    degrees, sides = graph.degrees[order], sides[order].astype(np.int64)
    arcs, origins = sorted_with_order(np.repeat(number, graph.degrees) * size + number[graph.indices])
    indices = (arcs % max(size, 1)).astype(np.int32)
    fitness = _fitness(degrees, sides, graph.two_sided)
    surprises = np.log1p(1 / (np.repeat(fitness, degrees) * fitness[indices]))
    if (ranks := _confidence_ranks(graph)) is not None:
        surprises += np.log(_LOWEST_CONFIDENCE + 2 * (1 - _LOWEST_CONFIDENCE) * ranks[origins])
    base_price = 0.0 if graph.two_sided else _ONE_SIDED_PRICE
    worths = _on_grid(surprises), _on_grid(_prices(degrees, sides)), base_price
    hub_degree = max(_HUB_DEGREE, _HUB_FACTOR * len(indices) // max(int(np.count_nonzero(degrees)), 1))
    return Model(offsets(degrees), indices, *worths, _log_factorials(), graph.two_sided, hub_degree), order


def _fitness(degrees: Array, sides: Array, two_sided: bool) -> Array:
    """An x for each vertex, such that odds of x(u) x(v) for each link give every vertex its degree.

    This is the binary configuration model (see Vallarano et al. 2021). Equal degrees share one unknown.
    """
    linked, result = degrees > 0, np.ones(len(degrees))
    if not linked.any():
        return result
    kinds, kind_of, counts = np.unique((2 * degrees + sides)[linked], return_inverse=True, return_counts=True)
    wanted, side = np.divmod(kinds, 2)
    partners = (side[:, None] != side) * counts if two_sided else counts - np.eye(len(kinds))
    wanted_odds = wanted / np.maximum(partners.sum(axis=1) - wanted, 1e-9)
    x = wanted / math.sqrt(degrees.sum() / (2 if two_sided else 1))
    for _ in range(_FITTING_ROUNDS):
        absent = partners / (1 + np.outer(x, x))
        error = wanted_odds * absent.sum(axis=1) / (x * (absent * x).sum(axis=1))
        x *= np.sqrt(error)  # half the step, as the other end of each link moves too
        if np.abs(error - 1).max() < _FITTING_TOLERANCE:
            break
    result[linked] = x[kind_of]
    return result


def _prices(degrees: Array, sides: Array) -> Array:
    """-log of the chance to draw each vertex from its side, by degree. A single link never pays for that."""
    arcs, vertices = (np.maximum(np.bincount(sides, each), 1)[sides] for each in (degrees, degrees > 0))
    return np.log(np.maximum(arcs / np.maximum(degrees, 1), vertices / _HUB_FACTOR))


def _confidence_ranks(graph: Graph) -> Array | None:
    """For each arc, from 0 to 1: by its number of layers, then by its score. Ties share their middle."""
    ranks = None
    if graph.weights is not None:
        ranks, known = np.full(len(graph.indices), 0.5), ~np.isnan(graph.weights)
        ranks[known] = _ranks(graph.weights[known])
    if graph.layer_bits is not None:
        layers = np.bitwise_count(graph.layer_bits.view(np.uint64)).sum(axis=1)
        ranks = _ranks(layers if ranks is None else layers + ranks)
    return ranks


def _ranks(values: Array) -> Array:
    _, value_of, counts = np.unique(values, return_inverse=True, return_counts=True)
    return ((np.cumsum(counts) - counts / 2) / max(len(values), 1))[value_of]


def _on_grid(values: Array) -> Array:
    """Sums of such numbers are exact, and so the same in any order."""
    return np.round(values * _GRID) / _GRID


@cache
def _log_factorials() -> Array:
    return np.array([math.lgamma(n + 1) for n in range(1 << 16)])
