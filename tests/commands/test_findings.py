"""Labels, enrichment, near misses, chance and drawings."""

import sys
from pathlib import Path

import pytest

from explorer.commands import terminal
from tests.small_datasets import block, table

SAMPLES = Path(__file__).parents[2] / "sample_data"
YEAST = "mine bicliques yeast_interactions"


def test_gene_sets_label_results_and_fill_a_table(run):
    network, gene_sets = (SAMPLES / name for name in ("yeast_interactions.tsv", "yeast_go.gmt"))
    assert (
        run("mine bicliques --ms 5", network, "--gene-sets", gene_sets).rows[0]["label"]
        == "carbohydrate transport"
    )
    done = run(f"{YEAST} --enrichment --distinct --top 2")
    assert {(row["result"], row["group"]) for row in done.rows} == set(
        block("12", ["result", "rows", "columns"])
    )
    assert "not for having picked" in done.err
    assert "share a source" in done.err


def test_gene_sets_of_other_names_are_warned_of(run):
    Path("sets.gmt").write_text("set\tabout\tTP53\tMDM2\n")
    assert "No member of the gene sets" in run("mine bicliques small.csv --ms 2 --gene-sets sets.gmt").err


def test_near_misses(run):
    rows = run(f"{YEAST} --near-misses").rows
    assert [(row["vertex"], row["lacks"]) for row in rows] == [("MAN2", "HXT11"), ("SOR1", "HXT11")]


def test_chance(run):
    done = run(f"{YEAST} --chance 19 --seed 4 --format json")
    (facts,) = done.lines
    assert (done.status, facts["observed"], facts["p_value"], facts["seed"]) == (0, 90, 0.05, 4)
    assert len(facts["sizes"]) == 19
    done = run("mine bicliques endless.csv --chance 2 --time-limit 0.02")
    assert (done.status, done.rows[0]["cut_short"], done.rows[0]["observed_status"]) == (3, "2", "partial")
    assert (facts["status"], done.rows[0]["status"]) == ("complete", "partial")


@pytest.mark.parametrize("format", ["html", "svg"])
def test_drawings_keep_names_as_text_and_mark_a_partial_run(run, format):
    edges = block(["<img src=x>", "</script><b>"], ["![a](b)", "*lac*Z", "=1+1"])
    Path("odd.csv").write_bytes(table("odd.csv", ["source", "target"], edges).data)
    whole = run(f"mine bicliques odd.csv --ms 2 --format {format}").out
    assert "&lt;img src=x&gt;" in whole
    assert "*lac*Z" in whole
    assert not any(markup in whole for markup in ("<img src=x>", "</script><b>"))
    partial = run(f"mine bicliques endless.csv --top 1 --time-limit 0.5 --format {format}").out
    assert ("stopped early" in whole, "stopped early" in partial) == (False, True)


@pytest.mark.parametrize(
    ("format", "said"),
    [
        ("csv", ",pore,a|b|c|d,e|f|g|h|i,complete,3 of 9"),
        ("cx2", "3 of 9"),
        ("html", "partly pore (3 of 9)"),
    ],
)
def test_a_label_says_how_many_members_it_fits(run, format, said):
    others = [f"o{i}" for i in range(30)]
    edges = block("abcd", "efghi") + block(["hub"], others)
    Path("two.csv").write_bytes(table("two.csv", ["source", "target"], edges).data)
    Path("sets.gmt").write_text("\t".join(["pore", "", *"abe"]) + "\n" + "\t".join(["rest", "", *others]))
    assert said in run(f"mine bicliques two.csv --gene-sets sets.gmt --format {format}").out


def test_reading_randomising_and_writing_have_a_progress_bar_too(run, monkeypatch):
    bars = []

    def paint(state, done):
        done.wait()
        bars.append((state()[0], bool(sys.stdout.getvalue())))  # and whether the output is there by its end

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(terminal, "_paint", paint)
    run("mine bicliques small.csv --ms 2 --chance 2")
    run("mine bicliques small.csv --ms 2 --top 1")
    assert {("Reading", False), ("Randomised networks: 2 of 2", False), ("Writing", True)} <= set(bars)
