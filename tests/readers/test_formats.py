"""Each format's own features, and round trips through the programs that write them."""

import io
import json
import random
import re

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from explorer.readers import ReadError, Source, read_network


def test_each_example_is_recognised(read, edges, examples):
    for name, example in examples.items():
        network = read(example["text"], name)
        assert (network.report.options.format, edges(network)) == (example["format"], {"A-B", "B-C"}), name
        assert len(network.names) == 3 + bool(re.search(r"\bD\b", example["text"])), name
        assert edges(read(example["text"].encode("utf-16"), "renamed", format=example["format"])) == {
            "A-B",
            "B-C",
        }


@pytest.mark.parametrize(
    ("name", "kinds"),
    [
        ("graphml.xml", ["odd", "plain"]),
        ("gexf.xml", ["odd", "plain"]),
        ("xgmml.xml", ["odd|old", ""]),
        ("cytoscape.json", ["odd", ""]),
        ("cx.json", ["odd|old", "odd|old"]),
        ("cx2.json", ["odd", "plain"]),
        ("gml.txt", ["", "a ] b"]),
        ("pajek.txt", ["1", "1"]),
    ],
)
def test_vertex_attributes(read, examples, name, kinds):
    network = read(examples[name]["text"], name)
    assert [network.attributes["kind"][network.names.index(vertex)] for vertex in "AB"] == kinds


@pytest.mark.parametrize(
    ("name", "alias", "types", "scores"),
    [
        ("string.tsv", "9606.P1", (), (0.5, 0.9)),
        ("biogrid.txt", "Y1", ("genetic", "physical"), (0.5, 0.5)),
        ("mitab.txt", "P1", ("direct interaction", "physical association"), (0.4, 0.4)),
    ],
)
def test_database_details(read, examples, name, alias, types, scores):
    network = read(examples[name]["text"], name)
    assert alias in network.aliases[network.names.index("A")]
    assert (network.report.types, network.report.score_range) == (types, scores)


def test_a_negative_interaction_is_no_edge(read, edges):
    row = "db:{}\tdb:{}" + "\t-" * 7 + "\ttaxid:1" + "\t-" * 25 + "\t{}\n"
    assert edges(read(row.format("A", "B", "false") + row.format("B", "C", "true"))) == {"A-B"}


MITAB_HEADER = [
    *(f"{field} interactor {side}" for field in ("ID(s)", "Alt. ID(s)", "Alias(es)") for side in "AB"),
    *(
        "Interaction detection method(s)",
        "Author",
        "Publication",
        "Taxid A",
        "Taxid B",
        "Interaction type(s)",
    ),
    *("Source", "Interaction identifier(s)", "Confidence value(s)"),
]


def reordered(rows, order):
    return "".join("\t".join(row[place] for place in order) + "\n" for row in rows)


@pytest.mark.parametrize(
    "order", [range(14, -1, -1), [9, 10, *range(9), 11, 14, 12, 13], [5, 4, 1, 0, 14, 11]]
)
def test_mitab_follows_its_header(read, edges, examples, order):
    rows = [line.split("\t") for line in examples["mitab.txt"]["text"].splitlines()]
    network = read("#" + reordered([MITAB_HEADER, *rows], order))
    assert (edges(network), network.report.score_range) == ({"A-B", "B-C"}, (0.4, 0.4))
    assert network.report.types == ("direct interaction", "physical association")


def test_mitab_out_of_order_needs_its_header(read, examples):
    rows = [line.split("\t") for line in examples["mitab.txt"]["text"].splitlines()]
    with pytest.raises(ReadError, match="starts with the two interactors"):
        read(reordered(rows, [9, 10, *range(9), *range(11, 15)]))


def test_tgf_is_told_from_an_edge_list_with_an_empty_comment(read, edges):
    network = read("1 heat shock\n2 b, c\n#\n1 2 binds to\n")
    assert (edges(network), network.report.types) == ({"b, c-heat shock"}, ("binds to",))
    assert edges(read("A B\nB C\nC D\n#\nA C\n")) == {"A-B", "B-C", "C-D", "A-C"}
    with pytest.raises(ReadError, match="cut short"):
        read("1 A\n2 B\n", "cut.tgf")


def test_vertices_that_share_a_label_stay_apart(read, edges):
    network = read('*Vertices 3\n1 "same"\n2 "same"\n*Edges\n1 3\n2 3\n')
    assert edges(network) == {"3-same (1)", "3-same (2)"}
    assert "same" in network.aliases[0]


