"""Results as files, the picture, a report, and the whole exploration."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import streamlit as st

from explorer.exports import FORMATS, Export, to_bytes
from explorer.exports.export import PARTIAL
from explorer.exports.formats import PICTURE_FORMATS
from explorer.exports.methods import methods
from explorer.exports.report import MOST_RESULTS, report
from explorer.page import saving
from explorer.page.session.context import RenderContext
from explorer.page.session.jobs import Job
from explorer.page.session.side_runs import SideRun
from explorer.page.tabs import chance
from explorer.page.widgets.files import download
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import awaited
from explorer.phrases import counted
from miners import Pattern

_WHICH = {
    "listed": "The table's rows",
    "selected": "The selected result",
    "pinned": "The pinned results",
    "all": "All results",
}


class _Download(NamedTuple):
    data: bytes
    results: int
    warning: str


def show(context: RenderContext) -> None:
    state = context.state
    left, right = st.columns(2, gap="large")
    with left:
        say("Results", "title")
        which = st.radio("Which", list(_WHICH), format_func=_WHICH.__getitem__, key="export.which")
        format = st.selectbox(
            "Format", list(FORMATS), format_func=lambda key: FORMATS[key].title, key="export.format"
        )
        _results(context, which, format)
    with right:
        if context.pattern:
            _pictures(context, context.pattern)
        _reports(context)
        say("The exploration", "title")
        saving.saver(state)
        saving.opener(state, "saved")
    say("The command that gives this table", "title")
    st.code(context.listed().command(state.settings), language=None, wrap_lines=True)
    say("Methods, with what to cite", "title")
    st.code(methods(context.listed()), language=None, wrap_lines=True)
    if sample := state.workspace.sample:
        say(f"Data: {sample.credit}. The address of this page restores this view.", "quiet")


def _pictures(context: RenderContext, pattern: Pattern) -> None:
    dataset, misses, complete = context.state.dataset, context.drawn_near_misses, context.complete

    def make(format: str) -> bytes:
        from explorer.exports.picture import picture  # matplotlib's first import takes many seconds

        return picture(dataset, pattern, format, misses, complete)

    say("The close-up, with room for more names", "title")
    with st.container(horizontal=True):
        for format, mime in PICTURE_FORMATS.items():
            download(format.upper(), partial(make, format), f"close-up.{format}", mime)
    say("For the picture as it is seen, open Save and show. For a chart, point at it.", "quiet")


def _reports(context: RenderContext) -> None:
    state, pins = context.state, context.state.workspace.pins
    say("A report: one HTML page that opens offline", "title")
    with st.container(horizontal=True):
        make = partial(report, context.listed(MOST_RESULTS), chance=chance.outcome(state))
        cut = len(context.found.best) > MOST_RESULTS
        title = f"Of the best {MOST_RESULTS} rows" if cut else "Of the table's rows"
        download(title, make, "report.html", "text/html", disabled=not context.found.best)
        make = partial(report, Export.of_pins(state.dataset, pins[:MOST_RESULTS]))
        title = f"Of the first {MOST_RESULTS} pins" if len(pins) > MOST_RESULTS else "Of the pins"
        download(title, make, "pins.html", "text/html", disabled=not pins)


def _results(context: RenderContext, which: str, format: str) -> None:
    state, pins = context.state, context.state.workspace.pins
    if not {"selected": context.pattern, "pinned": pins}.get(which, context.found.best):
        say("Nothing is pinned yet." if which == "pinned" else "There are no results at present.", "note")
        return
    warning = "" if context.complete else PARTIAL
    content: object  # what the file is made from, so that it is made again only when that changes
    if which == "all":
        work, content = partial(_everything, state.side_run(), format), None
    elif which == "pinned":
        warning = "" if all(pin.complete for pin in pins) else PARTIAL
        work, content = partial(_written, Export.of_pins(state.dataset, pins), format, warning), pins
    else:
        listed = which == "listed"
        export = context.listed() if listed else context.selected()
        work, content = (
            partial(_written, export, format, warning),
            context.found if listed else context.pattern,
        )
    job = state.jobs.start("export", work, version=(which, format, content, which != "all" and warning))
    if file := awaited(job, "Preparing the file"):
        name = f"{which}-results{'-partial' if file.warning else ''}.{format}"
        label = f"Download {counted(file.results, 'result')}"
        download(label, lambda: file.data, name, FORMATS[format].mime, key="export", type="primary")
        if file.warning:
            say(file.warning, "warning")


def _written(export: Export, format: str, warning: str, job: Job[_Download]) -> _Download:
    data = b"" if job.cancelled.is_set() else to_bytes(export, format)
    return _Download(data, sum(len(piece.results) for piece in export.pieces), warning)


def _everything(side_run: SideRun, format: str, job: Job[_Download]) -> _Download:
    export, warning = side_run.everything(job)
    return _written(export, format, warning, job)
