"""What the tabs about the selected result have in common."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from explorer.page import wording
from explorer.page.session.context import RenderContext
from explorer.page.widgets.text import say


def needs_result(draw: Callable[[RenderContext, Any], None]) -> Callable[[RenderContext], None]:
    """Names the selected result, as the table may have scrolled away, and hands it to a tab."""

    def tab(context: RenderContext) -> None:
        if context.pattern:
            workspace = context.state.workspace
            say(wording.result(workspace.dataset, context.pattern, workspace.label(context.pattern)), "title")
            draw(context, context.pattern)
        else:
            say("This tab describes the selected result, and there is none at present.", "quiet")

    return tab
