"""The page in Chromium. The tests share one server, and wait on what they see, never on the clock."""

import csv
import io
import re
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.page.driver import Tab, until

FIRST_CONTROLS = 32  # counted in the same way
HOSTILE = ["=1+1", "<img src=x>", "![a](b)", "*lac*Z", "</script>", ":smile:"]


def test_the_first_screen_slider_keyboard_zoom_and_vertex_click(visit):
    tab = visit(tab=[]).says("740 bicliques, complete")
    best = tab.shows(lambda names: {"HXT1", "HXT11"} <= names)
    expect(tab.picked).to_contain_text("transport")
    for part in (tab.network, tab.picked, tab.widget("bicliques.ms"), tab.page.get_by_role("tab").first):
        expect(part).to_be_in_viewport(ratio=0.95)
    expect(tab.page.get_by_role("button", name="Deploy")).to_have_count(0)

    tab.page.keyboard.press("ArrowDown")
    tab.shows(lambda names: names and names != best)
    expect(tab.picked).to_have_attribute("data-id", "2")
    tab.page.keyboard.press("ArrowUp")
    tab.shows(lambda names: names == best)

    tab.slide("bicliques.ms", 3)
    tab.says("No bicliques").shows(lambda names: not names)
    tab.click("Use it")
    tab.says("10 bicliques").shows(lambda names: names == best)
    with tab.save("csv").path().open(encoding="utf-8") as file:
        assert len(list(csv.DictReader(file))) == tab.rows.count()

    tab.view("Whole network")
    expect(tab.network).to_have_attribute("data-view", "map")
    zoom = tab.network.get_attribute("data-zoom")
    tab.network.hover()
    tab.network.get_by_role("button", name=re.compile("zoom in", re.I)).click()
    expect(tab.network).not_to_have_attribute("data-zoom", zoom)
    zoom = tab.network.get_attribute("data-zoom")
    tab.rows.nth(1).click()
    vertex = min(tab.shows(lambda names: names and names != best))
    assert tab.network.get_attribute("data-zoom") == zoom

    tab.view("Close-up")
    expect(tab.network).to_have_attribute("data-view", "close-up")
    tab.page.mouse.click(**tab.network.evaluate("(frame, name) => frame.view.locate(name)", vertex))
    expect(tab.widget("search")).to_contain_text(vertex)
    expect(tab.page.locator("tr[data-id]:not([data-id*='.'])")).to_have_count(1)
    assert vertex in tab.highlighted()


def test_search_by_alias_open_a_family_pick_a_variant_and_share_the_address(visit):
    tab = visit().says("740")
    tab.choose("search", "ydr192c")
    head = tab.shows(lambda names: "NUP42" in names)
    expect(tab.page.get_by_role("option")).to_have_count(0)
    tab.click("Variants of result 1")
    tab.page.locator('tr[data-id="1.2"]').click()
    variant = tab.shows(lambda names: "NUP42" in names and names != head)
    tab.page.wait_for_url(re.compile("result=1.2"))
    other = visit(**dict(parse_qsl(urlsplit(tab.page.url).query)))
    other.shows(lambda names: names == variant)
    expect(other.picked).to_have_attribute("data-id", "1.2")


def test_the_guided_tour_and_how_it_works(visit):
    tab = visit().says("740")
    story = tab.widget("story")
    tab.click("Guided tour")
    expect(story).to_contain_text("1 of 4")
    tab.click("Next")
    tab.says("10 bicliques")
    expect(tab.network).to_have_attribute("data-view", "map")
    expect(tab.network).to_be_in_viewport(ratio=1)
    tab.slide("bicliques.ms", -1)
    expect(story).to_contain_text("You have changed the settings")
    tab.click("Resume")
    tab.says("10 bicliques").click("Next")
    tab.shows(lambda names: "NUP42" in names)

    tab.click("How it works")
    expect(tab.dialog.locator(".network-view[data-highlighted]")).to_have_count(3)
    tab.click("Explore this example")
    tab.says("3 bicliques").shows(lambda names: names == set("123456"))
    expect(tab.dialog).to_have_count(0)
    expect(tab.rows).to_have_count(3)
    tab.click("End tour")
    expect(story).to_have_count(0)


def test_a_point_of_the_size_plot_picks_its_result(visit):
    tab = visit(tab="overview", ms=5).says("10 bicliques")
    best = tab.shows(bool)
    points = (
        tab.body.locator(".js-plotly-plot", has_text="A larger dot")
        .locator(".scatterlayer .trace")
        .filter(has=tab.page.locator(".point:nth-child(2)"))
        .locator(".point")
    )
    points.first.click(force=True, delay=100)
    assert len(tab.shows(lambda names: names != best)) == 10


