"""One question put to a dataset, in plain values that can be compared, saved, and put in a URL."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

import miners
from explorer.algorithms import ALGORITHMS, Algorithm, Parameter, Value
from miners import InputError

if TYPE_CHECKING:
    from explorer.dataset import Dataset

_last_thresholded: WeakKeyDictionary[Dataset, tuple[float, Dataset]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Settings:
    """An algorithm with its parameters and filters. Make one with `Settings.of`.

    Examples
    --------
    >>> Settings.of("bicliques").changed(ms=4).parameters
    {'ms': 4}
    """

    algorithm_key: str
    values: tuple[tuple[str, Value], ...]
    containing: tuple[int, ...] = ()  # vertex numbers
    separate: bool = False  # only bicliques of two separate groups
    score_threshold: float | None = None  # only the links whose scores pass it

    @classmethod
    def of(
        cls,
        algorithm_key: str,
        parameters: Mapping[str, Any] | None = None,
        containing: tuple[int, ...] = (),
        separate: bool = False,
        score_threshold: float | None = None,
    ) -> Settings:
        """Check the values and fill in the defaults. Raises InputError, with a message for the user.

        Parameters
        ----------
        algorithm_key
            Such as "bicliques".
        parameters
            Values by name. Those left out get their defaults.
        containing
            The numbers of vertices that every result must hold.
        separate
            Only bicliques of two separate groups.
        score_threshold
            Use only the links whose scores pass it.

        Returns
        -------
        The `Settings`.

        Examples
        --------
        >>> Settings.of("closed", {"min_r": 3, "min_c": 2}).parameters
        {'min_r': 3, 'min_c': 2}
        """
        if algorithm_key not in ALGORITHMS:
            raise InputError(
                f"There is no algorithm {algorithm_key!r}. Choose from: {', '.join(ALGORITHMS)}."
            )
        algorithm, given = ALGORITHMS[algorithm_key], dict(parameters or {})
        values = tuple((p.key, _checked(p, given.pop(p.key, p.default))) for p in algorithm.parameters)
        if given:
            raise InputError(f"{algorithm.name} has no parameter {next(iter(given))!r}.")
        if score_threshold is not None and not math.isfinite(score_threshold):
            raise InputError(f"The threshold on scores must be a number, not {score_threshold!r}.")
        required = tuple(sorted(set(containing)))
        return cls(algorithm_key, values, required, separate and algorithm.separable, score_threshold)

    @property
    def algorithm(self) -> Algorithm:
        return ALGORITHMS[self.algorithm_key]

    @property
    def parameters(self) -> dict[str, Any]:
        return dict(self.values)

    @property
    def method(self) -> str:
        """The name of what runs, which need not be the paper's own method."""
        name, other = self.algorithm.name, self.algorithm.other_method(self.parameters)
        return f"{other} (the same results as {name})" if other else name

    def in_use(self, dataset: Dataset) -> list[tuple[Parameter, Any]]:
        """The parameters that bear on this dataset, with their values."""
        measured = dataset.items is not None and dataset.items.matrix is not None
        parameters = (each for each in self.algorithm.parameters if measured or not each.for_measurements)
        return [(each, self.parameters[each.key]) for each in parameters]

    def changed(self, **parameters: Value) -> Settings:
        return replace(self, values=Settings.of(self.algorithm_key, self.parameters | parameters).values)

    def for_algorithm(self, key: str, parameters: Mapping[str, Any] | None = None) -> Settings:
        """Another question, with the same filters."""
        return Settings.of(key, parameters, self.containing, self.separate, self.score_threshold)

    def applied_to(self, dataset: Dataset) -> Dataset:
        """The dataset with only the links that pass `score_threshold`. Its vertices keep their numbers."""
        return dataset if self.score_threshold is None else _thresholded(dataset, self.score_threshold)

    def itemsets(self, dataset: Dataset) -> miners.Itemsets:
        """The items that the vertices carry under these settings, if the algorithm needs any."""
        itemsets = self.search(dataset).itemsets
        assert itemsets is not None
        return itemsets

    def search(self, dataset: Dataset) -> miners.Search[Any]:
        """The search for these settings. Raises InputError if the dataset lacks what the algorithm needs.

        Parameters
        ----------
        dataset
            The data to mine.

        Returns
        -------
        A `miners.Search`.

        Examples
        --------
        >>> import explorer
        >>> dataset = explorer.read("example_bicliques").dataset
        >>> Settings.of("bicliques", {"ms": 2}).search(dataset).count()
        3
        """
        if lack := self.algorithm.lacks(dataset):
            raise InputError(lack)
        filters: dict[str, Any] = {"containing": [miners.VertexNumber(v) for v in self.containing]}
        if self.separate:
            filters["separate"] = True
        return self.algorithm.search(self.applied_to(dataset), **self.parameters, **filters)


def _thresholded(dataset: Dataset, threshold: float) -> Dataset:
    from explorer.readers.edges.scores import thresholds_of, with_threshold

    report = dataset.network.report
    if thresholds_of(report.options).get(report.score_kind) == threshold:
        return dataset
    last = _last_thresholded.get(dataset)
    if last is None or last[0] != threshold:
        thinned = replace(dataset, network=with_threshold(dataset.network, threshold))
        last = _last_thresholded[dataset] = threshold, thinned
    return last[1]


def _checked(parameter: Parameter, value: Any) -> Value:
    """Numbers may come as text, as they do from a URL."""
    if value in parameter.choices:
        return str(value)
    if parameter.kind == "columns":
        if value is None or (isinstance(value, list | tuple) and all(isinstance(v, str) for v in value)):
            return None if value is None else tuple(value)
        raise InputError(f"{parameter.flag} takes names of columns, not {value!r}.")
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    least, most = (1, math.inf) if parameter.kind == "size" else parameter.limits
    whole, fits = parameter.kind in ("size", "seed"), math.isfinite(number) and least <= number <= most
    if parameter.kind != "choice" and fits and (number.is_integer() or not whole):
        return (value if type(value) is int else int(number)) if whole else number
    allowed = list(parameter.choices)
    if parameter.kind != "choice":
        span = f"of {least} or more" if most == math.inf else f"from {least} to {most}"
        allowed.append(f"a {'whole ' if whole else ''}number {span}")
    raise InputError(f"{parameter.flag} must be {' or '.join(allowed)}, not {value!r}.")
