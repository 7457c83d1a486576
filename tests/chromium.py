"""A headless Chromium, for tests and benchmarks."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import Error, sync_playwright

_SHELL = "chromium-headless-shell"
_NAMES = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
# Under a debugger, as Playwright is, V8 would otherwise parse the page's scripts a second time.
_FLAGS.append("--js-flags=--no-enable-lazy-source-positions")


class NoBrowser(Exception):
    pass


@contextmanager
def chromium(prefer_shell=False):
    """The system's Chromium if it is on PATH, or else Playwright's own.

    Its headless shell opens a tab with little more than half the work. Benchmarks use what a user has.
    """
    names = (_SHELL, *_NAMES) if prefer_shell else (*_NAMES, _SHELL)
    with sync_playwright() as playwright:
        path = next(filter(None, map(shutil.which, names)), None)
        try:
            browser = playwright.chromium.launch(executable_path=path, args=_FLAGS)
        except Error as error:
            raise NoBrowser(
                "No browser: put Chromium on PATH, or run `playwright install chromium`. "
                + error.message.splitlines()[0]
            ) from None
        yield browser
        browser.close()
