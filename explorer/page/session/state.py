"""What one browser session is looking at. Widgets show this state and change it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from explorer import samples
from explorer.dataset import Dataset
from explorer.exports import Exploration, Pin
from explorer.listing import Listing
from explorer.page.session import guides
from explorer.page.session.draft import ImportDraft
from explorer.page.session.jobs import Jobs
from explorer.page.session.mining import MOST_LISTED, Mining, Position
from explorer.page.session.selection import Selection
from explorer.page.session.side_runs import SideRun
from explorer.page.session.workspace import Workspace, sample_dataset
from explorer.settings import Settings
from miners import InputError, Pattern

VIEWS = {"close-up": "Close-up", "whole": "Whole network", "families": "Best ten"}
TABS = {
    "chart": "Chart",  # the algorithm's own, under its own name
    "matrix": "Members",
    "members": "Members",
    "overview": "Overview",
    "enrichment": "Enrichment",
    "near-misses": "Missing links",
    "chance": "Chance",
    "pins": "Pins",
    "export": "Export",
}
_MOST_UPLOADS = 4  # kept at once; one that has pins is the last to go


class State:
    def __init__(self, data: Dataset | Exploration | None = None, scheduler: str | None = None) -> None:
        self.scheduler = scheduler
        self.workspaces: dict[str, Workspace] = {}  # by a sample's key, or by the title of an upload
        self.data_key = samples.catalogue()[0].key
        self._listing = Listing()  # as the user left it, whether or not it suits the present algorithm
        self.selection = Selection()
        self.jobs = Jobs()  # those that belong to the present settings
        self.view, self.tab = next(iter(VIEWS)), next(iter(TABS))
        self.layer: int | None = None
        self.draws_near_misses = False
        self.draft: ImportDraft | None = None  # while the import step is open
        self.notices: list[str] = []  # shown until the next change of settings
        self.story_step: int | None = None  # while the sample's story is told, from 0
        self.explaining = False  # whether "How it works" is open
        if isinstance(data, Exploration):
            self.resume(data)
        elif data:
            self._add(Workspace(data, None, scheduler))
            # These files did not come through the import step, which would have shown this.
            self.notices = [
                *data.network.report.warnings,
                *(data.items.report.warnings if data.items else ()),
                *(warning for each in data.readings for warning in each.warnings),
            ]

    @property
    def workspace(self) -> Workspace:
        if self.data_key not in self.workspaces:
            sample = samples.sample(self.data_key)
            self.workspaces[self.data_key] = Workspace(sample_dataset(sample), sample, self.scheduler)
        return self.workspaces[self.data_key]

    @property
    def dataset(self) -> Dataset:
        """With only the links that pass the score slider. The workspace has it as it was read."""
        return self.settings.applied_to(self.workspace.dataset)

    @property
    def chosen_listing(self) -> Listing:
        """What to keep over a reload, so that one question's grouping does not stick to the others."""
        return self._listing

    @property
    def listing(self) -> Listing:
        return self._listing.suited_to(self.settings.algorithm)

    @property
    def settings(self) -> Settings:
        return self.workspace.settings

    @property
    def uploads(self) -> list[str]:
        """The keys of the user's own data, oldest first."""
        return [key for key, workspace in self.workspaces.items() if workspace.sample is None]

    def mining(self) -> Mining:
        """The run for the present settings, started if need be. Raises InputError."""
        return self.workspace.runs.get(self.settings, self.listing)

    def side_run(self, settings: Settings | None = None) -> SideRun:
        return SideRun(self.dataset, settings or self.settings, self.scheduler)

    def for_this_data(self, action: Callable[..., object]) -> Callable[..., None]:
        """A callback that does nothing if it comes after a change of data."""
        workspace = self.workspace

        def callback(*arguments: object, **options: object) -> None:
            if self.workspaces.get(self.data_key) is workspace:
                action(*arguments, **options)

        return callback

    def go(
        self,
        *,
        sample: str | None = None,
        algorithm: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        search: Sequence[str] | None = None,
        separate: bool | None = None,
        result: Position | None = None,
        view: str | None = None,
        tab: str | None = None,
    ) -> None:
        """Set the controls that are given, and leave the others. Raises InputError at the first bad value.

        `search` holds names that results must contain. `result` counts rows and variants from 0. `view` and
        `tab` are keys of VIEWS and TABS.
        """
        if sample is not None:
            self.switch_data(samples.sample(sample).key)
        if algorithm is not None:
            known = self.workspace.last_asked.get(algorithm) or self.workspace.starting(algorithm)
            self._set_settings(self.settings.for_algorithm(algorithm, known.parameters))
        if parameters:
            self.ask(self.settings.changed(**parameters))
        if search is not None:
            self.require([self.dataset.vertex(name) for name in search])
        if separate is not None:
            self.ask(replace(self.settings, separate=separate and self.settings.algorithm.separable))
        if result is not None:
            self.selection = Selection(wanted=result)
        if view is not None:
            self.view = _one_of(VIEWS, view, "view")
        if tab is not None:
            self.tab = _one_of(TABS, tab, "tab")

    def tell(self, number: int) -> None:
        """Set the controls for a step of the sample's story, whatever the user has done to them."""
        step = guides.story(self.data_key)[number]
        self.ask(step.settings)
        self._listing, self.selection = step.listing, Selection()
        self.go(result=step.result, view=step.view, tab=step.tab)
        self.story_step, self.layer = number, None

    def ask(self, settings: Settings) -> None:
        """Use these settings, and remember them for when the user comes back to their algorithm."""
        self.workspace.last_asked[settings.algorithm_key] = settings
        self._set_settings(settings)

    def require(self, vertices: Sequence[int]) -> None:
        self.ask(replace(self.settings, containing=tuple(sorted(set(vertices)))))

    def list_by(self, **changes: Any) -> None:
        self._drop_results()
        self._listing = replace(self._listing, **changes)

    def pick(self, pattern: Pattern | None) -> None:
        self.selection = Selection(pattern, by_user=True, opened=self.selection.opened)
        if self.view == "families":  # that view cannot show a single result
            self.view = "whole"

    def revisit(self, pin: Pin) -> None:
        self.ask(pin.settings)
        self.pick(pin.pattern)

    def switch_data(self, key: str) -> None:
        if key != self.data_key:
            self.cancel_jobs()
            self._drop_results()
            self.data_key, self.layer, self.story_step = key, None, None

    def open_data(self, dataset: Dataset) -> None:
        """Explore the user's data. It replaces another reading of the same files, unless pins would go."""
        before, before_key = self.workspace, self.data_key
        workspace = Workspace(dataset, None, self.scheduler)
        workspace.inherit(before)
        same_files = before.sample is None and before.dataset.inputs.network == dataset.inputs.network
        if same_files and len(workspace.pins) == len(before.pins):
            self.cancel_jobs()
            del self.workspaces[before_key]
        selection = self.selection
        self._add(workspace)
        if workspace.settings is before.settings:
            pattern, opened = (
                workspace.restored(before.settings, each) for each in (selection.pattern, selection.opened)
            )
            self.selection = replace(selection, pattern=pattern, opened=opened)
        else:
            workspace.keep_strongest()

    def resume(self, exploration: Exploration) -> None:
        self._add(Workspace(exploration.dataset, None, self.scheduler))
        view = exploration.view
        self.ask(exploration.settings)
        self._listing = replace(view.listing, top=min(view.top, MOST_LISTED))
        self.workspace.pins = list(exploration.pins)
        self.pick(view.selected)

    def cancel_jobs(self) -> None:
        """Cancel all that is running."""
        self.jobs.drop_running()
        if workspace := self.workspaces.get(self.data_key):
            workspace.cancel_jobs()

    def _add(self, workspace: Workspace) -> None:
        self.cancel_jobs()
        self._drop_results()
        if len(self.uploads) == _MOST_UPLOADS:
            del self.workspaces[min(self.uploads, key=lambda key: bool(self.workspaces[key].pins))]
        plain = f"Yours: {workspace.title}"
        titles = (f"{plain} ({copy})" if copy > 1 else plain for copy in count(1))
        self.data_key = next(title for title in titles if title not in self.workspaces)
        self.workspaces[self.data_key] = workspace
        self.layer = self.draft = self.story_step = None

    def _set_settings(self, settings: Settings) -> None:
        if settings != self.settings:
            self._drop_results()
            self.workspace.settings = settings

    def _drop_results(self) -> None:
        """Cancel the current run and its jobs, and clear the selection. The next drawing starts a run."""
        if workspace := self.workspaces.get(self.data_key):
            workspace.runs.abandon()
        self.jobs.clear()
        self.selection, self.notices = Selection(), []


def _one_of(choices: Mapping[str, str], key: str, what: str) -> str:
    if key not in choices:
        raise InputError(f"There is no {what} {key!r}. Choose from: {', '.join(choices)}.")
    return key
