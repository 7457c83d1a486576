"""The help, and what the user is told when a command fails."""

from importlib.metadata import version

import pytest

from explorer import exports
from explorer.algorithms import ALGORITHMS
from explorer.commands import options
from explorer.readers import ItemOptions, ReadOptions, describe_options
from explorer.settings import Settings
from miners import Run, SchedulerError

YEAST = "mine bicliques yeast_interactions"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("mine bicliques missing.tsv", "missing.tsv: It cannot be opened"),
        ("mine bicliques yeast", "no file or sample"),
        ("mine bicliques small.csv --ms 0", "--ms must be a whole number"),
        ("mine bicliques small.csv --ms many", "--ms"),
        ("mine bicliques small.csv --top 0", "--top"),
        ("mine bicliques small.csv --time-limit nan", "--time-limit must be more than 0"),
        ("mine bicliques small.csv --overlap 0.3", "needs --distinct"),
        ("mine bicliques small.csv --distinct --overlap 2", "between 0 and 1"),
        ("mine bicliques small.csv --format json", "jsonl"),
        ("mine bicliques small.csv --count --chance 5", "not both"),
        ("mine bicliques small.csv --enrichment", "--gene-sets"),
        ("mine bicliques small.csv --ms 2 --result 2", "no result 2"),
        ("mine bicliques small.csv --ms 9 --out a.svg", "no result 1"),
        ("mine bicliques small.csv --top 3 --out a.svg", "--result"),
        ("mine bicliques small.csv --out small.csv", "one of the inputs"),
        ("mine bicliques small.csv --out nowhere/a.csv", "nowhere/a.csv cannot be written"),
        ("mine bicliques small.csv --out .", "cannot be written"),
        ("mine bicliques small.csv --as poem", "--as must be one of"),
        (f"{YEAST} --containing HXT111", 'Did you mean "HXT11"'),
        ("mine layered small.csv", "--layer-column"),
        ("mine iss small.csv", "--items FILE"),
        ("mine iss small.csv --items small.csv --attribute-items", "not both"),
        ("mine bicliques small.csv --top 2 --result 3", "not among the --top 2"),
        ("mine clustered small.csv --threshold often", "midpoint or gap or a number"),
        ("mine cliques small.csv", "bicliques"),
        ("info small.csv --format xml", "text or json"),
        ("open missing.tsv", "missing.tsv"),
        ("small.csv", "open small.csv"),
        ("mine small.csv", "Name an algorithm"),
        ("mine bicliques small.csv --out figure.eps", "cannot be written as 'eps'"),
        ("open --items small.csv", "open GRAPH"),
        ("open --one-sided", "open GRAPH"),
        ("mine bicliques small.csv --out kept.biclique", "cannot be written as 'biclique'"),
        pytest.param(f"{'x' * 300}.csv", "No such command", id="a long word for a command"),
        pytest.param(f"mine bicliques {'x' * 300}.csv", "It cannot be opened", id="a long name for a file"),
    ],
)
def test_bad_input_names_its_cause(run, line, cause):
    done = run(line)
    assert (done.status, done.out) == (2, "")
    assert cause in done.err


def test_a_fault_of_ours_is_no_traceback(run, monkeypatch):
    monkeypatch.setattr(Settings, "search", lambda *_: {}["key"])
    done = run("mine bicliques small.csv")
    assert (done.status, "KeyError" in done.err, "Traceback" in done.err) == (1, True, False)


def test_a_cluster_that_cannot_be_used_is_bad_input(run, monkeypatch):
    def refuse(_):
        raise SchedulerError("No scheduler answers.")

    monkeypatch.setattr(Run, "_executor", refuse)
    done = run("mine bicliques small.csv --scheduler unused")
    assert (done.status, done.out, done.err.splitlines()[-1]) == (2, "", "Error: No scheduler answers.")


def test_a_file_cannot_steer_the_terminal(run):
    assert "\ufffd[2Jmissing.csv" in run("info", "\x1b[2Jmissing.csv").err


@pytest.mark.parametrize("algorithm", ALGORITHMS.values(), ids=ALGORITHMS)
def test_help_has_every_declared_option(run, algorithm):
    done = run(f"mine {algorithm.key} --help")
    declared = [*algorithm.parameters, *describe_options(ReadOptions)]
    declared += describe_options(ItemOptions) if algorithm.needs == "items" else []
    assert done.status == 0
    assert {each.flag for each in declared} <= set(done.out.split())


def test_version(run):
    assert run("--version")[:2] == (0, version("biclique-explorer") + "\n")


def test_help_lists_every_format():
    assert set(exports.FORMATS) <= set(options.FORMATS)


@pytest.mark.parametrize("line", ["--debug info small.csv", "info small.csv --debug", "info small.csv"])
def test_our_own_value_error_is_not_blamed_on_the_file_and_debug_shows_where_it_is(run, monkeypatch, line):
    monkeypatch.setattr("explorer.commands.inputs.load", lambda _: int("bug"))
    done = run(line)
    assert done.status == 1 and "Biclique Explorer failed (ValueError" in done.err
    assert ("Traceback" in done.err) == ("--debug" in line)
