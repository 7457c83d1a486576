"""A table that describes vertices and gives their other names."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from explorer.readers.errors import reading
from explorer.readers.identifiers import is_numbering
from explorer.readers.items.matching import NAME_WORDS, Match, best_id_column, id_candidates, no_match
from explorer.readers.lookup import Lookup, Tally
from explorer.readers.network import Network
from explorer.readers.options import ReadOptions
from explorer.readers.source import Source
from explorer.readers.tables.cells import is_measured, is_missing, squeezed
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.parts import FilePart, choose_part, parts_of
from explorer.readers.tables.table import InputTable, open_table

# The squeezed titles of a column or an attribute that holds gene symbols, the surest first.
SYMBOL_TITLES = (
    *("symbol", "genesymbol", "officialsymbol", "approvedsymbol", "hgncsymbol", "mgisymbol", "preferredname"),
    *("externalgenename", "genenamesprimary", "genename", "standardname", "common"),
)

_MOST_COLUMNS = 43  # As many as `id_candidates` looks at.
_DESCRIPTION_WORDS = {"description", "annotation", "function", "product", "summary", "title"}
_LIST_WORDS = {"alias", "aliases", "synonym", "synonyms"}
# The sources under which STRING's alias table lists a protein's official symbol.
_SYMBOL_SOURCE = re.compile(r"\b(?:\w*_(?:HUGO|HGNC|HGNC_symbol|MGI|GN_Name)|SGD_PRIMARY)\b")


class Annotations(NamedTuple):
    """By vertex number; empty where the table says nothing."""

    descriptions: Sequence[str]
    aliases: Sequence[tuple[str, ...]]


@dataclass(frozen=True, eq=False)
class AnnotationTable:
    """Annotations by vertex number, and the synonyms that the table also gives to something else."""

    descriptions: Sequence[str]
    aliases: Sequence[tuple[str, ...]]
    symbols: Sequence[str]
    ambiguous: tuple[str, ...] = ()
    tally: Tally = field(default_factory=Tally)
    attributes: Mapping[str, Sequence[str]] = field(default_factory=dict)  # its other columns


def read_annotations(source: Source, network: Network) -> Annotations:
    """One column names the vertices, a column of prose describes them, and other identifiers are aliases.

    Parameters
    ----------
    source
        The table.
    network
        The network whose vertices it describes.

    Returns
    -------
    `Annotations`, with descriptions and aliases by vertex number.

    Examples
    --------
    >>> from explorer.readers import Source, read_network
    >>> network = read_network(Source.from_text("HXT1,HXT2"))
    >>> table = Source.from_table({"gene": ["HXT1"], "description": ["Takes up glucose"]})
    >>> read_annotations(table, network).descriptions[0]
    'Takes up glucose'
    """
    table = read_annotation_table(source, network, Lookup.of(network))
    return Annotations(table.descriptions, table.aliases)


def read_annotation_table(source: Source, network: Network, lookup: Lookup) -> AnnotationTable:
    with reading(source.name):
        parts = parts_of(source, ReadOptions(literal=network.report.options.literal))
        return choose_part(
            parts,
            lambda part: _read(part, network, lookup),
            lambda found: (sum(map(bool, found.descriptions)),),
        )[1]


def _read(part: FilePart, network: Network, lookup: Lookup) -> AnnotationTable:
    table = open_table(part.grid, part.options, lookup.find)
    columns = table.load(table.indexes[:_MOST_COLUMNS]).columns
    candidates = {index: columns[index] for index in id_candidates(table) if index in columns}
    key, match = best_id_column(table, candidates, lookup)
    if not match.count:
        raise no_match(columns[key].values, table.names[key], network)
    size = len(network.names)
    others = [index for index in columns if index != key and not is_measured(table.sample(index))]
    alias, source = table.headed("alias"), table.headed("source")
    if alias in others and source in others:  # STRING's table, with one alias a row
        official = columns[source].where(_SYMBOL_SOURCE.search)[match.rows]
        symbols = _commonest(Match(match.rows[official], match.vertices[official]), columns[alias], size)
        return _named(network, match, columns[key], [(columns[alias], False)], symbols, [""] * size)
    prose = [index for index in others if table.says(index, _DESCRIPTION_WORDS)]
    prose += [index for index in others if _is_prose(table.sample(index))]
    descriptions = _first_cells(match, columns[prose[0]], size) if prose else [""] * size
    titles = {squeezed(table.title(index)): index for index in reversed([key, *others]) if index not in prose}
    symbol = next((titles[title] for title in SYMBOL_TITLES if title in titles), None)
    naming = {
        index: (columns[index], table.says(index, _LIST_WORDS))
        for index in (key, *others)
        if index in (key, symbol) or (index not in prose and _holds_names(table, index, columns[index]))
    }
    symbols = [""] * size if symbol is None else _commonest(match, columns[symbol], size)
    named = _named(network, match, columns[key], list(naming.values()), symbols, descriptions)
    rest = (index for index in columns if index not in naming and index not in prose[:1])
    return replace(named, attributes={table.names[i]: _first_cells(match, columns[i], size) for i in rest})


def _named(
    network: Network,
    match: Match,
    keys: TextColumn,
    naming: Sequence[tuple[TextColumn, bool]],
    symbols: Sequence[str],
    descriptions: Sequence[str],
) -> AnnotationTable:
    """`naming` has the columns of other names, each with whether its cells are lists."""
    aliases: list[dict[str, None]] = [{} for _ in network.names]
    elsewhere: set[str] = set()  # what the rows about other things are called
    is_other = ~keys.where(set(keys.take(match.rows).values).__contains__) & keys.where(bool)
    for column, listed in naming:
        for vertex, text in _cells(match, column):
            aliases[vertex].update(dict.fromkeys(_split(text, listed)))
        elsewhere.update(name for text in column.take(is_other).values for name in _split(text, listed))
    ambiguous: set[str] = set()
    kept = []
    for name, symbol, found in zip(network.names, symbols, aliases, strict=True):
        shared = (found.keys() & elsewhere) - {name, symbol}
        ambiguous |= shared
        kept.append(tuple(alias for alias in found if alias != name and alias not in shared))
    return AnnotationTable(descriptions, kept, symbols, tuple(sorted(ambiguous)), match.tally)


def _cells(match: Match, column: TextColumn) -> list[tuple[int, str]]:
    return list(zip(match.vertices.tolist(), column.take(match.rows).texts(), strict=True))


def _first_cells(match: Match, column: TextColumn, size: int) -> list[str]:
    found = [""] * size
    for vertex, text in _cells(match, column):
        found[vertex] = found[vertex] or text
    return found


def _split(text: str, listed: bool) -> list[str]:
    names = re.split(r"\s*[|,;]\s*", text) if listed else [text]
    return [name for name in names if name not in ("", "-", "NA")]


def _commonest(match: Match, column: TextColumn, size: int) -> list[str]:
    """Each vertex's most frequent cell, and on a tie the first in the alphabet."""
    counts = Counter(pair for pair in _cells(match, column) if not is_missing(pair[1]))
    found = [""] * size
    for vertex, text in sorted(counts, key=lambda pair: (-counts[pair], pair[1])):
        found[vertex] = found[vertex] or text
    return found


def _holds_names(table: InputTable, index: int, column: TextColumn) -> bool:
    cells = table.sample(index)
    if is_numbering(column.values):
        return False
    return len(set(cells)) > 0.8 * len(cells) and (
        not table.header or table.says(index, NAME_WORDS | _LIST_WORDS) or not all(map(str.isdigit, cells))
    )


def _is_prose(cells: Sequence[str]) -> bool:
    return 2 * sum(" " in cell and "|" not in cell for cell in cells) > len(cells)
