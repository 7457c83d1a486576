"""A user's own genes on the page, in Chromium."""

import csv
import io
from pathlib import Path

from playwright.sync_api import expect

from tests.page.driver import until

TFIIIC = ["YAL001C", "YBR123C", "YDR362C", "YGR047C", "YOR110W", "YPL007C"]
CASES = Path(__file__).parents[1] / "genes" / "cases"


def labels(tab):
    return tab.rows.locator(".label").all_inner_texts()


def test_a_real_yeast_network_shows_symbols_and_labels_with_no_further_click(visit, shared):
    tab = visit(sample="example_bicliques")
    tab.upload("krogan_core.txt", (shared / "complexes" / "krogan_core.txt").read_bytes())
    tab.shows(lambda names: {"RPN1", "RPT1"} <= names)
    expect(tab.widget("organism-line")).to_contain_text("Yeast genes, by ORF name")
    expect(tab.rows.first).to_contain_text("proteasome")


def test_the_human_samples_rows_have_labels(visit):
    tab = visit(sample="human_string_physical")
    until(lambda: tab.rows.count() >= 50 and len(labels(tab)) >= 45, "45 of 50 rows have a label")


def test_the_background_and_the_organism_can_be_changed_and_the_ids_stay(visit):
    tab = visit(sample="example_bicliques", tab="enrichment")
    expect(tab.widget("organism-line")).to_have_count(0)
    tab.upload("mine.tsv", "".join(f"{a}\t{b}\n" for a in TFIIIC[:3] for b in TFIIIC[3:]).encode())
    tab.shows(lambda names: "TFC1" in names)
    expect(tab.body).to_contain_text("against the network's 6 annotated members")
    tab.choose("background", "The genome")
    expect(tab.body).to_contain_text("against the 6,033 genes of the yeast genome")
    expect(tab.rows.first).to_contain_text("TFIIIC")
    terms = list(
        csv.DictReader(io.StringIO(tab.download("download.enrichment.csv").path().read_text("utf-8-sig")))
    )
    assert terms[0]["tested_against"] == "the 6,033 genes of the yeast genome"

    tab.click("Pin")
    tab.click("Yeast genes, by ORF name")
    tab.page.get_by_text("Show symbols in place of ids").click()
    tab.shows(lambda names: names == set(TFIIIC))
    tab.page.keyboard.press("Escape")
    expect(tab.page.get_by_role("button", name="Unpin").first).to_be_visible()


def test_the_import_step_proposes_a_limit_and_says_what_matched(visit):
    tab = visit(sample="example_bicliques")
    tab.begin_import()
    tab.drop("net.tsv", (CASES / "net.tsv").read_bytes())
    expect(tab.dialog.locator(".say-note")).to_be_visible()
    tab.click("Items", "tab")
    expect(tab.dialog.get_by_text("What each")).to_be_visible()
    tab.drop("deseq2.csv", (CASES / "deseq2.csv").read_bytes())
    expect(tab.dialog).to_contain_text("at most 0.05 count, which leaves 6 of the 10")
    expect(tab.dialog).to_contain_text("10 of 10 names matched by name")
    limit = tab.widget("item_options.max_padj").locator("input")
    expect(limit).to_have_value("0.05")
    limit.fill("0.95")
    limit.press("Enter")
    expect(tab.dialog).to_contain_text("leaves 10 of the 10")
