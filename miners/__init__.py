"""Five miners of bicliques and itemset-sharing subgraphs.

Each takes a networkx graph or a `Graph`, and returns a `Search`: iterate over it, ask for its `count()` or
its `best(n)`, or give it to a `Run` with a sink for progress, cancel and a time limit.

Only the names in `__all__` are public. They are listed in `__init__.pyi`.
"""

import lazy_loader

# Importing Numba takes half a second, so each name is loaded on first use.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
