import multiprocessing
import random
import signal
import threading
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest
from samples import LABELS, best_weight, every_type

import matrisect as ms


def at_most_two(elements):
    return len(elements) <= 2


@pytest.mark.parametrize("question", ["is_independent", "rank"])
def test_an_oracle_finds_what_the_native_matroid_does(question):
    rng, first = random.Random(1), ms.Partition(dict(zip(LABELS, "rgbyrgb", strict=True)))
    for native in every_type(2):
        mine = ms.Oracle(rng.sample(LABELS, len(LABELS)), **{question: getattr(native, question)})
        weights = {label: rng.randrange(20) for label in LABELS}
        for second, twin in [(mine, native), (ms.Dual(mine), ms.Dual(native))]:
            best = ms.solve(first, second, weights)
            assert best.weight == best_weight(first, twin, weights)
            ms.verify(first, twin, best, weights)


@pytest.mark.parametrize("algorithm", ["auto", "edmonds", "clssw-rank"])
def test_the_queries_are_the_calls(algorithm):
    calls = []
    mine = ms.Oracle(
        9, is_independent=lambda s: calls.append(s) or len({e % 4 for e in s}) == len(s)
    )
    asked = ms.solve(mine, mine, algorithm=algorithm).queries
    assert asked.independence + asked.certificate == len(calls) == mine.calls
    assert asked.rank == 0


def test_labels_that_are_the_positions_meet_an_unlabelled_matroid_by_label():
    not_zero = ms.Oracle([2, 1, 0], is_independent=lambda s: 0 not in s)
    blocks = ms.Partition(["x", "y", "y"])
    numbered = ms.Oracle(3, is_independent=lambda s: 0 not in s)
    keyed = ms.Partition({2: "y", 0: "x", 1: "y"})
    for pair in [(not_zero, blocks), (blocks, not_zero), (keyed, numbered)]:
        assert ms.solve(*pair, {0: 9, 1: 2, 2: 1}).elements == [1]


@pytest.mark.parametrize("kind", [KeyError, KeyboardInterrupt, StopIteration])
def test_an_exception_comes_back_as_it_was_raised(kind):
    error = kind("mine")

    def flaky(elements):
        if mine.calls == failing:
            raise error
        return len(elements) <= 3

    for failing in range(1, 12):
        mine = ms.Oracle(8, flaky)
        with pytest.raises(kind) as caught:
            ms.solve(ms.Dual(mine), ms.Uniform(8, 8), range(8))
        assert caught.value is error and caught.traceback[-1].name == "flaky"
        assert mine.calls == failing


async def later(elements):
    return True


@pytest.mark.parametrize("function", [lambda s: None, len, list, str, lambda s: np.ones(1), later])
def test_an_answer_that_is_no_boolean_is_refused(function):
    with pytest.raises(TypeError, match=r"is_independent\(.*\): expected True or False"):
        ms.solve(ms.Oracle(2, function), ms.Uniform(2, 2))


def test_wrong_answers_are_named():
    assert ms.Oracle(3, lambda s: np.int8(len(s)) < 3).rank() == 2
    with pytest.raises(TypeError, match=r"rank\(.*\): expected a whole number, got bool"):
        ms.solve(ms.Oracle(2, rank=at_most_two), ms.Uniform(2, 2))
    with pytest.raises(ValueError, match=r"rank\(.*\): 5 is not from 0 to"):
        ms.solve(ms.Oracle(2, rank=lambda s: 5), ms.Uniform(2, 2))
    pairs = [set("ab"), set("cd")]
    with pytest.raises(ValueError, match=r"not a matroid: \['[a-d]'\] and \['[a-d]', '[a-d]'\]"):
        ms.Oracle(list("abcd"), lambda s: any(s <= pair for pair in pairs)).check()


def test_callbacks_run_on_the_calling_thread():
    threads, reports = set(), []
    mine = ms.Oracle(4, lambda s: threads.add(threading.get_ident()) or len(s) < 3)

    def progress(report):
        threads.add(threading.get_ident())
        reports.append(report)

    for first in (mine, ms.Uniform(4, 2)):
        ms.solve(first, ms.Uniform(4, 4), progress=progress)
        assert reports.pop().size == 2
    assert threads == {threading.get_ident()}


def test_batches_run_in_other_processes():
    mine, free = ms.Oracle(list("abc"), at_most_two), ms.Uniform(3, 3)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        best = pool.submit(ms.solve, mine, free, [3, 1, 2]).result()
    assert best.elements == ["a", "c"]
    ms.verify(mine, free, best, [3, 1, 2])


def solve_for_hours(**options):
    """The time limit ends it if a test's own stop is ignored, and the test then fails."""
    rng, size = np.random.default_rng(0), 100_000
    first, second = (ms.Graphic(rng.integers(size // 2, size=(size, 2))) for _ in range(2))
    weights = rng.integers(10**6, size=size)
    return ms.solve(first, second, weights, algorithm="frank", time_limit=60, **options)


def test_ctrl_c_ends_a_solve_that_other_threads_run_beside():
    is_solving, reports = threading.Event(), []

    def press():
        is_solving.wait()
        signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press, daemon=True).start()
    started = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        solve_for_hours(progress=lambda report: (reports.append(report), is_solving.set()))
    signal.signal(signal.SIGINT, previous)
    assert reports and time.monotonic() - started < 60


def test_the_progress_callback_can_end_a_solve():
    started = time.monotonic()
    with pytest.raises(ZeroDivisionError):
        solve_for_hours(progress=lambda report: 1 / 0)
    assert time.monotonic() - started < 60
