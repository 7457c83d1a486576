"""GraphML, GEXF and XGMML, which share `node` and `edge` elements and differ in their attributes."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from explorer.phrases import counted, quoted
from explorer.readers.errors import ReadError
from explorer.readers.formats.document import Attributes, Document, collect, document_text
from explorer.readers.formats.parsed import Parsed
from explorer.readers.options import ReadOptions
from explorer.readers.tables.parts import FilePart

_FORMATS = {"graphml": "graphml", "gexf": "gexf", "graph": "xgmml"}
_BARE_AMPERSAND = re.compile(r"(?P<cdata><!\[CDATA\[.*?(?:\]\]>|\Z))|&(?!#?\w+;)", re.S)  # From Cytoscape 2.
_OTHER_ROOTS = {
    "html": "a web page",
    "svg": "a picture",
    "Workbook": "an Excel 2003 XML file; save it as xlsx",
}


@dataclass
class _Declared:
    """The attributes of nodes, or of edges: the title for each key, and the defaults by title."""

    titles: dict[str, str] = field(default_factory=dict)
    defaults: Attributes = field(default_factory=dict)

    def add(self, declaration: Element) -> None:
        key = declaration.get("id", "")
        untitled = "" if declaration.get("yfiles.type") else key  # yEd's drawings are no attributes.
        title = self.titles[key] = declaration.get("attr.name") or declaration.get("title") or untitled
        self.defaults |= collect(
            (title, child.text or "") for child in declaration if _tag(child) == "default"
        )


def read_xml(part: FilePart, options: ReadOptions) -> Parsed:
    text = _BARE_AMPERSAND.sub(lambda found: found["cdata"] or "&amp;", document_text(part))
    try:
        return _read(text)
    except DefusedXmlException:
        raise ReadError(
            "It defines XML entities, which are refused because they can expand without end."
        ) from None
    except ParseError as error:
        raise ReadError(f"Its XML is damaged or cut short ({error}).") from None


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _read(text: str) -> Parsed:
    events = iterparse(io.StringIO(text), ("start", "end"))
    root = _tag(next(events)[1])
    if root not in _FORMATS:
        kind = _OTHER_ROOTS.get(root, f"XML that starts with {quoted(root)}")
        raise ReadError(f"It is not GraphML, GEXF or XGMML, but {kind}.")
    document = Document()
    declared = {"node": _Declared(), "edge": _Declared()}
    declaring, depth, graphs, hyperedges = "node", 0, 0, 0
    for event, element in events:
        tag = _tag(element)
        depth += 1 if event == "start" else -1
        if event == "start":
            declaring = element.get("class", declaring) if tag == "attributes" else declaring
            graphs += tag == "graph" and depth == 1
            if tag == "graph" and graphs <= 1 and document.directed is None:
                stated = (
                    element.get("edgedefault") or element.get("defaultedgetype") or element.get("directed")
                )
                document.directed = stated in ("directed", "1", "true") if stated else None
            hyperedges += tag == "hyperedge"
        elif tag in ("key", "attribute"):
            owner = element.get("for", "all" if tag == "key" else declaring)
            for kind in declared:
                if owner in (kind, "all"):
                    declared[kind].add(element)
        elif tag in declared:
            if graphs <= 1:
                _add(document, element, declared[tag])
            element.clear()
    document.note_graphs(graphs)
    if root == "gexf" and any("weight" in attributes for _, _, attributes in document.edges):
        for _, _, attributes in document.edges:
            attributes.setdefault("weight", "1")  # as the format defines it
    if hyperedges:
        document.warnings.append(f"Left out {counted(hyperedges, 'hyperedge')}.")
    return document.parsed(_FORMATS[root])


def _add(document: Document, element: Element, declared: _Declared) -> None:
    if "id" not in element.attrib and any(name.endswith("href") for name in element.attrib):
        return  # XGMML refers in this way to what it lists elsewhere.
    attributes = declared.defaults | collect(_attributes(element, declared.titles))
    if _tag(element) == "node":
        document.add_node(element.get("id") or element.get("label", ""), attributes)
    else:
        document.edges.append((element.get("source", ""), element.get("target", ""), attributes))


def _attributes(element: Element, titles: dict[str, str]) -> Iterator[tuple[str, str]]:
    inner = list(_child_attributes(element, titles))
    own = {name: element.get(name, "") for name in ("label", "weight", "kind") if element.get(name)}
    yield from own.items()
    yield from ((name, value) for name, value in inner if name and name not in own)


def _child_attributes(element: Element, titles: dict[str, str]) -> Iterator[tuple[str, str]]:
    for child in element:
        tag = _tag(child)
        if tag == "data":
            key = child.get("key", "")
            # yEd has its labels among its drawings.
            drawn = [each.text or "" for each in child.iter() if _tag(each) in ("NodeLabel", "EdgeLabel")]
            yield ("label", drawn[0]) if drawn else (titles.get(key, key), child.text or "")
        elif tag == "attvalues":
            for value in child:
                key = value.get("for") or value.get("id", "")
                yield titles.get(key, key), value.get("value", "")
        elif tag == "att":
            for value in child.iter():  # A list has an `att` inside for each member.
                yield child.get("name", ""), value.get("value", "")
