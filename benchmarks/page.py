"""How quickly the page answers, in Chromium: `python -m benchmarks.page`, from the checkout.

Times are taken inside the browser, from the user's input to the frame that shows the answer. The browser
shares the machine's cores with the server, as it does for a user.
"""

from __future__ import annotations

import itertools
import statistics
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from benchmarks.measure import Targets
from tests.chromium import chromium
from tests.page.driver import Tab, serving, until

REPEATS = 5
CHANGES, READINGS = 200, 20

_STOPWATCH = """([status, pictureChanges]) => {
  const picture = () => document.querySelector(".st-key-network [data-testid=stBidiComponentIsolated]")
    ?.shadowRoot.querySelector(".network-view")?.dataset.highlighted ?? "[]";
  const before = picture();
  let started;
  for (const kind of ["keydown", "pointerup"]) {
    addEventListener(kind, (event) => (started = event.timeStamp), { capture: true });
  }
  window.stopwatch = new Promise((resolve) => {
    const look = () => {
      const said = new RegExp(status).test(document.querySelector(".st-key-status")?.innerText);
      const drawn = !pictureChanges || ![before, "[]"].includes(picture());
      started && said && drawn ? resolve(performance.now() - started) : requestAnimationFrame(look);
    };
    look();
  });
}"""

Row = tuple[str, list[float], float, str]  # what, measurements, target, unit


def timed(tab: Tab, action: Callable[[], object], status: str, picture_changes: bool = True) -> float:
    tab.page.evaluate(_STOPWATCH, [status, picture_changes])
    action()
    return float(tab.page.evaluate("window.stopwatch")) / 1000


def slider_times(tab: Tab) -> list[float]:
    """Each move is to a setting not mined before. Another row is picked first, so the picture must change."""
    tab.says("3,458")
    times = []
    for count in ("1,793", "740", "248", "10"):
        tab.pick_another()
        times.append(timed(tab, partial(tab.slide, "bicliques.ms", 1), f"^{count} bicliques"))
    return times


def endless_times(tab: Tab) -> tuple[list[float], list[float]]:
    tab.says("At least")
    firsts, stops = [], []
    for _ in range(REPEATS):
        tab.shows(bool)
        stops.append(timed(tab, partial(tab.click, "Stop"), "partial: stopped", picture_changes=False))
        tab.pick_another()
        firsts.append(timed(tab, partial(tab.slide, "bicliques.ms", 1), "^At least.*searching"))
    return firsts, stops


def memory_growth(tab: Tab, server: Any) -> float:
    """Megabytes gained over CHANGES settings, each mined afresh, after as many to fill the caches.

    Memory rises and falls between garbage collections, so this is the rise of a line through many readings.
    """
    tab.says("")
    back_and_forth = (
        [("closed.min_c", across)] * 19 + [("closed.min_r", up)]
        for across, up in zip(itertools.cycle((1, -1)), itertools.cycle([1] * 8 + [-1] * 8))
    )
    moves, sizes = itertools.chain.from_iterable(back_and_forth), []
    for count in (CHANGES, *[CHANGES // READINGS] * READINGS):
        for key, way in itertools.islice(moves, count):
            with tab.page.expect_event("framenavigated"):  # The address is written when the run has ended.
                tab.slide(key, way)
        until(server.is_idle, "the server is idle")
        sizes.append(server.process.memory_info().rss / 1e6)
    return statistics.linear_regression(range(len(sizes)), sizes).slope * READINGS


def times(visit: Callable[..., Tab], server: Any) -> Iterator[Row]:
    visit().says("740").page.close()  # compiles the kernels, if need be
    tab = visit(ms=1)
    yield "Yeast: slider to count and picture", slider_times(tab), 0.5, "s"
    tab.page.close()

    tab = visit(sample="human_string_physical")
    firsts, stops = endless_times(tab)
    yield "Human: slider to first results", firsts, 2.0, "s"
    yield "Human: Stop to stopped", stops, 0.2, "s"
    tab.page.close()

    tabs = [visit(ms=1).says("3,458"), *(visit(sample="human_string_physical") for _ in range(4))]
    for other in tabs[1:]:
        other.says("At least")
    yield "Five sessions, four on endless runs: slider to picture", slider_times(tabs[0]), 2.0, "s"
    for tab in tabs:
        tab.page.close()


def memory(visit: Callable[..., Tab], server: Any) -> Iterator[Row]:
    tab = visit(algorithm="closed", min_r=1, min_c=1, tab="members")
    yield f"Memory gained from change {CHANGES} to {2 * CHANGES}", [memory_growth(tab, server)], 30, "MB"


def main() -> int:
    targets = Targets()
    for measure in (times, memory):  # a server each, as what the endless runs freed would blur the readings
        with serving() as server, chromium() as browser:
            context = browser.new_context(viewport={"width": 1366, "height": 768})
            for what, values, target, unit in measure(partial(Tab, context, server), server):
                name = f"{what}, median {unit} (worst {max(values):.2f})"
                targets.at_most(name, statistics.median(values), target)
    return bool(targets.missed)


if __name__ == "__main__":
    sys.exit(main())
