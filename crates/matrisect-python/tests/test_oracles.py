import multiprocessing
import random
import signal
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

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
    assert asked.independence + asked.certificate + asked.axioms == len(calls) == mine.calls
    assert asked.rank == 0 < asked.axioms
    untested = ms.solve(mine, mine, algorithm=algorithm, check_oracles=False).queries
    assert untested == replace(asked, axioms=0)


def test_a_budget_is_refused_with_the_labels_that_show_it():
    prices = {"tent": 5, "map": 2, "rope": 3}
    budget = ms.Oracle(list(prices), lambda s: sum(prices[e] for e in s) <= 5)
    free, worth = ms.Uniform(3, 3), [4, 3, 3]
    shown = r"first oracle is no matroid: \['tent'\] and \['map', 'rope'\] are independent"
    with pytest.raises(ValueError, match=shown):
        ms.solve(budget, free, worth)
    with pytest.raises(ValueError, match="an oracle inside the second matroid is no matroid"):
        ms.solve(ms.Uniform(4, 4), ms.DirectSum([ms.Uniform(1, 1), budget]))

    trusting = ms.solve(budget, free, worth, check_oracles=False)
    ms.verify(budget, free, trusting, worth, check_oracles=False)
    with pytest.raises(ms.Rejected, match=shown):
        ms.verify(budget, free, trusting, worth)


def costly_problem(fails_after=None):
    rng = np.random.default_rng(0)
    forests, weights = ms.Graphic(rng.integers(40, size=(200, 2))), rng.integers(1000, size=200)

    def is_forest(edges):
        if fails_after is not None and costly.calls > fails_after:
            raise ConnectionError("the service is down")
        return forests.is_independent(edges)

    costly = ms.Oracle(200, is_forest)
    return costly, ms.Partition(rng.integers(40, size=200)), weights, forests


@pytest.mark.parametrize("most", [0, 1, 100, 1000])
def test_the_calls_stop_at_their_limit(most):
    costly, quotas, weights, forests = costly_problem()
    stopped = ms.solve(costly, quotas, weights, max_queries=most)
    optimum = ms.solve(forests, quotas, weights).weight
    assert stopped.status == "interrupted" and costly.calls <= most
    assert stopped.weight <= optimum <= stopped.bound
    assert most < 1000 or stopped.bound < 1.3 * stopped.weight
    ms.verify(forests, quotas, stopped, weights)


def test_an_exception_carries_the_best_set_so_far():
    costly, quotas, weights, forests = costly_problem(fails_after=1000)
    with pytest.raises(ConnectionError) as caught:
        ms.solve(costly, quotas, weights)
    best = caught.value.best
    assert best.status == "interrupted" and best.size > 0
    ms.verify(forests, quotas, best, weights)
    assert ms.solve(forests, quotas, weights, warm_start=best).status == "optimal"


def test_a_trace_can_list_its_sets():
    pair = ms.Partition([0, 0, 1]), ms.Partition([0, 1, 0])
    plain, listed = (ms.solve(*pair, trace=True, trace_sets=on).trace for on in (False, True))
    assert "set" not in plain[-1] and listed[-1]["set"] == [1, 2]
    with pytest.raises(ValueError, match="trace_sets: needs a trace"):
        ms.solve(*pair, trace_sets=True)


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
