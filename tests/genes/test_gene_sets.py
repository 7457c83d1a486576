import pytest
from scipy.stats import false_discovery_control, hypergeom

from explorer.analysis import Enrichment
from explorer.analysis.enrichment import folded
from explorer.genes.table import gene_table
from explorer.readers import ReadError, Source, read_gene_sets
from explorer.settings import Settings
from tests.genes.helpers import loaded
from tests.small_datasets import sample_dataset

ORFS = ["YAL001C", "YBR123C", "YDR362C", "YGR047C", "YOR110W", "YPL007C", "YHR094C", "YAR073W"]


def gaf_row(symbol, term, qualifier="", synonyms=""):
    cells = ["DB", f"id{symbol}", symbol, qualifier, term, "PMID:1", "IDA", "", "P", "", synonyms, "protein"]
    return "\t".join([*cells, "taxon:4932", "20200101", "SGD"]) + "\n"


def sets_of(dataset):
    return {each.name: set(each.members) for each in dataset.gene_sets}


def test_a_gaf_file_loses_its_not_rows_and_finds_genes_by_id_or_synonym():
    rows = [
        gaf_row("A", "GO:1"),
        gaf_row("B", "GO:1", "NOT|involved_in"),
        gaf_row("C", "GO:1"),
        gaf_row("D", "GO:1", synonyms="orfD|both"),
        gaf_row("E", "GO:1", synonyms="both"),
    ]
    dataset = loaded(["A", "B", "idC", "orfD", "both"], gene_sets="".join(rows))
    assert sets_of(dataset) == {"GO:1": {"A", "idC", "orfD", "E"}}
    assert "without 1 row marked NOT" in dataset.readings[0].sentence
    with pytest.raises(ReadError, match="Line 3 lacks the columns"):
        read_gene_sets(Source.from_text(f"!gaf-version: 2.2\n{rows[0]}{rows[1][:20]}"))


def test_go_ids_get_their_names_with_an_organism():
    dataset = loaded(ORFS, organism="yeast", gene_sets=gaf_row("TFC3", "GO:0000001"))
    assert dataset.gene_sets[0][:2] == ("mitochondrion inheritance", "GO:0000001 biological_process")


def test_a_real_gaf_file(shared):
    sets = read_gene_sets(Source.from_path(shared / "files/downloads/goa_yeast.gaf"))
    assert (len({gene for each in sets for gene in each.members}), len(sets)) == (139, 93)


@pytest.mark.parametrize(
    "text",
    [
        "one\tA\none\tB\ntwo\tC\n",
        "term,note,gene\none,,A\none,,B\ntwo,,C\n",
        "A,one\nB,one\nC,two\n",
        "gene;pathway\nA;one\nB;one\nC;two\n",
        "gs_cat,gs_name,gene_symbol\nH,one,A\nH,one,B\nH,two,C\n",
        'term,genes\none,"A, B"\ntwo,C\n',
        "one\tA\tB\ntwo\tC\n",
        "one\t\tA\tB\ntwo\t\tC\n",
        "one\tone\tA\tB\ntwo\ttwo\tC\n",
        "GO:1\tone\tA\tB\nREAC:R-HSA-2\ttwo\tC\n",
    ],
)
def test_the_ways_of_writing_gene_sets(text):
    assert sets_of(loaded("ABCD", gene_sets=text)) == {"one": {"A", "B"}, "two": {"C"}}


def test_a_description_that_is_a_gene_stays_a_description_if_it_names_the_set():
    assert sets_of(loaded("ABCD", gene_sets="A\tA\tB\tC\nD\tD\tB\n")) == {"A": {"B", "C"}, "D": {"B"}}


