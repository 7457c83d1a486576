"""A paragraph for the methods section of a paper."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from importlib.metadata import version
from typing import TYPE_CHECKING

from explorer.exports.export import Export
from explorer.phrases import counted

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from explorer.settings import Settings

_BACKGROUNDS = {"annotated": "the network's annotated members", "all": "all members", "genome": "the genome"}
_LIMITS = {
    "min_score": "link scores of at least",
    "max_score": "link scores of at most",
    "min_abs_score": "absolute link scores of at least",
}


def methods(export: Export) -> str:
    """The data, the version, the settings and the citations, for an export that has been gathered."""
    dataset, graph = export.dataset, export.dataset.graph
    files = ", ".join(source.name for source in dataset.inputs.network)
    size = [counted(graph.vertex_count, "member"), counted(graph.edge_count, "link")]
    size += [counted(len(graph.layer_names), "layer")] if graph.layer_names else []
    options = dataset.network.report.options
    size += [
        f"{words} {limit:g}"
        for name, words in _LIMITS.items()
        if (limit := getattr(options, name)) is not None
    ]
    software = f"Biclique Explorer {software_version()}"
    sentences = [f"The network {files} ({', '.join(size)}) was analysed with {software}."]
    citations = list(dict.fromkeys(settings.algorithm.citation for settings in export.settings))
    for settings in export.settings:
        algorithm = settings.algorithm
        values = "; ".join(
            f"{label[:1].lower()}{label[1:]}: {value}" for label, value in stated(export, settings)
        )
        items = (
            f" from the items in {dataset.inputs.items.name}"
            if algorithm.uses_items and dataset.inputs.items
            else ""
        )
        results, cited = algorithm.nouns[1], citations.index(algorithm.citation) + 1
        sentences.append(
            f"{results[:1].upper()}{results[1:]} were found{items} by the method {settings.method} [{cited}] "
            f"({values}) and ranked by {export.chosen_by.order(algorithm)}."
        )
    sentences.append(
        "The search ran to its end."
        if export.complete
        else "The search was stopped early, so the results are partial."
    )
    sentences += _labelling(dataset)
    return "\n".join([" ".join(sentences), *(f"[{n}] {each}" for n, each in enumerate(citations, 1))])


@cache
def software_version() -> str:
    return version("biclique-explorer")


def stated(export: Export, settings: Settings) -> list[tuple[str, object]]:
    """Every setting that bears on the results, under its label."""
    dataset, listing = export.dataset, export.chosen_by
    values: list[tuple[str, object]] = [
        (parameter.label, ", ".join(value) if isinstance(value, tuple) else value)
        for parameter, value in settings.in_use(dataset)
        if value is not None
    ]
    values += [("Must contain", dataset.network.names[vertex]) for vertex in settings.containing]
    if settings.separate:
        values.append(("Only two separate groups", "yes"))
    if listing.group_by == "family":
        values.append(("One result a family", f"members shared at a Jaccard index above {listing.overlap:g}"))
    elif listing.group_by:
        values.append(("Rows", "the best result of each community, then of each family outside them"))
    return values


def credit(dataset: Dataset) -> str:
    """For the built-in gene names and gene sets, if they are in use."""
    from explorer.genes.records import ORGANISMS

    return ORGANISMS[dataset.genes.organism].credit if dataset.genes.organism else ""


def _labelling(dataset: Dataset) -> Iterator[str]:
    inputs = dataset.inputs
    if dataset.gene_sets:
        sets = f"the gene sets of {inputs.gene_sets.name}" if inputs.gene_sets else "Gene Ontology terms"
        listed = inputs.background_list
        background = f"the list in {listed.name}" if listed else _BACKGROUNDS[inputs.background]
        yield (
            f"Results were labelled with {sets} by a hypergeometric test against {background}, "
            "at a Benjamini-Hochberg q below 0.05."
        )
    if source := credit(dataset):
        yield f"{source.rstrip('.')}."
