import random
from itertools import combinations
from math import comb

import networkx as nx
import numpy as np
import pytest

from miners import (
    Graph,
    Run,
    Sizes,
    VertexNumber,
    closed_pattern_pairs,
    maximal_bicliques,
    minelmbc,
    pattern_counts,
)
from miners import scratch as scratch_module
from miners.kernels.bicliques.state import new_memory
from miners.steps import StepLimits
from miners.subproblems import whole_problem
from tests import brute_force
from tests.brute_force import once_each, pair, random_graph
from tests.miners.baskets import nested_baskets
from tests.miners.stepping import in_tiny_steps

LIU = nx.Graph({1: [2, 3, 4, 6, 7], 2: [3, 4, 5, 8], 3: [4, 6], 4: [5], 5: [6]})
LI = nx.Graph([(1, 2), (1, 3), (2, 3), (2, 4), (2, 5), (3, 4), (3, 5)])


def test_the_reference_agrees_with_trying_every_subset():
    for seed in range(20):
        graph, _ = random_graph(2 * seed, most=8)
        assert brute_force.bicliques(graph) == brute_force.bicliques_by_subsets(graph)


def test_the_example_of_minelmbc():
    assert [maximal_bicliques(LIU, ms).count() for ms in (1, 2, 3)] == [7, 3, 1]
    found = {(frozenset(b.rows), frozenset(b.columns)) for b in maximal_bicliques(LIU, 2)}
    expected = [({1, 2}, {3, 4}), ({1, 4}, {2, 3}), ({1, 3, 5}, {2, 4, 6})]
    assert found == {(frozenset(rows), frozenset(columns)) for rows, columns in expected}


def test_the_example_of_closed_patterns():
    search, sizes = closed_pattern_pairs(LI), Sizes()
    assert Run(search, sizes).wait().count == 3
    one, three = pattern_counts(search.graph, sizes.results(), [1, 3])
    assert (one.frequent, one.qualified, three.frequent, three.qualified) == (6, 6, 3, 0)


@pytest.mark.parametrize("seed", range(120))
def test_random_graphs_with_uneven_bounds(seed):
    graph, rows = random_graph(seed)
    min_r, min_c = random.Random(seed).choices(range(1, 5), k=2)
    search = closed_pattern_pairs(graph, min_r, min_c)
    expected, results = brute_force.bicliques(graph, min_r, min_c, rows), list(search)
    assert once_each(map(pair, results)) == expected
    assert once_each(map(pair, in_tiny_steps(search, seed))) == expected
    assert search.count() == len(expected)
    assert all(len(b.rows) >= min_r and len(b.columns) >= min_c for b in results)
    assert rows is None or all(set(b.rows) <= set(rows) for b in results)


@pytest.mark.parametrize("general", [False, True])
@pytest.mark.parametrize("size", [63, 64, 65, 128, 129, 200])
@pytest.mark.parametrize(("items", "density"), [(7, 0.7), (10, 0.4), (150, 0.012)])
def test_neighbourhoods_around_the_size_of_a_word(size, items, density, general):
    chance = random.Random(size)
    graph = nx.bipartite.random_graph(size, items, density, seed=size)
    for hub, share in enumerate([1, 1, 0.9, 0.6]):  # the second is a twin of the first
        graph.add_node(f"hub {hub}", bipartite=1)
        graph.add_edges_from((f"hub {hub}", row) for row in range(size) if chance.random() < share)
    rows = None if general else range(size)
    if general:
        graph = nx.Graph([*graph.edges, *(chance.sample(list(graph), 2) for _ in range(20))])
    for min_r, min_c in [(1, 1), (2, 4), (5, 2)]:
        search, expected = (
            closed_pattern_pairs(graph, min_r, min_c),
            brute_force.bicliques(graph, min_r, min_c, rows),
        )
        assert once_each(map(pair, in_tiny_steps(search, seconds=2e-5))) == expected


