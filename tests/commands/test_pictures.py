"""Every picture and chart as a file, and the methods paragraph."""

from importlib.metadata import version
from pathlib import Path

import pytest

from explorer.algorithms import ALGORITHMS
from tests.exports.test_picture import texts


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ("bicliques small.csv --ms 2 --picture network --colour-by community", "Community:"),
        ("bicliques small.csv --ms 2 --picture top", "1  a, b, …"),
        ("bicliques small.csv --ms 2 --picture matrix", "Target"),
        ("bicliques small.csv --ms 2 --picture blocks", "Pairs linked (%)"),
        ("bicliques small.csv --ms 2 --picture sizes", "Selected"),
        ("bicliques small.csv --ms 2 --chance 3", "Randomised networks"),
        ("bicliques example_bicliques --ms 2 --picture overlaps", "Thicker arc"),
        ("clustered example_clustered --minsupport 4 --picture chart", "Threshold k"),
        ("layered example_layered --picture chart", "✓ holds"),
        ("bicliques yeast_interactions --enrichment", "Hypergeometric test against"),
        ("iss yeast_interactions --picture chart", "Measured value"),
    ],
)
def test_each_picture_is_written_with_its_text(run, options, text):
    done = run(f"mine {options} --format svg")
    assert done.status == 0, done.err
    assert any(text in each for each in filter(None, texts(done.out)))


def test_a_pdf_holds_text_in_a_font_and_not_as_outlines(run):
    assert run("mine bicliques small.csv --ms 2 --out a.pdf").status == 0
    pdf = Path("a.pdf").read_bytes()
    assert pdf.startswith(b"%PDF") and b"/ToUnicode" in pdf and b"/Type3" not in pdf


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--picture matrix", "--picture needs the format of a picture"),
        ("--picture pie --format svg", "Choose from: close-up, network"),
        ("--picture chart --format svg", "has no chart"),
        ("--picture matrix --colour-by community --format svg", "--colour-by goes with"),
        ("--colour-by height --format svg", 'no "height" to colour by'),
        ("--chance 2 --picture matrix --format svg", "has a chart of its own"),
        ("--picture blocks --result 2 --format svg", "There is no result 2"),
    ],
)
def test_a_picture_that_cannot_be_is_explained(run, options, message):
    done = run(f"mine bicliques small.csv --ms 2 {options}")
    assert done.status == 2 and message in done.err


def test_the_methods_paragraph_has_the_settings_the_version_and_the_citation(run):
    said = run("mine bicliques small.csv --ms 2 --containing a --format methods").out
    facts = [
        "5 members, 6 links",
        version("biclique-explorer"),
        "(ms): 2",
        "must contain: a",
        "ran to its end",
    ]
    assert [fact for fact in facts if fact not in said] == []
    assert said.endswith(f"[1] {ALGORITHMS['bicliques'].citation}\n")
    assert "partial" in run("mine bicliques endless.csv --time-limit 0.1 --format methods").out


def test_the_methods_paragraph_says_what_the_rows_are_ranked_by(run):
    command = "mine bicliques small.csv --ms 2 --format methods"
    assert "ranked by links." in run(f"{command} --top 5").out
    assert "ranked by their community's evidence" in run(f"{command} --by-community").out
