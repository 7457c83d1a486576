"""Carry out a plan for a table: read its likeliest network, and offer the others."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from explorer.phrases import quoted, some
from explorer.readers.errors import ReadError
from explorer.readers.formats.columns import ONE_COLUMN, may_start_with_layer, with_details
from explorer.readers.formats.matrix import read_matrix
from explorer.readers.formats.parsed import Parsed
from explorer.readers.formats.readings import matrix_reading, table_reading
from explorer.readers.guess.ends import Ends, settle
from explorer.readers.guess.matrices import MatrixLayout
from explorer.readers.guess.pairs import Pair
from explorer.readers.guess.plan import TablePlan
from explorer.readers.messages import Message
from explorer.readers.network import Interpretation
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cell_lists import holds_lists
from explorer.readers.tables.cells import find_column, is_missing

_MOST_READINGS = 3


def read_planned(plan: TablePlan, options: ReadOptions) -> Parsed:
    best = next(iter(plan.choices), None)
    if isinstance(best, MatrixLayout):
        parsed = read_matrix(plan.table, best, options)
        return _with_readings(parsed, plan, [matrix_reading(parsed)] if plan.choices[1:] else [], options)
    given = [
        find_column(plan.table.names, name)
        for name in (options.first_column, options.second_column)
        if name is not None
    ]
    if len(given) == 2:
        ends = Ends((given[0], given[1]))
        if best and given == [(end.names or end.column).index for end in (best.first, best.second)]:
            ends = replace(ends, ids=settle(plan.table, best).ids)  # Ids change no vertex or name.
    elif best is None:
        raise ReadError(_why_no_ends(plan))
    else:
        ends = _beside(settle(plan.table, best), given)
    listed = tuple(end for end in ends.columns if _holds_lists(plan, end))
    parsed = Parsed(
        "table",
        plan.table,
        ends.columns,
        two_sided=ends.two_sided,
        names=ends.names,
        ids=ends.ids,
        free_ends=True,
        certain=best is not None and best.paired,
        warnings=[] if options.split else [_list_warning(plan.table.names[end]) for end in listed],
    )
    parsed = with_details(parsed)
    if given or best is None:
        return parsed
    parsed = replace(parsed, warnings=[*parsed.warnings, *_doubts(plan, best, ends, options)])
    variants = [(ends, listed)] if listed else []
    if placeholders := _placeholders(plan, ends):
        text = (
            "{names} was read as a name, but may stand for several things that lack one. "
            "To tell them apart by id, set {first_column} and {second_column}."
        )
        parsed = replace(parsed, warnings=[*parsed.warnings, Message(text, names=some(placeholders))])
        variants.append((settle(plan.table, best, by_ids=True), ()))
    if not variants and not plan.choices[1:]:
        return parsed
    readings = [table_reading(plan.table, *each) for each in ((ends, ()), *variants)]
    return _with_readings(parsed, plan, readings, options)


def _beside(ends: Ends, given: list[int]) -> Ends:
    """The guessed ends, where the user has given one column, which is taken as it is."""
    if not given:
        return ends
    (column,) = given
    others = {**ends.names, **ends.ids}
    first, second = (column if others.get(end) == column else end for end in ends.columns)
    return Ends((first, second))


def _with_readings(
    parsed: Parsed, plan: TablePlan, readings: list[Interpretation], options: ReadOptions
) -> Parsed:
    """`readings` has the one that was read, and its variants. The plan's runner-up always gets a place."""
    others = []
    for choice in plan.choices[1:]:
        with suppress(ReadError):
            if isinstance(choice, MatrixLayout):
                others.append(matrix_reading(read_matrix(plan.table, choice, ReadOptions())))
            else:
                others.append(table_reading(plan.table, settle(plan.table, choice)))
    others = [reading for reading in others if reading.edge_count]
    warnings = list(parsed.warnings)
    if others and plan.close:
        warnings.append(_close_call(others))
    readings = [*readings[: _MOST_READINGS - len(others[:1])], *others][:_MOST_READINGS]
    return replace(parsed, readings=readings if readings[1:] else [], warnings=warnings)


def _close_call(others: list[Interpretation]) -> str:
    if any(reading.options.format == "matrix" for reading in others):
        return Message(
            "It could also be a matrix. If many of its columns are {vertices}, set {format:matrix}."
        )
    return Message(
        "It could also be read as {first} by {second}. "
        "If the wrong columns were taken, set {first_column} and {second_column}.",
        first=quoted(others[0].sides[0]),
        second=quoted(others[0].sides[1]),
    )


def _holds_lists(plan: TablePlan, index: int) -> bool:
    values = next((each.values for each in plan.profiles if each.index == index), None)
    return holds_lists(set(plan.table.sample(index)) if values is None else values)


def _list_warning(name: str) -> str:
    text = "Some cells of {name} look like lists, but each was read as one name. To split them, use {split}."
    return Message(text, name=quoted(name))


def _placeholders(plan: TablePlan, ends: Ends) -> list[str]:
    """Marks such as `-` among names that have ids beside them."""
    loaded = plan.table.load(list(ends.ids)).columns if ends.ids else {}
    return [name for column in loaded.values() for name in column.values if name and is_missing(name)]


def _why_no_ends(plan: TablePlan) -> str:
    filled = [each for each in plan.profiles if any(each.column.values)]
    if len(filled) < 2:
        return ONE_COLUMN
    return Message(
        "A network needs two columns of names, but {names} seems to hold measurements. "
        "Choose the ends with {first_column} and {second_column}, or set {format:matrix}.",
        names=some(
            plan.table.names[each.index] for each in filled if each.content in ("measures", "integers")
        ),
    )


def _doubts(plan: TablePlan, best: Pair, ends: Ends, options: ReadOptions) -> Iterator[str]:
    """Other ways to read ends that are numbers."""
    if best.paired or (best.first.names and best.second.names):
        return
    numbered = {best.first.column.content, best.second.column.content} == {"integers"}
    if (
        numbered
        and plan.table.header
        and options.two_sided is None
        and best.relation.overlap + best.relation.equal
    ):
        if ends.two_sided:
            yield Message(
                "Both ends are numbers, and each was given its own numbering. "
                "If they number the same things, set {two_sided:off}."
            )
        else:
            yield Message("Both ends are numbers. If each column has its own numbering, set {two_sided}.")
    if ends.columns == (0, 1) and not options.format and may_start_with_layer(plan.table):
        yield Message(
            "The first two columns were taken as the ends of the {edges}. If the first is a time or a layer, "
            "set {format:contacts} or {format:multiplex}."
        )
