from itertools import combinations

import networkx as nx
import pytest

from explorer import figures
from explorer.figures.style import GREEN, GREY, RED, shortened, shortened_apart, text_width
from miners import ISS, clustered_bicliques
from tests.figures.drawn import biclique_of, lines_of, mined, names_of, numbered, planted
from tests.small_datasets import block, dataset_of, sample_dataset


def assert_readable(scene):
    left, top, right, bottom = scene.box
    boxes = [(t.span[0], t.y - t.size / 2, t.span[1], t.y + t.size / 2) for t in scene.texts]
    assert min(text.size for text in scene.texts) >= 12
    assert all(left <= a and top <= b and c <= right and d <= bottom for a, b, c, d in boxes)
    for one, other in combinations(boxes, 2):
        assert one[2] <= other[0] or other[2] <= one[0] or one[3] <= other[1] or other[3] <= one[1]


@pytest.mark.parametrize("prefix", ["YBL00", "a rather long name of some biological process "])
@pytest.mark.parametrize("shape", [(1, 1), (3, 3), (4, 25), (38, 39), (130, 4), (200, 200)])
def test_a_close_up_is_readable_and_accounts_for_every_member(shape, prefix):
    rows, columns = numbered(prefix, shape[0]), numbered(prefix + "c", shape[1])
    outsiders = [(rows[0], prefix + "left"), (columns[0], prefix + "right")]
    scene = figures.close_up(*planted(rows, columns, *outsiders))
    assert_readable(scene)
    more = [int(text.text.split()[0]) for text in scene.texts if text.text.endswith(" more")]
    assert len(scene.marks) + sum(more) == sum(shape)
    assert {text.mark for text in scene.texts} - {None} == set(range(len(scene.marks)))
    assert len({mark.x for mark in scene.marks}) == len({mark.symbol.shape for mark in scene.marks}) == 2


def test_a_biclique_of_38_by_39_gene_names_is_shown_whole():
    assert len(figures.close_up(*planted(numbered("RPL", 38), numbered("RPS", 39))).marks) == 77


def test_a_close_up_tells_links_inner_links_missing_links_and_neighbours_apart():
    dataset = dataset_of([*block("abcd", "wxyz"), *block("n", "wxy"), ("a", "b"), ("z", "far")])
    _, best, near = mined(dataset, "bicliques", ms=3)
    scene = figures.close_up(dataset, best, near)
    assert {frozenset(pair) for pair in lines_of(scene, colour=RED, dashed=True)} == {frozenset("nz")}
    assert len(lines_of(scene, colour=GREY)) == 19
    assert lines_of(scene) - lines_of(scene, bulge=0) == {("a", "b")}
    assert [text.text for text in scene.texts if text.tone == "faint" and text.mark is None] == ["far"]
    assert names_of(scene, [place for place, mark in enumerate(scene.marks) if mark.symbol.hollow]) == ["n"]


def test_a_neighbour_of_both_sides_is_drawn_once_beside_the_side_with_more_links_to_it():
    others = [("a", "both"), ("x", "both"), ("y", "both"), ("b", "one")]
    dataset, result = planted("abc", "xyz", *others)
    scene = figures.close_up(dataset, result)
    (one, both), backdrop = [text for text in scene.texts if text.tone == "faint"], scene.backdrop
    assert (one.text, both.text) == ("one", "both") and one.x < scene.marks[0].x < both.x
    assert [shape for shape, radius in zip(backdrop.shapes, backdrop.radii, strict=True) if radius] == [
        dict(scene.legend)[label].shape for label in ("Neighbour", "Neighbour of both")
    ]
    assert len({dict(scene.legend)[label] for label in ("Neighbour", "Neighbour of both")}) == 2


def test_a_neighbours_line_reaches_a_short_name_among_long_ones():
    scene = figures.close_up(*planted("ab", ["x", "MUCHLONGER"], ("x", "far")))
    name = next(text for text in scene.texts if text.text == "x")
    x, y = min(scene.backdrop.points[scene.backdrop.edges.ravel()].tolist())
    assert y == name.y and 0 < x - name.span[1] < 5


