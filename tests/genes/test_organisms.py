import random
from dataclasses import replace
from itertools import pairwise

import pytest

from explorer.analysis import Enrichment
from explorer.dataset import Inputs, load, reload
from explorer.exports import command
from explorer.genes.naming import Naming
from explorer.genes.recognise import recognise
from explorer.genes.table import gene_table
from explorer.readers import ReadError, Source, read_network
from explorer.saved import Exploration, open_exploration, save_exploration
from explorer.settings import Settings
from tests.genes.helpers import chain, loaded, some_genes

ORFS = ["YAL001C", "YBR123C", "YDR362C", "YGR047C", "YOR110W", "YPL007C", "YAR073W"]


def organism_of(network):
    found = recognise(Naming.of(network).witness())
    return found and found.organism


@pytest.mark.parametrize(
    ("organism", "column", "kind"),
    [
        *((each, "symbol", "symbol") for each in ("human", "mouse", "yeast")),
        *((each, "entrez", "Entrez") for each in ("human", "mouse")),
        *((each, "ensembl", "Ensembl") for each in ("human", "mouse")),
        ("human", "uniprot", "UniProt"),
        ("yeast", "orf", "ORF"),
        ("yeast", "sgd_id", "SGD"),
    ],
)
def test_the_organism_and_the_kind_of_id_are_recognised(organism, column, kind):
    ids = some_genes(organism, column)
    found = recognise(Naming.of(read_network(Source.from_text(chain(ids)))).witness())
    assert (found.organism, found.id_kind) == (organism, kind)


def string_export(taxon, symbols):
    rows = pairwise(symbols)
    header = "#node1\tnode2\tnode1_string_id\tnode2_string_id\tcombined_score\n"
    return header + "".join(f"{a}\t{b}\t{taxon}.p{a}\t{taxon}.p{b}\t0.9\n" for a, b in rows)


@pytest.mark.parametrize(
    "network",
    [
        lambda: chain(range(1, 300)),
        lambda: chain(random.Random(0).sample(range(1, 5000), 300)),
        lambda: chain(random.Random(0).sample(range(11_300, 23_000), 30)),
        lambda: chain(f"C{number}" for number in range(2, 10)),
        lambda: chain(["Max", "Kit", "Ada", "Bob", "Joe", "Sue", "Tom", "Liz"]),
        lambda: chain(symbol.lower() for symbol in some_genes("human")),  # zebrafish
        lambda: chain([*some_genes("mouse"), "RGD1304567", "RT1-A1"]),  # rat
        lambda: chain(name.replace("MUS", "RNO") for name in some_genes("mouse", "ensembl")),
        lambda: string_export(9913, some_genes("human")),  # cattle
        lambda: string_export(10116, some_genes("mouse")),
        lambda: chain(["RPL3", "RPL5", "RPS2", "RPS3", "RAD51"]),  # both human and yeast
    ],
)
def test_no_organism_is_claimed_for_other_things(network):
    assert organism_of(read_network(Source.from_text(network()))) is None


SHARED_GENES = {
    "yeast": """complexes/biogrid.txt complexes/collins.txt complexes/krogan_core.txt files/cyjs/yeast.json
        files/gexf/yeast.gexf files/gml/galFiltered_old.gml files/pajek/YeastS.net""",
    "human": """files/cx/wntsignaling.cx files/downloads/lr_liana.csv files/downloads/lr_qiao.xlsx
        files/downloads/saint* files/downloads/trrust_headerless.tsv files/yamanishi/nr_admat_dgc.txt""",
    None: """benchmarks/*.clq benchmarks/layers_5x* benchmarks/marvel.tsv benchmarks/mushroom.dat
        benchmarks/symatlas_edges.tsv files/cora/cora.cites files/graphml/atted.graphml files/incidence/*
        files/konect/* files/mitab/BIOGRID* files/mtx/* files/multiplex/*.edges files/pajek/divorce.net
        files/snap/* files/sociopatterns/* files/string/511145* files/string/string_* files/downloads/otu*
        files/downloads/panaroo* files/downloads/poll* files/downloads/regulondb* files/downloads/hp3*""",
}


@pytest.mark.parametrize("organism", SHARED_GENES)
def test_other_peoples_networks(shared, organism):
    paths = [path for pattern in SHARED_GENES[organism].split() for path in shared.glob(pattern)]
    assert len(paths) >= len(SHARED_GENES[organism].split())
    found = {path.name: organism_of(read_network(Source.with_companions(path))) for path in paths}
    assert found == dict.fromkeys(found, organism)


def test_symbols_are_shown_and_the_users_ids_stay():
    plain, dataset = loaded(ORFS), loaded(ORFS, organism="auto")
    assert (list(plain.network.names), plain.network.ids, plain.gene_sets) == (ORFS, None, None)
    assert list(dataset.network.names) == ["TFC3", "TFC1", "TFC6", "TFC4", "TFC7", "TFC8", "YAR073W"]
    assert list(dataset.network.ids) == ORFS
    assert dataset.vertex("ybr123c") == dataset.vertex("TFC1") == 1
    assert "RNA polymerase III" in dataset.descriptions[1]
    assert dataset.graph.indices.tolist() == plain.graph.indices.tolist()
    assert '6 of 7 names matched by name. Not found: "YAR073W".' in str(dataset.readings[0].names)


