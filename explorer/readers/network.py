"""What reading a network gives: the graph, what the file says of its vertices, and a report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, cast

from explorer.phrases import counted
from explorer.readers.options import ReadOptions, ScoreKind
from miners import Graph
from miners.arrays import Array

Preview = tuple[tuple[str, ...], ...]
Direction = Literal["likely", "possible"]

_LINES_SHOWN = 10


@dataclass(frozen=True)
class Dropped:
    """Rows left out for one reason, with the line numbers of the first few, where the format has lines."""

    reason: str
    count: int
    lines: tuple[int, ...] = ()
    unit: str = "row"

    @classmethod
    def at(cls, reason: str, lines: Sequence[int]) -> list[Dropped]:
        """An entry for the rows on these lines, or no entry if there are none."""
        return [cls(reason, len(lines), tuple(lines[:_LINES_SHOWN]))] if lines else []

    @classmethod
    def among(cls, reason: str, rows: Array, lines: Array | None) -> list[Dropped]:
        """An entry for the rows that this mask marks, or no entry if it marks none."""
        first = () if lines is None else tuple(lines[rows][:_LINES_SHOWN].tolist())
        return [cls(reason, int(rows.sum()), first)] if rows.any() else []

    def __str__(self) -> str:
        return str(self.message)

    @property
    def message(self) -> str:
        listed = ", ".join(map(str, self.lines)) + (", ..." if self.count > len(self.lines) else "")
        where = f" ({'line' if self.count == 1 else 'lines'} {listed})" if self.lines else ""
        return f"{counted(self.count, self.unit)} " + self.reason + where


@dataclass(frozen=True)
class Interpretation:
    """One of the networks that a table holds, with the `options` that select it.

    `sides` says what the two ends are, and `sizes` how many there are of each; a one-sided network has one
    size. `examples` are a few of its edges. The counts are before any filter.
    """

    sides: tuple[str, str]
    sizes: tuple[int, ...]
    edge_count: int
    examples: tuple[tuple[str, str], ...]
    options: ReadOptions

    @property
    def title(self) -> str:
        first, second = self.sides
        title = f"{first} by {second}" if self.sizes[1:] else f"{first} and {second} as one group"
        return title + (", lists split" if self.options.split else "")

    @property
    def size(self) -> str:
        if self.sizes[1:]:
            return " and ".join(f"{size:,}" for size in self.sizes)
        return counted(self.sizes[0], "vertex", "vertices")

    def matches(self, resolved: ReadOptions) -> bool:
        """Whether a network with these resolved options was read in this way."""
        named = ("format", "first_column", "second_column")
        return (
            all(getattr(self.options, name) in (None, getattr(resolved, name)) for name in named)
            and self.options.split == resolved.split
            and bool(resolved.two_sided) == (len(self.sizes) == 2)
        )


@dataclass(frozen=True)
class Report:
    """How a network was read. Its texts quote the file, so show them as plain text.

    `options` has every guess filled in, and None where an option does not apply. `preview` holds the first
    rows under the first of the `columns`; `columns`, `sheets`, `types` and `score_range` are the values that
    the options can take. `score_kind` is the threshold that was given, or else the one that fits the scores.
    `readings` lists the best ways to read a file that has several, the likeliest first. `direction` is
    set if a one-sided network seems to have sources and targets, and `dense` if a matrix has hardly a zero.
    """

    sentence: str
    options: ReadOptions
    warnings: tuple[str, ...] = ()
    dropped: tuple[Dropped, ...] = ()
    columns: tuple[str, ...] = ()
    preview: Preview = ()
    sheets: tuple[str, ...] = ()
    types: tuple[str, ...] = ()
    score_range: tuple[float, float] | None = None
    score_kind: ScoreKind = "above"
    readings: tuple[Interpretation, ...] = ()
    direction: Direction | None = None
    dense: bool = False


@dataclass(frozen=True, eq=False)
class Network:
    """A graph whose vertex and layer names are str, distinct within a side.

    `attributes[column][v]` is text, empty if unknown; `aliases[v]` holds other names of vertex v.
    `side_names` says what the rows and columns of a two-sided graph are, and is None for a general graph.
    `edge_scores` (the file's own numbers, NaN for none) and `edge_types` go in the order of `graph.edges()`.
    An edge in several rows has their best score, and their types joined by `|`. In a layered network,
    `layer_scores` has a score for each edge in each of its layers, edge by edge.
    `ids` holds the user's own id of each vertex, where other names are shown.
    """

    graph: Graph
    attributes: Mapping[str, Sequence[str]]
    aliases: Sequence[tuple[str, ...]]
    side_names: tuple[str, str] | None
    report: Report
    edge_scores: Array | None = None
    edge_types: Sequence[str] | None = None
    ids: Sequence[str] | None = None
    layer_scores: Array | None = None

    @property
    def names(self) -> Sequence[str]:
        return cast("Sequence[str]", self.graph.names)
