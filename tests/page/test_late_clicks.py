"""A control is used just as it leaves the page, so the server hears of it after a change."""

import pytest
from streamlit.proto.WidgetStates_pb2 import WidgetStates

from tests.page.test_app import Page


def on_its_way(page, used):
    """What delivers the use of a widget. AppTest has no public way to do so for one that has gone."""
    message = WidgetStates(widgets=[used._widget_state])

    def arrive(**change):
        page.state.go(**change)
        page.app._run(message)
        assert not page.app.exception and not page.said("problem")
        return page.state

    return arrive


def button(page, label):
    return next(each for each in page.app.button if each.label == label)


@pytest.mark.parametrize("change", [{"sample": "example_closed"}, {"algorithm": "communities"}])
def test_a_pin_is_of_the_data_and_settings_that_were_drawn(change):
    page = Page(sample="example_bicliques")
    workspace, drawn = page.state.workspace, (page.state.settings, page.state.selection.pattern)
    on_its_way(page, button(page, "Pin").click())(**change)
    assert [(pin.settings, pin.pattern) for pin in workspace.pins] == [drawn]


def test_a_pin_is_not_shown_in_other_data():
    page = Page(tab="pins").click("pin")
    state = on_its_way(page, button(page, "Show").click())(sample="example_closed")
    assert state.settings.algorithm_key == "closed"


def test_a_double_click_removes_one_pin():
    page = Page(tab="pins").click("pin").go(result=(1, 0)).click("pin")
    _, second = page.state.workspace.pins
    arrive = on_its_way(page, button(page, "Remove").click())
    assert arrive().workspace.pins == [second]
    assert arrive().workspace.pins == [second]


def test_a_layer_is_not_chosen_in_other_data():
    page = Page(sample="example_layered")
    picker = next(each for each in page.app.selectbox if each.label == "Layer")
    assert on_its_way(page, picker.set_value(1))(sample="example_bicliques").layer is None


@pytest.mark.parametrize("change", [{"sample": "example_bicliques"}, {"algorithm": "bicliques"}])
def test_a_threshold_is_not_given_to_another_algorithm(change):
    page = Page(sample="example_clustered").set("slider", "trial_k", 0.5)
    assert (
        on_its_way(page, button(page, "Use for all").click())(**change).settings.algorithm_key == "bicliques"
    )
