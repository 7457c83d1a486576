"""Titles, rules, totals and notes are no part of a table."""

import pytest

from explorer.readers import ReadError
from explorer.readers.tables import body

PATH = {"A-B", "B-C"}
TABLE = "source,target,score\nA,B,1\nB,C,2\n"


def dropped(network):
    return [(each.reason, each.lines) for each in network.report.dropped]


@pytest.mark.parametrize(
    ("footer", "lines"),
    [
        ("Total,2,3", (4,)),
        ("TOTAL edges:,2", (4,)),
        (",Total,3", (4,)),
        ("2,Total,3", (4,)),
        ("-----,---\nGrand Total,2 pairs,3\n\nSource: BioGRID, 2020\n,,", (5, 7)),
        ("Count,2\nMean,2,1.5\nMade by us", (4, 5, 6)),
        ("* p < 0.05, exact test", (4,)),
    ],
)
def test_a_footer_is_left_out_and_reported(read, edges, footer, lines):
    network = read(TABLE + footer)
    assert (edges(network), network.report.score_range) == (PATH, (1, 2))
    assert dropped(network) == [("of totals or notes", lines)]


def test_a_footer_between_spaces_in_a_sheet_and_under_items(read, edges, items, workbook):
    assert edges(read("1 2\n2 3\nTotal: 2 edges\n")) == {"1-2", "2-3"}
    assert edges(read(workbook(s=[["from", "to"], ["A", "B"], ["B", "C"], ["Total", 2]]))) == PATH
    assert items("gene,heat\nA,1.5\nTotal,1.5\n")[0].report.dropped[0].lines == (3,)


@pytest.mark.parametrize("arrow_bytes", [0, 10**9])
def test_a_footer_far_under_the_first_rows(read, monkeypatch, arrow_bytes):
    monkeypatch.setattr(body, "ARROW_BYTES", arrow_bytes)
    network = read("from,to\n" + "".join(f'"g{row}",g{row + 1}\n' for row in range(6000)) + "Total,6000\n\n")
    assert (network.graph.edge_count, dropped(network)) == (6000, [("of totals or notes", (6002,))])


@pytest.mark.parametrize("last", ["Total protein,7", "SUM1,7", "sum-1,7", "mean,B", "count,7\ncount,8"])
def test_a_name_that_is_like_a_footer_stays(read, last):
    assert last.split(",")[0] in read(f"{TABLE}{last}\n").names


def test_totals_among_the_rows_are_pointed_out(read):
    assert '"Subtotal" was read as a vertex' in read(TABLE + "Subtotal,2,3\nC,D,1\n").report.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        "| P | Q |\n|---|---|\n| A | B |\n| B | C |\n",
        "P | Q\n:-|-:\nA | B\nB | C",
        "# Results\n\nSeen, twice.\n\n| P | Q |\n| --- | --- |\n| **A** | `B` |\n| B | *C* |\n\nEnd.\n",
        "+---+---+\n| P | Q |\n+===+===+\n| A | B |\n+---+---+\n| B | C |\n+---+---+\n",
        " P | Q\n---+---\n A | B\n B | C\n(2 rows)\n",
        "source  target\n------  ------\nA       B\nB       C\n",
        ",source,target,\n,:---,---,\n,A,B,\n,B,C,\n",
        "Table S1\nA B\nB C\n",
    ],
)
def test_rules_bars_and_captions(read, edges, text):
    network = read(text)
    assert (edges(network), sorted(network.names), network.report.warnings) == (PATH, list("ABC"), ())
    assert read(text, **vars(network.report.options)).names == network.names


def test_markdown_matrices_items_and_escaped_bars(read, edges, items):
    assert edges(read("| | x | y\\|z |\n|-|-|-|\n| a | 1 | - |\n| b | - | 1 |\n")) == {"a-x", "b-y|z"}
    assert items("| gene | heat |\n|---|--:|\n| A | 1.5 |\n")[1] == {"A": {"heat up"}}


def test_a_second_markdown_table_is_refused_unless_it_continues_the_first(read, edges):
    first = "| P | Q |\n|---|---|\n| A | B |\n\n"
    assert edges(read(first + "| P | Q |\n|---|---|\n| B | C |\n")) == PATH
    with pytest.raises(ReadError, match="second table, from line 5"):
        read(first + "| R | S |\n|---|---|\n| B | C |\n")
