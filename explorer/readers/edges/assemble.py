"""Join the edges of one or more files into a graph, and say what was done."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np

from explorer.phrases import counted, quoted, some
from explorer.readers.edges.direction import DIRECTION_HINT, direction_of, with_direction
from explorer.readers.edges.scores import confidence
from explorer.readers.edges.select import Edges, in_cells
from explorer.readers.edges.values import with_edge_values
from explorer.readers.errors import ReadError
from explorer.readers.formats.parsed import Vertex
from explorer.readers.limits import MAX_CELLS, MAX_VERTICES, check_limit
from explorer.readers.messages import Message, count_of, joined
from explorer.readers.names import name_warnings
from explorer.readers.network import Dropped, Network, Report
from explorer.readers.options import FORMATS, NO_COLUMN, ReadOptions
from explorer.readers.tables.column import Numbering, TextColumn
from explorer.readers.tables.vocabulary import side_name
from miners import Graph
from miners.arrays import Array, natural_key


def assemble(title: str, files: Sequence[Edges], layer_names: Sequence[str], options: ReadOptions) -> Network:
    """With `layer_names`, each file is a layer."""
    two_sided, warnings = _sides(files, options)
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
        firsts.append(rows.codes(edges.first.values)[edges.of_kept(edges.first.codes)])
        seconds.append(columns.codes(edges.second.values)[edges.of_kept(edges.second.codes)])
        described += [(rows, edges.vertices), (columns, edges.column_vertices or edges.vertices)]
    names = [*rows, *columns] if two_sided else list(rows)
    check_limit(len(names), MAX_VERTICES, "vertices")
    if not names:
        raise ReadError("It has no row with both ends of an edge.")
    shift = len(rows) if two_sided else 0
    first, second = np.concatenate(firsts), np.concatenate(seconds) + shift
    layers = _layers(files, layer_names)
    report = _merged([edges.report for edges in files], options)
    scores = _scores(files)
    graph = Graph.from_edges(
        names,
        first,
        second,
        row_count=len(rows) if two_sided else None,
        layers=None if layers is None else layers.codes,
        layer_names=() if layers is None else layers.values,
        weights=None
        if scores is None
        else confidence(scores, report.score_kind, report.score_range or (0, 0)),
    )
    details = {
        side[name] + (shift if side is columns else 0): vertex
        for side, vertices in reversed(described)
        for name, vertex in vertices.items()
        if (vertex.aliases or vertex.attributes) and name in side
    }
    dropped = (*report.dropped, *_lost_rows(files, graph, first == second))
    resolved = replace(report.options, two_sided=two_sided)
    side_names = _side_names(files[0]) if two_sided else None
    if not graph.edge_count:
        warnings.append(Message("The network has no {edges}."))
    direction = None if two_sided else direction_of(files[0], first, second, len(names))
    readings = () if files[1:] else report.readings
    if direction and options.two_sided is None:
        readings = with_direction(readings, files)
        warnings.append(DIRECTION_HINT)
    report = replace(
        report,
        sentence=_sentence(title, resolved, graph, dropped),
        options=resolved,
        dropped=dropped,
        readings=readings,
        direction=direction,
        dense=files[0].parsed.dense,
        warnings=(
            *report.warnings,
            *warnings,
            *name_warnings(list(rows)),
            *name_warnings(list(columns) if two_sided else []),
        ),
    )
    attributes, aliases = _attributes(details, len(names)), _aliases(details, names)
    network = Network(graph, attributes, aliases, side_names, report, ids=_ids(details, names))
    return with_edge_values(network, first, second, scores, _joined(files, "types"), layers)


def _sides(files: Sequence[Edges], options: ReadOptions) -> tuple[bool, list[str]]:
    if options.two_sided is not None:
        return options.two_sided, []
    stated = {edges.parsed.two_sided for edges in files} - {None}
    if stated:
        return stated == {True}, []
    firsts = {name for edges in files for name in edges.first.values}
    seconds = {name for edges in files for name in edges.second.values}
    shared = firsts & seconds
    if 0 < 50 * len(shared) < min(len(firsts), len(seconds)):
        text = (
            "The two columns share only {count} ({names}). "
            "If they hold different kinds of thing, set {two_sided}."
        )
        return False, [Message(text, count=counted(len(shared), "name"), names=some(sorted(shared)))]
    return not shared, []


def _layers(files: Sequence[Edges], layer_names: Sequence[str]) -> TextColumn | None:
    if layer_names:
        return TextColumn(
            list(layer_names), np.repeat(np.arange(len(files)), [edges.kept.sum() for edges in files])
        )
    return _joined(files, "layers")


def _joined(files: Sequence[Edges], field: str) -> TextColumn | None:
    """The layers or the types of the rows that are kept, if every file has them."""
    columns = [(getattr(edges, field), edges.kept) for edges in files]
    if any(column is None for column, _ in columns):
        return None
    return TextColumn.joined(TextColumn(column.values, column.codes[kept]) for column, kept in columns)


def _scores(files: Sequence[Edges]) -> Array | None:
    if all(edges.scores is None for edges in files):
        return None
    scores = [np.full(e.kept.sum(), np.nan) if e.scores is None else e.of_kept(e.scores) for e in files]
    return np.concatenate(scores) if scores[1:] else scores[0]


def _merged(reports: Sequence[Report], options: ReadOptions) -> Report:
    """One report for all files. A guess stands in it only if it was the same for each."""
    values = {
        each.name: {getattr(report.options, each.name) for report in reports} for each in fields(options)
    }
    agreed = {name: next(iter(found)) for name, found in values.items() if len(found) == 1}
    ranges = [bound for report in reports for bound in report.score_range or ()]
    types = sorted(
        {name for report in reports for name in report.types}, key=lambda name: natural_key(name[:200])
    )
    known = {name.casefold() for name in types}
    if unknown := [name for name in options.types or () if name.casefold() not in known]:
        raise ReadError(f"There is no interaction type {some(unknown)}. The types are: {some(types, 20)}.")
    return replace(
        reports[0],
        options=replace(options, **agreed),
        warnings=tuple(dict.fromkeys(warning for report in reports for warning in report.warnings)),
        dropped=tuple(entry for report in reports for entry in report.dropped),
        types=tuple(types),
        score_kind=next((report.score_kind for report in reports if report.score_range), "above"),
        score_range=(min(ranges), max(ranges)) if ranges else None,
    )


def _lost_rows(files: Sequence[Edges], graph: Graph, loops: Array) -> list[Dropped]:
    lines = files[0].lines
    lines = None if lines is None or files[1:] or not loops.any() else lines[files[0].kept]
    lost = Dropped.among(Message("joining a {vertex} to itself"), loops, lines)
    distinct = (
        graph.edge_count if graph.layer_bits is None else int(np.bitwise_count(graph.layer_bits).sum()) // 2
    )
    repeats = len(loops) - int(loops.sum()) - distinct
    if repeats and not any(edges.parsed.mirrored for edges in files):
        lost.append(Dropped(Message("repeating {an_edge}"), repeats))
    return in_cells(lost) if files[0].parsed.format == "matrix" else lost


def _side_names(edges: Edges) -> tuple[str, str]:
    options = edges.report.options
    if edges.parsed.free_ends and options.header and options.first_column and options.second_column:
        first, second = options.first_column, options.second_column
        return side_name(first, options.first_names), side_name(second, options.second_names)
    return edges.parsed.side_names or ("rows", "columns")


def _attributes(details: dict[int, Vertex], size: int) -> dict[str, list[str]]:
    attributes: dict[str, list[str]] = {}
    for number, vertex in details.items():
        for name, value in vertex.attributes.items():
            if name not in attributes:
                check_limit(size * (len(attributes) + 1), MAX_CELLS, "vertex attribute cells or more")
                attributes[name] = [""] * size
            attributes[name][number] = value
    return attributes


def _aliases(details: dict[int, Vertex], names: Sequence[str]) -> list[tuple[str, ...]]:
    aliases: list[tuple[str, ...]] = [()] * len(names)
    for number, vertex in details.items():
        aliases[number] = tuple(alias for alias in dict.fromkeys(vertex.aliases) if alias != names[number])
    return aliases


def _ids(details: dict[int, Vertex], names: Sequence[str]) -> list[str] | None:
    own = {number: vertex.id for number, vertex in details.items() if vertex.id not in ("", names[number])}
    return [own.get(number, name) for number, name in enumerate(names)] if own else None


def _sentence(title: str, options: ReadOptions, graph: Graph, dropped: Sequence[Dropped]) -> str:
    kind = FORMATS.get(options.format or "", "mixture of formats")
    kind = (
        Message("{an_edge_table}")
        if options.format == "table"
        else f"{'an' if kind[0] in 'aeiouX' else 'a'} {kind}"
    )
    sentence = f"Read {title} as " + kind
    if options.first_column and options.second_column:
        first, second = (
            quoted(column) + (f" (shown as {quoted(names)})" if names else "")
            for column, names in (
                (options.first_column, options.first_names),
                (options.second_column, options.second_names),
            )
        )
        sentence += f", joining {first} to {second}"
    sentence += ": " + count_of(graph.vertex_count, "vertex")
    if graph.row_count is not None:
        sentence += f" on two sides ({graph.row_count:,} and {graph.vertex_count - graph.row_count:,})"
    sentence += " and " + count_of(graph.edge_count, "edge")
    if graph.layer_names:
        sentence += f" in {counted(len(graph.layer_names), 'layer')}"
        if options.layer_column and options.layer_column != NO_COLUMN:
            sentence += f" from {quoted(options.layer_column)}"
    if dropped:
        sentence += "; left out " + joined(", ", (rows.message for rows in dropped[:6]))
        sentence += " and more" if dropped[6:] else ""
    return sentence + "."
