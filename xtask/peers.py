"""Solve an instance file with another solver, for `cargo xtask bench --peers`.

Usage: peers.py PEER INSTANCE [LEMON_DRIVER]

Prints "ready" once the solver's input is built, which is not timed and so favours the peer. For
each line of standard input it then solves once, and prints the optimum and the seconds as JSON.
"""

import functools
import importlib
import json
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from networks import Json, encode, objective_of

# The call to time, and how to read the optimum from what it returns.
Prepared = tuple[Callable[[], Any], Callable[[Any], int]]


def edge_ends(instance: Json) -> tuple[list[int], list[int]]:
    """The bipartite graph of two partition matroids."""
    rows, columns = instance["matroids"]
    return rows["block_of"], columns["block_of"]


def prepare_igraph(instance: Json) -> Prepared:
    import igraph

    rows, columns = edge_ends(instance)
    first_column = max(rows) + 1
    is_column = [vertex >= first_column for vertex in range(first_column + max(columns) + 1)]
    edges = list(zip(rows, (first_column + column for column in columns), strict=True))
    graph = igraph.Graph(n=len(is_column), edges=edges)
    # The public method wraps this call in Python work that is not the solver's.
    return (
        lambda: igraph.GraphBase._maximum_bipartite_matching(graph, is_column),
        lambda mates: sum(mate >= 0 for mate in mates[:first_column]),
    )


def best_cells(instance: Json) -> tuple[Any, Any, Any, int]:
    """The rows, columns and costs of the best of each set of parallel edges, and the factor that
    makes a weight of a cost. Under max-weight, a loss counts as nothing."""
    import numpy

    objective = objective_of(instance)
    sign = 1 if objective == "min-weight-max-size" else -1
    rows, columns = (numpy.asarray(ends, dtype=numpy.int32) for ends in edge_ends(instance))
    costs = sign * numpy.asarray(instance["weights"], dtype=numpy.int64)
    if objective == "max-weight":
        costs = numpy.minimum(costs, 0)
    cells = rows.astype(numpy.int64) * (int(columns.max()) + 1) + columns
    cheapest_first = numpy.argsort(costs, kind="stable")
    kept = cheapest_first[numpy.unique(cells[cheapest_first], return_index=True)[1]]
    return rows[kept], columns[kept], costs[kept], sign


def complete_table(rows: Any, columns: Any, costs: Any) -> Any:
    """The table of these ascending cells, or None unless they fill it."""
    shape = int(rows.max()) + 1, int(columns.max()) + 1
    return costs.astype(float).reshape(shape) if len(costs) == shape[0] * shape[1] else None


def prepare_scipy(instance: Json) -> Prepared:
    import numpy
    from scipy import optimize, sparse
    from scipy.sparse import csgraph

    if objective_of(instance) == "max-size":
        ends = tuple(numpy.asarray(side, dtype=numpy.int32) for side in edge_ends(instance))
        pattern = sparse.csr_array((numpy.ones(len(ends[0])), ends))
        return (
            lambda: csgraph.maximum_bipartite_matching(pattern),
            lambda mates: int(numpy.count_nonzero(mates >= 0)),
        )
    rows, columns, costs, sign = best_cells(instance)
    if (table := complete_table(rows, columns, costs)) is not None:
        return (
            lambda: optimize.linear_sum_assignment(table),
            lambda pairs: sign * int(table[pairs].sum()),
        )
    if objective_of(instance) == "max-weight":
        # Every row must be matched, so each gets a free column of its own.
        own = numpy.arange(rows.max() + 1, dtype=numpy.int32)
        rows, columns = numpy.append(rows, own), numpy.append(columns, own + columns.max() + 1)
        costs = numpy.append(costs, numpy.zeros_like(own))
    # SciPy takes a zero for a missing edge.
    lift = 1 - int(costs.min())
    matrix = sparse.csr_array(((costs + lift).astype(float), (rows, columns)))
    return (
        lambda: csgraph.min_weight_full_bipartite_matching(matrix),
        lambda pairs: sign * (int(matrix[pairs].sum()) - lift * len(pairs[0])),
    )


