"""Each sample's story and each algorithm's lesson, as the TOML files in `sample_data` tell them."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from explorer import samples
from explorer.listing import Listing
from explorer.page.session.workspace import sample_dataset
from explorer.settings import Settings


@dataclass(frozen=True)
class Step:
    """What a step does not name stands as it does when the sample opens."""

    sample: samples.Sample
    text: str
    algorithm: str | None = None
    parameters: Mapping[str, float] = field(default_factory=dict)
    search: Sequence[str] = ()
    separate: bool = False
    group_by: Literal["community", "family", "result"] = "community"
    result: tuple[int, int] | None = None  # the row and the line inside it, from 0
    view: str = "close-up"
    tab: str = "chart"
    below: bool = False  # it speaks of the tab, not of the table and the picture

    @property
    def settings(self) -> Settings:
        algorithm = self.algorithm or self.sample.algorithm
        containing = tuple(map(sample_dataset(self.sample).vertex, self.search))
        parameters = {**self.sample.parameters.get(algorithm, {}), **self.parameters}
        return Settings.of(algorithm, parameters, containing, self.separate)

    @property
    def listing(self) -> Listing:
        return Listing(group_by=None if self.group_by == "result" else self.group_by)


@dataclass(frozen=True)
class Panel:
    """It draws `rows` by `columns` (in one `layer`), connected `members`, or a `step` of the best result."""

    title: str
    text: str
    rows: Sequence[str] = ()
    columns: Sequence[str] = ()
    layer: str | None = None
    members: Sequence[str] = ()
    step: int | None = None


@dataclass(frozen=True)
class Lesson:
    sample: samples.Sample
    panels: tuple[Panel, ...]

    @property
    def settings(self) -> Settings:
        return Settings.of(self.sample.algorithm, self.sample.parameters[self.sample.algorithm])


def story(sample: str) -> list[Step]:
    return [Step(samples.sample(sample), **entry) for entry in _entries("stories")[sample]]


def lesson(algorithm: str) -> Lesson | None:
    if entry := _entries("lessons").get(algorithm):
        return Lesson(samples.sample(entry["sample"]), tuple(Panel(**panel) for panel in entry["panels"]))
    return None


@cache
def _entries(name: str) -> dict[str, Any]:
    return tomllib.loads((files("sample_data") / f"{name}.toml").read_text("utf-8"))
