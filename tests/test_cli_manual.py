"""The examples of docs/command-line.md and docs/python.md."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from explorer import cli

MANUAL = Path(__file__).parent.parent / "docs" / "command-line.md"
TEXT = MANUAL.read_text("utf-8")
EXAMPLES = re.findall(r"^\$ biclique-explorer (.*)\n((?:[^$`].*\n)*)", TEXT, re.MULTILINE)


def test_no_example_is_left_out():
    assert len(EXAMPLES) == TEXT.count("\n$ ") > 0
    assert set(re.findall(r"^```(.+)", TEXT, re.MULTILINE)) == {"console"}


@pytest.mark.parametrize(("line", "shown"), EXAMPLES, ids=[line for line, _ in EXAMPLES])
def test_commands(line, shown, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli.run(shlex.split(line)) == (3 if "--time-limit" in line else 0)
    written = capsys.readouterr().out or next(tmp_path.iterdir()).read_bytes()
    assert written == shown if shown else written


def test_python():
    failed, attempted = doctest.testfile(
        str(MANUAL.with_name("python.md")), module_relative=False, encoding="utf-8"
    )
    assert (failed, attempted > 0) == (0, True)
