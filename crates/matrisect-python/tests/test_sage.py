import random

import pytest
from samples import subsets

import matrisect as ms

pytest.importorskip("passagemath_graphs")
sage = pytest.importorskip("passagemath_modules")

LABELS = list("abcdefg")


def matroids(rng):
    def labels():
        return rng.sample(LABELS, len(LABELS))

    def over(ring, entries):
        rows = [[rng.choice(entries) for _ in LABELS] for _ in range(3)]
        return sage.Matroid(matrix=sage.matrix(ring, rows), groundset=labels())

    edges = [(rng.randrange(6), rng.randrange(6), label) for label in labels()]
    from passagemath_graphs import Graph

    graph = Graph(edges, multiedges=True, loops=True)
    return [
        (ms.Linear, over(sage.GF(2), [0, 1])),
        (ms.Linear, over(sage.GF(3), [0, 1, 2])),
        (ms.Linear, over(sage.GF(101), [0, 0, 5, 100]).dual()),
        (ms.Linear, over(sage.GF(5), [0])),
        (ms.Linear, over(sage.QQ, [0, sage.QQ("1/3"), sage.QQ("2/7"), 10**25])),
        (ms.Linear, sage.Matroid(graph, regular=True)),
        (ms.Graphic, sage.Matroid(graph)),
        (ms.Oracle, over(sage.GF(4, "x"), list(sage.GF(4, "x")))),
        (ms.Oracle, sage.Matroid(groundset=labels(), rank_function=lambda s: min(len(s), 2))),
    ]


def test_each_kind_keeps_its_ranks_and_is_native_where_it_can_be():
    for kind, theirs in matroids(random.Random(1)):
        ours = ms.from_sage(theirs)
        assert type(ours) is kind
        assert all(ours.rank(s) == theirs.rank(s) for s in subsets(LABELS))


@pytest.mark.parametrize("prime", [2, 3])
def test_packed_matrices_are_read_across_words_and_after_minors(prime):
    rng = random.Random(prime)
    rows = [[rng.choice([0, 0, 1, -1]) for _ in range(150)] for _ in range(6)]
    whole = sage.Matroid(
        matrix=sage.matrix(sage.GF(prime), rows), groundset=rng.sample(range(150), 150)
    )
    minor = whole.minor(contractions=[3], deletions=[70, 140])
    for theirs in whole, minor, minor.dual().dual(), whole.contract(whole.basis()):
        ours, labels = ms.from_sage(theirs), sorted(theirs.groundset())
        sets = [rng.sample(labels, rng.randrange(2, 8)) for _ in range(300)]
        assert list(map(ours.rank, sets)) == list(map(theirs.rank, sets))


def test_matrices_and_vectors_are_read_and_a_graph_is_refused():
    from passagemath_graphs import Graph

    cells = sage.matrix(sage.QQ, [[1, 2, 0], [2, 4, 1]])
    for matroid in ms.Linear("rational", matrix=cells), ms.Linear("rational", cells.columns()):
        assert (matroid.rank(), matroid.rank([0, 1])) == (2, 1)
    with pytest.raises(TypeError, match="networkx_graph"):
        ms.Graphic(Graph([((0, 0), (0, 1))]))


def test_solve_agrees_with_intersection():
    rng = random.Random(2)
    for (_, first), (_, second) in zip(matroids(rng), matroids(rng)[::-1], strict=True):
        weights = {label: sage.QQ(rng.randrange(1, 50)) / rng.choice([1, 3]) for label in LABELS}
        best = ms.solve(first, second, weights=weights)
        assert first.is_independent(best.elements) and second.is_independent(best.elements)
        assert sage.QQ(best.weight) == sum(
            weights[it] for it in first.intersection(second, weights)
        )
        ms.verify(first, second, best, weights=weights)
