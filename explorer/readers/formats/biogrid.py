"""BioGRID's tab2 and tab3 tables. A symbol may be missing, or stand for genes of several organisms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from explorer.readers.formats.databases import BIOGRID_ENDS, find_pair, required_pair
from explorer.readers.formats.parsed import Parsed, Vertex
from explorer.readers.options import ReadOptions
from explorer.readers.tables.body import Body
from explorer.readers.tables.column import TextColumn
from explorer.readers.tables.parts import FilePart
from explorer.readers.tables.table import InputTable
from miners.arrays import Array

_BESIDE = (
    ("systematicnameinteractor",),
    ("entrezgeneinteractor",),
    ("organismidinteractor", "organisminteractor"),
)


class _Gene(NamedTuple):
    symbol: str
    systematic: str
    entrez: str
    organism: str

    @property
    def name(self) -> str:
        return self.symbol or self.systematic or self.entrez


def read_biogrid(part: FilePart, options: ReadOptions) -> Parsed:
    table = part.table
    ends = required_pair(table, BIOGRID_ENDS, "Official Symbol Interactor A and B")
    beside = [find_pair(table, [(f"{start}a", f"{start}b") for start in starts]) for starts in _BESIDE]
    score, kind = table.headed("score"), table.headed("experimentalsystemtype", "experimentalsystem")
    table.load(
        [index for indexes in (ends, *beside, (score, kind)) for index in indexes or () if index is not None]
    )
    sides = [_genes(table, [pair and pair[side] for pair in (ends, *beside)]) for side in (0, 1)]
    names = _names([gene for genes, _ in sides for gene in genes])
    named = {}
    for end, (genes, codes) in zip(ends, sides, strict=True):
        distinct = TextColumn.of(names[gene] for gene in genes)
        named[end] = TextColumn(distinct.values, distinct.codes[codes])

    def load(indexes: Sequence[int], numeric: int | None) -> Body:
        body = table.load(indexes, numeric)
        return replace(body, columns={index: named.get(index, each) for index, each in body.columns.items()})

    labels = {
        name: Vertex(
            aliases=tuple(filter(None, (gene.symbol, gene.systematic, gene.entrez))),
            attributes={"taxon": gene.organism} if gene.organism else {},
        )
        for gene, name in sorted(names.items(), key=lambda each: bool(each[0].systematic))
    }
    return Parsed(
        "biogrid",
        replace(table, loader=load),
        ends,
        score,
        kind,
        labels=labels,
        cleaners=dict.fromkeys(range(len(table.names)), _without_dash),
        free_ends=True,
    )


def _without_dash(cell: str) -> str:
    return "" if cell == "-" else cell


def _genes(table: InputTable, indexes: Sequence[int | None]) -> tuple[list[_Gene], Array]:
    """The distinct genes at one end, as they first occur, and which of them each row has."""
    loaded = table.load([index for index in indexes if index is not None]).columns
    size = len(next(iter(loaded.values())))
    columns = [
        TextColumn.repeated("", size) if index is None else loaded[index].map(_without_dash)
        for index in indexes
    ]
    codes = np.zeros(size, dtype=np.int64)
    for column in columns:
        _, firsts, codes = np.unique(
            codes * len(column.values) + column.codes, return_index=True, return_inverse=True
        )
    order = np.argsort(firsts)
    cells = (column.take(firsts[order]).texts() for column in columns)
    return [_Gene(*each) for each in zip(*cells, strict=True)], np.argsort(order)[codes]


def _names(genes: Sequence[_Gene]) -> dict[_Gene, str]:
    """Where genes share a name, each has its organism added, or else its Entrez id."""
    organisms = Counter(name for name, _ in {(gene.name, gene.organism) for gene in genes if gene.organism})
    within = Counter(
        each[:2] for each in {(gene.name, gene.organism, gene.entrez) for gene in genes if gene.entrez}
    )
    names = {}
    for gene in genes:
        added = [f"taxon {gene.organism}"] if organisms[gene.name] > 1 and gene.organism else []
        added += [gene.entrez] if within[gene.name, gene.organism] > 1 and gene.entrez else []
        names[gene] = f"{gene.name} ({', '.join(added)})" if gene.name and added else gene.name
    return names
