"""Where to read about a gene: the usual database for its kind of id."""

from __future__ import annotations

from typing import NamedTuple
from urllib.parse import quote

from explorer.genes.records import Genes
from explorer.genes.table import gene_table, id_kind
from explorer.readers.identifiers import bare_id, taxon_prefix

_DATABASES = {
    "Entrez": ("NCBI Gene", "https://www.ncbi.nlm.nih.gov/gene/"),
    "Ensembl": ("Ensembl", "https://www.ensembl.org/id/"),
    "UniProt": ("UniProt", "https://www.uniprot.org/uniprotkb/"),
    "ORF": ("SGD", "https://www.yeastgenome.org/locus/"),
    "SGD": ("SGD", "https://www.yeastgenome.org/locus/"),
    "STRING": ("STRING", "https://string-db.org/network/"),
}


class DatabaseLink(NamedTuple):
    database: str
    url: str


def link_of(own_id: str, vertex: int, genes: Genes) -> DatabaseLink | None:
    """None for what is not known to be a gene."""
    if not genes.organism:
        return None
    official, kind, table = genes.official[vertex], id_kind(own_id), gene_table(genes.organism)
    if genes.id_kind == "STRING" and taxon_prefix(own_id):
        return _link("STRING", own_id)
    is_own = bool(official) and table.by_id(own_id) == official
    if is_own or kind == "Ensembl" or (kind == "ORF" and genes.organism == "yeast"):
        return _link(kind, bare_id(own_id).upper())
    if official not in table:
        return None
    row = table.row(official)
    return _link("SGD", row["sgd_id"]) if "sgd_id" in row else _link("Entrez", row["entrez"].split("|")[0])


def _link(kind: str, identifier: str) -> DatabaseLink:
    database, address = _DATABASES[kind]
    return DatabaseLink(database, address + quote(identifier, safe=""))
