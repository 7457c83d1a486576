"""What the Streamlit component is sent. The page's browser tests drive it for real."""

import json

from streamlit.testing.v1 import AppTest

from explorer import figures
from explorer.figures.browser import library, scene_data
from explorer.page import result_table
from explorer.page.network_view import _SCRIPT
from tests.figures.drawn import planted

CALL = """async ([script, calls]) => {
    const component = await import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    window.asked = [];
    const setTriggerValue = (event, value) => asked.push([event, value]);
    const parentElement = document.body;
    for (const data of calls) component.default({ parentElement, data: [data], setTriggerValue });
}"""


def two_views():
    from explorer import figures
    from explorer.page.network_view import network_view
    from tests.figures.drawn import planted

    dataset, result = planted("ab", "xy")
    network_view(figures.whole_network(dataset, figures.lay_out(dataset.graph), result), key="map")
    network_view(figures.close_up(dataset, result), key="close-up")


def sent(app):
    views = app.run(timeout=60).get("bidi_component")
    return [
        set(json.loads(view.proto.json or view.proto.mixed.json)[0]) & {"library", "backdrop"}
        for view in views
    ]


def test_the_library_and_the_whole_graph_are_sent_once():
    app = AppTest.from_function(two_views)
    assert sent(app) == [{"library", "backdrop"}, set()]
    assert sent(app) == [set(), set()]


def test_a_view_that_lacks_the_library_keeps_asking_until_it_is_removed(browser):
    with browser.new_page() as page:
        page.clock.install()
        page.set_content('<div class="frame"></div>')
        page.evaluate(CALL, [_SCRIPT, [{"scene": {}}]])
        page.clock.run_for(5000)
        asked = page.evaluate("document.querySelector('.frame').remove(), asked")
        assert asked[:3] == [["lacks", {"library": True}]] * 3
        page.clock.run_for(60_000)
        assert page.evaluate("asked") == asked


def test_an_older_scene_that_comes_late_gives_its_library_and_is_not_drawn(browser):
    dataset, result = planted("ab", "xy")
    newer = {"scene": scene_data(figures.close_up(dataset, result)), "sentAt": 2}
    older = {"scene": scene_data(figures.blank_scene(dataset)), "sentAt": 1, "library": library()}
    with browser.new_page() as page:
        page.set_content('<div class="frame"></div>')
        page.evaluate(CALL, [_SCRIPT, json.loads(json.dumps([newer, older]))])
        assert set(json.loads(page.get_attribute(".network-view", "data-highlighted"))) == set("abxy")


def test_an_older_table_that_comes_late_is_not_drawn(browser):
    calls = [{"columns": [], "rows": [], "note": f"Sent at {time}", "sentAt": time} for time in (2, 1)]
    with browser.new_page() as page:
        page.set_content(result_table._DEFINITION["html"])
        page.evaluate(CALL, [result_table._DEFINITION["js"], calls])
        assert page.inner_text(".note") == "Sent at 2"
