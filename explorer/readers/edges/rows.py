"""Load the columns that a network needs, and keep the rows that have both ends."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from explorer.phrases import quoted
from explorer.readers.edges.naming import identified
from explorer.readers.edges.scores import small_is_good
from explorer.readers.errors import ReadError, check_declared
from explorer.readers.formats.parsed import Parsed
from explorer.readers.messages import Message
from explorer.readers.network import Dropped
from explorer.readers.options import NO_COLUMN, ReadOptions
from explorer.readers.tables.cell_lists import split_lists
from explorer.readers.tables.cells import find_column, is_mostly_numeric, is_numeric, number
from explorer.readers.tables.column import TextColumn, whole_ids
from explorer.readers.tables.notation import Notation, notation_of
from miners.arrays import Array

Beside = tuple[int | None, int | None]


class Roles(NamedTuple):
    """The index of each column that is used. `names` and `ids` stand beside the `ends`."""

    ends: tuple[int, int]
    names: Beside
    ids: Beside
    split: tuple[int, ...]
    score: int | None
    type: int | None
    layer: int | None


@dataclass(frozen=True, eq=False)
class Rows:
    """Columns by their index, and for each row its score, its line, and whether it denies its edge."""

    columns: dict[int, TextColumn]
    scores: Array | None
    lines: Array | None
    denied: Array | None
    decimal_mark: str | None

    def take(self, rows: Array) -> Rows:
        arrays = (None if each is None else each[rows] for each in (self.scores, self.lines, self.denied))
        scores, lines, denied = arrays
        columns = {index: column.take(rows) for index, column in self.columns.items()}
        return replace(self, columns=columns, scores=scores, lines=lines, denied=denied)


def roles_of(parsed: Parsed, options: ReadOptions) -> Roles:
    """The reader's guesses, overruled by the options."""
    ends = _ends(parsed, options)
    kind = _index(parsed, options.type_column, parsed.type, ends)
    layer = None
    if options.layers_from in (None, "column"):
        usual = kind if parsed.layer is None and options.layers_from else parsed.layer
        layer = _index(parsed, options.layer_column, usual, ends)
        if layer is None and options.layer_column != NO_COLUMN and (options.layers_from or options.time_bins):
            raise ReadError(Message("No column was recognised as the layer. Choose one with {layer_column}."))
    split = tuple(find_column(parsed.table.names, name) for name in options.split or ())
    if others := set(split).difference(ends):
        name = quoted(parsed.table.names[others.pop()])
        raise ReadError(Message("{split} is for the ends of {edges}, and {name} is neither.", name=name))
    first, second = (
        None if end in split or not parsed.free_ends else _index(parsed, wanted, parsed.names.get(end), ends)
        for end, wanted in zip(ends, (options.first_names, options.second_names), strict=True)
    )
    first_id, second_id = (None if end in split else parsed.ids.get(end) for end in ends)
    score = _index(parsed, options.score_column, _usual_score(parsed, options), ends)
    return Roles(ends, (first, second), (first_id, second_id), split, score, kind, layer)


def _usual_score(parsed: Parsed, options: ReadOptions) -> int | None:
    """A maximum is meant for p-values or the like, if the table has them."""
    table = parsed.table
    if options.max_score is None or options.min_score is not None:
        return parsed.score
    indexes = [index for index in (parsed.score, *table.indexes[:80]) if index is not None]
    fitting = (
        index
        for index in indexes
        if small_is_good(table.title(index)) and is_mostly_numeric(table.sample(index))
    )
    return max(fitting, key=lambda index: len(table.sample(index)), default=parsed.score)


def _ends(parsed: Parsed, options: ReadOptions) -> tuple[int, int]:
    if not parsed.free_ends:
        return parsed.ends
    first, second = (
        None if wanted is None else find_column(parsed.table.names, wanted)
        for wanted in (options.first_column, options.second_column)
    )
    if first is None:
        first = parsed.ends[1] if parsed.ends[0] == second else parsed.ends[0]
    if second is None:
        second = parsed.ends[0] if parsed.ends[1] == first else parsed.ends[1]
    if first == second:
        raise ReadError(f"Both ends are the column {quoted(parsed.table.names[first])}. Choose two columns.")
    return first, second


def _index(parsed: Parsed, wanted: str | None, usual: int | None, ends: tuple[int, int]) -> int | None:
    if wanted is None:
        return None if usual in ends else usual
    return None if wanted == NO_COLUMN else find_column(parsed.table.names, wanted)


def load_rows(
    parsed: Parsed, roles: Roles, options: ReadOptions, warnings: list[str], dropped: list[Dropped]
) -> Rows:
    texts = [
        index
        for index in (*roles.ends, *roles.names, *roles.ids, roles.type, roles.layer)
        if index is not None
    ]
    wanted = texts if roles.score is None else [*texts, roles.score]
    as_numbers = roles.score not in texts and _is_plain(parsed, roles.score, options)
    body = parsed.table.load(wanted, roles.score if as_numbers else None)
    columns = {
        index: column.map(parsed.cleaners[index]) if index in parsed.cleaners else column
        for index, column in body.columns.items()
    }
    try:
        check_declared(parsed.declared_rows, len(columns[roles.ends[0]]), "edges")
    except ReadError as error:
        raise ReadError(error.message + Message(" To read it as it is, set {format:table}.")) from None
    scores, notation = body.numbers, Notation(parsed.decimal_mark)
    if roles.score in columns:
        column = columns[roles.score] if roles.score in texts else columns.pop(roles.score)
        notation = _notation(parsed, column.values, roles, options)
        scores = column.numbers(notation.reader(number), plain=notation.decimal_mark != "comma")
    if scores is not None and not np.isfinite(scores).any():
        scores = None
    for end, name, other_id in zip(roles.ends, roles.names, roles.ids, strict=True):
        if parsed.free_ends and not options.literal:
            columns |= {index: whole_ids(columns[index]) for index in (end, other_id) if index is not None}
        if name is not None:
            columns[end] = identified(columns[end], columns[name])
    rows = Rows(columns, scores, body.lines, parsed.denied, notation.decimal_mark)
    whole = columns[roles.ends[0]].where(bool) & columns[roles.ends[1]].where(bool)
    warnings += [*body.warnings, *notation.warnings]
    lost = Dropped.among("with an empty end", ~whole, body.lines)
    dropped += [replace(each, unit="cell") for each in lost] if parsed.format == "matrix" else lost
    rows = rows if whole.all() else rows.take(whole)
    for end in dict.fromkeys(roles.split):
        members, origins = split_lists(rows.columns[end])
        rows = rows.take(origins)
        rows.columns[end] = members
    return rows


def _is_plain(parsed: Parsed, score: int | None, options: ReadOptions) -> bool:
    """Whether the scores can be parsed as they are loaded, which is right unless points mark thousands."""
    if score is None or score in parsed.cleaners:
        return False
    if parsed.format in ("matrix", "mtx"):  # These have been read already.
        return True
    delimiter = parsed.table.guessed.get("delimiter")
    mark = options.decimal_mark or notation_of(parsed.table.sample(score)).decimal_mark
    return mark != "comma" and delimiter != "semicolon"


def _notation(parsed: Parsed, cells: list[str], roles: Roles, options: ReadOptions) -> Notation:
    if options.decimal_mark:
        return Notation(options.decimal_mark)
    table = parsed.table
    samples = (table.sample(index) for index in table.indexes[:60] if index not in roles.ends)
    others = (cell for sample in samples if is_numeric(sample) for cell in sample)
    return notation_of(cells, others, table.guessed.get("delimiter"))
