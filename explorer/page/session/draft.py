"""The files in the import step, read on trial. The loaded graph is not touched until the user accepts."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from explorer.dataset import Dataset, Inputs, load_with_proposals
from explorer.page.session.jobs import explained
from explorer.readers import ItemOptions, ItemReport, ReadError, ReadOptions, Report, Source, read_network
from explorer.readers.edges.histogram import Histogram, histogram_of
from explorer.readers.edges.scores import thresholds_of
from explorer.readers.network import Interpretation
from explorer.readers.options import THRESHOLDS, ScoreKind
from miners.arrays import Array

_WHOLE_FILE = ("format", "sheet", "delimiter", "encoding", "skip_lines", "header", "literal")
_THRESHOLDS = tuple(THRESHOLDS.values())
# What goes with a column, and is reset when another is chosen.
_DEPENDENT = {
    "score_column": _THRESHOLDS,
    "type_column": ("types",),
    "first_column": ("first_names", "split"),
    "second_column": ("second_names", "split"),
}
_ENDS = ("first_column", "second_column", "first_names", "second_names")
_SLIDER_STOPS = 120


class ImportDraft:
    """The reports are those of the last reading that worked, so that a bad choice can be taken back."""

    def __init__(self, dataset: Dataset | None = None, part: str = "") -> None:
        self.part = part  # the open tab
        self.inputs = dataset.inputs if dataset else Inputs((), organism="auto")
        self.dataset = dataset
        self.report: Report | None = dataset.network.report if dataset else None
        self.item_report: ItemReport | None = dataset.items.report if dataset and dataset.items else None
        self.problem: str | None = None
        self.readings: tuple[Interpretation, ...] = self.report.readings if self.report else ()
        self._kind: ScoreKind | None = None  # of the threshold, if the user has chosen it
        self._scores: tuple[object, Array | None] = (None, None)
        self._read = self.inputs

    def set_network(self, sources: tuple[Source, ...]) -> None:
        self.inputs, self.report = replace(self.inputs, network=sources, options=ReadOptions()), None
        self.readings, self._kind = (), None
        self.change(background="annotated", background_list=None)

    def set_items(self, source: Source | None, from_attributes: bool = False) -> None:
        self.change(items=source, attribute_items=from_attributes, item_options=ItemOptions())
        self.item_report = None

    def set_option(self, field: str, name: str, value: Any) -> None:
        """Override a guess in `options` or `item_options`. A new cut into columns resets their choices."""
        options = getattr(self.inputs, field)
        if name in _WHOLE_FILE:
            options = type(options)(**{kept: getattr(options, kept) for kept in _WHOLE_FILE})
            self.readings = () if field == "options" else self.readings
        if name in _ENDS and self.report:  # The other end stays as it is shown.
            options = replace(options, **{each: getattr(self.report.options, each) for each in _ENDS})
        if name == "score_column":
            self._kind = None
        changes = {name: value} | dict.fromkeys(_DEPENDENT.get(name, ()))
        self.change(**{field: replace(options, **changes)})

    def guess_again(self, field: str) -> None:
        self.change(**{field: type(getattr(self.inputs, field))()})
        if field == "options":
            self.readings, self._kind = (), None

    def choose(self, reading: Interpretation) -> None:
        """Read another of the file's networks. Filters stay, unless it has other columns to filter by."""
        options, wanted = self.inputs.options, reading.options
        if wanted.format == "matrix" or (self.report and self.report.options.format == "matrix"):
            options = ReadOptions(
                **{kept: getattr(options, kept) for kept in _WHOLE_FILE if kept != "format"}
            )
        changes = {name: getattr(wanted, name) for name in (*_ENDS, "split", "two_sided")}
        self.change(options=replace(options, format=wanted.format or options.format, **changes))

    def set_kind(self, kind: ScoreKind) -> None:
        self._kind = kind
        self.set_threshold(None)

    def set_threshold(self, value: float | None) -> None:
        """The slider's open end is no filter, and so keeps the links without a score."""
        changes: dict[str, Any] = dict.fromkeys(_THRESHOLDS)
        if (
            value is not None
            and self.report
            and (histogram := self.histogram)
            and value != histogram.open_end
        ):
            self._kind = histogram.kind
            changes |= {THRESHOLDS[histogram.kind]: value, "score_column": self.report.options.score_column}
        self.change(options=replace(self.inputs.options, **changes))

    @property
    def histogram(self) -> Histogram | None:
        """Of all links, whatever the threshold."""
        scores = self._all_scores()
        if scores is None or self.report is None:
            return None
        fitting = histogram_of(scores, self._kind or self.report.score_kind, _SLIDER_STOPS)
        return fitting or histogram_of(scores, "above", _SLIDER_STOPS)  # 1 and -1 differ only in sign.

    @property
    def link_count(self) -> int:
        """Without the threshold, of a network with scores."""
        scores = self._all_scores()
        return 0 if scores is None else len(scores)

    def _all_scores(self) -> Array | None:
        if self.dataset is None or self.dataset.network.edge_scores is None:
            return None
        network, unset = self.dataset.network, dict.fromkeys(_THRESHOLDS)
        files, options = self.dataset.inputs.network, network.report.options
        key = files, replace(options, **unset)
        if not thresholds_of(options):
            self._scores = key, network.edge_scores
        elif self._scores[0] != key:
            try:
                self._scores = key, read_network(files, key[1]).edge_scores
            except ReadError:  # A saved exploration may hold its network without the files.
                self._scores = key, network.edge_scores
        return self._scores[1]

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
        if self.dataset and self.report and not self.readings:
            self.readings = self.report.readings
            if self.readings and self.report.direction == "likely" and self.inputs.options.two_sided is None:
                self.change(options=replace(self.inputs.options, two_sided=True))
                self.read()
