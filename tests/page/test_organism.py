from dataclasses import replace

from explorer.page.organism import revise
from explorer.page.session.state import State
from tests.genes.helpers import loaded

SCORED = "a\tb\tscore\nYAL001C\tYBR123C\t0.9\nYAL001C\tYDR362C\t0.2\nYDR362C\tYGR047C\t0.8\n"


def test_changing_the_organism_keeps_the_links_that_the_score_slider_hides():
    state = State(loaded(SCORED, organism="auto"))
    state.ask(replace(state.settings, score_threshold=0.5))
    revise(state, organism="none")
    assert (state.dataset.network.names[0], state.dataset.graph.edge_count) == ("YAL001C", 2)
    assert state.workspace.dataset.graph.edge_count == 3
