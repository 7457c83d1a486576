"""What the tabs about the selected result have in common."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from explorer.page import wording
from explorer.page.session.focus import Focus
from explorer.page.widgets.text import say


def needs_result(draw: Callable[[Focus, Any], None]) -> Callable[[Focus], None]:
    """Names the selected result, as the table may have scrolled away, and hands it to a tab."""

    def tab(focus: Focus) -> None:
        if focus.pattern:
            workspace = focus.state.workspace
            say(wording.result(workspace.dataset, focus.pattern, workspace.label(focus.pattern)), "title")
            draw(focus, focus.pattern)
        else:
            say("This tab describes the selected result, and there is none at present.", "quiet")

    return tab
