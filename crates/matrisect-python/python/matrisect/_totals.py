"""Rows and columns of totals, which the command's rules know by their labels or by their sums."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._edges import described
from ._inputs import Column, as_list
from ._labels import is_blank
from ._table import Table
from ._weights import scalar


def check_totals(table: Table, names: list[int]) -> None:
    """Refuses a list that may hold totals. `names` are the columns that are never summed."""
    columns = [table.column(at) for at in range(len(table.headings))]
    texts = [own for own in columns if isinstance(own, list) or own.dtype.kind in "OU"]
    above = {cell for own in texts for cell in as_list(own[:-1]) if isinstance(cell, str)}
    last = [*(own[-1] for own in texts), table.ground.elements[-1]]
    words = [cell for cell in last if isinstance(cell, str) and not is_blank(cell)]
    free = (at for at in range(len(columns)) if at not in names)
    summed = (columns[at] for at in free if described(table, at)[1] == "numbers")
    has_gap = any(is_blank(own[-1]) and not all(map(is_blank, own)) for own in columns)
    is_new = any(map(is_label, words)) and above.isdisjoint(words)
    has_sums = is_new and ends_with_sums(summed, has_gap)
    label = next((word for word in words if word[0].isalpha()), "")
    _native.check_totals(table.place, [*above, *words], label, has_sums)


def sums_in(cells: NDArray[Any], rows: list[str], totals: bool | None) -> list[bool]:
    """Whether the last row, and the last column, of a matrix hold the sums of the others."""
    is_named = totals is not None or any(map(is_label, rows[-1:]))
    is_sum = len(cells) > 1 and cells.shape[1] > 2 and all(_sum(row)[0] for row in cells)
    in_column = is_sum and bool(np.nan_to_num(_floats(cells[:, -1])).any())
    return [is_named and len(cells) > 0 and ends_with_sums(cells.T[:16], False), in_column]


def is_label(cell: str) -> bool:
    """Whether it could mean "total" in some language."""
    is_word = any(map(str.isalpha, cell)) and not any(map(str.isdigit, cell))
    return is_word and (len(cell) > 1 or not cell.isascii())


def ends_with_sums(columns: Iterable[Column], has_gap: bool) -> bool:
    """Whether each ends in its sum or a blank, with too many terms in all for that to be chance."""
    sums = [_sum(own) for own in columns if np.isfinite(_floats(own[-1:])[0])]
    return all(is_sum for is_sum, _ in sums) and sum(terms for _, terms in sums) + has_gap > 2


def _sum(line: Column) -> tuple[bool, int]:
    """Whether it ends in its sum, and the number of terms if that is larger than each of them."""
    values, is_single = _floats(line), getattr(line, "dtype", None) == np.float32
    last, terms = float(values[-1]), values[:-1][np.isfinite(values[:-1])]
    with np.errstate(all="ignore"):
        is_sum = abs(terms.sum() / last - 1) <= (1e-6 if is_single else 1e-9) or last == terms.sum()
    return bool(is_sum), int(np.count_nonzero(terms)) * bool(np.all(abs(terms) < abs(last)))


def _floats(line: Column) -> NDArray[np.float64]:
    if isinstance(line, np.ndarray) and line.dtype.kind in "iuf":
        return line.astype(float)
    values = np.full(len(line), np.nan)
    for at, cell in enumerate(line):
        with suppress(TypeError, ValueError, OverflowError):
            values[at] = scalar(cell, "")
    return values
