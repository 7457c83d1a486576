"""What an enrichment test draws from: some genes, and the gene sets that they are in."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from explorer.dataset import Dataset
from explorer.readers.messages import Message
from miners.arrays import Array, compress_rows, sorted_distinct

_MOST_STRAY = 0.02  # the share of memberships that may cross sides, as when a drug has a gene's name
_MOST_NAMESAKES = 0.2  # the share of a side that may be named like the other's genes, without being genes


@dataclass(frozen=True, eq=False)
class Background:
    """Gene g is in the sets `sets[indptr[g]:indptr[g + 1]]`. The masks go by gene, and `set_sizes` by set.

    `counted` marks the genes of the network that are among the background's `size`, and `concerned` those
    of the sides that its sets are about. `tested` is the number of sets with a member in it.
    """

    indptr: Array
    sets: Array
    counted: Array
    concerned: Array
    set_sizes: Array
    size: int
    tested: int
    wording: str

    def sets_of(self, gene: int) -> Array:
        return self.sets[self.indptr[gene] : self.indptr[gene + 1]]

    @cached_property
    def log_factorials(self) -> Array:
        return np.concatenate(([0.0], np.cumsum(np.log(np.arange(1, self.size + 1)))))


def gene_numbers(dataset: Dataset) -> Array:
    """The first vertex of each vertex's gene. Isoforms are one gene, and so is a name on both sides."""
    first: dict[str, int] = {}
    vertices = range(dataset.graph.vertex_count)
    return np.array([first.setdefault(dataset.genes.key(v, dataset.lookup), v) for v in vertices], np.int64)


def backgrounds_of(dataset: Dataset, gene_of: Array) -> list[Background]:
    """One for each side, where each has sets of its own, such as drug classes and GO terms. Otherwise one."""
    genes, sets = _memberships(dataset, gene_of)
    count, rows = len(dataset.gene_sets or ()), dataset.graph.row_count
    sides = [np.bincount(part, minlength=len(gene_of)) > 0 for part in np.split(gene_of, [rows or 0])]
    first, second = (np.bincount(sets[side[genes]], minlength=count) for side in sides)
    homes = [first > second, second > first]
    if all(map(np.any, homes)) and np.minimum(first, second).sum() <= _MOST_STRAY * len(genes):
        kept = [side[genes] & home[sets] for side, home in zip(sides, homes, strict=True)]
        names = dataset.network.side_names or ("", "")
        return [
            _background(dataset, gene_of, genes[own], sets[own], side, name, ~other)
            for own, side, name, other in zip(kept, sides, names, reversed(homes), strict=True)
        ]
    annotated = np.bincount(genes, minlength=len(gene_of)) > 0
    concerned = np.zeros(len(gene_of), dtype=bool)
    for side, other in (sides, sides[::-1]):
        if _is_covered(side, other, annotated):
            concerned |= side
    return [_background(dataset, gene_of, genes, sets, concerned, "", np.ones(count, dtype=bool))]


def _is_covered(side: Array, other: Array, annotated: Array) -> bool:
    """Whether the sets are about a side. A few namesakes, such as a hormone among drugs, are not enough."""
    if (annotated & side & ~other).any():
        return True
    namesakes = np.count_nonzero(annotated & side)
    are_few = namesakes < _MOST_NAMESAKES * np.count_nonzero(side) and (annotated & ~side).any()
    return bool(namesakes and not are_few)


def _memberships(dataset: Dataset, gene_of: Array) -> tuple[Array, Array]:
    """Pairs of a gene and a set, sorted."""
    members = [each.members for each in dataset.gene_sets or ()]
    hits = {name: dataset.lookup.match(name).vertices for name in set().union(*members)}
    gene = {name: int(gene_of[found[0]]) if found else -1 for name, found in hits.items()}
    genes = np.fromiter(map(gene.__getitem__, chain.from_iterable(members)), dtype=np.int64)
    sets = np.repeat(np.arange(len(members)), np.array(list(map(len, members)), dtype=np.int64))
    width = max(len(members), 1)
    return np.divmod(sorted_distinct((genes * width + sets)[genes >= 0]), width)


def _background(
    dataset: Dataset, gene_of: Array, genes: Array, sets: Array, concerned: Array, side: str, own_sets: Array
) -> Background:
    universe, kind, count = dataset.universe, dataset.inputs.background, len(own_sets)
    listed = np.zeros(len(gene_of), dtype=bool)
    listed[gene_of[list(universe.vertices if universe else ())]] = True
    if universe and (listed & concerned).any():
        counted = listed & concerned
        size = universe.size - int(np.count_nonzero(listed & ~concerned))
        source = dataset.inputs.background_list
        what = f"genes of {source.name}" if source else f"genes of the {dataset.genes.organism} genome"
        wording: str = f"the {size:,} {what}"
    else:  # A side that is not genes, such as drugs, keeps the usual background.
        universe = None
        counted = concerned if kind == "all" else np.bincount(genes, minlength=len(gene_of)) > 0
        size = int(np.count_nonzero(counted))
        some = "all {size:,} {vertices}" if kind == "all" else "the network's {size:,} annotated {vertices}"
        wording = Message(some, size=size)
    inside = counted[genes]
    indptr, indices = compress_rows(genes[inside] * max(count, 1) + sets[inside], len(gene_of), count)
    sizes = np.bincount(indices, minlength=count)
    if universe:
        sizes = np.maximum(sizes, np.array(universe.set_sizes, dtype=np.int64).clip(max=size)) * own_sets
    tested = int(np.count_nonzero(sizes)) + (universe.other_sets if universe else 0)
    if side:
        wording += f' on the side "{side}"' if universe is None else f' for the side "{side}"'
    return Background(indptr, indices, counted, concerned, sizes, size, tested, wording)
