"""Guess which columns of an edge table are the score, the type and the layer."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from explorer.readers.edges.scores import small_is_good
from explorer.readers.formats.parsed import Parsed
from explorer.readers.messages import Message
from explorer.readers.tables.cells import (
    is_measured,
    is_missing,
    is_mostly_numeric,
    is_numeric,
    is_whole,
    squeezed,
)
from explorer.readers.tables.table import InputTable
from explorer.readers.tables.vocabulary import DETAILS, PLACES, SCORES, THINGS, TIMES, header_words, pairing

ONE_COLUMN = Message(
    "It has only one column, and a network needs two: one for each end of {an_edge}. "
    "If it has more, set {delimiter}."
)
_MOST_COLUMNS = 60  # Guesses look no further to the right.
_TYPE_HEADERS = (
    *("interaction", "interactiontype", "edgetype", "type", "relation", "relationship", "relationtype"),
    *("predicate", "kind", "evidence", "mode", "sharedinteraction"),
)
_LAYER_HEADERS = (
    *("layer", "layers", "layerid", "layername", "condition", "tissue", "stage", "slice", "snapshot"),
    *("timepoint", "time", "timestamp", "t", "datetime", "date", "day", "year"),
)
_DESCRIBING = SCORES | DETAILS
_HANDFUL = 12


def has_paired_headers(table: InputTable) -> bool:
    """Whether two headers go together as those of the two ends do."""
    titles = [
        each
        for title in table.header[:_MOST_COLUMNS]
        if not _DESCRIBING.intersection(each := header_words(title))
    ]
    return any(pairing(first, second) for first, second in combinations(titles, 2))


def may_start_with_layer(table: InputTable) -> bool:
    """Whether the second and third columns are more like the two ends of edges than the first two are."""
    rows = [row.cells[:3] for row in table.head if len(row.cells) > 2]
    if not rows or any(second == third for _, second, third in rows):  # Two ends are never equal.
        return False
    firsts, seconds, thirds = map(set, zip(*rows, strict=True))
    early, late = (len(a & b) / len(a | b) for a, b in ((firsts, seconds), (seconds, thirds)))
    if late > early or (late > early / 4 and any(first == second for first, second, _ in rows)):
        return True
    if not all(map(is_whole, firsts | seconds | thirds)):
        return False
    first, second, third = (max(map(int, cells)) for cells in (firsts, seconds, thirds))
    return first < 0.6 * second < 0.8 * third < 1.2 * second  # Only the last two have similar maxima.


def with_details(parsed: Parsed) -> Parsed:
    """With a guess at the layer, type and score."""
    table, ends = parsed.table, (*parsed.ends, *parsed.names.values(), *parsed.ids.values())
    layer = _layer_column(table, ends)
    if layer is not None and not parsed.certain and len(table.indexes) > 8 and _is_incidental(table, layer):
        layer = None
    kind = _type_column(table, (*ends, layer))
    score = _score_column(table, (*ends, layer, kind))
    return replace(parsed, layer=layer, type=kind, score=score)


def _is_incidental(table: InputTable, index: int) -> bool:
    """Among many columns, a date tells when a record was made, and is no plan of an experiment."""
    several = sum(table.says(other, TIMES) for other in table.indexes[:_MOST_COLUMNS]) > 1
    return table.says(index, TIMES) and (several or not is_numeric(table.sample(index)))


def _score_column(table: InputTable, taken: Sequence[int | None]) -> int | None:
    indexes = [
        p for p in table.indexes[:_MOST_COLUMNS] if p not in taken and is_mostly_numeric(table.sample(p))
    ]
    named = [index for index in indexes if table.says(index, SCORES)]
    if any(small_is_good(table.title(index)) for index in named):
        named.sort(key=lambda index: _describes_an_end(table.title(index)))
    combined = [index for index in named if table.says(index, {"combined"})]
    measured = [
        index
        for index in indexes
        if is_measured(table.sample(index)) and not table.says(index, DETAILS | PLACES)
    ]
    unnamed = [index for index in indexes if not table.header and index - 1 in taken]
    # After an interaction type, long numbers are references.
    unnamed = [p for p in unnamed if p - 1 != taken[-1] or min(map(len, table.sample(p))) < 6]
    return next(iter(combined + named + measured + unnamed), None)


def _describes_an_end(title: str) -> bool:
    """As the distance to a gene or the frequency of an allele do, beside the p-value of the edge."""
    said = set(header_words(title))
    return bool(said & {"distance", "frequency"} and said & (THINGS | DETAILS))


def _type_column(table: InputTable, taken: Sequence[int | None]) -> int | None:
    named = _named(table, (*_TYPE_HEADERS, "label"), taken)
    unnamed = [] if table.header else [p for p in table.indexes[:3] if p not in taken]
    for index in named + unnamed:
        cells = table.sample(index)
        few = len(set(cells)) <= max(len(cells) // 2, 10 if squeezed(table.title(index)) != "label" else 1)
        if cells and few and not is_numeric(cells) and not cells[0].startswith("{"):
            return index
    for index in table.indexes[:_MOST_COLUMNS]:  # Whatever its header, a handful of values is a type.
        cells = [] if index in taken else table.sample(index)
        handful = 1 < len(set(cells)) <= min(_HANDFUL, len(cells) // 4) and 2 * len(cells) > len(table.head)
        if handful and all((cell[0].isalpha() and len(cell) < 40) or is_missing(cell) for cell in cells):
            return index
    return None


def _layer_column(table: InputTable, taken: Sequence[int | None]) -> int | None:
    unnamed = [] if table.header else [index for index in table.indexes[:4] if index not in taken]
    unix_times = [p for p in unnamed if all(re.fullmatch(r"[0-9]{9,10}", cell) for cell in table.sample(p))]
    return next(iter(_named(table, _LAYER_HEADERS, taken) + unix_times), None)


def named_layer(table: InputTable) -> bool:
    return bool(_named(table, _LAYER_HEADERS, ()))


def _named(table: InputTable, headers: Sequence[str], taken: Sequence[int | None]) -> list[int]:
    indexes = {
        squeezed(header): index for index, header in enumerate(table.header[:200]) if index not in taken
    }
    return [indexes[header] for header in headers if header in indexes]
