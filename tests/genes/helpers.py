"""Datasets about genes, read from text."""

from itertools import islice, pairwise

from explorer.dataset import Inputs, load
from explorer.genes.table import gene_table
from explorer.readers import ItemOptions, Source

_FILES = ("items", "annotations", "gene_sets", "background_list")


def chain(names):
    """A network in which each name is linked to the next."""
    return "source\ttarget\n" + "".join(f"{a}\t{b}\n" for a, b in pairwise(names))


def loaded(network, item_options=None, **fields):
    """`network` is a text, or names to link in a chain. The other files are texts."""
    text = network if isinstance(network, str) and not network.isalnum() else chain(network)
    files = {role: Source.from_text(fields.pop(role), f"{role}.txt") for role in _FILES if role in fields}
    options = ItemOptions(**item_options or {})
    return load(Inputs((Source.from_text(text),), item_options=options, **files, **fields))


def some_genes(organism, column="symbol", count=60):
    """Ids of one kind from all over a built-in table."""
    table = gene_table(organism)
    cells = (table.row(symbol)[column].split("|")[0] for symbol in islice(table, 300, None, 61))
    return list(islice(filter(None, cells), count))


def items_of(dataset, **options):
    sets = dataset.items.itemsets(**options)
    held = {name: {sets.names[item] for item in sets.of(v)} for v, name in enumerate(dataset.network.names)}
    return {name: items for name, items in held.items() if items}
