"""Runs as the command line has them: with a progress bar, and a word on how they ended."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from explorer.analysis import nearest_setting
from explorer.commands.request import Request
from explorer.commands.terminal import note, progress_bar
from explorer.dataset import Dataset
from explorer.exports import options_of
from explorer.listing import Ranking
from explorer.phrases import counted
from explorer.settings import Settings
from miners import Results, Run, Sink, Status, Stream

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
    def running(self, run: Run, onto_terminal: bool = False) -> Iterator[Run]:
        """Entered once mining has begun, so that nothing is written if it cannot.

        If results go `onto_terminal`, the progress bar makes way for the first of them.
        """
        with run:
            with progress_bar(lambda: self._state(run.status)):
                for status in run.watch(every=_START_POLL_SECONDS):
                    if status.phase != "compiling" and (status.count or not onto_terminal):
                        break
            with progress_bar(lambda: self._state(run.status), shown=not onto_terminal):
                yield run

    def start(self, sink: Sink) -> Run:
        return Run(self.settings.search(self.dataset), sink, **self.request.running)

    def finish(self, run: Run) -> Status:
        with self.running(run):
            return run.finish()

    def ranking(self) -> tuple[Ranking, Status]:
        ranking = Ranking(self.settings.search(self.dataset), self.request.listing, **self.request.running)
        status = self.finish(ranking.run)
        return ranking, status

    def conclude(self, status: Status, listed: int | None = None) -> None:
        """Say whether the count is exact and, for a ranking of `listed` results, whether it is proven."""
        count = counted(max(status.count, listed or 0), *self.settings.algorithm.nouns)
        ending = "Complete in" if status.complete else "Partial: stopped by the time limit after"
        if status.count_is_exact:
            found = f"{count}; the count is exact."
        else:
            found = f"At least {count}; the count is a lower bound."
        note(f"{ending} {max(status.seconds, 0.01):.2f} s. {found}")
        if listed:
            nouns = (
                ("family", "families") if self.request.listing.group_by == "family" else ("result", "results")
            )
            proof = "the ranking is proven" if status.complete else "they are the best so far, not proven"
            if self.settings.algorithm.heuristic:
                proof = "they are the best found"
            elif self.request.listing.group_by == "community":
                proven = status.complete and status.count_is_exact
                proof = f"each is {'the best of' if proven else 'the best found for'} its community"
            note(f"Ranked {counted(listed, *nouns)}; {proof}.")
        if self.settings.algorithm.heuristic:
            note("This method is a heuristic: the network may have other groups, or better ones.")
        elif not self.settings.search(self.dataset).exhaustive:
            note("This method is not exhaustive: each result is exact, but the network may have others.")
        if status.complete and not (status.count or listed or self.request.answer == "count"):
            self._suggest()

    def _suggest(self) -> None:
        if why := self.settings.algorithm.why_none:
            note(why)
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
