"""From the command line's files and reading options to a dataset."""

# ruff: noqa: PTH110, PTH113 (Path's own methods raise for a name that cannot be looked up)

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from glob import glob
from os.path import exists, isfile
from typing import TYPE_CHECKING, Any

from explorer import samples
from explorer.commands import genes
from explorer.commands.options import PREFIXES
from explorer.commands.terminal import note, progress_bar
from explorer.dataset import Dataset, Inputs, load, reload
from explorer.readers import Source
from explorer.saved import SUFFIX, Exploration, open_exploration
from explorer.saved.rereading import may_differ, read_again
from miners import InputError

if TYPE_CHECKING:
    from explorer.readers import ItemReport, Report

_FILES = ("items", "annotations", "gene_sets")
_QUICKLY_READ = 2_000_000  # bytes


def paths_of(given: Mapping[str, Any]) -> list[str]:
    others = (*map(given.get, _FILES), genes.background_path(given))
    return [*_expanded(given["graph"]), *(path for path in others if path is not None)]


def inputs_of(given: Mapping[str, Any], saved: Dataset | None = None) -> Inputs:
    """What is given overrides what a sample or a saved exploration brings."""
    inputs = saved.inputs if saved else _of_graphs(given["graph"])
    files: dict[str, Any] = {r: Source.from_path(given[r]) for r in _FILES if given.get(r) is not None}
    if given.get("attribute_items"):
        if "items" in files:
            raise InputError("Give --items or --attribute-items, not both.")
        files |= {"items": None, "attribute_items": True}
    options, item_options = (_overridden(each, given) for each in (inputs.options, inputs.item_options))
    return replace(inputs, options=options, item_options=item_options, **files, **genes.gene_inputs(given))


def saved_exploration(graphs: Sequence[str]) -> Exploration | None:
    is_saved = len(graphs) == 1 and graphs[0].lower().endswith(SUFFIX)
    return open_exploration(Source.from_path(graphs[0])) if is_saved else None


def dataset_of(given: Mapping[str, Any], patient: bool = False) -> Dataset:
    """If `patient`, even a large saved exploration is compared with what today's readers make of it."""
    with progress_bar(lambda: ("Reading", None)):
        exploration = saved_exploration(given["graph"])
        saved = exploration.dataset if exploration else None
        inputs = inputs_of(given, saved)
        if saved is None or given.get("read_again"):
            return load(inputs)
        dataset = saved if inputs == saved.inputs else reload(saved, inputs)
        remark = _against_todays_readers(dataset, patient)
    if remark:
        note(remark)
    return dataset


def _against_todays_readers(dataset: Dataset, patient: bool) -> str:
    if not may_differ(dataset):
        return ""
    if not patient and sum(len(source.data) for source in dataset.inputs.files) > _QUICKLY_READ:
        return (
            "Hint: Another release saved this. `info` says whether this one would read its files otherwise."
        )
    difference, today = read_again(dataset)
    offer = " To read them again, add --read-again." if today else ""
    return difference and f"Warning: The data is as it was saved. {difference}{offer}"


def how_read(dataset: Dataset, with_items: bool = True) -> list[str]:
    """A sentence for each file, and the readers' warnings."""
    reports: list[Report | ItemReport] = [dataset.network.report]
    if dataset.items and with_items:
        reports.append(dataset.items.report)
    lines = [line for each in reports for line in (each.sentence, *(f"Warning: {w}" for w in each.warnings))]
    return lines + genes.reading_lines(dataset)


def _of_graphs(graphs: Sequence[str]) -> Inputs:
    """A file comes before a sample of the same name."""
    keys = [sample.key for sample in samples.catalogue()]
    match graphs:
        case [key] if key in keys and not isfile(key):
            return samples.sample(key).inputs()
        case [word] if word.isidentifier() and not exists(word):
            raise InputError(f"There is no file or sample {word!r}. The samples: {', '.join(keys)}.")
    sources = (source for graph in _expanded(graphs) for source in Source.with_companions(graph))
    return Inputs(tuple(dict.fromkeys(sources)))


def _expanded(graphs: Sequence[str]) -> list[str]:
    """The shells of Windows leave a pattern such as *.tsv to the program."""
    patterns = {graph for graph in graphs if "*" in graph and not exists(graph)}
    matches = {pattern: sorted(glob(pattern)) for pattern in patterns}  # noqa: PTH207 (it may be absolute)
    return [path for graph in graphs for path in matches.get(graph) or [graph]]


def _overridden(options: Any, given: Mapping[str, Any]) -> Any:
    values = {each.name: given.get(PREFIXES[type(options)] + each.name) for each in fields(options)}
    return replace(options, **{name: value for name, value in values.items() if value not in (None, [])})
