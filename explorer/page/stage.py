"""The ranked table and the network, side by side."""

from __future__ import annotations

from functools import partial
from pkgutil import resolve_name

import streamlit as st

from explorer import figures
from explorer.exports import FORMATS, to_bytes
from explorer.page import result_table, search_box
from explorer.page.network_view import network_view
from explorer.page.session.context import RenderContext
from explorer.page.session.state import VIEWS, State
from explorer.page.tabs import charts
from explorer.page.widgets.binding import bound
from explorer.page.widgets.files import download
from explorer.page.widgets.text import guarded

_ANY_LAYER = -1


def show(context: RenderContext) -> None:
    state = context.state
    left, right = st.columns(2)
    with left, guarded():
        with st.container(horizontal=True, wrap=False):
            search_box.show(state)
            download(
                "CSV",
                partial(to_bytes, context.listed(), "csv"),
                "results.csv" if context.complete else "results-partial.csv",
                FORMATS["csv"].mime,
                key="csv",
                disabled=not context.found.families,
                help="The rows of this table. For every result, or another format, see Export below.",
            )
        own = state.settings.algorithm.chart
        with st.container(key="short-table" if own else "table"):
            result_table.show(context)
        if own:
            with st.container(key="own-chart", gap=None), guarded():
                (resolve_name(own.panel) if own.panel else charts.declared)(context)
    with right, guarded():
        with st.container(
            horizontal=True, wrap=False, horizontal_alignment="distribute", vertical_alignment="center"
        ):
            _view_picker(state)
            _layer_picker(state)
            _pin_button(context)
        network_view(
            _scene(context),
            key="network",
            height="var(--stage-height)",
            on_click=partial(_mine_from, context),
        )


def _mine_from(context: RenderContext, vertex: int) -> None:
    if context.is_current:
        context.state.require([vertex])


def _view_picker(state: State) -> None:
    bound(
        st.segmented_control,
        "View",
        "view",
        state.view,
        lambda view: state.go(view=view),
        options=list(VIEWS),
        format_func=VIEWS.get,
        required=True,
        label_visibility="collapsed",
    )


def _layer_picker(state: State) -> None:
    if names := state.dataset.graph.layer_names:
        bound(
            st.selectbox,
            "Layer",
            "layer",
            _ANY_LAYER if state.layer is None else state.layer,
            lambda layer: setattr(state, "layer", None if layer == _ANY_LAYER else layer),
            options=range(_ANY_LAYER, len(names)),
            format_func=lambda layer: "Any layer" if layer == _ANY_LAYER else str(names[layer]),
            label_visibility="collapsed",
        )


def _pin_button(context: RenderContext) -> None:
    workspace = context.state.workspace
    pinned = any(pin.pattern == context.pattern for pin in workspace.pins)
    st.button(
        "Unpin" if pinned else "Pin",
        key="pin",
        icon=":material/keep:",
        disabled=context.pattern is None,
        help="Keep this result under Pins, to note, compare or export it.",
        on_click=lambda: workspace.toggle_pin(context.pin()),
    )


def _scene(context: RenderContext) -> figures.Scene:
    state, pattern = context.state, context.pattern
    dataset, layer = state.dataset, state.layer
    misses, searched = context.drawn_near_misses, state.settings.containing
    layout = None
    if state.view != "close-up":
        job = state.workspace.layout(pattern, context.found.best)
        if (layout := job.result) is None:
            return figures.blank_scene(dataset, job.problem or "Laying out the network…")
    if layout and state.view == "families" and context.found.best:
        labels = [state.workspace.label(best) for best in context.found.best[: len(figures.FAMILY_COLOURS)]]
        return figures.overview(dataset, layout, context.found.best, labels, layer=layer)
    chart = state.settings.algorithm.chart
    if chart and chart.scene and (own := resolve_name(chart.scene)(context, layout)):
        return own
    if layout:
        return figures.whole_network(dataset, layout, pattern, misses, layer=layer, searched=searched)
    if pattern:
        return figures.close_up(dataset, pattern, misses, layer=layer, searched=searched)
    return figures.blank_scene(
        dataset, "No result to draw." if context.settled else "The best result will be drawn here."
    )
