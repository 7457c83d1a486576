"""Text that stays text.

Most of Streamlit's texts are Markdown, in which a vertex name could fetch an image. Whatever may quote a
user's file therefore goes through `say`, `st.text`, `st.code`, a dataframe or a select box, and nothing else.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Literal

import streamlit as st

from explorer.page.session.jobs import explained

Tone = Literal["plain", "quiet", "title", "note", "warning", "problem"]


def say(text: str, tone: Tone = "plain") -> None:
    """Show text as it is."""
    role = ' role="alert"' if tone == "problem" else ""
    st.html(f'<p class="say say-{tone}"{role}>{escape(text)}</p>')


@contextmanager
def guarded() -> Iterator[None]:
    """Turn a failure into a message, and let the rest of the page be drawn."""
    try:
        yield
    except Exception as error:  # noqa: BLE001 (no traceback may reach the page)
        say(explained(error), "problem")
