"""The live threshold on the links' scores."""

from __future__ import annotations

from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np
import streamlit as st

from explorer.page.session.state import State
from explorer.page.widgets.binding import bound
from explorer.page.widgets.text import say
from explorer.phrases import counted
from explorer.readers import Network

_ALL = "all"
_LABELS = {
    "above": "Lowest link score",
    "below": "Highest link score",
    "absolute": "Lowest score, up or down",
}
# The shares of the links that its stops leave out. They crowd at the end, where a dense matrix gets sparse.
_SHARES = (*np.arange(1, 19) / 20, 0.925, 0.95, 0.97, 0.98, 0.99, 0.995, 0.998)
_stops: WeakKeyDictionary[Network, list[float]] = WeakKeyDictionary()


def show(state: State) -> None:
    network, now = state.workspace.dataset.network, state.settings.score_threshold
    if network not in _stops:
        _stops[network] = stops_of(network)
    if not _stops[network]:
        return
    kind = network.report.score_kind

    @state.for_this_data
    def change(stop: float | str) -> None:
        state.ask(replace(state.settings, score_threshold=None if stop == _ALL else float(stop)))

    stops = sorted({*_stops[network], *([] if now is None else [now])}, reverse=kind == "below")
    bound(
        st.select_slider,
        _LABELS[kind],
        f"score.{id(network)}",
        _ALL if now is None else now,
        change,
        options=[_ALL, *stops],
        format_func=lambda stop: stop if stop == _ALL else f"{stop:g}",
        help="Links that do not pass are left out. For those left out on reading, use Change.",
    )
    if now is not None:
        say(f"{state.dataset.graph.edge_count:,} of {network.graph.edge_count:,} links are left.", "quiet")
        if network.edge_scores is not None and (unscored := int(np.isnan(network.edge_scores).sum())):
            say(f"It also leaves out {counted(unscored, 'link')} without a score.", "warning")
    elif kind != "below" and network.edge_scores is not None:
        zeros = np.count_nonzero(network.edge_scores == 0)
        if 2 * zeros > len(network.edge_scores):  # The results are then mostly made of rejected links.
            say(f"{zeros:,} links score 0. Move this slider to leave them out.", "warning")


def stops_of(network: Network) -> list[float]:
    """Round numbers, each of which leaves out about as many more links. None if all scores are alike."""
    if network.edge_scores is None or not (known := np.isfinite(network.edge_scores)).any():
        return []
    scores, kind = network.edge_scores[known], network.report.score_kind
    sign = -1 if kind == "below" else 1
    strengths = np.unique(ranked := np.abs(scores) if kind == "absolute" else sign * scores)
    found = strengths
    if len(strengths) > len(_SHARES):  # The weakest score may be that of most links, as 0 is in a pull-down.
        found = np.quantile(ranked[ranked > strengths[0]], _SHARES, method="higher")
    for digits in range(2, 7):
        rounded = {float(f"{each:.{digits}g}") for each in found}
        if len(rounded) >= 0.8 * len(set(found)):
            break
    return [sign * each for each in rounded if strengths[0] < each <= strengths[-1]]
