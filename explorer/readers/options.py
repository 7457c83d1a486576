"""Every guess that a reader makes, as data from which widgets and command-line options are built.

A field left at None is guessed. A column is given by its header, in any letter case, or by its number from 1.
"""

from __future__ import annotations

from dataclasses import Field, dataclass, field, fields, replace
from functools import cache
from typing import Any, ClassVar, Literal

from explorer.readers.errors import ReadError

NO_COLUMN = "none"

FORMATS = {
    "table": "edge table",
    "matrix": "matrix",
    "transactions": "transaction file",
    "adjacency-list": "adjacency list",
    "string": "STRING table",
    "biogrid": "BioGRID table",
    "mitab": "PSI-MITAB table",
    "cytoscape-table": "Cytoscape edge table",
    "snap": "SNAP edge list",
    "konect": "KONECT file",
    "multiplex": "multiplex edge list",
    "contacts": "contact list",
    "sif": "SIF file",
    "dimacs": "DIMACS file",
    "mtx": "Matrix Market file",
    "pajek": "Pajek file",
    "gml": "GML file",
    "tgf": "TGF file",
    "graphml": "GraphML file",
    "gexf": "GEXF file",
    "xgmml": "XGMML file",
    "cyjs": "Cytoscape JSON file",
    "cx": "CX file",
    "cx2": "CX2 file",
    "gmt": "GMT file",
}
ITEM_FORMATS = {
    "pairs": "vertex and item pairs",
    "lists": "a list of items for each vertex",
    "matrix": "a matrix of numbers",
    "long": "one measurement a row",
    "attributes": "a table of attributes",
    "gmt": "gene sets (GMT)",
}
DELIMITERS = {"tab": "\t", "comma": ",", "semicolon": ";", "bar": "|", "space": " "}

ScoreKind = Literal["above", "below", "absolute"]
# The field of ReadOptions for each kind of threshold.
THRESHOLDS: dict[ScoreKind, str] = {"above": "min_score", "below": "max_score", "absolute": "min_abs_score"}

Kind = Literal["choice", "switch", "sheet", "column", "columns", "types", "number", "integer", "text"]


@dataclass(frozen=True)
class Option:
    """One field of ReadOptions or ItemOptions.

    By `kind`, its value is a bool (switch), a float (number), an int (integer), a tuple of str (columns,
    types) or else a str. A switch is turned off by `off_flag`; an `optional` column may be NO_COLUMN.
    """

    name: str
    label: str
    help: str
    flag: str
    kind: Kind
    choices: tuple[str, ...] = ()
    off_flag: str = ""
    optional: bool = False


def option_field(label: str, flag: str, kind: Kind, help: str, **more: Any) -> Any:
    return field(default=None, metadata={"option": Option("", label, help, flag, kind, **more)})


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    """How a file becomes rows and columns."""

    PREFIX: ClassVar[str] = "--"  # of the flags

    sheet: str | None = option_field(
        "Sheet", "--sheet", "sheet", "The sheet of a workbook, or the file of an archive, to read."
    )
    header: bool | None = option_field(
        "First row is a header", "--header", "switch", "Whether the first row names the columns.",
        off_flag="--no-header",
    )  # fmt: skip
    skip_lines: int | None = option_field(
        "Lines to skip", "--skip-lines", "integer", "How many lines stand above the table."
    )
    delimiter: str | None = option_field(
        "Separator", "--delimiter", "choice", "What separates the columns.", choices=tuple(DELIMITERS)
    )
    encoding: str | None = option_field(
        "Text encoding", "--encoding", "text", "The file's character set, such as utf-8, cp1252 or cp1251."
    )
    literal: bool | None = option_field(
        "Read literally", "--literal", "switch",
        "Take the totals and notes under a table, its ruled lines and its Markdown marks for data.",
        off_flag="--no-literal",
    )  # fmt: skip

    def __post_init__(self) -> None:
        for option in describe_options(type(self)):
            value = getattr(self, option.name)
            if isinstance(value, list):  # As it comes back from JSON or from a widget.
                object.__setattr__(self, option.name, tuple(value))
            if option.choices and value is not None and value not in option.choices:
                raise ReadError(f"{option.flag} must be one of {', '.join(option.choices)}; not {value!r}.")


