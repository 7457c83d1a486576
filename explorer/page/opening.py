"""What the command line asked the page for."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from explorer.exports import Exploration


@dataclass(frozen=True)
class Opening:
    """What every new session opens on, in place of the first sample, and where it mines."""

    data: Dataset | Exploration | None = None
    scheduler: str | None = None


asked = Opening()
