"""Join the edges of one or more files into a graph."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import NamedTuple

import numpy as np

from explorer.saved.old_rules.edges.select import Edges
from explorer.saved.old_rules.formats.parsed import Vertex
from explorer.saved.old_rules.limits import MAX_CELLS, MAX_VERTICES, Unreadable, check_limit
from explorer.saved.old_rules.options import ReadOptions
from explorer.saved.old_rules.tables.column import Column, Numbering
from miners import Graph


class OldNetwork(NamedTuple):
    """`options` has every guess that was the same for all files."""

    graph: Graph
    names: list[str]
    attributes: dict[str, list[str]]
    aliases: list[tuple[str, ...]]
    side_names: tuple[str, str] | None
    options: ReadOptions


def assemble(files: Sequence[Edges], layer_names: Sequence[str], options: ReadOptions) -> OldNetwork:
    """With `layer_names`, each file is a layer."""
    two_sided = _sides(files, options)
    rows = Numbering()
    columns = Numbering() if two_sided else rows
    firsts, seconds, described = [], [], []
    for edges in files:
        listed = edges.vertices
        if two_sided and edges.column_vertices is None:  # A vertex goes to the sides on which it has edges.
            only_columns = set(edges.second.values).difference(edges.first.values)
            listed = {name: vertex for name, vertex in listed.items() if name not in only_columns}
        rows.codes(listed)
        columns.codes(edges.column_vertices or ())
        firsts.append(rows.codes(edges.first.values)[edges.first.codes[edges.kept]])
        seconds.append(columns.codes(edges.second.values)[edges.second.codes[edges.kept]])
        described += [(rows, edges.vertices), (columns, edges.column_vertices or edges.vertices)]
    names = [*rows, *columns] if two_sided else list(rows)
    check_limit(len(names), MAX_VERTICES)
    if not names:
        raise Unreadable
    shift = len(rows) if two_sided else 0
    first, second = np.concatenate(firsts), np.concatenate(seconds) + shift
    layers = _layers(files, layer_names)
    graph = Graph.from_edges(
        names,
        first,
        second,
        row_count=len(rows) if two_sided else None,
        layers=None if layers is None else layers.codes,
        layer_names=() if layers is None else layers.values,
    )
    details = {
        side[name] + (shift if side is columns else 0): vertex
        for side, vertices in reversed(described)
        for name, vertex in vertices.items()
        if (vertex.aliases or vertex.attributes) and name in side
    }
    values = {each.name: {getattr(edges.options, each.name) for edges in files} for each in fields(options)}
    agreed = {name: next(iter(found)) for name, found in values.items() if len(found) == 1}
    resolved = replace(replace(options, **agreed), two_sided=two_sided)
    side_names = _side_names(files[0]) if two_sided else None
    return OldNetwork(
        graph, names, _attributes(details, len(names)), _aliases(details, names), side_names, resolved
    )


def _sides(files: Sequence[Edges], options: ReadOptions) -> bool:
    if options.two_sided is not None:
        return options.two_sided
    stated = {edges.parsed.two_sided for edges in files} - {None}
    if stated:
        return stated == {True}
    firsts = {name for edges in files for name in edges.first.values}
    seconds = {name for edges in files for name in edges.second.values}
    return firsts.isdisjoint(seconds)


def _layers(files: Sequence[Edges], layer_names: Sequence[str]) -> Column | None:
    if layer_names:
        return Column(
            list(layer_names), np.repeat(np.arange(len(files)), [edges.kept.sum() for edges in files])
        )
    columns = [Column(e.layers.values, e.layers.codes[e.kept]) for e in files if e.layers is not None]
    return Column.joined(columns) if len(columns) == len(files) else None


def _side_names(edges: Edges) -> tuple[str, str]:
    options = edges.options
    if options.header and options.first_column and options.second_column:
        return options.first_column, options.second_column
    return edges.parsed.side_names or ("rows", "columns")


def _attributes(details: dict[int, Vertex], size: int) -> dict[str, list[str]]:
    attributes: dict[str, list[str]] = {}
    for number, vertex in details.items():
        for name, value in vertex.attributes.items():
            if name not in attributes:
                check_limit(size * (len(attributes) + 1), MAX_CELLS)
                attributes[name] = [""] * size
            attributes[name][number] = value
    return attributes


def _aliases(details: dict[int, Vertex], names: Sequence[str]) -> list[tuple[str, ...]]:
    aliases: list[tuple[str, ...]] = [()] * len(names)
    for number, vertex in details.items():
        aliases[number] = tuple(alias for alias in dict.fromkeys(vertex.aliases) if alias != names[number])
    return aliases
