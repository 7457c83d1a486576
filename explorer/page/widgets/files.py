"""Files from the user, and files for the user."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from explorer.exports import Table
from explorer.page.session.jobs import explained
from explorer.page.widgets.text import say
from explorer.readers import Source


def uploader(label: str, key: str, take: Callable[[tuple[Source, ...]], None], many: bool = False) -> None:
    """Hands files to `take`, and says why if it refuses them.

    It is then empty again, so that what was uploaded is kept in one place only.
    """
    turn = st.session_state.setdefault(f"{key}.turn", 0)

    def uploaded() -> None:
        if files := st.session_state[f"{key}.{turn}"]:
            st.session_state[f"{key}.turn"] += 1
            try:
                take(tuple(Source(file.name, file.getvalue()) for file in (files if many else [files])))
            except Exception as error:  # noqa: BLE001 (shown on the page)
                st.session_state[f"{key}.problem"] = turn + 1, explained(error)

    if st.file_uploader(label, key=f"{key}.{turn}", accept_multiple_files=many, on_change=uploaded):
        uploaded()  # A rerun that was cut short lost its callback.
        st.rerun()
    when, problem = st.session_state.get(f"{key}.problem", (None, ""))
    if when == turn:
        say(problem, "problem")


def download(label: str, make: Callable[[], bytes], name: str, mime: str, **options: Any) -> None:
    """The file is made only when it is asked for, on another thread."""
    options = {"key": f"download.{name}", "icon": ":material/download:"} | options
    st.download_button(label, make, name, mime, on_click="ignore", **options)


def download_table(label: str, content: Table, name: str) -> None:
    download(label, lambda: content.to_bytes("csv"), f"{name}.csv", "text/csv")
