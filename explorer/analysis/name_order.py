"""Vertices in the order of their names, in which t2 comes before t10."""

from __future__ import annotations

from collections.abc import Sequence
from weakref import WeakKeyDictionary

import numpy as np

from explorer.readers import Network
from miners.arrays import Array, natural_key

_LEAST_SHARE = 0.02  # of all vertices. For fewer, ranking the whole network would not pay
_ranks: WeakKeyDictionary[Network, Array] = WeakKeyDictionary()


def name_ranks(network: Network, vertices: Array) -> Array:
    """Numbers that sort these vertices by name. A hub's partners are asked for again and again."""
    if network not in _ranks:
        if len(vertices) < _LEAST_SHARE * len(network.names):
            return _ranked([network.names[vertex] for vertex in vertices.tolist()])
        _ranks[network] = _ranked(network.names)
    return _ranks[network][vertices]


def _ranked(names: Sequence[str]) -> Array:
    keys = list(map(natural_key, names))
    return np.argsort(np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.int64))
