"""The ranked table and the network, side by side."""

from __future__ import annotations

from pkgutil import resolve_name

import streamlit as st

from explorer.page import picture, picture_menu, result_table, search_box
from explorer.page.session.context import RenderContext
from explorer.page.session.state import VIEWS, State
from explorer.page.tabs import charts
from explorer.page.widgets.binding import bound
from explorer.page.widgets.text import guarded

_ANY_LAYER = -1


def show(context: RenderContext) -> None:
    state = context.state
    left, right = st.columns(2)
    with left, guarded():
        with st.container(horizontal=True, wrap=False):
            # First, so that it opens over the table and leaves the picture in view.
            menu = st.popover("Save and show", key="picture-menu")
            search_box.show(state)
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
        scene = picture.scene_of(context)
        picture.show(context, scene)
        with menu, guarded():
            picture_menu.show(context, scene)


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
            state.for_this_data(
                lambda layer: setattr(state, "layer", None if layer == _ANY_LAYER else layer)
            ),
            options=range(_ANY_LAYER, len(names)),
            format_func=lambda layer: "Any layer" if layer == _ANY_LAYER else str(names[layer]),
            label_visibility="collapsed",
        )


def _pin_button(context: RenderContext) -> None:
    workspace = context.state.workspace
    st.button(
        "Unpin" if workspace.is_pinned(context.pattern) else "Pin",
        key="pin",
        icon=":material/keep:",
        disabled=context.pattern is None,
        help="Keep this result under Pins, to note, compare or export it.",
        on_click=workspace.toggle_pin,
        args=(context.pattern and context.pin(),),  # as drawn: the settings may change before the click comes
    )
