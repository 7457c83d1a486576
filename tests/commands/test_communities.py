"""Communities on the command line: as results, as rows of the exact miners, and their missing links."""

import json
from pathlib import Path

import pytest

from tests.small_datasets import random_edges, table

SAMPLE = "example_communities"


def test_a_line_says_what_a_community_has_and_lacks(run):
    one, two = run(f"mine communities {SAMPLE} --format jsonl").lines
    assert (sorted(one["rows"]), one["columns"], one["edges"], one["missing"]) == (list("KLMNOP"), [], 14, 1)
    assert (two["rows"], two["columns"], two["edges"], two["missing"]) == (list("ABCD"), list("VWXYZ"), 19, 1)
    assert one["evidence"] > two["evidence"] > 0


@pytest.mark.parametrize(
    ("options", "count"),
    [
        ("--min-density 0.95", 2),
        ("--min-size 7", 1),
        ("--min-evidence 3", 1),
        ("--containing Z", 1),
        ("--top 1", 1),
    ],
)
def test_its_options(run, options, count):
    lines = run(f"mine communities {SAMPLE} --format jsonl {options}").lines
    assert len(lines) == count
    assert "density" not in options or all(each["missing"] <= each["edges"] / 19 for each in lines)


def test_noise_gives_nothing_and_says_why(run):
    Path("noise.csv").write_bytes(table("noise.csv", ["source", "target"], random_edges(0, 200, 0.03)).data)
    done = run("mine communities noise.csv")
    assert (done.status, done.rows) == (0, []) and "than chance would give" in done.err


def test_by_community_gives_each_one_exact_row(run):
    every = run(f"mine bicliques {SAMPLE} --ms 2 --top 99").rows
    rows = run(f"mine bicliques {SAMPLE} --ms 2 --by-community").rows
    assert [row["edges"] for row in rows] == ["9", "16"] and len(every) == 14
    assert {(row["rows"], row["columns"]) for row in rows} < {(row["rows"], row["columns"]) for row in every}
    facts = run(f"mine bicliques {SAMPLE} --ms 2 --by-community --format cx2").lines[0][3]
    assert facts["networkAttributes"][0]["command"].endswith("--ms 2 --by-community")
    assert run(f"mine bicliques {SAMPLE} --by-community --distinct").status == 2


@pytest.mark.parametrize("question", ["communities", "bicliques --ms 2"])
def test_missing_links_are_ranked_as_predictions(run, question):
    done = run(f"mine {question} {SAMPLE} --predictions")
    assert [(sorted([row["source"], row["target"]]), row["result"]) for row in done.rows] == [
        (["O", "P"], "1"),
        (["D", "Z"], "2"),
    ]
    assert "predictions" in done.err


def test_the_chance_test_gives_each_row_a_p_value(run):
    answer = json.loads(run(f"mine communities {SAMPLE} --chance 9 --top 5 --format json").out)
    assert answer["row_p_values"] == [0.1, 0.1]


@pytest.mark.parametrize("format", ["csv", "xlsx", "gmt", "graphml", "cx2", "html", "svg"])
def test_every_export_takes_them(run, format):
    done = run(f"mine communities {SAMPLE} --out found.{format}")
    assert done.status == 0 and Path(f"found.{format}").stat().st_size
