"""A saved exploration in place of a network's file."""

from explorer.commands import inputs
from tests.saved.corpus import FIXTURES

MISREAD = str(FIXTURES / "version_1_tables" / "total.biclique")


def test_it_is_used_as_it_was_saved_and_can_be_read_again(run):
    saved, again = run("info", MISREAD), run("info --read-again", MISREAD)
    assert "Edges:     8" in saved.out
    assert "6 vertices and 7 edges, not 8 and 8. To read them again, add --read-again." in saved.err
    assert "Edges:     7" in again.out
    assert "--read-again" not in again.err


def test_nothing_is_said_where_todays_readers_agree(run):
    assert "saved" not in run("info", str(FIXTURES / "version_2.biclique")).err


def test_only_info_takes_the_time_to_compare_a_large_file(run, monkeypatch):
    monkeypatch.setattr(inputs, "_QUICKLY_READ", 10)
    assert "`info` says whether" in run("mine bicliques --count", MISREAD).err
    assert "--read-again" in run("info", MISREAD).err
