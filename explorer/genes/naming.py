"""Give a network's vertices their symbols, descriptions and other names. The user's own come first."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from explorer.genes.recognise import Clues, Recognition, Witness, is_foreign, recognise
from explorer.genes.records import Genes, Reading
from explorer.genes.table import SHARED, GeneTable, gene_table, id_kind
from explorer.phrases import counted, some
from explorer.readers.identifiers import bare_id, is_numbering
from explorer.readers.items.annotations import SYMBOL_TITLES, read_annotation_table
from explorer.readers.lookup import AMBIGUOUS, Lookup, Tally
from explorer.readers.names import numbered_apart
from explorer.readers.network import Network
from explorer.readers.source import Source
from explorer.readers.tables.cells import is_missing, squeezed


@dataclass(frozen=True, eq=False)
class Naming:
    """What is known of each vertex so far. `sides` are the vertices that are the organism's genes."""

    network: Network
    descriptions: Sequence[str]
    aliases: Sequence[tuple[str, ...]]
    genes: Genes
    sides: tuple[range, ...] = ()
    readings: tuple[Reading, ...] = ()
    annotations: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @classmethod
    def of(cls, network: Network) -> Naming:
        """What the network's own file says."""
        blank = [""] * network.graph.vertex_count
        own = {squeezed(name): cells for name, cells in reversed(list(network.attributes.items()))}
        cells = next((own[title] for title in SYMBOL_TITLES if title in own), ())
        symbols = ["" if is_missing(cell) or " " in cell or "|" in cell else cell for cell in cells]
        return cls(network, own.get("description", blank), network.aliases, Genes(symbols=symbols))

    @cached_property
    def lookup(self) -> Lookup:
        network, genes = self.network, self.genes
        return Lookup(network.names, self.aliases, network.ids, genes.symbols, genes.ambiguous)

    def witness(self) -> Witness:
        return Witness(self.network, self.lookup.symbols, self.aliases)

    def noting(self, reading: Reading) -> Naming:
        return replace(self, readings=(*self.readings, reading))

    def annotated(self, source: Source, lookup: Lookup | None = None) -> Naming:
        table = read_annotation_table(source, self.network, lookup or self.lookup)
        reading = Reading(
            "annotations", f"Read {source.name} as annotations.", table.tally, table.tally.warnings
        )
        symbols = _preferring(table.symbols, self.genes.symbols)
        pairs = zip(table.aliases, self.aliases, strict=True)
        return replace(
            self,
            descriptions=_preferring(table.descriptions, self.descriptions),
            aliases=[tuple(dict.fromkeys(new + old)) for new, old in pairs],
            genes=replace(self.genes, symbols=symbols if any(symbols) else (), ambiguous=table.ambiguous),
            readings=(*self.readings, reading),
            annotations=table.attributes,
        )

    def with_organism(self, chosen: str) -> Naming:
        """`chosen` is an organism, or "auto"."""
        witness = self.witness()
        found = recognise(witness, chosen)
        if found is None:
            return self.noting(Reading("organism", "No human, mouse or yeast genes were recognised."))
        if found.sides:
            return _with_table(self, witness, found)
        numbered = "Mere numbering is not taken for Entrez ids. " if is_numbering(witness.ids) else ""
        warning = f"{numbered}No {chosen} gene is among its names, such as {some(self.network.names)}."
        return self.noting(Reading("organism", "", warnings=(warning,)))

    def with_symbols_shown(self) -> Naming:
        """An id gives way to its symbol. A symbol stays, even an old one, and so does a name beside an id."""
        network, genes = self.network, self.genes
        if not any(genes.symbols):
            return self
        table = gene_table(genes.organism) if genes.organism else None
        official = genes.official or [""] * len(network.names)
        ids = network.ids or network.names
        wanted = [
            name if not symbol or name != own or _is_symbol(name, symbol, known, table) else symbol
            for name, own, symbol, known in zip(network.names, ids, genes.symbols, official, strict=True)
        ]
        names = [
            name for side in self.witness().sides for name in _distinct(side, wanted, network.names, ids)
        ]
        if names == list(network.names):
            return self
        aliases = [
            others if new == old else tuple(each for each in dict.fromkeys((old, *others)) if each != new)
            for new, old, others in zip(names, network.names, self.aliases, strict=True)
        ]
        return replace(
            self,
            network=replace(network, graph=replace(network.graph, names=names), ids=ids),
            aliases=aliases,
            genes=replace(genes, names_as_read=network.names),
        )


def name_vertices(network: Network, annotations: Source | None, organism: str | None) -> Naming:
    naming = Naming.of(network)
    if organism in (None, "none"):
        return naming if annotations is None else naming.annotated(annotations)
    assert organism is not None
    if annotations is not None:
        # The table may name the genes in a way that only the organism ties to the network.
        naming = naming.annotated(annotations, naming.with_organism(organism).lookup)
    return naming.with_organism(organism)


