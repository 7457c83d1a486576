"""The guesses that are made in reading items. A field left at None is guessed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from explorer.readers.errors import ReadError
from explorer.readers.messages import setting
from explorer.readers.options import ITEM_FORMATS, TableOptions, option_field


@dataclass(frozen=True, kw_only=True)
class ItemOptions(TableOptions):
    """How to read the items that vertices carry."""

    PREFIX: ClassVar[str] = "--items-"

    format: str | None = option_field(
        "Layout", "--as", "choice", "The kind of file.", choices=tuple(ITEM_FORMATS)
    )
    id_column: str | None = option_field(
        "Name column", "--id-column", "column", "The column that names the network's members."
    )
    columns: tuple[str, ...] | None = option_field(
        "Item columns",
        "--column",
        "columns",
        "The columns, or the network's own attributes, that give the items.",
    )
    max_padj: float | None = option_field(
        "Largest adjusted p-value", "--max-padj", "number",
        "In a differential analysis, use only changes with an adjusted p-value up to this, such as 0.05.",
    )  # fmt: skip
    scale: str | None = option_field(
        "Values", "--scale", "choice",
        "Turn levels into log ratios: centre each row on its mean, for intensities or counts after logging.",
        choices=("as-is", "centre", "log-centre"),
    )  # fmt: skip
    decimal_mark: str | None = option_field(
        "Decimal mark", "--decimal-mark", "choice", "With point, 1,200 is 1200; with comma, it is 1.2.",
        choices=("point", "comma"),
    )  # fmt: skip

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.max_padj is not None and not 0 <= self.max_padj <= 1:
            raise ReadError(setting(self, "max_padj") + f" must be between 0 and 1; not {self.max_padj:g}.")
