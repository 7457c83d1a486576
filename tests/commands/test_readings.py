"""`info` lists the networks that a file holds, and what a threshold leaves of a dense matrix."""

from pathlib import Path


def test_each_reading_is_listed_with_options_that_select_it(run):
    rows = "".join(f"a{i % 7},b{i % 5},c{i % 9}\n" for i in range(40))
    Path("three.csv").write_text(f"my p,q,r\n{rows}")
    assert "--first-column 'my p' --second-column" in run("info three.csv").out
    readings = run("info three.csv --format json").lines[0]["readings"]
    assert [reading["used"] for reading in readings] == [True, False, False]
    for reading in readings:
        facts = run("info three.csv --format json", *reading["arguments"]).lines[0]
        assert [facts["rows"], facts["columns"], facts["edges"]] == [*reading["sizes"], reading["edges"]]


def test_a_dense_matrix_has_its_histogram(run):
    rows = (
        f"r{a}," + ",".join(str((-1) ** b * (a * 5 + b + 1) / 25) for b in range(5)) + "\n" for a in range(5)
    )
    Path("dense.csv").write_text(",v,w,x,y,z\n" + "".join(rows))
    assert "--min-abs-score  Edges left" in run("info dense.csv").out
    for threshold, left in run("info dense.csv --format json").lines[0]["scores"]["edges_left"][::4]:
        assert run("info dense.csv --format json --min-abs-score", threshold).lines[0]["edges"] == left
