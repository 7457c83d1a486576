"""Everything that one exploration reads: a network, and what goes with it."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from explorer import readers
from explorer.genes.records import BACKGROUNDS, ORGANISM_CHOICES, Genes, Reading, Universe
from explorer.phrases import quoted, some
from explorer.readers import ItemOptions, ReadError, ReadOptions, Source
from explorer.readers.lookup import AMBIGUOUS, Lookup

if TYPE_CHECKING:
    from explorer.genes.links import DatabaseLink
    from explorer.readers import GeneSet, ItemTable, Network
    from miners import Graph

__all__ = ["Dataset", "Inputs", "load"]

_ITEM_INPUTS = ("items", "item_options", "attribute_items", "annotations", "organism")


@dataclass(frozen=True)
class Inputs:
    """The files and how to read them.

    Parameters
    ----------
    network, options
        The network's files, and what overrules the readers' guesses.
    items, item_options
        The same for the items.
    attribute_items
        Use the network's own attributes as the items.
    annotations, gene_sets
        Files that describe the vertices, and that group them for enrichment.
    organism
        "auto", "human", "mouse", "yeast" or "none". With one, its genes and GO terms are used.
    symbols
        Whether symbols are shown in place of ids, which by default they are with an organism.
    background, background_list
        What enrichment tests against: the "annotated" vertices, "all" vertices, the "genome", or the "list"
        in `background_list`.

    Examples
    --------
    >>> load(Inputs((Source.from_text("a,b"),))).network.names
    ['a', 'b']
    """

    network: tuple[Source, ...]
    options: ReadOptions = field(default_factory=ReadOptions)
    items: Source | None = None
    item_options: ItemOptions = field(default_factory=ItemOptions)
    attribute_items: bool = False
    annotations: Source | None = None
    gene_sets: Source | None = None
    organism: str | None = None
    symbols: bool | None = None
    background: str = "annotated"
    background_list: Source | None = None

    def __post_init__(self) -> None:
        if self.organism not in (None, *ORGANISM_CHOICES):
            raise ReadError(
                f"The organism must be one of {', '.join(ORGANISM_CHOICES)}; not {self.organism!r}."
            )
        if self.background not in BACKGROUNDS:
            raise ReadError(
                f"The background must be one of {', '.join(BACKGROUNDS)}; not {self.background!r}."
            )
        if (self.background == "list") != (self.background_list is not None):
            raise ReadError('The background "list" and a file for it go together.')

    @property
    def shows_symbols(self) -> bool:
        return self.organism not in (None, "none") if self.symbols is None else self.symbols

    @property
    def files(self) -> tuple[Source, ...]:
        """Every file, the network's first."""
        others = (getattr(self, each.name) for each in fields(self))
        return (*self.network, *(each for each in others if isinstance(each, Source)))

    @cached_property
    def sha256sums(self) -> str:
        """Each file's own SHA-256 and name, as `sha256sum` prints them and `sha256sum -c` checks them."""
        return "\n".join(dict.fromkeys(map(_sha256sum, self.files)))

    @cached_property
    def checksum(self) -> str:
        """One SHA-256 of the files' names, bytes and roles, and of the options that are set."""
        return hashlib.sha256(json.dumps(_stated(self), sort_keys=True).encode()).hexdigest()


def _sha256sum(source: Source) -> str:
    name = source.name.translate({ord("\\"): r"\\", ord("\n"): r"\n", ord("\r"): r"\r"})
    mark = "" if name == source.name else "\\"  # tells sha256sum that the name has escapes
    return f"{mark}{hashlib.sha256(source.data).hexdigest()}  {name}"


def _stated(value: Any) -> Any:
    """As JSON, without the fields that have their defaults, so that a new option changes no checksum."""
    if isinstance(value, Source):
        return _sha256sum(value)
    if isinstance(value, tuple):
        return list(map(_stated, value))
    if is_dataclass(value):
        pairs = ((each, getattr(value, each.name)) for each in fields(value))
        stated = {each.name: _stated(given) for each, given in pairs if given != each.default}
        return {name: given for name, given in stated.items() if given != {}}
    return value


