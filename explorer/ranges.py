"""Where a slider starts on a dataset, and where it ends: at a quick upper bound, not a promise of results.

NumPy is imported where it is used, as `--help` loads this module.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from explorer.dataset import Dataset
    from miners.arrays import Array


_MOST_COMPARED = 300
_LARGE_LOG_RATIO = 5


def _sides(dataset: Dataset) -> tuple[Array, Array]:
    """The vertices that can be rows, and those that can be columns."""
    import numpy as np

    vertices = np.arange(dataset.graph.vertex_count)
    return vertices[: dataset.graph.row_count], vertices[dataset.graph.row_count or 0 :]


def _most_shared(dataset: Dataset, vertices: Array) -> int:
    """The most neighbours that two of these share. Beyond the best connected, a degree stands in for that."""
    import numpy as np
    from scipy.sparse import csr_array, triu

    graph = dataset.graph
    hubs, others = np.split(vertices[np.argsort(-graph.degrees[vertices])], [_MOST_COMPARED])
    ones = np.ones(len(graph.indices), np.int32)
    lists = csr_array((ones, graph.indices, graph.indptr), shape=(graph.vertex_count,) * 2)[hubs]
    return int(max(triu(lists @ lists.T, 1).data.max(initial=0), graph.degrees[others].max(initial=0)))


def _h_index(values: Array) -> int:
    """The largest h such that h of the values are h or more."""
    import numpy as np

    return int((np.sort(values)[::-1] > np.arange(len(values))).sum())


def _second_largest(values: Array) -> int:
    import numpy as np

    return int(np.sort(values)[-2:][0]) if len(values) else 0


def largest_square(dataset: Dataset) -> int:
    from miners import largest_core

    return largest_core(dataset.graph, min(_h_index(dataset.graph.degrees[side]) for side in _sides(dataset)))


def most_rows(dataset: Dataset) -> int:
    """The most rows that two columns can share: a single hub would stretch the slider for one result."""
    return _most_shared(dataset, _sides(dataset)[1])


def most_columns(dataset: Dataset) -> int:
    return _most_shared(dataset, _sides(dataset)[0])


def layer_count(dataset: Dataset) -> int:
    return len(dataset.graph.layer_names)


def most_shared_items(dataset: Dataset) -> int:
    import numpy as np

    items = dataset.items
    if items is None:
        return 0
    return len(items.columns) if items.listed is None else _second_largest(np.diff(items.listed.indptr))


def most_links(dataset: Dataset) -> int:
    return min(dataset.graph.edge_count, 100)


def largest_measurement(dataset: Dataset) -> float:
    """All but the top thousandth, so that one outlier does not squeeze the useful range."""
    return _quantile(_magnitudes(dataset), 0.999, "higher")


def default_item_threshold(dataset: Dataset, usual: float) -> float:
    """The usual threshold suits log ratios. Where most values pass it, or hardly any, one that a tenth do."""
    values = _magnitudes(dataset)
    if ((values == 0) | (values == usual)).all() or 0.01 <= (values >= usual).mean() <= 0.5:
        return usual
    if usual <= _quantile(values, 0.5, "lower") <= _LARGE_LOG_RATIO and _holds_only_hits(dataset):
        return usual
    return float(f"{_quantile(values[values > 0], 0.9, 'lower'):.2g}")


def _magnitudes(dataset: Dataset) -> Array:
    import numpy as np

    matrix = _conditions(dataset)
    return np.abs(matrix[np.isfinite(matrix)])


def _conditions(dataset: Dataset) -> Array:
    """The measurements that give items: statistics such as baseMean are on another scale."""
    import numpy as np

    items = dataset.items
    if items is None or items.matrix is None:
        return np.empty((0, 0))
    wanted = set(items.default_columns or items.columns)
    return items.matrix[:, [name in wanted for name in items.columns]]


def _holds_only_hits(dataset: Dataset) -> bool:
    """Whether the small changes were left out already, by a p-value or as in a table of markers."""
    import numpy as np

    known = np.isfinite(_conditions(dataset))
    is_limited = dataset.items is not None and dataset.items.report.options.max_padj not in (None, 1)
    return is_limited or 2 * known.sum() < known[known.any(axis=1)].size


def _quantile(values: Array, share: float, method: Literal["lower", "higher"]) -> float:
    import numpy as np

    return float(np.quantile(values, share, method=method)) if len(values) else 0.0
