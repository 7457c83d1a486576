"""Trivial Graph Format: `id label` for each node, a line with only `#`, then `id id label` for each edge."""

from __future__ import annotations

import re

from explorer.saved.old_rules.formats.document import Document, collect
from explorer.saved.old_rules.formats.parsed import Parsed
from explorer.saved.old_rules.limits import MAX_DOCUMENT_BYTES, Unreadable, check_limit
from explorer.saved.old_rules.options import ReadOptions
from explorer.saved.old_rules.tables.parts import Part

_DIVIDER = re.compile(rb"\n#[ \t]*(?:\n|\Z)")


def is_tgf(part: Part) -> bool:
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


def read_tgf(part: Part, options: ReadOptions) -> Parsed:
    check_limit(len(part.text.data), MAX_DOCUMENT_BYTES)
    document, in_edges = Document(), False
    for text in part.text.lines():
        cells = text.split(None, 2 if in_edges else 1)
        if not cells or cells[0].startswith("#"):
            in_edges = in_edges or (cells == ["#"] and bool(document.nodes))
        elif not in_edges:
            document.add_node(cells[0], collect(("label", label) for label in cells[1:]))
        elif len(cells) < 2:
            raise Unreadable
        else:
            document.edges.append((cells[0], cells[1], collect(("type", label) for label in cells[2:])))
    if not in_edges:
        raise Unreadable
    return document.parsed("tgf")
