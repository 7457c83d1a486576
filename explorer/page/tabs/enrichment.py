"""Which gene sets a result is enriched for."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from explorer import figures
from explorer.analysis import SIGNIFICANCE
from explorer.dataset import load
from explorer.exports import enrichment_table
from explorer.page.session.context import RenderContext
from explorer.page.session.state import State
from explorer.page.tabs.needs import needs_result
from explorer.page.widgets.displays import chart, table
from explorer.page.widgets.files import download_table, uploader
from explorer.page.widgets.text import say
from explorer.readers import Source
from miners import Pattern

_P_VALUE = st.column_config.NumberColumn(format="%.1e")


def show(context: RenderContext) -> None:
    state = context.state
    if state.dataset.gene_sets is None:
        where = "MSigDB, Enrichr and g:Profiler offer such files for download."
        say(f"Enrichment needs gene sets, such as GO terms or pathways, in a GMT file. {where}", "note")
    elif not state.workspace.enrichment.background:
        say("No member of these gene sets is in the network. Do both use the same kind of names?", "warning")
    else:
        _terms(context)
    uploader("Use your own gene sets (GMT)", "gene_sets", partial(_use, state))


def _use(state: State, sources: tuple[Source, ...]) -> None:
    state.open_data(load(replace(state.dataset.inputs, gene_sets=sources[0])))


@needs_result
def _terms(context: RenderContext, pattern: Pattern) -> None:
    dataset, enrichment = context.state.dataset, context.state.workspace.enrichment
    groups = enrichment.of(pattern)
    titles = dict(zip(groups, ("The whole result", *figures.side_names(dataset)), strict=False))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        terms = groups[st.selectbox("Test", list(groups), format_func=titles.__getitem__, width=260)]
        download_table("All terms (CSV)", enrichment_table(groups), "enrichment")
    if not terms:
        say("None of these is in any gene set.", "note")
        return
    if not terms[0].significant:
        say(f"No term is significant (q < {SIGNIFICANCE:g}).", "note")
    say(f"Only members that are in some gene set are counted: {terms[0].group_size:,} here.", "quiet")
    chart(figures.enrichment_chart(terms), "enrichment")
    columns: dict[str, list[Any]] = {
        "Term": [term.name for term in terms],
        "q": [term.q_value for term in terms],
        "p": [term.p_value for term in terms],
        "Fold": [round(term.fold, 1) for term in terms],
        "Here": [f"{len(term.genes):,} of {term.group_size:,}" for term in terms],
        "In the network": [f"{term.term_size:,} of {term.background:,}" for term in terms],
        "Genes": [", ".join(term.genes) for term in terms],
        "About": [term.description for term in terms],
    }
    table(columns, column_config={"q": _P_VALUE, "p": _P_VALUE})
    method = (
        f"Hypergeometric test against the network's {enrichment.background:,} annotated vertices; q is "
        f"corrected by Benjamini-Hochberg for {enrichment.tested:,} terms."
    )
    say(" ".join([method, *enrichment.caveats]), "quiet")
