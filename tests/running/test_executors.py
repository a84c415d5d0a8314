"""Counts on pools of threads and processes, and on a Dask cluster on this machine."""

import asyncio
import ctypes
import itertools
import multiprocessing
import os
import signal
import tempfile
import threading
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from types import SimpleNamespace

import networkx as nx
import pytest

import nx_hcs
from nx_hcs.compiled import pivoting
from nx_hcs.compiled.driver.partials import Total
from nx_hcs.running import executors, remote
from nx_hcs.running.control import Control
from nx_hcs.running.progress import Progress
from tests import oracle, processes, variants
from tests.processes import HOPELESS, SMALL, SMALL_PLEXES, posix_only, small_plexes
from tests.support import KINDS, count

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")

PLACES = ["threads", "fork", "spawn", "dask", "dask executor"]
MEDIUM = nx.gnp_random_graph(45, 0.6, seed=1), 2, range(7, 10)


@pytest.fixture(scope="module", autouse=True)
def _compiled_already():
    for per in (None, "all"):
        small_plexes(per=per)


@pytest.fixture(autouse=True)
def _fewer_pieces(monkeypatch):
    monkeypatch.setattr(pivoting, "PIECES_PER_WORKER", 8)


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        worker_dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=tmp_path_factory.mktemp("dask"),
        preload=["from tests import variants; variants.general_only()\n"],
        silence_logs="CRITICAL",
    )
    with cluster, distributed.Client(cluster, set_as_default=False) as client:
        client.amm.stop()  # every two seconds, it takes the graph from a worker that is idle
        yield client


def pool(method):
    if method == "threads":
        return ThreadPoolExecutor(2)
    if method not in multiprocessing.get_all_start_methods():
        pytest.skip(f"this system cannot {method}")
    return ProcessPoolExecutor(2, multiprocessing.get_context(method), variants.general_only)


@pytest.fixture(scope="module", params=PLACES)
def executor(request):
    if request.param.startswith("dask"):
        client = request.getfixturevalue("client")
        yield client if request.param == "dask" else client.get_executor()
    else:
        with pool(request.param) as executor:
            yield executor


def after_pieces(number, action, patch):
    """Run `action` once, when `number` results have arrived."""
    add, arrived = Total.add, itertools.count(1)

    def spy(total, partial):
        if next(arrived) == number:
            action()
        add(total, partial)

    patch.setattr(pivoting, "Total", type("Spy", (Total,), {"add": spy}))


@pytest.mark.parametrize(
    ("kind", "per"), [*((kind, None) for kind in KINDS), ("plex", "all"), ("plex", "missing_edge")]
)
def test_the_counts_are_the_oracles(executor, kind, per):
    expected = {q: oracle.count(SMALL, kind, 2, q, per) for q in range(3, 9)}
    assert count(SMALL, kind, 2, range(3, 9), per=per, executor=executor) == expected


def test_chosen_nodes_and_listing(executor):
    found = small_plexes(per="node", nodes=3, method="list", executor=executor)
    assert found == oracle.count(SMALL, "plex", 1, 5, "node")[3]


def test_progress_rises_as_pieces_arrive(executor, monkeypatch):
    gathered, update = [], Progress.update

    def spy(progress, *figures):
        update(progress, *figures)
        if threading.current_thread() is threading.main_thread():  # a piece has a bar of its own
            gathered.append(progress.share)

    monkeypatch.setattr(Progress, "update", spy)
    small_plexes(executor=executor)
    assert gathered == sorted(gathered)
    assert any(0 < share < 1 for share in gathered)


def check_all_free(executor):
    """Each worker must have left its hopeless piece, or two tasks could not meet."""
    with tempfile.TemporaryDirectory() as folder:
        for future in [executor.submit(meet, folder, name) for name in "ab"]:
            assert future.result(timeout=120) == ["a", "b"]
    assert small_plexes(executor=executor) == SMALL_PLEXES


def meet(folder, name):
    os.mkdir(os.path.join(folder, name))
    processes.wait_until(lambda: len(os.listdir(folder)) == 2, 60)
    return sorted(os.listdir(folder))


def test_a_timeout_cancels_the_running_pieces_too(executor, monkeypatch):
    monkeypatch.setattr("nx_hcs.running.control.Control.remaining", lambda _: None)  # no backstop
    with pytest.raises(TimeoutError):
        nx_hcs.count_plexes(*HOPELESS, executor=executor, timeout=0.5)
    check_all_free(executor)


@posix_only
def test_ctrl_c_cancels_the_running_pieces_too(executor):
    polls = itertools.count()
    with processes.ctrl_c(lambda: processes.is_running(executors._arrivals) and next(polls) > 40):
        nx_hcs.count_plexes(*HOPELESS, executor=executor)
    check_all_free(executor)


def test_two_counts_share_an_executor(executor):
    with ThreadPoolExecutor(2) as callers:
        counts = callers.map(lambda s: nx_hcs.count_plexes(SMALL, s, 6, executor=executor), [1, 2])
        assert list(counts) == [oracle.count(SMALL, "plex", s, 6) for s in (1, 2)]


class Elsewhere(ProcessPoolExecutor):
    """Workers that, as on other machines, find no file under the name that they are given."""

    def __init__(self, sees_file):
        super().__init__(2, multiprocessing.get_context("spawn"), variants.general_only)
        self.suffix, self.sent, self.carried = "" if sees_file else "-elsewhere", 0, 0

    def submit(self, function, path, job, *rest):
        self.sent += 1
        self.carried += job is not None
        return super().submit(function, path + self.suffix, job, *rest)


