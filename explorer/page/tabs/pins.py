"""The pinned results, with their notes, and any two side by side."""

from __future__ import annotations

from functools import partial

import streamlit as st

from explorer import figures
from explorer.analysis import compare
from explorer.exports import Pin
from explorer.page import wording
from explorer.page.network_view import network_view
from explorer.page.session.context import RenderContext
from explorer.page.session.state import State
from explorer.page.widgets.binding import bound
from explorer.page.widgets.text import say


def show(context: RenderContext) -> None:
    state, pins = context.state, context.state.workspace.pins
    if not pins:
        say("Nothing is pinned yet. Pin, above the picture, keeps a result here whatever the settings.")
        return
    for number, pin in enumerate(pins, 1):
        about, note, buttons = st.columns([5, 4, 2], vertical_alignment="center")
        with about, st.container(gap=None):
            say(_title(state, number, pin))
            say(_origin(state, pin), "quiet")
        with note:
            change = partial(state.workspace.annotate, pin.pattern)
            options = {"placeholder": "Your note", "label_visibility": "collapsed"}
            bound(st.text_input, f"Note on pin {number}", f"note.{number}", pin.note, change, **options)
        with buttons, st.container(horizontal=True, wrap=False):
            st.button("Show", key=f"show.{number}", on_click=state.for_this_data(state.revisit), args=(pin,))
            # With only the number in the key, a second click would remove the pin that moves up.
            key = f"unpin.{number}.{hash(pin.pattern)}"
            st.button("Remove", key=key, on_click=state.workspace.unpin, args=(pin,))
    if len(pins) > 1:
        _side_by_side(state, pins)
    else:
        say("Pin a second result to compare the two side by side.", "quiet")


def _title(state: State, number: int, pin: Pin) -> str:
    return f"{number}. {wording.result(state.dataset, pin.pattern, state.workspace.label(pin.pattern))}"


def _origin(state: State, pin: Pin) -> str:
    settings, algorithm = pin.settings, pin.settings.algorithm
    shown_keys = [p.key for p in algorithm.parameters if p.main or settings.parameters[p.key] != p.default]
    searched = wording.names(state.dataset.network.names[vertex] for vertex in settings.containing)
    parts = [
        algorithm.name,
        wording.values(settings, shown_keys),
        searched and f"with {searched}",
        "separate groups only" if settings.separate else "",
        "" if pin.complete else "from a partial run",
    ]
    return ", ".join(filter(None, parts))


def _side_by_side(state: State, pins: list[Pin]) -> None:
    say("Compare two", "title")
    by_title = {_title(state, number, pin): pin.pattern for number, pin in enumerate(pins, 1)}
    columns, names = st.columns(2), state.dataset.network.names
    pair = [
        by_title[column.selectbox(label, list(by_title), side, label_visibility="collapsed")]
        for side, (column, label) in enumerate(zip(columns, ("First pin", "Second pin"), strict=True))
    ]
    comparison = compare(*pair)

    def listed(vertices: tuple[int, ...]) -> str:
        return wording.names((names[vertex] for vertex in vertices), 60) or "none"

    for side, own in enumerate((comparison.only_first, comparison.only_second)):
        with columns[side]:
            network_view(figures.close_up(state.dataset, pair[side]), key=f"compared.{side}")
            say(f"Only here ({len(own):,}): {listed(own)}")
    shared = comparison.shared
    say(f"In both ({len(shared):,}; Jaccard index {comparison.jaccard:.2f}): {listed(shared)}", "note")
