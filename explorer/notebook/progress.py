"""Waiting for a run in a notebook or a terminal."""

from __future__ import annotations

import sys
import time
from html import escape
from importlib import import_module
from typing import Any

from explorer.commands.terminal import progress_bar
from explorer.phrases import counted
from miners import Run, Status

_DELAY_SECONDS, _FRAME_SECONDS = 0.5, 0.2


def followed(run: Run, nouns: tuple[str, str]) -> Status:
    """Show the run's progress until it ends. An interrupt ends it, and is not passed on."""

    def state() -> tuple[str, float | None]:
        status = run.status
        if status.phase == "compiling":
            return "Compiling (only on first use)", None
        share = max(status.progress, status.seconds / (run.time_limit or float("inf")))
        return f"{counted(status.count, *nouns)} so far. Interrupt to stop and keep them", min(share, 1.0)

    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    in_notebook, started = hasattr(shell, "kernel"), time.monotonic()
    bar: Any = None
    try:
        with progress_bar(state, shown=not in_notebook):
            for _ in run.watch(every=_FRAME_SECONDS):
                if in_notebook and time.monotonic() > started + _DELAY_SECONDS:
                    bar = bar or import_module("IPython.display").display(
                        _bar(*state()), raw=True, display_id=True
                    )
                    bar.update(_bar(*state()), raw=True)
    except KeyboardInterrupt:
        run.cancel()
    finally:
        if bar:
            bar.update({"text/plain": "", "text/html": ""}, raw=True)
    return run.status


def _bar(text: str, share: float | None) -> dict[str, str]:
    value = "" if share is None else f' value="{share:.3f}"'
    return {"text/plain": text, "text/html": f"<progress{value}></progress> {escape(text)}"}