@pytest.mark.parametrize("sees_file", [True, False])
def test_the_graph_does_not_travel_with_every_piece(sees_file):
    with Elsewhere(sees_file) as executor:
        found = nx_hcs.count_plexes(*MEDIUM, per="all", executor=executor)
    assert found == nx_hcs.count_plexes(*MEDIUM, per="all", engine="numba")
    assert executor.sent > 12
    assert executor.carried == 0 if sees_file else 1 <= executor.carried <= 4


def test_a_worker_reads_the_file_once_and_nothing_is_left(tmp_path, monkeypatch):
    read, reads = remote._read, []
    monkeypatch.setattr(remote, "_read", lambda path: reads.append(path) or read(path))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with ThreadPoolExecutor(1) as executor:
        assert small_plexes(executor=executor) == SMALL_PLEXES
    (path,) = reads
    assert path.startswith(str(tmp_path))
    assert path not in remote._jobs
    assert not os.listdir(tmp_path)


def test_with_no_temporary_folder(monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", os.devnull)
    with ThreadPoolExecutor(2) as executor:
        assert small_plexes(executor=executor) == SMALL_PLEXES


def test_an_error_in_one_piece_stops_the_others_and_reaches_the_caller(monkeypatch):
    real, calls = remote._run, itertools.count()
    with ThreadPoolExecutor(2) as executor:
        with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
            patch.setattr(remote, "_run", lambda *given: 1 / 0 if next(calls) else real(*given))
            nx_hcs.count_plexes(*HOPELESS, executor=executor)
        check_all_free(executor)


@posix_only
def test_a_pool_that_loses_a_process_raises(monkeypatch):
    with pool("fork") as executor, pytest.raises(BrokenExecutor):
        after_pieces(2, lambda: os.kill(min(executor._processes), signal.SIGKILL), monkeypatch)
        monkeypatch.setattr(pivoting, "PIECES_PER_WORKER", 100)
        nx_hcs.count_plexes(*MEDIUM, executor=executor)


@pytest.mark.parametrize("wrapped", [False, True])
def test_dask_gives_each_worker_the_graph_once_and_keeps_nothing(client, wrapped):
    client.run(lambda dask_worker: dask_worker.state.log.clear())
    assert small_plexes(executor=client.get_executor() if wrapped else client) == SMALL_PLEXES
    logs = client.run(lambda dask_worker: list(dask_worker.state.log)).values()
    stored = [[event[0] for event in log if event[1] == "put-in-memory"] for log in logs]
    assert sum(map(len, stored)) > 12
    assert max(sum(key.startswith("loads") for key in keys) for keys in stored) == 1
    tasks = client.cluster.scheduler.tasks
    processes.wait_until(
        lambda: not any(str(key).startswith(("loads", "run_on")) for key in list(tasks)), 60
    )


def test_a_dask_worker_of_another_version_is_refused(client, monkeypatch):
    monkeypatch.setattr(executors, "__version__", "0.0.1")
    with pytest.raises(RuntimeError, match=r"the caller has nx-hcs 0\.0\.1"):
        small_plexes(executor=client)


def hold_the_gil(folder):
    """Freeze a whole worker, until someone writes to the pipe."""
    pipe = os.open(os.path.join(folder, "pipe"), os.O_RDWR)
    libc = ctypes.PyDLL(None)  # its functions keep the GIL
    libc.mkdir(os.fsencode(os.path.join(folder, "frozen")), 0o700)
    libc.read(pipe, ctypes.create_string_buffer(1), 1)


@posix_only
def test_a_timeout_does_not_wait_for_a_frozen_worker(client, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    frozen = client.submit(hold_the_gil, str(tmp_path))
    processes.wait_until((tmp_path / "frozen").exists, 60)
    with ThreadPoolExecutor(1) as caller:
        call = caller.submit(small_plexes, executor=client, timeout=0.5)
        try:
            assert isinstance(call.exception(timeout=60), TimeoutError)
        finally:
            (tmp_path / "pipe").write_text("x")
    frozen.result(timeout=60)
    assert small_plexes(executor=client) == SMALL_PLEXES


def test_a_fetch_that_is_given_up_at_any_moment_leaves_the_client_working(client, monkeypatch):
    async def wait_some_turns(*_, **__):
        for _ in range(turns):
            await asyncio.sleep(0)
        return [], []

    hasty = SimpleNamespace(ensure_future=asyncio.ensure_future, wait=wait_some_turns)
    monkeypatch.setattr(executors, "asyncio", hasty)
    for turns in range(12):
        future = client.submit(abs, -turns)
        assert future.result(timeout=60) == turns
        with pytest.raises(TimeoutError):
            executors._results([future], client, Control(timeout=0))


@posix_only
@pytest.mark.parametrize("victims", [1, 2])
@pytest.mark.variants
def test_dask_workers_killed_halfway_lose_nothing_and_repeat_nothing(client, victims, monkeypatch):
    client.wait_for_workers(2)
    doomed, killed = list(client.run(os.getpid).values())[:victims], []
    after_pieces(20, lambda: killed.extend(os.kill(p, signal.SIGKILL) for p in doomed), monkeypatch)
    monkeypatch.setattr(pivoting, "PIECES_PER_WORKER", 24)
    found = nx_hcs.count_plexes(*MEDIUM, per="all", executor=client, timeout=300)
    assert len(killed) == victims
    assert found == nx_hcs.count_plexes(*MEDIUM, per="all", engine="numba")
    processes.wait_until(lambda: not set(doomed) & {n.pid for n in client.cluster.workers.values()})
