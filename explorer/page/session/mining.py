"""The runs of one session: one at a time, in the background, and the last few remembered."""

from __future__ import annotations

import math
import time
from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from explorer.dataset import Dataset
from explorer.listing import Listing, Ranking, community_of
from explorer.page.session.jobs import Job
from explorer.settings import Settings
from miners import Community, Family, Pattern, Run, Search, Status

TIME_LIMIT = 30.0  # seconds, after which a run stops by itself
LONGER = 10  # times as long, each time that the user keeps going
MOST_LISTED = 500
_FIRST_REFRESH = 0.7  # seconds of mining before unfinished results are shown; earlier ones are soon outranked
_REMEMBERED, _VARIANTS = 32, 50

Position = tuple[int, int]  # of a result in the table: its row, and its index in that row's family


@dataclass(frozen=True, eq=False)
class TableRows:
    """The rows of the table at one moment. Where results are not grouped, each is a family of one."""

    families: Sequence[Family] = ()

    @cached_property
    def best(self) -> list[Pattern]:
        return [family.best for family in self.families]

    @cached_property
    def communities(self) -> list[Community | None]:
        """For each row, the community that it stands for, or is."""
        return [community_of(family) for family in self.families]

    def opened(self, row: int) -> list[Pattern]:
        """What a row opens onto: its head, its community, and its other results."""
        family = self.families[row]
        return [self.best[row], *([family.community] if family.community else []), *family.members[1:]]

    def at(self, row: int, variant: int = 0) -> Pattern | None:
        if not 0 <= row < len(self.families):
            return None
        listed = self.opened(row) if variant else [self.best[row]]
        return listed[variant] if 0 <= variant < len(listed) else None

    def position(self, pattern: Pattern | None, opened: int | None = None) -> Position | None:
        """Where a result stands: at the head of a row, or inside the `opened` row."""
        if pattern in self.best:
            return self.best.index(pattern), 0
        if opened is not None and pattern in (inside := self.opened(opened)):
            return opened, inside.index(pattern)
        return None


class Mining:
    """One run. `found` is replaced now and then while it goes on, so reading it never waits for the run.

    A run cannot be resumed. To go on from an `earlier` one it starts afresh, with a longer limit, and shows
    the earlier results until it has caught up.
    """

    def __init__(
        self, search: Search[Any], listing: Listing, scheduler: str | None, earlier: Mining | None = None
    ) -> None:
        self.search, self.started = search, time.monotonic()
        self.time_limit: float = earlier.next_time_limit if earlier else TIME_LIMIT
        self.found: TableRows = earlier.found if earlier else TableRows()
        self._earlier: Status | None = earlier.status if earlier else None
        self._last: Status | None = None
        ranking = Ranking(search, listing, _VARIANTS, time_limit=self.time_limit, scheduler=scheduler)
        self._run: Run | None = ranking.run
        self.job: Job[None] = Job(lambda _: self._refresh_rows(ranking))

    @property
    def status(self) -> Status:
        run = self._run
        status = run.status if run else self._last
        assert status is not None
        # Early guesses are listed before the search has counted them.
        known = max(len(self.found.families), self._earlier.count if self._earlier else 0)
        return replace(status, count=max(status.count, known))

    @property
    def settled(self) -> bool:
        """Whether `found` is final."""
        return not self.job.running

    @property
    def time_had(self) -> float | None:
        """The time limit with which a command would get as far, unless the run is complete."""
        status = self.status
        return None if status.complete else min(self.time_limit, max(math.ceil(status.seconds), 1))

    @property
    def next_time_limit(self) -> float:
        return self.time_limit * (LONGER if self.status.phase == "time limit" else 1)

    def stop(self) -> None:
        if run := self._run:
            run.cancel()

    def _refresh_rows(self, ranking: Ranking) -> None:
        run = ranking.run
        refresh_at = caught_up = self._earlier.seconds if self._earlier else 0.0
        refresh_at += _FIRST_REFRESH
        try:
            for status in run.watch():
                if status.seconds >= refresh_at:
                    started = time.perf_counter()
                    self.found = TableRows(ranking.rows())
                    # Refresh less and less often: a changing table is hard to read, and ranking takes time.
                    pause = max(min(status.seconds, 4.0), 5 * (time.perf_counter() - started))
                    refresh_at = status.seconds + (pause if self.found.families else _FIRST_REFRESH)
            if run.status.complete or run.status.seconds >= caught_up:
                self.found = TableRows(ranking.rows())
        finally:
            self._last, self._run = run.status, None  # The sink's pool is large, so let go of the run.


class RunCache:
    """The runs on one dataset. Asking for another cancels the one before."""

    def __init__(self, dataset: Dataset, scheduler: str | None) -> None:
        self._dataset, self._scheduler = dataset, scheduler
        self._kept: OrderedDict[tuple[Settings, Listing], Mining] = OrderedDict()

    def get(self, settings: Settings, listing: Listing) -> Mining:
        """Starts the run unless it is remembered. Raises InputError if the settings do not suit the data."""
        key = settings, listing
        if key not in self._kept:
            self._start(key, settings.search(self._dataset))
        elif key != next(reversed(self._kept)):
            self.abandon()
            self._kept.move_to_end(key)
        return self._kept[key]

    def peek(self, settings: Settings, listing: Listing) -> Mining | None:
        return self._kept.get((settings, listing))

    def keep_going(self, settings: Settings, listing: Listing) -> None:
        earlier = self.get(settings, listing)
        if earlier.settled:
            self._start((settings, listing), settings.search(self._dataset), earlier)

    def abandon(self) -> None:
        """Cancel and forget the current run, unless it has ended."""
        for key, mining in list(self._kept.items()):
            if mining.status.running or mining.status.error:
                mining.stop()
                self._kept.pop(key, None)

    def _start(
        self, key: tuple[Settings, Listing], search: Search[Any], earlier: Mining | None = None
    ) -> None:
        self.abandon()
        self._kept[key] = Mining(search, key[1], self._scheduler, earlier)
        if len(self._kept) > _REMEMBERED:
            self._kept.popitem(last=False)