def test_a_row_opens_onto_its_community_and_its_missing_links(visit):
    tab = visit(sample="example_communities", algorithm="bicliques").says("14 bicliques")
    expect(tab.rows).to_have_count(2)
    tab.click("Variants of result 2")
    tab.page.locator('tr[data-id="2.1"]').click()
    expect(tab.picked).to_contain_text("Its community")
    tab.shows(lambda names: names == set("ABCDVWXYZ"))
    expect(tab.network).to_contain_text("Missing link")
    tab.click("Missing links", "tab")
    with tab.download("download.predictions.csv").path().open(encoding="utf-8") as file:
        assert [(row["source"], row["target"], row["result"]) for row in csv.DictReader(file)] == [
            ("D", "Z", "2")
        ]


def test_the_first_screen_has_no_more_controls_than_the_first_release_had(visit):
    tab = visit(tab=[]).says("740")
    tab.shows(bool)
    controls = tab.page.locator("button, input, [role=tab], [role=slider]")
    seen = """all => all.filter(each => {
        const box = (each.closest("label") ?? each).getBoundingClientRect();
        return box.width && box.top < innerHeight && each.checkVisibility() && !each.closest("table");
    }).length"""
    assert 20 < controls.evaluate_all(seen) <= FIRST_CONTROLS


def test_layers(visit):
    tab = visit(sample="yeast_coexpression_layers", tab="chart").says("48,241 layered bicliques, complete")
    expect(tab.status).to_contain_text("Method: slices")
    tab.click("Guided tour")
    tab.click("Next")
    expect(tab.widget("story")).to_contain_text("2 of 3")
    expect(tab.widget("own-chart").get_by_text("holds").first).to_be_in_viewport()
    tab.click("Back")
    expect(tab.widget("story")).to_contain_text("1 of 3")  # or the step's settings would undo the move below
    expect(tab.network).to_be_in_viewport(ratio=1)
    tab.slide("layered.min_h", 1)
    tab.says("384").shows(lambda names: "RPS5" in names)
    tab.charts("holds")
    tab.choose("layer", "diamide")
    expect(tab.network).to_contain_text("Missing link")


def test_shared_items(visit):
    tab = visit(tab="chart").says("740")
    tab.ask("share items")
    tab.says("1,015 itemset-sharing subgraphs, complete")
    expect(tab.picked).to_contain_text("share YPD")
    # The arrows go through the results, though a radio button or a slider was clicked last.
    tab.page.keyboard.press("ArrowDown")
    expect(tab.picked).to_have_attribute("data-id", "2")
    tab.widget("iss.theta_s").get_by_role("slider").focus()
    tab.page.keyboard.press("ArrowDown")
    expect(tab.picked).to_have_attribute("data-id", "3")
    tab.slide("iss.theta_i", 1)
    expect(tab.status).not_to_contain_text("1,015")
    members = tab.pick_another()
    expect(tab.body).to_contain_text(f"All {len(members)} members carry")
    tab.charts(min(members))


def test_cluster_and_threshold(visit):
    tab = visit(sample="yeast_go_slim", tab="chart")
    expect(tab.status).to_contain_text("the list is not complete")
    tab.slide("clustered.minsupport", 1)
    expect(tab.widget("own-chart")).to_contain_text("minsupport = 25")
    expect(tab.status).to_contain_text("finished")
    result = tab.pick_another()
    expect(tab.widget("steps").locator(".network-view")).to_have_attribute(
        "data-highlighted", re.compile(".")
    )
    histogram = tab.widget("own-chart").locator(".js-plotly-plot:visible").first
    for part, height in ((histogram, 240), (tab.network, 480)):
        expect(part).to_be_in_viewport(ratio=0.99)
        assert part.bounding_box()["width"] > 450 and part.bounding_box()["height"] > height
    tab.slide("trial_k", -3)
    expect(tab.widget("own-chart")).to_contain_text("Use for all")
    tab.shows(lambda names: names != result)
    tab.click("Reset")
    tab.shows(lambda names: names == result)

    def clicked():  # The chart of the result before may still be there, and take the click with it.
        if bar := histogram.locator(".bars .point").first.bounding_box():
            tab.page.mouse.click(bar["x"] + bar["width"] / 2, bar["y"] + 5, delay=100)
        return tab.page.get_by_text("Use for all").count()

    until(clicked, "a bar is clicked")
    expect(tab.body).to_contain_text("does not fit this cluster")
    tab.shows(lambda names: names != result)
    tab.click("Reset")
    tab.shows(lambda names: names == result)


