"""The page as Streamlit's test runner sees it: every sample, algorithm and tab, and the import step."""

import html
import re

import pytest
import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.testing.v1 import AppTest

from explorer import samples
from explorer.algorithms import ALGORITHMS
from explorer.exports import Exploration, View, open_exploration, save_exploration
from explorer.page.session import mining, side_runs
from explorer.page.session.state import TABS
from explorer.page.tabs import members
from explorer.page.widgets import waiting
from explorer.readers import Source
from tests.conftest import ROOT
from tests.page.driver import PATIENCE, until

SMALL = [sample.key for sample in samples.catalogue() if sample.key.startswith("example")]


class Page:
    def __init__(self, **query):
        self.app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=PATIENCE)
        self.app.query_params.update(query)
        self.settle()

    @property
    def state(self):
        return self.app.session_state["state"]

    def said(self, tone=r"\w+"):
        found = (
            re.fullmatch(rf'<p class="say say-{tone}".*?>(.*)</p>', each.proto.body, re.S)
            for each in self.app.get("html")
        )
        return "\n".join(html.unescape(match[1]) for match in found if match)

    def settle(self):
        """Draw the page until a drawing begins and ends with nothing running in the background."""

        def quiet():
            was_drawn = "state" in self.app.session_state
            if was_drawn and self._busy():
                return False
            polls = next(waiting._drawings)
            self.app.run()
            # Work that the drawing waits for may have ended since. A browser would draw again.
            is_waiting = next(waiting._drawings) > polls + 1
            return was_drawn and not is_waiting and not self._busy()

        until(quiet, "all work is done")
        assert not self.app.exception
        return self

    def go(self, **controls):
        self.state.go(**controls)
        return self.settle()

    def click(self, key):
        self.app.button(key).click()
        return self.settle()

    def set(self, kind, key, value):
        next(each for each in self.app.get(kind) if each.key.startswith(f"{key}..")).set_value(value)
        return self.settle()

    def drop(self, name, data, place=0):
        uploaders = [each for each in self.app.get("file_uploader") if each.key.startswith("import")]
        uploaders[place].upload(name, data)
        return self.settle()

    def _busy(self):
        state = self.state
        run = state.workspace.runs.peek(state.settings, state.listing)
        return state.jobs.running() or state.workspace.jobs.running() or (run and not run.settled)


@pytest.fixture(autouse=True)
def time_limits(monkeypatch):
    """Runs must end even on a busy machine. No test needs the count by size to be complete."""
    monkeypatch.setattr(mining, "TIME_LIMIT", PATIENCE)
    monkeypatch.setattr(side_runs, "_TALLY_SECONDS", 0.5)


@pytest.mark.parametrize("sample", SMALL)
def test_every_question_on_a_sample_gives_results_or_says_what_to_add(sample):
    page = Page(sample=sample, view="whole")
    for key, algorithm in ALGORITHMS.items():
        page.state.explaining = key == samples.sample(sample).algorithm
        page.go(algorithm=key)
        assert ("The method: " in page.said()) == page.state.explaining
        assert not page.said("problem")
        if lack := algorithm.lacks(page.state.dataset):
            assert lack in page.said("note")
        elif not algorithm.why_none or page.state.explaining:
            assert page.state.selection.pattern, (key, page.said())


@pytest.mark.parametrize("sample", SMALL)
def test_every_tab_draws_with_results_and_without(sample):
    page = Page(sample=sample)
    page.click("pin")
    size = next(each.key for each in page.state.settings.algorithm.parameters if each.kind == "size")
    for parameters in ({}, {size: 99}):
        for tab in TABS:
            page.state.go(parameters=parameters, tab=tab)
            page.app.run()
            assert not page.said("problem"), tab
    assert "The nearest setting that has some" in page.settle().said()


def test_options_that_act_from_out_of_sight_are_named_in_the_sidebar_and_on_a_pin():
    page = Page(sample="example_clustered", threshold="gap", containing="r8", tab="pins").click("pin")
    assert "Degree threshold (k): gap" in page.said("quiet")
    assert "first group 4, degree threshold gap, fewest in second group 1, with r8" in page.said("quiet")


def test_the_status_line_says_what_else_shapes_the_count():
    page = Page(sample="example_layered")
    assert "Method: slices" in page.said("quiet")
    assert "any layer" not in page.said()
    assert "A link in any layer counts · Near-copies" in page.go(algorithm="bicliques").said("quiet")


