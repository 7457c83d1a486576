"""Growing a seed: members join and leave until no single move raises the evidence."""

from typing import NamedTuple

import numpy as np

from miners.arrays import Array
from miners.kernels.communities.evidence import Model, pair_count, shape_price
from miners.kernels.compiler import helper, search_kernel

UNSEEN, OUTSIDE = -2, -1  # otherwise a vertex is in group 0 or 1
_NEVER = -1e300
_LEAST_GAIN = 1e-6  # above any rounding error, so that moves cannot go in a circle
_ALONG = 0.7  # moves that gain this share of the best one's gain are made along with it
_RESULTS_AT_ONCE = 1 << 13

BLOCK = np.dtype(
    [
        ("sizes", np.int64, 2),
        ("two_groups", np.int64),
        ("edges", np.int64),
        ("touched", np.int64),
        ("steps", np.int64),
        ("worth", np.float64),  # the surprises of the links, less the prices of the members
        ("evidence", np.float64),
    ]
)
VERTEX = np.dtype(
    [("surprise", np.float64, 2), ("links", np.int32, 2), ("group", np.int32), ("gain", np.float32)]
)


class Limits(NamedTuple):
    min_density: float
    min_evidence: float
    hub_degree: int


class GrowthSpace(NamedTuple):
    """One thread's memory. Kernels leave `vertices` and `likeness` as they found them."""

    blocks: Array
    vertices: Array
    touched: Array
    evidences: Array
    ends: Array
    members: Array
    likeness: Array


def new_growth_space(vertex_count: int) -> GrowthSpace:
    vertices = np.zeros(vertex_count, VERTEX)
    vertices["group"] = UNSEEN
    return GrowthSpace(
        blocks=np.zeros(1, BLOCK),
        vertices=vertices,
        touched=np.empty(vertex_count, np.int64),
        evidences=np.empty(_RESULTS_AT_ONCE),
        ends=np.zeros(2 * _RESULTS_AT_ONCE + 1, np.int64),
        members=np.empty(16 * _RESULTS_AT_ONCE + vertex_count, np.int32),
        likeness=np.zeros((vertex_count, 2)),
    )


@search_kernel
def grow_seeds(
    model: Model, limits: Limits, seeds: Array, space: GrowthSpace, budget: int
) -> tuple[int, int]:
    """Grow each seed (vertex, partner, shape), and return how many were done and how many gave a result.

    Result i has `evidences[i]`, and its group g is `members[ends[2 * i + g] : ends[2 * i + g + 1]]`.
    """
    block, vertices, touched, found = space.blocks[0], space.vertices, space.touched, 0
    evidences, ends, members = space.evidences, space.ends, space.members
    block.steps = 0
    for seed in range(len(seeds)):
        block.sizes[0] = block.sizes[1] = block.edges = 0
        block.two_groups, block.worth, block.touched = seeds[seed, 2], 0.0, 2
        for i in range(2):
            touched[i] = seeds[seed, i]
            vertices[touched[i]].group = OUTSIDE
        for i in range(2):
            _move(model, block, vertices, touched, touched[i], 0)
        while _improve(model, limits, block, vertices, touched):
            pass
        is_result = not _is_too_small(block) and block.evidence >= limits.min_evidence
        first = ends[2 * found]
        second = first + block.sizes[0]
        for i in range(block.touched):
            state = vertices[touched[i]]
            if state.group == 0:
                members[first] = touched[i]
                first += 1
            elif state.group == 1:
                members[second] = touched[i]
                second += 1
            state.group = UNSEEN
            state.links[0] = state.links[1] = 0
            state.surprise[0] = state.surprise[1] = 0.0
        if is_result:
            evidences[found], ends[2 * found + 1], ends[2 * found + 2] = block.evidence, first, second
            found += 1
        if 5 * block.steps > budget or found == len(evidences) or second + len(touched) > len(members):
            return seed + 1, found
    return len(seeds), found


@helper
def _is_too_small(block: Array) -> bool:
    return block.sizes[1] < 2 if block.two_groups else block.sizes[0] < 3


@helper
def _improve(model: Model, limits: Limits, block: Array, vertices: Array, touched: Array) -> bool:
    """Make the best move, and those that are nearly as good. False if there is none."""
    forced, count = _is_too_small(block), block.touched
    least = _NEVER if forced else _LEAST_GAIN
    best, best_vertex, best_group = least, -1, 0
    block.steps += count
    for i in range(count):
        state = vertices[touched[i]]
        state.gain = 0
        for group in range(block.two_groups if forced else 0, block.two_groups + 1):
            if state.group == group or (state.group == OUTSIDE and state.links[group ^ block.two_groups]):
                gain = _gain(model, limits, block, state, touched[i], group)
                if gain > state.gain:
                    state.gain = gain
                if gain > best:
                    best, best_vertex, best_group = gain, touched[i], group
    if best_vertex < 0:
        return False
    leaves = vertices[best_vertex].group != OUTSIDE
    _move(model, block, vertices, touched, best_vertex, best_group)
    if forced or block.sizes[0] + block.sizes[1] < 8:
        return True
    enough = max(_ALONG * best, _LEAST_GAIN)
    for i in range(count):
        state = vertices[touched[i]]
        is_alike = state.gain >= enough and state.group == (best_group if leaves else OUTSIDE)
        if is_alike and _gain(model, limits, block, state, touched[i], best_group) >= enough:
            _move(model, block, vertices, touched, touched[i], best_group)
    return True


@helper
def _gain(model: Model, limits: Limits, block: Array, state: Array, vertex: int, group: int) -> float:
    """What the evidence gains if a vertex joins or leaves a group, or `_NEVER` if it may not."""
    sign, facing = 1 if state.group == OUTSIDE else -1, group ^ block.two_groups
    if sign < 0 and block.sizes[group] + block.two_groups <= 3:
        return _NEVER
    first, second = block.sizes[0] + sign * (1 - group), block.sizes[1] + sign * group
    pairs, edges = pair_count(first, second, block.two_groups), block.edges + sign * state.links[facing]
    if edges < limits.min_density * pairs - 1e-9:
        return _NEVER
    worth = block.worth + sign * (state.surprise[facing] - model.prices[vertex])
    evidence = worth - shape_price(model.log_factorials, first, second, pairs, edges)
    is_hub = model.indptr[vertex + 1] - model.indptr[vertex] > limits.hub_degree
    if sign > 0 and is_hub and evidence < limits.min_evidence:
        return _NEVER  # taking in a hub means reading all its links, which only a result is worth
    return evidence - block.evidence


@helper
def _move(model: Model, block: Array, vertices: Array, touched: Array, vertex: int, group: int) -> None:
    state, facing = vertices[vertex], group ^ block.two_groups
    sign = 1 if state.group == OUTSIDE else -1
    state.group = group if sign > 0 else OUTSIDE
    block.sizes[group] += sign
    block.edges += sign * state.links[facing]
    block.worth += sign * (state.surprise[facing] - model.prices[vertex])
    first, second = block.sizes[0], block.sizes[1]
    pairs = pair_count(first, second, block.two_groups)
    block.evidence = block.worth - shape_price(model.log_factorials, first, second, pairs, block.edges)
    block.steps += model.indptr[vertex + 1] - model.indptr[vertex]
    for arc in range(model.indptr[vertex], model.indptr[vertex + 1]):
        other = vertices[model.indices[arc]]
        if other.group == UNSEEN:
            other.group = OUTSIDE
            touched[block.touched] = model.indices[arc]
            block.touched += 1
        other.links[group] += sign
        other.surprise[group] += sign * model.surprises[arc]
