"""Charts of what a result is, and whether it is chance."""

from __future__ import annotations

import math
import sys
from collections import Counter
from collections.abc import Sequence

import plotly.graph_objects as go

from explorer.analysis import SIGNIFICANCE, Chance, Term
from explorer.figures.plot import add_rule, blank, finished, listed, message, plain, whole_axis
from explorer.figures.style import BLUE, GREY, ORANGE, RED, translucent
from explorer.phrases import counted

_MOST_TERMS = 10


def enrichment_chart(terms: Sequence[Term]) -> go.Figure:
    """The most significant terms, which come first in `terms`.

    Parameters
    ----------
    terms
        What `Enrichment.terms` gives.

    Returns
    -------
    A plotly figure.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("yeast_interactions").bicliques(ms=3, top=1)
    >>> from explorer.analysis import Enrichment
    >>> enrichment_chart(Enrichment(results.dataset).of(results[0])["result"]).data[0].type
    'bar'
    """
    shown = terms[:_MOST_TERMS]
    if not shown:
        return message("None of these members is in a gene set.")
    lengths = [-math.log10(max(term.q_value, sys.float_info.min)) for term in shown]
    indices, line = list(range(len(shown))), -math.log10(SIGNIFICANCE)
    figure = blank().add_bar(
        x=lengths,
        y=indices,
        orientation="h",
        marker={
            "color": [BLUE if term.significant else translucent(GREY, 0.5) for term in shown],
            "line": {"width": 0},
        },
        text=[f"{len(term.genes):,} of {term.group_size:,}" for term in shown],
        textposition="outside",
        cliponaxis=False,
        hovertext=[
            f"<b>{plain(term.name)}</b><br>{term.fold:.3g} times as many as expected; q = {term.q_value:.2g}"
            f"<br>{listed(term.genes)}"
            for term in shown
        ],
        hoverinfo="text",
    )
    add_rule(figure, line, f"q = {SIGNIFICANCE}", GREY)
    x = {
        "title": {"text": "Significance (−log₁₀ q)"},
        "range": [0, 1.25 * max(*lengths, line)],
        "showgrid": False,
    }
    y = {
        "tickvals": indices,
        "ticktext": [plain(term.name, 290) + _similar(term) for term in shown],
        "range": [max(len(shown), 4) - 0.5, -0.5],
        "showgrid": False,
    }
    return finished(figure, 26 * len(shown) + 90, xaxis=x, yaxis=y, bargap=0.3)


def _similar(term: Term) -> str:
    return f" (+{len(term.similar)} similar) " if term.similar else " "


def chance_chart(chance: Chance) -> go.Figure:
    """The largest result of each randomised network, against the observed one.

    Parameters
    ----------
    chance
        The answer of a `ChanceTest`.

    Returns
    -------
    A plotly figure.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> from explorer.analysis import ChanceTest
    >>> chance = ChanceTest(results.dataset, results.settings, runs=3).wait()
    >>> chance_chart(chance).data[0].type
    'bar'
    """
    if not chance.sizes:
        return message("No randomised network is done yet.")
    figure, end = blank(), max(chance.observed, *chance.sizes, 1)
    step = math.ceil(end / 70)
    # Bins are counted off from the observed size, so that none holds both smaller and larger ones.
    starts = [size - (size - chance.observed) % step for size in chance.sizes]
    for name, colour, pattern, is_cut in (
        ("Randomised networks", GREY, "", False),
        ("Cut short: at least this large", ORANGE, "/", True),
    ):
        bins = Counter(start for start, cut in zip(starts, chance.cut_short, strict=True) if cut == is_cut)
        spans = [f"{max(start, 0):,} to {start + step - 1:,}" if step > 1 else f"{start:,}" for start in bins]
        figure.add_bar(
            x=[start + (step - 1) / 2 for start in bins],
            y=list(bins.values()),
            width=0.9 * step,
            name=name,
            marker={
                "color": colour,
                "pattern": {"shape": pattern, "size": 5, "solidity": 0.6},
                "line": {"width": 0},
            },
            hovertext=[
                f"{s} {chance.unit}: {counted(n, 'network')}"
                for s, n in zip(spans, bins.values(), strict=True)
            ],
            hoverinfo="text",
        )
    observed = f"{'' if chance.observed_is_proven else 'at least '}{chance.observed:,}"
    progress = "" if chance.complete else f", partial: {len(chance.sizes):,} of {chance.runs:,} done"
    label = f"<b>Observed: {observed}</b> (p = {chance.p_value:.2g}{progress})"
    add_rule(figure, chance.observed, label, RED, "solid", "right" if chance.observed > end / 2 else "left")
    x = whole_axis(f"Largest result ({chance.unit})", end) | {"range": [-step, 1.03 * end + step]}
    y = whole_axis("Networks", max(Counter(starts).values()))
    return finished(figure, 300, xaxis=x, yaxis=y, barmode="stack", showlegend=True, margin={"t": 56})
