"""The tabs below the results. Only the open one is drawn."""

from __future__ import annotations

from pkgutil import resolve_name

import streamlit as st

from explorer.algorithms import ALGORITHMS
from explorer.page.session.context import RenderContext
from explorer.page.session.state import TABS
from explorer.page.tabs import chance, enrichment, export, members, overview, pins
from explorer.page.widgets.binding import open_tab
from explorer.page.widgets.text import guarded

_DRAW = {
    "matrix": members.show,  # and "members", its other form
    "overview": overview.show,
    "enrichment": enrichment.show,
    "near-misses": members.missing_links,
    "chance": chance.show,
    "pins": pins.show,
    "export": export.show,
}


def show(context: RenderContext) -> None:
    state = context.state
    tabs = {key: (TABS[key], draw) for key, draw in _DRAW.items()}
    if (own := state.settings.algorithm.chart) and own.tab:
        tabs = {"chart": (own.title, resolve_name(own.tab))} | tabs
    key_of = {title: key for key, (title, _) in tabs.items()}
    title, draw = tabs.get(state.tab, tabs["matrix"])
    with st.container(key="tabs"):
        # Each algorithm's set has its own place. In a shared one, the browser could begin the new tabs with
        # the old titles, and stay on a tab that is empty.
        for key in ALGORITHMS:
            if key == state.settings.algorithm_key:
                opened = open_tab(
                    list(key_of), f"tab.{key}", title, lambda title: state.go(tab=key_of[title])
                )
            else:
                st.empty()
        with opened, st.container(key="tab-body"), guarded():
            draw(context)
