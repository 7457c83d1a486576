"""The published algorithm that gives itemset-sharing subgraphs."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import miners
from explorer import ranges
from explorer.algorithms.declaration import SIZE, Algorithm, Cell, Chart, Column, Parameter, ResultTable
from explorer.phrases import counted

if TYPE_CHECKING:
    from explorer.dataset import Dataset


def _search(
    dataset: Dataset, item_threshold: float, item_direction: Any, conditions: Any, **arguments: Any
) -> miners.Search[Any]:
    assert dataset.items is not None
    itemsets = dataset.items.itemsets(item_threshold, item_direction, conditions)
    return miners.itemset_sharing_subgraphs(dataset.graph, itemsets, **arguments)


_TABLE = ResultTable(
    ("vertices", "", "items"),
    (
        Column("edges", lambda batch: batch.scores),
        Column("vertex_count", lambda batch: batch.sizes[:, 0]),
        Column("item_count", lambda batch: batch.sizes[:, 2]),
    ),
    (
        SIZE._replace(text=lambda each: (f"{len(each.vertices):,}", counted(each.edges, "link"))),
        Cell(
            "Shared",
            "The items that all its members carry",
            lambda each: (counted(len(each.items), "item"), ""),
        ),
    ),
    third_names=lambda dataset: dataset.items.itemsets().names if dataset.items else (),
)

DECLARED = Algorithm(
    key="iss",
    question="Which connected groups share items?",
    name="COIN",
    help="Finds connected parts of the network whose members all carry the same items: for example, "
    "interacting genes that respond to the same stresses. "
    "Such a part is an itemset-sharing subgraph (ISS).",
    citation="Sese J, Seki M, Fukuzaki M (2010). Mining Networks with Shared Items. CIKM.",
    nouns=("itemset-sharing subgraph", "itemset-sharing subgraphs"),
    parameters=(
        Parameter(
            "theta_i",
            "Shared items (θ_I)",
            "All members carry at least this many of the same items.",
            3,
            highest=ranges.most_shared_items,
        ),
        Parameter(
            "theta_s",
            "Fewest links (θ_S)",
            "There are at least this many links among the members.",
            1,
            highest=ranges.most_links,
        ),
        Parameter(
            "item_threshold",
            "Smallest change up or down",
            "A value of this or more counts as up, and of minus this or less as down.",
            1.0,
            kind="number",
            highest=ranges.largest_measurement,
            start=ranges.default_item_threshold,
            for_measurements=True,
        ),
        Parameter(
            "item_direction",
            "Direction",
            "Whether high values, low values or both count as items.",
            "both",
            kind="choice",
            choices=("both", "up", "down"),
            main=False,
            for_measurements=True,
        ),
        Parameter(
            "conditions",
            "Conditions",
            "The columns of measurements to use. By default, all but p-values.",
            None,
            kind="columns",
            main=False,
            for_measurements=True,
        ),
    ),
    search=_search,
    table=_TABLE,
    needs="items",
    null_models=("items",),
    chart=Chart(
        "Shared items", "explorer.figures.own_charts:measurements", tab="explorer.page.tabs.charts:items"
    ),
)
