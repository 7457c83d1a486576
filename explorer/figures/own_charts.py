"""The charts that algorithms' declarations name, each of a dataset, a result and its near misses."""

from collections.abc import Sequence

from plotly.graph_objects import Figure

from explorer.analysis import NearMiss
from explorer.dataset import Dataset
from explorer.figures.heatmap import iss_heatmap
from explorer.figures.matrices import layer_matrices
from explorer.figures.search_charts import degree_histogram
from miners import ISS, Biclique


def layers(dataset: Dataset, biclique: Biclique, _: Sequence[NearMiss]) -> Figure:
    return layer_matrices(dataset, biclique)


def degrees(dataset: Dataset, biclique: Biclique, _: Sequence[NearMiss]) -> Figure | None:
    return degree_histogram(dataset, biclique.trace) if biclique.trace else None


def measurements(dataset: Dataset, iss: ISS, near_misses: Sequence[NearMiss]) -> Figure | None:
    """The heatmap of an ISS, or None if its items are listed and so have no values."""
    return (
        iss_heatmap(dataset, iss, near_misses) if dataset.items and dataset.items.matrix is not None else None
    )
