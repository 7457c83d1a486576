"""Who is in a result, and who nearly is."""

from __future__ import annotations

from typing import Any

import streamlit as st

from explorer.analysis import NearMiss
from explorer.exports import near_miss_table
from explorer.figures import result_matrix
from explorer.figures.highlights import named_groups
from explorer.page.session.context import RenderContext
from explorer.page.tabs import predictions
from explorer.page.tabs.needs import needs_result
from explorer.page.widgets.binding import bound
from explorer.page.widgets.displays import chart, table
from explorer.page.widgets.files import download_table
from explorer.page.widgets.text import say
from miners import Pattern
from miners.arrays import natural_key

_LINKS = {"Database": st.column_config.LinkColumn(display_text=r"https://(?:www\.)?([^/]+)")}


@needs_result
def show(context: RenderContext, pattern: Pattern) -> None:
    state, forms = context.state, {"matrix": "As a matrix", "members": "As a list"}
    form = state.tab if state.tab in forms else "matrix"
    bound(
        st.segmented_control,
        "Form",
        "members.form",
        form,
        lambda tab: state.go(tab=tab),
        options=list(forms),
        format_func=forms.get,
        required=True,
        label_visibility="collapsed",
    )
    if form == "matrix":
        chart(result_matrix(state.dataset, state.settings, pattern, context.near_misses), "matrix")
    else:
        _listed(context, pattern)


def _listed(context: RenderContext, pattern: Pattern) -> None:
    dataset = context.state.dataset
    names, ids = dataset.network.names, dataset.network.ids
    groups = [
        (title, sorted(group, key=lambda v: natural_key(names[v])))
        for title, group in named_groups(dataset, pattern)
    ]
    vertices = [vertex for _, group in groups for vertex in group]
    columns: dict[str, list[Any]] = {
        "Name": [names[vertex] for vertex in vertices],
        "Your id": [ids[vertex] for vertex in vertices] if ids else [],
        "Side": [title for title, group in groups for _ in group] if len(groups) > 1 else [],
        "Links in all": dataset.graph.degrees[vertices].tolist(),
        "Database": [link and link.url for link in map(dataset.link, vertices)],
        "Description": [dataset.descriptions[vertex] for vertex in vertices],
        "Other names": [", ".join(dataset.aliases[vertex]) for vertex in vertices],
    }
    for name, texts in dataset.attributes.items():
        values = [texts[vertex] for vertex in vertices]
        if values not in columns.values():
            columns[f"{name} (file)" if name in columns else name] = values
    listed, to_copy = st.columns([4, 1])
    with listed:
        table({name: values for name, values in columns.items() if any(values)}, column_config=_LINKS)
    with to_copy:
        lists = [("All members", vertices), *groups] if len(groups) > 1 else groups
        index = st.selectbox("List to copy", range(len(lists)), format_func=lambda index: lists[index][0])
        st.code("\n".join(names[vertex] for vertex in lists[index][1]), language=None, height=300)


@needs_result
def missing_links(context: RenderContext, pattern: Pattern) -> None:
    if not any(context.found.communities):
        _near_misses(context, pattern)
        return
    left, right = st.columns(2, gap="large")
    with left:
        predictions.show(context)
    with right:
        _near_misses(context, pattern)


def _near_misses(context: RenderContext, pattern: Pattern) -> None:
    state, misses = context.state, list(context.near_misses)
    lacking = "items" if pattern.shared_items else "links"
    if not misses:
        say(f"Nothing comes within one or two {lacking} of joining this result.")
        return
    graph = state.dataset.graph
    what = "candidates to check" if graph.two_sided or graph.layer_names else "candidate interactions"
    candidates = "" if pattern.shared_items else f" The missing links are {what}."
    say(f"Near misses: these lack only one or two {lacking} to join the result.{candidates}")
    with st.container(horizontal=True, vertical_alignment="center"):
        download_table("Near misses (CSV)", near_miss_table(misses), "near-misses")
        bound(
            st.toggle,
            "Draw them on the network, whichever tab is open",
            "draws_near_misses",
            state.draws_near_misses,
            lambda on: setattr(state, "draws_near_misses", on),
        )
    titles = [title for title, _ in named_groups(state.dataset, pattern)]
    sides = dict(zip(pattern.groups, titles, strict=True))
    table(
        {
            "Name": [miss.name for miss in misses],
            "Would join": [sides[miss.joins] for miss in misses],
            "Lacks" if pattern.shared_items else "Lacks a link to": [*map(_lacked, misses)],
            "Description": [state.dataset.descriptions[miss.vertex] for miss in misses],
        }
    )


def _lacked(miss: NearMiss) -> str:
    return "; ".join(
        f"{lack.name} (in {', '.join(lack.layers)})" if lack.layers else lack.name for lack in miss.lacks
    )
