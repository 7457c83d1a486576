"""DIMACS graphs."""

from __future__ import annotations

import numpy as np

from explorer.readers.errors import ReadError, bad_line, check_declared
from explorer.readers.formats.parsed import Parsed, bare
from explorer.readers.limits import declared_vertices
from explorer.readers.options import ReadOptions
from explorer.readers.tables.cells import is_whole
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable


def read_dimacs(part: FilePart, options: ReadOptions) -> Parsed:
    """`p edge VERTICES EDGES`, then `e u v` for each edge. Other kinds of line are not about edges."""
    vertices, declared = None, 0
    firsts, seconds, weights, lines = [], [], [], []
    for line, text in enumerate(part.text.lines(), 1):
        kind, *cells = text.split() or [""]
        if kind == "p":
            if len(cells) < 2 or not all(map(is_whole, cells[-2:])) or vertices is not None:
                raise bad_line(line, text, "the file's one `p edge VERTICES EDGES`")
            vertices, declared = bare(declared_vertices(int(cells[-2]), len(part.text.data))), int(cells[-1])
        elif kind in ("e", "a") and vertices is not None:
            if len(cells) < 2 or cells[0] not in vertices or cells[1] not in vertices:
                raise bad_line(line, text, f"two vertex numbers from 1 to {len(vertices):,}")
            firsts.append(cells[0])
            seconds.append(cells[1])
            weights.append(cells[2] if len(cells) > 2 else "")
            lines.append(line)
    if vertices is None:
        raise ReadError("It lacks the line `p edge VERTICES EDGES` of a DIMACS file.")
    warnings = []
    if declared == 2 * len(lines) > 0:
        warnings.append(
            "It declares twice the edges that it lists: it counts each both ways, or is cut short."
        )
    else:
        check_declared(declared, len(lines), "edges")
    columns = {"from": TextColumn.of(firsts), "to": TextColumn.of(seconds), "weight": TextColumn.of(weights)}
    table = InputTable.of_columns(columns, np.array(lines, dtype=np.int32))
    return Parsed("dimacs", table, score=2, vertices=vertices, warnings=warnings)
