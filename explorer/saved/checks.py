"""Whether the parts of a loaded dataset fit each other. `Graph` and `Itemsets` check their own indices."""

from __future__ import annotations

from collections.abc import Sized

import numpy as np

from explorer.dataset import Dataset
from explorer.genes.records import ORGANISMS
from explorer.readers import ItemTable
from explorer.saved.errors import require
from miners import Graph
from miners.arrays import Array

_MOST_GENES = 30_000_000  # as many as a list may have rows


def check_dataset(dataset: Dataset) -> None:
    """Raises ReadError."""
    network, graph = dataset.network, dataset.graph
    require(dataset.inputs.network and graph.vertex_count, "it has no network")
    by_vertex = (
        network.aliases,
        network.ids,
        dataset.aliases,
        dataset.descriptions,
        *dataset.annotations.values(),
    )
    require(
        _all_have(graph.vertex_count, *by_vertex, *network.attributes.values()),
        "what it says of the members does not fit their number",
    )
    require(
        _are_numbers(network.edge_scores, graph.edge_count)
        and _all_have(graph.edge_count, network.edge_types),
        "the scores or types do not fit the links",
    )
    require(graph.two_sided or network.side_names is None, "it names sides that it has not")
    _check_graph(graph)
    in_layers = 0 if graph.layer_bits is None else int(np.bitwise_count(graph.layer_bits).sum()) // 2
    require(_are_numbers(network.layer_scores, in_layers), "the scores do not fit the layers")
    _check_genes(dataset)
    if dataset.items is not None:
        _check_items(dataset.items, graph.vertex_count)


def _check_graph(graph: Graph) -> None:
    first = graph.row_count or 0
    for names in (graph.names[:first], graph.names[first:], graph.layer_names):
        require(len(set(names)) == len(names), "a name stands twice")
    bits, weights = graph.layer_bits, graph.weights
    require((bits is None) == (not graph.layer_names), "its layers do not fit their names")
    require(bits is None or (bits.dtype == np.uint64 and bits.any(axis=1).all()), "a link is in no layer")
    require(_are_numbers(weights, len(graph.indices)), "the weights do not fit the links")
    if by_arc := [each for each in (bits, weights) if each is not None]:
        sources = graph.arc_sources()
        up, down = np.flatnonzero(sources < graph.indices), np.flatnonzero(sources > graph.indices)
        back = down[np.argsort(graph.indices[down].astype(np.int64) * graph.vertex_count + sources[down])]
        require(
            all(np.array_equal(each[up], each[back], equal_nan=True) for each in by_arc),
            "a link differs between its two ends",
        )


def _check_genes(dataset: Dataset) -> None:
    genes, universe = dataset.genes, dataset.universe
    size, set_count = dataset.graph.vertex_count, len(dataset.gene_sets or ())
    fits = (
        _all_have(size, *filter(None, (genes.official, genes.symbols, genes.names_as_read)))
        and (not genes.organism or (genes.organism in ORGANISMS and bool(genes.official)))
        and 0 <= genes.built_in_sets <= set_count
    )
    require(fits, "what it says of genes does not fit the network")
    if universe is not None:
        counts = (universe.size, universe.other_sets, *universe.set_sizes)
        fits = (
            len(universe.set_sizes) == set_count
            and all(0 <= count <= _MOST_GENES for count in counts)
            and max(universe.set_sizes, default=0) <= universe.size
            and all(0 <= vertex < size for vertex in universe.vertices)
            and len(set(universe.vertices)) == len(universe.vertices)
        )
        require(fits, "its background does not fit the network")


def _check_items(items: ItemTable, vertex_count: int) -> None:
    fits = (
        (items.listed is not None or items.matrix is not None)
        and (items.listed is None or len(items.listed.indptr) == vertex_count + 1)
        and _are_numbers(items.matrix, vertex_count, len(items.columns))
        and set(items.default_columns) <= set(items.columns)
    )
    require(fits, "the items do not fit the network")


def _all_have(length: int, *lists: Sized | None) -> bool:
    return all(each is None or len(each) == length for each in lists)


def _are_numbers(array: Array | None, *shape: int) -> bool:
    return array is None or (array.shape == shape and array.dtype.kind == "f")
