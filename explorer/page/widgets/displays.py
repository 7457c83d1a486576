"""Charts and tables."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import streamlit as st

from explorer.exports.formats import PICTURE_FORMATS
from explorer.page.widgets.files import download

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_COUNT = st.column_config.NumberColumn(format="%,d")


def chart(figure: Figure, key: str, click: Callable[[float], None] | None = None, note: str = "") -> None:
    """Draw a figure. `click` is given the first `customdata` of a clicked point. `note` goes in its files."""
    # A new key after a click clears plotly's selection, which would dim all else and swallow the next click.
    turn = st.session_state.setdefault(f"chart.{key}.turn", 0)

    def clicked() -> None:
        points = st.session_state[f"chart.{key}.{turn}"]["selection"]["points"]
        st.session_state[f"chart.{key}.turn"] += 1
        if click and points and "customdata" in points[0]:
            click(points[0]["customdata"][0])

    with st.container(key=f"saveable-{key}", gap=None):
        st.plotly_chart(
            figure,
            key=f"chart.{key}.{turn}",
            on_select=clicked if click else "ignore",
            selection_mode="points",
            config={"displayModeBar": False},
        )
        with st.container(key=f"chart-files-{key}", horizontal=True, width="content", gap="small"):
            for format, mime in PICTURE_FORMATS.items():
                make = partial(_chart_file, figure, format, results_are_complete(), note)
                label = f"Save as {format.upper()}" if format == "svg" else format.upper()
                download(label, make, f"{key}.{format}", mime, type="tertiary", icon=None)


def results_are_complete() -> bool:
    """Whether the run on the page has reached its end. A saved picture says so if it has not."""
    state = st.session_state.get("state")
    mining = state and state.workspace.runs.peek(state.settings, state.listing)
    return not mining or (mining.settled and mining.status.complete)


def _chart_file(figure: Figure, format: str, complete: bool, note: str) -> bytes:
    from explorer.exports.picture import chart_file  # matplotlib's first import takes many seconds

    return chart_file(figure, format, complete=complete, note=note)


def table(columns: Mapping[str, Sequence[Any]], **options: Any) -> None:
    counts = [name for name, cells in columns.items() if all(isinstance(cell, int) for cell in cells)]
    styles = dict.fromkeys(counts, _COUNT) | options.pop("column_config", {})
    st.dataframe(dict(columns), hide_index=True, placeholder="", column_config=styles, **options)
