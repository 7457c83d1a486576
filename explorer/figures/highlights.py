"""Which vertices a picture highlights and in what role, before anything is positioned."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from explorer.analysis.name_order import name_ranks
from explorer.analysis.near_members import NearMisses
from explorer.figures.style import COLUMN, GREEN, GREY, MEMBER, RED, ROW, Symbol, side_names
from miners import InputError, Pattern, Trace
from miners.arrays import natural_key

if TYPE_CHECKING:
    from explorer.analysis import NearMiss
    from explorer.dataset import Dataset

STEP_TITLES = (
    "A cluster of members with similar links (C)",
    "All their partners (C′)",
    "Keep the partners that more than k of them have (C″)",
    "The first group: all that have every kept partner (T1)",
    "The second group: all partners that these share (I2)",
)
_MOST_MINOR, _LONGEST_SYMBOL = 12, 12
_MOST_DRAWN_MISSES = 42  # no picture has room for more


@dataclass(frozen=True)
class Group:
    """Vertices of one role. Without a symbol, they only keep their places free for a later step."""

    label: str
    symbol: Symbol | None
    vertices: Sequence[int]
    side: int = 0
    is_member: bool = True  # part of the result, and not merely beside it
    faint: bool = False
    minor: bool = False  # the first to be left out when room is short
    in_core: bool = False  # in the exact core of a result that has other members too


@dataclass(frozen=True)
class Highlight:
    groups: list[Group]
    headings: tuple[str, ...]  # one for each side
    missing: frozenset[tuple[int, int]] = frozenset()  # each starts in the first group
    is_result: bool = True  # not a step on the way to one, so every absent link across it is missing

    @property
    def members(self) -> list[int]:
        return [vertex for group in self.groups if group.is_member for vertex in group.vertices]

    @property
    def vertices(self) -> list[int]:
        return [vertex for group in self.groups for vertex in group.vertices]

    @property
    def two_sided(self) -> bool:
        return len(self.headings) == 2


Member = tuple[int, Group]


def name_order(name: str) -> tuple[bool, object]:
    """Long names, which are mostly accession numbers, come last."""
    return len(name) > _LONGEST_SYMBOL, natural_key(name)


def by_name(dataset: Dataset, vertices: Sequence[int], first: Collection[int] = ()) -> list[int]:
    """In the order of `name_order`, after those of `first`."""
    numbers, names = np.array(vertices, dtype=np.int64), dataset.network.names
    is_long = np.fromiter(map(len, map(names.__getitem__, vertices)), int) > _LONGEST_SYMBOL
    keys = name_ranks(dataset.network, numbers), is_long, ~np.isin(numbers, list(first))
    return numbers[np.lexsort(keys)].tolist()


def named_groups(
    dataset: Dataset, pattern: Pattern, first: Collection[int] = ()
) -> list[tuple[str, list[int]]]:
    """Each of a result's groups under its title, in the order of `by_name`."""
    titles = side_names(dataset) if len(pattern.groups) > 1 else ("Members",)
    return [
        (title, by_name(dataset, group, first))
        for title, group in zip(titles, pattern.groups.values(), strict=True)
    ]


def of_pattern(
    dataset: Dataset, pattern: Pattern, near_misses: Sequence[NearMiss] = (), first: Collection[int] = ()
) -> Highlight:
    """The vertices of `first` lead their groups, and so are never left out."""
    named = named_groups(dataset, pattern, first)
    symbols, groups, beside = (ROW, COLUMN) if named[1:] else (MEMBER,), [], []
    missing = set() if named[1:] else set(pattern.missing_links(dataset.graph))
    nearest = NearMisses.of(near_misses)
    core = {vertex for group in pattern.core(dataset.graph).values() for vertex in group}
    for side, (key, (title, vertices), symbol) in enumerate(zip(pattern.groups, named, symbols, strict=True)):
        whole = Group(title if named[1:] else "Member", symbol, vertices, side)
        groups += [whole] if len(core) == len(pattern.vertex_numbers) else _split(whole, symbol, core)
        misses = nearest.chosen(nearest.joins == key)
        hollow, near = replace(symbol, hollow=True), misses.vertices.tolist()
        beside.append(Group("Near miss", hollow, near, side, is_member=False, minor=True))
        if not pattern.shared_items:  # or else it is items that they lack
            lacking = [
                (miss.vertex, lack.number) for miss in misses[:_MOST_DRAWN_MISSES] for lack in miss.lacks
            ]
            missing |= {(partner, own) if side else (own, partner) for own, partner in lacking}
    headings = tuple(f"{title} ({len(vertices):,})" for title, vertices in named)
    return Highlight(groups + beside, headings, frozenset(missing))


def of_members(pattern: Pattern) -> Highlight:
    """The groups alone, unsorted, for a picture of many results."""
    symbols = (ROW, COLUMN) if len(pattern.groups) > 1 else (MEMBER,)
    groups = [Group("", symbol, each) for symbol, each in zip(symbols, pattern.groups.values(), strict=True)]
    return Highlight(groups, ("",) * len(groups))


