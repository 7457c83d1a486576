"""Which seeds are grown, and when. Each is a row of (vertex, partner, whether to grow two groups)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from miners.arrays import Array, earlier_equals, sorted_distinct
from miners.communities.candidates import Candidates, scrambled
from miners.kernels.communities.evidence import Model

_FIRST_ROUND, _ROUND_GROWTH = 64, 3
_SEEDS_PER_GROUP = 4  # in one round, among the members of a group that is known already
_STEPS_PER_EDGE, _LEAST_STEPS = 800, 300_000_000  # the effort for all seeds; sparse networks need less
_CLASSES = 33


class Seeds:
    """Hands out the seeds in rounds of growing size, each spread over the whole graph."""

    def __init__(self, model: Model, seeds: Array) -> None:
        lower, higher = np.sort(seeds[:, :2]).T
        codes = sorted_distinct((lower << 31 | higher) << 1 | seeds[:, 2])
        pairs, shapes = np.divmod(codes[np.argsort(scrambled(codes))], 2)
        self._model, self._seeds = model, np.column_stack((*np.divmod(pairs, 1 << 31), shapes))
        self._done = 0
        # Nearby vertices tend to share a region. Seeds that are grown together then share the cache.
        self._regions = np.arange(len(model.prices))
        for one, other in [(lower, higher), (higher, lower)] * 2:
            np.minimum.at(self._regions, one, self._regions[other])

    @property
    def are_used_up(self) -> bool:
        return self._done == len(self._seeds)

    def next_round(self, candidates: Candidates, costs: Sequence[Array]) -> tuple[Array, float]:
        """One or more seeds, and the share of all that they stand for. `candidates` must be ranked."""
        due = self._seeds[self._done : max(_ROUND_GROWTH * self._done, _FIRST_ROUND)]
        self._done += len(due)
        share = len(due) / len(self._seeds)
        seeds = self._affordable(self._promising(due, candidates), costs, share)
        return seeds[np.argsort(self._regions[seeds[:, 0]], kind="stable")], share

    def _promising(self, seeds: Array, candidates: Candidates) -> Array:
        """Most seeds inside a known group would only find it again, at a cost that grows with its size."""
        known = candidates.take(np.flatnonzero(candidates.evidences >= 0))
        home, partners_home = known.homes(len(self._regions))[seeds[:, :2].T]
        shared = np.where(home == partners_home, home, -1)
        return seeds[(shared < 0) | (earlier_equals(shared) < _SEEDS_PER_GROUP)]

    def _affordable(self, seeds: Array, costs: Sequence[Array], share: float) -> Array:
        """Where growth is costly, a sample. Each class gets the same effort, so cheap ones stay whole."""
        steps, counts = sum(costs, np.zeros((2, _CLASSES)))
        classes = _classes(self._model, seeds)
        expected = (steps / np.maximum(counts, 1))[classes]
        order = np.argsort(expected * earlier_equals(classes), kind="stable")
        allowed = share * max(_STEPS_PER_EDGE * len(self._model.indices) / 2, _LEAST_STEPS)
        return seeds[order[: np.searchsorted(np.cumsum(expected[order]), allowed) + 1]]


def cost_by_class(model: Model, seeds: Array, steps: Array) -> Array:
    """The steps that these seeds took and their number, as two rows with a column for each class."""
    classes = _classes(model, seeds)
    return np.array([np.bincount(classes, weights, _CLASSES) for weights in (steps, None)])


def _classes(model: Model, seeds: Array) -> Array:
    """By the number of binary digits in the higher degree."""
    return np.frexp(model.indptr[seeds[:, 1] + 1] - model.indptr[seeds[:, 1]])[1]
