"""Who is in a result, and who nearly is."""

from __future__ import annotations

import streamlit as st

from explorer.analysis import NearMiss
from explorer.exports import near_miss_table
from explorer.figures import side_names
from explorer.page.session.focus import Focus
from explorer.page.tabs.needs import needs_result
from explorer.page.widgets.binding import bound
from explorer.page.widgets.displays import table
from explorer.page.widgets.files import download_table
from explorer.page.widgets.text import say
from miners.arrays import natural_key
from miners.patterns import ISS, Pattern


@needs_result
def show(focus: Focus, pattern: Pattern) -> None:
    dataset = focus.state.dataset
    names = dataset.network.names
    groups = [("Members", pattern.vertex_numbers)]
    if not isinstance(pattern, ISS):
        groups = list(zip(side_names(dataset), (pattern.row_numbers, pattern.column_numbers), strict=True))
    groups = [(title, tuple(sorted(group, key=lambda v: natural_key(names[v])))) for title, group in groups]
    vertices = [vertex for _, group in groups for vertex in group]
    columns = {
        "Name": [names[vertex] for vertex in vertices],
        "Side": [title for title, group in groups for _ in group] if len(groups) > 1 else [],
        "Links in all": dataset.graph.degrees[vertices].tolist(),
        "Other names": [", ".join(dataset.aliases[vertex]) for vertex in vertices],
        "Description": [dataset.descriptions[vertex] for vertex in vertices],
    }
    for name, texts in dataset.network.attributes.items():
        values = [texts[vertex] for vertex in vertices]
        if values not in columns.values():
            columns[f"{name} (file)" if name in columns else name] = values
    listed, to_copy = st.columns([4, 1])
    with listed:
        table({name: values for name, values in columns.items() if any(values)})
    with to_copy:
        lists = [("All members", tuple(vertices)), *groups] if len(groups) > 1 else groups
        place = st.selectbox("List to copy", range(len(lists)), format_func=lambda place: lists[place][0])
        st.code("\n".join(names[vertex] for vertex in lists[place][1]), language=None, height=300)


@needs_result
def near_misses(focus: Focus, pattern: Pattern) -> None:
    state, misses = focus.state, focus.near_misses
    lacking = "items" if isinstance(pattern, ISS) else "links"
    if not misses:
        say(f"Nothing comes within one or two {lacking} of joining this result.")
        return
    graph = state.dataset.graph
    what = "candidates to check" if graph.two_sided or graph.layer_names else "candidate interactions"
    candidates = "" if isinstance(pattern, ISS) else f" The missing links are {what}."
    say(f"These lack only one or two {lacking} to join the result.{candidates}")
    with st.container(horizontal=True, vertical_alignment="center"):
        download_table(f"Missing {lacking} (CSV)", near_miss_table(misses), "near-misses")
        bound(
            st.toggle,
            "Draw them on the network, whichever tab is open",
            "draws_near_misses",
            state.draws_near_misses,
            lambda on: setattr(state, "draws_near_misses", on),
        )
    sides = dict(zip(("rows", "columns"), side_names(state.dataset), strict=True))
    table(
        {
            "Name": [miss.name for miss in misses],
            "Would join": [sides.get(miss.joins, "Members") for miss in misses],
            "Lacks" if isinstance(pattern, ISS) else "Lacks a link to": [*map(_lacked, misses)],
            "Description": [state.dataset.descriptions[miss.vertex] for miss in misses],
        }
    )


def _lacked(miss: NearMiss) -> str:
    return "; ".join(
        f"{lack.name} (in {', '.join(lack.layers)})" if lack.layers else lack.name for lack in miss.lacks
    )
