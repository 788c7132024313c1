"""Which columns of a table are the two ends, the colour and the weight, by the command's rules."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._graphs import ENDS, of_graph, of_sparse
from ._inputs import (
    Column,
    as_list,
    is_boolean,
    is_count,
    is_frame,
    is_graph,
    is_numeric,
    is_sparse,
)
from ._labels import Numbered, number
from ._table import Table, read_table


class Subject(NamedTuple):
    """What the rows of a table stand for."""

    #: What the argument is called, and what the command's rules call such rows.
    name: str
    #: Whether both ends are vertices of one graph, and not names of two kinds.
    is_graph: bool
    is_directed: bool


PAIRS = Subject("pairs", is_graph=False, is_directed=True)
EDGES = Subject("edges", is_graph=True, is_directed=False)
ARCS = Subject("arcs", is_graph=True, is_directed=True)
ROWS = Subject("rows", is_graph=False, is_directed=True)


@dataclass
class Edges:
    """A table with a column for each role: the two ends, and then perhaps a colour."""

    table: Table
    roles: list[int]

    def sides(self) -> tuple[Numbered, Numbered]:
        """The two ends, numbered apart."""
        return self.table.numbered(self.roles[0]), self.table.numbered(self.roles[1])

    def vertices(self) -> Numbered:
        """The vertices, and the two ends of each edge by their places among them."""
        table = self.table
        if table.ends is not None:
            return table.ends[0][0], np.column_stack([table.ends[end][1] for end in self.roles[:2]])
        first, second = map(table.column, self.roles[:2])
        ends: Column
        if getattr(first, "dtype", 0) is getattr(second, "dtype", 1):
            ends = np.column_stack([first, second]).ravel()
        else:
            ends = [None] * (2 * len(first))
            ends[::2], ends[1::2] = as_list(first), as_list(second)
        labels, numbers = number(ends, table.place, width=2)
        return labels, numbers.reshape(-1, 2)

    def titles(self) -> tuple[str | None, str | None]:
        """What sentences call a label of each end."""
        first, second = (self.table.headings[at] for at in self.roles[:2])
        is_named = isinstance(first, str) and isinstance(second, str) and first not in ENDS
        return (first, second) if is_named else (None, None)


def table_of(given: Any, subject: Subject, *named: Any) -> Table:
    """Any input of a problem. `named` has the other arguments that may name its columns."""
    if is_graph(given):
        return of_graph(given, subject.name)
    if is_sparse(given):
        return of_sparse(given, subject.name, subject.is_graph, subject.is_directed)
    names = [name for name in named if isinstance(name, str)]
    return read_table(given, subject.name, names, are_edges=not subject.is_directed)


def read_edges(given: Any, subject: Subject) -> Edges:
    """For a matroid, which takes only the two ends."""
    table = table_of(given, subject)
    if not (table.has_headings or is_frame(given)):
        check_width(table, 2, "a pair")
    advice = "a table of just the two ends"
    return Edges(table, find_roles(table, subject, [None, None], [], advice).names)


def check_width(table: Table, most: int, expected: str) -> None:
    """Columns with no headings go by position, so a spare one would be dropped unasked."""
    shape = table.ground.size, len(table.headings)
    if not 2 <= shape[1] <= most:
        raise ValueError(f"{table.place}: each row must be {expected}; the shape is {shape}")


class Roles(NamedTuple):
    names: list[int]
    weight: int | None
    #: Whether less of that weight is better.
    is_cost: bool


def find_roles(
    table: Table,
    subject: Subject,
    picked: list[int | None],
    taken: list[int],
    advice: str = "ends=",
    weight: tuple[bool | None, bool] | None = None,
) -> Roles:
    """Completes the `picked` column of each role from those that are not `taken`.

    `weight` asks for a column of weights too: it says whether less is better, if the caller has
    decided that, and whether it is by the problem's convention. `advice` settles a doubt about the
    ends.
    """
    if table.ends is not None and picked[:2] == [None, None]:
        picked = [0, 1, *picked[2:]]
    free = [at for at in range(len(table.headings)) if at not in taken and at not in picked]
    if table.has_headings:
        if len(table.levels) > 1 and len(free) < picked.count(None):
            cause = f"the names are in the index {list(table.levels)}"
            raise ValueError(f"{table.place}: {cause}; pass the frame's reset_index()")
        if subject.is_graph and len(picked) == 2:
            free = [at for at in free if not _is_colour(table, at)]
        # A column that plays two roles is there twice.
        free = sorted([*free, *(at for at in picked if at is not None)])
        columns = [("", "text") if at in picked else described(table, at) for at in free]
        places = [
            None if at is None else free.index(at) + picked[:role].count(at)
            for role, at in enumerate(picked)
        ]
        names, found, is_cost = _native.find_roles(subject.name, columns, places, weight, advice)
        names = [free[at] for at in names]
        for at in (at for at in names[:2] if at not in picked):
            _check_names(table.column(at), table.place)
            if len(table.levels) > subject.is_graph:
                _check_levels(table, at, advice)
        return Roles(names, None if found is None else free[found], is_cost)

    if len(free) < picked.count(None):
        raise ValueError(f"{table.place}: there are too few columns: {len(table.headings)}")
    names = [free.pop(0) if at is None else at for at in picked]
    if None in picked[:2]:
        _check_first_row(table, names[:2])
        for at in names[:2]:
            _check_names(table.column(at), table.place)
    if len(free) > 1 and (weight is not None or None in picked):
        check_width(table, len(table.headings) - len(free) + 1, "a pair, or a pair and a weight")
    if weight is None or not free:
        return Roles(names, None, False)
    _check_keys(table, names[:2], free[0])
    return Roles(names, free[0], weight[1] if weight[0] is None else weight[0])


def _is_colour(table: Table, at: int) -> bool:
    """Whether a column says what kind an edge is, as for the other matroid, after two columns whose
    headings say nothing."""
    has_unusual_ends = not any(_native.is_name_heading(str(own)) for own in table.headings[:2])
    return has_unusual_ends and _native.is_colour_heading(str(table.headings[at]))


def described(table: Table, at: int) -> tuple[str, str | list[str]]:
    """A column's heading and its kind, or its cells if they are text that may spell numbers."""
    heading, cells = str(table.headings[at]), table.column(at)
    if is_numeric(cells):
        is_whole = len(cells) > 0 and is_count(cells[0]) and cells[0] in (0, 1)
        counts = is_whole and as_list(cells) == list(range(cells[0], cells[0] + len(cells)))
        return heading, "counter" if counts else "numbers"
    cells = ["true"] if is_boolean(cells) else as_list(cells)
    return heading, cells if set(map(type, cells)) == {str} else "text"


