"""Seeds: pairs of vertices that share more neighbours than their degrees explain."""

import numpy as np

from miners.arrays import Array
from miners.kernels.communities.evidence import Model, hub_degree_beside
from miners.kernels.compiler import helper, search_kernel

_LEAST_STEPS, _STEPS_PER_LINK = 500, 100  # how many paths of length two are followed from a vertex


@search_kernel
def find_partners(
    model: Model, start: int, stop: int, likeness: Array, touched: Array, partners: Array, budget: int
) -> int:
    """Fill `partners[u - start, shape]` with the vertices most like u, and return the first u not done.

    Shape 0 is one group, where a partner must be a neighbour, and shape 1 is two. `partners` comes filled
    with -1, and `likeness` with 0.
    """
    indptr, indices, surprises, prices = model.indptr, model.indices, model.surprises, model.prices
    for u in range(start, stop):
        degree = indptr[u + 1] - indptr[u]
        count, steps = 0, _LEAST_STEPS + degree * min(4 * degree, _STEPS_PER_LINK)
        most = hub_degree_beside(model, u)  # a hub is like everyone, and has seeds of its own
        for arc in range(indptr[u], indptr[u + 1]):  # hubs come last, and say least
            shared = indices[arc]
            if indptr[shared + 1] - indptr[shared] > most:
                break
            end = min(indptr[shared + 1], indptr[shared] + steps)
            steps -= end - indptr[shared]
            budget -= 8 * (end - indptr[shared])
            for onward in range(indptr[shared], end):
                v = indices[onward]
                if likeness[v, 0] == 0:
                    touched[count] = v
                    count += 1
                both = surprises[arc] + surprises[onward]
                likeness[v, 0] += 1
                likeness[v, 1] += max(both - prices[shared], both / 4)
        for i in range(count):
            v = touched[i]
            if v != u and likeness[v, 0] > 1 and indptr[v + 1] - indptr[v] <= most:
                _offer(partners[u - start, 1], likeness, v)
        if not model.two_sided:
            for arc in range(indptr[u], indptr[u + 1]):
                v = np.int64(indices[arc])
                likeness[v, 1] += surprises[arc]
                if indptr[v + 1] - indptr[v] <= most:
                    _offer(partners[u - start, 0], likeness, v)
            for arc in range(indptr[u], indptr[u + 1]):
                likeness[indices[arc], 1] = 0
        for i in range(count):
            likeness[touched[i], 0] = likeness[touched[i], 1] = 0
        budget -= 100
        if budget < 0:
            return u + 1
    return stop


@helper
def _offer(best: Array, likeness: Array, vertex: int) -> None:
    """Insert a vertex in a short list that is sorted by falling likeness."""
    for i in range(len(best)):
        if best[i] < 0:
            best[i] = vertex
            return
        if likeness[vertex, 1] > likeness[best[i], 1]:
            best[i], vertex = vertex, best[i]