@dataclass(frozen=True, eq=False)
class Dataset:
    """Inputs as read. `descriptions` and `aliases` go by vertex number, and are empty where unknown.

    `universe` is there if the background is the genome or a list. `readings` say how the annotations, the
    organism, the gene sets and that list matched the network.

    Examples
    --------
    >>> import explorer
    >>> dataset = explorer.read("example_bicliques").dataset
    >>> dataset.graph.vertex_count, dataset.graph.edge_count
    (8, 13)
    """

    inputs: Inputs
    network: Network
    items: ItemTable | None
    gene_sets: tuple[GeneSet, ...] | None
    descriptions: Sequence[str]
    aliases: Sequence[tuple[str, ...]]
    genes: Genes = field(default_factory=Genes)
    universe: Universe | None = None
    readings: tuple[Reading, ...] = ()
    annotations: Mapping[str, Sequence[str]] = field(default_factory=dict)
    read_by: str | None = None  # out of a saved file: which readers made it, since today's may differ

    @property
    def attributes(self) -> Mapping[str, Sequence[str]]:
        """A text for each vertex, by column: the network's own, and the annotations' other columns."""
        return {**self.network.attributes, **self.annotations}

    @property
    def graph(self) -> Graph:
        return self.network.graph

    def find(self, name: str) -> tuple[int, ...]:
        """The vertices with this name or alias, in any letter case; none if there is no such name."""
        return self.lookup.find(name.strip())

    def suggestions(self, name: str, most: int = 5) -> list[str]:
        """The names of the vertices that may have been meant."""
        return [self.network.names[vertex] for vertex in self.lookup.near(name.strip(), most)]

    def vertex(self, name: str) -> int:
        """The vertex of this name, or a ReadError with suggestions. A name on both sides means the row."""
        found = self.find(name)
        meant = dict.fromkeys(self.network.names[vertex] for vertex in found)
        if len(meant) == 1:
            return found[0]
        if meant:
            raise ReadError(f"{quoted(name)} could mean {some(meant, 5)}. Give one of these names.")
        if self.lookup.match(name.strip()).by == AMBIGUOUS:
            raise ReadError(f"{quoted(name)} is a synonym of several genes. Give a symbol or an id.")
        near = self.suggestions(name)
        hint = f" Did you mean {some(near, 5)}?" if near else ""
        raise ReadError(f"The network has no vertex {quoted(name)}.{hint}")

    def link(self, vertex: int) -> DatabaseLink | None:
        """The name and address of a gene's page in the usual database for its id. Nothing is fetched."""
        from explorer.genes.links import link_of

        return link_of((self.network.ids or self.network.names)[vertex], vertex, self.genes)

    @cached_property
    def lookup(self) -> Lookup:
        network, genes = self.network, self.genes
        return Lookup(network.names, self.aliases, network.ids, genes.symbols, genes.ambiguous)


def load(inputs: Inputs) -> Dataset:
    """Read every file of the inputs. Raises ReadError.

    Parameters
    ----------
    inputs
        The files, and how to read them.

    Returns
    -------
    The network with its items, gene sets and annotations.

    Examples
    --------
    >>> network = Source.from_text("YAL001C YBR123C\\nYAL001C YDR362C\\nYDR362C YGR047C\\n")
    >>> dataset = load(Inputs((network,), organism="auto"))
    >>> dataset.genes.organism, dataset.network.names[0], dataset.network.ids[0]
    ('yeast', 'TFC3', 'YAL001C')
    """
    return _completed(inputs, readers.read_network(inputs.network, inputs.options))


def reload(dataset: Dataset, inputs: Inputs) -> Dataset:
    """As `load`, but the dataset's network and items are kept where the inputs leave them as they are."""
    from explorer.genes.naming import as_read

    before = dataset.inputs
    if (before.network, before.options) != (inputs.network, inputs.options):
        return load(inputs)
    same_items = all(getattr(before, name) == getattr(inputs, name) for name in _ITEM_INPUTS)
    again = _completed(inputs, as_read(dataset.network, dataset.genes), dataset.items if same_items else None)
    return replace(again, read_by=dataset.read_by)


def load_with_proposals(inputs: Inputs, before: Dataset | None = None) -> Dataset:
    """As the page reads: what is left open of the organism, the p-value limit and the scale is filled in."""
    inputs = replace(inputs, organism=inputs.organism or "auto")
    dataset = load(inputs) if before is None else reload(before, inputs)
    proposed = dataset.items.report.proposed if dataset.items and inputs.items else {}
    unset: dict[str, Any] = {k: v for k, v in proposed.items() if getattr(inputs.item_options, k) is None}
    if not unset:
        return dataset
    return reload(dataset, replace(inputs, item_options=replace(inputs.item_options, **unset)))


def _completed(inputs: Inputs, network: Network, items: ItemTable | None = None) -> Dataset:
    from explorer.genes.naming import name_vertices
    from explorer.genes.sets import choose_sets
    from explorer.genes.universe import universe_of
    from explorer.readers.items.read import read_item_table

    naming = name_vertices(network, inputs.annotations, inputs.organism)
    if items is None and (inputs.items is not None or inputs.attribute_items):
        items = read_item_table(inputs.items, network, naming.lookup, inputs.item_options)
    if inputs.shows_symbols:
        naming = naming.with_symbols_shown()
    naming, sets = choose_sets(naming, inputs.gene_sets, inputs.options.literal)
    naming, universe = universe_of(naming, sets, inputs.background, inputs.background_list)
    return Dataset(
        inputs,
        naming.network,
        items,
        sets,
        naming.descriptions,
        naming.aliases,
        naming.genes,
        universe,
        naming.readings,
        naming.annotations,
    )