def _check_levels(table: Table, at: int, advice: str) -> None:
    """Refuses numbers with no usual heading as an end, if the index may hold that end instead."""
    if is_numeric(table.column(at)) and not _native.is_name_heading(str(table.headings[at])):
        raise ValueError(
            f"{table.place}: an end could be the column {table.headings[at]!r} or in the index"
            f" {list(table.levels)}; pass the frame's reset_index(), or {advice}"
        )


def _check_first_row(table: Table, ends: list[int]) -> None:
    """Refuses rows that begin with their header, as those of `csv.reader` do."""
    columns = list(map(table.column, ends))
    first = [cells[0] for cells in columns if len(cells) > 1]
    words = [cell for cell in first if isinstance(cell, str) and len(cell) > 1 and cell.isalpha()]
    if len(words) == 2 and all(map(_native.is_usual_heading, words)):
        if not any(word in as_list(cells)[1:] for word in words for cells in columns):
            raise ValueError(
                f"{table.place}: the first row, {words}, looks like a header;"
                " make a frame of the rows, with that header or another"
            )


def _check_keys(table: Table, ends: list[int], at: int) -> None:
    """Refuses weights that count 0, 1 and so on for each pair, as a multigraph's keys do."""
    keys, seen = table.column(at), Counter[str]()
    if isinstance(keys, list) and set(map(type, keys[:64])) == {int}:
        for key, *pair in zip(keys, *map(table.column, ends), strict=True):
            if type(key) is not int or key != seen[repr(pair)]:
                return
            seen[repr(pair)] += 1
        if any(keys):
            cause = f"{table.place}: the third values could be weights or a multigraph's keys"
            raise ValueError(f"{cause}; pass the graph itself, weights=False, or weights={at}")


def _check_names(cells: Column, place: str) -> None:
    """Refuses an array that is a matrix, and has the shape of a list by chance."""
    if isinstance(cells, np.ndarray) and len(cells):
        kind = cells.dtype.kind
        if kind == "b" or (kind == "f" and np.any(cells > np.floor(cells))):
            found = "booleans" if kind == "b" else "fractions"
            raise ValueError(
                f"{place}: the ends are {found}, as in a matrix;"
                " pass a matrix to assignment, or as a sparse array"
            )
