"""Trivial Graph Format: `id label` for each node, a line with only `#`, then `id id label` for each edge."""

from __future__ import annotations

import re

from explorer.readers.errors import ReadError, bad_line
from explorer.readers.formats.document import Document, collect
from explorer.readers.formats.parsed import Parsed
from explorer.readers.limits import MAX_DOCUMENT_BYTES, check_limit
from explorer.readers.options import ReadOptions
from explorer.readers.tables.parts import FilePart

_DIVIDER = re.compile(rb"\n#[ \t]*(?:\n|\Z)")


def is_tgf(part: FilePart) -> bool:
    """As against an edge list with an empty comment, whose first column repeats, or recurs in its second."""
    data = part.text.data
    if b"#" not in data or not (divider := _DIVIDER.search(data)):
        return False
    nodes = [line.split(None, 1) for line in data[: divider.start()].split(b"\n") if line.strip()]
    labels = {node[0]: node[-1].strip() for node in nodes}
    lines = data[divider.end() : divider.end() + 100_000].split(b"\n")[:200]
    edges = [line.split()[:2] for line in lines if line.strip()]
    joining = sum(len(ends) == 2 and ends[0] in labels and ends[1] in labels for ends in edges)
    linked = sum(label != key and label in labels for key, label in labels.items())
    return len(labels) == len(nodes) > 2 * linked and 2 * joining > len(edges)


def read_tgf(part: FilePart, options: ReadOptions) -> Parsed:
    check_limit(len(part.text.data), MAX_DOCUMENT_BYTES, "bytes")
    document, in_edges = Document(), False
    for line, text in enumerate(part.text.lines(), 1):
        cells = text.split(None, 2 if in_edges else 1)
        if not cells or cells[0].startswith("#"):
            in_edges = in_edges or (cells == ["#"] and bool(document.nodes))
        elif not in_edges:
            document.add_node(cells[0], collect(("label", label) for label in cells[1:]))
        elif len(cells) < 2:
            raise bad_line(line, text, "the ids of two nodes")
        else:
            document.edges.append((cells[0], cells[1], collect(("type", label) for label in cells[2:])))
    if not in_edges:
        raise ReadError(
            "It lacks the line `#` between its nodes and edges, so it is cut short or is not TGF."
        )
    return document.parsed("tgf")
