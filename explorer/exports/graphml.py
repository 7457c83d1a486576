"""GraphML, in the order that Cytoscape needs: its parser gives data to the element that it opened last."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import BinaryIO
from xml.sax.saxutils import escape, quoteattr

from explorer.exports.columns import SEPARATOR, in_list
from explorer.exports.export import Export
from explorer.exports.networks import Attributes, MarkedNetwork, marked_network

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TYPES = {str: "string", list: "string", int: "long", float: "double"}
_START = (
    '<?xml version="1.0" encoding="utf-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns" '
    'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation='
    '"http://graphml.graphdrawing.org/xmlns http://graphml.graphdrawing.org/xmlns/1.0/graphml.xsd">'
)


def write_graphml(export: Export, out: BinaryIO) -> None:
    for line in _lines(marked_network(export, "a GraphML file")):
        out.write(f"{_in_xml(line)}\n".encode())


def _in_xml(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def _lines(marked: MarkedNetwork) -> Iterator[str]:
    yield _START
    keys: dict[tuple[str, str], str] = {}
    for owner, rows in (
        ("graph", [marked.network]),
        ("node", marked.vertices),
        ("edge", marked.edges.values()),
    ):
        for name, kind in {name: type(value) for row in rows for name, value in row.items()}.items():
            key = keys[owner, name] = f"d{len(keys)}"
            yield f'<key id="{key}" for="{owner}" attr.name={quoteattr(name)} attr.type="{_TYPES[kind]}"/>'

    def data(owner: str, attributes: Attributes) -> str:
        return "".join(
            f'<data key="{keys[owner, name]}">{_text(value)}</data>' for name, value in attributes.items()
        )

    names = [_in_xml(attributes["name"]) for attributes in marked.vertices]
    ids = [quoteattr(str(each)) for each in (names if len(set(names)) == len(names) else range(len(names)))]
    yield '<graph edgedefault="undirected">'
    yield data("graph", marked.network)
    for vertex, attributes in enumerate(marked.vertices):
        yield f"<node id={ids[vertex]}>{data('node', attributes)}</node>"
    for (a, b), attributes in marked.edges.items():
        yield f"<edge source={ids[a]} target={ids[b]}>{data('edge', attributes)}</edge>"
    yield "</graph>\n</graphml>"


def _text(value: object) -> str:
    text = SEPARATOR.join(map(in_list, value)) if isinstance(value, list) else str(value)
    return escape(text, {"\r": "&#13;"})
