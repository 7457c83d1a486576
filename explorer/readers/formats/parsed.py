"""What the reader of each format gives: a table of edges, and what it knows about them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple

from explorer.readers.network import Interpretation
from explorer.readers.tables.table import InputTable
from miners.arrays import Array


class Vertex(NamedTuple):
    """What a file says of a vertex. Without a label it is shown by its id.

    `id` is the user's own id for it, where that is not what the edges call it.
    """

    label: str = ""
    aliases: tuple[str, ...] = ()
    attributes: Mapping[str, str] = MappingProxyType({})
    id: str = ""


Vertices = Mapping[str, Vertex]


def bare(ids: Iterable[str]) -> dict[str, Vertex]:
    return dict.fromkeys(ids, Vertex())


@dataclass(frozen=True, eq=False)
class Parsed:
    """Columns are given by their index in `table`, and are only defaults: the options overrule them."""

    format: str
    table: InputTable
    ends: tuple[int, int] = (0, 1)
    score: int | None = None
    type: int | None = None
    layer: int | None = None
    # None leaves it to whether the two ends share a name.
    two_sided: bool | None = False
    # The vertices by id, with or without edges. `column_vertices` is for a second side that has its own ids.
    vertices: Vertices = field(default_factory=dict)
    column_vertices: Vertices | None = None
    # Labels for ids that are vertices only if an edge names them.
    labels: Vertices = field(default_factory=dict)
    layer_labels: Vertices = field(default_factory=dict)
    # For an end column, the column with the names to show for its ids, or with the ids of its names.
    names: Mapping[int, int] = field(default_factory=dict)
    ids: Mapping[int, int] = field(default_factory=dict)
    # Whether the ids of labelled vertices mean something outside the file, even if they are plain numbers.
    own_ids: bool = False
    # Whether the file says that its edges have a direction. None if it does not say.
    directed: bool | None = None
    side_names: tuple[str, str] | None = None
    # Whether the table is the file's own, so that other columns could be its ends.
    free_ends: bool = False
    # Whether the format or the headers settled the ends, and not a guess from the cells.
    certain: bool = True
    # Whether each edge is expected twice, as in a symmetric matrix.
    mirrored: bool = False
    # For a column whose cells hold more than the value, the way to get at it.
    cleaners: Mapping[int, Callable[[str], str]] = field(default_factory=dict)
    # Rows that state that there is no edge.
    denied: Array | None = None
    # How many rows the file says it has; with fewer, it was cut short.
    declared_rows: int = 0
    # The networks of a file that holds several, starting with the one that was read.
    networks: Sequence[str] = ()
    # The best ways to read a table that has several.
    readings: Sequence[Interpretation] = ()
    # Of a matrix: whether it has hardly a zero, how its numbers were read, and its options as resolved.
    dense: bool = False
    decimal_mark: str | None = None
    resolved: Mapping[str, str] = field(default_factory=dict)
    warnings: Sequence[str] = ()
