"""The guesses that are made in reading items. A field left at None is guessed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from explorer.readers.options import ITEM_FORMATS, TableOptions, option_field


@dataclass(frozen=True, kw_only=True)
class ItemOptions(TableOptions):
    """How to read the items that vertices carry."""

    PREFIX: ClassVar[str] = "--items-"

    format: str | None = option_field(
        "Layout", "--as", "choice", "The kind of file.", choices=tuple(ITEM_FORMATS)
    )
    id_column: str | None = option_field(
        "Vertex column", "--id-column", "column", "The column that names the network's vertices."
    )
    columns: tuple[str, ...] | None = option_field(
        "Item columns", "--column", "columns", "The columns, or the vertex attributes, that give the items."
    )
