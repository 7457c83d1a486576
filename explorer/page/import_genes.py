"""The import step's parts about genes: the organism, how names matched, and what expression data needs."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from explorer.page import organism
from explorer.page.session.draft import ImportDraft
from explorer.page.widgets.binding import bound
from explorer.page.widgets.text import say
from explorer.readers import ItemOptions, describe_options

OWN_OPTIONS = ("max_padj", "scale")  # drawn here, and only for the files that they bear on

_OPTIONS = {option.name: option for option in describe_options(ItemOptions)}
_SCALES = {"as-is": "As they are", "centre": "Centred", "log-centre": "Logged and centred"}


def recognised(draft: ImportDraft) -> None:
    if draft.dataset and draft.dataset.genes.organism:
        organism.readings(draft.dataset, "organism")


def organism_choice(draft: ImportDraft) -> None:
    organism.controls(draft.inputs, draft.dataset, "import.organism", draft.change)
    organism.readings(draft.dataset, "organism")


def item_choices(draft: ImportDraft) -> None:
    report, given = draft.item_report, draft.inputs.item_options
    if report and report.names and not draft.problem:
        say(str(report.names), "quiet")
    items = draft.dataset and draft.dataset.items
    proposed = report.proposed if report else {}
    limit = proposed.get("max_padj") if given.max_padj is None else given.max_padj
    can_centre = bool(items and len(items.default_columns) > 1 and limit is None)

    def draw(widget: Callable[..., Any], name: str, value: object, **details: object) -> None:
        option, change = _OPTIONS[name], partial(draft.set_option, "item_options", name)
        bound(widget, option.label, f"item_options.{name}", value, change, help=option.help, **details)

    with st.container(horizontal=True):
        if limit is not None:
            bounds = {"min_value": 0.0, "max_value": 1.0, "step": 0.01}
            draw(st.number_input, "max_padj", float(limit), format="%g", width=240, **bounds)
        if can_centre or given.scale:
            scale = given.scale or (report and report.options.scale) or "as-is"
            draw(
                st.segmented_control, "scale", scale, options=_SCALES, format_func=_SCALES.get, required=True
            )
