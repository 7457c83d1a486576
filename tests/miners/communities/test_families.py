import networkx as nx
import pytest

import miners
from benchmarks.graphs import clique_and_bicliques
from miners import CommunityFamilies, Families, InputError, Run, dense_communities, maximal_bicliques
from tests.miners.communities.networks import blocks_in_noise

SEARCHES = {
    "bicliques": lambda graph: maximal_bicliques(graph, 2),
    "stars too": lambda graph: maximal_bicliques(graph, 1),
    "closed": lambda graph: miners.closed_pattern_pairs(graph, 4, 2),
    "separate": lambda graph: maximal_bicliques(graph, 2, separate=True),
    "containing": lambda graph: maximal_bicliques(graph, 2, containing=[f"v{graph.degrees.argmax()}"]),
    "slices": lambda graph: miners.layered_bicliques(graph, 2, 2, 2),
    "cubeminer": lambda graph: miners.layered_bicliques(graph, 2, 2, 3, method="cubeminer"),
    "clustered": lambda graph: miners.clustered_bicliques(graph, 2),
}


def home_of(biclique, communities, graph):
    """By the definition."""
    links, best, most = set(map(frozenset, biclique.links(graph))), None, 0
    for community in communities:
        held = len(set(biclique.vertex_numbers) & set(community.vertex_numbers))
        shared = len(links & set(map(frozenset, community.links(graph))))
        if 2 * held > len(biclique.vertex_numbers) and shared > most:
            best, most = community, shared
    return best


def rows_of(search, *arguments, workers=None, **options):
    sink = CommunityFamilies(*arguments, **options)
    status = Run(search, sink, workers=workers).wait()
    assert status.complete and list(sink.founders()) == [row.best for row in sink.results()]
    return sink.results(), status


@pytest.mark.parametrize("name", SEARCHES)
@pytest.mark.parametrize("seed", range(2))
def test_rows_hold_every_result_of_the_search_and_no_other(seed, name):
    graph = blocks_in_noise(seed, layers=3)
    search, communities = SEARCHES[name](graph), list(dense_communities(graph))
    expected = {community: [] for community in [*communities, None]}
    for biclique in search.best(10**6):
        expected[home_of(biclique, communities, graph)].append(biclique)
    others = expected.pop(None)
    rows, status = rows_of(search, variants=10**6)
    housed = [(row.community, list(row.members), row.seen) for row in rows if row.community]
    assert housed == [(community, found, len(found)) for community, found in expected.items() if found] != []
    assert {b for row in rows[len(housed) :] for b in row.members} == set(others)
    assert status.count_is_exact and status.count == search.count() == sum(row.seen for row in rows)


@pytest.mark.parametrize("name", [name for name in SEARCHES if name != "clustered"])
@pytest.mark.parametrize("seed", range(2))
def test_rows_found_inside_communities_are_results_of_the_search(seed, name):
    search = SEARCHES[name](blocks_in_noise(seed, layers=3))
    (row,), status = rows_of(search, 1, workers=1)
    assert not status.count_is_exact and set(row.members) <= set(search)
    (proven,), status = rows_of(search, 1, exact_count=True, variants=2)
    assert status.count_is_exact and len(proven.members) <= 3
    # The whole search may do better, but only with a result that reaches out of the community.
    assert (proven.community.evidence, proven.best.score) >= (row.community.evidence, row.best.score)
    assert proven.best == row.best or not set(proven.best.vertex_numbers) <= set(
        proven.community.vertex_numbers
    )
    assert list(rows_of(search, 1, workers=4)[0][0].members) == list(row.members)


def test_the_other_results_are_grouped_as_families_are(monkeypatch):
    monkeypatch.setattr(Families, "_POOL_RESULTS", 20)  # which calls for further passes
    search, plain = maximal_bicliques(nx.gnp_random_graph(40, 0.4, seed=0), 2), Families(10)
    Run(search, plain).wait()
    rows, status = rows_of(search, 10)
    assert [row.best for row in rows] == list(plain.founders()) and status.count == search.count()
    assert not any(row.community for row in rows)


def test_a_huge_complex_takes_one_row_and_holds_up_nothing():
    graph, blocks = clique_and_bicliques()
    rows, _ = rows_of(maximal_bicliques(graph, 3), 21)
    assert rows[0].best.edges == 900 and len(rows[0].community.rows) == 60
    assert {frozenset(row.best.vertex_numbers) for row in rows[1:]} == {frozenset(a + b) for a, b in blocks}


def test_a_cancelled_run_keeps_its_rows():
    sink = CommunityFamilies()
    with Run(maximal_bicliques(clique_and_bicliques()[0], 3), sink) as run:
        next(status for status in run.watch() if status.count > 1000)
    assert run.wait().phase == "cancelled" and not run.status.count_is_exact
    assert sum(row.community is not None for row in sink.results()) == 21


def test_only_bicliques():
    with pytest.raises(InputError, match="Only bicliques"):
        Run(dense_communities(nx.path_graph(3)), CommunityFamilies())
