"""Which gene sets a result has more members of than chance would give it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from explorer.analysis.backgrounds import Background, backgrounds_of, gene_numbers
from explorer.analysis.hypergeometric import term_tests
from explorer.dataset import Dataset
from explorer.readers.messages import joined
from explorer.samples import catalogue
from miners import Pattern
from miners.arrays import sorted_distinct

SIGNIFICANCE = 0.05
SELECTION_CAVEAT = (
    "The p-values are corrected for testing many terms, but not for having picked this result out of many."
)
SHARED_SOURCE_CAVEAT = (
    "The yeast sample's links and its terms share a source, the Gene Ontology's annotations, "
    "so their agreement is no independent evidence."
)

_ALIKE = 0.75  # the Jaccard index of two terms' genes in a result, from which the terms fold into one row
_BETWEEN_SIDES = " × "


@dataclass(frozen=True)
class Term:
    """`genes` are in both the gene set and the group; the group has `group_size` genes of the background."""

    name: str
    description: str
    genes: tuple[str, ...]
    group_size: int
    term_size: int  # its members in the background
    background: int
    p_value: float
    q_value: float  # after the Benjamini-Hochberg correction
    against: str = ""  # the background, in words
    similar: tuple[Term, ...] = ()  # the terms that were folded into this one

    @property
    def fold(self) -> float:
        """How many times as many genes as expected."""
        return len(self.genes) * self.background / (self.group_size * self.term_size)

    @property
    def significant(self) -> bool:
        return self.q_value < SIGNIFICANCE


class Enrichment:
    """One-sided hypergeometric tests against a dataset's gene sets. Build it once for a dataset.

    The background is the one that the dataset's inputs choose. Where each side has sets of its own, each has
    its own background and correction. The correction counts every gene set with a member in the background.

    Parameters
    ----------
    dataset
        Without gene sets there are no terms and no labels.

    Examples
    --------
    >>> from explorer.dataset import load
    >>> from explorer.samples import sample
    >>> dataset = load(sample("yeast_interactions").inputs())
    >>> Enrichment(dataset).terms(map(dataset.vertex, ["HXT1", "HXT2", "HXT3"]))[0].significant
    True
    """

    def __init__(self, dataset: Dataset) -> None:
        self._names, self._sets = dataset.network.names, dataset.gene_sets or ()
        self._gene_of = gene_numbers(dataset) if self._sets else np.arange(len(self._names))
        self._backgrounds = backgrounds_of(dataset, self._gene_of)
        self.background = sum(each.size for each in self._backgrounds)
        self.tested = sum(each.tested for each in self._backgrounds)
        self.against = joined(", and ", (each.wording for each in self._backgrounds))
        self.caveats = (SELECTION_CAVEAT, *([SHARED_SOURCE_CAVEAT] if _shares_a_source(dataset) else []))

    @property
    def method(self) -> str:
        """The test, its background and its correction, to state beside any p-value."""
        counts = " and ".join(f"{each.tested:,}" for each in self._backgrounds)
        correction = f"; q is corrected by Benjamini-Hochberg for {counts} terms."
        return "Hypergeometric test against " + self.against + correction

    def of(self, pattern: Pattern) -> dict[str, list[Term]]:
        """The terms of the whole "result" and, if it has two groups, of each."""
        groups = {"result": pattern.vertex_numbers, **(pattern.groups if len(pattern.groups) > 1 else {})}
        return {group: self.terms(vertices) for group, vertices in groups.items()}

    def terms(self, vertices: Iterable[int]) -> list[Term]:
        """Every gene set with a member among these vertices, the most significant first."""
        vertices = list(vertices)
        by_name = sorted(vertices, key=self._names.__getitem__, reverse=True)
        name_of = {int(self._gene_of[vertex]): self._names[vertex] for vertex in by_name}
        ranked = [each for background in self._backgrounds for each in self._terms(background, name_of)]
        return [term for _, term in sorted(ranked, key=lambda each: each[0])]

    def label(self, pattern: Pattern) -> str:
        """The name of the result's best significant term, or of each side's; empty if it has none.

        Parameters
        ----------
        pattern
            A result of this dataset.

        Returns
        -------
        The label.

        Examples
        --------
        >>> import explorer
        >>> results = explorer.read("yeast_interactions").bicliques(ms=3, top=1)
        >>> Enrichment(results.dataset).label(results[0])
        'carbohydrate transport'
        """
        return self.fit(pattern)[0]

    def fit(self, pattern: Pattern) -> tuple[str, int, int]:
        """The label, how many members have its term, and of how many.

        Members that are in no gene set count, except on a side that the label is not about.
        """
        fits = self._fits(pattern)
        names, hits, members = zip(*([each for each in fits if each[0]] or fits), strict=True)
        return _BETWEEN_SIDES.join(filter(None, names)), sum(hits), sum(members)

    def caption(self, pattern: Pattern) -> str:
        """The label, for showing: "partly ribosome (12 of 480)" unless most of the members have the term.

        Parameters
        ----------
        pattern
            A result of this dataset.

        Returns
        -------
        The caption, which is empty if there is no label.

        Examples
        --------
        >>> import explorer
        >>> results = explorer.read("yeast_interactions").bicliques(ms=3, top=1)
        >>> Enrichment(results.dataset).caption(results[0])
        'carbohydrate transport'
        """
        fits = [each for each in self._fits(pattern) if each[0]]
        # A narrow column cuts off the end, so the warning comes first, and two terms go without counts.
        partly = "partly {0}" if len(fits) > 1 else "partly {0} ({1:,} of {2:,})"
        return _BETWEEN_SIDES.join(
            partly.format(name, hits, members) if 2 * hits <= members else name
            for name, hits, members in fits
        )

    def _fits(self, pattern: Pattern) -> list[tuple[str, int, int]]:
        genes, fits = sorted_distinct(self._gene_of[list(pattern.vertex_numbers)]), []
        for background in self._backgrounds:
            tests = term_tests(background, genes[background.counted[genes]])
            members = int(np.count_nonzero(background.concerned[genes]))
            if len(tests.terms) and tests.q_values[0] < SIGNIFICANCE:
                fits.append((self._sets[tests.terms[0]].name, int(tests.hits[0]), members))
            else:
                fits.append(("", 0, members))
        return fits

    def _terms(self, background: Background, name_of: dict[int, str]) -> list[tuple[float, Term]]:
        """Each term after its log p-value, since the p-values of a large result can all round to 0."""
        genes = [gene for gene in sorted(name_of) if background.counted[gene]]
        tests = term_tests(background, np.array(genes, dtype=np.int64))
        behind: dict[int, list[str]] = {}
        for gene in genes:
            for term in background.sets_of(gene).tolist():
                behind.setdefault(term, []).append(name_of[gene])
        terms = [
            Term(
                name=self._sets[term].name,
                description=self._sets[term].description,
                genes=tuple(behind[term]),
                group_size=len(genes),
                term_size=int(background.set_sizes[term]),
                background=background.size,
                p_value=p_value,
                q_value=q_value,
                against=background.wording,
            )
            for term, p_value, q_value in zip(
                tests.terms.tolist(),
                np.exp(tests.log_p_values).clip(max=1).tolist(),
                tests.q_values.tolist(),
                strict=True,
            )
        ]
        return list(zip(tests.log_p_values.tolist(), terms, strict=True))


def folded(terms: Sequence[Term]) -> list[Term]:
    """One term for each group of terms that hit nearly the same genes.

    Parameters
    ----------
    terms
        Those of one group of vertices, the most significant first.

    Returns
    -------
    The best term of each group, with the others in its `similar`.

    Examples
    --------
    >>> hits = {"ribosome": "ABCD", "translation": "ABC", "nucleus": "DE"}
    >>> terms = [Term(name, "", tuple(genes), 5, 9, 99, 0.01, 0.02) for name, genes in hits.items()]
    >>> [(term.name, len(term.similar)) for term in folded(terms)]
    [('ribosome', 1), ('nucleus', 0)]
    """
    numbers = {gene: number for number, gene in enumerate({gene for term in terms for gene in term.genes})}
    marks = np.zeros((len(terms), len(numbers) + -len(numbers) % 64), dtype=bool)
    for row, term in zip(marks, terms, strict=True):
        row[[numbers[gene] for gene in term.genes]] = True
    bits, sizes = np.packbits(marks, axis=1).view(np.uint64), marks.sum(axis=1)
    left, rows = np.arange(len(terms)), []
    while len(left):
        best, left = left[0], left[1:]
        shared = np.bitwise_count(bits[left] & bits[best]).sum(axis=1, dtype=np.int64)
        alike = shared >= _ALIKE * (sizes[left] + sizes[best] - shared)
        rows.append(replace(terms[best], similar=tuple(terms[each] for each in left[alike])))
        left = left[~alike]
    return rows


def _shares_a_source(dataset: Dataset) -> bool:
    """Goes by the files' content, so that it holds for a sample that was saved or renamed."""
    network, gene_sets = dataset.inputs.network[0], dataset.inputs.gene_sets
    return bool(dataset.gene_sets) and any(
        each.has("network", network) and (dataset.genes.built_in_sets or each.has("gene_sets", gene_sets))
        for each in catalogue()
        if each.from_go
    )
