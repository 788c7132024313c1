"""Assignment from a matrix of costs.

The matrix is solved where it lies, as by the drop-in for SciPy. The answer's exact total and its
reasons then come from a matching on a few cells, which has the same optimum and the same obstacle.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._answer import Answer
from ._costs import check_numbers, place_of, read_cells, read_costs
from ._grid import Grid
from ._ground import Ground
from ._inputs import is_sparse
from ._labels import Numbers, as_numbers
from ._reading import HEAVIEST, HEAVIEST_LARGEST, LIGHTEST
from ._request import Options, Request, Unpack, check_keywords
from ._rules import Limits
from ._statement import Role, Statement

Mask = NDArray[np.bool_]


def assignment(
    costs: Any,
    *,
    left_capacity: Limits = None,
    right_capacity: Limits = None,
    totals: bool | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Pairs the rows of a matrix with its columns: as many as can be, at the least cost by default.

    `costs` is a list of rows, an array or a frame, and an infinitely bad cell is forbidden. A
    frame's rows are named by its first column if that holds names, and otherwise by its index. A
    word such as "score" in the corner makes the greatest total the default. `totals` says whether a
    last row or column with a name such as "All" holds totals, which are left out.

    The elements are `(row, column)`. `forced` and `forbidden` may also be matrices of booleans.

    >>> assignment([[4, 1], [2, 3]])
    <Answer optimal: size=2, weight=3, pairs=[(0, 1), (1, 0)]>
    """
    check_keywords(options, Options, "left_capacity", "right_capacity", "totals")
    if is_sparse(costs):
        raise TypeError("costs: for a sparse array, use matching(costs, cost='data')")
    grid, corner = read_costs(costs, totals)
    rest: dict[str, Any] = dict(options)
    if rest.get("objective") is None:
        senses = set(map(_native.means_cost, corner)) - {None}
        if len(senses) > 1:
            raise ValueError(f"costs: {corner} name both a cost and a gain; pass objective=")
        rest["objective"] = HEAVIEST_LARGEST if senses == {False} else LIGHTEST
    demands = (read_cells(rest.pop(name, None), grid, name) for name in ("forced", "forbidden"))
    problem = _Problem(grid, rest, (left_capacity, right_capacity), *demands)
    try:
        if problem.is_plain():
            return problem.solve_in_place()
        return problem.solve_among(as_numbers(np.arange(grid.cells.size)), rest)
    except ValueError:
        _check_cells(grid, rest["objective"])
        raise


def _check_cells(grid: Grid, objective: str) -> None:
    """Names a bad cell by its labels. The solver finds it, so good input is not searched twice."""
    check_numbers(grid, np.argwhere(grid.cells != grid.cells)[:1])
    if objective in (LIGHTEST, HEAVIEST, HEAVIEST_LARGEST):
        best = -np.inf if objective == LIGHTEST else np.inf
        for row, column in np.argwhere(grid.cells == best)[:1]:
            raise ValueError(f"{place_of(grid, row, column)}: {best} is infinitely good") from None


