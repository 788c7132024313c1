"""Ground sets, and reading the subsets of one and the values on one."""

from __future__ import annotations

import re
import reprlib
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from numbers import Integral, Real
from typing import Any

import numpy as np

from ._inputs import (
    Column,
    as_list,
    as_sequence,
    flat,
    is_boolean,
    is_count,
    is_mapping,
    is_series,
    listed,
    natural,
)
from ._labels import Numbers, as_numbers, in_order, unhashable


@dataclass(frozen=True, eq=False)
class Ground:
    """A ground set. Without `labels` its elements are its positions."""

    size: int
    labels: Sequence[Any] | None = None
    is_undirected: bool = False
    #: Whether the labels are a pandas index, which a list goes with row by row whatever they are.
    is_index: bool = False
    #: A pandas index that repeats a label, and so gives none.
    repeating_index: list[Any] | None = None
    #: For a symmetric matrix, the places of each element's two entries among the stored ones.
    mirrored: tuple[Numbers, Numbers] | None = None

    @staticmethod
    def of(elements: Any, place: str) -> Ground:
        """From a count, or from distinct labels."""
        if is_count(elements) or isinstance(elements, Real):
            return Ground(natural(elements, place, most=1 << 28))
        if isinstance(elements, range) and elements == range(len(elements)):
            return Ground.of(len(elements), place)
        if isinstance(elements, set | frozenset):
            elements = in_order(elements)
        labels = list(elements if is_mapping(elements) else listed(elements, place))
        ground = Ground(len(labels), labels)
        try:
            index = ground.index
        except TypeError:
            raise unhashable(labels, place) from None
        if len(index) < len(labels):
            twice = next(label for at, label in enumerate(labels) if index[label] != at)
            raise ValueError(f"{place}: {twice!r} is there twice")
        return ground

    @staticmethod
    def of_index(index: Any) -> Ground:
        """From a pandas index."""
        if hasattr(index, "step"):
            return Ground(len(index), range(index.start, index.stop, index.step), is_index=True)
        if index.is_unique:
            return Ground(len(index), index.tolist(), is_index=True)
        return Ground(len(index), is_index=True, repeating_index=index.tolist())

    def __reduce__(self) -> tuple[Any, ...]:
        return Ground, tuple(getattr(self, field.name) for field in fields(self))

    def renamed(self, elements: Any) -> Ground:
        if elements is None:
            return self
        ground = Ground.of(elements, "elements")
        if ground.size != self.size:
            raise ValueError(f"elements: there are {ground.size} labels for {self.size} elements")
        return ground

    @property
    def elements(self) -> Sequence[Any]:
        return range(self.size) if self.labels is None else self.labels

    @cached_property
    def index(self) -> dict[Hashable, int]:
        return dict(zip(self.elements, range(self.size), strict=True))

    def is_shuffled_range(self) -> bool:
        """Whether its labels are those of an unlabelled ground set, in some order."""
        if self.labels is None or self.is_index or not self.size:
            return False
        return isinstance(self.labels[0], Integral) and self.index.keys() == set(range(self.size))

    def has_order_of(self, other: Ground) -> bool:
        mine, theirs = self.elements, other.elements
        return mine == theirs or (type(mine) is not type(theirs) and list(mine) == list(theirs))

    def check_index(self, other: Ground, place: str) -> None:
        """An index that repeats cannot be matched by label, so it goes only with the same index, or
        with something that has no labels."""
        if self.repeating_index != other.repeating_index and all(
            ground.labels is not None or ground.repeating_index for ground in (self, other)
        ):
            raise ValueError(
                f"{place}: the labels differ, and an index that repeats cannot be matched by label;"
                " reset the index, or pass to_numpy() to go by position"
            )

    def find(self, label: Any) -> int | None:
        if self.labels is None and isinstance(label, Integral):
            return int(label) if 0 <= int(label) < self.size else None
        found = self.index.get(label)
        if found is None and self.is_undirected and isinstance(label, tuple) and len(label) > 1:
            return self.index.get((label[1], label[0], *label[2:]))
        return found

    def numbers(self, labels: Sequence[Any], place: str) -> Numbers:
        """The positions of some elements."""
        if self.labels is None and set(map(type, labels)) <= {int}:
            if not labels or (min(labels) >= 0 and max(labels) < self.size):
                return as_numbers(labels)
        try:
            found = list(map(self.find, labels))
        except TypeError:
            raise unhashable(labels, place) from None
        if None in found:
            stray = labels[found.index(None)]
            raise ValueError(f"{place}: {stray!r} is not among the elements {self.sample()}")
        return as_numbers(found)

    def check_labels(self, labels: Sequence[Any], place: str, noun: str) -> None:
        """For a ground set of other things than elements, which `noun` names."""
        for stray in (label for label in labels if self.find(label) is None):
            raise ValueError(f"{place}: {stray!r} is not among the {noun} {self.sample()}")

    def members(self, given: Any, place: str) -> Numbers:
        """The positions of a set that is given by its elements, or by a boolean for each."""
        ordered = list(given.values()) if is_mapping(given) else as_sequence(given, place)
        if ordered is not None and is_boolean(ordered) and not self._has_boolean_label:
            is_labelled = is_series(given) or is_mapping(given)
            mask = self.values(given if is_labelled else ordered, place)
            return as_numbers(np.flatnonzero(mask))
        if is_mapping(given):
            raise TypeError(f"{place}: a mapping must say True or False for each element")
        labels = listed(given, place) if ordered is None else as_list(ordered)
        kinds = set(map(type, labels))
        if kinds & {bool, np.bool_} and not self._has_boolean_label:
            raise TypeError(f"{place}: a mask needs True or False for each element, in order")
        numbers = self.numbers(labels, place)
        if len(labels) == self.size > len(set(labels)) and set(labels) <= {0, 1}:
            raise ValueError(
                f"{place}: these zeros and ones could be a mask or the elements 0 and 1;"
                " pass booleans, or each element once"
            )
        return numbers

    @cached_property
    def _has_boolean_label(self) -> bool:
        places = (None if self.labels is None else self.find(value) for value in (False, True))
        return any(at is not None and is_boolean([self.elements[at]]) for at in places)

    def subset(self, given: Any, place: str) -> Numbers:
        """Like `members`, ascending and each once."""
        numbers = self.members(given, place)
        return np.unique(numbers) if len(numbers) > 1 else numbers

    def take(self, numbers: Numbers) -> list[Any]:
        places: list[int] = numbers.tolist()
        return places if self.labels is None else list(map(self.labels.__getitem__, places))

    def part(self, numbers: Numbers) -> Ground:
        labels = None if self.labels is None else self.take(numbers)
        index = self.repeating_index and [self.repeating_index[at] for at in numbers.tolist()]
        return Ground(len(numbers), labels, self.is_undirected, self.is_index, index or None)

    def values(self, given: Any, place: str) -> Column:
        """One value for each element, in order, from a mapping, a series or a sequence."""
        if is_series(given) and self._goes_by_label(given.index, place):
            values = flat(given, place)
            places = self._look_up(Ground.of_index(given.index).index, place)
            return values[places] if isinstance(values, np.ndarray) else [values[p] for p in places]
        if is_mapping(given):
            if self.repeating_index:
                raise ValueError(f"{place}: a mapping cannot be matched with an index that repeats")
            return self._look_up(given, place)
        values = flat(given, place)
        if self.mirrored is not None and len(values) != self.size:
            values = _folded(values, *self.mirrored, place)
        if len(values) != self.size:
            raise ValueError(f"{place}: there are {len(values)} for {self.size} elements")
        return values

    def _goes_by_label(self, index: Any, place: str) -> bool:
        """Whether a series with this index must be matched by label, and not row by row."""
        own = Ground.of_index(index)
        is_default = own.labels is not None and own.has_order_of(Ground(own.size))
        if self.labels is None and self.repeating_index is None:
            # Rows that were filtered keep their order. Others may have been sorted or grouped.
            is_rising = index.dtype.kind in "iu" and index.is_monotonic_increasing
            if not (is_default or (is_rising and index.is_unique)):
                raise ValueError(
                    f"{place}: the series has an index of its own, but the elements have no labels;"
                    " pass its to_numpy() to go by position, or its to_dict() to go by label"
                )
            return False
        if is_default and not any(isinstance(label, Real) for label in self.elements):
            return False
        self.check_index(own, place)
        return own.labels is not None and not own.has_order_of(self)

    def _look_up(self, mapping: Mapping[Any, Any], place: str) -> list[Any]:
        def value(label: Any) -> Any:
            # A defaultdict would answer for an edge that it has the other way round.
            if self.is_undirected and label not in mapping:
                if (turned := (label[1], label[0], *label[2:])) in mapping:
                    return mapping[turned]
            try:
                return mapping[label]
            except KeyError:
                raise ValueError(f"{place}: there is none for the element {label!r}") from None

        return list(map(value, self.elements))

    def sample(self) -> str:
        return reprlib.repr([self.elements[at] for at in range(min(self.size, 7))])

    def spell(self, text: str, keeps_brackets: bool = True) -> str:
        """Puts labels in place of the numbers in each bracketed list of `text`."""

        def labelled(match: re.Match[str]) -> str:
            labels = repr([self.elements[int(number)] for number in match[1].split(",")])
            return labels if keeps_brackets else labels[1:-1]

        return re.sub(r"\[(\d+(?:, \d+)*)\]", labelled, text)


