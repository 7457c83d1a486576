"""Read a network from one file or several."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace

from explorer.phrases import quoted
from explorer.readers.edges.assemble import assemble
from explorer.readers.edges.select import Edges, select_edges
from explorer.readers.errors import ReadError, reading
from explorer.readers.formats.detect import parse
from explorer.readers.formats.layered import name_file
from explorer.readers.formats.parsed import Parsed, Vertices
from explorer.readers.limits import MAX_LAYERS, check_limit
from explorer.readers.names import numbered_apart
from explorer.readers.network import Network
from explorer.readers.options import NO_COLUMN, ReadOptions
from explorer.readers.source import Source
from explorer.readers.tables.parts import FilePart, choose_part, parts_of, sheet_names
from miners.arrays import natural_key


def read_network(sources: Source | Sequence[Source], options: ReadOptions | None = None) -> Network:
    """Read a network, guessing whatever the options leave open. Raises ReadError.

    Several files become one layer each, apart from the name files of a multiplex.

    Parameters
    ----------
    sources
        One file, or several.
    options
        What overrules the guesses.

    Returns
    -------
    A `Network`, with a `report` of how it was read.

    Examples
    --------
    >>> read_network(Source.from_table({"drug": ["a", "b"], "gene": ["X", "X"]})).graph.edge_count
    2
    """
    options = options or ReadOptions()
    files, names = _open([sources] if isinstance(sources, Source) else sources, options)
    if options.layers_from is None and len(files) > 1 and options.layer_column in (None, NO_COLUMN):
        options = replace(options, layers_from="files")
    found: list[tuple[str, Edges]] = []
    for source, parts in files:
        with reading(source.name):
            found += _read_file(parts, names, options, len(files) == 1)
    title = files[0][0].name if len(files) == 1 else f"{len(files)} files"
    layered = options.layers_from in ("files", "sheets")
    if options.layers_from == "files":
        found.sort(key=lambda each: natural_key(each[0]))
    if len(found) > 1:
        found = [(name, _located(edges, name)) for name, edges in found]
    with reading(title):
        check_limit(len(found), MAX_LAYERS, "layers")
        sheet = found[0][1].report.options.sheet if len(found) == 1 else None
        layer_names = numbered_apart([name for name, _ in found]) if layered else []
        network = assemble(
            f"{quoted(sheet)} of {title}" if sheet else title, [e for _, e in found], layer_names, options
        )
    layers_from = options.layers_from if layered else "column" if network.graph.layer_names else "none"
    resolved = replace(network.report.options, layers_from=layers_from)
    return replace(network, report=replace(network.report, options=resolved))


def _open(
    sources: Sequence[Source], options: ReadOptions
) -> tuple[list[tuple[Source, list[FilePart]]], dict[str, Vertices]]:
    """The parts of each file that may hold edges, and the node and layer names that the others give."""
    files = []
    names: dict[str, Vertices] = {}
    for source in sources:
        with reading(source.name):
            found = {part: name_file(part) for part in parts_of(source, options)}
        names.update(filter(None, found.values()))
        if parts := [part for part, labels in found.items() if labels is None]:
            files.append((source, parts))
    if not files:
        hint = f"{sources[0].name} only names vertices or layers; add the .edges file." if sources else ""
        raise ReadError(hint or "No file was given.")
    return files, names


def _read_file(
    parts: list[FilePart], names: dict[str, Vertices], options: ReadOptions, alone: bool
) -> list[tuple[str, Edges]]:
    """The edges of the file's chosen part, or of every part if these are the layers; each under its name."""

    def read(part: FilePart) -> Parsed:
        parsed = parse(part, replace(options, format=options.format or ("multiplex" if names else None)))
        return replace(parsed, labels=names.get("node", parsed.labels), layer_labels=names.get("layer", {}))

    warnings: list[str] = []
    archived = alone and parts[0].source is not parts[-1].source
    every_part = options.layers_from == "sheets" or (options.layers_from == "files" and archived)
    if every_part:
        used = [
            part for part in parts if not part.hidden and (part.workbook is None or any(part.grid.rows()))
        ]
        chosen = []
        for part in used or parts:
            with reading(part.name) if len(parts) > 1 else nullcontext():
                chosen.append((part, read(part)))
    else:
        part, parsed, warnings = choose_part(parts, read, _merit)
        chosen = [(part, parsed)]
    results = []
    for part, parsed in chosen:
        edges = select_edges(parsed, options)
        sheets = sheet_names(parts) or tuple(parsed.networks)
        sheet = None if every_part or not sheets else part.name if part.name in sheets else sheets[0]
        report = replace(
            edges.report,
            options=replace(edges.report.options, sheet=sheet, encoding=part.encoding),
            warnings=(*part.warnings, *warnings, *edges.report.warnings),
            sheets=sheets,
        )
        name = part.sheet if every_part and part.sheet else part.source.stem
        results.append((name, replace(edges, report=report)))
    return results


def _merit(parsed: Parsed) -> tuple[int, ...]:
    """The first part that is surely a network, or else the longest."""
    rows = len(parsed.table.head)
    return parsed.certain, rows > 1, 0 if parsed.certain else rows


def _located(edges: Edges, name: str) -> Edges:
    """With the file or sheet named in the report, since there are several."""
    dropped = tuple(
        replace(entry, reason=entry.reason + f" in {quoted(name)}") for entry in edges.report.dropped
    )
    warnings = tuple(f"{name}: " + warning for warning in edges.report.warnings)
    return replace(edges, report=replace(edges.report, dropped=dropped, warnings=warnings))
