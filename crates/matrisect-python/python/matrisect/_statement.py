"""A named problem by numbers, as the extension reads it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from . import _native
from ._answer import Answer, answer_of
from ._edges import Edges
from ._explanation import Explainer, Legend
from ._ground import Ground, by_label
from ._inputs import natural, taken
from ._labels import Numbers, as_numbers
from ._request import FilePath, Request
from ._rules import Limits, RuleSet, without_spare
from ._table import Table


class Role:
    """One label of every item, and the limits on each label."""

    def __init__(self, numbered: tuple[Sequence[Any], Numbers], title: str | None = None) -> None:
        self.title, self.labels, self.numbers = title, numbered[0], as_numbers(numbered[1])
        self.count = len(self.labels)
        self.at_most = self.limits(None, "")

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
        others, limits = limits.pop(..., None), without_spare(limits, self.labels)
        return others, list(zip(self.find(list(limits), place), limits.values(), strict=True))


@dataclass
class Statement:
    kind: str
    first: Role
    second: Role
    colours: Role | None = None
    headings: Sequence[str] = ()
    root: int | None = None
    trees: int | None = None
    single_child: bool = False
    cost_limit: str | None = None
    rules: RuleSet | None = None
    emit_lp: FilePath | None = None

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

    def solve(
        self, table: Table | Ground, request: Request, shown: Sequence[Role] | None = None
    ) -> Answer:
        """`shown` are the two roles of the answer's pairs, if they are not the problem's own."""
        found, is_late, trace = _native.solve_named(self, request)
        own = (*(shown or (self.first, self.second)), self.colours)
        roles = [None if role is None else (role.labels, role.numbers) for role in own]
        units = {"weight": request.unit}
        if self.rules is not None:
            roles, units = [*roles, *self.rules.columns.values()], units | self.rules.units
        legend = Legend(table if isinstance(table, Ground) else table.ground, units, roles)
        best, *others = (answer_of(own, request.unit, legend) for own in found)
        if isinstance(table, Table):
            chosen, solved = found[0]["chosen"].tolist(), found[0]["solved"]
            rows = {table.headings[at]: taken(own, chosen) for at, own in table.columns()}
            best = replace(
                best, _rows=rows, _explainer=solved and Explainer(lambda: solved, legend)
            )
        return replace(best, runners_up=others, trace=request.finish(len(found), is_late, trace))
