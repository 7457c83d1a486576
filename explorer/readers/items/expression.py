"""Expression data as it is saved: marker tables, differential analyses, and raw intensities or counts."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from explorer.readers.tables.cells import squeezed, words
from explorer.readers.tables.table import InputTable
from miners.arrays import Array

USUAL_PADJ = 0.05

_FOLD = re.compile(r"(?:avg)?(?:log2?(?:fc|foldchanges?)|^lfc$)")
_ADJUSTED = re.compile(r"p(?:val(?:ue)?s?)?adj(?:usted)?|adj(?:usted)?p(?:val(?:ue)?s?)?|fdr|qval(?:ue)?s?")
_CLUSTER_TITLES = (
    "cluster",
    "group",
    "celltype",
    "seuratclusters",
    "ident",
    "leiden",
    "contrast",
    "comparison",
)
_RELATIVE_WORDS = {"ratio", "fold", "fc", "lfc", "z", "zscore", "score", "change", "diff"}


def is_fold_change(title: str) -> bool:
    return bool(_FOLD.search(squeezed(title)))


def is_adjusted(title: str) -> bool:
    return bool(_ADJUSTED.search(squeezed(title)))


def marker_columns(table: InputTable, key: int) -> list[int]:
    """The columns of the cluster and of the fold change, if each row is a marker gene of one cluster."""
    cluster = table.headed(*_CLUSTER_TITLES)
    folds = [index for index in table.indexes if is_fold_change(table.title(index))]
    return (
        [cluster, folds[0]] if cluster not in (None, key) and cluster is not None and len(folds) == 1 else []
    )


def condition_name(title: str, cell: str) -> str:
    """A cluster's bare number would make a poor item."""
    number = cell.removesuffix(".0")
    return f"{title} {number}" if number.isdigit() and squeezed(title) in _CLUSTER_TITLES else cell


def adjusted_for(measured: Sequence[str], titles: Sequence[str]) -> dict[str, str]:
    """The column of adjusted p-values that goes with each measured column, where that can be told."""
    adjusted = [title for title in titles if is_adjusted(title)]
    measured = [title for title in measured if title not in adjusted]
    if len(adjusted) == 1 and len([title for title in titles if is_fold_change(title)]) <= 1:
        return dict.fromkeys(measured, adjusted[0])
    # Several comparisons: "heat_log2FC" goes with "heat_padj".
    by_rest = {_ADJUSTED.sub("", squeezed(title)): title for title in reversed(adjusted)}
    rests = {title: _FOLD.sub("", squeezed(title)) for title in measured}
    return {title: by_rest[rest] for title, rest in rests.items() if rest in by_rest}


def proposed_scale(matrix: Array, titles: Sequence[str]) -> str | None:
    """How to turn levels into log ratios; None if they look like log ratios, which lie around 0."""
    if any(is_fold_change(title) or not _RELATIVE_WORDS.isdisjoint(words(title)) for title in titles):
        return None
    values = matrix[np.isfinite(matrix)]
    if not len(values):
        return None
    low, middle, high = np.quantile(values, [0.05, 0.5, 0.95])
    if high > 30 and high > -2 * low:
        return "log-centre"
    if low < 0:
        return None
    if len(values) >= 40 and values.max() > 30:  # counts that are mostly small
        return "log-centre"
    return "centre" if middle >= 4 or (len(values) >= 40 and middle >= 1 and low < high) else None


def rescaled(matrix: Array, scale: str) -> Array:
    """Each row less its mean; with "log-centre", after taking log2(1 + x), where x is at least 0."""
    if scale == "log-centre":
        matrix = np.log2(1 + matrix.clip(min=0))
    known = np.isfinite(matrix)
    sums = np.where(known, matrix, 0).sum(axis=1, keepdims=True)
    return matrix - sums / known.sum(axis=1, keepdims=True).clip(min=1)
