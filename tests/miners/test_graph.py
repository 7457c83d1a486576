import dataclasses

import networkx as nx
import numpy as np
import pytest

import miners
from miners import Graph


def test_the_callers_own_nodes_come_back():
    one, other = ("a", 1), frozenset({2})
    (found,) = miners.maximal_bicliques(nx.DiGraph([(one, other), (other, one), (one, one)]))
    assert found.rows[0] is one and found.columns[0] is other


def test_rows_make_a_graph_two_sided():
    graph = Graph.from_networkx(nx.star_graph(3), rows=[1, 2, 3])
    assert (graph.row_count, graph.edge_count, list(graph.names)) == (3, 3, [1, 2, 3, 0])
    assert graph.matrix([0, 3], [3, 1]).tolist() == [[True, False], [False, True]]


@pytest.mark.parametrize(("rows", "cause"), [([0, 1], "join a row to a column"), ([9], "not in the graph")])
def test_rows_that_do_not_fit(rows, cause):
    with pytest.raises(ValueError, match=cause):
        Graph.from_networkx(nx.path_graph(3), rows=rows)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Graph.from_edges("ab", [0], [2]), "vertex number"),
        (lambda: Graph.from_edges("ab", [0], [1], layers=[1], layer_names=["x"]), "layer number"),
        (lambda: miners.Itemsets.from_pairs("ab", 3, [0], [2]), "item number"),
        (
            lambda: miners.maximal_bicliques(nx.path_graph(2), containing=[miners.VertexNumber(2)]),
            "vertex number",
        ),
        (lambda: miners.clustered_bicliques(nx.path_graph(2), 1).trace([0, 10**8]), "vertex number"),
        (lambda: miners.clustered_bicliques(nx.path_graph(2), 1).trace([0], "midpiont"), "threshold"),
        (lambda: miners.itemset_sharing_subgraphs(nx.path_graph(2), {0: "heat"}), "letters"),
    ],
)
def test_nothing_unchecked_reaches_a_kernel(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_every_public_name_exists_and_no_other():
    assert [getattr(miners, name).__name__ for name in miners.__all__] == miners.__all__
    assert not hasattr(miners, "Walk")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([0, 1, 2], [1, 2]), "below 2"),
        (([0, 1, 2], [-1, 0]), "at least 0"),
        (([0, 1, 2], [1 + 2**32, 0]), "below 2"),
        (([0, 1, 3], [1, 0]), "must rise"),
        (([0, 2], [0, 1]), "one entry more"),
        (([0, 1, 1], [1]), "both its ends"),
        (([0, 1, 2], [0, 1]), "loop"),
        (([0, 2, 4], [1, 1, 0, 0]), "without repeats"),
        (([0, 1, 2], [1.0, 0.0]), "whole numbers"),
        (([0, 1, 2], [1, 0], 3), "row_count"),
        (([0, 1, 2], [1, 0], 2), "join a row to a column"),
        (([0, 1, 2], [1, 0], None, ("x",), np.ones((1, 1), np.uint64)), "layer_bits"),
        (([0, 1, 2], [1, 0], None, ("x",), np.full((2, 1), 2, np.uint64)), "layer_bits"),
        (([0, 1, 2], [1, 0], None, (), None, np.ones(3)), "weights"),
    ],
)
def test_a_graph_made_from_arrays_is_checked(arguments, cause):
    with pytest.raises(miners.InputError, match=cause):
        miners.Graph("ab", *arguments)


@pytest.mark.parametrize("lists", [([0, 1], [2]), ([0, 2], [1, 0]), ([0, 2], [0]), ([], [])])
def test_itemsets_made_from_arrays_are_checked(lists):
    with pytest.raises(miners.InputError):
        miners.Itemsets("xy", *lists)


def test_a_graph_from_edges_passes_the_checks_and_keeps_each_edges_best_weight():
    weights = [0.2, 0.7, np.nan, 0.1, 5]
    graph = miners.Graph.from_edges("abc", [0, 1, 0, 1, 2], [1, 0, 1, 2, 2], weights=weights)
    assert dataclasses.replace(graph).weights.tolist() == [0.7, 0.7, 0.1, 0.1]


def test_edges_in_the_order_of_a_matrix_give_the_same_graph():
    chance = np.random.default_rng(0)
    rows, columns = np.nonzero(chance.random((6, 9)) < 0.4)
    weights = chance.random(len(rows))
    ordered, backward = (
        Graph.from_edges(range(15), rows[::step], 6 + columns[::step], row_count=6, weights=weights[::step])
        for step in (1, -1)
    )
    for field in ("indptr", "indices", "weights"):
        np.testing.assert_array_equal(getattr(ordered, field), getattr(backward, field), strict=True)
