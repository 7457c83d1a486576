"""Small files that were once misread, each with its right value, through the command line."""

import csv
import io
import json
import shlex
from pathlib import Path

import pytest

from explorer import cli

RIBOSOME = {"RPL3", "RPL4", "RPL5", "RPS2", "RPS3", "RPS6"}
DAMAGE = {"TP53", "MDM2", "ATM", "CHEK2"}


@pytest.fixture
def run(capsys, monkeypatch):
    """Gives the rows of the table, or the JSON, and standard error."""
    monkeypatch.chdir(Path(__file__).with_name("cases"))

    def command(line, status=0):
        ended = cli.run(shlex.split(line))
        out, err = capsys.readouterr()
        assert ended == status, err
        if line.startswith("info"):
            return json.loads(out) if "json" in line else out, err
        return list(csv.DictReader(io.StringIO(out), delimiter="\t")), err

    return command


def members(row):
    return {name for key in ("rows", "columns", "vertices") if key in row for name in row[key].split("|")}


@pytest.mark.parametrize("more", ["", "--organism human"])
@pytest.mark.parametrize("network", ["ids.gml", "ids.tsv"])
def test_row_numbers_match_no_internal_id_and_no_entrez_id(run, network, more):
    rows, _ = run(f"mine iss {network} --items r_write_csv_expression.csv --theta-i 2 {more}")
    assert [members(row) for row in rows] == [DAMAGE]


def test_internal_ids_are_no_entrez_ids(run):
    rows, err = run("mine bicliques ids.gml --ms 2 --gene-sets entrez.gmt --enrichment")
    assert rows == []
    assert "No member of the gene sets" in err


def test_isoforms_stay_in_the_test_as_one_gene(run):
    line = "mine bicliques intact_{}.mitab --ms 2 --gene-sets two_sets.gmt --enrichment --containing ATM"
    isoform, plain = (run(line.format(name))[0][0] for name in ("isoform", "plain"))
    assert (isoform["term"], isoform["gene_count"]) == ("DNA damage", "4")
    assert isoform | {"genes": ""} == plain | {"genes": ""}


@pytest.mark.parametrize(
    ("files", "role", "way"),
    [
        ("omnipath.tsv --gene-sets omnipath_sets.gmt", "gene_sets", "symbol"),
        ("ens_net.tsv --items ens_items.csv", "items", "id form"),
        ("string_net.txt --items string_items.csv", "items", "id form"),
    ],
)
def test_info_says_how_many_names_matched_and_by_what(run, files, role, way):
    facts = run(f"info {files} --format json")[0][role]
    assert (facts["matched"], facts["names"]["matched"]) == (6, {way: 6})
    assert "6 of 6 names matched by" in run(f"info {files}")[0]


@pytest.mark.parametrize("table", ["info", "aliases"])
def test_strings_tables_name_its_proteins(run, table):
    line = f"mine bicliques string.protein.links.txt --ms 2 --annotations string.protein.{table}.txt"
    (plain,), err = run(f"{line} --containing TP53")
    assert all(name.startswith("9606.ENSP") for name in members(plain))
    assert "--organism auto" in err
    for way in ("--symbols", "--organism auto"):
        (shown,), err = run(f"{line} --containing TP53 {way}")
        assert members(shown) == DAMAGE
        assert (shown["row_ids"], shown["column_ids"]) == (plain["rows"], plain["columns"])
        assert "Hint" not in err


@pytest.mark.parametrize(
    ("file", "term"),
    [
        ("annotations.gaf", "GO:0006412"),
        ("no_description.gmt", "translation"),
        ("term2gene.tsv", "translation"),
    ],
)
def test_each_kind_of_gene_set_file(run, file, term):
    best = run(f"mine bicliques net.tsv --gene-sets {file} --enrichment")[0][0]
    assert (best["term"], best["gene_count"], best["group_size"]) == (term, "6", "6")
    assert float(best["p_value"]) == pytest.approx(1 / 210)


def test_the_background_is_a_choice_and_is_stated(run):
    line = "mine bicliques background.tsv --gene-sets background_one_set.gmt --enrichment"
    rows, err = run(line)
    assert float(rows[0]["p_value"]) == pytest.approx(1)
    assert "The background is the network's 7 annotated vertices." in err
    rows, err = run(f"{line} --background all")
    assert float(rows[0]["p_value"]) == pytest.approx(4.1e-09, rel=0.01)
    assert rows[0]["tested_against"] == "all 106 vertices"
    assert "The background is all 106 vertices." in err
    assert "only with an organism" in run(f"{line} --background genome", 2)[1]
    assert "annotated, all, genome or a file" in run(f"{line} --background everything", 2)[1]


def test_gprofilers_sets_go_by_their_names(run):
    assert (
        run("mine bicliques background.tsv --gene-sets gprofiler.gmt --top 1")[0][0]["label"] == "DNA repair"
    )


def test_a_marker_tables_cluster_is_the_condition(run):
    rows, _ = run("mine iss net.tsv --items seurat_markers.csv --theta-i 1")
    assert (members(rows[0]), rows[0]["items"]) == (RIBOSOME, "cluster 0 up")
    assert {row["items"] for row in rows} == {"cluster 0 up", "cluster 1 up", "cluster 2 up"}


def test_raw_intensities_are_warned_of_or_centred(run):
    line = "mine iss net.tsv --items intensities.gct --theta-i 1"
    assert "raw intensities" in run(line)[1]
    (up, down), err = run(f"{line} --items-scale log-centre")
    assert (members(up), len(members(down))) == (RIBOSOME, 4)
    assert "heat_1 up|heat_2 up" in up["items"]
    assert "heat_1 down|heat_2 down" in down["items"]
    assert "over 4 columns" in err
    assert "Warning" not in err


def test_a_differential_analysis_is_limited_by_its_adjusted_p_value(run):
    line = "mine iss net.tsv --items deseq2.csv --theta-i 1"
    rows, err = run(line)
    assert len(members(rows[0])) == 10
    assert "--items-max-padj 0.05" in err
    assert [members(row) for row in run(f"{line} --items-max-padj 0.05")[0]] == [RIBOSOME]


def test_without_an_organism_there_is_only_a_hint(run):
    plain, err = run("mine bicliques ids.tsv --ms 2")
    assert "Hint: These look like human genes" in err
    assert "label" not in plain[0]
    quiet, err = run("mine bicliques ids.tsv --ms 2 --organism none")
    assert (quiet, "Hint" in err) == (plain, False)
    labelled, err = run("mine bicliques ids.tsv --ms 2 --organism auto --background genome")
    assert "Human genes, by symbol." in err
    assert all(row["label"] for row in labelled)
    assert "must be one of auto, human" in run("mine bicliques ids.tsv --organism cat", 2)[1]
