import inspect
import itertools
import math
import os
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.optimize
import scipy.sparse as sp

import matrisect.networkx as our_nx
import matrisect.scipy as our_sp

THEIR_TESTS = [
    "scipy.optimize.tests.test_linear_assignment",
    "scipy.sparse.csgraph.tests.test_matching",
    "scipy.sparse.csgraph.tests.test_reordering",
    "networkx.algorithms.tree.tests.test_branchings",
    "networkx.algorithms.bipartite.tests.test_matching",
]


def test_their_own_tests_pass_on_our_functions(tmp_path):
    options = ["--quiet", "--noconftest", "--import-mode=importlib", "-p", "no:cacheprovider"]
    ran = subprocess.run(
        [sys.executable, "-m", "pytest", *options, "-p", "replacing", "--pyargs", *THEIR_TESTS],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": os.pathsep.join([str(Path(__file__).parent), *sys.path])},
        capture_output=True,
        text=True,
    )
    assert ran.returncode == 0 and "never called: []" in ran.stdout, ran.stdout + ran.stderr


def outcome(measure, function, *arguments):
    try:
        return measure(function(*arguments))
    except (ValueError, TypeError, nx.NetworkXException) as error:
        return type(error), str(error).split(":")[0]


def tables():
    rng = np.random.default_rng(0)
    for shape in [(1, 1), (3, 7), (7, 3), (12, 12), (400, 400)]:
        table = rng.integers(-50, 50, shape) / 4
        yield from (
            table,
            table.T,
            table[::-1, ::2],
            table.astype(">f4"),
            table.astype(int).tolist(),
        )
        yield np.where(rng.random(shape) < 0.5, np.inf, table)
    yield from (np.zeros((2, 2, 2)), 3.0, [[np.nan]], [["a"]], np.ones((2, 2), complex))


@pytest.mark.parametrize("maximize", [False, True])
def test_tables_get_scipys_totals_and_errors(maximize):
    for table in tables():

        def measure(pairs, table=table):
            return (
                np.asarray(table)[pairs].sum(),
                pairs[0].dtype,
                sorted(pairs[0]) == list(pairs[0]),
            )

        ours = outcome(measure, our_sp.linear_sum_assignment, table, maximize)
        assert ours == outcome(measure, scipy.optimize.linear_sum_assignment, table, maximize)


@pytest.mark.parametrize(
    "form", [sp.csr_array, sp.csc_matrix, sp.coo_array, sp.lil_array, np.array]
)
@pytest.mark.filterwarnings("ignore:Input matrix should be")
def test_sparse_arrays_get_scipys_results_and_errors(form):
    rng = np.random.default_rng(1)
    for shape in [(5, 5), (4, 9), (9, 4)] * 5:
        table = rng.integers(-9, 9, shape) * (rng.random(shape) < 0.5)
        measures = {
            "structural_rank": int,
            "maximum_bipartite_matching": lambda it: (it.shape, it.dtype, (it >= 0).sum()),
            "min_weight_full_bipartite_matching": lambda it, table=table: table[it].sum(),
        }
        for name, measure in measures.items():
            ours = outcome(measure, getattr(our_sp, name), form(table))
            assert ours == outcome(measure, getattr(sp.csgraph, name), form(table)), name


def random_graph(rng, kind):
    graph = kind()
    graph.add_nodes_from(range(rng.randrange(7)))
    for _ in range(3 * len(graph) if len(graph) > 1 else 0):
        graph.add_edge(*rng.sample(range(len(graph)), 2), weight=rng.randrange(-5, 9), tag="t")
    return graph


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph, nx.Graph])
@pytest.mark.parametrize("goal", ["minimum", "maximum"])
@pytest.mark.parametrize("shape", ["branching", "spanning_arborescence"])
def test_branchings_get_networkxs_weights_and_errors(kind, goal, shape):
    ours, theirs = (getattr(module, f"{goal}_{shape}") for module in (our_nx, nx))
    assert list(inspect.signature(theirs).parameters)[:5] == list(
        inspect.signature(ours).parameters
    )

    def measure(result):
        keys = {key for _, _, data in result.edges(data=True) for key in data}
        return type(result), list(result), result.size("weight"), keys - {"weight"}

    for seed in range(25):
        graph = random_graph(random.Random(seed), kind)
        assert outcome(measure, ours, graph) == outcome(measure, theirs, graph.copy()), seed


def test_the_iterator_gives_each_arborescence_once():
    graph = nx.complete_graph(4, nx.DiGraph)
    trees = our_nx.ArborescenceIterator(graph)
    found = [next(trees), *itertools.islice(trees, 9), *trees]
    assert len({frozenset(tree.edges) for tree in found}) == len(found) == 4**3


