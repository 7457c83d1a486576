"""Find a matrix in a table: one column of names, and many of one kind."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations, groupby, pairwise
from typing import Literal

import numpy as np

from explorer.readers.tables import vocabulary as words
from explorer.readers.tables.cells import amount, is_amount, is_measured, is_missing, is_numeric, is_whole
from explorer.readers.tables.header import has_header_words
from explorer.readers.tables.profile import Profile
from explorer.readers.tables.table import InputTable

_WIDE = 2_000  # With more columns than this, only the first and the last are looked at.
_TAG = re.compile(r"\S*[^\W\d]\S*\d(\s*[;\t]\s*\S+)*|\d+_\d+")
_ABSENT = frozenset({"absent", "absence", "neg", "negative", "wt", "not detected"})
_DESCRIBING = words.AMOUNTS | words.IDS | words.TIMES | words.DETAILS | words.PLACES


@dataclass(frozen=True)
class MatrixLayout:
    """The column that names the rows, if any; the `cells`; and what they hold.

    `names` is a column of names to show for the rows' ids. `described` says that other columns of text
    stand beside the matrix, so that the table may be one of edges after all. `labelled` says that no two
    rows have the same name, and `regular` that the cells are clearly of one kind.
    """

    label: int | None
    cells: Sequence[int]
    content: Literal["amounts", "marks", "tags"] = "amounts"
    names: int | None = None
    described: bool = False
    labelled: bool = True
    regular: bool = True


def is_present(cell: str) -> bool:
    """Whether a text mark says that there is an edge."""
    return amount(cell) != 0 and not is_missing(cell) and cell.casefold() not in _ABSENT


def layout_of(table: InputTable, profiles: Sequence[Profile]) -> MatrixLayout:
    """How the table would be read as a matrix, whether or not it looks like one."""
    numbers = _of_amounts(table, profiles)
    marks = _of_marks(table, profiles)
    return marks if marks and (len(marks.cells) > len(numbers.cells) or not numbers.regular) else numbers


def _of_amounts(table: InputTable, profiles: Sequence[Profile]) -> MatrixLayout:
    later = table.indexes[len(profiles) :]
    unseen = later[-20:] if len(later) > _WIDE else later
    texts = [each.index for each in profiles if not each.holds_amounts]
    texts += [index for index in unseen if (seen := table.sample(index)) and not any(map(is_amount, seen))]
    label = _label(table, profiles, texts)
    by_index = {each.index: each for each in profiles}
    # A column with some numbers among its text stays, so that reading points out the first slip.
    described = any(index != label for index in texts)
    left_out = {label} | {
        index for index in texts if described and (table.header or index < 5 or index == table.indexes[-1])
    }
    cells = _without_descriptions(
        [index for index in table.indexes if index not in left_out], texts, by_index
    )
    own = by_index.get(-1 if label is None else label)
    return MatrixLayout(
        label,
        cells,
        names=_names(own, profiles),
        described=described,
        labelled=own is None or own.uniqueness >= 0.9,
        regular=len(cells) > 2
        and _of_one_kind([by_index[index] for index in cells[:80] if index in by_index]),
    )


def _label(table: InputTable, profiles: Sequence[Profile], texts: Sequence[int]) -> int | None:
    """The column that names the rows: the best with text, or else a first column of distinct numbers."""
    named = [each for each in profiles if each.index in texts and each.content != "moments"]
    best, first = _best_label(named) if named else None, profiles[0]
    numbered = bool(table.header) and first.uniqueness == 1 and first.index not in texts
    if not texts:
        counted_off = len(first.values) > 2 and all(map(is_whole, first.values))
        fits = not first.title or has_header_words([first.title])[0] or counted_off
        return first.index if numbered and fits else None
    beside = best is not None and best.index < 5 and best.uniqueness >= 0.9
    if numbered and first.content == "integers" and not beside and (not first.title or first.says(words.IDS)):
        return first.index  # The text describes the rows, as a lineage does.
    return texts[0] if best is None else best.index


def _best_label(profiles: Sequence[Profile]) -> Profile:
    """The first that tells the rows apart, or else the one that comes nearest."""
    return max(profiles, key=lambda each: min(each.uniqueness * each.filled, 0.9))


def _names(label: Profile | None, profiles: Sequence[Profile]) -> int | None:
    if label is None or label.says(words.NAMES) or not (label.says(words.IDS) or label.digit_share > 0.4):
        return None
    for each in profiles:
        if each.says(words.NAMES) and each.content == "names" and each.uniqueness * each.filled >= 0.7:
            return each.index
    return None


def _without_descriptions(cells: list[int], texts: Sequence[int], by_index: dict[int, Profile]) -> list[int]:
    """Without the numbers that describe the rows, such as their positions or lengths, at either side."""

    def describes(index: int) -> bool:
        each = by_index.get(index)
        if each is None or set(each.values) <= {"0", "1"} or not each.says(_DESCRIBING):
            return False
        if len(each.values) == 1 and each.filled == 1 and len(each.column) > 4:
            return True
        alike = sum(
            not set(each.words).isdisjoint(other.words) for other in by_index.values() if other.index in inner
        )
        return 2 * alike <= len(inner) and all(
            word in _DESCRIBING | words.THINGS | {"of"} for word in each.words
        )

    last_text = max(
        (
            index
            for index in texts
            if sum(cell > index for cell in cells[:80]) > 2 * sum(cell < index for cell in cells[:80]) + 2
        ),
        default=-1,
    )
    cells = [index for index in cells if index > last_text]
    inner = set(cells[:80]).intersection(by_index)
    start, end = 0, len(cells)
    while start < end and describes(cells[start]):
        start += 1
    while start < end and describes(cells[end - 1]):
        end -= 1
    return cells[start:end] if end - start > 2 else cells


def _of_one_kind(profiles: Sequence[Profile]) -> bool:
    """Whether columns of numbers are all sparse, all of one scale, or all rise and fall together."""
    if len(profiles) < 3 or _has_named_ends(profiles):
        return False
    if len(profiles) < 6 and len({word for each in profiles for word in each.words} & _DESCRIBING) > 1:
        return False  # Headers such as id and count mean a table, not a matrix.
    values = [np.nan_to_num(each.column.numbers(amount), posinf=0, neginf=0) for each in profiles]
    if not any(column.any() for column in values):
        return False
    if sum(np.mean(column == 0) >= 0.15 for column in values) >= 0.66 * len(values):
        return True
    if all(each.content == "measures" for each in profiles):
        scales = np.log10([np.median(np.abs(column[column != 0])) for column in values if column.any()])
        signed = {bool((column < 0).any()) for column in values}
        if len(signed) == 1 and np.mean(np.abs(scales - np.median(scales)) < 0.5) >= 0.85:
            return True
    elif len(values) > 4:
        scales = np.log10([np.abs(column).mean() for column in values if column.any()])
        if np.ptp(scales) < 0.3 and len({each.content for each in profiles}) == 1:
            return True
    sizes = [np.log1p(np.abs(column)) for column in values]
    if len(sizes[0]) < 5 or not all(column.std() for column in sizes):
        return False
    together = [np.corrcoef(one, other)[0, 1] for one, other in pairwise(sizes)]
    return bool(np.quantile(together, 0.2 if len(together) > 4 else 0) > 0.5)


def _has_named_ends(profiles: Sequence[Profile]) -> bool:
    """Whether two headers are like source and target. Samples are numbered 1 and 2, or A and B, as well."""
    return any(
        words.pairing(one.words, other.words)
        and all(len(word) > 1 for word in set(one.words) ^ set(other.words))
        for one, other in combinations(profiles[:8], 2)
    )


def _of_marks(table: InputTable, profiles: Sequence[Profile]) -> MatrixLayout | None:
    """Cells of text: a few marks that all columns share, or a tag of the column's own in each cell."""
    if not table.header:
        return None
    tags = _longest_run(profiles[1:], lambda each: each.uniqueness > 0.9 and each.share(_TAG) >= 0.9)
    marks = _longest_run(profiles[1:], lambda each: len(each.values) <= 30 and each.content == "names")
    while len(marks) > 2 and not _shares_marks(marks[0], marks):
        del marks[0]
    while len(marks) > 2 and not _shares_marks(marks[-1], marks):
        del marks[-1]
    run = tags if len(tags) > len(marks) else marks
    if len(run) < 3 or all(each.holds_amounts for each in run) or _has_named_ends(run):
        return None
    present = np.array([each.column.where(is_present) for each in run])
    distinct = len({value for each in run for value in each.values})
    if run is tags:
        fits = distinct > 0.95 * sum(len(each.values) for each in run)
    else:
        fits = distinct <= min(60, present.sum() / 3)
    gaps = bool((present[1:] & ~present[:-1]).any())  # Lists have empty cells only at the end.
    before = [each for each in profiles if each.index < run[0].index and each.values]
    if not fits or not before or not (gaps or (run is marks and present.all() and len(run) > 7)):
        return None
    label = _best_label(before)
    cells = [each.index for each in run] + (table.indexes[len(profiles) :] if run[-1] is profiles[-1] else [])
    content: Literal["tags", "marks"] = "tags" if run is tags else "marks"
    described = len(table.indexes) > len(cells) + 1
    return MatrixLayout(
        label.index, cells, content, _names(label, before), described, label.uniqueness >= 0.9
    )


