"""Every table-like input, as one table of named columns."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Mapping, Set, Sized
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._ground import Ground
from ._inputs import (
    Column,
    as_list,
    as_sequence,
    flat,
    is_a,
    is_count,
    is_frame,
    is_mapping,
    is_numeric,
    is_series,
    listed,
    wrong_type,
)
from ._labels import Numbered, number


@dataclass
class Table:
    """Rows, which are the elements of `ground`. A column is read when it is first wanted."""

    #: The argument that it came from, for errors.
    place: str
    ground: Ground
    #: The columns' names, which are 0, 1, 2 and so on if the input gives none.
    headings: list[Any]
    read: Callable[[int], Column]
    #: For a graph or a sparse array, the first two columns: they are the ends, and their labels
    #: include those that are in no row.
    ends: tuple[Numbered, Numbered] | None = None
    #: Whether it is a sparse array, whose third column has its values.
    is_matrix: bool = False
    #: The names of the levels of a pandas index, which may be columns that were moved there.
    levels: tuple[Any, ...] = ()
    #: The column that holds the weights unless others are given.
    default_weights: str | None = None
    _columns: dict[int, Column] = field(default_factory=dict, init=False)

    @property
    def has_headings(self) -> bool:
        return self.headings != list(range(len(self.headings)))

    def find(self, name: Any, place: str) -> int:
        """The column with this heading, in any letter case, or else at this position."""
        found = [at for at, heading in enumerate(self.headings) if heading == name]
        if not found and isinstance(name, str):
            found = [at for at, own in enumerate(self.headings) if str(own).lower() == name.lower()]
        if len(found) > 1:
            raise ValueError(f"{place}: {len(found)} columns are called {name!r}")
        if not found and is_count(name) and 0 <= name < len(self.headings):
            return int(name)
        if not found and name in self.levels:
            raise ValueError(f"{place}: {name!r} is in the index; pass the frame's reset_index()")
        if not found:
            raise ValueError(f"{place}: there is no column {name!r} among {self.headings}")
        return found[0]

    def column(self, at: int) -> Column:
        if at not in self._columns:
            self._columns[at] = self.read(at)
        return self._columns[at]

    def replaced(self, place: int, cells: Column) -> Table:
        return dataclasses.replace(self, read=lambda at: cells if at == place else self.column(at))

    def columns(self) -> list[tuple[int, Column]]:
        """Each column with its place. Of a graph or a sparse array, those that have been read."""
        places = range(len(self.headings)) if self.ends is None else {0, 1, *self._columns}
        return [(at, self.column(at)) for at in places]

    def numbered(self, at: int) -> Numbered:
        """A column of labels."""
        if self.ends is not None and at < 2:
            return self.ends[at]
        return number(self.column(at), self.place_of(at))

    def values(self, given: Any, place: str) -> Column:
        """One value for each row, from the name of a column or from the values themselves."""
        if is_name(given):
            return self.column(self.find(given, place))
        return self.ground.values(given, place)

    def called_as(self, given: Any) -> list[int]:
        """The columns that `given` names, or that have the name of the series `given`."""
        if is_name(given):
            return [self.find(given, self.place)]
        name = name_of(given)
        return [at for at, heading in enumerate(self.headings) if name and heading == name]

    def holds_labels(self, at: int) -> bool:
        """Whether a column is text, with nothing missing."""
        return set(map(type, as_list(self.column(at)))) == {str}

    def place_of(self, at: int) -> str:
        return f"{self.place}[{self.headings[at]!r}]" if self.has_headings else self.place


def is_name(given: Any) -> bool:
    """Whether an argument names a column, and does not hold one."""
    return isinstance(given, str) or (is_count(given) and not isinstance(given, bool))


def name_of(values: Any) -> str | None:
    """The name of a series."""
    has_name = is_series(values) or is_a(values, "polars", "Series")
    return values.name if has_name and isinstance(values.name, str) else None


def read_table(given: Any, place: str, named: list[str], are_edges: bool = False) -> Table:
    """From a frame, a mapping of columns or of rows, a sequence of rows or records, or an array.

    `named` has the columns that the caller has been given by name. `are_edges` says that the rows
    are undirected edges, so that one may be a set.
    """
    if is_frame(given):
        return of_frame(given, place)
    if is_mapping(given):
        if _holds_columns(given, place, named, are_edges):
            return _of_columns(given, place)
        return _of_rows(list(given.values()), Ground(len(given), list(given)), place, are_edges)
    if is_series(given) and given.index.nlevels > 1 and is_numeric(flat(given, place)):
        raise TypeError(f"{place}: the names are in the index; pass the series' reset_index()")
    is_set = isinstance(given, Set)
    rows = list(given) if is_set else as_sequence(given, place)
    if rows is None:
        raise wrong_type(place, "a list, an array, a frame, a mapping or a NetworkX graph", given)
    if isinstance(rows, np.ndarray) and (rows.dtype.names or rows.ndim > 1):
        return _of_array(rows, place)
    ground = Ground.of_index(given.index) if is_series(given) else Ground(len(rows))
    return _of_rows(as_list(rows), ground, place, are_edges)


def read_beside(given: Any, place: str, main: Table) -> Table:
    """A table whose columns go by the headings of `main`, in any letter case."""
    other = read_table(given, place, [own for own in main.headings if isinstance(own, str)])
    known = {str(own).lower(): own for own in main.headings if own not in other.headings}
    other.headings = [known.get(str(own).lower(), own) for own in other.headings]
    return other


def of_frame(frame: Any, place: str) -> Table:
    if is_a(frame, "pandas", "DataFrame"):
        ground, headings = Ground.of_index(frame.index), list(frame.columns)
        levels = tuple(name for name in frame.index.names if name not in (None, *headings))
        return Table(
            place, ground, headings, lambda at: flat(frame.iloc[:, at], place), levels=levels
        )
    is_polars = is_a(frame, "polars", "DataFrame")
    headings = list(frame.columns if is_polars else frame.schema.names)
    column = frame.to_series if is_polars else frame.column
    return Table(place, Ground(len(frame)), headings, lambda at: flat(column(at), place))


def _holds_columns(
    mapping: Mapping[Any, Any], place: str, named: list[str], are_edges: bool
) -> bool:
    """Whether the keys are headings, and not the labels of rows. Lists under other keys may as well
    be each key's neighbours, so they are read only where they cannot be anything else."""
    values = list(mapping.values())
    kinds = set(map(type, values))
    if any(issubclass(kind, Mapping) for kind in kinds):
        raise TypeError(
            f"{place}: a mapping of mappings could hold columns, records or each key's neighbours;"
            " make a frame or a NetworkX graph of it"
        )
    if any(name in mapping for name in named):
        return True
    lengths = {len(value) for value in values if isinstance(value, Sized)}
    could_be_columns = len(lengths) <= 1 and all(isinstance(key, str) for key in mapping)
    could_be_rows = lengths <= {2, 3}
    are_usual = map(_native.is_usual_heading, mapping)
    if could_be_rows and all(issubclass(kind, tuple | frozenset) for kind in kinds):
        if not (could_be_columns and len(mapping) > 1 and all(are_usual)):
            return False
    elif could_be_columns and any(are_usual):
        return True
    elif could_be_columns and not could_be_rows and not kinds & {list, tuple}:
        return True
    elif are_edges and len(mapping) > 2 and lengths == {2}:
        if not any(end in mapping for value in values for end in listed(value, place)):
            return False
    raise ValueError(
        f"{place}: this mapping could hold columns, labelled rows or each key's neighbours;"
        " pass a frame for the first, tuples for the second, or a NetworkX graph for the third"
    )


