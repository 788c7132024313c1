"""What all matroids share, and the one that a Python function answers for."""

from __future__ import annotations

import copy
import inspect
import operator
import reprlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, TypeVar

import numpy as np

from . import _native
from ._ground import Ground
from ._inputs import is_count, natural, wrong_type
from ._labels import Lists, Numbers, as_numbers

M = TypeVar("M", bound="Matroid")


class Matroid:
    """A ground set and its independent sets. Make one with a subclass, such as `Graphic`.

    It never changes, and can be pickled and shared between threads.

    >>> import matrisect as ms
    >>> triangle = ms.Graphic({"ab": ("a", "b"), "bc": ("b", "c"), "ac": ("a", "c")})
    >>> triangle
    <Graphic matroid on 3 elements: ['ab', 'bc', 'ac']>
    >>> triangle.rank(), triangle.is_independent(["ab", "ac"])
    (2, True)
    """

    #: Its type in an instance file, whose fields `_fields` has by number.
    _kind: ClassVar[str]
    _fields: dict[str, Any]
    _ground: Ground
    _built: _native.Matroid
    #: What the Python oracles in it are asked: "rank", "independence", or None if there are none.
    _question: str | None = None
    _depth = 0

    def __init__(self) -> None:
        raise TypeError("Matroid is a base class; use Oracle for a matroid of your own")

    def _build(self, ground: Ground, **fields: Any) -> None:
        self._ground, self._fields = ground, fields
        self._built = _native.Matroid(self._kind, self._native_fields())

    def _native_fields(self) -> dict[str, Any]:
        return self._fields

    def _file_fields(self) -> dict[str, Any]:
        def plain(value: Any) -> Any:
            return value.tolist() if isinstance(value, np.ndarray | Lists) else value

        return {name: plain(value) for name, value in self._fields.items()}

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        """The fields that change when element `order[i]` becomes element `i`."""
        raise NotImplementedError

    def _in_order(self, order: Numbers) -> Matroid:
        if np.array_equal(order, np.arange(len(order))):
            return self
        other = copy.copy(self)
        other._build(self._ground.part(order), **self._fields | self._fields_in_order(order))
        return other

    def _on(self, ground: Ground, place: str) -> Matroid:
        """The same matroid with its elements in the order of `ground`."""
        own = self._ground
        own.check_index(ground, place)
        if own.size == ground.size and (own.labels is None or own.has_order_of(ground)):
            return self
        if own.size != ground.size and None in (own.labels, ground.labels):
            sizes = f"has {own.size} elements, not {ground.size}"
            raise ValueError(f"{place} {sizes}; there must be one ground set")
        if own.size > ground.size:
            ground.numbers(own.elements, f"{place} has more elements")
        return self._in_order(own.numbers(ground.elements, f"{place} lacks an element"))

    def __copy__(self: M) -> M:
        other = object.__new__(type(self))
        vars(other).update(vars(self))
        return other

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_built"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        # Pickle's out-of-band buffers belong to the caller, and need not be aligned.
        self._build(self._ground, **{name: _own(value) for name, value in self._fields.items()})

    def __len__(self) -> int:
        return self._ground.size

    def __repr__(self) -> str:
        shown = ("rank", "k", "l", "field")
        facts = "".join(
            f", {name}={value!r}"
            for name, value in self._fields.items()
            if name in shown and isinstance(value, int | str)
        )
        labels = "" if self._ground.labels is None else f": {self._ground.sample()}"
        return f"<{type(self).__name__} matroid on {len(self)} elements{facts}{labels}>"

    @property
    def elements(self) -> Sequence[Any]:
        """The ground set, in the order that a list of weights follows."""
        elements = self._ground.elements
        return elements if isinstance(elements, range) else tuple(elements)

    def is_independent(self, elements: Iterable[Any]) -> bool:
        """Whether the set of these elements is independent."""
        return self._built.is_independent(self._ground.subset(elements, "elements"))

    def rank(self, elements: Iterable[Any] | None = None) -> int:
        """The size of a largest independent subset of these elements, or of all."""
        if elements is None:
            return self._built.rank(as_numbers(np.arange(len(self))))
        return self._built.rank(self._ground.subset(elements, "elements"))

    def partition(self) -> list[list[Any]]:
        """The fewest independent sets that hold every element but the loops.

        >>> import matrisect as ms
        >>> sorted(map(len, ms.Uniform(5, 3).partition()))
        [2, 3]
        """
        return list(map(self._ground.take, self._built.partition(self._question is not None)))

    def check(self, seed: int = 0) -> None:
        """Raises ValueError, with the sets that show it, if a matroid axiom is found broken.

        Up to 12 elements it tries every set, and past that it samples.

        >>> import matrisect as ms
        >>> ms.Oracle(["a", "b"], is_independent=lambda s: len(s) != 1).check()
        Traceback (most recent call last):
        ValueError: not a matroid: ['a', 'b'] is independent, but its subset ...
        """
        seed = natural(seed, "seed", most=2**64 - 1)
        violation = self._built.check(self._question != "independence", seed)
        if violation is not None:
            raise ValueError(f"not a matroid: {self._ground.spell(violation)}")


