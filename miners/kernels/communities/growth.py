"""Growing a seed: members join and leave until no single move raises the evidence."""

from typing import Any, NamedTuple

import numpy as np

from miners.arrays import Array
from miners.kernels.communities.evidence import Model, hub_degree_beside, pair_count, shape_price
from miners.kernels.compiler import helper, inline, search_kernel

# A vertex is in group 0 or 1, or else it has had no link to them, one, or more. One never pays for joining.
UNSEEN, TOUCHED, NEAR = -3, -2, -1
_NEVER = -1e300
_LEAST_GAIN = 1e-6  # above any rounding error, so that moves cannot go in a circle
_ALONG = 0.7  # moves that gain this share of the best one's gain are made along with it
_NANOSECONDS_PER_STEP = 8
_RESULTS_AT_ONCE = 1 << 13
_SMALL_GROUP, _CLOSELY_LINKED = 12, 0.5
_FREELY = -1.0  # as a share: no move is forced

Record = Any  # an entry of a structured array
BLOCK = np.dtype(
    [
        ("sizes", np.int64, 2),
        ("two_groups", np.int64),
        ("edges", np.int64),
        ("touched", np.int64),
        ("near", np.int64),
        ("steps", np.int64),
        ("hub_degree", np.int64),
        ("worth", np.float64),  # the surprises of the links, less the prices
        ("evidence", np.float64),
    ]
)
VERTEX = np.dtype(
    [("surprise", np.float64, 2), ("links", np.int32, 2), ("group", np.int32), ("gain", np.float32)]
)


class Limits(NamedTuple):
    min_density: float
    min_evidence: float


class GrowthSpace(NamedTuple):
    """One thread's memory. Kernels leave `vertices` and `likeness` as they found them."""

    blocks: Array
    vertices: Array
    touched: Array  # every vertex that is not UNSEEN
    near: Array  # the members, and those that are NEAR
    evidences: Array
    densities: Array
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
        near=np.empty(vertex_count, np.int64),
        evidences=np.empty(_RESULTS_AT_ONCE),
        densities=np.empty(_RESULTS_AT_ONCE),
        ends=np.zeros(2 * _RESULTS_AT_ONCE + 1, np.int64),
        members=np.empty(16 * _RESULTS_AT_ONCE + vertex_count, np.int32),
        likeness=np.zeros((vertex_count, 2)),
    )


@search_kernel
def grow_seeds(
    model: Model, limits: Limits, seeds: Array, costs: Array, space: GrowthSpace, budget: int
) -> tuple[int, int]:
    """Grow each seed (vertex, partner, shape), and return how many were done and how many gave a result.

    Result i has `evidences[i]`, and its group g is `members[ends[2 * i + g] : ends[2 * i + g + 1]]`.
    `costs` gets the steps that each seed took.
    """
    block, vertices, touched, found = space.blocks[0], space.vertices, space.touched, 0
    evidences, ends, members = space.evidences, space.ends, space.members
    for seed in range(len(seeds)):
        block.sizes[0] = block.sizes[1] = block.edges = block.steps = 0
        block.two_groups, block.worth = seeds[seed, 2], -model.base_price
        block.touched = block.near = 2
        block.hub_degree = hub_degree_beside(model, seeds[seed, 1])
        for i in range(2):
            touched[i] = space.near[i] = seeds[seed, i]
            vertices[touched[i]].group = NEAR
        for i in range(2):
            _move(model, block, space, touched[i], 0)
        for i in range(2, block.near if block.two_groups else 0):  # the pair's common neighbours
            if not _is_hub(model, block, space.near[i]):
                _move(model, block, space, space.near[i], 1)
        if _grow(model, limits, block, space, found) >= limits.min_evidence:
            found += 1
        for i in range(block.touched):
            state = vertices[touched[i]]
            state.group = UNSEEN
            state.links[0] = state.links[1] = 0
            state.surprise[0] = state.surprise[1] = 0.0
        costs[seed] = block.steps
        budget -= _NANOSECONDS_PER_STEP * block.steps
        if budget < 0 or found == len(evidences) or ends[2 * found] + len(touched) > len(members):
            return seed + 1, found
    return len(seeds), found


@helper
def _grow(model: Model, limits: Limits, block: Record, space: GrowthSpace, result: int) -> float:
    """Write the local optimum that the block leads to, and return its evidence."""
    last = block.two_groups
    while _is_too_small(block):
        if not _improve(model, limits, block, space, last, last, 0.0):
            return _NEVER
    while True:
        while _improve(model, limits, block, space, 0, last, _FREELY):
            pass
        best = block.evidence
        _write(block, space, result)
        # Where links are cheap, a community pays only once it is large. So a small one goes on at a loss.
        thin = np.int64(last and block.sizes[1] < block.sizes[0])
        while block.evidence < best + _LEAST_GAIN:
            is_small = best < 0 and block.sizes[thin] < _SMALL_GROUP
            if not (is_small and _improve(model, limits, block, space, thin, thin, _CLOSELY_LINKED)):
                return best
            while (
                last
                and block.sizes[thin] < block.sizes[1 - thin]
                and _improve(model, limits, block, space, 1 - thin, 1 - thin, _FREELY)
            ):
                pass


