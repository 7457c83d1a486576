import math
import threading
from itertools import product

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import csr_array

from benchmarks.planted import planted_communities, recovered, shuffled
from miners import Best, Count, Families, Graph, InputError, Run, Sizes, Stream, dense_communities
from miners.communities import seeds
from miners.communities.search import CommunitySearch
from miners.communities.stages import GrowSeeds
from tests.miners.communities.networks import blocks_in_noise
from tests.miners.communities.twin import Twin

KINDS = {"plain": {}, "scores": {"weighted": True}, "layers": {"layers": 3}}


def by_name(communities):
    return [(set(c.rows), set(c.columns), c.edges, c.missing, c.evidence) for c in communities]


def streamed(search, **options):
    sink = Stream()
    with Run(search, sink, **options):
        return [community for results in sink for community in results]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(4))
def test_evidence_and_counts_equal_the_twins(seed, kind):
    graph = blocks_in_noise(seed, **KINDS[kind])
    twin, found = Twin(graph), list(dense_communities(graph, min_evidence=-10))
    assert found[0].evidence > 0 > found[-1].evidence >= -10
    assert [c.evidence for c in found] == sorted((c.evidence for c in found), reverse=True)
    for c in found:
        links, pairs = twin.links_and_pairs(c.row_numbers, c.column_numbers)
        assert (c.edges, c.missing) == (len(links), len(pairs) - len(links))
        assert (c.links(graph), len(c.missing_links(graph))) == (links, c.missing)
        assert c.evidence == pytest.approx(twin.evidence(c.row_numbers, c.column_numbers), abs=0.001)


@pytest.mark.parametrize("min_density", [0.3, 0.6, 0.9, 1])
@pytest.mark.parametrize("seed", range(4))
def test_no_single_move_improves_a_result(seed, min_density):
    graph = blocks_in_noise(seed, weighted=seed > 1)
    twin, found = Twin(graph), dense_communities(graph, min_density, min_evidence=-10).best(12)
    assert found
    for c in found:
        assert twin.is_allowed(c.row_numbers, c.column_numbers, min_density)
        for rows, columns in twin.one_move_away(c.row_numbers, c.column_numbers):
            if twin.is_allowed(rows, columns, min_density):
                assert twin.evidence(rows, columns) < c.evidence + 0.001


def test_the_first_result_against_brute_force():
    """A heuristic may fall short of the best, but seldom and not by much, and it can never beat it."""
    shortfalls = []
    for seed in range(20):
        tiny = nx.bipartite.gnmk_random_graph(5, 6, 14, seed) if seed % 2 else nx.gnm_random_graph(7, 9, seed)
        graph = Graph.from_networkx(tiny)
        first = dense_communities(graph, min_evidence=-10).best(1)[0]
        shortfalls.append(Twin(graph).best_by_brute_force(0.6) - first.evidence)
    assert min(shortfalls) > -0.03 and max(shortfalls) < 0.5
    assert sum(shortfall < 0.03 for shortfall in shortfalls) >= 16


@pytest.mark.parametrize("missing", [0, 0.3])
@pytest.mark.parametrize("two_sided", [True, False])
def test_planted_blocks_are_recovered(two_sided, missing):
    graph, blocks = planted_communities(two_sided, missing, seed=11)
    found = [c.vertex_numbers for c in dense_communities(graph)]
    assert recovered(blocks, found) >= 19 and len(found) <= 25


def test_a_block_is_found_where_links_are_cheap():
    cells = np.random.default_rng(0).random((100, 100)) < 0.2
    cells[:15, :15] = True
    rows, columns = np.nonzero(cells)
    (found,) = dense_communities(Graph.from_edges(range(200), rows, columns + 100, row_count=100))
    assert (found.rows, found.columns) == (tuple(range(15)), tuple(range(100, 115)))


@pytest.mark.parametrize("shape", [(300, 0), (300, 400), (6, 1000)])
def test_a_community_of_hubs_is_found(shape):
    chance, (height, width) = np.random.default_rng(0), shape
    cells = chance.random((height, width or height)) < 0.9
    rows, columns = np.nonzero(cells if width else np.triu(cells))
    noise = chance.integers(20_000, size=(2, 40_000))
    graph = Graph.from_edges(range(20_000), *np.hstack((noise, [rows, columns + (height if width else 0)])))
    assert recovered([frozenset(range(height + width))], [dense_communities(graph).best(1)[0].vertex_numbers])


@pytest.mark.parametrize("two_sided", [True, False])
def test_overlapping_blocks_are_told_apart(two_sided):
    noise, chance = planted_communities(two_sided, 0, seed=0, count=0)[0], np.random.default_rng(0)
    blocks = [
        (range(50 * pair + 15 * later, 50 * pair + 15 * later + 20), range(start, start + 10))
        for pair, later in product(range(5), range(2))
        for start in [2000 + 30 * pair + 8 * later]
    ]
    links = [link for block in blocks for link in product(*block) if chance.random() < 0.85]
    ends = np.hstack((noise.edges(), np.transpose(links)))
    found = dense_communities(Graph.from_edges(noise.names, *ends, row_count=noise.row_count))
    assert recovered([frozenset([*a, *b]) for a, b in blocks], [c.vertex_numbers for c in found]) == 10


def test_communities_may_overlap():
    graph, groups = nx.cycle_graph(400), [range(10), range(7, 16)]
    for group in groups:
        graph.add_edges_from(nx.complete_graph(group).edges)
    assert [c.rows for c in dense_communities(graph)] == list(map(tuple, groups))


