"""Totals under any name, which Python must doubt where the command does."""

import io
import subprocess
import sys
from fractions import Fraction

import pandas as pd
import polars as pl
import pytest

import matrisect as ms

LIST = "worker,task,cost\nann,mop,3\nbob,mop,5\n"
MATRIX = ",mop,dig,saw\nann,4,1,7\nbob,2,3,9\n"


@pytest.mark.parametrize(
    ("text", "is_doubted"),
    [
        (LIST + "cy,dig,2\nRazem,-,10", True),
        (LIST + "cy,dig,2\nRazem,wszystko,10", True),
        (LIST + "cy,dig,0.1\n合,合,8.1", True),
        (LIST + "Razem,,8", True),
        (LIST + "cy,Total,1", True),
        (LIST + "cy,dig,8", False),
        (LIST + "cy,dig,2\ndan,dig,10", False),
        (LIST + "cy,dig,2\nw4,t4,10", False),
        (LIST + "cy,dig,2\ndan,saw,11", False),
        (LIST + "cy,dig,-3\ndan,saw,5", False),
        (MATRIX + "Razem,6,4,16", True),
        (MATRIX + "w3,6,4,16", False),
        (MATRIX + "cy,6,4,15", False),
        (",mop,dig,Razem\nann,4,1,5\nbob,2,4,6", True),
        (",mop,dig,saw\nann,4,1,5\nbob,2,4,7", False),
        (",mop,dig,saw\nann,4,1,5", False),
    ],
)
def test_sums_are_doubted_as_by_the_command(text, is_doubted):
    is_matrix = text.startswith(",")
    command = [sys.executable, "-m", "matrisect", "match", "-", *["--matrix"] * is_matrix]
    ran = subprocess.run(command, input=text, capture_output=True, encoding="utf-8")
    assert ("looks like totals" in ran.stderr) == is_doubted
    solve = ms.assignment if is_matrix else ms.matching
    for frame in (pd.read_csv(io.StringIO(text)), pl.read_csv(text.encode())):
        if is_doubted:
            with pytest.raises(ValueError, match="looks like totals; pass .*totals=False"):
                solve(frame)
        else:
            assert solve(frame).status == "optimal"


def test_sums_of_any_type_are_left_out_when_that_is_said():
    costs = pd.read_csv(io.StringIO(MATRIX + "Razem,6,4,16"), index_col=0)
    for frame in (costs, costs.astype("f4") / 7, costs.map(lambda cost: Fraction(cost, 3))):
        with pytest.raises(ValueError, match="Razem"):
            ms.assignment(frame)
        assert ms.assignment(frame, totals=True).pairs == [("ann", "dig"), ("bob", "mop")]
        assert ms.assignment(frame, totals=False).size == 3
    assert ms.assignment(costs * 0).size == 3


def test_totals_may_be_named_by_the_index():
    bids = pd.DataFrame({"worker": [1, 2], "task": [1, 2], "cost": [3, 5]})
    bids.loc["Total"] = bids.sum()
    with pytest.raises(ValueError, match="looks like totals"):
        ms.matching(bids)
