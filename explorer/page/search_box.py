"""Search for vertices by name or alias. Results are then mined from them, not filtered."""

from __future__ import annotations

from weakref import WeakKeyDictionary

import numpy as np
import streamlit as st

from explorer.dataset import Dataset
from explorer.page.session.state import State
from explorer.page.widgets.binding import bound, renew
from miners import InputError

_MOST_SUGGESTED = 20_000  # the best connected ones; any other can still be typed in full
_MOST_ALIASES = 3
_suggestions: WeakKeyDictionary[Dataset, dict[str, int]] = WeakKeyDictionary()


def show(state: State) -> None:
    dataset = state.dataset
    if dataset not in _suggestions:
        suggested = np.argsort(-dataset.graph.degrees, kind="stable")[:_MOST_SUGGESTED].tolist()
        _suggestions[dataset] = dict(sorted((_entry(dataset, vertex), vertex) for vertex in suggested))
    required = {_entry(dataset, vertex): vertex for vertex in state.settings.containing}
    vertex_of = _suggestions[dataset] | required

    def change(entries: list[str]) -> None:
        renew("search")  # or its open list would hide the results
        if state.dataset is dataset:
            try:
                state.require(
                    [vertex_of[text] if text in vertex_of else dataset.vertex(text) for text in entries]
                )
            except InputError as unknown:
                state.notices = [str(unknown)]

    bound(
        st.multiselect,
        "Only results that contain",
        "search",
        list(required),
        change,
        options=list(vertex_of),
        placeholder="Find a gene or other name",
        label_visibility="collapsed",
        accept_new_options=True,
        select_all=False,
        wrap=False,
    )


def _entry(dataset: Dataset, vertex: int) -> str:
    name, network = dataset.network.names[vertex], dataset.network
    notes = [alias for alias in dataset.aliases[vertex] if alias != name]
    if dataset.genes.organism:  # whose table has a dozen for some genes
        del notes[_MOST_ALIASES:]
    if network.side_names and dataset.graph.numbers([name])[0] != vertex:
        notes.insert(0, f"as {network.side_names[1]}")  # A row has the same name.
    return f"{name} ({', '.join(notes)})" if notes else name
