"""Whether today's readers would make something else of the files in a saved exploration."""

from __future__ import annotations

import hashlib
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from explorer.dataset import Dataset, load
from explorer.readers import ItemTable, ReadError
from explorer.readers.messages import Message
from miners import Graph
from miners.arrays import Array


class Rereading(NamedTuple):
    """`difference` is empty if there is none. There is no `dataset` if the files are now refused."""

    difference: str
    dataset: Dataset | None


@cache
def _todays_readers() -> str:
    """A hash of the readers' code, which nobody can forget to bring up to date."""
    package, digest = Path(__file__).parent.parent, hashlib.sha256()
    modules = (path for folder in ("readers", "genes") for path in (package / folder).rglob("*.py"))
    for path in (package / "dataset.py", *sorted(modules)):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def read_by(dataset: Dataset) -> str:
    """The fingerprint of the readers that made a dataset."""
    return dataset.read_by or _todays_readers()


def may_differ(dataset: Dataset) -> bool:
    """Whether it was made by other readers than today's. Only then is `read_again` worth its time."""
    return read_by(dataset) != _todays_readers()


def read_again(saved: Dataset) -> Rereading:
    try:
        today = load(saved.inputs)
    except ReadError as error:
        return Rereading(Message("This release would refuse its files. {why}", why=error.message), None)
    return Rereading(difference(saved, today), today)


def difference(saved: Dataset, today: Dataset) -> str:
    """A sentence, or nothing. The order in which things are numbered is no difference."""
    old, new = saved.graph, today.graph
    order = _renumbering(old, new)
    if order is None or not _same_edges(old, new, order):
        if (old.vertex_count, old.edge_count) == (new.vertex_count, new.edge_count):
            return Message("This release would read other names, sides, layers or {edges} from its files.")
        return Message(
            "This release would read another network from its files: {size:,} {vertices} and {links:,} "
            "{edges}, not {old_size:,} and {old_links:,}.",
            size=new.vertex_count,
            links=new.edge_count,
            old_size=old.vertex_count,
            old_links=old.edge_count,
        )
    if not _same_items(saved.items, today.items, order):
        return "This release would read other items from its files."
    if _gene_sets(saved) != _gene_sets(today):
        return "This release would read other gene sets from its files."
    return ""


def same_numbers(one: Dataset, other: Dataset) -> bool:
    """Whether a result in the numbers of one network means the same in the other."""
    first, second = one.graph, other.graph
    ids = [list(each.network.ids or each.network.names) for each in (one, other)]
    return (
        ids[0] == ids[1]
        and (first.row_count, first.layer_names) == (second.row_count, second.layer_names)
        and _same_edges(first, second, np.arange(first.vertex_count))
    )


def _renumbering(old: Graph, new: Graph) -> Array | None:
    """The new number of each old vertex, if both graphs have the same ones on the same sides."""
    if (old.vertex_count, old.row_count) != (new.vertex_count, new.row_count):
        return None
    first = old.row_count or 0
    number_of = {(name, vertex < first): vertex for vertex, name in enumerate(new.names)}
    order = np.array([number_of.get((name, vertex < first), -1) for vertex, name in enumerate(old.names)])
    return order if order.min() >= 0 else None


def _same_edges(old: Graph, new: Graph, order: Array) -> bool:
    if old.edge_count != new.edge_count or set(old.layer_names) != set(new.layer_names):
        return False

    def keys(graph: Graph, layer: object, numbers: Array) -> Array:
        ends = graph.edges(None if layer is None else graph.layer_names.index(layer))
        first, second = numbers[ends[0]], numbers[ends[1]]
        return np.sort(np.minimum(first, second) * len(order) + np.maximum(first, second))

    return all(
        np.array_equal(keys(old, layer, order), keys(new, layer, np.arange(len(order))))
        for layer in old.layer_names or (None,)
    )


def _same_items(old: ItemTable | None, new: ItemTable | None, order: Array) -> bool:
    if old is None or new is None:
        return old is new
    if old.matrix is not None and new.matrix is not None:
        same_columns = (old.columns, old.default_columns) == (new.columns, new.default_columns)
        return same_columns and np.allclose(old.matrix, new.matrix[order], 1e-12, 0, equal_nan=True)
    before, now = old.itemsets(), new.itemsets()
    return all(
        {before.names[item] for item in before.of(vertex)} == {now.names[item] for item in now.of(moved)}
        for vertex, moved in enumerate(order.tolist())
    )


def _gene_sets(dataset: Dataset) -> set[tuple[str, frozenset[str]]]:
    return {(each.name, frozenset(each.members)) for each in dataset.gene_sets or ()}
