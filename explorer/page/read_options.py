"""A widget for each guess that a reader made, from the readers' own declarations."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from explorer.page.import_genes import OWN_OPTIONS
from explorer.page.reader_wording import format_name
from explorer.page.session.draft import ImportDraft
from explorer.page.widgets.binding import bound
from explorer.readers import NO_COLUMN, ItemReport, Option, Report, describe_options
from explorer.readers.options import FORMATS, ITEM_FORMATS, THRESHOLDS, ReadOptions

# The options that users change most often. The others take one more click.
_FIRST = {
    "sheet", "first_column", "second_column", "layer_column", "two_sided", "types",
    "id_column", "columns",
}  # fmt: skip
_PER_ROW = 4


def show(draft: ImportDraft, field: str, report: Report | ItemReport | None) -> None:
    """The widgets of `draft.inputs.options` or `.item_options`. Without a report, those that need none."""
    given = getattr(draft.inputs, field)
    formats = FORMATS if isinstance(given, ReadOptions) else ITEM_FORMATS
    first: list[Callable[[], None]] = []
    others: list[Callable[[], None]] = []
    for option in describe_options(type(given)):
        value = getattr(given, option.name)
        if value is None and report:
            value = getattr(report.options, option.name)
        if option.name not in (*OWN_OPTIONS, *THRESHOLDS.values()) and (
            widget := _widget(option, value, report, formats)
        ):
            kind, shown, details = widget
            change = partial(_change, draft, field, option.name)
            draw = partial(
                bound, kind, option.label, f"{field}.{option.name}", shown, change, help=option.help
            )
            (first if report and option.name in _FIRST else others).append(partial(draw, **details))
    _in_rows(first)
    with st.expander("More about how it is read" if report else "Say how to read it"):
        _in_rows(others)
        st.button("Guess again", key=f"{field}.reset", on_click=draft.guess_again, args=(field,))


def _change(draft: ImportDraft, field: str, name: str, value: Any) -> None:
    draft.set_option(field, name, None if value in ("", []) else value)


def _in_rows(widgets: Sequence[Callable[[], None]]) -> None:
    for start in range(0, len(widgets), _PER_ROW):
        columns = st.columns(_PER_ROW, vertical_alignment="bottom")
        for column, draw in zip(columns, widgets[start:], strict=False):
            with column:
                draw()


def _widget(
    option: Option, value: Any, report: Any, formats: dict[str, str]
) -> tuple[Callable[..., Any], Any, dict[str, Any]] | None:
    """(widget, value to show, its other arguments), or None if the option does not apply."""
    if option.kind == "switch":
        return st.toggle, bool(value), {}
    if option.kind == "text" or (report is None and option.kind in ("sheet", "column")):
        return st.text_input, value or "", {}
    if option.kind == "integer":
        return st.number_input, value, {"min_value": 0, "step": 1}
    if option.kind == "number":
        return st.number_input, value, {"format": "%g"}
    source = {"sheet": "sheets", "types": "types"}.get(option.kind, "columns")
    choices = list(option.choices or getattr(report, source, ()))
    if option.name == "split":
        choices = [
            each for each in choices if each in (report.options.first_column, report.options.second_column)
        ]
    if option.name.endswith("_names") and report.options.first_column is None:
        return None
    if not choices or (option.kind == "column" and value is None and not option.optional):
        return None
    if option.kind in ("columns", "types"):
        chosen = [each for each in value or () if each in choices]
        return (
            st.multiselect,
            chosen,
            {"options": choices, "placeholder": "None" if option.name == "split" else "All", "wrap": False},
        )
    if option.optional:
        choices.insert(0, NO_COLUMN)
    named = partial(format_name, formats) if option.name == "format" else str
    details = {"options": choices, "format_func": named, "placeholder": "Not set"}
    return st.selectbox, value if value in choices else None, details
