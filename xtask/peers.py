"""Solve an instance file with another solver, for `cargo xtask bench --peers`.

Usage: peers.py PEER INSTANCE

Prints the optimum and the seconds of the solver's own call. Reading the file and building the
solver's input are not timed, which favours the peer.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Json = dict[str, Any]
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


def prepare_scipy(instance: Json) -> Prepared:
    import numpy
    from scipy import optimize, sparse

    rows, columns = (numpy.asarray(ends, dtype=numpy.int32) for ends in edge_ends(instance))
    values = numpy.asarray(instance.get("weights", numpy.ones(len(rows))), dtype=float)
    matrix = sparse.coo_array((values, (rows, columns))).tocsr()
    if "weights" not in instance:
        return (
            lambda: sparse.csgraph.maximum_bipartite_matching(matrix),
            lambda mates: int(numpy.count_nonzero(mates >= 0)),
        )

    def total(pairs: Any) -> int:
        return int(matrix[pairs].sum())

    if len(values) < numpy.prod(matrix.shape):
        return lambda: sparse.csgraph.min_weight_full_bipartite_matching(matrix), total
    table, maximize = matrix.toarray(), instance["objective"] == "max-weight"
    return lambda: optimize.linear_sum_assignment(table, maximize), total


def prepare_ortools(instance: Json) -> Prepared:
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

    assignment = SimpleLinearSumAssignment()
    assignment.add_arcs_with_cost(*edge_ends(instance), instance["weights"])

    def cost(status: Any) -> int:
        if status != assignment.OPTIMAL:
            sys.exit(f"OR-Tools ended with {status}")
        return int(assignment.optimal_cost())

    return assignment.solve, cost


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


PEERS: dict[str, Callable[[Json], Prepared]] = {
    "igraph": prepare_igraph,
    "SciPy": prepare_scipy,
    "OR-Tools": prepare_ortools,
    "SageMath": prepare_sage,
}


def main() -> None:
    if len(sys.argv) != 3 or sys.argv[1] not in PEERS:
        sys.exit(__doc__)
    solve, read_optimum = PEERS[sys.argv[1]](json.loads(Path(sys.argv[2]).read_bytes()))
    started = time.perf_counter()
    result = solve()
    seconds = time.perf_counter() - started
    print(json.dumps({"value": read_optimum(result), "seconds": seconds}))


if __name__ == "__main__":
    main()
