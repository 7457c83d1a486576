"""The best N results, grouped: how they are asked for, and the run that finds them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import miners
from explorer.algorithms.declaration import Algorithm, Grouping


@dataclass(frozen=True)
class Listing:
    """Which results get a row. Without `top` all do, and without `group_by` no two share one."""

    top: int | None = 50
    group_by: Grouping | None = "family"
    overlap: float = 0.5  # a Jaccard index above this makes one family
    count_all: bool = True  # or else the search skips what cannot be listed

    @classmethod
    def of(cls, top: int | None, overlap: float | None) -> Listing:
        """By families, if there is an `overlap`."""
        return cls(top, None) if overlap is None else cls(top, "family", overlap)

    @property
    def is_ranked(self) -> bool:
        return self.top is not None or self.group_by is not None

    def suited_to(self, algorithm: Algorithm) -> Listing:
        """The same, grouped in the algorithm's best way if it cannot be grouped as asked."""
        if self.group_by in (None, *algorithm.groupings):
            return self
        return replace(self, group_by=next(iter(algorithm.groupings), None))


class Ranking:
    """Starts the run for a listing. `running` are the options of a `Run`, and a row keeps `variants`."""

    def __init__(
        self, search: miners.Search[Any], listing: Listing, variants: int = 0, **running: Any
    ) -> None:
        self._sink: miners.Families | miners.Best
        if listing.group_by:
            self._sink = miners.Families(
                listing.top, overlap=listing.overlap, variants=variants, exact_count=listing.count_all
            )
        else:
            self._sink = miners.Best(listing.top or 1, exact_count=listing.count_all)
        self.run = miners.Run(search, self._sink, **running)

    def heads(self) -> miners.Results[Any]:
        """The result at the head of each row, so far."""
        return self._sink.results() if isinstance(self._sink, miners.Best) else self._sink.founders()

    def rows(self) -> list[miners.Family]:
        """Where results are not grouped, each is a family of one."""
        if not isinstance(self._sink, miners.Best):
            return self._sink.results()
        results = self._sink.results()
        return [miners.Family(results[index : index + 1], 1) for index in range(len(results))]
