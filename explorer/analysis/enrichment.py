"""Which gene sets a result has more members of than chance would give it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from explorer.dataset import Dataset
from explorer.samples import catalogue
from miners import Pattern
from miners.arrays import Array, compress_rows, offsets, sorted_distinct

SIGNIFICANCE = 0.05
SELECTION_CAVEAT = (
    "The p-values are corrected for testing many terms, but not for having picked this result out of many."
)
SHARED_SOURCE_CAVEAT = (
    "The yeast sample's edges and its terms share a source, the Gene Ontology's annotations, "
    "so their agreement is no independent evidence."
)


@dataclass(frozen=True)
class Term:
    """`genes` are in both the gene set and the group; the group has `group_size` annotated vertices."""

    name: str
    description: str
    genes: tuple[str, ...]
    group_size: int
    term_size: int  # its members in the background
    background: int
    p_value: float
    q_value: float  # after the Benjamini-Hochberg correction

    @property
    def fold(self) -> float:
        """How many times as many genes as expected."""
        return len(self.genes) * self.background / (self.group_size * self.term_size)

    @property
    def significant(self) -> bool:
        return self.q_value < SIGNIFICANCE


class _Tests(NamedTuple):
    """The terms that a group of genes has, the most significant first."""

    terms: Array
    hits: Array
    p_values: Array
    q_values: Array


class Enrichment:
    """One-sided hypergeometric tests against a dataset's gene sets. Build it once for a dataset.

    The background is the network's vertices that are in some gene set; a name that stands on both sides is
    one gene. The correction counts every gene set with a member in the background. Without gene sets there
    are no terms and no labels.
    """

    def __init__(self, dataset: Dataset) -> None:
        self._names, self._sets = dataset.network.names, dataset.gene_sets or ()
        first_of_name = {name: vertex for vertex, name in reversed(list(enumerate(self._names)))}
        self._gene_of = np.array([first_of_name[name] for name in self._names], dtype=np.int64)

        @cache
        def gene(member: str) -> int | None:
            meant = {first_of_name[self._names[vertex]] for vertex in dataset.find(member)}
            return meant.pop() if len(meant) == 1 else None

        keys = [
            found * len(self._sets) + term
            for term, gene_set in enumerate(self._sets)
            for found in map(gene, gene_set.members)
            if found is not None
        ]
        distinct = sorted_distinct(np.array(keys, dtype=np.int64))
        self._indptr, self._terms = compress_rows(distinct, len(self._names), len(self._sets))
        self._term_sizes = np.bincount(self._terms, minlength=len(self._sets))
        self._describable = self._on_annotated_sides(dataset.graph.row_count or 0)
        self.background = int(np.count_nonzero(np.diff(self._indptr)))
        self.tested = int(np.count_nonzero(self._term_sizes))
        self._log_factorials = np.concatenate(([0.0], np.cumsum(np.log(np.arange(1, self.background + 1)))))
        self.caveats = (SELECTION_CAVEAT, *[SHARED_SOURCE_CAVEAT] * _shares_a_source(dataset))

    def of(self, pattern: Pattern) -> dict[str, list[Term]]:
        """The terms of the whole "result" and, for a biclique, of its "rows" and of its "columns"."""
        groups = {"result": pattern.vertex_numbers, **(pattern.groups if len(pattern.groups) > 1 else {})}
        return {group: self.terms(vertices) for group, vertices in groups.items()}

    def terms(self, vertices: Iterable[int]) -> list[Term]:
        """Every gene set with a member among these vertices, the most significant first."""
        genes = self._annotated(vertices)
        tests = self._test(genes)
        behind: dict[int, list[str]] = {}
        for gene in genes.tolist():
            for term in self._terms_of(gene).tolist():
                behind.setdefault(term, []).append(self._names[gene])
        return [
            Term(
                name=self._sets[term].name,
                description=self._sets[term].description,
                genes=tuple(behind[term]),
                group_size=len(genes),
                term_size=int(self._term_sizes[term]),
                background=self.background,
                p_value=p_value,
                q_value=q_value,
            )
            for term, _, p_value, q_value in zip(*(each.tolist() for each in tests), strict=True)
        ]

    def label(self, pattern: Pattern) -> str:
        """The name of the result's best significant term; empty if it has none."""
        return self.fit(pattern)[0]

    def fit(self, pattern: Pattern) -> tuple[str, int, int]:
        """The label, how many members have its term, and of how many.

        Members that are in no gene set count, except on a side of which no vertex is in one, such as drugs.
        """
        tests = self._test(self._annotated(pattern.vertex_numbers))
        members = len(self._genes(v for v in pattern.vertex_numbers if self._describable[v]))
        if len(tests.terms) and tests.q_values[0] < SIGNIFICANCE:
            return self._sets[tests.terms[0]].name, int(tests.hits[0]), members
        return "", 0, members

    def caption(self, pattern: Pattern) -> str:
        """The label, for showing: "partly ribosome (12 of 480)" unless most of the members have the term."""
        name, hits, members = self.fit(pattern)
        # The warning comes first, as a narrow column cuts off the end.
        return f"partly {name} ({hits:,} of {members:,})" if name and 2 * hits <= members else name

    def _on_annotated_sides(self, row_count: int) -> Array:
        sides = np.split(np.diff(self._indptr)[self._gene_of], [row_count])
        return np.concatenate([np.full(len(term_counts), term_counts.any()) for term_counts in sides])

    def _genes(self, vertices: Iterable[int]) -> Array:
        return sorted_distinct(self._gene_of[list(vertices)])

    def _annotated(self, vertices: Iterable[int]) -> Array:
        genes = self._genes(vertices)
        return genes[self._indptr[genes + 1] > self._indptr[genes]]

    def _terms_of(self, gene: int) -> Array:
        return self._terms[self._indptr[gene] : self._indptr[gene + 1]]

    def _test(self, genes: Array) -> _Tests:
        if not len(genes):
            return _Tests(genes, genes, genes, genes)
        hits = np.bincount(np.concatenate([self._terms_of(gene) for gene in genes.tolist()]))
        terms = np.flatnonzero(hits)
        logs = self._log_tails(hits[terms], self._term_sizes[terms], len(genes))
        order = np.argsort(logs, kind="stable")  # the p-values of a large result can all round to 0
        terms, p_values = terms[order], np.exp(logs[order]).clip(max=1)
        # The terms without a hit have p = 1 and come last, so they matter only by their number.
        scaled = p_values * self.tested / np.arange(1, len(terms) + 1)
        return _Tests(terms, hits[terms], p_values, np.minimum.accumulate(scaled[::-1])[::-1].clip(max=1))

    def _log_tails(self, hits: Array, sizes: Array, drawn: int) -> Array:
        """log P(hits or more). scipy.stats would take a second to import, and longer to label a table."""
        lengths = np.minimum(sizes, drawn) - hits + 1
        starts = offsets(lengths)[:-1]
        count = np.repeat(hits - starts, lengths) + np.arange(lengths.sum())
        size = np.repeat(sizes, lengths)
        ways = self._log_choose(size, count) + self._log_choose(self.background - size, drawn - count)
        return np.logaddexp.reduceat(ways - self._log_choose(self.background, drawn), starts)

    def _log_choose(self, n: Any, k: Any) -> Array:
        return self._log_factorials[n] - self._log_factorials[k] - self._log_factorials[n - k]


def _shares_a_source(dataset: Dataset) -> bool:
    """Goes by the files' content, so that it holds for a sample that was saved or renamed."""
    network, gene_sets = dataset.inputs.network[0], dataset.inputs.gene_sets
    from_go = (each for each in catalogue() if each.from_go)
    return any(each.has("network", network) and each.has("gene_sets", gene_sets) for each in from_go)
