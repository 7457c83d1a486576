"""The guesses about edge tables and matrices, and the options that overrule them."""

import subprocess
import sys

import pytest

from explorer.readers import ItemOptions, ReadError, ReadOptions, Source, describe_options, read_network

PATH = {"A-B", "B-C", "A-D"}
NUMBERED = {"1-2", "2-3", "1-4"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A,B\nB,C\nA,D", PATH),
        ("A B\nB   C\n  A\tD\n", PATH),
        ("A|B\nB|C\nA|D\n", PATH),
        ("# a remark, of two cells\nA,B\n# another\nB,C\nA,D\n", PATH),
        ("weight,from,to\n3,A,B\n1,B,C\n2,A,D\n", PATH),
        ("0.5,A,B\n1,B,C\n2,A,D\n", PATH),
        ("A,5,B\nB,7,C\nA,9,D\n", PATH),
        ("1,A,B\n2,B,C\n3,A,D\n", PATH),
        ("id,one,other\ne1,A,B\ne2,B,C\ne3,A,D\n", PATH),
        ("id,source,target\n7,1,2\n8,2,3\n9,1,4\n", NUMBERED),
        (",u,v\n0,1,2\n1,2,3\n2,1,4\n", NUMBERED),
        (",one,other\n0,1,2\n1,2,3\n2,1,4\n", NUMBERED),
        ("count,one,other\n7,1,2\n8,2,3\n9,1,4\n", NUMBERED),
        ("1 2 5\n2 3 1\n1 4 2\n", NUMBERED),
        ("4 4 3\n1 2\n2 3\n1 4\n", NUMBERED),
        ("1 2 {'weight': 1, 'k': 2}\n2 3 {'weight': 1, 'k': 2}\n1 4 {'weight': 1, 'k': 2}\n", NUMBERED),
        ('"from" "to"\n"1" "A" "B"\n"2" "B" "C"\n"3" "A" "D"\n', PATH),
        ("source,target\nA,B,1\nB,C,2\nA,D,3\n", PATH),
        ("source,target\nA,B\nsource,target\nB,C\nA,D\n", PATH),
        ("A,pp,B\nB,pp,C\nA,pd,D\n", PATH),
        ("A\tbinds\tB\nB\tbinds\tC\nA\tinhibits\tD\n", PATH),
        ("taxid A,taxid B,Gene A,Gene B\n1,1,A,B\n1,1,B,C\n1,1,A,D\n", PATH),
        ("entrez1,entrez2,symbol1,symbol2\n1,2,A,B\n2,3,B,C\n1,4,A,D\n", PATH),
        ("Premier,Second\nA,B\nB,C\nA,D\n", PATH),
        ("a,b\nA,B\nB,C\nA,D\n", PATH),
        ("gene1,gene2\ngene2,gene3\n", {"gene1-gene2", "gene2-gene3"}),
        ("gene1,gene2\ngene3,gene4\ngene4,gene5\n", {"gene1-gene2", "gene3-gene4", "gene4-gene5"}),
        ("gene1,gene2\nA,B\nB,C\nA,D\n", PATH),
        ("drug,target,source\nd1,t1,db\nd2,t1,db\n", {"d1-t1", "d2-t1"}),
        ("gene,tissue\nA,liver\nB,liver\n", {"A-liver", "B-liver"}),
        ("a,x,1\nb,y,1\nc,x,1\n", {"a-x", "b-y", "c-x"}),
        ("Table 1: interactions, filtered\nGene 1,Gene 2\nA,B\nB,C\nA,D\n", PATH),
        ("A B 0,5\nB C 1,5\nA D 2,5\n", PATH),
        ("x,1\n2,3\n3,1\n", {"1-x", "2-3", "1-3"}),
        ("A,B", {"A-B"}),
        ("source,target\nA,B\n", {"A-B"}),
        ('source,target\n"A, 1",B\n="007",B\n#tag,B\n', {"A, 1-B", "007-B", "#tag-B"}),
        ('source\ttarget\n"A\tB\nB\t5" end\n', {'"A-B', '5" end-B'}),
        ("0704.0001 0704.0002\n0704.0002 0704.0003\n", {"0704.0001-0704.0002", "0704.0002-0704.0003"}),
    ],
)
def test_the_ends_are_found(read, edges, text, expected):
    assert edges(read(text)) == expected


@pytest.mark.parametrize("header", ["source,target\n", ""])
def test_names_stay_as_typed(read, header):
    names = ["007", "7", "1E5", "NA", "NaN", "TRUE", "SEPT2", "Müller", "null", "-"]
    rows = "".join(f"{a},{b}\n" for a, b in zip(names, names[1:] + names[:1], strict=True))
    assert read(header + rows).names == names


def test_a_first_line_of_counts_is_no_edge(read):
    assert read("31 30\n" + "".join(f"0 {end}\n" for end in range(1, 31))).graph.edge_count == 30
    assert read("2 3 3\n1 1\n1 2\n2 3\n").graph.row_count == 2


