"""SciPy's assignment and matching functions, with the same arguments, results and errors.

Where several answers are equally good, the one returned may differ from SciPy's.
"""

from __future__ import annotations

import math
import warnings
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._inputs import is_a, is_sparse
from ._labels import Numbers, as_numbers
from ._native import assign, assign_entries
from ._numbered import largest_matching

__all__ = [
    "linear_sum_assignment",
    "maximum_bipartite_matching",
    "min_weight_full_bipartite_matching",
    "structural_rank",
]

_FORMATS = ("csr", "csc", "coo")


def linear_sum_assignment(
    cost_matrix: ArrayLike, maximize: bool = False
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """As `scipy.optimize.linear_sum_assignment`: the rows and columns of the best assignment.

    >>> rows, columns = linear_sum_assignment([[4, 1, 3], [2, 0, 5], [3, 2, 2]])
    >>> rows.tolist(), columns.tolist()
    ([0, 1, 2], [1, 0, 2])
    """
    pairs = assign(cost_matrix, maximize)
    if pairs is not None:
        return pairs
    if isinstance(cost_matrix, np.ndarray):
        kind = {"i": np.int64, "u": np.uint64}.get(cost_matrix.dtype.kind, np.float64)
        table: NDArray[Any] = cost_matrix.astype(kind, order="C", casting="safe", subok=False)
    else:
        table = np.array(cost_matrix, dtype=np.float64, order="C")
    pairs = assign(table, maximize)
    if pairs is None:
        raise ValueError(f"expected a matrix (2-D array), got a {table.ndim} array")
    if isinstance(cost_matrix, np.ndarray) or not (np.abs(table) >= 2.0**53).any():
        return pairs
    # SciPy rounds the long integers of a list or a frame, and may still find the best by luck.
    given, floats = np.array(cost_matrix, dtype=object), table.ravel().tolist()
    cells = zip(given.flat, floats, strict=True)
    exact = [int(cell) if isinstance(cell, int | np.integer) else near for cell, near in cells]
    if exact == floats:
        return pairs
    rows, columns = np.nonzero(np.isfinite(table))
    costs = [Decimal(cell) for cell in exact if math.isfinite(cell)]
    costs = [cost.copy_negate() for cost in costs] if maximize else costs
    chosen = largest_matching(rows, columns, (len(table), table.shape[1]), costs)
    return rows[chosen].astype(np.int64), columns[chosen].astype(np.int64)


def _sparse(graph: Any, complaint: str) -> Any:
    if is_a(graph, "sparse", "SparseArray"):
        graph = graph.to_scipy_sparse()
    if not is_sparse(graph):
        raise TypeError(complaint)
    if graph.ndim != 2:
        raise ValueError(f"graph must have two dimensions, not {graph.ndim}")
    return graph


def _checked(graph: Any) -> Any:
    graph = _sparse(graph, "graph must be sparse")
    if graph.format not in _FORMATS:
        raise TypeError("graph must be in CSC, CSR, or COO format.")
    return graph


def _matched(graph: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    entries = graph.tocsr().tocoo()
    chosen = largest_matching(entries.row, entries.col, graph.shape)
    return entries.row[chosen], entries.col[chosen]


def maximum_bipartite_matching(graph: Any, perm_type: str = "row") -> NDArray[np.int32]:
    """As `scipy.sparse.csgraph.maximum_bipartite_matching`. A stored zero is an edge.

    It returns each column's row, or with `perm_type="column"` each row's column, and -1 for none.

    >>> from scipy.sparse import csr_array
    >>> maximum_bipartite_matching(csr_array([[0, 0, 1], [1, 0, 0]])).tolist()
    [1, -1, 0]
    """
    graph = _checked(graph)
    ends, side = _matched(graph), 0 if perm_type == "column" else 1
    partners = np.full(graph.shape[side], -1, dtype=np.int32)
    partners[ends[side]] = ends[1 - side]
    return partners


def structural_rank(graph: Any) -> int:
    """As `scipy.sparse.csgraph.structural_rank`: the size of a largest matching.

    >>> from scipy.sparse import csr_array
    >>> structural_rank(csr_array([[1, 1], [1, 1], [0, 1]]))
    2
    """
    graph = _sparse(graph, "Input must be sparse")
    if graph.format not in _FORMATS:
        from scipy.sparse import SparseEfficiencyWarning

        advice = "Input matrix should be in CSC, CSR, or COO matrix format"
        warnings.warn(advice, SparseEfficiencyWarning, stacklevel=2)
    return len(_matched(graph)[0])


def _cheapest(rows: Any, columns: Any, shape: tuple[int, int], costs: Any) -> Numbers:
    """As `largest_matching`, but floats count at their binary values and not as decimals."""
    fractions, exponents = np.frexp(costs[costs != 0])
    low, high = (exponents.min(), exponents.max()) if len(exponents) else (0, 0)
    if high - low + 53 >= 127:
        return largest_matching(rows, columns, shape, [Decimal(cost) for cost in costs.tolist()])
    digits = int(np.bitwise_or.reduce(np.ldexp(abs(fractions), 53).astype(np.int64), initial=2**52))
    # Short numbers are solved faster, so the zeros that all have in common go.
    unused = (digits & -digits).bit_length() - 1
    return assign_entries(as_numbers(rows), as_numbers(columns), np.ldexp(costs, 53 - unused - low))


def min_weight_full_bipartite_matching(
    biadjacency: Any, maximize: bool = False
) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    """As `scipy.sparse.csgraph.min_weight_full_bipartite_matching`.

    A stored zero is no edge here, and is warned of.

    >>> from scipy.sparse import csr_array
    >>> rows, columns = min_weight_full_bipartite_matching(csr_array([[3, 1], [2, 0]]))
    >>> rows.tolist(), columns.tolist()
    ([0, 1], [1, 0])
    """
    graph = _checked(biadjacency)
    if graph.dtype.kind not in "biufc":
        raise ValueError(f"expected a matrix containing numerical entries, got {graph.dtype}")
    is_whole = graph.dtype.kind in "iu"
    entries = graph.tocoo(copy=True) if is_whole else graph.astype(np.float64).tocoo()
    if not entries.data.all():
        warnings.warn("explicit zero weights are removed before matching", stacklevel=2)
    entries.eliminate_zeros()
    # A cell that is stored twice holds the sum.
    entries = entries.tocsr().tocoo()
    worst = -np.inf if maximize else np.inf
    for at in np.flatnonzero(np.isnan(entries.data) | (entries.data == -worst))[:1]:
        cell = f"[{entries.row[at]}, {entries.col[at]}] is {entries.data[at]}"
        raise ValueError(f"matrix contains invalid numeric entries: cell {cell}")
    is_edge = entries.data != worst
    rows, columns, costs = entries.row[is_edge], entries.col[is_edge], entries.data[is_edge]
    if maximize:
        # Unlike negation, the complement cannot overflow, and it adds the same to every matching.
        costs = ~costs if is_whole else -costs
    chosen = (largest_matching if is_whole else _cheapest)(rows, columns, graph.shape, costs)
    if len(chosen) < min(graph.shape):
        raise ValueError("no full matching exists")
    return rows[chosen].astype(np.int64), columns[chosen].astype(np.int32)
