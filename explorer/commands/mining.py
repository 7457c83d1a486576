"""Runs as the command line has them: with a progress bar, and a word on how they ended."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import miners
from explorer.analysis import nearest_setting
from explorer.commands.request import Request
from explorer.commands.terminal import note, progress_bar
from explorer.dataset import Dataset
from explorer.exports import options_of
from explorer.phrases import counted
from explorer.settings import Settings
from miners.run import Run, Status
from miners.sinks import Best, Sink, Stream
from miners.steps import Results

POLL_SECONDS = 0.05  # on Windows, Ctrl-C cannot interrupt a longer wait
_START_POLL_SECONDS = 0.005


class InterruptibleStream(Stream):
    """Leaves the wait for results, which can last for ever, to another thread."""

    def __iter__(self) -> Iterator[Results[Any]]:
        pieces, waiter = super().__iter__(), ThreadPoolExecutor(1)
        try:
            while True:
                coming = waiter.submit(next, pieces, None)
                while not wait([coming], POLL_SECONDS).done:
                    pass
                if (results := coming.result()) is None:
                    return
                yield results
        finally:
            waiter.shutdown(wait=False)  # its thread ends with the run


@dataclass(frozen=True)
class Miner:
    dataset: Dataset
    settings: Settings
    request: Request

    @contextmanager
    def running(self, sink: Sink, onto_terminal: bool = False) -> Iterator[Run]:
        """Entered once mining has begun, so that nothing is written if it cannot.

        If results go `onto_terminal`, the progress bar makes way for the first of them.
        """
        with Run(self.settings.search(self.dataset), sink, **self.request.running) as run:
            with progress_bar(lambda: self._state(run.status)):
                while run.wait(_START_POLL_SECONDS).phase == "compiling":
                    pass
                while (
                    onto_terminal and (status := run.wait(_START_POLL_SECONDS)).running and not status.count
                ):
                    pass
            with progress_bar(lambda: self._state(run.status), shown=not onto_terminal):
                yield run

    def finish(self, sink: Sink) -> Status:
        with self.running(sink) as run:
            while (status := run.wait(POLL_SECONDS)).running:
                pass
        return status

    def ranking(self) -> tuple[Results[Any], Status]:
        top, overlap = self.request.top, self.request.overlap
        if overlap is not None:
            families = miners.Families(top, overlap=overlap, variants=0)
            status = self.finish(families)
            return families.founders(), status
        best = Best(top or 1)
        status = self.finish(best)
        return best.results(), status

    def conclude(self, status: Status, listed: int | None = None) -> None:
        """Says apart whether the count is exact and, for a ranking of `listed` results, if that is proven."""
        count = counted(max(status.count, listed or 0), *self.settings.algorithm.nouns)
        ending = "Complete in" if status.complete else "Partial: stopped by the time limit after"
        if status.count_is_exact:
            found = f"{count}; the count is exact."
        else:
            found = f"At least {count}; the count is a lower bound."
        note(f"{ending} {max(status.seconds, 0.01):.2f} s. {found}")
        if listed:
            nouns = ("result", "results") if self.request.overlap is None else ("family", "families")
            proof = "the ranking is proven" if status.complete else "they are the best so far, not proven"
            note(f"Ranked {counted(listed, *nouns)}; {proof}.")
        if not self.settings.search(self.dataset).exhaustive:
            note("This method is not exhaustive: each result is exact, but the network may have others.")
        if status.complete and not (status.count or listed or self.request.answer == "count"):
            self._suggest()

    def _suggest(self) -> None:
        seconds = min(1.0, self.request.running["time_limit"] or 1.0)
        if nearest := nearest_setting(self.dataset, self.settings, seconds):
            note(f"The nearest setting found to have results: {options_of(self.dataset, nearest)}")

    def _state(self, status: Status) -> tuple[str, float | None]:
        if status.phase == "compiling":
            remote = self.request.running["scheduler"] is not None
            return ("Connecting and compiling" if remote else "Compiling (only on first use)"), None
        if not status.running:
            return "Writing", None
        doing = "Checking the families" if status.phase == "checking" else "Mining"
        by_clock = status.seconds / (self.request.running["time_limit"] or float("inf"))
        found = counted(status.count, *self.settings.algorithm.nouns)
        return f"{doing}: {found} so far", min(max(status.progress, by_clock), 0.99)
