"""Where the output goes, and what happens when it cannot."""

import errno
import io
import os
import shutil
import stat
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from explorer import cli
from explorer.commands import destination
from tests.small_datasets import table


@pytest.mark.parametrize(
    ("name", "more", "mark"),
    [
        ("a.csv", "", b"result,edges"),
        ("a.txt", "", b"result\tedges"),
        ("a.txt", "--format jsonl", b'{"result"'),
        ("a.XLSX", "", b"xl/workbook.xml"),
        ("a.cx2", "", b"CXVersion"),
        ("a.svg", "--near-misses", b"<svg"),
        ("a.png", "--result 2", b"\x89PNG"),
        ("a.html", "--chance 3", b"biclique-explorer mine bicliques example_bicliques --ms 2 --top 50"),
    ],
)
def test_the_extension_chooses_the_format(run, name, more, mark):
    assert run(f"mine bicliques example_bicliques --ms 2 --out {name} {more}")[:2] == (0, "")
    assert mark in Path(name).read_bytes()


def test_a_good_file_is_replaced_only_by_a_whole_one(run, monkeypatch):
    good = Path("good.graphml")
    good.write_text("earlier results")
    good.chmod(0o600)
    before, mode = set(Path().iterdir()), stat.S_IMODE(good.stat().st_mode)
    assert run("mine bicliques endless.csv --out good.graphml").status == 2
    assert (good.read_text(), set(Path().iterdir())) == ("earlier results", before)
    assert run("mine bicliques small.csv --ms 2 --out good.graphml").status == 0
    assert ("<graphml" in good.read_text(), stat.S_IMODE(good.stat().st_mode)) == (True, mode)
    assert set(Path().iterdir()) == before


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a file's name must be Unicode")
@pytest.mark.parametrize("format", ["xlsx", "html", "graphml", "cx2"])
def test_a_network_whose_file_name_is_not_utf8(run, format):
    name = shutil.copy("small.csv", os.fsdecode(b"r\xe9seau.csv"))
    sys.stderr.reconfigure(errors="backslashreplace")  # as a real one has it
    assert run(f"mine bicliques --ms 2 --out a.{format}", name).status == 0


def test_results_cannot_steer_a_terminal_but_are_exact_in_a_pipe(run, monkeypatch):
    Path("odd.csv").write_bytes(table("odd.csv", ["source", "target"], [("é\x1b[2J", "x")]).data)
    assert "é\x1b[2J" in run("mine bicliques odd.csv --ms 1").out
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert "é\ufffd[2J" in run("mine bicliques odd.csv --ms 1").out
    assert "cannot show xlsx" in run("mine bicliques odd.csv --format xlsx").err


@pytest.mark.parametrize("line", ["samples", "info small.csv", "mine bicliques small.csv"])
@pytest.mark.parametrize(
    ("platform", "number", "status"),
    [
        ("linux", errno.EPIPE, 0),
        ("win32", errno.EINVAL, 0),
        ("linux", errno.EINVAL, 2),
        ("linux", errno.ENOSPC, 2),
    ],
)
def test_a_closed_pipe_is_no_error_but_a_full_disk_is(run, monkeypatch, line, platform, number, status):
    def refuse():
        raise OSError(number, os.strerror(number))

    stdout = SimpleNamespace(write=len, flush=refuse, isatty=bool, buffer=io.BytesIO())
    monkeypatch.setattr(destination, "sys", SimpleNamespace(platform=platform, stdout=stdout))
    done = run(line)
    assert (done.status, "The output cannot be written" in done.err) == (status, bool(status))


def test_a_file_that_windows_holds_open_is_kept(run, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    Path("open.csv").write_text("earlier results")
    before = set(Path().iterdir())
    monkeypatch.setattr(destination, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(Path, "replace", refuse)
    done = run("mine bicliques small.csv --out open.csv")
    assert (done.status, "open in another program" in done.err) == (2, True)
    assert (Path("open.csv").read_text(), set(Path().iterdir())) == ("earlier results", before)


def test_an_output_that_takes_only_text_gets_the_table(monkeypatch):
    monkeypatch.setattr(sys, "stdout", shown := io.StringIO())
    assert cli.run(["mine", "bicliques", "example_bicliques", "--ms", "3"]) == 0
    assert shown.getvalue().splitlines()[1] == "1\t9\t3\t3\t1|3|5\t2|4|6\tcomplete"
