"""One family of `cargo xtask bench --suite python`: our call and the peers', on the same input."""

import argparse
import json
import math
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

import matrisect

ROUNDS = 7
#: A round repeats a quick call for about so long, and a call that takes longer than the second
#: figure is timed once.
ROUND_SECONDS, ONCE_SECONDS = 0.05, 3.0
#: Small tables take turns, so that the processor cannot learn the branches of one.
SMALL_TABLES = 200


@dataclass
class Case:
    elements: int
    inputs: list[Any]
    ours: Callable[[Any], Any]
    peers: dict[str, Callable[[Any], Any]]
    #: The size and the value of an answer, given its input.
    judge: Callable[[Any, Any], tuple[int, float]]


def distances(rng: Generator, rows: int, columns: int, shift: float = 0) -> NDArray[np.float64]:
    left, right = rng.random((rows, 1, 2)), rng.random((1, columns, 2)) + (shift, 0)
    lengths: NDArray[np.float64] = np.linalg.norm(left - right, axis=2)
    return lengths


def overlaps(rng: Generator, rows: int, columns: int) -> NDArray[np.float64]:
    """One less the intersection over union of tracks and detections, which are unit squares. Most
    detections lie near a track."""
    tracks, strays = rng.random((2, max(rows, columns), 2)) * 2.5 * math.sqrt(max(rows, columns))
    moved = tracks + rng.normal(0, 0.1, tracks.shape)
    seen = rng.permutation(np.where(rng.random((len(tracks), 1)) < 0.85, moved, strays))
    shared = np.clip(1 - abs(tracks[:rows, None] - seen[None, :columns]), 0, None).prod(axis=2)
    costs: NDArray[np.float64] = 1 - shared / (2 - shared)
    return costs


def trackers(tracks: str, rng: Generator, _: bool) -> Case:
    import lap

    from matrisect.lap import lapjv

    frames = [overlaps(rng, int(tracks), int(tracks) + frame % 5 - 2) for frame in range(50)]
    return Case(
        frames[0].size,
        frames,
        lambda frame: lapjv(frame, extend_cost=True, cost_limit=0.8),
        {"lap": lambda frame: lap.lapjv(frame, extend_cost=True, cost_limit=0.8)},
        lambda _, answer: (int((answer[1] >= 0).sum()), answer[0]),
    )


def tables(shape: str, rng: Generator, tiny: bool) -> Case:
    import laprust
    from scipy.optimize import linear_sum_assignment as theirs

    from matrisect.scipy import linear_sum_assignment as ours

    side = 40 if tiny else 1000
    shapes: dict[str, Callable[[], NDArray[np.float64]]] = {
        "dense": lambda: rng.random((side, side)),
        "points": lambda: distances(rng, side, side),
        "shifted": lambda: distances(rng, side, side, shift=0.5) ** 2,
        "ratings": lambda: rng.normal(rng.normal(3, 1, side), 0.7, (side, side)).round().clip(1, 5),
        "wide": lambda: distances(rng, side // 2, side * 2),
        "tall": lambda: distances(rng, side * 2, side // 2),
        "overlaps": lambda: overlaps(rng, side, side),
    }
    if shape in shapes:
        inputs = [shapes[shape]()]
    else:
        inputs = list(rng.random((SMALL_TABLES, int(shape), int(shape))))

    def judge(table: Any, pairs: Any) -> tuple[int, float]:
        return len(pairs[0]), table[pairs].sum()

    peers = {"SciPy": theirs, "laprust": lambda table: laprust.lapjv(table, True, np.inf, False)}
    return Case(inputs[0].size, inputs, ours, peers, judge)


def arborescence(_: str, rng: Generator, tiny: bool) -> Case:
    import networkx as nx

    from matrisect.networkx import minimum_spanning_arborescence as ours

    arcs = 200 if tiny else 10_000
    graph = nx.gnm_random_graph(arcs // 8, arcs, seed=int(rng.integers(2**31)), directed=True)
    nx.add_path(graph, list(graph))
    for _, _, data in graph.edges(data=True):
        data["weight"] = int(rng.integers(1, 10**6))

    def judge(_: Any, tree: Any) -> tuple[int, float]:
        return len(tree.edges), tree.size("weight")

    peers = {"NetworkX": nx.minimum_spanning_arborescence}
    return Case(len(graph.edges), [graph], ours, peers, judge)


def linear(field: str, rng: Generator, tiny: bool) -> Case:
    """Each column mixes one to three vectors of a hidden frame, so short dependencies abound."""
    from passagemath_modules import GF, Matroid, matrix

    prime, size = 2 if field == "binary" else 3, 30 if tiny else 900

    def matroid() -> Any:
        rows = size // 3
        mix = np.zeros((rows, size), dtype=np.int64)
        for column, terms in enumerate(rng.choice([1, 1, 2, 3], size)):
            mix[rng.choice(rows, terms, replace=False), column] = rng.integers(1, prime, terms)
        frame = rng.integers(0, prime, (rows, rows))
        return Matroid(matrix(GF(prime), (frame @ mix % prime).tolist()))

    first, second = matroid(), matroid()
    weights = dict(enumerate(rng.integers(1, 10**6, size).tolist()))
    return Case(
        size,
        [weights],
        lambda weights: matrisect.solve(first, second, weights).elements,
        {"SageMath": lambda weights: first.intersection(second, weights)},
        lambda weights, chosen: (len(chosen), sum(weights[element] for element in chosen)),
    )


def timed(call: Callable[[Any], Any], inputs: list[Any], repeats: int) -> tuple[float, list[Any]]:
    started = time.perf_counter()
    for _ in range(repeats):
        answers = [call(given) for given in inputs]
    return (time.perf_counter() - started) / (repeats * len(inputs)), answers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("family")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--tiny", action="store_true")
    arguments = parser.parse_args()
    kind, variant = arguments.family.split("-", 1)
    make = {"table": tables, "tracker": trackers, "networkx": arborescence, "sage": linear}[kind]
    case = make(variant, np.random.default_rng(arguments.seed), arguments.tiny)

    calls = {"ours": case.ours} | case.peers
    first = {name: timed(call, case.inputs, 1) for name, call in calls.items()}
    for peer in case.peers:
        for given, *answers in zip(case.inputs, first["ours"][1], first[peer][1], strict=True):
            (size, value), (_, their_value) = (case.judge(given, answer) for answer in answers)
            if not math.isclose(value, their_value, rel_tol=1e-12):
                raise SystemExit(f"we found {value}, and {peer} {their_value}")

    # The solvers take turns, so that a slow spell of the machine falls on all.
    times = {name: [seconds] for name, (seconds, _) in first.items()}
    for _ in range(0 if arguments.tiny else ROUNDS - 1):
        for name, call in calls.items():
            if times[name][0] < ONCE_SECONDS:
                repeats = math.ceil(ROUND_SECONDS / (times[name][0] * len(case.inputs)))
                times[name].append(timed(call, case.inputs, repeats)[0])
    medians = {name: statistics.median(seconds) for name, seconds in times.items()}
    ours = medians.pop("ours")
    print(json.dumps({"elements": case.elements, "size": size, "ours": ours, "peers": medians}))


if __name__ == "__main__":
    main()
