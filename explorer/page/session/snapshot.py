"""What is kept of a session, as a record for the store, and back."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from explorer import samples
from explorer.dataset import Dataset
from explorer.page.session.mining import MOST_LISTED
from explorer.page.session.state import TABS, VIEWS, State
from explorer.page.session.workspace import Workspace, sample_dataset
from explorer.saved import Exploration, View
from explorer.saved.archive import from_json, to_json
from explorer.saved.encoding import Decoder, Encoder
from explorer.saved.rereading import difference, same_numbers
from explorer.saved.results import checked_settings, dump_work, load_work
from explorer.settings import Settings

_STARTED_BY_HAND = {"chance": "chance test"}  # by the job's name; the other jobs start again by themselves


@dataclass(frozen=True)
class KeptData:
    """An upload, or a sample that has pins. `work` has its settings, view and pins as a saved file does."""

    data_key: str
    title: str
    is_sample: bool
    file: str
    pin_count: int
    work: Any
    last_asked: tuple[Settings, ...] = ()


@dataclass(frozen=True)
class Record:
    """`dropped` has a sentence for each thing that the next session will lack."""

    browser: str
    data_key: str
    view: str
    tab: str
    layer: int | None = None
    draws_near_misses: bool = False
    dropped: tuple[str, ...] = ()
    data: tuple[KeptData, ...] = ()

    @classmethod
    def of(cls, text: bytes) -> Record:
        """Raises InputError."""
        record: Record = Decoder().decode(from_json(text), Record, "work")
        return record


class OpenData(NamedTuple):
    data_key: str
    title: str
    is_sample: bool
    exploration: Exploration
    last_asked: tuple[Settings, ...]


class Snapshot(NamedTuple):
    """A session at one moment. It is quick to take and to compare, since nothing in it is copied."""

    record: Record  # still without its data
    data: tuple[OpenData, ...]

    @classmethod
    def of(cls, state: State, browser: str) -> Snapshot:
        shown = state.data_key, state.view, state.tab, state.layer, state.draws_near_misses
        record = Record(browser, *shown, (*running_jobs(state), *_other_losses(state)))
        kept = ((key, each) for key, each in state.workspaces.items() if each.pins or not each.sample)
        return cls(record, tuple(_open_data(state, key, workspace) for key, workspace in kept))

    @property
    def is_empty(self) -> bool:
        """Whether there is nothing to keep beyond what the page's URL holds."""
        return not (self.data or self.record.dropped)

    def to_bytes(self, file_of: Mapping[Dataset, str]) -> bytes:
        encoder = Encoder()
        data = tuple(
            KeptData(key, title, is_sample, file_of[work.dataset], len(work.pins), None, last_asked)
            for key, title, is_sample, work, last_asked in self.data
        )
        record = encoder.encode(replace(self.record, data=data))
        for saved, each in zip(record["data"], self.data, strict=True):
            saved["work"] = dump_work(each.exploration, encoder)
        return to_json(record)


def _open_data(state: State, key: str, workspace: Workspace) -> OpenData:
    picked = state.selection.pattern if key == state.data_key and state.selection.by_user else None
    view = View.of(state.chosen_listing, picked)
    exploration = Exploration(workspace.dataset, workspace.settings, view, tuple(workspace.pins))
    title = workspace.sample.title if workspace.sample else workspace.title
    return OpenData(key, title, bool(workspace.sample), exploration, tuple(workspace.last_asked.values()))


def running_jobs(state: State) -> list[str]:
    """What to say if the jobs that the user has started end now."""
    return [
        f"The {noun} that was running was dropped. Run it again if you need it."
        for name, noun in _STARTED_BY_HAND.items()
        if (job := state.jobs.get(name)) and job.running
    ]


def _other_losses(state: State) -> list[str]:
    losses = [
        f"The result of the {noun} was dropped. Run it again if you need it."
        for name, noun in _STARTED_BY_HAND.items()
        if (job := state.jobs.get(name)) and job.result
    ]
    if state.draft:
        losses.append('"Your data" was open. Any file or choice in it that was not yet explored was dropped.')
    return losses


def reopen(state: State, kept: KeptData, open_file: Callable[[str], Dataset]) -> tuple[str, Exploration]:
    """Add a workspace, and give its key. Raises InputError."""
    key, dataset = kept.data_key, open_file(kept.file)
    sample = next((each for each in samples.catalogue() if kept.is_sample and each.key == key), None)
    if sample and same_numbers(dataset, today := sample_dataset(sample)) and not difference(dataset, today):
        dataset = today
    elif kept.is_sample:  # This release has changed the sample, and the pins belong to the old one.
        key, sample = f"Yours: {kept.title}", None
    work = load_work(kept.work, dataset, Decoder())
    workspace = Workspace(dataset, sample, state.scheduler)
    workspace.settings, workspace.pins = work.settings, list(work.pins)
    workspace.last_asked = {each.algorithm_key: checked_settings(each, dataset) for each in kept.last_asked}
    state.workspaces[key] = workspace
    return key, work


def look_again(state: State, record: Record, key: str, view: View) -> None:
    """Set the controls as they were."""
    state.switch_data(key)
    state.list_by(**vars(replace(view.listing, top=min(view.top, MOST_LISTED))))
    if view.selected:
        state.pick(view.selected)
    state.go(
        view=record.view if record.view in VIEWS else None, tab=record.tab if record.tab in TABS else None
    )
    state.draws_near_misses = record.draws_near_misses
    if key == record.data_key and record.layer in range(len(state.dataset.graph.layer_names)):
        state.layer = record.layer
