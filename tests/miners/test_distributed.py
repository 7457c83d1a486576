"""Real `dask scheduler` and `dask worker` processes, on loopback."""

import json
import logging
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from distributed import Client

import miners
from benchmarks.graphs import planted_iss, random_layers
from benchmarks.planted import planted_communities
from explorer.page.session.state import State
from miners import Best, Count, Families, Run, SchedulerError, Stream
from miners import distributed as distributed_module


def free_address():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"tcp://127.0.0.1:{probe.getsockname()[1]}"


class LocalCluster:
    def __init__(self, folder):
        self.folder, self.address, self.workers = folder, free_address(), []
        port = self.address.rpartition(":")[2]
        self.scheduler = self._dask("scheduler", "--port", port, "--dashboard-address", "127.0.0.1:0")

    def _dask(self, *arguments):
        command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
        return subprocess.Popen(
            command, cwd=self.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )

    def staff(self, count):
        self.workers = [worker for worker in self.workers if worker.poll() is None]
        while len(self.workers) < count:
            self.workers.append(self._dask("worker", self.address, "--nthreads", "1", "--no-nanny"))
        with Client(self.address, timeout=60, set_as_default=False) as client:
            client.wait_for_workers(count, timeout=60)

    def kill(self):
        for process in (*self.workers, self.scheduler):
            process.kill()
            process.wait()


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    cluster = LocalCluster(tmp_path_factory.mktemp("dask"))
    try:
        cluster.staff(2)
        yield cluster
    finally:
        cluster.kill()


def searches():
    graph, layers = nx.gnp_random_graph(60, 0.4, seed=1), random_layers(3, 20, 9)
    return {
        "bicliques": miners.maximal_bicliques(graph, 3),
        "closed": miners.closed_pattern_pairs(graph, 2, 5, containing=[0]),
        "slices": miners.layered_bicliques(layers, 1, 2, 2),
        "cubeminer": miners.layered_bicliques(layers, 1, 2, 2, method="cubeminer"),
        "clustered": miners.clustered_bicliques(graph, 5),
        "communities": miners.dense_communities(graph, min_evidence=-10),
        "iss": miners.itemset_sharing_subgraphs(*planted_iss(300, 1500)[:2], 4),
    }


@pytest.mark.parametrize("name", searches())
def test_every_miner_gives_what_it_gives_locally(cluster, name):
    search, sink = searches()[name], Stream()
    expected = search.best(10**6).batch
    run = Run(search, sink, scheduler=cluster.address)
    found = type(expected).join([results.batch for results in sink])
    assert run.wait().count == len(found) == len(expected) > 0
    assert found.ranked().equals(expected)


def test_families_are_merged(cluster):
    search, local, remote = searches()["bicliques"], Families(10), Families(10)
    Run(search, local).wait()
    Run(search, remote, scheduler=cluster.address).wait()
    assert list(remote.founders()) == list(local.founders())


def test_rows_by_community_are_the_same(cluster):
    def rows(**options):
        search = miners.maximal_bicliques(planted_communities(False, 0.3, seed=0)[0], 3)
        sink = miners.CommunityFamilies(10)
        Run(search, sink, **options).wait()
        return [(row.community, row.best) for row in sink.results()]

    assert rows(scheduler=cluster.address) == rows() != []


def test_workers_of_another_version_are_refused(cluster, monkeypatch):
    monkeypatch.setattr(distributed_module, "source_hash", lambda: b"another")
    with pytest.raises(SchedulerError, match="another version"):
        Run(searches()["bicliques"], Count(), scheduler=cluster.address).wait()


def test_time_limit_and_cancel(cluster):
    endless, sink = miners.maximal_bicliques(nx.complete_graph(70)), Best(3)
    assert Run(endless, sink, scheduler=cluster.address, time_limit=1).wait().phase == "time limit"
    run = Run(endless, Count(), scheduler=cluster.address)
    while not run.wait(0.05).count:
        pass
    run.cancel()
    assert run.wait().phase == "cancelled"


def test_the_command_line(cluster):
    arguments = (
        f"mine bicliques yeast_interactions --ms 3 --count --format json --scheduler {cluster.address}"
    )
    done = subprocess.run(
        [sys.executable, "-m", "explorer", *arguments.split()], capture_output=True, text=True
    )
    assert (done.returncode, json.loads(done.stdout)["count"]) == (0, 740)
    assert "Traceback" not in done.stderr


def test_a_session_of_the_page_mines_there_and_says_when_it_cannot(cluster):
    there, nowhere = (State(scheduler=address).mining() for address in (cluster.address, free_address()))
    for mining in (there, nowhere):
        mining.job.wait(90)
    assert (there.status.count, there.found.best[0].edges) == (740, 90)
    assert "No Dask scheduler answers" in nowhere.job.problem


def test_the_callers_dask_logs_are_not_left_muted(cluster):
    Run(searches()["bicliques"], Count(), scheduler=cluster.address).wait()
    logger = logging.getLogger("distributed.client")
    assert logger.isEnabledFor(logging.ERROR) and not logger.filters


def test_a_worker_killed_in_mid_run_changes_nothing(cluster):
    search, sink = miners.maximal_bicliques(nx.complete_graph(27)), Best(5, exact_count=True)
    run = Run(search, sink, scheduler=cluster.address)
    while run.wait(0.01).count < 100_000:
        pass
    cluster.workers[0].kill()
    assert run.status.running
    status = run.wait()
    assert (status.count, status.count_is_exact) == (2**26 - 1, True)
    assert {b.edges for b in sink.results()} == {13 * 14}


def test_losing_the_scheduler_is_an_error_not_a_hang(cluster):
    run = Run(miners.maximal_bicliques(nx.complete_graph(70)), Count(), scheduler=cluster.address)
    while not run.wait(0.05).count:
        pass
    cluster.scheduler.kill()
    with pytest.raises(SchedulerError, match=cluster.address):
        run.wait(120)


def test_a_scheduler_without_workers(tmp_path, monkeypatch):
    monkeypatch.setattr(distributed_module, "_NO_WORKER_SECONDS", 0)
    empty = LocalCluster(tmp_path)
    try:
        Client(empty.address, timeout=60, set_as_default=False).close()
        with pytest.raises(SchedulerError, match="no workers"):
            Run(searches()["bicliques"], Count(), scheduler=empty.address).wait()
    finally:
        empty.kill()


@pytest.mark.parametrize(
    "address", [free_address, lambda: "nonsense://127.0.0.1:1", lambda: "127.0.0.1:port"]
)
def test_an_unreachable_scheduler(address, monkeypatch):
    monkeypatch.setattr(distributed_module, "_CONNECT_SECONDS", 0.3)
    with pytest.raises(SchedulerError, match="No Dask scheduler answers"):
        Run(searches()["bicliques"], Count(), scheduler=address()).wait()


def test_a_missing_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(SchedulerError, match=r"biclique-explorer\[dask\]"):
        Run(searches()["bicliques"], Count(), scheduler=free_address()).wait()


def test_the_version_check_covers_the_modules_around_the_kernels(tmp_path):
    package = Path(miners.__file__).parent
    for name in ("same", "other"):
        shutil.copytree(package, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    with (tmp_path / "other" / "subproblems.py").open("a") as changed:
        changed.write("# another order of vertices\n")
    assert distributed_module.source_hash(tmp_path / "same") == distributed_module.source_hash()
    assert distributed_module.source_hash(tmp_path / "other") != distributed_module.source_hash()
