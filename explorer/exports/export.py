"""What is exported: results, each with the settings that gave it and how its run ended."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from explorer.exports.command import command_for
from explorer.listing import Listing
from explorer.pins import Pin
from miners import Batch, InputError, Pattern, Results

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from explorer.settings import Settings
    from miners import Run, Stream

PARTIAL = "The search was stopped early. There may be more results, and better ones."
_PARTIAL_BUT_EXACT = (
    "The search was stopped early. Each result is exact, but there may be more, and better ones."
)
NOT_TESTED = "(not tested)"
STATUS = {True: "complete", False: "partial", None: ""}  # by whether a run was complete, if that is known
_DETAILED_AT_ONCE = 1000


class ExportError(InputError):
    """The results do not fit the format. The message says what to do instead."""


@dataclass(frozen=True, eq=False, init=False)
class Piece:
    """Some results of one run. `complete` is None if the run was still going when they were handed over."""

    settings: Settings
    results: Sequence[Pattern]
    complete: bool | None
    note: str
    time_limit: float | None  # the seconds that a partial run had
    with_details: bool  # False for the backlog of a stopped run, which would take long to label

    def __init__(
        self,
        settings: Settings,
        results: Sequence[Pattern],
        complete: bool | None,
        note: str = "",
        in_time: bool | None = None,
        time_limit: float | None = None,
        with_details: bool = True,
    ) -> None:
        vars(self).update(settings=settings, results=results, complete=complete, note=note)
        vars(self).update(time_limit=time_limit, with_details=with_details if in_time is None else in_time)

    @property
    def in_time(self) -> bool:
        """The released name of `with_details`."""
        return self.with_details

    @property
    def status(self) -> str:
        return STATUS[self.complete]

    @property
    def batch(self) -> Batch:
        if isinstance(self.results, Results):
            return self.results.batch
        return Batch.of([each.score for each in self.results], [each.lists for each in self.results])


@dataclass(frozen=True, eq=False)
class Export:
    """Results to be written. Make one with `of_results`, `of_pins` or `of_run`.

    With `details`, each result also gets its density, its kind and, if there are gene sets, its label.
    Those take up to a millisecond a result.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=3)
    >>> export = Export.of_results(results.dataset, results.settings, results, complete=True)
    >>> export.complete
    True
    """

    dataset: Dataset
    settings: tuple[Settings, ...]  # all that occur, each once
    pieces: Iterable[Piece]
    details: bool = True
    pinned: bool = False  # the results have notes, and settings of their own
    first_number: int = 1
    top: int | None = None  # with `overlap`, the released way to give a `listing`
    overlap: float | None = None
    listing: Listing | None = None  # how the results were chosen

    @classmethod
    def of_results(
        cls,
        dataset: Dataset,
        settings: Settings,
        results: Sequence[Pattern],
        complete: bool,
        time_limit: float | None = None,
    ) -> Export:
        """The selected result, as a list of one; or a ranked list.

        Parameters
        ----------
        dataset, settings
            The question.
        results
            Its results, best first.
        complete, time_limit
            Whether the run was complete and, if not, the seconds that it had.

        Returns
        -------
        An `Export`.

        Examples
        --------
        >>> import explorer
        >>> results = explorer.read("example_bicliques").bicliques(ms=3)
        >>> Export.of_results(results.dataset, results.settings, results, True).complete
        True
        """
        return cls(dataset, (settings,), (Piece(settings, results, complete, time_limit=time_limit),))

    @classmethod
    def of_pins(cls, dataset: Dataset, pins: Sequence[Pin]) -> Export:
        pieces = tuple(
            Piece(pin.settings, [pin.pattern], pin.complete, pin.note, time_limit=pin.time_limit)
            for pin in pins
        )
        return cls(dataset, tuple(dict.fromkeys(pin.settings for pin in pins)), pieces, pinned=True)

    @classmethod
    def of_run(
        cls, dataset: Dataset, settings: Settings, run: Run, stream: Stream, details: bool = False
    ) -> Export:
        """Every result of a run into `stream`, as it comes. It can be written once.

        A stopped run leaves a backlog that would take many seconds to label: only its start gets details.
        """
        return cls(dataset, (settings,), _as_they_come(settings, run, stream, details), details)

    def gathered(self, most: int, where: str) -> Export:
        """The same with every piece at hand and its status known. Raises ExportError past `most`."""
        pieces, count = [], 0
        for piece in self.pieces:
            pieces.append(piece)
            count += len(piece.results)
            if count > most:
                raise ExportError(
                    f"There are more than {most:,} results, which is the most that {where} can hold. "
                    "Export only the best ones, or choose CSV or JSON lines."
                )
        settled = (replace(p, complete=pieces[-1].complete) if p.complete is None else p for p in pieces)
        return replace(self, pieces=tuple(settled))

    @property
    def complete(self) -> bool:
        """Whether every run was. For an export that has been gathered."""
        return all(piece.complete for piece in self.pieces)

    @property
    def warning(self) -> str:
        """What to say of partial results; empty for complete ones. For an export that has been gathered."""
        if self.complete:
            return ""
        return PARTIAL if any(each.algorithm.heuristic for each in self.settings) else _PARTIAL_BUT_EXACT

    @property
    def chosen_by(self) -> Listing:
        return self.listing or Listing.of(self.top, self.overlap)

    def command(self, settings: Settings) -> str:
        """What gives the results of these settings again. For an export that has been gathered.

        Parameters
        ----------
        settings
            One of `self.settings`.

        Returns
        -------
        The command, quoted for a shell.

        Examples
        --------
        >>> import explorer
        >>> results = explorer.read("example_bicliques").bicliques(ms=3)
        >>> export = Export.of_results(results.dataset, results.settings, results, True)
        >>> export.command(results.settings)
        'biclique-explorer mine bicliques example_bicliques --ms 3'
        """
        partial = [piece for piece in self.pieces if piece.settings == settings and not piece.complete]
        time_limit = max((piece.time_limit or 0 for piece in partial), default=None)
        return command_for(self.dataset, settings, self.chosen_by, not partial, time_limit)

    def pins(self) -> Iterator[Pin]:
        """Each result on its own."""
        for piece in self.pieces:
            for each in piece.results:
                yield Pin(piece.settings, each, bool(piece.complete), piece.note, piece.time_limit)


def _as_they_come(settings: Settings, run: Run, stream: Stream, details: bool) -> Iterator[Piece]:
    """One result is always held back while the run goes on, so that the last row can say how it ended."""
    held: Sequence[Any] = ()
    overdue = 0  # results handed over since the run was stopped
    for results in stream:
        step = _DETAILED_AT_ONCE if details else len(results)
        for start in range(0, len(results), step):
            status, last = run.status, min(start + step, len(results)) - 1
            complete = None if status.running else status.complete
            with_details = overdue < _DETAILED_AT_ONCE
            for part in (held, Results(results.search, results.batch.span(start, last))):
                yield Piece(settings, part, complete, with_details=with_details)
            held = results[last : last + 1]
            if complete is False:
                overdue += last + 1 - start
    yield Piece(
        settings,
        held,
        run.status.complete,
        with_details=overdue <= _DETAILED_AT_ONCE,
        time_limit=run.time_limit,
    )
