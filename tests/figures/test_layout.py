from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree

from explorer import figures
from explorer.figures import layout as layouts
from explorer.figures.springs import adjacency, springs_of
from miners import Graph
from tests.figures.drawn import annotated_genes, biclique_of, numbered, planted
from tests.small_datasets import block

SHAPES = {
    "no edges": nx.empty_graph(50),
    "clique": nx.complete_graph(130),
    "star": nx.star_graph(2000),
    "path": nx.path_graph(300),
    "twins": nx.complete_bipartite_graph(3, 40),
    "tree with many leaves": nx.barabasi_albert_graph(600, 1, seed=1),
    "fragments": nx.gnm_random_graph(500, 260, seed=1),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_vertex_gets_a_place_of_its_own(shape):
    points = figures.lay_out(Graph.from_networkx(SHAPES[shape])).points
    assert len(points) == len(SHAPES[shape])
    assert KDTree(points).query(points, k=2)[0][:, 1].min() >= 9  # two dots' radii


def test_a_long_component_and_a_small_one_do_not_lie_in_one_row():
    graph = nx.Graph(block("abc", "defg") + block("ah", "ij") + block("kl", "mn"))
    points = figures.lay_out(Graph.from_networkx(graph)).points
    width, height = np.ptp(points, axis=0)
    assert width < 2 * height


def test_a_graph_gives_the_same_layout_each_time_and_keeps_its_modules_together():
    graph = Graph.from_networkx(nx.planted_partition_graph(8, 25, 0.5, 0.004, seed=2))
    layout = figures.lay_out(graph)
    assert layout.key == figures.lay_out(graph).key
    centres = layout.points.reshape(8, 25, 2).mean(axis=1)
    assert (KDTree(centres).query(layout.points)[1] == np.arange(200) // 25).mean() > 0.95


def test_a_map_with_hubs_draws_the_neighbourhoods_and_names_them():
    dataset = annotated_genes()
    scene = figures.whole_network(dataset, figures.lay_out(dataset.graph))
    backdrop, names = scene.backdrop, dataset.network.names
    every_edge = np.vstack((backdrop.edges, backdrop.hidden_edges)).tolist()
    assert (
        sorted(every_edge) == np.column_stack(dataset.graph.edges()).tolist() and "Long links" in scene.note
    )
    assert {names[term][:3] for term in backdrop.hidden_edges[:, 1]} == {"hub"}
    assert all(names[place].startswith("t") for place in backdrop.landmarks[:30])


def test_a_small_map_hides_no_edge():
    dataset = annotated_genes(topics=3)
    scene = figures.whole_network(dataset, figures.lay_out(dataset.graph))
    assert len(scene.backdrop.edges) == dataset.graph.edge_count and not scene.note


def test_without_triangles_vertices_with_the_same_partners_attract_and_in_a_clique_they_need_not():
    kinds = list(combinations(range(8), 4))
    pairs = [((kind, copy), hub) for kind in kinds for copy in range(12) for hub in kind]
    graph = nx.convert_node_labels_to_integers(nx.Graph(pairs))

    def added(graph):
        edges = np.array(graph.edges)
        ends, stiffness, _ = springs_of(adjacency(len(graph), edges), edges)
        return ends[len(edges) :][stiffness[len(edges) :] > 0.99].tolist()

    assert {first for first, _ in added(graph)} == {vertex for vertex in graph if graph.degree[vertex] == 4}
    assert all(set(graph[first]) == set(graph[second]) for first, second in added(graph))
    assert not added(SHAPES["clique"])


def test_components_are_packed_side_by_side_in_the_shape_of_a_screen():
    graph = SHAPES["fragments"]
    points = figures.lay_out(Graph.from_networkx(graph)).points
    boxes = [
        (points[list(c)].min(axis=0), points[list(c)].max(axis=0)) for c in nx.connected_components(graph)
    ]
    assert not any((a[0] <= b[1]).all() and (b[0] <= a[1]).all() for a, b in combinations(boxes, 2))
    width, height = np.ptp(points, axis=0)
    assert 0.8 < width / height < 2.2


def test_a_large_graph_shows_results_and_their_surroundings_and_says_so(monkeypatch):
    monkeypatch.setattr(layouts, "MOST_VERTICES", 20)
    elsewhere = numbered("p", 10), numbered("q", 10)
    dataset, result = planted("ab", "xy", ("a", "near"), ("near", "far"), *block(*elsewhere))
    layout, other = figures.lay_out(dataset.graph, [result]), biclique_of(dataset, *elsewhere)
    assert {dataset.network.names[vertex] for vertex in layout.vertices} == {*"abxy", "near"}
    assert layout.covers(result) and not layout.covers(other)
    assert "5 of 26 members, 5 of 106 links" in figures.whole_network(dataset, layout, result).note
    assert "outside the part that is drawn: 20" in figures.whole_network(dataset, layout, other).note
    assert not figures.whole_network(dataset, figures.lay_out(dataset.graph)).marks
