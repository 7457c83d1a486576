"""`explorer.read`, and what it gives."""

import doctest
import inspect
import json
import os
import signal
import threading
import urllib.request

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import explorer
from explorer import cli
from explorer.algorithms import ALGORITHMS
from explorer.exports import FORMATS, open_exploration
from explorer.notebook.network import LoadedNetwork
from explorer.readers import Source
from miners import InputError, Run
from tests.small_datasets import block, random_edges

CELLS = np.array([[1, 1, 1, 0], [1, 1, 1, 0], [0, 0, 1, 1]])
EDGES = pd.DataFrame([*block("ab", "xyz"), ("c", "z"), ("c", "w")], columns=["drug", "target"])


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """A network of three blocks, with layers, items and gene sets, so that every miner has results."""
    folder, chance = tmp_path_factory.mktemp("files"), np.random.default_rng(0)
    groups = [[f"v{number}" for number in range(first, first + 16)] for first in (0, 20, 40)]
    edges = [
        (*edge, layer) for each in groups for edge in block(each[:9], each[9:]) for layer in ("L0", "L1")
    ]
    edges += random_edges(0, 150, 0.02, layers=2)
    items = [(f"v{number}", f"i{item}") for number in range(150) for item in chance.integers(6, size=6)]
    pd.DataFrame(edges, columns=["source", "target", "layer"]).to_csv(folder / "network.csv", index=False)
    pd.DataFrame(items, columns=["gene", "item"]).to_csv(folder / "items.csv", index=False)
    sets = [*groups, [f"v{number}" for number in range(150)]]
    (folder / "sets.gmt").write_text("".join("\t".join([f"of {s[-1]}", "about", *s]) + "\n" for s in sets))
    return [str(folder / name) for name in ("network.csv", "items.csv", "sets.gmt")]


@pytest.mark.parametrize("key", ALGORITHMS)
@pytest.mark.parametrize("options", [{"top": 15}, {"top": 5, "distinct": True}])
def test_a_method_gives_what_the_command_line_does(key, options, files, capsys):
    network, items, sets = files
    words = [f"--{name}{'' if value is True else f'={value}'}" for name, value in options.items()]
    words += ["--gene-sets", sets, "--format", "jsonl", *(["--items", items] if key == "iss" else [])]
    assert cli.run(["mine", key, network, *words]) == 0
    lines = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    frame = getattr(explorer.read(network, items=items, gene_sets=sets), key)(**options).to_frame()
    assert frame.to_dict("records") == lines
    assert len(lines) > 2 and any(line["label"] for line in lines)
    assert list(frame.columns) == list(lines[0])


@pytest.mark.parametrize("algorithm", ALGORITHMS.values(), ids=ALGORITHMS)
def test_a_method_has_a_real_signature_and_an_example_that_runs(algorithm):
    method = getattr(LoadedNetwork, algorithm.key)
    parameters = inspect.signature(method).parameters
    assert all(parameters[each.key].default == each.default for each in algorithm.parameters)
    assert all(f"\n{name}\n" in method.__doc__ for name in list(parameters)[1:])
    example = doctest.DocTestParser().get_doctest(method.__doc__, {}, algorithm.key, None, 0)
    assert doctest.DocTestRunner().run(example) == (0, 2)


@pytest.mark.parametrize(
    ("data", "sides"),
    [
        (EDGES, ["ab", "xyz"]),
        (EDGES.iloc[[7, 0, 1, 2, 3, 4, 5]], ["ab", "xyz"]),
        (EDGES.to_numpy(), ["ab", "xyz"]),
        (pd.DataFrame(CELLS, list("abc"), list("xyzw")), ["ab", "xyz"]),
        (CELLS, ["01", "012"]),
        (sparse.csc_array(CELLS * 0.5), ["01", "012"]),
        (sparse.coo_matrix(nx.to_numpy_array(nx.complete_bipartite_graph(2, 3))), ["01", "234"]),
        (nx.complete_bipartite_graph(2, 3), ["01", "234"]),
        (nx.Graph(block("ab", "xyz")), ["ab", "xyz"]),
    ],
)
def test_data_in_memory(data, sides):
    (best,) = explorer.read(data).bicliques(ms=2)
    assert sorted("".join(sorted(side)) for side in (best.rows, best.columns)) == sides


def test_items_gene_sets_and_reading_options():
    graph = nx.Graph([(0, 1, {"weight": np.float64(0.9)}), (1, 2, {"weight": 0.8}), (2, 3, {"weight": 0.1})])
    items = {node: {"heat", "salt"} for node in graph}
    network = explorer.read(graph, items=items, gene_sets={"all": [0, 1, 2]}, min_score=0.5)
    frame = network.iss(theta_i=2, containing=[0]).to_frame()
    assert [(each.vertices, sorted(each.items)) for each in frame.itertuples()] == [
        (list("012"), ["heat", "salt"])
    ]
    assert network.dataset.gene_sets[0].members == tuple("012")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: explorer.read(3), "not a int"),
        (lambda: explorer.read(np.ones(3)), "two dimensions"),
        (lambda: explorer.read(nx.Graph([(1, "1")])), "same name"),
        (lambda: explorer.read(EDGES, colour="red"), "no option 'colour'"),
        (lambda: explorer.read(EDGES, items={"a": "heat"}), "list or a set"),
        (lambda: explorer.read(EDGES).bicliques(ms=0), "whole number of 1 or more"),
        (lambda: explorer.read(EDGES).iss(), "needs items"),
        (lambda: explorer.read(EDGES).bicliques().save("results.doc"), "must end in"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_results_save_as_every_export_and_draw_themselves_with_names_as_text(tmp_path):
    network = explorer.read(pd.DataFrame(block(["<b>a", "=b"], "xy"), columns=["<i>drug", "target"]))
    results = network.bicliques(ms=2)
    for ending in [*FORMATS, "html", "svg", "png"]:
        assert results.save(tmp_path / f"results.{ending}").stat().st_size
    saved = open_exploration(Source.from_path(results.save(tmp_path / "work.biclique")))
    assert (saved.settings, saved.view.selected) == (results.settings, results[0])
    assert explorer.read(tmp_path / "work.biclique").bicliques(ms=2)[0] == results[0]
    drawn = results._repr_html_()
    assert "&lt;b&gt;a" in drawn and "data:image/svg+xml" in drawn and "http" not in drawn
    assert "&lt;i&gt;drug" in network._repr_html_()


@pytest.mark.skipif(os.name == "nt", reason="It sends itself a signal.")
def test_an_interrupt_keeps_what_was_found_as_partial(monkeypatch):
    watch = Run.watch

    def interrupted(run, **options):
        for status in watch(run, **options):
            if status.count:
                signal.pthread_kill(threading.get_ident(), signal.SIGINT)
            yield status

    monkeypatch.setattr(Run, "watch", interrupted)
    results = explorer.read(pd.DataFrame(random_edges(0, 150, 0.7))).bicliques(top=3, time_limit=60)
    assert results._status.phase == "cancelled" and repr(results) == "<3 bicliques, partial>"
    assert set(results.to_frame().status) == {"partial"}


def test_explore_serves_the_page_until_it_is_stopped():
    with explorer.read(EDGES).closed(min_r=2, min_c=3).explore(browser=False) as page:
        assert urllib.request.urlopen(page.url, timeout=60).status == 200
    with pytest.raises(OSError):
        urllib.request.urlopen(page.url, timeout=60)
