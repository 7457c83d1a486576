"""The evidence for a community, in natural logarithms. docs/communities.md derives it."""

import math
from typing import NamedTuple

from miners.arrays import Array
from miners.kernels.compiler import inline


class Model(NamedTuple):
    """A graph with its null model. Vertices are numbered by rising degree."""

    indptr: Array
    indices: Array
    surprises: Array  # of each arc: how unlikely the null model finds it
    prices: Array  # of each vertex: what it costs to name it as a member
    base_price: float  # of every community
    log_factorials: Array
    two_sided: bool
    hub_degree: int  # a vertex of higher degree is costly to read


@inline
def hub_degree_beside(model: Model, vertex: int) -> int:
    """The degree above which others are hubs to this vertex. In a huge community, its fellows are not."""
    return max(model.hub_degree, 2 * (model.indptr[vertex + 1] - model.indptr[vertex]))


@inline
def log_factorial(table: Array, n: int) -> float:
    return table[n] if n < len(table) else math.lgamma(n + 1.0)


@inline
def pair_count(first: int, second: int, two_groups: int) -> int:
    return first * second if two_groups else first * (first - 1) // 2


@inline
def shape_price(table: Array, first: int, second: int, pairs: int, edges: int) -> float:
    """The cost of saying which pairs are linked, less a refund since members come in no order."""
    ways = log_factorial(table, pairs) - log_factorial(table, edges) - log_factorial(table, pairs - edges)
    return ways - log_factorial(table, first) - log_factorial(table, second)
