"""Tell whether a network is about human, mouse or yeast genes. A wrong claim is worse than none."""

from __future__ import annotations

import math
import re
import zlib
from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nsmallest
from typing import NamedTuple

from explorer.genes.records import ORGANISMS
from explorer.genes.table import GeneTable, gene_table, id_kind
from explorer.readers.identifiers import bare_id, is_numbering, taxon_prefix
from explorer.readers.network import Network

_MOST_MEMBERS = 300_000  # a larger side is no genome
_SAMPLE = 2000
_LEAST_GENES = 4
_LARGEST_ENTREZ = 200_000_000  # beyond it numbers are something else, such as the GI numbers of proteins
_LEAST_LOG_ODDS = 9.0  # of Entrez ids against numbers that hit genes by chance: about 8,000 to 1
_ENSEMBL = {"human": re.compile(r"ENS[GPT]\d"), "mouse": re.compile(r"ENSMUS[GPT]\d")}
_KEGG = {"hsa": "9606", "mmu": "10090", "sce": "4932"}
_KEGG_ID = re.compile(r"(hsa|mmu):?\d+|(sce):.+")
# Rat, cattle and pig, whose other symbols are those of mouse or human.
_FOREIGN_SYMBOL = re.compile(r"RGD\d{6,}|RT1-\w+|BOLA-\w+|SLA-\w+")


class Recognition(NamedTuple):
    """`sides` are the vertices that are genes, and `id_kind` says how most of them are named."""

    organism: str
    sides: tuple[range, ...]
    id_kind: str


class Clues(NamedTuple):
    """What the user's files say of one vertex."""

    id: str
    symbol: str  # the user's own, or else the name shown
    aliases: tuple[str, ...]
    taxon: str


@dataclass(frozen=True)
class _Evidence:
    side: range
    kinds: dict[int, str]  # the kind of id of each sampled vertex that is a gene of the organism
    sampled: int
    convincing: bool


class Witness:
    """Gives the clues of a network's vertices, with the symbols and aliases that the user's files add."""

    def __init__(self, network: Network, symbols: Sequence[str], aliases: Sequence[tuple[str, ...]]) -> None:
        self.network, self._symbols, self._aliases = network, symbols, aliases
        self.ids = network.ids or network.names
        self._taxa = network.attributes.get("taxon")

    def __call__(self, vertex: int) -> Clues:
        own, aliases = self.ids[vertex], self._aliases[vertex]
        taxon = self._taxa[vertex] if self._taxa and self._taxa[vertex].isdigit() else ""
        taxon = taxon or next(filter(None, map(_taxon_in, (own, *aliases))), "")
        return Clues(own, self._symbols[vertex] or self.network.names[vertex], aliases, taxon)

    @property
    def sides(self) -> list[range]:
        rows, size = self.network.graph.row_count, self.network.graph.vertex_count
        return [range(size)] if rows is None else [range(rows), range(rows, size)]


def recognise(witness: Witness, chosen: str = "auto") -> Recognition | None:
    """With an organism `chosen`, only the sides and the kinds of id are left to tell."""
    samples = {side: _sample(witness, side) for side in witness.sides if 0 < len(side) <= _MOST_MEMBERS}
    found: dict[str, list[_Evidence]] = {}
    for organism in reversed(ORGANISMS) if chosen == "auto" else [chosen]:  # yeast is quickest to read
        found[organism] = [
            _weigh(organism, side, sample, chosen != "auto") for side, sample in samples.items()
        ]
        if found[organism] and all(len(each.kinds) > max(0.9 * each.sampled, 50) for each in found[organism]):
            break
    organism = _clear_winner(found) if chosen == "auto" else chosen
    if not organism:
        return None
    most = max((len(each.kinds) / each.sampled for each in found[organism]), default=0)
    genes = [
        each
        for each in found[organism]
        if each.convincing or (each.kinds and len(each.kinds) / each.sampled >= min(most, 0.5))
    ]
    counts = Counter(kind for each in genes for kind in each.kinds.values())
    kind = max(sorted(counts), key=counts.__getitem__, default="symbol")
    return Recognition(organism, tuple(each.side for each in genes), kind)


def _clear_winner(found: dict[str, list[_Evidence]]) -> str:
    """Many symbols are both human and yeast, so only those that one organism has alone decide."""
    genes = {organism: {v for each in sides for v in each.kinds} for organism, sides in found.items()}
    claims = [organism for organism, sides in found.items() if _convince(sides)]
    best = max(claims, key=lambda organism: len(genes[organism]), default="")
    if not best:
        return ""
    rivals = (genes[organism] for organism in genes if organism != best)
    return best if all(len(genes[best] - each) > 3 * len(each - genes[best]) for each in rivals) else ""


def _convince(sides: Sequence[_Evidence]) -> bool:
    """Two sides may each be too small, and yet do together."""
    kinds = [kind for each in sides for kind in each.kinds.values() if kind != "Entrez"]
    return (
        any(each.convincing for each in sides)
        or len(kinds) == sum(each.sampled for each in sides) >= _LEAST_GENES
    )


