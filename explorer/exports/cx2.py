"""CX2, which Cytoscape opens laid out, with the best results in their colours and the rest faint."""

from __future__ import annotations

from typing import Any, BinaryIO

from explorer.exports.export import Export
from explorer.exports.networks import marked_network
from explorer.exports.text import as_json

_TYPES = {str: "string", int: "integer", float: "double", list: "list_of_string"}
_SPREAD = 3  # Cytoscape's nodes hold their names, and so need more room than the page's dots
_LATER_RESULT, _NO_RESULT = "#8a93a0", "#d9dde2"


def write_cx2(export: Export, out: BinaryIO) -> None:
    from explorer.figures.layout import positions_of_all  # the figures are slow to import

    marked = marked_network(export, "a CX2 file")
    tables = {
        "networkAttributes": [marked.network],
        "nodes": marked.vertices,
        "edges": list(marked.edges.values()),
    }
    declarations = {
        aspect: {name: {"d": _TYPES[type(value)]} for row in rows for name, value in row.items()}
        for aspect, rows in tables.items()
    }
    points = (_SPREAD * positions_of_all(export.dataset.graph, marked.patterns)).round(1).tolist()
    nodes = enumerate(zip(marked.vertices, points, strict=True))
    aspects = {
        "attributeDeclarations": [declarations],
        "networkAttributes": [marked.network],
        "nodes": [{"id": vertex, "x": x, "y": y, "v": values} for vertex, (values, (x, y)) in nodes],
        "edges": [{"id": i, "s": a, "t": b, "v": v} for i, ((a, b), v) in enumerate(marked.edges.items())],
        "visualProperties": [_style(tables["nodes"], tables["edges"], export.first_number)],
        # Cytoscape fits the network to its window only if these are there, and name no zoom.
        "visualEditorProperties": [{"properties": {"nodeSizeLocked": False, "arrowColorMatchesEdge": False}}],
    }
    document = [
        {"CXVersion": "2.0", "hasFragments": False},
        {"metaData": [{"name": name, "elementCount": len(rows)} for name, rows in aspects.items()]},
        *({name: rows} for name, rows in aspects.items()),
        {"status": [{"error": "", "success": True}]},
    ]
    out.write(as_json(document).encode(errors="replace") + b"\n")


def _style(nodes: list[dict[str, Any]], edges: list[dict[str, Any]], first: int) -> dict[str, Any]:
    from explorer.figures.style import FAMILY_COLOURS

    colours = dict(enumerate(FAMILY_COLOURS, first))
    node_looks = {
        "NODE_WIDTH": 46.0,
        "NODE_HEIGHT": 46.0,
        "NODE_LABEL_FONT_SIZE": 14,
        "NODE_LABEL_OPACITY": 1.0,
    }
    node_mapping = _by_result(nodes, "NODE_BACKGROUND_COLOR", colours, node_looks)
    node_mapping["NODE_LABEL"] = {
        "type": "PASSTHROUGH",
        "definition": {"attribute": "name", "type": "string"},
    }
    if any("bipartite" in node for node in nodes):
        node_mapping["NODE_SHAPE"] = _discrete("bipartite", {0: "ellipse", 1: "round-rectangle"})
    return {
        "default": {
            "network": {"NETWORK_BACKGROUND_COLOR": "#ffffff"},
            "node": {
                "NODE_SHAPE": "ellipse",
                "NODE_BACKGROUND_COLOR": _NO_RESULT,
                "NODE_WIDTH": 20.0,
                "NODE_HEIGHT": 20.0,
                "NODE_BORDER_WIDTH": 0.0,
                "NODE_LABEL_COLOR": "#000000",
                "NODE_LABEL_FONT_SIZE": 10,
                "NODE_LABEL_OPACITY": 0.6,
            },
            "edge": {"EDGE_LINE_COLOR": _LATER_RESULT, "EDGE_WIDTH": 1.0, "EDGE_OPACITY": 0.25},
        },
        "nodeMapping": node_mapping,
        "edgeMapping": _by_result(
            edges, "EDGE_LINE_COLOR", colours, {"EDGE_WIDTH": 2.5, "EDGE_OPACITY": 0.8}
        ),
    }


def _by_result(
    rows: list[dict[str, Any]], colour_property: str, colours: dict[int, str], looks: dict[str, float]
) -> dict[str, Any]:
    """What is in a result gets its colour and these looks. A mapping may name only a declared column."""
    numbers = sorted({row["best_result"] for row in rows if "best_result" in row})
    if not numbers:
        return {}
    values: dict[str, dict[int, Any]] = {name: dict.fromkeys(numbers, look) for name, look in looks.items()}
    values[colour_property] = {number: colours.get(number, _LATER_RESULT) for number in numbers}
    return {name: _discrete("best_result", each) for name, each in values.items()}


def _discrete(attribute: str, values: dict[int, Any]) -> dict[str, Any]:
    entries = [{"v": value, "vp": look} for value, look in values.items()]
    return {"type": "DISCRETE", "definition": {"attribute": attribute, "type": "integer", "map": entries}}
