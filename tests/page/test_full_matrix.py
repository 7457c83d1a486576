"""A matrix in which every cell is a link, such as one of correlations."""

import numpy as np

from explorer.dataset import Inputs, load
from explorer.figures import lay_out
from explorer.page.session.state import State
from explorer.readers import ReadOptions
from tests.small_datasets import table


def opened(**options):
    names = [f"m{number}" for number in range(30)]
    cells = np.corrcoef(np.random.default_rng(0).normal(size=(30, 12))).round(4).tolist()
    matrix = table("r.csv", ["", *names], [(name, *row) for name, row in zip(names, cells, strict=True)])
    state = State()
    state.open_data(load(Inputs((matrix,), ReadOptions(**options))))
    return state


def test_it_starts_on_its_strongest_tenth_and_keeps_the_rest():
    state = opened()
    assert state.workspace.dataset.graph.edge_count == 435
    assert 35 <= state.dataset.graph.edge_count <= 52


def test_a_threshold_chosen_on_reading_is_left_alone():
    assert opened(min_abs_score=0.1).settings.score_threshold is None


def test_the_map_is_laid_out_by_the_links_that_are_left():
    state = opened()
    job = state.workspace.layout(None, [])
    job.wait(60)
    assert job.result.key == lay_out(state.dataset.graph).key
