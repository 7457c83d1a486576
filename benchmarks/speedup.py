"""The biclique search beside an earlier commit: `python -m benchmarks.speedup FOLDER [COMMIT [GRAPH...]]`.

FOLDER has the public graphs. Each version has a process, and the two take turns, so that a change in the
machine's speed hits both. A time is the least CPU time of several runs on one thread, preparation included.
"""

from __future__ import annotations

import io
import statistics
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from benchmarks.bicliques import USUAL_MS
from benchmarks.measure import Targets, read_graph

FIRST_RELEASE = "41650b4"
SPARSE = ("marvel", "retail", "movielens")
ROOT = Path(__file__).resolve().parent.parent
_NOISE = 0.05  # by which two times of the same code differ
_SECONDS_A_CASE, _MOST_RUNS = 5, 15
_TOO_SHORT_TO_TIME = 0.005

# It uses only names that every release has.
_WORKER = """
import sys, time, numpy, miners
for line in sys.stdin:
    ms, path = line.rstrip().split(" ", 1)
    with numpy.load(path) as saved:
        indptr, indices, rows = saved["indptr"], saved["indices"], int(saved["rows"])
    graph = miners.Graph(range(len(indptr) - 1), indptr, indices, None if rows < 0 else rows)
    started = time.process_time()
    count = miners.Run(miners.maximal_bicliques(graph, int(ms)), miners.Count(), workers=1).wait().count
    print(count, time.process_time() - started, flush=True)
"""


class Version:
    def __init__(self, process: subprocess.Popen[str]) -> None:
        self._process = process

    def run(self, graph: Path, ms: int) -> tuple[int, float]:
        assert self._process.stdin and self._process.stdout
        print(ms, graph, file=self._process.stdin, flush=True)
        count, seconds = self._process.stdout.readline().split()
        return int(count), float(seconds)


@contextmanager
def version_in(folder: Path) -> Iterator[Version]:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [sys.executable, "-c", _WORKER], cwd=folder, stdin=pipe, stdout=pipe, text=True
    ) as run:
        yield Version(run)


def unpack(commit: str, folder: Path) -> None:
    archive = subprocess.check_output(["git", "archive", commit, "miners"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")


def cases(folder: Path, names: list[str], scratch: Path) -> Iterator[tuple[str, Path, int]]:
    for path in sorted(folder.iterdir()):
        is_wanted = path.stem in names if names else not path.stem.startswith(("symatlas", "layers"))
        if is_wanted and path.suffix in (".clq", ".dat", ".tsv"):
            graph, saved = read_graph(path), scratch / "graph.npz"
            rows = -1 if graph.row_count is None else graph.row_count
            np.savez(saved, indptr=graph.indptr, indices=graph.indices, rows=rows)
            yield from ((path.stem, saved, ms) for ms in USUAL_MS.get(path.stem, (3,)))


def compare(versions: list[Version], graph: Path, ms: int) -> tuple[set[int], list[float]]:
    """The counts that were seen, and each version's time."""
    rounds = [[version.run(graph, ms) for version in versions]]  # which may include compiling
    spent = 0.0
    while len(rounds) < _MOST_RUNS and spent < _SECONDS_A_CASE:
        rounds.append([version.run(graph, ms) for version in versions])
        spent += sum(seconds for _, seconds in rounds[-1])
    counts = {count for runs in rounds for count, _ in runs}
    return counts, [min(seconds for _, seconds in runs) for runs in zip(*rounds, strict=True)]


def main(folder: str, commit: str = FIRST_RELEASE, *names: str) -> int:
    targets, disagreements = Targets(), 0
    gains: dict[str, list[float]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        unpack(commit, Path(scratch))
        print(f"| Graph | ms | Bicliques | {commit} | Now | Times as fast |")
        with version_in(Path(scratch)) as earlier, version_in(ROOT) as current:
            for name, graph, ms in cases(Path(folder), list(names), Path(scratch)):
                counts, (before, now) = compare([earlier, current], graph, ms)
                disagreements += len(counts) > 1
                if before >= _TOO_SHORT_TO_TIME:
                    gains.setdefault(name, []).append(before / now)
                    times = f"{before:.3f} | {now:.3f} | {before / now:.2f}"
                    print(f"| {name} | {ms} | {max(counts):,} | {times} |", flush=True)
    targets.at_most("cases in which the counts differ", disagreements, 0)
    if sparse := [gain for name in SPARSE for gain in gains.get(name, ())]:
        targets.at_least(f"geometric mean on {', '.join(SPARSE)}", statistics.geometric_mean(sparse), 1.5)
    targets.at_least(
        f"lowest gain, allowing {_NOISE:.0%} for noise", min(map(min, gains.values())), 1 - _NOISE
    )
    return bool(targets.missed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if sys.argv[1:] else __doc__)
