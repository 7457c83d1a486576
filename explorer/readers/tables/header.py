"""Where a table starts, and whether its first row names the columns."""

from __future__ import annotations

import re
from collections.abc import Sequence

from explorer.readers.tables.cells import (
    commonest,
    is_amount,
    is_measured,
    is_missing,
    is_mostly_numeric,
    is_number,
    is_numeric,
    is_whole,
    words,
)
from explorer.readers.tables.grid import Row, column_of
from explorer.readers.tables.vocabulary import THINGS, header_words, pairing

_HEADER_WORDS = THINGS.union(
    """source from to src dst nodes genes proteins species id ids identifier name symbol label accession
    weight score value type interaction relation edge layer time timestamp condition tissue items terms
    category annotation description row column subject object
    """.split()  # noqa: SIM905
)


_CAPTION = re.compile(r"(Supplementa(ry|l) \w+|Table|Figure|Dataset) S?\d")

_Filled = Sequence[tuple[str, list[str]]]  # Each cell of a row that holds anything, with the cells under it.


def has_header_words(cells: Sequence[str]) -> list[bool]:
    """For each cell, whether it is made mostly of words that head columns."""
    found = [[word for word in words(cell) if len(word) > 1 and not word.isdigit()] for cell in cells]
    return [2 * sum(word in _HEADER_WORDS for word in each) > len(each) for each in found]


def first_row(rows: Sequence[Row], spaced: bool) -> int:
    """The index of the first row that is no title. The rows hold no comments."""
    for index, row in enumerate(rows[:30]):
        if not _is_title(row, rows[index + 1 :], spaced):
            return index
    return 0


def _is_title(row: Row, below: Sequence[Row], spaced: bool) -> bool:
    if row.filled < 2:
        return True
    if not below:
        return False
    captioned = spaced and not row.literal and _CAPTION.match(" ".join(row.cells))
    if captioned and not _recurs(row.cells[:1], below):
        return True
    counts = stated_counts(row)
    if counts and len(below) > 3 and not any(is_number(cell) for each in below for cell in each.cells):
        return True
    width, share = commonest(len(each.cells) for each in below)
    if _has_better_header_below(row, below, width):
        return True
    if share < 0.8 or len(row.cells) == width or _recurs(row.cells, below[:200]) > 1:
        return False
    if len(row.cells) > width:  # Between spaces, each word of a title is a cell.
        if counts:
            return len(below[0].cells) == width
        return spaced and 2 * sum(has_header_words(row.cells[:20])) < len(row.cells)
    gap = below[0].line > row.line + 1
    return 2 * len(row.cells) < width or (
        gap and len(below) > 2 and is_header(below[0].cells, below[1:]) is True
    )


def _has_better_header_below(row: Row, below: Sequence[Row], width: int) -> bool:
    named = sum(has_header_words(row.cells[:20]))
    for index, other in enumerate(below[:5]):
        apart = other.line - row.line > index + 1 and other.filled > 1
        better = sum(has_header_words(other.cells[:20])) > named
        fits = len(other.cells) >= width and (
            apart or other.filled != row.filled or (not named and all(has_header_words(other.cells)))
        )
        if better and fits and is_header(other.cells, below[index + 1 :]) and not _recurs(row.cells, below):
            return True
    return False


def stated_counts(row: Row) -> list[int]:
    """The numbers of vertices, perhaps for each side, and of edges; if a row could be giving them."""
    numbers = " ".join(row.cells).split()
    return list(map(int, numbers)) if len(numbers) in (2, 3) and all(map(is_whole, numbers)) else []


def _recurs(cells: Sequence[str], below: Sequence[Row]) -> int:
    seen = {cell for row in below for cell in row.cells}
    return sum(cell in seen for cell in cells if cell and not is_number(cell))


def commented_header(rows: Sequence[Row], data: Sequence[Row], delimiter: str) -> Row | None:
    """The last comment over the data, if it has a cell for each column: `#node1 node2`."""
    comments = [row for row in rows if row.line < data[0].line and row.cells[0].startswith("#")]
    if not comments:
        return None
    last, spaced = comments[-1], delimiter == " "
    cells = [last.cells[0].lstrip("# "), *last.cells[1:]]
    if spaced and not cells[0]:
        del cells[0]
    width = commonest(row.width for row in data)[0]
    if len(cells) < 2 or width not in (len(cells), last.width - 1 if spaced else last.width):
        return None
    # A sentence may have the right number of words, or of commas, by chance.
    may_be_prose = spaced or (delimiter not in ("\t", "") and last.cells[0][1:2] in ("", " ") and cells[0])
    return None if may_be_prose and sum(has_header_words(cells)) < 2 else Row(last.line, cells, last.width)


