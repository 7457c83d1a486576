"""Slow and obvious twins of the miners, written from the definitions."""

import random
from itertools import combinations

import networkx as nx


def subsets(things):
    things = list(things)
    return (frozenset(chosen) for size in range(1, len(things) + 1) for chosen in combinations(things, size))


def common(graph, vertices):
    return frozenset(v for v in graph if all(graph.has_edge(v, other) for other in vertices))


def fits(one, other, min_r, min_c, rows=None):
    if rows is not None:
        one, other = (one, other) if one <= set(rows) else (other, one)
        return len(one) >= min_r and len(other) >= min_c
    return (len(one) >= min_r and len(other) >= min_c) or (len(other) >= min_r and len(one) >= min_c)


def bicliques(graph, min_r=1, min_c=1, rows=None):
    """Unordered pairs of sides. A side is the common neighbourhood of something, so try all of those."""
    sides, neighbours = set(), {vertex: frozenset(graph[vertex]) for vertex in graph}
    for around in set(neighbours.values()):
        sides |= {around} | {around & side for side in sides}
    pairs = ((side, frozenset.intersection(*map(neighbours.get, side))) for side in sides if side)
    return {frozenset(pair) for pair in pairs if fits(*pair, min_r, min_c, rows)}


def bicliques_by_subsets(graph):
    return {
        frozenset((side, other))
        for side in subsets(graph)
        if (other := common(graph, side)) and common(graph, other) == side
    }


def layered_bicliques(layers, min_h, min_r, min_c, rows=None):
    """`layers` maps each name to a graph."""
    found = set()
    for chosen in subsets(layers):
        shared = nx.intersection_all([layers[name] for name in chosen])
        for one, other in bicliques(shared, min_r, min_c, rows):
            holding = {name for name, graph in layers.items() if other <= common(graph, one)}
            if holding == chosen and len(chosen) >= min_h:
                found.add((chosen, frozenset((one, other))))
    return found


def itemset_sharing_subgraphs(graph, items, theta_i, theta_s):
    found = set()
    for vertices in subsets(graph):
        shared = frozenset.intersection(*(frozenset(items[v]) for v in vertices))
        part = graph.subgraph(vertices)
        if len(shared) < theta_i or part.number_of_edges() < theta_s or not nx.is_connected(part):
            continue
        if not any(shared <= set(items[v]) for v in nx.node_boundary(graph, vertices)):
            found.add((vertices, shared, part.number_of_edges()))
    return found


def families(ranked, overlap):
    """Lists of results, each starting with its founder."""
    groups = []
    for result in ranked:
        own = set(result.vertex_numbers)
        founders = (set(group[0].vertex_numbers) for group in groups)
        place = next(
            (i for i, other in enumerate(founders) if len(own & other) / len(own | other) > overlap), None
        )
        if place is None:
            groups.append([result])
        else:
            groups[place].append(result)
    return groups


def pair(biclique):
    return frozenset((frozenset(biclique.rows), frozenset(biclique.columns)))


def once_each(results):
    results = list(results)
    assert len(results) == len(set(results)), "a result was reported twice"
    return set(results)


def random_graph(seed, most=12):
    """A general graph, or for odd seeds a two-sided one, with its rows."""
    chance = random.Random(seed)
    density = chance.choice([0.15, 0.3, 0.5, 0.7, 0.9])
    if seed % 2 == 0:
        return nx.gnp_random_graph(chance.randint(1, most), density, seed=seed), None
    rows = chance.randint(1, most)
    return nx.bipartite.random_graph(rows, chance.randint(1, most), density, seed=seed), range(rows)
