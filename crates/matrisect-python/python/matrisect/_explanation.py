"""What a best answer says about the other answers."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from . import _native
from ._ground import Ground
from ._labels import Numbers, as_numbers
from ._weights import Number, Unit

#: Goes before the name of a goal that counts rows, for the unit of the values that it counts.
LEVELS = "levels of "


class Gain(NamedTuple):
    """What a limit gains if it alone is loosened by one."""

    #: A key with all its values, or "total".
    group: str
    #: "most" or "least".
    side: str
    gain: Number
    #: The first goal that changes.
    goal: str


class Loosening(NamedTuple):
    """A limit, and by how many rows it must give way."""

    group: str
    side: str
    by: int


@dataclass(frozen=True)
class Explanation:
    """What is certain, and which limits matter. As a string it is a few sentences."""

    #: The elements that are in every best answer, and those that are in some but not all.
    always: list[Any] = field(default_factory=list)
    sometimes: list[Any] = field(default_factory=list)
    #: Every limit that gains something, the best first.
    limits: list[Gain] = field(default_factory=list)
    #: If there is no answer, a smallest loosening that admits one. Empty if none does.
    repair: list[Loosening] | None = None
    sentences: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return "\n".join(self.sentences)


@dataclass(frozen=True)
class Change:
    """The way to the best answer with or without some rows, with the fewest changes."""

    #: By how much the first goal that changes gets worse. None if there is no such answer.
    loss: Number | None
    goal: str | None
    add: list[Any]
    remove: list[Any]
    sentence: str

    def __str__(self) -> str:
        return self.sentence


@dataclass(frozen=True)
class Legend:
    """What the numbers in the extension's details stand for."""

    ground: Ground
    #: The unit of each goal that is measured in a column of numbers, or of its levels.
    units: Mapping[str, Unit]
    #: The labels of each role, and each element's place among them.
    roles: Sequence[tuple[Sequence[Any], Numbers] | None] = ()

    def names(self, role: int, numbers: Numbers | None = None, items: Any = None) -> list[Any]:
        labels, places = self.roles[role] or ((), as_numbers([]))
        chosen = places[items] if numbers is None else numbers
        return list(map(labels.__getitem__, chosen.tolist()))

    def pairs(self, items: Numbers) -> list[tuple[Any, Any]]:
        return list(zip(self.names(0, items=items), self.names(1, items=items), strict=True))

    def resolved(self, detail: Any, unit: Unit | None = None) -> Any:
        match detail:
            case dict():
                goal = detail.get("goal") or ""
                names = {"levels": LEVELS + goal, "saving": "weight"}
                units = (self.units.get(names.get(key, goal)) for key in detail)
                return dict(zip(detail, map(self.resolved, detail.values(), units), strict=True))
            case list():
                return [self.resolved(own, unit) for own in detail]
            case ("number", text):
                return (unit or Unit(float if Decimal(text) % 1 else int)).total(text)
            case ("items", items):
                return self.pairs(items)
            case ("places", items):
                return self.ground.take(items)
            case (role, int(number)):
                return self.names(role, as_numbers([number]))[0]
            case (role, numbers):
                return self.names(role, numbers)
        return detail

    def unscaled(self, sentence: str) -> str:
        """With fractions in place of the multiples that were solved."""
        for name, unit in ((name, own) for name, own in self.units.items() if own.scale != 1):
            goal, number = re.escape(name.removeprefix(LEVELS)), r"(-?\d[\d.e+-]*)"
            pattern = rf"(?:worse by|gains) {number} in {goal}(?::|$)|^{goal} is {number}$"
            if name == "weight":
                pattern += rf"|saves {number} less|^{number}$"
            elif name.startswith(LEVELS):
                pattern = rf" at {number}" if re.match(f"{goal} is ", sentence) else "(?!)"
            for found in reversed(list(re.finditer(pattern, sentence))):
                start, end = found.span(found.lastindex or 0)
                sentence = f"{sentence[:start]}{unit.total(sentence[start:end])}{sentence[end:]}"
        return sentence


@dataclass(frozen=True)
class Explainer:
    solved: Callable[[], _native.Solved]
    legend: Legend
    #: Whether the sentences have positions in brackets, for labels to replace.
    has_positions: bool = False

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickled answer does not bring its problem.
        return _nothing, ()

    def __deepcopy__(self, _: Any) -> Explainer:
        return self

    def ask(self, wanted: Iterable[Any], unwanted: Iterable[Any]) -> tuple[Any, list[str]]:
        ground = self.legend.ground
        asked = (ground.numbers(list(rows), "row") for rows in (wanted, unwanted))
        facts, sentences = self.solved().explain(*asked)
        if self.has_positions:
            sentences = [ground.spell(sentence, keeps_brackets=False) for sentence in sentences]
        return self.legend.resolved(facts), list(map(self.legend.unscaled, sentences))


def _nothing() -> None:
    return None


class Explains:
    """The questions that a best answer takes. None of them solves again from nothing."""

    _explainer: Explainer | None

    def _ask(self, wanted: Iterable[Any] = (), unwanted: Iterable[Any] = ()) -> Any:
        if self._explainer is None:
            raise ValueError(
                "this answer has no explanation. A runner-up has none, nor has one that was read or"
                " unpickled: solve again and ask that answer. Nor do arboricity and assignment give"
                " one: pass a matrix to matching, as a row (left, right, cost) for each cell"
            )
        return self._explainer.ask(wanted, unwanted)

    def explain(self) -> Explanation:
        """What is certain and which limits matter, or what would make an answer possible."""
        facts, sentences = self._ask()
        if "repair" in facts:
            repair = [Loosening(**own) for own in facts["repair"]]
            return Explanation(repair=repair, sentences=sentences)
        limits = [Gain(**own) for own in facts["limits"]]
        return Explanation(facts["always"], facts["sometimes"], limits, None, sentences)

    def with_row(self, row: Any, *more: Any) -> Change:
        """What the best answer that holds these elements loses, and what changes."""
        return _change("with", *self._ask(wanted=(row, *more)))

    def without_row(self, row: Any, *more: Any) -> Change:
        """The same for the best answer that avoids them."""
        return _change("without", *self._ask(unwanted=(row, *more)))


def _change(key: str, facts: dict[str, Any], sentences: list[str]) -> Change:
    if key not in facts:
        raise ValueError("there is no answer to change; explain() says what would admit one")
    return Change(**facts[key], sentence=sentences[0])
