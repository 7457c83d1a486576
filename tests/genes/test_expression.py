import numpy as np
import pytest

from explorer.dataset import Inputs, load_with_proposals
from explorer.readers import ItemOptions, ReadError, Source
from tests.genes.helpers import chain, items_of, loaded


def first_cells(path, column, skip):
    rows = (line.replace("\t", ",").split(",") for line in path.read_text().splitlines()[skip:])
    return list(dict.fromkeys(cells[column].strip('"') for cells in rows))


def on_the_page(path, names):
    return load_with_proposals(
        Inputs((Source.from_text(chain(names)),), items=Source.from_path(path), organism="none")
    )


def test_a_real_deseq2_table(shared):
    path = shared / "files/downloads/deseq2_t2d.csv"
    genes = first_cells(path, 0, 1)
    plain = loaded(genes, items=path.read_text())
    assert len(items_of(plain)) == 7808
    assert "7,808 vertices with a change of 1 or more, 32 are significant" in plain.items.report.warnings[0]
    proposed = on_the_page(path, genes)
    assert (len(items_of(proposed)), proposed.inputs.item_options.max_padj) == (32, 0.05)


def test_a_real_marker_table(shared):
    path = shared / "files/downloads/seurat_markers.csv"
    items = on_the_page(path, first_cells(path, -1, 1)).items
    assert (len(items.columns), items.report.matched, items.report.options.id_column) == (16, 1678, "gene")


def test_real_intensities(shared):
    path = shared / "files/downloads/leukemia.gct"
    items = on_the_page(path, first_cells(path, 0, 3)).items
    assert (len(items.default_columns), items.report.options.scale) == (48, "log-centre")
    assert np.allclose(items.matrix.mean(axis=1), 0)


def test_rs_distinct_row_names_are_no_genes():
    markers = '"",avg_log2FC,cluster,gene\nRPL3,1.5,0,RPL3\nRPL31,2.5,1,RPL3\nRPS2,1.5,1,RPS2\n'
    assert items_of(loaded(["RPL3", "RPL31", "RPS2"], items=markers)) == {
        "RPL3": {"cluster 0 up", "cluster 1 up"},
        "RPS2": {"cluster 1 up"},
    }


def test_scanpys_markers_and_their_adjusted_p_values():
    markers = (
        "group,names,scores,logfoldchanges,pvals,pvals_adj\nT,A,9.1,2.5,0.0,0.01\nNK,B,3.2,1.5,0.02,0.3\n"
    )
    assert items_of(loaded("ABC", items=markers)) == {"A": {"T up"}, "B": {"NK up"}}
    assert items_of(loaded("ABC", {"max_padj": 0.05}, items=markers)) == {"A": {"T up"}}


@pytest.mark.parametrize(
    "header",
    [
        "log2FoldChange,pvalue,padj",
        "logFC,P.Value,adj.P.Val",
        "logFC,PValue,FDR",
        "avg_log2FC,p_val,p_val_adj",
    ],
)
def test_each_programs_adjusted_p_value(header):
    table = f"gene,{header}\nA,2.5,0.001,0.01\nB,2.5,0.01,0.2\nC,-2.5,0.01,NA\n"
    assert list(items_of(loaded("ABC", {"max_padj": 0.05}, items=table))) == ["A"]
    everything = loaded("ABC", {"max_padj": 1}, items=table)
    assert (list(items_of(everything)), everything.items.report.warnings) == (["A", "B", "C"], ())


def test_each_comparison_has_its_own_p_value():
    table = "gene,heat_log2FC,cold_log2FC,cold_padj,heat_padj\nA,2.5,2.5,0.5,0.01\nB,2.5,-2.5,0.01,0.5\n"
    assert items_of(loaded("ABC", {"max_padj": 0.05}, items=table)) == {
        "A": {"heat_log2FC up"},
        "B": {"cold_log2FC down"},
    }


@pytest.mark.parametrize(
    ("draw", "scale"),
    [
        (lambda random, shape: random.negative_binomial(1, 0.005, shape), "log-centre"),
        (lambda random, shape: random.lognormal(0, 2, shape), "log-centre"),
        (lambda random, shape: random.normal(8, 2, shape), "centre"),
        (lambda random, shape: random.normal(0, 3, shape), None),
        (lambda random, shape: random.random(shape), None),
    ],
)
def test_levels_are_told_from_log_ratios(draw, scale):
    genes = [f"g{number}" for number in range(50)]
    values = draw(np.random.default_rng(0), (50, 4)).round(3)
    table = "gene,a,b,c,d\n" + "".join(
        f"{g},{','.join(map(str, row))}\n" for g, row in zip(genes, values, strict=True)
    )
    report = loaded(genes, items=table).items.report
    assert report.proposed.get("scale") == scale
    assert any("not log ratios" in warning for warning in report.warnings) == bool(scale)
    assert loaded(genes, {"scale": "as-is"}, items=table).items.report.warnings == ()
    if scale:
        logs = np.log2(values + 1) if scale == "log-centre" else values
        centred = loaded(genes, {"scale": scale}, items=table).items.matrix
        assert np.allclose(centred, logs - logs.mean(axis=1, keepdims=True))


def test_what_cannot_be_done_is_named():
    with pytest.raises(ReadError, match="no adjusted p-values"):
        loaded("ABC", {"max_padj": 0.05}, items="gene,heat\nA,2.5\n")
    with pytest.raises(ReadError, match="needs several conditions"):
        loaded("ABC", {"scale": "centre"}, items="gene,heat\nA,2.5\n")
    with pytest.raises(ReadError, match="between 0 and 1"):
        ItemOptions(max_padj=5)


def test_counts_with_thousands_separators():
    table = "gene\ta\tb\nA\t1,200\t25\nB\t3\t480\n"
    assert loaded("ABC", items=table).items.matrix[0].tolist() == [1200, 25]
    assert loaded("ABC", {"decimal_mark": "comma"}, items=table).items.matrix[0].tolist() == [1.2, 25]
