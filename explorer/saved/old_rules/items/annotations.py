"""A table that describes vertices and gives their other names."""

from __future__ import annotations

import re
from collections.abc import Sequence

from explorer.saved.old_rules.edges.assemble import OldNetwork
from explorer.saved.old_rules.items.matching import best_id_column, id_candidates
from explorer.saved.old_rules.limits import Unreadable
from explorer.saved.old_rules.lookup import Lookup
from explorer.saved.old_rules.options import ReadOptions, Source
from explorer.saved.old_rules.tables.cells import is_measured
from explorer.saved.old_rules.tables.parts import Part, choose_part, parts_of
from explorer.saved.old_rules.tables.table import open_table

_MOST_COLUMNS = 43  # As many as `id_candidates` looks at.
_DESCRIPTION_WORDS = {"description", "annotation", "function", "product", "summary", "title"}
_LIST_WORDS = {"alias", "aliases", "synonym", "synonyms"}
_NAME_WORDS = {"id", "name", "symbol", "orf", "accession", "gene", "entrez", "locus", *_LIST_WORDS}


Described = tuple[list[str], list[tuple[str, ...]]]  # each vertex's description, and its aliases


def read_annotations(source: Source, network: OldNetwork) -> Described:
    """One column names the vertices, a column of prose describes them, and other identifiers are aliases."""
    lookup = Lookup(network.names, network.aliases)
    parts = parts_of(source, ReadOptions(literal=network.options.literal))
    return choose_part(
        parts, lambda part: _read(part, network, lookup), lambda found: (sum(map(bool, found[0])),)
    )[1]


def _read(part: Part, network: OldNetwork, lookup: Lookup) -> Described:
    table = open_table(part.grid, part.options, lookup.find)
    columns = table.load(table.places[:_MOST_COLUMNS]).columns
    candidates = {place: columns[place] for place in id_candidates(table) if place in columns}
    key, match = best_id_column(candidates, lookup)
    if not match.count:
        raise Unreadable
    others = [place for place in columns if place != key and not is_measured(table.sample(place))]
    prose = [place for place in others if table.says(place, _DESCRIPTION_WORDS)]
    prose += [place for place in others if _is_prose(table.sample(place))]
    descriptions = [""] * len(network.names)
    aliases: list[tuple[str, ...]] = [()] * len(network.names)
    vertices = match.vertices.tolist()
    if prose:
        for vertex, text in zip(vertices, columns[prose[0]].take(match.rows).texts(), strict=True):
            descriptions[vertex] = descriptions[vertex] or text
    for place in [key, *others]:
        cells = table.sample(place)
        is_identifier = len(set(cells)) > 0.8 * len(cells) and (
            not table.header or table.says(place, _NAME_WORDS) or not all(map(str.isdigit, cells))
        )
        if place not in prose and is_identifier:
            listed = table.says(place, _LIST_WORDS)
            for vertex, text in zip(vertices, columns[place].take(match.rows).texts(), strict=True):
                found = re.split(r"\s*[|,;]\s*", text) if listed else [text]
                aliases[vertex] += tuple(
                    name for name in found if name not in ("", "-", network.names[vertex])
                )
    return descriptions, aliases


def _is_prose(cells: Sequence[str]) -> bool:
    return 2 * sum(" " in cell and "|" not in cell for cell in cells) > len(cells)
