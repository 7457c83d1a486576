import io
import json
import random
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from explorer.exports import Exploration, Pin, View, open_exploration, save_exploration
from explorer.readers import ReadError, Source
from explorer.settings import Settings
from miners.families import FAMILY_OVERLAP
from tests.small_datasets import block, dataset_of, sample_dataset

FIXTURES = Path(__file__).parent.parent / "fixtures"
FIXTURE = Source.from_path(FIXTURES / "version_1.biclique")


def opened(data):
    return open_exploration(Source("saved.biclique", data))


def edited(change, compression=zipfile.ZIP_STORED):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(FIXTURE.data)) as old, zipfile.ZipFile(out, "w", compression) as new:
        manifest = json.loads(old.read("exploration.json"))
        change(manifest)
        for name in old.namelist():
            new.writestr(name, json.dumps(manifest) if name == "exploration.json" else old.read(name))
    return out.getvalue()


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
    def guesses_would_differ(manifest):
        manifest["inputs"]["options"] = {"layers_from": "none"}

    before, after = open_exploration(FIXTURE), opened(edited(guesses_would_differ))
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


def test_a_newer_version_is_named():
    with pytest.raises(ReadError, match=r"saved\.biclique: .*newer.*version 4.*Update"):
        opened(edited(lambda manifest: manifest.update(version=4, inputs="laid out otherwise")))


def test_a_result_that_is_not_in_the_network_is_refused():
    with pytest.raises(ReadError, match="not in its network"):
        opened(edited(lambda manifest: manifest["pins"][0]["result"]["rows"].append(["H", 0])))


def test_unpacking_is_bounded():
    with pytest.raises(ReadError, match="damaged"):
        opened(edited(lambda manifest: None, zipfile.ZIP_BZIP2))


@pytest.mark.parametrize(
    "data", [b"", b"a,b\n", FIXTURE.data[:-30], FIXTURE.data[:200], b"PK\x05\x06" + bytes(18)]
)
def test_other_files_get_a_clear_message(data):
    with pytest.raises(ReadError, match="damaged, or is not a saved exploration"):
        opened(data)


def test_a_flipped_byte_is_noticed_or_harmless():
    chance, refused = random.Random(0), 0
    whole = save_exploration(open_exploration(FIXTURE))
    for _ in range(150):
        data = bytearray(FIXTURE.data)
        data[chance.randrange(len(data))] ^= 1 << chance.randrange(8)
        try:
            assert save_exploration(opened(bytes(data))) == whole
        except ReadError:
            refused += 1
    assert refused > 75


def test_a_wrong_value_anywhere_gives_only_a_read_error():
    chance, refused = random.Random(0), 0

    def spoil(node):
        key = chance.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if isinstance(node[key], dict | list) and node[key] and chance.random() < 0.8:
            spoil(node[key])
        else:
            node[key] = chance.choice([None, -1, 1e99, 10**30, "x", [], {}, [[]], True])

    for _ in range(200):
        try:
            save_exploration(opened(edited(spoil)))
        except ReadError:
            refused += 1
    assert refused > 150