def aligned(cells: list[str], below: Sequence[Row]) -> list[str]:
    """R writes no header over its row names; put an empty one there."""
    width, share = commonest(len(row.cells) for row in below)
    labels = column_of(below, 0)
    if len(cells) != width - 1 or share < 0.9 or len(set(labels)) < len(labels) or not cells[0]:
        return cells
    numbered = all(map(is_whole, labels))
    return ["", *cells] if numbered or is_numeric(c for row in below[:20] for c in row.cells[1:]) else cells


def is_header(cells: Sequence[str], below: Sequence[Row]) -> bool | None:
    """None if nothing tells."""
    columns = [column_of(below[:300], index) for index in range(min(len(cells), 20))]
    filled = [(cell, column) for cell, column in zip(cells, columns, strict=False) if cell]
    seen = {cell for row in below for cell in row.cells}
    if (
        _is_text_over_numbers(cells, filled, seen)
        or _heads_a_matrix(cells, columns)
        or _is_automatic(cells, filled, seen)
        or _is_worded(cells, filled, seen, below)
    ):
        return True
    numbers = [is_number(cell) for cell, _ in filled]
    if all(numbers) or any(cell in seen for cell, _ in filled if not is_number(cell)):
        return False
    if len(filled) > 2 and all(is_whole(cell) and is_measured(column) for cell, column in filled[1:]):
        return True  # Times or doses over their measurements.
    if any(numbers) or not below:
        unlike_numbers = any(is_numeric(column) and not is_amount(cell) for cell, column in filled)
        return None if unlike_numbers else False
    if len(filled) > 2 and pairing(header_words(filled[0][0]), header_words(filled[1][0])):
        filled = filled[:2]
    unlike = all(_shape(cell) not in set(map(_shape, column)) for cell, column in filled)
    wordy = not any(map(str.isdigit, "".join(cells))) or len({_stem(cell) for cell, _ in filled}) == 1
    return True if unlike and wordy and len(below) > 2 else None


def _is_text_over_numbers(cells: Sequence[str], filled: _Filled, seen: set[str]) -> bool:
    return not any(map(is_number, cells[:2_000])) and any(
        not is_missing(cell) and cell not in seen and is_mostly_numeric(column, 0.9)
        for cell, column in filled
    )


def _heads_a_matrix(cells: Sequence[str], columns: Sequence[list[str]]) -> bool:
    """A matrix's header may repeat the names of its rows, count its columns, or have an empty corner."""
    if len(cells) > 3 and not is_number(cells[0]) and cells[1:] == list(map(str, range(1, len(cells)))):
        return True
    values = [cell for column in columns[1:] for cell in column]
    if len(cells) < 3 or not all(map(is_amount, values)):
        return False
    return (any(values) and not any(map(is_amount, cells[1:2_000]))) or (not cells[0] and all(cells[1:]))


def _is_automatic(cells: Sequence[str], filled: _Filled, seen: set[str]) -> bool:
    """Whether these are the headers that R or pandas makes up, and no vertex is named in that way."""
    titles = list(cells[not cells[0] :])
    made_up = any(
        titles == [f"{prefix}{first + index}" for index in range(len(titles))]
        for prefix, first in (("V", 1), ("X", 1), ("", 0))
    )
    if not made_up or any(cell in seen for cell in cells if not is_number(cell)):
        return False
    texts = [column for _, column in filled if not is_numeric(column)]
    return len(texts) > 1 and _stem(cells[-1]) not in {
        _stem(cell) for column in texts for cell in column if cell
    }


def _is_worded(cells: Sequence[str], filled: _Filled, seen: set[str], below: Sequence[Row]) -> bool:
    """Whether words such as `gene` head the columns. In `gene1 gene2` over `gene3 gene4`, they are names."""
    repeated = any(list(cells) == row.cells for row in below)  # As when two files are joined.
    others = (cell for _, column in filled for cell in column if cell not in cells or not repeated)
    stems = {_stem(cell) for cell in others if cell != _stem(cell) or len(below) < 3}
    titles = [cell for cell, _ in filled]
    named = [
        worded and (_stem(title) not in stems or title == _stem(title))
        for title, worded in zip(titles, has_header_words(titles), strict=True)
    ]
    recurring = [title in seen for title in titles if not is_number(title)]
    return any(named) and (repeated or not any(recurring) or (all(named) and not all(recurring)))


def _stem(cell: str) -> str:
    return re.sub(r"[\W_]*(\d+|(?<=[a-z_ ])[A-Z]|(?<=[_ ])[a-z])$", "", cell)


def _shape(cell: str) -> tuple[bool, ...]:
    return cell.isupper(), cell.islower(), any(map(str.isdigit, cell)), " " in cell
