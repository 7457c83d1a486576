"""The live threshold on the links' scores."""

import pytest

from explorer.dataset import Inputs, load
from explorer.exports import Exploration, View, open_exploration, save_exploration
from explorer.page.score_slider import stops_of
from explorer.page.session.context import RenderContext
from explorer.readers import Source
from tests.page.test_app import Page
from tests.small_datasets import block, table


def scored(header, scores):
    rows = [(*ends, score) for ends, score in zip(block("abc", "xyz"), scores, strict=True)]
    return load(Inputs((table("scored.csv", ["source", "target", header], rows),)))


@pytest.mark.parametrize(
    ("header", "scores", "stop", "option"),
    [
        ("score", [0.9] * 6 + [0.2] * 3, 0.9, "--min-score 0.9"),
        ("FDR", [0.01] * 6 + [0.4] * 3, 0.01, "--max-score 0.01"),
        ("correlation", [-0.8] * 3 + [0.8] * 3 + [0.1] * 3, 0.8, "--min-abs-score 0.8"),
    ],
)
def test_it_leaves_out_weak_links_and_pins_outlive_it(header, scores, stop, option):
    page = Page(sample="example_closed", tab="pins", view="whole")
    state = page.state
    state.open_data(dataset := scored(header, scores))
    assert stops_of(dataset.network) == [stop]
    page.settle().click("pin")
    page.set("select_slider", f"score.{id(dataset.network)}", stop).click("pin")
    assert "6 of 9 links are left" in page.said() and not page.said("problem")
    assert [pin.pattern.edges for pin in state.workspace.pins] == [9, 6]
    assert option in RenderContext.of(state, state.mining()).listed().command(state.settings)

    work = Exploration(state.workspace.dataset, state.settings, View(), tuple(state.workspace.pins))
    opened = open_exploration(Source("work.biclique", save_exploration(work)))
    assert (opened.settings, opened.pins, opened.dataset.graph.edge_count) == (work.settings, work.pins, 9)


def test_scores_that_are_all_alike_get_no_slider():
    assert stops_of(scored("score", [0.5] * 9).network) == []


def test_a_score_that_most_links_have_takes_up_none_of_the_stops():
    rows = [(f"b{n % 10}", f"p{n // 10}", max(n - 900, 0) / 100) for n in range(1000)]
    stops = stops_of(load(Inputs((table("pull-down.csv", ["bait", "prey", "score"], rows),))).network)
    assert len(stops) > 20 and min(stops) < 0.1


def test_it_warns_while_most_links_score_nothing():
    page = Page(sample="example_closed", tab="pins", view="whole")
    page.state.open_data(dataset := scored("score", [0] * 6 + [1] * 3))
    assert "6 links score 0" in page.settle().said()
    assert "score 0." not in page.set("select_slider", f"score.{id(dataset.network)}", 1.0).said()


def test_it_says_that_links_without_a_score_are_left_out():
    page = Page(sample="example_closed", tab="pins")
    page.state.open_data(dataset := scored("score", [0.9] * 6 + [0.2, "NA", "NA"]))
    page.settle().set("select_slider", f"score.{id(dataset.network)}", 0.9)
    assert "2 links without a score" in page.said("warning")
