import re

import pytest

from explorer import figures
from explorer.analysis import Chance, Enrichment
from explorer.figures.plot import log_axis
from explorer.settings import Settings
from miners import PatternCount, Run, Sizes, clustered_bicliques
from tests.figures.drawn import biclique_of, measured, mined, numbered, planted
from tests.small_datasets import block, dataset_of, sample_dataset


def ticks(axis):
    return [re.sub("<.*?>", "", text) for text in axis.ticktext]


def crosses(figure, trace=1):
    down, across, marks = ticks(figure.layout.yaxis), ticks(figure.layout.xaxis), figure.data[trace]
    return {frozenset((down[y], across[x])) for x, y in zip(marks.x, marks.y, strict=True)}


def words(figure):
    return " | ".join([*(note.text for note in figure.layout.annotations), figure.layout.title.text or ""])


@pytest.fixture(scope="module")
def cluster():
    dataset = sample_dataset("example_clustered")
    return dataset, clustered_bicliques(dataset.graph, 4).trace(
        dataset.graph.numbers(numbered("r", 8)[1:]), 5
    )


@pytest.mark.parametrize("rows", [5, 14])
def test_the_matrix_crosses_what_near_misses_lack_whichever_way_it_is_turned(rows):
    names = numbered("r", rows)
    dataset = dataset_of([*block(names, "wxyz"), *block("n", "wx"), *block(names[1:], "m")], two_sided=True)
    figure = figures.result_matrix(dataset, *mined(dataset, "closed", min_r=rows, min_c=4))
    assert crosses(figure) == {frozenset("ny"), frozenset("nz"), frozenset(("r0", "m"))}
    assert {ticks(figure.layout.xaxis)[-1], ticks(figure.layout.yaxis)[-1]} == {"n", "m"}
    assert ("r0" in ticks(figure.layout.xaxis)) == (rows == 14)


def test_a_large_matrix_says_what_it_leaves_out():
    dataset, result = planted(numbered("r", 130), "wxyz")
    figure = figures.result_matrix(dataset, Settings.of("bicliques"), result)
    assert f"Not shown: {130 - len(figure.layout.xaxis.ticktext)} members" in words(figure)


def test_the_matrix_of_an_iss_has_its_shared_items_first():
    items = {"a": "ijk", "b": "ij", "c": "ij", "n": "i"}
    dataset = dataset_of([("a", "b"), ("b", "c"), ("c", "n")], items=items)
    settings, best, near = mined(dataset, "iss", theta_i=2)
    figure = figures.result_matrix(dataset, settings, best, near)
    assert ticks(figure.layout.xaxis) == list("ijk") and crosses(figure) == {frozenset("nj")}
    assert "listed, not measured" in words(figures.iss_heatmap(dataset, best))


def test_the_heatmap_frames_the_shared_conditions_and_shows_the_real_values():
    dataset = measured()
    best = mined(dataset, "iss", theta_i=2)[1]
    figure, table = figures.iss_heatmap(dataset, best), dataset.items
    assert (
        sorted(ticks(figure.layout.xaxis)) == ["heat up", "salt down"] and figure.layout.shapes[0].x1 == 1.5
    )
    for trace, axis in zip(figure.data, (figure.layout.xaxis, figure.layout.xaxis2), strict=True):
        columns = [table.columns.index(name.split()[0]) for name in ticks(axis)]
        for name, row in zip(ticks(figure.layout.yaxis), trace.z, strict=True):
            assert list(row) == table.matrix[dataset.vertex(name), columns].tolist()


def test_layers_that_just_miss_follow_those_that_hold():
    edges = [(*pair, layer) for pair in block("ab", "xyz") for layer in ("t1", "t2", "t3")]
    edges = [edge for edge in edges if edge != ("b", "z", "t1")] + [("a", "x", f"u{h}") for h in range(70)]
    dataset = dataset_of(edges, two_sided=True)
    figure = figures.layer_matrices(dataset, mined(dataset, "layered", min_c=3)[1])
    titles = [re.sub("<.*?>", " ", note.text).split() for note in figure.layout.annotations]
    assert titles[:3] == [["t2", "✓", "holds"], ["t3", "✓", "holds"], ["t1", "lacks", "1", "link"]]
    assert crosses(figure, 1) == set() and crosses(figure, 5) == {frozenset("bz")}
    assert f"Not shown: {73 - len(titles)} layers" in words(figure)


def test_the_step_matrix_marks_impurities_and_omissions_from_step_four(cluster):
    before, after = (figures.step_matrix(*cluster, step) for step in (3, 4))
    assert crosses(before) == set() and crosses(after) == {frozenset(("r7", "C"))}
    assert "r8" not in ticks(before.layout.yaxis) and "r8" in ticks(after.layout.yaxis)
    assert {"Removed (impurity)", "Added (omission)"} <= {trace.name for trace in after.data} - {
        t.name for t in before.data
    }


