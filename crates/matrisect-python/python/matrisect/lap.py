"""`lapjv` of the package `lap`, with the same arguments, results and errors.

Where several answers are equally good, the one returned may differ from `lap`'s.
"""

from __future__ import annotations

import math
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import NDArray

from ._native import assign_within

__all__ = ["lapjv"]

Partners = NDArray[np.int32]


@overload
def lapjv(
    cost: NDArray[Any],
    extend_cost: bool = False,
    cost_limit: float = ...,
    return_cost: Literal[True] = True,
) -> tuple[float, Partners, Partners]: ...
@overload
def lapjv(
    cost: NDArray[Any], extend_cost: bool = False, cost_limit: float = ..., return_cost: bool = ...
) -> tuple[Any, ...]: ...
def lapjv(
    cost: NDArray[Any],
    extend_cost: bool = False,
    cost_limit: float = math.inf,
    return_cost: bool = True,
) -> tuple[Any, ...]:
    """As `lap.lapjv`: the total cost, each row's column and each column's row, with -1 for none.

    Under a `cost_limit` a pair is worth the limit less its cost, and anyone may stay unmatched.

    >>> cost = np.array([[0.25, 1, 1], [1, 1, 0.9]])
    >>> total, columns, rows = lapjv(cost, extend_cost=True, cost_limit=0.8)
    >>> total, columns.tolist(), rows.tolist()
    (0.25, [0, -1], [0, -1, -1])
    """
    if not isinstance(cost, np.ndarray):
        kind = type(cost).__name__
        raise TypeError(f"Argument 'cost' has incorrect type (expected numpy.ndarray, got {kind})")
    if not (hasattr(extend_cost, "__int__") and hasattr(return_cost, "__int__")):
        raise TypeError("an integer is required")
    limit = math.inf if math.isnan(cost_limit) else cost_limit
    if cost.ndim != 2:
        raise ValueError("2-dimensional array expected")
    if cost.shape[0] != cost.shape[1] and not extend_cost:
        raise ValueError(
            "Square cost array expected. "
            "If cost is intentionally non-square, pass extend_cost=True."
        )
    try:
        found = assign_within(cost, limit) or assign_within(_doubles(cost), limit)
    except ValueError:
        found = None
    if found is None or (limit == math.inf and len(found[2]) < min(cost.shape)):
        found = _with_non_finite(_doubles(cost), limit)
    columns, rows, paid = found
    return (float(np.add.reduce(paid)), columns, rows) if return_cost else (columns, rows)


def _doubles(cost: NDArray[Any]) -> NDArray[np.float64]:
    return np.array(cost, dtype=np.float64, order="C")


def _with_non_finite(
    table: NDArray[np.float64], limit: float
) -> tuple[Partners, Partners, NDArray[np.float64]]:
    """`lap` raises no error for these. NaN counts as infinite, and without a limit such a cell is
    taken only where nothing else is left. Minus infinity is taken as often as possible."""
    numbers = np.append(table, limit)
    finite = np.abs(numbers[np.isfinite(numbers)])
    lowest = max(-4.0 * len(table) * (float(finite.max(initial=0)) + 1), -np.finfo(float).max)
    usable = np.nan_to_num(table, nan=np.inf, posinf=np.inf, neginf=lowest)
    found = assign_within(usable, max(limit, lowest))
    assert found is not None
    columns, rows, _ = found
    if limit == math.inf:
        for row, column in zip(np.flatnonzero(columns < 0), np.flatnonzero(rows < 0), strict=False):
            columns[row], rows[column] = column, row
    return columns, rows, table[columns >= 0, columns[columns >= 0]]
