"""Rules and goals on the columns of a table, as the extension reads them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

from . import _native
from ._answer import Answer
from ._explanation import LEVELS
from ._ground import Ground, by_label
from ._inputs import as_list, flat, is_count, natural, wrong_type
from ._labels import Numbered, Numbers, as_numbers, number
from ._request import FilePath, Request
from ._table import Table, read_beside
from ._weights import Unit, Values, read_weights

#: One number for all groups, or a mapping in which the key `...` stands for those not listed.
Limits = int | Mapping[Any, int] | None
#: The number of rows, and per column its heading, its labels and each row's place among them.
Texts = tuple[int, list[tuple[str, list[str], Numbers]]]

_BOUNDS = ("quota", "at_least", "exactly")
_MEASURED = ("max", "min", "minimax", "maximin")


class RuleOptions(TypedDict, total=False):
    """The keywords for rules and goals. A key is a column, a text such as "paper+level:senior", or
    a tuple of those. Columns go by their headings, or else are 0, 1 and so on."""

    #: The most rows of each group of a key.
    quota: Mapping[Any, Limits] | None
    #: The fewest.
    at_least: Mapping[Any, Limits] | None
    #: Both.
    exactly: Mapping[Any, Limits] | None
    #: At most so many rows in all.
    total: int | None
    #: Exactly so many.
    size: int | None
    #: Two columns: as edges between their names, the rows have no cycle.
    forest: Sequence[Any] | None
    #: The same, and they connect every name.
    spanning: Sequence[Any] | None
    #: In order: "most", "max:COLUMN", "min:COLUMN", "minimax:COLUMN", "maximin:COLUMN",
    #: "rank-maximal:COLUMN", "generous:COLUMN", "even:KEY", or ("keep", earlier rows).
    goals: Sequence[Any] | None
    #: A path for the model with its first goal in CPLEX LP format, written even if rules cross.
    emit_lp: FilePath | None


def goals_of(options: Mapping[str, Any]) -> list[tuple[str, Any]]:
    """Each goal's text, and the earlier answer that it keeps."""
    given = options.get("goals")
    is_one = isinstance(given, str) or (isinstance(given, tuple) and given[:1] == ("keep",))
    goals: list[tuple[str, Any]] = []
    for goal in [given] if is_one else [] if given is None else as_list(flat(given, "goals")):
        if isinstance(goal, tuple | list) and len(goal) == 2 and goal[0] == "keep":
            goals.append(("keep", goal[1]))
        elif not isinstance(goal, str) or goal.partition(":")[0] == "keep":
            raise wrong_type("goals", 'a goal such as "max:score", or ("keep", earlier)', goal)
        else:
            goals.append((goal, None))
    return goals


def names_in(options: Mapping[str, Any]) -> list[Any]:
    """The words that may name columns."""
    keyed = (options.get(bound) for bound in _BOUNDS)
    keys = [key for given in keyed if isinstance(given, Mapping) for key in given]
    numbers = [_native.numbers_of(goal) for goal, _ in goals_of(options)]
    return [*(part for key in keys for part in _parts(key)), *numbers]


def _parts(key: Any) -> tuple[Any, ...]:
    return key if isinstance(key, tuple) else (key,)


def without_spare(limits: dict[Any, int], labels: Sequence[Any]) -> dict[Any, int]:
    """Leaves out the upper limits of labels in no row, such as a project that nobody chose, if all
    `labels` have one, so that none can be misspelled."""
    return {own: limits[own] for own in labels} if limits.keys() >= set(labels) else limits