def test_the_earlier_answer_is_faded_while_another_question_is_drawn_and_only_then(monkeypatch):
    page, written, html = Page(sample="example_bicliques"), [], DeltaGenerator.html
    monkeypatch.setattr(DeltaGenerator, "html", lambda place, body: written.append(body) or html(place, body))
    faded = []
    for change in ({"parameters": {"ms": 1}}, {"algorithm": "closed"}, {"sample": "example_closed"}):
        written.clear()
        page.go(**change)
        faded.append(sum("new-question" in body for body in written))
        assert not [each for each in page.app.get("html") if 'class="new-question"' in each.proto.body]
    assert faded == [0, 1, 1]


def test_no_results_leads_to_the_nearest_setting():
    page = Page(ms="7")
    assert "The nearest setting that has some: smallest side 5." in page.said()
    assert "10 bicliques, complete" in page.click("nearest").said()


def test_an_algorithm_that_lacks_its_input_offers_a_sample():
    assert "48,241 layered bicliques, complete" in Page(algorithm="layered").click("offer.sample").said()


def test_pattern_counts_are_those_of_the_paper():
    counts = Page(algorithm="closed").app.dataframe[0].value
    assert counts["Frequent"].tolist() == [6916, 5087, 3366, 2162, 1292, 764]
    assert counts["Qualified"].tolist() == [6916, 3586, 1480, 496, 20, 0]


def test_counts_that_were_cut_short_are_marked(monkeypatch):
    monkeypatch.setattr(mining, "TIME_LIMIT", 0.2)
    page = Page(sample="human_string_physical", algorithm="closed")
    assert "Every number is a lower bound" in page.said("warning")
    assert "partial: stopped by itself" in page.said("title")


def test_a_cluster_that_gives_no_result_says_why():
    page = Page(sample="example_clustered", threshold="20")
    assert "k = 20 does not fit this cluster" in page.said("warning")
    assert "No cluster has more than 50" in page.go(parameters={"minsupport": 50}).said("note")


def test_the_users_own_gene_sets_label_the_results_and_the_selection_stays():
    page = Page(tab="enrichment", result="2")
    picked = page.state.selection.pattern
    sets = f"my pore\t\t{chr(9).join(picked.rows + picked.columns)}\nothers\t\t"
    sets += "\t".join(page.state.dataset.network.names[:500])
    page.app.get("file_uploader")[0].upload("mine.gmt", sets.encode())
    assert "my pore (4 × 8)" in page.settle().said("title")
    assert page.state.selection.pattern == picked


def test_the_switch_leaves_only_separate_groups():
    page = Page()
    assert "dense complex" in {best.kind for best in page.state.mining().found.best}
    page.set("toggle", "separate", True)
    assert {best.kind for best in page.state.mining().found.best} == {"separate groups"}


def test_two_pins_from_different_algorithms_are_compared():
    page = Page(tab="pins").click("pin").go(algorithm="iss").click("pin")
    assert "In both (10; Jaccard index 0.43)" in page.said("note")
    assert "740 bicliques" in page.click("show.1").said()


def test_the_chance_test_runs_on_request():
    page = Page(tab="chance")
    next(each for each in page.app.selectbox if each.label == "Randomised networks").select(19)
    assert "Of 19 randomised networks, 0 had one as large: p = 0.05" in page.click("chance.run").said("note")


def test_exporting_all_results_is_bounded_and_says_so(monkeypatch):
    page = Page(tab="export")
    page.app.radio("export.which").set_value("all")
    file = page.settle().state.jobs.get("export").result
    assert (file.data.count(b"\n"), file.warning) == (741, "")
    monkeypatch.setattr(side_runs, "_MOST_EXPORTED", 100)
    assert "Only the best 100" in page.go(parameters={"ms": 2}).said("warning")
    assert b"partial" in page.state.jobs.get("export").result.data


def test_an_unknown_name_gets_suggestions_and_changes_nothing():
    page = Page()
    page.set("multiselect", "search", ["HXT111"])
    assert 'Did you mean "HXT11"' in page.said("warning")
    assert "740 bicliques" in page.said()


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("empty.csv", b"", "empty"),
        ("![a](b).png", b"\x89PNG\r\n\x1a\n" + bytes(40), "picture"),
        ("genes.csv", b"gene\nHXT1\nHXT2\n", "one column"),
        ("old.biclique", b"PK not an archive", "damaged"),
    ],
    ids=["empty", "picture", "one column", "damaged"],
)
def test_a_bad_file_is_named_with_its_cause_and_the_graph_stays(name, data, cause):
    page = Page(sample="example_bicliques").click("import").drop(name, data)
    problem = page.said("problem")
    assert problem.startswith(name)
    assert cause in problem.removeprefix(name)
    assert page.app.button("import.accept").disabled
    assert "3 bicliques, complete" in page.said()


