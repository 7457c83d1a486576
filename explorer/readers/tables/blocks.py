"""A run of adjacent columns, a block of rows at a time, without a Python string for each cell."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from explorer.readers.tables import body
from explorer.readers.tables.cells import is_number
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.grid import CellGrid
from miners.arrays import Array


class IrregularError(Exception):
    """The text has a line that only the general reader can make sense of."""


@dataclass(frozen=True, eq=False)
class Block:
    """Each row's line and its other cells; and the run's `texts` row by row, in a list or in pyarrow."""

    lines: list[int]
    rows: list[Any]
    texts: Any

    def column(self) -> TextColumn:
        if isinstance(self.texts, list):
            return TextColumn.of(self.texts).cleaned()
        encoded = self.texts.dictionary_encode()
        return TextColumn(encoded.dictionary.to_pylist(), np.from_dlpack(encoded.indices)).cleaned()

    def plain_numbers(self) -> Array | None:
        """None unless every cell is a number as a program writes it."""
        with suppress(ValueError):  # pyarrow's complaint is one too.
            if not isinstance(self.texts, list):
                return np.from_dlpack(self.texts.cast("float64"))
            if "_" not in "".join(self.texts):
                return np.fromiter(map(float, self.texts), dtype=np.float64, count=len(self.texts))
        return None


def large_blocks(
    grid: CellGrid, first_line: int, width: int, title: str | None, run: range, height: int
) -> Iterator[Block]:
    """Raises IrregularError, at once if the text is small. `title` is the header's first cell."""
    if grid.text is None or len(grid.text.data) <= body.ARROW_BYTES:
        raise IrregularError
    mark, after = grid.delimiter, width - run.stop
    lines: list[int] = []
    rows: list[dict[int, str]] = []
    runs: list[str] = []
    for line, text in enumerate(grid.text.lines(), 1):
        if line < first_line or text == "\n":
            continue
        text = text.rstrip("\n")
        if text.count(mark) != width - 1 or (
            mark == " " and ("  " in text or "\t" in text or text[-1] == " ")
        ):
            raise IrregularError
        *before, rest = text.split(mark, run.start)
        rest, *behind = rest.rsplit(mark, after)
        first = before[0] if before else rest[:1000].partition(mark)[0]
        if grid.quoting and '"' in rest:
            raise IrregularError
        if grid.quoting:
            before, behind, first = (
                list(map(_unquoted, before)),
                list(map(_unquoted, behind)),
                _unquoted(first),
            )
        if first == title or (first[:1] in body.IDLE_STARTS and not is_number(first)):
            raise IrregularError
        lines.append(line)
        rows.append(dict(enumerate(before)) | dict(enumerate(behind, run.stop)))
        runs.append(rest)
        if len(lines) == height:
            yield Block(lines, rows, _split(runs, mark))
            lines, rows, runs = [], [], []
    if lines:
        yield Block(lines, rows, _split(runs, mark))


def _unquoted(cell: str) -> str:
    inside = cell[1:-1] if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell
    if '"' in inside:
        raise IrregularError
    return inside


def _split(runs: list[str], mark: str) -> Any:
    import pyarrow as pa
    from pyarrow import compute

    # From buffers, since `pa.array` would import pandas.
    data = mark.join(runs).encode()
    bounds = pa.py_buffer(np.array([0, len(data)], dtype=np.int32))
    return compute.split_pattern(pa.StringArray.from_buffers(1, bounds, pa.py_buffer(data)), mark).flatten()
