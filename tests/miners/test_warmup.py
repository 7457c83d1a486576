"""Compiling in the background."""

import pkgutil
import time
from importlib import import_module

import networkx as nx
import pytest

import miners
from miners import executors, kernels, warmup
from miners.kernels import cache, compiler
from miners.kernels.background import Compilers, Priority
from miners.kernels.compiler import Kernel
from tests.conftest import ROOT
from tests.miners.processes import python


def all_kernels():
    modules = [
        import_module(each.name) for each in pkgutil.walk_packages(kernels.__path__, "miners.kernels.")
    ]
    return {each for module in modules for each in vars(module).values() if type(each) is Kernel}


@pytest.fixture
def stalled(monkeypatch):
    """Nothing is compiled, and the background gets nowhere until a test ends its jobs."""
    compilers = Compilers()
    compilers.enabled = True
    monkeypatch.setattr(compilers, "_find_a_thread", lambda most: None)
    monkeypatch.setattr(compiler, "compilers", compilers)
    monkeypatch.setattr(executors, "compilers", compilers)
    monkeypatch.setattr(executors, "_jobs_by_type", {})
    monkeypatch.setattr(cache, "has_code", lambda folder: False)
    for each in all_kernels():
        monkeypatch.setattr(each, "is_ready", False)
    return compilers


def test_every_kernel_is_compiled_ahead(stalled):
    warmup._queue_everything(head_start=0)
    assert {job.kernel for job in stalled.jobs} == all_kernels()
    assert {job.priority for job in stalled.jobs} == {Priority.AHEAD}


def test_a_small_search_does_not_wait_and_its_time_limit_has_not_begun(stalled):
    search = miners.maximal_bicliques(nx.karate_club_graph(), 2)
    status = miners.Run(search, miners.Count(), time_limit=1e-6).wait()
    assert (status.phase, status.count, status.compiled) == ("complete", 34, 0)


def test_a_large_search_waits_and_says_how_far_it_is(stalled, monkeypatch):
    monkeypatch.setattr(executors, "SMALL_ARRAY", 10)
    run = miners.Run(
        miners.maximal_bicliques(nx.karate_club_graph(), 2), miners.Families(5, exact_count=True)
    )
    while {job.priority for job in stalled.jobs} != {Priority.AWAITED}:
        assert run.status.phase == "compiling"
        time.sleep(0.01)
    shares = []
    for job in stalled.jobs:
        assert run.status.phase == "compiling"
        shares.append(run.status.compiled)
        job.done.set()
    assert shares == sorted(set(shares)) and shares[0] == 0
    assert (run.wait().count, run.status.compiled) == (34, 1)


@pytest.mark.parametrize("writable", [True, False])
def test_a_call_is_interpreted_until_another_process_has_compiled_it(tmp_path, writable):
    """Without a cache the code cannot come back, so a thread compiles it."""
    code = """
import numpy
from miners.kernels.background import compilers
from miners.kernels.cores import vertex_tags as kernel
compilers.enabled = True
early = kernel(numpy.arange(3))
print(len(kernel.dispatcher.signatures))
compilers.wait_for(compilers.jobs)
print((kernel(numpy.arange(3)) == early).all(), len(kernel.dispatcher.stats.cache_hits))
"""
    if not writable:
        (tmp_path / "cache").touch()
    assert python(code, ROOT, NUMBA_CACHE_DIR=str(tmp_path / "cache")) == ["0", "True", str(int(writable))]


def test_the_set_up_names_a_cache_that_cannot_be_written(tmp_path, monkeypatch, capsys):
    (tmp_path / "file").touch()
    monkeypatch.setattr(cache, "ROOT", tmp_path / "file" / "cache")
    warmup.main()
    assert f"{cache.ROOT} cannot be written" in capsys.readouterr().err
