"""The depth-first itemset tree of COIN.

A node is a connected set of vertices with the items they share, as bits over the root's items. Its level
lists the vertices on its border that hold enough of those items. A child keeps the items of one of them,
and floods over every vertex that holds those.

The visited itemset table needs no rows of its own. A border vertex listed before the chosen one has been
visited with all the items it could share, and so has every vertex below the root. If a flood reaches one,
its table row holds a superset, and the child is dropped.
"""

from typing import Any, NamedTuple

import numpy as np

from miners.arrays import Array
from miners.kernels.bits import copy, count_common, flip_bit, is_subset, select, sort, words_for
from miners.kernels.compiler import helper, inline, kernel, search_kernel, view
from miners.kernels.found import (
    FINISHED,
    OUT_OF_ROOM,
    PAUSED,
    ResultBuffer,
    end_list,
    free_space,
    is_full,
    rank_key,
    vertex_tag,
)

UNSEEN, ON_BORDER, FLOODED, COUNTED = range(4)  # a counted vertex has added its edges to the size
Level = Any  # one record of LEVEL
LEVEL = np.dtype(
    [(name, np.int64) for name in ("next", "end", "border", "listed", "inside", "seen", "edges")]
    + [("tag", np.uint64)]
)


class ItemsetProblem(NamedTuple):
    indptr: Array  # only edges whose ends share enough items
    indices: Array
    item_starts: Array
    items: Array
    roots: Array
    required: Array  # if there are any, the first is the only root, and no vertex counts as below it
    min_items: int
    min_edges: int


class FloodMemory(NamedTuple):
    levels: Array  # `inside` and `seen` are how much of those stacks a node uses
    shared: Array  # the items of each level
    borders: Array  # each level has `listed` vertices here, from its `border` on
    inside: Array
    seen: Array
    state: Array  # by vertex
    slots: Array  # by vertex: 1 + the index of its items in `masks`, if it has one under this root
    slotted: Array
    masks: Array
    item_bits: Array  # by item: 1 + its index among the root's
    root: Array  # the root, the words in a mask, and how many vertices have a slot
    keys: Array


