"""Above a sample's results: what to look for, or else a step of its story."""

from __future__ import annotations

from typing import Literal

import streamlit as st

from explorer.page.session import guides
from explorer.page.session.state import State
from explorer.page.widgets.text import say
from explorer.samples import Sample


def show(state: State, sample: Sample) -> None:
    if state.story_step is not None:
        _step(state, state.story_step)
        return
    algorithm = state.settings.algorithm
    gist = algorithm.help.split(". ")[0].removesuffix(".")  # A second line would push the results down.
    with st.container(horizontal=True, wrap=False):
        say(f"Look for: {sample.look_for}" if algorithm.key == sample.algorithm else f"{gist}.", "quiet")
        st.button(
            "Guided tour",
            key="story.start",
            type="tertiary",
            icon=":material/play_circle:",
            on_click=state.for_this_data(state.tell),
            args=(0,),
        )


def _step(state: State, number: int) -> None:
    steps = guides.story(state.data_key)

    def button(label: str, to: int, kind: Literal["primary", "secondary"] = "primary") -> None:
        st.button(
            label,
            f"story.{label}",
            on_click=state.for_this_data(state.tell),
            args=(to,),
            type=kind,
            disabled=to not in range(len(steps)),
        )

    with st.container(key="story", horizontal=True, wrap=False, vertical_alignment="center"):
        if (state.settings, state.listing) == (
            steps[number].settings,
            steps[number].listing.suited_to(state.settings.algorithm),
        ):
            say(f"{number + 1} of {len(steps)}. {steps[number].text}")
            button("Back", number - 1, "secondary")
            button("Next", number + 1)
            _scroll(number, steps[number].below)
        else:  # The step's words would no longer be true of what is shown.
            say(f"You have changed the settings since step {number + 1} of the tour.")
            button("Resume", number)
        st.button("End tour", "story.end", on_click=setattr, args=(state, "story_step", None))


def _scroll(number: int, below: bool) -> None:
    """Bring into view what a step speaks of. A script runs only when its text is new, so once a step."""
    part = ".st-key-tabs" if below else "[data-testid=stMainBlockContainer]"
    scroll = f"document.querySelector('{part}')?.scrollIntoView({{behavior: 'smooth'}})"
    st.html(f"<script>/* {number} */ {scroll}</script>", unsafe_allow_javascript=True)
