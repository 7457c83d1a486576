"""What a saved file holds."""

from __future__ import annotations

from dataclasses import dataclass, field

from explorer.dataset import Dataset
from explorer.listing import Listing
from explorer.pins import Pin
from explorer.settings import Settings
from miners import Pattern


@dataclass(frozen=True)
class View:
    """How the results were listed, and which of them was being looked at.

    Examples
    --------
    >>> View(top=10).listing.top
    10
    """

    families: bool = True
    overlap: float = 0.5
    top: int = 50
    selected: Pattern | None = None
    by_community: bool = False
    count_all: bool = True

    @classmethod
    def of(cls, listing: Listing, selected: Pattern | None = None) -> View:
        grouped, by_community = listing.group_by is not None, listing.group_by == "community"
        return cls(
            grouped, listing.overlap, listing.top or cls.top, selected, by_community, listing.count_all
        )

    @property
    def listing(self) -> Listing:
        if self.by_community:
            return Listing(self.top, "community", self.overlap, self.count_all)
        return Listing(self.top, "family" if self.families else None, self.overlap, self.count_all)


@dataclass(frozen=True)
class Exploration:
    """Data, the question last put to it, and the results that were pinned."""

    dataset: Dataset
    settings: Settings
    view: View = field(default_factory=View)
    pins: tuple[Pin, ...] = ()
