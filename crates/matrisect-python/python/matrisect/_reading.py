"""From the arguments of a named problem to its rows, their weights and which way is better."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, cast

from . import _native
from ._edges import Edges, Subject, find_roles, table_of
from ._forms import in_numbers, joined
from ._inputs import Column, as_list, flat, is_numeric
from ._labels import as_numbers
from ._request import Options, Request, check_keywords
from ._rules import RuleOptions, RuleSet, names_in
from ._table import Table, is_name, name_of
from ._totals import check_totals

LIGHTEST, HEAVIEST, HEAVIEST_LARGEST = "min-weight-max-size", "max-weight", "max-weight-max-size"


class ProblemOptions(Options, RuleOptions, total=False):
    """The keywords that the problems on a table share, besides `Options` and `RuleOptions`."""

    #: In place of `weights`: the least total among the largest answers is best.
    cost: Any
    #: In place of `weights`: the greatest total is best.
    score: Any
    #: The columns of the two ends, where their headings do not show them.
    ends: Sequence[Any] | None
    #: False if a row with a name such as "Total" is a row like the others.
    totals: bool | None
    #: A table, or a list of frames, whose further columns are added by those that both have.
    join: Any
    #: What a blank weight means: a number, or "forbid".
    missing: Any
    #: The same for each word, such as {"yes": 2, "maybe": 1, "conflict": "forbid"}.
    value: Mapping[Any, Any] | None


@dataclass
class Rows(Edges):
    """A problem's table, with the request that the other arguments make on its rows."""

    request: Request
    rules: RuleSet
    #: The column of the weights, if they are one.
    weight: int | None


def problem_table(given: Any, subject: Subject, options: ProblemOptions, *named: Any) -> Table:
    """`named` has the other arguments that may name columns."""
    check_keywords(options, ProblemOptions, "weights")
    # These are read more than once.
    for name, own in options.items():
        if isinstance(own, Iterator):
            cast(dict[str, Any], options)[name] = list(own)
    named += options.get("cost"), options.get("score"), *ends_of(options), *names_in(options)
    table = table_of(given, subject, *named)
    return table if options.get("join") is None else joined(table, options["join"])


def ends_of(options: ProblemOptions) -> list[Any]:
    given = options.get("ends")
    ends = [None, None] if given is None else as_list(flat(given, "ends"))
    if len(ends) != 2:
        raise ValueError(f"ends: expected two columns, got {ends}")
    return ends


