"""From a pattern to a finding: what it is, what nearly belongs to it, and whether it is chance."""

from explorer.analysis.chance import Chance, ChanceTest
from explorer.analysis.comparison import Comparison, Overlap, compare, overlaps
from explorer.analysis.enrichment import (
    SELECTION_CAVEAT,
    SHARED_SOURCE_CAVEAT,
    SIGNIFICANCE,
    Enrichment,
    Term,
)
from explorer.analysis.looser_settings import nearest_setting
from explorer.analysis.near_members import Lack, MissingLink, NearMiss, near_misses

__all__ = [
    "SELECTION_CAVEAT", "SHARED_SOURCE_CAVEAT", "SIGNIFICANCE", "Chance", "ChanceTest", "Comparison",
    "Enrichment", "Lack", "MissingLink", "NearMiss", "Overlap", "Term", "compare", "near_misses",
    "nearest_setting", "overlaps",
]  # fmt: skip
