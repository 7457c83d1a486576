"""Small networks with a few dense blocks."""

from itertools import combinations, product

import numpy as np

from miners import Graph


def blocks_in_noise(seed, size=120, weighted=False, layers=0):
    """For odd seeds two-sided. Otherwise there are blocks of both shapes."""
    chance, rows = np.random.default_rng(seed), size // 2 if seed % 2 else None
    sides = (np.arange(rows), np.arange(rows, size)) if rows else (np.arange(size),) * 2
    edges = list(zip(*(chance.choice(side, size) for side in sides), strict=True))
    for block in range(4):
        first, second = (chance.choice(side, chance.integers(4, 8), replace=False) for side in sides)
        pairs = product(first, second) if rows or block % 2 else combinations({*first, *second[:2]}, 2)
        edges += [pair for pair in pairs if chance.random() < 0.9]
    extra = {}
    if weighted:
        extra["weights"] = chance.choice([np.nan, -3, 0, 0.5, 7, 900], len(edges))
    if layers:
        kept = np.argwhere(chance.random((len(edges), layers)) < 0.8)
        edges, extra = np.array(edges)[kept[:, 0]], {"layers": kept[:, 1], "layer_names": range(layers)}
    return Graph.from_edges([f"v{v}" for v in range(size)], *np.transpose(edges), row_count=rows, **extra)
