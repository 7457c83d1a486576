"""Serve the page."""

from __future__ import annotations

import os
import socket
import sys
import threading
import time
import webbrowser
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from miners import InputError

if TYPE_CHECKING:
    from explorer.dataset import Dataset, Inputs
    from explorer.exports import Exploration

__all__ = ["serve"]

_USUAL_PORTS = range(8501, 8601)


def serve(
    inputs: Inputs | Dataset | Exploration | None,
    *,
    host: str = "127.0.0.1",
    port: int | None = None,
    browser: bool = True,
    scheduler: str | None = None,
) -> int:
    """Serve the page until Ctrl-C.

    Parameters
    ----------
    inputs
        Files, loaded data or a saved exploration. None opens a sample.
    host, port
        Where to listen. Without a port, the first free one from 8501 is taken.
    browser
        Whether to open the address in a browser.
    scheduler
        The address of a Dask scheduler to mine on.

    Returns
    -------
    The exit status: 0, or 2 if the data cannot be read or the port cannot be used.

    Examples
    --------
    `serve(None)` opens a sample. Only data that cannot be read makes it return at once:

    >>> from explorer.dataset import Inputs
    >>> from explorer.readers import Source
    >>> serve(Inputs((Source("empty.csv", b""),)), browser=False)
    2
    """
    from explorer.dataset import Inputs, load

    try:
        port = free_port(host, _USUAL_PORTS if port is None else [port])
        data = load(inputs) if isinstance(inputs, Inputs) else inputs
    except InputError as error:
        print(error, file=sys.stderr)
        return 2

    from explorer.page import launch

    threading.Thread(target=_announce, args=(host, port, browser), daemon=True).start()
    launch.run(_script(), host, port, launch.Opening(data, scheduler))
    return 0


def free_port(host: str, ports: Iterable[int]) -> int:
    """The first of the ports that can be listened on. Raises InputError, with a message for the user."""
    problem = ""
    for port in ports:
        if not 0 < port < 65536:
            raise InputError(f"The port must be between 1 and 65535, not {port}.")
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            # A port just let go of counts as free. On Windows this flag would count a busy one too.
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, os.name != "nt")
            try:
                probe.bind((host, port))
            except OSError as error:
                problem = f"Port {port} of {host} cannot be used: {error.strerror}."
            else:
                return port
    raise InputError(f"{problem} Choose another with --port.")


def _script() -> Path:
    """app.py, with its .streamlit folder beside it: in the wheel, or else in the checkout."""
    package = Path(__file__).resolve().parent
    installed = package / "installed" / "app.py"
    return installed if installed.is_file() else package.parent / "app.py"


def _announce(host: str, port: int, browser: bool) -> None:
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while True:
        with suppress(OSError), socket.create_connection((local, port), timeout=1):
            break
        time.sleep(0.05)
    address = f"http://[{local}]:{port}" if ":" in local else f"http://{local}:{port}"
    print(f"Biclique Explorer is at {address} (Ctrl-C stops it)", flush=True)
    if browser:
        webbrowser.open(address)
