"""The near misses and the report, against the mining, on networks with large hubs.

`python -m benchmarks.report FOLDER`, where FOLDER has the public graphs.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.measure import Targets
from explorer.analysis.near_members import lazy_near_misses
from explorer.dataset import Inputs, load
from explorer.exports import Export
from explorer.exports.report import report
from explorer.listing import Listing, Ranking
from explorer.readers import Source
from explorer.samples import sample
from explorer.settings import Settings

NETWORKS = {"marvel.tsv": 2, "retail.dat": 2, "euall.dat": 5}  # with their smallest sides


def main(folder: Path) -> int:
    targets = Targets()
    _warm_up()
    for name, smallest in NETWORKS.items():
        _measure(folder / name, smallest, targets)
    return bool(targets.missed)


def _warm_up() -> None:
    """Load the kernels and the drawing libraries, so that the first network does not pay for that."""
    dataset, settings = load(sample("example_communities").inputs()), Settings.of("bicliques", {"ms": 2})
    ranking = Ranking(settings.search(dataset), Listing())
    ranking.run.wait()
    report(Export.of_results(dataset, settings, ranking.heads(), complete=True))


def _measure(path: Path, smallest: int, targets: Targets) -> None:
    """The mining is that behind the page's table: every result counted, and the best 50 families kept.

    Of each, all near misses are found and ranked, and the first 100 are spelled out, as in the report.
    """
    dataset, settings = load(Inputs((Source.from_path(path),))), Settings.of("bicliques", {"ms": smallest})
    ranking = Ranking(settings.search(dataset), Listing(), time_limit=30)
    status = ranking.run.wait()
    again = Ranking(settings.search(dataset), Listing(), time_limit=30).run.wait()
    best = list(ranking.heads())
    export = Export.of_results(dataset, settings, best, status.complete)
    near = _seconds(lambda: [list(lazy_near_misses(dataset, settings, each)[:100]) for each in best])
    written = _seconds(lambda: report(export))
    print(
        f"{path.name}: largest degree {dataset.graph.degrees.max():,}; mining {status.seconds:.2f} s "
        f"({again.seconds:.2f} s once its communities are known), "
        f"near misses of {len(best)} results {near:.2f} s, their report {written:.2f} s"
    )
    targets.at_most(f"{path.name}, near misses over mining", near / status.seconds, 1)
    targets.at_most(f"{path.name}, report over mining", written / status.seconds, 1)


def _seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
