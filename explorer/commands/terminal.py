"""Standard error: notes, and the progress bar. And the exit statuses."""

from __future__ import annotations

import re
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

COMPLETE, FAILED, BAD_INPUT, PARTIAL, INTERRUPTED = 0, 1, 2, 3, 130

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_DELAY_SECONDS = 0.5  # quicker work needs no bar
_FRAME_SECONDS = 0.1


def printable(text: str) -> str:
    """Messages quote files, which must not be able to steer the terminal."""
    return _CONTROLS.sub("\ufffd", text)


def note(*lines: str) -> None:
    with suppress(OSError):  # the work goes on though nobody reads its notes
        print(*map(printable, lines), sep="\n", file=sys.stderr, flush=True)


@contextmanager
def progress_bar(state: Callable[[], tuple[str, float | None]], shown: bool = True) -> Iterator[None]:
    """On a terminal, keeps showing what `state` gives: a text, and the share that is done if known."""
    if not (shown and sys.stderr.isatty()):
        yield
        return
    done, cleared = threading.Event(), threading.Event()

    def paint() -> None:
        try:
            _paint(state, done)
        finally:
            cleared.set()

    def clear() -> None:
        done.set()
        cleared.wait()  # an interrupted Thread.join cannot be repeated

    threading.Thread(target=paint, daemon=True).start()
    try:
        yield
    finally:
        try:
            clear()
        except KeyboardInterrupt:  # or the process would end with the terminal's cursor hidden
            clear()
            raise


def _paint(state: Callable[[], tuple[str, float | None]], done: threading.Event) -> None:
    if done.wait(_DELAY_SECONDS):
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(bar_width=20), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    console = Console(stderr=True)
    with Progress(
        *columns, console=console, transient=True, auto_refresh=False, redirect_stdout=False
    ) as bar:
        task = bar.add_task(state()[0], total=None)
        while not done.wait(_FRAME_SECONDS):
            text, share = state()
            bar.update(
                task, description=text, completed=share, total=None if share is None else 1, refresh=True
            )