def test_a_pasted_table_opens_on_results_and_a_minimum_score_thins_it():
    page = Page(sample="example_bicliques").click("import")
    page.app.text_area("import.pasted").set_value("drug,target,score\nd,s,900\nd,t,800\ne,s,700\ne,t,100\n")
    assert "1 biclique, complete" in page.settle().click("import.accept").said()
    assert page.state.settings.parameters == {"ms": 2}
    page.click("reread").set("slider", "options.min_score", 500.0)
    assert page.click("import.accept").state.dataset.graph.edge_count == 3


def test_items_can_be_added_to_a_network_that_lacks_them():
    page = Page(sample="example_bicliques", algorithm="iss").click("offer.add")
    page.drop("none.csv", b"gene,item\nnobody,heat\n")
    assert "none.csv" in page.said("problem")
    page.drop("items.csv", b"gene,item\n1,heat\n2,heat\n3,heat\n4,cold\n").click("import.accept")
    assert page.state.selection.pattern.items == ("heat",)


def test_a_fault_of_ours_shows_no_traceback_and_spares_the_rest(monkeypatch, caplog):
    monkeypatch.setattr(members, "table", lambda *_, **__: {}["secret"])
    page = Page(sample="example_bicliques", tab="members")
    assert "Something went wrong (KeyError)" in page.said("problem")
    assert "secret" not in page.said()
    assert "secret" in caplog.text
    assert "3 bicliques, complete" in page.said()


def test_a_widget_carries_its_value_in_every_drawing_so_that_a_lost_one_does_no_harm():
    page = Page(sample="example_bicliques").go(parameters={"ms": 1})
    page.app.run()
    sent = {
        each.label: [each.options[int(place)] for place in each.proto.default]
        for each in page.app.select_slider
    }
    assert sent == {"Smallest side (ms)": ["1"], "Rows to list (N)": ["50"]}


def test_a_move_whose_callback_was_lost_still_counts():
    page = Page(sample="example_bicliques")
    drawn = page.app.session_state["bicliques.ms.drawn"]
    page.app.session_state[drawn.key] = 1  # which calls nothing back
    assert "7 bicliques, complete" in page.settle().said()


def test_a_late_tick_of_one_drawing_finds_no_fragment_in_the_next(monkeypatch):
    page, names, fragment = Page(sample="example_bicliques"), [], st.fragment
    monkeypatch.setattr(
        st, "fragment", lambda draw, **timer: names.append(draw.__qualname__) or fragment(draw, **timer)
    )
    page.state.go(sample="human_string_physical")
    for _ in range(2):
        page.app.run()
    page.state.cancel_jobs()
    assert len(set(names)) == len(names) >= 2


def test_no_timer_redraws_the_page_behind_a_dialog(monkeypatch):
    page, timers, fragment = Page(sample="example_bicliques"), [], st.fragment
    monkeypatch.setattr(st, "fragment", lambda draw, run_every: timers.append(run_every) or fragment(draw))
    page.state.go(sample="human_string_physical")
    page.app.button("import").click().run()
    assert set(timers) == {None}
    page.state.draft = None
    page.app.run()
    page.state.cancel_jobs()
    assert any(timers)


def test_a_callback_without_a_move_changes_nothing(monkeypatch):
    callbacks, slider = [], st.slider

    def called_back(*arguments, on_change, **options):
        value = slider(*arguments, on_change=on_change, **options)
        callbacks.append(on_change())
        return value

    monkeypatch.setattr(st, "slider", called_back)
    selection = Page(sample="example_clustered").state.selection
    assert callbacks and (selection.chart.k, selection.chart.step) == (None, None)


def test_a_rows_community_is_pinned_and_saved_as_a_community():
    page = Page(
        sample="example_communities", algorithm="bicliques", group="community", result="2.1", tab="pins"
    )
    state = page.click("pin").state
    (pin,) = state.workspace.pins
    assert (pin.settings.algorithm_key, pin.pattern.missing) == ("communities", 1)
    work = Exploration(state.dataset, state.settings, View.of(state.listing, pin.pattern), (pin,))
    opened = open_exploration(Source("work.biclique", save_exploration(work)))
    assert (opened.pins, opened.view) == (work.pins, work.view)
