"""Each algorithm, declared once. Sliders and command-line options are both made from these declarations.

Nothing heavy is imported here, so that `--help` is quick.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

import miners
from explorer import ranges

if TYPE_CHECKING:
    from explorer.dataset import Dataset

Value = int | float | str | tuple[str, ...] | None


@dataclass(frozen=True)
class Parameter:
    """By `kind`: a whole number from 1 (size) or from 0 (seed), a number from 0 (number), one of `choices`
    (choice), one of them or a number (rule), or names of the item table's columns (columns).
    """

    key: str  # its option is the key with hyphens: --min-r
    label: str
    help: str
    default: Value
    kind: Literal["size", "seed", "number", "choice", "rule", "columns"] = "size"
    choices: tuple[str, ...] = ()
    highest: Callable[[Dataset], float] | None = None  # where its slider ends
    main: bool = True  # whether it belongs on the first screen
    for_measurements: bool = False  # it applies only to items that come from a matrix of numbers

    @property
    def flag(self) -> str:
        return "--" + self.key.replace("_", "-")


@dataclass(frozen=True)
class Algorithm:
    key: str
    question: str
    name: str
    help: str
    citation: str
    nouns: tuple[str, str]  # for one result, and for several
    parameters: tuple[Parameter, ...]
    search: Callable[..., miners.Search[Any]]  # of the dataset, the parameters by key, and `containing`
    needs: Literal["layers", "items"] | None = None

    def lacks(self, dataset: Dataset) -> str | None:
        """What the data would need for this algorithm to run, in plain words."""
        if self.needs == "layers" and not dataset.graph.layer_names:
            return "This needs layers: a column that names each edge's condition, time or type."
        if self.needs == "items" and dataset.items is None:
            return "This needs items: a second file with what each vertex carries, such as expression values."
        return None


def chosen_items(
    dataset: Dataset, item_threshold: float, item_direction: Any, conditions: Any, **_: Any
) -> miners.Itemsets:
    assert dataset.items is not None
    return dataset.items.itemsets(item_threshold, item_direction, conditions)


def _shared_items(
    dataset: Dataset, theta_i: int, theta_s: int, containing: Any, **choice: Any
) -> miners.Search[Any]:
    itemsets = chosen_items(dataset, **choice)
    return miners.itemset_sharing_subgraphs(dataset.graph, itemsets, theta_i, theta_s, containing=containing)


def _on_graph(miner: str) -> Callable[..., miners.Search[Any]]:
    return lambda dataset, **arguments: getattr(miners, miner)(dataset.graph, **arguments)


_MIN_R = Parameter(
    "min_r",
    "Fewest in first group (min_r)",
    "The first group (the rows) has at least this many members.",
    2,
    highest=ranges.most_rows,
)
_MIN_C = Parameter(
    "min_c",
    "Fewest in second group (min_c)",
    "The second group (the columns) has at least this many members.",
    2,
    highest=ranges.most_columns,
)

_DECLARED = (
    Algorithm(
        key="bicliques",
        question="Which two groups are fully linked?",
        name="MineLMBC",
        help="Finds every pair of groups in which each member of one is linked to each member of the other, "
        "and to which no one can be added. Such a pair is a maximal biclique.",
        citation="Liu G, Sim KSH, Li J (2006). Efficient Mining of Large Maximal Bicliques. DaWaK.",
        nouns=("biclique", "bicliques"),
        parameters=(
            Parameter(
                "ms",
                "Smallest side (ms)",
                "Both groups have at least this many members.",
                3,
                highest=ranges.largest_square,
            ),
        ),
        search=_on_graph("maximal_bicliques"),
    ),
    Algorithm(
        key="closed",
        question="Which groups share many partners?",
        name="Closed patterns",
        help="Finds pairs of groups that are fully linked, with a smallest size for each group. "
        "For example: two or more genes that share six or more partners.",
        citation="Li J, Li H, Soh D, Wong L (2005). A Correspondence Between Maximal Complete Bipartite "
        "Subgraphs and Closed Patterns. PKDD.",
        nouns=("biclique", "bicliques"),
        parameters=(_MIN_R, _MIN_C),
        search=_on_graph("closed_pattern_pairs"),
    ),
    Algorithm(
        key="layered",
        question="Which links hold in several layers?",
        name="CubeMiner-MBC",
        help="Finds pairs of groups that are fully linked in several layers at once, "
        "such as conditions, times or kinds of interaction.",
        citation="Selvan S, Nataraj RV (2010). Efficient Mining of Large Maximal Bicliques from 3D Symmetric "
        "Adjacency Matrix. IEEE Transactions on Knowledge and Data Engineering.",
        nouns=("layered biclique", "layered bicliques"),
        parameters=(
            Parameter(
                "min_h",
                "Fewest layers (min_h)",
                "Every link is present in at least this many layers.",
                2,
                highest=ranges.layer_count,
            ),
            _MIN_R,
            _MIN_C,
            Parameter(
                "method",
                "Method",
                "Both give the same answer. cubeminer is the paper's method; slices is much faster.",
                "slices",
                kind="choice",
                choices=("slices", "cubeminer"),
                main=False,
            ),
        ),
        search=_on_graph("layered_bicliques"),
        needs="layers",
    ),
    Algorithm(
        key="clustered",
        question="Which large groups look alike?",
        name="Cluster and threshold",
        help="Clusters members that have similar links, and cleans each cluster into a fully linked block. "
        "It is quick, and every block is exact, but it does not find them all.",
        citation="Maximal Bi-clique Extraction Problem (2014).",
        nouns=("biclique", "bicliques"),
        parameters=(
            Parameter(
                "minsupport",
                "Fewest in first group (minsupport)",
                "The first group (the rows) has at least this many, and comes from a cluster of more.",
                3,
                highest=ranges.most_rows,
            ),
            Parameter(
                "threshold",
                "Degree threshold (k)",
                "A column is kept if more than k rows of the cluster have it. midpoint puts k halfway "
                "between minsupport and the largest degree, gap in the widest gap between degrees; "
                "or give a number.",
                "midpoint",
                kind="rule",
                choices=("midpoint", "gap"),
                main=False,
            ),
            replace(_MIN_C, default=1),
            Parameter("seed", "Seed", "The same seed gives the same clusters.", 0, kind="seed", main=False),
        ),
        search=_on_graph("clustered_bicliques"),
    ),
    Algorithm(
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
        search=_shared_items,
        needs="items",
    ),
)

ALGORITHMS = {algorithm.key: algorithm for algorithm in _DECLARED}