@pytest.mark.parametrize("seed", range(12))
def test_large_neighbourhoods_on_both_sides_of_the_root(seed):
    """Twins of each vertex of a small graph: many rows, barred ones too, and yet few results."""
    chance = random.Random(seed)
    small = nx.gnp_random_graph(10, 0.65, seed=seed)
    copies = {v: [(v, i) for i in range(chance.choice([1, 2, 30, 70]))] for v in small}
    graph = nx.Graph((a, b) for u, v in small.edges for a in copies[u] for b in copies[v])
    graph.remove_edges_from(chance.sample(list(graph.edges), 3))
    ms = chance.choice([1, 3, 40])
    found = in_tiny_steps(maximal_bicliques(graph, ms), seconds=1e-4)
    assert once_each(map(pair, found)) == brute_force.bicliques(graph, ms, ms)


@pytest.mark.parametrize("seed", range(4))
def test_sparse_levels_below_a_root_of_a_general_graph(seed):
    """Some leaves outrank the hubs and some do not, so the levels of lists have barred rows too."""
    chance = random.Random(seed)
    graph = nx.Graph((("hub", h), leaf) for h in range(3) for leaf in range(400) if chance.random() < 0.9)
    graph.add_edges_from((leaf, chance.randrange(400)) for leaf in range(400) for _ in range(2))
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    graph.add_edges_from((leaf, ("pendant", leaf, i)) for leaf in range(0, 400, 4) for i in range(400))
    core = graph.subgraph(v for v in graph if graph.degree[v] > 1).copy()
    expected = brute_force.bicliques(core, 2, 2)
    assert once_each(map(pair, maximal_bicliques(graph, 2))) == expected
    stars = sum(
        graph.degree[v] > 1 and len(brute_force.common(core, core[v])) == 1
        for v in core
        if v not in range(0, 400, 4)
    )
    assert maximal_bicliques(graph, 1).count() == len(expected) + stars + 100


@pytest.mark.parametrize("general", [False, True])
@pytest.mark.parametrize("seed", range(2))
def test_rows_that_are_reduced_at_two_levels(seed, general, monkeypatch):
    def cramped(vertices, room):
        return new_memory(vertices, room)._replace(numbers=np.zeros(room // (150 + 100 * seed), np.uint32))

    monkeypatch.setattr(minelmbc, "new_memory", cramped)
    graph = nested_baskets(seed, general)
    found = in_tiny_steps(maximal_bicliques(graph, 1), seconds=1e-5)
    assert once_each(map(pair, found)) == brute_force.bicliques(graph)


def test_the_search_finds_the_stars_itself_where_listing_them_would_take_longer():
    triples = list(combinations(range(24), 3))
    graph = Graph.from_edges(
        range(len(triples) + 24),
        np.repeat(np.arange(len(triples)), 3),
        np.ravel(triples) + len(triples),
        row_count=len(triples),
    )
    core = np.arange(len(graph.indices), dtype=np.int32)
    assert len(whole_problem(graph, graph.arc_sources(), core, 1, 1).stars) == 0
    assert maximal_bicliques(graph, 1).count() == comb(24, 1) + comb(24, 2) + comb(24, 3)


@pytest.mark.parametrize("ms", [1, 2, 3])
@pytest.mark.parametrize("seed", range(4))
def test_hubs_with_many_leaves(seed, ms):
    chance = random.Random(seed)
    graph = nx.Graph(
        (-hub, leaf) for leaf in range(500) for hub in chance.sample(range(1, 6), chance.randint(1, 4))
    )
    graph.add_edges_from(chance.sample(range(-5, 40), 2) for _ in range(120))
    assert once_each(map(pair, maximal_bicliques(graph, ms))) == brute_force.bicliques(graph, ms, ms)


def test_a_large_sparse_graph_counts_as_the_sum_of_its_parts():
    part, copies = Graph.from_networkx(LIU), 20_000
    shifts = part.vertex_count * np.arange(copies)[:, None]
    whole = Graph.from_edges(
        range(copies * part.vertex_count), *((ends + shifts).ravel() for ends in part.edges())
    )
    assert maximal_bicliques(whole).count() == 7 * copies


@pytest.mark.parametrize("seed", range(12))
def test_a_general_graph_has_half_the_bicliques_of_its_adjacency_matrix(seed):
    """Too large for brute force. The two-sided search bars no rows, so it checks the one that does."""
    chance = np.random.default_rng(seed)
    size, power, ms = [(1500, 1.0, 2), (3000, 0.8, 3), (400, 0.7, 5)][seed % 3]
    weights = np.arange(1.0, size + 1) ** -power
    ends = chance.choice(size, (2, 9000), p=weights / weights.sum())
    graph = Graph.from_edges(range(size), *ends)
    matrix = Graph.from_edges(range(2 * size), graph.arc_sources(), graph.indices + size, row_count=size)
    assert 2 * maximal_bicliques(graph, ms).count() == maximal_bicliques(matrix, ms).count() > 0


@pytest.mark.parametrize("size", [24, 40, 64])
def test_a_long_step_that_fills_the_buffer_ends_on_a_true_result(size):
    search = maximal_bicliques(nx.complete_graph(size))
    batch = search.step(search.tasks()[0], StepLimits(min_key=0, prune=False, seconds=10)).batch
    assert len(batch) > 1000
    assert (np.sort(batch.members.reshape(-1, size)) == np.arange(size)).all()


def test_stacks_that_are_too_small_grow(monkeypatch):
    graph = nx.bipartite.random_graph(3000, 40, 0.15, seed=1)
    expected = maximal_bicliques(graph, 3).count()
    monkeypatch.setattr(scratch_module, "_FIRST_ROOM", 1 << 10)
    assert maximal_bicliques(graph, 3).count() == expected


@pytest.mark.parametrize("size", [2, 3, 9, 18])
def test_a_clique_splits_in_every_way(size):
    assert maximal_bicliques(nx.complete_graph(size)).count() == 2 ** (size - 1) - 1


@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(5), nx.Graph([(1, 1)])])
def test_no_edges(graph):
    assert list(maximal_bicliques(graph)) == []


