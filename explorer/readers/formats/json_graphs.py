"""Cytoscape JSON, CX and CX2."""

from __future__ import annotations

import json
from collections import defaultdict
from typing import Any

from explorer.phrases import quoted
from explorer.readers.errors import ReadError, check_declared
from explorer.readers.formats.document import Attributes, Document, collect, document_text
from explorer.readers.formats.parsed import Parsed
from explorer.readers.options import ReadOptions
from explorer.readers.tables.parts import FilePart

Object = dict[str, Any]


def read_json(part: FilePart, options: ReadOptions) -> Parsed:
    try:
        # Numbers stay as they are typed.
        root = json.loads(
            document_text(part), parse_int=str, parse_float=str, parse_constant=str, strict=False
        )
    except json.JSONDecodeError as error:
        raise ReadError(f"Its JSON is damaged or cut short ({error.msg}: line {error.lineno}).") from None
    except RecursionError:
        raise ReadError("Its JSON is nested too deeply.") from None
    if isinstance(root, list) and not any("data" in each for each in _objects(root)):
        return _read_cx(root)
    if not isinstance(root, dict):
        return _read_elements(root)
    return _read_elements(root.get("elements", root), root.get("directed") is True)


def _objects(value: Any) -> list[Object]:
    if not isinstance(value, list) or not all(isinstance(each, dict) for each in value):
        raise ReadError("It is JSON, but not a network in Cytoscape JSON, CX or CX2 form.")
    return value


def _object(value: Any) -> Object:
    return _objects([value])[0]


def _text(value: Any) -> str:
    if isinstance(value, list):
        return "|".join(_text(each) for each in value if not isinstance(each, list))
    if isinstance(value, bool):
        return str(value).lower()
    # JSON can spell half of a surrogate pair, which no output could encode.
    return value.encode(errors="replace").decode() if isinstance(value, str) else ""


def _attributes(values: Object, *left_out: str) -> Attributes:
    return collect((_text(name), _text(value)) for name, value in values.items() if name not in left_out)


def _read_elements(elements: Any, directed: bool = False) -> Parsed:
    """Nodes and edges in two lists or in one, with their fields under `data` or, as networkx has it, bare."""
    if isinstance(elements, dict):
        nodes = _objects(elements.get("nodes", [] if "edges" in elements else None))
        edges = _objects(elements.get("edges", elements.get("links", [])))
        if "adjacency" in elements and not edges:
            edges = _adjacent(nodes, elements["adjacency"])
    else:
        is_edge = [
            {"source", "target"} <= _object(each.get("data", {})).keys() for each in _objects(elements)
        ]
        nodes = [each for each, edge in zip(elements, is_edge, strict=True) if not edge]
        edges = [each for each, edge in zip(elements, is_edge, strict=True) if edge]
    nodes, edges = ([_object(each.get("data", each)) for each in listed] for listed in (nodes, edges))
    ends = [(_text(edge.get("source")), _text(edge.get("target"))) for edge in edges]
    document = Document(directed=directed)
    for key, node in zip(_node_keys(nodes, {end for pair in ends for end in pair}), nodes, strict=True):
        shown = {"label": node["id"]} if node.get("id", key) != key else {}
        document.add_node(key, _attributes(shown | node, "id"))
    for pair, edge in zip(ends, edges, strict=True):
        document.edges.append((*pair, _attributes(edge, "id", "source", "target")))
    return document.parsed("cyjs")


def _adjacent(nodes: list[Object], lists: Any) -> list[Object]:
    """networkx's adjacency form has a list of neighbours for each node."""
    if not isinstance(lists, list) or len(lists) != len(nodes):
        raise ReadError("Its `adjacency` should hold one list for each node.")
    return [
        neighbour | {"source": node.get("id"), "target": neighbour.get("id")}
        for node, neighbours in zip(nodes, lists, strict=True)
        for neighbour in _objects(neighbours)
    ]


def _node_keys(nodes: list[Object], ends: set[str]) -> list[str]:
    """What the edges call the nodes: their ids or, as in D3's files, their names or their indexes."""
    indexes = list(map(str, range(len(nodes))))
    ids, *others = ([_text(node.get(field)) for node in nodes] for field in ("id", "key", "name"))
    if all(ids) and (not ends or not ends.isdisjoint(ids)):
        return ids
    fitting = (keys for keys in (*others, indexes) if all(keys) and ends and ends <= set(keys))
    return next(fitting, [key or index for key, index in zip(ids, indexes, strict=True)])


def _read_cx(fragments: list[Object]) -> Parsed:
    """A list of fragments, each with part of one aspect such as `nodes`."""
    aspects: dict[str, list[Any]] = defaultdict(list)
    for fragment in fragments:
        for name, elements in fragment.items():
            aspects[name] += elements if isinstance(elements, list) else [elements]
    for status in _objects(aspects["status"]):
        if status.get("success") is False:
            raise ReadError(
                f"The program that wrote it reports a failure: {quoted(_text(status.get('error')))}."
            )
    for entry in _objects(aspects["metaData"]):
        name, count = _text(entry.get("name")), _text(entry.get("elementCount"))
        if name in ("nodes", "edges") and count.isdecimal() and len(count) < 19:
            check_declared(int(count), len(aspects[name]), name)
    nodes, edges = _objects(aspects["nodes"] or None), _objects(aspects["edges"])
    if aspects["CXVersion"]:
        declarations = _objects(aspects["attributeDeclarations"])
        node_values = _cx2_values(nodes, declarations, "nodes")
        edge_values = _cx2_values(edges, declarations, "edges")
    else:
        node_values = _cx_values(nodes, aspects["nodeAttributes"], {"n": "name", "r": "represents"})
        edge_values = _cx_values(edges, aspects["edgeAttributes"], {"i": "interaction"})
    document = Document()
    for node, values in zip(nodes, node_values, strict=True):
        document.add_node(_text(node.get("@id", node.get("id"))), _attributes(values))
    for edge, values in zip(edges, edge_values, strict=True):
        document.edges.append((_text(edge.get("s")), _text(edge.get("t")), _attributes(values)))
    return document.parsed("cx2" if aspects["CXVersion"] else "cx")


def _cx_values(elements: list[Object], attributes: list[Any], built_in: dict[str, str]) -> list[Object]:
    by_id: dict[str, Object] = defaultdict(dict)
    for attribute in _objects(attributes):
        for owner in _text(attribute.get("po")).split("|"):
            by_id[owner][_text(attribute.get("n"))] = attribute.get("v")
    return [
        by_id[_text(each.get("@id"))] | {name: each[key] for key, name in built_in.items() if key in each}
        for each in elements
    ]


def _cx2_values(elements: list[Object], declarations: list[Object], aspect: str) -> list[Object]:
    """A declaration may give an attribute a short alias `a` and a default `v`."""
    declared = {
        name: _object(how) for each in declarations for name, how in _object(each.get(aspect, {})).items()
    }
    full_name = {_text(how["a"]): name for name, how in declared.items() if "a" in how}
    defaults = {name: how["v"] for name, how in declared.items() if "v" in how}
    return [
        defaults | {full_name.get(key, key): value for key, value in _object(each.get("v") or {}).items()}
        for each in elements
    ]