def test_an_endless_run_is_partial_holds_still_and_stops(visit, server):
    tab = visit(sample="human_string_physical").says("At least")
    tab.pick_another()
    # Until the click is heard, the picture can also change by following a better slice of the ribosome.
    first = tab.shows(lambda names: names and not any(name.startswith("RPL") for name in names))
    expect(tab.status).to_contain_text("Best found so far")
    tab.click("Stop")
    expect(tab.status).to_contain_text("partial: stopped")
    until(server.is_idle, "the run has stopped")
    assert tab.highlighted() == first
    assert tab.save("csv").suggested_filename == "results-partial.csv"

    tab.click("Keep going")
    expect(tab.status).to_contain_text("searching")
    tab.ask("several layers")
    expect(tab.page.get_by_text("This needs layers")).to_be_visible()
    expect(tab.rows).to_have_count(0)
    tab.ask("fully linked")
    expect(tab.status).to_contain_text("searching")
    tab.choose("data", "large bicliques")
    tab.says("3 bicliques, complete").shows(lambda names: names == set("123456"))
    until(server.is_idle, "the run has stopped")


def test_thirty_quick_moves_end_on_the_last_and_closing_the_tab_stops_its_run(visit, server):
    tab = visit().says("740")
    slider = tab.widget("bicliques.ms").get_by_role("slider")
    for key in ["ArrowLeft", "ArrowRight", "ArrowRight", "ArrowLeft"] * 7 + ["ArrowLeft"] * 2:
        slider.press(key, delay=60)
    tab.says("3,458 bicliques, complete")
    until(server.is_idle, "nothing is running")
    assert "3,458" in tab.status.inner_text()

    tab.choose("data", "Human")
    tab.says("At least")
    assert not server.is_idle()
    tab.page.close()
    until(server.is_idle, "the run has stopped", seconds=15)  # well before it would stop by itself


def test_a_workbook_is_uploaded_corrected_and_mined_unseen_by_another_session(visit):
    book = openpyxl.Workbook()
    book.active.append(["source", "target", "drug"])
    for number in range(9):
        book.active.append([f"g{number % 3}", f"t{number}", f"d{number // 3}"])
    book.save(data := io.BytesIO())
    tab = visit(sample="example_closed").says("3 bicliques")
    tab.begin_import()
    tab.drop("photo.png", b"\x89PNG\r\n\x1a\n" + bytes(40))
    expect(tab.dialog.get_by_role("alert")).to_contain_text("photo.png: It is a picture")
    tab.drop("private.xlsx", data.getvalue())
    expect(tab.dialog).to_contain_text('joining "source" to "target"')
    tab.dialog.get_by_text("More about how it is read").click()
    expect(tab.dialog.get_by_text("Guess again")).to_be_visible()
    expect(tab.widget("import.accept")).to_be_in_viewport(ratio=1)
    tab.choose("options.second_column", "drug")
    expect(tab.dialog).to_contain_text('joining "source" to "drug"')
    tab.explore()
    tab.says("1 biclique, complete").shows(lambda names: names == {"g0", "g1", "g2", "d0", "d1", "d2"})

    tab.page.wait_for_url(re.compile(r"\?work=[\w-]+$"))  # The address holds a key, and nothing of the data.
    other = visit().says("740")
    other.widget("data").get_by_role("combobox").click()
    expect(other.page.get_by_role("option").first).to_be_visible()
    assert "private.xlsx" not in other.page.content()


def test_hostile_names_stay_text_and_an_exploration_comes_back_whole(visit):
    table = io.StringIO()
    edges = [(a, b) for a in HOSTILE[:3] for b in HOSTILE[3:]] + [("<b>near</b>", b) for b in HOSTILE[4:]]
    csv.writer(table).writerows([("![h](h)", "<img src=h>"), *edges])
    tab = visit(sample="example_closed").says("3 bicliques")
    tab.upload("![f](f) <img src=f>.csv", table.getvalue().encode())
    tab.shows(lambda names: names == set(HOSTILE))
    for name in HOSTILE:
        expect(tab.picked).to_contain_text(name)
    tab.widget("pin").get_by_role("button").first.click()
    expect(tab.widget("pin")).to_contain_text("Unpin")
    for title, text in [("Members", "*lac*Z"), ("Missing links", "candidate"), ("Pins", "![a](b)")]:
        tab.click(title, "tab")
        expect(tab.body).to_contain_text(text)
        expect(tab.page.locator("img")).to_have_count(0)
    tab.page.get_by_placeholder("Your note").fill("![n](n)")
    tab.page.keyboard.press("Enter")
    tab.click("Export", "tab")
    assert tab.download("download.close-up.svg").path().read_bytes().count(b"<svg") == 1
    assert "&lt;img src=x&gt;" in tab.download("download.pins.html").path().read_text("utf-8")
    saved = tab.download("download.exploration.biclique").path().read_bytes()
    assert not [url for url in tab.requests if re.search(r"/[bfhnx]$", url)]

    other = visit(sample="example_closed").says("3 bicliques")
    other.begin_import()
    other.drop("saved.biclique", saved)
    other.shows(lambda names: names == set(HOSTILE))
    expect(other.dialog).to_have_count(0)
    expect(other.page.get_by_placeholder("Your note")).to_have_value("![n](n)")


