"""One-sided hypergeometric tests, with the Benjamini-Hochberg correction."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from explorer.analysis.backgrounds import Background
from miners.arrays import Array, offsets


class TermTests(NamedTuple):
    """The terms that a group of genes has, the most significant first."""

    terms: Array
    hits: Array
    log_p_values: Array
    q_values: Array


def term_tests(background: Background, genes: Array) -> TermTests:
    """Test each term that one of these genes has."""
    hits = np.bincount(np.concatenate([genes[:0], *map(background.sets_of, genes.tolist())]))
    terms = np.flatnonzero(hits)
    if not len(terms):
        return TermTests(terms, terms, terms, terms)
    logs = _log_tails(background, hits[terms], background.set_sizes[terms], len(genes))
    order = np.argsort(logs, kind="stable")
    terms, logs = terms[order], logs[order]
    # The terms without a hit have p = 1 and come last, so they matter only by their number.
    scaled = np.exp(logs).clip(max=1) * background.tested / np.arange(1, len(terms) + 1)
    return TermTests(terms, hits[terms], logs, np.minimum.accumulate(scaled[::-1])[::-1].clip(max=1))


def _log_tails(background: Background, hits: Array, sizes: Array, drawn: int) -> Array:
    """log P(hits or more). scipy.stats would take a second to import, and longer to label a table."""
    logs = background.log_factorials

    def log_choose(n: Any, k: Any) -> Array:
        return logs[n] - logs[k] - logs[n - k]

    lengths = np.minimum(sizes, drawn) - hits + 1
    starts = offsets(lengths)[:-1]
    count = np.repeat(hits - starts, lengths) + np.arange(lengths.sum())
    size = np.repeat(sizes, lengths)
    ways = log_choose(size, count) + log_choose(background.size - size, drawn - count)
    return np.logaddexp.reduceat(ways - log_choose(background.size, drawn), starts)
