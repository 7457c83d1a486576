"""A result that the user keeps."""

from dataclasses import dataclass

from explorer.settings import Settings
from miners import Pattern


@dataclass(frozen=True)
class Pin:
    """`complete` says whether the run that found it was; if not, `time_limit` is how long it had."""

    settings: Settings
    pattern: Pattern
    complete: bool
    note: str = ""
    time_limit: float | None = None
