"""The files for Cytoscape and for enrichment tools, as the command line writes them."""

import json
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest

from explorer.exports import Export, to_bytes
from explorer.figures import layout
from explorer.settings import Settings
from tests.commands.conftest import run as run
from tests.exports.test_formats import network_of
from tests.figures.drawn import numbered, planted
from tests.figures.test_communities import community

CASES = Path(__file__).parent / "cases"
SETTINGS = Settings.of("bicliques", {"ms": 2})


def aspects_of(text):
    return {name: rows for part in json.loads(text)[1:] for name, rows in part.items()}


@pytest.mark.parametrize("format", ["graphml", "cx2"])
def test_edges_keep_their_scores_and_types(run, format):
    data = run(f"mine bicliques --ms 2 --format {format}", CASES / "scored.tsv").out.encode()
    edges = {ends: (each["score"], each["interaction"]) for ends, each in network_of(data, format)[2].items()}
    rows = [line.split("\t") for line in (CASES / "scored.tsv").read_text().splitlines()[1:]]
    assert edges == {frozenset((a, b)): (float(score), kind) for a, b, score, kind in rows}


def test_in_graphml_the_graphs_own_data_comes_before_its_first_node(run):
    root = ElementTree.fromstring(run("mine bicliques --ms 2 --format graphml", CASES / "scored.tsv").out)
    tags = [each.tag.partition("}")[2] for each in root.find("{*}graph")]
    assert tags == ["data"] * tags.count("data") + ["node"] * 5 + ["edge"] * 6 and "data" in tags


def test_cx2_is_laid_out_and_its_style_marks_the_result(run):
    aspects = aspects_of(run("mine bicliques --ms 2 --top 1 --format cx2", CASES / "scored.tsv").out)
    assert len({(node["x"], node["y"]) for node in aspects["nodes"]}) == 5
    (style,), (declared,) = aspects["visualProperties"], aspects["attributeDeclarations"]
    for mappings, aspect in (("nodeMapping", "nodes"), ("edgeMapping", "edges")):
        for definition in (each["definition"] for each in style[mappings].values()):
            assert declared[aspect][definition["attribute"]]["d"] == definition["type"]
    fill = style["nodeMapping"]["NODE_BACKGROUND_COLOR"]["definition"]
    marked = {each["v"] for each in fill["map"]}
    nodes = [node["v"] for node in aspects["nodes"]]
    coloured = [node["name"] for node in nodes if node.get(fill["attribute"]) in marked]
    assert coloured == [node["name"] for node in nodes if "result_1" in node] and len(coloured) == 4
    assert {each["name"]: each["elementCount"] for each in aspects.pop("metaData")} == {
        name: len(rows) for name, rows in aspects.items() if name != "status"
    }


def test_in_a_large_network_every_node_has_a_place_of_its_own(monkeypatch):
    monkeypatch.setattr(layout, "MOST_VERTICES", 10)
    dataset, result = planted("ab", "xy", *zip(numbered("p", 50), numbered("q", 50), strict=True))
    nodes = aspects_of(to_bytes(Export.of_results(dataset, SETTINGS, [result], True), "cx2"))["nodes"]
    assert len({(node["x"] // 20, node["y"] // 20) for node in nodes}) == 104


@pytest.mark.parametrize("format", ["graphml", "cx2"])
def test_a_community_has_its_core_and_its_own_ids_and_gains_no_link(format):
    dataset, result = community("abcde", "", [("a", "b"), ("a", "c")])
    ids = [f"id-{name}" for name in dataset.network.names]
    dataset = replace(dataset, network=replace(dataset.network, ids=ids))
    export = Export.of_results(dataset, Settings.of("communities"), [result], True)
    _, vertices, edges = network_of(to_bytes(export, format), format)
    assert {each["original_id"] for each in vertices if "in_core_of" in each} == {f"id-{n}" for n in "bcde"}
    assert len(edges) == 8


@pytest.mark.parametrize("options", ["--format sides.gmt --out found.sides.gmt", "--out found.sides.gmt"])
def test_gmt_can_give_a_set_for_each_side(run, options):
    assert run(f"mine bicliques --ms 2 {options}", CASES / "drugs.tsv").status == 0
    lines = [line.split("\t") for line in Path("found.sides.gmt").read_text().splitlines()]
    sets = {name: set(members) for name, _, *members in lines}
    assert sets == {"result_1_drug": {"imatinib", "dasatinib"}, "result_1_gene": {"ABL1", "KIT"}}
