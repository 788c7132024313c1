"""Reading a matrix of costs: its names, its numbers and sets of its cells."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._grid import Grid, read_grid
from ._ground import Ground
from ._inputs import as_list, as_sequence, is_a, is_boolean, is_frame, is_numeric, listed
from ._labels import Numbers, as_numbers
from ._table import Table, of_frame
from ._totals import sums_in
from ._weights import read_weights, scalar


def read_costs(costs: Any, totals: bool | None) -> tuple[Grid, list[str]]:
    """The grid without its names and totals, and the words in its corner. Its cells are int64 or
    floats if they all fit, and otherwise Python's exact numbers."""
    grid, corner = _of_frame(costs, totals) if is_frame(costs) else (read_grid(costs, "costs"), [])
    cells = grid.cells
    if cells.dtype in (np.int64, np.float64, np.float32):
        return grid, corner
    try:
        values = read_weights(cells.ravel().tolist() if cells.dtype == object else cells.ravel())[0]
    except (TypeError, ValueError):
        check_numbers(grid, np.ndindex(cells.shape))
        raise
    if isinstance(values, np.ndarray):
        grid.cells = values.reshape(cells.shape)
    return grid, corner


def place_of(grid: Grid, row: int, column: int) -> str:
    return f"costs[{grid.rows.elements[row]!r}, {grid.columns.elements[column]!r}]"


def check_numbers(grid: Grid, places: Iterable[Any]) -> None:
    for row, column in places:
        try:
            scalar(grid.cells[row, column], place_of(grid, row, column))
        except (TypeError, ValueError) as error:
            raise type(error)(f"{error}; to forbid a cell, give it an infinite cost") from None


def _of_frame(frame: Any, totals: bool | None) -> tuple[Grid, list[str]]:
    table, is_pandas = of_frame(frame, "costs"), is_a(frame, "pandas", "DataFrame")
    texts = [heading for heading in table.headings if isinstance(heading, str) and len(heading) > 1]
    if 2 * sum(map(_native.is_usual_heading, texts)) > max(len(table.headings), 2):
        cause = f"the columns {table.headings} are those of a list of pairs"
        raise ValueError(f"costs: {cause}; use matching, or pass to_numpy() if it is a matrix")
    first = _columns_of_names(table)
    rows = Ground.of(table.column(first - 1), table.place_of(first - 1)) if first else table.ground
    corner = table.headings[:first] + (
        [frame.index.name, *frame.columns.names] if is_pandas else []
    )
    if first:
        frame = frame.iloc[:, first:] if is_pandas else frame.select(table.headings[first:])
    grid = read_grid(frame, "costs")
    sides = [rows, grid.columns]
    names = _texts(rows)
    sums = sums_in(grid.cells, names, totals)
    has_margins = _native.find_margins(names, _texts(grid.columns), sums, totals)
    rows, columns = (
        side.part(as_numbers(np.arange(side.size - 1))) if has_margin else side
        for side, has_margin in zip(sides, has_margins, strict=True)
    )
    cells = grid.cells[: rows.size, : columns.size]
    return Grid(cells, rows, columns), [word for word in corner if isinstance(word, str)]


def _texts(side: Ground) -> list[str]:
    """The labels, if any is text. Of several levels, the first has the name of a margin."""
    labels = side.repeating_index or side.labels or ()
    if isinstance(labels, range):
        return []
    labels = [label[0] if isinstance(label, tuple) else label for label in labels]
    return list(map(str, labels)) if any(isinstance(label, str) for label in labels) else []


def _columns_of_names(table: Table) -> int:
    """How many columns come before the costs: saved indexes, and then perhaps one of names."""
    for at, heading in enumerate(table.headings):
        is_worded = isinstance(heading, str)
        if is_worded and _native.is_index_heading(heading):
            continue
        cells = table.column(at)
        is_text = not is_numeric(cells) and any(isinstance(cell, str) for cell in cells)
        # Headings that count, such as job1 and job2, or single letters, are names themselves.
        is_corner = is_worded and len(heading) > 1 and not any(map(str.isdigit, heading))
        is_corner = is_corner and _native.is_name_heading(heading)
        has_own_names = not isinstance(table.ground.elements, range)
        return at + (is_text or (is_corner and not has_own_names))
    return len(table.headings)


def read_cells(given: Any, grid: Grid, place: str) -> Numbers:
    """The ascending places, row by row, of the cells in a matrix of booleans or a list of pairs."""
    if given is None:
        return as_numbers([])
    if not is_frame(given):
        ordered = as_sequence(given, place)
        given = listed(given, place) if ordered is None else ordered
        first = as_sequence(given[0], place) if len(given) else None
        if first is None or not is_boolean(first):
            return _of_pairs(as_list(given), grid, place)
    mask = read_grid(given, place)
    if mask.cells.size and not is_boolean(mask.cells.ravel()):
        raise TypeError(f"{place}: a mask needs True or False for each cell")
    rows, columns = _order(mask.rows, grid.rows, place), _order(mask.columns, grid.columns, place)
    cells: NDArray[Any] = mask.cells.take(rows.astype(int), 0).take(columns.astype(int), 1)
    return as_numbers(np.flatnonzero(cells))


def _of_pairs(pairs: list[Any], grid: Grid, place: str) -> Numbers:
    for pair in (pair for pair in pairs if not isinstance(pair, tuple | list) or len(pair) != 2):
        raise ValueError(f"{place}: expected pairs (row, column), or booleans; got {pair!r}")
    rows = grid.rows.numbers([row for row, _ in pairs], place)
    columns = grid.columns.numbers([column for _, column in pairs], place)
    return np.unique(rows * np.uintp(grid.columns.size) + columns)


def _order(own: Ground, wanted: Ground, place: str) -> Numbers:
    """Where a mask has each of the `wanted` rows or columns: by label if it has labels."""
    own.check_index(wanted, place)
    if own.labels is not None:
        return own.numbers(wanted.elements, place)
    if own.size != wanted.size:
        raise ValueError(f"{place}: the mask must have the shape of the costs")
    return as_numbers(np.arange(own.size))
