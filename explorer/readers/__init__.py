"""Bytes in; a graph out, with a report of how they were read.

The readers themselves load on first use, so that the options can be listed without importing NumPy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from explorer.readers.errors import ReadError
from explorer.readers.options import NO_COLUMN, ItemOptions, Option, ReadOptions, describe_options
from explorer.readers.source import Source

if TYPE_CHECKING:
    from explorer.readers.edges.read import read_network
    from explorer.readers.formats.gene_sets import GeneSet, read_gene_sets
    from explorer.readers.items.annotations import Annotations, read_annotations
    from explorer.readers.items.read import read_items
    from explorer.readers.items.table import ItemReport, ItemTable
    from explorer.readers.network import Dropped, Network, Report

_MODULE_OF = {
    "Annotations": "items.annotations",
    "read_annotations": "items.annotations",
    "GeneSet": "formats.gene_sets",
    "read_gene_sets": "formats.gene_sets",
    "ItemReport": "items.table",
    "ItemTable": "items.table",
    "read_items": "items.read",
    "Dropped": "network",
    "Network": "network",
    "Report": "network",
    "read_network": "edges.read",
}

__all__ = [
    "NO_COLUMN",
    "Annotations",
    "Dropped",
    "GeneSet",
    "ItemOptions",
    "ItemReport",
    "ItemTable",
    "Network",
    "Option",
    "ReadError",
    "ReadOptions",
    "Report",
    "Source",
    "describe_options",
    "read_annotations",
    "read_gene_sets",
    "read_items",
    "read_network",
]


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)