def test_neighbours_are_counted_and_a_gene_name_is_never_cut():
    outsiders = [*block(["CDK2"], numbered("HSP90AB", 12)), *block(["CCNA2"], ["ANAPC10"])]
    scene = figures.close_up(*planted(["CDK2", "CDK4", "CDKN1B"], ["CCNA2", "CCND1"], *outsiders))
    assert_readable(scene)
    faint = [text.text for text in scene.texts if text.tone == "faint"]
    assert len(faint) == 9 and "…" not in "".join(faint) and scene.note == "Neighbours: 9 of 13 shown."


def test_a_searched_vertex_is_ringed_and_accession_numbers_are_the_first_to_be_left_out():
    symbols, accessions = numbered("ZNF", 10), numbered("ENSP0000036274", 90)
    dataset, result = planted(symbols + accessions, "xy")
    searched = [dataset.vertex(accessions[-1])]
    layout = figures.lay_out(dataset.graph)
    close = figures.close_up(dataset, result, searched=searched)
    assert names_of(close, range(11)) == [accessions[-1], *symbols]
    for scene in (close, figures.whole_network(dataset, layout, result, searched=searched)):
        assert [mark.vertex for mark in scene.marks if mark.symbol.ringed] == searched
        assert "Searched" in dict(scene.legend)


@pytest.mark.parametrize(
    ("items", "caption"),
    [
        (["heat", "salt"], "All share: heat, salt"),
        (numbered("heat shock at minute ", 30), "All share: heat shock at minute 0 and 29 more"),
    ],
)
def test_the_close_up_of_an_iss_names_what_is_shared(items, caption):
    dataset = dataset_of([("a", "b")], items={"a": items, "b": items})
    scene = figures.close_up(dataset, mined(dataset, "iss", theta_i=2)[1])
    assert_readable(scene)
    assert scene.texts[-1].text == caption


def test_many_near_misses_do_not_drown_a_result():
    dataset = dataset_of([*block("abcd", "vwxyz"), *((name, c) for name in "efghij" for c in "vwx")])
    scene = figures.close_up(dataset, *mined(dataset, "bicliques", ms=4)[1:])
    assert sum(mark.symbol.hollow for mark in scene.marks) == 4
    assert scene.note == "Near misses: 4 of 6 shown."


def test_a_layer_shows_only_its_own_edges():
    edges = [(*pair, layer) for pair in block("ab", "xy") for layer in ("t1", "t2")] + [("a", "x", "t3")]
    dataset = dataset_of(edges, two_sided=True)
    best, layout = mined(dataset, "layered")[1], figures.lay_out(dataset.graph)
    scene = figures.close_up(dataset, best, layer=2)
    assert scene.texts[-1].text == "Holds in: t1, t2"
    assert lines_of(scene, colour=GREY) == {("a", "x")}
    assert lines_of(scene, colour=RED) == {("a", "y"), ("b", "x"), ("b", "y")}
    every, third = (figures.whole_network(dataset, layout, best, layer=layer) for layer in (None, 2))
    assert (len(every.backdrop.edges), len(third.backdrop.edges)) == (4, 1)
    assert every.map_key == third.map_key and every.backdrop.key != third.backdrop.key


@pytest.mark.parametrize("size", [2, 12, 60, 500])
def test_an_iss_is_drawn_with_its_own_edges_and_says_what_it_leaves_out(size):
    edges = [(f"G{a}", f"G{b}") for a, b in nx.random_labeled_tree(size, seed=1).edges]
    dataset = dataset_of([*edges, ("G0", "outsider")])
    names = numbered("G", size)
    scene = figures.close_up(dataset, ISS(tuple(names), ("i",), size - 1, dataset.graph.numbers(names), (0,)))
    assert_readable(scene)
    drawn = {frozenset(pair) for pair in lines_of(scene, colour=GREEN)}
    assert drawn <= set(map(frozenset, edges)) and len(drawn) == len(scene.marks) - 1
    assert ("Shows 400 of 500 members." in scene.note) == (size == 500)
    unnamed = len(scene.marks) - sum(text.mark is not None for text in scene.texts)
    assert (f"Names without room: {unnamed}." in scene.note) == bool(unnamed)


