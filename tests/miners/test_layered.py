import random
from collections import Counter

import networkx as nx
import pytest

from miners import Count, Graph, Run, layered_bicliques
from miners.steps import StepLimits
from tests import brute_force
from tests.brute_force import once_each, pair
from tests.miners.stepping import in_tiny_steps

METHODS = ["slices", "cubeminer"]
TABLE_1 = {"H1": "12 13 14 15 23 35 45", "H2": "12 13 14 23 24 35 45", "H3": "12 13 14 23 34 35 45"}


def stacked(layers):
    graph = nx.MultiGraph()
    for name, layer in layers.items():
        graph.add_nodes_from(layer.nodes(data=True))
        graph.add_edges_from(layer.edges, layer=name)
    return graph


def triples(results):
    return once_each((frozenset(b.layers), pair(b)) for b in results)


def table_1():
    return stacked({name: nx.Graph(tuple(edge) for edge in edges.split()) for name, edges in TABLE_1.items()})


@pytest.mark.parametrize("method", METHODS)
def test_the_papers_example(method):
    counts = {(1, 1, 1): 12, (1, 2, 2): 4, (1, 1, 3): 8, (3, 1, 3): 2, (2, 2, 2): 1, (4, 1, 1): 0}
    assert {
        bounds: layered_bicliques(table_1(), *bounds, method=method).count() for bounds in counts
    } == counts
    (only,) = layered_bicliques(table_1(), 2, 2, 2, method=method)
    assert (only.layers, pair(only), only.score) == (
        ("H1", "H2", "H3"),
        {frozenset("34"), frozenset("15")},
        12,
    )


@pytest.mark.parametrize("seed", range(60))
def test_random_layers(seed):
    chance = random.Random(seed)
    size, density, rows = (
        chance.randint(3, 8),
        chance.choice([0.4, 0.6, 0.85]),
        range(4) if seed % 2 else None,
    )
    layers = {
        f"t{h}": nx.bipartite.random_graph(4, size, density, seed=seed + 100 * h)
        if rows
        else nx.gnp_random_graph(size, density, seed=seed + 100 * h)
        for h in range(chance.randint(1, 4))
    }
    bounds = chance.randint(1, 2), chance.randint(1, 3), chance.randint(1, 3)
    graph, expected = stacked(layers), brute_force.layered_bicliques(layers, *bounds, rows)
    ranked = list(layered_bicliques(graph, *bounds))
    assert triples(ranked) == expected
    for method in METHODS:
        search = layered_bicliques(graph, *bounds, method=method)
        assert list(search) == ranked
        assert triples(in_tiny_steps(search, seed)) == expected
        assert (search.count(), list(search.best(3))) == (len(expected), ranked[:3])
        with_two = layered_bicliques(graph, *bounds, method=method, containing=[0, 2])
        assert list(with_two) == [b for b in ranked if {0, 2} <= {*b.rows, *b.columns}]


@pytest.mark.parametrize("method", METHODS)
def test_more_layers_than_a_word_has_bits_in_their_natural_order(method):
    square = nx.cycle_graph(4)
    graph = stacked({f"t{h}": square if h % 2 or h == 64 else nx.path_graph(2) for h in reversed(range(130))})
    (found,) = layered_bicliques(graph, 2, 2, 2, method=method)
    assert found.layers == tuple(f"t{h}" for h in range(130) if h % 2 or h == 64)


def test_both_methods_agree_on_more_vertices_than_a_word_has_bits():
    graph = stacked({h: nx.gnp_random_graph(70, 0.2, seed=h) for h in range(3)})
    by_slices = Counter(layered_bicliques(graph, 1, 2, 3))
    assert by_slices and Counter(layered_bicliques(graph, 1, 2, 3, method="cubeminer")) == by_slices


def test_nearly_equal_layers_do_not_lead_to_every_subset_of_them():
    ring = nx.cycle_graph(400)
    graph = stacked({h: nx.restricted_view(ring, [], [(5 * h, 5 * h + 1)]) for h in range(70)})
    search, found = layered_bicliques(graph, 1, 1, 2), 0
    tasks = list(search.tasks())
    for _ in range(10_000):  # of the 2**70 steps that every subset would take
        if tasks:
            result = search.step(tasks.pop(), StepLimits(0, False, 1.0))
            tasks += [*result.soon, *result.later]
            found += result.found
    assert (tasks, found) == ([], 400)


@pytest.mark.parametrize("seed", range(10))
def test_replicates_with_a_few_edges_missing(seed):
    chance, whole = random.Random(seed), nx.gnp_random_graph(24, 0.16, seed=seed)
    layers = {h: nx.restricted_view(whole, [], chance.sample(list(whole.edges), 3)) for h in range(9)}
    graph, bounds = stacked(layers), (chance.randint(1, 4), 1, chance.randint(1, 2))
    assert list(layered_bicliques(graph, *bounds)) == list(
        layered_bicliques(graph, *bounds, method="cubeminer")
    )


def test_lemma_5_saves_nodes_and_duplicates_but_loses_nothing():
    pruned, plain = (layered_bicliques(table_1(), method="cubeminer") for _ in range(2))
    plain.lemma_5 = False
    assert [Run(search, Count(), workers=1).wait().count for search in (pruned, plain)] == [12, 12]
    assert pruned.nodes < plain.nodes and pruned.duplicates < plain.duplicates == 12


def test_a_graph_too_large_for_a_cube_is_sent_to_slices():
    size = 60_000
    ring = Graph.from_edges(
        range(size), range(size), [*range(1, size), 0], layers=[0] * size, layer_names=["t"]
    )
    with pytest.raises(ValueError, match="slices"):
        layered_bicliques(ring, method="cubeminer").count()


def test_bad_arguments():
    with pytest.raises(ValueError, match="attribute 'layer'"):
        layered_bicliques(nx.path_graph(3))
    with pytest.raises(ValueError, match="method"):
        layered_bicliques(table_1(), method="other")
