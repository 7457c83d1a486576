from .batch import Batch
from .closed_patterns import PatternCount, closed_pattern_pairs, pattern_counts
from .cluster_threshold import ClusterAndThreshold, clustered_bicliques
from .coin import itemset_sharing_subgraphs
from .communities.community import Community
from .communities.predictions import Prediction, predicted_links
from .communities.search import dense_communities
from .community_families import CommunityFamilies
from .cubeminer import layered_bicliques
from .errors import InputError, SchedulerError
from .families import Families, Family
from .graph import Graph, VertexNumber
from .itemsets import Itemsets
from .minelmbc import maximal_bicliques
from .patterns import ISS, Biclique, Pattern, Trace
from .rewiring import rewired
from .run import Run, Status
from .search import Search
from .sinks import Best, Count, Sink, SizeClass, Sizes, Stream
from .steps import Results
from .subproblems import largest_core
from .warmup import compile_in_background

__all__ = [
    "ISS", "Batch", "Best", "Biclique", "ClusterAndThreshold", "Community", "CommunityFamilies", "Count",
    "Families", "Family", "Graph", "InputError", "Itemsets", "Pattern", "PatternCount", "Prediction",
    "Results", "Run", "SchedulerError", "Search", "Sink", "SizeClass", "Sizes", "Status", "Stream", "Trace",
    "VertexNumber", "closed_pattern_pairs", "clustered_bicliques", "compile_in_background",
    "dense_communities", "itemset_sharing_subgraphs", "largest_core", "layered_bicliques",
    "maximal_bicliques", "pattern_counts", "predicted_links", "rewired",
]  # fmt: skip
