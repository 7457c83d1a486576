"""The `biclique-explorer` command, as a process: its signals, its streams and its end."""

from __future__ import annotations

import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress

from explorer.commands.terminal import INTERRUPTED

__all__ = ["main", "run"]


def main() -> None:
    """Carry out the command line in `sys.argv`, and end the process with its exit status.

    Examples
    --------
    >>> import subprocess
    >>> code = "import explorer.cli as cli; cli.main()"
    >>> subprocess.run([sys.executable, "-c", code, "--help"], capture_output=True).returncode
    0
    """
    _prepare_signals()
    _prepare_streams()
    status = run(sys.argv[1:])
    with suppress(OSError, KeyboardInterrupt):
        sys.stdout.flush()
        sys.stderr.flush()
    # Exit at once: a compiling thread cannot be stopped safely, and unloading Numba is slow.
    os._exit(status)


def run(arguments: Sequence[str]) -> int:
    """Carry out a command line, and return its exit status.

    Parameters
    ----------
    arguments
        The words after the program's name.

    Returns
    -------
    0 on success. The manual lists the other statuses.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     run(["mine", "bicliques", "example_bicliques", "--out", f"{folder}/all.csv"])
    0
    """
    try:
        from explorer.commands.app import carry_out  # here, so that an early Ctrl-C shows no traceback

        return carry_out(arguments)
    except KeyboardInterrupt:
        return INTERRUPTED


def _prepare_signals() -> None:
    """Every request to stop acts as Ctrl-C, so that no temporary file is left behind."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for number in signal.Signals:
        # Under nohup, SIGHUP stays ignored. These go by way of SIGTERM, which the page's server takes over.
        if number.name in ("SIGHUP", "SIGBREAK") and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda *_: signal.raise_signal(signal.SIGTERM))


def _prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller, or started without a console on Windows
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name may have letters that the terminal lacks
        sys.stdout.reconfigure(errors="backslashreplace")
