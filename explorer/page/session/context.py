"""What one drawing of the page is about, read once so that all its parts agree."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from explorer.analysis import NearMiss
from explorer.analysis.near_members import lazy_near_misses
from explorer.exports import Export, Pin
from explorer.listing import settings_for
from explorer.page.session.mining import MOST_LISTED, Mining, TableRows
from explorer.page.session.state import State
from explorer.settings import Settings
from miners import Pattern


@dataclass(frozen=True)
class RenderContext:
    state: State
    mining: Mining
    settled: bool
    found: TableRows
    pattern: Pattern | None

    @classmethod
    def of(cls, state: State, mining: Mining) -> RenderContext:
        settled = mining.settled  # Read first: if it is true, `found` is final.
        found = mining.found
        state.selection.follow(found, settled, settled and mining.status.complete)
        return cls(state, mining, settled, found, state.selection.pattern)

    @property
    def complete(self) -> bool:
        return self.settled and self.mining.status.complete

    def for_this_run(self, action: Callable[..., object]) -> Callable[..., None]:
        """A callback that does nothing if it comes after a change of data or settings."""

        def callback(*arguments: object) -> None:
            if self.state.workspace.runs.peek(self.state.settings, self.state.listing) is self.mining:
                action(*arguments)

        return callback

    @property
    def settings(self) -> Settings:
        """Those of the picked result, which differ from the sliders' if it is a row's community."""
        return settings_for(self.state.settings, self.pattern) if self.pattern else self.state.settings

    @cached_property
    def near_misses(self) -> Sequence[NearMiss]:
        return lazy_near_misses(self.state.dataset, self.settings, self.pattern) if self.pattern else []

    @property
    def drawn_near_misses(self) -> Sequence[NearMiss]:
        return self.near_misses if self.state.draws_near_misses or self.state.tab == "near-misses" else []

    def pin(self) -> Pin:
        assert self.pattern is not None
        return Pin(self.settings, self.pattern, self.complete, time_limit=self.mining.time_had)

    def selected(self) -> Export:
        state = self.state
        export = Export.of_results(
            state.dataset, self.settings, [self.pin().pattern], self.complete, self.mining.time_had
        )
        row, _ = state.selection.position(self.found) or (0, 0)
        return replace(export, first_number=row + 1)

    def listed(self, most: int = MOST_LISTED) -> Export:
        state = self.state
        export = Export.of_results(
            state.dataset, state.settings, self.found.best[:most], self.complete, self.mining.time_had
        )
        return replace(export, listing=replace(state.listing, top=min(state.listing.top or most, most)))
