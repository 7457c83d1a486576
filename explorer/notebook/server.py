"""The page in a process of its own, so that the notebook goes on."""

from __future__ import annotations

import atexit
import re
import subprocess
import sys
import time
from contextlib import AbstractContextManager
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

from explorer.exports import SUFFIX, Exploration, save_exploration

_START_SECONDS = 120


class PageServer(AbstractContextManager["PageServer"]):
    """It serves at `url` until `stop()`, or until Python ends."""

    url: str

    def __init__(self, exploration: Exploration, browser: bool) -> None:
        self._folder = TemporaryDirectory(ignore_cleanup_errors=True)
        saved, log = (Path(self._folder.name, name) for name in (f"notebook{SUFFIX}", "log"))
        saved.write_bytes(save_exploration(exploration))
        command = [
            sys.executable,
            "-m",
            "explorer",
            "open",
            str(saved),
            *([] if browser else ["--no-browser"]),
        ]
        with log.open("wb") as out:  # In a session of its own, interrupting a cell leaves it running.
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=out, stderr=out, start_new_session=True
            )
        atexit.register(self.stop)
        deadline = time.monotonic() + _START_SECONDS
        while not (address := re.search(r"is at (http://\S+) ", said := log.read_text("utf-8", "replace"))):
            if self._process.poll() is not None or time.monotonic() > deadline:
                self.stop()
                raise RuntimeError(f"The page did not start. {said}")
            time.sleep(0.05)
        self.url = address[1]

    def stop(self) -> None:
        """End the page's server.

        Examples
        --------
        >>> import explorer
        >>> explorer.read("example_bicliques").explore(browser=False).stop()
        """
        self._process.terminate()
        try:
            self._process.wait(5)
        except subprocess.TimeoutExpired:
            self._process.kill()
        self._folder.cleanup()
        atexit.unregister(self.stop)

    def __exit__(self, *_: object) -> None:
        self.stop()

    def __repr__(self) -> str:
        return f"Biclique Explorer is at {self.url}"

    def _repr_html_(self) -> str:
        return f'Biclique Explorer is at <a href="{escape(self.url)}" target="_blank">{escape(self.url)}</a>'