def _of_columns(columns: Mapping[Any, Any], place: str) -> Table:
    headings, given = list(columns), list(columns.values())
    places = [f"{place}[{heading!r}]" for heading in headings]
    given = [
        column if is_series(column) else flat(column, own)
        for column, own in zip(given, places, strict=True)
    ]
    indexes = (Ground.of_index(column.index) for column in given if is_series(column))
    ground = next(indexes, Ground(len(given[0])))
    values = list(map(ground.values, given, places))
    return Table(place, ground, headings, values.__getitem__)


def _of_array(array: NDArray[Any], place: str) -> Table:
    if array.dtype.names and array.ndim == 1:
        names = list(array.dtype.names)
        return Table(place, Ground(len(array)), names, lambda at: flat(array[names[at]], place))
    if array.ndim != 2:
        raise ValueError(f"{place}: expected two dimensions, got the shape {array.shape}")
    if array.shape == (3, 3) and array.dtype.kind in "iuf" and not array.diagonal().any():
        cause = "this could be three rows or a graph's matrix"
        raise ValueError(f"{place}: {cause}; pass its tolist(), or a sparse array for a matrix")
    return Table(place, Ground(len(array)), list(range(array.shape[1])), lambda at: array[:, at])


def _fields(row: Any) -> list[Any] | None:
    """The headings of a record."""
    if is_mapping(row):
        return list(row)
    if dataclasses.is_dataclass(row):
        return [own.name for own in dataclasses.fields(row)]
    if is_series(row):
        return list(row.index)
    return list(row._fields) if isinstance(row, tuple) and hasattr(row, "_fields") else None


def _of_rows(rows: list[Any], ground: Ground, place: str, are_edges: bool) -> Table:
    headings = _fields(rows[0]) if rows else None
    if headings is not None:
        return _of_records(rows, headings, ground, place)
    if not set(map(type, rows)) <= {tuple, list}:
        read = listed if are_edges else flat
        rows = [as_list(read(row, f"{place}[{at}]")) for at, row in enumerate(rows)]
    width = len(rows[0]) if rows else 2
    if set(map(len, rows)) - {width}:
        at = next(at for at, row in enumerate(rows) if len(row) != width)
        raise ValueError(f"{place}[{at}]: expected {width} values, as in the first, got {rows[at]}")
    cells = list(chain.from_iterable(rows))
    return Table(place, ground, list(range(width)), lambda at: cells[at::width])


def _of_records(records: list[Any], headings: list[Any], ground: Ground, place: str) -> Table:
    expected, kinds = set(headings), set(map(type, records))
    # Records of one class have the same fields.
    if len(kinds) > 1 or is_mapping(records[0]) or is_series(records[0]):
        for at, record in enumerate(records):
            if (record.keys() if type(record) is dict else set(_fields(record) or ())) != expected:
                cause = f"expected a record of {headings}, as the first is, got {record!r}"
                raise ValueError(f"{place}[{at}]: {cause}")

    def column(at: int) -> list[Any]:
        heading = headings[at]
        if kinds == {dict}:
            return [record[heading] for record in records]
        return [
            record[heading] if is_mapping(record) or is_series(record) else getattr(record, heading)
            for record in records
        ]

    return Table(place, ground, headings, column)
