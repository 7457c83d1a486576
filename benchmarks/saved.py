"""How quickly saved work opens, and what keeping it costs: `python -m benchmarks.saved`, from the checkout.

With `--no-browser` it leaves out the slider moves in Chromium.
"""

from __future__ import annotations

import statistics
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.measure import Targets, in_fresh_process
from explorer.dataset import Dataset, Inputs, load
from explorer.pins import Pin
from explorer.readers import Source
from explorer.saved import Exploration, open_exploration, save_exploration
from explorer.settings import Settings

EDGES, VERTICES, PINS = 1_000_000, 100_000, 20


def large_exploration() -> Exploration:
    """A random network with scores and types, and stars for pins."""
    chance = np.random.default_rng(0)
    rows = zip(*chance.integers(VERTICES, size=(2, EDGES + 1000)), chance.random(EDGES + 1000), strict=True)
    lines = (f"G{a}\tG{b}\t{score:.3f}\t{'pp' if score < 0.5 else 'pd'}\n" for a, b, score in rows)
    dataset = load(Inputs((Source.from_text("source\ttarget\tscore\ttype\n" + "".join(lines), "large.tsv"),)))
    assert dataset.graph.edge_count >= EDGES
    settings = Settings.of("bicliques", {"ms": 1})
    return Exploration(dataset, settings, pins=tuple(_star(dataset, settings, v) for v in range(PINS)))


def _star(dataset: Dataset, settings: Settings, vertex: int) -> Pin:
    around = dataset.graph.neighbours(vertex).tolist()
    return Pin(
        settings, settings.search(dataset).restore([[vertex], around, []], len(around)), True, "a note"
    )


def opening_seconds(path: Path, has_mined: bool) -> float:
    if has_mined:
        Settings.of("bicliques", {"ms": 1}).search(load(Inputs((Source.from_text("a,b\nb,c\n"),)))).best(1)
    started = time.perf_counter()
    open_exploration(Source.from_path(path))
    return time.perf_counter() - started


def median_opening(exploration: Exploration, path: Path, has_mined: bool = False) -> float:
    path.write_bytes(save_exploration(exploration))
    return statistics.median(in_fresh_process(opening_seconds, path, has_mined) for _ in range(3))


def keeping_milliseconds(exploration: Exploration, folder: Path) -> list[float]:
    """What the page waits for at each move, which calls `keep` twice."""
    from explorer.page.session.keeper import Keeper
    from explorer.page.session.state import State
    from explorer.saved.store import Store

    keeper, state, times = Keeper(Store(folder)), State(exploration), []
    for size in range(2, 52):
        state.go(parameters={"ms": size})
        started = time.perf_counter()
        keeper.keep(state)
        keeper.keep(state)
        times.append(1000 * (time.perf_counter() - started))
        assert keeper.is_written(60) and keeper.key and not keeper.problem
    return times


def slider_seconds() -> tuple[float, float]:
    """From a key on the slider to the new picture, on a server that keeps work and on one that does not.

    The yeast network is opened as the user's own data. The servers take turns, after one to warm up.
    """
    from benchmarks.page import slider_times
    from tests.chromium import chromium
    from tests.page.driver import Tab, serving

    times: tuple[list[float], list[float]] = [], []
    sample = "yeast_interactions"
    with serving(sample) as keeping, serving(sample, work="none") as other, chromium() as browser:
        for turn in range(3):
            for server, own in zip((keeping, other), times, strict=True):
                with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
                    moves = slider_times(tab := Tab(context, server, algorithm="bicliques", ms=1))
                    own += moves if turn else []
                    assert ("work=" in tab.page.url) == (server is keeping)
    return statistics.median(times[0]), statistics.median(times[1])


def main() -> int:
    targets, exploration = Targets(), large_exploration()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.biclique")
        bare = median_opening(replace(exploration, pins=()), path)
        targets.at_most(f"Open a million edges ({path.stat().st_size / 1e6:.0f} MB), new process, s", bare, 1)
        pinned = median_opening(exploration, path, has_mined=True)
        targets.at_most(f"With {PINS} pins, in a process that has mined, as the page has, s", pinned, 1)
        print(
            f"       With pins in a new process, which loads Numba: {median_opening(exploration, path):.2f} s"
        )
        times = keeping_milliseconds(exploration, Path(folder, "work"))
        targets.at_most(f"Keep a move, median ms (worst {max(times):.1f})", statistics.median(times), 5)
    if "--no-browser" not in sys.argv:
        kept, unkept = slider_seconds()
        targets.at_most(f"Slider move: {kept:.2f} s kept, {unkept:.2f} s not; added s", kept - unkept, 0.05)
    return bool(targets.missed)


if __name__ == "__main__":
    sys.exit(main())
