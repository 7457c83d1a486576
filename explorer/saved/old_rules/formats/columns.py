"""Guess which columns of an edge table are the ends, the score, the type and the layer."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from explorer.saved.old_rules.formats.parsed import Parsed
from explorer.saved.old_rules.limits import Unreadable
from explorer.saved.old_rules.tables.cells import (
    is_measured,
    is_mostly_numeric,
    is_numeric,
    is_whole,
    number,
    squeezed,
    words,
)
from explorer.saved.old_rules.tables.table import Table

_PAIRS = {
    tuple(pair.split("/"))
    for pair in """1/2 a/b i/j u/v x/y source/target from/to src/dst src/dest src/tgt src/trg
    source/destination bait/prey tf/target regulator/target head/tail subject/object query/array
    query/target first/second left/right start/end parent/child ligand/receptor""".split()  # noqa: SIM905
}
_SCORE_WORDS = frozenset(
    """score weight weights confidence correlation cor corr probability strength value count counts rating
    freq frequency similarity distance pvalue pval fdr""".split()  # noqa: SIM905
)
# Columns with these words may pair up as A and B, but only describe the ends.
_DETAIL_WORDS = _SCORE_WORDS.union(
    ("taxid", "taxon", "organism", "type", "role", "class", "chr", "degree", "status")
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
_ROW_ID = re.compile(
    r"(edge|interaction|row|record|pair|link)?(id|no|nr|num|number|index|key)?|suid|unnamed0"
)


def header_ends(table: Table) -> tuple[int, int] | None:
    """Two headers that differ only as source and target do, or as 1 and 2; names are preferred to numbers."""
    split = {place: words(header) for place, header in enumerate(table.header[:_MOST_COLUMNS])}
    for place, header in enumerate(table.header[:_MOST_COLUMNS]):
        if joined := re.fullmatch(r"(gene|protein|node|interactor|symbol|id|name)([ab])", header.casefold()):
            split[place] = list(joined.groups())
    pairs = []
    for first, second in combinations(split, 2):
        if len(split[first]) != len(split[second]) or not _DETAIL_WORDS.isdisjoint(split[first]):
            continue
        differences = [pair for pair in zip(split[first], split[second], strict=True) if pair[0] != pair[1]]
        if len(differences) != 1:
            continue
        overlap = table.shared(first, second)
        if not overlap and (is_measured(table.sample(first)) or is_measured(table.sample(second))):
            continue
        if differences[0] in _PAIRS:
            pairs.append((first, second))
        elif differences[0][::-1] in _PAIRS and (overlap or len(table.header) == 2):
            pairs.append((second, first))
    named = [pair for pair in pairs if not is_numeric(table.sample(pair[0]))]
    varied = [pair for pair in named if _variety(table, pair) >= 0.9 * _variety(table, pairs[0])]
    return next(iter(varied or pairs), None)


def cell_ends(table: Table) -> tuple[int, int]:
    """The ends, judged by the cells."""
    places = [place for place in table.places[:_MOST_COLUMNS] if table.sample(place)]
    if len(places) < 2:
        raise Unreadable
    if table.shared(*places[:2]) and all(is_measured(table.sample(place)) for place in places[:2]):
        return places[0], places[1]  # Identifiers such as 0704.0001.
    names = [place for place in places if not _is_score(table, place)]
    if len(names) > 2 and _is_row_id(table, names):
        del names[0]
    plain = [p for p in names if squeezed(table.title(p)) not in _TYPE_HEADERS + _LAYER_HEADERS]
    names = plain if len(plain) > 1 else names
    if len(names) < 2:
        raise Unreadable
    if len(names) > 2:
        names = _one_for_each_thing(table, names)
    first, second = names[:2]
    texts = [place for place in names if not is_numeric(table.sample(place))]
    if len(names) == 2 or table.shared(first, second):
        return first, second
    for pair in combinations(texts[:4], 2):
        if table.shared(*pair) and _variety(table, pair) >= _variety(table, (first, second)) / 2:
            return pair
    if len(texts) > 1 and not {first, second}.isdisjoint(texts):
        return texts[0], texts[1]
    return first, second


def _one_for_each_thing(table: Table, places: list[int]) -> list[int]:
    """Where an id and a name stand for the same things, only one of them is a candidate for an end."""
    kept: list[int] = []
    for place in places:
        # Only rows that repeat a pair tell two names for one thing from edges that have no common end.
        recurring = 2 < len(set(table.sample(place))) < len(table.sample(place))
        twins = [each for each in kept if recurring and table.renames(each, place)]
        if not twins or table.shared(twins[0], place):
            kept.append(place)
        elif table.says(place, {"name", "symbol"}):
            kept[kept.index(twins[0])] = place
    return kept if len(kept) > 1 else places


def may_start_with_layer(table: Table) -> bool:
    """Whether the second and third columns are more like the two ends of edges than the first two are."""
    rows = [row.cells[:3] for row in table.head if len(row.cells) > 2]
    if not rows or any(second == third for _, second, third in rows):  # Ends differ; a score need not.
        return False
    firsts, seconds, thirds = map(set, zip(*rows, strict=True))
    early, late = (len(a & b) / len(a | b) for a, b in ((firsts, seconds), (seconds, thirds)))
    if late > early or (late > early / 4 and any(first == second for first, second, _ in rows)):
        return True
    if not all(map(is_whole, firsts | seconds | thirds)):
        return False
    first, second, third = (max(map(int, cells)) for cells in (firsts, seconds, thirds))
    return first < 0.6 * second < 0.8 * third < 1.2 * second  # Only the last two reach equally far.


def with_details(parsed: Parsed) -> Parsed:
    """With a guess at the layer, type and score"""
    layer = _layer_column(parsed.table, parsed.ends)
    kind = _type_column(parsed.table, (*parsed.ends, layer))
    score = _score_column(parsed.table, (*parsed.ends, layer, kind))
    return replace(parsed, layer=layer, type=kind, score=score)


def _score_column(table: Table, taken: Sequence[int | None]) -> int | None:
    places = [
        p for p in table.places[:_MOST_COLUMNS] if p not in taken and is_mostly_numeric(table.sample(p))
    ]
    named = [place for place in places if table.says(place, _SCORE_WORDS)]
    combined = [place for place in named if table.says(place, {"combined"})]
    measured = [place for place in places if is_measured(table.sample(place))]
    unnamed = [place for place in places if not table.header and place - 1 in taken]
    return next(iter(combined + named + measured + unnamed), None)


def _type_column(table: Table, taken: Sequence[int | None]) -> int | None:
    named = _named(table, (*_TYPE_HEADERS, "label"), taken)
    unnamed = [] if table.header else [p for p in table.places[:3] if p not in taken]
    for place in named + unnamed:
        cells = table.sample(place)
        few = len(set(cells)) <= max(len(cells) // 2, 10 if squeezed(table.title(place)) != "label" else 1)
        if cells and few and not is_numeric(cells) and not cells[0].startswith("{"):
            return place
    return None


def _layer_column(table: Table, taken: Sequence[int | None]) -> int | None:
    unnamed = [] if table.header else [place for place in table.places[:4] if place not in taken]
    unix_times = [p for p in unnamed if all(re.fullmatch(r"[0-9]{9,10}", cell) for cell in table.sample(p))]
    return next(iter(_named(table, _LAYER_HEADERS, taken) + unix_times), None)


def named_layer(table: Table) -> bool:
    return bool(_named(table, _LAYER_HEADERS, ()))


def _named(table: Table, headers: Sequence[str], taken: Sequence[int | None]) -> list[int]:
    places = {squeezed(header): place for place, header in enumerate(table.header) if place not in taken}
    return [places[header] for header in headers if header in places]


def _variety(table: Table, pair: tuple[int, int]) -> int:
    return len({*table.sample(pair[0]), *table.sample(pair[1])})


def _is_score(table: Table, place: int) -> bool:
    cells = table.sample(place)
    return is_measured(cells) or (table.says(place, _SCORE_WORDS) and is_mostly_numeric(cells))


def _is_row_id(table: Table, places: Sequence[int]) -> bool:
    """Whether the first of these columns numbers the rows, so that the next two are the ends."""
    cells = table.sample(places[0])
    if len(set(cells)) < len(cells):
        return False
    header = squeezed(table.title(places[0]))
    if table.header and _ROW_ID.fullmatch(header):
        return header != "id" or not table.shared(*places[:2]) or table.shared(*places[1:3]) > 0
    counters = [number(re.sub(r"^\D+", "", cell)) for cell in cells]
    counts_up = len(cells) > 2 and all(value == counters[0] + row for row, value in enumerate(counters))
    if not counts_up or counters[0] > 1:
        return False
    followed_by_names = not any(is_numeric(table.sample(place)) for place in places[1:3])
    return table.shared(*places[1:3]) > table.shared(*places[:2]) or (
        followed_by_names and is_whole(cells[0])
    )
