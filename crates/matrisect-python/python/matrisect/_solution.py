"""The result of `solve`."""

from __future__ import annotations

import json
import reprlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _native
from ._explanation import Explainer, Explains
from ._ground import Ground
from ._labels import as_numbers
from ._request import FilePath
from ._weights import Number, Unit


@dataclass(frozen=True)
class Queries:
    """The questions put to both matroids together."""

    independence: int
    rank: int
    #: Those spent only on checking the answer and its certificate.
    certificate: int
    #: Circuit and cocircuit searches that were left to native matroids.
    searches: int
    #: Calls of your own oracles that tested whether they are matroids. No other count has them.
    axioms: int


@dataclass(frozen=True)
class Split:
    """Two shares for each element, with `first[e] + second[e] >= scale * weight[e]`.

    The weights are negated where they are minimised.
    """

    scale: int
    first: dict[Any, int]
    second: dict[Any, int]


@dataclass(frozen=True)
class Certificate:
    """What `verify` checks."""

    #: No common independent set is larger than its rank in the first matroid plus that of the
    #: other elements in the second.
    cover: list[Any] | None
    #: None outweighs the two matroids' heaviest sets under their shares, over the scale.
    split: Split | None


@dataclass(frozen=True, repr=False)
class Solution(Explains):
    """A common independent set, with what is claimed and proved about it."""

    #: The chosen elements by label, in the order of the ground set.
    elements: list[Any]
    size: int
    #: Their total, in the weights' own type. None without weights.
    weight: Number | None
    #: "optimal", "approximate", "interrupted" or "infeasible".
    status: str
    #: The best weight that remains possible, or under "max-size" the best size.
    bound: Number | None
    objective: str
    #: The algorithm, and the classical method that ran in its place if one did.
    algorithm: str
    method: str | None
    queries: Queries
    seconds: float = field(compare=False)
    #: If it is infeasible, the forced elements that collide, and the reason in words.
    obstacle: list[Any] | None
    why: str | None
    #: With `best=k`, the next best solutions in order.
    runners_up: list[Solution]
    #: With `trace=True`, the events. They name elements by position.
    trace: list[dict[str, Any]] | None

    _file: _native.SolutionFile = field(compare=False)
    _ground: Ground = field(compare=False)
    _unit: Unit = field(compare=False)
    _explainer: Explainer | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        if self.why is not None:
            return f"<Solution {self.status}: {self.why}>"
        facts = f"size={self.size}" + ("" if self.weight is None else f", weight={self.weight}")
        facts += "" if self.status == "optimal" else f", bound={self.bound}"
        return f"<Solution {self.status}: {facts}, elements={reprlib.repr(self.elements)}>"

    @cached_property
    def certificate(self) -> Certificate | None:
        """The proof of the status and the bound, unless none was asked for or reached."""
        parts = json.loads(self._file.write(), parse_float=Decimal).get("certificate")
        if parts is None:
            return None
        cover, split = parts.get("cover"), parts.get("split")
        if split is not None:
            first, second = (
                dict(zip(self._ground.elements, map(int, split[side]), strict=True))
                for side in ("first", "second")
            )
            split = Split(int(split["scale"]) * self._unit.scale, first, second)
        return Certificate(None if cover is None else self._ground.take(as_numbers(cover)), split)

    def write(self, path: FilePath) -> None:
        """Writes a solution file, which names elements by position."""
        self._unit.check_writable()
        Path(path).write_bytes(self._claims().write())

    @staticmethod
    def read(path: FilePath, elements: int | Iterable[Any]) -> Solution:
        """Reads a solution file, for the ground set `elements`: its size, or its labels."""
        ground = Ground.of(elements, "elements")
        try:
            file = _native.SolutionFile(Path(path).read_bytes())
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None
        summary = file.summary()
        for numbers in (summary["elements"], *(summary["obstacle"] or ())[:1]):
            if len(numbers) and numbers.max() >= ground.size:
                cause = f"it names element {numbers.max()}, but there are only {ground.size}"
                raise ValueError(f"{path}: {cause}")
        return solution_of(file, ground, Unit(Decimal))

    def _claims(self) -> _native.SolutionFile:
        """The file, with the claims that the attributes make if they have been changed."""
        original = solution_of(self._file, self._ground, self._unit)
        bound_unit = _bound_unit(self.objective, self._unit)
        writers: dict[str, Any] = {
            "elements": lambda it: sorted(self._ground.members(it, "elements").tolist()),
            "size": int,
            "status": str,
            "objective": str,
            "weight": self._unit.text,
            "bound": bound_unit.text,
        }
        changes = {
            name: write(getattr(self, name))
            for name, write in writers.items()
            if getattr(self, name) != getattr(original, name)
        }
        if not changes:
            return self._file
        fields = json.loads(self._file.write(), parse_float=str) | changes
        return _native.SolutionFile(json.dumps(fields).encode())


def _bound_unit(objective: str, unit: Unit) -> Unit:
    return Unit(int) if objective == "max-size" else unit


def totals(summary: dict[str, Any], unit: Unit) -> dict[str, Any]:
    bound = _bound_unit(summary["objective"], unit).total(summary["bound"])
    return {"weight": unit.total(summary["weight"]), "bound": bound}


def solution_of(file: _native.SolutionFile, ground: Ground, unit: Unit) -> Solution:
    summary = file.summary()
    obstacle, why = summary["obstacle"] or (None, None)
    return Solution(
        elements=ground.take(summary["elements"]),
        size=len(summary["elements"]),
        queries=Queries(*summary["queries"]),
        obstacle=None if obstacle is None else ground.take(obstacle),
        why=None if why is None else ground.spell(why, keeps_brackets=False),
        runners_up=[],
        trace=None,
        _file=file,
        _ground=ground,
        _unit=unit,
        **totals(summary, unit),
        **{it: summary[it] for it in ("status", "objective", "algorithm", "method", "seconds")},
    )
