"""Decide whether a table is a matrix or a list of edges, which columns it uses, and what else it could be."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from explorer.readers.guess.entities import header_merit
from explorer.readers.guess.matrices import MatrixLayout, is_plain_matrix, layout_of
from explorer.readers.guess.pairs import Pair, rank_pairs
from explorer.readers.tables.profile import Profile, profile_columns
from explorer.readers.tables.table import InputTable
from explorer.readers.tables.vocabulary import AMOUNTS, IDS, PLACES

_OFFERED, _CLOSE = 2.0, 1.0  # How many points a pair may be behind the best.
_MANY_COLUMNS = 8


@dataclass(frozen=True, eq=False)
class TablePlan:
    """The ways to read a table, the likeliest first; none if it holds no network.

    `close` says that the second is nearly as likely as the first.
    """

    table: InputTable
    profiles: Sequence[Profile]
    choices: Sequence[Pair | MatrixLayout]
    close: bool = False


def plan_table(table: InputTable, kind: str | None) -> TablePlan:
    """`kind` is "matrix" or "table" if that much is settled."""
    profiles = profile_columns(table)
    layout = layout_of(table, profiles) if kind == "matrix" or (kind is None and len(profiles) > 2) else None
    if layout and (kind == "matrix" or (not layout.described and is_plain_matrix(table, layout, profiles))):
        coded = (
            [] if kind or layout.regular else [pair for pair in rank_pairs(profiles)[:1] if _is_coded(pair)]
        )
        return TablePlan(table, profiles, [*coded, layout], close=bool(coded))
    if layout and layout.described and layout.regular:
        inside = set(layout.cells[:80])
        rivals = rank_pairs(
            [each for each in profiles if each.index not in inside and not each.says(PLACES | AMOUNTS)]
        )
        if not rivals or _matrix_wins(layout, rivals[0]):
            offered = [
                pair
                for pair in rivals[:1]
                if pair.is_many_to_many and pair.relation.rows > len(profiles[0].column) / 2
            ]
            return TablePlan(table, profiles, [layout, *offered], close=bool(offered))
    pairs = rank_pairs(profiles)
    if not pairs:
        return TablePlan(table, profiles, [])
    best = pairs[0]
    choices: list[Pair | MatrixLayout] = [pair for pair in pairs[:3] if pair.merit >= best.merit - _OFFERED]
    close = len(choices) > 1 and pairs[1].merit >= best.merit - _CLOSE
    if layout and _may_be_matrix(layout, best, profiles):
        return TablePlan(table, profiles, [*choices[:2], layout], close=True)
    return TablePlan(table, profiles, choices, close)


def _is_coded(pair: Pair) -> bool:
    """Whether two columns of whole numbers recur as ids do. Counts would start near 0."""
    columns = pair.first.column, pair.second.column
    recur = all(each.content == "integers" and each.uniqueness < 0.6 for each in columns)
    return (
        recur
        and pair.is_many_to_many
        and pair.variety > 0.9
        and all(np.nanmin(each.numbers) > 20 for each in columns)
    )


def _matrix_wins(layout: MatrixLayout, rival: Pair) -> bool:
    """Whether the columns beside a block of cells describe its rows, and are not the ends of edges."""
    if rival.paired or (rival.shares_members and rival.is_many_to_many):
        return False
    if len(layout.cells) < _MANY_COLUMNS:
        return layout.labelled and not rival.is_many_to_many and not rival.shares_members
    named_things = all(header_merit(end.column) > 0 for end in (rival.first, rival.second))
    return layout.labelled or not (rival.is_many_to_many and (named_things or rival.variety > 0.9))


def _may_be_matrix(layout: MatrixLayout, best: Pair, profiles: Sequence[Profile]) -> bool:
    if best.paired or best.shares_members or layout.label is None or len(layout.cells) < 3:
        return False
    if layout.labelled and not best.is_many_to_many:
        return 2 * sum(
            each.index in layout.cells[:80] and each.says(AMOUNTS | IDS) for each in profiles
        ) < len(layout.cells)
    return layout.regular and len(layout.cells) >= _MANY_COLUMNS
