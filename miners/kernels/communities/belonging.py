"""Bicliques and communities: closing one that was found inside, and telling where each belongs."""

from miners.arrays import Array
from miners.kernels.bits import lower_bound
from miners.kernels.compiler import search_kernel


@search_kernel
def keep_common_neighbours(
    indptr: Array, indices: Array, layer_bits: Array, layers: Array, vertices: Array, kept: Array
) -> int:
    """Move those of `kept` that all `vertices` link to in all `layers` to the front, and count them."""
    count = len(kept)
    for vertex in vertices:
        neighbours, before, count = indices[indptr[vertex] : indptr[vertex + 1]], count, 0
        for other in kept[:before]:
            index = lower_bound(neighbours, other)
            is_linked = index < len(neighbours) and neighbours[index] == other
            for word in range(len(layers)):
                is_linked = is_linked and not layers[word] & ~layer_bits[indptr[vertex] + index, word]
            kept[count] = other
            count += is_linked
    return count


@search_kernel
def find_homes(
    ends: Array,
    members: Array,
    indptr: Array,
    memberships: Array,
    has_two_groups: Array,
    tally: Array,
    touched: Array,
    homes: Array,
) -> None:
    """Set `homes` to the community of each biclique of a batch, or to -1.

    Of the communities that hold more than half of its members, that is the one with most of its links.
    A vertex's `memberships` are `2 * community + group`. `tally[community, side, group]` starts out zero.
    """
    for result in range(len(homes)):
        count = 0
        for side in range(2):
            for vertex in members[ends[3 * result + side] : ends[3 * result + side + 1]]:
                for membership in memberships[indptr[vertex] : indptr[vertex + 1]]:
                    c = membership >> 1
                    if not (tally[c, 0, 0] | tally[c, 0, 1] | tally[c, 1, 0] | tally[c, 1, 1]):
                        touched[count] = c
                        count += 1
                    tally[c, side, membership & 1] += 1
        home, most = -1, 0
        for c in touched[:count]:
            held = tally[c, 0, 0] + tally[c, 0, 1] + tally[c, 1, 0] + tally[c, 1, 1]
            across = tally[c, 0, 0] * tally[c, 1, 1] + tally[c, 0, 1] * tally[c, 1, 0]
            links = across if has_two_groups[c] else tally[c, 0, 0] * tally[c, 1, 0]
            is_better = links > most or (links == most and c < home)
            if is_better and 2 * held > ends[3 * result + 2] - ends[3 * result]:
                home, most = c, links
            tally[c, 0, 0] = tally[c, 0, 1] = tally[c, 1, 0] = tally[c, 1, 1] = 0
        homes[result] = home
