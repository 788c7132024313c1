"""The matroid families. Each takes the fields of its type in an instance file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np

from ._edges import ARCS, EDGES, read_edges
from ._grid import read_grid
from ._ground import Ground, by_label, keyed
from ._inputs import (
    as_array,
    as_list,
    as_sequence,
    is_boolean,
    is_frame,
    is_sparse,
    listed,
    natural,
)
from ._labels import Lists, Numbers, as_numbers, number
from ._matroid import Matroid


class Uniform(Matroid):
    """At most `rank` elements. `size` is a count, or the elements' labels.

    >>> Uniform(5, 2)
    <Uniform matroid on 5 elements, rank=2>
    """

    _kind = "uniform"

    def __init__(self, size: int | Iterable[Any], rank: int) -> None:
        ground = Ground.of(size, "size")
        self._build(ground, size=ground.size, rank=natural(rank, "rank"))

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        return {}


class Partition(Matroid):
    """At most so many elements from each block.

    `block_of` has each element's block: a list, an array, or a mapping or series whose keys are
    the elements. `capacities` is one number for all, a list if the blocks are 0, 1, 2 and so on, or
    a mapping of blocks, in which the key `...` stands for the others. Without it they have 1.

    >>> Partition(["red", "red", "red", "blue"], capacities={"red": 2}).rank()
    3
    """

    _kind = "partition"

    def __init__(
        self, block_of: Any, capacities: Any = None, *, elements: Iterable[Any] | None = None
    ) -> None:
        ground, values = keyed(block_of, "block_of", elements)
        blocks, numbers = number(values, "block_of")
        self._build(ground, block_of=numbers, capacities=_capacities(blocks, capacities))

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        return {"block_of": self._fields["block_of"][order]}


def _capacities(blocks: list[Any], given: Any) -> Numbers:
    named = by_label(given, "capacities")
    if named is not None:
        limits = {block: natural(own, f"capacities[{block!r}]") for block, own in named.items()}
        others = limits.pop(..., 1)
        Ground(len(blocks), blocks).check_labels(list(limits), "capacities", "blocks")
        return as_numbers([limits.get(block, others) for block in blocks])
    values = as_sequence(given, "capacities")
    if values is None:
        each = natural(1 if given is None else given, "capacities")
        return as_numbers(np.full(len(blocks), each))
    limits = {at: natural(value, f"capacities[{at}]") for at, value in enumerate(values)}
    try:
        return as_numbers([limits[block] for block in blocks])
    except KeyError as error:
        cause = f"a list of {len(limits)} has none for the block {error.args[0]!r}"
        raise ValueError(f"capacities: {cause}") from None


class Laminar(Matroid):
    """At most so many elements from each of some sets, which are nested or disjoint.

    `size` is a count or labels. Each set is `(elements, capacity)`, or a dict with those two keys.

    >>> Laminar(4, [([0, 1], 1), ([0, 1, 2, 3], 2)]).is_independent([0, 1])
    False
    """

    _kind = "laminar"

    def __init__(self, size: int | Iterable[Any], sets: Iterable[Any]) -> None:
        ground, members, capacities = Ground.of(size, "size"), [], []
        for at, entry in enumerate(listed(sets, "sets")):
            try:
                is_dict = isinstance(entry, Mapping)
                elements, capacity = (entry["elements"], entry["capacity"]) if is_dict else entry
            except (KeyError, TypeError, ValueError):
                raise ValueError(f"sets[{at}]: expected its elements and its capacity") from None
            members.append(ground.members(elements, f"sets[{at}].elements"))
            capacities.append(natural(capacity, f"sets[{at}].capacity"))
        lists = Lists.of(members)
        self._build(ground, size=ground.size, sets=lists, capacities=as_numbers(capacities))

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        return {"sets": self._fields["sets"].renumbered(order)}

    def _file_fields(self) -> dict[str, Any]:
        fields = super()._file_fields()
        sets = zip(fields["sets"], fields.pop("capacities"), strict=True)
        return fields | {"sets": [{"elements": it, "capacity": limit} for it, limit in sets]}


class _OnEdges(Matroid):
    def __init__(self, edges: Any, *, elements: Iterable[Any] | None = None) -> None:
        self._build_on(edges, elements)

    def _build_on(self, edges: Any, elements: Iterable[Any] | None, **fields: int) -> None:
        read = read_edges(edges, EDGES)
        self._build(read.table.ground.renamed(elements), edges=read.vertices()[1], **fields)

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        return {"edges": self._fields["edges"][order]}


class Graphic(_OnEdges):
    """The forests of a graph.

    | `edges` | The elements |
    |---|---|
    | a list or an array of pairs | their positions |
    | a mapping to tuples | its keys |
    | a table, whose ends are found as the command finds them | a pandas index, or positions |
    | a NetworkX graph, or a view of its edges | those edges |
    | a square sparse array, with an edge for each stored entry | `(row, column)` |

    In a symmetric array the entries `(i, j)` and `(j, i)` are one edge.

    >>> Graphic([("a", "b"), ("b", "c"), ("a", "c")]).rank()
    2
    """

    _kind = "graphic"


class Bicircular(_OnEdges):
    """The edge sets with at most one cycle in each component. `edges` is as for `Graphic`.

    >>> Bicircular([(0, 1), (1, 2), (0, 2), (0, 2)]).rank()
    3
    """

    _kind = "bicircular"


class Sparsity(_OnEdges):
    """The edge sets whose every non-empty subset on v vertices has at most kv - l edges.

    It needs 0 <= l < 2k, and k = 2 with l = 3 is planar rigidity. `edges` is as for `Graphic`.

    >>> Sparsity([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)], k=2, l=3).rank()
    5
    """

    _kind = "sparsity"

    def __init__(
        self,
        edges: Any,
        k: int,
        l: int,  # noqa: E741
        *,
        elements: Iterable[Any] | None = None,
    ) -> None:
        self._build_on(edges, elements, k=natural(k, "k"), l=natural(l, "l"))


class Transversal(Matroid):
    """The sets whose elements can take distinct slots.

    `neighbors` has the slots of each element: a list of lists, a mapping whose keys are the
    elements, or a matrix with a row for each, which is sparse or holds booleans.

    >>> Transversal({"ann": ["mon"], "bob": ["mon"], "cy": ["mon", "tue"]}).rank()
    2
    """

    _kind = "transversal"

    def __init__(self, neighbors: Any, *, elements: Iterable[Any] | None = None) -> None:
        if is_sparse(neighbors):
            rows = neighbors.tocsr(copy=True)
            rows.sum_duplicates()
            ground = Ground(rows.shape[0]).renamed(elements)
            self._build(ground, neighbors=Lists(as_numbers(rows.indptr), as_numbers(rows.indices)))
            return
        if is_frame(neighbors) or as_array(neighbors, "neighbors") is not None:
            neighbors, elements = _rows_of(neighbors, elements)
        ground, values = keyed(neighbors, "neighbors", elements)
        lists = _slots([listed(own, f"neighbors[{at}]") for at, own in enumerate(values)])
        slots = number(list(chain.from_iterable(lists)), "the slots of neighbors")[1]
        self._build(ground, neighbors=Lists.of(lists, slots))

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        return {"neighbors": self._fields["neighbors"].reordered(order)}


def _rows_of(matrix: Any, elements: Any) -> tuple[list[Any], Any]:
    if not is_frame(matrix):
        return as_list(np.asarray(as_array(matrix, "neighbors"))), elements
    grid = read_grid(matrix, "neighbors")
    if grid.cells.size and not is_boolean(grid.cells.ravel()):
        raise TypeError("neighbors: a frame must hold booleans, with a column for each slot")
    return grid.cells.tolist(), grid.rows.labels if elements is None else elements


def _slots(rows: list[list[Any]]) -> list[list[Any]]:
    """The rows themselves, unless they are those of an incidence matrix."""
    if len(set(map(len, rows))) != 1:
        return rows
    cells = list(chain.from_iterable(rows))
    if is_boolean(cells):
        return [np.flatnonzero(row).tolist() for row in rows]
    is_binary = all(isinstance(cell, Real) and cell in (0, 1) for cell in cells)
    if is_binary and any(len(set(row)) < len(row) for row in rows):
        raise ValueError(
            "neighbors: these zeros and ones could be an incidence matrix or the slots 0 and 1;"
            " pass booleans, or each slot once"
        )
    return rows


class Gammoid(Matroid):
    """The sets to whose vertices vertex-disjoint paths lead from `sources`.

    `arcs` is as `edges` for `Graphic`, and `vertex_of` as `block_of` for `Partition`. The edges of
    an undirected NetworkX graph lead both ways.

    >>> Gammoid([("s", "a"), ("s", "b")], sources=["s"], vertex_of=["a", "b"]).rank()
    1
    """

    _kind = "gammoid"

    def __init__(
        self,
        arcs: Any,
        sources: Iterable[Any],
        vertex_of: Any,
        *,
        elements: Iterable[Any] | None = None,
    ) -> None:
        read = read_edges(arcs, ARCS)
        vertices, ends = read.vertices()
        if read.table.ground.is_undirected:
            ends = np.concatenate([ends, ends[:, ::-1]])
        ground, targets = keyed(vertex_of, "vertex_of", elements)
        index = {vertex: at for at, vertex in enumerate(vertices)}

        def numbered(values: Any, place: str) -> Numbers:
            labels, numbers = number(values, place)
            return as_numbers([index.setdefault(label, len(index)) for label in labels])[numbers]

        starts, targets = (
            numbered(listed(sources, "sources"), "sources"),
            numbered(targets, "vertex_of"),
        )
        self._build(ground, arcs=as_numbers(ends), sources=starts, vertex_of=targets)

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        return {"vertex_of": self._fields["vertex_of"][order]}


class _Listed(Matroid):
    """Its one list of sets has the name of its type."""

    def _build_from(self, size: int | Iterable[Any], sets: Iterable[Iterable[Any]]) -> None:
        ground, name = Ground.of(size, "size"), self._kind
        given = enumerate(listed(sets, name))
        lists = [ground.members(members, f"{name}[{at}]") for at, members in given]
        self._build(ground, size=ground.size, **{name: Lists.of(lists)})

    def _fields_in_order(self, order: Numbers) -> dict[str, Any]:
        return {self._kind: self._fields[self._kind].renumbered(order)}


class Bases(_Listed):
    """The subsets of the listed bases. `size` is a count or labels.

    >>> Bases(3, [[0, 1], [0, 2]]).is_independent([1, 2])
    False
    """

    _kind = "bases"

    def __init__(self, size: int | Iterable[Any], bases: Iterable[Iterable[Any]]) -> None:
        self._build_from(size, bases)


class Circuits(_Listed):
    """The sets that hold none of the listed circuits. `size` is a count or labels.

    >>> Circuits(["a", "b", "c"], [["a", "b"]]).rank()
    2
    """

    _kind = "circuits"

    def __init__(self, size: int | Iterable[Any], circuits: Iterable[Iterable[Any]]) -> None:
        self._build_from(size, circuits)
