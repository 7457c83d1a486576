"""Everything that one exploration reads: a network, and what goes with it."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, is_dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from explorer import readers
from explorer.phrases import quoted, some
from explorer.readers import ItemOptions, ReadError, ReadOptions, Source
from explorer.readers.lookup import Lookup

if TYPE_CHECKING:
    from explorer.readers import Annotations, GeneSet, ItemTable, Network
    from miners.graph import Graph

__all__ = ["Dataset", "Inputs", "load"]


@dataclass(frozen=True)
class Inputs:
    """The files and how to read them. With `attribute_items`, the network's own attributes are the items."""

    network: tuple[Source, ...]
    options: ReadOptions = field(default_factory=ReadOptions)
    items: Source | None = None
    item_options: ItemOptions = field(default_factory=ItemOptions)
    attribute_items: bool = False
    annotations: Source | None = None
    gene_sets: Source | None = None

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
    """Inputs as read. `descriptions` and `aliases` go by vertex number, and are empty where unknown."""

    inputs: Inputs
    network: Network
    items: ItemTable | None
    gene_sets: tuple[GeneSet, ...] | None
    descriptions: Sequence[str]
    aliases: Sequence[tuple[str, ...]]

    @property
    def graph(self) -> Graph:
        return self.network.graph

    def find(self, name: str) -> tuple[int, ...]:
        """The vertices with this name or alias, in any letter case; none if there is no such name."""
        return self._lookup.find(name.strip())

    def suggestions(self, name: str, most: int = 5) -> list[str]:
        """The names of the vertices that may have been meant."""
        return [self.network.names[vertex] for vertex in self._lookup.near(name.strip(), most)]

    def vertex(self, name: str) -> int:
        """The vertex of this name, or a ReadError with suggestions. A name on both sides means the row."""
        found = self.find(name)
        meant = dict.fromkeys(self.network.names[vertex] for vertex in found)
        if len(meant) == 1:
            return found[0]
        if meant:
            raise ReadError(f"{quoted(name)} could mean {some(meant, 5)}. Give one of these names.")
        near = self.suggestions(name)
        hint = f" Did you mean {some(near, 5)}?" if near else ""
        raise ReadError(f"The network has no vertex {quoted(name)}.{hint}")

    @cached_property
    def _lookup(self) -> Lookup:
        return Lookup(self.network.names, self.aliases)


def load(inputs: Inputs) -> Dataset:
    """Read every file of the inputs. Raises ReadError."""
    network = readers.read_network(inputs.network, inputs.options)
    descriptions, aliases = _annotate(network, inputs.annotations)
    items = gene_sets = None
    if inputs.items is not None or inputs.attribute_items:
        # An item file may call the vertices by the names that the annotations add.
        items = readers.read_items(inputs.items, replace(network, aliases=aliases), inputs.item_options)
    if inputs.gene_sets is not None:
        gene_sets = readers.read_gene_sets(inputs.gene_sets, literal=inputs.options.literal)
    return Dataset(inputs, network, items, gene_sets, descriptions, aliases)


def _annotate(network: Network, source: Source | None) -> Annotations:
    own = (texts for name, texts in network.attributes.items() if name.casefold() == "description")
    descriptions = next(own, [""] * network.graph.vertex_count)
    if source is None:
        return readers.Annotations(descriptions, network.aliases)
    added = readers.read_annotations(source, network)
    return readers.Annotations(
        [new or old for new, old in zip(added.descriptions, descriptions, strict=True)],
        [tuple(dict.fromkeys(new + old)) for new, old in zip(added.aliases, network.aliases, strict=True)],
    )
