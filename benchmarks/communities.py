"""The community search, with its defaults throughout: `python -m benchmarks.communities [FOLDER]`.

FOLDER holds collins.txt, krogan_core.txt, biogrid.txt, gold_cyc2008.txt and gold_mips.txt, as described in
docs/communities.md. Without it, the targets that need them are left out.
"""

from __future__ import annotations

import sys
from pathlib import Path

import numpy as np
from scipy import sparse

import sample_data
from benchmarks.complexes import known_complexes, score
from benchmarks.graphs import community_graph
from benchmarks.measure import Targets, fastest, in_fresh_process, peak_megabytes, read_graph
from benchmarks.planted import planted_communities, recovered, shuffled
from miners import CommunityFamilies, Graph, Run, dense_communities, maximal_bicliques, predicted_links

_SAMPLES = Path(sample_data.__file__).parent
_SEEDS = range(5)
_LOOSE_END = -10


def planted(targets: Targets) -> None:
    for two_sided in (True, False):
        for missing in (0, 0.1, 0.3, 0.4):
            counts, most = [], 0
            for seed in _SEEDS:
                graph, blocks = planted_communities(two_sided, missing, seed)
                results = [community.vertex_numbers for community in dense_communities(graph)]
                counts.append(recovered(blocks, results))
                most = max(most, len(results))
            name = f"{'two' if two_sided else 'one'}-sided, {missing:.0%} missing"
            targets.at_least(
                f"{name}, fewest recovered of {counts}", min(counts), 18 if missing > 0.3 else 19
            )
            targets.at_most(f"{name}, most results", most, 25)


def noise(targets: Targets, networks: dict[str, Graph]) -> None:
    kinds = {
        "two-sided noise": [planted_communities(True, 0, seed, count=0)[0] for seed in range(20)],
        "one-sided noise": [planted_communities(False, 0, seed, count=0)[0] for seed in range(20)],
    }
    kinds |= {f"shuffled {name}": [shuffled(g, seed) for seed in range(10)] for name, g in networks.items()}
    for name, graphs in kinds.items():
        empty = sum(not dense_communities(graph).count() for graph in graphs)
        targets.at_least(f"{name}, share of {len(graphs)} runs without a result", empty / len(graphs), 0.9)


def complexes(targets: Targets, folder: Path, networks: dict[str, Graph]) -> None:
    groups = {}
    for name, graph in networks.items():
        rows = CommunityFamilies(50)
        Run(maximal_bicliques(graph, 2), rows, time_limit=10).wait()
        listings = (
            dense_communities(graph),
            dense_communities(graph, min_evidence=_LOOSE_END),
            rows.founders(),
        )
        groups[name] = [[result.rows + result.columns for result in listing] for listing in listings]
    for gold in ("cyc2008", "mips"):
        table = []
        for name, graph in networks.items():
            known = known_complexes(folder / f"gold_{gold}.txt", graph)
            default, loose, exact = (score(listing, known) for listing in groups[name])
            table.append((default.found, default.precision, loose.mmr, exact.found))
        labels = "found", "precision", "MMR at the loose end", "found by bicliques"
        for label, values, target in zip(labels, np.transpose(table), (60, 0.55, 0.46, 50), strict=True):
            title = f"{gold}, {label}, mean of {', '.join(f'{value:.3g}' for value in values)}"
            if gold == "cyc2008":
                targets.at_least(title, values.mean(), target)
            else:
                print(f"       {title}: {values.mean():.2f}")


def best_by_l3(graph: Graph, count: int) -> list[tuple[int, int]]:
    """The absent links with most degree-normalised paths of length three (Kovács et al. 2019)."""
    adjacent = sparse.csr_array((np.ones(len(graph.indices)), graph.indices, graph.indptr))
    adjacent.resize(graph.vertex_count, graph.vertex_count)
    scaled = adjacent @ sparse.diags_array(np.maximum(graph.degrees, 1) ** -0.5)
    paths = scaled @ scaled @ adjacent
    absent = sparse.triu(paths - paths * adjacent, 1).tocoo()
    best = np.argsort(-absent.data, kind="stable")[:count]
    return list(zip(absent.row[best].tolist(), absent.col[best].tolist(), strict=True))


def hidden_edges_found(graph: Graph, seed: int) -> tuple[int, int]:
    """With a tenth of the edges hidden: the hits among our 100 best predictions, and among L3's."""
    ends = np.array(graph.edges())
    hide = np.random.default_rng(seed).random(graph.edge_count) < 0.1
    weights = None if graph.weights is None else graph.weights[graph.arc_sources() < graph.indices][~hide]
    rest = Graph.from_edges(graph.names, *ends[:, ~hide], row_count=graph.row_count, weights=weights)
    hidden = set(map(frozenset, ends[:, hide].T.tolist()))
    ours = [(p.source_number, p.target_number) for p in predicted_links(rest, dense_communities(rest), 100)]
    return len(hidden & set(map(frozenset, ours))), len(hidden & set(map(frozenset, best_by_l3(rest, 100))))


def predictions(targets: Targets, networks: dict[str, Graph]) -> None:
    total = np.zeros(2)
    for name, graph in networks.items():
        hits = np.mean([hidden_edges_found(graph, seed) for seed in _SEEDS], axis=0)
        print(f"       {name}, hidden edges among the 100 best: {hits[0]:.1f}; L3 {hits[1]:.1f}")
        total += hits
    targets.at_least("hidden edges in all, against L3", total[0], total[1])


def seconds_for(graph: Graph) -> float:
    return fastest(dense_communities(graph), workers=2).seconds


def generated(kind: str, edges: int) -> tuple[int, float, float]:
    """The edges, seconds and peak megabytes of a search in a graph of at least about that many edges."""
    if kind == "planted blocks":
        graph = planted_communities(True, 0.1, 0, scale=edges // 20_000)[0]
    else:
        graph = community_graph(edges * 8 // 7)  # an eighth of its edges are repeats
    return graph.edge_count, seconds_for(graph), peak_megabytes()


def speed(targets: Targets, networks: dict[str, Graph]) -> None:
    for name, target in (("human_string_physical", 1), ("biogrid", 2)):
        if name in networks:
            targets.at_most(f"seconds for {name}", seconds_for(networks[name]), target)
    for kind in ("planted blocks", "loose groups"):
        _, tenth, _ = generated(kind, 100_000)
        edges, seconds, megabytes = in_fresh_process(generated, kind, 1_000_000)
        targets.at_most(f"{kind}, seconds for {edges:,} edges", seconds, 10)
        targets.at_most(f"{kind}, peak MB", megabytes, 1000)
        targets.at_most(f"{kind}, times as long as a tenth of the edges", seconds / tenth, 15)


def main() -> int:
    targets, folder = Targets(), Path(sys.argv[1]) if sys.argv[1:] else None
    samples = "drug_targets", "mammal_viruses", "disease_genes", "yeast_interactions", "yeast_go_slim"
    networks = {name: read_graph(_SAMPLES / f"{name}.tsv") for name in (*samples, "human_string_physical")}
    planted(targets)
    if folder:
        yeast = {name: read_graph(folder / f"{name}.txt") for name in ("collins", "krogan_core", "biogrid")}
        networks |= yeast
        complexes(targets, folder, yeast)
        predictions(targets, {name: networks[name] for name in (*samples[:2], "krogan_core", "collins")})
    noise(targets, networks)
    speed(targets, networks)
    return bool(targets.missed)


if __name__ == "__main__":
    sys.exit(main())
