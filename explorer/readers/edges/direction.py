"""Whether the edges of a one-sided network seem to run from a source to a target."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from explorer.readers.edges.select import Edges
from explorer.readers.formats.readings import counts_of, examples_of
from explorer.readers.messages import Message
from explorer.readers.network import Direction, Interpretation
from explorer.readers.options import ReadOptions
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.vocabulary import ACTING, header_words
from miners.arrays import Array, sorted_distinct

DIRECTION_HINT = Message(
    "The {edges} seem to have a direction, which is ignored: a source may turn up among its own targets. "
    "To keep sources and targets apart, set {two_sided}."
)
_REGULATION = re.compile(r"(?i)activat|repress|inhibit|stimulat|regulat|^controls|phosphorylat")
_MOST_ROWS = 300_000  # With more rows, only those among a sample of the vertices are checked.


def direction_of(edges: Edges, first: Array, second: Array, size: int) -> Direction | None:
    """It is "likely" if the roles or signs show a direction, "possible" if the file suggests one."""
    if edges.parsed.directed is False:
        return None
    acting = _has_roles(edges) or _has_signs(edges)
    if not (acting or edges.parsed.directed or edges.parsed.format == "table"):
        return None
    sources, targets = (np.bincount(ends, minlength=size) > 0 for ends in (first, second))
    lopsided = len(first) >= 100 and 2.5 * sources.sum() < targets.sum()
    apart = len(first) >= max(100, 1.5 * size) and 10 * (sources & targets).sum() < min(
        sources.sum(), targets.sum()
    )
    if not (acting or edges.parsed.directed or lopsided or apart):
        return None
    arcs, returned = _returned(first, second, size)
    if returned == arcs:
        return None
    # A list of undirected edges may be lopsided too, but then it has no edge both ways.
    shaped = edges.parsed.format == "table" and (apart or (lopsided and 0 < 2 * returned < arcs))
    return "likely" if acting else "possible" if edges.parsed.directed or shaped else None


def with_direction(readings: Sequence[Interpretation], files: Sequence[Edges]) -> tuple[Interpretation, ...]:
    """The readings, with sources against targets after the first."""
    first, second = (
        TextColumn.joined(each.first for each in files),
        TextColumn.joined(each.second for each in files),
    )
    options = files[0].report.options
    sides = "sources", "targets"
    if options.header and options.first_column and options.second_column:
        sides = options.first_column, options.second_column
    given = readings[0].options if readings else ReadOptions()
    examples = tuple(examples_of(first, second))
    merged, apart = (
        Interpretation(
            sides, *counts_of(first, second, two_sided), examples, replace(given, two_sided=two_sided)
        )
        for two_sided in (False, True)
    )
    return (merged, apart, *readings[1:2])


def _has_roles(edges: Edges) -> bool:
    options = edges.report.options
    firsts, seconds = (header_words(name or "") for name in (options.first_column, options.second_column))
    return any(
        {(one, other), (other, one)} & ACTING
        for one in set(firsts).difference(seconds)
        for other in set(seconds).difference(firsts)
    )


def _has_signs(edges: Edges) -> bool:
    """Whether most rows say that one end raises or lowers the other."""
    if edges.types is not None and edges.types.where(_REGULATION.search).sum() > 0.4 * len(edges.types):
        return True
    if edges.scores is None or edges.report.score_range != (-1, 1):
        return False
    return edges.parsed.format == "table" and bool(np.isin(edges.scores, (-1, 0, 1)).all())


def _returned(first: Array, second: Array, size: int) -> tuple[int, int]:
    """How many distinct arcs there are, and how many of them are also listed the other way round."""
    step = int(np.sqrt(len(first) / _MOST_ROWS)) + 1
    rows = (first != second) & (first % step == 0) & (second % step == 0)
    arcs = sorted_distinct(first[rows].astype(np.int64) * size + second[rows])
    sources, targets = np.divmod(arcs, size)
    edges = sorted_distinct(np.minimum(sources, targets) * size + np.maximum(sources, targets))
    return len(arcs), 2 * (len(arcs) - len(edges))
