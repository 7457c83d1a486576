"""The import step asks which network is meant, and proposes a direction and a threshold."""

from pathlib import Path

from tests.page.test_app import Page, time_limits  # noqa: F401 (a fixture)

CASES = Path(__file__).parents[1] / "readers" / "cases"


def importing(name, data):
    return Page(sample="example_bicliques").click("import").drop(name, data)


def test_sources_against_targets_are_chosen_and_can_be_unchosen():
    page = importing("tf.tsv", (CASES / "tf_target.tsv").read_bytes())
    assert "10 members on two sides (4 and 6) and 12 links" in page.said("note")
    assert "7 members and 12 links" in page.click("import.reading.0").said("note")
    assert "direction" not in page.said("warning")
    assert not page.click("import.accept").state.dataset.graph.two_sided


def test_another_reading_is_one_click_away():
    rows = "".join(f"a{i % 7},b{i % 5},c{i % 9}\n" for i in range(40))
    page = importing("three.csv", f"p,q,r\n{rows}".encode())
    assert "“First column”" in page.said("warning")
    readings = page.state.draft.readings
    page.click("import.reading.2")
    assert (page.state.draft.readings, page.said("warning")) == (readings, "")
    assert page.click("import.accept").state.dataset.network.side_names == readings[2].sides


def test_a_dense_matrix_shows_what_a_threshold_leaves():
    cells = [[1 if a == b else (-1) ** (a + b) * (a + b) / 10 for b in range(6)] for a in range(6)]
    rows = (f"{name}," + ",".join(map(str, row)) + "\n" for name, row in zip("ABCDEF", cells, strict=True))
    page = importing("cor.csv", (",A,B,C,D,E,F\n" + "".join(rows)).encode())
    assert "15 of 15 links" in page.said("title")
    assert "4 of 15 links" in page.set("slider", "options.min_abs_score", 0.7).said("title")
    page.set("selectbox", "import.kind", "above").set("slider", "options.min_score", 0.7)
    assert page.click("import.accept").state.dataset.graph.edge_count == 1
    assert "1 of 15 links" in page.click("reread").said("title")
