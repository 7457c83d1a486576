"""Time and peak memory of reading: `python -m benchmarks.reading [ROWS ...]`.

The targets are 2 s for each million rows of an edge list, and 3 GB; and 10 s for a matrix of 100 by 200,000.
Each file is read by a fresh process, imports included.
"""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measure import Targets, in_fresh_process, peak_megabytes, read_graph

SECONDS_PER_MILLION = 2.0
MOST_GIGABYTES = 3.0
PROTEINS = 20_000
MATRIX_SECONDS = 10.0
MATRICES = ((100, 200_000, 0.05), (200_000, 100, 0.05), (100, 200_000, 1.0))


def write_links(path: Path, rows: int) -> None:
    import numpy as np

    chance = np.random.default_rng(1)
    names = [f"9606.ENSP{number:011d}" for number in range(PROTEINS)]
    with path.open("w", encoding="ascii", newline="\n") as file:
        file.write("protein1 protein2 combined_score\n")
        for done in range(0, rows, 100_000):
            block = chance.integers((0, 0, 150), (PROTEINS, PROTEINS, 1000), (min(100_000, rows - done), 3))
            file.writelines(f"{names[a]} {names[b]} {score}\n" for a, b, score in block.tolist())


def write_matrix(path: Path, height: int, width: int, filled: float) -> None:
    """Counts, of which this share is not zero."""
    import numpy as np

    chance = np.random.default_rng(1)
    texts = np.array(list(map(str, range(1000))), dtype=object)
    with path.open("w", encoding="ascii", newline="\n") as file:
        file.write("\t".join(["name", *(f"c{column}" for column in range(width))]) + "\n")
        counts = chance.integers(1, 1000, (height, width)) * (chance.random((height, width)) < filled)
        file.writelines(f"r{row}\t" + "\t".join(texts[cells]) + "\n" for row, cells in enumerate(counts))


def measure(path: Path) -> tuple[int, float, float]:
    """Edges, seconds and gigabytes."""
    start = time.perf_counter()
    graph = read_graph(path)
    return graph.edge_count, time.perf_counter() - start, peak_megabytes() / 1000


def main() -> int:
    targets = Targets()
    for rows in list(map(int, sys.argv[1:])) or [1_000_000, 10_000_000]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "links.txt"
            write_links(path, rows)
            edges, seconds, gigabytes = in_fresh_process(measure, path)
        limit = SECONDS_PER_MILLION * max(rows / 1e6, 1)
        targets.at_most(f"seconds for {rows:,} rows, {edges:,} edges", seconds, limit)
        targets.at_most(f"GB for {rows:,} rows", gigabytes, MOST_GIGABYTES)
    for height, width, filled in () if sys.argv[1:] else MATRICES:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "counts.tsv"
            write_matrix(path, height, width, filled)
            edges, seconds, _ = in_fresh_process(measure, path)
        targets.at_most(f"seconds for {height:,} by {width:,}, {edges:,} edges", seconds, MATRIX_SECONDS)
    return bool(targets.missed)


if __name__ == "__main__":
    sys.exit(main())
