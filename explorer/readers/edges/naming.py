"""From the cells at the ends of edges to vertices: ids tell them apart, and labels are what is shown."""

from __future__ import annotations

import re
from collections import Counter

import numpy as np

from explorer.phrases import some
from explorer.readers.formats.parsed import Vertex, Vertices
from explorer.readers.messages import Message
from explorer.readers.names import numbered_apart
from explorer.readers.tables.cells import is_missing
from explorer.readers.tables.column import TextColumn

# What programs number their nodes with. As an alias, it would match Entrez ids and row numbers by chance.
_INTERNAL = re.compile(r"-?\d+(\.0)?|(?:(?:n|v|node)[_ ]?\d+(?:::)?)+", re.I)


def identified(ids: TextColumn, names: TextColumn) -> TextColumn:
    """The ids, with the name in each row that has no id."""
    lacking = ids.where(is_missing) & ~names.where(is_missing)
    if not lacking.any():
        return ids
    both = TextColumn.joined([ids, names])
    return both.take(np.arange(len(ids)) + np.where(lacking, len(ids), 0))


def cells_beside(keys: TextColumn, others: TextColumn) -> dict[str, str]:
    """For each key, the first cell of another column that stands beside it and is not missing."""
    known = np.flatnonzero(~others.where(is_missing))[::-1]
    beside = np.full(len(keys.values), -1)
    beside[keys.codes[known]] = others.codes[known]  # The last write wins.
    return {
        key: others.values[code] for key, code in zip(keys.values, beside.tolist(), strict=True) if code >= 0
    }


def by_name(
    ends: list[TextColumn], declared: Vertices, labels: Vertices, warnings: list[str], own_ids: bool
) -> tuple[list[TextColumn], Vertices]:
    """Replace ids by labels. Where two vertices share a label, each keeps its id too.

    `own_ids` says that the ids mean something outside the file, even if they are plain numbers.
    """
    if not labels and not any(vertex.label for vertex in declared.values()):
        return ends, declared
    unknown = Vertex()
    vertices = {
        key: labels.get(key, unknown) for column in ends for key in column.values if key not in declared
    }
    vertices = {**declared, **vertices}
    shown = {key: " ".join(vertex.label.split("\n")) or key for key, vertex in vertices.items()}
    uses = Counter(shown.values())
    if clashes := [label for label, count in uses.items() if count > 1]:
        warnings.append(
            Message(
                "Different {vertices} share a label ({names}), so their ids were added.", names=some(clashes)
            )
        )
    names = numbered_apart(
        [label if uses[label] == 1 else f"{label} ({key})" for key, label in shown.items()]
    )
    name_of = dict(zip(vertices, names, strict=True))
    renamed = {}
    for key, vertex in vertices.items():
        own = vertex.id or (key if own_ids or not _INTERNAL.fullmatch(key) else "")
        aliases = tuple(filter(None, (shown[key], *vertex.aliases, own)))
        renamed[name_of[key]] = vertex._replace(aliases=aliases, id=own)
    return [column.map(name_of.__getitem__) for column in ends], renamed
