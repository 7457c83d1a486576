"""Which results `mine` gives, and what it says of how the run ended."""

import _thread
import json
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest

from explorer.commands import mining
from tests.small_datasets import random_edges, table

YEAST = "mine bicliques yeast_interactions"


@pytest.mark.parametrize(
    ("line", "count"),
    [
        ("bicliques yeast_interactions --ms 3", 740),
        ("closed yeast_interactions --min-r 2 --min-c 6", 378),
        ("iss yeast_interactions --item-threshold 1 --theta-i 5", 1015),
        ("layered example_layered.tsv --min-h 1 --min-r 1 --min-c 1", 12),
        ("layered example_layered.tsv --min-h 1 --min-r 1 --min-c 1 --method cubeminer --workers 1", 12),
        ("bicliques example_bicliques.tsv --ms 1 --top 2", 2),
        ("bicliques example_bicliques.tsv --ms 1 --result 3", 1),
        ("bicliques example_bicliques.tsv --ms 9", 0),
    ],
)
def test_counts(run, line, count):
    assert run(f"mine {line} --count")[:2] == (0, f"{count}\n")
    assert len(run(f"mine {line}").rows) == count


def test_a_count_as_json(run):
    done = run("mine bicliques example_bicliques --ms 2 --count --format json")
    (facts,) = done.lines
    assert facts == {"count": 3, "complete": True, "mine_seconds": facts["mine_seconds"]}
    assert facts["mine_seconds"] > 0
    assert "3 bicliques; the count is exact" in done.err


def test_json_lines_have_names_as_strings(run):
    best = run("mine bicliques example_bicliques.tsv --ms 2 --format jsonl").lines[0]
    assert (sorted(map(sorted, (best["rows"], best["columns"]))), best["edges"]) == ([[*"135"], [*"246"]], 9)
    (cube,) = run("mine layered example_layered.tsv --format jsonl").lines
    assert (len(cube["layers"]), cube["edges"]) == (3, 4)
    iss = run("mine iss example_iss.tsv --items example_iss_items.tsv --theta-i 2 --format jsonl").lines[0]
    assert (sorted(iss["vertices"]), len(iss["items"])) == ([*"ABCD"], 2)


def test_top_distinct_and_result_are_cuts_of_the_whole_ranking(run):
    def members(line):
        return [
            frozenset(each["rows"] + each["columns"]) for each in run(f"{YEAST} --format jsonl {line}").lines
        ]

    ranking = members("")
    for overlap, line in ((0.5, "--distinct"), (0.1, "--distinct --overlap 0.1 --top 1000")):
        founders = []
        for each in ranking:
            founders += [each] * all(len(each & other) / len(each | other) <= overlap for other in founders)
        assert members(line) == founders
    assert members("--top 7") == ranking[:7]
    assert (
        members("--containing hxt1 --containing YDL245C")
        == [m for m in ranking if m >= {"HXT1", "HXT15"}]
        != []
    )
    done = run(f"{YEAST} --result 3")
    assert [(row["result"], set(f"{row['rows']}|{row['columns']}".split("|"))) for row in done.rows] == [
        ("3", ranking[2])
    ]
    assert "the ranking is proven" in done.err


def test_separate_leaves_out_complexes(run):
    kinds = [{row["kind"] for row in run(f"{YEAST} --top 740 {flag}").rows} for flag in ("", "--separate")]
    assert kinds == [{"dense complex", "mixed", "separate groups"}, {"separate groups"}]


@pytest.mark.parametrize("listing", ["", "--top 5", "--distinct --top 5"])
def test_the_time_limit_keeps_what_was_found_and_marks_it(run, listing):
    done = run(f"mine bicliques endless.csv --time-limit 0.5 --format jsonl {listing}")
    assert (done.status, json.loads(done.out.splitlines()[-1])["status"]) == (3, "partial")
    assert "the count is a lower bound" in done.err
    assert ("not proven" in done.err) == bool(listing)


def test_labelling_ends_soon_after_the_time_limit(run):
    Path("sets.gmt").write_text("\t".join(["some", "", *(f"v{i}" for i in range(20))]))
    done = run("mine bicliques endless.csv --time-limit 0.5 --gene-sets sets.gmt")
    labels = [row["label"] for row in done.rows]
    assert (done.status, f"At least {len(labels):,} " in done.err) == (3, True)
    assert labels[0] == ""
    assert labels[-1] == "(not tested)"


def test_a_partial_count_says_so(run):
    done = run("mine bicliques endless.csv --time-limit 0.05 --count --format json")
    assert (done.status, done.lines[0]["complete"]) == (3, False)


def test_a_clustered_list_is_said_not_to_be_exhaustive(run):
    done = run("mine clustered example_clustered.tsv --minsupport 4 --threshold gap --seed 1")
    assert (done.status, len(done.rows) > 0, "not exhaustive" in done.err) == (0, True, True)


def test_no_results_names_the_nearest_setting(run):
    done = run("mine bicliques small.csv --ms 7")
    assert (done.status, done.rows) == (0, [])
    assert "nearest setting found to have results: --ms 2" in done.err


def test_ctrl_c_needs_no_signal_to_end_a_wait_for_results(run, monkeypatch):
    """On Windows it only sets a flag, as `interrupt_main` does, which wakes no thread that waits."""
    runs, running = [], mining.Miner.running

    @contextmanager
    def interrupted(*arguments, **more):
        with running(*arguments, **more) as started:
            runs.append(started)
            threading.Timer(0.2, _thread.interrupt_main).start()
            yield started

    monkeypatch.setattr(mining.Miner, "running", interrupted)
    Path("barren.csv").write_bytes(table("barren.csv", ["source", "target"], random_edges(0, 300, 0.7)).data)
    assert run("mine bicliques barren.csv --ms 25 --time-limit 30").status == 130
    assert (runs[0].status.phase, runs[0].status.count) == ("cancelled", 0)
