from dataclasses import replace

import pytest

from explorer.dataset import Inputs, load, reload
from explorer.listing import Listing
from explorer.pins import Pin
from explorer.readers import ReadError, Source
from explorer.saved import Exploration, View, open_exploration, save_exploration
from explorer.saved.rereading import difference, may_differ
from explorer.settings import Settings
from miners import Run
from miners.families import FAMILY_OVERLAP
from tests.saved.content import content_hash
from tests.saved.corpus import FIXTURES
from tests.saved.files import edited, opened
from tests.small_datasets import block, dataset_of, sample_dataset

FIXTURE = Source.from_path(FIXTURES / "version_1.biclique")


def test_a_file_of_version_1_opens_whole():
    """The fixture stands for the files that users hold: never make it anew."""
    exploration = open_exploration(FIXTURE)
    dataset, inputs, view = exploration.dataset, exploration.dataset.inputs, exploration.view
    assert (inputs.network[0].name, inputs.options.min_score, inputs.item_options.id_column) == (
        *("network.csv", 0.5, "gene"),
    )
    assert (dataset.graph.vertex_count, dataset.graph.edge_count) == (8, 14)
    assert dataset.graph.layer_names == ("cold", "heat")
    assert dataset.descriptions[dataset.vertex("ALIAS1")] == "a septin"
    assert [each.name for each in dataset.gene_sets] == ["left", "right"]
    assert exploration.settings == Settings.of("closed", {"min_c": 3}, (dataset.vertex("SEPT2"),), True)
    assert (view.families, view.overlap, view.top, view.selected.edges) == (False, 0.7, 20, 12)
    assert [
        (pin.settings.algorithm_key, pin.pattern.edges, pin.complete, pin.note) for pin in exploration.pins
    ] == [
        ("bicliques", 12, True, "Ask Zoë\n</script>"),
        ("layered", 6, False, ""),
        ("clustered", 12, True, "=1+1"),
        ("iss", 4, True, "up in heat"),
    ]
    for pin in exploration.pins:
        assert pin.pattern in list(pin.settings.search(dataset))
    assert exploration.pins[2].pattern.trace.cluster
    assert inputs.options.literal is None


@pytest.mark.parametrize(
    ("name", "edges", "pins", "pinned"),
    [
        ("bold", 7, 2, "**aspirin**"),
        ("ruled", 9, 4, ":--"),
        ("total", 8, 3, "Total"),
        ("mitab", 7, 2, "aspirinx"),
        ("missing", 7, 2, "aspirin"),
    ],
)
def test_a_table_that_version_1_read_literally_keeps_its_network_and_pins(name, edges, pins, pinned):
    first = open_exploration(Source.from_path(FIXTURES / "version_1_tables" / f"{name}.biclique"))
    for exploration in (first, opened(save_exploration(first))):
        assert (exploration.dataset.graph.edge_count, len(exploration.pins)) == (edges, pins)
        assert any(pinned in pin.pattern.rows for pin in exploration.pins)


def test_a_file_of_version_2_opens_whole():
    """It holds the table of version 1's "total", whose last row is no edge here."""
    exploration = open_exploration(Source.from_path(FIXTURES / "version_2.biclique"))
    assert (exploration.dataset.graph.edge_count, exploration.dataset.find("Total")) == (7, ())
    assert [(pin.pattern.edges, pin.note) for pin in exploration.pins] == [(6, "note"), (3, "note")]
    assert exploration.view.selected == exploration.pins[0].pattern


@pytest.mark.parametrize(
    ("key", "algorithm", "parameters"),
    [
        ("example_bicliques", "bicliques", {"ms": 2}),
        ("example_layered", "layered", {"min_h": 1}),
        ("example_layered", "closed", {}),
        ("example_clustered", "clustered", {"minsupport": 4, "threshold": 5.5}),
        ("yeast_interactions", "iss", {"item_direction": "down"}),
    ],
)
def test_what_is_saved_comes_back(key, algorithm, parameters):
    dataset, settings = sample_dataset(key), Settings.of(algorithm, parameters)
    pins = tuple(Pin(settings, each, False, "note") for each in settings.search(dataset).best(3))
    before = Exploration(dataset, settings, View(selected=pins[0].pattern), pins)
    after = opened(save_exploration(before))
    assert after.dataset.inputs.checksum == dataset.inputs.checksum
    assert replace(after, dataset=dataset) == before
    assert getattr(after.view.selected, "trace", None) == getattr(pins[0].pattern, "trace", None)