def _own(field: Any) -> Any:
    if isinstance(field, Lists):
        return Lists(*map(_own, field))
    return field.copy() if isinstance(field, np.ndarray) else field


@dataclass
class _Asker:
    """Puts a question by numbers to a function of labels. It is apart from its `Oracle`, since
    Python's collector cannot see a cycle that passes through the extension."""

    function: Callable[[frozenset[Any]], Any]
    labels: Sequence[Any]
    wants_rank: bool
    #: A list, so that the copies in other orders share it.
    calls: list[int] = field(default_factory=lambda: [0])

    def __call__(self, numbers: list[int]) -> int:
        self.calls[0] += 1
        elements = frozenset(map(self.labels.__getitem__, numbers))
        answer = self.function(elements)
        if not self.wants_rank:
            if not isinstance(answer, bool | np.bool_):
                raise self._refusal(elements, "True or False", answer)
            return bool(answer)
        if isinstance(answer, bool | np.bool_) or not is_count(answer):
            raise self._refusal(elements, "a whole number", answer)
        rank = operator.index(answer)
        if not 0 <= rank <= len(numbers):
            raise ValueError(f"{self._place(elements)}: {rank} is not from 0 to {len(numbers)}")
        return rank

    def _refusal(self, elements: frozenset[Any], expected: str, answer: object) -> TypeError:
        if inspect.iscoroutine(answer):
            answer.close()  # Or Python would also warn that it was never awaited.
        return wrong_type(self._place(elements), expected, answer)

    def _place(self, elements: frozenset[Any]) -> str:
        return f"{'rank' if self.wants_rank else 'is_independent'}({reprlib.repr(set(elements))})"


class Oracle(Matroid):
    """The matroid that your own function describes.

    `elements` is a count or distinct labels. `is_independent` or `rank`, or each, gets a frozenset
    of them, on the thread that asked. The first must return True or False, and the second an int.
    Whatever they raise ends the solve and reaches the caller. `solve` and `verify` test that they
    describe a matroid, which a budget or a limit on degrees does not.

    >>> import matrisect as ms
    >>> two = ms.Oracle(["a", "b", "c"], is_independent=lambda s: len(s) <= 2)
    >>> ms.solve(two, ms.Uniform(3, 3), weights={"a": 5, "b": 1, "c": 2}).elements
    ['a', 'c']
    >>> two.calls > 0
    True
    """

    _kind = "oracle"

    def __init__(
        self,
        elements: int | Iterable[Any],
        is_independent: Callable[[frozenset[Any]], object] | None = None,
        rank: Callable[[frozenset[Any]], int] | None = None,
    ) -> None:
        if is_independent is None and rank is None:
            raise TypeError("an Oracle needs a function: is_independent or rank")
        ground = Ground.of(elements, "elements")
        askers: dict[str, _Asker | None] = {}
        for name, function in (("is_independent", is_independent), ("rank", rank)):
            if function is not None and not callable(function):
                raise wrong_type(name, "a function", function)
            is_rank = name == "rank"
            askers[name] = None if function is None else _Asker(function, ground.elements, is_rank)
        self._question = "independence" if rank is None else "rank"
        self._build(ground, size=ground.size, **askers)

    @property
    def calls(self) -> int:
        """How often the functions have been called so far."""
        return sum(asker.calls[0] for asker in self._askers().values())

    def _askers(self) -> dict[str, _Asker]:
        return {name: it for name, it in self._fields.items() if isinstance(it, _Asker)}

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        return {
            name: replace(asker, labels=[asker.labels[at] for at in order.tolist()])
            for name, asker in self._askers().items()
        }

    def _file_fields(self) -> dict[str, Any]:
        raise ValueError("an instance file cannot hold an Oracle")


def on_one_ground(
    matroids: Sequence[Matroid], places: Sequence[str]
) -> tuple[list[Matroid], Ground]:
    """The matroids with their elements in one order: that of the first that has labels."""
    grounds = [matroid._ground for matroid in matroids]
    fitting = (it for it in grounds if it.labels is not None and it.size == grounds[0].size)
    repeating = (own for own in grounds if own.repeating_index and own.size == grounds[0].size)
    ground = next(fitting, next(repeating, grounds[0]))
    if any(it.labels is None for it in grounds) and ground.is_shuffled_range():
        ground = Ground(ground.size)
    return [it._on(ground, place) for it, place in zip(matroids, places, strict=True)], ground


def question_of(matroids: Iterable[Matroid]) -> str | None:
    """Ranks are asked for only if every oracle gives them."""
    questions = {matroid._question for matroid in matroids}
    return next((it for it in ("independence", "rank") if it in questions), None)
