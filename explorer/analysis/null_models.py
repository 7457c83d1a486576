"""Datasets like the user's, with whatever is special about it shuffled away."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from threading import Event
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

import miners
from explorer.dataset import Dataset
from miners import Graph, Itemsets
from miners.arrays import Array

_FEWEST_IN_A_CLASS = 20  # edges with the same layers; fewer could hardly be shuffled among themselves


class NullModel(NamedTuple):
    """Once its event is set, `randomised` hands back unfinished work."""

    title: str
    method: str
    randomised: Callable[[Dataset, Generator, Event], Dataset]


def _with_swapped_links(dataset: Dataset, random: Generator, stop: Event) -> Dataset:
    return _with_graph(dataset, _swapped(dataset.graph, None, random, stop))


def _with_each_layer_swapped(dataset: Dataset, random: Generator, stop: Event) -> Dataset:
    graph = dataset.graph
    layers = [
        _swapped(
            Graph.from_edges(graph.names, *graph.edges(h), row_count=graph.row_count), None, random, stop
        )
        for h in range(len(graph.layer_names))
    ]
    together = Graph.from_edges(
        graph.names,
        *np.concatenate([layer.edges() for layer in layers], axis=1),
        row_count=graph.row_count,
        layers=np.repeat(np.arange(len(layers)), [layer.edge_count for layer in layers]),
        layer_names=graph.layer_names,
    )
    return _with_graph(dataset, together)


def _with_layers_swapped_together(dataset: Dataset, random: Generator, stop: Event) -> Dataset:
    """Edges trade ends only with edges of the same layers. Those of rare sets of layers form one class."""
    assert dataset.graph.layer_bits is not None
    _, classes, arcs = np.unique(dataset.graph.layer_bits, axis=0, return_inverse=True, return_counts=True)
    classes = np.where(arcs[classes.ravel()] < 2 * _FEWEST_IN_A_CLASS, 0, classes.ravel() + 1)
    return _with_graph(dataset, _swapped(dataset.graph, classes, random, stop))


def _swapped(graph: Graph, classes: Array | None, random: Generator, stop: Event) -> Graph:
    """The edges' weights and sets of layers are dealt out again within each class."""
    sources, targets = graph.arc_sources(), miners.rewired(graph, random, classes, stop)
    old, new = np.flatnonzero(sources < graph.indices), np.flatnonzero(sources < targets)
    if graph.weights is not None or graph.layer_bits is not None:
        old = random.permutation(old)
    if classes is not None:
        old, new = (arcs[np.argsort(classes[arcs], kind="stable")] for arcs in (old, new))
    layers = None
    if graph.layer_bits is not None:
        flags = np.unpackbits(graph.layer_bits[old].astype("<u8").view(np.uint8), axis=1, bitorder="little")
        edges, layers = np.nonzero(flags)
        old, new = old[edges], new[edges]
    return Graph.from_edges(
        graph.names,
        sources[new],
        targets[new],
        row_count=graph.row_count,
        layers=layers,
        layer_names=graph.layer_names,
        weights=None if graph.weights is None else graph.weights[old],
    )


def _with_graph(dataset: Dataset, graph: Graph) -> Dataset:
    return replace(dataset, network=replace(dataset.network, graph=graph, edge_scores=None, edge_types=None))


def _with_shuffled_items(dataset: Dataset, random: Generator, stop: Event) -> Dataset:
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


NULL_MODELS = {
    "links": NullModel(
        "Swap links", "Links were swapped so that every member keeps its number of them.", _with_swapped_links
    ),
    "each-layer": NullModel(
        "Shuffle each layer alone",
        "Links were swapped inside each layer, so that every member keeps its number of them there.",
        _with_each_layer_swapped,
    ),
    "layers-together": NullModel(
        "Keep the layers' overlap",
        "Links were swapped together with their layers, so that every member keeps its number of links, and "
        "the layers share as many links as they did.",
        _with_layers_swapped_together,
    ),
    "items": NullModel(
        "Shuffle items",
        "The network was kept, and its members' items were shuffled among them.",
        _with_shuffled_items,
    ),
}
