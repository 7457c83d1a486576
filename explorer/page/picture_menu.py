"""The content of "Save and show": presenting, colouring, and the files that are wanted most."""

from __future__ import annotations

from functools import partial

import streamlit as st

from explorer.exports import FORMATS, to_bytes
from explorer.exports.methods import methods
from explorer.figures import Scene, colouring
from explorer.page import picture
from explorer.page.network_view import save_buttons
from explorer.page.session.context import RenderContext
from explorer.page.widgets.binding import bound
from explorer.page.widgets.files import download
from explorer.page.widgets.text import say

_USUAL_COLOURS = ""


def show(context: RenderContext, scene: Scene) -> None:
    options = picture.options()
    st.button(
        "Present",
        key="present",
        icon=":material/slideshow:",
        help="The picture fills the window. ← and → go through the results, and Esc ends it.",
        on_click=lambda: setattr(options, "presenting", True),
    )
    bound(
        st.selectbox,
        "Colour the members by",
        "colour_by",
        picture.colour_by(context) or _USUAL_COLOURS,
        lambda choice: setattr(options, "colour_by", choice),
        options=[_USUAL_COLOURS, *colouring.choices(context.state.dataset)],
        format_func=lambda choice: choice or "Their group",
    )
    say("Save the picture as it is seen. Drag members to move them.", "quiet")
    save_buttons(picture.KEY, scene, "menu")
    say("Save the table's rows. Other formats are under Export.", "quiet")
    download(
        "CSV",
        partial(to_bytes, context.listed(), "csv"),
        "results.csv" if context.complete else "results-partial.csv",
        FORMATS["csv"].mime,
        key="csv",
        disabled=not context.found.families,
    )
    say("Methods, to copy", "quiet")
    st.code(methods(context.listed()), language=None, wrap_lines=True, height=110, width=400)
