"""Compiling every kernel ahead of its first use. `python -m miners.warmup` does so, with progress."""

import os
import sys
import threading
import time

import numpy as np

from miners.biclique_search import warmup_graph
from miners.cluster_threshold import clustered_bicliques
from miners.coin import itemset_sharing_subgraphs
from miners.community_families import CommunityFamilies
from miners.cubeminer import CubeMiner
from miners.executors import compile_kernels, compile_sink
from miners.kernels import cache
from miners.kernels.background import compilers, share_done
from miners.kernels.compiler import rehearse
from miners.minelmbc import maximal_bicliques
from miners.rewiring import rewired
from miners.slices import Slices

_HEAD_START = 10  # seconds for which the first search has the processor to itself
_once = threading.Lock()


def compile_in_background() -> None:
    """Compile all the miners in other processes, from now on. This returns at once.

    Until its code is ready, a search of a small graph is interpreted, with the same results, and any other
    waits. `Status.compiled` says how far it is. Without this call, each miner is compiled on its first use.

    Examples
    --------
    >>> compile_in_background()  # doctest: +SKIP
    """
    if _once.acquire(blocking=False):
        compilers.enabled = True
        threading.Thread(target=_queue_everything, args=(_HEAD_START,), name="compiling", daemon=True).start()


def _queue_everything(head_start: float) -> None:
    graph = warmup_graph()
    by_community = CommunityFamilies(1)
    by_community.open(maximal_bicliques(graph))
    compile_kernels(by_community.plan().stepper)
    compile_sink(by_community)
    time.sleep(head_start)
    compile_kernels(itemset_sharing_subgraphs(graph, {0: [0]}, 1, 1))
    compile_kernels(clustered_bicliques(graph, 1))
    compile_kernels(Slices(graph, 1, 1))
    compile_kernels(CubeMiner(graph, 1, 1))
    rehearse(lambda: rewired(graph, np.random.default_rng(0)))


def main() -> None:
    if not cache.can_write(cache.ROOT):
        print(f"{cache.ROOT} cannot be written, so the miners are compiled at every start.", file=sys.stderr)
        print("Set NUMBA_CACHE_DIR to another folder to avoid that.", file=sys.stderr)
        return
    compilers.enabled = True
    compilers.processes += 1  # no page needs a core
    _queue_everything(head_start=0)
    jobs, shown = compilers.jobs, -1
    step, end = (1, "\r") if sys.stderr.isatty() else (10, "\n")
    while (percent := int(100 * share_done(jobs))) < 100:
        if percent // step != shown:
            shown = percent // step
            print(f"Compiling the miners for this computer, once only: {percent}%", end=end, file=sys.stderr)
        time.sleep(0.2)
    if jobs:
        print("Compiling the miners for this computer, once only: done", file=sys.stderr)


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        os._exit(130)  # a compiling thread cannot be torn down safely