def _folded(values: Column, upper: Numbers, lower: Numbers, place: str) -> Column:
    """One value for each edge, if `values` has one for each entry of a symmetric matrix."""
    if len(values) != len(upper) + np.count_nonzero(upper != lower):
        return values
    cells = values if isinstance(values, np.ndarray) else np.fromiter(values, object, len(values))
    if np.any(cells[upper] != cells[lower]):
        raise ValueError(f"{place}: the two entries of an edge in a symmetric matrix must agree")
    return cells[upper] if isinstance(values, np.ndarray) else as_list(cells[upper])


def keyed(values: Any, place: str, elements: Any = None) -> tuple[Ground, Column]:
    """One value for each element, and the ground set that a mapping's or series' keys make."""
    if is_mapping(values):
        ground = Ground.of(list(values) if elements is None else elements, "elements")
        return ground, ground.values(values, place)
    plain = flat(values, place)
    ground = Ground.of_index(values.index) if is_series(values) else Ground(len(plain))
    return ground.renamed(elements), plain


def by_label(given: Any, place: str) -> dict[Any, Any] | None:
    """A mapping or a series as a dict, and None for anything else."""
    if is_series(given):
        labels = Ground.of(given.index.tolist(), place).elements
        return dict(zip(labels, given.tolist(), strict=True))
    return dict(given) if is_mapping(given) else None
