import re

from explorer import readers
from explorer.dataset import load
from explorer.readers.tables import footer
from explorer.saved import open_exploration, save_exploration
from explorer.saved.rereading import may_differ, read_again
from tests.saved.content import content_hash
from tests.saved.corpus import corpus
from tests.saved.files import opened


def test_the_corpus_opens_with_its_recorded_hashes_and_keeps_them_in_format_3():
    assert len(corpus()) == 890
    for number, (file, recorded) in enumerate(corpus().items()):
        exploration = open_exploration(file)
        assert content_hash(exploration) == recorded, file.name
        if number % 5 == 0:
            assert content_hash(opened(save_exploration(exploration))) == recorded, file.name


def test_it_still_does_when_a_rule_of_todays_readers_changes(monkeypatch):
    cases = {file: recorded for file, recorded in corpus().items() if file.name.startswith("2/cases")}
    (drugs,) = (open_exploration(file).dataset for file in cases if file.name == "2/cases/drugs.tsv.biclique")
    assert not read_again(drugs).difference
    last_row = drugs.inputs.network[0].data.decode().splitlines()[-1].replace("\t", " ")
    monkeypatch.setattr(footer, "_NOTE", re.compile(re.escape(last_row)))
    assert load(drugs.inputs).graph.edge_count == drugs.graph.edge_count - 1
    assert "another network" in read_again(drugs).difference
    assert [file.name for file, held in cases.items() if content_hash(open_exploration(file)) != held] == []


def test_opening_calls_no_reader(monkeypatch):
    for name in readers.__all__:
        if name.startswith("read_"):
            monkeypatch.setattr(readers, name, None)
    for file, recorded in list(corpus().items())[::40]:
        again = opened(save_exploration(open_exploration(file)))
        assert content_hash(again) == recorded
        assert may_differ(again.dataset)  # Saving it anew does not make it today's reading.
