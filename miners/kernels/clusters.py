"""The two loops of cluster and threshold: hashing rows, and counting neighbours."""

import numpy as np

from miners.arrays import Array
from miners.kernels.bits import intersect
from miners.kernels.compiler import kernel


@kernel
def band_signatures(indptr: Array, indices: Array, rows: Array, hashes: Array) -> Array:
    """One number for each row, equal for rows whose least neighbour is the same under each of `hashes`."""
    signatures = np.zeros(len(rows), np.uint64)
    for values in hashes:
        for index in range(len(rows)):
            least = np.uint64(0xFFFFFFFFFFFFFFFF)
            for neighbour in indices[indptr[rows[index]] : indptr[rows[index] + 1]]:
                least = min(least, values[neighbour])
            signatures[index] = signatures[index] * np.uint64(0x9E3779B97F4A7C15) + least
    return signatures


@kernel
def degrees_into(indptr: Array, indices: Array, cluster: Array, tally: Array) -> tuple[Array, Array]:
    """Every neighbour of the cluster, and its degree into it. `tally` is zero before and after."""
    arcs = 0
    for vertex in cluster:
        arcs += indptr[vertex + 1] - indptr[vertex]
    neighbours, count = np.empty(arcs + 1, np.int32), 0
    for vertex in cluster:
        for neighbour in indices[indptr[vertex] : indptr[vertex + 1]]:
            neighbours[count] = neighbour
            count += tally[neighbour] == 0
            tally[neighbour] += 1
    degrees = np.empty(count, np.int32)
    for index in range(count):
        degrees[index], tally[neighbours[index]] = tally[neighbours[index]], 0
    return neighbours[:count], degrees


@kernel
def common_neighbours(indptr: Array, indices: Array, vertices: Array) -> Array:
    fewest = vertices[0]
    for vertex in vertices:
        if indptr[vertex + 1] - indptr[vertex] < indptr[fewest + 1] - indptr[fewest]:
            fewest = vertex
    common = indices[indptr[fewest] : indptr[fewest + 1]].copy()
    for vertex in vertices:
        common = common[: intersect(common, indices[indptr[vertex] : indptr[vertex + 1]])]
    return common
