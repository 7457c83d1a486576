import csv
import io
import json
from dataclasses import replace

import networkx as nx
import openpyxl
import pytest
from ndex2.cx2 import RawCX2NetworkFactory

from explorer.analysis import Enrichment, near_misses
from explorer.exports import (
    FORMATS,
    Export,
    ExportError,
    Pin,
    columns,
    enrichment_table,
    near_miss_table,
    networks,
    to_bytes,
    workbook,
)
from explorer.readers import Source, read_gene_sets, read_network
from explorer.settings import Settings
from miners import Run, Stream
from tests.small_datasets import block, dataset_of, random_edges, sample_dataset

HOSTILE = [
    *(
        "=1+1",
        "+A1",
        "-2+3",
        "@SUM(A1)",
        "SEPT2",
        "007",
        "1E5",
        "<img src=x>",
        "![a](b)",
        "*lac*Z",
        "</script>",
    ),
    *("<r>x</r>", "Müller", 'a "b", c', "a;=b", "100%s", "http://example.invalid"),
]
SAMPLES = {
    "bicliques": ("yeast_interactions", {"ms": 5}),
    "closed": ("example_clustered", {"min_r": 4}),
    "layered": ("example_layered", {"min_h": 1}),
    "clustered": ("example_clustered", {"minsupport": 4}),
    "iss": ("example_iss", {"theta_i": 1}),
}


LISTS = ("rows", "columns", "layers", "vertices", "items")


def export_of(dataset, settings, complete=True):
    return Export.of_results(dataset, settings, settings.search(dataset).best(100), complete)


def sample_export(algorithm, complete=True):
    key, parameters = SAMPLES[algorithm]
    return export_of(sample_dataset(key), Settings.of(algorithm, parameters), complete)


def sheets_of(data):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(data))}


def records_of(data, format):
    if format == "jsonl":
        return [json.loads(line) for line in data.decode().splitlines()]
    if format == "xlsx":
        header, *rows = next(iter(sheets_of(data).values()))
        return [dict(zip(header, row, strict=True)) for row in rows]
    text = io.StringIO(data.decode("utf-8-sig"), newline="")
    return list(csv.DictReader(text, delimiter="," if format == "csv" else "\t"))


def network_of(data, format):
    """(network attributes, vertex attributes, edge attributes by the ends' names)"""
    if format == "graphml":
        graph = nx.read_graphml(io.BytesIO(data))
        facts, vertices, edges = graph.graph, dict(graph.nodes(data=True)), graph.edges(data=True)
    else:
        cx = RawCX2NetworkFactory().get_cx2network(json.loads(data))
        facts, vertices = cx.get_network_attributes(), {i: node["v"] for i, node in cx.get_nodes().items()}
        edges = [(edge["s"], edge["t"], edge["v"]) for edge in cx.get_edges().values()]
    named = {frozenset((vertices[a]["name"], vertices[b]["name"])): values for a, b, values in edges}
    return facts, list(vertices.values()), named


def listed(value):
    return value if isinstance(value, list) else value.split("|")


@pytest.mark.parametrize("format", ["tsv", "csv", "xlsx", "jsonl"])
@pytest.mark.parametrize("algorithm", SAMPLES)
def test_tables_read_back(algorithm, format, monkeypatch):
    monkeypatch.setattr(columns, "_MEMBERS_AT_ONCE", 20)
    export = sample_export(algorithm)
    records, pins = records_of(to_bytes(export, format), format), list(export.pins())
    assert [int(record["result"]) for record in records] == list(range(1, len(pins) + 1)) != []
    for record, pin in zip(records, pins, strict=True):
        lists = {name: getattr(pin.pattern, name) for name in LISTS if getattr(pin.pattern, name, ())}
        assert {name: tuple(listed(record[name])) for name in LISTS if name in record} == lists
        assert (int(record["edges"]), record["status"]) == (pin.pattern.edges, "complete")