def test_the_saved_guesses_overrule_those_of_a_later_release():
    def guesses_would_differ(manifest, _):
        manifest["inputs"]["options"] = {"layers_from": "none"}

    before, after = open_exploration(FIXTURE), opened(edited(FIXTURE.data, guesses_would_differ))
    assert after.dataset.graph.layer_names == ("cold", "heat")
    assert replace(after, dataset=before.dataset) == before


def test_a_row_and_a_column_of_one_name_stay_apart():
    dataset = dataset_of(block("ab", "ac"), two_sided=True)
    settings = Settings.of("closed", containing=(max(dataset.find("a")),))
    assert opened(save_exploration(Exploration(dataset, settings))).settings == settings


def test_a_selection_left_over_from_other_settings_does_not_spoil_the_file():
    exploration = open_exploration(FIXTURE)
    for pin in exploration.pins[1::2]:
        again = opened(save_exploration(replace(exploration, view=View(selected=pin.pattern))))
        assert (again.view, again.pins) == (View(), exploration.pins)


def test_the_view_starts_with_the_miners_own_overlap():
    assert View().overlap == FAMILY_OVERLAP


@pytest.mark.parametrize("group_by", [None, "family", "community"])
def test_a_view_holds_the_whole_listing(group_by):
    assert View.of(listing := Listing(7, group_by, 0.3, False)).listing == listing


def test_an_old_result_that_is_not_in_the_network_is_refused():
    with pytest.raises(ReadError, match="not in its network"):
        opened(edited(FIXTURE.data, lambda saved, _: saved["pins"][0]["result"]["rows"].append(["H", 0])))


def test_a_community_comes_back_with_its_missing_links_and_without_mining(monkeypatch):
    dataset, settings = sample_dataset("yeast_interactions"), Settings.of("communities")
    pins = tuple(Pin(settings, each, True) for each in settings.search(dataset).best(5))
    assert any(pin.pattern.missing_links(dataset.graph) for pin in pins)
    saved = save_exploration(Exploration(dataset, settings, pins=pins))
    monkeypatch.setattr(Run, "__init__", None)
    assert opened(saved).pins == pins


def test_a_file_of_version_3_opens_whole():
    """The fixture stands for the files that users hold: never make it anew."""
    exploration = open_exploration(Source.from_path(FIXTURES / "version_3.biclique"))
    network = exploration.dataset.network
    assert content_hash(replace(exploration, pins=())) == "0ce031ddf63adc755080"
    assert [(pin.settings.algorithm_key, pin.pattern.edges, pin.time_limit) for pin in exploration.pins] == [
        (key, 9, 2.5) for key in ("bicliques", "layered", "iss")
    ]
    assert (network.names[0], network.ids[0], network.edge_types[0]) == ("TFC3", "YAL001C", "binds")
    assert sorted(network.edge_scores) == pytest.approx([tenths / 10 for tenths in range(1, 10)])


def test_another_side_file_leaves_a_saved_network_as_it_was():
    saved = open_exploration(Source.from_path(FIXTURES / "version_1_tables" / "total.biclique")).dataset
    dataset = reload(saved, replace(saved.inputs, gene_sets=Source("a.gmt", b"set\tabout\taspirin\tTotal\n")))
    assert (dataset.graph.edge_count, may_differ(dataset)) == (8, True)


@pytest.mark.parametrize(
    ("network", "items", "sets", "said"),
    [
        ("c,b\nb,a", "b,y\na,x", "b\ta", ""),
        ("a,b\nb,c\nc,a", "a,x\nb,y", "a\tb", "3 vertices and 3 edges, not 3 and 2"),
        ("a,b\nc,a", "a,x\nb,y", "a\tb", "other names, sides, layers or edges"),
        ("a,b\nb,c", "a,y\nb,x", "a\tb", "other items"),
        ("a,b\nb,c", "a,x\nb,y", "a\tc", "other gene sets"),
    ],
)
def test_a_difference_is_named_but_another_order_is_none(network, items, sets, said):
    def read(network, items, sets):
        edges, table = (
            Source.from_text(f"source,target\n{network}\n"),
            Source.from_text(f"gene,item\n{items}\n"),
        )
        return load(Inputs((edges,), items=table, gene_sets=Source.from_text(f"s\td\t{sets}\n", "s.gmt")))

    found = difference(read("a,b\nb,c", "a,x\nb,y", "a\tb"), read(network, items, sets))
    assert said in found if said else not found
