"""Bytes in; a graph out, with a report of how they were read. The public names are in `__init__.pyi`."""

import lazy_loader

# Each name is loaded on first use, so that the options can be listed without importing NumPy.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
