"""What there is to declare about an algorithm."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import miners
from explorer.phrases import counted, size_of

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from miners.arrays import Array

Value = int | float | str | tuple[str, ...] | None
Grouping = Literal["community", "family"]


@dataclass(frozen=True)
class Parameter:
    """By `kind`: a whole number from 1 (size) or from 0 (seed), a number (number), one of `choices`
    (choice), one of them or a number (rule), or names of the item table's columns (columns).
    """

    key: str  # its option is the key with hyphens: --min-r
    label: str
    help: str
    default: Value
    kind: Literal["size", "seed", "number", "choice", "rule", "columns"] = "size"
    choices: tuple[str, ...] = ()
    highest: Callable[[Dataset], float] | None = None  # where its slider ends
    main: bool = True  # whether it belongs on the first screen
    for_measurements: bool = False  # it applies only to items that come from a matrix of numbers
    start: Callable[[Dataset, Any], Value] | None = None  # where its slider starts, given the default
    limits: tuple[float, float] = (0, float("inf"))  # of a number
    stops: tuple[float, ...] = ()  # of a number's slider, where even steps would not do
    of_one_group: bool = False  # it bounds the second group alone, so the page says which that is

    @property
    def flag(self) -> str:
        return "--" + self.key.replace("_", "-")


class Column(NamedTuple):
    """A column of the exports: one of a pattern's `properties`, unless there is a quicker way."""

    name: str
    of_batch: Callable[[Any], Array] | None = None  # for all results of a batch at once
    about_inner_links: bool = False  # slow, so it is one of the details; a two-sided network has none


class Cell(NamedTuple):
    """A column of the page's table. `text` gives a result's first line, and a smaller one below."""

    title: str
    help: str
    text: Callable[[Any], tuple[str, str]]
    about_inner_links: bool = False


SIZE = Cell("Size", "Its members, and its links", lambda each: (size_of(each), counted(each.edges, "link")))


class ResultTable(NamedTuple):
    """`lists` names the columns for a pattern's three lists, or leaves one out by an empty name."""

    lists: tuple[str, str, str]
    columns: tuple[Column, ...] = (Column("edges"),)
    cells: tuple[Cell, ...] = (SIZE,)
    third_names: Callable[[Dataset], Sequence[Hashable]] = lambda _: ()  # what the third list's numbers mean
    unit: str = "links"  # of a score


class Chart(NamedTuple):
    """An algorithm's own chart. Functions are named as "module:name", since they are slow to import.

    `figure` takes the dataset, a result and its near misses, and gives a plotly figure or None. The report
    shows it, and so does the page, beside the network, unless `panel` draws something of its own there.
    """

    title: str
    figure: str = ""
    panel: str = ""
    tab: str = ""  # draws the details, in a tab below
    scene: str = ""  # may give the page another network picture while the chart is in use


class Need(NamedTuple):
    """Data that an algorithm needs beside the links, and what the user can do without it."""

    is_met: Callable[[Dataset], bool]
    message: str
    options: str  # that give it on the command line
    button: str  # that asks for it on the page
    in_second_file: bool = False


_NEEDS = {
    "layers": Need(
        lambda dataset: bool(dataset.graph.layer_names),
        "This needs layers: a column that names each link's condition, time or type.",
        "Give --layer-column, or a file for each layer.",
        "Use your own layers",
    ),
    "items": Need(
        lambda dataset: dataset.items is not None,
        "This needs items: a second file with what each member carries, such as expression values.",
        "Give it with --items FILE.",
        "Add items",
        in_second_file=True,
    ),
}


@dataclass(frozen=True)
class Algorithm:
    key: str
    question: str
    name: str
    help: str
    citation: str
    nouns: tuple[str, str]  # for one result, and for several
    parameters: tuple[Parameter, ...]
    search: Callable[..., miners.Search[Any]]  # of the dataset, the parameters by key, and `containing`
    table: ResultTable
    needs: Literal["layers", "items"] | None = None
    null_models: tuple[str, ...] = ("links",)  # the page offers the last first
    chart: Chart | None = None
    groupings: tuple[Grouping, ...] = ("family",)  # by which results can share a row, the best way first
    separable: bool = False  # its search takes `separate`
    heuristic: bool = False  # neither its results nor their ranking are proven
    why_none: str = ""  # if having no results is a finding, and no sign of sliders set too high
    other_method: Callable[[Mapping[str, Any]], str | None] = lambda _: None  # that runs in the paper's place

    @property
    def need(self) -> Need | None:
        return _NEEDS.get(self.needs or "")

    @property
    def uses_items(self) -> bool:
        return self.needs == "items"

    def lacks(self, dataset: Dataset) -> str | None:
        """What the data would need for this algorithm to run, in plain words."""
        return self.need.message if self.need and not self.need.is_met(dataset) else None


def on_graph(miner: str) -> Callable[..., miners.Search[Any]]:
    """The `search` of a miner that takes the graph alone. It is looked up late, as it imports Numba."""
    return lambda dataset, **arguments: getattr(miners, miner)(dataset.graph, **arguments)
