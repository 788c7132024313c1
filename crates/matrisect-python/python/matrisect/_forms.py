"""Tables as people collect them: joined, with a column for each choice, or with bids in words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from . import _native
from ._edges import PAIRS, find_roles
from ._ground import Ground, by_label
from ._inputs import Column, as_list, flat, is_frame, taken, wrong_type
from ._labels import as_numbers, is_blank, number
from ._table import Table, read_beside
from ._weights import scalar

FORBID = "forbid"


def joined(table: Table, given: Any) -> Table:
    """Adds the further columns of one table or of a list of frames, by those that both have."""
    if isinstance(given, list | tuple) and all(map(is_frame, given)):
        return joined(joined(table, given[0]), given[1:]) if given else table
    other = read_beside(given, "join", table)
    shared = [own for own in other.headings if own in table.headings]
    if not (shared and other.has_headings):
        raise ValueError(f"join: none of the headings {other.headings} is also in the table")
    added = [at for at, own in enumerate(other.headings) if own not in shared]

    def keys(own: Table) -> Any:
        return zip(*(as_list(own.column(own.find(name, "join"))) for name in shared), strict=True)

    firsts: dict[Any, int] = {}
    for row, key in enumerate(keys(other)):
        first = firsts.setdefault(key, row)
        if first != row and any(other.column(at)[first] != other.column(at)[row] for at in added):
            raise ValueError(f"join: there are two different rows for {key}")
    try:
        rows, width = [firsts[key] for key in keys(table)], len(table.headings)
    except KeyError as key:
        raise ValueError(f"join: there is no row for {key}") from None

    def column(at: int) -> Column:
        return table.column(at) if at < width else taken(other.column(added[at - width]), rows)

    headings = [*table.headings, *(other.headings[at] for at in added)]
    return replace(table, headings=headings, read=column)


def by_choice(table: Table, choices: Sequence[Any] | None, name: Any) -> Table:
    """One row for each choice, with its `rank`, if the table has a column for each choice."""
    if choices is None:
        ranked = _native.choice_columns(list(map(str, table.headings)))
    else:
        ranked = [table.find(own, "choices") for own in as_list(flat(choices, "choices"))]
    if not ranked:
        return table
    picked = [None if name is None else table.find(name, "ends"), ranked[0]]
    who = find_roles(table, PAIRS, picked, ranked[1:], "ends=[the column of names, None]").names[0]
    people, person = table.numbered(who)
    if len(people) < len(person):
        twice = people[np.bincount(person.astype(int)).argmax()]
        raise ValueError(f"{table.place_of(who)}: {twice!r} has answered twice; keep one row")
    wishes: dict[tuple[int, Any], int] = {}
    for row, cells in enumerate(zip(*(as_list(table.column(at)) for at in ranked), strict=True)):
        for rank, cell in enumerate(cells, 1):
            if not (_native.is_no_choice(cell.strip()) if type(cell) is str else is_blank(cell)):
                wishes.setdefault((row, cell), rank)
    rows, wished = [row for row, _ in wishes], [cell for _, cell in wishes]
    if several := _native.first_list([own for own in dict.fromkeys(wished) if type(own) is str]):
        raise ValueError(
            f"choices: {several!r} could be one name or several; give each its own column, "
            "or rename it"
        )
    names = taken(as_list(table.column(who)), rows)
    others = [at for at in range(len(table.headings)) if at != who and at not in ranked]

    def column(at: int) -> Column:
        own = (names, wished, list(wishes.values()))
        return own[at] if at < len(own) else taken(table.column(others[at - len(own)]), rows)

    headings = [table.headings[who], "choice", "rank", *(table.headings[at] for at in others)]
    ends = (people, as_numbers(person[rows])), number(wished, "choices")
    ground = Ground(len(rows), list(zip(names, wished, strict=True)))
    return Table(table.place, ground, headings, column, ends, default_weights="rank")


def in_numbers(cells: Column, options: Mapping[str, Any], forbidden: set[int]) -> Column:
    """Puts what `missing` and `value` say in place of blanks and words. A row that they forbid is
    added to `forbidden`, and weighs nothing."""
    missing, given = options.get("missing"), options.get("value")
    if missing is None and given is None:
        return cells
    words = {} if given is None else by_label(given, "value")
    if words is None:
        raise wrong_type("value", "a mapping of words to numbers", given)
    meanings = {str(word).strip().lower(): own for word, own in words.items()}
    for place, own in [("missing", missing), *(("value", own) for own in meanings.values())]:
        if own not in (None, FORBID):
            scalar(own, place)
    numbers = list(as_list(cells))
    for row, cell in enumerate(numbers):
        meaning = missing if is_blank(cell) else meanings.get(str(cell).strip().lower())
        if meaning == FORBID:
            forbidden.add(row)
        if meaning is not None:
            numbers[row] = 0 if meaning == FORBID else meaning
    return numbers
