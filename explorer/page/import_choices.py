"""The import step's two questions: which of a file's networks, and which of its links."""

from __future__ import annotations

from functools import partial
from html import escape

import streamlit as st

from explorer.page.session.draft import ImportDraft
from explorer.page.session.workspace import FEW_LINKS
from explorer.page.widgets.binding import bound
from explorer.page.widgets.text import say
from explorer.phrases import counted
from explorer.readers import NO_COLUMN
from explorer.readers.edges.histogram import Histogram
from explorer.readers.edges.scores import thresholds_of
from explorer.readers.network import Interpretation
from explorer.readers.options import THRESHOLDS

_KINDS = {
    "above": "Minimum score",
    "below": "Maximum score (p-values)",
    "absolute": "Minimum absolute score (correlations)",
}


def readings(draft: ImportDraft) -> None:
    """A card for each way to read the file."""
    if not draft.readings or draft.report is None:
        return
    for index, (column, reading) in enumerate(
        zip(st.columns(len(draft.readings)), draft.readings, strict=True)
    ):
        chosen = not draft.problem and reading.matches(draft.report.options)
        key = f"reading-{index}" + ("-chosen" if chosen else "")
        with column, st.container(border=True, key=key, gap="xsmall", height="stretch"):
            st.html(_card(reading))
            st.button(
                "Chosen" if chosen else "Read it this way",
                key=f"import.reading.{index}",
                icon=":material/check:" if chosen else None,
                type="tertiary",
                on_click=draft.choose,
                args=(reading,),
            )
    if draft.inputs.options.two_sided and any(each.options.two_sided is False for each in draft.readings):
        say(
            "The links seem to have a direction, so sources and targets stay apart. A member can be both.",
            "quiet",
        )


def _card(reading: Interpretation) -> str:
    size = reading.size if reading.sizes[1:] else counted(reading.sizes[0], "member")
    examples = "".join(
        f"<li><span>{escape(a)}</span> – <span>{escape(b)}</span></li>" for a, b in reading.examples
    )
    return (
        f'<div class="reading"><b>{escape(reading.title)}</b>'
        f"<p>{size}, with {counted(reading.edge_count, 'link')}</p><ul>{examples}</ul></div>"
    )


def threshold(draft: ImportDraft) -> None:
    """The scores' histogram over a slider, and how many links it leaves."""
    report, histogram = draft.report, draft.histogram
    if report is None or histogram is None:
        return
    value = thresholds_of(draft.inputs.options).get(histogram.kind, histogram.open_end)
    with st.container(key="import-threshold"):
        column, choices, slider, outcome = st.columns([2.4, 3.6, 4.4, 2.6], vertical_alignment="center")
    with column:
        shown = report.options.score_column if report.options.score_column in report.columns else None
        change, columns = partial(draft.set_option, "options", "score_column"), [NO_COLUMN, *report.columns]
        bound(st.selectbox, "Score column", "import.score", shown, change, options=columns)
    with choices:
        label = "Threshold"
        bound(
            st.selectbox,
            label,
            "import.kind",
            histogram.kind,
            draft.set_kind,
            options=list(_KINDS),
            format_func=_KINDS.get,
        )
    with slider, st.container(gap=None):
        st.html(_bars(histogram, value))
        _slider(draft, histogram, value)
    with outcome:
        if draft.dataset:
            say(f"{draft.dataset.graph.edge_count:,} of {counted(draft.link_count, 'link')}", "title")
        if report.dense and value == histogram.open_end:
            index = histogram.nearest(0.1)
            keep = partial(draft.set_threshold, histogram.stops[index])
            st.button(f"Keep the best {histogram.left[index]:,}", key="import.strongest", on_click=keep)
    if report.dense and value == histogram.open_end and draft.link_count > FEW_LINKS:
        say("Without a threshold, the page starts on the strongest tenth, and has a slider for it.", "quiet")


def _slider(draft: ImportDraft, histogram: Histogram, value: float) -> None:
    stops, key = histogram.stops, f"options.{THRESHOLDS[histogram.kind]}"
    draw = partial(bound, label_visibility="collapsed")
    if histogram.even:
        step, value = float(f"{stops[1] - stops[0]:.3g}"), min(max(value, stops[0]), stops[-1])
        limits = {"min_value": stops[0], "max_value": stops[-1], "step": step, "format": "%g"}
        draw(st.slider, _KINDS[histogram.kind], key, float(value), draft.set_threshold, **limits)
    else:
        choices = {"options": sorted({*stops, value}), "format_func": "{:g}".format}
        draw(st.select_slider, _KINDS[histogram.kind], f"{key}.stops", value, draft.set_threshold, **choices)


def _bars(histogram: Histogram, value: float) -> str:
    """Each bar lies between two stops of the slider."""
    counts, stops = histogram.counts, histogram.stops
    if histogram.kind == "below":
        counts, kept = [counts[0] + counts[1], *counts[2:]], [stop <= value for stop in stops[1:]]
    else:
        counts, kept = [*counts[:-2], counts[-2] + counts[-1]], [stop >= value for stop in stops[:-1]]
    heights = (max(100 * count // max(counts), 3) if count else 0 for count in counts)
    bars = "".join(
        f'<i class="{"kept" if keep else ""}" style="height:{height}%"></i>'
        for height, keep in zip(heights, kept, strict=True)
    )
    return f'<div class="score-bars" role="img" aria-label="Histogram of the scores">{bars}</div>'
