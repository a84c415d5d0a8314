"""From source to machine code, in new processes: caches in every state, Ctrl-C and forks."""

import shutil
import textwrap

import networkx as nx
import pytest

import nx_hcs
from tests import processes
from tests.processes import posix_only

TOY = """
from nx_hcs.jit.loading import Kernel
from nx_hcs.kernels.toy_part import FACTOR

@Kernel
def scale(x):
    return FACTOR * x
"""
PRELUDE = """
import os, signal, sys, threading, time
from nx_hcs.jit.interrupts import import_compiled
from nx_hcs.running.control import Control

def call(timeout=None):
    control = Control(timeout)
    result = control.call(import_compiled("kernels.toy").scale, 7)
    print(result, "compiled" if control.progress.compiled else "loaded", flush=True)

def before(owner, name, action):
    '''Run `action` ahead of the next call of a function.'''
    real = getattr(owner, name)
    def once(*arguments):
        setattr(owner, name, real)
        action()
        return real(*arguments)
    setattr(owner, name, once)

def on_import(module, action):
    class Finder:
        def find_spec(name, *_):
            if name == module:
                sys.meta_path.remove(Finder)
                action()
    sys.meta_path.insert(0, Finder)

def press():
    signal.raise_signal(signal.SIGINT)

def has_children():
    try:
        return bool(os.waitpid(-1, os.WNOHANG))
    except ChildProcessError:
        return False

signal.signal(signal.SIGINT, signal.default_int_handler)
"""


class Install:
    """A copy of the package, with an empty cache and one more kernel that is quick to compile."""

    def __init__(self, root):
        self.root, self.kernels = root, root / "nx_hcs" / "kernels"
        shutil.copytree(
            nx_hcs.__path__[0], root / "nx_hcs", ignore=shutil.ignore_patterns("__pycache__")
        )
        (self.kernels / "toy.py").write_text(TOY)
        (self.kernels / "toy_part.py").write_text("FACTOR = 6")

    def start(self, script="call()", **environment):
        usual = {"NUMBA_CACHE_DIR": None, "XDG_CACHE_HOME": self.root / "home"}
        script = PRELUDE + textwrap.dedent(script)
        return processes.start(script, self.root, **usual | environment)

    def run(self, script="call()", **environment):
        return processes.finish(self.start(script, **environment)).splitlines()

    def entries(self):
        return list(self.root.rglob("*.kernel"))


@pytest.fixture
def install(tmp_path):
    return Install(tmp_path / "a folder [1] é")


def test_a_cache_filled_at_once_then_truncated_then_stale(install):
    racers = [install.start(), install.start()]
    assert [processes.finish(racer).split()[0] for racer in racers] == ["42", "42"]
    assert install.run() == ["42 loaded"]
    (entry,) = install.entries()
    entry.write_bytes(entry.read_bytes()[:-100])
    assert install.run() == ["42 compiled"]
    assert install.run() == ["42 loaded"]
    (install.kernels / "toy_part.py").write_text("FACTOR = 10")
    assert install.run() == ["70 compiled"]


@pytest.mark.parametrize("temporary_folder", [True, False])
def test_a_read_only_install_with_no_home_compiles_in_memory(install, temporary_folder):
    (install.kernels / "__pycache__").touch()  # unlike permissions, this stops root too
    script = f"""
        import tempfile
        from nx_hcs.planning.choice import startup_seconds
        tempfile.tempdir = {None if temporary_folder else "__import__('os').devnull"}
        cold = startup_seconds("toy")
        call()
        call()
        print(startup_seconds("toy") < cold / 100)
    """
    found = install.run(
        script, XDG_CACHE_HOME=None, LOCALAPPDATA=None, HOME=install.kernels / "toy.py"
    )
    assert found == ["42 compiled", "42 loaded", "True"]
    assert not install.entries()


def test_a_python_that_prints_as_it_starts(install):
    (install.root / "sitecustomize.py").write_text("print('Welcome', flush=True)")
    assert install.run(PYTHONPATH=install.root) == ["Welcome", "42 compiled"]


def test_a_program_that_embeds_python_is_not_started_again(install):
    script = """
        import subprocess
        import_compiled("kernels.toy")
        before(subprocess, "Popen", lambda: print("started"))
        sys.executable = "/opt/maps/bin/maps"
        call()
    """
    assert install.run(script) == ["42 compiled"]


