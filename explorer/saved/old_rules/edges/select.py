"""Apply the options to a parsed file: choose its columns, filter its rows and name its vertices."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from explorer.saved.old_rules.edges.layers import layers_of
from explorer.saved.old_rules.formats.parsed import Parsed, Vertex, Vertices
from explorer.saved.old_rules.limits import Unreadable, check_declared
from explorer.saved.old_rules.options import NO_COLUMN, ReadOptions
from explorer.saved.old_rules.plain import UNNAMED, Array, numbered_apart
from explorer.saved.old_rules.tables.cells import find_column
from explorer.saved.old_rules.tables.column import Column


@dataclass(frozen=True, eq=False)
class Edges:
    """The rows of one file or sheet that have both ends, by vertex name. The filters leave those `kept`.

    `vertices` and `column_vertices` go by name too. `options` has every guess filled in.
    """

    parsed: Parsed
    first: Column
    second: Column
    layers: Column | None
    kept: Array
    vertices: Vertices
    column_vertices: Vertices | None
    options: ReadOptions


class _Roles(NamedTuple):
    """The place of each column that is used."""

    first: int
    second: int
    score: int | None
    type: int | None
    layer: int | None


class _Rows(NamedTuple):
    """The rows that have both ends, which `whole` marks among all of the file's."""

    columns: dict[int, Column]
    scores: Array | None
    whole: Array


def select_edges(parsed: Parsed, options: ReadOptions) -> Edges:
    table, roles = parsed.table, _roles(parsed, options)
    rows = _load(parsed, roles)
    types = None if roles.type is None else rows.columns[roles.type].map(lambda cell: cell or UNNAMED)
    kept = np.ones(len(rows.columns[roles.first]), dtype=bool)
    for unwanted in _filters(parsed, rows, types, options):
        kept &= ~unwanted
    layers, time_bins = None, None
    if roles.layer is not None:
        is_time = "layer" not in table.names[roles.layer].casefold()
        layers, time_bins = layers_of(rows.columns[roles.layer], parsed.layer_labels, options, is_time)
    first, second = rows.columns[roles.first], rows.columns[roles.second]
    if parsed.column_vertices is None:
        (first, second), vertices = _by_name([first, second], parsed.vertices, parsed.labels)
        column_vertices = None
    else:
        (first,), vertices = _by_name([first], parsed.vertices, {})
        (second,), column_vertices = _by_name([second], parsed.column_vertices, {})

    def name_of(place: int | None, used: object) -> str:
        return NO_COLUMN if place is None or used is None else table.names[place]

    resolved = replace(
        options,
        **table.guessed,
        format=parsed.format,
        first_column=table.names[roles.first] if parsed.free_ends else None,
        second_column=table.names[roles.second] if parsed.free_ends else None,
        layer_column=name_of(roles.layer, layers),
        time_bins=time_bins,
        score_column=name_of(roles.score, rows.scores),
        type_column=name_of(roles.type, types),
    )
    return Edges(parsed, first, second, layers, kept, vertices, column_vertices, resolved)


def _roles(parsed: Parsed, options: ReadOptions) -> _Roles:
    ends = _ends(parsed, options)
    kind = _place(parsed, options.type_column, parsed.type, ends)
    layer = None
    if options.layers_from in (None, "column"):
        usual = kind if parsed.layer is None and options.layers_from else parsed.layer
        layer = _place(parsed, options.layer_column, usual, ends)
        if layer is None and options.layer_column != NO_COLUMN and (options.layers_from or options.time_bins):
            raise Unreadable
    return _Roles(*ends, _place(parsed, options.score_column, parsed.score, ends), kind, layer)


def _load(parsed: Parsed, roles: _Roles) -> _Rows:
    only_a_score = list(roles).count(roles.score) == 1 and roles.score not in parsed.cleaners
    body = parsed.table.load(
        [place for place in roles if place is not None], roles.score if only_a_score else None
    )
    columns = {
        place: column.map(parsed.cleaners[place]) if place in parsed.cleaners else column
        for place, column in body.columns.items()
    }
    check_declared(parsed.declared_rows, len(columns[roles.first]))
    scores = columns[roles.score].numbers() if roles.score in columns else body.numbers
    if scores is not None and not np.isfinite(scores).any():
        scores = None
    whole = columns[roles.first].where(bool) & columns[roles.second].where(bool)
    if whole.all():
        return _Rows(columns, scores, whole)
    return _Rows(
        {place: column.take(whole) for place, column in columns.items()},
        None if scores is None else scores[whole],
        whole,
    )


def _filters(parsed: Parsed, rows: _Rows, types: Column | None, options: ReadOptions) -> Iterator[Array]:
    """The rows that each filter leaves out."""
    if parsed.denied is not None:
        yield parsed.denied[rows.whole]
    if options.min_score is not None:
        if rows.scores is None:
            raise Unreadable
        if math.isnan(options.min_score):
            raise Unreadable
        yield np.isnan(rows.scores)
        yield rows.scores < options.min_score
    if options.types is not None:
        if types is None:
            raise Unreadable
        wanted = {name.casefold() for name in options.types}
        yield ~types.where(lambda name: name.casefold() in wanted)


def _ends(parsed: Parsed, options: ReadOptions) -> tuple[int, int]:
    if not parsed.free_ends:
        return parsed.ends
    first, second = (
        None if wanted is None else find_column(parsed.table.names, wanted)
        for wanted in (options.first_column, options.second_column)
    )
    if first is None:
        first = parsed.ends[parsed.ends[0] == second]
    if second is None:
        second = parsed.ends[parsed.ends[1] != first]
    if first == second:
        raise Unreadable
    return first, second


def _place(parsed: Parsed, wanted: str | None, usual: int | None, ends: tuple[int, int]) -> int | None:
    if wanted is None:
        return None if usual in ends else usual
    return None if wanted == NO_COLUMN else find_column(parsed.table.names, wanted)


def _by_name(ends: list[Column], declared: Vertices, labels: Vertices) -> tuple[list[Column], Vertices]:
    """Replace ids by labels. Where two vertices share a label, each keeps its id too."""
    if not labels and not any(vertex.label for vertex in declared.values()):
        return ends, declared
    unknown = Vertex()
    vertices = {
        key: labels.get(key, unknown) for column in ends for key in column.values if key not in declared
    }
    vertices = {**declared, **vertices}
    shown = {key: " ".join(vertex.label.split("\n")) or key for key, vertex in vertices.items()}
    uses = Counter(shown.values())
    names = numbered_apart(
        [label if uses[label] == 1 else f"{label} ({key})" for key, label in shown.items()]
    )
    name_of = dict(zip(vertices, names, strict=True))
    renamed = {
        name_of[key]: vertex._replace(aliases=(shown[key], *vertex.aliases, key))
        for key, vertex in vertices.items()
    }
    return [column.map(name_of.__getitem__) for column in ends], renamed
