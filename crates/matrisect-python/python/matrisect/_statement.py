"""A named problem by numbers, as the extension reads it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from . import _native
from ._answer import Answer, answer_of
from ._edges import Edges
from ._ground import Ground, by_label
from ._inputs import natural
from ._labels import Numbered, as_numbers
from ._request import Request

#: One number for all labels, or a mapping in which the key `...` stands for those not listed.
Limits = int | Mapping[Any, int] | None


class Role:
    """One label of every item, and the limits on each label."""

    def __init__(self, numbered: Numbered, title: str | None = None) -> None:
        self.title, self.labels, self.numbers = title, numbered[0], as_numbers(numbered[1])
        self.count = len(self.labels)
        self.at_most = self.at_least = self.limits(None, "")

    def find(self, labels: list[Any], place: str) -> list[int]:
        index = Ground(self.count, self.labels)
        index.check_labels(labels, place, "labels")
        found: list[int] = index.numbers(labels, place).tolist()
        return found

    def limits(self, given: Any, place: str) -> tuple[int | None, list[tuple[int, int]]]:
        """From `Limits`, or a series."""
        named = by_label(given, place)
        if named is None:
            return None if given is None else natural(given, place), []
        limits = {label: natural(own, f"{place}[{label!r}]") for label, own in named.items()}
        others = limits.pop(..., None)
        return others, list(zip(self.find(list(limits), place), limits.values(), strict=True))


@dataclass
class Statement:
    kind: str
    first: Role
    second: Role
    colours: Role | None = None
    root: int | None = None
    trees: int | None = None
    single_child: bool = False
    total: int | None = None

    @staticmethod
    def on_sides(kind: str, pairs: Edges) -> Statement:
        left, right = map(Role, pairs.sides(), pairs.titles())
        return Statement(kind, left, right)

    @staticmethod
    def on_vertices(kind: str, edges: Edges) -> Statement:
        vertices, ends = edges.vertices()
        return Statement(kind, Role((vertices, ends[:, 0])), Role((vertices, ends[:, 1])))

    def with_capacities(self, left: Limits, right: Limits) -> Statement:
        self.first.at_most = self.first.limits(left, "left_capacity")
        self.second.at_most = self.second.limits(right, "right_capacity")
        return self

    def solve(self, ground: Ground, request: Request) -> Answer:
        found, is_late, trace = _native.solve_named(self, request)
        roles = [
            (role.labels, role.numbers) for role in (self.first, self.second, self.colours) if role
        ]
        best, *others = (answer_of(own, ground, request.unit, roles) for own in found)
        return replace(best, runners_up=others, trace=request.finish(len(found), is_late, trace))
