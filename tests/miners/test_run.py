import threading
import time
from itertools import islice

import networkx as nx
import pytest

from miners import Best, Count, Run, executors, maximal_bicliques, scratch
from tests.brute_force import common

ENDLESS = nx.complete_graph(70)


def mining_threads():
    return [thread for thread in threading.enumerate() if thread.name == "mining"]


def test_a_time_limit_leaves_true_results_marked_partial():
    sink = Best(5)
    status = Run(maximal_bicliques(ENDLESS, 3), sink, time_limit=0.3).wait()
    assert (status.phase, status.complete, status.count_is_exact) == ("time limit", False, False)
    assert status.count > 0 and 0 <= status.progress < 1 and len(sink.results()) == 5
    assert all(common(ENDLESS, b.rows) == set(b.columns) for b in sink.results())


def test_cancel_ends_every_thread():
    run = Run(maximal_bicliques(ENDLESS), Count(), workers=3)
    while not run.wait(0.05).count:
        assert run.status.running
    run.cancel()
    assert run.status.phase == "cancelled"
    run.wait()
    for thread in mining_threads():
        thread.join(30)
    assert not mining_threads()


def test_an_endless_search_can_be_iterated_and_left():
    assert len(list(islice(maximal_bicliques(ENDLESS), 10))) == 10
    for thread in mining_threads():
        thread.join(30)
    assert not mining_threads()


def test_a_step_survives_the_end_of_another_run_of_its_search(monkeypatch):
    search = maximal_bicliques(nx.complete_graph(12))
    make = search._workspace
    monkeypatch.setattr(scratch, "_FIRST_ROOM", 1 << 11)  # too small, so that steps run out of room
    search.release()
    releases = iter(range(3))

    def released_meanwhile():
        workspace = make()
        if next(releases, None) is not None:
            search.release()
        return workspace

    monkeypatch.setattr(search, "_workspace", released_meanwhile)
    assert search.count() == 2**11 - 1


def test_a_complete_run_stays_complete():
    run = Run(maximal_bicliques(nx.cycle_graph(4)), Count())
    status = run.wait()
    run.cancel()
    assert run.status == status and (status.count, status.count_is_exact, status.progress) == (1, True, 1)


def test_a_failure_reaches_the_caller(monkeypatch):
    search = maximal_bicliques(nx.cycle_graph(4))
    monkeypatch.setattr(search, "step", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        search.count()
    with pytest.raises(ZeroDivisionError):
        list(search)


def test_bad_arguments():
    search, sink = maximal_bicliques(nx.cycle_graph(4)), Count()
    with pytest.raises(ValueError, match="workers"):
        Run(search, sink, workers=0)
    with pytest.raises(ValueError, match="time_limit"):
        Run(search, sink, time_limit=0)
    Run(search, sink).wait()
    with pytest.raises(ValueError, match="one run"):
        Run(search, sink)


def test_long_runs_take_no_more_cores_than_there_are(monkeypatch):
    monkeypatch.setattr(executors, "_cores", threading.Semaphore(1))
    monkeypatch.setattr(executors, "_LONG_RUN", -1)
    monkeypatch.setattr(executors, "_LONGEST_WAIT", 60)
    search, under_way, most = maximal_bicliques(nx.gnp_random_graph(60, 0.4, seed=1), 2), set(), []
    expected, step = search.count(), search.step

    def counted_step(task, limits):
        under_way.add(threading.get_ident())
        time.sleep(0.005)
        most.append(len(under_way))
        under_way.remove(threading.get_ident())
        return step(task, limits)

    monkeypatch.setattr(search, "step", counted_step)
    runs = [Run(search, Count(), workers=2) for _ in range(3)]
    assert [run.wait().count for run in runs] == [expected] * 3
    assert max(most) == 1