def new_memory(vertices: int, items: int, most_items: int, results: int, room: int) -> FloodMemory:
    def zeros(length: int, kind: type = np.int32) -> Array:
        return np.zeros(length, kind)

    return FloodMemory(
        levels=np.zeros(most_items + 3, LEVEL),
        shared=np.zeros((most_items + 3, most_items // 64 + 1), np.int64),
        borders=zeros(room + 2 * vertices),
        inside=zeros(vertices),
        seen=zeros(vertices),
        state=zeros(vertices, np.uint8),
        slots=zeros(vertices),
        slotted=zeros(vertices),
        masks=zeros(room, np.int64),
        item_bits=zeros(items),
        root=np.array([-1, 0, 0]),
        keys=zeros(results, np.int64),
    )


@kernel
def sharing_arcs(
    indptr: Array, indices: Array, item_starts: Array, items: Array, item_count: int, min_items: int
) -> tuple[Array, Array]:
    """The adjacency lists without the edges whose ends share fewer than `min_items` items."""
    new_indptr, kept = np.zeros(len(indptr), np.int64), np.empty(len(indices), np.int32)
    held, count = np.zeros(item_count, np.uint8), 0
    for vertex in range(len(indptr) - 1):
        own = items[item_starts[vertex] : item_starts[vertex + 1]]
        if len(own) >= min_items:
            for item in own:
                held[item] = 1
            for neighbour in indices[indptr[vertex] : indptr[vertex + 1]]:
                shared = 0
                for item in items[item_starts[neighbour] : item_starts[neighbour + 1]]:
                    shared += held[item]
                kept[count] = neighbour
                count += shared >= min_items
            for item in own:
                held[item] = 0
        new_indptr[vertex + 1] = count
    return new_indptr, kept[:count].copy()


@search_kernel
def search(
    problem: ItemsetProblem, work: FloodMemory, path: Array, found: ResultBuffer, min_key: int, budget: int
) -> tuple[int, int, int]:
    """Search on from `path`, the (next, end) of each open level, for about `budget` nanoseconds.

    Returns how it ended, the depth at which it did, and the number of results.
    """
    levels = work.levels
    levels[0].next, levels[0].end = path[0, 0], path[0, 1]
    depth = count = 0
    retracing, ending = len(path) > 1, FINISHED
    while depth >= 0:
        level, child = levels[depth], levels[depth + 1]
        _retreat(work, child, level)
        if not retracing:
            if level.next >= level.end:
                depth -= 1
                continue
            if budget < 0 or is_full(found):
                ending = PAUSED
                break
            level.next += 1
        is_new, cost = _visit(problem, work, depth, level.next - 1)
        if cost < 0:
            level.next -= 1
            ending, depth = OUT_OF_ROOM, -1 if retracing else depth
            break
        if retracing:
            depth += 1
            child.next, child.end = path[depth, 0], path[depth, 1]
            retracing = depth + 1 < len(path)
            budget += 4 * cost  # so that retracing never takes most of the time
            continue
        budget -= cost
        if is_new:
            depth += 1
            if child.edges >= problem.min_edges and _holds_required(problem, work):
                count += 1
                budget -= _report(problem, work, depth, found, min_key)
    for open_level in range(len(levels) - 1, 0, -1):
        _retreat(work, levels[open_level], levels[open_level - 1])
    return ending, depth, count


@inline
def _retreat(work: FloodMemory, child: Level, level: Level) -> None:
    """Undo the child's flood, if it has not been undone."""
    for index in range(level.inside, child.inside):
        work.state[work.inside[index]] = ON_BORDER
    for index in range(level.seen, child.seen):
        work.state[work.seen[index]] = UNSEEN
    child.inside = child.seen = 0


@view
def _mask(work: FloodMemory, vertex: int) -> Array:
    return work.masks[(work.slots[vertex] - 1) * work.root[1] : work.slots[vertex] * work.root[1]]


@view
def _items_of(problem: ItemsetProblem, vertex: int) -> Array:
    return problem.items[problem.item_starts[vertex] : problem.item_starts[vertex + 1]]


@helper
def _change_root(problem: ItemsetProblem, work: FloodMemory, root: int) -> None:
    if work.root[0] >= 0:
        for item in _items_of(problem, work.root[0]):
            work.item_bits[item] = 0
    for vertex in work.slotted[: work.root[2]]:
        work.slots[vertex] = 0
    own = _items_of(problem, root)
    for index in range(len(own)):
        work.item_bits[own[index]] = index + 1
    work.root[0], work.root[1], work.root[2] = root, words_for(len(own)), 0


@inline
def _give_mask(problem: ItemsetProblem, work: FloodMemory, vertex: int) -> bool:
    """Work out which of the root's items the vertex holds. False if there is no room to."""
    if work.slots[vertex]:
        return True
    if (work.root[2] + 1) * work.root[1] > len(work.masks):
        return False
    work.slotted[work.root[2]] = vertex
    work.root[2] += 1
    work.slots[vertex] = work.root[2]
    mask = _mask(work, vertex)
    mask[:] = 0
    for item in _items_of(problem, vertex):
        if work.item_bits[item]:
            flip_bit(mask, work.item_bits[item] - 1)
    return True


@inline
def _enter(work: FloodMemory, child: Level, vertex: int) -> None:
    work.state[vertex], work.inside[child.inside] = FLOODED, vertex
    child.inside += 1
    child.tag += vertex_tag(vertex)


@helper
def _visit(problem: ItemsetProblem, work: FloodMemory, depth: int, chosen: int) -> tuple[bool, int]:
    """Make the child for a root or a border vertex. Returns whether it is new, and the cost or -1."""
    level, child = work.levels[depth], work.levels[depth + 1]
    child.inside, child.seen, child.edges, child.tag = level.inside, level.seen, level.edges, level.tag
    if depth == 0:
        root = problem.roots[chosen]
        _change_root(problem, work, root)
        if not _give_mask(problem, work, root):
            return False, -1
        copy(_mask(work, root), work.shared[1])
        work.seen[0], child.seen, child.border, child.next, child.end = root, 1, 0, 0, 0
        _enter(work, child, root)
        return _flood(problem, work, level, child, work.shared[1, : work.root[1]])

    border, shared = work.borders[level.border :], work.shared[depth + 1, : work.root[1]]
    size, mask = level.listed, _mask(work, border[chosen])
    child.border, child.next, child.end = level.border + size, 0, 0
    if child.border + len(work.state) > len(work.borders):
        return False, -1
    for w in range(len(shared)):
        shared[w] = work.shared[depth, w] & mask[w]
    for index in range(size):
        vertex = border[index]
        mask = _mask(work, vertex)
        if is_subset(shared, mask):
            if index < chosen or _is_below_root(problem, work, vertex):
                return False, 8 * index
            _enter(work, child, vertex)
        elif count_common(shared, mask) >= problem.min_items:
            work.borders[child.border + child.end] = vertex
            child.end += 1
            child.next += index < chosen
    is_new, cost = _flood(problem, work, level, child, shared)
    return is_new, cost if cost < 0 else cost + 8 * size


@inline
def _is_below_root(problem: ItemsetProblem, work: FloodMemory, vertex: int) -> bool:
    return vertex < work.root[0] and len(problem.required) == 0


@inline
def _flood(
    problem: ItemsetProblem, work: FloodMemory, level: Level, child: Level, shared: Array
) -> tuple[bool, int]:
    """Go on from the vertices that have just entered, over all that hold the shared items."""
    index, cost = level.inside, 50
    while index < child.inside:
        vertex = work.inside[index]
        index += 1
        work.state[vertex] = COUNTED
        for neighbour in problem.indices[problem.indptr[vertex] : problem.indptr[vertex + 1]]:
            child.edges += work.state[neighbour] == COUNTED
            cost += 3
            if work.state[neighbour] != UNSEEN:
                continue
            cost += 20 if work.slots[neighbour] else 100
            if not _give_mask(problem, work, neighbour):
                return False, -1
            work.state[neighbour], work.seen[child.seen] = ON_BORDER, neighbour
            child.seen += 1
            if is_subset(shared, _mask(work, neighbour)):
                if _is_below_root(problem, work, neighbour):
                    return False, cost
                _enter(work, child, neighbour)
            elif count_common(shared, _mask(work, neighbour)) >= problem.min_items:
                work.borders[child.border + child.end] = neighbour
                child.end += 1
    child.listed = child.end
    return True, cost


@inline
def _holds_required(problem: ItemsetProblem, work: FloodMemory) -> bool:
    held = 0
    for vertex in problem.required:
        held += work.state[vertex] == COUNTED
    return held == len(problem.required)


@helper
def _report(problem: ItemsetProblem, work: FloodMemory, depth: int, found: ResultBuffer, min_key: int) -> int:
    node = work.levels[depth]
    key = rank_key(node.edges, node.tag, np.uint64(0))
    if key < min_key:
        return 0
    work.keys[found.lists[0] // 3] = key
    copy(work.inside[: node.inside], free_space(found))
    sort(free_space(found)[: node.inside])
    end_list(found, node.inside)
    end_list(found, 0)
    end_list(
        found, select(work.shared[depth, : work.root[1]], _items_of(problem, work.root[0]), free_space(found))
    )
    return 200 + 40 * node.inside
