"""The nearest setting that has results, for one that has none."""

from __future__ import annotations

import math
import threading
import time
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace

from explorer.dataset import Dataset
from explorer.settings import Settings
from miners import Run, Sink

_SHARE_OF_A_PROBE = 1 / 8  # proving that there is nothing can take for ever; finding something is quick


def nearest_setting(dataset: Dataset, settings: Settings, seconds: float = 2.0) -> Settings | None:
    """A setting that was seen to have results, or None if about `seconds` of mining turned up none.

    It lowers one size if that will do, and else all of them. Failing that, it halves the item threshold, and
    then drops the filters. On a hard network a nearer setting may have been missed.

    Parameters
    ----------
    dataset, settings
        A question that has no results.
    seconds
        About how long to try.

    Returns
    -------
    Looser `Settings`, or None.

    Examples
    --------
    >>> import explorer
    >>> dataset = explorer.read("example_bicliques").dataset
    >>> from explorer.settings import Settings
    >>> nearest_setting(dataset, Settings.of("bicliques", {"ms": 9}), seconds=60).parameters
    {'ms': 3}
    """
    probe = _Probe(dataset, seconds)
    for start in _loosenings(settings):
        if start != settings and probe(start):
            return _tightened(start, settings, probe)
        if found := _with_lower_sizes(start, probe):
            return found
    return None


def _loosenings(settings: Settings) -> list[Settings]:
    steps = [settings]
    for parameter in settings.algorithm.parameters:
        value = settings.parameters[parameter.key]
        if parameter.stops:
            steps += [
                settings.changed(**{parameter.key: min(value, to)})
                for to in (parameter.default, parameter.stops[0])
            ]
        elif parameter.kind == "number":
            steps += [settings.changed(**{parameter.key: value / part}) for part in (2, 4)]
        elif parameter.kind == "rule":
            steps.append(settings.changed(**{parameter.key: parameter.default}))
    steps += [replace(settings, separate=False), replace(settings, separate=False, containing=())]
    steps.append(replace(settings, score_threshold=None))
    return list(dict.fromkeys(steps))


def _tightened(loose: Settings, asked: Settings, probe: _Probe) -> Settings:
    """Back along a slider's stops towards what was asked, for as long as there are results."""
    for parameter in asked.algorithm.parameters:
        low, high = loose.parameters[parameter.key], asked.parameters[parameter.key]
        steps = [loose.changed(**{parameter.key: stop}) for stop in parameter.stops if low < stop < high]
        if steps:
            return [loose, *steps][bisect_left(steps, True, key=lambda step: not probe(step))]
    return loose


def _with_lower_sizes(settings: Settings, probe: _Probe) -> Settings | None:
    sizes = {p.key: settings.parameters[p.key] for p in settings.algorithm.parameters if p.kind == "size"}

    def lowered(keys: list[str]) -> Settings | None:
        top = max(sizes[key] for key in keys)

        def at(level: int) -> Settings:
            return settings.changed(**{key: -(-sizes[key] * level // top) for key in keys})

        level = _highest(top - 1, lambda level: probe(at(level)))
        return at(level) if level else None

    found = [each for key in sizes if (each := lowered([key]))]
    if found:
        return max(found, key=lambda each: math.prod(each.parameters[key] for key in sizes))
    return lowered(list(sizes)) if len(sizes) > 1 else None


def _highest(most: int, works: Callable[[int], bool]) -> int:
    """The highest number up to `most` that works, or 0. It climbs from 1, as low settings answer soonest."""
    low, high = 0, most
    while low < high:
        middle = min(2 * low + 1, (low + high + 1) // 2)
        low, high = (middle, high) if works(middle) else (low, middle - 1)
    return low


class _First(Sink):
    takes_seeds = True

    def __init__(self) -> None:
        super().__init__()
        self.found = threading.Event()

    def add(self, batch: object, is_seed: bool) -> None:
        self.found.set()


class _Probe:
    """Tells whether a setting has a result, until the time is used up."""

    def __init__(self, dataset: Dataset, seconds: float) -> None:
        self._dataset, self._left, self._each = dataset, seconds, seconds * _SHARE_OF_A_PROBE

    def __call__(self, settings: Settings) -> bool:
        if self._left <= 0:
            return False
        first, started = _First(), time.perf_counter()
        with Run(settings.search(self._dataset), first, time_limit=self._each) as run:
            for status in run.watch(first.found, every=0.002):
                if status.phase == "compiling":
                    started = time.perf_counter()
        self._left -= time.perf_counter() - started
        return first.found.is_set()
