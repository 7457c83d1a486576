"""Our own search for densely linked groups, beside the papers' exact miners."""

import miners
from explorer.algorithms.declaration import SIZE, Algorithm, Cell, Column, Parameter, ResultTable, on_graph

_LARGEST_SIZE = 100

DECLARED = Algorithm(
    key="communities",
    question="Which groups are densely linked?",
    name="Communities",
    help="Finds groups with more links than chance would give them, though some may be missing. "
    "This is a heuristic of our own: unlike the papers' exact miners, it may overlook a group.",
    citation="A heuristic of Biclique Explorer. Its evidence builds on Tanay A, Sharan R, Shamir R (2002). "
    "Discovering statistically significant biclusters in gene expression data. Bioinformatics.",
    nouns=("community", "communities"),
    parameters=(
        Parameter(
            "min_density",
            "Lowest density",
            "A community has at least this share of its possible links.",
            0.6,
            kind="number",
            limits=(0, 1),
            stops=tuple(twentieths / 20 for twentieths in range(6, 21)),
        ),
        Parameter(
            "min_size",
            "Fewest members",
            "A community has at least this many members, both groups together.",
            3,
            highest=lambda dataset: min(dataset.graph.vertex_count, _LARGEST_SIZE),
        ),
        Parameter(
            "min_evidence",
            "Least evidence",
            "The odds against chance, as a power of ten, in networks where every member keeps its number of "
            "links. From 0 up, noise gives nothing. Below 0 come small groups that chance could make.",
            0.0,
            kind="number",
            limits=(-10, float("inf")),
            stops=(-10, -8, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 100),
        ),
    ),
    search=on_graph("dense_communities"),
    table=ResultTable(
        ("rows", "columns", ""),
        (
            *map(Column, ("edges", "missing", "evidence")),
            Column("row_count", lambda batch: batch.sizes[:, 0]),
            Column("column_count", lambda batch: batch.sizes[:, 1]),
        ),
        (
            SIZE._replace(text=lambda each: (_size(each), "two groups" if each.columns else "one group")),
            Cell(
                "Links",
                "The links that it has, and those that it lacks",
                lambda each: (f"{each.edges:,}", f"lacks {each.missing:,}" if each.missing else "complete"),
            ),
            Cell(
                "Evidence",
                "The odds against chance, as a power of ten",
                lambda each: (f"{each.evidence:,.1f}", "may be chance" if each.evidence < 0 else ""),
            ),
        ),
        unit="points of evidence",
    ),
    groupings=(),
    separable=True,
    heuristic=True,
    why_none="No group has more links than chance would give its members, at these settings. "
    "In a small network that is usual: try less evidence.",
)


def _size(community: "miners.Community") -> str:
    return " × ".join(f"{len(group):,}" for group in community.groups.values())


def is_community(pattern: "miners.Pattern") -> bool:
    return isinstance(pattern, miners.Community)
