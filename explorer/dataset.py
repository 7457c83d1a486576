"""Everything that one exploration reads: a network, and what goes with it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from explorer import readers
from explorer.genes.records import Genes, Reading, Universe
from explorer.inputs import Inputs
from explorer.phrases import quoted, some
from explorer.readers import ReadError
from explorer.readers.lookup import AMBIGUOUS, Lookup

if TYPE_CHECKING:
    from explorer.genes.links import DatabaseLink
    from explorer.readers import GeneSet, ItemTable, Network
    from miners import Graph

__all__ = ["Dataset", "Inputs", "load"]

_ITEM_INPUTS = ("items", "item_options", "attribute_items", "annotations", "organism")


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
    >>> from explorer.readers import Source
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
