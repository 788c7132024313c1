"""The closed list of containers that the package reads, each through its own protocol.

Iterating over an unknown object gives keys, columns or vertices as readily as the values that were
meant, so anything that is not listed here is refused. No library is imported to recognise it.
"""

import array
import operator
import sys
from collections.abc import Iterator, Mapping, Sequence, Set, ValuesView
from datetime import timedelta
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

#: Values in order: an array of one dimension, or a list.
Column = NDArray[Any] | list[Any]

#: What to do with objects that hold the right data but are not read, by their top-level package.
_ADVICE = {
    "dask": "call its compute() first",
    "igraph": "pass a graph's to_networkx()",
    "polars": "collect() a lazy frame first",
    "sage": "pass a graph's networkx_graph()",
}
_POLARS_NUMBERS = {"Float32", "Float64"} | {
    f"{kind}{bits}" for kind in ("Int", "UInt") for bits in (8, 16, 32, 64)
}
_MISSING = ("NoneType", "NAType", "NaTType")


def is_a(value: object, module: str, *names: str) -> bool:
    """No value can be of a class whose module nobody has imported."""
    found = sys.modules.get(module)
    return found is not None and any(isinstance(value, getattr(found, name, ())) for name in names)


def is_graph(value: object) -> bool:
    """Whether it is a NetworkX graph, or a view of its edges."""
    views = "networkx.classes.reportviews", "OutEdgeView", "OutEdgeDataView"
    return is_a(value, "networkx", "Graph") or is_a(value, *views)


def is_frame(value: object) -> bool:
    """Whether it is a table of pandas, polars or Arrow."""
    return (
        is_a(value, "pandas", "DataFrame")
        or is_a(value, "polars", "DataFrame")
        or is_a(value, "pyarrow", "Table", "RecordBatch")
    )


def is_series(value: object) -> bool:
    """Whether it is a series of pandas, the only kind whose values have labels."""
    return is_a(value, "pandas", "Series")


def is_sparse(value: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def is_mapping(value: object) -> bool:
    """Whether its values matter. A graph's nodes, edges and neighbours stand for their keys, and a
    sparse array that is a dict stands for a matrix."""
    return isinstance(value, Mapping) and not (_is_set(value) or is_sparse(value))


def _is_set(value: object) -> bool:
    return isinstance(value, Set) or is_a(value, "networkx.classes.coreviews", "AtlasView")


def is_count(value: Any) -> bool:
    """Whether it is one whole number, of any type."""
    try:
        operator.index(value)
    except TypeError:
        return False
    return True


def wrong_type(place: str, expected: str, value: object) -> TypeError:
    kind = type(value)
    advice = _ADVICE.get(kind.__module__.partition(".")[0]) if "graph" in expected else None
    cause = f"{place}: expected {expected}, got {kind.__name__}"
    return TypeError(cause if advice is None else f"{cause}; {advice}")


def natural(value: Any, place: str, least: int = 0, most: int = sys.maxsize) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise wrong_type(place, "a whole number", value) from None
    if not least <= number <= most:
        limit = f"at least {least}" if number < least else f"at most {most}"
        raise ValueError(f"{place}: must be {limit}, but is {number}")
    return number


def as_array(value: Any, place: str) -> NDArray[Any] | None:
    """A plain array of any shape, if `value` is a NumPy array or a tensor that exports one."""
    if isinstance(value, np.ndarray):
        # The mask of a structured array has a byte for each field.
        if np.ma.isMaskedArray(value) and 1 in np.ma.getmask(value).tobytes():
            raise ValueError(f"{place}: some entries are masked; fill them in first")
        return np.asarray(value)
    if not hasattr(value, "__dlpack__") or is_a(value, "pyarrow", "Array"):
        return None
    try:
        return np.from_dlpack(value)
    except (BufferError, RuntimeError, TypeError) as error:
        raise TypeError(f"{place}: NumPy cannot read this tensor: {error}") from None


def as_sequence(values: Any, place: str) -> Column | None:
    """The values of a container that keeps them in order, or None for anything else.

    A library's column becomes an array only if it holds plain numbers: NumPy would turn times, and
    integers beside missing values, into other things.
    """
    if isinstance(values, list):
        return values
    if isinstance(values, str | bytes | bytearray):
        return None
    if isinstance(values, Sequence | Iterator | ValuesView | array.array):
        return list(values)
    plain: Column | None
    if is_a(values, "pandas", "Series", "Index") or is_a(
        values, "pandas.api.extensions", "ExtensionArray"
    ):
        is_plain = isinstance(values.dtype, np.dtype) and values.dtype.kind in "biuf"
        plain = values.to_numpy() if is_plain else values.tolist()
    elif is_a(values, "polars", "Series"):
        is_plain = str(values.dtype) in _POLARS_NUMBERS and not values.null_count()
        plain = values.to_numpy() if is_plain else values.to_list()
    elif is_a(values, "pyarrow", "Array", "ChunkedArray"):
        types = sys.modules["pyarrow"].types
        is_number = types.is_integer(values.type) or types.is_floating(values.type)
        plain = np.asarray(values) if is_number and not values.null_count else values.to_pylist()
    elif is_a(values, "sage.structure.element", "Vector"):
        plain = values.list()
    else:
        plain = as_array(values, place)
        return None if plain is None or plain.ndim == 0 else plain
    return plain


def flat(values: Any, place: str) -> Column:
    """Values in order."""
    plain = as_sequence(values, place)
    if plain is None:
        raise wrong_type(place, "a list, an array, a series or an iterator", values)
    if isinstance(plain, np.ndarray) and plain.ndim != 1:
        raise ValueError(f"{place}: expected one dimension, got the shape {plain.shape}")
    return plain


def as_list(values: Column) -> list[Any]:
    """With Python's own scalars for those of an array, and tuples for its rows."""
    if isinstance(values, list):
        return values
    # Times would become bare counts of their units.
    items = list(values) if values.dtype.kind in "mM" else list(values.tolist())
    return list(map(tuple, items)) if values.ndim > 1 else items


def listed(values: Any, place: str) -> list[Any]:
    """The members of a set, or values in order."""
    if _is_set(values) or is_a(values, "sage.sets.set", "Set_object_enumerated"):
        return list(values)
    plain = as_sequence(values, place)
    if plain is None:
        raise wrong_type(place, "a list, a set, an array, a series or an iterator", values)
    return as_list(plain)


def is_boolean(values: Column) -> bool:
    """Whether there are values, and all are True or False."""
    if isinstance(values, np.ndarray) and values.dtype != object:
        return values.dtype == bool and values.size > 0
    return len(values) > 0 and set(map(type, values)) <= {bool, np.bool_}


def is_numeric(values: Column) -> bool:
    """Whether it holds a number, and otherwise only missing values. Booleans are no numbers."""
    if isinstance(values, np.ndarray) and values.dtype != object:
        return values.dtype.kind in "iufm"
    kinds = {kind for kind in set(map(type, values)) if kind.__name__ not in _MISSING}
    return bool(kinds) and all(
        kind is not bool and issubclass(kind, Number | timedelta) for kind in kinds
    )


def taken(cells: Column, rows: list[int]) -> Column:
    return cells[rows] if isinstance(cells, np.ndarray) else [cells[row] for row in rows]
