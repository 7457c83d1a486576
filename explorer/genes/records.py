"""What a dataset knows of its vertices as genes. Plain data, which a saved exploration stores."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from explorer.readers.lookup import Lookup, Tally


class Organism(NamedTuple):
    taxa: tuple[str, ...]  # NCBI's numbers
    genes_file: str
    terms_file: str
    credit: str


ORGANISMS = {
    "human": Organism(
        ("9606",),
        "human_genes.tsv.gz",
        "human_go.gmt.gz",
        "Genes: NCBI Gene of 2022-09-12, with Ensembl's and UniProt's ids (CC BY 4.0). Terms: Gene Ontology "
        "Consortium, ontology of 2022-07-01 and annotations of 2022-09-12 (CC BY 4.0).",
    ),
    "mouse": Organism(
        ("10090",),
        "mouse_genes.tsv.gz",
        "mouse_go.gmt.gz",
        "Genes: NCBI Gene of about 2019, with Ensembl's ids, through InterCellDB (CC BY 4.0). Terms: Gene "
        "Ontology Consortium, ontology of 2022-07-01 and annotations of 2021 or earlier (CC BY 4.0).",
    ),
    "yeast": Organism(
        ("4932", "559292"),
        "yeast_genes.tsv",
        "yeast_go.gmt",
        "Genes and terms: Gene Ontology Consortium and SGD curators, ontology of 2022-05-16 and annotations "
        "of 2022-05-17 (CC BY 4.0).",
    ),
}
ORGANISM_CHOICES = ("auto", *ORGANISMS, "none")
BACKGROUNDS = ("annotated", "all", "genome", "list")


@dataclass(frozen=True, eq=False)
class Genes:
    """The sequences go by vertex number, and are empty where nothing is known.

    `organism` is a key of ORGANISMS, and `id_kind` says how the network names its genes. `official` has the
    symbols of the organism's table, and `symbols` the user's own in preference to those. `ambiguous` has the
    synonyms that belong to other genes too. Where symbols are shown, `names_as_read` has what they replace.
    """

    organism: str = ""
    id_kind: str = ""
    official: Sequence[str] = ()
    symbols: Sequence[str] = ()
    ambiguous: tuple[str, ...] = ()
    names_as_read: Sequence[str] = ()
    built_in_sets: int = 0  # how many of the dataset's gene sets, the last, are the organism's

    @property
    def summary(self) -> str:
        """Such as "Yeast genes, by ORF name"."""
        unit = {"symbol": "", "ORF": " name"}.get(self.id_kind, " id")
        return f"{self.organism.capitalize()} genes, by {self.id_kind}{unit}"

    def key(self, vertex: int, lookup: Lookup) -> str:
        """The same text for the vertices that are one gene."""
        return (self.official[vertex] if self.official else "") or lookup.gene(vertex)


@dataclass(frozen=True)
class Reading:
    """What became of a file beside the network, or of the organism's table. `role` is a field of Inputs."""

    role: str
    sentence: str
    names: Tally | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Universe:
    """A background that reaches beyond the network: the genome, or the user's list.

    It has `size` genes, among them the network's `vertices`. `set_sizes` goes by the dataset's gene sets,
    and `other_sets` counts the built-in sets that have a member in it but none in the network.
    """

    size: int
    vertices: tuple[int, ...]
    set_sizes: tuple[int, ...]
    other_sets: int = 0
