"""GML: keys and values, where a value may be a bracketed list of more.

networkx refuses what Cytoscape writes, such as a repeated edge.
"""

from __future__ import annotations

import html
import re

from explorer.phrases import quoted
from explorer.readers.errors import ReadError
from explorer.readers.formats.document import Attributes, Document, collect, document_text
from explorer.readers.formats.parsed import Parsed
from explorer.readers.options import ReadOptions
from explorer.readers.tables.parts import FilePart

Block = list[tuple[str, "str | Block"]]

# A string may end in a backslash, so `\"` escapes only where no line end, bracket or key follows.
_TOKEN = re.compile(r'#[^\n]*|"(?:\\"(?![ \t]*(?:\n|\]|\w+ +["\d\[]))|[^"])*+"|[\[\]"]|[^\s\[\]"]+')


def read_gml(part: FilePart, options: ReadOptions) -> Parsed:
    graphs = [
        value for key, value in _parse(document_text(part)) if key == "graph" and isinstance(value, list)
    ]
    if not graphs:
        raise ReadError("It has no `graph [ ... ]`, so it is not GML or is cut short.")
    document = Document(directed=("directed", "1") in graphs[0])
    for key, value in graphs[0]:
        if key == "node" and isinstance(value, list):
            attributes = _attributes(value)
            document.add_node(attributes.pop("id", "") or attributes.get("label", ""), attributes)
        elif key == "edge" and isinstance(value, list):
            attributes = _attributes(value)
            attributes.pop("id", "")
            document.edges.append((attributes.pop("source", ""), attributes.pop("target", ""), attributes))
    document.note_graphs(len(graphs))
    return document.parsed("gml")


def _parse(text: str) -> Block:
    open_blocks: list[Block] = [[]]
    key = None
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token.startswith("#") and key is None:
            continue
        if key is None and token == "]" and len(open_blocks) > 1:
            open_blocks.pop()
        elif token in ("]", '"') or (key is None and not re.match(r"[^\W\d]", token)):
            line = text.count("\n", 0, match.start()) + 1
            raise ReadError(f"Line {line} has {quoted(token)} out of place, so it is damaged or is not GML.")
        elif key is None:
            key = token
        elif token == "[":
            if len(open_blocks) > 100:
                raise ReadError("Its brackets are nested too deeply.")
            block: Block = []
            open_blocks[-1].append((key, block))
            open_blocks.append(block)
            key = None
        else:
            open_blocks[-1].append((key, token[1:-1] if token.startswith('"') else token))
            key = None
    if key is not None or len(open_blocks) > 1:
        raise ReadError("It ends before its brackets are closed, so it seems to be cut short.")
    return open_blocks[0]


def _attributes(block: Block) -> Attributes:
    return collect((key, _unescape(value)) for key, value in block if isinstance(value, str))


def _unescape(value: str) -> str:
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), value).replace('\\"', '"')
