"""Scoring groups of proteins against known complexes, after Nepusz, Yu and Paccanaro (2012)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array

from miners import Graph
from miners.graph import offsets


class Scores(NamedTuple):
    found: int  # known complexes that one of the first 50 groups matches
    precision: float  # the share of groups that match a complex
    mmr: float  # maximum matching ratio


def known_complexes(path: Path, graph: Graph) -> list[frozenset[Hashable]]:
    """The complexes of a file, one a line, that have three and half of their proteins in the network."""
    proteins = frozenset(graph.names)
    whole = [frozenset(line.split()) for line in path.read_text().splitlines()]
    return [proteins & known for known in whole if len(proteins & known) >= max(3, len(known) / 2)]


def score(groups: Iterable[Iterable[Hashable]], complexes: Sequence[frozenset[Hashable]]) -> Scores:
    """`groups` come best first. A group A matches a complex B if |A ∩ B|² / (|A| |B|) exceeds 0.25."""
    distinct = [group for group in dict.fromkeys(map(frozenset, groups)) if len(group) >= 3]
    if not distinct:
        return Scores(0, 0.0, 0.0)
    sets = [*distinct, *complexes]
    number = {protein: i for i, protein in enumerate(frozenset().union(*sets))}
    sizes, columns = np.array([len(s) for s in sets]), [number[protein] for s in sets for protein in s]
    held, cut = csr_array((np.ones(len(columns)), columns, offsets(sizes))), len(distinct)
    overlap = (held[:cut] @ held[cut:].T).toarray() ** 2 / np.outer(sizes[:cut], sizes[cut:])
    matches, weights = overlap > 0.25, np.where(overlap > 0.2, overlap, 0)
    matching = weights[linear_sum_assignment(weights, maximize=True)].sum()
    return Scores(
        int(matches[:50].any(axis=0).sum()), float(matches.any(axis=1).mean()), matching / len(complexes)
    )
