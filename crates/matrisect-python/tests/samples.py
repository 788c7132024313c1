"""Small random matroids of every type, and the answers that enumeration gives."""

import itertools
import random

import matrisect as ms

SIZE = 7
LABELS = ["a", 1, (2, "b"), "c", 4.5, frozenset([5]), None]


def subsets(elements):
    return [s for k in range(len(elements) + 1) for s in itertools.combinations(elements, k)]


def independent_sets(matroid):
    return {frozenset(s) for s in subsets(matroid.elements) if matroid.is_independent(s)}


def every_type(seed, labels=LABELS):
    rng, size = random.Random(seed), len(labels)

    def edges():
        return {label: (rng.choice("uvwxy"), rng.choice("uvwxy")) for label in labels}

    def each(choices):
        return {label: rng.choice(choices) for label in labels}

    def columns():
        return {label: [rng.randrange(3) for _ in range(3)] for label in labels}

    graphic = ms.Graphic(edges())
    forests = independent_sets(graphic)
    larger = ms.Graphic({"gone": ("u", "v"), **edges(), "kept": ("u", "w")})
    sparse = {it: {"rows": rng.sample(range(4), 2), "values": ["1/2", 3]} for it in labels}
    dependent = [set(s) for s in subsets(labels) if frozenset(s) not in forests]
    return [
        ms.Uniform(labels, rng.randrange(size)),
        ms.Partition(each("rgb") | {labels[0]: "r"}, {"r": 2}),
        ms.Laminar(labels, [(labels[:2], 1), {"elements": labels[:5], "capacity": 2}]),
        graphic,
        ms.Bicircular(edges()),
        ms.Sparsity(edges(), 2, 3),
        ms.Transversal({label: rng.sample("pqrs", rng.randrange(3)) for label in labels}),
        ms.Gammoid(list(edges().values()), ["u", "v"], each("uvwxyz")),
        ms.Linear(3, columns()),
        ms.Linear("rational", sparse),
        ms.Linear("real", columns(), tolerance=1e-8),
        ms.Bases(labels, [s for s in forests if len(s) == graphic.rank()]),
        ms.Circuits(labels, [s for s in dependent if all(s - {e} in forests for e in s)]),
        ms.Dual(graphic),
        ms.Truncation(ms.Graphic(edges()), 2),
        ms.Minor(larger, delete=["gone"], contract=["kept"]),
        ms.DirectSum([ms.Laminar(labels[:3], [(labels[:2], 1)]), ms.Uniform(labels[3:], 2)]),
        ms.Union([ms.Uniform(labels, 1), ms.Partition(dict(reversed(each("rg").items())))]),
    ]


def best_weight(first, second, weights, objective="max-weight"):
    common = independent_sets(first) & independent_sets(second)
    if objective != "max-weight":
        common = [s for s in common if len(s) == max(map(len, common))]
    pick = min if objective.startswith("min") else max
    return pick(sum(weights[element] for element in s) for s in common)
