"""What our own components send from the browser."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st


def event_callbacks(key: str, handlers: Mapping[str, Callable[[Any], object]]) -> dict[str, Any]:
    """The arguments with which the component under `key` gives each event's value to its handler."""

    def handle(event: str) -> None:
        # Streamlit also calls back for a component that has left the page, but its values are then gone.
        if value := st.session_state.get(key, {}).get(event):
            handlers[event](value)

    return {f"on_{event}_change": partial(handle, event) for event in handlers}
