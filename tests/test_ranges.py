"""Where the slider on the measurements starts and ends."""

from explorer import ranges
from explorer.dataset import Inputs, load
from explorer.figures.colouring import colouring
from explorer.readers import ItemOptions
from tests.small_datasets import block, table


def with_items(header, rows, **options):
    network = table("network.csv", ["source", "target"], block("abc", "xyz"))
    return load(
        Inputs((network,), items=table("items.csv", header, rows), item_options=ItemOptions(**options))
    )


def test_a_differential_analysis_is_judged_by_its_significant_changes():
    rows = [("a", 9000, 2, 0.01), ("b", 800, -3, 0.01), ("x", 70, 2.5, 0.01), ("y", 600, 0.1, 0.9)]
    dataset = with_items(["gene", "baseMean", "log2FoldChange", "padj"], rows, max_padj=0.05)
    assert (ranges.largest_measurement(dataset), ranges.default_item_threshold(dataset, 1)) == (3, 1)
    assert colouring(dataset, "log2FoldChange").legend[-1][0] == "No significant value"


def test_markers_keep_the_usual_threshold_and_intensities_do_not():
    def start(unit):
        rows = [(gene, f"type {gene}", unit * (2 + index / 4)) for index, gene in enumerate("abcxyz")]
        return ranges.default_item_threshold(with_items(["gene", "cluster", "avg_log2FC"], rows), 1)

    assert (start(1), start(100)) == (1, 300)
