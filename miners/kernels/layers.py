"""Subgraphs of a layered graph."""

import numpy as np

from miners.arrays import Array
from miners.kernels.compiler import kernel


@kernel
def arcs_in_layer(layer_bits: Array, arcs: Array, layer: int) -> Array:
    kept, count = np.empty(len(arcs), np.int32), 0
    for arc in arcs:
        kept[count] = arc
        count += (layer_bits[arc, layer >> 6] >> (layer & 63)) & 1
    return kept[:count]


@kernel
def arcs_near_gaps(
    arc_sources: Array, indices: Array, layer_bits: Array, arcs: Array, excluded: Array, size: int
) -> Array:
    """Those of `arcs` that can be in a biclique which none of the `excluded` layers holds; written over them.

    Such a biclique has an edge that the layer lacks, and each of its vertices is adjacent to an end of it.
    """
    alive = np.ones(size, np.bool_)
    for w in range(len(excluded)):
        gaps_at, gaps_near = np.zeros(size, np.int64), np.zeros(size, np.int64)
        for arc in arcs:
            gaps_at[arc_sources[arc]] |= ~layer_bits[arc, w]
        for arc in arcs:
            gaps_near[indices[arc]] |= gaps_at[arc_sources[arc]]
        for vertex in range(size):
            alive[vertex] &= gaps_near[vertex] & excluded[w] == excluded[w]
    count = 0
    for arc in arcs:
        arcs[count] = arc
        count += alive[arc_sources[arc]] & alive[indices[arc]]
    return arcs[:count]


@kernel
def common_layers(layer_bits: Array, arcs: Array) -> Array:
    """The layers that have every one of these arcs, as bits."""
    common = np.full(layer_bits.shape[1], -1, np.int64)
    for arc in arcs:
        for w in range(len(common)):
            common[w] &= layer_bits[arc, w]
    return common
