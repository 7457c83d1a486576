import numpy as np
import pytest

from explorer.readers import GeneSet, ReadError, Source, read_gene_sets

HELD = {"A": {"x1", "y1"}, "B": {"y1"}, "C": {"x1", "y1", "z1"}}


@pytest.mark.parametrize(
    "text",
    [
        "gene,item\nA,x1\nA,y1\nB,y1\nC,x1\nC,y1\nC,z1\nunknown,w\n",
        "A\tx1\nA\ty1\nB\ty1\nC\tx1\nC\ty1\nC\tz1\n",
        "term,gene\nx1,a\ny1,a\ny1,b\nx1,c\ny1,c\nz1,c\n",
        "gene,orf,pathway,note\nA,o1,x1,k\nA,o1,y1,k\nB,o2,y1,k\nC,o3,x1,k\nC,o3,y1,k\nC,o3,z1,k\n",
        "gene\titems\nA\tx1,y1\nB\ty1\nC\tx1, y1, z1\nD\t\n",
        "gene\titems\tremark\nA\tx1,y1\tok\nB\ty1\tok\nC\tx1,y1,z1\tok\n",
        "A,x1;y1\nB,y1\nC,x1;y1;z1\n",
        "A\tx1 y1\nB\ty1\nC\tx1 y1 z1\n",
        "gene,items\nA,\"['x1', 'y1']\"\nB,['y1']\nC,\"['x1', 'y1', 'z1']\"\n",
        "D\nA x1 y1\nB y1\nC x1 y1 z1\n",
        "gene,items\nA,x1,y1\nB,y1\nC,x1,y1,z1\n",
        "gene,item1,item2,item3\nA,x1,y1,\nB,y1,,\nC,x1,y1,z1\n",
        "gene,x1,y1,z1\nA,1,1,0\nB,0,1,0\nC,1,1,1\n",
        "item,A,B,C\nx1,1,0,1\ny1,1,1,1\nz1,0,0,1\n",
        "x1\thttp://a\tA\tC\ny1\thttp://b\tA\tB\tC\nz1\thttp://c\tC\n",
    ],
)
def test_every_layout_gives_the_same_items(items, text):
    table, held = items(text)
    assert held == HELD
    assert table.matrix is None

    assert items(text, **vars(table.report.options))[1] == HELD


def test_commas_in_paired_items_stay(items):
    assert items("A\t1,6-mannose\nA\tnucleus\nB\tnucleus\n")[1]["A"] == {"1,6-mannose", "nucleus"}
    assert items("A\theat shock\nB\tcold shock\n")[1] == {"A": {"heat shock"}, "B": {"cold shock"}}


def test_numbered_items_do_not_pass_for_numbered_vertices(items, read):
    network = read("1 2\n2 3\n3 4\n")
    assert items("1 2\n1 3\n1 4\n2 4\n", network=network)[1] == {"1": {"2", "3", "4"}, "2": {"4"}}
    assert items("1\t69,70\n2\t70\n3\t1,2,3\n", network=network)[1]["1"] == {"69", "70"}


def test_twenty_thousand_items(items):
    assert len(items("A\t" + ",".join(f"item{i}" for i in range(20_000)) + "\nB\titem1\n")[1]["A"]) == 20_000


EXPRESSION = "id,gene,heat,cold,heat p-value\n7,A,1,-2.5,1\n8,B,0.5,NA,0.01\n9,Z,3,3,0.5\n"


def test_a_matrix_is_cut_at_a_threshold(items):
    table, held = items(EXPRESSION)
    assert held == {"A": {"heat up", "cold down"}}
    assert (table.columns, table.default_columns) == (("heat", "cold", "heat p-value"), ("heat", "cold"))
    np.testing.assert_array_equal(table.matrix[:3, :2], [[1, -2.5], [0.5, np.nan], [np.nan, np.nan]])
    assert (table.report.matched, table.report.options.id_column) == (2, "gene")

    def of_a(*arguments):
        return [table.origin(item) for item in table.itemsets(*arguments).of(0)]

    assert of_a(1, "both") == [(0, "up"), (1, "down")]
    assert of_a(1, "up") == of_a(1, "both", ["heat"]) == [(0, "up")]
    assert of_a(1, "down") == of_a(2) == [(1, "down")]
    with pytest.raises(ReadError, match="0 or more"):
        table.itemsets(-1)


def test_differential_results_give_their_fold_changes(items):
    assert items(",baseMean,log2FoldChange,stat,padj\nA,100.5,-1.5,7.5,0.01\n")[1] == {
        "A": {"log2FoldChange down"}
    }


def test_repeated_rows_are_averaged(items):
    table, _ = items("gene,heat,cold\nA,1.5,1\nA,0.5,\nB,0.1,0.2\n")
    assert table.matrix[0].tolist() == [1, 1]
    assert "averaged" in table.report.warnings[0]


def test_a_match_of_none_shows_both_kinds_of_name(items):
    with pytest.raises(ReadError, match=r'None of its names.*"YAL1".*"A", "B".*--items-id-column'):
        items("gene,heat\nYAL1,1.5\n")


def test_attributes_as_items(items, read, examples):
    assert items("gene,place,kind\nA,nucleus,TF\nB,nucleus,\n")[1] == {
        "A": {"place: nucleus", "kind: TF"},
        "B": {"place: nucleus"},
    }
    both = {"kind: odd", "kind: old"}
    assert items(None, network=read(examples["cx.json"]["text"]))[1] == {"A": both, "B": both}
    measured = read('graph [ node [ id 1 label "A" heat 1.5 ] node [ id 2 label "B" heat -2 ] ]')
    assert items(None, network=measured)[1] == {"A": {"heat up"}, "B": {"heat down"}}
    with pytest.raises(ReadError, match="no attributes"):
        items(None)


def test_gene_sets():
    source = Source.from_text("one\tabout it\tA\tB\tA\t\r\n\ntwo\t\tC,1.0\n")
    assert read_gene_sets(source) == (GeneSet("one", "about it", ("A", "B")), GeneSet("two", "", ("C",)))
    for text in ("A\nB\n", "| a | b | c |\n|---|---|---|\n| A | B | C |\n"):
        with pytest.raises(ReadError, match="not a GMT file"):
            read_gene_sets(Source.from_text(text))
