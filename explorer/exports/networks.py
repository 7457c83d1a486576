"""The whole network with columns that say which results each vertex and edge is in, for Cytoscape."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, BinaryIO

from explorer.exports.about import about
from explorer.exports.columns import SEPARATOR, Columns, in_list
from explorer.exports.export import Export
from explorer.exports.text import as_json
from miners import Graph, Pattern

MOST_RESULTS = 10_000
_OWN_COLUMNS = 100  # so many of the first results get a column each
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CX_TYPES = {str: "string", int: "integer", list: "list_of_string"}

Attributes = dict[str, Any]


@dataclass(frozen=True)
class _Marked:
    network: Attributes
    vertices: list[Attributes]
    edges: dict[tuple[int, int], Attributes]


def write_graphml(export: Export, out: BinaryIO) -> None:
    import networkx as nx

    def flat(attributes: Attributes) -> Attributes:
        joined = {k: SEPARATOR.join(map(in_list, v)) if type(v) is list else v for k, v in attributes.items()}
        return {k: _NOT_IN_XML.sub("\ufffd", v) if type(v) is str else v for k, v in joined.items()}

    marked = _mark(export, "a GraphML file")
    vertices = [flat(attributes) for attributes in marked.vertices]
    names = [attributes["name"] for attributes in vertices]
    ids = names if len(set(names)) == len(names) else range(len(names))
    graph = nx.Graph(**flat(marked.network))
    graph.add_nodes_from(zip(ids, vertices, strict=True))
    graph.add_edges_from((ids[a], ids[b], flat(attributes)) for (a, b), attributes in marked.edges.items())
    nx.write_graphml(graph, out)


def write_cx2(export: Export, out: BinaryIO) -> None:
    marked = _mark(export, "a CX2 file")
    tables = {
        "networkAttributes": [marked.network],
        "nodes": marked.vertices,
        "edges": list(marked.edges.values()),
    }
    declarations = {
        aspect: {name: {"d": _CX_TYPES[type(value)]} for row in rows for name, value in row.items()}
        for aspect, rows in tables.items()
    }
    aspects = {
        "attributeDeclarations": [declarations],
        "networkAttributes": [marked.network],
        "nodes": [{"id": vertex, "v": values} for vertex, values in enumerate(marked.vertices)],
        "edges": [{"id": i, "s": a, "t": b, "v": v} for i, ((a, b), v) in enumerate(marked.edges.items())],
    }
    document = [
        {"CXVersion": "2.0", "hasFragments": False},
        {"metaData": [{"name": name, "elementCount": len(rows)} for name, rows in aspects.items()]},
        *({name: rows} for name, rows in aspects.items()),
        {"status": [{"error": "", "success": True}]},
    ]
    out.write(as_json(document).encode(errors="replace") + b"\n")


def _mark(export: Export, where: str) -> _Marked:
    export = export.gathered(MOST_RESULTS, where)
    dataset, graph = export.dataset, export.dataset.graph
    facts = about(export)
    marked = _Marked(
        {"name": facts.pop("network"), **facts, **dict(_summaries(export))},
        [{"name": name, "result_count": 0} for name in dataset.network.names],
        {edge: {"result_count": 0} for edge in _edges(graph)},
    )
    for vertex, attributes in enumerate(marked.vertices):
        if dataset.descriptions[vertex]:
            attributes["description"] = dataset.descriptions[vertex]
        if graph.row_count is not None:
            attributes["bipartite"] = int(vertex >= graph.row_count)  # as networkx has it
            attributes["side"] = (dataset.network.side_names or ("row", "column"))[vertex >= graph.row_count]
    for layer, name in enumerate(graph.layer_names):
        for edge in _edges(graph, layer):
            marked.edges[edge].setdefault("layers", []).append(str(name))
    for number, pin in enumerate(export.pins(), export.first_number):
        edges = [(min(ends), max(ends)) for ends in pin.pattern.links(graph)]
        members = [(marked.vertices[vertex], role) for vertex, role in _roles(pin.pattern).items()]
        for attributes, role in members + [(marked.edges[edge], "edge") for edge in edges]:
            attributes["result_count"] += 1
            attributes.setdefault("results", []).append(str(number))
            if number < export.first_number + _OWN_COLUMNS:
                attributes[f"result_{number}"] = role
    return marked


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
        for place, number in enumerate(block["result"]):
            facts = (f"{name}: {block[name][place]}" for name in told if block[name][place] != "")
            yield f"result_{number}", "; ".join(facts)
