"""Generated graphs, for benchmarks and tests."""

from __future__ import annotations

from itertools import combinations, product

import numpy as np

from miners import Graph, Itemsets
from miners.arrays import Array

Block = tuple[tuple[int, ...], tuple[int, ...]]


def planted_blocks(noise: int = 5, dropout: float = 0.0, seed: int = 0) -> tuple[Graph, list[Block]]:
    """Ten 60 × 15 blocks in 5,000 rows over 2,000 items, with `noise` random items a row.

    `dropout` is the share of the blocks' edges that is left out.
    """
    rows, items, chance = 5000, 2000, np.random.default_rng(seed)
    row_sets = np.sort(chance.permutation(rows)[:600].reshape(10, 60)).tolist()
    item_sets = np.sort(rows + chance.permutation(items)[:150].reshape(10, 15)).tolist()
    blocks = [(tuple(r), tuple(i)) for r, i in zip(row_sets, item_sets, strict=True)]
    planted = np.array([edge for block in blocks for edge in product(*block)])
    planted = planted[chance.random(len(planted)) >= dropout]
    stray = np.column_stack(
        (np.repeat(np.arange(rows), noise), rows + chance.integers(items, size=rows * noise))
    )
    return Graph.from_edges(range(rows + items), *np.vstack((planted, stray)).T, row_count=rows), blocks


def clique_and_bicliques(seed: int = 0) -> tuple[Graph, list[Block]]:
    """A clique of 60, whose splits can never all be listed, and twenty 8 × 8 bicliques in sparse noise."""
    size, chance = 3000, np.random.default_rng(seed)
    order = chance.permutation(size)
    blocks = [(tuple(a), tuple(b)) for a, b in np.sort(order[60:380].reshape(20, 2, 8)).tolist()]
    planted = [*combinations(order[:60], 2), *(edge for block in blocks for edge in product(*block))]
    return Graph.from_edges(
        range(size), *np.vstack((planted, chance.integers(size, size=(2 * size, 2)))).T
    ), blocks


def random_graph(vertices: int, edges: int, seed: int = 0) -> Graph:
    return Graph.from_edges(range(vertices), *np.random.default_rng(seed).integers(vertices, size=(2, edges)))


def community_graph(edges: int, seed: int = 0) -> Graph:
    """The same in kind at any size: groups of 40 with 200 edges, and a fifth as many edges at random."""
    chance, groups = np.random.default_rng(seed), edges // 240
    inside = chance.integers(40, size=(2, 200 * groups)) + np.repeat(np.arange(groups) * 40, 200)
    ends = np.hstack((inside, chance.integers(40 * groups, size=(2, 40 * groups))))
    return Graph.from_edges(range(40 * groups), *chance.permutation(40 * groups)[ends])


def baskets(rows: int, items: int, length: int, seed: int = 0) -> Graph:
    """Two-sided and skewed: the items' popularity follows Zipf's law."""
    chance, weights = np.random.default_rng(seed), 1 / np.arange(1, items + 1)
    chosen = chance.choice(items, size=rows * length, p=weights / weights.sum())
    return Graph.from_edges(
        range(rows + items), np.repeat(np.arange(rows), length), rows + chosen, row_count=rows
    )


def random_layers(
    layers: int, vertices: int, degree: float, seed: int = 0, persistence: float = 0.0
) -> Graph:
    """With `persistence`, that share of a layer's edges comes from one network behind them all."""
    chance, pairs = np.random.default_rng(seed), np.column_stack(np.triu_indices(vertices, 1))
    count = round(vertices * degree / 2)
    behind, kept = chance.choice(len(pairs), count, replace=False), round(persistence * count)
    chosen = [
        np.append(
            chance.choice(behind, kept, replace=False), chance.choice(len(pairs), count - kept, replace=False)
        )
        for _ in range(layers)
    ]
    names = [f"t{layer + 1}" for layer in range(layers)]
    sources, targets = pairs[np.concatenate(chosen)].T
    return Graph.from_edges(
        range(vertices), sources, targets, layers=np.repeat(range(layers), count), layer_names=names
    )


def planted_iss(vertices: int, edges: int, seed: int = 0) -> tuple[Graph, Itemsets, Array]:
    """COIN's synthetic data: about 20 of 100 items a vertex, and a path of 20 edges that shares 10."""
    chance = np.random.default_rng(seed)
    path = chance.choice(vertices, 21, replace=False)
    ends = np.hstack((chance.integers(vertices, size=(2, edges - 20)), [path[:-1], path[1:]]))
    held = chance.random((vertices, 100)) < 0.2
    held[np.ix_(path, chance.choice(100, 10, replace=False))] = True
    return (
        Graph.from_edges(range(vertices), *ends),
        Itemsets.from_pairs(range(100), vertices, *np.nonzero(held)),
        path,
    )
