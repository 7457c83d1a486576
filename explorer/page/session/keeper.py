"""Keeps one session's work in the store, under the key that stands in its address."""

from __future__ import annotations

import os
import time
from collections import deque
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple
from weakref import WeakKeyDictionary

from explorer import samples
from explorer.dataset import Dataset
from explorer.page.session.jobs import explained
from explorer.page.session.snapshot import Record, Snapshot, look_again, reopen
from explorer.page.session.state import State
from explorer.readers import Source
from explorer.saved import SUFFIX, Exploration, open_exploration, save_exploration
from explorer.saved.store import Entry, Store, is_key, new_key, work_folder
from miners import InputError

_PAUSE = 20  # after a failure, times as long as the failed write took
_keeps: dict[str, bool] = {}  # by browser, so that its other tabs follow a change


class RecentWork(NamedTuple):
    entry: Entry
    titles: list[str]
    pin_count: int


@cache
def _store_in(folder: Path) -> Store:
    return Store(folder)


def shared_store() -> Store | None:
    folder = work_folder()
    return _store_in(folder) if folder else None


class Keeper:
    """`browser` is the secret that a browser knows itself by, and `keeps` what it last chose."""

    def __init__(self, store: Store | None, browser: str | None = None, keeps: bool = True) -> None:
        self.store = store
        self.browser = browser if browser and is_key(browser) else new_key()
        self.key: str | None = None
        self.problem = ""  # why the last write failed
        self.writes_data = False  # whether the last write had more than the record to write
        self._chosen_before = keeps
        self._files: WeakKeyDictionary[Dataset, str] = WeakKeyDictionary()
        self._snapshot: Snapshot | None = None  # the last that was handed to the store
        self._own_records: deque[bytes | None] = deque()  # what may be on the disk, if nobody else wrote
        self._write: Future[None] | None = None
        self._started = self._took = self._not_before = 0.0

    @property
    def keeps(self) -> bool:
        return self.store is not None and _keeps.get(self.browser, self._chosen_before)

    def choose(self, keeps: bool) -> None:
        """For all tabs of this browser. Each removes its own work from the store when it is next drawn."""
        _keeps[self.browser] = keeps

    def restore(self, state: State, key: str) -> list[str]:
        """Bring back the work of an address, and say what could not be."""
        text = self.store.use(key) if self.store and is_key(key) else None
        if text is None:
            return ["The work at this address is not kept here. It was forgotten, or it was too old."]
        try:
            record = Record.of(text)
        except InputError as error:
            return [f"The work at this address cannot be opened. {error}"]
        opened, failures = {}, []
        for kept in record.data:
            try:
                opened[kept.data_key] = data_key, work = reopen(state, kept, partial(self._open_file, key))
                self._files[state.workspaces[data_key].dataset] = Path(kept.file).name
            except InputError as error:
                failures.append(f"The work on {kept.title} cannot be opened. {error}")
        if opened:
            data_key, work = opened.get(record.data_key) or next(reversed(opened.values()))
            look_again(state, record, data_key, work.view)
        if record.browser == self.browser and not failures and self.keeps:
            self.key, self._own_records = key, deque([text])  # If not, it goes on as a copy.
        return [*failures, *record.dropped]

    def _open_file(self, key: str, name: str) -> Dataset:
        assert self.store is not None
        return open_exploration(Source.from_path(self.store.file(key, name))).dataset

    def keep(self, state: State) -> None:
        """Hand any change to the store, without waiting for the disk."""
        self.is_written()
        snapshot = Snapshot.of(state, self.browser)
        if self.store is None or (self.keeps and snapshot == self._snapshot):
            return
        if self.key and not self._is_own(self.store, self.key):
            self.key = None  # Another tab has gone on with this work, so each now has its own.
        if snapshot.is_empty or not self.keeps:
            if self.key:
                wait([self.store.forget(self.key)], 1)  # so that the list of recent work lacks it
            self.key, self._snapshot, self._write, self.problem = None, None, None, ""
        elif time.monotonic() >= self._not_before:
            self._put(self.store, snapshot)

    def _is_own(self, store: Store, key: str) -> bool:
        if store.is_writing(key, but_for=self._write):
            return False
        if (on_disk := store.record(key)) not in self._own_records:
            return False
        while self._own_records[0] != on_disk:
            self._own_records.popleft()
        return True

    def _put(self, store: Store, snapshot: Snapshot) -> None:
        if self.key is None:
            self.key, self._own_records = new_key(), deque([None])
        files = {}
        for each in snapshot.data:
            dataset, settings = each.exploration.dataset, each.exploration.settings
            name = self._files.setdefault(dataset, f"{new_key()[:8]}{SUFFIX}")
            files[name] = partial(save_exploration, Exploration(dataset, settings))
        self._own_records.append(record := snapshot.to_bytes(self._files))
        # Path.exists would raise where the folder may not be read.
        there = [os.path.exists(store.file(self.key, name)) for name in files]  # noqa: PTH110
        self.writes_data = not all(there)
        self._started = time.monotonic()
        self._snapshot, self._write = snapshot, store.put(self.key, record, files)
        self._write.add_done_callback(lambda _: setattr(self, "_took", time.monotonic() - self._started))

    def is_written(self, patience: float = 0) -> bool:
        """Whether the last write has ended within so many seconds. If so, `problem` is up to date."""
        if self._write is None:
            return True
        if not wait([self._write], patience).done:
            return False
        error, self._write, self.problem = self._write.exception(), None, ""
        if isinstance(error, Exception):
            self._snapshot, self._not_before = None, self._started + _PAUSE * self._took
            self.problem = f"{error.strerror}." if isinstance(error, OSError) else explained(error)
        return True

    def recent(self) -> list[RecentWork]:
        """This browser's work, the last used first."""
        found = []
        for entry in self.store.entries() if self.store else ():
            with suppress(InputError):
                record = Record.of((self.store and self.store.record(entry.key)) or b"")
                if record.browser == self.browser and record.data:
                    titles = [each.title for each in reversed(record.data)]
                    found.append(RecentWork(entry, titles, sum(each.pin_count for each in record.data)))
        return found

    def forget(self, state: State, key: str) -> None:
        """Remove work from the disk and, if it is this tab's, from the page. Raises OSError."""
        assert self.store is not None
        self.store.forget(key).result()
        if key == self.key:
            self.key = None
            state.switch_data(samples.catalogue()[0].key)
            state.cancel_jobs()
            state.workspaces.clear()
            state.list_by()
