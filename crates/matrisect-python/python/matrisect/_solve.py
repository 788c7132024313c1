"""Solving and verifying on two matroids."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any

from . import _native
from ._explanation import Explainer, Legend
from ._ground import Ground
from ._inputs import natural, wrong_type
from ._labels import Numbers, as_numbers
from ._matroid import Matroid, on_one_ground, question_of
from ._request import Options, Request, Unpack, text
from ._sage import as_matroid
from ._solution import Solution, solution_of
from ._weights import read_weights

_PLACES = ("the first matroid", "the second matroid")


class Rejected(ValueError):
    """A solution that `verify` does not accept."""


def paired(first: Any, second: Any) -> tuple[list[Matroid], Ground]:
    return on_one_ground([as_matroid(first, "first"), as_matroid(second, "second")], _PLACES)


def _for_extension(
    matroids: list[Matroid], ground: Ground
) -> tuple[_native.Matroid, _native.Matroid, str | None, Callable[[str], str]]:
    return matroids[0]._built, matroids[1]._built, question_of(matroids), ground.spell


def solve(
    first: Any,
    second: Any,
    weights: Any = None,
    *,
    at_most: int | None = None,
    oracle: str = "native",
    max_queries: int | None = None,
    warm_start: Solution | Iterable[Any] | None = None,
    **options: Unpack[Options],
) -> Solution:
    """The best set that is independent in both matroids, which are ours or SageMath's.

    Where both have labels, their elements are matched by label, and otherwise by position. Labels
    that are 0, 1, 2 and so on in some order, and no pandas index, are taken for those positions.

    `weights` has an int, float, Decimal or Fraction for each element: in order, or as a mapping or
    series by label. An infinitely bad one forbids its element. The default objective is
    "max-weight" with weights, and "max-size" without.

    `at_most` limits the size. `oracle` set to "independence" or "rank" hides both matroids behind
    that one question. `warm_start` is an earlier solution, whose weights may have been others, or a
    common independent set. `Options` has the other keywords.

    `max_queries` limits the calls of your own oracles, or if there are none the questions to both
    matroids. When they run out, the best set so far is returned, as "interrupted". An exception
    that ends the solve has that solution as its attribute `best`, once there is one.

    >>> import matrisect as ms
    >>> workers, tasks = ms.Partition(["ann", "ann", "bob"]), ms.Partition(["mop", "dig", "mop"])
    >>> ms.solve(workers, tasks)
    <Solution optimal: size=2, elements=[1, 2]>
    >>> best = ms.solve(workers, tasks, weights=[9, 2, 3], best=3)
    >>> [solution.weight for solution in [best, *best.runners_up]]
    [9, 5, 3]
    >>> ms.solve(workers, tasks, forced=[0, 1]).why
    'the forced elements 0, 1 are dependent in the first matroid'
    """
    matroids, ground = paired(first, second)
    request = Request(ground, _in_order(weights, ground), options)
    start, earlier = _start(warm_start, ground)
    general = {
        "at_most": None if at_most is None else natural(at_most, "at_most"),
        "oracle": text(oracle, "oracle"),
        "max_queries": None if max_queries is None else natural(max_queries, "max_queries"),
        "start": start,
        "earlier": earlier,
    }
    pair, salvaged = _for_extension(matroids, ground), list[_native.SolutionFile]()
    try:
        files, is_late, trace = _native.solve(pair, request, general, salvaged)
    except BaseException as error:
        for file in salvaged:
            _attach(error, solution_of(file, ground, request.unit))
        raise
    best, *others = (solution_of(file, ground, request.unit) for file in files)
    # The caller may go on to change the array of weights.
    solved = partial(_native.solved, pair, copy(request.weights), files[0])
    explainer = Explainer(solved, Legend(ground, {"weight": request.unit}), has_positions=True)
    best = replace(best, _explainer=explainer)
    return replace(best, runners_up=others, trace=request.finish(len(files), is_late, trace))


def _attach(error: BaseException, best: Solution) -> None:
    """Leaves alone an exception that is frozen, or has a `best` of another kind."""
    if isinstance(getattr(error, "best", best), Solution):
        with suppress(AttributeError):
            error.best = best  # type: ignore[attr-defined]


def _in_order(weights: Any, ground: Ground) -> Any:
    return None if weights is None else ground.values(weights, "weights")


def _start(start: Any, ground: Ground) -> tuple[Numbers, _native.SolutionFile | None]:
    if isinstance(start, Solution):
        if start._ground.has_order_of(ground):
            return as_numbers([]), start._file
        start = start.elements
    return ground.subset([] if start is None else start, "warm_start"), None


def verify(
    first: Any,
    second: Any,
    solution: Solution,
    weights: Any = None,
    *,
    forced: Iterable[Any] = (),
    forbidden: Iterable[Any] = (),
    check_oracles: bool = True,
) -> None:
    """Raises `Rejected` unless the set is feasible and its certificate proves all that it claims.

    The claims are for the objective, the limit and the demands that it was solved under. `forced`
    and `forbidden` add demands that it must meet. A certificate holds only for matroids, so each
    `Oracle` is tested too, unless `check_oracles` is False.

    >>> import matrisect as ms
    >>> one, free = ms.Uniform(2, 1), ms.Uniform(2, 2)
    >>> best = ms.solve(one, free, weights=[1, 2])
    >>> ms.verify(one, free, best, weights=[1, 2])
    >>> ms.verify(one, free, best, weights=[1, 3])
    Traceback (most recent call last):
    matrisect.Rejected: the stated weight is 2, but the elements weigh 3
    """
    if not isinstance(solution, Solution):
        raise wrong_type("solution", "a Solution", solution)
    matroids, ground = paired(first, second)
    weights, own = _in_order(weights, ground), solution._ground
    if own.size != ground.size:
        raise Rejected(f"the solution is for {own.size} elements, and there are {ground.size}")
    try:
        claims = solution._claims()
        # The certificate goes by the order of the ground set that it was found on.
        if None not in (own.labels, ground.labels) and not own.has_order_of(ground):
            order = ground.numbers(own.elements, "the solution")
            matroids, ground = [matroid._in_order(order) for matroid in matroids], own
            if weights is not None:
                weights = [weights[at] for at in order.tolist()]
    except ValueError as error:
        raise Rejected(str(error)) from None
    demands = ground.subset(forced, "forced"), ground.subset(forbidden, "forbidden")
    pair, values = _for_extension(matroids, ground), read_weights(weights)[0]
    rejection = _native.verify(pair, values, *demands, claims, bool(check_oracles))
    if rejection is not None:
        raise Rejected(rejection)


Rejected.__module__ = "matrisect"