def _split(whole: Group, symbol: Symbol, core: Collection[int]) -> list[Group]:
    """Split a group into the members of the exact core, and the others."""
    return [
        replace(whole, vertices=[v for v in whole.vertices if v in core], in_core=True),
        replace(
            whole, vertices=[v for v in whole.vertices if v not in core], symbol=replace(symbol, pierced=True)
        ),
    ]


def as_one_group(dataset: Dataset, highlight: Highlight, first: Collection[int] = ()) -> Highlight:
    """For a dense complex, whose division into two groups means nothing."""
    merged: dict[tuple[Symbol, bool], Group] = {}
    for group in highlight.groups:
        assert group.symbol is not None
        symbol = replace(group.symbol, colour=MEMBER.colour, shape=MEMBER.shape)
        earlier = merged.get((symbol, group.in_core))
        vertices = by_name(dataset, [*(earlier.vertices if earlier else ()), *group.vertices], first)
        label = "Member" if group.is_member else group.label
        merged[symbol, group.in_core] = replace(group, label=label, symbol=symbol, vertices=vertices, side=0)
    heading = f"Dense complex ({len(highlight.members):,})"
    return Highlight(list(merged.values()), (heading,), highlight.missing)


def of_step(dataset: Dataset, trace: Trace, step: int) -> Highlight:
    """Every step has the same groups in the same order, so that nothing moves from one to the next."""
    if not 1 <= step <= len(STEP_TITLES):
        raise InputError(f"The step must be from 1 to {len(STEP_TITLES)}, not {step!r}.")
    if not trace.kept:
        step = min(step, 3)
    impurities = by_name(dataset, trace.impurities if trace.kept else ())
    steady = by_name(dataset, list(set(trace.cluster).difference(impurities)))
    omissions = by_name(dataset, trace.omissions)
    kept, closed = set(trace.kept), set(trace.columns)
    high = [vertex for vertex in trace.neighbours if vertex in kept]
    regained = [vertex for vertex in trace.neighbours if vertex in closed and vertex not in kept]
    regained += sorted(closed.difference(trace.neighbours))
    low = [vertex for vertex in trace.neighbours if vertex not in kept and vertex not in closed]

    def columns(vertices: list[int], dropped: bool) -> Group:
        if step == 1 or dropped:
            return Group(
                "Dropped" if dropped else "", Symbol(GREY, "square"), vertices, 1, is_member=False, faint=True
            )
        return Group("Partner" if step == 2 else "Kept", COLUMN, vertices, 1)

    removed = Group("Removed (impurity)", Symbol(RED, hollow=True), impurities, is_member=False)
    groups = [
        Group("In the cluster", ROW, steady),
        Group("In the cluster", ROW, impurities) if step < 4 else removed,
        Group("Added (omission)", Symbol(GREEN, "diamond") if step >= 4 else None, omissions),
        columns(high, False),
        columns(regained, step >= 3) if step < 5 else Group("Regained", Symbol(GREEN, "square"), regained, 1),
        replace(columns(low, step >= 3), minor=True),
    ]
    first, second = side_names(dataset)
    left = f"Cluster C ({len(trace.cluster):,})" if step < 4 else f"{first} ({len(trace.rows):,})"
    named = {2: ("Partners C′", trace.neighbours), 5: (second, trace.columns)}
    name, chosen = named.get(step, ("Kept C″", trace.kept))
    right = "" if step == 1 else f"{name} ({len(chosen):,})"
    absent = np.argwhere(~dataset.graph.matrix(impurities, high)).tolist() if step >= 4 else []
    missing = frozenset((impurities[row], high[column]) for row, column in absent)
    return Highlight(groups, (left, right), missing, is_result=False)


def fair_shares(sizes: Sequence[int], room: int) -> list[int]:
    """How many of each group to show: small groups whole, and large ones cut to the same length."""
    shares = [0] * len(sizes)
    for done, index in enumerate(sorted(range(len(sizes)), key=lambda index: sizes[index])):
        shares[index] = min(sizes[index], room // (len(sizes) - done))
        room -= shares[index]
    return shares


def sampled(groups: Sequence[Group], room: int) -> list[Member]:
    """Up to `room` members. Minor groups get what the others leave, or a quarter if that is nothing."""
    main = [0 if group.minor else len(group.vertices) for group in groups]
    minor = [len(group.vertices) if group.minor else 0 for group in groups]
    spare = room - sum(main)
    minor = fair_shares(minor, min(spare, max(_MOST_MINOR, room // 4)) if spare > 1 else room // 4)
    main = fair_shares(main, room - sum(minor))
    return [(v, g) for g, *shares in zip(groups, main, minor, strict=True) for v in g.vertices[: sum(shares)]]


def result_label(dataset: Dataset, patterns: Sequence[Pattern], labels: Sequence[str], index: int) -> str:
    """A result's label if it has one, or else the names that lead its row of the table."""
    if index < len(labels) and labels[index]:
        return labels[index]
    members = [vertex for _, group in named_groups(dataset, patterns[index]) for vertex in group[:3]]
    names = [dataset.network.names[vertex] for vertex in members[:2]]
    return ", ".join([*names, "…"] if len(members) > 2 else names)
