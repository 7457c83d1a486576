"""Every guess that a reader makes, as data from which widgets and command-line options are built.

A field left at None is guessed. A column is given by its header, in any letter case, or by its number from 1.
"""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal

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


def _option(label: str, flag: str, kind: Kind, help: str, **more: Any) -> Any:
    return field(default=None, metadata={"option": Option("", label, help, flag, kind, **more)})


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    """How a file becomes rows and columns."""

    sheet: str | None = _option(
        "Sheet", "--sheet", "sheet", "The sheet of a workbook, or the file of an archive, to read."
    )
    header: bool | None = _option(
        "First row is a header", "--header", "switch", "Whether the first row names the columns.",
        off_flag="--no-header",
    )  # fmt: skip
    skip_lines: int | None = _option(
        "Lines to skip", "--skip-lines", "integer", "How many lines stand above the table."
    )
    delimiter: str | None = _option(
        "Separator", "--delimiter", "choice", "What separates the columns.", choices=tuple(DELIMITERS)
    )
    encoding: str | None = _option(
        "Text encoding", "--encoding", "text", "The file's character set, such as utf-8, cp1252 or cp1251."
    )
    # Saved explorations of format version 1 depend on this giving the same network for ever.
    literal: bool | None = _option(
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

    format: str | None = _option("Format", "--as", "choice", "The kind of file.", choices=tuple(FORMATS))
    first_column: str | None = _option(
        "First vertex", "--first-column", "column", "The column with one end of each edge."
    )
    second_column: str | None = _option(
        "Second vertex", "--second-column", "column", "The column with the other end of each edge."
    )
    two_sided: bool | None = _option(
        "Two-sided", "--two-sided", "switch",
        "Whether edges join two kinds of thing, such as drugs and targets, or things of one kind.",
        off_flag="--one-sided",
    )  # fmt: skip
    layers_from: str | None = _option(
        "Layers from", "--layers-from", "choice",
        "Make a layer of each value in a column, of each file or of each sheet; or have no layers.",
        choices=("column", "files", "sheets", "none"),
    )  # fmt: skip
    layer_column: str | None = _option(
        "Layer column", "--layer-column", "column",
        "The column that names each edge's layer: a condition, a time or an interaction type.", optional=True,
    )  # fmt: skip
    time_bins: int | None = _option(
        "Time bins", "--time-bins", "integer", "Cut the times in the layer column into this many equal spans."
    )
    score_column: str | None = _option(
        "Score column", "--score-column", "column", "The column with each edge's score.", optional=True
    )
    min_score: float | None = _option(
        "Minimum score", "--min-score", "number", "Keep only the edges that score at least this."
    )
    type_column: str | None = _option(
        "Type column", "--type-column", "column", "The column with the interaction type.", optional=True
    )
    types: tuple[str, ...] | None = _option(
        "Interaction types", "--type", "types", "Keep only the edges of these types."
    )


@dataclass(frozen=True, kw_only=True)
class ItemOptions(TableOptions):
    """How to read the items that vertices carry."""

    format: str | None = _option("Layout", "--as", "choice", "The kind of file.", choices=tuple(ITEM_FORMATS))
    id_column: str | None = _option(
        "Vertex column", "--id-column", "column", "The column that names the network's vertices."
    )
    columns: tuple[str, ...] | None = _option(
        "Item columns", "--column", "columns", "The columns, or the vertex attributes, that give the items."
    )


def describe_options(options: type[TableOptions]) -> tuple[Option, ...]:
    """The fields of ReadOptions or ItemOptions, format first. The flags of the latter start `--items-`."""
    described = [replace(each.metadata["option"], name=each.name) for each in fields(options)]
    if issubclass(options, ItemOptions):
        described = [
            replace(each, flag=_item_flag(each.flag), off_flag=_item_flag(each.off_flag))
            for each in described
        ]
    return tuple(sorted(described, key=lambda option: option.name != "format"))


def _item_flag(flag: str) -> str:
    return flag.replace("--", "--items-", 1)


def flag_of(options: TableOptions, name: str) -> str:
    """The flag of a field, for a message."""
    return next(each.flag for each in describe_options(type(options)) if each.name == name)
