"""Scores of edges: which way they run, the confidence that they give, and thresholds on them."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from explorer.readers.errors import ReadError
from explorer.readers.messages import Message, count_of
from explorer.readers.network import Network
from explorer.readers.options import THRESHOLDS, ReadOptions, ScoreKind
from explorer.readers.tables.cells import words
from miners.arrays import Array, offsets, sorted_with_order

_SMALL_IS_GOOD = re.compile(
    r"\b((adj ?)?[pqe] ?val(ue)?s?|p ?adj(ust(ed)?)?|b?fdr|fwer|bonferroni|dist(ance)?|rank)\b|^(adj )?[pq]$"
)
_TURNED = re.compile(r"log|\bneg|minus")
_SIGNED = re.compile(r"\b(cor+(elation)?|rho|pearson|spearman|fold|l?fc|log ?2? ?fc|z|beta|effect|coef\w*)\b")
FAILING = {"above": "below {:g}", "below": "above {:g}", "absolute": "below {:g} in absolute value"}


def small_is_good(header: str) -> bool:
    """Whether a header names p-values, distances or the like."""
    text = " ".join(words(header))
    return bool(_SMALL_IS_GOOD.search(text)) and not _TURNED.search(text)


def natural_kind(header: str, scores: Array) -> ScoreKind:
    """The threshold that fits these finite scores."""
    low, high = float(scores.min()), float(scores.max())
    if low < 0:
        correlations = low >= -1 - 1e-6 and 0 < high <= 1 + 1e-6
        return "absolute" if correlations or _SIGNED.search(" ".join(words(header))) else "above"
    if small_is_good(header):
        return "below"
    # If the header does not say, p-values are recognised by spanning many powers of ten.
    tiny = high <= 1 and low < 1e-6 and np.count_nonzero((scores > 0) & (scores < 1e-6)) > len(scores) / 10
    return "below" if tiny else "above"


def thresholds_of(options: ReadOptions) -> dict[ScoreKind, float]:
    """The thresholds that are set."""
    return {kind: value for kind, name in THRESHOLDS.items() if (value := getattr(options, name)) is not None}


def passing(scores: Array, kind: ScoreKind, threshold: float) -> Array:
    """Which scores pass a threshold. NaN never does."""
    if kind == "below":
        return scores <= threshold
    return (np.abs(scores) if kind == "absolute" else scores) >= threshold


def confidence(scores: Array, kind: ScoreKind, score_range: tuple[float, float]) -> Array:
    """Scores turned so that higher is better: -log10 of p-values, and the size of correlations."""
    low, high = score_range
    scores = np.clip(scores, low, high) if np.isinf(scores).any() else scores
    if kind != "below":
        return np.abs(scores) if kind == "absolute" else scores
    if low >= 0 and high <= 1:
        least = scores.min(initial=1, where=scores > 0)  # A p-value of 0 was only too small to write.
        return 0 - np.log10(np.maximum(scores, least / 10 or least))
    return low + high - scores


def range_warning(kind: ScoreKind, threshold: float, scores: Array) -> list[str]:
    """A warning if a threshold lies outside these finite scores."""
    sizes = np.abs(scores) if kind == "absolute" else scores
    low, high = float(sizes.min()), float(sizes.max())
    if low <= threshold <= high:
        return []
    start = "Every {edge} passes " if passing(sizes[:1], kind, threshold)[0] else "No {edge} reaches "
    ending = " in absolute value." if kind == "absolute" else "."
    rest = "{" + THRESHOLDS[kind] + "}: the scores run from {low:g} to {high:g}"
    return [Message(start + rest + ending, low=low, high=high)]


def with_threshold(network: Network, threshold: float | None, kind: ScoreKind | None = None) -> Network:
    """The same vertices, with only the edges whose scores pass a threshold. No file is read.

    Parameters
    ----------
    network
        A network with scores. Edges that were left out when it was read do not come back.
    threshold
        In the file's own numbers. None leaves the network as it is.
    kind
        "above", "below" or "absolute"; by default `network.report.score_kind`, for which each edge holds
        the best score of its rows.

    Returns
    -------
    Network
        Its report's options include the threshold.

    Examples
    --------
    >>> from explorer.readers import Source, read_network
    >>> network = read_network(Source.from_text("a,b,FDR\\nA,B,0.01\\nB,C,0.4\\n"))
    >>> with_threshold(network, 0.05).graph
    <Graph of 3 vertices and 1 edges>
    """
    if threshold is None:
        return network
    if network.edge_scores is None:
        raise ReadError("The network has no scores to compare with a threshold.")
    kind = kind or network.report.score_kind
    graph, kept = network.graph, passing(network.edge_scores, kind, threshold)
    sources = graph.arc_sources()
    upward = sources < graph.indices
    edge_of = np.empty(len(sources), dtype=np.int64)
    edge_of[upward] = np.arange(len(kept))
    edge_of[~upward] = sorted_with_order(graph.indices[upward])[1]  # Sorted by their higher end.
    arcs = kept[edge_of]
    bits, layer_scores = graph.layer_bits, network.layer_scores
    if bits is not None and layer_scores is not None:
        passes = passing(layer_scores, kind, threshold)
        bits, layer_scores = _layers_left(bits[upward], passes)[edge_of], layer_scores[passes]
    thinned = replace(
        graph,
        indptr=offsets(np.bincount(sources[arcs], minlength=graph.vertex_count)),
        indices=graph.indices[arcs],
        layer_bits=None if bits is None else bits[arcs],
        weights=None if graph.weights is None else graph.weights[arcs],
    )
    before = thresholds_of(network.report.options).get(kind, threshold)
    tightest = min(before, threshold) if kind == "below" else max(before, threshold)
    changes: dict[str, Any] = {THRESHOLDS[kind]: tightest}
    sentence = network.report.sentence + Message(
        " Leaving out those that score {failing} leaves {count}.",
        failing=FAILING[kind].format(tightest),
        count=count_of(thinned.edge_count, "edge"),
    )
    report = replace(network.report, sentence=sentence, options=replace(network.report.options, **changes))
    types = None if network.edge_types is None else list(compress(network.edge_types, kept.tolist()))
    return replace(
        network,
        graph=thinned,
        report=report,
        edge_scores=network.edge_scores[kept],
        edge_types=types,
        layer_scores=layer_scores,
    )


def _layers_left(bits: Array, passes: Array) -> Array:
    """Each edge's layer bits, without the layers in which it fails."""
    flags = np.unpackbits(bits.astype("<u8").view(np.uint8), axis=1, bitorder="little")
    flags[flags > 0] = passes
    return np.packbits(flags, axis=1, bitorder="little").view("<u8")