def text_heights(download):
    """Each text of a saved SVG picture, with how far down it stands."""
    texts = ElementTree.parse(download.path()).iterfind(".//{*}text")
    return {each.text: float(each.get("y", 0)) for each in texts}


def test_a_picture_is_dragged_coloured_saved_and_presented(visit):
    tab = visit()
    best = tab.shows(lambda names: "HXT11" in names)
    before = tab.locate("HXT11")
    tab.drag("HXT11", 20, 200)
    tab.pick_another()
    tab.rows.first.click()
    tab.shows(lambda names: names == best)
    assert tab.locate("HXT11") == pytest.approx({"x": before["x"] + 20, "y": before["y"] + 200}, abs=1)

    tab.click("Save and show")
    tab.choose("colour_by", "Community")
    expect(tab.network.locator(".colours")).to_contain_text("1 carbohydrate")
    heights = text_heights(tab.download("save-network-menu-svg"))
    assert "Community:" in heights and best <= set(heights)
    on_screen = tab.locate("HXT11")["y"] - tab.locate("HXT13")["y"]
    assert heights["HXT11"] - heights["HXT13"] == pytest.approx(on_screen, abs=1) and on_screen > 0

    tab.click("Present")
    title = tab.network.locator("h1")
    expect(title).to_have_text("carbohydrate transport")
    assert tab.network.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    for key in ("ArrowRight", "ArrowRight", "ArrowLeft"):
        tab.page.keyboard.press(key)
    expect(title).to_have_text(tab.rows.nth(1).locator(".label").inner_text())
    tab.page.keyboard.press("Escape")
    expect(title).to_be_hidden()
    expect(tab.picked).to_have_attribute("data-id", "2")


def test_a_block_of_the_matrix_picks_its_row_and_a_chart_is_saved(visit):
    tab = visit(tab="overview")
    tab.shows(bool)
    tab.widget("saveable-blocks").locator(".bars .point").nth(3).click(force=True)
    expect(tab.picked).to_have_attribute("data-id", "4")
    assert "Pairs linked (%)" in text_heights(tab.download("download.blocks.svg"))


PAUSING_INSIDE_THE_TABS = """window.WebSocket = class extends WebSocket {
  addEventListener(kind, listener, ...more) {
    let held, paused;
    const deliver = (event) => {
      if (held) return held.push(event);
      listener(event);
      if (paused || !new TextDecoder().decode(event.data).includes("tab.iss")) return;
      [held, paused] = [[], true];
      setTimeout(() => { held.forEach(listener); held = null; }, 700);
    };
    super.addEventListener(kind, kind === "message" ? deliver : listener, ...more);
  }
};"""


def test_another_questions_tab_is_not_empty_when_its_titles_come_late(context, server):
    with context.new_page() as page:
        page.add_init_script(PAUSING_INSIDE_THE_TABS)
        tab = Tab(context, server, page, tab="chart")
        expect(tab.body).to_be_visible()
        tab.ask("share items")
        expect(page.get_by_text("members carry")).to_be_attached()
        assert page.get_by_role("tab", selected=True).inner_text() == "Shared items"


def test_events_from_a_picture_and_a_table_that_have_gone_are_dropped(visit, server):
    tab = visit()
    tab.shows(bool)
    frame, row = tab.network.evaluate_handle("view => view.parentElement"), tab.rows.nth(1).element_handle()
    tab.ask("several layers")
    expect(tab.rows).to_have_count(0)
    for part, late in (
        (frame, "frame => frame.send('lacks', { library: false })"),
        (row, "row => row.click()"),
    ):
        until(server.is_idle, "the page is drawn")
        part.evaluate(late)
    until(server.is_idle, "the events are handled")
    assert "Traceback" not in server.log
    tab.click("Try it on a sample")
    tab.shows(bool)


def test_a_click_on_a_vertex_of_the_data_before_is_dropped(visit, server):
    tab = visit(sample="example_bicliques")
    shown = tab.shows(bool)
    for vertex in (0, 5000):
        click = {"vertex": vertex, "name": "HXT11"}
        tab.network.evaluate("(view, click) => view.parentElement.send('clicked', click)", click)
        until(server.is_idle, "the click is handled")
        assert "containing" not in dict(parse_qsl(urlsplit(tab.page.url).query))
    assert tab.highlighted() == shown