def test_a_choice_can_be_taken_back_without_reading_the_network_again():
    dataset = loaded(ORFS, organism="auto")
    hidden = reload(dataset, replace(dataset.inputs, symbols=False))
    assert (list(hidden.network.names), hidden.network.ids, hidden.vertex("TFC1")) == (ORFS, None, 1)
    assert hidden.graph.indices is dataset.graph.indices
    assert Enrichment(hidden).background == Enrichment(dataset).background == 6
    plain = reload(dataset, replace(dataset.inputs, organism="none"))
    assert (list(plain.network.names), plain.gene_sets, plain.find("TFC1")) == (ORFS, None, ())


def test_the_users_own_annotations_and_gene_sets_come_first():
    annotations = "orf\tsymbol\tdescription\tgroup\nYAL001C\tMINE1\tmy own words\tg\nYBR123C\t\t\tg\n"
    dataset = loaded(ORFS, organism="auto", annotations=annotations, gene_sets="mine\tna\tTFC3\tTFC1\n")
    assert (list(dataset.network.names[:2]), dataset.descriptions[0]) == (["MINE1", "TFC1"], "my own words")
    assert [(term.name, term.genes) for term in Enrichment(dataset).terms(range(7))] == [
        ("mine", ("MINE1", "TFC1"))
    ]
    assert dataset.attributes["group"][:3] == ["g", "g", ""]


def test_a_chosen_organism_takes_no_numbering_for_entrez_ids():
    dataset = loaded(range(1, 40), organism="human")
    assert (dataset.network.names[0], dataset.gene_sets) == ("1", None)
    assert "not taken for Entrez ids" in dataset.readings[0].warnings[0]


def test_an_old_symbol_stays_as_the_user_wrote_it():
    dataset = loaded(["H2AFX", "TP53", "MDM2", "ATM", "CHEK2"], organism="auto")
    assert (dataset.network.names[0], dataset.genes.official[0], dataset.vertex("H2AX")) == (
        "H2AFX",
        "H2AX",
        0,
    )


@pytest.mark.parametrize(
    ("organism", "name", "url"),
    [
        ("human", "TP53", "https://www.ncbi.nlm.nih.gov/gene/7157"),
        ("human", "7157", "https://www.ncbi.nlm.nih.gov/gene/7157"),
        ("human", "P04637-2", "https://www.uniprot.org/uniprotkb/P04637"),
        ("human", "ENSG00000141510.18", "https://www.ensembl.org/id/ENSG00000141510"),
        ("human", "9606.ENSP00000269305", "https://string-db.org/network/9606.ENSP00000269305"),
        ("mouse", "Trp53", "https://www.ncbi.nlm.nih.gov/gene/22059"),
        ("yeast", "YBR123C", "https://www.yeastgenome.org/locus/YBR123C"),
    ],
)
def test_a_gene_links_to_the_usual_database_for_its_id(organism, name, url):
    dataset = loaded([name, "a drug", "other drug"], organism=organism, gene_sets=f"set\tna\t{name}\n")
    assert (dataset.link(0).url, dataset.link(1)) == (url, None)


def test_the_command_shown_has_the_choices():
    settings = Settings.of("bicliques")
    dataset = loaded(ORFS, organism="auto", symbols=False, background="genome")
    assert "--organism yeast --no-symbols --background genome" in command(dataset, settings)
    assert "--organism" not in command(loaded("ABC", organism="auto"), settings)


def test_bad_choices_are_named():
    for fields in ({"organism": "cat"}, {"background": "sky"}, {"background": "list"}):
        with pytest.raises(ReadError, match=r"organism|background"):
            load(Inputs((Source.from_text("A B\n"),), **fields))


def test_symbols_beside_another_species_entrez_ids_are_not_claimed():
    symbols = some_genes("human")
    network = read_network(Source.from_text(chain(symbols)))
    assert organism_of(replace(network, ids=some_genes("human", "entrez"))) == "human"
    assert organism_of(replace(network, ids=[str(280_000 + 997 * n) for n in range(len(symbols))])) is None
    gi_numbers = [str(4_506_341 * n) for n in range(1, len(symbols) + 1)]
    assert organism_of(replace(network, ids=gi_numbers)) == "human"


def test_a_stray_number_among_symbols_is_no_entrez_id():
    """Excel turns a symbol into a date, and the date into a number."""
    dataset = loaded(["TP53", "MDM2", "ATM", "CHEK2", "CDKN2A", "1029", "43"], organism="auto")
    assert list(dataset.genes.official[4:]) == ["CDKN2A", "", ""]


def test_a_saved_exploration_keeps_symbols_terms_and_background():
    dataset = loaded(ORFS, organism="auto", background="genome")
    saved = save_exploration(Exploration(dataset, Settings.of("bicliques")))
    opened = open_exploration(Source("mine.biclique", saved)).dataset
    assert (list(opened.network.ids), opened.link(1)) == (ORFS, dataset.link(1))
    assert Enrichment(opened).terms(range(4)) == Enrichment(dataset).terms(range(4)) != []
    assert (
        list(reload(opened, replace(opened.inputs, organism="none", background="all")).network.names) == ORFS
    )


def test_a_vertex_under_an_ambiguous_synonym_is_no_gene_and_is_reported():
    dataset = loaded(["P14", "TP53", "MDM2", "ATM", "CHEK2"], organism="auto")
    assert (dataset.genes.official[0], dataset.link(0)) == ("", None)
    assert '1 name ("P14") could mean more than one gene' in dataset.readings[0].warnings[0]


@pytest.mark.parametrize(("organism", "count"), [("human", 20_598), ("mouse", 25_942), ("yeast", 6033)])
def test_a_built_in_table_is_whole_to_its_last_row(organism, count):
    *others, last = table = gene_table(organism)
    assert len(others) + 1 == count
    assert " " in table.row(last)["description"]
    assert {table.find(name) for name in table.other_names(last)[0]} == {last}