class RuleSet:
    """Checked rules and goals, whose attributes the extension reads once they are `complete`."""

    def __init__(self, table: Table, options: Mapping[str, Any]) -> None:
        given = {name: own for name, own in options.items() if own is not None}
        self.table, self._goals = table, goals_of(given)
        #: The columns that are named as names, and those that are named as numbers.
        self.named: list[int] = []
        #: Those of `named` again, each time that a key gives them values.
        self._valued: list[int] = []
        #: For weights that are given beside goals, and that none of them reads.
        self.last_goal: str | None = None
        self._measures = {
            goal: table.find(name, "goals")
            for goal, _ in self._goals
            if (name := _native.numbers_of(goal)) is not None
        }
        self.counted = list(self._measures.values())
        self.total, self.size = (
            natural(given[name], name) if name in given else None for name in ("total", "size")
        )
        self.forests = [
            (*self._ends(given[name], name), name == "spanning")
            for name in ("spanning", "forest")
            if name in given
        ]
        self.limits = [limit for name in _BOUNDS for limit in self._limits(name, given.get(name))]
        for kind, _, key in (goal.partition(":") for goal, _ in self._goals):
            if kind == "even":
                self._key(key, "goals")
        # A ranking has no ties to break, and a named algorithm takes the seed for itself.
        self._has_lot = "seed" in given and not given.keys() & {"best", "algorithm"}
        self.emit_lp: FilePath | None = given.get("emit_lp")
        self.has_goals = bool(self._goals)
        self.is_empty = not (self._has_lot or given.keys() & RuleOptions.__annotations__.keys())

    def grouping(self) -> list[int]:
        """The `named` columns, but for weights of which limits only pick out some values."""
        times = Counter(self.named) - Counter(self._valued)
        headings = list(map(str, self.table.headings))
        return [at for at in self.named if times[at] or not _native.names_weight(headings[at])]

    def _heading(self, name: Any, place: str) -> str:
        self.named.append(self.table.find(name, place))
        return str(self.table.headings[self.named[-1]])

    def _ends(self, given: Any, place: str) -> tuple[str, str]:
        ends = as_list(flat(given, place))
        if len(ends) != 2:
            raise ValueError(f"{place}: expected two columns, got {ends}")
        return self._heading(ends[0], place), self._heading(ends[1], place)

    def _key(self, key: Any, place: str) -> str | list[str]:
        headings = self.table.headings
        parts = (key,) if key in headings else _parts(key)
        if all(part in headings or is_count(part) for part in parts):
            return [self._heading(part, place) for part in parts]
        text = "+".join(map(str, parts))
        mentioned = [at for at, own in enumerate(headings) if _native.key_mentions(text, str(own))]
        self.named += mentioned or [self.table.find(key, place)]
        self._valued += [at for at in mentioned if f"{headings[at]}:".lower() in text.lower()]
        return text

    def _limits(self, keyword: str, given: Any) -> list[tuple[Any, ...]]:
        if not isinstance(given, Mapping | None):
            raise TypeError(f"{keyword}: expected a mapping from columns to their quotas")
        limits: list[tuple[Any, ...]] = []
        for key, own in (given or {}).items():
            spelled, place = self._key(key, keyword), f"{keyword}[{key!r}]"
            counts = {} if own is None else by_label(own, place)
            if counts is None:
                limits.append((keyword, spelled, natural(own, place), []))
                continue
            counts = {name: natural(it, f"{place}[{name!r}]") for name, it in counts.items()}
            each, is_single = counts.pop(..., None), isinstance(spelled, list) and len(spelled) == 1
            self._valued += self.named[-1:] if is_single and each is None else []
            if is_single and keyword == "quota":
                counts = without_spare(counts, self.table.numbered(self.named[-1])[0])
            listed = [
                (list(map(str, (name,) if is_single else _parts(name))), count)
                for name, count in counts.items()
            ]
            limits.append((keyword, spelled, each, listed))
        return limits

    def complete(self, roles: Mapping[int, Numbered], weight: int | None, request: Request) -> None:
        """`roles` has the problem's own columns, and `weight` that of the request's weights."""
        table = self.table
        self.seed = request.seed if self._has_lot else None
        self.numbers: list[tuple[str, Values | None]] = []
        self.units: dict[str, Unit] = {}
        if weight is not None and weight not in self.counted:
            self.numbers.append((str(table.headings[weight]), request.weights))
        if self.last_goal is not None:
            self.numbers.append((_native.numbers_of(self.last_goal) or "", request.weights))
            self.units[self.last_goal] = request.unit
            self._goals.append((self.last_goal, None))
        for goal, at in self._measures.items():
            values, unit = read_weights(table.column(at), table.place_of(at))
            self.numbers.append((_native.numbers_of(goal) or "", values))
            self.units[goal if goal.partition(":")[0] in _MEASURED else LEVELS + goal] = unit
            if goal.partition(":")[0] in _MEASURED[:2] and self.last_goal is None:
                request.unit = unit

        #: The labels of the columns that the extension gets, by their places in the table.
        self.columns = {at: table.numbered(at) for at in sorted(self.named) if at not in roles}
        self.columns = {**roles, **self.columns}
        others = [at for at in range(len(table.headings)) if at not in (weight, *self.counted)]
        for at in others if self._has_lot else ():
            self._add(at)
        self.goals = [
            (goal, None if earlier is None else self._earlier(earlier, [list(roles), others]))
            for goal, earlier in self._goals
        ]
        self.texts: Texts = (
            table.ground.size,
            [
                (str(table.headings[at]), _spelled(labels), as_numbers(numbers))
                for at, (labels, numbers) in self.columns.items()
            ],
        )

    def _add(self, at: int) -> None:
        if at not in self.columns:
            self.columns[at] = _as_text(self.table.column(at))

    def _earlier(self, given: Any, candidates: list[list[int]]) -> Texts:
        """Rows are known by the first `candidates` that tell them apart, so that one is still kept
        when its score has changed, and otherwise by all columns that both tables have."""
        table = self.table
        if isinstance(given, Answer):
            columns = list(given._rows.values())
            other = Table("keep", Ground(given.size), list(given._rows), columns.__getitem__)
        else:
            other = read_beside(given, "keep", table)
        shared = [at for at, heading in enumerate(table.headings) if heading in other.headings]
        if not shared:
            cause = f"its columns {other.headings} are none of {table.headings}"
            raise ValueError(f"keep: {cause}; pass the earlier rows under the table's headings")
        for key in ([at for at in own if at in shared] for own in candidates):
            rows = zip(*(map(str, as_list(table.column(at))) for at in key), strict=True)
            if key and len(set(rows)) == table.ground.size:
                shared = key
                break
        texts = []
        for at in shared:
            self._add(at)
            cells = other.column(other.find(table.headings[at], "keep"))
            texts.append((str(table.headings[at]), *_as_text(cells)))
            known = {str(label).strip().casefold(): label for label in self.columns[at][0]}
            for label in sorted(set(texts[-1][1]).difference(map(str, self.columns[at][0]))):
                if (twin := known.get(label.strip().casefold())) is not None:
                    cause = f"{twin!r} and {label!r} could be one name or two"
                    raise ValueError(f"keep: {cause}; spell them alike, or leave that row out")
        return other.ground.size, texts


def _as_text(cells: Any) -> Numbered:
    """A column that no rule names may hold anything, and have gaps."""
    return number(list(map(str, as_list(cells))), "")


def _spelled(labels: Sequence[Any]) -> list[str]:
    texts = list(map(str, labels))
    return texts if len(set(texts)) == len(texts) else list(map(repr, labels))
