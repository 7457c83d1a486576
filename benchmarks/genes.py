"""What recognising and labelling genes cost: `python -m benchmarks.genes`."""

from __future__ import annotations

import subprocess
import sys
import time
from dataclasses import replace

from benchmarks.measure import Targets, in_fresh_process

REPEATS = 3
_HELP = """
import sys
from explorer import cli
cli.run(["mine", "bicliques", "--help"])
print(sum(name.startswith("explorer.genes.") and name != "explorer.genes.records" for name in sys.modules))
"""


def first_result(organism: str | None) -> tuple[float, int]:
    """Seconds from the human sample's bytes to its labelled first rows, mining apart; and the labels."""
    from explorer.analysis import Enrichment
    from explorer.dataset import load
    from explorer.samples import sample
    from miners import Families, Run, maximal_bicliques

    inputs = replace(sample("human_string_physical").inputs(), organism=organism)
    started = time.perf_counter()
    dataset = load(inputs)
    seconds = time.perf_counter() - started
    families = Families(50)
    Run(maximal_bicliques(dataset.graph, ms=3), families, time_limit=3).wait()
    patterns = [family.best for family in families.results()]
    started = time.perf_counter()
    labels = list(map(Enrichment(dataset).caption, patterns)) if dataset.gene_sets else []
    return seconds + time.perf_counter() - started, sum(map(bool, labels))


def main() -> int:
    targets = Targets()
    plain, labelled = (
        min(in_fresh_process(first_result, organism) for _ in range(REPEATS)) for organism in (None, "auto")
    )
    targets.at_most("seconds added to the human sample's first 50 rows", labelled[0] - plain[0], 1)
    targets.at_least("of those rows, with a label", labelled[1], 45)
    helped = subprocess.run([sys.executable, "-c", _HELP], capture_output=True, text=True, check=True)
    targets.at_most("modules that --help loads to recognise genes", int(helped.stdout.split()[-1]), 0)
    return bool(targets.missed)


if __name__ == "__main__":
    sys.exit(main())
