"""Blocks planted in heavy-tailed noise, and degree-preserving shuffles: where the right answer is known."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, product

import numpy as np

from miners import Graph, rewired

_ROWS, _COLUMNS, _NOISE_EDGES = 2000, 1000, 15_000


def planted_communities(
    two_sided: bool, missing: float, seed: int, count: int = 20, scale: int = 1
) -> tuple[Graph, list[frozenset[int]]]:
    """`count` blocks of 8 to 40 by 6 to 20 vertices, which lack the share `missing` of their links.

    The noise has 15,000 edges among 3,000 vertices, with Pareto weights. In a one-sided graph every other
    block is one group of 8 to 20. `scale` multiplies the numbers of vertices, edges and blocks.
    """
    chance, rows, columns = np.random.default_rng(seed), _ROWS * scale, _COLUMNS * scale
    size = rows + columns
    if two_sided:
        sides = [(0, 1 + chance.pareto(2, rows)), (rows, 1 + chance.pareto(1.5, columns))]
    else:
        sides = [(0, 1 + chance.pareto(2, size))] * 2
    noise = [start + chance.choice(len(w), _NOISE_EDGES * scale, p=w / w.sum()) for start, w in sides]
    edges, blocks = [np.column_stack(noise)], []
    for number in range(count * scale):
        height, width = chance.integers(8, 41), chance.integers(6, 21)
        if two_sided:
            members = [*chance.choice(rows, height, False), *(rows + chance.choice(columns, width, False))]
        else:
            members = list(
                chance.choice(size, height + width if number % 2 else chance.integers(8, 21), False)
            )
        has_two_groups = two_sided or number % 2
        pairs = list(
            product(members[:height], members[height:]) if has_two_groups else combinations(members, 2)
        )
        edges.append(np.array(pairs)[chance.random(len(pairs)) >= missing])
        blocks.append(frozenset(map(int, members)))
    return Graph.from_edges(range(size), *np.vstack(edges).T, row_count=rows if two_sided else None), blocks


def shuffled(graph: Graph, seed: int) -> Graph:
    """A random graph of the same degrees, with the scores dealt out anew."""
    chance, sources = np.random.default_rng(seed), graph.arc_sources()
    targets = rewired(graph, chance)
    weights = None if graph.weights is None else chance.permutation(graph.weights[sources < graph.indices])
    ends = sources[sources < targets], targets[sources < targets]
    return Graph.from_edges(graph.names, *ends, row_count=graph.row_count, weights=weights)


def recovered(blocks: Iterable[frozenset[int]], results: Iterable[Iterable[int]]) -> int:
    """How many blocks have a Jaccard index of 0.8 or more with some result."""
    found = [frozenset(result) for result in results]
    return sum(any(len(block & other) >= 0.8 * len(block | other) for other in found) for block in blocks)
