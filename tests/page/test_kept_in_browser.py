"""Work outlives the tab, in Chromium."""

import re
import time

from playwright.sync_api import expect

from explorer.saved.store import Store
from tests.page.driver import Tab, serving, spare_port, until

TABLE = "drug,target\n" + "".join(
    f"{drug},{target}\n"
    for drugs, targets in (("abc", "WXYZ"), ("de", "VW"))
    for drug in drugs
    for target in targets
)
NOTE = "Ask Zoë <b>first</b>"
SESSION_SECONDS = 1  # for which the server waits for a tab to come back
NOTING_SOCKETS = """window.sockets = [];
window.WebSocket = class extends WebSocket {
  constructor(...given) { super(...given); window.sockets.push(this); }
};"""


def note_box(tab):
    return tab.widget("note.1").get_by_role("textbox")


def has_the_work(tab):
    tab.says("1 biclique").shows(lambda names: names == set("abcWXYZ"))
    tab.click("Pins", "tab")
    expect(note_box(tab)).to_have_value(NOTE)
    expect(tab.page.get_by_text("private.csv").first).to_be_visible()


def recent_work(tab):
    tab.shows(bool)
    tab.choose("data", "Recent work")
    expect(tab.dialog).to_contain_text("Only this browser lists them")
    return tab.dialog


def test_work_survives_a_reload_a_time_out_and_a_restart_and_stays_with_its_browser(browser, tmp_path):
    store, port = Store(tmp_path / "work"), spare_port()
    options = {
        "port": port,
        "work": store.folder,
        "STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": str(SESSION_SECONDS),
    }

    def is_kept(text):
        until(
            lambda: any(text in (store.record(e.key) or b"").decode() for e in store.entries()), "it is kept"
        )

    with browser.new_context() as mine, browser.new_context() as other:
        mine.add_init_script(NOTING_SOCKETS)
        with serving(**options) as server:
            tab = Tab(mine, server, sample="example_bicliques", tab="pins")
            tab.upload("private.csv", TABLE.encode())
            tab.says("2 bicliques").slide("bicliques.ms", 1)
            tab.says("1 biclique").widget("pin").get_by_role("button").click()
            note_box(tab).fill(NOTE)
            note_box(tab).press("Enter")
            is_kept(NOTE)
            assert re.fullmatch(r"[^?]*\?work=[0-9a-f]{32}", address := tab.page.url)

            tab.page.reload()
            has_the_work(tab)

            # Only a new session has lost the test's result, so the notice proves that the old one timed out.
            tab.click("Chance", "tab")
            tab.body.get_by_role("combobox").click()
            tab.page.get_by_role("option", name="19").click()
            tab.click("Run the test")
            is_kept("The result of the chance test")
            mine.set_offline(True)
            tab.page.evaluate("window.sockets.forEach((socket) => socket.close())")
            time.sleep(SESSION_SECONDS + 1)
            mine.set_offline(False)
            dropped = tab.page.get_by_text("The result of the chance test was dropped")
            expect(dropped).to_be_visible()
            has_the_work(tab)
            is_kept('"tab":"pins"')
            assert "Traceback" not in server.log

        with serving(**options) as server:  # The first one was killed.
            expect(dropped).to_have_count(0)
            has_the_work(tab)
            assert tab.page.url == address

            stranger = Tab(other, server, sample="example_bicliques", tab="pins")
            expect(recent_work(stranger)).to_contain_text("Nothing is kept for this browser")
            assert "private.csv" not in stranger.page.content()

            dialog = recent_work(Tab(mine, server, sample="example_bicliques", tab="pins"))
            expect(dialog).to_contain_text(
                re.compile(rf"private\.csv.*1 pin.*{re.escape(str(store.folder))}", re.S)
            )
            assert address.endswith(dialog.get_by_role("link", name="Open").get_attribute("href"))
            dialog.get_by_role("button", name="Forget").click()
            expect(dialog).to_contain_text("Nothing is kept for this browser")
            assert list(store.folder.iterdir()) == []
            assert "Traceback" not in server.log