def prepare_lap(module: str, instance: Json) -> Prepared:
    lapjv = importlib.import_module(module).lapjv
    rows, columns, costs, sign = best_cells(instance)
    if (table := complete_table(rows, columns, costs)) is None:
        sys.exit(f"{module} is run only on complete tables")
    is_oblong = table.shape[0] != table.shape[1]
    return lambda: lapjv(table, extend_cost=is_oblong), lambda result: sign * round(result[0])


def prepare_ortools(instance: Json) -> Prepared:
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

    rows, columns, costs, sign = best_cells(instance)
    if objective_of(instance) == "max-weight" and complete_table(rows, columns, costs) is None:
        sys.exit("OR-Tools finds only perfect matchings")
    assignment = SimpleLinearSumAssignment()
    assignment.add_arcs_with_cost(rows, columns, costs)

    def weight(status: Any) -> int:
        if status != assignment.OPTIMAL:
            sys.exit(f"OR-Tools ended with {status}")
        return sign * int(assignment.optimal_cost())

    return assignment.solve, weight


def prepare_sage(instance: Json) -> Prepared:
    from passagemath_modules import GF, Matroid, matrix

    def as_matrix(matroid: Json) -> Any:
        """SageMath's matroids are fastest on matrices."""
        if matroid["type"] == "linear":
            return matrix(GF(matroid["field"]), matroid["columns"]).transpose()
        ones = matroid.get("edges") or [[block] for block in matroid["block_of"]]
        height = 1 + max(row for rows in ones for row in rows)
        return matrix(GF(2), [[rows.count(row) for rows in ones] for row in range(height)])

    first, second = (Matroid(as_matrix(matroid)) for matroid in instance["matroids"])
    if "weights" not in instance:
        return lambda: first.intersection_unweighted(second), len
    weights = dict(enumerate(instance["weights"]))
    return (
        lambda: first.intersection(second, weights),
        lambda chosen: sum(weights[element] for element in chosen),
    )


def prepare_networkx(instance: Json) -> Prepared:
    """The 100 cheapest arborescences, of which the last one's cost is the result."""
    import networkx

    graph = networkx.DiGraph()
    arcs = zip(instance["matroids"][0]["edges"], instance["weights"], strict=True)
    graph.add_weighted_edges_from((tail, head, cost) for (tail, head), cost in arcs)

    def solve() -> Any:
        trees = iter(networkx.ArborescenceIterator(graph))
        return [next(trees) for _ in range(100)]

    return solve, lambda trees: int(trees[-1].size(weight="weight"))


PEERS: dict[str, Callable[[Json], Prepared]] = {
    "igraph": prepare_igraph,
    "SciPy": prepare_scipy,
    "lap": functools.partial(prepare_lap, "lap"),
    "laprust": functools.partial(prepare_lap, "laprust"),
    "NetworkX": prepare_networkx,
    "OR-Tools": prepare_ortools,
    "SageMath": prepare_sage,
}


def serve(solve: Callable[[], Any], read_optimum: Callable[[Any], int]) -> None:
    print("ready", flush=True)
    for _ in sys.stdin:
        started = time.perf_counter()
        result = solve()
        seconds = time.perf_counter() - started
        print(json.dumps({"value": read_optimum(result), "seconds": seconds}), flush=True)


def main() -> None:
    match sys.argv[1:]:
        case ["LEMON", path, driver]:
            network = Path(path).with_suffix(".network")
            network.write_bytes(encode(json.loads(Path(path).read_bytes())))
            os.execv(driver, [driver, str(network)])
        case [peer, path] if peer in PEERS:
            serve(*PEERS[peer](json.loads(Path(path).read_bytes())))
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
