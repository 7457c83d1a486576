"""The ranked table.

It is a component of our own, as a dataframe cannot open a row to its variants, take a click anywhere in a
row, or keep in view the row that the keyboard has moved to.
"""

from __future__ import annotations

import time
from collections.abc import Iterable
from functools import partial
from importlib.resources import files
from typing import Any

import streamlit as st

from explorer.algorithms.declaration import Cell
from explorer.listing import settings_for
from explorer.page import wording
from explorer.page.session.address import parse_position, position_name
from explorer.page.session.context import RenderContext
from explorer.page.tabs import chance
from explorer.page.widgets.events import event_callbacks
from miners import Pattern

_KEY = "results"
_UNLISTED = "picked"  # the id of the row of a picked result that is not in the list
_UNLISTED_NOTE = "This one is in the picture. The ranking follows."
_FILES = files("explorer.page")
_DEFINITION = {
    "html": '<div class="frame"><table aria-label="Ranked results"><thead><tr></tr></thead><tbody></tbody>'
    '</table><p class="note"></p></div>',
    "css": (_FILES / "result_table.css").read_text("utf-8"),
    "js": (_FILES / "result_table.js").read_text("utf-8"),
}


def show(context: RenderContext) -> None:
    position = context.state.selection.position(context.found)
    rows = _rows(context)
    if context.pattern and not position:
        rows.insert(0, _row(context, context.pattern, _UNLISTED) | {"rank": "–", "after": _UNLISTED_NOTE})
    picked = position_name(position) if position else _UNLISTED
    data = {"columns": _columns(context), "rows": rows, "picked": picked, "note": _note(context)}
    pick, open_row = (context.for_this_run(partial(action, context)) for action in (_pick, _open))
    st.components.v2.component("result_table", **_DEFINITION)(  # type: ignore[arg-type]
        key=_KEY,
        data=[data | {"sentAt": time.time()}],  # Streamlit would import pandas to look through a bare dict
        **event_callbacks(_KEY, {"pick": pick, "open": open_row}),
    )


def _pick(context: RenderContext, name: str) -> None:
    if name != _UNLISTED:
        context.state.pick(context.found.at(*parse_position(name)))


def _open(context: RenderContext, name: str) -> None:
    head, selection = context.found.at(*parse_position(name)), context.state.selection
    selection.opened = None if head == selection.opened else head


def _cells(context: RenderContext) -> list[Cell]:
    state = context.state
    cells = state.settings.algorithm.table.cells
    cells = tuple(each for each in cells if not (each.about_inner_links and state.dataset.graph.two_sided))
    if (tested := chance.outcome(state)) is None:
        return list(cells)
    about = "How often the best of a randomised network was as large"
    return [*cells, Cell("p", about, lambda each: (f"{tested.p_value_of(each.score):.2g}", ""))]


def _columns(context: RenderContext) -> list[dict[str, Any]]:
    state = context.state
    columns = [
        ("#", "rank", f"Ranked by {state.listing.order(state.settings.algorithm)}"),
        ("Result (↑ ↓ keys)", "what", "Its best enriched gene set, if it has one, and its members"),
        *((each.title, "kind" if each.about_inner_links else "size", each.help) for each in _cells(context)),
    ]
    if state.listing.group_by:
        about = (
            "Its community and its other results" if state.listing.group_by == "community" else "Near-copies"
        )
        columns.append(("More", "variants", f"{about}. Click a number to list them"))
    return [{"name": name, "style": style, "help": help} for name, style, help in columns]


def _rows(context: RenderContext) -> list[dict[str, Any]]:
    found, rows = context.found, []
    opened = context.state.selection.opened_row(found)
    for row, (family, best) in enumerate(zip(found.families, found.best, strict=True)):
        variants = (
            wording.compact(family.seen - 1) if len(family.members) > 1 else "0" if family.community else ""
        )
        rows.append(
            _row(context, best, position_name((row, 0))) | {"variants": variants, "open": row == opened}
        )
        if row == opened:
            for variant, pattern in enumerate(found.opened(row)[1:], 1):
                rows.append(_row(context, pattern, position_name((row, variant))) | {"variant": True})
            if family.seen > len(family.members):
                rows[-1]["after"] = f"The best {len(family.members) - 1} of {family.seen - 1:,} others seen"
        if family.community and found.communities[row + 1 : row + 2] == [None]:
            rows[-1]["after"] = "The results below belong to no community"
    return rows


def _row(context: RenderContext, pattern: Pattern, name: str) -> dict[str, Any]:
    all_names = context.state.dataset.network.names
    groups: list[Iterable[object]] = [(all_names[v] for v in group) for group in pattern.groups.values()]
    if pattern.shared_items:
        groups.append(pattern.shared_items.values())
    joint, declared = "share" if pattern.shared_items else "↔", _cells(context)
    is_own = settings_for(context.state.settings, pattern) == context.state.settings
    cells = [each.text(pattern) for each in declared] if is_own else _of_community(pattern, len(declared))
    label, names = context.state.workspace.label(pattern), [wording.some_names(group) for group in groups]
    return {
        "id": name,
        "rank": name,
        "label": label if is_own else f"Its community: {label}".removesuffix(": "),
        "groups": names,
        "joint": joint,
        "cells": cells,
    }


def _of_community(community: Pattern, columns: int) -> list[tuple[str, str]]:
    """A community's cells in the table of another algorithm: its size, and the rest empty."""
    missing = community.properties["missing"]
    size = " × ".join(f"{len(group):,}" for group in community.groups.values())
    return [(size, f"lacks {missing:,}" if missing else "complete"), *[("", "")] * (columns - 1)]


def _note(context: RenderContext) -> str:
    listed, listing = len(context.found.families), context.state.listing
    if not listed:
        why = context.state.settings.algorithm.why_none if context.complete else ""
        return why or "None were found." if context.settled else "The first results will appear here."
    if listed == listing.top:
        return f"These are the best {listed:,}. To list more, see More options."
    return ""
