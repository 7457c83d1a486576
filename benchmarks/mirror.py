"""What it gains never to make a mirror image: `python -m benchmarks.mirror FOLDER [PICTURE]`.

The folder holds the three DIMACS graphs of the MineLMBC paper. Each is mined as it is, and as the two-sided
graph of its adjacency matrix, where the same kernel finds every biclique twice.
"""

from __future__ import annotations

import sys
from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.measure import fastest, read_graph
from miners import Graph, maximal_bicliques

SETTINGS = {
    "c-fat200-2": (10, 11, 12, 13),
    "johnson8-4-4": (14, 15, 16, 17),
    "keller4": (29, 30, 31, 32),
}


def doubled(graph: Graph) -> Graph:
    size = graph.vertex_count
    return Graph.from_edges(range(2 * size), graph.arc_sources(), graph.indices + size, row_count=size)


def main() -> None:
    figure = Figure(figsize=(9, 2.8), layout="constrained")
    print("| Graph | ms | Bicliques | Once | Twice | Gain |")
    for axes, (name, sizes) in zip(figure.subplots(1, 3), SETTINGS.items(), strict=True):
        graph = read_graph(Path(sys.argv[1], f"{name}.clq"))
        once, twice = (
            [fastest(maximal_bicliques(form, ms)) for ms in sizes] for form in (graph, doubled(graph))
        )
        for ms, one, two in zip(sizes, once, twice, strict=True):
            if two.count != 2 * one.count:
                sys.exit(f"{name} at ms {ms}: {two.count} is not twice {one.count}")
            times = f"{one.seconds:.3f} | {two.seconds:.3f} | {two.seconds / one.seconds:.1f}"
            print(f"| {name} | {ms} | {one.count:,} | {times} |", flush=True)
        axes.semilogy(sizes, [run.seconds for run in twice], "s--", color="#E69F00", label="found twice")
        axes.semilogy(sizes, [run.seconds for run in once], "o-", color="#0072B2", label="found once")
        axes.set(title=name, xlabel="ms", xticks=sizes)
    figure.axes[0].set_ylabel("seconds")
    figure.axes[0].legend()
    if sys.argv[2:]:
        figure.savefig(sys.argv[2], dpi=100)


if __name__ == "__main__":
    main()
