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
    """Works across algorithms, for results of one network."""
    one, other = set(first.vertex_numbers), set(second.vertex_numbers)
    return Comparison(*(tuple(sorted(part)) for part in (one & other, one - other, other - one)))


def overlaps(patterns: Iterable[Pattern]) -> list[Overlap]:
    """Every pair of these results that shares a vertex, the most alike first."""
    holders: dict[int, list[int]] = {}
    sizes = []
    for index, pattern in enumerate(patterns):
        sizes.append(len(pattern.vertex_numbers))
        for vertex in pattern.vertex_numbers:
            holders.setdefault(vertex, []).append(index)
    shared = Counter(pair for indexes in holders.values() for pair in combinations(indexes, 2))
    found = [Overlap(a, b, both, both / (sizes[a] + sizes[b] - both)) for (a, b), both in shared.items()]
    return sorted(found, key=lambda overlap: (-overlap.jaccard, overlap.first, overlap.second))
