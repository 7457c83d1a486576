"""How the chosen algorithm works, in a few pictures of its small example."""

from __future__ import annotations

from functools import partial

import streamlit as st

from explorer import figures
from explorer.page.network_view import network_view
from explorer.page.session import guides
from explorer.page.session.state import State
from explorer.page.session.workspace import sample_dataset
from explorer.page.widgets.text import guarded, say
from explorer.page.widgets.waiting import awaited
from miners import ISS, Biclique, Trace

_HEIGHT = 330  # so that the dialog fits a laptop


def show(state: State) -> None:
    if state.explaining and not state.draft:
        title, close = f"How it works: {state.settings.algorithm.name}", partial(_close, state)
        st.dialog(title, width="large", on_dismiss=close)(_dialog)(state)


def _close(state: State) -> None:
    state.explaining = False


def _dialog(state: State) -> None:
    algorithm = state.settings.algorithm
    say(algorithm.help)
    if lesson := guides.lesson(algorithm.key):
        with guarded():
            _panels(state, lesson)
        with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
            if st.button("Explore this example", key="lesson.explore", type="primary"):
                _close(state)
                state.go(sample=lesson.sample.key)
                state.tell(0)
                st.rerun()
            say(f"The method: {algorithm.citation}\nThe pictures: {lesson.sample.credit}.", "quiet")


def _panels(state: State, lesson: guides.Lesson) -> None:
    # In the background, as a first use must wait for kernels to be compiled.
    job = state.workspace.jobs.start(("lesson", lesson.sample.key), lambda _: _scenes(lesson), patience=1)
    if (drawn := awaited(job, "Drawing the example")) is None:
        return
    if sample_dataset(lesson.sample).items:
        say(_carried(lesson), "quiet")
    for number, column in enumerate(st.columns(len(drawn))):
        with column:
            say(f"{number + 1}. {lesson.panels[number].title}", "title")
            network_view(drawn[number], key=f"lesson.{number}", height=f"{_HEIGHT}px")
            say(lesson.panels[number].text)


def _carried(lesson: guides.Lesson) -> str:
    """Each member's items as text, since the pictures have no room for them."""
    dataset = sample_dataset(lesson.sample)
    itemsets = lesson.settings.itemsets(dataset)
    return "  ·  ".join(
        f"{name}: {', '.join(str(itemsets.names[item]) for item in itemsets.of(dataset.vertex(name)))}"
        for name in lesson.panels[-1].members
    )


def _scenes(lesson: guides.Lesson) -> list[figures.Scene]:
    dataset = sample_dataset(lesson.sample)

    def scene(panel: guides.Panel) -> figures.Scene:
        if panel.step:
            return figures.step_scene(dataset, best_trace(lesson), panel.step, height=_HEIGHT)
        members, rows, columns = (
            tuple(map(dataset.vertex, names)) for names in (panel.members, panel.rows, panel.columns)
        )
        if members:
            links = int(dataset.graph.matrix(members, members).sum()) // 2
            return figures.close_up(
                dataset, ISS(tuple(panel.members), (), links, members, ()), height=_HEIGHT
            )
        block = Biclique(tuple(panel.rows), tuple(panel.columns), (), rows, columns, (), (0, 0))
        layer = dataset.graph.layer_names.index(panel.layer) if panel.layer else None
        return figures.close_up(dataset, block, layer=layer, height=_HEIGHT)

    return [scene(panel) for panel in lesson.panels]


def best_trace(lesson: guides.Lesson) -> Trace:
    trace: Trace = lesson.settings.search(sample_dataset(lesson.sample)).best(1)[0].trace
    return trace
