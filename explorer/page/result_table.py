"""The ranked table.

It is a component of our own, as a dataframe cannot open a row to its variants, take a click anywhere in a
row, or keep in view the row that the keyboard has moved to.
"""

from __future__ import annotations

from functools import partial
from importlib.resources import files
from typing import Any

import streamlit as st

from explorer.page import wording
from explorer.page.session.address import parse_place, place_name
from explorer.page.session.focus import Focus
from explorer.phrases import counted
from miners.patterns import ISS, Pattern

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
_KINDS = {"dense complex": "dense complex", "separate groups": "two groups", "mixed": ""}


def show(focus: Focus) -> None:
    place = focus.state.selection.place(focus.found)
    rows = _rows(focus)
    if focus.pattern and not place:
        rows.insert(0, _row(focus, focus.pattern, _UNLISTED) | {"rank": "–", "after": _UNLISTED_NOTE})
    picked = place_name(place) if place else _UNLISTED
    st.components.v2.component("result_table", **_DEFINITION)(  # type: ignore[arg-type]
        key=_KEY,
        data={"columns": _columns(focus), "rows": rows, "picked": picked, "note": _note(focus)},
        on_pick_change=partial(_pick, focus),
        on_open_change=partial(_open, focus),
    )


def _pick(focus: Focus) -> None:
    name = st.session_state[_KEY].pick
    if name not in (None, _UNLISTED) and focus.is_current:
        focus.state.pick(focus.found.at(*parse_place(name)))


def _open(focus: Focus) -> None:
    if name := st.session_state[_KEY].open:
        head, selection = focus.found.at(*parse_place(name)), focus.state.selection
        selection.opened = None if head == selection.opened else head


def _columns(focus: Focus) -> list[dict[str, Any]]:
    state, needs = focus.state, focus.state.settings.algorithm.needs
    columns = [
        (
            "#",
            "rank",
            "Ranked by links times layers" if needs == "layers" else "Ranked by links",
        ),
        ("Result (↑ ↓ keys)", "what", "Its best enriched gene set, if it has one, and its members"),
        ("Size", "size", "Its members, and its links or the layers that have them all"),
    ]
    if needs == "items":
        columns.append(("Shared", "size", "The items that all its members carry"))
    if needs != "items" and not state.dataset.graph.two_sided:
        columns.append(
            ("Inner links", "kind", "Density: the share of pairs inside each group that have any link")
        )
    if state.listing.grouped:
        columns.append(("Variants", "variants", "Near-copies that were seen. Click a number to list them"))
    return [{"name": name, "style": style, "help": help} for name, style, help in columns]


def _rows(focus: Focus) -> list[dict[str, Any]]:
    found, rows = focus.found, []
    opened = focus.state.selection.opened_row(found)
    for row, (family, best) in enumerate(zip(found.families, found.best, strict=True)):
        variants = wording.compact(family.seen - 1) if len(family.members) > 1 else ""
        rows.append(_row(focus, best, place_name((row, 0))) | {"variants": variants, "open": row == opened})
        if row == opened:
            for variant, pattern in enumerate(family.members[1:], 1):
                rows.append(_row(focus, pattern, place_name((row, variant))) | {"variant": True})
            if family.seen > len(family.members):
                rows[-1]["after"] = f"The best {len(family.members) - 1} of {family.seen - 1:,} variants seen"
    return rows


def _row(focus: Focus, pattern: Pattern, name: str) -> dict[str, Any]:
    links = counted(pattern.edges, "link")
    if isinstance(pattern, ISS):
        groups, joint = [pattern.vertices, pattern.items], "share"
        cells = [(f"{len(pattern.vertices):,}", links), (counted(len(pattern.items), "item"), "")]
    else:
        groups, joint = [pattern.rows, pattern.columns], "↔"
        cells = [(wording.size(pattern), counted(len(pattern.layers), "layer") if pattern.layers else links)]
        if not focus.state.dataset.graph.two_sided:
            cells.append((f"{pattern.density:.0%}", _KINDS[pattern.kind]))
    label, names = focus.state.workspace.label(pattern), [wording.some_names(group) for group in groups]
    return {"id": name, "rank": name, "label": label, "groups": names, "joint": joint, "cells": cells}


def _note(focus: Focus) -> str:
    listed, listing = len(focus.found.families), focus.state.listing
    if not listed:
        return "None were found." if focus.settled else "The first results will appear here."
    if listed == listing.top:
        return f"These are the best {listed:,}. To list more, see More options."
    return ""