@helper
def _write(block: Record, space: GrowthSpace, result: int) -> None:
    space.densities[result] = block.edges / pair_count(block.sizes[0], block.sizes[1], block.two_groups)
    first = space.ends[2 * result]
    second = first + block.sizes[0]
    for i in range(block.near):
        group = space.vertices[space.near[i]].group
        if group == 0:
            space.members[first] = space.near[i]
            first += 1
        elif group == 1:
            space.members[second] = space.near[i]
            second += 1
    space.evidences[result], space.ends[2 * result + 1], space.ends[2 * result + 2] = (
        block.evidence,
        first,
        second,
    )


@inline
def _is_hub(model: Model, block: Record, vertex: int) -> bool:
    """Taking in a hub means reading all its links, which only a likely result is worth."""
    return model.indptr[vertex + 1] - model.indptr[vertex] > block.hub_degree


@inline
def _is_too_small(block: Record) -> bool:
    return block.sizes[1] < 2 if block.two_groups else block.sizes[0] < 3


@helper
def _improve(
    model: Model, limits: Limits, block: Record, space: GrowthSpace, low: int, high: int, share: float
) -> bool:
    """Make the best move in groups `low` to `high`, and any nearly as good. False if there is none.

    With a `share` of 0 or more, take the best newcomer that is linked to more than that, even at a loss.
    """
    vertices, forced = space.vertices, share >= 0
    listed, count = (space.touched, block.touched) if _is_too_small(block) else (space.near, block.near)
    least, share = _NEVER if forced else _LEAST_GAIN, max(share, 0.0)
    best, best_vertex, best_group = least, -1, 0
    block.steps += count
    for i in range(count):
        state = vertices[listed[i]]
        state.gain = 0
        for group in range(low, high + 1):
            facing = group ^ block.two_groups
            may_join = state.group < 0 and state.links[facing] > share * block.sizes[facing]
            if may_join or (state.group == group and not forced):
                gain = _gain(model, limits, block, state, listed[i], group)
                if gain > state.gain:
                    state.gain = gain
                if gain > best:
                    best, best_vertex, best_group = gain, listed[i], group
    if best_vertex < 0:
        return False
    leaves = vertices[best_vertex].group >= 0
    _move(model, block, space, best_vertex, best_group)
    if forced or block.sizes[0] + block.sizes[1] < 8:
        return True
    enough = max(_ALONG * best, _LEAST_GAIN)
    for i in range(count):
        state = vertices[listed[i]]
        is_alike = state.gain >= enough and state.group == (best_group if leaves else NEAR)
        if is_alike and _gain(model, limits, block, state, listed[i], best_group) >= enough:
            _move(model, block, space, listed[i], best_group)
    return True


@inline
def _gain(model: Model, limits: Limits, block: Record, state: Record, vertex: int, group: int) -> float:
    """What the evidence gains if a vertex joins or leaves a group, or `_NEVER` if it may not."""
    sign, facing = 1 if state.group < 0 else -1, group ^ block.two_groups
    if sign < 0 and block.sizes[group] + block.two_groups <= 3:
        return _NEVER
    first, second = block.sizes[0] + sign * (1 - group), block.sizes[1] + sign * group
    pairs, edges = pair_count(first, second, block.two_groups), block.edges + sign * state.links[facing]
    if edges < limits.min_density * pairs - 1e-9:
        return _NEVER
    worth = block.worth + sign * (state.surprise[facing] - model.prices[vertex])
    evidence = worth - shape_price(model.log_factorials, first, second, pairs, edges)
    if sign > 0 and evidence < limits.min_evidence and _is_hub(model, block, vertex):
        return _NEVER
    return evidence - block.evidence


@helper
def _move(model: Model, block: Record, space: GrowthSpace, vertex: int, group: int) -> None:
    vertices = space.vertices
    state, facing = vertices[vertex], group ^ block.two_groups
    if state.group == TOUCHED:
        space.near[block.near] = vertex
        block.near += 1
    sign = 1 if state.group < 0 else -1
    state.group = group if sign > 0 else NEAR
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
            other.group = TOUCHED
            space.touched[block.touched] = model.indices[arc]
            block.touched += 1
        elif other.group == TOUCHED and sign > 0 and other.links[group]:
            other.group = NEAR
            space.near[block.near] = model.indices[arc]
            block.near += 1
        other.links[group] += sign
        other.surprise[group] += sign * model.surprises[arc]
