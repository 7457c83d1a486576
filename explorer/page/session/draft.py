"""The files in the import step, read on trial. The loaded graph is not touched until the user accepts."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from explorer.dataset import Dataset, Inputs, load_with_proposals
from explorer.page.session.jobs import explained
from explorer.readers import ItemOptions, ItemReport, ReadError, ReadOptions, Report, Source

_WHOLE_FILE = ("format", "sheet", "delimiter", "encoding", "skip_lines", "header", "literal")
_FILTERS = {"score_column": ["min_score"], "type_column": ["types"]}  # that go with their column


class Draft:
    """The reports are those of the last reading that worked, so that a bad choice can be taken back."""

    def __init__(self, dataset: Dataset | None = None, part: str = "") -> None:
        self.part = part  # the open tab
        self.inputs = dataset.inputs if dataset else Inputs((), organism="auto")
        self.dataset = dataset
        self.report: Report | None = dataset.network.report if dataset else None
        self.item_report: ItemReport | None = dataset.items.report if dataset and dataset.items else None
        self.problem: str | None = None
        self._read = self.inputs

    def set_network(self, sources: tuple[Source, ...]) -> None:
        self.inputs, self.report = replace(self.inputs, network=sources, options=ReadOptions()), None
        self.change(background="annotated", background_list=None)

    def set_items(self, source: Source | None, from_attributes: bool = False) -> None:
        self.change(items=source, attribute_items=from_attributes, item_options=ItemOptions())
        self.item_report = None

    def set_option(self, field: str, name: str, value: Any) -> None:
        """Override a guess in `options` or `item_options`. A new cut into columns resets their choices."""
        options = getattr(self.inputs, field)
        if name in _WHOLE_FILE:
            options = type(options)(**{kept: getattr(options, kept) for kept in _WHOLE_FILE})
        if name == "min_score" and self.report and value in (self.report.score_range or ())[:1]:
            value = None  # The slider's low end is no filter, and so keeps the edges without a score.
        changes = {name: value} | dict.fromkeys(_FILTERS.get(name, ()))
        self.change(**{field: replace(options, **changes)})

    def change(self, **fields: Any) -> None:
        self.inputs = replace(self.inputs, **fields)

    def read(self) -> None:
        """Bring `dataset` or `problem` up to date with the inputs."""
        if self.inputs is self._read:
            return
        before, self.dataset, self.problem = self.dataset, None, None
        try:
            if self.inputs.network:
                self.dataset = load_with_proposals(self.inputs, before)
        except ReadError as error:
            self.problem = error.message
        except Exception as error:  # noqa: BLE001 (shown on the page)
            self.problem = explained(error)
        if self.dataset:
            self.report = self.dataset.network.report
            self.item_report = self.dataset.items.report if self.dataset.items else None
        self._read = self.inputs
