"""The whole network as a matrix, all results by their sizes, and which of the best overlap."""

from __future__ import annotations

import streamlit as st

from explorer import figures
from explorer.page import picture, wording
from explorer.page.session.context import RenderContext
from explorer.page.widgets.displays import chart
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import awaited


def show(context: RenderContext) -> None:
    state, best = context.state, context.found.best
    if not best:
        say("There are no results to survey at present.", "quiet")
        return
    say("The whole network as a matrix", "title")
    say("Each framed block is the community or the result of a row. Click one to pick that row.", "quiet")
    pick = context.for_this_run(state.pick)
    blocks, labels = picture.communities(context, len(best))
    position = state.selection.position(context.found)
    figure = figures.block_matrix(state.dataset, blocks, labels, blocks[position[0]] if position else None)
    chart(figure, "blocks", lambda index: pick(best[int(index)]))
    left, right = st.columns(2)
    with left:
        say("All results by size", "title")
        job = state.jobs.start("sizes", state.side_run().tally)
        if counted := awaited(job, "Counting the results of each size"):
            say("Click a point to see the best result of that size.", "quiet")
            if not counted.status.complete:
                say(wording.cut_short(counted.status), "warning")
            figure = figures.size_chart(state.dataset, counted.sizes, context.pattern)
            chart(figure, "sizes", lambda index: pick(counted.sizes[int(index)].best))
    with right:
        say("Which of the best overlap", "title")
        say("Click a dot to see that result.", "quiet")
        figure = figures.overlap_chart(state.dataset, best, [state.workspace.label(each) for each in best])
        chart(figure, "overlaps", lambda index: pick(best[int(index)]))
