import errno
import os
import subprocess
import sys
import time

import pytest

from explorer.saved.store import Store, new_key, work_folder
from tests.conftest import ROOT


def put(store, key=None, record=b"{}", **files):
    key = key or new_key()
    store.put(key, record, {name: data.__bytes__ for name, data in files.items()}).result()
    return key


def held(store, key):
    return {path.name: path.read_bytes() for path in (store.folder / key).iterdir()}


def age(store, key, days):
    for path in (store.folder / key).iterdir():
        os.utime(path, (time.time() - days * 86_400,) * 2)


def keys(store):
    return [entry.key for entry in store.entries()]


def test_tests_keep_their_work_apart(tmp_path_factory):
    assert work_folder().is_relative_to(tmp_path_factory.getbasetemp())


@pytest.mark.skipif(os.name == "nt", reason="the user's data folder is private there already")
def test_only_the_user_can_read_it(tmp_path):
    store = Store(tmp_path / "work")
    put(store, data=b"secret")
    assert {path.stat().st_mode & 0o777 for path in tmp_path.rglob("*")} == {0o700, 0o600}


def test_the_least_recently_used_goes_when_it_is_full(tmp_path):
    store = Store(tmp_path, most_bytes=250)
    first, second = put(store, data=bytes(100)), put(store, data=bytes(100))
    age(store, first, 2), age(store, second, 1)
    store.use(first)
    third = put(store, data=bytes(100))
    assert set(keys(store)) == {first, third}


def test_old_work_goes_at_the_start_and_other_files_stay(tmp_path):
    store = Store(tmp_path)
    old, recent = put(store), put(store)
    (tmp_path / "thesis").mkdir()
    age(store, old, 31), age(store, recent, 29), age(store, "thesis", 99)
    Store(tmp_path).forget(new_key()).result()
    assert {path.name for path in tmp_path.iterdir()} == {recent, "thesis"}


def test_work_that_is_too_large_displaces_nothing(tmp_path):
    store = Store(tmp_path, most_bytes=250)
    earlier = put(store, data=bytes(100))
    with pytest.raises(OSError, match="larger than"):
        put(store, data=bytes(300))
    assert keys(store) == [earlier]


@pytest.mark.parametrize("written", [0, 1])
def test_a_full_disk_costs_no_earlier_work(tmp_path, monkeypatch, written):
    store, calls = Store(tmp_path), []
    key = put(store, record=b"earlier", old=b"1")

    def filling(handle):
        calls.append(handle)
        if len(calls) > written:
            raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(os, "fsync", filling)
    for each in (key, None):
        with pytest.raises(OSError, match="full"):
            put(store, each, b"later", new=b"2")
    assert (keys(store), held(store, key)) == ([key], {"work.json": b"earlier", "old": b"1"})


def test_a_kill_in_mid_write_costs_no_earlier_work(tmp_path):
    store = Store(tmp_path)
    key = put(store, record=b"earlier", old=b"1")
    program = f"""
import os, pathlib
from explorer.saved.store import Store
calls = []
os.fsync = lambda handle: calls.append(handle) or len(calls) == 2 and os._exit(9)
Store(pathlib.Path({str(tmp_path)!r})).put({key!r}, b"later", {{"new": lambda: b"2"}}).result()
"""
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=False).returncode == 9
    assert held(store, key).items() > {"work.json": b"earlier", "old": b"1"}.items()
    put(store, key, b"again", old=b"1")
    assert held(store, key) == {"work.json": b"again", "old": b"1"}
