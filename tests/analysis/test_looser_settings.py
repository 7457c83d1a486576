import pytest

from explorer.analysis import nearest_setting
from explorer.settings import Settings
from tests.small_datasets import block, dataset_of, random_edges, sample_dataset

PATIENT = 60  # seconds, so that a busy machine changes no answer


@pytest.mark.parametrize("ms", [6, 7, 10**12])
def test_yeast_has_results_at_ms_5(ms):
    settings = Settings.of("bicliques", {"ms": ms})
    assert nearest_setting(sample_dataset("yeast_interactions"), settings, PATIENT) == settings.changed(ms=5)


@pytest.mark.parametrize(("asked", "offered"), [((4, 2), (3, 2)), ((2, 9), (2, 5)), ((6, 10), (3, 5))])
def test_one_size_is_lowered_if_that_will_do_and_else_all(asked, offered):
    dataset = dataset_of(block("abc", "vwxyz"), two_sided=True)
    settings = Settings.of("closed", dict(zip(("min_r", "min_c"), asked, strict=True)))
    assert tuple(nearest_setting(dataset, settings, PATIENT).parameters.values()) == offered


def test_the_item_threshold_comes_down():
    dataset, settings = sample_dataset("yeast_interactions"), Settings.of("iss", {"item_threshold": 12})
    nearest = nearest_setting(dataset, settings, PATIENT)
    assert nearest.parameters["item_threshold"] < 12
    assert nearest.search(dataset).count() > 0


def test_required_vertices_are_dropped_last():
    dataset = dataset_of(block("abc", "def") + block("x", "yz"))
    one, apart = (Settings.of("bicliques", {}, dataset.graph.numbers(names)) for names in ("x", "ax"))
    assert nearest_setting(dataset, one, PATIENT) == one.changed(ms=1)
    assert nearest_setting(dataset, apart, PATIENT) == Settings.of("bicliques")


def test_none_where_no_setting_has_results():
    dataset = dataset_of([("a", "b")], items={"a": "x", "b": "y"})
    assert nearest_setting(dataset, Settings.of("iss"), PATIENT) is None


def test_a_network_in_which_nothing_can_be_ruled_out_still_gets_an_answer():
    dataset = dataset_of(random_edges(0, 200, 0.7))
    assert 1 <= nearest_setting(dataset, Settings.of("bicliques", {"ms": 25}), 1).parameters["ms"] < 25


def test_a_slider_is_lowered_only_to_the_first_stop_that_has_results():
    dataset = dataset_of([*block("abcde", "vwxyz"), *random_edges(1, 40, 0.05)])
    asked = Settings.of("communities", {"min_evidence": 100})
    stops = asked.algorithm.parameters[-1].stops
    highest = max(stop for stop in stops if asked.changed(min_evidence=stop).search(dataset).count())
    assert highest not in (stops[0], 0)
    assert nearest_setting(dataset, asked, PATIENT) == asked.changed(min_evidence=highest)
