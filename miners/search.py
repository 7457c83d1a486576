"""What a miner gives its caller: a search, which mines when it is asked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from miners.arrays import in_range
from miners.batch import TIE_BITS, Batch
from miners.errors import InputError
from miners.graph import Graph
from miners.run import Run
from miners.sinks import Best, Count, Stream
from miners.steps import P, Results, Stepper
from miners.steps import Walk as Walk

if TYPE_CHECKING:
    import networkx as nx

    from miners.itemsets import Itemsets


class Search(Stepper[P]):
    """A question about a graph. Nothing is mined until it is iterated, asked, or given to a `Run`.

    Examples
    --------
    >>> import networkx as nx
    >>> from miners import maximal_bicliques
    >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
    >>> sum(1 for biclique in search)
    22
    """

    itemsets: Itemsets | None = None  # what the vertices carry, if the question is about that
    lowest_score = 0  # every result's score is above this

    def count(self) -> int:
        """Mine to the end, and keep no result.

        Returns
        -------
        The number of results.

        Examples
        --------
        >>> import networkx as nx
        >>> from miners import maximal_bicliques
        >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
        >>> search.count()
        22
        """
        return Run(self, Count()).wait().count

    def best(self, n: int) -> Results[P]:
        """Mine for the best results, and skip what cannot be among them.

        Parameters
        ----------
        n
            How many to keep.

        Returns
        -------
        A sequence of patterns, best first.

        Examples
        --------
        >>> import networkx as nx
        >>> from miners import maximal_bicliques
        >>> search = maximal_bicliques(nx.davis_southern_women_graph(), ms=3)
        >>> [each.edges for each in search.best(3)]
        [20, 18, 16]
        """
        sink = Best(n)
        Run(self, sink).wait()
        return sink.results()

    def __iter__(self) -> Iterator[P]:
        sink = Stream()
        with Run(self, sink):
            for results in sink:
                yield from results

    def restore(self, lists: Sequence[Sequence[int]], score: float) -> P:
        """A result from its `lists` and `score`, without mining. Raises InputError if it is not true."""
        counts = self.graph.vertex_count, self.graph.vertex_count, self._third_list_bound()
        if len(lists) == len(counts) and len(lists[0]) and self.lowest_score < score < 1 << (63 - TIE_BITS):
            numbers = [
                sorted(set(in_range(each, count, "member").tolist()))
                for each, count in zip(lists, counts, strict=True)
            ]
            pattern = self._restored(numbers, score)
            if pattern.holds_in(self.graph, self.itemsets):
                return pattern
        raise InputError("The result is not in this network.")

    def miniature(self) -> Stepper[P]:
        """The released name of `warmup_search`."""
        return self.warmup_search()

    def _third_list_bound(self) -> int:
        """The numbers in a result's third list are below this."""
        return len(self.itemsets.names if self.itemsets else self.graph.layer_names)

    def _restored(self, lists: list[list[int]], score: float) -> P:
        return self.pattern(Batch.of([score], [lists]), 0)


def as_graph(graph: Graph | nx.Graph, layer: str | None = None) -> Graph:
    return graph if isinstance(graph, Graph) else Graph.from_networkx(graph, layer=layer)
