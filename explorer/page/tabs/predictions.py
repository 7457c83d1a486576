"""The links that communities lack, ranked as predictions."""

from __future__ import annotations

from typing import Any

import streamlit as st

from explorer.exports.tables import prediction_table
from explorer.page.session.context import RenderContext
from explorer.page.widgets.displays import table
from explorer.page.widgets.files import download_table
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import awaited
from miners import predicted_links

_MOST_SHOWN = 1000
_SCORE = st.column_config.ProgressColumn(format="%.2f", min_value=0, max_value=1)


def show(context: RenderContext) -> None:
    state, graph = context.state, context.state.dataset.graph
    rows = {number: each for number, each in enumerate(context.found.communities, 1) if each}
    row, _ = state.selection.position(context.found) or (-1, 0)
    scopes = {"All listed communities": rows}
    if row + 1 in rows:
        scopes = {"This row's community": {row + 1: rows[row + 1]}} | scopes
    with st.container(horizontal=True, vertical_alignment="center"):
        scope = st.radio("Predictions for", list(scopes), horizontal=True, label_visibility="collapsed")
        chosen = scopes[scope]
        job = state.jobs.start(
            "predictions", lambda _: predicted_links(graph, list(chosen.values())), version=chosen
        )
        if predictions := job.result:
            name = "predictions" if context.complete else "predictions-partial"
            download_table("Predictions (CSV)", prediction_table(predictions, list(chosen)), name)
    if (predictions := awaited(job, "Ranking the missing links")) is None:
        return
    if not predictions:
        say("No link is missing there, so there is nothing to predict.")
        return
    cut = (
        f" These are the first {_MOST_SHOWN:,} of {len(predictions):,}." if predictions[_MOST_SHOWN:] else ""
    )
    weak = "" if context.state.settings.score_threshold is None else " or fail the score slider"
    say(f"Predictions, likeliest first: links that a community lacks, which are not in the data{weak}.{cut}")
    shown, numbers = predictions[:_MOST_SHOWN], list(chosen)
    columns: dict[str, list[Any]] = {
        "Member": [str(each.source) for each in shown],
        "Predicted partner": [str(each.target) for each in shown],
        "Score": [each.score for each in shown],
        "Row": [numbers[each.community] for each in shown],
    }
    table(columns, column_config={"Score": _SCORE})
