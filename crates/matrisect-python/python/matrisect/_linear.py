"""Linear matroids."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._grid import joined, read_grid, shared_index
from ._ground import Ground, keyed
from ._inputs import as_array, flat, is_frame, is_mapping, is_sparse, natural, wrong_type
from ._labels import Lists, Numbers, as_numbers
from ._matroid import Matroid
from ._weights import scalar

#: The ground set, where each column starts, the rows if the columns are sparse, and the values.
_Columns = tuple[Ground, Numbers, Numbers | None, NDArray[Any]]


class Linear(Matroid):
    """The linearly independent sets of some vectors.

    `field` is a prime below 2**63, "rational" (exact), or "real" (within `tolerance`). Give either
    `columns` or `matrix`:

    - `columns[i]` is the vector of element i: its values, or a dict of `rows` and `values`. In a
      mapping of columns the keys are the elements.
    - `matrix` is an array, a sparse array or a frame, whose columns are the elements.

    Without a `tolerance`, real vectors are as precise as their type, so the rounding errors of
    float32 do not count as rank. `precision` gives the relative error of another type.

    >>> Linear(2, columns=[[1, 0], [0, 1], [1, 1]]).rank()
    2
    >>> Linear("rational", matrix=[[1, 2, 0], ["1/3", "2/3", 1]]).is_independent([0, 1])
    False
    """

    _kind = "linear"

    def __init__(
        self,
        field: int | str,
        columns: Any = None,
        tolerance: float | None = None,
        *,
        matrix: Any = None,
        precision: float | None = None,
        elements: Iterable[Any] | None = None,
    ) -> None:
        if not isinstance(field, str):
            field = natural(field, "field")
        elif field not in ("rational", "real"):
            raise ValueError(f"field: expected a prime, 'rational' or 'real', got {field!r}")
        for name, given in (("tolerance", tolerance), ("precision", precision)):
            if given is not None and field != "real":
                raise ValueError(f"{name}: only the real field has one")
        if tolerance is not None and precision is not None:
            raise TypeError("precision: a tolerance is given already")
        if (columns is None) == (matrix is None):
            raise TypeError("a Linear matroid needs either columns or matrix")
        read = _of_columns(columns) if matrix is None else _of_matrix(matrix)
        ground, starts, rows, values = read
        if field == "real" and tolerance is None and precision is None:
            precision = _precision(values)
        self._build(
            ground.renamed(elements),
            field=field,
            prime=None if isinstance(field, str) else field,
            tolerance=None if tolerance is None else float(scalar(tolerance, "tolerance")),
            precision=None if precision is None else float(scalar(precision, "precision")),
            starts=starts,
            rows=rows,
            values=_in_field(values, field, starts),
        )

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        starts, rows, values = (self._fields[name] for name in ("starts", "rows", "values"))
        starts, places = Lists(starts, as_numbers(np.arange(len(values)))).reordered(order)
        rows = None if rows is None else rows[places]
        return {"starts": starts, "rows": rows, "values": values[places]}

    def _file_fields(self) -> dict[str, Any]:
        fields = super()._file_fields()
        rows, values = fields["rows"], fields["values"]
        columns = [
            values[a:b] if rows is None else {"rows": rows[a:b], "values": values[a:b]}
            for a, b in pairwise(fields["starts"])
        ]
        names = ("field", "tolerance", "precision")
        kept = {name: fields[name] for name in names if fields[name] is not None}
        return kept | {"columns": columns}


def _of_array(ground: Ground, columns: NDArray[Any]) -> _Columns:
    return ground, as_numbers(np.arange(len(columns) + 1) * columns.shape[1]), None, columns.ravel()


def _of_matrix(matrix: Any) -> _Columns:
    if is_sparse(matrix):
        columns = matrix.tocsc(copy=True)
        columns.sum_duplicates()
        starts, rows = as_numbers(columns.indptr), as_numbers(columns.indices)
        return Ground(columns.shape[1]), starts, rows, columns.data
    grid = read_grid(matrix, "matrix")
    return _of_array(grid.columns, grid.cells.T)


def _of_columns(columns: Any) -> _Columns:
    if is_sparse(columns) or is_frame(columns):
        raise TypeError("columns: pass a sparse array or a frame as matrix=, to take its columns")
    array = as_array(columns, "columns")
    if array is not None and array.ndim == 2:
        return _of_array(Ground(len(array)), array)
    ground, given = keyed(columns, "columns")
    shared_index(given, "columns")
    is_dense = not any(map(is_mapping, given))
    rows: list[int] = []
    lists = []
    for at, column in enumerate(given):
        place = f"columns[{at}]"
        if not is_mapping(column):
            lists.append(flat(column, place))
            rows += () if is_dense else range(len(lists[-1]))
            continue
        if set(column) != {"rows", "values"}:
            raise ValueError(f"{place}: a sparse column has the keys 'rows' and 'values'")
        own, values = (flat(column[key], f"{place}.{key}") for key in ("rows", "values"))
        if len(own) != len(values):
            raise ValueError(f"{place}: there are {len(values)} values for {len(own)} rows")
        rows += (natural(row, f"{place}.rows") for row in own)
        lists.append(values)
    return ground, Lists.of(lists, ()).starts, None if is_dense else as_numbers(rows), joined(lists)


def _precision(values: NDArray[Any]) -> float | None:
    """The relative rounding error of the coarsest type, if that is coarser than float64."""
    kinds = set(map(type, values)) if values.dtype == object else {values.dtype.type}
    return next(
        (float(np.finfo(kind).eps) for kind in (np.float16, np.float32) if kind in kinds), None
    )


def _in_field(values: NDArray[Any], field: int | str, starts: Numbers) -> NDArray[Any]:
    """A copy: as int64, as float64 for the reals, or as texts for other rationals."""
    if field == "real" and values.dtype.kind in "biuf":
        return values.astype(np.float64)
    if values.dtype.kind == "f":
        if np.all((abs(values) <= _last_exact(values.dtype)) & (values == np.round(values))):
            return values.astype(np.int64)
    elif values.dtype.kind in "biu" and np.can_cast(values.dtype, np.int64):
        return values.astype(np.int64)

    cells = []
    for column, (start, end) in enumerate(pairwise(starts.tolist())):
        for at, value in enumerate(values[start:end]):
            cells.append(_entry(value, field, f"column {column}, entry {at}"))
    dtype = {"real": np.float64, "rational": object}.get(str(field), np.int64)
    return np.array(cells, dtype=dtype)


def _last_exact(kind: Any) -> float:
    """The float of this type up to which no whole number is the rounding of another."""
    return float(2 ** min(np.finfo(kind).nmant + 1, 53) - 1)


def _entry(value: Any, field: int | str, place: str) -> float | str:
    number = value if isinstance(value, str) else scalar(value, place)
    try:
        exact = Fraction(str(number) if isinstance(number, float) else number)
        if field == "real":
            return float(exact)
    except (ArithmeticError, ValueError):
        cause = "too large" if isinstance(number, int) or number == math.inf else "not a number"
        raise ValueError(f"{place}: {value!r} is {cause}") from None
    if isinstance(value, float | np.floating) and abs(exact) > _last_exact(type(value)):
        cause = "is too large for a float to hold every digit; pass it as an int"
        raise ValueError(f"{place}: {value} {cause}")
    if isinstance(field, str):
        return f"{exact.numerator}/{exact.denominator}"
    if exact.denominator != 1:
        raise wrong_type(place, "a whole number in a prime field", value)
    return exact.numerator % max(field, 1)
