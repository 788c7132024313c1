"""Branchings and arborescences."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any

import networkx as nx
import numpy as np

from .. import _native
from .._labels import Lists, Numbers, as_numbers
from .._numbered import best_sets, blocks
from .._request import Options
from .._weights import Number, scalar

_LIGHTEST, _HEAVIEST = "min-weight-max-size", "max-weight-max-size"


def _finite(weights: list[Any]) -> list[Any]:
    """To NetworkX an infinite weight forbids nothing. It only outweighs any sum of finite ones."""
    if math.inf not in weights and -math.inf not in weights:
        return weights
    values: list[Any] = [scalar(weight, f"weights[{at}]") for at, weight in enumerate(weights)]
    large = 10 ** len(str(sum(math.ceil(abs(own)) for own in values if abs(own) != math.inf)))
    finite: dict[Number, Number] = {math.inf: large, -math.inf: -large}
    return [finite.get(value, value) for value in values]


class _Arcs:
    """A graph's edges, each as an arc from the end that the graph lists first."""

    def __init__(self, graph: Any, attr: Any, default: Any, partition: Any = None) -> None:
        self.graph, self.attr, self.arcs = graph, attr, list(graph.edges(data=True))
        self.weights = [data.get(attr, default) for _, _, data in self.arcs]
        self.forced: list[int] = []
        self.forbidden: list[int] = []
        if partition is not None:
            marks = [data.get(partition) for _, _, data in self.arcs]
            self.forced = [at for at, it in enumerate(marks) if it == nx.EdgePartition.INCLUDED]
            self.forbidden = [at for at, it in enumerate(marks) if it == nx.EdgePartition.EXCLUDED]
        index = {node: at for at, node in enumerate(graph)}
        tails, heads = (as_numbers([index[arc[end]] for arc in self.arcs]) for end in (0, 1))
        self.forests = _native.Matroid("graphic", {"edges": np.column_stack([tails, heads])})
        self.head_of, self.heads = heads, blocks(heads, len(index))

    def include(self, included: list[int]) -> None:
        """A spanning arborescence must enter each head of these arcs by one of them."""
        heads = self.head_of
        is_entered = np.bincount(heads[included].astype(int), minlength=len(self.graph)) > 0
        self.forbidden += set(np.flatnonzero(is_entered[heads]).tolist()) - set(included)
        if np.count_nonzero(is_entered) == len(included):
            self.forced += included
            return
        # No arc is forced, so the other vertices get one arc too few: the root is among them.
        sets = [as_numbers(np.flatnonzero(~is_entered[heads]))]
        order = as_numbers(np.argsort(heads, kind="stable"))
        sets += np.split(order, np.flatnonzero(np.diff(heads[order])) + 1)
        capacities = [max(np.count_nonzero(~is_entered) - 1, 0)] + [1] * (len(sets) - 1)
        fields = {"size": len(heads), "sets": Lists.of(sets), "capacities": as_numbers(capacities)}
        self.heads = _native.Matroid("laminar", fields)

    def best(self, objective: str, count: int | None = None, sign: int = 1) -> list[Numbers]:
        weights = _finite(self.weights)
        if sign < 0:
            weights = [-scalar(it, f"weights[{at}]") for at, it in enumerate(weights)]
        options: Options = {"objective": objective, "best": count}
        options |= {"forced": self.forced, "forbidden": self.forbidden}
        return best_sets(self.forests, self.heads, len(self.arcs), weights, options)

    def branching(self, objective: str, preserve_attrs: bool, sign: int = 1) -> Any:
        for chosen in self.best(objective, sign=sign):
            return self.subgraph(chosen, preserve_attrs)
        raise nx.NetworkXException("No branching in G holds all the included edges.")

    def spanning(self, objective: str, count: int | None = None) -> list[Numbers]:
        if not self.graph.is_directed():
            raise nx.NetworkXNotImplemented("not implemented for undirected type")
        if len(self.graph) == 0:
            raise nx.NetworkXPointlessConcept("G has no nodes.")
        found = self.best(objective, count)
        if not found or len(found[0]) < len(self.graph) - 1:
            kind = "minimum" if objective == _LIGHTEST else "maximum"
            raise nx.NetworkXException(f"No {kind} spanning arborescence in G.")
        return found

    def subgraph(self, chosen: Numbers, preserve_attrs: bool) -> Any:
        result = self.graph.__class__()
        result.add_nodes_from(self.graph)
        arcs = ((*self.arcs[at], self.weights[at]) for at in chosen.tolist())
        result.add_edges_from(
            (u, v, {**(data if preserve_attrs else {}), self.attr: weight})
            for u, v, data, weight in arcs
        )
        return result