def test_the_histogram_has_its_three_lines_and_a_click_keeps_the_bar(cluster):
    dataset, trace = cluster
    figure = figures.degree_histogram(dataset, trace)
    dropped, kept = figure.data
    assert [shape.x0 for shape in figure.layout.shapes] == [4, 5, 7] and figure.layout.yaxis.type == "log"
    assert (kept.x, kept.y) == ((6, 7), (1, 3)) and sum(dropped.y) == len(trace.neighbours) - 4
    assert kept.marker.color != dropped.marker.color and kept.hovertext[1].endswith("A, B, D")
    assert len(clustered_bicliques(dataset.graph, 4).trace(trace.cluster, kept.customdata[1][0]).kept) == 3


def test_the_threshold_chart_marks_the_current_setting():
    figure = figures.threshold_chart([PatternCount(1, 50, 50), PatternCount(2, 9, 0)], 2)
    assert [trace.y for trace in figure.data] == [(50, 9), (50, None)] and figure.layout.shapes[0].x0 == 2


def test_a_point_of_the_size_chart_leads_to_its_results():
    dataset, sink = dataset_of([*block("ab", "cdefg"), *block("hij", "klm")], two_sided=True), Sizes()
    Run(Settings.of("bicliques", {"ms": 2}).search(dataset), sink).wait()
    sizes = sink.results()
    figure = figures.size_chart(dataset, sizes, sizes[0].best)
    dots, ring = figure.data
    assert figure.layout.xaxis.title.text.startswith("Target")
    assert [sizes[place].size for (place,) in dots.customdata] == list(zip(dots.y, dots.x, strict=True))
    assert (ring.y[0], ring.x[0]) == sizes[0].size


@pytest.mark.parametrize(
    ("values", "wanted"), [([15, 616], {20, 50, 100, 500}), ([1, 10**6], {1, 10, 10**6})]
)
def test_a_log_axis_has_enough_ticks_to_be_read_and_no_more(values, wanted):
    ticks = log_axis("Size", values)["tickvals"]
    assert wanted <= set(ticks) and len(ticks) <= 10


def test_an_arc_joins_only_the_results_that_overlap():
    sides = [("ab", "cd"), ("ef", "gh"), ("ai", "jk")]
    dataset = dataset_of([edge for pair in sides for edge in block(*pair)])
    patterns = [biclique_of(dataset, *pair) for pair in sides]
    arc, _ = figures.overlap_chart(dataset, patterns).data
    assert (arc.y[0], arc.y[-1]) == (0, 2) and arc.hovertext.endswith("<br>a")
    assert "share no member" in words(figures.overlap_chart(dataset, patterns[:2]))


def test_of_many_overlaps_only_the_largest_get_an_arc():
    sides = [(["hub", f"r{number}"], [f"c{number}"]) for number in range(10)] + [(["hub", "r9"], ["last"])]
    dataset = dataset_of([edge for pair in sides for edge in block(*pair)])
    figure = figures.overlap_chart(dataset, [biclique_of(dataset, *pair) for pair in sides])
    *arcs, _ = figure.data
    assert len(arcs) == 30 and (arcs[-1].y[0], arcs[-1].y[-1]) == (9, 10)
    assert "The 30 largest of 55 overlaps" in words(figure)


def test_enrichment_bars_are_as_long_as_terms_are_significant():
    rest = numbered("o", 40)
    dataset, result = planted(
        "abc", "xyz", *block(["o"], rest), gene_sets={"own": "abcxyz", "all": [*rest, "a"]}
    )
    terms = Enrichment(dataset).terms(result.vertex_numbers)
    bars = figures.enrichment_chart(terms).data[0]
    assert [10**-length for length in bars.x] == pytest.approx([term.q_value for term in terms])
    assert bars.text == ("6 of 6", "1 of 6") and bars.marker.color[0] != bars.marker.color[1]


def test_chance_keeps_cut_short_runs_apart_and_no_bar_straddles_the_observed_size():
    sizes, cut = (499, 500, 501, 20, 20), (False, False, False, True, True)
    figure = figures.chance_chart(Chance(Settings.of("bicliques"), 0, 99, 500, False, sizes, cut))
    finished, cut_short = figure.data
    assert [(x >= 500, y) for x, y in zip(finished.x, finished.y, strict=True)] == [(False, 1), (True, 2)]
    assert cut_short.y == (2,) and cut_short.marker.pattern.shape
    assert "at least 500" in words(figure) and "partial: 5 of 99" in words(figure)


def test_a_chart_of_nothing_says_so():
    dataset = sample_dataset("example_closed")
    for figure in (
        figures.threshold_chart([]),
        figures.size_chart(dataset, []),
        figures.overlap_chart(dataset, []),
        figures.enrichment_chart([]),
        figures.chance_chart(Chance(Settings.of("bicliques"), 0, 99)),
    ):
        assert not figure.data and figure.layout.annotations[0].text.endswith(".")
