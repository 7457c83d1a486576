from dataclasses import replace

import pytest

from explorer import figures
from explorer.figures import browser
from explorer.figures.colouring import choices, coloured, colouring
from explorer.figures.style import GREY
from explorer.readers import Source
from miners import InputError
from tests.figures.drawn import biclique_of, measured, mined, numbered, planted
from tests.small_datasets import block, dataset_of


def colours_of(dataset, colours, names):
    return [colours.of(dataset.vertex(name)) for name in names]


def test_measurements_get_a_scale_about_zero_and_its_ends_are_in_the_legend():
    dataset = measured()
    assert choices(dataset) == ["Community", "heat", "cold", "salt"]
    colours = colouring(dataset, "salt")
    assert [label for label, _ in colours.legend] == ["−2", "−1", "0", "1", "2"]
    assert colours_of(dataset, colours, "b") == [colours.legend[0][1].colour]
    scene = coloured(figures.close_up(dataset, mined(dataset, "iss", theta_i=2)[1]), colours)
    assert [mark.symbol.colour for mark in scene.marks] == [colours.of(mark.vertex) for mark in scene.marks]
    assert len({mark.symbol.colour for mark in scene.marks}) == 3


def test_a_column_of_annotations_gives_classes_and_the_legend_has_those_that_are_drawn():
    table = "name\tplace\na\tnucleus\nb\tnucleus\nx\tcytosol\np\tvacuole\nq\tnucleus\n"
    dataset, result = planted("ab", "xy", ("p", "q"), annotations=Source.from_text(table, "places.tsv"))
    scene = coloured(figures.close_up(dataset, result), colouring(dataset, "place"))
    key = {label: symbol.colour for label, symbol in scene.colouring.legend}
    assert list(key) == ["nucleus", "cytosol", "No value"]
    assert [mark.symbol.colour for mark in scene.marks] == [key["nucleus"]] * 2 + [key["cytosol"], GREY]


def test_a_listed_item_colours_those_that_carry_it():
    dataset = dataset_of(block("ab", "xy"), items={"b": ["heat"], "x": ["cold", "heat"]})
    assert [each != GREY for each in colours_of(dataset, colouring(dataset, "heat"), "abxy")] == [0, 1, 1, 0]


def test_a_member_has_the_colour_of_its_best_community_and_a_late_selected_one_gets_a_colour():
    sides = [(["hub", f"a{k}"], numbered(f"b{k}_", 2)) for k in range(12)]
    dataset = dataset_of([edge for pair in sides for edge in block(*pair)])
    colours = colouring(dataset, "community", [biclique_of(dataset, *pair) for pair in sides], selected=11)
    hub, first, second, tenth, last = colours_of(dataset, colours, ["hub", "a0", "a1", "a9", "a11"])
    assert hub == first != second and tenth == GREY != last and colours.legend[9][0].startswith("12 ")


def test_an_unknown_column_is_refused_with_the_choices():
    with pytest.raises(InputError, match='"heat", "cold"'):
        colouring(measured(), "hot")


def test_the_users_own_ids_are_in_the_tooltips():
    dataset, result = planted("ab", "xy")
    ids = [f"id-{name}" for name in dataset.network.names]
    dataset = replace(dataset, network=replace(dataset.network, ids=ids))
    named = browser.scene_data(figures.close_up(dataset, result))["named"]
    assert [(each["name"], each["ownId"]) for each in named] == [(name, f"id-{name}") for name in "abxy"]
    matrix = figures.result_matrix(dataset, mined(dataset, "bicliques", ms=2)[0], result)
    assert matrix.data[0].hovertext[0][0].startswith("a (id-a) × x (id-x)")
