"""The command line, in this process. What only a whole process shows is in test_cli_process.py."""

import csv
import io
import json
import shlex
import shutil
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest

from explorer import cli
from explorer.commands import inputs
from explorer.dataset import load
from tests.small_datasets import block, random_edges, table

SAMPLES = Path(__file__).parents[2] / "sample_data"
NETWORKS = [
    table("small.csv", ["source", "target"], block("abc", "xy")),
    table("endless.csv", ["source", "target"], random_edges(0, 150, 0.7)),
]
load_once = cache(load)  # reading the yeast sample takes longer than mining it


class Done(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def lines(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out), delimiter="\t"))


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command line in a folder that has small.csv, endless.csv and the small samples' files."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "200")
    monkeypatch.setattr(inputs, "load", load_once)
    for path in SAMPLES.glob("example_*"):
        shutil.copy(path, tmp_path)
    for source in NETWORKS:
        Path(source.name).write_bytes(source.data)

    def command(line, *more):
        status = cli.run([*shlex.split(line), *map(str, more)])
        return Done(status, *capsys.readouterr())

    return command
