"""The result of a named problem."""

from __future__ import annotations

import reprlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ._ground import Ground
from ._labels import Numbers
from ._solution import totals
from ._weights import Number, Unit


@dataclass(frozen=True, repr=False)
class Answer:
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
    #: The same facts with every label, such as "obstacle", "vertex_cover" and "roots".
    details: dict[str, Any]
    #: With `best=k`, the next best answers in order.
    runners_up: list[Answer]
    #: With `trace=True`, the events.
    trace: list[dict[str, Any]] | None

    def __repr__(self) -> str:
        if self.status == "infeasible":
            return f"<Answer infeasible: {'; '.join(self.why)}>"
        facts = f"size={self.size}" + ("" if self.weight is None else f", weight={self.weight}")
        return f"<Answer {self.status}: {facts}, pairs={reprlib.repr(self.pairs)}>"


def answer_of(
    found: dict[str, Any],
    ground: Ground,
    unit: Unit,
    columns: Sequence[tuple[list[Any], Numbers]],
) -> Answer:
    """`columns` has the labels of each role, and each item's place among them."""

    def names(role: int, numbers: Numbers) -> list[Any]:
        return list(map(columns[role][0].__getitem__, numbers.tolist()))

    def pairs(items: Numbers) -> list[tuple[Any, Any]]:
        return list(
            zip(names(0, columns[0][1][items]), names(1, columns[1][1][items]), strict=True)
        )

    def resolved(detail: Any) -> Any:
        match detail:
            case dict():
                return {key: resolved(value) for key, value in detail.items()}
            case list():
                return list(map(resolved, detail))
            case (role, int(number)):
                return columns[role][0][number]
            case (3, items):
                return pairs(items)
            case (role, numbers):
                return names(role, numbers)
        return detail

    chosen = pairs(found["chosen"])
    return Answer(
        pairs=chosen,
        elements=ground.take(found["chosen"]),
        parts=list(map(ground.take, found["parts"])),
        size=len(chosen),
        details=resolved(found["details"]),
        runners_up=[],
        trace=None,
        **totals(found, unit),
        **{it: found[it] for it in ("status", "objective", "goal", "extent", "why", "notes")},
    )
