"""Renamed parts of the exports still answer to their released names."""

from dataclasses import replace

from explorer.exports import Piece
from explorer.settings import Settings


def test_in_time_is_another_name_for_with_details():
    settings = Settings.of("bicliques")
    plain = Piece(settings, [], True)
    without = [
        Piece(settings, [], True, "", False),
        Piece(settings, [], True, in_time=False),
        replace(plain, in_time=False),
        replace(plain, with_details=False),
    ]
    assert (plain.in_time, plain.with_details) == (True, True)
    assert [(each.in_time, each.with_details) for each in without] == [(False, False)] * 4
    assert replace(without[0], in_time=True).with_details
