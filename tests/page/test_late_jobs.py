"""A job ends in the middle of a drawing, whose first parts saw it running."""

import threading

import pytest

from explorer.page import result_table, tabs
from explorer.page.session import workspace
from explorer.page.session.keeper import Keeper
from explorer.page.session.snapshot import running_jobs
from explorer.page.tabs import chance
from tests.page.driver import PATIENCE
from tests.page.test_app import Page


@pytest.fixture
def held_until_the_tabs(monkeypatch):
    """Makes a function wait until a drawing has come to the tabs, which wait for all jobs in turn."""
    released, show = threading.Event(), tabs.show

    def hold(owner, name):
        work = getattr(owner, name)

        def late(context):
            jobs = [*context.state.jobs.running(), *context.state.workspace.jobs.running()]
            if jobs:
                released.set()
            for job in jobs:
                job.wait(PATIENCE)
            show(context)

        monkeypatch.setattr(owner, name, lambda *given: released.wait(PATIENCE) and work(*given))
        monkeypatch.setattr(tabs, "show", late)

    return hold


def test_the_picture_gets_its_layout(held_until_the_tabs):
    page = Page(sample="example_bicliques")
    held_until_the_tabs(workspace, "_thresholded_layout")
    page.state.go(view="whole")
    page.app.run()
    assert not page.app.button("save-network-menu-svg").disabled


def test_the_table_and_the_kept_work_get_the_chance_tests_result(held_until_the_tabs, monkeypatch):
    page = Page(sample="example_bicliques", tab="chance")
    kept, columns, cells = [], [], result_table._cells
    monkeypatch.setattr(Keeper, "keep", lambda _, state: kept.append(running_jobs(state)))
    monkeypatch.setattr(result_table, "_cells", lambda context: columns.append(cells(context)) or columns[-1])
    held_until_the_tabs(chance.ChanceTest, "wait")
    page.app.button("chance.run").click().run()
    assert "randomised networks" in page.said("note")
    assert (columns[-1][-1].title, kept[-1]) == ("p", [])
