"""What is kept over a reload."""

from explorer.page.session.snapshot import _open_data
from explorer.page.session.state import State


def test_a_question_without_communities_does_not_change_the_kept_grouping():
    state = State(None, None)
    state.go(algorithm="iss")
    assert state.listing.group_by != "community"
    assert _open_data(state, state.data_key, state.workspace).exploration.view.by_community