def test_threads_wait_for_one_compile(install):
    script = """
        print = lambda *words, **_: said.append(words)
        said, threads = [], [threading.Thread(target=call) for _ in range(6)]
        [thread.start() for thread in threads]
        [thread.join() for thread in threads]
        sys.stdout.write(repr(sorted(said)))
    """
    assert install.run(script) == [repr([(42, "compiled")] + [(42, "loaded")] * 5)]


@posix_only
def test_ctrl_c_or_a_timeout_at_each_stage_and_then_a_right_result(install):
    script = """
        def stopped(timeout=None):
            try:
                call(timeout)
            except (KeyboardInterrupt, TimeoutError) as error:
                left = has_children() or threading.active_count() > 1
                print(type(error).__name__, "compile" in str(error), left)

        on_import("numba.core.typing", press)
        stopped()
        on_import("nx_hcs.kernels.compiling", press)
        stopped()
        loading = import_compiled("jit.loading")
        before(loading.rtsys, "initialize", press)
        stopped()
        before(loading, "_output", press)
        stopped()
        stopped(timeout=0)
        before(loading.compiler.CompileResult, "_rebuild", press)
        stopped()
        call()
    """
    pressed = "KeyboardInterrupt False False"
    assert install.run(script) == [*[pressed] * 4, "TimeoutError True False", pressed, "42 loaded"]


@posix_only
@pytest.mark.parametrize(
    "stage",
    [
        'on_import("numba.core.typing", pause)',
        'before(import_compiled("jit.loading"), "_output", pause)',
    ],
    ids=["importing", "compiling"],
)
def test_a_fork_while_another_thread_is(install, stage):
    script = f"""
        import faulthandler, warnings
        warnings.simplefilter("ignore", DeprecationWarning)  # about forking with threads
        reached = threading.Event()
        pause = lambda: (reached.set(), time.sleep(0.2))
        {stage}
        other = threading.Thread(target=call)
        other.start()
        reached.wait()
        if not (child := os.fork()):
            faulthandler.dump_traceback_later(120, exit=True)
            call()
            os._exit(0)
        other.join()
        assert os.waitpid(child, 0)[1] == 0
    """
    assert "".join(install.run(script)).count("42") == 2


def test_every_kernel_runs_in_a_process_that_only_loads():
    """Loading sets up less of Numba than compiling does."""
    script = """
        import networkx as nx, nx_hcs
        from nx_hcs.jit import cache
        from nx_hcs.planning import choice
        choice._COMPILE_SECONDS = choice._NUMBA_SECONDS = choice._LOAD_SECONDS = 0
        G = nx.les_miserables_graph()
        print(nx_hcs.count_plexes(G, 1, range(3, 7), engine="numba"))
        print(nx_hcs.count_defective_cliques(G, 4, 5, engine="numba"))
        print(nx_hcs.search_statistics(nx.gnp_random_graph(40, 0.7, seed=1), "plex", 1, 7)["count"])
        H = nx_hcs.core_preserving_random_graph(G, steps=50_000, seed=1)
        print(nx.core_number(H) == nx.core_number(G))
        print(*sorted({name.split(".")[0] for name in cache.loaded}))
    """
    G = nx.les_miserables_graph()
    assert processes.run(script).splitlines() == [
        str(nx_hcs.count_plexes(G, 1, range(3, 7), engine="python")),
        str(nx_hcs.count_defective_cliques(G, 4, 5, engine="python")),
        str(nx_hcs.count_plexes(nx.gnp_random_graph(40, 0.7, seed=1), 1, 7)),
        "True",
        "formula_loops ordering rewiring roots statistics",
    ]


def test_with_numba_switched_off_auto_stays_in_python():
    script = """
        import networkx as nx, nx_hcs
        from nx_hcs.planning import choice
        choice._COMPILE_SECONDS = choice._NUMBA_SECONDS = 0
        print(nx_hcs.count_cliques(nx.karate_club_graph(), 5))
        try:
            nx_hcs.count_cliques(nx.karate_club_graph(), 5, engine="numba")
        except RuntimeError as error:
            print("NUMBA_DISABLE_JIT" in str(error))
    """
    assert processes.run(script, NUMBA_DISABLE_JIT=1).split() == ["2", "True"]
