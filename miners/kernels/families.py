"""Grouping ranked results into families of near-duplicates."""

from typing import NamedTuple

import numpy as np

from miners.arrays import Array
from miners.kernels.bits import flip_bit, popcount, sort
from miners.kernels.compiler import inline, search_kernel

_LOW_HALF = 0xFFFFFFFF


class Founders(NamedTuple):
    """Each founder's vertices as the non-zero words of a bitset, and for each vertex its founders."""

    sizes: Array
    starts: Array  # in `positions` and `words`
    positions: Array
    words: Array
    heads: Array  # by vertex: the first of a linked list, or 0
    lengths: Array
    links: Array
    linked: Array


def assign_families(
    order: Array, ends: Array, members: Array, vertex_count: int, overlap: float, limit: int, allowance: Array
) -> Array:
    """The family of each result of a batch, in `order`; -1 if it would found one after the first `limit`.

    A result joins the best founder with which its Jaccard index is above `overlap`, or else founds a family.
    After `allowance[0]` comparisons, which another thread may lower, the rest get -1 too.
    """
    most = min(limit, len(order)) + 1

    def zeros(length: int, kind: type = np.int64) -> Array:
        return np.zeros(length, kind)

    room = len(members) + 1
    founders = Founders(
        sizes=zeros(most),
        starts=zeros(most),
        positions=zeros(room, np.uint32),
        words=zeros(room),
        heads=zeros(vertex_count),
        lengths=zeros(vertex_count),
        links=zeros(room, np.uint32),
        linked=zeros(room, np.uint32),
    )
    family, scratch = (
        np.full(len(order), -1, np.int64),
        (zeros(vertex_count // 64 + 1), zeros(vertex_count), zeros(most)),
    )
    _assign(order, ends, members, overlap, limit, allowance, founders, *scratch, family)
    return family


@search_kernel
def _assign(
    order: Array,
    ends: Array,
    members: Array,
    overlap: float,
    limit: int,
    allowance: Array,
    founders: Founders,
    held: Array,
    probes: Array,
    last_tried: Array,
    family: Array,
) -> None:
    founded = links = compared = 0
    for index in range(len(order)):
        if compared > allowance[0]:
            return
        vertices = members[ends[3 * order[index]] : ends[3 * order[index] + 2]]
        size, best = len(vertices), 0
        for vertex in vertices:
            flip_bit(held, vertex)
        if founded <= 8 * size:
            while best < founded and not _is_related(founders, best, held, size, overlap):
                best += 1
            compared += best
        else:
            # A relative has more than `overlap` of these vertices, so it has one of the rarest few.
            for i in range(size):
                probes[i] = founders.lengths[vertices[i]] << 32 | vertices[i]
            sort(probes[:size])
            best = founded
            for probe in probes[: min(size, size - int(overlap * size) + 1)]:
                link = founders.heads[probe & _LOW_HALF]
                while link:
                    other, link = founders.linked[link], founders.links[link]
                    compared += 1
                    if other < best and last_tried[other] != index:
                        last_tried[other] = index
                        best = other if _is_related(founders, other, held, size, overlap) else best
        family[index] = best if best < limit else -1
        if best == founded < limit:
            _found_family(founders, founded, vertices, held, links)
            founded, links = founded + 1, links + size
        for vertex in vertices:
            held[vertex >> 6] = 0


@inline
def _is_related(founders: Founders, founder: int, held: Array, size: int, overlap: float) -> bool:
    other_size, shared = founders.sizes[founder], 0
    if min(size, other_size) / max(size, other_size) <= overlap:
        return False
    start, stop = founders.starts[founder], founders.starts[founder + 1]
    positions, words = founders.positions[start:stop], founders.words[start:stop]
    for i in range(len(words)):
        shared += popcount(held[positions[i]] & words[i])
    return shared / (size + other_size - shared) > overlap


@inline
def _found_family(founders: Founders, founder: int, vertices: Array, held: Array, link: int) -> None:
    top = founders.starts[founder]
    for vertex in vertices:
        link += 1
        founders.links[link], founders.linked[link] = founders.heads[vertex], founder
        founders.heads[vertex] = link
        founders.lengths[vertex] += 1
        if held[vertex >> 6]:
            founders.positions[top], founders.words[top] = vertex >> 6, held[vertex >> 6]
            held[vertex >> 6] = 0
            top += 1
    founders.sizes[founder], founders.starts[founder + 1] = len(vertices), top
