"""Whether randomised data would give a result as large."""

from __future__ import annotations

import threading
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

import numpy as np

from explorer.analysis.null_models import NULL_MODELS
from explorer.dataset import Dataset
from explorer.phrases import counted
from explorer.settings import Settings
from miners import Best, InputError, Run


@dataclass(frozen=True)
class Chance:
    """Sizes are scores, rounded down: edges, times layers in 3D, or evidence. 0 stands for no result.

    `sizes[i]` is the largest found in randomised network i, and only a lower bound if `cut_short[i]`.
    """

    settings: Settings
    seed: int
    runs: int  # as asked for; `sizes` is shorter until the test is complete
    observed: int = 0
    observed_is_proven: bool = False
    sizes: tuple[int, ...] = ()
    cut_short: tuple[bool, ...] = ()
    null_model: str = ""  # a key of NULL_MODELS; if empty, the algorithm's first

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
        return self._as_large_as(self.observed)

    @property
    def p_value(self) -> float:
        return self.p_value_of(self.observed)

    def p_value_of(self, score: float) -> float:
        """For any result: it is held against each network's best, which allows for having picked it."""
        return (self._as_large_as(int(score)) + 1) / (len(self.sizes) + 1)

    def _as_large_as(self, score: int) -> int:
        return sum(cut or size >= score for size, cut in zip(self.sizes, self.cut_short, strict=True))

    @property
    def unit(self) -> str:
        return self.settings.algorithm.table.unit

    @property
    def sentences(self) -> list[str]:
        """The answer in plain words, then what qualifies it."""
        done, cut = len(self.sizes), sum(self.cut_short)
        model = NULL_MODELS[self.null_model or self.settings.algorithm.null_models[0]]
        had = "had or may have had" if cut else "had"
        answer = (
            f"The largest result has {self.observed:,} {self.unit}. "
            f"Of {counted(done, 'randomised network')}, {self.as_large:,} {had} one as large: "
            f"p = {self.p_value:.3g}."
        )
        said = [
            answer if self.observed else "No result was found with these settings, so there is none to test.",
            f"{model.method} The seed was {self.seed}.",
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
    """Starts mining the dataset, and randomised copies of it, in the background.

    `result` is the answer so far. As a context manager a test is cancelled on leaving.

    Parameters
    ----------
    dataset, settings
        The question to test.
    runs
        The number of randomised networks.
    seed
        The same seed gives the same networks.
    time_limit
        Seconds for each search.
    workers, scheduler
        As in `miners.Run`.
    null_model
        How to randomise: one of the algorithm's `null_models`, by default the first.

    Examples
    --------
    >>> import explorer
    >>> results = explorer.read("example_bicliques").bicliques(ms=2)
    >>> ChanceTest(results.dataset, results.settings, runs=3).wait().observed
    9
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
        null_model: str | None = None,
    ) -> None:
        choices = settings.algorithm.null_models
        if null_model not in (None, *choices):
            raise InputError(f"--null-model must be {' or '.join(choices)}, not {null_model!r}.")
        if isinstance(runs, bool) or not isinstance(runs, int | np.integer) or runs < 1:
            raise InputError(f"runs must be a whole number of 1 or more, not {runs!r}.")
        self.result = Chance(settings, seed, int(runs), null_model=null_model or choices[0])
        self.error: Exception | None = None
        self._dataset, self._settings = settings.applied_to(dataset), replace(settings, score_threshold=None)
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
        """Wait until the test has ended, or for `timeout`. Raises what made it fail.

        Parameters
        ----------
        timeout
            Seconds. By default there is no limit.

        Returns
        -------
        The `Chance` so far, with its `p_value`.

        Examples
        --------
        >>> import explorer
        >>> results = explorer.read("example_bicliques").bicliques(ms=2)
        >>> ChanceTest(results.dataset, results.settings, runs=3).wait().complete
        True
        """
        self._ended.wait(timeout)
        if self.error:
            raise self.error
        return self.result

    def __exit__(self, *_: object) -> None:
        self.cancel()

    def _work(self) -> None:
        try:
            size, proven = self._largest(self._dataset)
            self.result = replace(self.result, observed=size, observed_is_proven=proven)
            while not (self.result.complete or self._stop.is_set()):
                so_far = self.result
                random = np.random.default_rng([so_far.seed, len(so_far.sizes)])
                copy = NULL_MODELS[so_far.null_model].randomised(self._dataset, random, self._stop)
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
        status = run.finish(self._stop)
        return max((int(each.score) for each in best.results()), default=0), status.complete
