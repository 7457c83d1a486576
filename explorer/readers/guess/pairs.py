"""Rank the pairs of columns that could be the two ends of the edges."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, product

from explorer.readers.guess.entities import Entity, Relate, entities_of, header_merit
from explorer.readers.tables import vocabulary as words
from explorer.readers.tables.cells import is_measured, squeezed
from explorer.readers.tables.profile import Profile, Relation, relate

_MOST_ENTITIES = 12
_ROW_ID = re.compile(
    r"(edge|interaction|row|record|pair|link)?(id|no|nr|num|number|index|key)?|suid|unnamed0|rownames?"
)


@dataclass(frozen=True, eq=False)
class End:
    """The column for one end. If it has both, `column` holds the ids and `names` what to show for them."""

    column: Profile
    names: Profile | None = None


@dataclass(frozen=True, eq=False)
class Pair:
    """Two ends. `paired` says that their headers go together, and `merit` is in points: 1 is a close call."""

    first: End
    second: End
    relation: Relation
    paired: bool
    merit: float

    @property
    def shares_members(self) -> bool:
        return self.relation.overlap >= 0.1 and self.variety > 0.7

    @property
    def variety(self) -> float:
        return min(self.first.column.variety, self.second.column.variety)

    @property
    def is_many_to_many(self) -> bool:
        return self.relation.pairs > 1.1 * self.relation.most_values and self.variety > 0.7


def rank_pairs(profiles: Sequence[Profile]) -> list[Pair]:
    """The likeliest first. Columns of measurements are no candidates."""
    related: Relate = cache(relate)
    candidates = [each for each in profiles if any(each.column.values) and not _is_score(each, profiles)]
    entities = sorted(entities_of(candidates, related), key=lambda each: -each.merit)[:_MOST_ENTITIES]
    if len(entities) < 2:
        entities = [Entity((each,), each, None, None, -each.index) for each in candidates[:2]]
    entities.sort(key=lambda each: each.main.index)
    pairs = [_pair(first, second, related, len(entities)) for first, second in combinations(entities, 2)]
    if len(profiles) < 6 and not any(
        pair.relation.overlap and pair.first.column.content == "names" for pair in pairs
    ):
        pairs = [_by_position(pair, max(each.merit for each in pairs)) for pair in pairs]
    return sorted(pairs, key=lambda pair: -pair.merit)


def _by_position(pair: Pair, best: float) -> Pair:
    """A few rows show little by their repeats, so the first two columns may win narrowly."""
    one, other = pair.first.column, pair.second.column
    if (one.index, other.index) != (0, 1) or _numbers_the_rows(one) or header_merit(other) < 0:
        return pair
    return replace(pair, merit=min(pair.merit + 3 * max(0, 1 - len(one.column) / 16), best + 0.01))


def _is_score(profile: Profile, profiles: Sequence[Profile]) -> bool:
    if profile.content not in ("integers", "measures"):
        return False
    if profile.says(words.SCORES):
        return True
    if not is_measured(profile.examples):
        return False
    # Ids such as 0704.0001 recur in a column like theirs.
    twins = [each for each in profiles if words.pairing(each.words, profile.words)]
    twins += [each for each in profiles[:2] if profile in profiles[:2] and each is not profile]
    return not any(is_measured(each.examples) and each.key_set & profile.key_set for each in twins)


def _pair(first: Entity, second: Entity, relate: Relate, width: int) -> Pair:
    ends = _ends(first, second, relate)
    one, other = (end.column for end in ends)
    relation = relate(one, other)
    variety = min(one.variety, other.variety)
    sharing = min(1.0, 5 * relation.overlap) * (1 - relation.equal) ** 2
    merit = first.merit + second.merit + 2.5 * sharing * variety * (0.4 if one.content == "integers" else 1)
    if relation.rows:
        merit += 1.5 * min(1.0, math.log(relation.pairs / relation.most_values, 1.3)) * variety
        merit += relation.pairs / relation.rows  # A table is mostly about the pair that tells its rows apart.
    merit -= _record_penalty(one, sharing) + _record_penalty(other, sharing)
    order = _header_order(first, second, relation)
    if order:
        merit += 4 * max(variety, 0.75)
    if (one.index, other.index) == (0, 1):
        merit += _convention(one, other, sharing, bool(order), width)
    return Pair(*(ends[::-1] if order < 0 else ends), relation, bool(order), merit)


def _convention(one: Profile, other: Profile, sharing: float, paired: bool, width: int) -> float:
    """The ends usually come first. That counts most among numbers and without a header."""
    if (
        not paired
        and _numbers_the_rows(one)
        and (other.title or len(one.values) > 20)
        and other.uniqueness < 0.9
        and width > 3
    ):
        return 0.0
    if other.title and not one.title:  # The names of the rows, as R and pandas write them.
        return 0.0
    if paired or one.content == other.content == "integers":
        return 2.5
    if one.title or other.title:
        return 0.5
    return 1.2 if other.content == "names" and not sharing else 2.5  # A type may stand between the ends.


def _ends(first: Entity, second: Entity, relate: Relate) -> tuple[End, End]:
    """Where the same things stand at both ends, both must be known by the same kind of name."""
    ends = tuple(End(each.ids or each.main, each.names) for each in (first, second))
    one, other = (end.column for end in ends)
    if (shared := relate(one, other).overlap) and (names := first.names) and second.names:
        # Of several kinds of name, both ends show the same.
        shown = max(second.columns, key=lambda each: relate(names, each).overlap)
        if relate(first.names, shown).overlap > max(
            shared / 2, 2 * relate(first.names, second.names).overlap
        ):
            return ends[0], End(other, shown)
    if shared or words.pairing(one.words, other.words):
        return ends[0], ends[1]
    usable = (
        [each for each in entity.columns if each.filled >= entity.main.filled / 2][:4]
        for entity in (first, second)
    )
    one, other = max(product(*usable), key=lambda pair: relate(*pair).overlap * min(p.filled for p in pair))
    count = relate(one, other).overlap * min(len(one.values), len(other.values))
    by_chance = (count < 3 or one.content == "integers") and first.ids and second.ids
    if relate(one, other).overlap < 0.1 or by_chance or min(header_merit(one), header_merit(other)) < 0:
        return ends[0], ends[1]
    return End(one), End(other)


def _header_order(first: Entity, second: Entity, relation: Relation) -> int:
    """1 if the headers are paired, or -1 if the second end comes first. A late `source` may be a database."""
    for one, other in product(first.columns, second.columns):
        order = words.pairing(one.words, other.words)
        spans = one.content != "names" and "start" in one.words + other.words
        if not order or min(header_merit(one), header_merit(other)) < 0 or (spans and not relation.overlap):
            continue
        if order > 0 or relation.overlap or (one.index, other.index) == (0, 1):
            return order
    return 0


def _numbers_the_rows(profile: Profile) -> bool:
    if profile.index or profile.uniqueness < 0.98:
        return False
    numbers = [re.sub(r"^\D+", "", value) for value in profile.values[:3]]
    headed = bool(profile.title and _ROW_ID.fullmatch(squeezed(profile.title)))
    return headed or numbers in (["0", "1", "2"], ["1", "2", "3"])


def _record_penalty(profile: Profile, sharing: float) -> float:
    """For a column that tells the rows apart, as a record's id does. `sharing` spares a tree's ends."""
    if _numbers_the_rows(profile):
        return 4 * (1 - sharing / 2)
    return 1.5 * min(1.0, len(profile.values) / 20) * (1 - sharing) if profile.uniqueness >= 0.98 else 0.0
