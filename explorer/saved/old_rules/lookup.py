"""Find vertices by what a person or another file calls them."""

from __future__ import annotations

from collections.abc import Sequence


class Lookup:
    """An exact name wins over one in another letter case, and a name over an alias."""

    def __init__(self, names: Sequence[str], aliases: Sequence[tuple[str, ...]]) -> None:
        self._exact: dict[str, tuple[int, ...]] = {}
        self._folded: dict[str, tuple[int, ...]] = {}
        self._aliased: dict[str, list[int]] = {}
        for vertex, (name, others) in enumerate(zip(names, aliases, strict=True)):
            self._exact[name] = (*self._exact.get(name, ()), vertex)
            self._folded[name.casefold()] = (*self._folded.get(name.casefold(), ()), vertex)
            for other in set(map(str.casefold, others)):
                self._aliased.setdefault(other, []).append(vertex)

    def find(self, name: str) -> tuple[int, ...]:
        folded = name.casefold()
        return self._exact.get(name) or self._folded.get(folded) or tuple(self._aliased.get(folded, ()))