def test_matchings_and_covers_agree_with_networkx():
    for seed in range(30):
        graph, top = nx.bipartite.random_graph(5, 6, 0.3, seed), range(5)
        for u, v, data in graph.edges(data=True):
            data["weight"] = (u * v + seed) % 4
        mates = our_nx.hopcroft_karp_matching(graph, top)
        assert len(mates) == len(nx.bipartite.hopcroft_karp_matching(graph, top))
        assert nx.is_matching(graph, mates)
        cover = our_nx.to_vertex_cover(graph, mates, top)
        assert cover == nx.bipartite.to_vertex_cover(graph, mates, top)

        def measure(mates, graph=graph):
            return sum(graph.edges[pair]["weight"] for pair in mates.items())

        ours = outcome(measure, our_nx.minimum_weight_full_matching, graph, top)
        assert ours == outcome(measure, nx.bipartite.minimum_weight_full_matching, graph, top)


@pytest.mark.parametrize("goal", ["minimum", "maximum"])
@pytest.mark.parametrize("shape", ["branching", "spanning_arborescence"])
@pytest.mark.parametrize(
    "weigh",
    [
        lambda rng: rng.choice([math.inf, -math.inf, rng.randrange(-9, 9), 0.25]),
        lambda rng: rng.random() * 10.0 ** rng.choice([0, -20, -40, -200]),
        lambda rng: rng.choice([0, 2**63, -(10**60)]) + rng.randrange(9),
    ],
)
def test_branchings_are_best_however_far_apart_the_weights_are(goal, shape, weigh):
    def total(arcs):
        weights = [graph.edges[arc]["weight"] for arc in arcs]
        finite = [Fraction(str(weight)) for weight in weights if abs(weight) != math.inf]
        return weights.count(math.inf) - weights.count(-math.inf), sum(finite)

    graph = nx.complete_graph(4, nx.DiGraph)
    sizes = range(1, 4) if shape == "branching" else [3]
    sets = [arcs for size in sizes for arcs in itertools.combinations(graph.edges, size)]
    answers = [arcs for arcs in sets if nx.is_branching(nx.DiGraph(arcs))]
    answers += [()] * (shape == "branching")
    for seed in range(8):
        rng = random.Random(seed)
        nx.set_edge_attributes(graph, {arc: weigh(rng) for arc in graph.edges}, "weight")
        found = getattr(our_nx, f"{goal}_{shape}")(graph)
        assert total(found.edges) == (min if goal == "minimum" else max)(map(total, answers))
        assert all(weight == graph[u][v]["weight"] for u, v, weight in found.edges(data="weight"))


def test_the_iterator_takes_one_of_the_included_edges_into_each_node():
    graph = nx.complete_graph(4, nx.DiGraph)
    every = [frozenset(tree.edges) for tree in our_nx.ArborescenceIterator(graph)]
    for included in ([(0, 1)], [(0, 1), (2, 1)], [(0, 1), (2, 1), (1, 3), (2, 3), (0, 2)]):
        trees = our_nx.ArborescenceIterator(graph, init_partition=(included, [(3, 0)]))
        heads = {head for _, head in included}
        fitting = [tree for tree in every if len(tree & set(included)) == len(heads)]
        found = sorted(sorted(tree.edges) for tree in trees)
        assert found == sorted(sorted(tree) for tree in fitting if (3, 0) not in tree) != []


def test_networkx_lists_the_backends_functions_without_loading_it():
    listed = nx.utils.backends.backend_info["matrisect"]["functions"]
    assert set(listed) == set(our_nx.__all__) & set(nx.utils.backends._registered_algorithms)
    assert "matrisect" in nx.maximum_branching.backends
    code = "import sys, networkx; sys.exit('matrisect' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.filterwarnings("error")
def test_networkx_dispatches_to_the_backend(monkeypatch):
    solves, solve = [], our_nx._branchings._native.solve
    monkeypatch.setattr("matrisect._native.solve", lambda *it: solves.append(it) or solve(*it))
    graph = nx.DiGraph([(0, 1, {"weight": 2}), (1, 0, {"weight": 1})])
    assert list(nx.minimum_spanning_arborescence(graph, backend="matrisect").edges) == [(1, 0)]
    assert list(nx.maximum_branching(graph, backend="matrisect").edges) == [(0, 1)]
    graph.edges[1, 0]["weight"] = 3
    assert list(nx.maximum_branching(graph, backend="matrisect").edges) == [(1, 0)]
    mates = nx.bipartite.maximum_matching(nx.path_graph(2), backend="matrisect")
    assert mates == {0: 1, 1: 0} and len(solves) == 4