@pytest.mark.parametrize("format", ["graphml", "cx2"])
@pytest.mark.parametrize("algorithm", ["closed", "layered", "iss"])
def test_networks_read_back_with_their_membership(algorithm, format):
    export = sample_export(algorithm)
    graph, data = export.dataset.graph, to_bytes(export, format)
    facts, vertices, edges = network_of(data, format)
    assert (len(vertices), len(edges)) == (graph.vertex_count, graph.edge_count)
    assert (facts["status"], facts["checksum"]) == ("complete", export.dataset.inputs.sha256sums.strip())
    for number, pin in enumerate(export.pins(), 1):
        column, members = f"result_{number}", {graph.names[v] for v in pin.pattern.vertex_numbers}
        assert {each["name"] for each in vertices if column in each} == members
        assert {
            each["name"] for each in vertices if str(number) in listed(each.get("results", []))
        } == members
        marked = [ends for ends, values in edges.items() if column in values]
        assert len(marked) == pin.pattern.edges
        assert set().union(*marked) == members
    again = read_network(Source(f"results.{format}", data)).graph
    assert (sorted(again.names), again.edge_count) == (sorted(graph.names), graph.edge_count)


def test_gene_sets_read_back_with_their_labels():
    export = sample_export("bicliques")
    sets = read_gene_sets(Source("results.gmt", to_bytes(export, "gmt")))
    assert [each.members for each in sets] == [
        pin.pattern.rows + pin.pattern.columns for pin in export.pins()
    ]
    assert sets[0][:2] == ("result_1", "90 edges; carbohydrate transport; complete")


@pytest.mark.parametrize("format", FORMATS)
def test_a_partial_run_is_marked_and_a_complete_one_is_not(format):
    for complete in (True, False):
        data = to_bytes(sample_export("closed", complete), format)
        assert ("partial" in (str(sheets_of(data)) if format == "xlsx" else data.decode())) != complete


@pytest.mark.parametrize("format", FORMATS)
def test_no_results_make_a_valid_file(format):
    data = to_bytes(export_of(sample_dataset("example_closed"), Settings.of("bicliques", {"ms": 9})), format)
    if format in ("graphml", "cx2"):
        assert {each["result_count"] for each in network_of(data, format)[1]} == {0}
    else:
        assert records_of(data, format) == []


def test_pins_of_different_algorithms_share_a_table():
    dataset = sample_dataset("example_iss")
    stars, iss = Settings.of("bicliques", {"ms": 1}), Settings.of("iss", {"theta_i": 2})
    pins = [
        Pin(stars, stars.search(dataset).best(1)[0], True, "=ask Zoë\nabout it"),
        Pin(iss, iss.search(dataset).best(1)[0], False),
    ]
    data = to_bytes(Export.of_pins(dataset, pins), "csv")
    first, second = records_of(data, "csv")
    assert data.startswith(b"\xef\xbb\xbf")
    assert (first["settings"], first["note"], first["items"]) == (
        "bicliques --ms 1",
        "'=ask Zoë\nabout it",
        "",
    )
    assert (listed(second["items"]), second["rows"]) == (list(pins[1].pattern.items), "")
    assert (first["status"], second["status"]) == ("complete", "partial")


def test_a_stream_gives_every_result_once_and_ends_with_its_status(monkeypatch):
    monkeypatch.setattr(Stream, "_HELD_RESULTS", 50)
    dataset, settings, stream = dataset_of(random_edges(0, 45, 0.5)), Settings.of("bicliques"), Stream()
    with Run(settings.search(dataset), stream) as run:
        records = records_of(to_bytes(Export.of_run(dataset, settings, run, stream), "jsonl"), "jsonl")
    found = [(tuple(each["rows"]), tuple(each["columns"])) for each in records]
    assert sorted(found) == sorted((each.rows, each.columns) for each in settings.search(dataset))
    assert (records[0]["status"], records[-1]["status"]) == ("", "complete")


@pytest.fixture(scope="module")
def hostile():
    """Each name is the only row of one result."""
    edges = [(name, f"partner {place}") for place, name in enumerate(HOSTILE)]
    return export_of(dataset_of(edges, two_sided=True), Settings.of("bicliques", {"ms": 1}))


def test_names_stay_text_cells(hostile):
    sheet = openpyxl.load_workbook(io.BytesIO(to_bytes(hostile, "xlsx")))["Results"]
    (cells,) = (column[1:] for column in sheet.columns if column[0].value == "rows")
    assert sorted(cell.value for cell in cells) == sorted(HOSTILE)
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}


