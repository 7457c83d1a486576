"""The folder in which the page keeps work: for each key, a small record and the data files that it names.

All writing is done by one thread, in order. A file is written under another name and then renamed, and
nothing is removed until what replaces it is on the disk.
"""

from __future__ import annotations

import errno
import os
import re
import secrets
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_data_path

FOLDER_VARIABLE = "BICLIQUE_EXPLORER_WORK"
_RECORD, _UNFINISHED = "work.json", ".part"
_DAY = 86_400  # seconds


def new_key() -> str:
    return secrets.token_hex(16)


def is_key(text: object) -> bool:
    return isinstance(text, str) and bool(re.fullmatch(r"[0-9a-f]{32}", text))


def work_folder() -> Path | None:
    """In the user's data folder, unless the environment names another, or says `none`."""
    if (given := os.environ.get(FOLDER_VARIABLE)) == "none":
        return None
    return Path(given).absolute() if given else user_data_path("biclique-explorer", appauthor=False) / "work"


class Entry(NamedTuple):
    key: str
    used: float  # a Unix time
    size: int  # bytes


class Store:
    def __init__(
        self, folder: Path, most_bytes: int = 2_000_000_000, most_days: int = 30, most_entries: int = 200
    ) -> None:
        self.folder, self.most_bytes, self.most_days = folder, most_bytes, most_days
        self._most_entries = most_entries
        self._writer = ThreadPoolExecutor(1, "store")  # Python waits for it before it exits.
        self._latest: dict[str, Future[None]] = {}
        self._writer.submit(self._prune)

    def put(self, key: str, record: bytes, files: Mapping[str, Callable[[], bytes]]) -> Future[None]:
        """Write in the background, which may end in OSError. Only a file that is not yet there is made."""
        self._latest = {each: write for each, write in self._latest.items() if not write.done()}
        self._latest[key] = write = self._writer.submit(self._write, key, record, files)
        return write

    def is_writing(self, key: str, but_for: Future[None] | None = None) -> bool:
        write = self._latest.get(key)
        return write is not None and write is not but_for and not write.done()

    def record(self, key: str) -> bytes | None:
        """As it is on the disk now."""
        try:
            return (self._path(key) / _RECORD).read_bytes()
        except OSError:
            return None

    def use(self, key: str) -> bytes | None:
        """The record, once it is written. Its age starts anew."""
        if write := self._latest.get(key):
            wait([write])
        with suppress(OSError):
            os.utime(self._path(key) / _RECORD)
        return self.record(key)

    def file(self, key: str, name: str) -> Path:
        return self._path(key) / Path(name).name

    def forget(self, key: str) -> Future[None]:
        self._latest[key] = write = self._writer.submit(self._remove, key)
        return write

    def entries(self) -> list[Entry]:
        """The last used first."""
        return sorted(self._entries(), key=lambda entry: -entry.used)

    def _entries(self) -> Iterator[Entry]:
        with suppress(OSError):
            for folder in filter(lambda path: is_key(path.name), self.folder.iterdir()):
                with suppress(OSError):  # Another server may be removing it.
                    files = [path.stat() for path in folder.iterdir()]
                    used = max((each.st_mtime for each in files), default=folder.stat().st_mtime)
                    yield Entry(folder.name, used, sum(each.st_size for each in files))

    def _path(self, key: str) -> Path:
        if not is_key(key):
            raise ValueError(key)
        return self.folder / key

    def _write(self, key: str, record: bytes, files: Mapping[str, Callable[[], bytes]]) -> None:
        folder = self._path(key)
        new = {name: make() for name, make in files.items() if not (folder / name).exists()}
        size = sum(len(new[name]) if name in new else (folder / name).stat().st_size for name in files)
        if size + len(record) > self.most_bytes:
            raise OSError(errno.EFBIG, f"It is larger than the {self.most_bytes / 1e9:g} GB that may be kept")
        is_first = not folder.exists()
        self.folder.mkdir(0o700, parents=True, exist_ok=True)
        folder.mkdir(0o700, exist_ok=True)
        try:
            for name, data in (new | {_RECORD: record}).items():
                _replace(folder / name, data)
        except OSError:
            for name in new:
                (folder / name).unlink(missing_ok=True)
            if is_first:
                folder.rmdir()
            raise
        for path in folder.iterdir():  # data that was replaced, and what a killed server left unfinished
            if path.name not in (_RECORD, *files):
                path.unlink(missing_ok=True)
        if new or is_first:
            self._prune()

    def _remove(self, key: str) -> None:
        with suppress(FileNotFoundError):
            shutil.rmtree(self._path(key))

    def _prune(self) -> None:
        """Remove what is too old, and then the least recently used until the rest fits."""
        total, oldest = 0, time.time() - self.most_days * _DAY
        for rank, entry in enumerate(self.entries()):
            total += entry.size
            if entry.used < oldest or (rank and total > self.most_bytes) or rank >= self._most_entries:
                total -= entry.size
                shutil.rmtree(self._path(entry.key), ignore_errors=True)


def _replace(path: Path, data: bytes) -> None:
    handle, name = tempfile.mkstemp(_UNFINISHED, dir=path.parent)  # which only its owner can read
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(handle)
        Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)