def test_a_late_stray_quote_swallows_no_rows(read):
    rows = 'A\tB\t"fine"\n' * 2000 + 'C\tD\t"odd\nE\tF\tplain\nG\tH\t"fine"\n'
    assert read("from\tto\tnote\n" + rows).graph.edge_count == 4


def test_sides(read, edges):
    network = read("drug,gene\nd1,A\nd2,A\n")
    assert (network.graph.row_count, network.side_names) == (2, ("drug", "gene"))
    assert read("drug,gene\nd1,A\nd2,A\n", two_sided=False).side_names is None
    both = read("A,A\nA,B\nB,A\n", two_sided=True)
    assert (both.names, edges(both)) == (["A", "B", "A", "B"], {"A-A", "A-B", "B-A"})


def test_dropped_rows_are_reported_by_line(read):
    report = read("Title\n\nsource,target\nA,B\n\nB,A\n,C\nD,D\nE,\nB,F\n").report
    assert [(each.reason, each.count, each.lines) for each in report.dropped] == [
        ("above the table", 1, (1,)),
        ("with an empty end", 2, (7, 9)),
        ("joining a vertex to itself", 1, (8,)),
        ("repeating an edge", 1, ()),
    ]
    assert "4 vertices and 2 edges" in report.sentence
    assert "2 rows with an empty end (lines 7, 9)" in report.sentence
    assert report.preview[0] == ("A", "B")


SCORED = "a,b,type,score,other\nA,B,pp,0.9,X\nB,C,pd,0.4,Y\nA,D,pp,,Z\n"


def test_filters_keep_the_vertices(read, edges):
    report = read(SCORED).report
    assert (report.types, report.score_range) == (("pd", "pp"), (0.4, 0.9))
    assert edges(read(SCORED, min_score=0.4)) == {"A-B", "B-C"}
    assert edges(read(SCORED, types=["PP"])) == {"A-B", "A-D"}
    assert read(SCORED, min_score=1).graph.vertex_count == 4


def test_columns_and_header_can_be_chosen(read, edges):
    assert edges(read(SCORED, second_column="OTHER")) == {"A-X", "B-Y", "A-Z"}
    assert edges(read(SCORED, first_column="5", second_column="1")) == {"X-A", "Y-B", "Z-A"}
    assert edges(read("P,Q\nA,B\nB,C\n", header=True)) == {"A-B", "B-C"}
    assert edges(read("from,to\nA,B\n", header=False)) == {"from-to", "A-B"}
    assert edges(read("A,B\nB,C\nC,D\n", skip_lines=1)) == {"B-C", "C-D"}
    assert edges(read("A;1,B;2\n", delimiter="comma")) == {"A;1-B;2"}


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("P,Q\nA,B\nB,C\n", "--header"),
        ("user,film\n1,1\n1,2\n2,1\n", "--one-sided"),
        ("one,other\n1,1\n1,2\n2,1\n", "--two-sided"),
        ("source,target\n2-Sep,A\nA,1-Mar\n", '"2-Sep", "1-Mar"'),
        ("source,target\nTp53,A\nA,TP53\n", '"Tp53" and "TP53"'),
        ("source,target\nA,B\n1,2-diol,B\nB,C\n", "(line 3)"),
        ("p,q,r\nA,K,X\nB,L,Y\nC,M,Z\n", "--first-column"),
        ("0,1,0\n0,0,1\n1,0,0\n", "--two-sided"),
        ("source,target\nM\xfcller,A\n".encode("cp1252"), "--encoding"),
        ("source,target\ng0,g1\n" + "".join(f"g{i},d{i}\n" for i in range(99)), "--two-sided"),
    ],
)
def test_doubts_are_named(read, text, warning):
    assert warning in " ".join(read(text).report.warnings)


def test_a_clean_table_has_no_warnings(read):
    assert read(SCORED).report.warnings == ()


def test_layers_keep_their_natural_order(read, edges):
    network = read("a,b,Layer\nA,B,t10\nB,C,t2\nA,B,t2\nA,D,\n")
    assert network.graph.layer_names == ("(none)", "t2", "t10")
    assert edges(network, 1) == {"A-B", "B-C"}
    assert read("a,b,time\nA,B,0.5\nB,C,0.25\nA,C,-1\n").graph.layer_names == ("-1", "0.25", "0.5")
    assert read("a,b,layer\nA,B,t1\n", layer_column="none").graph.layer_bits is None
    assert read(SCORED, layer_column="type").graph.layer_names == ("pd", "pp")
    assert read(SCORED, layers_from="column").graph.layer_names == ("pd", "pp")
    assert len(read("a,b,layer\n" + "".join(f"A,B,{h}\n" for h in range(200))).graph.layer_names) == 200


def test_contacts_are_binned(read, edges):
    network = read("20 1 2\n40 2 3\n100 3 1\n120 1 4\n", time_bins=2)
    assert network.graph.layer_names == ("t1: 20 to 70", "t2: 70 to 120")
    assert (edges(network, 0), edges(network, 1)) == ({"1-2", "2-3"}, {"1-3", "1-4"})
    dated = read("date,from,to\n2024-01-01,A,B\n2024-01-03,B,C\n", time_bins=2)
    assert dated.graph.layer_names[1] == "t2: 2024-01-02 00:00 to 2024-01-03 00:00"


