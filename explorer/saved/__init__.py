"""Work that lasts: an exploration as one file, and the store in which the page keeps what is open."""

from explorer.saved.exploration import Exploration, View
from explorer.saved.file import SUFFIX, open_exploration, save_exploration

__all__ = ["SUFFIX", "Exploration", "View", "open_exploration", "save_exploration"]
