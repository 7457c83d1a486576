"""What the words of a header suggest. The cells decide what a column is; these words only break ties."""

from __future__ import annotations

import re

from explorer.readers.tables.cells import words


def _listed(text: str) -> frozenset[str]:
    return frozenset(text.split())


# What networks are made of.
_KINDS = _listed(
    """gene protein orf probe drug compound chemical metabolite disease trait phenotype plant pollinator host
    virus pathogen parasite mirna lncrna sample patient user item term pathway"""
)
# Things of one kind can play either part.
ROLES = _listed(
    """ligand receptor regulator tf kinase substrate enzyme bait prey predator node vertex interactor
    participant partner target"""
)
THINGS = _KINDS | ROLES
# These may be ends too, but more often they describe one.
LESSER_THINGS = _listed(
    """species taxon otu cell tissue strain isolate site snp variant peptide reaction complex
    indication effect actor author person character customer product movie film book country company"""
)
# What describes an end, or tells where a row came from.
DETAILS = _listed(
    """type class category kind status role mode method evidence description comment note notes remark
    reference references ref citation pmid pmids pubmed pubmedid doi journal publication study link url
    database resource organism taxid chr chrom chromosome strand allele synonym synonyms alias aliases action
    actions direction version build unit units classification layer condition relation predicate
    experiment experiments"""
)
SCORES = _listed(
    """score weight weights confidence correlation cor corr probability strength value count counts rating
    freq frequency similarity distance pvalue pval fdr"""
)
AMOUNTS = SCORES | _listed("length size degree position pos sum total mean avg min max number num rank age")
TIMES = _listed("date time timestamp datetime year month day hour minute")
PLACES = _listed("start end stop lat latitude lon long longitude elevation altitude depth")
IDS = _listed("id ids identifier accession acc code entrez ensembl uniprot key cid cui")
NAMES = _listed("name names symbol symbols genesymbol label title")

# The first of each of these pairs acts on the second.
ACTING = frozenset(
    tuple(pair.split("/"))
    for pair in _listed(
        """bait/prey tf/target tf/gene regulator/target regulator/gene regulator/regulated factor/target
        ligand/receptor kinase/substrate enzyme/substrate predator/prey consumer/resource sender/receiver
        sender/recipient citing/cited parent/child upstream/downstream"""
    )
)
_PAIRS = frozenset(
    tuple(pair.split("/"))
    for pair in _listed(
        """1/2 a/b i/j u/v x/y source/target from/to src/dst src/dest src/tgt src/trg source/destination
        origin/destination origin/dest head/tail subject/object query/array query/target first/second
        left/right start/end bait/prey tf/target regulator/target parent/child ligand/receptor"""
    )
)


def header_words(header: str) -> list[str]:
    """As `words`, but `genea` is gene and a, and `genes` is gene."""
    if joined := re.fullmatch(r"(gene|protein|node|interactor|symbol|id|name)([ab])", header.casefold()):
        return list(joined.groups())
    found = words(header.replace("miRNA", "Mirna").replace("lncRNA", "Lncrna"))
    return [word[:-1] if word[-1] == "s" and word[:-1] in THINGS else word for word in found]


def side_name(ids: str, names: str | None) -> str:
    """Of the headers over a side's ids and over its names, the one that better says what the side is."""
    return (
        names
        if names and not THINGS.isdisjoint(header_words(names)) and THINGS.isdisjoint(header_words(ids))
        else ids
    )


def pairing(first: list[str], second: list[str]) -> int:
    """1 if two headers differ only as source and target do, or as 1 and 2; -1 if the reverse; else 0."""
    differences = [pair for pair in zip(first, second, strict=False) if pair[0] != pair[1]]
    if len(first) != len(second) or len(differences) != 1:
        return 0
    return 1 if differences[0] in _PAIRS else -1 if differences[0][::-1] in _PAIRS else 0
