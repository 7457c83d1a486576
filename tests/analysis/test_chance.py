from collections import Counter
from dataclasses import replace
from itertools import combinations, product
from threading import Event

import numpy as np
import pytest
from scipy.stats import binom, chisquare

from explorer.analysis import Chance, ChanceTest
from explorer.analysis.null_models import NULL_MODELS
from explorer.exports import chance_table
from explorer.settings import Settings
from tests.small_datasets import block, dataset_of, random_edges, sample_dataset

BICLIQUES = Settings.of("bicliques", {"ms": 2})


def copy_of(dataset, needs=None, seed=0):
    model = {None: "links", "layers": "each-layer"}.get(needs, needs)
    return NULL_MODELS[model].randomised(dataset, np.random.default_rng(seed), Event())


def edge_set(graph, layer=None):
    return frozenset(zip(*(ends.tolist() for ends in graph.edges(layer)), strict=True))


@pytest.mark.parametrize(("two_sided", "needs"), list(product([False, True], [None, "layers"])))
def test_swaps_keep_every_degree_side_and_layer(two_sided, needs):
    dataset = dataset_of(random_edges(0, 50, 0.08, two_sided=two_sided, layers=3), two_sided=two_sided)
    before, after = dataset.graph, copy_of(dataset, needs).graph
    assert after.row_count == before.row_count
    for layer in range(3) if needs else [None]:
        old, new = edge_set(before, layer), edge_set(after, layer)
        assert Counter(end for edge in old for end in edge) == Counter(end for edge in new for end in edge)
        assert len(old & new) < len(old) / 2
        assert not two_sided or all(a < after.row_count <= b for a, b in new)


@pytest.mark.parametrize("two_sided", [False, True])
def test_layers_swapped_together_keep_their_overlap_and_every_degree(two_sided):
    edges = random_edges(0, 120, 0.06, two_sided=two_sided)
    sets = ["A", "B", "AB", "ABC"]
    layered = [(*edge, layer) for i, edge in enumerate(edges) for layer in ("C" if i < 3 else sets[i % 4])]
    dataset = dataset_of(layered, two_sided=two_sided)
    before, after = dataset.graph, copy_of(dataset, "layers-together").graph
    assert after.degrees.tolist() == before.degrees.tolist()
    assert Counter(after.layer_bits.ravel().tolist()) == Counter(before.layer_bits.ravel().tolist())
    assert len(edge_set(before) & edge_set(after)) < len(edges) / 3
    for layer in (0, 1):
        ends = [Counter(end for edge in edge_set(graph, layer) for end in edge) for graph in (before, after)]
        assert ends[0] == ends[1]


def test_repeated_noise_is_significant_only_against_layers_shuffled_alone():
    dataset = dataset_of((*edge, layer) for edge in random_edges(1, 60, 0.08) for layer in "ABC")
    settings = Settings.of("layered", {"min_h": 3})
    alone, together = (
        ChanceTest(dataset, settings, runs=19, null_model=model).wait().p_value
        for model in settings.algorithm.null_models
    )
    assert alone == 0.05 and together > 0.2


def test_each_row_is_held_against_the_networks_best():
    chance = Chance(BICLIQUES, 0, 4, 36, True, (6, 8, 12, 4), (False, False, False, True))
    assert [chance.p_value_of(score) for score in (36, 12, 8, 4)] == [2 / 5, 3 / 5, 4 / 5, 1]


def test_all_graphs_of_the_same_degrees_are_equally_likely():
    dataset = dataset_of(zip("abcdef", "bcdefa", strict=True))
    seen = Counter(edge_set(copy_of(dataset, seed=seed).graph) for seed in range(1400))
    assert len(seen) == 70  # sixty hexagons, and ten pairs of triangles
    assert chisquare(list(seen.values())).pvalue > 0.01


@pytest.mark.parametrize("edges", [[("a", "b")], list(combinations("abcde", 2)), block("a", "bcde")])
def test_a_graph_that_allows_no_swap_stays(edges):
    dataset = dataset_of(edges)
    assert edge_set(copy_of(dataset).graph) == edge_set(dataset.graph)


