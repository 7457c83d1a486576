"""The four published algorithms that give bicliques."""

from dataclasses import replace
from functools import partial

from explorer import ranges
from explorer.algorithms.declaration import (
    SIZE,
    Algorithm,
    Cell,
    Chart,
    Column,
    Parameter,
    ResultTable,
    on_graph,
)
from explorer.phrases import counted, size_of

_MIN_R = Parameter(
    "min_r",
    "Fewest in first group (min_r)",
    "The first group has at least this many members.",
    2,
    highest=ranges.most_rows,
)
_MIN_C = Parameter(
    "min_c",
    "Fewest in second group (min_c)",
    "The second group has at least this many members.",
    2,
    highest=ranges.most_columns,
    of_one_group=True,
)

_KINDS = {"dense complex": "dense complex", "separate groups": "two groups", "mixed": ""}
_INNER_LINKS = Cell(
    "Inner links",
    "Density: the share of pairs inside each group that have any link",
    lambda each: (f"{each.density:.0%}", _KINDS[each.kind]),
    about_inner_links=True,
)
_TABLE = ResultTable(
    ("rows", "columns", ""),
    (
        Column("edges", lambda batch: batch.sizes[:, :2].prod(axis=1)),
        Column("row_count", lambda batch: batch.sizes[:, 0]),
        Column("column_count", lambda batch: batch.sizes[:, 1]),
        Column("density", about_inner_links=True),
        Column("kind", about_inner_links=True),
    ),
    (SIZE, _INNER_LINKS),
)
_SIZE_IN_LAYERS = Cell(
    "Size",
    "Its members, and the layers that have all its links",
    lambda each: (size_of(each), counted(len(each.layers), "layer")),
)
_of_bicliques = partial(
    Algorithm,
    nouns=("biclique", "bicliques"),
    table=_TABLE,
    groupings=("community", "family"),
    separable=True,
)

DECLARED = (
    _of_bicliques(
        key="bicliques",
        question="Which two groups are fully linked?",
        name="MineLMBC",
        help="Finds every pair of groups in which each member of one is linked to each member of the other, "
        "and to which no one can be added. Such a pair is a maximal biclique.",
        citation="Liu G, Sim KSH, Li J (2006). Efficient Mining of Large Maximal Bicliques. DaWaK.",
        parameters=(
            Parameter(
                "ms",
                "Smallest side (ms)",
                "Both groups have at least this many members.",
                3,
                highest=ranges.largest_square,
            ),
        ),
        search=on_graph("maximal_bicliques"),
    ),
    _of_bicliques(
        key="closed",
        question="Which groups share many partners?",
        name="Closed patterns",
        help="Finds pairs of groups that are fully linked, with a smallest size for each group. "
        "For example: two or more genes that share six or more partners.",
        citation="Li J, Li H, Soh D, Wong L (2005). A Correspondence Between Maximal Complete Bipartite "
        "Subgraphs and Closed Patterns. PKDD.",
        parameters=(_MIN_R, _MIN_C),
        search=on_graph("closed_pattern_pairs"),
        chart=Chart(
            "Pattern counts",
            panel="explorer.page.tabs.charts:counts",
            tab="explorer.page.tabs.charts:count_table",
        ),
    ),
    _of_bicliques(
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
        search=on_graph("layered_bicliques"),
        table=_TABLE._replace(
            lists=("rows", "columns", "layers"),
            cells=(_SIZE_IN_LAYERS, _INNER_LINKS),
            third_names=lambda dataset: dataset.graph.layer_names,
            unit="links × layers",
        ),
        needs="layers",
        null_models=("each-layer", "layers-together"),
        chart=Chart("Layers", "explorer.figures.own_charts:layers", tab="explorer.page.tabs.charts:layers"),
        other_method=lambda given: "slices" if given["method"] == "slices" else None,
    ),
    _of_bicliques(
        key="clustered",
        question="Which large groups look alike?",
        name="Cluster and threshold",
        help="Clusters members that have similar links, and cleans each cluster into a fully linked block. "
        "It is quick, and every block is exact, but it does not find them all.",
        citation="Maximal Bi-clique Extraction Problem (2014).",
        parameters=(
            Parameter(
                "minsupport",
                "Fewest in first group (minsupport)",
                "The first group has at least this many, and comes from a cluster of more.",
                3,
                highest=ranges.most_rows,
            ),
            Parameter(
                "threshold",
                "Degree threshold (k)",
                "A partner is kept if more than k of the cluster have it. midpoint puts k halfway "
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
        search=on_graph("clustered_bicliques"),
        chart=Chart(
            "Degrees and steps",
            "explorer.figures.own_charts:degrees",
            "explorer.page.tabs.clusters:histogram",
            "explorer.page.tabs.clusters:steps",
            "explorer.page.tabs.clusters:scene",
        ),
    ),
)
