"""The page's state, without drawing it."""

import threading
from dataclasses import replace

import pytest

from explorer.dataset import Inputs, load
from explorer.page import wording
from explorer.page.reader_wording import worded
from explorer.page.session import address, mining
from explorer.page.session.context import RenderContext
from explorer.page.session.draft import ImportDraft
from explorer.page.session.selection import Selection
from explorer.page.session.state import State
from explorer.page.sidebar import steps
from explorer.readers import Source
from explorer.readers.messages import Message
from miners import Status
from tests.page.driver import PATIENCE, until

SQUARE = Source("square.csv", b"from,to,other\na,x,p\na,y,q\nb,x,p\nb,y,r\n")


@pytest.fixture
def state():
    state = State()
    yield state
    state.cancel_jobs()


def settled(state):
    state.mining().job.wait(PATIENCE)
    return RenderContext.of(state, state.mining())


def endless(state):
    state.go(sample="human_string_physical")
    run = state.mining()
    until(lambda: run.found.families, "there are first results")
    return run


def test_a_setting_already_mined_comes_back_and_the_oldest_is_forgotten(state):
    first = settled(state).mining
    state.go(parameters={"ms": 4})
    assert settled(state).mining.status.count == 248
    state.go(parameters={"ms": 3})
    assert state.mining() is first
    for ms in range(10, 10 + mining._REMEMBERED):
        state.go(parameters={"ms": ms})
        settled(state)
    state.go(parameters={"ms": 3})
    assert state.mining() is not first


@pytest.mark.parametrize(
    "change",
    [{"parameters": {"ms": 4}}, {"algorithm": "layered"}, {"sample": "example_closed"}, {"search": ["TP53"]}],
)
def test_a_change_cancels_the_run_before_and_leaves_no_thread(state, change):
    before = set(threading.enumerate())
    run = endless(state)
    state.go(**change)
    assert run.status.phase == "cancelled"
    until(lambda: set(threading.enumerate()) <= before, "its threads have ended")


def test_an_endless_run_stops_by_itself_and_keeps_its_results_while_it_goes_on(state, monkeypatch):
    monkeypatch.setattr(mining, "TIME_LIMIT", 0.3)
    state.go(sample="human_string_physical")
    stopped = settled(state)
    assert (stopped.mining.status.phase, stopped.complete) == ("time limit", False)
    state.workspace.runs.keep_going(state.settings, state.listing)
    again = state.mining()
    assert (again.status.running, again.time_limit) == (True, 3.0)
    assert again.found is stopped.found
    assert again.status.count >= stopped.mining.status.count


def test_the_picture_follows_the_best_result_until_the_user_picks_one(state):
    found = settled(state).found
    early, selection = mining.TableRows(found.families[5:]), Selection()
    selection.follow(early, settled=False, proven=False)
    assert selection.pattern == found.best[5]
    selection.follow(found, settled=False, proven=False)
    assert selection.pattern == found.best[0]
    state.pick(found.best[2])
    assert settled(state).pattern == found.best[2]


def test_without_families_the_best_are_near_copies(state):
    state.list_by(group_by=None, top=6)
    assert [("HXT1" in best.rows + best.columns) for best in settled(state).found.best] == [True] * 6


def test_an_address_restores_the_view(state):
    columns = state.dataset.items.columns[:30]
    state.go(algorithm="iss", parameters={"theta_i": 2, "conditions": columns}, search=["hxt11"])
    state.list_by(top=20, overlap=0.25)
    state.go(result=(0, 1), view="whole", tab="members")
    focus = settled(state)
    assert focus.pattern == focus.found.at(0, 1)
    other = State()
    address.restore(other, address.query_of(state, state.selection.position(focus.found)))
    assert (other.settings, other.listing, other.notices) == (state.settings, state.listing, [])
    assert (other.view, other.tab, settled(other).pattern) == ("whole", "members", focus.pattern)


def test_the_names_in_an_address_never_change(state):
    link = {
        "sample": ["yeast_interactions"], "algorithm": ["closed"], "min_r": ["2"], "min_c": ["3"],
        "containing": ["HXT11", "HXT13"], "separate": ["1"], "top": ["10"], "overlap": ["0.3"],
        "result": ["2.1"], "view": ["families"], "tab": ["near-misses"],
    }  # fmt: skip
    address.restore(state, link)
    written = address.query_of(state, None)
    assert {name: sorted(values) for name, values in written.items()} == link | {"group": ["family"]}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[
            ("sample", "../secret"),
            ("algorithm", "magic"),
            ("ms", "0"),
            ("ms", "nan"),
            ("containing", "NOPE"),
        ],
        *[
            ("top", "1e9"),
            ("top", "100000"),
            ("overlap", "nan"),
            ("result", "x"),
            ("view", "3d"),
            ("tab", ""),
        ],
    ],
)
def test_a_bad_value_in_an_address_is_ignored_with_a_note(state, name, value):
    address.restore(state, {name: [value]})
    assert f"{name}={value}" in state.notices[0]
    assert settled(state).mining.status.count == 740


