"""The named problems on a table of pairs, edges or rows.

The table is given as for `Graphic`. Its weights are a column that the command's rules find, or the
third value of rows that have no headings. Otherwise `weights`, `cost` or `score` gives them: as for
`solve`, or by the name of a column or of a graph's edge attribute, or as "data" for the values of a
sparse array. `weights=False` leaves them out. `ProblemOptions` has the other keywords.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from numbers import Number
from typing import Any

import numpy as np

from . import _native
from ._answer import Answer
from ._edges import ARCS, EDGES, PAIRS, ROWS
from ._forms import by_choice
from ._graphs import graph_behind, with_sides
from ._inputs import as_list, is_graph, natural
from ._labels import as_numbers, number
from ._reading import LIGHTEST, ProblemOptions, Rows, ends_of, problem_table, read_rows
from ._request import Unpack
from ._rules import Limits, RuleOptions, RuleSet
from ._statement import Role, Statement
from ._table import is_name


def matching(
    pairs: Any,
    weights: Any = None,
    *,
    left_capacity: Limits = None,
    right_capacity: Limits = None,
    top_nodes: Iterable[Any] | None = None,
    two_sides: bool = False,
    choices: Sequence[Any] | None = None,
    cost_limit: Any = None,
    **options: Unpack[ProblemOptions],
) -> Answer:
    """Pairs `(left, right)` of which no two share a name, or no more than its capacity.

    Weights are scores unless their heading says otherwise, and the heaviest matching may be of any
    size. `two_sides` says that a name in both columns stands for two things. The left side of an
    undirected NetworkX graph is `top_nodes`, or else the one that NetworkX finds.

    `choices` are the columns of a first choice, a second and so on, if their headings do not show
    them. Each becomes an element `(name, choice)` with a `rank`, which is its cost. Under a
    `cost_limit` a pair is worth that less its cost, and anyone may stay unmatched.

    >>> answer = matching([("ann", "mop"), ("bob", "mop"), ("cy", "mop"), ("cy", "dig")])
    >>> answer.size, answer.details["obstacle"]["left"]["names"]
    (2, ['ann', 'bob'])
    """
    table = given = problem_table(pairs, PAIRS, options, weights)
    if table.ends is None and (choices is not None or None in ends_of(options)):
        table = by_choice(table, choices, ends_of(options)[0])
    if table is not given:
        options["ends"], two_sides = None, True
    if cost_limit is not None:
        if any(options.get(name) is not None for name in ("objective", "goals", "score")):
            raise TypeError("cost_limit: it does not go with an objective, goals or a score")
        options["objective"] = LIGHTEST
    rows = read_rows(table, PAIRS, weights, options)
    if is_graph(pairs):
        rows.table = with_sides(rows.table, graph_behind(pairs), top_nodes)
    elif top_nodes is not None:
        raise TypeError("top_nodes: only a NetworkX graph needs its sides named")
    statement = Statement.on_sides("matching", rows)
    if cost_limit is not None:
        statement.cost_limit = rows.request.unit.text(cost_limit, "cost_limit")
        if rows.request.weights is None:
            raise ValueError("cost_limit: there are no costs; pass cost=")
    if not two_sides:
        both = set(statement.second.labels).intersection(statement.first.labels)
        # Two columns may each be numbered from 1, but in a graph a number is one node.
        names = [f"node {name}" for name in both] if is_graph(pairs) else both
        _native.check_two_sides(
            "pairs", sorted(str(name) for name in names if not isinstance(name, Number))
        )
    return _solve(statement.with_capacities(left_capacity, right_capacity), rows)


def _solve(statement: Statement, rows: Rows, shown: Sequence[Role] | None = None) -> Answer:
    table, rules = rows.table, rows.rules
    own = [] if shown else rows.roles
    statement.headings = [str(table.headings[at]) for at in own]
    if not rules.is_empty or table.default_weights is not None or shown:
        rules.complete({at: table.numbered(at) for at in own}, rows.weight, rows.request)
        statement.rules, statement.emit_lp = rules, rules.emit_lp
    return statement.solve(table, rows.request, shown)


def arborescence(
    arcs: Any,
    weights: Any = None,
    *,
    root: Any = None,
    k: int | None = None,
    single_child: bool = False,
    **options: Unpack[ProblemOptions],
) -> Answer:
    """Arcs `(from, to)` that lead from `root` to every vertex that it can reach.

    Weights are costs unless their heading says otherwise. With no root it is the best over all
    roots, or the best branching with the fewest. `k` asks for so many that share no arc, and
    `single_child` for exactly one arc out of the root.

    >>> arborescence([("r", "a", 5), ("r", "b", 1), ("b", "a", 2)], root="r")
    <Answer optimal: size=2, weight=3, pairs=[('r', 'b'), ('b', 'a')]>
    """
    table = problem_table(arcs, ARCS, options, weights)
    if table.ground.is_undirected:
        raise TypeError("arcs: the graph is undirected; pass graph.to_directed()")
    rows = read_rows(table, ARCS, weights, options, spans=True)
    statement = Statement.on_vertices("arborescence", rows)
    statement.root = None if root is None else statement.first.find([root], "root")[0]
    statement.trees = None if k is None else natural(k, "k")
    statement.single_child = bool(single_child)
    return _solve(statement, rows)


def rainbow(
    edges: Any,
    colours: Any = None,
    weights: Any = None,
    *,
    parallel: bool = False,
    **options: Unpack[ProblemOptions],
) -> Answer:
    """A forest in which no two edges have the same colour.

    `colours` is given as `weights` is, or found by its heading. Weights are scores unless their
    heading says otherwise, and the heaviest forest may be of any size. `parallel` says that an edge
    which is listed both ways is two edges.

    >>> rainbow([(0, 1), (0, 1), (1, 2)], ["red", "blue", "red"]).elements
    [1, 2]
    """
    table = problem_table(edges, EDGES, options, weights, colours)
    for at in () if is_name(colours) else table.called_as(colours)[:1]:
        if as_list(table.values(colours, "colours")) == as_list(table.column(at)):
            colours = table.headings[at]
    if colours is None or is_name(colours):
        picked = None if colours is None else table.find(colours, "colours")
        rows = read_rows(table, EDGES, weights, options, more_roles=[picked])
        numbered = table.numbered(rows.roles[2])
    else:
        rows = read_rows(table, EDGES, weights, options, taken=table.called_as(colours))
        numbered = number(table.values(colours, "colours"), "colours")
    statement = Statement.on_vertices("rainbow", rows)
    statement.colours = Role(numbered)
    return _solve(_one_way(statement, parallel), rows)


def _one_way(statement: Statement, parallel: bool) -> Statement:
    """Refuses undirected edges that may each have been listed once from either end."""
    if not parallel:
        colours = None if statement.colours is None else statement.colours.numbers
        _native.check_one_way("edges", statement.first.numbers, statement.second.numbers, colours)
    return statement


def pack_trees(
    edges: Any,
    k: int,
    weights: Any = None,
    *,
    parallel: bool = False,
    **options: Unpack[ProblemOptions],
) -> Answer:
    """`k` forests that share no edge, as the answer's `parts`, with as many edges as can be.

    Weights are costs unless their heading says otherwise. `parallel` is as for `rainbow`.

    >>> complete = [(u, v) for u in range(4) for v in range(u)]
    >>> [len(tree) for tree in pack_trees(complete, 2).parts]
    [3, 3]
    """
    rows = read_rows(
        problem_table(edges, EDGES, options, weights), EDGES, weights, options, spans=True
    )
    statement = Statement.on_vertices("pack-trees", rows)
    statement.trees = natural(k, "k")
    return _solve(_one_way(statement, parallel), rows)


def arboricity(edges: Any, *, parallel: bool = False, **options: Unpack[ProblemOptions]) -> Answer:
    """Splits the edges into as few forests as can be, which are the answer's `parts`.

    `parallel` is as for `rainbow`.

    >>> arboricity([(0, 1), (1, 2), (0, 2)]).details["arboricity"]
    2
    """
    others = ("objective", "algorithm", "forced", "forbidden", "best", "cost", "score")
    for name in (*others, *RuleOptions.__annotations__):
        if options.get(name) is not None:
            raise TypeError(f"{name}: arboricity has no such option")
    rows = read_rows(problem_table(edges, EDGES, options), EDGES, False, options)
    return _solve(_one_way(Statement.on_vertices("arboricity", rows), parallel), rows)


def select(rows: Any, weights: Any = None, **options: Unpack[ProblemOptions]) -> Answer:
    """Rows under the rules and goals of `RuleOptions`.

    Weights are scores unless their heading says otherwise. The answer's `pairs` have the first two
    columns that the rules name.

    >>> people = [("uk", "law", 9), ("uk", "art", 8), ("fr", "law", 7), ("fr", "art", 1)]
    >>> select(people, quota={0: 1, 1: 1}).pairs
    [('uk', 'art'), ('fr', 'law')]
    """
    table = problem_table(rows, ROWS, options, weights)
    named = RuleSet(table, options).grouping()
    spare = (at for at in range(len(table.headings)) if at not in named and table.holds_labels(at))
    ends = sorted({*named, 0, 1}) if not table.has_headings and max(named, default=0) < 2 else named
    ends = list(dict.fromkeys(ends))
    ends = [*ends, *islice(spare, max(2 - len(ends), 0)), *ends, 0, 0][:2]
    read = read_rows(table, ROWS, weights, options, ends=ends)
    labels = Role((table.ground.elements, as_numbers(np.arange(table.ground.size))))
    return _solve(Statement("select", labels, labels), read, list(map(Role, read.sides())))
