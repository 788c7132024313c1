"""Matroid intersection, with a certificate for every answer.

>>> import matrisect as ms
>>> forests = ms.Graphic([(0, 1), (1, 2), (0, 2)])
>>> colours = ms.Partition(["red", "red", "blue"])
>>> best = ms.solve(forests, colours, weights=[3, 4.5, 1])
>>> best.elements, best.weight, best.status
([1, 2], 5.5, 'optimal')
>>> ms.verify(forests, colours, best, weights=[3, 4.5, 1])

`matrisect.scipy` and `matrisect.networkx` have drop-in functions for those two libraries.
"""

from . import _native
from ._answer import Answer
from ._assignment import assignment
from ._blocks import Blocks, dulmage_mendelsohn
from ._explanation import Change, Explanation
from ._families import (
    Bases,
    Bicircular,
    Circuits,
    Gammoid,
    Graphic,
    Laminar,
    Partition,
    Sparsity,
    Transversal,
    Uniform,
)
from ._files import Instance, read_trace
from ._linear import Linear
from ._matroid import Matroid, Oracle
from ._problems import arborescence, arboricity, matching, pack_trees, rainbow, select
from ._reading import ProblemOptions
from ._request import Options, Progress
from ._rules import RuleOptions
from ._sage import from_sage
from ._solution import Certificate, Queries, Solution, Split
from ._solve import Rejected, solve, verify
from ._wrappers import DirectSum, Dual, Minor, Truncation, Union

__version__: str = _native.VERSION
ALGORITHMS: tuple[str, ...] = tuple(_native.ALGORITHMS)
OBJECTIVES: tuple[str, ...] = tuple(_native.OBJECTIVES)

__all__ = [
    "ALGORITHMS",
    "OBJECTIVES",
    "Answer",
    "Bases",
    "Bicircular",
    "Blocks",
    "Certificate",
    "Change",
    "Circuits",
    "DirectSum",
    "Dual",
    "Explanation",
    "Gammoid",
    "Graphic",
    "Instance",
    "Laminar",
    "Linear",
    "Matroid",
    "Minor",
    "Options",
    "Oracle",
    "Partition",
    "ProblemOptions",
    "Progress",
    "Queries",
    "Rejected",
    "RuleOptions",
    "Solution",
    "Sparsity",
    "Split",
    "Transversal",
    "Truncation",
    "Uniform",
    "Union",
    "arborescence",
    "arboricity",
    "assignment",
    "dulmage_mendelsohn",
    "from_sage",
    "matching",
    "pack_trees",
    "rainbow",
    "read_trace",
    "select",
    "solve",
    "verify",
]
