"""How a saved exploration's files were read, and reading them in that way again."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any, TypeVar

from explorer.dataset import Dataset, Inputs, load
from explorer.exports.saved_results import checked
from explorer.readers import ItemOptions, ReadError, ReadOptions, describe_options

_OPTION_TYPES = {"switch": bool, "integer": int, "number": (int, float), "columns": list, "types": list}

Options = TypeVar("Options", ReadOptions, ItemOptions)


def dump_options(options: ReadOptions | ItemOptions) -> dict[str, Any]:
    return {name: value for name, value in asdict(options).items() if value is not None}


def load_options(kind: type[Options], saved: Any) -> Options:
    types = {option.name: _OPTION_TYPES.get(option.kind, str) for option in describe_options(kind)}
    return kind(**{name: checked(value, types[name]) for name, value in saved.items()})


def guesses_of(dataset: Dataset) -> dict[str, Any]:
    """Every guess that the readers made, as JSON gives it back."""
    guesses = {
        "options": dump_options(dataset.network.report.options),
        "item_options": dump_options(dataset.items.report.options) if dataset.items else {},
    }
    return json.loads(json.dumps(guesses))


def load_as_before(inputs: Inputs, as_read: Any) -> Dataset:
    """A later release may guess otherwise. Then the saved guesses overrule it."""
    with suppress(ReadError):
        if guesses_of(dataset := load(inputs)) == as_read:
            return dataset
    options = load_options(ReadOptions, as_read["options"])
    item_options = load_options(ItemOptions, as_read["item_options"])
    return load(replace(inputs, options=options, item_options=item_options))


def load_version_1(inputs: Inputs, as_read: Any) -> Dataset:
    """Its tables were read literally. They still are, if that makes any difference."""
    literally = replace(
        inputs,
        options=replace(inputs.options, literal=True),
        item_options=replace(inputs.item_options, literal=True),
    )
    guesses = {part: given and given | {"literal": True} for part, given in as_read.items()}
    as_it_was = load_as_before(literally, guesses)
    with suppress(ReadError):
        if _content(plain := load_as_before(inputs, as_read)) == _content(as_it_was):
            return plain
    return as_it_was


def _content(dataset: Dataset) -> list[object]:
    graph, items = dataset.graph, dataset.items
    names = [graph.names, graph.layer_names, dataset.descriptions, dataset.aliases, dataset.gene_sets or ()]
    arrays = [graph.indptr, graph.indices, graph.layer_bits]
    if items:
        itemsets = items.itemsets()
        names.append(itemsets.names)
        arrays += [itemsets.indptr, itemsets.indices, items.matrix]
    return [graph.row_count, *map(list, names), *(each.tobytes() for each in arrays if each is not None)]
