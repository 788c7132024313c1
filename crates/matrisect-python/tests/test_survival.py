"""Nothing kills the interpreter. Each test has a process of its own."""

import os
import subprocess
import sys

import pytest

LIMITED = """
import resource, numpy as np, matrisect as ms
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (500 << 20),) * 2)
ring = np.column_stack([np.arange(200_000), np.roll(np.arange(200_000), 1)])
"""
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="the limit is Linux's")


def run(code, *arguments):
    command = [sys.executable, "-c", code, *arguments]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    return subprocess.run(command, capture_output=True, text=True, timeout=120, env=environment)


@on_linux
def test_too_little_memory_is_an_exception():
    calls = [
        "ms.solve(ms.Uniform(2**28, 5), ms.Uniform(2**28, 5))",
        "ms.solve(ms.Oracle(2**28, bool), ms.Uniform(2**28, 5))",
        "ms.Dual(ms.Uniform(2**28, 5)).check()",
        "ms.Laminar(2**28, [])",
        "ms.Uniform(2**27, 5).partition()",
        "ms.pack_trees(np.tile(ring, (5, 1)), 100)",
        "ms.arborescence(ring, root=0, k=500)",
        "ms.Union([ms.Graphic(ring)] * 500).rank()",
        "ms.assignment(np.outer(*[np.arange(9500, dtype='f')] * 2))",
        "ms.assignment(np.zeros((2000, 2000)), left_capacity=2)",
        "ms.solve(*[ms.Uniform(50_000, 25_000)] * 2, np.ones(50_000), best=10**9)",
    ]
    attempts = f"""
for call in {calls}:
    try:
        eval(call)
    except MemoryError:
        continue
    print("enough memory for", call)
print(ms.matching(ring).size)
"""
    ran = run(LIMITED + attempts)
    assert (ran.returncode, ran.stdout) == (0, "200000\n"), ran.stderr


@on_linux
def test_the_command_says_that_memory_ran_out(tmp_path):
    edges = tmp_path / "edges.csv"
    edges.write_text("u,v\n" + "".join(f"{at % 7},{at % 11 + 7}\n" for at in range(200_000)))
    code = LIMITED + "from matrisect.__main__ import main; raise SystemExit(main())"
    ran = run(code, "pack-trees", edges, "-k", "1000")
    assert ran.returncode == 2 and "out of memory" in ran.stderr, ran.stderr


@pytest.mark.parametrize("pause", ["time.sleep(0.001)", "sum(range(999))"])
def test_python_exits_while_daemon_threads_are_solving(pause):
    code = f"""
import threading, time, matrisect as ms

class SlowToGo:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)

def ask(elements):
    is_inside.set()
    {pause}
    return len(elements) < 50

def solve(first):
    while True:
        ms.solve(first, ms.Uniform(999, 99), range(999), progress=lambda report: ask([]))

is_inside, time.last = threading.Event(), SlowToGo()
for first in ms.Oracle(999, ask), ms.Uniform(999, 9):
    threading.Thread(target=solve, args=[first], daemon=True).start()
is_inside.wait()
time.sleep(0.05)
"""
    ran = run(code)
    assert (ran.returncode, ran.stderr) == (0, "")
