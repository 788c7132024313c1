"""The named problems on a table of pairs, edges or rows.

The table is given as for `Graphic`. Its weights are a column that the command's rules find, or the
third value of rows that have no headings. Otherwise `weights`, `cost` or `score` gives them: as for
`solve`, or by the name of a column or of a graph's edge attribute, or as "data" for the values of a
sparse array. `weights=False` leaves them out. `ProblemOptions` has the other keywords.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any

from . import _native
from ._answer import Answer
from ._edges import ARCS, EDGES, PAIRS, ROWS
from ._graphs import graph_behind, with_sides
from ._inputs import is_graph, natural
from ._labels import number
from ._reading import ProblemOptions, Rows, problem_table, read_rows
from ._request import Unpack
from ._statement import Limits, Role, Statement
from ._table import is_name


def matching(
    pairs: Any,
    weights: Any = None,
    *,
    left_capacity: Limits = None,
    right_capacity: Limits = None,
    top_nodes: Iterable[Any] | None = None,
    two_sides: bool = False,
    **options: Unpack[ProblemOptions],
) -> Answer:
    """Pairs `(left, right)` of which no two share a name, or no more than its capacity.

    Weights are scores unless their heading says otherwise, and the heaviest matching may be of any
    size. `two_sides` says that a name in both columns stands for two things. The left side of an
    undirected NetworkX graph is `top_nodes`, or else the one that NetworkX finds.

    >>> answer = matching([("ann", "mop"), ("bob", "mop"), ("cy", "mop"), ("cy", "dig")])
    >>> answer.size, answer.details["obstacle"]["left"]["names"]
    (2, ['ann', 'bob'])
    """
    rows = read_rows(problem_table(pairs, PAIRS, options, weights), PAIRS, weights, options)
    if is_graph(pairs):
        rows.table = with_sides(rows.table, graph_behind(pairs), top_nodes)
    elif top_nodes is not None:
        raise TypeError("top_nodes: only a NetworkX graph needs its sides named")
    statement = Statement.on_sides("matching", rows)
    if not two_sides:
        both = set(statement.second.labels).intersection(statement.first.labels)
        # Two columns may each be numbered from 1, but in a graph a number is one node.
        names = [f"node {name}" for name in both] if is_graph(pairs) else both
        _native.check_two_sides(
            "pairs", sorted(str(name) for name in names if not isinstance(name, Number))
        )
    return _solve(statement.with_capacities(left_capacity, right_capacity), rows)


def _solve(statement: Statement, rows: Rows) -> Answer:
    return statement.solve(rows.table.ground, rows.request)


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
    for name in ("objective", "algorithm", "forced", "forbidden", "best", "cost", "score"):
        if options.get(name) is not None:
            raise TypeError(f"{name}: arboricity has no such option")
    rows = read_rows(problem_table(edges, EDGES, options), EDGES, False, options)
    return _solve(_one_way(Statement.on_vertices("arboricity", rows), parallel), rows)


def select(
    rows: Any,
    weights: Any = None,
    *,
    quota: Mapping[Any, Limits] | None = None,
    at_least: Mapping[Any, Limits] | None = None,
    total: int | None = None,
    **options: Unpack[ProblemOptions],
) -> Answer:
    """Rows under quotas on two columns, and at most `total` in all.

    `quota` maps a column to its most rows, and `at_least` to its fewest: one number for each of its
    values, or a mapping of values in which the key `...` stands for the others. Columns go by their
    headings, or else are 0, 1 and so on. Weights are scores unless their heading says otherwise.

    >>> people = [("uk", "law", 9), ("uk", "art", 8), ("fr", "law", 7), ("fr", "art", 1)]
    >>> select(people, quota={0: 1, 1: 1}).pairs
    [('uk', 'art'), ('fr', 'law')]
    """
    quotas = {"quota": quota or {}, "at_least": at_least or {}}
    for place, given in quotas.items():
        if not isinstance(given, Mapping):
            raise TypeError(f"{place}: expected a mapping from columns to their quotas")
    table = problem_table(rows, ROWS, options, weights, *quotas["quota"], *quotas["at_least"])
    limits = {
        place: {table.find(name, place): own for name, own in given.items()}
        for place, given in quotas.items()
    }
    named = list(dict.fromkeys([*limits["quota"], *limits["at_least"]]))
    if len(named) > 2:
        headings = [table.headings[at] for at in named]
        raise ValueError(f"quotas can be on two columns, not on all of {headings}")
    # A column with no quota limits nothing, so any will do in place of one that has.
    spare = [at for at in range(len(table.headings)) if table.holds_labels(at)]
    ends = sorted({*named, 0, 1}) if not table.has_headings and max(named, default=0) < 2 else named
    ends = [*dict.fromkeys([*ends, *spare]), *ends, 0, 0][:2]
    read = read_rows(table, ROWS, weights, options, ends=ends)
    statement = Statement.on_sides("select", read)
    for role, at in zip((statement.first, statement.second), ends, strict=True):
        role.at_most, role.at_least = (
            role.limits(given.get(at), f"{place}[{table.headings[at]!r}]")
            for place, given in limits.items()
        )
    statement.total = None if total is None else natural(total, "total")
    return _solve(statement, read)
