"""`open`: the page."""

from collections.abc import Mapping
from typing import Any

from explorer import serve
from explorer.commands.inputs import dataset_of, saved_exploration
from miners import InputError


def run(given: Mapping[str, Any]) -> int:
    page = {"host": given["host"], "port": given["port"], "scheduler": given["scheduler"]}
    saved = saved_exploration(given["graph"] or ())
    dataset = dataset_of(given) if given["graph"] and not saved else None
    of_files = (value for name, value in given.items() if name not in (*page, "no_browser", "graph"))
    if dataset is None and any(value not in (None, []) for value in of_files):
        raise InputError("The options for files and how to read them need a network's own file: open GRAPH.")
    return serve.serve(saved or dataset, browser=not given["no_browser"], **page)
