"""Closed pattern pairs: Li, Li, Soh and Wong, "A Correspondence Between Maximal Complete Bipartite
Subgraphs and Closed Patterns" (2005)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from miners.errors import at_least_one
from miners.graph import Graph
from miners.minelmbc import MineLMBC
from miners.patterns import Biclique
from miners.search import Search, as_graph
from miners.sinks import SizeClass

if TYPE_CHECKING:
    import networkx as nx


def closed_pattern_pairs(
    graph: Graph | nx.Graph,
    min_r: int = 1,
    min_c: int = 1,
    *,
    containing: Iterable[Hashable] = (),
    separate: bool = False,
) -> Search[Biclique]:
    """The closed patterns of the adjacency matrix, each with the rows it occurs in.

    By the paper's Theorem 4.11 these are the maximal bicliques of at least `min_r` rows and `min_c`
    columns. In a general graph a pair is reported once, if it meets the bounds either way round, and is
    turned so that it does.

    Parameters
    ----------
    graph
        A networkx graph, or a `Graph`.
    min_r, min_c
        The least numbers of rows and of columns.
    containing, separate
        As in `maximal_bicliques`.

    Returns
    -------
    A `Search` for `Biclique`s.

    Examples
    --------
    >>> import networkx as nx
    >>> [(b.rows, b.columns) for b in closed_pattern_pairs(nx.star_graph(3), min_r=3, min_c=1)]
    [((1, 2, 3), (0,))]
    """
    search = MineLMBC(
        as_graph(graph), at_least_one("min_r", min_r), at_least_one("min_c", min_c), containing, separate
    )
    search.method = "closed pattern pairs"
    return search


@dataclass(frozen=True)
class PatternCount:
    threshold: int
    frequent: int  # closed patterns that occur in at least `threshold` rows
    qualified: int  # those of them that also have at least `threshold` columns


def pattern_counts(graph: Graph, sizes: Iterable[SizeClass], thresholds: Iterable[int]) -> list[PatternCount]:
    """The paper's Table 1, from the `Sizes` of `closed_pattern_pairs(graph, 1, 1)`.

    In a general graph each biclique is two closed patterns, one for each side.

    Parameters
    ----------
    graph
        The graph that was mined.
    sizes
        The results of the `Sizes` sink.
    thresholds
        The least supports to count at.

    Returns
    -------
    A `PatternCount` for each threshold.

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import Graph, Run, Sizes
    >>> graph, sizes = Graph.from_networkx(nx.star_graph(3)), Sizes()
    >>> _ = Run(closed_pattern_pairs(graph), sizes).wait()
    >>> [each.frequent for each in pattern_counts(graph, sizes.results(), [1, 2])]
    [2, 1]
    """
    shapes = [(*size_class.size, size_class.count) for size_class in sizes]
    if not graph.two_sided:
        shapes += [(columns, rows, count) for rows, columns, count in shapes]
    return [
        PatternCount(
            threshold,
            frequent=sum(count for rows, _, count in shapes if rows >= threshold),
            qualified=sum(count for rows, columns, count in shapes if min(rows, columns) >= threshold),
        )
        for threshold in thresholds
    ]
