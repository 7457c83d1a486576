"""A session's work in the store, and back."""

import errno
import os
import threading

import pytest

from explorer.page.session import address, snapshot
from explorer.page.session.keeper import Keeper, shared_store
from explorer.page.session.state import State
from explorer.pins import Pin
from explorer.readers import Source
from explorer.saved import open_exploration
from explorer.saved.store import Store
from tests.page.driver import until
from tests.page.test_app import Page
from tests.saved.corpus import FIXTURES
from tests.small_datasets import block, dataset_of, sample_dataset


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "work")


def pin_the_best(state, note=""):
    best = state.settings.search(state.workspace.dataset).best(1)[0]
    state.workspace.toggle_pin(Pin(state.settings, best, True, note))


def working():
    state = State(dataset_of(block("abc", "xyz")))
    pin_the_best(state, "first")
    return state


def kept(keeper, state):
    keeper.keep(state)
    assert keeper.is_written(30)
    return keeper


def reloaded(keeper):
    again, state = Keeper(Store(keeper.store.folder), keeper.browser), State()
    return again, state, again.restore(state, keeper.key)


def notes(state):
    return [pin.note for pin in state.workspace.pins]


def test_all_uploads_pinned_samples_and_controls_come_back(store):
    state = State()
    state.go(sample="example_bicliques", parameters={"ms": 2})
    pin_the_best(state, "on a sample")
    state.open_data(dataset_of(block("abc", "xyz")))
    state.go(algorithm="closed", parameters={"min_c": 3})
    state.go(algorithm="bicliques", parameters={"ms": 3}, search=["a"], view="whole", tab="members")
    state.list_by(top=5, group_by=None, count_all=False)
    pin_the_best(state, "mine")
    state.pick(state.workspace.pins[0].pattern)
    keeper = kept(Keeper(store), state)

    again, after, notices = reloaded(keeper)
    assert (notices, again.key) == ([], keeper.key)
    for name in ("data_key", "settings", "listing", "view", "tab", "selection"):
        assert getattr(after, name) == getattr(state, name)
    assert list(after.workspaces) == list(state.workspaces)
    for key, workspace in state.workspaces.items():
        for name in ("sample", "settings", "pins", "last_asked"):
            assert getattr(after.workspaces[key], name) == getattr(workspace, name)


def test_a_move_of_a_slider_writes_no_data_again_and_no_change_writes_nothing(store):
    keeper = kept(Keeper(store), state := working())

    def written():
        return {path.suffix: path.stat().st_ino for path in (store.folder / keeper.key).iterdir()}

    before = written()
    kept(keeper, state)
    assert written() == before
    state.go(parameters={"ms": 3})
    kept(keeper, state)
    assert {suffix for suffix, file in written().items() if file != before[suffix]} == {".json"}


def test_a_sample_without_pins_needs_no_key(store):
    state = State()
    state.go(sample="example_bicliques", parameters={"ms": 2})
    assert kept(Keeper(store), state).key is None
    assert not store.folder.exists()


def test_its_address_then_holds_the_listing():
    state, after = State(), State()
    state.go(sample="example_bicliques")
    state.list_by(count_all=False)
    address.restore(after, address.query_of(state, None))
    assert (after.settings, after.listing, after.notices) == (state.settings, state.listing, [])


def test_pins_stay_with_their_sample_when_a_release_changes_it(store, monkeypatch):
    state = State()
    state.go(sample="example_bicliques")
    pin_the_best(state, "old")
    keeper = kept(Keeper(store), state)
    monkeypatch.setattr(snapshot, "sample_dataset", lambda _: sample_dataset("example_closed"))
    _, after, _ = reloaded(keeper)
    assert (after.workspace.sample, after.workspace.pins) == (None, state.workspace.pins)


def test_two_tabs_on_one_address_do_not_overwrite_each_other(store):
    first = kept(Keeper(store), one := working())
    second, two = Keeper(store, first.browser), State()
    second.restore(two, first.key)
    for keeper, state, note in ((first, one, "one"), (second, two, "two"), (first, one, "one again")):
        state.workspace.annotate(state.workspace.pins[0].pattern, note)
        kept(keeper, state)
    assert [notes(reloaded(keeper)[1]) for keeper in (first, second)] == [["one again"], ["two"]]


