"""A result that the user keeps."""

from dataclasses import dataclass

from explorer.settings import Settings
from miners import Pattern


@dataclass(frozen=True)
class Pin:
    """A result that the user keeps.

    `complete` says whether the run that found it was; if not, `time_limit` is how long it had.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> Pin(results.settings, results[0], complete=True, note="Look again").pattern.edges
    9
    """

    settings: Settings
    pattern: Pattern
    complete: bool
    note: str = ""
    time_limit: float | None = None
