"""What only the script decides: the names on a map, and the links under the pointer."""

import json
from functools import cache
from itertools import combinations

import pytest

from explorer import figures
from explorer.exports.viewpoint import Viewpoint
from explorer.figures import browser as web
from tests.figures.drawn import annotated_genes, biclique_of

SHOW = """(data) => {
  window.view = new NetworkView(document.querySelector("div"));
  view.show(...JSON.parse(data));
}"""
LABELS = "view.overlay.labels.map(({ text, tone, x, y, width, size }) => [text, tone, x, y, width, size])"
INKED_PIXELS = """() => {
  const { data } = view.canvas.getContext("2d").getImageData(0, 0, view.canvas.width, view.canvas.height);
  return data.filter((alpha, place) => place % 4 === 3 && alpha).length;
}"""


@cache
def mapped():
    dataset = annotated_genes()
    terms = ["t0_0", "t0_1"]
    genes = set.intersection(*(set(dataset.graph.neighbours(dataset.vertex(term))) for term in terms))
    result = biclique_of(dataset, [dataset.network.names[gene] for gene in genes], terms)
    return figures.whole_network(dataset, figures.lay_out(dataset.graph), result).inset.folded


@pytest.fixture(scope="module")
def page(browser):
    scene = mapped()
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(f"<style>{web.stylesheet()}</style><div style='width:500px;height:528px'></div>")
        page.add_script_tag(content=f"{web.library()}\n;{web.script()}")
        page.evaluate(SHOW, json.dumps([web.scene_data(scene), web.backdrop_data(scene)]))
        yield page


def test_the_small_side_a_sample_of_the_large_one_and_landmarks_are_named_without_overlap(page):
    labels = page.evaluate(LABELS)
    members = {text for text, tone, *_ in labels if tone == "plain"}
    assert {"t0_0", "t0_1"} < members and len(members) <= 7
    assert len({text.split("_")[0] for text, tone, *_ in labels if tone == "landmark"}) >= 6
    for (*_, x, y, width, size), (*_, other_x, other_y, other_width, _) in combinations(labels, 2):
        assert abs(x - other_x) >= (width + other_width) / 2 or abs(y - other_y) >= size


def test_pointing_at_a_hub_draws_its_links(page):
    before = page.evaluate(INKED_PIXELS)
    page.mouse.move(**page.evaluate("view.locate('hub0')"))
    assert page.locator(".tooltip").inner_text().startswith("hub")
    assert page.evaluate(INKED_PIXELS) > before + 10_000


def test_a_dot_of_the_map_is_dragged_alone_and_is_saved_where_it_was_put(page):
    start, other = (page.evaluate(f"view.locate('{name}')") for name in ("t5_0", "t9_0"))
    page.mouse.move(**start)
    page.mouse.down()
    page.mouse.move(30, 30, steps=2)
    page.mouse.up()
    assert page.evaluate("view.locate('t9_0')") == other
    seen = Viewpoint.from_browser(page.evaluate("view.viewpoint"))
    (vertex,) = seen.dot_shifts
    assert seen.of(mapped()).backdrop.points[vertex].tolist() == pytest.approx([21, 21], abs=6)
    page.get_by_role("button", name="Put dragged members back").click()
    assert page.evaluate("view.locate('t5_0')") == pytest.approx(start)
