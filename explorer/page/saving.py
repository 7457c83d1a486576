"""Save the exploration as one file, and open such a file."""

from __future__ import annotations

from functools import partial

from explorer.page.session.state import State
from explorer.page.widgets.files import download, uploader
from explorer.page.widgets.text import say
from explorer.saved import SUFFIX, Exploration, View, open_exploration, save_exploration


def saver(state: State) -> None:
    view, workspace = View.of(state.listing, state.selection.pattern), state.workspace
    exploration = Exploration(workspace.dataset, state.settings, view, tuple(workspace.pins))
    make = partial(save_exploration, exploration)
    download("Save the exploration", make, f"exploration{SUFFIX}", "application/octet-stream")
    say("One file with the data, how it was read, the settings, the pins and their notes.", "quiet")


def opener(state: State, key: str) -> None:
    label = f"Open a saved exploration ({SUFFIX})"
    uploader(label, key, lambda sources: state.resume(open_exploration(sources[0])))
