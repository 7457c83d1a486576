"""Whether randomised data would give a result as large."""

from __future__ import annotations

import threading
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

import numpy as np

from explorer.dataset import Dataset
from explorer.phrases import counted
from explorer.settings import Settings
from miners.errors import at_least_one
from miners.run import Run
from miners.sinks import Best

_POLL_SECONDS = 0.05  # how soon a cancelled test stops its search
_METHODS = {
    None: "Links were swapped so that every member keeps its number of them.",
    "layers": "Links were swapped inside each layer, so that every member keeps its number of them there.",
    "items": "The network was kept, and its members' items were shuffled among them.",
}


@dataclass(frozen=True)
class Chance:
    """Sizes are scores: edges, times layers in 3D; 0 stands for no result.

    `sizes[i]` is the largest found in randomised network i, and only a lower bound if `cut_short[i]`.
    """

    settings: Settings
    seed: int
    runs: int  # as asked for; `sizes` is shorter until the test is complete
    observed: int = 0
    observed_is_proven: bool = False
    sizes: tuple[int, ...] = ()
    cut_short: tuple[bool, ...] = ()

    @property
    def complete(self) -> bool:
        return len(self.sizes) == self.runs

    @property
    def is_exact(self) -> bool:
        """Every network is done, and every search ran to its end."""
        return self.complete and self.observed_is_proven and not any(self.cut_short)

    @property
    def as_large(self) -> int:
        """The randomised networks that had a result as large as the observed one, or may have had."""
        return sum(cut or size >= self.observed for size, cut in zip(self.sizes, self.cut_short, strict=True))

    @property
    def p_value(self) -> float:
        return (self.as_large + 1) / (len(self.sizes) + 1)

    @property
    def unit(self) -> str:
        return "links × layers" if self.settings.algorithm.needs == "layers" else "links"

    @property
    def sentences(self) -> list[str]:
        """The answer in plain words, then what qualifies it."""
        done, cut = len(self.sizes), sum(self.cut_short)
        had = "had or may have had" if cut else "had"
        answer = (
            f"The largest result has {self.observed:,} {self.unit}. "
            f"Of {counted(done, 'randomised network')}, {self.as_large:,} {had} one as large: "
            f"p = {self.p_value:.3g}."
        )
        said = [
            answer if self.observed else "No result was found with these settings, so there is none to test.",
            f"{_METHODS[self.settings.algorithm.needs]} The seed was {self.seed}.",
        ]
        if cut:
            said.append(f"The time limit cut {cut:,} of the searches short. They count as large enough.")
        if not self.observed_is_proven:
            said.append("The observed size is only the best found so far, so the true p may be smaller.")
        if self.complete and not self.as_large:
            said.append("No smaller p can come from this many networks.")
        if not self.complete:
            said.append(f"The test is partial: {done:,} of {self.runs:,} networks are done.")
        return said


class ChanceTest(AbstractContextManager["ChanceTest"]):
    """Starts mining the dataset, and `runs` randomised copies of it, in the background.

    Each search gets `time_limit` seconds. `result` is the answer so far. The same seed gives the same
    networks. As a context manager a test is cancelled on leaving.
    """

    def __init__(
        self,
        dataset: Dataset,
        settings: Settings,
        *,
        runs: int = 99,
        seed: int = 0,
        time_limit: float | None = 5.0,
        workers: int | None = None,
        scheduler: str | None = None,
    ) -> None:
        self.result = Chance(settings, seed, at_least_one("runs", runs))
        self.error: Exception | None = None
        self._dataset, self._settings = dataset, settings
        self._time_limit, self._workers, self._scheduler = time_limit, workers, scheduler
        self._stop, self._ended = threading.Event(), threading.Event()
        threading.Thread(target=self._work, name="chance", daemon=True).start()

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    @property
    def progress(self) -> float:
        return len(self.result.sizes) / self.result.runs

    def cancel(self) -> None:
        """Stop, and keep the networks that are done."""
        self._stop.set()

    def wait(self, timeout: float | None = None) -> Chance:
        """Wait until the test has ended, or for `timeout`. Raises what made it fail."""
        self._ended.wait(timeout)
        if self.error:
            raise self.error
        return self.result

    def __exit__(self, *_: object) -> None:
        self.cancel()

    def _work(self) -> None:
        try:
            from explorer.analysis.randomise import randomised  # which imports Numba

            size, proven = self._largest(self._dataset)
            self.result = replace(self.result, observed=size, observed_is_proven=proven)
            while not (self.result.complete or self._stop.is_set()):
                so_far = self.result
                random = np.random.default_rng([so_far.seed, len(so_far.sizes)])
                copy = randomised(self._dataset, self._settings.algorithm.needs, random, self._stop)
                size, proven = self._largest(copy)
                if not self._stop.is_set():
                    sizes, cut_short = (*so_far.sizes, size), (*so_far.cut_short, not proven)
                    self.result = replace(so_far, sizes=sizes, cut_short=cut_short)
        except Exception as error:  # noqa: BLE001 (raised again in the caller's thread, by `wait`)
            self.error = error
        finally:
            self._ended.set()

    def _largest(self, dataset: Dataset) -> tuple[int, bool]:
        best, search = Best(1), self._settings.search(dataset)
        run = Run(search, best, workers=self._workers, time_limit=self._time_limit, scheduler=self._scheduler)
        while run.wait(_POLL_SECONDS).running:
            if self._stop.is_set():
                run.cancel()
        return int(best.results().batch.scores.max(initial=0)), run.status.complete
