"""The problems of the drop-in functions, on vertices that are numbered already."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _native
from ._ground import Ground
from ._labels import Numbers, as_numbers
from ._request import Options, Request


def blocks(block_of: Any, count: int) -> _native.Matroid:
    fields = {"block_of": as_numbers(block_of), "capacities": np.ones(count, dtype=np.uintp)}
    return _native.Matroid("partition", fields)


def best_sets(
    first: _native.Matroid, second: _native.Matroid, size: int, weights: Any, options: Options
) -> list[Numbers]:
    """The best common independent sets in order. None at all if the demands cannot be met."""
    request = Request(Ground(size), weights, options)
    general = dict.fromkeys(("at_most", "max_queries", "earlier"))
    general |= {"oracle": "native", "start": as_numbers([])}
    files = _native.solve((first, second, None, str), request, general, [])[0]
    found = [file.summary() for file in files]
    # The originals have no way to say that an answer is not the best.
    if any(summary["status"] not in ("optimal", "infeasible") for summary in found):
        raise ArithmeticError("the weights span too many digits for an answer that is proved best")
    return [summary["elements"] for summary in found if summary["status"] == "optimal"]


def largest_matching(rows: Any, columns: Any, shape: tuple[int, int], costs: Any = None) -> Numbers:
    """The pairs of a largest matching, ascending; with costs, of the cheapest such."""
    objective = "max-size" if costs is None else "min-weight-max-size"
    sides = blocks(rows, shape[0]), blocks(columns, shape[1])
    return best_sets(*sides, len(rows), costs, {"objective": objective})[0]
