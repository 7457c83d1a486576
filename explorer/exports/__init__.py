"""Results as files: tables, gene sets, networks for Cytoscape, and a whole exploration.

The HTML report and the pictures need the figures, so import `report` and `picture` by their own names.
"""

from explorer.exports.command import command, options_of
from explorer.exports.export import Export, ExportError, Piece
from explorer.exports.formats import FORMATS, Format, to_bytes, write
from explorer.exports.tables import Table, chance_table, enrichment_table, near_miss_table
from explorer.pins import Pin
from explorer.saved import SUFFIX, Exploration, View, open_exploration, save_exploration

__all__ = [
    "FORMATS", "SUFFIX", "Exploration", "Export", "ExportError", "Format", "Piece", "Pin", "Table", "View",
    "chance_table", "command", "enrichment_table", "near_miss_table", "open_exploration", "options_of",
    "save_exploration", "to_bytes", "write",
]  # fmt: skip