def _longest_run(profiles: Sequence[Profile], fits: Callable[[Profile], bool]) -> list[Profile]:
    runs = groupby(profiles, lambda each: not each.values or fits(each))
    return max(
        (list(run) for fitting, run in runs if fitting),
        key=lambda run: sum(bool(each.values) for each in run),
        default=[],
    )


def _shares_marks(profile: Profile, run: Sequence[Profile]) -> bool:
    elsewhere = {value for other in run if other is not profile for value in other.values}
    return 2 * len(elsewhere.intersection(profile.values)) >= len(profile.values)


def is_plain_matrix(table: InputTable, layout: MatrixLayout, profiles: Sequence[Profile]) -> bool:
    """For a table that is all cells but for its labels: whether it is a matrix, or edges between numbers."""
    inside = set(layout.cells[:80])
    columns = [each for each in profiles if each.index in inside]
    if len(table.indexes) < 3 or len(columns) < 2 or not layout.labelled:
        return False
    if layout.content != "amounts":
        return True
    if not any(each.values for each in columns) or not all(each.holds_amounts for each in columns):
        return False
    if (
        len({bool(np.isfinite(each.numbers).any()) for each in columns if each.values}) > 1
        and len(columns) < 5
    ):
        return False  # Beside numbers, x and y are names.
    values = [column[np.abs(column) > 0] for column in (each.column.numbers(amount) for each in columns)]
    labels = [] if layout.label is None else table.sample(layout.label)
    if all((column == 1).all() for column in values) or (labels and set(labels) <= set(table.header)):
        return True
    if layout.regular and (not is_numeric(labels) if labels else False):
        return True
    titles = [each.title for each in columns]
    paired = any(words.pairing(one.words, other.words) for one, other in combinations(columns, 2))
    if table.header and (paired or 2 * sum(has_header_words(titles)) >= len(titles)):
        series = len({re.sub(r"\d+|(?<=[ _])\w$", "", title) for title in titles}) == 1
        return len(columns) > 2 and (series or (layout.regular and len(columns) > 5))
    sparse = [len(column) <= 0.8 * len(columns[0].column) for column in values]
    if layout.label is None:
        measured = all(is_measured(each.examples) for each in columns[:2])
        return (
            _is_symmetric(table) or (measured and len(columns) > 3) or (sum(sparse) > 2 and any(sparse[:2]))
        )
    cornered = bool(table.header) and not table.title(layout.label) and not is_numeric(labels)
    return (
        cornered
        or (len(columns) > 4 and (layout.regular or not _may_be_coded(columns, labels)))
        or (sum(sparse) > 1 and sparse[0])
        or _holds_no_ends(columns, labels)
    )


def _may_be_coded(columns: Sequence[Profile], labels: Sequence[str]) -> bool:
    """Whether these may be numbered records, whose columns hold the codes of various things."""
    return labels[:3] in (["0", "1", "2"], ["1", "2", "3"]) and all(
        each.content == "integers" for each in columns
    )


def _holds_no_ends(columns: Sequence[Profile], labels: Sequence[str]) -> bool:
    """Whether the numbers beside a column of names are all amounts, for all that cells and headers tell."""
    if (
        len(columns) < 3
        or is_numeric(labels)
        or any(not each.title or each.says(_DESCRIBING | words.THINGS) for each in columns)
    ):
        return False
    integers = [each.key_set for each in columns if each.content == "integers"]
    return not any(
        2 * len(one & other) >= min(len(one), len(other)) for one, other in combinations(integers, 2)
    )


def _is_symmetric(table: InputTable) -> bool:
    rows = [row.cells for row in table.head]
    return all(len(row) == len(rows) for row in rows) and rows == list(map(list, zip(*rows, strict=True)))
