"""Matrices whose rows and columns may have labels."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._ground import Ground
from ._inputs import Column, as_list, as_sequence, flat, is_a, is_frame, is_series, wrong_type
from ._table import of_frame


@dataclass
class Grid:
    cells: NDArray[Any]
    rows: Ground
    columns: Ground


def read_grid(given: Any, place: str) -> Grid:
    """From an array, a frame or a sequence of rows. Cells of several types stay as they are."""
    if is_a(given, "pandas", "DataFrame"):
        rows, columns = Ground.of_index(given.index), Ground.of_index(given.columns)
        types = set(given.dtypes)
        if len(types) == 1 and all(isinstance(own, np.dtype) for own in types):
            return Grid(given.to_numpy(), rows, columns)
    if is_frame(given):
        table = of_frame(given, place)
        width = len(table.headings)
        cells = stacked(list(map(table.column, range(width))), table.ground.size).T
        return Grid(cells, table.ground, Ground.of(table.headings, place))
    lines = given.rows() if is_a(given, "sage.structure.element", "Matrix") else given
    lines = as_sequence(lines, place)
    if lines is None:
        raise wrong_type(place, "a list of rows, an array or a frame", given)
    index = None
    if isinstance(lines, list):
        index = shared_index(lines, place)
        lines = [flat(row, f"{place}[{at}]") for at, row in enumerate(lines)]
        if len(set(map(len, lines))) <= 1:
            lines = stacked(lines, len(lines[0]) if lines else 0)
    if isinstance(lines, list) or lines.ndim != 2:
        raise ValueError(f"{place}: expected two dimensions, with rows of one length")
    return Grid(lines, Ground(lines.shape[0]), index or Ground(lines.shape[1]))


def shared_index(lines: Column, place: str) -> Ground | None:
    """The index of those `lines` that are series. They are read by position, so they need one."""
    indexes = [line.index for line in lines if is_series(line)]
    if not all(index.equals(indexes[0]) for index in indexes):
        raise ValueError(f"{place}: the series have different indexes; make a frame of them")
    return Ground.of_index(indexes[0]) if indexes else None


def stacked(lines: list[Column], length: int) -> NDArray[Any]:
    """Lines of one `length` as the rows of an array."""
    return joined(lines).reshape(len(lines), length)


def joined(lines: list[Column]) -> NDArray[Any]:
    """Lines laid end to end, in a type that rounds none of their values."""
    if len({getattr(line, "dtype", None) for line in lines}) == 1:
        if isinstance(lines[0], np.ndarray):
            return np.concatenate(lines)
    # An array's floats stay NumPy's, whose type tells their precision.
    cells = list(chain.from_iterable(map(_keeping_precision, lines)))
    kinds = set(map(type, cells))
    if kinds == {float}:
        return np.array(cells, dtype=np.float64)
    if kinds == {int} and -(2**63) <= min(cells) and max(cells) < 2**63:
        return np.array(cells, dtype=np.int64)
    return np.fromiter(cells, object, len(cells))


def _keeping_precision(line: Column) -> list[Any]:
    is_narrow = isinstance(line, np.ndarray) and line.dtype.kind == "f" and line.itemsize < 8
    return list(line) if is_narrow else as_list(line)