def test_a_bound_beyond_any_graph():
    assert maximal_bicliques(LIU, 10**30).count() == 0


@pytest.mark.parametrize("seed", range(80))
def test_containing_equals_filtering(seed):
    graph, rows = random_graph(seed)
    chance = random.Random(seed)
    wanted = set(chance.choices(list(graph), k=chance.randint(1, 4)))
    min_r, min_c = chance.choices(range(1, 4), k=2)
    found = list(closed_pattern_pairs(graph, min_r, min_c, containing=wanted))
    expected = {p for p in brute_force.bicliques(graph, min_r, min_c, rows) if wanted <= frozenset.union(*p)}
    assert once_each(map(pair, found)) == expected
    assert found == [b for b in closed_pattern_pairs(graph, min_r, min_c) if pair(b) in expected]


def test_containing_tells_a_row_from_a_column_of_the_same_name():
    graph = Graph.from_edges(["a", "b", "a", "c"], [0, 1], [3, 2], row_count=2)
    assert [b.columns for b in maximal_bicliques(graph, containing=["a"])] == [("c",)]
    assert [b.rows for b in maximal_bicliques(graph, containing=[VertexNumber(2)])] == [("b",)]


@pytest.mark.parametrize("seed", range(0, 30, 2))
def test_density_and_separate_groups(seed):
    graph, _ = random_graph(seed)
    results = list(maximal_bicliques(graph))
    for b in results:
        assert b.inside_edges == tuple(graph.subgraph(side).number_of_edges() for side in (b.rows, b.columns))
    separate = [b for b in results if b.kind == "separate groups"]
    assert list(maximal_bicliques(graph, separate=True)) == separate
    assert maximal_bicliques(graph, separate=True).count() == len(separate)
    assert list(maximal_bicliques(graph, separate=True).best(3)) == separate[:3]


def test_a_split_of_a_clique_is_named_a_dense_complex():
    assert {(b.kind, b.density) for b in maximal_bicliques(nx.complete_graph(6), 2)} == {("dense complex", 1)}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"ms": 0}, "ms must"),
        ({"ms": 2.5}, "ms must"),
        ({"containing": [99]}, "no vertex 99"),
        ({"containing": "a"}, "list"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        maximal_bicliques(LIU, **arguments)
