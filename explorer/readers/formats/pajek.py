"""Pajek networks (.net) and projects (.paj). networkx reads no project, and merges equal labels."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from explorer.phrases import quoted, some
from explorer.readers.errors import ReadError, bad_line, check_declared
from explorer.readers.formats.parsed import Parsed, Vertex
from explorer.readers.limits import declared_vertices
from explorer.readers.messages import Message
from explorer.readers.names import numbered_apart
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import find_column, is_number, is_whole, number
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable

_EDGE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class _Edge(NamedTuple):
    first: str
    second: str
    weight: str
    relation: str
    line: int


@dataclass
class _Section:
    """A line such as `*Vertices 59 50`, and the lines under it."""

    kind: str
    argument: str
    line: int
    lines: list[tuple[int, str]] = field(default_factory=list)


def read_pajek(part: FilePart, options: ReadOptions) -> Parsed:
    objects = _objects(part)
    networks = [sections for sections in objects if sections[0].kind not in _OTHER_OBJECTS]
    if len(networks) < 2:
        return _read_network(networks[0] if networks else [], objects, len(part.text.data))
    names = numbered_apart([sections[0].argument or "network" for sections in networks])
    chosen = (
        0
        if options.sheet is None or options.sheet == part.name
        else find_column(names, options.sheet, "network")
    )
    parsed = _read_network(networks[chosen], objects, len(part.text.data))
    warning = f"Only {quoted(names[chosen])} of the networks {some(names)} was read. " + Message(
        "Choose with {sheet}."
    )
    names.insert(0, names.pop(chosen))
    return replace(parsed, networks=names, warnings=[warning, *parsed.warnings])


def _read_network(network: list[_Section], objects: list[list[_Section]], file_size: int) -> Parsed:
    declaration = next((each for each in network if each.kind == "vertices"), None)
    if declaration is None:
        raise ReadError("It lacks the line `*Vertices N` of a Pajek network.")
    sizes = declaration.argument.split("%")[0].split()[:2]  # Of all vertices, and of the first mode.
    if not sizes or not all(map(is_whole, sizes)) or int(sizes[-1]) > int(sizes[0]):
        raise bad_line(declaration.line, f"*Vertices {declaration.argument}", "the number of vertices")
    ids = declared_vertices(int(sizes[0]), file_size)
    row_count = int(sizes[-1]) if int(sizes[-1]) < len(ids) else 0
    sections = [each for each in network if each.kind in _EDGE_SECTIONS]
    if not sections:
        raise ReadError("It has no *Edges, *Arcs or *Matrix section, so it seems to be cut short.")
    vertices = _vertices(declaration, ids, objects)
    id_of = {vertex.label: key for key, vertex in vertices.items()} | {key: key for key in ids}
    edges = [edge for section in sections for edge in _edges(section, id_of, ids, row_count)]
    warnings = []
    if row_count and any((int(e.first) <= row_count) == (int(e.second) <= row_count) for e in edges):
        row_count = 0
        warnings.append("It declares two modes but has edges within one, so it was read as one-sided.")
    if row_count:
        edges = [e._replace(first=e.second, second=e.first) if int(e.first) > row_count else e for e in edges]
    columns = {
        "from": TextColumn.of(edge.first for edge in edges),
        "to": TextColumn.of(edge.second for edge in edges),
        "weight": TextColumn.of(edge.weight for edge in edges),
        "relation": TextColumn.of(edge.relation for edge in edges),
    }
    related = 3 if len(columns["relation"].values) > 1 else None
    return Parsed(
        "pajek",
        InputTable.of_columns(columns, np.array([edge.line for edge in edges], dtype=np.int32)),
        score=2,
        type=related,
        layer=related,
        two_sided=bool(row_count),
        vertices={key: vertices[key] for key in ids[: row_count or None]},
        column_vertices={key: vertices[key] for key in ids[row_count:]} if row_count else None,
        directed=any(section.kind.startswith("arcs") and section.lines for section in sections) or None,
        mirrored=any(section.kind == "matrix" for section in sections),
        warnings=warnings,
    )


def _objects(part: FilePart) -> list[list[_Section]]:
    """The sections of each network, partition or vector of the file."""
    objects: list[list[_Section]] = []
    for line, raw in enumerate(part.text.lines(), 1):
        text = raw.strip()
        if heading := re.match(r"\*\s*([a-zA-Z]+)\s*(.*)", text):
            section = _Section(heading[1].lower(), heading[2], line)
            again = section.kind == "vertices" and objects and any(s.kind == "vertices" for s in objects[-1])
            if not objects or again or section.kind in ("network", *_OTHER_OBJECTS):
                objects.append([])
            objects[-1].append(section)
        elif text and objects and not text.startswith(("%", "#")):
            objects[-1][-1].lines.append((line, text))
    return objects


def _tokens(text: str) -> list[str]:
    return [inside or plain for inside, plain in re.findall(r'"([^"]*)"|(\S+)', text)]


def _vertices(declaration: _Section, ids: list[str], objects: list[list[_Section]]) -> dict[str, Vertex]:
    labels = dict.fromkeys(ids, "")
    for line, text in declaration.lines:
        key, label, *_ = [*_tokens(text), ""]
        if key.lstrip("0") not in labels:
            raise bad_line(line, text, f"a vertex number from 1 to {len(ids):,}")
        labels[key.lstrip("0")] = label.strip()
    values = {
        sections[0].argument or sections[0].kind: [text for _, text in sections[-1].lines]
        for sections in objects
        if sections[0].kind in ("partition", "vector") and len(sections[-1].lines) == len(ids)
    }
    return {
        key: Vertex(label, attributes={name: cells[index] for name, cells in values.items()})
        for index, (key, label) in enumerate(labels.items())
    }


def _edges(section: _Section, id_of: dict[str, str], ids: list[str], row_count: int) -> Iterator[_Edge]:
    heading = re.match(r':\s*(\d+)\s*"?([^"]*)', section.argument)
    relation = (heading[2].strip() or heading[1]) if heading else ""
    if section.kind == "matrix":
        yield from _matrix_edges(section, ids[: row_count or None], ids[row_count:], relation)
        return
    is_list = section.kind.endswith("list")
    if is_whole(section.argument) and not is_list:  # Infomap and others count the edges here.
        check_declared(int(section.argument), len(section.lines), "edges")
    for line, text in section.lines:
        prefix = re.match(r"(\d+):\s*", text)
        tokens = _tokens(text[prefix.end() :] if prefix else text)
        ends = [
            id_of.get(token.lstrip("-0") or token) or id_of.get(token, "")
            for token in tokens[: None if is_list else 2]
        ]
        if not all(ends) or len(ends) < (1 if is_list else 2):
            raise bad_line(line, text, f"vertex numbers from 1 to {len(ids):,}")
        weight = tokens[2] if not is_list and len(tokens) > 2 and is_number(tokens[2]) else "1"
        for other in ends[1:]:
            yield _Edge(ends[0], other, weight, prefix[1] if prefix else relation, line)


def _matrix_edges(section: _Section, rows: list[str], columns: list[str], relation: str) -> Iterator[_Edge]:
    cells = [(line, cell) for line, text in section.lines for cell in text.split()]
    check_declared(len(rows) * len(columns), len(cells), "matrix cells")
    if len(cells) > len(rows) * len(columns):
        raise ReadError(
            f"The matrix at line {section.line} has more than {len(rows):,} by {len(columns):,} cells."
        )
    for index, (line, cell) in enumerate(cells):
        if not is_number(cell):
            raise bad_line(line, cell, "numbers")
        if number(cell):
            yield _Edge(rows[index // len(columns)], columns[index % len(columns)], cell, relation, line)
