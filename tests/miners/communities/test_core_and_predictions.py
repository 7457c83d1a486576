import networkx as nx
import numpy as np
import pytest

from miners import Community, Graph, dense_communities, predicted_links
from tests import brute_force
from tests.miners.communities.networks import blocks_in_noise


def whole(graph):
    rows = tuple(range(graph.row_count or graph.vertex_count))
    columns = tuple(range(len(rows), graph.vertex_count))
    return Community(rows, columns, graph.edge_count, 1, 0.0, rows, columns)


@pytest.mark.parametrize("seed", range(20))
def test_the_core_of_one_group_is_a_largest_clique(seed):
    network = nx.gnp_random_graph(5 + seed, 0.7, seed)
    graph = Graph.from_networkx(network)
    core = whole(graph).core(graph)["rows"]
    assert len(core) == max(map(len, nx.find_cliques(network)))
    assert len(graph.links_among(core)) == len(core) * (len(core) - 1) // 2


@pytest.mark.parametrize("seed", range(30))
def test_the_core_of_two_groups_is_a_largest_biclique(seed):
    network = nx.bipartite.random_graph(2 + seed % 9, 2 + seed % 7, 0.7, seed)
    graph = Graph.from_networkx(network)
    core = frozenset(map(frozenset, whole(graph).core(graph).values()))
    proper = brute_force.bicliques(network, 2, 2)
    assert core in (proper or brute_force.bicliques(network))
    assert all(np.prod(list(map(len, core))) >= np.prod(list(map(len, other))) for other in proper)


def test_the_core_of_a_large_community_is_complete_and_maximal():
    graph = Graph.from_networkx(nx.bipartite.random_graph(150, 200, 0.9, seed=0))
    rows, columns = whole(graph).core(graph).values()
    assert np.flatnonzero(graph.matrix(rows, range(350)).all(axis=0)).tolist() == list(columns)
    assert np.flatnonzero(graph.matrix(columns, range(350)).all(axis=0)).tolist() == list(rows)


@pytest.mark.parametrize("seed", range(4))
def test_predictions_are_the_missing_links_by_their_best_score(seed):
    graph = blocks_in_noise(seed, size=300)
    communities = list(dense_communities(graph, min_evidence=-10))
    expected = {}
    for index, c in enumerate(communities):
        had, lacked = c.links(graph), c.missing_links(graph)

        def share(vertex, had=had, lacked=lacked):
            return sum(vertex in link for link in had) / sum(vertex in link for link in had + lacked)

        for u, v in lacked:
            found = round(share(u) * share(v), 9), -index
            expected[frozenset((u, v))] = max(found, expected.get(frozenset((u, v)), found))
    predictions = predicted_links(graph, communities)
    ranks = [(round(p.score, 9), -p.community) for p in predictions]
    assert len(predictions) == len(expected) > 5 and ranks == sorted(ranks, reverse=True)
    assert [expected[frozenset((p.source_number, p.target_number))] for p in predictions] == ranks
    assert all((p.source, p.target) == (f"v{p.source_number}", f"v{p.target_number}") for p in predictions)
    assert predicted_links(graph, communities, top=3) == predictions[:3]
    assert predicted_links(graph, []) == []