def as_read(network: Network, genes: Genes) -> Network:
    """The network before symbols were shown."""
    if not genes.names_as_read:
        return network
    names = list(genes.names_as_read)
    ids = None if names == list(network.ids or ()) else network.ids
    return replace(network, graph=replace(network.graph, names=names), ids=ids)


def _with_table(naming: Naming, witness: Witness, found: Recognition) -> Naming:
    table, size = gene_table(found.organism), naming.network.graph.vertex_count
    official, ways = [""] * size, {}
    for side in found.sides:
        numbered = is_numbering(witness.ids[side.start : side.stop])
        resolved = {
            vertex: _resolve(witness(vertex), table, found.id_kind == "Entrez" and not numbered)
            for vertex in side
        }
        surely = {symbol for symbol, way in resolved.values() if way != "alias"}
        for vertex, (symbol, way) in resolved.items():
            # If the network also has the gene under its own name, the synonym means another thing.
            is_rival = way == "alias" and symbol in surely
            official[vertex] = "" if is_rival else symbol
            ways[witness.ids[vertex]] = AMBIGUOUS if is_rival else way
    descriptions, aliases = list(naming.descriptions), list(naming.aliases)
    symbols = _preferring(naming.genes.symbols, official)
    ambiguous = set(naming.genes.ambiguous)
    users = {name.casefold() for others in naming.aliases for name in others}
    for vertex, symbol in enumerate(official):
        if symbol:
            own, shared = table.other_names(symbol)
            ambiguous.update(shared)
            # Another gene's symbol means that gene, though a file lists it as a synonym of this one.
            kept = [n for n in aliases[vertex] if n in (symbol, symbols[vertex]) or n not in table]
            added = [name for name in (symbol, *own) if name.casefold() not in users]
            name = naming.network.names[vertex]
            aliases[vertex] = tuple(each for each in dict.fromkeys(kept + added) if each != name)
            descriptions[vertex] = descriptions[vertex] or table.row(symbol).get("description", "")
    genes = Genes(found.organism, found.id_kind, official, symbols, tuple(sorted(ambiguous)))
    named = replace(naming, descriptions=descriptions, aliases=aliases, genes=genes, sides=found.sides)
    return named.noting(_reading(genes, Tally.of(ways)))


def _reading(genes: Genes, tally: Tally) -> Reading:
    warnings: tuple[str, ...] = ()
    if tally.ambiguous:
        names = f"{counted(tally.ambiguous, 'name')} ({some(tally.ambiguous_examples)})"
        warnings += (f"{names} could mean more than one gene, so no GO term applies there.",)
    if genes.id_kind in ("STRING", "Ensembl") and tally.count < tally.unmatched:
        warnings += (
            "Ensembl's protein and transcript ids are not built in. For symbols and labels, add a table of "
            "them as annotations, such as STRING's protein.info file.",
        )
    return Reading("organism", f"{genes.summary}.", tally, warnings)


def _resolve(clues: Clues, table: GeneTable, by_entrez: bool) -> tuple[str, str]:
    """The official symbol, and how it was found, as in `Hit.by`."""
    if is_foreign(clues, table.organism):
        return "", ""
    if clues.id in table:
        return clues.id, "name"
    labelled = clues.symbol != clues.id
    # A number is an Entrez id only if that is how the network names its genes.
    by_id = table.by_id(clues.id) if by_entrez or id_kind(clues.id) != "Entrez" else None
    if by_id:
        return by_id, "name"
    if symbol := table.by_symbol(bare_id(clues.symbol)):
        return symbol, "symbol" if labelled else "letter case"
    by_alias = {table.by_id(name) for name in clues.aliases if id_kind(name) != "Entrez"} - {None, SHARED}
    if len(by_alias) == 1:
        return str(by_alias.pop()), "symbol"
    synonym = None if id_kind(clues.symbol) == "Entrez" else table.by_synonym(clues.symbol)
    if synonym:
        return synonym, "alias"
    return "", AMBIGUOUS if SHARED in (by_id, synonym) else ""


def _is_symbol(name: str, symbol: str, official: str, table: GeneTable | None) -> bool:
    if name.startswith(f"{symbol} ("):
        return True
    return table is not None and symbol == official and table.find(name) == official and not table.by_id(name)


def _distinct(side: range, wanted: Sequence[str], names: Sequence[str], ids: Sequence[str]) -> list[str]:
    uses = Counter(wanted[vertex] for vertex in side)
    return numbered_apart(
        [
            wanted[v] if uses[wanted[v]] == 1 or wanted[v] == names[v] else f"{wanted[v]} ({ids[v]})"
            for v in side
        ]
    )


def _preferring(first: Sequence[str], second: Sequence[str]) -> Sequence[str]:
    """Either may be empty altogether."""
    return (
        [new or old for new, old in zip(first, second, strict=True)] if first and second else first or second
    )
