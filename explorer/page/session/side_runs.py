"""Side runs, for the charts and exports that need more than the table holds."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from explorer.dataset import Dataset
from explorer.exports import Export
from explorer.exports.export import PARTIAL
from explorer.page.session.jobs import Job
from explorer.settings import Settings
from miners import Best, Run, Sink, SizeClass, Sizes, Status

_TALLY_SECONDS, _EXPORT_SECONDS = 5.0, 20.0
_MOST_EXPORTED, _MOST_WITH_DETAILS = 100_000, 2_000


class SizeCounts(NamedTuple):
    sizes: list[SizeClass]
    status: Status


@dataclass(frozen=True)
class SideRun:
    """A further search, apart from the ranking. Each method is meant to run as a `Job`."""

    dataset: Dataset
    settings: Settings
    scheduler: str | None

    def tally(self, job: Job[Any]) -> SizeCounts:
        """The number of results of each size."""
        sink = Sizes()
        status = self._run(sink, _TALLY_SECONDS, job)
        return SizeCounts(sink.results(), status)

    def everything(self, job: Job[Any]) -> tuple[Export, str]:
        """All results, within bounds, and a warning if that is not all."""
        best = Best(_MOST_EXPORTED + 1)
        warnings = [] if self._run(best, _EXPORT_SECONDS, job).complete else [PARTIAL]
        found = best.results()
        if len(found) > _MOST_EXPORTED:
            warnings.append(
                f"Only the best {_MOST_EXPORTED:,} are in the file. The command line has no such limit."
            )
        export = Export.of_results(
            self.dataset, self.settings, found[:_MOST_EXPORTED], not warnings, _EXPORT_SECONDS
        )
        return replace(export, details=len(found) <= _MOST_WITH_DETAILS), " ".join(warnings)

    def _run(self, sink: Sink, seconds: float, job: Job[Any]) -> Status:
        """Mine into `sink`, update the job's progress, and stop if the job is cancelled."""
        run = Run(self.settings.search(self.dataset), sink, time_limit=seconds, scheduler=self.scheduler)
        for status in run.watch(job.cancelled):
            job.progress = min(status.seconds / seconds, 1.0)
        return run.status
