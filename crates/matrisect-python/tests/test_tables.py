"""The drop-ins for tables: exact numbers, `lapjv`, memory and threads."""

import itertools
import subprocess
import sys
import threading
from fractions import Fraction

import lap
import numpy as np
import pytest
import scipy.sparse as sp

from matrisect.lap import lapjv
from matrisect.scipy import linear_sum_assignment, min_weight_full_bipartite_matching


def total(table, pairs):
    cells = np.array(table, dtype=object)[tuple(pairs)]
    return sum(map(Fraction, cells))


def best_total(table, maximize):
    rows = range(len(table))
    orders = itertools.permutations(range(len(table[0])), len(table))
    return (max if maximize else min)(total(table, (rows, order)) for order in orders)


def hard_tables():
    rng = np.random.default_rng(2)
    yield np.array([[1e40, 2e40, 2e40], [90, 90, 1], [90, 1, 90]])
    for _ in range(15):
        short = rng.integers(1, 9, (4, 5))
        yield from (2**62 + short, -(2**63) + short - 1, np.uint64(2**64 - 10) + short.astype("u8"))
        yield short * 10.0 ** rng.choice([-40, -1, 40], (4, 1))
        yield np.asfortranarray(short * rng.choice([1e-30, 1e30], short.shape), dtype=np.float32)


@pytest.mark.parametrize("maximize", [False, True])
def test_dense_tables_are_exact(maximize):
    for table in hard_tables():
        pairs = linear_sum_assignment(table, maximize)
        assert total(table, pairs) == best_total(table, maximize)
        assert total(table, linear_sum_assignment(table.tolist(), maximize)) == total(table, pairs)


@pytest.mark.parametrize("maximize", [False, True])
def test_sparse_tables_are_exact(maximize):
    rng = np.random.default_rng(5)
    for table in [*hard_tables(), *rng.integers(1, 5, (30, 4, 5)) / 10]:
        pairs = min_weight_full_bipartite_matching(sp.csr_array(table), maximize)
        assert total(table, pairs) == best_total(table, maximize)


def test_a_cell_that_is_stored_twice_holds_the_sum():
    for kind in (float, int):
        twice = sp.csr_array((np.array([3, 3, 2, 3, 1], kind), [0, 0, 1, 0, 1], [0, 3, 5]))
        assert min_weight_full_bipartite_matching(twice)[1].tolist() == [1, 0]
        assert twice.nnz == 5


@pytest.mark.parametrize("limit", [np.inf, 0.8, 0.1, -1])
def test_lapjv_gives_laps_results(limit):
    rng = np.random.default_rng(3)
    for shape in [(1, 1), (8, 8), (20, 25), (25, 20), (90, 70)]:
        table = rng.random(shape)
        gated = np.where(rng.random(shape) < 0.8, 1 if limit < 1 else table, table)
        for given in (table, gated, table.T, table[::-1], table.astype(np.float32)):
            ours, theirs = lapjv(given, True, limit), lap.lapjv(given, True, limit)
            for one, other in zip(ours, theirs, strict=True):
                np.testing.assert_array_equal(one, other, strict=True)
            assert len(lapjv(given, True, limit, return_cost=False)) == 2


@pytest.mark.parametrize(
    "arguments",
    [
        ([[1.0]],),
        (np.ones(2),),
        (np.ones((2, 3)), False, 1.0),
        (np.ones((1, 1)), None),
        (np.ones((1, 1)), True, None),
        (np.ones((1, 1)), True, np.nan),
        (np.array([["a"]]),),
    ],
)
def test_lapjv_takes_odd_input_as_lap_does(arguments):
    def outcome(function):
        try:
            return repr(function(*arguments))
        except (TypeError, ValueError) as error:
            return repr(error)

    assert outcome(lapjv) == outcome(lap.lapjv)


def test_lapjv_takes_empty_tables_and_cells_that_are_not_finite():
    """`lap` answers so too, but may corrupt its memory on the way."""
    inf, nan = np.inf, np.nan
    for table, limit, expected in [
        (np.zeros((0, 2)), 0.8, (0, [], [-1, -1])),
        ([[1]], -inf, (0, [-1], [-1])),
        ([[inf, inf], [1, 2]], 5, (1, [-1, 0], [1, -1])),
        ([[inf, inf], [inf, 2]], inf, (inf, [0, 1], [0, 1])),
        ([[nan, 1], [1, 2]], inf, (2, [1, 0], [1, 0])),
        ([[-inf, 1], [1, 2]], inf, (-inf, [0, 1], [0, 1])),
    ]:
        paid, columns, rows = lapjv(np.array(table), True, limit)
        assert (paid, columns.tolist(), rows.tolist()) == expected


@pytest.mark.skipif(sys.platform != "linux", reason="it limits the address space")
def test_an_easy_table_needs_no_copy_and_a_hard_one_raises_memory_error():
    program = """
import resource, numpy as np
from matrisect.scipy import linear_sum_assignment
table = np.random.default_rng(0).random((4000, 4000))
with open("/proc/self/statm") as sizes:
    used = int(sizes.read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + table.nbytes // 3,) * 2)
print(len(linear_sum_assignment(table)[0]))
table += np.arange(4000)
try:
    linear_sum_assignment(table)
except MemoryError:
    print("no memory")
"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert ran.stdout == "4000\nno memory\n", ran.stderr


def test_a_table_that_another_thread_rewrites_ends_the_solve():
    rng, done = np.random.default_rng(4), threading.Event()
    table = rng.random((120, 120))
    versions = [table.copy(), table * -1e200, table.round(), np.where(table < 0.5, np.inf, table)]

    def rewrite():
        for version in itertools.takewhile(lambda _: not done.is_set(), itertools.cycle(versions)):
            table[:] = version

    writer = threading.Thread(target=rewrite)
    writer.start()
    try:
        for _ in range(100):
            try:
                assert sorted(linear_sum_assignment(table)[1]) == list(range(120))
            except (RuntimeError, ValueError) as error:
                assert "changed" in str(error) or "infeasible" in str(error)
    finally:
        done.set()
        writer.join()
