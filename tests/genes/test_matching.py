"""A user's data lands on the right gene, or on none."""

import json
import random

import pytest

from explorer.analysis import Enrichment
from explorer.readers import ReadError
from explorer.readers.lookup import AMBIGUOUS, Hit, Lookup
from explorer.settings import Settings
from tests.genes.helpers import items_of, loaded, some_genes

HUMAN = ["TP53", "MDM2", "ATM", "CHEK2", "CDKN2A", "A1CF"]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("ENSG00000141510", "ENSG00000141510.18"),
        ("ENSG00000141510.17", "ENSG00000141510.18"),
        ("9606.ENSP00000269305", "ENSP00000269305.4"),
        ("4932.YBR123C", "ybr123c"),
        ("P04637", "uniprotkb:P04637-2"),
        ("7157", "7157.0"),
        ("hsa:7157", "7157"),
    ],
)
def test_the_forms_of_an_id_match_both_ways(one, other):
    for name, asked in ((one, other), (other, one)):
        assert Lookup(["X", name], [(), ()]).match(asked) == Hit((1,), "id form")


@pytest.mark.parametrize(("name", "asked"), [("NKX2-1", "NKX2"), ("AC004086.1", "AC004086"), ("1.5", "1")])
def test_a_suffix_that_is_part_of_a_name_stays(name, asked):
    assert Lookup([name], [()]).match(asked) == Hit()


def test_a_name_beats_an_alias_and_a_shared_alias_matches_nothing():
    lookup = Lookup(["A", "B", "C"], [(), ("A", "x"), ("x", "y")])
    assert [lookup.match(name) for name in "Axy"] == [
        Hit((0,), "name"),
        Hit((), AMBIGUOUS),
        Hit((2,), "alias"),
    ]
    assert str(lookup.tally("Axyz")) == (
        '2 of 4 names matched: 1 by name, 1 by a synonym or another id. Not found: "z".'
    )


def test_built_in_synonyms_match_only_where_they_can_mean_one_gene():
    """P14 is a synonym of CDKN2A and of other genes, and ASP of A1CF and of others."""
    dataset = loaded(HUMAN, organism="human", items="gene,heat\nLFS1,2.5\nP14,2.5\nASP,2.5\n4193,-2.5\n")
    assert items_of(dataset) == {"TP53": {"heat up"}, "MDM2": {"heat down"}}
    assert dataset.items.report.names.ambiguous_examples == ("ASP", "P14")
    assert any("2 ambiguous names" in warning for warning in dataset.items.report.warnings)
    with pytest.raises(ReadError, match="synonym of several genes"):
        dataset.vertex("P14")


def test_another_genes_symbol_is_no_synonym():
    """The table lists HTT among the synonyms of SLC6A4."""
    dataset = loaded([*HUMAN, "SLC6A4"], organism="human", items="gene,heat\nHTT,2.5\nATM,2.5\n")
    assert items_of(dataset) == {"ATM": {"heat up"}}


def test_a_synonym_that_the_users_table_also_gives_to_another_gene_is_ambiguous():
    annotations = "symbol\tsynonyms\nA\tone|both\nB\ttwo|ELSE\nELSE\tboth\n"
    dataset = loaded("ABC", annotations=annotations, items="gene,heat\nboth,2.5\nELSE,2.5\none,-2.5\n")
    assert items_of(dataset) == {"A": {"heat down"}}
    assert dataset.items.report.names.ambiguous == 2


def test_a_row_under_the_exact_name_is_not_averaged_with_one_under_a_synonym():
    dataset = loaded(HUMAN, organism="human", items="gene,heat\nLFS1,-9.5\nTP53,2.5\n")
    assert dataset.items.matrix[0].tolist() == [2.5]
    assert any('"LFS1"' in warning for warning in dataset.items.report.warnings)


def test_isoforms_share_their_genes_items():
    dataset = loaded(
        ["P04637", "P04637-2", "Q00987", "Q13315"], organism="human", items="gene,heat\nTP53,2.5\n"
    )
    assert set(items_of(dataset)) == {"TP53 (P04637)", "TP53 (P04637-2)"}


@pytest.mark.parametrize("title", ['""', "Unnamed: 0", "id"])
def test_row_numbers_are_no_entrez_ids(title):
    genes = ["2", "9", "10", "7157", "4193", "472", "1111", "1029"]
    rows = "".join(f"{row},{'TP53' if row == 1 else f'X{row}'},2.5\n" for row in range(1, 13))
    items = f"{title},gene,heat\n{rows}"
    assert items_of(loaded(genes, organism="human", items=items)) == {"TP53": {"heat up"}}
    with pytest.raises(ReadError, match="None of its names"):
        loaded(genes, items=items)


def test_row_numbers_that_are_left_after_sorting_and_filtering_are_no_names():
    items = '"","gene","heat"\n"7157","ATM",2.5\n"4193","NOPE",2.5\n'
    assert items_of(loaded(HUMAN, organism="human", items=items)) == {"ATM": {"heat up"}}


