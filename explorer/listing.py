"""The best N results, grouped: how they are asked for, and the run that finds them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import miners
from explorer.algorithms import communities
from explorer.algorithms.declaration import Algorithm, Grouping
from explorer.settings import Settings


@dataclass(frozen=True)
class Listing:
    """Which results get a row. Without `top` all do, and without `group_by` no two share one."""

    top: int | None = 50
    group_by: Grouping | None = "community"
    overlap: float = 0.5  # a Jaccard index above this makes one family
    count_all: bool = True  # or else the search skips what cannot be listed

    @classmethod
    def of(cls, top: int | None, overlap: float | None) -> Listing:
        """By families, if there is an `overlap`."""
        return cls(top, None) if overlap is None else cls(top, "family", overlap)

    @property
    def is_ranked(self) -> bool:
        return self.top is not None or self.group_by is not None

    def order(self, algorithm: Algorithm) -> str:
        """What the rows are ranked by, in words."""
        if self.suited_to(algorithm).group_by != "community":
            return algorithm.table.unit
        return f"their community's evidence against chance, or by {algorithm.table.unit} if they have none"

    def suited_to(self, algorithm: Algorithm) -> Listing:
        """The same, grouped in the algorithm's best way if it cannot be grouped as asked."""
        if self.group_by in (None, *algorithm.groupings):
            return self
        return replace(self, group_by=next(iter(algorithm.groupings), None))


def settings_in_listing(settings: Settings) -> list[Settings]:
    """These settings; then those of the rows' communities, which are results of another algorithm."""
    has_communities = "community" in settings.algorithm.groupings
    return [settings, settings.for_algorithm(communities.DECLARED.key)] if has_communities else [settings]


def settings_for(settings: Settings, pattern: miners.Pattern) -> Settings:
    """The settings that describe a listed pattern, which may be a row's community."""
    return settings_in_listing(settings)[-1] if communities.is_community(pattern) else settings


def community_of(row: miners.Family) -> miners.Community | None:
    """The community that a row stands for, or is."""
    best: Any = row.best
    return best if communities.is_community(best) else row.community


class Ranking:
    """Chooses the sink for a listing, and starts a `Run` with `run_options`. A row keeps `variants` more."""

    def __init__(
        self, search: miners.Search[Any], listing: Listing, variants: int = 0, **run_options: Any
    ) -> None:
        self._sink: Any
        self._grouped = listing.group_by is not None
        if self._grouped:
            sink = miners.CommunityFamilies if listing.group_by == "community" else miners.Families
            self._sink = sink(
                listing.top, overlap=listing.overlap, variants=variants, exact_count=listing.count_all
            )
        else:
            self._sink = miners.Best(listing.top, exact_count=listing.count_all)
        self.run = miners.Run(search, self._sink, **run_options)

    def heads(self) -> miners.Results[Any]:
        """The result at the head of each row, so far."""
        return self._sink.founders() if self._grouped else self._sink.results()

    def rows(self) -> list[miners.Family]:
        """The rows so far. Where results are not grouped, each is a family of one."""
        if self._grouped:
            return self._sink.results()
        results = self._sink.results()
        return [miners.Family(results[index : index + 1], 1) for index in range(len(results))]
