"""What reading items gives: lists of items, or a matrix that a threshold turns into them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from explorer.readers.errors import ReadError
from explorer.readers.items.options import ItemOptions
from explorer.readers.lookup import Tally
from explorer.readers.network import Dropped, Preview
from explorer.readers.tables.cells import find_column
from miners import Itemsets
from miners.arrays import Array

Direction = Literal["up", "down", "both"]


@dataclass(frozen=True)
class ItemReport:
    """How items were read; as `Report`. `matched` is the number of vertices that the file names.

    `names` says how the file's names matched. `proposed` has values for the fields of ItemOptions that its
    kind of data calls for, whether they are set or not.
    """

    sentence: str
    options: ItemOptions
    matched: int
    warnings: tuple[str, ...] = ()
    dropped: tuple[Dropped, ...] = ()
    columns: tuple[str, ...] = ()
    preview: Preview = ()
    sheets: tuple[str, ...] = ()
    names: Tally | None = None
    proposed: Mapping[str, float | str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class ItemTable:
    """The items of a network's vertices: either `listed` outright, or measured.

    Measurements are in `matrix[vertex, column]`, NaN where unknown, and `columns` names its columns.
    `default_columns` leaves out the p-values among them.
    """

    report: ItemReport
    listed: Itemsets | None = None
    matrix: Array | None = None
    columns: tuple[str, ...] = ()
    default_columns: tuple[str, ...] = ()

    def itemsets(
        self, threshold: float = 1.0, direction: Direction = "both", columns: Sequence[str] | None = None
    ) -> Itemsets:
        """A vertex has "<column> up" at a value >= threshold, and "<column> down" at <= -threshold.

        An item keeps its number whatever the arguments. Listed items ignore them.
        """
        if self.listed is not None:
            return self.listed
        assert self.matrix is not None
        if not threshold >= 0:
            raise ReadError("The item threshold must be 0 or more; choose the direction down for low values.")
        if direction not in ("up", "down", "both"):
            raise ReadError(f"The direction must be up, down or both; not {direction!r}.")
        wanted = self.default_columns if columns is None else columns
        chosen = np.zeros(len(self.columns), dtype=bool)
        chosen[[find_column(self.columns, name) for name in wanted]] = True
        up = (self.matrix >= threshold) & chosen & (direction != "down")
        down = (self.matrix <= -threshold) & chosen & (direction != "up")
        vertices, items = np.nonzero(np.stack((up, down), axis=2).reshape(len(up), -1))
        names = [f"{column} {way}" for column in self.columns for way in ("up", "down")]
        return Itemsets.from_pairs(names, len(up), vertices, items)

    @staticmethod
    def origin(item: int) -> tuple[int, Literal["up", "down"]]:
        """The column of `matrix`, and the direction, that an item number stands for."""
        return item // 2, "down" if item % 2 else "up"