@pytest.mark.parametrize("two_sided", [True, False])
def test_noise_gives_nothing(two_sided):
    graphs = [planted_communities(two_sided, 0, seed, count=0)[0] for seed in range(3)]
    graphs += [shuffled(blocks_in_noise(2 * seed + two_sided, weighted=True), seed) for seed in range(17)]
    assert sum(dense_communities(graph).count() > 0 for graph in graphs) <= 2


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(),
        nx.empty_graph(3),
        nx.path_graph(2),
        nx.star_graph(300),
        nx.complete_graph(150),
        nx.complete_bipartite_graph(30, 300),
        nx.complete_multipartite_graph(1, 1, 1, 1, 300),
        nx.bipartite.from_biadjacency_matrix(csr_array(np.tri(100))),
    ],
)
def test_what_degrees_explain_is_no_community(graph):
    assert list(dense_communities(graph)) == []


def test_scores_count_by_rank_alone():
    graph = blocks_in_noise(0)
    scores = np.random.default_rng(0).random(graph.edge_count)

    def found(weights):
        return list(dense_communities(Graph.from_edges(graph.names, *graph.edges(), weights=weights)))

    assert found(scores) == found(1000 * scores - 5000) == found(np.exp(9 * scores)) != found(-scores)
    assert found(np.full(len(scores), 7)) == found(np.full(len(scores), np.nan)) == found(None)


@pytest.mark.parametrize("two_sided", [True, False])
def test_the_same_for_any_workers_and_any_order_of_the_input(two_sided):
    graph, chance = planted_communities(two_sided, 0.3, seed=0)[0], np.random.default_rng(0)
    expected = by_name(streamed(dense_communities(graph, min_evidence=-3), workers=1))
    assert len(expected) > 20
    # Vertices without links are added, too.
    names, rows = [*graph.names, "x", "y"], graph.row_count or 0
    order = np.concatenate((chance.permutation(rows), rows + chance.permutation(len(names) - rows)))
    ends = np.argsort(order)[chance.permutation(graph.edges(), axis=1)]
    reordered = Graph.from_edges([names[v] for v in order], *ends, row_count=graph.row_count)
    assert by_name(streamed(dense_communities(reordered, min_evidence=-3), workers=5)) == expected


def test_a_sample_of_the_seeds_is_the_same_for_any_workers(monkeypatch):
    search = dense_communities(planted_communities(True, 0.3, seed=0)[0])
    whole = list(search)
    monkeypatch.setattr(seeds, "_LEAST_STEPS", 100_000)
    monkeypatch.setattr(seeds, "_STEPS_PER_EDGE", 1)
    assert whole != streamed(search, workers=1) == streamed(search, workers=4) != []


def test_filters_only_shorten_the_list():
    graph = blocks_in_noise(0, size=300)
    everything = list(dense_communities(graph))
    member, bar = everything[1].rows[0], everything[1].evidence
    size = max(len(c.vertex_numbers) for c in everything)

    def is_separate(c):
        sides = c.row_numbers, c.column_numbers
        return all(s and len(graph.links_among(s)) <= math.comb(len(s), 2) / 4 for s in sides)

    for options, passes in [
        ({"min_evidence": bar}, lambda c: c.evidence >= bar),
        ({"min_size": size}, lambda c: len(c.vertex_numbers) >= size),
        ({"containing": [member]}, lambda c: member in c.rows + c.columns),
        ({"separate": True}, is_separate),
    ]:
        expected = list(filter(passes, everything))
        assert 0 < len(expected) < len(everything)
        assert list(dense_communities(graph, **options)) == expected
    assert not list(dense_communities(graph, min_size=200, containing=[member]))


def test_every_sink():
    search = dense_communities(blocks_in_noise(0, size=300), min_evidence=-3)
    expected, sinks = list(search), (Count(), Best(2), Families(overlap=1), Sizes())
    for sink in sinks:
        status = Run(search, sink).wait()
        assert status.complete and status.count_is_exact and status.count == len(expected)
    assert list(sinks[1].results()) == expected[:2]
    assert list(sinks[2].founders()) == expected
    assert {c.size for c in sinks[3].results()} == {(len(c.rows), len(c.columns)) for c in expected}


class Stalling(CommunitySearch):
    """Holds up the second round of growth until it is told to go on."""

    def step(self, task, demand):
        if isinstance(task, GrowSeeds) and len(task.seeds) > 64 and self.stalled:
            self.stalled.set()
            self.go_on.wait(30)
        return super().step(task, demand)


@pytest.mark.parametrize("phase", ["cancelled", "time limit"])
def test_a_stopped_run_gives_what_it_has_found(phase):
    graph, blocks = planted_communities(True, 0, seed=0)
    search, sink = Stalling(graph, 0.6, 3, 0), Stream()
    search.stalled, search.go_on = threading.Event(), threading.Event()
    run = Run(search, sink, workers=1, time_limit=1 if phase == "time limit" else None)
    assert search.stalled.wait(120)
    if phase == "cancelled":
        run.cancel()
    assert run._ended.wait(30)
    search.go_on.set()
    found, status = [c for results in sink for c in results], run.wait()
    assert (status.phase, status.count, status.count_is_exact) == (phase, len(found), False)
    assert 0 < recovered(blocks, [c.vertex_numbers for c in found]) == len(found) < 20


def test_a_result_is_restored_without_mining():
    search = dense_communities(blocks_in_noise(0), min_evidence=-10)
    assert all(search.restore(c.lists, c.score) == c for c in search)
    with pytest.raises(InputError, match="not in this network"):
        search.restore([[0, 1, 2], [2, 3], []], 5)


@pytest.mark.parametrize(
    "options",
    [{"min_density": 60}, {"min_density": math.nan}, {"min_size": 0}, {"min_evidence": math.inf}],
)
def test_bad_limits_are_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        dense_communities(nx.path_graph(3), **options)
