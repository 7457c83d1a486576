"""Which gene sets a result is enriched for."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from explorer import figures
from explorer.analysis import SIGNIFICANCE, Term
from explorer.analysis.enrichment import folded
from explorer.dataset import reload
from explorer.exports import enrichment_table
from explorer.genes.records import BACKGROUNDS, ORGANISMS
from explorer.page import organism
from explorer.page.reader_wording import worded
from explorer.page.session.context import RenderContext
from explorer.page.session.state import State
from explorer.page.tabs.needs import needs_result
from explorer.page.widgets.binding import bound
from explorer.page.widgets.displays import chart, table
from explorer.page.widgets.files import download_table, uploader
from explorer.page.widgets.text import say
from explorer.readers import Source
from miners import Pattern

_P_VALUE = st.column_config.NumberColumn(format="%.1e")
_BACKGROUND_TITLES = {
    "annotated": "Annotated members",
    "all": "All members",
    "genome": "The genome",
    "list": "Your own list",
}
_WANTS_LIST = "enrichment.wants_list"  # the list was chosen, and its file is still to come


def show(context: RenderContext) -> None:
    state, dataset = context.state, context.state.dataset
    if dataset.gene_sets is None:
        say(
            "Enrichment needs gene sets. GO terms are built in for human, mouse and yeast. MSigDB, Enrichr "
            "and g:Profiler offer others for download.",
            "note",
        )
        revise = state.for_this_data(partial(organism.revise, state))
        organism.controls(dataset.inputs, dataset, "enrichment.organism", revise)
        organism.readings(dataset, "organism")
    elif state.workspace.enrichment.tested or dataset.universe:
        _terms(context)
    uploader(
        "Use your own gene sets: GMT, GAF, or a table of terms and genes",
        "gene_sets",
        lambda sources: _use(state, gene_sets=sources[0]),
    )
    organism.readings(dataset, "gene_sets")


def _use(state: State, **fields: Source | str) -> None:
    changes: dict[str, Any] = fields
    state.open_data(reload(state.workspace.dataset, replace(state.workspace.dataset.inputs, **changes)))
    st.session_state[_WANTS_LIST] = False


@needs_result
def _terms(context: RenderContext, pattern: Pattern) -> None:
    state, dataset, enrichment = context.state, context.state.dataset, context.state.workspace.enrichment
    groups = enrichment.of(pattern)
    titles = dict(zip(groups, ("The whole result", *figures.side_names(dataset)), strict=False))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        terms = groups[st.selectbox("Test", list(groups), format_func=titles.__getitem__, width=260)]
        wants_list = _background(state)
        download_table("All terms (CSV)", enrichment_table(groups, stating=True), "enrichment")
    if wants_list:
        uploader(
            "The genes that your experiment could have found: one a line, or in a table",
            "background_list",
            lambda sources: _use(state, background="list", background_list=sources[0]),
        )
        organism.readings(dataset, "background_list")
    if not terms:
        say("None of these is in any gene set.", "note")
        return
    if not terms[0].significant:
        say(f"No term is significant (q < {SIGNIFICANCE:g}).", "note")
    rows = folded(terms)
    say(worded(enrichment.method + " Terms that hit nearly the same genes share a row."), "quiet")
    chart(figures.enrichment_chart(rows), "enrichment", note=enrichment.method)
    table(_columns(rows), column_config={"q": _P_VALUE, "p": _P_VALUE})
    credit = [ORGANISMS[dataset.genes.organism].credit] if dataset.genes.built_in_sets else []
    say(" ".join(["Only members of the background are counted.", *enrichment.caveats, *credit]), "quiet")


def _background(state: State) -> bool:
    """Draws the choice, and returns whether it is the user's list."""

    @state.for_this_data
    def choose(kind: str) -> None:
        st.session_state[_WANTS_LIST] = kind == "list"
        if kind not in ("list", state.dataset.inputs.background):
            organism.revise(state, background=kind, background_list=None)

    chosen = "list" if st.session_state.get(_WANTS_LIST) else state.dataset.inputs.background
    bound(
        st.selectbox,
        "Against",
        "background",
        chosen,
        choose,
        options=[kind for kind in BACKGROUNDS if kind != "genome" or state.dataset.genes.organism],
        format_func=_BACKGROUND_TITLES.get,
        help="The background: the genes from which the result could have been drawn. Labels follow it too.",
        width=220,
    )
    return chosen == "list"


def _columns(terms: list[Term]) -> dict[str, list[Any]]:
    return {
        "Term": [term.name for term in terms],
        "q": [term.q_value for term in terms],
        "p": [term.p_value for term in terms],
        "Fold": [round(term.fold, 1) for term in terms],
        "Here": [f"{len(term.genes):,} of {term.group_size:,}" for term in terms],
        "In the background": [f"{term.term_size:,} of {term.background:,}" for term in terms],
        "Genes": [", ".join(term.genes) for term in terms],
        "Similar terms": [_similar(term) for term in terms],
        "About": [term.description for term in terms],
    }


def _similar(term: Term) -> str:
    return f"{len(term.similar)}: {'; '.join(each.name for each in term.similar)}" if term.similar else ""
