"""Find and look at bicliques, communities and itemset-sharing subgraphs. Start with `explorer.read`."""

import lazy_loader

# Loaded on first use, so that the command line starts quickly.
__getattr__, __dir__, __all__ = lazy_loader.attach(__name__, submod_attrs={"notebook.reading": ["read"]})
