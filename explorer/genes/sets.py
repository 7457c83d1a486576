"""The gene sets of a dataset: the user's own, and the organism's GO terms for genes that have none."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from explorer.genes.naming import Naming
from explorer.genes.records import Reading
from explorer.genes.table import gene_table
from explorer.phrases import counted
from explorer.readers.formats.gene_sets import GeneSet
from explorer.readers.identifiers import is_numbering, whole_numbers
from explorer.readers.items.gene_set_files import read_gene_set_file
from explorer.readers.lookup import Tally
from explorer.readers.messages import Message
from explorer.readers.source import Source

NO_MEMBER = "No member of the gene sets is in the network. Do both use the same names?"

Sets = tuple[GeneSet, ...]


def choose_sets(naming: Naming, source: Source | None, literal: bool | None) -> tuple[Naming, Sets | None]:
    """With sets of the user's own, GO serves only a side of genes, where those are about the other side."""
    own: Sets | None = None
    sides = naming.sides
    if source is not None:
        naming, own, members = _own_sets(naming, source, literal)
        sides = tuple(side for side in sides if 50 * sum(v in side for v in members) < len(members))
    built_in = _go_terms(naming, sides) if sides else ()
    if not built_in:
        return naming, own
    return replace(naming, genes=replace(naming.genes, built_in_sets=len(built_in))), (
        *(own or ()),
        *built_in,
    )


def _own_sets(naming: Naming, source: Source, literal: bool | None) -> tuple[Naming, Sets, set[int]]:
    """Also gives the vertices that are in some set."""
    lookup = naming.lookup
    sets, kind = read_gene_set_file(source, lookup.find, literal)
    hits = {name: lookup.match(name) for name in set().union(*(each.members for each in sets))}
    tally = Tally.of({name: hit.by for name, hit in hits.items()})
    warnings = tally.warnings
    if tally.count < 0.8 * len(hits) and is_numbering(lookup.ids) and whole_numbers(hits):
        warnings += (
            Message(
                "The gene sets were not used: the network merely numbers its {vertices}, and their numbers "
                "are of another kind, such as Entrez ids."
            ),
        )
        sets, hits = tuple(each._replace(members=()) for each in sets), {}
        tally = Tally(unmatched=tally.count + tally.unmatched, unmatched_examples=tally.unmatched_examples)
    elif not tally.count:
        warnings += (NO_MEMBER,)
    if naming.genes.organism:
        sets = _with_go_names(sets, naming.genes.organism)
    sentence = f"Read {source.name} as {kind}: {counted(len(sets), 'gene set')}."
    members = {vertex for hit in hits.values() for vertex in hit.vertices}
    return naming.noting(Reading("gene_sets", sentence, tally, warnings)), sets, members


def _with_go_names(sets: Sets, organism: str) -> Sets:
    """A GAF file has only the ids of its terms."""
    if not any(each.name.startswith("GO:") for each in sets):
        return sets
    known = {about.split()[0]: (name, about) for name, about, _ in gene_table(organism).terms()}
    return tuple(GeneSet(*known[each.name], each.members) if each.name in known else each for each in sets)


def _go_terms(naming: Naming, sides: Sequence[range]) -> Sets:
    """Each term with those of its genes that the network has, under the names shown."""
    names, official = naming.network.names, naming.genes.official
    vertices = sorted((vertex for side in sides for vertex in side), key=names.__getitem__, reverse=True)
    # GO also has genes that the table lacks, such as those of microRNAs.
    shown = {official[vertex] or names[vertex]: names[vertex] for vertex in vertices}
    terms = (
        GeneSet(name, about, tuple(filter(None, map(shown.get, members))))
        for name, about, members in gene_table(naming.genes.organism).terms()
    )
    return tuple(term for term in terms if term.members)