def _sample(witness: Witness, side: range) -> dict[int, Clues]:
    """Chosen by name, so that the rows' order does not matter. Other numbers than Entrez ids are no clue."""
    ids = witness.ids[side.start : side.stop]
    chosen = nsmallest(_SAMPLE, side, key=lambda v: zlib.crc32(ids[v - side.start].encode(errors="replace")))
    sample = {vertex: witness(vertex) for vertex in chosen}
    numbers = (float(clues.id) for clues in sample.values() if _is_bare_number(clues.id))
    if is_numbering(ids) or max(numbers, default=0) > _LARGEST_ENTREZ:
        return {
            vertex: clues._replace(id="", symbol="" if clues.symbol == clues.id else clues.symbol)
            for vertex, clues in sample.items()
        }
    return sample


def _weigh(organism: str, side: range, sample: dict[int, Clues], trusted: bool) -> _Evidence:
    if not any(clues.id or clues.symbol or clues.aliases for clues in sample.values()):
        return _Evidence(side, {}, len(sample), False)
    table = gene_table(organism)
    foreign = {vertex for vertex, clues in sample.items() if is_foreign(clues, organism)}
    kinds = {v: _kind(clues, table, trusted) for v, clues in sample.items() if v not in foreign}
    kinds = {vertex: kind for vertex, kind in kinds.items() if kind}
    counts = Counter(kinds.values())
    stated = sum(sample[vertex].taxon != "" for vertex in kinds)
    numbers = [int(clues.id.removesuffix(".0")) for clues in sample.values() if _is_bare_number(clues.id)]
    if 2 * stated > len(kinds):
        enough = 3 * len(kinds) >= len(sample)
    elif 2 * counts["Entrez"] > len(kinds) and not any(sample[v].symbol in table for v in kinds):
        enough = len(kinds) >= 0.75 * len(sample) and _log_odds(numbers, table) > _LEAST_LOG_ODDS
    else:
        # Other species share symbols, but no ids.
        share = 0.5 if 2 * counts["symbol"] > len(kinds) else 0.2
        enough = len(kinds) >= max(_LEAST_GENES, share * len(sample))
    odd = sum(bool(_FOREIGN_SYMBOL.fullmatch(clues.symbol)) for clues in sample.values())
    alone = 3 * len(foreign) <= len(kinds) and 1000 * odd <= len(sample)
    return _Evidence(side, kinds, len(sample), bool(kinds) and enough and alone)


def is_foreign(clues: Clues, organism: str) -> bool:
    """Whether a taxon or an Ensembl id says that the vertex is of another species."""
    if clues.taxon:
        return clues.taxon not in ORGANISMS[organism].taxa
    ensembl = [bare_id(name).upper() for name in (clues.id, *clues.aliases) if "ENS" in name]
    ensembl = [name for name in ensembl if id_kind(name) == "Ensembl"]
    return bool(ensembl) and not (organism in _ENSEMBL and any(map(_ENSEMBL[organism].match, ensembl)))


def _kind(clues: Clues, table: GeneTable, trusted: bool) -> str:
    """How the vertex is named, if it is a gene of the table's organism."""
    kind = "" if clues.id in table and table.organism != "yeast" else id_kind(clues.id)
    if taxon_prefix(clues.id):
        return "STRING"
    if kind == "Ensembl" or (kind == "ORF" and table.organism == "yeast"):
        return kind  # Go by the id's pattern, as the table lacks proteins and dubious ORFs.
    by_id = table.by_id(clues.id) if kind else None
    if by_id is not None and (
        kind != "Entrez" or clues.symbol == clues.id or table.find(clues.symbol) == by_id
    ):
        return kind
    if kind in ("UniProt", "Entrez") and table.ids(kind) and not (trusted or clues.taxon):
        return ""  # Another species' id, whatever the symbol beside it.
    kind = "symbol" if kind in ("", "Entrez") else kind
    # Species differ by letter case, and names such as C3 or F2 turn up in any table.
    if (clues.symbol in table and len(clues.symbol) > 2) or (trusted and table.find(clues.symbol)):
        return kind
    if clues.taxon or any(table.by_id(alias) for alias in clues.aliases if not _is_bare_number(alias)):
        return kind
    return ""


def _log_odds(numbers: Sequence[int], table: GeneTable) -> float:
    """Entrez ids lie densely in places, so each hit counts by how rare genes are around that number."""
    ids = sorted(map(int, table.ids("Entrez")))
    total = 0.0
    for number in numbers:
        chance = min((bisect(ids, number + 50) - bisect(ids, number - 50) + 1) / 100, 0.95)
        is_gene = str(number) in table.ids("Entrez")
        total += math.log(0.95 / chance if is_gene else 0.05 / (1 - chance))
    return total


def _is_bare_number(name: str) -> bool:
    digits = name.removesuffix(".0")
    return digits.isascii() and digits.isdigit() and len(digits) < 19


def _taxon_in(name: str) -> str:
    kegg = _KEGG_ID.fullmatch(name)
    return _KEGG[kegg[1] or kegg[2]] if kegg else taxon_prefix(name)
