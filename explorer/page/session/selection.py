"""Which result is in the picture."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from explorer.page.session.mining import Position, TableRows
from miners import Pattern


@dataclass
class Selection:
    """The result is held by value, so it stays while the ranking changes around it."""

    pattern: Pattern | None = None
    by_user: bool = False
    wanted: Position | None = None  # asked for before the results were there
    opened: Pattern | None = None  # the head of the family whose variants are listed
    chart: Any = None  # what the algorithm's own chart keeps about this result

    def follow(self, found: TableRows, settled: bool, proven: bool) -> None:
        """Follow the best result, until the user picks one."""
        if self.wanted and settled:
            row, variant = self.wanted
            self.pattern, self.wanted, self.by_user = found.at(row, variant) or found.at(0), None, True
            self.opened = found.at(row) if variant or len(found.best) == 1 else None
        elif self.pattern is None or not self.by_user:
            if self.pattern != found.at(0):
                self.pattern, self.chart = found.at(0), None
            if proven and len(found.best) == 1:  # One closed row under "3 bicliques" would look wrong.
                self.opened, self.by_user = self.pattern, True

    def opened_row(self, found: TableRows) -> int | None:
        return found.best.index(self.opened) if self.opened in found.best else None

    def position(self, found: TableRows) -> Position | None:
        return found.position(self.pattern, self.opened_row(found))
