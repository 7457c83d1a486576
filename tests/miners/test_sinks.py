import random
from collections import Counter

import networkx as nx
import pytest

from benchmarks.graphs import clique_and_bicliques
from miners import (
    Best,
    Families,
    Run,
    Sizes,
    Stream,
    closed_pattern_pairs,
    itemset_sharing_subgraphs,
    maximal_bicliques,
)
from miners import run as run_module
from tests import brute_force
from tests.brute_force import pair, random_graph


@pytest.fixture
def tiny_steps(monkeypatch):
    """Small graphs then go through pauses, seeds and rising floors as large ones do."""
    monkeypatch.setattr(run_module, "_FIRST_STEP_SECONDS", 1e-6)
    monkeypatch.setattr(run_module, "_SEED_DELAY_SECONDS", 0)
    monkeypatch.setattr(run_module.Threads, "longest_step", 1e-6)


@pytest.mark.parametrize("seed", range(40))
def test_best_equals_sorting_for_any_number_of_workers(seed, tiny_steps):
    graph, rows = random_graph(seed, most=14)
    min_r, min_c, n = random.Random(seed).choices([1, 1, 2, 3, 6], k=3)
    search, expected = (
        closed_pattern_pairs(graph, min_r, min_c),
        brute_force.bicliques(graph, min_r, min_c, rows),
    )
    ranked = list(search.best(10**6))
    assert {pair(b) for b in ranked} == expected
    assert [b.edges for b in ranked] == sorted((len(a) * len(b) for a, b in expected), reverse=True)
    for workers, exact_count in [(1, False), (3, False), (2, True)]:
        sink = Best(n, exact_count=exact_count)
        status = Run(search, sink, workers=workers).wait()
        assert status.complete and list(sink.results()) == ranked[:n]
        assert status.count_is_exact or not exact_count
        assert status.count == len(expected) if status.count_is_exact else status.count <= len(expected)


def test_bounds_end_a_search_early_and_the_count_is_then_not_called_exact():
    graph = nx.disjoint_union(nx.complete_graph(34), nx.complete_bipartite_graph(40, 40))
    sink = Best(1)
    status = Run(maximal_bicliques(graph, 2), sink).wait()
    assert (status.complete, status.count_is_exact, sink.results()[0].edges) == (True, False, 1600)


@pytest.mark.parametrize("pool", [None, 8])
@pytest.mark.parametrize("seed", range(30))
def test_families_equal_grouping_the_full_ranking(seed, pool, tiny_steps, monkeypatch):
    chance = random.Random(seed)
    graph, _ = random_graph(seed, most=13)
    items = {v: chance.sample(range(8), 6) for v in graph}
    search = maximal_bicliques(graph) if seed % 3 else itemset_sharing_subgraphs(graph, items)
    n, overlap = chance.choice([1, 3, 10, None]), chance.choice([0, 0.3, 0.5, 0.5, 0.8, 1])
    expected = brute_force.families(search.best(10**6), overlap)[:n]
    if pool:
        monkeypatch.setattr(Families, "_POOL_RESULTS", pool)
    sink = Families(n, overlap=overlap, variants=2)
    assert Run(search, sink, workers=2).wait().complete
    assert (
        list(sink.founders())
        == [family.best for family in sink.results()]
        == [group[0] for group in expected]
    )
    if not pool:
        assert [(list(f.members), f.seen) for f in sink.results()] == [(g[:3], len(g)) for g in expected]


def test_a_run_that_is_cut_short_groups_only_the_best_of_its_pool(monkeypatch):
    search = maximal_bicliques(nx.gnp_random_graph(16, 0.6, seed=1))
    ranked = search.best(10**6)
    expected = [group[0] for group in brute_force.families(ranked, 0.8)]
    monkeypatch.setattr(Families, "_LAST_COMPARISONS", 200)
    complete, cut_short = Families(overlap=0.8), Families(overlap=0.8)
    Run(search, complete).wait()
    assert list(complete.founders()) == expected
    cut_short.open(search)
    cut_short.add(ranked.batch, is_seed=False)
    cut_short.close(None)
    found = list(cut_short.founders())
    assert 0 < len(found) < len(expected) and found == expected[: len(found)]


def test_a_clique_does_not_starve_the_rest():
    graph, blocks = clique_and_bicliques()
    sink = Families(50)
    with Run(maximal_bicliques(graph, 3), sink) as run:
        while len(sink.results()) < 21 and run.wait(0.1).count < 10**9:  # a bound on work, not on time
            pass
    assert not run.status.complete
    assert {frozenset(map(frozenset, block)) for block in blocks} <= {pair(b) for b in sink.founders()}


@pytest.mark.parametrize("seed", range(6))
def test_sizes(seed, tiny_steps):
    search, sink = maximal_bicliques(random_graph(seed, most=14)[0]), Sizes()
    ranked = list(search.best(10**6))
    Run(search, sink).wait()
    assert {c.size: c.count for c in sink.results()} == Counter((len(b.rows), len(b.columns)) for b in ranked)
    for size_class in sink.results():
        assert size_class.best == next(b for b in ranked if (len(b.rows), len(b.columns)) == size_class.size)


def test_a_stream_holds_the_search_back_and_loses_nothing(monkeypatch):
    monkeypatch.setattr(Stream, "_HELD_RESULTS", 1000)
    sink = Stream()
    run = Run(maximal_bicliques(nx.complete_graph(19)), sink, workers=2)
    while not run.wait(0.1).count:
        pass
    assert run.wait(0.3).count < 100_000
    assert sum(len(results) for results in sink) == run.wait().count == 2**18 - 1
