"""Widgets that show a value of the session, and hand back what the user makes of it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import streamlit as st

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator


@dataclass
class _DrawnWidget:
    """A widget in the browser, and the last of its values that the session has heard of."""

    key: str
    value: Any

    def report_move(self, change: Callable[[Any], None]) -> bool:
        """Pass on a move, if there was one. Streamlit's callbacks alone cannot be trusted for that.

        A rerun that is cut short loses its callbacks. And a widget that has just been replaced can get one
        though nobody touched it, which would bring its old value back.
        """
        value = st.session_state.get(self.key, self.value)
        moved, self.value = value != self.value, value
        if moved:
            change(value)
        return bool(moved)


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
    drawn = _begin(key, value, change)
    if widget in (st.selectbox, st.radio):
        options["index"] = None if value is None else options["options"].index(value)
    else:
        options["default" if widget in (st.multiselect, st.segmented_control) else "value"] = value
    drawn.value = widget(label, key=drawn.key, on_change=partial(drawn.report_move, change), **options)


def open_tab(titles: Sequence[str], key: str, title: str, change: Callable[[str], None]) -> DeltaGenerator:
    """Draw tabs, bound in the same way, and return the open one."""
    drawn = _begin(key, title, change)
    if drawn.key not in st.session_state:
        st.session_state[f"{key}.first"] = title  # With another default, they would be other tabs.
    on_change: Callable[[], Any] = partial(drawn.report_move, change)
    tabs = st.tabs(titles, default=st.session_state[f"{key}.first"], key=drawn.key, on_change=on_change)
    return tabs[titles.index(title)]


def renew(key: str) -> None:
    """Have the next drawing replace this widget, which closes its list and takes the focus from it."""
    st.session_state[f"{key}.generation"] += 1


def _begin(key: str, value: Any, change: Callable[[Any], None]) -> _DrawnWidget:
    before = st.session_state.get(f"{key}.drawn")
    if before and before.report_move(change):  # Its callback was lost, so `value` is out of date.
        st.rerun()
    drawn = st.session_state[f"{key}.drawn"] = _DrawnWidget(_key_for(key, value), value)
    return drawn


def _key_for(key: str, value: Any) -> str:
    """The key of a widget that shows `value`: the same as before if it does already, or else a new one.

    Setting a widget through the session state tells the browser only once. If that rerun is cut short, the
    browser keeps the old value, and later sends it back as though the user had chosen it.
    """
    generation = st.session_state.get(f"{key}.generation", 0)
    if f"{key}..{generation}" not in st.session_state or st.session_state[f"{key}..{generation}"] != value:
        generation = st.session_state[f"{key}.generation"] = generation + 1
    return f"{key}..{generation}"
