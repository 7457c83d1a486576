"""Interpreted kernels must give what compiled ones do, bit for bit."""

import random

import networkx as nx
import numpy as np
import pytest

import miners
from miners.kernels.compiler import Kernel, kernel
from miners.kernels.interpreter import interpret
from tests.conftest import ROOT
from tests.miners.baskets import nested_baskets
from tests.miners.processes import python


def with_twins(seed):
    """More rows and barred rows than a word has bits, in dense levels."""
    chance, small = random.Random(seed), nx.gnp_random_graph(8, 0.65, seed=seed)
    copies = {v: [(v, i) for i in range(chance.choice([1, 2, 3, 66]))] for v in small}
    graph = nx.Graph((a, b) for u, v in small.edges for a in copies[u] for b in copies[v])
    graph.remove_edges_from(chance.sample(list(graph.edges), 3))
    return graph


def with_hubs():
    chance = random.Random(0)
    graph = nx.Graph((-hub, leaf) for leaf in range(400) for hub in chance.sample(range(1, 9), 3))
    graph.add_edges_from(chance.sample(range(-8, 60), 2) for _ in range(100))
    return graph


def layered():
    ends = np.random.default_rng(0).integers(0, [9, 9, 3], (110, 3)).T
    return miners.Graph.from_edges(range(9), *ends[:2], layers=ends[2], layer_names=range(3))


def items(graph):
    chance = random.Random(0)
    return {vertex: chance.sample(range(80), 66) for vertex in graph}


KARATE = nx.karate_club_graph()
SEARCHES = {
    "words": lambda: miners.maximal_bicliques(nx.gnp_random_graph(22, 0.5, seed=1), 2),
    "bitsets": lambda: miners.maximal_bicliques(with_twins(3), 1),
    "lists": lambda: miners.closed_pattern_pairs(with_hubs(), 2, 1),
    "reduced": lambda: miners.maximal_bicliques(nested_baskets(0, general=False), 1),
    "anchored": lambda: miners.maximal_bicliques(KARATE, 1, containing=[0], separate=True),
    "clustered": lambda: miners.clustered_bicliques(KARATE, 2),
    "slices": lambda: miners.layered_bicliques(layered(), 1, 1, 2),
    "cubeminer": lambda: miners.layered_bicliques(layered(), 1, 2, 2, method="cubeminer"),
    "iss": lambda: miners.itemset_sharing_subgraphs(nx.path_graph(12), items(range(12)), 20, 1),
    "communities": lambda: miners.dense_communities(KARATE, min_evidence=-10),
}


def compiled_and_interpreted(work, monkeypatch):
    compiled = work()
    monkeypatch.setattr(Kernel, "__call__", lambda self, *arguments: interpret(self, arguments))
    return compiled, work()


@pytest.mark.parametrize("name", SEARCHES)
def test_each_miner_gives_the_same_families(name, monkeypatch):
    def families():
        sink = miners.Families(1000, variants=1000)
        count = miners.Run(SEARCHES[name](), sink, workers=1).wait().count
        return count, [list(family.members) for family in sink.results()]

    compiled, interpreted = compiled_and_interpreted(families, monkeypatch)
    assert compiled[0] > 0 and interpreted == compiled


def test_bicliques_belong_to_the_same_communities(monkeypatch):
    graph = nx.disjoint_union_all([nx.complete_graph(7), nx.complete_graph(6), nx.cycle_graph(150)])

    def rows():
        sink = miners.CommunityFamilies()
        miners.Run(miners.maximal_bicliques(graph, 2), sink, workers=1).wait()
        return [(row.community, row.seen, list(row.members)) for row in sink.results()]

    compiled, interpreted = compiled_and_interpreted(rows, monkeypatch)
    assert compiled[0][0] and interpreted == compiled


def test_rewiring_gives_the_same_graph(monkeypatch):
    graph = miners.Graph.from_networkx(KARATE)
    compiled, interpreted = compiled_and_interpreted(
        lambda: miners.rewired(graph, np.random.default_rng(0)).tolist(), monkeypatch
    )
    assert interpreted == compiled != graph.indices.tolist()


def arithmetic(narrow, flags, shift):
    product = narrow[0] * narrow[0]
    product *= 1 << 40
    return (
        narrow[0] << 32,
        product,
        1 << shift,
        flags[0] + flags[1],
        np.int32(narrow[0] * 4),
        shift // narrow[1],
    )


def test_numbers_widen_and_wrap_as_the_machines_do(monkeypatch):
    monkeypatch.setattr(arithmetic, "__module__", "miners.example")
    arguments = np.array([2**30 + 7, 0], np.int32), np.ones(2, bool), 63
    assert interpret(arithmetic, arguments) == kernel(arithmetic).dispatcher(*arguments)


def test_numba_may_be_switched_off():
    code = "import miners, networkx; print(miners.maximal_bicliques(networkx.karate_club_graph(), 2).count())"
    assert python(code, ROOT, NUMBA_DISABLE_JIT="1") == ["34"]
