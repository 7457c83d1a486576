"""Datasets like the user's, with whatever is special about it shuffled away."""

from __future__ import annotations

from dataclasses import replace
from threading import Event

import numpy as np

from explorer.analysis.swaps import swap_edges
from explorer.dataset import Dataset
from miners.arrays import Array
from miners.graph import Graph
from miners.itemsets import Itemsets

_TRIES_PER_EDGE = 10
_TRIES_AT_ONCE = 200_000


def randomised(dataset: Dataset, needs: str | None, random: np.random.Generator, stop: Event) -> Dataset:
    """Shuffles what an algorithm `needs`: the items, each layer's edges, or else the edges of all layers
    together. Once `stop` is set, it hands back unfinished work."""
    if needs == "items":
        return _with_shuffled_items(dataset, random)
    graph = dataset.graph
    if needs == "layers":
        layers = [_swapped(graph, graph.edges(h), random, stop) for h in range(len(graph.layer_names))]
        graph = Graph.from_edges(
            graph.names,
            *np.concatenate(layers, axis=1),
            row_count=graph.row_count,
            layers=np.repeat(np.arange(len(layers)), [edges.shape[1] for edges in layers]),
            layer_names=graph.layer_names,
        )
    else:
        edges = _swapped(graph, graph.edges(), random, stop)
        graph = Graph.from_edges(graph.names, *edges, row_count=graph.row_count)
    return replace(dataset, network=replace(dataset.network, graph=graph))


def _swapped(graph: Graph, edges: tuple[Array, Array], random: np.random.Generator, stop: Event) -> Array:
    """Refused swaps count as tries, which is what makes all graphs of these degrees equally likely."""
    layer = Graph.from_edges(graph.names, *edges)
    targets, reverse = layer.indices.copy(), np.argsort(layer.indices, kind="stable")
    # In a two-sided graph only arcs from rows are picked, so that rows trade columns.
    arcs = layer.edge_count if graph.two_sided else len(targets)
    for left in range(_TRIES_PER_EDGE * layer.edge_count, 0, -_TRIES_AT_ONCE):
        if stop.is_set():
            break
        swap_edges(layer.indptr, targets, reverse, random.integers(arcs, size=(min(left, _TRIES_AT_ONCE), 2)))
    owners = layer.arc_sources()
    return np.array([owners, targets])[:, owners < targets]


def _with_shuffled_items(dataset: Dataset, random: np.random.Generator) -> Dataset:
    items, count = dataset.items, dataset.graph.vertex_count
    assert items is not None
    sides = np.split(np.arange(count), [dataset.graph.row_count or 0])
    shuffle = np.concatenate([random.permutation(side) for side in sides])
    if items.listed is None:
        assert items.matrix is not None
        return replace(dataset, items=replace(items, matrix=items.matrix[shuffle]))
    carriers = np.repeat(shuffle, np.diff(items.listed.indptr))
    listed = Itemsets.from_pairs(items.listed.names, count, carriers, items.listed.indices)
    return replace(dataset, items=replace(items, listed=listed))
