"""From the rows of an item file to a matrix with a row for each vertex and a column for each condition."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from explorer.phrases import counted, quoted, some
from explorer.readers.errors import ReadError
from explorer.readers.items import expression
from explorer.readers.items.columns import telling_columns
from explorer.readers.items.options import ItemOptions
from explorer.readers.items.rows import ItemRows
from explorer.readers.limits import MAX_CELLS, check_limit
from explorer.readers.messages import Message, setting
from explorer.readers.names import UNNAMED
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import amount, is_missing
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.notation import Notation, notation_of
from miners.arrays import Array

_SCALED = {"centre": "centred", "log-centre": "logged and centred"}


@dataclass
class Measurements:
    """`used` are the file's columns that count, and `default_columns` the conditions that they give.

    `steps` says what was done to the numbers, and `proposed` has the options that the file calls for.
    """

    matrix: Array
    columns: tuple[str, ...]
    default_columns: tuple[str, ...]
    used: Sequence[str]
    warnings: list[str] = field(default_factory=list)
    steps: list[str] = field(default_factory=list)
    proposed: dict[str, float | str] = field(default_factory=dict)


def measure(found: ItemRows, columns: dict[str, TextColumn], size: int, options: ItemOptions) -> Measurements:
    """Several numbers for one vertex and condition are averaged."""
    rows, cells = found.match.rows, found.match.vertices
    used = list(columns)
    if found.format == "long":
        (title, conditions), (value, measured) = columns.items()
        names = tuple(expression.condition_name(title, name) or UNNAMED for name in conditions.values)
        columns, span, default = {value: measured}, len(names), names
        cells = cells * span + conditions.codes[rows]
    else:
        used = telling_columns(columns) if options.columns is None else used
        names, span, default = tuple(columns), 1, tuple(name for name in columns if name in used)
    check_limit(size * len(names), MAX_CELLS, "cells, counting a row for each vertex")
    result = Measurements(np.full((size * span, len(columns)), np.nan), names, default, used)
    counting = [title for title in columns if title in used]
    p_values = _adjusted_p_values(found, counting)
    limit = options.max_padj if options.max_padj is not None and options.max_padj < 1 else None
    notation = _notation(found, columns, options.decimal_mark)
    result.warnings += notation.warnings
    unread: list[str] = []
    changed, significant, any_number = np.zeros(size, dtype=bool), np.zeros(size, dtype=bool), False
    for index, (title, whole) in enumerate(columns.items()):
        column = whole.take(rows)
        values = column.numbers(notation.reader(amount), plain=notation.decimal_mark != "comma")
        known = ~np.isnan(values)
        any_number |= bool(known.any())
        unread += [cell for cell in column.take(~known).values if not is_missing(cell)]
        if title in p_values:
            passing = p_values[title] <= (expression.USUAL_PADJ if limit is None else limit)
            changed[found.match.vertices[np.abs(values) >= 1]] = True
            significant[found.match.vertices[(np.abs(values) >= 1) & passing]] = True
            if limit is not None:
                known &= passing
        counts = np.bincount(cells[known], minlength=len(result.matrix))
        sums = np.bincount(cells[known], values[known], minlength=len(result.matrix))
        np.divide(sums, counts, out=result.matrix[:, index], where=counts > 0)
    if not any_number:
        raise ReadError(f"The columns {some(columns)} hold no numbers for the vertices that it names.")
    if unread:
        result.warnings.append(f"Cells that are not numbers count as unknown: {some(dict.fromkeys(unread))}.")
    if repeated := len(np.unique(np.flatnonzero(np.bincount(cells) > 1) // span)):
        several = Message("{count} {vertex}" if repeated == 1 else "{count:,} {vertices}", count=repeated)
        result.warnings.append("Values were averaged for " + several + " with several rows.")
    result.matrix = result.matrix.reshape(size, len(names))
    if p_values:
        _note_significance(result, options.max_padj, int(changed.sum()), int(significant.sum()))
        if limit is not None and (bare := [title for title in counting if title not in p_values]):
            result.warnings.append(
                f"No adjusted p-values go with {some(bare)}, so the limit is not applied there."
            )
    elif limit is not None:
        raise ReadError(f"It has no adjusted p-values for {some(counting)}. Leave out " + _padj() + ".")
    _scale(result, counting, options.scale)
    return result


def _notation(found: ItemRows, columns: dict[str, TextColumn], decimal_mark: str | None) -> Notation:
    if decimal_mark:
        return Notation(decimal_mark)
    cells = (cell for column in list(columns.values())[:50] for cell in column.values[:5000])
    notation = notation_of(cells, delimiter=found.table.guessed.get("delimiter"))
    # The remedy that they name is the network's option, and here it is the items'.
    theirs, ours = setting(ReadOptions, "decimal_mark"), setting(ItemOptions, "decimal_mark")
    warnings = (
        Message.from_parts(part.replace(theirs, ours) for part in each.parts)
        if isinstance(each, Message)
        else each
        for each in notation.warnings
    )
    return Notation(notation.decimal_mark, tuple(warnings))


def _adjusted_p_values(found: ItemRows, titles: Sequence[str]) -> dict[str, Array]:
    """For each of these columns that has them, by matched row."""
    table, values = found.table, {}
    paired = expression.adjusted_for(titles, table.names)
    indices = {title: table.names.index(title) for title in paired.values()}
    for title, index in indices.items():
        numbers = table.load([index]).columns[index].numbers()
        if not ((numbers < 0) | (numbers > 1)).any() and (numbers >= 0).any():
            values[title] = numbers[found.match.rows]
    return {title: values[adjusted] for title, adjusted in paired.items() if adjusted in values}


def _note_significance(result: Measurements, limit: float | None, changed: int, significant: int) -> None:
    result.proposed["max_padj"] = expression.USUAL_PADJ
    if limit is None and significant < changed:
        hint = Message(
            "Its adjusted p-values are not used. Of the {changed:,} {vertices} with a change of 1 or more, "
            "{significant:,} are significant. To keep only those, set {how}.",
            changed=changed,
            significant=significant,
            how=_padj(str(expression.USUAL_PADJ)),
        )
        result.warnings.append(hint)
    elif limit is not None and limit < 1:
        if changed and not significant:
            result.warnings.append(
                "No large change is significant. To keep them all, set " + _padj("1") + "."
            )
        result.steps.append(
            f"only changes with an adjusted p-value of at most {limit:g} count, which leaves {significant:,} "
            f"of the {changed:,} that change by 1 or more"
        )


def _scale(result: Measurements, titles: Sequence[str], scale: str | None) -> None:
    chosen = [index for index, name in enumerate(result.columns) if name in result.default_columns]
    proposed = expression.proposed_scale(result.matrix[:, chosen], titles)
    if proposed and len(chosen) > 1:
        result.proposed["scale"] = proposed
    if scale in _SCALED:
        if len(chosen) < 2:
            raise ReadError(f"Centring needs several conditions, and it has only {quoted(titles[0])}.")
        result.matrix[:, chosen] = expression.rescaled(result.matrix[:, chosen], scale)
        result.steps.append(
            f"each row was {_SCALED[scale]} on its mean over {counted(len(chosen), 'column')}"
        )
    elif proposed and scale is None:
        kind = "raw intensities or counts" if proposed == "log-centre" else "expression levels"
        advice = "To compare each with its own mean, set " + setting(ItemOptions, "scale", proposed) + "."
        warning = Message(
            'The numbers look like {kind}, not log ratios, so a high {vertex} is "up" everywhere. {advice}',
            kind=kind,
            advice=advice
            if len(chosen) > 1
            else "One column cannot be centred, so choose the threshold to suit.",
        )
        result.warnings.append(warning)


def _padj(value: str = "") -> Message:
    return setting(ItemOptions, "max_padj", value)
