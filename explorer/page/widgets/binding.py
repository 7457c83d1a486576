"""Widgets that show a value of the session, and hand back what the user makes of it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import streamlit as st

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator


def bound(
    widget: Callable[..., Any],
    label: str,
    key: str,
    value: Any,
    change: Callable[[Any], None],
    /,
    **options: Any,
) -> None:
    """Draw a widget that shows `value`, and calls `change` with what the user makes of it."""
    _catch_up(key, change)
    name = _key_for(key, value)
    if widget in (st.selectbox, st.radio):
        options["index"] = None if value is None else options["options"].index(value)
    else:
        options["default" if widget in (st.multiselect, st.segmented_control) else "value"] = value
    on_change = partial(_hand_over, key, name, change)
    st.session_state[f"{key}.known"] = name, widget(label, key=name, on_change=on_change, **options)


def _hand_over(key: str, name: str, change: Callable[[Any], None]) -> None:
    change(value := st.session_state[name])
    st.session_state[f"{key}.known"] = name, value


def _catch_up(key: str, change: Callable[[Any], None]) -> None:
    """A rerun that is cut short by the next can lose its callbacks, and with them the user's last move."""
    name, known = st.session_state.get(f"{key}.known", (None, None))
    if name and name in st.session_state and st.session_state[name] != known:
        _hand_over(key, name, change)
        st.rerun()


def open_tab(titles: Sequence[str], key: str, title: str, change: Callable[[str], None]) -> DeltaGenerator:
    """Draw tabs, bound in the same way, and return the open one."""
    name = _key_for(key, title)
    if name not in st.session_state:
        st.session_state[f"{key}.first"] = title  # With another default, they would be other tabs.
    tabs = st.tabs(
        titles,
        default=st.session_state[f"{key}.first"],
        key=name,
        on_change=lambda: change(st.session_state[name]),
    )
    return tabs[titles.index(title)]


def _key_for(key: str, value: Any) -> str:
    """The key of a widget that shows `value`: the same as before if it does already, or else a new one.

    Setting a widget through the session state tells the browser only once. If that rerun is cut short, the
    browser keeps the old value, and later sends it back as though the user had chosen it.
    """
    turn = st.session_state.get(f"{key}.turn", 0)
    if f"{key}..{turn}" not in st.session_state or st.session_state[f"{key}..{turn}"] != value:
        turn = st.session_state[f"{key}.turn"] = turn + 1
    return f"{key}..{turn}"
