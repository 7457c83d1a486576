"""The organism of the data, in one line that opens onto its controls; and how names matched."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from explorer.dataset import Dataset, Inputs, reload
from explorer.genes.records import ORGANISM_CHOICES, ORGANISMS
from explorer.page.reader_wording import worded
from explorer.page.session.jobs import explained
from explorer.page.session.state import State
from explorer.page.widgets.binding import bound
from explorer.page.widgets.text import say
from explorer.readers import ReadError

_TITLES = {"auto": "Recognise it", "none": "None of these"}


def line(state: State) -> None:
    """For the sidebar. Data that is not about genes has no line."""
    dataset = state.dataset
    if not (
        dataset.genes.organism or dataset.genes.names_as_read or dataset.inputs.organism not in (None, "auto")
    ):
        return
    # The label is Markdown, and holds only words of our own.
    label = dataset.genes.summary if dataset.genes.organism else "No organism"
    with st.container(key="organism-line"), st.popover(label, type="tertiary", key="organism.open"):
        controls(dataset.inputs, dataset, "organism", state.for_this_data(partial(revise, state)))
        readings(dataset, "organism")
        if dataset.genes.organism:
            say(ORGANISMS[dataset.genes.organism].credit, "quiet")


def controls(inputs: Inputs, dataset: Dataset | None, key: str, change: Callable[..., None]) -> None:
    """`change` is given the fields of Inputs that change."""

    def choose(organism: str) -> None:
        background = "annotated" if inputs.background == "genome" else inputs.background
        change(organism=organism, background=background)

    bound(
        st.selectbox,
        "Organism",
        f"{key}.choice",
        inputs.organism or (dataset and dataset.inputs.organism) or "none",
        choose,
        options=ORGANISM_CHOICES,
        format_func=lambda choice: _TITLES.get(choice, choice.capitalize()),
        help="Its symbols, descriptions and GO terms are built in. Your own come first.",
        width=260,
    )
    if dataset and (dataset.genes.names_as_read or (dataset.genes.symbols and not inputs.shows_symbols)):
        shown = bool(dataset.genes.names_as_read)
        bound(
            st.toggle, "Show symbols in place of ids", f"{key}.symbols", shown, lambda on: change(symbols=on)
        )


def readings(dataset: Dataset | None, role: str) -> None:
    """How the names of one file, or the network's in the organism's table, matched."""
    for each in dataset.readings if dataset else ():
        if each.role == role:
            if text := f"{each.sentence} {each.names or ''}".strip():
                say(text, "quiet")
            for warning in each.warnings:
                say(worded(warning), "warning")


def revise(state: State, **fields: Any) -> None:
    """Change some of the inputs, and keep the network as it was read."""
    try:
        state.open_data(reload(state.workspace.dataset, replace(state.workspace.dataset.inputs, **fields)))
    except ReadError as error:
        state.notices = [error.message]
    except Exception as error:  # noqa: BLE001 (shown on the page)
        state.notices = [explained(error)]
