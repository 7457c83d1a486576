"""The network picture beside the table: what it shows, in which colours, and whether it is presented."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from pkgutil import resolve_name

import streamlit as st

from explorer import figures
from explorer.figures import colouring
from explorer.figures.highlights import result_label
from explorer.page.network_view import Slide, network_view
from explorer.page.session.context import RenderContext
from explorer.phrases import size_of
from miners import Pattern

KEY = "network"
_SLIDE_WIDTH, _SLIDE_HEIGHT = 900, 510  # the browser enlarges this to fill the window


@dataclass
class PictureOptions:
    colour_by: str | None = None
    presenting: bool = False


def options() -> PictureOptions:
    return st.session_state.setdefault("picture", PictureOptions())


def colour_by(context: RenderContext) -> str | None:
    """The user's choice, if the present data has such a column."""
    chosen = options().colour_by
    return chosen if chosen and chosen in colouring.choices(context.state.dataset) else None


def communities(context: RenderContext, most: int) -> tuple[list[Pattern], list[str]]:
    """For the first rows of the table: the community of each, or else its result; and the rows' labels."""
    heads = context.found.best[:most]
    shown = [community or head for community, head in zip(context.found.communities, heads, strict=False)]
    return shown, [
        result_label(context.state.dataset, [head], [context.state.workspace.label(head)], 0)
        for head in heads
    ]


def scene_of(context: RenderContext) -> figures.Scene:
    scene, choice = _plain_scene(context), colour_by(context)
    if choice is None or not (scene.marks or scene.map_key):
        return scene
    row, _ = context.state.selection.position(context.found) or (0, 0)
    selected = 0 if context.state.view == "families" else row
    listed = communities(context, max(len(figures.FAMILY_COLOURS), selected + 1))
    return colouring.coloured(scene, colouring.colouring(scene.dataset, choice, *listed, selected))


def show(context: RenderContext, scene: figures.Scene) -> None:
    network_view(
        scene,
        key=KEY,
        height="var(--stage-height)",
        on_click=context.for_this_run(partial(_mine_from, context)),
        slide=_slide(context) if options().presenting else None,
        own_buttons=False,
    )


def _mine_from(context: RenderContext, vertex: int) -> None:
    """Search for results with this vertex, unless presenting hides the search box that undoes it."""
    if not options().presenting:
        context.state.require([vertex])


def _slide(context: RenderContext) -> Slide:
    state, pattern, rows = context.state, context.pattern, len(context.found.best)
    row, _ = state.selection.position(context.found) or (-1, 0)
    title, about = state.settings.algorithm.question, []
    if pattern and state.view != "families":
        title = result_label(state.dataset, [pattern], [state.workspace.label(pattern)], 0)
        about = [size_of(pattern), f"Result {row + 1} of {rows:,}" if row >= 0 else ""]
    position = " · ".join(filter(None, [*about, "" if context.complete else "partial"]))

    @context.for_this_run
    def go_to(row: int) -> None:
        if wanted := context.found.at(row):
            state.pick(wanted)

    return Slide(title, position, row, rows, go_to, lambda: setattr(options(), "presenting", False))


def _plain_scene(context: RenderContext) -> figures.Scene:
    state, pattern = context.state, context.pattern
    dataset, layer = state.dataset, state.layer
    misses, searched = context.drawn_near_misses, state.settings.containing
    layout = None
    if state.view != "close-up":
        job = state.workspace.layout(pattern, context.found.best)
        if (layout := job.result) is None:
            return figures.blank_scene(dataset, job.problem or "Laying out the network…")
    if layout and state.view == "families" and context.found.best:
        labels = [state.workspace.label(best) for best in context.found.best[: len(figures.FAMILY_COLOURS)]]
        return figures.overview(dataset, layout, context.found.best, labels, layer=layer)
    chart = state.settings.algorithm.chart
    if chart and chart.scene and (own := resolve_name(chart.scene)(context, layout)):
        return own
    if layout:
        return figures.whole_network(dataset, layout, pattern, misses, layer=layer, searched=searched)
    if pattern:
        size = {"width": _SLIDE_WIDTH, "height": _SLIDE_HEIGHT} if options().presenting else {}
        return figures.close_up(dataset, pattern, misses, layer=layer, searched=searched, **size)
    return figures.blank_scene(
        dataset, "No result to draw." if context.settled else "The best result will be drawn here."
    )
