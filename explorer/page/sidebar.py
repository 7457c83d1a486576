"""The sidebar: the data, the question, and its sliders."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from explorer import figures, samples
from explorer.algorithms import ALGORITHMS, Parameter
from explorer.page import import_step, kept_work, organism, score_slider, wording
from explorer.page.session.mining import MOST_LISTED
from explorer.page.session.state import State
from explorer.page.widgets.binding import bound
from explorer.page.widgets.text import say

_SEPARATE = "Only two separate groups"
_EVEN_STEPS = 20  # results change most at low sizes, so a slider takes growing steps from here on
_STEPS_A_DECADE = (10, 12, 15, 20, 25, 30, 40, 50, 70)


def show(state: State) -> None:
    _data(state)
    if state.workspace.sample is None:
        organism.line(state)
    _question(state)
    if state.settings.algorithm.lacks(state.dataset):
        return
    parameters = [each for each, _ in state.settings.in_use(state.dataset)]
    for parameter in parameters:
        if parameter.main:
            _parameter(state, parameter)
    if state.dataset.network.side_names and any(each.of_one_group for each in parameters):
        first, second = figures.side_names(state.dataset)
        say(f"First group: {first}. Second: {second}.", "quiet")
    score_slider.show(state)
    with st.expander("More options"):
        for parameter in parameters:
            if not parameter.main:
                _parameter(state, parameter)
        _listing(state)
        if state.workspace.sample:  # whose organism is known, and needs no line on the first screen
            organism.line(state)
    _hidden_choices(state, [each for each in parameters if not each.main])


def _hidden_choices(state: State, parameters: list[Parameter]) -> None:
    """List the changed settings under "More options", which affect the results even when it is closed."""
    given = state.settings.parameters
    lines = [
        f"{each.label}: {wording.names(value, 2) if isinstance(value, tuple) else value}"
        for each in parameters
        if (value := given[each.key]) != each.default
    ]
    if state.settings.separate:
        lines.append(_SEPARATE)
    if lines:
        say("\n".join(lines), "quiet")


def _data(state: State) -> None:
    titles = {key: key for key in reversed(state.uploads)}
    titles |= {sample.key: sample.title for sample in samples.catalogue()}
    titles[kept_work.TITLE] = f"{kept_work.TITLE}…"
    bound(
        st.selectbox,
        "Data",
        "data",
        state.data_key,
        partial(kept_work.choose_data, state),
        options=list(titles),
        format_func=titles.get,
    )
    button = partial(st.button, on_click=import_step.begin, width="stretch")
    if state.workspace.sample:
        button("Open your own data", "import", args=(state, None), icon=":material/upload:")
        return
    with st.container(horizontal=True, wrap=False):
        button("New", "import", "Open other data.", args=(state, None), icon=":material/upload:")
        change = "Change how this data is read, or add items and descriptions."
        button("Change", "reread", change, args=(state, state.workspace.dataset), icon=":material/tune:")


def _question(state: State) -> None:
    st.button(
        "How it works", key="explain", type="tertiary", on_click=setattr, args=(state, "explaining", True)
    )
    bound(
        st.radio,
        "Question",
        "algorithm",
        state.settings.algorithm_key,
        lambda key: state.go(algorithm=key),
        options=list(ALGORITHMS),
        format_func=lambda key: ALGORITHMS[key].question,
        captions=[
            f"{algorithm.name} (our heuristic)" if algorithm.heuristic else algorithm.name
            for algorithm in ALGORITHMS.values()
        ],
    )


def _parameter(state: State, parameter: Parameter) -> None:
    key, value = parameter.key, state.settings.parameters[parameter.key]
    algorithm = state.settings.algorithm_key

    def change(new: object) -> None:
        if state.settings.algorithm_key == algorithm:  # The question may have changed in the same rerun.
            state.go(parameters={key: None if new == [] else new})

    def draw(widget: Callable[..., Any], shown: object, **options: Any) -> None:
        bound(widget, parameter.label, f"{algorithm}.{key}", shown, change, help=parameter.help, **options)

    match parameter.kind:
        case "size":
            draw(st.select_slider, value, options=steps(int(state.workspace.highest(parameter)), value))
        case "number" if parameter.stops:
            stops = sorted({*map(float, parameter.stops), value})
            draw(st.select_slider, value, options=stops, format_func=wording.value)
        case "number":
            highest = max(state.workspace.highest(parameter), value) or 1.0
            step = 10.0 ** math.floor(math.log10(highest / 20))
            top = max(float(f"{math.ceil(highest / step) * step:.6g}"), value)  # 10.6, not 10.600000000000001
            draw(st.slider, value, min_value=0.0, max_value=top, step=step, format="%g")
        case "seed":
            draw(st.number_input, value, min_value=0, step=1)
        case "choice":
            draw(st.segmented_control, value, options=parameter.choices, required=True)
        case "rule":
            size = next(each for each in state.settings.algorithm.parameters if each.kind == "size")
            least = state.settings.parameters[size.key] + 1
            numbers = {float(k) for k in steps(int(state.workspace.highest(size)), least) if k >= least}
            stops = [*parameter.choices, *sorted(numbers | ({value} - set(parameter.choices)))]
            draw(st.select_slider, value, options=stops, format_func=wording.value)
        case "columns":
            assert state.dataset.items is not None
            columns = state.dataset.items.columns
            chosen = [column for column in value or () if column in columns]
            draw(st.multiselect, chosen, options=columns, placeholder="All")


def steps(highest: int, value: int) -> list[int]:
    """The stops of a slider from 1 to `highest`, with `value` among them."""
    growing = (step * 10**power for power in range(len(str(highest))) for step in _STEPS_A_DECADE)
    stops = (*range(1, _EVEN_STEPS), *growing)
    return sorted({1, 2, value, max(highest, 1), *(stop for stop in stops if stop < highest)})


def _listing(state: State) -> None:
    listing = state.listing
    if not state.dataset.graph.two_sided and state.settings.algorithm.separable:
        bound(
            st.toggle,
            _SEPARATE,
            "separate",
            state.settings.separate,
            state.for_this_data(lambda on: state.go(separate=on)),
            help="Leave out dense complexes, whose members are linked inside each side too.",
        )
    if groupings := state.settings.algorithm.groupings:
        bound(
            st.segmented_control,
            "One row a",
            "grouped",
            listing.group_by or "result",
            lambda choice: state.list_by(group_by=None if choice == "result" else choice),
            options=[*groupings, "result"],
            required=True,
            help="Networks give many near-copies of one result. A row can stand for a densely linked "
            "community, or for a family of results with much the same members. Choose result for the plain "
            "ranking.",
        )
    if listing.group_by == "family":
        bound(
            st.slider,
            "Family overlap",
            "overlap",
            listing.overlap,
            lambda overlap: state.list_by(overlap=overlap),
            min_value=0.0,
            max_value=max(0.95, listing.overlap),
            step=0.05,
            help="A result joins a better one's family if the two share more than this part of all their "
            "members (Jaccard index).",
        )
    bound(
        st.select_slider,
        "Rows to list (N)",
        "top",
        listing.top,
        lambda top: state.list_by(top=top),
        options=sorted({1, 5, 10, 20, 50, 100, 200, MOST_LISTED, listing.top or MOST_LISTED}),
    )
    bound(
        st.toggle,
        "Count every result",
        "count_all",
        listing.count_all,
        lambda on: state.list_by(count_all=on),
        help="If not, the search skips what cannot be among the best, and may prove the ranking sooner.",
    )