def maximum_branching(
    G: Any,
    attr: Any = "weight",
    default: Any = 1,
    preserve_attrs: bool = False,
    partition: Any = None,
) -> Any:
    """As `networkx.maximum_branching`: the heaviest branching, of any size.

    >>> G = nx.DiGraph([(0, 1, {"weight": 2}), (1, 0, {"weight": 3}), (1, 2, {"weight": -1})])
    >>> list(maximum_branching(G).edges)
    [(1, 0)]
    """
    return _Arcs(G, attr, default, partition).branching("max-weight", preserve_attrs)


def minimum_branching(
    G: Any,
    attr: Any = "weight",
    default: Any = 1,
    preserve_attrs: bool = False,
    partition: Any = None,
) -> Any:
    """As `networkx.minimum_branching`: the lightest branching, of any size.

    >>> G = nx.DiGraph([(0, 1, {"weight": 2}), (1, 2, {"weight": -1})])
    >>> list(minimum_branching(G).edges)
    [(1, 2)]
    """
    return _Arcs(G, attr, default, partition).branching("max-weight", preserve_attrs, sign=-1)


def minimal_branching(
    G: Any,
    /,
    *,
    attr: Any = "weight",
    default: Any = 1,
    preserve_attrs: bool = False,
    partition: Any = None,
) -> Any:
    """As `networkx.tree.minimal_branching`: the lightest of the largest branchings.

    >>> list(minimal_branching(nx.DiGraph([(0, 1, {"weight": 2}), (2, 1, {"weight": 1})])).edges)
    [(2, 1)]
    """
    return _Arcs(G, attr, default, partition).branching(_LIGHTEST, preserve_attrs)


def minimum_spanning_arborescence(
    G: Any,
    attr: Any = "weight",
    default: Any = 1,
    preserve_attrs: bool = False,
    partition: Any = None,
) -> Any:
    """As `networkx.minimum_spanning_arborescence`: the lightest over all roots.

    >>> G = nx.DiGraph([(0, 1, {"weight": 5}), (0, 2, {"weight": 1}), (2, 1, {"weight": 2})])
    >>> list(minimum_spanning_arborescence(G).edges)
    [(0, 2), (2, 1)]
    """
    arcs = _Arcs(G, attr, default, partition)
    return arcs.subgraph(arcs.spanning(_LIGHTEST)[0], preserve_attrs)


def maximum_spanning_arborescence(
    G: Any,
    attr: Any = "weight",
    default: Any = 1,
    preserve_attrs: bool = False,
    partition: Any = None,
) -> Any:
    """As `networkx.maximum_spanning_arborescence`: the heaviest over all roots.

    >>> G = nx.DiGraph([(0, 1, {"weight": 5}), (0, 2, {"weight": 1}), (2, 1, {"weight": 2})])
    >>> list(maximum_spanning_arborescence(G).edges)
    [(0, 1), (0, 2)]
    """
    arcs = _Arcs(G, attr, default, partition)
    return arcs.subgraph(arcs.spanning(_HEAVIEST)[0], preserve_attrs)


class ArborescenceIterator:
    """As `networkx.ArborescenceIterator`: every spanning arborescence, the best first.

    `init_partition` is the edges to include and those to exclude. Of several included edges into
    one node, an arborescence holds one.

    >>> G = nx.DiGraph([(0, 1, {"weight": 5}), (0, 2, {"weight": 1}), (2, 1, {"weight": 2})])
    >>> [tree.size("weight") for tree in ArborescenceIterator(G)]
    [3.0, 6.0]
    """

    def __init__(
        self,
        G: Any,
        weight: Any = "weight",
        minimum: bool = True,
        init_partition: tuple[Iterable[Any], Iterable[Any]] | None = None,
    ) -> None:
        self.G, self.weight, self.minimum = G.copy(), weight, minimum
        partition = ((), ()) if init_partition is None else init_partition
        self._included, self._excluded = set(partition[0]), set(partition[1])
        self._trees: Iterator[Any] | None = None

    def __iter__(self) -> ArborescenceIterator:
        # A restart would make `islice` and nested loops see the same trees again.
        if self._trees is None:
            arcs, included = _Arcs(self.G, self.weight, 1), []
            for at, edge in enumerate(self.G.edges):
                if edge in self._excluded or edge[:2] in self._excluded:
                    arcs.forbidden.append(at)
                elif edge in self._included or edge[:2] in self._included:
                    included.append(at)
            arcs.include(included)
            objective = _LIGHTEST if self.minimum else _HEAVIEST
            self._trees = _ranked(arcs, objective, arcs.spanning(objective, 1))
        return self

    def __next__(self) -> Any:
        trees = iter(self)._trees
        assert trees is not None
        return next(trees)


def _ranked(arcs: _Arcs, objective: str, found: list[Numbers]) -> Iterator[Any]:
    """Asks for twice as many each time. The order is the same in every run, and all the runs
    together cost about twice the last."""
    given, count = 0, len(found)
    while True:
        yield from (arcs.subgraph(chosen, preserve_attrs=True) for chosen in found[given:])
        if len(found) < count:
            return
        given, count = count, 2 * count
        found = arcs.spanning(objective, count)
