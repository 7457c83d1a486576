"""Charts and tables."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import streamlit as st

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_COUNT = st.column_config.NumberColumn(format="%,d")


def chart(figure: Figure, key: str, click: Callable[[float], None] | None = None) -> None:
    """Draw a figure. `click` is given the first `customdata` of a clicked point."""
    # A new key after a click clears plotly's selection, which would dim all else and swallow the next click.
    turn = st.session_state.setdefault(f"chart.{key}.turn", 0)

    def clicked() -> None:
        points = st.session_state[f"chart.{key}.{turn}"]["selection"]["points"]
        st.session_state[f"chart.{key}.turn"] += 1
        if click and points and "customdata" in points[0]:
            click(points[0]["customdata"][0])

    st.plotly_chart(
        figure,
        key=f"chart.{key}.{turn}",
        on_select=clicked if click else "ignore",
        selection_mode="points",
        config={"displayModeBar": False},
    )


def table(columns: Mapping[str, Sequence[Any]], **options: Any) -> None:
    counts = [name for name, cells in columns.items() if all(isinstance(cell, int) for cell in cells)]
    styles = dict.fromkeys(counts, _COUNT) | options.pop("column_config", {})
    st.dataframe(dict(columns), hide_index=True, placeholder="", column_config=styles, **options)
