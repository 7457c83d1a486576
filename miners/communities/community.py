"""The pattern that the community search gives."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

from miners.communities.core import largest_biclique, largest_clique
from miners.graph import Graph
from miners.patterns import Pattern


@dataclass(frozen=True)
class Community(Pattern):
    """Two groups that are densely linked across, or one, `rows`, that is densely linked within.

    `edges` and `missing` count the links that it has and lacks. `evidence` is a power of ten: at 6, the
    odds that a random network of the same degrees holds a community as good are about one in a million.

    Examples
    --------
    >>> import explorer
    >>> network = explorer.read("example_communities")
    >>> community = network.communities(min_size=3)[0]
    >>> community.edges, community.missing
    (14, 1)
    """

    rows: tuple[Hashable, ...]
    columns: tuple[Hashable, ...]
    edges: int
    missing: int
    evidence: float
    row_numbers: tuple[int, ...] = field(repr=False)
    column_numbers: tuple[int, ...] = field(repr=False)

    @property
    def score(self) -> float:
        return self.evidence

    @property
    def density(self) -> float:
        """The share of its possible links that it has."""
        return self.edges / max(self.edges + self.missing, 1)

    @property
    def groups(self) -> Mapping[str, tuple[int, ...]]:
        if self.column_numbers:
            return {"rows": self.row_numbers, "columns": self.column_numbers}
        return {"rows": self.row_numbers}

    @property
    def properties(self) -> Mapping[str, float | str]:
        return {
            "edges": self.edges,
            "missing": self.missing,
            "evidence": self.evidence,
            "density": round(self.density, 3),
        }

    def core(self, graph: Graph) -> Mapping[str, tuple[int, ...]]:
        """Its complete biclique of most links, or its largest clique.

        It lacks no link, and no further member fits. In a large community a larger one may go unseen.

        Parameters
        ----------
        graph
            The graph that was mined.

        Returns
        -------
        The vertex numbers of each of the core's groups.

        Examples
        --------
        >>> import explorer
        >>> network = explorer.read("example_communities")
        >>> community = network.communities(min_size=3)[0]
        >>> [len(group) for group in community.core(network.dataset.graph).values()]
        [5]
        """
        rows, columns = self.row_numbers, self.column_numbers
        if not self.missing:
            return self.groups
        if not columns:
            return {"rows": tuple(rows[i] for i in largest_clique(graph.matrix(rows, rows)))}
        kept_rows, kept_columns = largest_biclique(graph.matrix(rows, columns))
        return {"rows": tuple(rows[i] for i in kept_rows), "columns": tuple(columns[j] for j in kept_columns)}
