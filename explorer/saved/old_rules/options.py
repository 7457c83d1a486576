"""A file, and the options that there were. One that is None is guessed."""

from dataclasses import dataclass
from pathlib import Path

NO_COLUMN = "none"
DELIMITERS = {"tab": "\t", "comma": ",", "semicolon": ";", "bar": "|", "space": " "}


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes

    @property
    def suffix(self) -> str:
        return Path(self.name).suffix.lower()

    @property
    def stem(self) -> str:
        return Path(self.name).stem


@dataclass(frozen=True)
class TableOptions:
    format: str | None = None
    sheet: str | None = None
    header: bool | None = None
    skip_lines: int | None = None
    delimiter: str | None = None
    encoding: str | None = None
    literal: bool | None = None


@dataclass(frozen=True)
class ReadOptions(TableOptions):
    first_column: str | None = None
    second_column: str | None = None
    two_sided: bool | None = None
    layers_from: str | None = None
    layer_column: str | None = None
    time_bins: int | None = None
    score_column: str | None = None
    min_score: float | None = None
    type_column: str | None = None
    types: tuple[str, ...] | None = None


@dataclass(frozen=True)
class ItemOptions(TableOptions):
    id_column: str | None = None
    columns: tuple[str, ...] | None = None