def test_pajek_modes_relations_and_networks(read, edges, examples):
    assert edges(read('*Vertices 3 1\n1 "A"\n2 "A"\n3 "B"\n*Edges\n2 1\n1 3\n')) == {"A-A", "A-B"}
    assert read(examples["pajek.txt"]["text"]).graph.layer_names == ("binds", "inhibits")
    project = "*Network p\n*Vertices 2\n*Edges\n1 2\n*Network q\n*Vertices 3\n*Matrix\n0 0 1 0\n0 0 1 0 0\n"
    assert (edges(read(project)), read(project).report.sheets) == ({"1-2"}, ("p", "q"))
    assert edges(read(project, sheet="q")) == {"1-3"}


def test_konect_numbers_each_side_apart(read, edges):
    network = read("% bip unweighted\n1 1\n1 2\n2 2\n")
    assert (network.names, edges(network)) == (["1", "2", "1", "2"], {"1-1", "1-2", "2-2"})


def test_multiplex_finds_its_name_files(tmp_path, edges):
    (tmp_path / "worm_multiplex.edges").write_text("1 1 2 1\n2 2 3 1\n")
    (tmp_path / "worm_nodes.txt").write_text("nodeID nodeLabel\n1 A\n2 B\n3 C\n")
    (tmp_path / "worm_layers.txt").write_text("layerID layerLabel\n1 warm\n2 cold\n")
    network = read_network(Source.with_companions(tmp_path / "worm_multiplex.edges"))
    assert (network.graph.layer_names, edges(network, 1)) == (("warm", "cold"), {"B-C"})


def test_dimacs_transactions_and_gene_sets(read, edges):
    dimacs = read("c remark\np edge 4 2\nn 1 9\ne 1 2\ne 3 2\n")
    assert (len(dimacs.names), edges(dimacs)) == (4, {"1-2", "2-3"})
    assert edges(read("1 2\n2\n", "baskets.dat")) == {"T1-1", "T1-2", "T2-2"}
    assert read("1 2 3 4 5\n2 3 4 5 6\n").report.options.format == "transactions"
    assert edges(read("milk,tea\ntea\n", format="transactions")) == {"T1-milk", "T1-tea", "T2-tea"}
    assert edges(read("set\tabout\tA\tB\t\n", "sets.gmt")) == {"A-set", "B-set"}


NAMES = [
    "007",
    "1E5",
    "NA",
    "NaN",
    "TRUE",
    "SEPT2",
    "Müller",
    "heat shock",
    "a&b",
    "<c>",
    "5'-end",
    "x,y",
    "β",
]


def written(writer):
    def write(graph):
        saved = io.BytesIO()
        writer(graph, saved)
        return saved.getvalue()

    return write


WRITERS = {
    "graphml": written(nx.write_graphml),
    "gexf": written(nx.write_gexf),
    "gml": written(nx.write_gml),
    "pajek": written(nx.write_pajek),
    "cyjs": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
    "matrix": lambda graph: nx.to_pandas_adjacency(graph).to_csv(),
    "table": lambda graph: nx.to_pandas_edgelist(graph).to_csv(),
    "tsv": lambda graph: nx.to_pandas_edgelist(graph).to_csv(sep="\t", index=False, header=False),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_round_trip(read, edges, writer):
    for seed in range(20):
        chance = random.Random(seed)
        graph = nx.connected_watts_strogatz_graph(chance.randint(5, len(NAMES)), 4, 0.5, seed=seed)
        graph = nx.relabel_nodes(graph, dict(enumerate(chance.sample(NAMES, len(NAMES)))))
        if seed % 2:
            nx.set_edge_attributes(graph, {edge: chance.random() for edge in graph.edges}, "weight")
        network = read(WRITERS[writer](graph))
        assert edges(network) == {"-".join(sorted(edge)) for edge in graph.edges}, seed
        assert sorted(network.names) == sorted(graph), seed


@pytest.mark.parametrize("writer", ["graphml", "gexf", "gml", "cyjs"])
def test_marked_sides_survive(read, writer):
    assert read(WRITERS[writer](nx.complete_bipartite_graph(2, 3))).graph.row_count == 2


@pytest.mark.parametrize("form", [np.asarray, scipy.sparse.coo_array])
@pytest.mark.parametrize("symmetric", [False, True])
def test_matrix_market_round_trip(read, edges, form, symmetric):
    for seed in range(10):
        cells = np.random.default_rng(seed).choice([0, 0, 1.5], (6, 6 if symmetric else 4))
        cells = np.tril(cells, -1) + np.tril(cells, -1).T if symmetric else cells
        saved = io.BytesIO()
        scipy.io.mmwrite(saved, form(cells), symmetry="symmetric" if symmetric else "general")
        network = read(saved.getvalue())
        assert edges(network) == {f"{r + 1}-{c + 1}" for r, c in np.argwhere(cells) if r < c or not symmetric}
        assert network.graph.vertex_count == (6 if symmetric else 10)
