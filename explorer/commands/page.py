"""`open`: the page."""

from collections.abc import Mapping
from typing import Any

from explorer import serve
from explorer.commands.inputs import inputs_of, saved_exploration
from explorer.commands.terminal import progress_bar
from explorer.dataset import load_with_proposals
from miners import InputError


def run(given: Mapping[str, Any]) -> int:
    page = {"host": given["host"], "port": given["port"], "scheduler": given["scheduler"]}
    saved = saved_exploration(given["graph"] or ())
    dataset = None
    if given["graph"] and not saved:
        with progress_bar(lambda: ("Reading", None)):
            dataset = load_with_proposals(inputs_of(given))
    of_files = (value for name, value in given.items() if name not in (*page, "no_browser", "graph"))
    if dataset is None and any(value not in (None, []) for value in of_files):
        raise InputError("The options for files and how to read them need a network's own file: open GRAPH.")
    return serve.serve(saved or dataset, browser=not given["no_browser"], **page)
