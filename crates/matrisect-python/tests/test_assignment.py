import math
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest

import matrisect as ms

COSTS = pd.DataFrame([[4, 1], [2, 3]], index=["ann", "bob"], columns=["mop", "dig"])
BEST = [("ann", "dig"), ("bob", "mop")]


@pytest.mark.parametrize("objective", ms.OBJECTIVES)
def test_a_matrix_gets_the_answer_and_the_reasons_of_its_list_of_cells(objective):
    rng = np.random.default_rng(0)
    for _ in range(150):
        table = rng.integers(-5, 20, rng.integers(1, 7, 2)) / 10
        table = np.asarray(table, order=rng.choice(["C", "F"]))
        is_forbidden = rng.random(table.shape) < rng.choice([0, 0.4, 0.7])
        is_forced = rng.random(table.shape) < rng.choice([0, 0, 0.1])
        keywords = {"objective": objective, "forced": is_forced, "forbidden": is_forbidden}
        if rng.random() < 0.3:
            table[keywords.pop("forbidden")] = math.inf if objective[1] == "i" else -math.inf
        quick = ms.assignment(table, **keywords)
        general = ms.assignment(table, left_capacity=1, **keywords)
        assert (quick.status, quick.bound) == (general.status, general.bound)
        if quick.status == "optimal":
            assert quick.elements == quick.pairs
            assert quick.weight == pytest.approx(sum(table[pair] for pair in quick.pairs))
            assert not any(is_forbidden[pair] for pair in quick.pairs)
            assert is_forced.sum() == sum(is_forced[pair] for pair in quick.pairs)
            assert quick.why == general.why
            for key in ("obstacle", "vertex_cover"):
                assert quick.details.get(key) == general.details.get(key)


def test_a_large_matrix_is_never_listed_cell_by_cell(monkeypatch):
    sizes, solve = [], ms._native.solve_named

    def recorded(statement, request):
        sizes.append(len(request.weights))
        return solve(statement, request)

    monkeypatch.setattr(ms._native, "solve_named", recorded)
    table = np.random.default_rng(0).random((100, 300))
    for costs in (table, table.T, table.tolist(), pd.DataFrame(table), table.astype(np.float32)):
        assert ms.assignment(costs).size == 100
    assert len(sizes) == 5 and max(sizes) <= 2 * (100 + 300)


def test_names_and_totals_are_no_costs(tmp_path):
    COSTS.to_csv(tmp_path / "costs.csv")
    long = COSTS.stack().rename_axis(["worker", "task"]).reset_index(name="cost")
    pivot = long.pivot_table("cost", "worker", "task", "sum", margins=True)
    saved = pd.read_csv(tmp_path / "costs.csv")
    for frame in (saved, pl.read_csv(tmp_path / "costs.csv"), pivot, COSTS.convert_dtypes()):
        assert ms.assignment(frame).pairs == BEST
    numbered = pd.DataFrame({"Unnamed: 0": [7, 8], "x": [4, 2], "y": [1, 3]})
    assert ms.assignment(numbered).pairs == [(7, "y"), (8, "x")]
    assert ms.assignment(pivot, totals=False).size == 3
    assert ms.assignment(COSTS.rename_axis("score")).weight == 7
    with pytest.raises(ValueError, match="use matching"):
        ms.assignment(long)


def test_cells_are_named_by_pairs_or_by_a_mask():
    mask = COSTS < 2
    for cells in (mask, mask[::-1], mask.to_numpy(), mask.to_numpy().tolist(), {("ann", "dig")}):
        assert ms.assignment(COSTS, forbidden=cells).weight == 7
    assert ms.assignment(COSTS.to_numpy(), forced=np.argwhere(COSTS == 4)).weight == 7


def test_exact_costs_capacities_and_runners_up():
    assert ms.assignment([[Decimal("0.1"), 1], [1, 10**30]]).weight == 2
    assert ms.assignment([[2**62, 2**62 + 1], [2**62 + 1, 2**62 + 3]]).weight == 2**63 + 2
    assert ms.assignment([[1, 5], [2, 9]], right_capacity={0: 2}).weight == 3
    assert ms.assignment(COSTS, best=2).runners_up[0].elements == [("ann", "mop"), ("bob", "dig")]
    assert ms.assignment([]).size == ms.assignment(np.zeros((0, 3))).size == 0


@pytest.mark.parametrize(
    ("costs", "message"),
    [
        ([[1, math.nan]], r"costs\[0, 1\]: NaN"),
        ([[1, -math.inf]], r"costs\[0, 1\]: -inf is infinitely good"),
        ([[1, 2], [3]], "rows of one length"),
        (COSTS.astype("Int64").where(COSTS > 1), r"costs\['ann', 'dig'\]: expected a number"),
        (COSTS.astype("m8[s]"), r"costs\['ann', 'mop'\]: a duration"),
        (COSTS.to_dict(), "got dict"),
        (COSTS.assign(Total=5), "totals="),
    ],
)
def test_a_bad_matrix_is_named(costs, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ms.assignment(costs)