def test_quick_changes_stay_under_one_key(store):
    keeper, state, keys = Keeper(store), working(), set()
    for number in range(200):
        state.workspace.annotate(state.workspace.pins[0].pattern, str(number % 3))
        keeper.keep(state)
        keys.add(keeper.key)
    assert len(keys) == 1
    assert notes(reloaded(kept(keeper, state))[1]) == ["1"]


def test_another_browser_lists_nothing_and_cannot_change_the_work(store):
    mine, other, theirs = kept(Keeper(store), working()), Keeper(store), State()
    assert (len(mine.recent()), other.recent()) == (1, [])
    other.restore(theirs, mine.key)
    theirs.workspace.pins = []
    assert kept(other, theirs).key != mine.key
    assert notes(reloaded(mine)[1]) == ["first"]


def test_keeping_nothing_removes_the_open_work_and_writes_no_more(store):
    keeper = kept(Keeper(store), state := working())
    key = keeper.key
    keeper.choose(False)
    kept(keeper, state), kept(Keeper(store, keeper.browser), working())
    assert (store.use(key), keeper.key, store.entries(), notes(state)) == (None, None, [], ["first"])
    assert kept(Keeper(store, keeps=False), state).key is None


def test_a_server_can_keep_nothing(monkeypatch):
    monkeypatch.setenv("BICLIQUE_EXPLORER_WORK", "none")
    assert kept(Keeper(shared_store()), working()).key is None


def test_what_is_forgotten_is_not_kept_again(store):
    keeper = kept(Keeper(store), state := working())
    keeper.forget(state, keeper.key)
    assert (kept(keeper, state).key, state.uploads, store.entries()) == (None, [], [])


def test_a_running_test_says_that_it_was_dropped(store):
    state, ended = State(), threading.Event()
    state.jobs.start("chance", lambda _: ended.wait(), patience=0)
    keeper = kept(Keeper(store), state)
    ended.set()
    assert reloaded(keeper)[2] == [
        "The chance test that was running was dropped. Run it again if you need it."
    ]


@pytest.mark.parametrize("pattern", ["*.json", "*.biclique"])
def test_damaged_work_says_so_and_is_not_overwritten(store, pattern):
    keeper = kept(Keeper(store), working())
    (path,) = (store.folder / keeper.key).glob(pattern)
    path.write_bytes(b"[1]")
    again, state, (notice,) = reloaded(keeper)
    assert "cannot be opened" in notice
    kept(again, state)
    assert path.read_bytes() == b"[1]"


@pytest.mark.parametrize("key", ["0" * 32, "../work", ""])
def test_an_address_without_work_says_so(key):
    assert "not kept here" in Page(sample="example_bicliques", work=key).said("warning")


def test_the_page_goes_on_when_the_disk_is_full(monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    page = Page(sample="example_bicliques", tab="pins").click("pin")
    keeper = page.app.session_state["keeper"]
    assert keeper.is_written(30)
    monkeypatch.setattr(os, "fsync", full)
    page.set("text_input", "note.1", "too late")
    assert keeper.is_written(30)
    assert "could not be kept on this computer: No space left on device." in page.settle().said("warning")
    assert (notes(page.state), notes(reloaded(keeper)[1])) == (["too late"], [""])


def test_the_page_offers_to_read_an_old_file_again_and_the_pins_stay_with_it():
    page = Page(sample="example_bicliques", tab="pins")
    page.state.resume(open_exploration(Source.from_path(FIXTURES / "version_1_tables" / "total.biclique")))
    assert "6 members and 7 links, not 8 and 8" in until(lambda: page.settle().said("warning"), "it is said")
    state = page.click("read-again").state
    held = [
        (state.workspaces[key].dataset.graph.edge_count, len(state.workspaces[key].pins))
        for key in state.uploads
    ]
    assert held == [(8, 3), (7, 0)]
    assert not page.said("warning")