def test_the_five_steps_keep_their_places_and_mark_impurities_and_omissions():
    dataset = sample_dataset("example_clustered")
    trace = clustered_bicliques(dataset.graph, 4).trace(dataset.graph.numbers(numbered("r", 8)[1:]), 5)
    scenes = [figures.step_scene(dataset, trace, step) for step in range(1, 6)]
    places = [{(mark.vertex, mark.x, mark.y) for mark in scene.marks} for scene in scenes]
    assert places[0] == places[1] == places[2] < places[3] == places[4]
    symbols = dict(scenes[3].legend)
    for label, name in (("Removed (impurity)", "r7"), ("Added (omission)", "r8")):
        marked = [place for place, mark in enumerate(scenes[3].marks) if mark.symbol == symbols[label]]
        assert names_of(scenes[3], marked) == [name]
    assert [lines_of(scene, colour=RED) for scene in scenes] == [set()] * 3 + [{("r7", "C")}] * 2
    on_the_map = figures.step_scene(dataset, trace, 4, figures.lay_out(dataset.graph))
    assert lines_of(on_the_map, colour=RED) == {("r7", "C")}


def test_a_cluster_that_no_k_fits_has_no_impurities():
    dataset = sample_dataset("example_clustered")
    trace = clustered_bicliques(dataset.graph, 4).trace(dataset.graph.numbers(["r1", "r2"]))
    assert RED not in {symbol.colour for _, symbol in figures.step_scene(dataset, trace, 5).legend}
    with pytest.raises(ValueError, match="from 1 to 5"):
        figures.step_scene(dataset, trace, 6)


def test_early_steps_do_not_count_the_omissions_to_come():
    dataset = dataset_of(block(numbered("r", 300), "xy"), two_sided=True)
    trace = clustered_bicliques(dataset.graph, 4).trace(range(100))
    for step, total in ((1, 100), (4, 300)):
        scene = figures.step_scene(dataset, trace, step)
        assert f"+{total - (len(scene.marks) - 2)} more" in [text.text for text in scene.texts]


def test_the_overview_gives_each_family_a_colour_and_a_label():
    sides = [(numbered(f"a{k}_", 2), numbered(f"b{k}_", 14 - k)) for k in range(12)]
    dataset = dataset_of([edge for pair in sides for edge in block(*pair)])
    patterns = [biclique_of(dataset, *pair) for pair in sides]
    scene = figures.overview(dataset, figures.lay_out(dataset.graph), patterns, ["ribosome", ""])
    assert [region.label for region in scene.regions[:2]] == ["1  ribosome", "2  a1_0, a1_1, …"]
    assert len({region.colour for region in scene.regions}) == 10 and scene.note == "The best 10 of 12."
    for region, (rows, columns) in zip(scene.regions, sides, strict=False):
        assert names_of(scene, region.marks) == rows + columns
        assert {scene.marks[place].symbol.colour for place in region.marks} == {region.colour}


@pytest.mark.parametrize(
    ("text", "short"),
    [
        ("HXT1", "HXT1"),
        ("ENSP00000362744", "ENSP000…744"),
        ("regulation of transcription", "regulation of tra…"),
    ],
)
def test_a_long_name_keeps_what_tells_it_apart(text, short):
    assert shortened(text, text_width(short, 12), 12) == short


def test_long_names_that_start_alike_stay_different():
    ends = ["delta", "epsilon", "pi", "theta"]
    names = [f"Gamma-aminobutyric acid receptor subunit {end}" for end in ends]
    short = shortened_apart([*names, "HXT1", "HXT1"], 160, 13)
    assert [name.split("…")[-1] for name in short] == [*ends, "HXT1", "HXT1"]
    assert all(name.startswith("Gamma") and text_width(name, 13) <= 160 for name in short[:4])


def test_a_result_that_opens_out_on_the_map_shows_fewer_names_rather_than_cut_ones():
    drugs = [f"Diazepam{number}" for number in range(45)]
    dataset, result = planted(drugs, [f"Gamma-aminobutyric acid receptor {letter}" for letter in "abc"])
    scene = figures.whole_network(dataset, figures.lay_out(dataset.graph), result)
    shown = [text.text for text in scene.texts if text.text.startswith("D")]
    assert len(shown) > 15 and set(shown) <= set(drugs)
