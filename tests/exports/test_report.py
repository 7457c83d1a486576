"""The report in a real browser. It has the page's network script, which is tested here too."""

import html
import json
from contextlib import contextmanager
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from explorer.analysis import Chance
from explorer.exports import Export, ExportError, Pin
from explorer.exports.report import MOST_RESULTS, report
from explorer.readers import Source
from explorer.settings import Settings
from tests.figures.drawn import AWKWARD, biclique_of, measured, mined, numbered
from tests.small_datasets import block, dataset_of, sample_dataset

SETTINGS = Settings.of("bicliques", {"ms": 2})
SIDES = [(AWKWARD[:4], AWKWARD[4:]), ("ab", "xyz"), ("cd", "uv")]
MARKUP = "<b>bold</b> <img src=x> </script> $x$"


@pytest.fixture(scope="module")
def export():
    crowd = block(numbered("p", 75), numbered("q", 75))  # more edges than vis-network is given
    dataset = dataset_of(
        [*(edge for pair in SIDES for edge in block(*pair)), *crowd],
        gene_sets={MARKUP: AWKWARD, "rest": numbered("p", 75)},
        annotations=Source.from_text(f"name\tdescription\n=1+1\t{MARKUP}\n", "genes.tsv"),
    )
    return Export.of_results(dataset, SETTINGS, [biclique_of(dataset, *pair) for pair in SIDES], False)


@pytest.fixture(scope="module")
def path(export, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    path.write_bytes(report(export, chance=Chance(SETTINGS, 0, 2, 16, True, (4, 6), (False, False))))
    return path


@contextmanager
def opened(browser, path):
    """Fails on any script error, refused load or request."""
    with browser.new_context(viewport={"width": 1366, "height": 768}, offline=True) as context:
        page, trouble = context.new_page(), []
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
        page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))
        page.goto(path.as_uri())
        yield page
        assert trouble == []


def state(page, name):
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return page.locator(".network-view").get_attribute(f"data-{name}")


def highlighted(page):
    return set(json.loads(state(page, "highlighted")))


def locate(page, name):
    return page.locator(".network-view").evaluate("(element, name) => element.view.locate(name)", name)


def test_it_opens_offline_says_where_it_comes_from_and_keeps_names_as_text(browser, export, path):
    with opened(browser, path) as page:
        assert highlighted(page) == set(AWKWARD)
        expect(page.locator("#status")).to_contain_text("Partial.")
        facts = (
            export.dataset.inputs.sha256sums.strip(),
            SETTINGS.algorithm.citation,
            export.command(SETTINGS),
        )
        assert set(facts) <= set(page.locator("#provenance :is(dd, code)").all_text_contents())
        expect(page.locator("#summary")).to_contain_text("p = 0.333")

        assert set(AWKWARD) <= set(page.locator("#selected dt").all_text_contents())
        assert set(AWKWARD) <= set(page.locator("#selected :is(.xtick, .ytick)").all_text_contents())
        expect(page.locator("#results tbody tr").first).to_contain_text(MARKUP)
        page.mouse.move(**locate(page, "=1+1"))
        expect(page.locator(".tooltip")).to_have_text("=1+1" + MARKUP)
        page.locator("#selected .bars .point").hover(force=True)
        expect(page.locator(".hovertext")).to_contain_text(MARKUP)
        expect(page.locator("img, a, b")).to_have_count(0)


def test_rows_and_vertices_pick_results_and_the_map_keeps_its_zoom(browser, path):
    with opened(browser, path) as page:
        rows = page.locator("#results tbody tr")
        rows.nth(1).click()
        assert highlighted(page) == set("abxyz") and locate(page, "a")["x"] < locate(page, "x")["x"]
        page.keyboard.press("ArrowDown")
        expect(page.locator("#selected h2")).to_have_text("Result 3")

        page.get_by_role("button", name="Whole network").click()
        fitted = state(page, "zoom")
        assert state(page, "view") == "map" and highlighted(page) == set("cduv")
        page.mouse.click(**locate(page, "y"))
        assert highlighted(page) == set("abxyz")

        page.get_by_role("button", name="Zoom to the result").click()
        page.get_by_role("button", name="Zoom in").click()
        zoom = state(page, "zoom")
        page.get_by_role("button", name="Close-up").click()
        page.get_by_role("button", name="Whole network").click()
        rows.first.click()
        assert state(page, "zoom") == zoom != fitted
        box, spots = page.locator(".area").bounding_box(), [locate(page, name) for name in AWKWARD]
        assert any(
            0 < s["x"] - box["x"] < box["width"] and 0 < s["y"] - box["y"] < box["height"] for s in spots
        )

        page.get_by_role("button", name="Fit everything").click()
        page.get_by_role("button", name="Best ten").click()
        assert state(page, "zoom") == fitted and highlighted(page) == {*AWKWARD, *"abxyzcduv"}


def test_a_report_of_no_results_says_so(browser, tmp_path):
    path = tmp_path / "empty.html"
    path.write_bytes(report(Export.of_results(sample_dataset("example_closed"), SETTINGS, [], True)))
    with opened(browser, path) as page:
        expect(page.locator("#results")).to_contain_text("There are no results.")
        assert highlighted(page) == set()


@pytest.mark.parametrize(
    ("sample", "algorithm", "parameters", "plot"),
    [
        (None, "iss", {"theta_i": 2}, "Measured value"),
        ("example_layered", "layered", {}, "u2713 holds"),
        ("example_clustered", "clustered", {"minsupport": 4}, "Whole cluster"),
    ],
)
def test_pins_bring_their_notes_settings_and_the_plot_of_their_algorithm(sample, algorithm, parameters, plot):
    dataset = sample_dataset(sample) if sample else measured()
    pins = [
        Pin(*mined(dataset, algorithm, **parameters)[:2], True, MARKUP),
        Pin(*mined(dataset, "bicliques", ms=1)[:2], False),
    ]
    page = report(Export.of_pins(dataset, pins)).decode()
    assert plot in page and html.escape(MARKUP) in page and page.count("From a partial search") == 1
    assert all(pin.settings.algorithm.citation in html.unescape(page) for pin in pins)


def test_too_many_results_are_refused(export):
    pieces = [replace(piece, results=piece.results * MOST_RESULTS) for piece in export.pieces]
    with pytest.raises(ExportError, match="a report"):
        report(replace(export, pieces=pieces))