@pytest.mark.parametrize(("partners", "ms"), [(5, 2), (40, 3)])
def test_a_very_small_network_opens_on_smaller_groups(state, partners, ms):
    rows = [f"{gene},p{number}\n" for gene in "abc" for number in range(partners)]
    state.open_data(load(Inputs((Source("few.csv", "".join(["from,to\n", *rows]).encode()),))))
    assert state.settings.parameters == {"ms": ms}


def test_nothing_of_an_upload_goes_into_the_address(state):
    state.open_data(load(Inputs((SQUARE,))))
    state.go(search=["a"])
    assert address.query_of(state, None) == {}


def test_pins_outlive_added_files_other_readings_and_other_uploads(state):
    inputs = Inputs((SQUARE,))
    state.open_data(load(inputs))
    state.go(parameters={"ms": 1})
    state.workspace.toggle_pin(pin := settled(state).pin())
    state.open_data(load(replace(inputs, gene_sets=Source("sets.gmt", b"set\tabout\ta\tb\n"))))
    assert (state.uploads, state.workspace.pins) == (["Yours: square.csv"], [pin])
    state.open_data(load(replace(inputs, options=replace(inputs.options, second_column="other"))))
    assert (len(state.uploads), state.workspace.pins) == (2, [])
    for number in range(6):
        state.open_data(load(Inputs((replace(SQUARE, name=f"{number}.csv"),))))
    assert len(state.uploads) == 4
    assert state.workspaces["Yours: square.csv"].pins == [pin]


def test_a_bad_choice_in_the_import_step_can_be_taken_back():
    draft = ImportDraft()
    draft.set_network((SQUARE,))
    draft.read()
    draft.set_option("options", "second_column", "missing")
    draft.read()
    assert draft.dataset is None
    assert "missing" in draft.problem
    assert draft.report.columns == ("from", "to", "other")
    draft.set_option("options", "second_column", "other")
    draft.read()
    assert set(draft.dataset.network.names) == set("abpqr")


def test_a_filter_goes_with_its_column_and_the_lowest_score_is_none():
    draft = ImportDraft()
    draft.set_network((Source("scored.csv", b"source,target,score,weight\na,x,5,1\na,y,9,2\nb,x,,3\n"),))
    draft.read()
    edges = []
    for change in (6.0, 5.0, 6.0, "weight"):
        if change == "weight":
            draft.set_option("options", "score_column", change)
        else:
            draft.set_threshold(change)
        draft.read()
        edges.append(draft.dataset.graph.edge_count)
    assert edges == [1, 3, 1, 3]


@pytest.mark.parametrize(
    ("phase", "count", "exact", "exhaustive", "headline", "claims"),
    [
        ("complete", 740, True, True, "740 bicliques, complete, 3 s", "Ranking final · All counted"),
        ("complete", 9, False, True, "At least 9 bicliques, finished", "final · Not all counted"),
        ("checking", 1, True, True, "1 biclique, checking the families", "so far · All counted"),
        (
            "mining",
            31_900_000,
            False,
            True,
            "At least 31 million bicliques, searching",
            "so far · Not all counted",
        ),
        ("cancelled", 5, False, True, "At least 5 bicliques, partial", "Best found so far"),
        ("complete", 5, True, False, "5 bicliques, finished", "the list is not complete"),
    ],
)
def test_the_status_line_keeps_its_claims_apart(state, phase, count, exact, exhaustive, headline, claims):
    status = Status(phase, count, exact, progress=0.5, seconds=3)
    assert wording.headline(status, state.settings.algorithm, exhaustive).startswith(headline)
    assert claims in " · ".join(wording.assurance(status, exhaustive))


def test_a_readers_message_names_the_pages_controls():
    message = Message("{name} is no {edge}. Set {format:matrix}.", name="--as")
    assert worded(message) == "--as is no link. Set “Format” to “matrix”."


@pytest.mark.parametrize(("highest", "value"), [(0, 1), (7, 3), (7, 900), (4464, 23), (4464, 77)])
def test_a_slider_holds_its_value_and_has_few_stops(highest, value):
    stops = steps(highest, value)
    assert {1, value, max(highest, 1)} <= set(stops)
    assert 2 <= len(stops) < 100


@pytest.mark.parametrize(("scale", "threshold"), [(0.15, 1.0), (100, 700.0), (0.001, 0.007)])
def test_an_uploads_item_threshold_starts_on_the_scale_of_its_values(state, scale, threshold):
    rows = [f"{name},{scale * (2 * n + 1)},{scale * (2 * n + 2)}" for n, name in enumerate("abxy")]
    items = Source("levels.csv", "\n".join(["gene,heat,salt", *rows]).encode())
    state.open_data(load(Inputs((SQUARE,), items=items)))
    assert state.settings.parameters["item_threshold"] == threshold
