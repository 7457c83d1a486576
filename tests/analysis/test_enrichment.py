from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import false_discovery_control, fisher_exact

from explorer.analysis import SELECTION_CAVEAT, SHARED_SOURCE_CAVEAT, Enrichment
from explorer.readers import Source
from explorer.settings import Settings
from tests.small_datasets import block, dataset_of, sample_dataset, table


def best_of(dataset):
    return Settings.of("bicliques", {"ms": 1}).search(dataset).best(1)[0]


def named(prefix, count):
    return [f"{prefix}{i}" for i in range(count)]


@pytest.mark.parametrize("seed", range(6))
def test_equals_fishers_test_and_false_discovery_control(seed):
    random = np.random.default_rng(seed)
    genes = [f"g{i}" for i in range(300)]
    network = genes[:250]
    sets = {
        f"set{i}": set(random.choice(genes[30:], random.integers(1, 200), replace=False)) for i in range(25)
    }
    sets["elsewhere"] = set(genes[260:270])
    dataset = dataset_of(block(network[:1], network[1:]), gene_sets=sets)
    group = (set(sorted(sets["set0"])[:40]) | set(random.choice(genes, 5 + 30 * seed))) & set(network)

    terms = Enrichment(dataset).terms(dataset.graph.numbers(group))

    background = set(network) & set().union(*sets.values())
    inside, outside = group & background, background - group
    p_values = {
        name: fisher_exact(
            [[len(part & each), len(part - each)] for part in (inside, outside)], "greater"
        ).pvalue
        for name, each in sets.items()
        if each & background
    }
    q_values = dict(zip(p_values, false_discovery_control(list(p_values.values())), strict=True))
    assert {term.name for term in terms} == {name for name, each in sets.items() if each & inside}
    assert [term.p_value for term in terms] == sorted(term.p_value for term in terms)
    for term in terms:
        assert term.p_value == pytest.approx(p_values[term.name], rel=1e-9, abs=0)
        assert term.q_value == pytest.approx(q_values[term.name], rel=1e-9, abs=0)
        assert set(term.genes) == sets[term.name] & inside
        assert (term.group_size, term.background) == (len(inside), len(background))
        assert term.fold == pytest.approx(
            len(term.genes) / len(inside) / (len(sets[term.name] & background) / len(background))
        )


def test_the_best_yeast_biclique_is_about_sugar_transport():
    dataset = sample_dataset("yeast_interactions")
    best = best_of(dataset)
    enrichment = Enrichment(dataset)
    groups = enrichment.of(best)
    assert enrichment.label(best) == groups["result"][0].name == "carbohydrate transport"
    assert set(groups["rows"][0].genes) <= set(best.rows)
    assert set(groups["columns"][0].genes) <= set(best.columns)
    assert enrichment.caveats == (SELECTION_CAVEAT, SHARED_SOURCE_CAVEAT)


def test_members_match_by_alias_and_in_any_case_and_count_once():
    names = table(
        "names.csv", ["symbol", "orf", "description"], [("A", "YA1", "first"), ("B", "YB1", "second")]
    )
    dataset = dataset_of(block("AB", "CD"), gene_sets={"set": ["YA1", "A", "yb1", "c"]}, annotations=names)
    (term,) = Enrichment(dataset).terms(range(4))
    assert (sorted(term.genes), term.term_size) == (["A", "B", "C"], 3)


def test_a_name_on_both_sides_is_one_gene():
    dataset = dataset_of(block("AB", "AC"), two_sided=True, gene_sets={"one": "A", "two": "BC"})
    enrichment = Enrichment(dataset)
    assert enrichment.background == 3
    assert {term.name: term.genes for term in enrichment.terms(range(4))} == {
        "one": ("A",),
        "two": ("B", "C"),
    }


@pytest.mark.parametrize("gene_sets", [None, {"elsewhere": "XY"}, {"everything": "ABCD"}])
def test_no_label_without_a_significant_term(gene_sets):
    dataset = dataset_of(block("AB", "CD"), gene_sets=gene_sets)
    enrichment = Enrichment(dataset)
    assert enrichment.label(best_of(dataset)) == enrichment.caption(best_of(dataset)) == ""
    assert enrichment.caveats == (SELECTION_CAVEAT,)


@pytest.mark.parametrize(
    ("hits", "caption"), [(5, "partly pore (5 of 40)"), (20, "partly pore (20 of 40)"), (21, "pore")]
)
def test_a_caption_says_so_unless_most_members_have_the_term(hits, caption):
    """The other members are in no gene set, so the test itself sees a group that all have it."""
    members, others = named("m", 40), named("o", 30)
    edges = block(members[:20], members[20:]) + block(others[:1], others[1:])
    dataset = dataset_of(edges, gene_sets={"pore": members[:hits], "rest": others})
    enrichment, best = Enrichment(dataset), best_of(dataset)
    assert (enrichment.label(best), enrichment.caption(best)) == ("pore", caption)


def test_a_side_that_gene_sets_do_not_cover_is_not_held_against_a_term():
    kinases, others = named("k", 4), named("o", 30)
    edges = block(named("drug", 20), kinases) + block(["aspirin"], others)
    dataset = dataset_of(edges, two_sided=True, gene_sets={"kinase": kinases, "rest": others})
    assert Enrichment(dataset).caption(best_of(dataset)) == "kinase"


def test_a_drug_named_like_a_target_does_not_make_the_drugs_count():
    kinases, others = named("k", 4), [*named("o", 30), "insulin"]
    edges = block(named("drug", 20), kinases) + block(["insulin"], others)
    dataset = dataset_of(edges, two_sided=True, gene_sets={"kinase": kinases, "rest": others})
    assert Enrichment(dataset).fit(best_of(dataset)) == ("kinase", 4, 4)


def test_p_values_too_small_for_a_float_keep_their_order():
    genes = named("g", 3000)
    dataset = dataset_of(
        block(genes[:1], genes[1:]), gene_sets={"loose": genes[:700], "exact": genes[:500], "all": genes}
    )
    terms = Enrichment(dataset).terms(dataset.graph.numbers(genes[:500]))
    assert [(term.name, term.p_value) for term in terms[:2]] == [("exact", 0), ("loose", 0)]


def test_the_caveat_of_a_shared_source_goes_by_content_and_not_by_file_name():
    dataset = sample_dataset("yeast_interactions")
    (own,) = dataset.inputs.network
    for source, shared in ((Source("renamed.tsv", own.data), True), (Source(own.name, b"A\tB\n"), False)):
        changed = replace(dataset, inputs=replace(dataset.inputs, network=(source,)))
        assert (SHARED_SOURCE_CAVEAT in Enrichment(changed).caveats) == shared
