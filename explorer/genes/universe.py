"""The backgrounds that reach beyond the network: the genome, and the user's list."""

from __future__ import annotations

from functools import cache

from explorer.genes.naming import Naming
from explorer.genes.records import Reading, Universe
from explorer.genes.sets import Sets
from explorer.genes.table import gene_table
from explorer.phrases import counted
from explorer.readers.errors import ReadError
from explorer.readers.identifiers import bare_id
from explorer.readers.items.name_list import read_name_list
from explorer.readers.messages import Message
from explorer.readers.source import Source


def universe_of(
    naming: Naming, sets: Sets | None, background: str, source: Source | None
) -> tuple[Naming, Universe | None]:
    if background not in ("genome", "list"):
        return naming, None
    genes, lookup = naming.genes, naming.lookup
    table = gene_table(genes.organism) if genes.organism else None

    @cache
    def key(name: str) -> str:
        """One text for all the names of a gene, whether the network has it or not."""
        if vertices := lookup.match(name).vertices:
            return genes.key(vertices[0], lookup)
        return (table and table.find(name)) or bare_id(name).upper()

    if source is not None:
        listed = read_name_list(source, naming.network, lookup)
        universe = set(map(key, listed))
    elif table is not None:
        universe = set(table)
    else:
        raise ReadError("The genome can be the background only with an organism: human, mouse or yeast.")
    keys = [genes.key(vertex, lookup) for vertex in range(len(naming.network.names))]
    vertices = tuple(v for v, each in enumerate(keys) if each in universe and (source or genes.official[v]))
    own = (sets or ())[: len(sets or ()) - genes.built_in_sets]
    sizes = [len(universe.intersection(map(key, each.members))) for each in own]
    other_sets = 0
    if sets and table and genes.built_in_sets:
        by_term = {about: len(universe.intersection(members)) for _, about, members in table.terms()}
        sizes += [by_term.pop(each.description) for each in sets[len(own) :]]
        other_sets = sum(size > 0 for size in by_term.values())
    if source is not None:
        tally = lookup.tally(listed)
        missing = sum(len(side) for side in naming.sides or [keys]) - len(vertices)
        lacks = Message(
            "The background lacks {count:,} of the {vertices}, so no test counts them.", count=missing
        )
        sentence = f"Read {source.name} as a background of {counted(len(universe), 'gene')}."
        warnings = (*tally.warnings, lacks) if missing > 0 else tally.warnings
        naming = naming.noting(Reading("background_list", sentence, tally, warnings))
    return naming, Universe(len(universe), vertices, tuple(sizes), other_sets)
