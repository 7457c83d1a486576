"""What the page says about runs, settings and results."""

from __future__ import annotations

from collections.abc import Iterable

from explorer.algorithms import Algorithm, Value
from explorer.dataset import Dataset
from explorer.figures.highlights import name_order, result_label
from explorer.phrases import counted, size_of
from explorer.settings import Settings
from miners import Pattern, Status

_LARGE = ((10**12, "trillion"), (10**9, "billion"), (10**6, "million"))


def duration(seconds: float) -> str:
    if seconds >= 120:
        return f"{seconds / 60:.0f} min"
    return f"{seconds:.0f} s" if seconds >= 2 else f"{max(seconds, 0.01):.2f} s"


def headline(status: Status, algorithm: Algorithm, exhaustive: bool) -> str:
    """How many there are, and how a run stands once it has begun to mine."""
    count, time = _count(status, algorithm), duration(status.seconds)
    match status.phase:
        case "complete":
            return f"{count}, {'complete' if exhaustive and status.count_is_exact else 'finished'}, {time}"
        case "mining":
            return f"{count}, searching, {time}" if status.count else f"Searching, {time}"
        case "checking":
            return f"{count}, checking the families, {time}"
        case "time limit":
            return f"{count}, partial: stopped by itself after {time}"
        case _:
            return f"{count}, partial: stopped after {time}"


def assurance(status: Status, exhaustive: bool, heuristic: bool = False) -> list[str]:
    """What is certain about each result, about the ranking and about the count, which may differ."""
    if heuristic:
        return ["A heuristic of our own", "A result may lack links", "Ranked by evidence against chance"]
    maximal = "No one can be added to any result"
    if status.complete and not exhaustive:
        return [maximal, "This method does not find them all, so the list is not complete"]
    return [
        maximal,
        "Ranking final" if status.complete else "Best found so far",
        "All counted" if status.count_is_exact and exhaustive else "Not all counted",
    ]


def cut_short(status: Status) -> str:
    return f"Partial: counting stopped after {duration(status.seconds)}, at {status.count:,} results."


def value(given: Value) -> str:
    if isinstance(given, tuple):
        return ", ".join(given)
    return f"{given:g}" if isinstance(given, float) else str(given)


def values(settings: Settings, keys: Iterable[str]) -> str:
    """Some of the parameters in their sliders' words, such as "smallest side 3"."""
    return ", ".join(
        f"{parameter.label.partition(' (')[0].lower()} {value(settings.parameters[parameter.key])}"
        for parameter in settings.algorithm.parameters
        if parameter.key in keys
    )


def result(dataset: Dataset, pattern: Pattern, label: str) -> str:
    """A result in a few words: its label or else some members, and its size."""
    return f"{result_label(dataset, [pattern], [label], 0)} ({size_of(pattern)})"


def compact(count: int) -> str:
    """Rounded down, for a narrow column."""
    for unit, letter in ((10**9, "G"), (10**6, "M"), (10**3, "k")):
        if count >= unit:
            return f"{count // unit}{letter}"
    return str(count)


def some_names(members: Iterable[object], most: int = 12) -> list[str]:
    """A few of them, and how many more."""
    every = list(members)
    ordered = sorted(map(str, every[: 5 * most]), key=name_order)
    return ordered[:most] + ([f"and {len(every) - most:,} more"] if len(every) > most else [])


def names(members: Iterable[object], most: int = 12) -> str:
    return ", ".join(some_names(members, most))


def _count(status: Status, algorithm: Algorithm) -> str:
    one, several = algorithm.nouns
    if status.count == 0:
        return f"No {several}" if status.complete else f"No {several} found"
    if status.count_is_exact:
        return counted(status.count, one, several)
    for unit, word in _LARGE:
        if status.count >= unit:
            return f"At least {status.count // unit:,} {word} {several}"
    return f"At least {counted(status.count, one, several)}"
