"""NetworkX graphs and SciPy sparse arrays, as tables whose first two columns are the ends."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ._ground import Ground
from ._inputs import Column, is_a, listed
from ._labels import Numbers, as_numbers, number
from ._table import Table

#: The headings of a graph's first two columns, which no attribute is likely to have.
ENDS = ("(source)", "(target)")


def graph_behind(given: Any) -> Any:
    """The graph itself, or the one whose edges `given` is a view of."""
    return given if is_a(given, "networkx", "Graph") else getattr(given, "_viewer", given)._graph


def of_graph(given: Any, place: str) -> Table:
    """The edges' attributes are the other columns."""
    graph = graph_behind(given)
    view = graph.edges if given is graph else given
    # `G.edges(data="cost")` ends each edge with that value, and `G.edges(data=True)` with them all.
    shown, rows = getattr(view, "_data", False), list(view)
    edges = rows if shown is False else [row[:-1] for row in rows]
    attributes: list[Any]
    if shown is True:
        attributes = [row[-1] for row in rows]
    elif shown is not False:
        attributes = [{shown: row[-1]} for row in rows]
    elif hasattr(view, "values"):
        attributes = [data for *_, data in view.data()]
    else:
        attributes = [data for *_, data in view._viewer(view._nbunch, data=True)]
    names = list(dict.fromkeys(name for data in attributes for name in data))

    nodes = list(graph)
    index = {node: at for at, node in enumerate(nodes)}
    first, second = (as_numbers([index[edge[end]] for edge in edges]) for end in (0, 1))

    def column(at: int) -> Column:
        if at < 2:
            return [edge[at] for edge in edges]
        return [data.get(names[at - 2]) for data in attributes]

    # A view without keys cannot tell parallel edges apart.
    has_labels = not graph.is_multigraph() or len(set(edges)) == len(edges)
    ground = Ground(len(edges), edges if has_labels else None, not graph.is_directed())
    return Table(place, ground, [*ENDS, *names], column, ((nodes, first), (nodes, second)))


def with_sides(table: Table, graph: Any, top_nodes: Any) -> Table:
    """Turns every edge of a bipartite graph from left to right. Arcs lead that way already."""
    import networkx as nx

    assert table.ends is not None
    (nodes, first), (_, second) = table.ends
    marks = nx.get_node_attributes(graph, "bipartite")
    if top_nodes is None and graph.is_directed():
        left, right = (number(table.column(end), table.place) for end in (0, 1))
        return replace(table, ends=(left, right))
    if top_nodes is None and len(marks) == len(graph):
        top_nodes = [node for node, side in marks.items() if side == 0]
    if top_nodes is not None:
        top_nodes = (
            list(top_nodes) if isinstance(top_nodes, str) else listed(top_nodes, "top_nodes")
        )
        for stray in (node for node in top_nodes if node not in graph):
            raise ValueError(f"top_nodes: {stray!r} is not in the graph")
    try:
        top = nx.bipartite.sets(graph, top_nodes)[0]
    except nx.AmbiguousSolution:
        cause = "the graph is not connected, so its sides are in doubt; pass top_nodes="
        raise ValueError(f"{table.place}: {cause}") from None
    except nx.NetworkXException as error:
        raise ValueError(f"{table.place}: {error}") from None
    is_left = np.array([node in top for node in nodes], dtype=bool)
    for inner in table.ground.take(as_numbers(np.flatnonzero(is_left[first] == is_left[second]))):
        raise ValueError(f"{table.place}: both ends of the edge {inner!r} are on one side")
    place = as_numbers(np.where(is_left, np.cumsum(is_left), np.cumsum(~is_left)) - 1)
    lefts = [node for node in nodes if node in top], place[np.where(is_left[first], first, second)]
    others = [node for node in nodes if node not in top]
    return replace(table, ends=(lefts, (others, place[np.where(is_left[first], second, first)])))


def of_sparse(matrix: Any, place: str, is_graph: bool, is_directed: bool) -> Table:
    """A row for each stored entry, in the order of `matrix.data`. Entries of one cell add up, and
    the two entries of an edge in a symmetric matrix are one row."""
    if matrix.ndim != 2 or (is_graph and matrix.shape[0] != matrix.shape[1]):
        expected = "a graph's matrix is square" if is_graph else "expected two dimensions"
        raise ValueError(f"{place}: {expected}, but the shape is {matrix.shape}")
    entries, summed = matrix.tocoo(), matrix.tocoo(copy=True)
    summed.sum_duplicates()
    entries = entries if summed.nnz == entries.nnz else summed
    rows, columns, data = as_numbers(entries.row), as_numbers(entries.col), entries.data
    mirrored = None
    if is_graph and not is_directed and (mirrors := _mirrors(rows, columns, data)) is not None:
        upper = as_numbers(np.flatnonzero(rows <= columns))
        mirrored, rows, columns, data = (
            (upper, mirrors[upper]),
            rows[upper],
            columns[upper],
            data[upper],
        )
    cells = list(zip(rows.tolist(), columns.tolist(), strict=True))
    ground = Ground(len(cells), cells, is_undirected=mirrored is not None, mirrored=mirrored)
    ends = (list(range(matrix.shape[0])), rows), (list(range(matrix.shape[1])), columns)
    return Table(
        place, ground, ["row", "column", "data"], [rows, columns, data].__getitem__, ends, True
    )


def _mirrors(rows: Numbers, columns: Numbers, data: Any) -> Numbers | None:
    """Each entry's mirror image, if the matrix is symmetric."""
    mirrors = np.empty_like(rows)
    mirrors[np.lexsort((columns, rows))] = np.lexsort((rows, columns))
    has_pattern = np.array_equal(rows[mirrors], columns) and np.array_equal(columns[mirrors], rows)
    return mirrors if has_pattern and np.array_equal(data[mirrors], data) else None
