import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from scipy.optimize import linear_sum_assignment

import matrisect as ms

BIDS = pd.DataFrame(
    {
        "worker": ["ann", "bob", "cy", "cy"],
        "task": ["mop", "mop", "mop", "dig"],
        "pay": [3, 2, 9, 1],
    },
    index=[10, 20, 30, 40],
)


def test_a_matching_explains_itself_in_the_frames_names():
    answer = ms.matching(BIDS, "pay", objective="max-weight-max-size")
    assert (answer.elements, answer.pairs) == ([10, 40], [("ann", "mop"), ("cy", "dig")])
    assert all(word in answer.why[0] for word in ("worker", "ann", "bob", "mop"))
    assert answer.details["obstacle"]["left"]["partners"] == ["mop"]
    assert pickle.loads(pickle.dumps(answer)) == answer


def test_capacities_demands_and_runners_up():
    assert ms.matching(BIDS, "pay", right_capacity={"mop": 2}).weight == 12
    assert ms.matching(BIDS, "pay", left_capacity=2, right_capacity={...: 3}).weight == 15
    assert ms.matching(BIDS, "pay", forbidden=[30], forced=[20]).weight == 3
    best = ms.matching(BIDS, "pay", best=3)
    assert [answer.weight for answer in best.runners_up] == [4, 3]
    refused = ms.matching(BIDS, False, forced=[10, 20])
    assert refused.status == "infeasible"
    assert refused.details["obstacle"]["forced"] == [("ann", "mop"), ("bob", "mop")]


@pytest.mark.parametrize("seed", range(5))
def test_every_form_of_a_table_gives_scipys_optimum(seed):
    table = np.random.default_rng(seed).integers(1, 50, (4, 6))
    optimum = table[linear_sum_assignment(table)].sum()
    frame = pd.DataFrame(table, index=list("abcd"), columns=list("uvwxyz"))
    answer = ms.assignment(frame)
    assert answer.weight == optimum == sum(frame.loc[pair] for pair in answer.pairs)
    assert ms.assignment(table.tolist()).weight == ms.assignment(table * 1.0).weight == optimum

    cheapest = {"objective": "min-weight-max-size"}
    assert ms.matching(sp.csc_array(table), "data", **cheapest).weight == optimum
    graph = nx.Graph()
    graph.add_nodes_from("uvawxyz")
    graph.add_weighted_edges_from((*pair, cost) for pair, cost in frame.stack().items())
    answer = ms.matching(graph, "weight", top_nodes="abcd", **cheapest)
    assert graph.edge_subgraph(answer.elements).size("weight") == optimum
    assert sorted(left for left, _ in answer.pairs) == list("abcd")


def test_arborescences():
    graph = nx.DiGraph([("r", "a"), ("r", "b"), ("a", "b"), ("b", "a"), ("x", "r")])
    costs = dict(zip(graph.edges, [1, 1, 5, 4, 7], strict=True))
    answer = ms.arborescence(graph, costs, root="r")
    assert (answer.weight, answer.details["obstacle"]) == (2, {"unreachable": ["x"]})
    assert ms.arborescence(graph, costs).details["roots"] == ["x"]
    assert ms.arborescence(graph, costs, root="r", single_child=True).weight == 5
    two = ms.arborescence(graph.subgraph("rab"), root="r", k=2)
    assert [nx.is_arborescence(nx.DiGraph(tree)) for tree in two.parts] == [True, True]
    assert ms.arborescence(graph, root="r", k=2).status == "infeasible"


def test_forests_are_edges_of_their_graph():
    graph = nx.MultiGraph(nx.complete_graph("abcde"))
    nx.set_edge_attributes(graph, {edge: edge[0] < "c" for edge in graph.edges}, "colour")
    answer = ms.rainbow(graph, "colour", forced=[("b", "a", 0)])
    assert answer.size == 2 and answer.elements[0] == ("a", "b", 0)
    assert sorted(answer.details["obstacle"]["colours"]) == [False, True]
    assert [nx.is_tree(graph.edge_subgraph(it)) for it in ms.pack_trees(graph, 2).parts] == [1, 1]
    forests = ms.arboricity(graph).parts
    assert len(forests) == 3 and sorted(sum(forests, [])) == list(graph.edges)
    assert all(nx.is_forest(graph.edge_subgraph(forest)) for forest in forests)


def test_quotas():
    assert ms.select(BIDS, "pay", quota={"task": 1}).elements == [30, 40]
    assert ms.select(BIDS, "pay", quota={"task": {"mop": 2}, "worker": 1}).elements == [10, 30]
    assert ms.select(BIDS, "pay", at_least={"task": 1}, total=2).elements == [30, 40]
    assert ms.select(BIDS, False, at_least={"task": 2}).status == "infeasible"


@pytest.mark.parametrize(
    ("solve", "error", "message"),
    [
        (lambda: ms.matching(BIDS, "cost"), ValueError, "weights: there is no column 'cost'"),
        (
            lambda: ms.matching(BIDS, "pay", left_capacity={"al": 1}),
            ValueError,
            "left_capacity: 'al'",
        ),
        (lambda: ms.matching(nx.cycle_graph(3), top_nodes=[0]), ValueError, r"\(1, 2\) are on one"),
        (lambda: ms.pack_trees(nx.path_graph(2), 1, "w"), ValueError, "no column 'w'"),
        (lambda: ms.arborescence([(0, 1)], root=7), ValueError, "root: 7 is not among"),
        (lambda: ms.arborescence(nx.path_graph(2)), TypeError, "undirected"),
        (lambda: ms.select(BIDS, quota={"age": 1}), ValueError, "quota: there is no column 'age'"),
    ],
)
def test_bad_input_is_named(solve, error, message):
    with pytest.raises(error, match=message):
        solve()
