"""Peeling a graph down to the vertices that have enough neighbours.

A subgraph is given as `arcs`: rising indexes in the graph's `indices`, with both directions of each edge.
"""

import numpy as np

from miners.arrays import Array
from miners.kernels.bits import prefetch
from miners.kernels.compiler import kernel
from miners.kernels.found import vertex_tag


@kernel
def core_arcs(arc_sources: Array, indices: Array, arcs: Array, min_degree: Array) -> Array:
    """The largest part of the subgraph in which each vertex v has `min_degree[v]` neighbours or more.

    It is written over `arcs`.
    """
    size = len(min_degree)
    degrees, starts = arc_degrees(arc_sources, arcs, size), np.zeros(size + 1, np.int32)
    doomed, count = np.empty(size, np.int32), 0
    for vertex in range(size):
        starts[vertex + 1] = starts[vertex] + degrees[vertex]
        if 0 < degrees[vertex] < min_degree[vertex]:
            doomed[count] = vertex
            count += 1
    while count:
        count -= 1
        vertex = doomed[count]
        for index in range(starts[vertex], starts[vertex + 1]):
            neighbour = indices[arcs[index]]
            degrees[neighbour] -= 1
            if degrees[neighbour] == min_degree[neighbour] - 1:
                doomed[count] = neighbour
                count += 1
    alive = np.empty(size, np.bool_)
    for vertex in range(size):
        alive[vertex] = degrees[vertex] >= min_degree[vertex]
    for arc in arcs:
        arcs[count] = arc
        count += alive[arc_sources[arc]] & alive[indices[arc]]
    return arcs[:count]


@kernel
def arc_degrees(arc_sources: Array, arcs: Array, size: int) -> Array:
    degrees = np.zeros(size, np.int32)
    for arc in arcs:
        degrees[arc_sources[arc]] += 1
    return degrees


@kernel
def renumber(
    indices: Array, arcs: Array, starts: Array, order: Array, new_starts: Array, lists: Array
) -> None:
    """Fill `lists` with the subgraph's sorted adjacency lists once vertex `order[i]` is called i.

    `starts` and `new_starts` say where each vertex's list begins, before and after.
    """
    positions = np.empty(len(starts), np.uint32)
    for number in range(len(order)):
        positions[order[number]] = new_starts[number]
    for number in range(len(order)):
        if number + 8 < len(order):
            prefetch(arcs, starts[order[number + 8]])
            prefetch(indices, arcs[starts[order[number + 4]]])
            for arc in arcs[starts[order[number + 1]] : starts[order[number + 1] + 1]][:16]:
                prefetch(lists, positions[indices[arc]])
        for arc in arcs[starts[order[number]] : starts[order[number] + 1]]:
            lists[positions[indices[arc]]] = number
            positions[indices[arc]] += 1


@kernel
def vertex_tags(vertices: Array) -> Array:
    tags = np.empty(len(vertices), np.uint64)
    for index in range(len(vertices)):
        tags[index] = vertex_tag(vertices[index])
    return tags