@pytest.mark.parametrize("background", ["all", "genome", "list"])
def test_each_background_equals_the_textbook_test(background):
    table = gene_table("yeast")
    listed = [*list(table)[::5], "TFC1", "TFC3", "TFC4", "HXT1"]
    orfs = "gene\n" + "".join(f"{table.row(symbol)['orf']}\n" for symbol in listed)
    more = {"background_list": orfs} if background == "list" else {}
    dataset = loaded(ORFS, organism="yeast", background=background, **more)
    universe = set({"all": dataset.network.names, "genome": table, "list": listed}[background])
    group = set(dataset.network.names[:5]) & universe
    sets = {name: universe & set(members) for name, _, members in table.terms()}
    sizes = {name: (len(group & each), len(each)) for name, each in sets.items() if each}
    p_values = hypergeom.sf(
        [hits - 1 for hits, _ in sizes.values()],
        len(universe),
        [size for _, size in sizes.values()],
        len(group),
    )
    right = dict(zip(sizes, zip(p_values, false_discovery_control(p_values), strict=True), strict=True))

    enrichment = Enrichment(dataset)
    terms = enrichment.terms(range(5))

    assert {term.name for term in terms} == {name for name, (hits, _) in sizes.items() if hits}
    for term in terms:
        assert (term.p_value, term.q_value) == pytest.approx(right[term.name], rel=1e-6, abs=0)
        assert f"{len(universe):,}" in term.against
    assert terms[0].against in enrichment.method


def test_a_list_counts_the_genes_of_own_sets_beyond_the_network():
    dataset = loaded(
        "ABCD", gene_sets="one\tna\tA\tB\tX\tY\n", background="list", background_list="A\nb\nC\nX\nZ\n"
    )
    (term,) = Enrichment(dataset).terms([0, 1, 3])
    assert (len(term.genes), term.group_size, term.term_size, term.background) == (2, 2, 3, 5)
    assert "lacks 1 of the vertices" in dataset.readings[-1].warnings[0]
    with pytest.raises(ReadError, match="None of its names"):
        loaded("ABCD", background="list", background_list="X\nY\n")


def test_terms_that_hit_nearly_the_same_genes_fold_and_none_is_lost():
    dataset = sample_dataset("yeast_interactions")
    best = Settings.of("bicliques").search(dataset).best(1)[0]
    terms = Enrichment(dataset).terms(best.vertex_numbers)
    rows = folded(terms)

    def overlap(one, other):
        return len({*one.genes} & {*other.genes}) / len({*one.genes, *other.genes})

    assert rows[0].name == terms[0].name
    assert len(rows[0].similar) > 5
    assert sorted(term.name for row in rows for term in (row, *row.similar)) == sorted(t.name for t in terms)
    assert all(
        overlap(row, term) >= 0.75 and row.p_value <= term.p_value for row in rows for term in row.similar
    )
    assert all(overlap(row, other) < 0.75 for index, row in enumerate(rows) for other in rows[:index])
    assert folded([]) == []


def test_each_side_is_labelled_by_its_own_sets_against_its_own_background():
    dataset = sample_dataset("drug_targets")
    settings = Settings.of("bicliques", {"ms": 2}, (dataset.vertex("PTGS1"),))
    best, enrichment = settings.search(dataset).best(1)[0], Enrichment(dataset)
    assert (
        enrichment.label(best)
        == "Anti-Inflammatory Agents, Non-Steroidal × prostaglandin biosynthetic process"
    )
    groups = enrichment.of(best)
    assert {term.background for term in groups["rows"]} == {1122}
    assert {term.background for term in groups["columns"]} == {599}
    assert 'side "target"' in groups["columns"][0].against


def test_being_on_one_side_is_no_enrichment():
    edges = "drug\tgene\n" + "".join(
        f"d{a}\tg{b}\n" for a in range(40) for b in range(40) if a // 8 == b // 8
    )
    sets = "".join(f"{side}\tna\t" + "\t".join(f"{side}{n}" for n in range(40)) + "\n" for side in "dg")
    terms = Enrichment(loaded(edges, gene_sets=sets)).terms(range(8))
    assert [term.p_value for term in terms] == [pytest.approx(1)]