def read_rows(
    table: Table,
    subject: Subject,
    weights: Any,
    options: ProblemOptions,
    *,
    spans: bool = False,
    ends: Sequence[int] | None = None,
    more_roles: Sequence[int | None] = (),
    taken: Sequence[int] = (),
) -> Rows:
    """Finds the roles and the weights.

    `spans` says that the problem is about spanning: weights are then costs by convention, and
    scores count only among the largest answers. `ends` are given if the problem itself knows them.
    `more_roles` has the column of each further role, or None to find it. Columns that are `taken`
    serve something else, such as a rule.
    """
    rest = {name: own for name, own in options.items() if name in Options.__annotations__}
    place, weights, is_cost = _weights(weights, options.get("cost"), options.get("score"))
    objective, rules = options.get("objective"), RuleSet(table, options)
    if weights is None and not rules.has_goals and objective != "max-size":
        weights = table.default_weights
    is_cost = is_cost if objective is None else objective == LIGHTEST
    picked = [None if name is None else table.find(name, "ends") for name in ends_of(options)]
    own = [table.find(weights, place)] if is_name(weights) else table.called_as(weights)

    finds_weights = weights is None and objective != "max-size" and not rules.has_goals
    search = (is_cost, spans) if finds_weights and not table.is_matrix else None
    picked, taken = [*(ends or picked), *more_roles], [*taken, *own, *rules.counted]
    if rules.named and table.has_headings and None in picked:
        # A column of a rule may have a role too, but it is not the weights.
        picked = [*find_roles(table, subject, picked, taken).names]
    taken += [at for at in rules.grouping() if None not in picked or at >= len(picked)]
    forbidden: set[int] = set()
    worded = {*own, *rules.counted} or (_weighing(table) if finds_weights else ())
    for at in (
        worded if options.get("missing") is not None or options.get("value") is not None else ()
    ):
        table = table.replaced(at, in_numbers(table.column(at), options, forbidden))
    rules.table, roles = table, find_roles(table, subject, picked, taken, weight=search)
    could_have_totals = table.has_headings and table.ends is None and table.ground.size
    if could_have_totals and options.get("totals") is not False:
        check_totals(table, roles.names)

    values: Column | None = None
    if roles.weight is not None:
        values, is_cost = table.column(roles.weight), roles.is_cost
        place = table.place_of(roles.weight) if table.has_headings else place
    elif finds_weights and table.is_matrix:
        # Matching the rows and columns of a sparse matrix is usually about its pattern alone.
        is_wanted = subject.is_graph or objective is not None
        values = table.column(2) if is_wanted and is_numeric(table.column(2)) else None
    elif weights is not None and weights is not False:
        values = in_numbers(table.values(weights, place), options, forbidden)
        heading = table.headings[own[0]] if own else name_of(weights)
        if ends is None and len(table.headings) > 2 and table.ends is None:
            _check_apart(table, [at for at in roles.names[:2] if at not in picked], values, place)
        is_cost = _is_cost(heading, weights, spans) if is_cost is None else is_cost
    if isinstance(values, list):
        for at in (at for at, value in enumerate(values) if value is None):
            raise ValueError(
                f"{place}: there is none for the element {table.ground.elements[at]!r}"
            )
    is_cost = spans if is_cost is None else is_cost
    if values is not None and rules.has_goals:
        if not (is_name(weights) and own[0] in rules.counted):
            name = str(table.headings[own[0]]) if is_name(weights) else f"{place}="
            rules.last_goal = f"{'min' if is_cost else 'max'}:{name}"
    elif values is not None and objective is None:
        rest["objective"] = LIGHTEST if is_cost else HEAVIEST_LARGEST if spans else HEAVIEST
    request = Request(table.ground, values, rest, place)
    request.forbidden = as_numbers(sorted(forbidden.union(request.forbidden.tolist())))
    return Rows(
        table, roles.names, request, rules, own[0] if own and is_name(weights) else roles.weight
    )


def _weighing(table: Table) -> list[int]:
    """The columns that may hold the weights, even if they hold words or gaps."""
    if not table.has_headings:
        return list(range(2, len(table.headings)))[-1:]
    words = enumerate(str(heading) for heading in table.headings)
    return [at for at, own in words if _native.means_cost(own) is not None or own == "weight"]


def _weights(weights: Any, cost: Any, score: Any) -> tuple[str, Any, bool | None]:
    """The one of the three that is given, and whether it says that less is better."""
    each = [("weights", weights, None), ("cost", cost, True), ("score", score, False)]
    given = [keyword for keyword in each if keyword[1] is not None]
    if len(given) > 1:
        raise TypeError(f"{given[1][0]}: pass only one of weights, cost and score")
    return given[0] if given else each[0]


def _is_cost(heading: Any, weights: Any, convention: bool) -> bool:
    said = _native.means_cost(heading) if isinstance(heading, str) else None
    # A series keeps its name through arithmetic: `-frame.cost` is still called "cost".
    if said not in (None, convention) and not is_name(weights):
        raise ValueError(
            f"weights: the series is called {heading!r}, but weights count as"
            f" {'costs' if convention else 'scores'} here; pass it as cost= or as score="
        )
    return convention if said is None else said


def _check_apart(table: Table, ends: list[int], weights: Column, place: str) -> None:
    """Refuses an end that was taken by its position, if the weights are a copy of it."""
    for at in ends if table.has_headings or table.ground.is_index else ():
        heading, cells = table.headings[at], table.column(at)
        if is_numeric(cells) and not _native.is_name_heading(str(heading)):
            if as_list(cells) == as_list(weights):
                cause = f"these are the column {heading!r}, which would also be an end"
                raise ValueError(f"{place}: {cause}; pass its name, or ends=")
