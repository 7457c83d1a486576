"""`explorer.read`."""

from __future__ import annotations

import os
from dataclasses import fields, replace
from typing import Any

from explorer.commands.inputs import inputs_of, saved_exploration
from explorer.dataset import Inputs, load
from explorer.notebook.in_memory import companion_source, network_source
from explorer.notebook.network import LoadedNetwork
from explorer.readers import ItemOptions, ReadOptions
from miners import InputError


def read(
    data: Any,
    *,
    items: Any = None,
    annotations: Any = None,
    gene_sets: Any = None,
    organism: str | None = None,
    **options: Any,
) -> LoadedNetwork:
    """Read a network, and whatever goes with it.

    Parameters
    ----------
    data
        A file's path, several paths (a layer each), a sample's key, or a saved exploration; a DataFrame,
        read as its CSV file would be; a NumPy or SciPy matrix; or a networkx graph. Names become text.
    items, annotations, gene_sets
        A path or a DataFrame each. `items` may also map members to their items, and `gene_sets` the
        sets' names to their genes.
    organism
        "auto", "human", "mouse" or "yeast", for gene symbols and GO labels.
    **options
        In place of the readers' guesses: the fields of `ReadOptions`, such as `first_column`, `two_sided`
        and `min_score`; those of `ItemOptions`, after `items_`; and `attribute_items`, `symbols` and
        `background`.

    Returns
    -------
    LoadedNetwork
        It shows how it was read, and has a method for each algorithm.

    Examples
    --------
    >>> import explorer
    >>> explorer.read("yeast_interactions").bicliques(ms=3, top=20).to_frame().label[0]
    'carbohydrate transport'
    """
    given = {"items": items, "annotations": annotations, "gene_sets": gene_sets}
    companions = {role: companion_source(each, role) for role, each in given.items() if each is not None}
    options |= {"organism": organism} if organism else {}
    paths = list(data) if isinstance(data, list | tuple) else [data]
    if paths and all(isinstance(path, str | os.PathLike) for path in paths):
        paths = list(map(os.fspath, paths))
        if not (companions or options) and (saved := saved_exploration(paths)):
            return LoadedNetwork(saved.dataset)
        inputs = inputs_of({"graph": paths})
    else:
        source, settled = network_source(data, options.get("two_sided"))
        inputs, options = Inputs((source,)), settled | options
    if "items" in companions and companions["items"][1]:
        options = {"items_format": "pairs", "items_header": True} | options
    files: dict[str, Any] = {role: source for role, (source, _) in companions.items()}
    return LoadedNetwork(load(_with_options(replace(inputs, **files), options)))


def _with_options(inputs: Inputs, options: dict[str, Any]) -> Inputs:
    homes = {each.name: ("options", each.name) for each in fields(ReadOptions)}
    homes |= {f"items_{each.name}": ("item_options", each.name) for each in fields(ItemOptions)}
    homes |= {name: ("", name) for name in ("organism", "attribute_items", "symbols", "background")}
    changes: dict[str, dict[str, Any]] = {"options": {}, "item_options": {}, "": {}}
    for keyword, value in options.items():
        if keyword not in homes:
            raise InputError(f"There is no option {keyword!r}. The options: {', '.join(homes)}.")
        home, name = homes[keyword]
        changes[home][name] = tuple(value) if isinstance(value, list) else value
    return replace(
        inputs,
        options=replace(inputs.options, **changes["options"]),
        item_options=replace(inputs.item_options, **changes["item_options"]),
        **changes[""],
    )
