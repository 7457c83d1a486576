"""A graph that takes the biclique search through reduced rows."""

import random

import networkx as nx


def nested_baskets(seed, general):
    """Two items share over 64 sparse rows. Leaves raise the other degrees, so that these two rank first."""
    chance, graph = random.Random(seed), nx.Graph()
    for row in range(90):
        rare = [f"item {i}" for i in chance.sample(range(100), 6)]
        graph.add_edges_from((row, item) for item in ["first", *(["second"] if row % 10 else []), *rare])
    items = [vertex for vertex in graph if isinstance(vertex, str)]
    raised = dict.fromkeys(items, 100) | {"first": 0, "second": 93}
    if general:  # the rows left out rank below the root, and are barred
        raised |= dict.fromkeys(chance.sample(range(90), 82), 96)
    for vertex, degree in raised.items():
        graph.add_edges_from([(vertex, (vertex, leaf)) for leaf in range(degree - graph.degree[vertex])])
    if not general:
        nx.set_node_attributes(graph, {vertex: int(vertex in items) for vertex in graph}, "bipartite")
    return graph
