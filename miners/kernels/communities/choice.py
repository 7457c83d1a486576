"""Choosing among overlapping candidates: each must explain links that no better one does."""

from miners.arrays import Array
from miners.kernels.communities.evidence import Model, pair_count, shape_price
from miners.kernels.compiler import helper, search_kernel


@search_kernel
def choose(
    model: Model,
    evidences: Array,
    ends: Array,
    members: Array,
    min_evidence: float,
    own_share: float,
    faced: Array,
    explained: Array,
    chosen: Array,
) -> None:
    """Set `chosen` for candidates that come best first, in the form of a `Batch`.

    `faced`, for each vertex, and `explained`, for each arc, start out False.
    """
    for i in range(len(evidences)):
        first, second = members[ends[3 * i] : ends[3 * i + 1]], members[ends[3 * i + 1] : ends[3 * i + 2]]
        facing = second if len(second) else first
        edges, old, old_surprise = _read_arcs(model, first, facing, faced, explained, False)
        if not len(second):  # each link was read from both ends
            edges, old, old_surprise = edges // 2, old // 2, old_surprise / 2
        pairs, table = pair_count(len(first), len(second), min(len(second), 1)), model.log_factorials
        refund = shape_price(table, 0, 0, pairs, edges) - shape_price(table, 0, 0, pairs - old, edges - old)
        chosen[i] = edges - old >= own_share * edges and evidences[i] - old_surprise + refund >= min_evidence
        if chosen[i]:
            _read_arcs(model, first, facing, faced, explained, True)
            _read_arcs(model, second, first, faced, explained, True)


@helper
def _read_arcs(
    model: Model, sources: Array, targets: Array, faced: Array, explained: Array, explain: bool
) -> tuple[int, int, float]:
    """The number of arcs between two sets, and the number and surprise of those that were explained."""
    arcs, old, old_surprise = 0, 0, 0.0
    for vertex in targets:
        faced[vertex] = True
    for vertex in sources:
        for arc in range(model.indptr[vertex], model.indptr[vertex + 1]):
            if faced[model.indices[arc]]:
                arcs += 1
                if explained[arc]:
                    old += 1
                    old_surprise += model.surprises[arc]
                explained[arc] |= explain
    for vertex in targets:
        faced[vertex] = False
    return arcs, old, old_surprise
