"""The first minute, with nothing compiled: `python -m benchmarks.cold_start`, from the checkout.

The clock starts with the command. The browser is open already, and shares the machine's cores.
"""

from __future__ import annotations

import os
import sys
import tempfile
import time
from collections.abc import Callable
from typing import Any

from benchmarks.measure import Targets
from tests.chromium import chromium
from tests.page.driver import Tab, serving, until

_LAPTOP: Any = {"width": 1366, "height": 768}


def seconds_for(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def is_compiling(server: Any) -> bool:
    return bool(server.process.children())


def first_minute(context: Any, targets: Targets) -> None:
    started = time.perf_counter()
    with serving() as server:
        tab = Tab(context, server).says("740")
        tab.shows(bool)
        targets.at_most("seconds from the command to result and picture", time.perf_counter() - started, 10)
        targets.at_least("processes still compiling then", is_compiling(server), 1)

        move = seconds_for(lambda: (tab.slide("bicliques.ms", 1), tab.says("248")))
        print(f"       seconds for a slider move meanwhile: {move:.2f}")
        iss = seconds_for(lambda: Tab(context, server, algorithm="iss").shows(bool))
        print(f"       seconds for the first ISS, in a new tab: {iss:.2f}")
        until(lambda: not is_compiling(server), "all is compiled", 600)
        print(f"       seconds from the command until all is compiled: {time.perf_counter() - started:.0f}")


def main() -> int:
    targets = Targets()
    with tempfile.TemporaryDirectory() as cache, chromium() as browser:
        os.environ["NUMBA_CACHE_DIR"] = cache
        with browser.new_context(viewport=_LAPTOP) as context:  # or its tabs would join the next server
            first_minute(context, targets)
        context = browser.new_context(viewport=_LAPTOP)
        started = time.perf_counter()
        with serving() as server:
            Tab(context, server).says("740").shows(bool)
            print(f"       seconds to the picture on the next start: {time.perf_counter() - started:.2f}")
    return bool(targets.missed)


if __name__ == "__main__":
    sys.exit(main())
