"""What the reader of each format gives: a table of edges, and what it knows about them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple

from explorer.saved.old_rules.plain import Array
from explorer.saved.old_rules.tables.table import Table


class Vertex(NamedTuple):
    """What a file says of a vertex. Without a label it is shown by its id."""

    label: str = ""
    aliases: tuple[str, ...] = ()
    attributes: Mapping[str, str] = MappingProxyType({})


Vertices = Mapping[str, Vertex]


def bare(ids: Iterable[str]) -> dict[str, Vertex]:
    return dict.fromkeys(ids, Vertex())


@dataclass(frozen=True, eq=False)
class Parsed:
    """Columns are given by their place in `table`, and are only defaults: the options overrule them."""

    format: str
    table: Table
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
    side_names: tuple[str, str] | None = None
    # Whether the table is the file's own, so that other columns could be its ends.
    free_ends: bool = False
    # Whether the format or the headers settled the ends, and not a guess from the cells.
    certain: bool = True
    # For a column whose cells hold more than the value, the way to get at it.
    cleaners: Mapping[int, Callable[[str], str]] = field(default_factory=dict)
    # Rows that state that there is no edge.
    denied: Array | None = None
    # How many rows the file says it has; with fewer, it was cut short.
    declared_rows: int = 0
    # The networks of a file that holds several, starting with the one that was read.
    networks: Sequence[str] = ()
