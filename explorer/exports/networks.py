"""The whole network with columns that say which results each vertex and edge is in, for Cytoscape."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from explorer.dataset import Dataset
from explorer.exports.about import about
from explorer.exports.columns import Columns
from explorer.exports.export import Export
from miners import Graph, Pattern

MOST_RESULTS = 10_000
_OWN_COLUMNS = 100  # so many of the first results get a column each

Attributes = dict[str, Any]


@dataclass(frozen=True)
class MarkedNetwork:
    network: Attributes
    vertices: list[Attributes]
    edges: dict[tuple[int, int], Attributes]
    patterns: list[Pattern]


def marked_network(export: Export, where: str) -> MarkedNetwork:
    """Raises ExportError, which names `where`, beyond MOST_RESULTS."""
    export = export.gathered(MOST_RESULTS, where)
    dataset, graph, facts = export.dataset, export.dataset.graph, about(export)
    marked = MarkedNetwork(
        {"name": facts.pop("network"), **facts, **dict(_summaries(export))},
        list(_vertex_attributes(dataset)),
        _edge_attributes(dataset),
        [pin.pattern for pin in export.pins()],
    )
    for number, pattern in enumerate(marked.patterns, export.first_number):
        edges = [(min(ends), max(ends)) for ends in pattern.links(graph)]
        members = [(marked.vertices[vertex], role) for vertex, role in _roles(pattern).items()]
        for attributes, role in members + [(marked.edges[edge], "edge") for edge in edges]:
            attributes["result_count"] += 1
            attributes.setdefault("best_result", number)
            attributes.setdefault("results", []).append(str(number))
            if number < export.first_number + _OWN_COLUMNS:
                attributes[f"result_{number}"] = role
    cores = [sum(pattern.core(graph).values(), ()) for pattern in marked.patterns]
    if any(len(core) < len(each.vertex_numbers) for core, each in zip(cores, marked.patterns, strict=True)):
        for number, core in enumerate(cores, export.first_number):
            for vertex in core:
                marked.vertices[vertex].setdefault("in_core_of", []).append(str(number))
    return marked


def _vertex_attributes(dataset: Dataset) -> Iterator[Attributes]:
    network, first_column = dataset.network, dataset.graph.row_count
    for vertex, name in enumerate(network.names):
        attributes: Attributes = {"name": name, "result_count": 0}
        if network.ids:
            attributes["original_id"] = network.ids[vertex]
        if dataset.descriptions[vertex]:
            attributes["description"] = dataset.descriptions[vertex]
        if first_column is not None:
            side = int(vertex >= first_column)
            attributes["bipartite"] = side  # as networkx has it
            attributes["side"] = (network.side_names or ("row", "column"))[side]
        yield attributes


def _edge_attributes(dataset: Dataset) -> dict[tuple[int, int], Attributes]:
    network, graph = dataset.network, dataset.graph
    edges: dict[tuple[int, int], Attributes] = {edge: {"result_count": 0} for edge in _edges(graph)}
    if network.edge_scores is not None:
        for attributes, score in zip(edges.values(), network.edge_scores.tolist(), strict=True):
            if math.isfinite(score):
                attributes["score"] = float(score)
    if network.edge_types is not None:
        for attributes, kind in zip(edges.values(), network.edge_types, strict=True):
            if kind:
                attributes["interaction"] = str(kind)  # Cytoscape's own column for it
    for layer, name in enumerate(graph.layer_names):
        for edge in _edges(graph, layer):
            edges[edge].setdefault("layers", []).append(str(name))
    return edges


def _edges(graph: Graph, layer: int | None = None) -> Iterator[tuple[int, int]]:
    return zip(*(ends.tolist() for ends in graph.edges(layer)), strict=True)


def _roles(pattern: Pattern) -> dict[int, str]:
    roles = ("row", "column") if len(pattern.groups) > 1 else ("member",)
    return {
        vertex: role for role, group in zip(roles, pattern.groups.values(), strict=True) for vertex in group
    }


def _summaries(export: Export) -> Iterator[tuple[str, str]]:
    """What the vertices and edges cannot say of each result: its label, layers or items, note and status."""
    columns = Columns(export)
    for block in columns:
        told = [name for name in block if name not in ("result", *columns.vertex_lists)]
        for index, number in enumerate(block["result"]):
            facts = (f"{name}: {block[name][index]}" for name in told if block[name][index] != "")
            yield f"result_{number}", "; ".join(facts)
