"""Start Streamlit, and tell the page what the command line asked for."""

from __future__ import annotations

import gc
import threading
from importlib import import_module
from pathlib import Path

from streamlit.web import cli

import miners
from explorer.page import opening
from explorer.page.opening import Opening


def run(script: Path, host: str, port: int, asked: Opening) -> None:
    opening.asked = asked
    threading.Thread(target=_prepare_the_page, daemon=True).start()
    flags = [
        f"--server.address={host}",
        f"--server.port={port}",
        "--server.headless=true",
        "--logger.level=warning",
        "--logger.hideWelcomeMessage=true",  # To write it, Streamlit may look up the public address.
    ]
    cli.main(["run", str(script), *flags], standalone_mode=False)


def _prepare_the_page() -> None:
    """It takes seconds, which are better spent while the browser starts."""
    gc.disable()  # what is made here stays, and scanning it again and again would take a tenth of the time
    try:
        miners.compile_in_background()
        import_module("explorer.page.main")
        import_module("pyvis.network")
        if opening.asked.data is None:
            from explorer.page.session.workspace import sample_dataset
            from explorer.samples import catalogue

            sample_dataset(catalogue()[0])
    finally:
        gc.freeze()
        gc.enable()
