"""The best bicliques of each community, kept as they come in."""

from __future__ import annotations

import numpy as np

from miners.arrays import Array, earlier_equals, offsets
from miners.batch import EMPTY, Batch
from miners.kernels.communities.belonging import find_homes

_POOL_MEMBERS = 1 << 20


class CommunityRows:
    """Keeps `depth` results for each of `communities`. Only `homes` may be called without a lock."""

    def __init__(self, communities: Batch, vertex_count: int, depth: int) -> None:
        self.communities, self._depth = communities, depth
        self.seen = np.zeros(len(communities), np.int64)
        self.has_row = np.zeros(len(communities), bool)
        sizes = communities.sizes[:, :2]
        memberships = np.repeat(np.arange(sizes.size), sizes.ravel())
        self._index = (
            offsets(np.bincount(communities.members, minlength=vertex_count)),
            memberships[np.argsort(communities.members, kind="stable")],
            sizes[:, 1] > 0,
        )
        self._min_keys = np.zeros(len(communities), np.int64)
        self._pool, self._homes = [EMPTY], [np.empty(0, np.int64)]
        self._added_members = 0

    def homes(self, batch: Batch) -> Array:
        """The index of each result's community, or -1."""
        count, homes = len(self.communities), np.empty(len(batch), np.int64)
        tally, touched = np.zeros((count, 2, 2), np.int64), np.empty(count, np.int64)
        members = batch.members.astype(np.int32, copy=False)
        find_homes(batch.ends, members, *self._index, tally, touched, homes)
        return homes

    def add(self, batch: Batch, homes: Array, is_seed: bool) -> None:
        housed = np.flatnonzero(homes >= 0)
        counts = np.bincount(homes[housed], minlength=len(self.seen))
        self.has_row |= counts > 0
        if not is_seed:
            self.seen += counts
        useful = housed[batch.keys[housed] >= self._min_keys[homes[housed]]]
        if len(useful):
            self._pool.append(batch.take(useful))
            self._homes.append(homes[useful])
            self._added_members += len(self._pool[-1].members)
        if self._added_members > _POOL_MEMBERS:
            self.kept()

    def kept(self) -> tuple[Batch, Array]:
        """The results, community by community and best first, and the community of each."""
        if self._added_members:
            pool, homes = Batch.join(self._pool), np.concatenate(self._homes)
            order, repeats = pool.ranking()
            order = order[~repeats]
            order = order[np.argsort(homes[order], kind="stable")]
            rank = earlier_equals(homes[order])
            last, order = order[rank == self._depth - 1], order[rank < self._depth]
            self._min_keys[homes[last]] = pool.keys[last]
            self._pool, self._homes, self._added_members = [pool.take(order)], [homes[order]], 0
        return self._pool[0], self._homes[0]
