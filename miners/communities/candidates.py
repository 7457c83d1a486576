"""Candidates: the local optima that seeds grew into, in the model's vertex numbers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from miners.arrays import Array, offsets, run_starts
from miners.batch import EMPTY, Batch
from miners.kernels.communities.choice import choose
from miners.kernels.communities.evidence import Model

OWN_SHARE = 0.75  # of a community's links, at least, are in none that was chosen before


class Candidates(NamedTuple):
    evidences: Array  # in natural logarithms
    densities: Array
    groups: Batch  # its keys are hashes of the members

    @classmethod
    def of(cls, evidences: Array, densities: Array, ends: Array, members: Array) -> Candidates:
        """From what `grow_seeds` wrote."""
        if not len(evidences):
            return NO_CANDIDATES
        sums = np.diff(np.concatenate((np.zeros(1, np.uint64), np.cumsum(scrambled(members))))[ends])
        hashes = (scrambled(sums[::2]) + scrambled(sums[1::2])).view(np.int64)
        sizes = np.zeros((len(evidences), 3), np.int64)
        sizes[:, :2] = np.diff(ends).reshape(-1, 2)
        return cls(evidences.copy(), densities.copy(), Batch(hashes, offsets(sizes.ravel()), members.copy()))

    @classmethod
    def ranked(cls, parts: Sequence[Candidates]) -> Candidates:
        """Best first, and each once, whatever the order of `parts`."""
        evidences, densities, groups = zip(NO_CANDIDATES, *parts, strict=True)
        joined = cls(np.concatenate(evidences), np.concatenate(densities), Batch.join(groups))
        order = np.lexsort((joined.groups.keys, -np.round(joined.evidences, 6)))
        return joined.take(order[run_starts(joined.groups.keys[order])])

    def take(self, indexes: Array) -> Candidates:
        return Candidates(self.evidences[indexes], self.densities[indexes], self.groups.take(indexes))

    def chosen(self, model: Model, min_evidence: float) -> Candidates:
        """Of ranked candidates, those that stand on their own links.

        Dense ones get a head start. Otherwise a loose blend of two that overlap would shut out both.
        """
        head_start = self.densities if model.two_sided else np.sqrt(self.densities)
        merits = np.where(self.evidences > 0, self.evidences * head_start, self.evidences)
        ordered = self.take(np.argsort(-np.round(merits, 6), kind="stable"))
        faced, explained = np.zeros(len(model.prices), bool), np.zeros(len(model.indices), bool)
        chosen, lists = np.zeros(len(merits), bool), (ordered.groups.ends, ordered.groups.members)
        choose(model, ordered.evidences, *lists, min_evidence, OWN_SHARE, faced, explained, chosen)
        return ordered.take(np.flatnonzero(chosen))

    def homes(self, vertex_count: int) -> Array:
        """Of ranked candidates, a number for the best group that holds each vertex, or -1."""
        lengths = np.diff(self.groups.ends)
        homes = np.full(vertex_count, len(lengths))
        np.minimum.at(homes, self.groups.members, np.repeat(np.arange(len(lengths)), lengths))
        return np.where(homes < len(lengths), homes, -1)


NO_CANDIDATES = Candidates(np.empty(0), np.empty(0), EMPTY)


def scrambled(values: Array) -> Array:
    """A fixed hash of each whole number."""
    mixed = values.astype(np.uint64) + np.uint64(1)
    for _ in range(2):
        mixed *= np.uint64(0x9E3779B97F4A7C15)
        mixed ^= mixed >> np.uint64(32)
    return mixed
