import networkx as nx
import pytest

from benchmarks.graphs import planted_blocks
from miners import Graph, clustered_bicliques
from tests import brute_force
from tests.brute_force import common, once_each, pair, random_graph


@pytest.mark.parametrize("threshold", ["midpoint", "gap", 3])
@pytest.mark.parametrize("seed", range(16))
def test_every_result_is_maximal_and_follows_from_its_trace(seed, threshold):
    graph, rows = random_graph(seed, most=14)
    search = clustered_bicliques(graph, 2, threshold=threshold, seed=seed)
    results = list(search)
    assert once_each(map(pair, results)) <= brute_force.bicliques(graph, 2, 1, rows)
    names = search.graph.names
    for b in results:
        trace = b.trace
        cluster, kept = {names[v] for v in trace.cluster}, {names[v] for v in trace.kept}
        degrees = {v: len(cluster & set(graph[v])) for v in graph if cluster & set(graph[v])}
        assert {names[v]: d for v, d in zip(trace.neighbours, trace.degrees, strict=True)} == degrees
        assert len(cluster) > trace.k > 2 and kept == {v for v in degrees if degrees[v] > trace.k}
        assert set(b.rows) == common(graph, kept) and kept <= set(b.columns)
        assert (trace.rows, trace.columns, trace.failure) == (b.row_numbers, b.column_numbers, None)
    traces = (search.trace(cluster) for cluster in set(search.clusters()))
    successes = {frozenset((t.rows, t.columns)) for t in traces if not t.failure}
    assert successes == {frozenset((b.row_numbers, b.column_numbers)) for b in results}


@pytest.mark.parametrize("noise", [5, 15])
def test_planted_blocks_are_recovered(noise):
    graph, blocks = planted_blocks(noise=noise, seed=noise)
    found = {(b.row_numbers, b.column_numbers) for b in clustered_bicliques(graph, 20)}
    assert set(blocks) <= found


def test_the_same_seed_gives_the_same_results_and_another_seed_others():
    graph = nx.bipartite.random_graph(200, 30, 0.3, seed=0)
    first, again, other = (list(clustered_bicliques(graph, 5, seed=seed)) for seed in (1, 1, 2))
    assert first == again != other
    assert list(clustered_bicliques(graph, 5, seed=1, containing=[0])) == [b for b in first if 0 in b.rows]


def test_min_c_leaves_out_narrow_results():
    graph = nx.bipartite.random_graph(200, 30, 0.3, seed=0)
    results, wide = list(clustered_bicliques(graph, 5)), list(clustered_bicliques(graph, 5, min_c=3))
    assert 0 < len(wide) < len(results) and wide == [b for b in results if len(b.columns) >= 3]


def test_thresholds_impurities_and_failures():
    # Rows 0 to 7 are the cluster. Column 9 has all of them, 10 all but row 7, and 11 rows 0 to 2 and 7.
    edges = [(r, 9) for r in range(9)] + [(r, 10) for r in (*range(7), 8)] + [(r, 11) for r in (0, 1, 2, 7)]
    search = clustered_bicliques(Graph.from_edges(range(12), *zip(*edges, strict=True), row_count=9), 3)
    cluster = range(8)
    assert [search.trace(cluster, rule).k for rule in ("midpoint", "gap")] == [5.5, 5.5]
    assert search.trace((0, 1, 2, 3, 4, 5, 6), "gap").k == 5
    trace = search.trace(cluster, 6)
    assert (trace.kept, trace.impurities, trace.omissions) == ((9, 10), (7,), (8,))
    assert "does not fit" in search.trace(cluster, 3).failure
    assert "does not fit" in search.trace(cluster, 8).failure
    stricter = clustered_bicliques(search.graph, 4)
    assert "No partner" in stricter.trace((0, 1, 2, 7, 8, 9), 5).failure


def test_too_few_rows_is_said_plainly():
    rows_lacking_one_column_each = [(r, 4 + c) for r in range(4) for c in range(4) if r != c]
    graph = Graph.from_edges(range(8), *zip(*rows_lacking_one_column_each, strict=True), row_count=4)
    assert "Only 0 members" in clustered_bicliques(graph, 2).trace(range(4)).failure


@pytest.mark.parametrize("arguments", [{"threshold": "middle"}, {"threshold": float("nan")}, {"seed": -1}])
def test_bad_arguments(arguments):
    with pytest.raises(ValueError, match=next(iter(arguments))):
        clustered_bicliques(nx.path_graph(3), 1, **arguments)
