"""Results with missing links, dense complexes and large bicliques, as they are drawn."""

from itertools import combinations, product

import numpy as np
import pytest

from explorer import figures
from explorer.figures.style import GREY, RED
from explorer.settings import Settings
from miners import Community, SizeClass
from tests.figures.drawn import biclique_of, lines_of, mined, names_of, numbered, planted
from tests.figures.test_scenes import assert_readable
from tests.small_datasets import block, dataset_of


def community(rows, columns, missing, *others):
    """A dataset with this community in it, and the community."""
    pairs = block(rows, columns) if columns else list(combinations(rows, 2))
    dataset = dataset_of([*(pair for pair in pairs if pair not in missing), *others])
    numbers = [tuple(sorted(dataset.graph.numbers(group))) for group in (rows, columns)]
    counts = len(pairs) - len(missing), len(missing)
    return dataset, Community(tuple(rows), tuple(columns), *counts, 5.0, *numbers)


SHAPES = [
    ("abcdef", "", [("a", "b"), ("a", "c")], set("bcdef")),
    ("abcd", "wxyz", [("a", "w"), ("a", "x")], set("bcdwxyz")),
]


@pytest.mark.parametrize(("rows", "columns", "missing", "core"), SHAPES)
def test_core_other_members_and_missing_links_differ_without_colour(rows, columns, missing, core):
    dataset, result = community(rows, columns, missing)
    close = figures.close_up(dataset, result)
    assert_readable(close)
    for scene in (close, figures.whole_network(dataset, figures.lay_out(dataset.graph), result)):
        assert {
            name for band in scene.regions if band.is_band for name in names_of(scene, band.marks)
        } == core
        assert names_of(scene, [i for i, mark in enumerate(scene.marks) if mark.symbol.pierced]) == ["a"]
        assert lines_of(scene, dashed=True) == set(missing)
        assert len(lines_of(scene, dashed=False)) == result.edges
        assert {"Exact core", "Other member", "Missing link"} <= set(dict(scene.legend))


@pytest.mark.parametrize(("rows", "columns", "missing", "core"), SHAPES)
def test_the_matrix_frames_the_core_and_crosses_the_missing_links(rows, columns, missing, core):
    dataset, result = community(rows, columns, missing)
    figure = figures.result_matrix(dataset, Settings.of("bicliques"), result)
    across, down = (
        [text.removeprefix("<b>").removesuffix("</b>") for text in axis.ticktext]
        for axis in (figure.layout.xaxis, figure.layout.yaxis)
    )
    _, crosses, frame, *_ = figure.data
    crossed = {frozenset((down[y], across[x])) for x, y in zip(crosses.x, crosses.y, strict=True)}
    assert crossed == set(map(frozenset, missing))
    assert {*across[: int(max(frame.x) + 0.5)], *down[: int(max(frame.y) + 0.5)]} == core


@pytest.mark.parametrize("prefix", ["G", "a rather long name of some protein "])
@pytest.mark.parametrize("size", [3, 11, 40, 150])
def test_a_ring_is_readable_and_accounts_for_every_member(size, prefix):
    scene = figures.close_up(*community(numbered(prefix, size), "", []))
    assert_readable(scene)
    assert len(scene.marks) == size or f"Shows {len(scene.marks)} of {size} members." in scene.note


def test_many_missing_links_are_drawn_at_their_ends_only():
    names = numbered("g", 20)
    missing = list(product(names[:7], names[13:]))
    scene = figures.close_up(*community(names, "", missing))
    (links,) = (each for each in scene.links if each.colour == RED)
    assert links.stub and len(links.pairs) == 49 and "only their ends" in scene.note


def test_a_dense_complex_is_one_group_and_lacks_nothing():
    dataset = dataset_of(pair for pair in combinations("abcdefg", 2) if pair != ("a", "b"))
    scene = figures.close_up(dataset, mined(dataset, "bicliques", ms=3)[1])
    assert len({mark.symbol for mark in scene.marks}) == 1 and len({mark.x for mark in scene.marks}) > 2
    assert len(lines_of(scene)) == 20 and not lines_of(scene, dashed=True)
    assert "Dense complex (7)" in [text.text for text in scene.texts]


