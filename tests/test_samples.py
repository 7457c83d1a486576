from pathlib import Path

import pytest

import sample_data
from explorer.dataset import load
from explorer.genes.records import ORGANISMS
from explorer.readers import ReadError
from explorer.samples import catalogue, sample

# Vertices, edges, rows and layers.
SHAPES = {
    "yeast_interactions": (2812, 4416, None, 0),
    "yeast_go_slim": (5892, 41319, 5734, 0),
    "yeast_coexpression_layers": (637, 20224, None, 6),
    "human_string_physical": (8706, 44931, None, 0),
    "drug_targets": (1962, 2929, 1361, 0),
    "mammal_viruses": (1340, 2799, 586, 0),
    "disease_genes": (1017, 1284, 91, 0),
    "example_bicliques": (8, 13, None, 0),
    "example_closed": (5, 7, None, 0),
    "example_layered": (5, 9, None, 3),
    "example_clustered": (24, 50, 14, 0),
    "example_iss": (8, 10, None, 0),
    "example_communities": (56, 81, None, 0),
}


@pytest.mark.parametrize("each", catalogue(), ids=lambda each: each.key)
def test_a_sample_reads_cleanly_with_no_options(each):
    dataset = load(each.inputs())
    graph = dataset.graph
    assert (graph.vertex_count, graph.edge_count, graph.row_count, len(graph.layer_names)) == SHAPES[each.key]
    assert dataset.network.report.warnings == ()
    assert each.algorithm in each.parameters
    assert ("iss" in each.parameters) == (dataset.items is not None)
    assert ("layered" in each.parameters) == bool(graph.layer_names)
    if each.key.startswith("yeast"):
        assert dataset.gene_sets
        assert sum(map(bool, dataset.descriptions)) > 0.9 * graph.vertex_count


def test_every_file_is_used_and_credited():
    folder = Path(sample_data.__file__).parent
    used = {name for each in catalogue() for name in each.files.values()}
    used |= {name for each in ORGANISMS.values() for name in (each.genes_file, each.terms_file)}
    assert used == {path.name for path in folder.iterdir() if path.suffix in (".tsv", ".gmt", ".gz")}
    assert all(name in (folder / "README.md").read_text(encoding="utf-8") for name in used)


def test_samples_by_key():
    assert sample("yeast_interactions") is catalogue()[0]
    with pytest.raises(ReadError, match="yeast_interactions"):
        sample("unknown")
