from .edges.read import read_network
from .errors import ReadError
from .formats.gene_sets import GeneSet
from .items.annotations import Annotations, read_annotations
from .items.gene_set_files import read_gene_sets
from .items.options import ItemOptions
from .items.read import read_items
from .items.table import ItemReport, ItemTable
from .network import Dropped, Network, Report
from .options import NO_COLUMN, Option, ReadOptions, describe_options
from .source import Source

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
