"""Contact lists and multiplex files have no header to say that their first column is no vertex."""

import random

import pytest

from explorer.readers import Source, read_network

MULTIPLEX = "1 1 2 1\n1 2 3 1\n2 3 4 1\n2 1 4 1\n"


@pytest.mark.parametrize(
    "times",
    [
        ("08:00", "08:00", "08:05"),
        ("06/12/2010", "06/12/2010", "07/12/2010"),
        ("2010-12-06 13:00:00", "2010-12-06 14:00:00", "2010-12-07 13:00:00"),
        ("1291597340", "1291597340", "1291597361"),
    ],
)
def test_times_in_any_form(read, edges, times):
    network = read("{} 11 12\n{} 11 13\n{} 14 15\n".format(*times))
    assert (edges(network), len(network.graph.layer_names)) == ({"11-12", "11-13", "14-15"}, 2)


def test_the_roles_after_a_contact_are_not_its_ends(read, edges):
    rows = "1291597340\t{0}\t{1}\tMED\tADM\n1291597360\t{0}\t{2}\tMED\tMED\n"
    assert edges(read(rows.format(1157, 1232, 1191))) == {"1157-1232", "1157-1191"}
    assert edges(read(rows.format("1,157", "1,232", "1,191"))) == {"1,157-1,232", "1,157-1,191"}


def test_a_spreadsheet_error_is_a_missing_time_and_no_comment(read):
    rows = "".join(f"{20 * step}\t{step % 3}\t{(step + 1) % 3}\n" for step in range(1, 20))
    assert sorted(read("#N/A\t0\t7\n" + rows).names) == list("0127")


def test_small_times_beside_names(read, edges):
    network = read("1 A B\n1 B C\n2 A C\n")
    assert (network.graph.layer_names, edges(network, 1)) == (("1", "2"), {"A-C"})


def test_small_times_beside_numbers_are_told_from_weights(read, edges):
    chance = random.Random(1)
    pairs = [chance.sample(range(1, 21), 2) for _ in range(400)]
    times = sorted(chance.randint(1, 20) for _ in pairs)
    expected = {"-".join(sorted(map(str, pair))) for pair in pairs}
    contacts = read("".join(f"{t} {i} {j}\n" for t, (i, j) in zip(times, pairs, strict=True)))
    assert (edges(contacts), len(contacts.graph.layer_names)) == (expected, 20)
    weighted = read("".join(f"{i} {j} {chance.randint(1, 20)}\n" for i, j in sorted(pairs)))
    assert (edges(weighted), weighted.report.warnings) == (expected, ())


@pytest.mark.parametrize("text", ["1 1 2\n1 2 3\n2 1 3\n3 2 4\n3 1 2\n", "2 70 81\n1 64 93\n2 55 88\n"])
def test_a_first_column_that_may_be_a_time_is_pointed_out(read, text):
    assert "--as contacts" in " ".join(read(text).report.warnings)


def test_times_that_cannot_be_layers_are_pointed_out(read):
    rows = "".join(
        f"{minute // 60}:{minute % 60:02} {minute % 7} {minute % 7 + 1}\n" for minute in range(1001)
    )
    assert read(rows).report.warnings == ('"time" has too many values to give layers.',)


@pytest.mark.parametrize(
    "title",
    ["Worm", "Worm 2015", "Worm gene network", "C. elegans genetic multiplex", "A multiplex\nof the worm"],
)
def test_a_title_of_any_length_is_no_header(read, edges, title):
    network = read(f"{title}\n{MULTIPLEX}")
    assert (network.report.options.format, edges(network, 1)) == ("multiplex", {"3-4", "1-4"})
    assert network.report.dropped[0].reason == "above the table"
    assert edges(read(f"{title}\n20 1 2\n40 2 3\n100 3 1\n")) == {"1-2", "2-3", "1-3"}


def test_name_files_under_a_title_or_saved_otherwise(edges):
    nodes = Source("nodes.txt", "Genes\nnodeID\tnodeLabel\n1\tA\n2\tB\n3\tC\n4\tD\n".encode("utf-16"))
    layers = Source("layers.csv", b"layerID,layerLabel\n1,warm\n2,cold\n")
    network = read_network([Source("worm.edges", f"Worm network\n{MULTIPLEX}".encode()), nodes, layers])
    assert (network.graph.layer_names, edges(network, 1)) == (("warm", "cold"), {"C-D", "A-D"})
