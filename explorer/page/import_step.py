"""The import step: files in, a preview of how they were read, and every guess open to change."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import zip_longest

import streamlit as st

from explorer.dataset import Dataset
from explorer.exports import SUFFIX, open_exploration
from explorer.page import import_choices, import_genes, organism, read_options, saving
from explorer.page.reader_wording import worded
from explorer.page.session.draft import ImportDraft
from explorer.page.session.state import State
from explorer.page.widgets.binding import bound, open_tab
from explorer.page.widgets.displays import table
from explorer.page.widgets.files import uploader
from explorer.page.widgets.text import guarded, say
from explorer.readers import ItemReport, Report, Source

_SAVED = "Saved exploration"
_PREVIEW_ROWS = 4


def begin(state: State, dataset: Dataset | None, part: str = "Network") -> None:
    """Open the import step, on the files of `dataset` if there is one."""
    state.draft = ImportDraft(dataset, part)


def show(state: State) -> None:
    if state.draft:
        st.dialog("Your data", width="large", on_dismiss=partial(setattr, state, "draft", None))(_step)(state)


def _step(state: State) -> None:
    draft = state.draft
    if draft is None:  # A saved exploration was opened.
        st.rerun()
    with st.spinner("Reading"):
        draft.read()
    parts: dict[str, Callable[[], None]] = {
        "Network": partial(_network, state, draft),
        "Items": partial(_items, draft),
        "Descriptions": partial(_descriptions, draft),
        _SAVED: partial(saving.opener, state, "import.saved"),
    }
    with open_tab(list(parts), "import.part", draft.part, partial(setattr, draft, "part")), guarded():
        parts[draft.part]()
    if draft.part != _SAVED:
        with st.container(key="import-footer", horizontal=True, vertical_alignment="center"):
            _accept(state, draft)


def _accept(state: State, draft: ImportDraft) -> None:
    if st.button("Explore", type="primary", key="import.accept", disabled=draft.dataset is None):
        assert draft.dataset is not None
        state.open_data(draft.dataset)
        st.rerun()
    if draft.problem:
        say(worded(draft.problem), "problem")


def _network(state: State, draft: ImportDraft) -> None:
    files, pasted = st.columns([3, 2])
    with files:
        uploader(
            "A table of links, a matrix or a network file; or several, one for each layer",
            "import.network",
            partial(_take, state, draft),
            many=True,
        )
    pasted.text_area(
        "Or paste a table",
        key="import.pasted",
        height=90,
        placeholder="HXT1  HXT2\nHXT1  HXT3",
        on_change=lambda: _paste(draft, st.session_state["import.pasted"]),
    )
    if not draft.inputs.network:
        say(
            "Files from Excel, Cytoscape, STRING, BioGRID and the like are read as they are. "
            "Two columns of names are enough: each row is one link.",
            "quiet",
        )
        return
    import_choices.readings(draft)
    _report(draft, draft.report)
    import_choices.threshold(draft)
    _preview(draft.report)
    import_genes.recognised(draft)
    read_options.show(draft, "options", draft.report)


def _take(state: State, draft: ImportDraft, sources: tuple[Source, ...]) -> None:
    if sources[0].suffix == SUFFIX:
        state.resume(open_exploration(sources[0]))
    else:
        draft.set_network(sources)


def _paste(draft: ImportDraft, text: str) -> None:
    if text.strip():
        draft.set_network((Source.from_text(text),))


def _items(draft: ImportDraft) -> None:
    inputs = draft.inputs
    _one_file(
        "What each member carries: a matrix of expression values, member and item pairs, lists, or GMT",
        "import.items",
        inputs.items,
        draft.set_items,
    )
    if inputs.attribute_items or (draft.dataset and draft.dataset.network.attributes):
        change = partial(draft.set_items, None)
        bound(
            st.toggle,
            "Use the attributes in the network's own file",
            "import.own",
            inputs.attribute_items,
            change,
        )
    if inputs.network and (inputs.items or inputs.attribute_items):
        _report(draft, draft.item_report)
        _preview(draft.item_report)
        import_genes.item_choices(draft)
        read_options.show(draft, "item_options", draft.item_report)


def _descriptions(draft: ImportDraft) -> None:
    import_genes.organism_choice(draft)
    _one_file(
        "A table with each member's description and other names",
        "import.annotations",
        draft.inputs.annotations,
        lambda source: draft.change(annotations=source),
    )
    organism.readings(draft.dataset, "annotations")
    _one_file(
        "Gene sets for enrichment: GMT, GAF, or a table of terms and genes",
        "import.gene_sets",
        draft.inputs.gene_sets,
        lambda source: draft.change(gene_sets=source),
    )
    organism.readings(draft.dataset, "gene_sets")


def _one_file(label: str, key: str, source: Source | None, change: Callable[[Source | None], None]) -> None:
    uploader(label, key, lambda sources: change(sources[0]))
    if source:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Remove", key=f"{key}.remove", on_click=change, args=(None,))
            say(source.name)


def _report(draft: ImportDraft, report: Report | ItemReport | None) -> None:
    if report and not draft.problem:
        say(worded(report.sentence), "note")
        for warning in report.warnings:
            say(worded(warning), "warning")


def _preview(report: Report | ItemReport | None) -> None:
    if report and (rows := report.preview[:_PREVIEW_ROWS]):
        headers = dict(enumerate(report.columns))
        # Headers may repeat, so columns are keyed by index.
        preview = {str(index): cells for index, cells in enumerate(zip_longest(*rows, fillvalue=""))}
        titles = {index: headers.get(int(index), "") for index in preview}
        table(preview, row_height=26, column_config=titles)
