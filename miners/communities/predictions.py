"""The missing links of communities, ranked as predictions."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

import numpy as np

from miners.arrays import Array
from miners.communities.community import Community
from miners.errors import at_least_one
from miners.graph import Graph


@dataclass(frozen=True)
class Prediction:
    """A link that the network lacks and a community suggests. Of two groups, `source` is in the first."""

    source: Hashable
    target: Hashable
    score: float  # from 0 to 1. It ranks, and is no probability
    community: int  # an index into the communities that were given
    source_number: int = field(repr=False)
    target_number: int = field(repr=False)


def predicted_links(
    graph: Graph, communities: Iterable[Community], top: int | None = None
) -> list[Prediction]:
    """Rank the links that communities lack, the likeliest first.

    Each end of such a link has some share of its possible links in the community, and the score is the
    product of the two shares. A link that several communities lack is listed once, with its best score.

    Parameters
    ----------
    graph : Graph
        The graph that the communities were found in.
    communities : iterable of Community
        Ties go to the earlier one.
    top : int, optional
        How many to give. By default, all.

    Returns
    -------
    list of Prediction

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import dense_communities
    >>> network = nx.disjoint_union(nx.complete_graph(6), nx.cycle_graph(200))
    >>> network.remove_edge(0, 1)
    >>> graph = Graph.from_networkx(network)
    >>> predicted_links(graph, dense_communities(graph))
    [Prediction(source=0, target=1, score=0.64, community=0)]
    """
    limit = None if top is None else at_least_one("top", top)
    parts = [_scored(graph, each, index) for index, each in enumerate(communities) if each.missing]
    if not parts:
        return []
    sources, targets, scores, homes = map(np.concatenate, zip(*parts, strict=True))
    order = np.argsort(-scores, kind="stable")
    links = np.minimum(sources, targets) * graph.vertex_count + np.maximum(sources, targets)
    order = order[np.sort(np.unique(links[order], return_index=True)[1])][:limit]
    return [
        Prediction(graph.names[source], graph.names[target], score, home, source, target)
        for source, target, score, home in zip(
            *(values[order].tolist() for values in (sources, targets, scores, homes)), strict=True
        )
    ]


def _scored(graph: Graph, community: Community, index: int) -> tuple[Array, Array, Array, Array]:
    """The sources, targets, scores and community of its missing links, in the order of their names."""
    rows, columns = (
        sorted(group, key=lambda v: str(graph.names[v]))
        for group in (community.row_numbers, community.column_numbers or community.row_numbers)
    )
    cells = graph.matrix(rows, columns)
    if community.column_numbers:
        (i, j), possible = np.nonzero(~cells), len(rows) * len(columns)
    else:
        (i, j), possible = np.nonzero(np.triu(~cells, 1)), (len(rows) - 1) ** 2
    scores = cells.sum(axis=1)[i] * cells.sum(axis=0)[j] / possible
    return np.array(rows)[i], np.array(columns)[j], scores, np.full(len(i), index)