@dataclass(frozen=True, kw_only=True)
class ReadOptions(TableOptions):
    """How to read a network."""

    format: str | None = option_field("Format", "--as", "choice", "The kind of file.", choices=tuple(FORMATS))
    first_column: str | None = option_field(
        "First column", "--first-column", "column", "The column with one end of each link."
    )
    second_column: str | None = option_field(
        "Second column", "--second-column", "column", "The column with the other end of each link."
    )
    first_names: str | None = option_field(
        "Names for the first", "--first-names", "column", "The names to show for the first column's ids.",
        optional=True,
    )  # fmt: skip
    second_names: str | None = option_field(
        "Names for the second", "--second-names", "column", "The names to show for the second column's ids.",
        optional=True,
    )  # fmt: skip
    split: tuple[str, ...] | None = option_field(
        "Split lists in", "--split", "columns", "An end column whose cells list several names, to be split."
    )
    two_sided: bool | None = option_field(
        "Two-sided", "--two-sided", "switch",
        "Whether links join two kinds of thing, such as drugs and targets, or things of one kind.",
        off_flag="--one-sided",
    )  # fmt: skip
    layers_from: str | None = option_field(
        "Layers from", "--layers-from", "choice",
        "Make a layer of each value in a column, of each file or of each sheet; or have no layers.",
        choices=("column", "files", "sheets", "none"),
    )  # fmt: skip
    layer_column: str | None = option_field(
        "Layer column", "--layer-column", "column",
        "The column that names each link's layer: a condition, a time or an interaction type.", optional=True,
    )  # fmt: skip
    time_bins: int | None = option_field(
        "Time bins", "--time-bins", "integer", "Cut the times in the layer column into this many equal spans."
    )
    score_column: str | None = option_field(
        "Score column", "--score-column", "column", "The column with each link's score.", optional=True
    )
    min_score: float | None = option_field(
        "Minimum score", "--min-score", "number", "Keep only the links that score at least this."
    )
    max_score: float | None = option_field(
        "Maximum score",
        "--max-score",
        "number",
        "Keep only the links that score at most this, as for p-values.",
    )
    min_abs_score: float | None = option_field(
        "Minimum absolute score", "--min-abs-score", "number",
        "Keep only the links whose score is at least this far from 0, as for correlations.",
    )  # fmt: skip
    decimal_mark: str | None = option_field(
        "Decimal mark", "--decimal-mark", "choice", "With point, 1,200 is 1200; with comma, it is 1.2.",
        choices=("point", "comma"),
    )  # fmt: skip
    type_column: str | None = option_field(
        "Type column", "--type-column", "column", "The column with the interaction type.", optional=True
    )
    types: tuple[str, ...] | None = option_field(
        "Interaction types", "--type", "types", "Keep only the links of these types."
    )


def describe_options(options: type[TableOptions]) -> tuple[Option, ...]:
    """The fields of ReadOptions or ItemOptions, format first. The flags of the latter start `--items-`.

    Parameters
    ----------
    options
        One of those two classes.

    Returns
    -------
    An `Option` for each field.

    Examples
    --------
    >>> describe_options(ReadOptions)[0].flag
    '--as'
    """
    return _described(fields(options), options.PREFIX)


@cache  # every reading checks its options against these
def _described(declared: tuple[Field[Any], ...], prefix: str) -> tuple[Option, ...]:
    described = (replace(each.metadata["option"], name=each.name) for each in declared)
    prefixed = (
        replace(
            each,
            flag=each.flag.replace("--", prefix, 1),
            off_flag=each.off_flag.replace("--", prefix, 1),
        )
        for each in described
    )
    return tuple(sorted(prefixed, key=lambda option: option.name != "format"))


def flag_of(options: TableOptions, name: str) -> str:
    """The flag of a field, for a message."""
    return next(each.flag for each in describe_options(type(options)) if each.name == name)