@dataclass
class _Problem:
    """Cells go by their places, row by row."""

    grid: Grid
    options: dict[str, Any]
    capacities: tuple[Limits, Limits]
    forced: Numbers
    forbidden: Numbers

    def is_plain(self) -> bool:
        """Whether it asks for nothing that only the general solver does."""
        return (
            self.grid.cells.dtype in (np.int64, np.float64, np.float32)
            and self.grid.cells.size > 0
            and all(limits is None for limits in self.capacities)
            and all(self.options.get(name) in (None, False) for name in ("best", "trace"))
            and self.options.get("algorithm") in (None, "auto")
        )

    def solve_among(self, places: Numbers, options: dict[str, Any]) -> Answer:
        """As a matching on these cells, which ascend and hold the forced ones."""
        grid, ground = self.grid, Ground(len(places))
        rows, columns = np.divmod(places, np.uintp(max(grid.columns.size, 1)))
        request = Request(ground, grid.cells[rows, columns], options, "costs")
        request.forced = as_numbers(np.searchsorted(places, self.forced))
        request.forbidden = as_numbers(np.flatnonzero(np.isin(places, self.forbidden)))
        left = Role((list(grid.rows.elements), rows), "row")
        right = Role((list(grid.columns.elements), columns), "column")
        statement = Statement("assignment", left, right).with_capacities(*self.capacities)
        return _with_cells(statement.solve(ground, request))

    def solve_in_place(self) -> Answer:
        cells, objective = self.grid.cells, self.options["objective"]
        is_barred = None
        if len(self.forced) or len(self.forbidden):
            is_barred = np.zeros(cells.shape, dtype=bool)
            is_barred.flat[self.forbidden] = True
            rows, columns = np.divmod(self.forced, np.uintp(cells.shape[1]))
            is_barred[rows] = is_barred[:, columns] = True
        if objective == "max-size":
            check_numbers(self.grid, np.argwhere(cells != cells)[:1])
            is_free = self._allowed() if is_barred is None else self._allowed() & ~is_barred
            chosen, status = self._largest(is_free)
        else:
            chosen, status = self._assign(cells, is_barred, objective)
        chosen = np.union1d(chosen, self.forced) if len(self.forced) else chosen
        places, barred = chosen, 0
        if status == "optimal" and len(chosen) < max(cells.shape):
            is_allowed, largest = self._allowed(), chosen
            if len(self.forced) or (objective == HEAVIEST and len(chosen) < min(cells.shape)):
                largest, status = self._largest(is_allowed)
            places = np.unique(np.concatenate([chosen, largest, _obstacle(is_allowed, largest)]))
            barred = cells.size - int(np.count_nonzero(is_allowed))
        options = {"objective": objective, "seed": self.options.get("seed")}
        answer = self.solve_among(as_numbers(places), options)
        if status != "optimal" and answer.status == "optimal":
            return replace(answer, status=status, bound=None, why=[], notes=[], details={})
        if barred and answer.why and answer.status == "optimal":
            return replace(answer, notes=[f"the reasons leave out the forbidden pairs: {barred}"])
        return answer

    def _allowed(self) -> Mask:
        is_allowed: Mask = np.isfinite(self.grid.cells)
        is_allowed.flat[self.forbidden] = False
        return is_allowed

    def _largest(self, is_allowed: Mask) -> tuple[Numbers, str]:
        return self._assign(np.zeros(is_allowed.shape), ~is_allowed, LIGHTEST)

    def _assign(
        self, cells: NDArray[Any], is_barred: Mask | None, objective: str
    ) -> tuple[Numbers, str]:
        """The places of the best cells, and the status."""
        options = self.options | {"objective": objective, "certificate": True}
        # A frame keeps its cells column by column, and transposing them takes as long as a solve.
        is_turned = cells.flags.f_contiguous and not cells.flags.c_contiguous
        table, marks = (
            None if own is None else np.require(own.T if is_turned else own, None, ["C", "A"])
            for own in (cells, is_barred)
        )
        assert table is not None
        pairs, status = _native.assign_cells(table, marks, Request(Ground(0), None, options))[0][0]
        rows, columns = (pairs[1::2], pairs[::2]) if is_turned else (pairs[::2], pairs[1::2])
        return np.sort(rows * np.uintp(cells.shape[1]) + columns), status


def _with_cells(answer: Answer) -> Answer:
    """A cell's label is its pair."""
    parts = [list(answer.pairs) for _ in answer.parts]
    others = list(map(_with_cells, answer.runners_up))
    return replace(answer, elements=list(answer.pairs), parts=parts, runners_up=others)


def _obstacle(is_allowed: Mask, largest: Numbers) -> Numbers:
    """Cells that show, beside a `largest` matching, why the other rows and columns are left out."""
    width = is_allowed.shape[1]
    rows, columns = np.divmod(largest.astype(int), width)
    from_rows = _alternating_forest(is_allowed, rows, columns)
    from_columns = _alternating_forest(is_allowed.T, columns, rows)[::-1]
    rows, columns = np.concatenate([from_rows, from_columns], axis=1)
    return as_numbers(rows * width + columns)


def _alternating_forest(
    is_allowed: Mask, rows: NDArray[Any], columns: NDArray[Any]
) -> NDArray[Any]:
    """The rows and the columns of the cells by which a search from the unmatched rows first leaves
    each of them, and first reaches each column."""
    mates = np.zeros(is_allowed.shape[1], dtype=int)
    mates[columns] = rows
    is_matched, is_new = np.zeros(len(is_allowed), dtype=bool), np.ones(len(mates), dtype=bool)
    is_matched[rows] = True
    front = np.flatnonzero(~is_matched)
    block = is_allowed[front]
    firsts = block.argmax(axis=1)
    cells = [np.array([front, firsts])[:, is_allowed[front, firsts]]]
    while len(reached := np.flatnonzero(block.any(axis=0) & is_new)):
        cells.append(np.array([front[block.argmax(axis=0)[reached]], reached]))
        is_new[reached], front = False, mates[reached]
        block = is_allowed[front if is_new.any() else front[:0]]
    return np.concatenate(cells, axis=1)
