"""Instance and trace files."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from . import _families, _native, _wrappers
from ._ground import Ground
from ._linear import Linear
from ._matroid import Matroid
from ._request import FilePath, Request, events
from ._solution import Solution
from ._solve import Rejected, paired, solve, verify

_CLASSES: dict[str, Any] = {
    value._kind: value
    for value in (Linear, *vars(_families).values(), *vars(_wrappers).values())
    if isinstance(value, type) and issubclass(value, Matroid) and hasattr(value, "_kind")
}


@dataclass(frozen=True)
class Instance:
    """What an instance file holds, as the arguments of `solve`.

    >>> import matrisect as ms, pathlib, tempfile
    >>> instance = ms.Instance(ms.Uniform(["a", "b"], 1), ms.Uniform(2, 2), weights=[1, 2.5])
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     instance.write(pathlib.Path(folder, "instance.json"))
    ...     ms.Instance.read(pathlib.Path(folder, "instance.json")).solve()
    <Solution optimal: size=1, weight=2.5, elements=['b']>
    """

    first: Any
    second: Any
    weights: Any = None
    objective: str | None = None
    forced: Sequence[Any] = ()
    forbidden: Sequence[Any] = ()

    @staticmethod
    def read(path: FilePath) -> Instance:
        """Reads a file. Its labels become the elements if they are distinct."""
        try:
            plain = _native.normalize_instance(Path(path).read_bytes())
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None
        file = json.loads(plain, parse_float=Decimal)
        first, second = map(_matroid, file["matroids"])
        labels, weights = file.get("labels"), file.get("weights")
        if labels is not None and len(set(labels)) == len(labels):
            first._ground = second._ground = Ground(len(labels), labels)
        if weights is not None:
            weights = [float(it) if isinstance(it, str) else it for it in weights]
        forced, forbidden = (
            [first._ground.elements[at] for at in file.get(name, ())]
            for name in ("forced", "forbidden")
        )
        return Instance(first, second, weights, file.get("objective"), forced, forbidden)

    def write(self, path: FilePath) -> None:
        """Writes a file, with the elements' labels as text.

        A file holds only decimals, so a weight such as a third is an error.
        """
        matroids, ground = paired(self.first, self.second)
        weights = None if self.weights is None else ground.values(self.weights, "weights")
        request = Request(
            ground,
            weights,
            {"objective": self.objective, "forced": self.forced, "forbidden": self.forbidden},
        )
        request.unit.check_writable()
        fields = {
            "version": 1,
            "matroids": list(map(_wrappers.describe, matroids)),
            "objective": request.objective,
            "labels": None if ground.labels is None else list(map(str, ground.labels)),
            "forced": request.forced.tolist(),
            "forbidden": request.forbidden.tolist(),
        }
        text = json.dumps({name: value for name, value in fields.items() if value is not None})
        if request.weights is not None:
            # The json module cannot write a decimal with all its digits.
            numbers = (f'"{it}"' if "inf" in it else it for it in map(str, request.weights))
            text = f'{text[:-1]}, "weights": [{", ".join(numbers)}]}}'
        Path(path).write_bytes(_native.normalize_instance(text.encode()))

    def solve(self, **options: Any) -> Solution:
        """As `matrisect.solve`. Its `objective` replaces the instance's, and its demands add."""
        ground = paired(self.first, self.second)[1]
        for name in ("forced", "forbidden"):
            sets = (getattr(self, name), options.get(name))
            numbers = [ground.members(given, name) for given in sets if given is not None]
            options[name] = [element for own in numbers for element in ground.take(own)]
        options["objective"] = options.get("objective") or self.objective
        return solve(self.first, self.second, self.weights, **options)

    def verify(self, solution: Solution) -> None:
        """As `matrisect.verify`, and the solution must be for the instance's objective."""
        first, second, weights = self.first, self.second, self.weights
        verify(first, second, solution, weights, forced=self.forced, forbidden=self.forbidden)
        if self.objective not in (None, solution.objective):
            raise Rejected(f"the solution is for {solution.objective}, not {self.objective}")


def _matroid(fields: dict[str, Any]) -> Matroid:
    kind, of = fields.pop("type"), fields.get("of")
    if of is not None:
        fields["of"] = list(map(_matroid, of)) if isinstance(of, list) else _matroid(of)
    if kind == "transversal":
        # In a file these are slots for certain, even where they look like an incidence matrix.
        fields["neighbors"] = [list(dict.fromkeys(slots)) for slots in fields["neighbors"]]
    matroid: Matroid = _CLASSES[kind](**fields)
    return matroid


def read_trace(path: FilePath) -> list[dict[str, Any]]:
    """The events of a trace file."""
    file = Path(path).read_bytes()
    try:
        _native.check_trace(file)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    return events(file)
