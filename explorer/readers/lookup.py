"""Find vertices by what a person or another file calls them. Every file and option matches names here."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from explorer.phrases import counted, some
from explorer.readers.identifiers import bare_id

if TYPE_CHECKING:
    from explorer.readers.network import Network

# The ways in which a name can match, and how close each is; 0 is closest.
RANKS = {"name": 0, "letter case": 0, "id form": 1, "symbol": 2, "alias": 3}
AMBIGUOUS = "ambiguous"

_WORDING = {
    "name": "by name",
    "letter case": "in another letter case",
    "id form": "by another form of the id",
    "symbol": "by symbol",
    "alias": "by a synonym or another id",
}
_EXAMPLES = 5

Index = Mapping[str, Sequence[int]]


class Hit(NamedTuple):
    """`by` is a key of RANKS. Without vertices it is AMBIGUOUS, or empty for an unknown name."""

    vertices: tuple[int, ...] = ()
    by: str = ""


@dataclass(frozen=True)
class Tally:
    """How the distinct names of a file matched. `matched` counts them by the way in which they did."""

    matched: Mapping[str, int] = field(default_factory=dict)
    unmatched: int = 0
    unmatched_examples: tuple[str, ...] = ()
    ambiguous: int = 0
    ambiguous_examples: tuple[str, ...] = ()

    @classmethod
    def of(cls, ways: Mapping[str, str]) -> Tally:
        """From each name's `Hit.by`."""
        counts = Counter(ways.values())
        unknown, ambiguous = (
            tuple(sorted(name for name, by in ways.items() if by == way)[:_EXAMPLES])
            for way in ("", AMBIGUOUS)
        )
        matched = {way: counts[way] for way in RANKS if counts[way]}
        return cls(matched, counts[""], unknown, counts[AMBIGUOUS], ambiguous)

    @property
    def count(self) -> int:
        return sum(self.matched.values())

    def __str__(self) -> str:
        text = f"{self.count:,} of {counted(self.count + self.unmatched + self.ambiguous, 'name')} matched"
        if len(self.matched) == 1:
            text += f" {_WORDING[next(iter(self.matched))]}"
        elif self.matched:
            text += ": " + ", ".join(f"{count:,} {_WORDING[way]}" for way, count in self.matched.items())
        if self.unmatched:
            text += f". Not found: {some(self.unmatched_examples)}"
        return text if text.endswith("...") else f"{text}."

    @property
    def warnings(self) -> tuple[str, ...]:
        if not self.ambiguous:
            return ()
        return (
            f"Left out {counted(self.ambiguous, 'ambiguous name')}, which could mean more than one thing "
            f"({some(self.ambiguous_examples)}).",
        )


class Lookup:
    """An exact name wins over another letter case or form of the id, those over a symbol, that over an alias.

    `symbols[v]` is the gene that vertex v stands for, if that is known; vertices may share one, as isoforms
    do. `ambiguous` holds synonyms that are known to belong to other genes too.
    """

    def __init__(
        self,
        names: Sequence[str],
        aliases: Sequence[tuple[str, ...]],
        ids: Sequence[str] | None = None,
        symbols: Sequence[str] = (),
        ambiguous: Iterable[str] = (),
    ) -> None:
        self._names, self._aliases, self._given_symbols = names, aliases, symbols
        self.ids = names if ids is None else ids
        self._ambiguous = set(map(str.casefold, ambiguous))

    @classmethod
    def of(cls, network: Network) -> Lookup:
        return cls(network.names, network.aliases, network.ids)

    def match(self, name: str) -> Hit:
        """The vertices that a file's row is about. A name that could mean several genes has none."""
        hit = self._search(name)
        if len(hit.vertices) > 1 and len(set(map(self.gene, hit.vertices))) > 1:
            return Hit((), AMBIGUOUS)
        if not hit.vertices and bare_id(name).casefold() in self._ambiguous:
            return Hit((), AMBIGUOUS)
        return hit

    def find(self, name: str) -> tuple[int, ...]:
        """Every vertex that the name could mean."""
        return self._search(name).vertices

    def tally(self, names: Iterable[str]) -> Tally:
        return Tally.of({name: self.match(name).by for name in set(names) if name})

    def gene(self, vertex: int) -> str:
        """The same text for vertices that are one gene, such as isoforms or a name on both sides."""
        name = self._names[vertex]
        namesakes = self._exact.get(name, ())
        return next(filter(None, (self.symbols[each] for each in namesakes)), "") or bare_id(name)

    def near(self, name: str, most: int) -> list[int]:
        """The vertices whose names or aliases are spelled most like this, or else contain it."""
        from difflib import get_close_matches

        folded = name.casefold()
        known = [*self._folded, *self._by_alias]
        # Comparing spellings is slow, so in a large network only those that start alike are compared.
        alike = known if len(known) < 50_000 else [key for key in known if key[:2] == folded[:2]][:50_000]
        keys = get_close_matches(folded, alike, most, 0.7) + [key for key in known if folded in key][:most]
        return list(dict.fromkeys(vertex for key in keys for vertex in self.find(key)))[:most]

    @cached_property
    def symbols(self) -> list[str]:
        """As given, or else the label that a reader found on several vertices and wrote as `label (id)`."""
        given = self._given_symbols or [""] * len(self._names)
        return [
            symbol or next((alias for alias in others if name.startswith(f"{alias} (")), "")
            for symbol, name, others in zip(given, self._names, self._aliases, strict=True)
        ]

    def _search(self, name: str) -> Hit:
        if found := self._exact.get(name):
            return Hit(tuple(found), "name" if name in (self.ids[v] for v in found) else "symbol")
        folded = name.casefold()
        if found := self._by_symbol.get(name):
            return Hit(tuple(found), "symbol")
        if found := self._folded.get(folded):
            own = folded in (self.ids[v].casefold() for v in found)
            return Hit(tuple(found), "letter case" if own else "symbol")
        bare = bare_id(name).casefold()
        found = self._by_bare_id.get(bare)
        if found:
            # An id without its isoform's number means the main form, if the network has that.
            return Hit(tuple(self._folded.get(bare) or found), "id form")
        if found := self._by_folded_symbol.get(bare):
            return Hit(tuple(found), "symbol")
        found = self._by_alias.get(folded) or self._by_bare_alias.get(bare)
        return Hit(tuple(found), "alias") if found else Hit()

    @cached_property
    def _exact(self) -> Index:
        shown = _index(zip(self._names), str)
        return shown if self.ids is self._names else {**_index(zip(self.ids), str), **shown}

    @cached_property
    def _folded(self) -> Index:
        return _index(zip(self._names, self.ids, strict=True), str.casefold)

    @cached_property
    def _by_bare_id(self) -> Index:
        return _index(zip(self.ids), _bare_key)

    @cached_property
    def _by_symbol(self) -> Index:
        return _index(zip(self.symbols), str)

    @cached_property
    def _by_folded_symbol(self) -> Index:
        return _index(zip(self.symbols), str.casefold)

    @cached_property
    def _by_alias(self) -> Index:
        return _index(self._aliases, str.casefold)

    @cached_property
    def _by_bare_alias(self) -> Index:
        return _index(self._aliases, _bare_key)


def _bare_key(name: str) -> str:
    return bare_id(name).casefold()


def _index(names_by_vertex: Iterable[Iterable[str]], key: Callable[[str], str]) -> Index:
    index: dict[str, list[int]] = {}
    for vertex, names in enumerate(names_by_vertex):
        for each in set(map(key, names)):
            index.setdefault(each, []).append(vertex)
    index.pop("", None)
    return index
