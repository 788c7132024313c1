from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

from ._labels import Numbers
from ._request import Request
from ._statement import Statement
from ._weights import Values

__all__ = [
    "ALGORITHMS",
    "MAX_NESTING",
    "OBJECTIVES",
    "VERSION",
    "Matroid",
    "SolutionFile",
    "Solved",
    "assign",
    "assign_cells",
    "assign_entries",
    "assign_within",
    "check_one_way",
    "check_totals",
    "check_trace",
    "check_two_sides",
    "choice_columns",
    "dulmage_mendelsohn",
    "find_margins",
    "find_roles",
    "first_list",
    "is_colour_heading",
    "is_index_heading",
    "is_name_heading",
    "is_no_choice",
    "is_usual_heading",
    "key_mentions",
    "means_cost",
    "names_weight",
    "normalize_instance",
    "numbers_of",
    "run_command",
    "solve",
    "solve_named",
    "solved",
    "verify",
]

_Pair: TypeAlias = tuple[Matroid, Matroid, str | None, Callable[[str], str]]

VERSION: str
MAX_NESTING: int
ALGORITHMS: list[str]
OBJECTIVES: list[str]

@final
class Matroid:
    def __new__(cls, kind: str, fields: dict[str, Any]) -> Matroid: ...
    def is_independent(self, elements: Numbers) -> bool: ...
    def rank(self, elements: Numbers) -> int: ...
    def check(self, has_rank: bool, seed: int) -> str | None: ...
    def partition(self, has_oracle: bool) -> list[Numbers]: ...
    @staticmethod
    def split(parts: Sequence[Matroid], elements: Numbers) -> list[Numbers] | None: ...

@final
class SolutionFile:
    def __new__(cls, text: bytes) -> SolutionFile: ...
    def write(self) -> bytes: ...
    def summary(self) -> dict[str, Any]: ...

@final
class Solved:
    def explain(self, with_rows: Numbers, without_rows: Numbers) -> tuple[Any, list[str]]: ...

def solved(pair: _Pair, weights: Values | None, best: SolutionFile) -> Solved: ...
def solve(
    pair: _Pair, request: Request, general: dict[str, Any], salvaged: list[SolutionFile]
) -> tuple[list[SolutionFile], bool, bytes]: ...
def verify(
    pair: _Pair,
    weights: Values | None,
    forced: Numbers,
    forbidden: Numbers,
    solution: SolutionFile,
    check_oracles: bool,
) -> str | None: ...
def solve_named(
    statement: Statement, request: Request
) -> tuple[list[dict[str, Any]], bool, bytes]: ...
def assign(
    costs: object, maximize: object
) -> tuple[NDArray[np.int64], NDArray[np.int64]] | None: ...
def assign_entries(rows: Numbers, columns: Numbers, costs: NDArray[np.float64]) -> Numbers: ...
def assign_within(
    costs: object, limit: float
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]] | None: ...
def assign_cells(
    cells: NDArray[Any], is_forbidden: NDArray[np.bool_] | None, request: Request
) -> tuple[list[tuple[Numbers, str]], bool, bytes]: ...
def find_roles(
    subject: str,
    columns: Sequence[tuple[str, str | list[str]]],
    picked: Sequence[int | None],
    weight: tuple[bool | None, bool] | None,
    advice: str,
) -> tuple[list[int], int | None, bool]: ...
def find_margins(
    rows: Sequence[str], columns: Sequence[str], sums: Sequence[bool], totals: bool | None
) -> tuple[bool, bool]: ...
def dulmage_mendelsohn(entries: Numbers, shape: tuple[int, int]) -> list[list[list[list[int]]]]: ...
def key_mentions(key: str, heading: str) -> bool: ...
def numbers_of(goal: str) -> str | None: ...
def choice_columns(headings: Sequence[str]) -> list[int]: ...
def first_list(names: Sequence[str]) -> str | None: ...
def is_no_choice(text: str) -> bool: ...
def names_weight(text: str) -> bool: ...
def is_usual_heading(text: str) -> bool: ...
def is_name_heading(text: str) -> bool: ...
def is_colour_heading(heading: str) -> bool: ...
def is_index_heading(text: str) -> bool: ...
def means_cost(heading: str) -> bool | None: ...
def check_totals(place: str, labels: Sequence[str], last: str, sums: bool) -> None: ...
def check_two_sides(place: str, in_both: Sequence[str]) -> None: ...
def check_one_way(place: str, first: Numbers, second: Numbers, colours: Numbers | None) -> None: ...
def normalize_instance(file: bytes) -> bytes: ...
def check_trace(file: bytes) -> None: ...
def run_command(arguments: Sequence[str]) -> int: ...
