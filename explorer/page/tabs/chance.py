"""Whether randomised data would give a result as large."""

from __future__ import annotations

import streamlit as st

from explorer import figures
from explorer.analysis import Chance, ChanceTest
from explorer.analysis.null_models import NULL_MODELS
from explorer.exports import chance_table
from explorer.page.session.context import RenderContext
from explorer.page.session.jobs import Job
from explorer.page.session.state import State
from explorer.page.widgets.displays import chart
from explorer.page.widgets.files import download_table
from explorer.page.widgets.text import say
from explorer.page.widgets.waiting import awaited

_JOB = "chance"
_ABOUT_ROWS = "The table now gives each row's p, against the best result of each randomised network."
_ABOUT_COMMUNITIES = (
    " This tests size alone, and hubs make large results by chance, so a real but smaller group gets p = 1. "
    "The rows' communities are judged by their evidence, which allows for hubs: "
    "to test that, choose “Which groups are densely linked?” and run this again."
)


def show(context: RenderContext) -> None:
    state = context.state
    job = state.jobs.get(_JOB)
    say("Mine randomised copies of the data with these settings: how often is a result as large?")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        runs = st.selectbox("Randomised networks", (19, 99, 999), index=1, width=180)
        seed = st.number_input("Seed", min_value=0, step=1, width=140)
        models = state.settings.algorithm.null_models[::-1]
        model = models[0]
        if len(models) > 1:
            model = st.selectbox(
                "How to randomise", models, format_func=lambda key: NULL_MODELS[key].title, width=260
            )
        if job and job.running:
            st.button("Stop the test", key="chance.stop", on_click=job.cancel)
        elif st.button("Run the test", key="chance.run", type="primary"):
            _start(state, runs, seed, model)
            st.rerun()
    if job and (chance := awaited(job, "Mining randomised networks")):
        if not chance.sizes:
            say("The test was stopped before any randomised network was done.", "note")
            return
        answer, *qualifications = chance.sentences
        say(answer, "note")
        say(_ABOUT_ROWS + (_ABOUT_COMMUNITIES if _rows_have_communities(context) else ""))
        say(" ".join(qualifications), "quiet")
        chart(figures.chance_chart(chance), "chance")
        download_table("These sizes (CSV)", chance_table(chance, context.found.best), "chance")


def _rows_have_communities(context: RenderContext) -> bool:
    return any(family.community for family in context.found.families)


def outcome(state: State) -> Chance | None:
    """The answer of the chance test on the present settings, if one was run."""
    job = state.jobs.get(_JOB)
    return job.result if job and job.result and job.result.sizes else None


def _start(state: State, runs: int, seed: int, model: str) -> None:
    test = ChanceTest(
        state.dataset, state.settings, runs=runs, seed=seed, scheduler=state.scheduler, null_model=model
    )

    def follow(job: Job[Chance]) -> Chance:
        with test:
            while test.running and not job.cancelled.wait(0.05):
                job.progress = test.progress
        return test.wait()

    state.jobs.drop(_JOB)
    state.jobs.start(_JOB, follow)
