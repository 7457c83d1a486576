"""Every picture, as plain functions: network scenes, and plotly figures."""

from explorer.figures.block_matrix import block_matrix
from explorer.figures.evidence_charts import chance_chart, enrichment_chart
from explorer.figures.heatmap import iss_heatmap
from explorer.figures.highlights import STEP_TITLES
from explorer.figures.layout import Layout, is_large, lay_out
from explorer.figures.matrices import layer_matrices, result_matrix, step_matrix
from explorer.figures.network import blank_scene, close_up, overview, step_scene, whole_network
from explorer.figures.scene import Scene
from explorer.figures.search_charts import degree_histogram, overlap_chart, size_chart, threshold_chart
from explorer.figures.style import FAMILY_COLOURS, side_names

__all__ = [
    "FAMILY_COLOURS", "STEP_TITLES", "Layout", "Scene", "blank_scene", "block_matrix", "chance_chart",
    "close_up",
    "degree_histogram", "enrichment_chart", "is_large", "iss_heatmap", "lay_out", "layer_matrices",
    "overlap_chart", "overview", "result_matrix", "side_names", "size_chart", "step_matrix", "step_scene",
    "threshold_chart", "whole_network",
]  # fmt: skip
