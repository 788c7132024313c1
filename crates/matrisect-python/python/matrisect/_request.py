"""The options that every solve takes."""

from __future__ import annotations

import difflib
import json
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypedDict

from ._ground import Ground
from ._inputs import natural, wrong_type
from ._weights import read_weights, scalar

if sys.version_info >= (3, 11):
    from typing import Unpack as Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack as Unpack
else:

    class Unpack:
        """What `typing.get_type_hints` finds where Python has no `Unpack`."""

        def __class_getitem__(cls, keywords):
            return Annotated[Any, keywords]


FilePath = str | os.PathLike[str]


@dataclass(frozen=True)
class Progress:
    """What the `progress` callback gets, up to 20 times a second and once at the end."""

    seconds: float
    #: The size of the set that was last reported. A weighted algorithm may report only its last.
    size: int


class Options(TypedDict, total=False):
    """The keywords that `solve` and the named problems share. None stands for the default."""

    #: One of `OBJECTIVES`.
    objective: str | None
    #: One of `ALGORITHMS`. The default is "auto".
    algorithm: str | None
    #: Elements that the answer must hold, or a boolean for each element.
    forced: Iterable[Any] | None
    #: Elements that it must avoid.
    forbidden: Iterable[Any] | None
    #: How many of the best different answers to find. The others are the first's `runners_up`.
    best: int | None
    #: The share of the optimum that an approximation may give up. The default is 0.1.
    epsilon: float | None
    #: The seed of all randomness. The default is 0.
    seed: int | None
    #: Whether to keep the certificate. The default is True. An optimum is checked all the same.
    certificate: bool | None
    #: Whether to test that each `Oracle` is a matroid. The default is True.
    check_oracles: bool | None
    #: Values for a paper's parameters, such as {"heavy_degree": 8}.
    parameters: Mapping[str, int] | None
    #: The seconds after which the best set so far is returned, as "interrupted".
    time_limit: float | None
    #: True to keep the events in the result's `trace`, or a path for a trace file.
    trace: bool | FilePath | None
    #: Whether the events also list their elements, as `matrisect draw` needs.
    trace_sets: bool | None
    #: Called on the calling thread. What it raises ends the solve and reaches the caller.
    progress: Callable[[Progress], object] | None


def text(value: Any, place: str) -> str:
    if not isinstance(value, str):
        raise wrong_type(place, "a name", value)
    return value


def check_keywords(options: Mapping[str, Any], kind: type[Any], *others: str) -> None:
    """Refuses a keyword that `kind` lacks, with the nearest of its own and the `others`."""
    for name in options.keys() - kind.__annotations__.keys():
        near = difflib.get_close_matches(name, {*kind.__annotations__, *others} - {name}, n=1)
        hint = f"; did you mean {near[0]!r}?" if near else ""
        raise TypeError(f"unexpected keyword argument {name!r}{hint}")


class Request:
    """Checked options and weights, whose attributes the extension reads."""

    def __init__(
        self, ground: Ground, weights: Any, options: Mapping[str, Any], place: str = "weights"
    ) -> None:
        check_keywords(
            options, Options, "weights", "at_most", "oracle", "max_queries", "warm_start"
        )
        given: dict[str, Any] = {name: it for name, it in options.items() if it is not None}

        self.weights, self.unit = read_weights(weights, place)
        self.objective = text(given["objective"], "objective") if "objective" in given else None
        self.algorithm = text(given.get("algorithm", "auto"), "algorithm")
        self.forced = ground.subset(given.get("forced", []), "forced")
        self.forbidden = ground.subset(given.get("forbidden", []), "forbidden")
        self.best = natural(given["best"], "best", least=1) if "best" in given else None
        self.epsilon = float(scalar(given.get("epsilon", 0.1), "epsilon"))
        self.seed = natural(given.get("seed", 0), "seed", most=2**64 - 1)
        self.certificate = bool(given.get("certificate", True))
        self.check_oracles = bool(given.get("check_oracles", True))

        parameters = given.get("parameters", {})
        if not isinstance(parameters, Mapping):
            raise wrong_type("parameters", "a mapping of names to numbers", parameters)
        self.parameters = [
            (text(name, "parameters"), natural(value, f"parameters[{name!r}]", least=1))
            for name, value in parameters.items()
        ]

        limit = given.get("time_limit")
        self.time_limit = None if limit is None else float(scalar(limit, "time_limit"))
        if self.time_limit is not None and self.time_limit < 0:
            raise ValueError(f"time_limit: must be at least 0, but is {limit}")

        self._callback = given.get("progress")
        if self._callback is not None and not callable(self._callback):
            raise wrong_type("progress", "a function", self._callback)
        self.progress = None if self._callback is None else self._report

        self._trace = given.get("trace", False)
        self.is_traced = self._trace is not False
        if not isinstance(self._trace, bool | str | os.PathLike):
            raise wrong_type("trace", "True or a path", self._trace)
        self.trace_sets = bool(given.get("trace_sets", False))
        if self.trace_sets and not self.is_traced:
            raise ValueError("trace_sets: needs a trace")
        if not isinstance(self._trace, bool):
            # A path that cannot be written should fail before the work, and not after it.
            Path(self._trace).open("ab").close()

    def _report(self, seconds: float, size: int) -> None:
        assert self._callback is not None
        self._callback(Progress(seconds, size))

    def finish(self, count: int, is_late: bool, trace: bytes) -> list[dict[str, Any]] | None:
        """Warns of a ranking that was cut short, and returns the events if they are to be kept."""
        if is_late and self.best is not None and count < self.best:
            message = f"the time limit passed after {count} of the {self.best} best answers"
            warnings.warn(message, RuntimeWarning, stacklevel=3)
        if self._trace is True:
            return events(trace)
        if self._trace is not False:
            Path(self._trace).write_bytes(trace)
        return None


def events(trace: bytes) -> list[dict[str, Any]]:
    lines = trace.decode(json.detect_encoding(trace)).splitlines()
    return [json.loads(line) for line in lines[1:] if line.strip()]
