"""Open files of versions 1 and 2, which hold the original files but not what was read from them."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple

from explorer import readers
from explorer.dataset import Dataset, Inputs
from explorer.phrases import counted
from explorer.pins import Pin
from explorer.readers.messages import Message
from explorer.saved.encoding import Decoder, StoredResult
from explorer.saved.errors import DamagedError, require
from explorer.saved.exploration import Exploration, View
from explorer.saved.old_rules import options as old
from explorer.saved.old_rules.edges.assemble import OldNetwork
from explorer.saved.old_rules.edges.read import read_network
from explorer.saved.old_rules.formats.gene_sets import NamedSet, read_gene_sets
from explorer.saved.old_rules.items.annotations import read_annotations
from explorer.saved.old_rules.items.read import OldItems, read_items
from explorer.saved.old_rules.limits import MAX_ARCHIVE_FILES, Unreadable
from explorer.saved.results import restored
from explorer.settings import Settings

_Members = Sequence[tuple[str, int]]  # each a name and a side, which is 1 for the columns of two sides


@dataclass(frozen=True)
class _OldFile:
    name: str
    path: bytes  # the decoder reads the member at this path

    def old(self) -> old.Source:
        return old.Source(self.name, self.path)

    def new(self) -> readers.Source:
        return readers.Source(self.name, self.path)


@dataclass(frozen=True)
class _Guesses:
    options: old.ReadOptions
    item_options: old.ItemOptions


@dataclass(frozen=True)
class _OldInputs(_Guesses):
    network: Sequence[_OldFile]
    items: _OldFile | None
    annotations: _OldFile | None
    gene_sets: _OldFile | None
    attribute_items: bool


@dataclass(frozen=True)
class _OldSettings:
    algorithm: str
    parameters: Mapping[str, Any]
    containing: _Members
    separate: bool


@dataclass(frozen=True)
class _Result:
    """A biclique, or else a subgraph with `vertices` and `items`."""

    rows: _Members = ()
    columns: _Members = ()
    layers: Sequence[str] = ()
    cluster: _Members = ()
    vertices: _Members = ()
    items: Sequence[str] = ()


@dataclass(frozen=True)
class _OldPin:
    settings: _OldSettings
    result: _Result
    complete: bool
    note: str


@dataclass(frozen=True)
class _OldView:
    families: bool
    overlap: float
    top: int
    selected: _Result | None


@dataclass(frozen=True)
class _Manifest:
    format: str
    version: int
    inputs: _OldInputs
    as_read: _Guesses
    settings: _OldSettings
    view: _OldView
    pins: Sequence[_OldPin]


class _Content(NamedTuple):
    network: OldNetwork
    items: OldItems | None
    gene_sets: tuple[NamedSet, ...] | None
    descriptions: list[str]
    aliases: list[tuple[str, ...]]


def migrate(manifest: dict[str, Any], decoder: Decoder) -> Exploration:
    saved: _Manifest = decoder.decode(manifest, _Manifest, "exploration")
    require(len(saved.inputs.network) <= MAX_ARCHIVE_FILES, "it names too many files")
    inputs = _todays_inputs(saved.inputs)
    try:
        content = _as_it_was_read(saved)
    except (ValueError, LookupError, ArithmeticError):  # The old rules read every undamaged file.
        raise DamagedError("the files in it cannot be read") from None
    numbering = _NumbersByName(dataset := _dataset(inputs, content))
    settings, view = numbering.settings(saved.settings), saved.view
    selected = numbering.result(view.selected) if view.selected else None
    pins = tuple(map(numbering.pin, saved.pins))
    return restored(
        Exploration(dataset, settings, View(view.families, view.overlap, view.top, selected), pins)
    )


def _as_it_was_read(saved: _Manifest) -> _Content:
    """Where the rules guess otherwise than the release that saved it, its own guesses overrule them."""
    inputs, guesses = saved.inputs, saved.as_read
    given = _Guesses(inputs.options, inputs.item_options)
    if saved.version == 1:
        given, guesses = _literal(given), _literal(guesses)
    with suppress(Unreadable):
        content = _read(inputs, given)
        same_items = content.items is None or content.items.options == guesses.item_options
        if content.network.options == guesses.options and same_items:
            return content
    return _read(inputs, guesses)


def _literal(guesses: _Guesses) -> _Guesses:
    return _Guesses(replace(guesses.options, literal=True), replace(guesses.item_options, literal=True))


def _read(inputs: _OldInputs, how: _Guesses) -> _Content:
    network = read_network([file.old() for file in inputs.network], how.options)
    own = (texts for name, texts in network.attributes.items() if name.casefold() == "description")
    descriptions, aliases = next(own, [""] * len(network.names)), network.aliases
    if inputs.annotations:
        texts, names = read_annotations(inputs.annotations.old(), network)
        descriptions = [added or had for added, had in zip(texts, descriptions, strict=True)]
        aliases = [tuple(dict.fromkeys(added + had)) for added, had in zip(names, aliases, strict=True)]
    items = gene_sets = None
    if inputs.items or inputs.attribute_items:
        source = inputs.items.old() if inputs.items else None
        items = read_items(source, network._replace(aliases=aliases), how.item_options)
    if inputs.gene_sets:
        gene_sets = read_gene_sets(inputs.gene_sets.old(), literal=how.options.literal)
    return _Content(network, items, gene_sets, descriptions, aliases)


def _todays_inputs(saved: _OldInputs) -> Inputs:
    others = {role: getattr(saved, role) for role in ("items", "annotations", "gene_sets")}
    return Inputs(
        network=tuple(file.new() for file in saved.network),
        options=readers.ReadOptions(**asdict(saved.options)),
        item_options=readers.ItemOptions(**asdict(saved.item_options)),
        attribute_items=saved.attribute_items,
        **{role: file.new() for role, file in others.items() if file},
    )


def _dataset(inputs: Inputs, content: _Content) -> Dataset:
    read, graph, items = content.network, content.network.graph, None
    vertices = Message("{count:,} {vertices}", count=graph.vertex_count)
    edges = Message("1 {edge}" if graph.edge_count == 1 else "{count:,} {edges}", count=graph.edge_count)
    title = inputs.network[0].name if len(inputs.network) == 1 else f"{len(inputs.network)} files"
    layers = f" in {counted(len(graph.layer_names), 'layer')}" if graph.layer_names else ""
    report = readers.Report(
        f"Read {title} as when it was saved: " + vertices + " and " + edges + f"{layers}.",
        readers.ReadOptions(**asdict(read.options)),
    )
    if found := content.items:
        title = inputs.items.name if inputs.items else "the vertex attributes"
        sentence = f"Read {title} as when it was saved: matched to {found.matched:,} of the " + vertices + "."
        about = readers.ItemReport(sentence, readers.ItemOptions(**asdict(found.options)), found.matched)
        items = readers.ItemTable(about, found.listed, found.matrix, found.columns, found.default_columns)
    network = readers.Network(graph, read.attributes, read.aliases, read.side_names, report)
    gene_sets = tuple(readers.GeneSet(*each) for each in content.gene_sets) if content.gene_sets else None
    return Dataset(
        inputs, network, items, gene_sets, content.descriptions, content.aliases, read_by="version 2"
    )


class _NumbersByName:
    """These versions saved vertices, layers and items by name."""

    def __init__(self, dataset: Dataset) -> None:
        self._dataset, graph = dataset, dataset.graph
        first_column = graph.vertex_count if graph.row_count is None else graph.row_count
        self._vertices = _numbered([(name, int(v >= first_column)) for v, name in enumerate(graph.names)])

    def settings(self, saved: _OldSettings) -> Settings:
        containing = _look_up(saved.containing, self._vertices)
        return Settings.of(saved.algorithm, saved.parameters, containing, saved.separate)

    def pin(self, saved: _OldPin) -> Pin:
        return Pin(self.settings(saved.settings), self.result(saved.result), saved.complete, saved.note)

    def result(self, saved: _Result) -> Any:
        """A `StoredResult`, where `restored` will put the pattern."""
        graph, table = self._dataset.graph, self._dataset.items
        if saved.vertices and table:
            vertices = _look_up(saved.vertices, self._vertices)
            items = _look_up(saved.items, _numbered(table.itemsets().names))
            return StoredResult((vertices, (), items), len(graph.links_among(vertices)))
        rows, columns, cluster = (
            _look_up(members, self._vertices) for members in (saved.rows, saved.columns, saved.cluster)
        )
        layers = _look_up(saved.layers, _numbered(graph.layer_names))
        return StoredResult(
            (rows, columns, layers or cluster), len(rows) * len(columns) * max(len(layers), 1)
        )


def _numbered(names: Sequence[Hashable]) -> dict[Hashable, int]:
    return {name: number for number, name in enumerate(names)}


def _look_up(names: Sequence[Hashable], number_of: Mapping[Hashable, int]) -> tuple[int, ...]:
    require(all(name in number_of for name in names), "it names something that is not in its network")
    return tuple(sorted({number_of[name] for name in names}))