@pytest.mark.parametrize("format", ["csv", "tsv"])
def test_no_cell_starts_a_formula(hostile, format):
    expected = ["'" * (name[0] in "=+-@") + name for name in HOSTILE]
    assert sorted(each["rows"] for each in records_of(to_bytes(hostile, format), format)) == sorted(expected)
    plain = export_of(dataset_of([("=1+1", "-1")], two_sided=True), Settings.of("bicliques", {"ms": 1}))
    (record,) = records_of(to_bytes(plain, format), format)
    assert (record["rows"], record["columns"]) == ("'=1+1", "-1")


def test_names_are_exact_in_json_and_xml(hostile):
    assert {each["rows"][0] for each in records_of(to_bytes(hostile, "jsonl"), "jsonl")} == set(HOSTILE)
    for format in ("graphml", "cx2"):
        vertices = network_of(to_bytes(hostile, format), format)[1]
        assert {each["name"] for each in vertices if each["result_count"]} >= set(HOSTILE)


def test_separators_and_control_characters_break_no_format():
    dataset = dataset_of(block("ab", "cd"), two_sided=True)
    odd = ["a|b", "tab\there", "line\nend\u2028", "bell\x07"]
    dataset = replace(dataset, network=replace(dataset.network, graph=replace(dataset.graph, names=odd)))
    export = export_of(dataset, Settings.of("bicliques", {"ms": 2}))
    assert [each["rows"] for each in records_of(to_bytes(export, "tsv"), "tsv")] == ["a\\|b|tab\there"]
    assert [each["rows"] + each["columns"] for each in records_of(to_bytes(export, "jsonl"), "jsonl")] == [
        odd
    ]
    assert [line.count("\t") for line in to_bytes(export, "gmt").decode().splitlines()] == [5]
    assert len(network_of(to_bytes(export, "graphml"), "graphml")[1]) == 4


def test_a_name_on_both_sides_stays_two_vertices():
    export = export_of(dataset_of(block("ab", "ac"), two_sided=True), Settings.of("bicliques", {"ms": 2}))
    graph = nx.read_graphml(io.BytesIO(to_bytes(export, "graphml")))
    assert sorted(role for _, role in graph.nodes(data="result_1")) == ["column", "column", "row", "row"]


def test_a_list_too_long_for_a_cell_continues_on_another_sheet():
    genes = [f"a rather long name, number {i}" for i in range(3000)]
    export = export_of(dataset_of(block(genes, "x"), two_sided=True), Settings.of("bicliques", {"ms": 1}))
    data = to_bytes(export, "xlsx")
    start, notice = records_of(data, "xlsx")[0]["rows"].split(" [")
    rest = sheets_of(data)["Overflow"][1:]
    assert "Overflow" in notice
    assert {row[:3] for row in rest} == {("Results", 2, "rows")}
    assert listed(start + "".join(row[3] for row in rest)) == genes


@pytest.mark.parametrize("format", ["xlsx", "graphml", "cx2"])
def test_more_results_than_fit_are_refused(format, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 10)
    monkeypatch.setattr(networks, "MOST_RESULTS", 9)
    with pytest.raises(ExportError, match="more than 9 results"):
        to_bytes(sample_export("bicliques"), format)


@pytest.mark.parametrize("format", ["tsv", "csv", "xlsx", "jsonl"])
def test_the_tables_about_one_result(format):
    export = sample_export("bicliques")
    best = next(export.pins())
    misses = near_miss_table(near_misses(export.dataset, best.settings, best.pattern))
    edges = [(each["vertex"], each["lacks"]) for each in records_of(misses.to_bytes(format), format)]
    assert edges == [("MAN2", "HXT11"), ("SOR1", "HXT11")]
    groups = Enrichment(export.dataset).of(best.pattern)
    records = records_of(enrichment_table(groups).to_bytes(format), format)
    assert len(records) == sum(map(len, groups.values()))
    assert tuple(listed(records[0]["genes"])) == groups["result"][0].genes
    assert float(records[0]["q_value"]) == pytest.approx(groups["result"][0].q_value, rel=1e-12, abs=0)
