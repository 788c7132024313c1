"""The Dulmage-Mendelsohn decomposition."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native
from ._edges import PAIRS, check_width
from ._graphs import graph_behind, with_sides
from ._inputs import is_graph
from ._labels import as_numbers
from ._reading import ProblemOptions, problem_table, read_rows

#: Some rows and some columns.
Block = tuple[list[Any], list[Any]]


@dataclass(frozen=True)
class Blocks:
    """The parts of a system whose equations are the rows, and whose unknowns are the columns."""

    #: The irreducible blocks of the square part, in an order in which they can be solved.
    blocks: list[Block]
    #: Each connected piece of the part with more rows than columns.
    overdetermined: list[Block]
    #: Each connected piece of the part with more columns than rows.
    underdetermined: list[Block]


def dulmage_mendelsohn(
    pairs: Any, *, ends: Sequence[Any] | None = None, top_nodes: Iterable[Any] | None = None
) -> Blocks:
    """Splits the stored entries of a sparse array, or pairs as for `matching`.

    >>> pairs = [("e1", "x"), ("e1", "y"), ("e2", "y"), ("e3", "z"), ("e4", "z")]
    >>> parts = dulmage_mendelsohn(pairs)
    >>> parts.blocks, parts.overdetermined
    ([(['e2'], ['y']), (['e1'], ['x'])], [(['e3', 'e4'], ['z'])])
    """
    options = ProblemOptions(ends=ends)
    table = problem_table(pairs, PAIRS, options)
    if ends is None and not table.has_headings:
        check_width(table, 2, "a pair, or the matrix a sparse array")
    rows = read_rows(table, PAIRS, False, options)
    if is_graph(pairs):
        rows.table = with_sides(rows.table, graph_behind(pairs), top_nodes)
    (left, first), (right, second) = rows.sides()
    entries = as_numbers(np.column_stack([first, second]))
    return Blocks(
        *(
            [([left[at] for at in own], [right[at] for at in others]) for own, others in part]
            for part in _native.dulmage_mendelsohn(entries, (len(left), len(right)))
        )
    )
