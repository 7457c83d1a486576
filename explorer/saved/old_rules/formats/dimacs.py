"""DIMACS graphs."""

from __future__ import annotations

from explorer.saved.old_rules.formats.parsed import Parsed, bare
from explorer.saved.old_rules.limits import Unreadable, check_declared, declared_vertices
from explorer.saved.old_rules.options import ReadOptions
from explorer.saved.old_rules.tables.cells import is_whole
from explorer.saved.old_rules.tables.column import Column
from explorer.saved.old_rules.tables.parts import Part
from explorer.saved.old_rules.tables.table import Table


def read_dimacs(part: Part, options: ReadOptions) -> Parsed:
    """`p edge VERTICES EDGES`, then `e u v` for each edge. Other kinds of line are not about edges."""
    vertices, declared = None, 0
    firsts, seconds, weights = [], [], []
    for text in part.text.lines():
        kind, *cells = text.split() or [""]
        if kind == "p":
            if len(cells) < 2 or not all(map(is_whole, cells[-2:])) or vertices is not None:
                raise Unreadable
            vertices, declared = bare(declared_vertices(int(cells[-2]), len(part.text.data))), int(cells[-1])
        elif kind in ("e", "a") and vertices is not None:
            if len(cells) < 2 or cells[0] not in vertices or cells[1] not in vertices:
                raise Unreadable
            firsts.append(cells[0])
            seconds.append(cells[1])
            weights.append(cells[2] if len(cells) > 2 else "")
    if vertices is None:
        raise Unreadable
    if declared != 2 * len(firsts):  # Some count each edge both ways.
        check_declared(declared, len(firsts))
    columns = {"from": Column.of(firsts), "to": Column.of(seconds), "weight": Column.of(weights)}
    table = Table.of_columns(columns)
    return Parsed("dimacs", table, score=2, vertices=vertices)
