"""Matroids that are made of others."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _native
from ._ground import Ground
from ._inputs import flat, natural
from ._labels import Numbers, as_numbers, inverse
from ._matroid import Matroid, Oracle, on_one_ground, question_of
from ._sage import as_matroid


class _Wrapper(Matroid):
    """Its field `of` is a matroid, or a list of them."""

    def _parts(self) -> list[Matroid]:
        of = self._fields["of"]
        return of if isinstance(of, list) else [of]

    def _with_parts(self, fields: dict[str, Any], parts: list[Any]) -> dict[str, Any]:
        return fields | {"of": parts if isinstance(self._fields["of"], list) else parts[0]}

    def _build(self, ground: Ground, **fields: Any) -> None:
        self._fields = fields
        self._question = question_of(self._parts())
        self._depth = 1 + max((part._depth for part in self._parts()), default=0)
        if self._depth >= _native.MAX_NESTING:
            raise ValueError(f"of: at most {_native.MAX_NESTING} matroids may be nested")
        super()._build(ground, **fields)

    def _native_fields(self) -> dict[str, Any]:
        return self._with_parts(self._fields, [part._built for part in self._parts()])

    def _file_fields(self) -> dict[str, Any]:
        return self._with_parts(super()._file_fields(), list(map(describe, self._parts())))

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        return self._with_parts({}, [part._in_order(order) for part in self._parts()])


def describe(matroid: Matroid) -> dict[str, Any]:
    """The matroid as an instance file has it."""
    return {"type": matroid._kind} | matroid._file_fields()


class Dual(_Wrapper):
    """The sets whose complements span `of`.

    >>> import matrisect as ms
    >>> Dual(ms.Uniform(5, 2)).rank()
    3
    """

    _kind = "dual"

    def __init__(self, of: Any) -> None:
        of = as_matroid(of, "of")
        self._build(of._ground, of=of)


class Truncation(_Wrapper):
    """The independent sets of `of` with at most `rank` elements.

    >>> import matrisect as ms
    >>> Truncation(ms.Graphic([(0, 1), (1, 2), (2, 3)]), 2).rank()
    2
    """

    _kind = "truncation"

    def __init__(self, of: Any, rank: int) -> None:
        of = as_matroid(of, "of")
        self._build(of._ground, of=of, rank=natural(rank, "rank"))


class Minor(_Wrapper):
    """`of` after deleting and contracting.

    The elements that are left keep their labels. If they have none, they are renumbered in order.

    >>> import matrisect as ms
    >>> Minor(ms.Uniform(["a", "b", "c", "d"], 2), delete=["a"], contract=["c"]).elements
    ('b', 'd')
    """

    _kind = "minor"

    def __init__(self, of: Any, delete: Iterable[Any] = (), contract: Iterable[Any] = ()) -> None:
        of = as_matroid(of, "of")
        ground = of._ground
        deleted, contracted = ground.subset(delete, "delete"), ground.subset(contract, "contract")
        for both in ground.take(np.intersect1d(deleted, contracted)[:1]):
            raise ValueError(f"contract: {both!r} is also deleted")
        left = ground.part(_kept(ground.size, deleted, contracted))
        self._build(left, of=of, delete=deleted, contract=contracted)

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        of = self._fields["of"]
        kept = _kept(len(of), self._fields["delete"], self._fields["contract"])
        whole = as_numbers(np.arange(len(of)))
        whole[kept] = kept[order]
        return {"of": of._in_order(whole)}


def _kept(size: int, deleted: Numbers, contracted: Numbers) -> Numbers:
    is_kept = np.ones(size, dtype=bool)
    is_kept[deleted] = is_kept[contracted] = False
    return as_numbers(np.flatnonzero(is_kept))


def _as_matroids(of: Any) -> list[Matroid]:
    return [as_matroid(part, f"of[{at}]") for at, part in enumerate(flat(of, "of"))]


class DirectSum(_Wrapper):
    """The parts, with their ground sets laid end to end.

    If every part has labels, they are the sum's, and must differ. `elements` gives others.

    >>> import matrisect as ms
    >>> DirectSum([ms.Uniform(3, 1), ms.Uniform(2, 2)]).rank()
    3
    """

    _kind = "direct-sum"

    def __init__(self, of: Iterable[Any], *, elements: Iterable[Any] | None = None) -> None:
        parts = _as_matroids(of)
        ground = Ground(sum(map(len, parts))).renamed(elements)
        if elements is None and parts and all(part._ground.labels is not None for part in parts):
            labels = [label for part in parts for label in part._ground.elements]
            ground = Ground.of(labels, "of: the parts need different labels, or elements=")
        self._build(ground, of=parts)

    def _in_order(self, order: Numbers) -> Matroid:
        parts = self._parts()
        part_of = np.repeat(np.arange(len(parts)), list(map(len, parts)))[order]
        if np.array_equal(order, np.arange(len(order))):
            return self
        if np.count_nonzero(np.diff(part_of)) >= len(np.unique(part_of)):
            # No sum lays its parts among each other, so this one has to be asked for its ranks.
            def rank(numbers: frozenset[int]) -> int:
                return self._built.rank(order[list(numbers)])

            return Oracle(len(order), rank=rank)
        starts, places = np.cumsum([0, *map(len, parts)]), inverse(order)
        moved = [
            parts[at]._in_order(as_numbers(np.argsort(places[starts[at] : starts[at + 1]])))
            for at in dict.fromkeys(part_of.tolist())
        ]
        return DirectSum(moved, elements=self._ground.part(order).elements)


class Union(_Wrapper):
    """The sets that split into one independent set of each part. The parts share a ground set.

    >>> import matrisect as ms
    >>> forests = ms.Graphic([(0, 1), (1, 2), (0, 2)])
    >>> sorted(map(len, Union([forests, forests]).split([0, 1, 2])))
    [1, 2]
    """

    _kind = "union"

    def __init__(self, of: Iterable[Any]) -> None:
        parts = _as_matroids(of)
        if not parts:
            raise ValueError("of: a union needs at least one matroid")
        parts, ground = on_one_ground(parts, [f"of[{at}]" for at in range(len(parts))])
        self._build(ground, of=parts)

    def split(self, elements: Iterable[Any]) -> list[list[Any]]:
        """One independent set of each part, which together are `elements`."""
        parts = [part._built for part in self._parts()]
        split = _native.Matroid.split(parts, self._ground.subset(elements, "elements"))
        if split is None:
            raise ValueError("elements: the set is dependent in the union")
        return list(map(self._ground.take, split))
