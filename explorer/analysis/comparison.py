"""What results have in common."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

from miners import Pattern


@dataclass(frozen=True)
class Comparison:
    """The vertex numbers of two results."""

    shared: tuple[int, ...]
    only_first: tuple[int, ...]
    only_second: tuple[int, ...]

    @property
    def jaccard(self) -> float:
        return len(self.shared) / (len(self.shared) + len(self.only_first) + len(self.only_second))


@dataclass(frozen=True)
class Overlap:
    """Two results, by their indexes in a list, with the number of vertices that are in both."""

    first: int
    second: int
    shared: int
    jaccard: float


def compare(first: Pattern, second: Pattern) -> Comparison:
    """Compare two results of one network, which may come from different algorithms.

    Parameters
    ----------
    first, second
        The two results.

    Returns
    -------
    A `Comparison`: the numbers of the vertices in both, and in each alone.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> compare(results[0], results[1])
    Comparison(shared=(0, 1, 2, 3), only_first=(4, 5), only_second=())
    """
    one, other = set(first.vertex_numbers), set(second.vertex_numbers)
    return Comparison(*(tuple(sorted(part)) for part in (one & other, one - other, other - one)))


def overlaps(patterns: Iterable[Pattern]) -> list[Overlap]:
    """Every pair of these results that shares a vertex, the most alike first.

    Parameters
    ----------
    patterns
        Results of one network.

    Returns
    -------
    A list of `Overlap`.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> [(each.first, each.second) for each in overlaps(results)]
    [(1, 2), (0, 1), (0, 2)]
    """
    holders: dict[int, list[int]] = {}
    sizes = []
    for index, pattern in enumerate(patterns):
        sizes.append(len(pattern.vertex_numbers))
        for vertex in pattern.vertex_numbers:
            holders.setdefault(vertex, []).append(index)
    shared = Counter(pair for indexes in holders.values() for pair in combinations(indexes, 2))
    found = [Overlap(a, b, both, both / (sizes[a] + sizes[b] - both)) for (a, b), both in shared.items()]
    return sorted(found, key=lambda overlap: (-overlap.jaccard, overlap.first, overlap.second))