def test_a_network_that_numbers_its_vertices_takes_items_by_number_but_no_entrez_sets():
    entrez = "plasma\tna\t1\t2\t3\t213\t7157\n"
    dataset = loaded("12345", items="node,heat\n1,2.5\n2,0.5\n3,0.5\n", gene_sets=entrez)
    assert items_of(dataset) == {"1": {"heat up"}}
    assert Enrichment(dataset).terms(range(5)) == []
    assert "were not used" in dataset.readings[0].warnings[0]
    assert Enrichment(loaded("12345", gene_sets="own\tna\t1\t2\t3\n")).background == 3


def gml(nodes, edges):
    listed = [f'node [ id {key} label "{name}" ]' for key, name in nodes]
    return "\n".join(["graph [", *listed, *(f"edge [ source {a} target {b} ]" for a, b in edges), "]"])


def graphml(nodes, edges):
    listed = [f'<node id="{key}"><data key="d">{name}</data></node>' for key, name in nodes]
    links = [f'<edge source="{a}" target="{b}"/>' for a, b in edges]
    return f'<graphml><key id="d" attr.name="name"/><graph>{"".join(listed + links)}</graph></graphml>'


def xgmml(nodes, edges):
    listed = [f'<node id="{key}" label="{name}"/>' for key, name in nodes]
    links = [f'<edge source="{a}" target="{b}"/>' for a, b in edges]
    return f"<graph>{''.join(listed + links)}</graph>"


def cx2(nodes, edges):
    listed = [{"id": key, "v": {"name": name}} for key, name in nodes]
    links = [{"id": number, "s": a, "t": b} for number, (a, b) in enumerate(edges)]
    return json.dumps([{"CXVersion": "2.0"}, {"nodes": listed}, {"edges": links}])


def pajek(nodes, edges):
    number = {key: index for index, (key, _) in enumerate(nodes, 1)}
    listed = [f'{number[key]} "{name}"' for key, name in nodes]
    return "\n".join(
        [f"*Vertices {len(nodes)}", *listed, "*Edges", *(f"{number[a]} {number[b]}" for a, b in edges)]
    )


@pytest.mark.parametrize("organism", [None, "auto"])
@pytest.mark.parametrize("write", [gml, graphml, xgmml, cx2, pajek])
def test_renumbering_and_shuffling_change_no_result_item_or_label(write, organism):
    made = random.Random(write.__name__)
    genes, entrez = (some_genes("human", column, 24) for column in ("symbol", "entrez"))
    edges = [(a, b) for a in range(4) for b in range(4, 8)]
    edges += [(a, b) for a in range(8, 24) for b in range(a) if made.random() < 0.15]
    values = [
        (name, 2.5 if gene < 8 else made.uniform(-2, 2), made.uniform(-2, 2))
        for gene, name in enumerate(genes)
    ]
    sets = [
        ["block", "na", *genes[:8]],
        ["rest", "na", *genes[8:]],
        ["numbers", "na", *map(str, range(1, 9))],
    ]
    sets.append(["by entrez", "na", *entrez[10:18]])

    def outcome(seed):
        shuffled = random.Random(seed).sample
        # Internal ids that could pass for row numbers, or for the Entrez ids of other genes.
        keys = shuffled([range(1, 25), range(24), list(map(int, entrez))][seed % 3], 24)
        nodes = shuffled(list(zip(keys, genes, strict=True)), 24)
        network = write(nodes, [(keys[a], keys[b]) for a, b in shuffled(edges, len(edges))])
        rows = "".join(f"{n},{name},{a},{b}\n" for n, (name, a, b) in enumerate(shuffled(values[:-2], 22), 1))
        gmt = "".join("\t".join(each) + "\n" for each in shuffled(sets, len(sets)))
        dataset = loaded(network, items=f'"",gene,heat,cold\n{rows}', gene_sets=gmt, organism=organism)
        enrichment, names = Enrichment(dataset), dataset.network.names
        results = {
            (
                frozenset(frozenset(names[v] for v in group) for group in pattern.groups.values()),
                frozenset(pattern.shared_items.values()),
                enrichment.caption(pattern),
                frozenset((term.name, term.q_value) for term in enrichment.terms(pattern.vertex_numbers)),
            )
            for settings in (Settings.of("bicliques", {"ms": 2}), Settings.of("iss", {"theta_i": 1}))
            for pattern in settings.search(dataset).best(500)
        }
        return results, items_of(dataset)

    first = outcome(0)
    assert "block" in {label for _, _, label, _ in first[0]}
    assert all("heat up" in first[1][name] for name in genes[:8])
    assert all(outcome(seed) == first for seed in range(1, 6))


def test_entrez_ids_as_row_names_match_beside_a_column_of_symbols():
    items = '"",heat,symbol\n7157,2.5,TP53\n4193,0.5,MDM2\n100133941,2.5,CD24\n'
    assert items_of(loaded(["7157", "472", "1111"], items=items)) == {"7157": {"heat up"}}
