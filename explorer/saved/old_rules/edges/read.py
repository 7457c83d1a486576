"""Read a network from one file or several."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from explorer.saved.old_rules.edges.assemble import OldNetwork, assemble
from explorer.saved.old_rules.edges.select import Edges, select_edges
from explorer.saved.old_rules.formats.detect import parse
from explorer.saved.old_rules.formats.layered import name_file
from explorer.saved.old_rules.formats.parsed import Parsed, Vertices
from explorer.saved.old_rules.limits import MAX_LAYERS, Unreadable, check_limit
from explorer.saved.old_rules.options import NO_COLUMN, ReadOptions, Source
from explorer.saved.old_rules.plain import natural_key, numbered_apart
from explorer.saved.old_rules.tables.parts import Part, choose_part, parts_of, sheet_names


def read_network(sources: Sequence[Source], options: ReadOptions) -> OldNetwork:
    """Several files become one layer each, apart from the name files of a multiplex."""
    files, names = _open(sources, options)
    if options.layers_from is None and len(files) > 1 and options.layer_column in (None, NO_COLUMN):
        options = replace(options, layers_from="files")
    found = [each for parts in files for each in _read_file(parts, names, options, len(files) == 1)]
    layered = options.layers_from in ("files", "sheets")
    if options.layers_from == "files":
        found.sort(key=lambda each: natural_key(each[0]))
    check_limit(len(found), MAX_LAYERS)
    layer_names = numbered_apart([name for name, _ in found]) if layered else []
    network = assemble([edges for _, edges in found], layer_names, options)
    layers_from = options.layers_from if layered else "column" if network.graph.layer_names else "none"
    return network._replace(options=replace(network.options, layers_from=layers_from))


def _open(sources: Sequence[Source], options: ReadOptions) -> tuple[list[list[Part]], dict[str, Vertices]]:
    """The parts of each file that may hold edges, and the node and layer names that the others give."""
    files = []
    names: dict[str, Vertices] = {}
    for source in sources:
        found = {part: name_file(part) for part in parts_of(source, options)}
        names.update(filter(None, found.values()))
        if parts := [part for part, labels in found.items() if labels is None]:
            files.append(parts)
    if not files:
        raise Unreadable
    return files, names


def _read_file(
    parts: list[Part], names: dict[str, Vertices], options: ReadOptions, alone: bool
) -> list[tuple[str, Edges]]:
    """The edges of the file's chosen part, or of every part if these are the layers; each under its name."""

    def read(part: Part) -> Parsed:
        parsed = parse(part, replace(options, format=options.format or ("multiplex" if names else None)))
        return replace(parsed, labels=names.get("node", parsed.labels), layer_labels=names.get("layer", {}))

    archived = alone and parts[0].source is not parts[-1].source
    every_part = options.layers_from == "sheets" or (options.layers_from == "files" and archived)
    if every_part:
        used = [
            part for part in parts if not part.hidden and (part.workbook is None or any(part.grid.rows()))
        ]
        chosen = [(part, read(part)) for part in used or parts]
    else:
        chosen = [choose_part(parts, read, _merit)]
    results = []
    for part, parsed in chosen:
        edges = select_edges(parsed, options)
        sheets = sheet_names(parts) or tuple(parsed.networks)
        sheet = None if every_part or not sheets else part.name if part.name in sheets else sheets[0]
        resolved = replace(edges.options, sheet=sheet, encoding=part.encoding)
        name = part.sheet if every_part and part.sheet else part.source.stem
        results.append((name, replace(edges, options=resolved)))
    return results


def _merit(parsed: Parsed) -> tuple[int, ...]:
    """The first part that is surely a network, or else the longest."""
    rows = len(parsed.table.head)
    return parsed.certain, rows > 1, 0 if parsed.certain else rows
