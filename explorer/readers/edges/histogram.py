"""How a network's scores are spread, at round values from which a threshold can be chosen."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass

import numpy as np

from explorer.readers.options import ScoreKind
from miners.arrays import Array

_P_VALUES = (
    1e-100,
    1e-50,
    1e-30,
    1e-20,
    1e-10,
    5e-8,
    1e-6,
    1e-5,
    1e-4,
    1e-3,
    0.005,
    0.01,
    0.05,
    0.1,
    0.2,
    0.5,
    1.0,
)
_LONG_TAIL = 0.05  # of the highest score, below which nine in ten lie


@dataclass(frozen=True)
class Histogram:
    """`left[i]` edges pass the threshold `stops[i]`. Stops are `even`, but for p-values and long tails."""

    kind: ScoreKind
    stops: tuple[float, ...]
    left: tuple[int, ...]
    even: bool

    @property
    def counts(self) -> list[int]:
        """For each stop, the edges that pass it and not the next stricter one."""
        left = np.array(self.left)
        return (np.diff(left, prepend=0) if self.kind == "below" else -np.diff(left, append=0)).tolist()

    @property
    def open_end(self) -> float:
        """The stop that every score passes."""
        return self.stops[-1] if self.kind == "below" else self.stops[0]

    def nearest(self, share: float) -> int:
        """The index of the stop that leaves about this share of the edges, but not none."""
        wanted = share * max(self.left)
        return min(
            range(len(self.stops)), key=lambda i: abs(self.left[i] - wanted) if self.left[i] else math.inf
        )


def histogram_of(scores: Array, kind: ScoreKind, most_stops: int) -> Histogram | None:
    """None if the scores do not differ."""
    sizes = np.sort(np.abs(scores) if kind == "absolute" else scores)
    sizes, finite = sizes[~np.isnan(sizes)], sizes[np.isfinite(sizes)]
    if not len(finite) or not 1e-300 < float(finite[-1]) - float(finite[0]) < 1e300:
        return None
    low, high = float(finite[0]), float(finite[-1])
    even = False
    if kind == "below" and 0 <= low < 0.01 and high <= 1:
        least = float(finite[finite > 0][0])
        stops = [stop for stop in _P_VALUES if stop >= min(least, 1e-3)]
    elif not (stops := _growing_stops(finite, most_stops)):
        even, stops = True, _round_stops(low, high, most_stops, whole=bool((finite % 1 == 0).all()))
    passed = (
        np.searchsorted(sizes, stops, "right")
        if kind == "below"
        else len(sizes) - np.searchsorted(sizes, stops)
    )
    return Histogram(kind, tuple(stops), tuple(passed.tolist()), even)


def _growing_stops(sizes: Array, most: int) -> list[float]:
    """1, 2, 5, 10 and so on, where even steps would put nearly all in the first bar, as with counts."""
    positive = sizes[sizes > 0]
    if sizes[0] < 0 or np.quantile(positive, 0.9) > _LONG_TAIL * positive[-1]:
        return []
    powers = range(math.floor(math.log10(positive[0])), math.floor(math.log10(positive[-1])) + 2)
    for digits in ("125", "1"):
        ladder = [float(f"{digit}e{power}") for power in powers for digit in digits]
        first, last = bisect_right(ladder, positive[0]) - 1, bisect_left(ladder, positive[-1])
        if len(stops := ([0.0] if sizes[0] == 0 else []) + ladder[max(first, 0) : last + 1]) <= most:
            return stops
    return []


def _round_stops(low: float, high: float, most: int, whole: bool) -> list[float]:
    least = max((high - low) / most, 1 if whole else abs(high) * 1e-9)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least * (1 - 1e-9))
    return [
        float(f"{index * step:.12g}") for index in range(math.floor(low / step), math.ceil(high / step) + 1)
    ]
