"""Apply the options to a parsed file: filter its rows, name its vertices and report on both."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from explorer.phrases import counted, quoted
from explorer.readers.edges.layers import layers_of
from explorer.readers.edges.naming import by_name, cells_beside
from explorer.readers.edges.rows import Roles, Rows, load_rows, roles_of
from explorer.readers.edges.scores import FAILING, natural_kind, passing, range_warning, thresholds_of
from explorer.readers.errors import ReadError
from explorer.readers.formats.parsed import Parsed, Vertex, Vertices
from explorer.readers.messages import Message, setting
from explorer.readers.names import UNNAMED
from explorer.readers.network import Dropped, Report
from explorer.readers.options import NO_COLUMN, THRESHOLDS, ReadOptions, ScoreKind
from explorer.readers.tables.column import TextColumn
from miners.arrays import Array


@dataclass(frozen=True, eq=False)
class Edges:
    """The rows of one file or sheet that have both ends, by vertex name. The filters leave those `kept`.

    `vertices` and `column_vertices` go by name too. The report lacks its sentence.
    """

    parsed: Parsed
    first: TextColumn
    second: TextColumn
    layers: TextColumn | None
    types: TextColumn | None
    scores: Array | None
    kept: Array
    lines: Array | None
    vertices: Vertices
    column_vertices: Vertices | None
    report: Report

    def of_kept(self, values: Array) -> Array:
        """A copy of millions of rows takes time, so none is made if all are kept."""
        return values if self.kept.all() else values[self.kept]


def select_edges(parsed: Parsed, options: ReadOptions) -> Edges:
    table, roles = parsed.table, roles_of(parsed, options)
    warnings, dropped = [*table.warnings, *parsed.warnings], list(table.dropped)
    rows = load_rows(parsed, roles, options, warnings, dropped)
    types = None if roles.type is None else rows.columns[roles.type].map(lambda cell: cell or UNNAMED)
    kept = np.ones(len(rows.columns[roles.ends[0]]), dtype=bool)
    for reason, unwanted in _filters(rows, types, options):
        lost = Dropped.among(reason, unwanted & kept, rows.lines)
        dropped += in_cells(lost) if parsed.format == "matrix" else lost
        kept &= ~unwanted
    score_name = "" if roles.score is None else table.names[roles.score]
    score_kind, score_range = _judge_scores(rows.scores, kept, score_name, options, warnings)
    if parsed.dense and not thresholds_of(options) and score_range and score_range[0] < score_range[1]:
        text = "Nearly every cell is non-zero, and so {an_edge}. Keep the strong with {option}."
        warnings.append(Message(text, option=setting(options, THRESHOLDS[score_kind])))
    layers, time_bins = None, None
    if roles.layer is not None:
        is_time = "layer" not in table.names[roles.layer].casefold()
        layers, time_bins = layers_of(rows.columns[roles.layer], parsed.layer_labels, options, is_time)
        if layers is None and len(kept):
            warnings.append(f"{quoted(table.names[roles.layer])} has too many values to give layers.")
    parsed, (first, second), vertices, column_vertices = _named(parsed, roles, rows, options, warnings)

    def name_of(index: int | None, used: object) -> str:
        return NO_COLUMN if index is None or used is None else table.names[index]

    resolved = replace(
        options,
        **table.guessed,
        format=parsed.format,
        layer_column=name_of(roles.layer, layers),
        time_bins=time_bins,
        score_column=name_of(roles.score, rows.scores),
        type_column=name_of(roles.type, types),
        decimal_mark=options.decimal_mark or rows.decimal_mark,
        **_end_options(parsed, roles),
    )
    report = Report(
        "",
        resolved,
        tuple(warnings),
        tuple(dropped),
        tuple(table.names),
        table.preview,
        types=() if types is None else tuple(types.values),
        score_range=score_range,
        score_kind=score_kind,
        readings=tuple(parsed.readings),
    )
    return Edges(
        parsed, first, second, layers, types, rows.scores, kept, rows.lines, vertices, column_vertices, report
    )


def in_cells(dropped: list[Dropped]) -> list[Dropped]:
    """What is left out of a matrix is counted in cells, not rows."""
    return [replace(each, unit="cell") for each in dropped]


def _end_options(parsed: Parsed, roles: Roles) -> dict[str, Any]:
    fields = ("first_column", "second_column", "first_names", "second_names")
    if not parsed.free_ends:
        return dict.fromkeys(fields) | dict(parsed.resolved)
    indexes = zip(fields, (*roles.ends, *roles.names), strict=True)
    return {field: None if index is None else parsed.table.names[index] for field, index in indexes}


def _filters(rows: Rows, types: TextColumn | None, options: ReadOptions) -> Iterator[tuple[str, Array]]:
    """Each reason to leave rows out, with those rows."""
    if rows.denied is not None:
        yield "marked as negative", rows.denied
    for kind, threshold in thresholds_of(options).items():
        option = setting(options, THRESHOLDS[kind])
        if rows.scores is None:
            text = "There are no scores to compare with {option}. Choose them with {score_column}."
            raise ReadError(Message(text, option=option))
        if math.isnan(threshold):
            raise ReadError(option + " must be a number.")
        yield "without a score", np.isnan(rows.scores)
        yield f"scoring {FAILING[kind].format(threshold)}", ~passing(rows.scores, kind, threshold)
    if options.types is not None:
        if types is None:
            raise ReadError(
                Message("There are no interaction types to filter. Choose them with {type_column}.")
            )
        wanted = {name.casefold() for name in options.types}
        yield "of other types", ~types.where(lambda name: name.casefold() in wanted)


def _judge_scores(
    scores: Array | None, kept: Array, header: str, options: ReadOptions, warnings: list[str]
) -> tuple[ScoreKind, tuple[float, float] | None]:
    """Which way the scores run, and their range. Warns of thresholds that do not fit them."""
    finite = np.zeros(0) if scores is None else scores
    finite = finite if np.isfinite(finite).all() else finite[np.isfinite(finite)]
    if scores is None or not len(finite):
        return "above", None
    natural, thresholds = natural_kind(header, finite), thresholds_of(options)
    kind = natural if natural in thresholds else next(iter(thresholds), natural)
    if kind != "below" and (zeros := int(np.count_nonzero(kept & (scores == 0)))):
        text = "A score of 0 still counts as {an_edge} ({rows}). Use {option} to drop it."
        if unscored := int(np.count_nonzero(kept & np.isnan(scores))):
            text += f" But any threshold also drops the {counted(unscored, 'row')} without a score."
        warnings.append(Message(text, rows=counted(zeros, "row"), option=setting(options, THRESHOLDS[kind])))
    if kind == "absolute" and not thresholds and _are_signs(finite):
        text = "A sign of -1 ({rows}) counts as 1 does. To keep one kind, use {min_score} or {max_score}."
        warnings.append(Message(text, rows=counted(int(np.count_nonzero(kept & (scores < 0))), "row")))
    for given, threshold in thresholds.items():
        warnings += range_warning(given, threshold, finite)
    if kind == "above" and natural == "below":
        text = "In {name} the smallest scores seem to be the best. To keep those, use {max_score}."
        warnings.append(Message(text, name=quoted(header)))
    if (
        kind == "above"
        and natural == "absolute"
        and (least := thresholds[kind]) > 0
        and finite.min() <= -least
    ):
        text = "Scores of {bound:g} and below were left out ({rows}). To keep them too, use {min_abs_score}."
        warnings.append(Message(text, bound=-least, rows=counted(int((finite <= -least).sum()), "row")))
    return kind, (float(finite.min()), float(finite.max()))


def _are_signs(scores: Array) -> bool:
    return (scores.min(), scores.max()) == (-1, 1) and bool(np.isin(scores, (-1, 0, 1)).all())


def _named(
    parsed: Parsed, roles: Roles, rows: Rows, options: ReadOptions, warnings: list[str]
) -> tuple[Parsed, list[TextColumn], Vertices, Vertices | None]:
    """The ends by name, and the vertices of each side. Ids that the ends never share settle the sides."""
    ends = [rows.columns[end] for end in roles.ends]
    labels = [_labels(rows, *beside) for beside in zip(roles.ends, roles.names, roles.ids, strict=True)]
    if roles.names != (None, None) and parsed.two_sided is None:
        parsed = replace(parsed, two_sided=set(ends[0].values).isdisjoint(ends[1].values) or None)
    two_sided = parsed.two_sided if options.two_sided is None else options.two_sided
    own_ids = parsed.own_ids or any(labels)
    if parsed.column_vertices is None and not (two_sided and any(labels)):
        every = {**parsed.labels, **labels[1], **labels[0]}
        ends, vertices = by_name(ends, parsed.vertices, every, warnings, own_ids)
        return parsed, ends, vertices, None
    (first,), vertices = by_name(ends[:1], parsed.vertices, labels[0], warnings, own_ids)
    (second,), others = by_name(ends[1:], parsed.column_vertices or {}, labels[1], warnings, own_ids)
    return parsed, [first, second], vertices, others


def _labels(rows: Rows, end: int, name: int | None, other_id: int | None) -> dict[str, Vertex]:
    if name is not None:
        return {
            key: Vertex(label) for key, label in cells_beside(rows.columns[end], rows.columns[name]).items()
        }
    if other_id is not None:
        return {
            key: Vertex(id=own)
            for key, own in cells_beside(rows.columns[end], rows.columns[other_id]).items()
        }
    return {}
