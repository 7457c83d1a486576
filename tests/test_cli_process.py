"""What only a whole process shows: imports, pipes, signals and the terminal."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

from tests.small_datasets import random_edges, table

COMMAND = [sys.executable, "-m", "explorer"]
ENDLESS = "human_string_physical"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")


@contextmanager
def started(*more, graph=ENDLESS, **streams):
    with subprocess.Popen([*COMMAND, "mine", "bicliques", graph, *more], **streams) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def on_a_terminal(*more, graph=ENDLESS):
    """Gives the process, and a function that waits for some bytes and returns all that was shown."""
    screen, terminal = os.openpty()
    seen = bytearray()

    def heed_signals():  # tests that run in the background, or under nohup, hand theirs down as ignored
        for number in (signal.SIGINT, signal.SIGHUP):
            signal.signal(number, signal.SIG_DFL)

    def read_until(wanted):
        while wanted not in seen:
            shown = os.read(screen, 4096)
            assert shown, seen
            seen.extend(shown)
        return seen

    arguments = [*more, "--time-limit", "20"]  # so that a bar that never comes fails the test
    setup = {"env": os.environ | {"TERM": "xterm", "COLUMNS": "100"}, "preexec_fn": heed_signals}
    with started(*arguments, graph=graph, stdout=terminal, stderr=terminal, **setup) as process:
        os.close(terminal)
        try:
            yield process, read_until
        finally:
            os.close(screen)


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        ("--help", "numpy numba"),
        ("mine bicliques yeast_interactions --top 1", "pandas networkx pyarrow plotly matplotlib streamlit"),
    ],
)
def test_nothing_heavy_is_imported(arguments, unwanted):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments.split()]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert imported.isdisjoint(unwanted.split())


def test_a_closed_pipe_is_quiet():
    with started(stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"result\t")
        process.stdout.close()
        assert process.wait(60) == 0
        assert [line[:5] for line in process.stderr] == [b"Read ", b"Hint:"]


def test_ctrl_c_while_starting_shows_no_traceback():
    script = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "sys.addaudithook(lambda _, of: of[:1] == ('typer',) and signal.raise_signal(signal.SIGINT));"
        "from explorer.cli import main; main()"
    )
    done = subprocess.run([sys.executable, "-c", script, "--help"], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (130, b"", b"")


def test_letters_that_the_console_lacks_are_spelled_out(tmp_path):
    (path := tmp_path / "θ.csv").write_text("source,target\na,b\n")
    done = subprocess.run(
        [*COMMAND, "info", path], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}
    )
    assert (done.returncode, rb"\u03b8.csv" in done.stdout) == (0, True)


@posix
@pytest.mark.parametrize(("inherited", "said"), [("SIG_DFL", "stopping\n"), ("SIG_IGN", "")])
def test_a_closed_terminal_stops_the_server_in_its_own_way_unless_under_nohup(inherited, said):
    script = f"""
from signal import *
from explorer import cli, serve
signal(SIGHUP, {inherited})
serve.serve = lambda *_, **__: (signal(SIGTERM, lambda *_: print("stopping")), raise_signal(SIGHUP), 0)[-1]
cli.main()
"""
    done = subprocess.run([sys.executable, "-c", script, "open"], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, said, "")


@posix
def test_it_runs_without_its_streams():
    assert (
        subprocess.run(["sh", "-c", '"$@" >&- 2>&-', "sh", *COMMAND, "info", "example_iss"]).returncode == 0
    )


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGHUP"])
def test_a_terminal_shows_progress_and_a_stop_spares_the_old_file(tmp_path, name):
    (out := tmp_path / "results.tsv").write_text("earlier results")
    with on_a_terminal("--out", out) as (process, read_until):
        read_until(b"bicliques so far")
        process.send_signal(signal.Signals[name])
        seen = read_until(b"Stopped")
        assert process.wait(60) == 130
    assert b"Traceback" not in seen
    assert seen.rindex(b"\x1b[?25h") > seen.rindex(b"\x1b[?25l")  # the cursor is back
    assert (list(tmp_path.iterdir()), out.read_text()) == ([out], "earlier results")


@posix
def test_a_terminal_that_waits_for_its_first_result_shows_progress(tmp_path):
    barren = table("barren.csv", ["source", "target"], random_edges(0, 300, 0.7))
    (tmp_path / barren.name).write_bytes(barren.data)
    with on_a_terminal("--ms", "25", graph=tmp_path / barren.name) as (_, read_until):
        assert b"result\t" not in read_until(b"Mining: 0 bicliques so far")


@posix
def test_ctrl_c_while_a_bar_is_being_cleared_still_brings_the_cursor_back():
    script = """
import io, os, signal, sys, threading, time
from explorer.commands.terminal import progress_bar
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.stderr = type("Terminal", (io.StringIO,), {"isatty": lambda _: True})()
shown = threading.Event()
def state():
    shown.set()
    time.sleep(0.2)  # by now the work is over, and waits for the bar to go
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
    time.sleep(0.2)
    return "Mining", None
try:
    with progress_bar(state):
        shown.wait()
except KeyboardInterrupt:
    print(sys.stderr.getvalue(), flush=True)
    os._exit(130)
"""
    environment = os.environ | {"TERM": "xterm"}
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, env=environment)
    assert done.returncode == 130
    assert done.stdout.rfind(b"\x1b[?25h") > done.stdout.rindex(b"\x1b[?25l")
