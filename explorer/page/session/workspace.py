"""A dataset, and all that one session has asked of it and kept."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from weakref import WeakKeyDictionary

from explorer.algorithms import ALGORITHMS, Parameter
from explorer.analysis import Enrichment
from explorer.dataset import Dataset, load_with_proposals
from explorer.exports import Pin
from explorer.figures import Layout, is_large, lay_out
from explorer.figures.layout import edges_among
from explorer.listing import settings_for
from explorer.page.session.jobs import Job, Jobs
from explorer.page.session.mining import MOST_LISTED, RunCache
from explorer.readers.edges.histogram import histogram_of
from explorer.readers.edges.scores import thresholds_of
from explorer.samples import Sample
from explorer.saved.rereading import same_numbers
from explorer.settings import Settings
from miners import Graph, InputError, Pattern

_RANGE_MEANWHILE = 10
FEW_LINKS = 100
_STRONGEST_SHARE, _SCORE_STOPS = 0.1, 100
_ITEM_FILE = ("items", "item_options", "attribute_items")
_layouts: WeakKeyDictionary[Graph, Layout] = WeakKeyDictionary()  # so that sessions share those of samples
_reading: dict[Sample, threading.Lock] = {}


def sample_dataset(sample: Sample) -> Dataset:
    """Samples are read once for all sessions. Uploads never come here."""
    with _reading.setdefault(sample, threading.Lock()):
        return _read_sample(sample)


@cache
def _read_sample(sample: Sample) -> Dataset:
    return load_with_proposals(sample.inputs())


def _whole_layout(graph: Graph) -> Layout:
    if graph not in _layouts:
        _layouts[graph] = lay_out(graph)
    return _layouts[graph]


def _thresholded_layout(graph: Graph, as_read: Graph) -> Layout:
    """Vertices stay where they are while the score slider takes links away, until most links are gone."""
    if 2 * graph.edge_count < as_read.edge_count:
        return _whole_layout(graph)
    layout = _whole_layout(as_read)
    same = graph.edge_count == len(layout.edges)
    return layout if same else replace(layout, edges=edges_among(graph, layout.vertices))


class Workspace:
    def __init__(self, dataset: Dataset, sample: Sample | None, scheduler: str | None) -> None:
        self.dataset, self.sample = dataset, sample
        self.runs = RunCache(dataset, scheduler)
        self.jobs = Jobs()
        self.pins: list[Pin] = []
        self.last_asked: dict[str, Settings] = {}  # by algorithm
        self._laid_out_around: Pattern | None = None
        self.settings = self.starting(sample.algorithm if sample else self._best_fit())

    @property
    def title(self) -> str:
        first, *others = self.dataset.inputs.network
        return f"{first.name} and {len(others)} more" if others else first.name

    def starting(self, algorithm: str) -> Settings:
        """The sample's values for an algorithm, or else its defaults."""
        if self.sample and algorithm in self.sample.parameters:
            return Settings.of(algorithm, self.sample.parameters[algorithm])
        defaults = Settings.of(algorithm)
        # On this network the default sizes would hide most results.
        if self.dataset.graph.edge_count <= FEW_LINKS:
            sizes = (each.key for each in defaults.algorithm.parameters if each.kind == "size")
            defaults = defaults.changed(**{key: min(defaults.parameters[key], 2) for key in sizes})
        parameters = defaults.algorithm.parameters
        return defaults.changed(**{p.key: p.start(self.dataset, p.default) for p in parameters if p.start})

    def keep_strongest(self) -> None:
        """Start a full matrix on its strongest links: with all of them, everyone is in the one group."""
        scores, report = self.dataset.network.edge_scores, self.dataset.network.report
        if scores is None or not report.dense or thresholds_of(report.options):
            return
        if self.dataset.graph.edge_count > FEW_LINKS and (
            histogram := histogram_of(scores, report.score_kind, _SCORE_STOPS)
        ):
            stop = float(histogram.stops[histogram.nearest(_STRONGEST_SHARE)])
            if stop != histogram.open_end:
                self.settings = replace(self.settings, score_threshold=stop)

    @property
    def guessing(self) -> bool:
        """Whether the settings are mere defaults, which neither the user nor the sample has chosen."""
        key = self.settings.algorithm_key
        return key not in self.last_asked and not (self.sample and key in self.sample.parameters)

    def highest(self, parameter: Parameter) -> float:
        """Where a slider ends. On first start this waits for a kernel, and a stand-in serves meanwhile."""
        find = parameter.highest
        assert find is not None
        found = self.jobs.start(find, lambda _: find(self.dataset)).result
        return _RANGE_MEANWHILE if found is None else found

    @cached_property
    def enrichment(self) -> Enrichment:
        return Enrichment(self.dataset)

    @cached_property
    def label(self) -> Callable[[Pattern], str]:
        """Gives a result's best enriched term. Each drawing of the table asks for the same ones."""
        return lru_cache(2 * MOST_LISTED)(self.enrichment.caption) if self.dataset.gene_sets else lambda _: ""

    def layout(self, shown: Pattern | None, listed: Sequence[Pattern]) -> Job[Layout]:
        """A large network is laid out only around results, and so again when another one must be `shown`."""
        graph, before = self.dataset.graph, self.jobs.get("layout")
        now = self.settings.applied_to(self.dataset).graph
        if not is_large(graph):
            return self.jobs.start("layout", lambda _: _thresholded_layout(now, graph), version=now)
        if before is None or (before.result and shown and not before.result.covers(shown)):
            self._laid_out_around = shown
        results = [shown, *listed] if shown else listed
        return self.jobs.start(
            "layout", lambda _: lay_out(now, results), version=(now, self._laid_out_around)
        )

    def is_pinned(self, pattern: Pattern | None) -> bool:
        return any(pin.pattern == pattern for pin in self.pins)

    def toggle_pin(self, pin: Pin) -> None:
        if self.is_pinned(pin.pattern):
            self.unpin(pin)
        else:
            self.pins = [*self.pins, pin]

    def unpin(self, pin: Pin) -> None:
        self.pins = [each for each in self.pins if each.pattern != pin.pattern]

    def annotate(self, pattern: Pattern, note: str) -> None:
        self.pins = [replace(pin, note=note) if pin.pattern == pattern else pin for pin in self.pins]

    def inherit(self, before: Workspace) -> None:
        """Where the network is the same and only other files have changed, settings and pins carry over."""
        old, new = before.dataset.inputs, self.dataset.inputs
        if (old.network, old.options) != (new.network, new.options):
            return
        if before.dataset.read_by != self.dataset.read_by and not same_numbers(before.dataset, self.dataset):
            return  # One is out of a saved file, and was read by other rules.
        same_items = all(getattr(old, name) == getattr(new, name) for name in _ITEM_FILE)
        if same_items:
            self.settings = self.last_asked[before.settings.algorithm_key] = before.settings
        pins = (pin for pin in before.pins if same_items or not pin.settings.algorithm.uses_items)
        self.pins = [
            replace(pin, pattern=pattern)
            for pin in pins
            if (pattern := self.restored(pin.settings, pin.pattern))
        ]

    def restored(self, settings: Settings, pattern: Pattern | None) -> Pattern | None:
        """A result of another reading of this network, under the names shown now; None if it is not true."""
        try:
            return pattern and settings_for(settings, pattern).search(self.dataset).restore(
                pattern.lists, pattern.score
            )
        except InputError:
            return None

    def cancel_jobs(self) -> None:
        """Cancel all that is running."""
        self.runs.abandon()
        self.jobs.drop_running()

    def _best_fit(self) -> str:
        """The algorithm that makes use of most of what the user brought."""
        fitting = [algorithm for algorithm in ALGORITHMS.values() if not algorithm.lacks(self.dataset)]
        return next((algorithm for algorithm in reversed(fitting) if algorithm.need), fitting[0]).key
