"""From labels to the numbers that the solver works with."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._inputs import Column, as_list, wrong_type

Numbers = NDArray[np.uintp]
#: The distinct labels of a column, and each value's place among them.
Numbered = tuple[list[Any], Numbers]


def as_numbers(values: Any) -> Numbers:
    return np.ascontiguousarray(values, dtype=np.uintp)


def inverse(order: Numbers) -> Numbers:
    places = np.empty_like(order)
    places[order] = np.arange(len(order))
    return places


def number(values: Column, place: str, width: int = 1) -> Numbered:
    """Numbers the labels. An entry has `width` values, for the place in an error."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "biufSU" and len(values):
        if values.dtype.kind in "iu" and 0 <= values.min() and values.max() < 4 * len(values):
            is_used = np.zeros(int(values.max()) + 1, dtype=bool)
            is_used[values] = True
            return np.flatnonzero(is_used).tolist(), as_numbers((np.cumsum(is_used) - 1)[values])
        if values.dtype.kind != "f" or not np.isnan(values).any():
            distinct, codes = np.unique(values, return_inverse=True)
            return distinct.tolist(), as_numbers(codes)
    labels = as_list(values)
    try:
        index: dict[Any, int] = dict.fromkeys(labels, 0)
    except TypeError:
        raise unhashable(labels, place, width) from None
    for code, label in enumerate(index):
        if not isinstance(label, int | str | tuple) and (_is_tensor(label) or is_missing(label)):
            at = next(at for at, value in enumerate(labels) if value is label)
            if _is_tensor(label):
                raise wrong_type(f"{place}[{at // width}]", "a label that hashes by value", label)
            raise ValueError(f"{place}[{at // width}]: the label is missing ({label!r})")
        index[label] = code
    return list(index), np.fromiter(map(index.__getitem__, labels), np.uintp, len(labels))


def _is_tensor(label: Any) -> bool:
    """Two tensors of one value are different keys of a dict."""
    return hasattr(label, "__dlpack__") and not isinstance(label, np.generic)


def is_missing(label: Any) -> bool:
    try:
        return label is None or bool(label != label)
    except TypeError:  # pandas.NA has no truth value.
        return True


def unhashable(values: Iterable[Any], place: str, width: int = 1) -> TypeError:
    for at, value in enumerate(values):
        try:
            hash(value)
        except TypeError:
            return wrong_type(f"{place}[{at // width}]", "a hashable label", value)
    return TypeError(f"{place}: the labels cannot be compared")


def in_order(labels: Iterable[Any]) -> list[Any]:
    """A set's labels in an order that is the same in every process."""
    try:
        return sorted(labels)
    except TypeError:
        return sorted(labels, key=repr)


class Lists(NamedTuple):
    """Lists of numbers laid end to end."""

    starts: Numbers
    entries: Numbers

    @staticmethod
    def of(lists: Sequence[Any], entries: Any = None) -> Lists:
        """`entries` are the numbers that stand for the lists' own items."""
        starts = as_numbers(np.cumsum([0, *map(len, lists)]))
        if entries is None:
            entries = np.concatenate([as_numbers([]), *lists])
        return Lists(starts, as_numbers(entries))

    def reordered(self, order: Numbers) -> Lists:
        old = self.starts.astype(np.intp)
        lengths = np.diff(old)[order]
        starts = np.concatenate([[0], np.cumsum(lengths)])
        places = np.repeat(old[order] - starts[:-1], lengths) + np.arange(starts[-1])
        return Lists(as_numbers(starts), self.entries[places])

    def renumbered(self, order: Numbers) -> Lists:
        return Lists(self.starts, inverse(order)[self.entries])

    def tolist(self) -> list[list[int]]:
        entries = self.entries.tolist()
        return [entries[start:end] for start, end in pairwise(self.starts.tolist())]


def is_blank(cell: Any) -> bool:
    return not cell.strip() if isinstance(cell, str) else is_missing(cell)