def test_a_layer_from_each_file_or_sheet(read, edges, workbook):
    network = read_network([Source("t10.csv", b"A,B\nB,C\n"), Source("t2.tsv", b"from\tto\nC\tD\n")])
    assert (network.graph.layer_names, edges(network, 0)) == (("t2", "t10"), {"C-D"})
    assert not network.graph.two_sided
    book = workbook(warm=[["from", "to"], ["A", "B"]], blank=[], cold=[["from", "to"], ["B", "C"]])
    network = read(book, layers_from="sheets")
    assert (network.graph.layer_names, edges(network, 1)) == (("warm", "cold"), {"B-C"})


def test_the_sheet_with_the_network_is_chosen(read, edges, workbook):
    book = workbook(About=[["Made by", "us"], ["Year", "this"]], Data=[["from", "to"], [7157, True]])
    network = read(book)
    assert (edges(network), network.report.sheets) == ({"7157-TRUE"}, ("About", "Data"))
    assert "--sheet" in network.report.warnings[0]
    assert "Year-this" in edges(read(book, sheet="about"))


@pytest.mark.parametrize(
    ("text", "expected", "two_sided"),
    [
        (",A,B,C\nA,0,1,0\nB,1,0,2\nC,0,2,0\n", {"A-B", "B-C"}, False),
        ("gene,C,A,B\nA,0,0,1\nB,1,1,0\nC,0,0,1\n", {"A-B", "B-C"}, False),
        ("A,B,C\n0,1,0\n1,0,1\n0,1,0\n", {"A-B", "B-C"}, False),
        ("A,0,1,0\nB,1,0,1\nC,0,1,0\n", {"A-B", "B-C"}, False),
        ("A B C\nA 0 1 0\nB 1 0 1\nC 0 1 0\n", {"A-B", "B-C"}, False),
        (",A,B,C\nA,,,\nB,1,,\nC,,1,\n", {"A-B", "B-C"}, False),
        ('"","HLA.A","X7"\n"HLA-A",0,1\n"7",1,0\n', {"7-HLA-A"}, False),
        (",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", {"0-1", "1-2"}, False),
        ("0 1 0\n1 0 1\n0 1 0\n", {"1-2", "2-3"}, False),
        ("0 5 0\n5 0 2\n0 2 0\n", {"1-2", "2-3"}, False),
        ("1 1 0 0\n0 1 0 1\n", {"1-1", "1-2", "2-2", "2-4"}, True),
        ("plant,bee,fly\nrose,1,0\nlily,1,1\n", {"rose-bee", "lily-bee", "lily-fly"}, True),
        ("bee,fly,plant\n3,0,rose\n0,2,lily\n", {"rose-bee", "lily-fly"}, True),
        ("drug,target1,target2\nd,1,0\ne,0,1\n", {"d-target1", "e-target2"}, True),
        (",bee,fly\nrose,x,\nlily,,x\n", {"rose-bee", "lily-fly"}, True),
        (",bee,fly\nrose,TRUE,FALSE\nlily,FALSE,TRUE\n", {"rose-bee", "lily-fly"}, True),
        (",bee,fly,Total\nrose,3,0,3\nlily,0,2,2\nTotal,3,2,5\nSee text\n", {"rose-bee", "lily-fly"}, True),
        (",A,X\nA,1,0\nB,1,1\n", {"A-A", "B-A", "B-X"}, True),
    ],
)
def test_matrices(read, edges, text, expected, two_sided):
    network = read(text)
    assert (edges(network), network.graph.two_sided) == (expected, two_sided)


def test_a_matrix_with_a_column_of_remarks(read, edges):
    text = "plant,family,bee,fly,ant\nrose,R,1,0,0\nlily,L,0,2,1\n"
    assert '"family"' in " ".join(read(text).report.warnings)
    assert edges(read(text)) == edges(read(text, format="matrix")) == {"rose-bee", "lily-fly", "lily-ant"}


def test_an_empty_row_of_a_matrix_is_still_a_vertex(read):
    assert read(",x,y\na,1,0\nb,0,0\n").names == ["a", "b", "x", "y"]


def test_options_are_described_and_checked():
    flags = [option.flag for kind in (ReadOptions, ItemOptions) for option in describe_options(kind)]
    assert len(set(flags)) == len(flags)
    assert {"--as", "--two-sided", "--items-as"} <= set(flags)
    with pytest.raises(ReadError, match="--as must be one of"):
        ReadOptions(format="word")


def test_little_is_imported():
    script = """
import sys
import explorer.samples, explorer.dataset
assert "numpy" not in sys.modules
explorer.dataset.load(explorer.samples.catalogue()[0].inputs())
assert not {"pandas", "pyarrow", "scipy", "networkx"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)
