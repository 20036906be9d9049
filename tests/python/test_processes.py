"""Beside other threads, under Ctrl-C, and in child processes."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

from labelprop import label_propagation


def endless_run():
    """Labels go round a directed ring for ever."""
    ring = np.column_stack((np.arange(100_000), (np.arange(100_000) + 1) % 100_000))
    label_propagation(ring, "cdlp:rounds=1000000", mode="out", directed=True, max_rounds=10**9)


def test_another_thread_runs_meanwhile_and_ctrl_c_ends_the_run():
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            endless_run()
    finally:
        signal.signal(signal.SIGINT, handler)
    assert len(label_propagation([(0, 1)])) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="It counts threads in /proc")
def test_a_run_starts_the_threads_that_it_is_given(large):
    before, during = set(os.listdir("/proc/self/task")), set()
    label_propagation(
        large, threads=3, progress=lambda *_: during.update(os.listdir("/proc/self/task"))
    )
    assert len(during - before) >= 2


def membership_of(graph):
    return label_propagation(graph, seed=1, threads=2).membership


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_a_child_gives_the_result_of_its_parent(method, large):
    expected = membership_of(large)
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(membership_of, [large] * 2).get(120) == [expected] * 2


@pytest.mark.parametrize(
    "arguments",
    ['[(0, 1), (1, 2)], "memory:runs=1000"', "[(0, 1, 2)] * 5000"],
    ids=["detecting", "reading"],
)
def test_the_interpreter_may_exit_while_daemon_threads_run(arguments):
    program = f"""
import threading, time, labelprop
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
def work():
    while True:
        labelprop.label_propagation({arguments})
for _ in range(3):
    threading.Thread(target=work, daemon=True).start()
labelprop.slow = Slow()
time.sleep(0.1)
"""
    assert output_of(program) == (0, "", "")


def output_of(program):
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


@pytest.mark.skipif(not hasattr(os, "fork"), reason="It forks")
def test_a_child_that_is_forked_during_a_batch_gets_an_error_from_that_tracker():
    program = """
import os, threading, warnings, labelprop
warnings.simplefilter("ignore", DeprecationWarning)
busy, idle = labelprop.Tracker([(0, 1)]), labelprop.Tracker([(0, 1)])
inside, forked = threading.Event(), threading.Event()
class Slow:
    def __init__(self, engine): self.engine = engine
    def __getattr__(self, name): return getattr(self.engine, name)
    def apply(self, changes):
        inside.set(), forked.wait()
        return self.engine.apply(changes)
busy._tracker = Slow(busy._tracker)
threading.Thread(target=busy.apply, args=([("add_vertex", 2)],)).start()
inside.wait()
if os.fork() == 0:
    try:
        busy.to_dict()
    except RuntimeError as error:
        print("forked" in str(error), idle.community_count, flush=True)
    os._exit(0)
forked.set(), os.wait()
print(len(busy.membership))
"""
    assert output_of(program) == (0, "True 1\n3\n", "")


@pytest.mark.skipif(sys.platform != "linux", reason="It caps the memory")
def test_a_batch_that_runs_out_of_memory_raises():
    program = """
import ctypes, os, resource, labelprop
tracker = labelprop.Tracker([(0, 1)])
changes = [(3, v, v, 1.0) for v in range(2, 1000)]
malloc = ctypes.CDLL(None).malloc
malloc.restype = ctypes.c_void_p
resource.setrlimit(resource.RLIMIT_AS, (0, resource.RLIM_INFINITY))
for size in range(4096, 0, -8):
    while malloc(size):
        pass
try:
    tracker._tracker.apply(changes)
except MemoryError:
    os.write(1, b"raised")
os._exit(0)
"""
    assert output_of(program) == (0, "raised", "")
