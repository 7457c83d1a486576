"""Nodes and edges that carry attributes, as the XML, JSON, GML and TGF formats all have them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from explorer.phrases import counted, quoted, some
from explorer.readers.errors import ReadError
from explorer.readers.formats.columns import with_details
from explorer.readers.formats.parsed import Parsed, Vertex
from explorer.readers.limits import MAX_DOCUMENT_BYTES, check_limit
from explorer.readers.tables.cells import clean, squeezed
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable

Attributes = dict[str, str]

_LABELS = ("displayname", "label", "name", "sharedname", "canonicalname", "symbol")
_ALIASES = (*_LABELS, "alias", "aliases", "represents", "common", "officialsymbol", "genesymbol", "genename")
_BOOKKEEPING = {"suid", "selected"}
_FIRST_SIDE = {"0": True, "0.0": True, "false": True, "1": False, "1.0": False, "true": False}


def document_text(part: FilePart) -> str:
    check_limit(len(part.text.data), MAX_DOCUMENT_BYTES, "bytes")
    return part.text.data.decode().strip()


def collect(pairs: Iterable[tuple[str, str]]) -> Attributes:
    """Attributes without the empty ones; the values of a repeated name are joined by `|`."""
    values: dict[str, list[str]] = {}
    for name, value in pairs:
        if value := clean(value):
            values.setdefault(name, []).append(value)
    return {name: "|".join(listed) for name, listed in values.items()}


@dataclass
class Document:
    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[tuple[str, str, Attributes]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    directed: bool | None = None  # as the file says

    def add_node(self, key: str, attributes: Attributes) -> None:
        if not key:
            raise ReadError(f"Node number {len(self.nodes) + 1} has no id.")
        known = self.nodes.setdefault(key, attributes)
        if any(
            known.get(name, value) != value for name, value in attributes.items() if squeezed(name) in _LABELS
        ):
            raise ReadError(f"Two different nodes have the id {quoted(key)}.")
        known.update(attributes)

    def note_graphs(self, count: int) -> None:
        if count > 1:
            self.warnings.append(f"The file holds {count} graphs, and only the first was read.")

    def parsed(self, format: str) -> Parsed:
        named = dict.fromkeys(end for first, second, _ in self.edges for end in (first, second) if end)
        if unknown := [key for key in named if key not in self.nodes]:
            self.warnings.append(f"Edges name {counted(len(unknown), 'node')} not listed: {some(unknown)}.")
        vertices = self._vertices()
        on_first_side = self._sides()
        edges = [(a, b, rest) if on_first_side.get(a, True) else (b, a, rest) for a, b, rest in self.edges]
        columns = {
            "source": TextColumn.of(a for a, _, _ in edges),
            "target": TextColumn.of(b for _, b, _ in edges),
        }
        for name in list(dict.fromkeys(name for _, _, rest in edges for name in rest))[:200]:
            if name not in columns and name.casefold() not in _BOOKKEEPING:
                columns[name] = TextColumn.of(rest.get(name, "") for _, _, rest in edges)
        second_side = {key: vertices.pop(key) for key, first in on_first_side.items() if not first}
        parsed = Parsed(
            format,
            InputTable.of_columns(columns),
            two_sided=bool(second_side),
            vertices=vertices,
            column_vertices=second_side or None,
            directed=self.directed,
            warnings=self.warnings,
        )
        return with_details(parsed)

    def _vertices(self) -> dict[str, Vertex]:
        names = dict.fromkeys(name for attributes in self.nodes.values() for name in attributes)
        labels = [name for wanted in _LABELS for name in names if squeezed(name) == wanted]
        others = [name for name in names if squeezed(name) in _ALIASES]
        return {
            key: Vertex(
                next((attributes[name] for name in labels if name in attributes), ""),
                tuple(
                    alias for name in others if name in attributes for alias in attributes[name].split("|")
                ),
                {name: value for name, value in attributes.items() if name.casefold() not in _BOOKKEEPING},
            )
            for key, attributes in self.nodes.items()
        }

    def _sides(self) -> Mapping[str, bool]:
        """Whether each node is a row, if networkx's `bipartite` or igraph's `type` says so."""
        for name in ("bipartite", "type"):
            marks = {key: attributes.get(name, "").lower() for key, attributes in self.nodes.items()}
            if set(marks.values()) <= _FIRST_SIDE.keys():
                sides = {key: _FIRST_SIDE[mark] for key, mark in marks.items()}
                if self.edges and all(
                    {sides.get(a), sides.get(b)} == {True, False} for a, b, _ in self.edges
                ):
                    return sides
        return {}
