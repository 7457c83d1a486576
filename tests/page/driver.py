"""The page in a real browser, for tests and benchmarks."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode

import psutil
from playwright.sync_api import expect

from explorer.serve import free_port

PATIENCE = 90  # seconds: the kernels may have to be compiled, on a busy machine
PORTS = list(range(8620, 8640))


def until(condition, what, seconds=PATIENCE):
    deadline, pause = time.monotonic() + seconds, 0.02
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"Waited in vain until {what}."
        time.sleep(pause)
        pause = min(1.5 * pause, 0.15)  # looking takes processor time from what is waited for
    return outcome


def spare_port():
    first = os.getpid() % len(PORTS)  # so that parallel test workers do not race for one port
    return free_port("127.0.0.1", PORTS[first:] + PORTS[:first])


class Server:
    def __init__(self, process, port, log):
        self.process, self.url, self._log = psutil.Process(process.pid), f"http://127.0.0.1:{port}", log

    @property
    def log(self):
        return self._log.read_text("utf-8")

    def is_idle(self):
        return self.process.cpu_percent(interval=0.4) < 8


@contextmanager
def serving(*arguments, port=None, work=None, **variables):
    """`biclique-explorer open`, started outside the checkout. It keeps its work in a folder of its own."""
    port = port or spare_port()
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("wb") as log:
        command = [sys.executable, "-m", "explorer", "open", *arguments, "--port", str(port), "--no-browser"]
        environment = os.environ | {"BICLIQUE_EXPLORER_WORK": str(work or Path(folder, "work"))} | variables
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log, env=environment)
        try:
            server = Server(process, port, Path(log.name))
            until(lambda: server.url in server.log or process.poll() is not None, "the server starts")
            assert process.poll() is None, server.log
            yield server
        finally:
            process.kill()
            process.wait()


class Tab:
    """One browser tab, with what a user does in it. It notes every request and script error."""

    def __init__(self, context, server, reusing=None, **query):
        expect.set_options(timeout=PATIENCE * 1000)
        self.page = page = reusing or context.new_page()
        page.set_default_timeout(PATIENCE * 1000)
        self.requests, self.errors = [], []
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("websocket", lambda socket: self.requests.append(socket.url))
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.status = page.locator(".st-key-status")
        self.rows = page.locator("tr[data-id]")
        self.picked = page.locator("tr[aria-selected=true]")
        self.network = page.locator(".st-key-network .network-view")
        self.dialog = page.get_by_role("dialog")
        self.body = page.locator("[role=tabpanel]:visible .st-key-tab-body")
        page.goto(f"{server.url}/?{urlencode(query, doseq=True)}")

    def says(self, text):
        """Wait for the status line to start with this."""
        expect(self.status.locator(".say-title")).to_have_text(re.compile("^" + re.escape(text)))
        return self

    def highlighted(self):
        return set(json.loads(self.network.get_attribute("data-highlighted") or "[]"))

    def shows(self, condition):
        """Wait for the set of highlighted names to meet a condition."""
        until(lambda: condition(self.highlighted()), "the picture changes")
        return self.highlighted()

    def charts(self, text):
        """Wait for a chart with this text. The one that it replaces lingers for a moment."""
        expect(self.body.locator(".js-plotly-plot:visible", has_text=text).first).to_be_visible()

    def pick_another(self):
        """Pick the second row, and return its names once they are drawn."""
        first = self.shows(bool)
        self.page.locator('tr[data-id="2"]').click()
        return self.shows(lambda names: names and names != first)

    def widget(self, key):
        name = "st-key-" + re.sub("[^a-zA-Z0-9_-]", "-", key)
        return self.page.locator(f":is(.{name}, [class*='{name}--']):not([data-retained])")

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name).first.click()

    def choose(self, key, option):
        box = self.widget(key).get_by_role("combobox")
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option).first.click()

    def ask(self, question):
        self.widget("algorithm").get_by_text(question).click()

    def view(self, name):
        self.widget("view").get_by_text(name).click()

    def slide(self, key, steps):
        slider = self.widget(key).get_by_role("slider")
        for _ in range(abs(steps)):
            slider.press("ArrowRight" if steps > 0 else "ArrowLeft")

    def drop(self, name, data):
        """Put a file into the import step's open part."""
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.dialog.locator("input[type=file]").first.set_input_files(file)

    def begin_import(self):
        self.shows(bool)  # A first drawing that is cut short is made again, which would reopen the dialog.
        self.widget("import").get_by_role("button").click()

    def upload(self, name, data):
        self.begin_import()
        self.drop(name, data)
        expect(self.dialog.locator(".say-note")).to_be_visible()
        self.explore()

    def explore(self):
        self.click("Explore")
        expect(self.dialog).to_have_count(0)

    def download(self, key):
        # A drawing gives each button a new file, and Streamlit refuses a click that asks for the old one.
        expect(self.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
        with self.page.expect_download() as started:
            self.widget(key).get_by_role("button").first.click()
        return started.value

    def save(self, key):
        """Download something of "Save and show", and close that again."""
        self.click("Save and show")
        file = self.download(key)
        self.page.keyboard.press("Escape")
        expect(self.dialog).to_have_count(0)
        return file

    def locate(self, name):
        """Where a member is drawn in the window."""
        return self.network.evaluate("(element, name) => element.view.locate(name)", name)

    def drag(self, name, right, down):
        start = self.locate(name)
        self.page.mouse.move(**start)
        self.page.mouse.down()
        self.page.mouse.move(start["x"] + right, start["y"] + down, steps=2)
        self.page.mouse.up()
