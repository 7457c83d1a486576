"""The command that an export names gives its results again."""

import hashlib
import json
from pathlib import Path

import pytest

from explorer import exports
from explorer.dataset import Inputs, load
from explorer.readers import Source
from explorer.settings import Settings
from tests.small_datasets import block, dataset_of, sample_dataset, table


def test_a_partial_export_names_a_command_that_ends(run):
    facts = run("mine bicliques endless.csv --top 2 --time-limit 0.5 --format cx2").lines[0][3]
    assert facts["networkAttributes"][0]["command"].endswith("endless.csv --ms 3 --top 2 --time-limit 0.5")


def reproduces(run, dataset, settings, top=None):
    line = exports.command(dataset, settings, top)
    results = settings.search(dataset).best(top or 1000)
    expected = exports.to_bytes(exports.Export.of_results(dataset, settings, results, True), "jsonl")
    done = run(line.removeprefix("biclique-explorer"), "--format", "jsonl")
    assert len(done.lines) == len(results) > 0
    assert all(
        a.items() <= json.loads(b).items() for a, b in zip(done.lines, expected.splitlines(), strict=True)
    )
    return line


def test_the_command_reproduces_a_sample_with_its_settings(run):
    dataset = sample_dataset("yeast_interactions")
    columns = dataset.items.columns[:40]
    settings = Settings.of("iss", {"item_threshold": 0.8, "item_direction": "down", "conditions": columns})
    assert "mine iss yeast_interactions --theta-i 3" in reproduces(run, dataset, settings, top=5)


def test_the_command_reproduces_files_of_awkward_names(run):
    dataset = dataset_of(
        [*block(["-a", "it's $x"], ["-a", "c"]), ("d", "-a")], two_sided=True, items={"c": "x"}
    )
    source = Source("-my network; $1.csv", dataset.inputs.network[0].data)
    Path(source.name).write_bytes(source.data)
    dataset = load(
        Inputs((source,), dataset.inputs.options, dataset.inputs.items, dataset.inputs.item_options)
    )
    for vertex in range(dataset.graph.vertex_count):
        reproduces(run, dataset, Settings.of("bicliques", {"ms": 1}, (vertex,)))


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("my network.csv", '"my network.csv"'),
        ("Zoë's.csv", '"Zoë\'s.csv"'),
        ("@a,b.csv", '"@a,b.csv"'),
        ("$HOME.csv", "'$HOME.csv'"),
        ("a`b`!.csv", "'a`b`!.csv'"),
    ],
)
def test_names_are_quoted_as_windows_understands_too_where_that_is_safe(name, shown):
    dataset = load(Inputs((table(name, ["source", "target"], block("ab", "xy")),)))
    assert (
        exports.command(dataset, Settings.of("bicliques"))
        == f"biclique-explorer mine bicliques {shown} --ms 3"
    )


@pytest.mark.parametrize(
    ("method", "named"),
    [("slices", "slices (the same results as CubeMiner-MBC):"), ("cubeminer", "CubeMiner-MBC:")],
)
def test_an_export_names_the_method_that_ran(run, method, named):
    facts = run(f"mine layered example_layered --method {method} --format cx2").lines[0][3]
    assert facts["networkAttributes"][0]["method"].startswith(named)


def test_an_exports_checksum_is_that_of_the_file(run):
    facts = run("mine bicliques small.csv --ms 2 --format cx2").lines[0][3]
    digest = hashlib.sha256(Path("small.csv").read_bytes()).hexdigest()
    assert facts["networkAttributes"][0]["checksum"] == f"{digest}  small.csv"
