"""Files and samples as the commands take them, and what `info`, `samples` and `open` do with them."""

import shutil
from pathlib import Path

import networkx as nx

from explorer import serve
from explorer.dataset import Inputs
from explorer.readers import ReadOptions, Source
from explorer.samples import catalogue

SAVED = Path(__file__).parents[1] / "fixtures" / "version_1.biclique"


def test_several_files_are_layers(run):
    shutil.copy("small.csv", "again.csv")
    (cube,) = run("mine layered small.csv again.csv --format jsonl").lines
    assert (sorted(cube["layers"]), cube["edges"]) == (["again", "small"], 6)


def test_info(run):
    (facts,) = run("info small.csv --format json").lines
    assert [facts[key] for key in ("vertices", "edges", "layers", "two_sided")] == [5, 6, 1, True]
    assert run("info small.csv --format json --one-sided").lines[0]["two_sided"] is False
    assert run("info --format json", SAVED).lines[0]["layers"] == 2
    assert run("info --format json --min-score 0", SAVED).lines[0]["edges"] == 15
    assert "3 rows and 2 columns" in run("info small.csv").out
    assert "example_iss_items.tsv" in run("info example_iss.tsv --items example_iss_items.tsv").out


def test_samples_lists_commands_that_work(run):
    lines = [line.strip() for line in run("samples").out.splitlines() if "biclique-explorer mine" in line]
    assert len(lines) == len(catalogue())
    for line in lines[-3:]:
        assert run(line.removeprefix("biclique-explorer")).rows


def test_open_hands_over_to_the_page(run, monkeypatch):
    calls = []
    monkeypatch.setattr(serve, "serve", lambda inputs, **page: calls.append((inputs, page)) or 0)
    assert run("").status == run("open small.csv --one-sided --port 9000 --no-browser").status == 0
    inputs = Inputs((Source.from_path("small.csv"),), ReadOptions(two_sided=False), organism="auto")
    (nothing, usual), (dataset, asked) = calls
    assert (nothing, dataset.inputs) == (None, inputs)
    assert usual == {"host": "127.0.0.1", "port": None, "browser": True, "scheduler": None}
    assert asked == usual | {"port": 9000, "browser": False}
    assert run("open", SAVED).status == 0
    assert len(calls[-1][0].pins) == 4


def test_a_pattern_that_the_shell_left_is_expanded(run):
    for name in ("day2.csv", "day1.csv"):
        shutil.copy("small.csv", name)
    assert run("info day*.csv --format json").lines[0]["layer_names"] == ["day1", "day2"]
    assert "one of the inputs" in run("mine layered day*.csv --out day1.csv").err
    assert "night*.csv" in run("info night*.csv").err


def test_items_can_be_the_networks_own_attributes(run):
    graph = nx.path_graph("abcd")
    nx.set_node_attributes(graph, {"a": "nucleus", "b": "nucleus", "c": "nucleus", "d": "membrane"}, "place")
    nx.write_graphml(graph, "cell.graphml")
    (row,) = run("mine iss cell.graphml --attribute-items --theta-i 1").rows
    assert (row["vertices"], "nucleus" in row["items"]) == ("a|b|c", True)