@pytest.mark.parametrize(("rows", "label"), [(5, None), (20, "all 400 links"), (300, "all 6,000 links")])
def test_many_links_are_bundled_under_their_true_number(rows, label):
    scene = figures.close_up(*planted(numbered("r", rows), numbered("c", 20)))
    assert [text.text for text in scene.texts if text.badge] == ([label] if label else [])
    assert [each.colour for each in scene.links if each.trunk] == ([GREY] if label else [])


def test_on_the_map_a_result_opens_out_where_it_lies_and_the_rest_fades():
    dataset, result = planted(numbered("r", 4), numbered("c", 18), *block(numbered("p", 30), "xy"))
    layout = figures.lay_out(dataset.graph)
    scene = figures.whole_network(dataset, layout, result)
    assert {text.text for text in scene.texts} == {*result.rows, *result.columns}
    assert_readable(figures.Scene(dataset, scene.backdrop, scene.inset.box, texts=scene.texts))
    homes = layout.points[list(result.vertex_numbers)]
    assert [scene.inset.x, scene.inset.y] == np.median(homes, axis=0).tolist()
    assert scene.backdrop_opacity < scene.inset.folded.backdrop_opacity


@pytest.mark.parametrize("two_sided", [False, True])
def test_a_small_network_is_its_own_matrix_with_the_blocks_first(two_sided):
    sides = [("ab", "xyz"), ("cd", "uv")]
    dataset = dataset_of([("e", "w"), ("a", "w"), *block(*sides[1]), *block(*sides[0])], two_sided=two_sided)
    patterns = [biclique_of(dataset, *pair) for pair in sides]
    cells, frames = figures.block_matrix(dataset, patterns).data
    down, across = ("abcde", "xyzuvw") if two_sided else ("abxyzcduvwe",) * 2
    expected = dataset.graph.matrix(dataset.graph.numbers(down), dataset.graph.numbers(across))
    assert np.array_equal(cells.z, 100 * expected)
    assert (frames.base, frames.y) == (((0, 2), (2, 2)) if two_sided else ((0, 5), (5, 4)))


def test_in_a_large_network_the_blocks_are_enlarged_and_a_shared_member_stands_in_each():
    sides = [("ab", "xyz"), ("ac", "uv")]
    noise = zip(numbered("p", 3000), numbered("q", 3000), strict=True)
    dataset = dataset_of([*block(*sides[0]), *block(*sides[1]), *noise], two_sided=True)
    figure = figures.block_matrix(dataset, [biclique_of(dataset, *pair) for pair in sides])
    cells, frames = figure.data
    assert max(cells.z.shape) < 400 and min(*frames.width, *frames.y) > 10
    for x, width, top, height in zip(frames.x, frames.width, frames.base, frames.y, strict=True):
        assert (cells.z[top : top + height, int(x - width / 2) : int(x + width / 2)] == 100).all()
    assert cells.z[-1].any() and "not to scale" in figure.layout.title.text


def test_the_size_chart_keeps_the_communities_of_one_group():
    dataset, result = community("abcde", "", [])
    figure = figures.size_chart(dataset, [SizeClass((5, 0), 1, [result])], result)
    assert figure.layout.yaxis.type != "log" and "one group" in figure.layout.yaxis.title.text


def test_a_result_without_new_members_has_a_block_only_while_it_is_selected():
    sides = [("abc", "xy"), ("ab", "xyz"), ("de", "uv")]
    dataset = dataset_of([edge for pair in sides for edge in block(*pair)], two_sided=True)
    patterns = [biclique_of(dataset, *sides[index]) for index in (0, 1, 0, 2)]
    figure = figures.block_matrix(dataset, patterns)
    assert figure.data[1].customdata == ([0], [1], [3])
    assert "Left out: 1 with few new members" in figure.layout.title.text
    assert len(figures.block_matrix(dataset, patterns, selected=patterns[2]).data[1].customdata) == 4


def test_a_small_ring_makes_its_names_smaller_before_it_cuts_one():
    names = ["X3.Hydroxyisovalerate", "Formate", "Histidine", "Succinate"]
    scene = figures.close_up(*community(names, "", []))
    assert_readable(scene)
    assert set(names) <= {text.text for text in scene.texts}


def test_near_misses_take_no_room_from_members_that_would_all_fit():
    dataset = dataset_of([*block("abc", numbered("t", 40)), *block("ab", numbered("n", 20))], two_sided=True)
    figure = figures.result_matrix(dataset, *mined(dataset, "bicliques", ms=3))
    assert "Not shown: 18 near misses<" in figure.layout.title.text
