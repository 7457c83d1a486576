"""Group the columns that stand for the same things, such as a gene's id and its symbol."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations

from explorer.readers.tables import vocabulary as words
from explorer.readers.tables.profile import Profile, Relation

Relate = Callable[[Profile, Profile], Relation]

_CONTENT_MERIT = {"names": 0, "integers": -1, "links": -1.5, "sequences": -2, "moments": -4, "measures": -4}
_LIST = re.compile(r".*([;|]|\w//).*|\S+(, ?\S+)+|\[.*\]|\{.*\}")
_ABBREVIATED = re.compile(r"[A-Z]\. ?\w.*")


@dataclass(frozen=True, eq=False)
class Entity:
    """One kind of thing: all its `columns`, the `main` one, and its ids and names if it has both.

    `merit` is how much it looks like the end of an edge, in points that add up with those of a pair.
    """

    columns: tuple[Profile, ...]
    main: Profile
    ids: Profile | None
    names: Profile | None
    merit: float


def entities_of(profiles: Sequence[Profile], relate: Relate) -> list[Entity]:
    groups = {each: [each] for each in profiles}
    for first, second in combinations(profiles, 2):
        if groups[first] is not groups[second] and _are_one_thing(first, second, relate):
            merged = sorted(groups[first] + groups[second], key=lambda each: each.index)
            groups.update(dict.fromkeys(merged, merged))
    merits = {each: column_merit(each) for each in profiles}
    return [_entity(group, merits, relate) for each, group in groups.items() if group[0] is each]


def column_merit(profile: Profile) -> float:
    """Ends are varied, short and always there. A header counts for less than a kind of content."""
    merit = 2.5 * profile.variety + _CONTENT_MERIT.get(profile.content, -4) + header_merit(profile)
    merit -= 1.5 * (1 - profile.filled) + 1.5 * profile.share(_LIST) + 0.5 * profile.share(_ABBREVIATED)
    merit -= min(3.0, 0.6 * max(profile.word_count - 4, 0))  # free text
    merit -= 1.5 if _holds_counts(profile) else 0
    return merit - min(0.04 * profile.index, 0.6)


def _holds_counts(profile: Profile) -> bool:
    """Whole numbers that are mostly the very smallest."""
    return profile.content == "integers" and len(profile.column) > 50 and (profile.numbers <= 2).mean() > 0.3


def header_merit(profile: Profile) -> float:
    said = set(profile.words)
    if {"cell", "type"} <= said:
        return 0.9
    if "scientific" in said:  # A species is known by its scientific name, sooner than by its common one.
        return 1.6
    if said & (words.DETAILS | words.TIMES) or (profile.content != "names" and said & words.AMOUNTS):
        return -1.5
    if profile.content == "integers" and any(
        f"{word}s" in profile.title.casefold() for word in said & words.THINGS
    ):
        return -1.5  # Numbers under a header such as "samples" are counts, not names.
    if said & words.THINGS:
        return 0.7 if said & words.LESSER_THINGS else 1.5
    return 0.7 if said & words.LESSER_THINGS or "symbol" in said else 0.0


def _are_one_thing(first: Profile, second: Profile, relate: Relate) -> bool:
    """Whether two columns determine each other. With few repeats to show it, their headers must agree."""
    if words.pairing(first.words, second.words):
        return False
    akin, sizes = _akin(first, second), sorted((len(first.values), len(second.values)))
    if sizes[1] > 4 * sizes[0] or sizes[1] == 1:
        return akin and sizes[1] == 1
    relation = relate(first, second)
    steadiness = min(relation.forward, relation.backward)
    if not relation.rows:
        return False
    if relation.equal > 0.3 and relation.overlap < 0.5 and sizes[0] > 2:
        return True
    if relation.equal > max(0.1, 20 / sizes[0]) and words.THINGS.intersection(first.words, second.words):
        return True  # Both name the same thing, such as a reported and a mapped gene.
    if akin:
        spellings = first.says(words.NAMES) and second.says(words.NAMES)  # One thing can have several names.
        return steadiness >= 0.5 or (
            (spellings or sizes[1] < 1.3 * sizes[0]) and max(relation.forward, relation.backward) >= 0.9
        )
    ones, others = (words.THINGS.intersection(each.words) for each in (first, second))
    return steadiness >= 0.8 and relation.repeats >= (8 if ones and others and ones != others else 3)


def _akin(first: Profile, second: Profile) -> bool:
    """Whether the headers are like `drug` and `drug_id`, or are an id and a name side by side."""
    naming = words.IDS | words.NAMES
    ones, others = (set(each.words) - naming for each in (first, second))
    if not (first.words and second.words) or (ones ^ others) & words.DETAILS:
        return False
    if ones and others and (ones <= others or others <= ones):
        return first.says(naming) or second.says(naming) or bool((ones ^ others) & words.THINGS)
    both_kinds = any(a.says(words.IDS) and b.says(words.NAMES) for a, b in ((first, second), (second, first)))
    return (
        both_kinds
        and abs(first.index - second.index) == 1
        and not (ones & words.THINGS and others & words.THINGS)
    )


def _entity(group: list[Profile], merits: dict[Profile, float], relate: Relate) -> Entity:
    fewest = max(min(len(each.values) for each in group), 1)

    def plainness(profile: Profile) -> float:
        """Of `drug_name` and `drug_claim_name`, the table's own has fewer words and spellings."""
        qualifiers = len(set(profile.words) - words.NAMES) - (1 if "symbol" in profile.words else 0)
        spellings = math.log(max(len(profile.values), 1) / fewest)
        return -0.35 * qualifiers - 0.1 * profile.word_count - 0.5 * spellings

    main = max(group, key=lambda each: merits[each] + plainness(each))
    others = [each for each in group if each is not main and header_merit(each) >= 0]
    others = [each for each in others if each.content in ("names", "integers")]
    ids = names = None
    if fitting := [each for each in others if _names_the_ids(each, main, relate)]:
        ids, names = main, max(fitting, key=lambda each: (each.says(words.NAMES), merits[each]))
    elif fitting := [each for each in others if _identifies(each, main, relate)]:
        ids, names = min(fitting, key=lambda each: (len(each.values), not _akin(each, main))), main
    return Entity(tuple(group), main, ids, names, merits[main] + (0.4 if ids else 0))


def _is_id_of(ids: Profile, names: Profile, relate: Relate) -> bool:
    if names.content != "names" or names.word_count > 8 or relate(ids, names).forward < 0.9:
        return False
    if names.says(words.IDS) and not names.says(words.NAMES):
        return False
    return (ids.says(words.IDS) and not ids.says(words.NAMES)) or ids.digit_share >= max(
        0.4, names.digit_share + 0.15
    )


def _names_the_ids(names: Profile, ids: Profile, relate: Relate) -> bool:
    shown = relate(ids, names).repeats >= 10 and names.word_count <= 4
    return _is_id_of(ids, names, relate) and (shown or names.says(words.NAMES) or _akin(ids, names))


def _identifies(ids: Profile, names: Profile, relate: Relate) -> bool:
    """A finer column may be another thing, as transcripts are to genes, so it must belong with the names."""
    relation = relate(ids, names)
    belongs = abs(ids.index - names.index) == 1 or relation.backward == 1 or not names.says(words.THINGS)
    return _is_id_of(ids, names, relate) and (_akin(ids, names) or (belongs and relation.repeats >= 3))