@pytest.mark.parametrize("key", ["example_iss", "yeast_interactions"])
def test_itemsets_are_shuffled_whole_on_the_same_network(key):
    def carried(dataset):
        itemsets = dataset.items.itemsets()
        return [itemsets.of(vertex).tolist() for vertex in range(dataset.graph.vertex_count)]

    dataset = sample_dataset(key)
    shuffled = copy_of(dataset, "items")
    assert shuffled.graph is dataset.graph
    assert carried(shuffled) != carried(dataset)
    assert sorted(carried(shuffled)) == sorted(carried(dataset))


def test_a_planted_biclique_is_significant():
    planted = block([f"v{i}" for i in range(6)], [f"v{i}" for i in range(6, 12)])
    chance = ChanceTest(dataset_of(random_edges(0, 80, 0.04) + planted), BICLIQUES, runs=39).wait()
    assert chance.observed >= 36
    assert (chance.p_value, chance.complete, chance.observed_is_proven) == (1 / 40, True, True)
    assert chance.sentences[2:] == ["No smaller p can come from this many networks."]


def test_a_planted_iss_is_significant():
    path = [(f"v{i}", f"v{i + 1}") for i in range(60)]
    dataset = dataset_of(path, items={f"v{i}": "abc" if i < 8 else "d" for i in range(61)})
    chance = ChanceTest(dataset, Settings.of("iss"), runs=39).wait()
    assert (chance.observed, chance.p_value) == (7, 1 / 40)


def test_random_graphs_are_significant_no_more_often_than_they_should_be():
    graphs = 40
    tests = (
        ChanceTest(dataset_of(random_edges(s)), BICLIQUES, runs=20, seed=s, workers=1) for s in range(graphs)
    )
    p_values = np.array([test.wait().p_value for test in tests])
    for level in (0.05, 0.25, 0.5):
        assert (p_values < level).sum() <= binom.ppf(0.95, graphs, level)
    assert p_values.min() < 0.25


def test_the_seed_fixes_the_networks():
    dataset = dataset_of(random_edges(0, 40, 0.3))
    first, again, other = (ChanceTest(dataset, BICLIQUES, runs=10, seed=s).wait().sizes for s in (1, 1, 2))
    assert first == again != other


def test_a_run_cut_short_never_counts_as_smaller():
    chance = Chance(BICLIQUES, 0, 4, 10, True, (3, 4, 10, 12), (False, True, False, True))
    assert (chance.as_large, chance.p_value) == (3, 4 / 5)


def test_the_time_limit_is_owned_up_to():
    endless = dataset_of(random_edges(0, 150, 0.7))
    chance = ChanceTest(endless, BICLIQUES, runs=2, time_limit=0.02).wait()
    assert (chance.cut_short, chance.observed_is_proven, chance.p_value) == ((True, True), False, 1)
    assert "cut 2 of the searches short" in chance.sentences[2]
    assert "best found so far" in chance.sentences[3]


def test_cancel_ends_an_endless_test():
    with ChanceTest(dataset_of(random_edges(0, 150, 0.7)), BICLIQUES, time_limit=None) as test:
        assert test.running
    chance = test.wait(30)
    assert not test.running
    assert (chance.sizes, chance.complete, chance.p_value) == ((), False, 1)


def test_a_failure_reaches_the_caller():
    with pytest.raises(ValueError, match="needs items"):
        ChanceTest(dataset_of(block("ab", "cd")), Settings.of("iss")).wait()


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({}, "complete"),
        ({"runs": 3}, "partial"),
        ({"observed_is_proven": False}, "partial"),
        ({"cut_short": (False, True)}, "partial"),
    ],
)
def test_its_table_is_marked_partial_whatever_was_left_undone(change, status):
    table = chance_table(replace(Chance(BICLIQUES, 0, 2, 10, True, (3, 4), (False, False)), **change))
    assert table.rows[0][table.header.index("status")] == status


def test_without_a_result_there_is_nothing_to_test():
    chance = ChanceTest(dataset_of([("a", "b")]), BICLIQUES, runs=2).wait()
    assert (chance.p_value, "none to test" in chance.sentences[0]) == (1, True)
