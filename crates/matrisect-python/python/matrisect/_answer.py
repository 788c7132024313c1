"""The result of a named problem."""

from __future__ import annotations

import reprlib
from dataclasses import dataclass, field
from typing import Any

from ._explanation import Explainer, Explains, Legend
from ._inputs import Column
from ._solution import totals
from ._weights import Number, Unit


@dataclass(frozen=True, repr=False)
class Answer(Explains):
    """The best choice of pairs, edges or rows, and why there is no fuller one."""

    #: The two labels of each chosen pair, edge or row.
    pairs: list[tuple[Any, Any]]
    #: The same as elements: positions in a list, index labels of a frame, or edges of a graph.
    elements: list[Any]
    #: The elements of each forest or tree, where the problem asks for several.
    parts: list[list[Any]]
    size: int
    #: The total, in the weights' own type. None without weights.
    weight: Number | None
    #: "optimal", "approximate", "interrupted" or "infeasible".
    status: str
    #: The best weight that remains possible, or under "max-size" the best size.
    bound: Number | None
    objective: str
    #: The objective and the size, in words.
    goal: str
    extent: str
    #: Why the answer is not fuller or why there is none, and anything else worth knowing.
    why: list[str]
    notes: list[str]
    #: Short lines by topic: the goals' values, the spread of loads, who is unplaced or has moved.
    summary: list[tuple[str, str]]
    #: The same facts with every label, such as "obstacle", "vertex_cover" and "roots".
    details: dict[str, Any]
    #: With `best=k`, the next best answers in order.
    runners_up: list[Answer]
    #: With `trace=True`, the events.
    trace: list[dict[str, Any]] | None

    #: The chosen rows by column, for the goal of keeping them.
    _rows: dict[Any, Column] = field(default_factory=dict, compare=False)
    _explainer: Explainer | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        if self.status == "infeasible":
            return f"<Answer infeasible: {'; '.join(self.why)}>"
        facts = f"size={self.size}" + ("" if self.weight is None else f", weight={self.weight}")
        return f"<Answer {self.status}: {facts}, pairs={reprlib.repr(self.pairs)}>"


def answer_of(found: dict[str, Any], unit: Unit, legend: Legend) -> Answer:
    chosen, ground = legend.pairs(found["chosen"]), legend.ground
    plain = ("status", "objective", "extent", "why", "notes")
    return Answer(
        pairs=chosen,
        elements=ground.take(found["chosen"]),
        parts=list(map(ground.take, found["parts"])),
        size=len(chosen),
        goal=legend.unscaled(found["goal"]),
        summary=[(topic, legend.unscaled(line)) for topic, line in found["summary"]],
        details=legend.resolved(found["details"]),
        runners_up=[],
        trace=None,
        **totals(found, unit),
        **{name: found[name] for name in plain},
    )
