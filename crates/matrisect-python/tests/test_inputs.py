"""Each kind of object is read as what it is, or refused with the cause."""

import collections
import dataclasses
import datetime
import itertools
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse as sp

import matrisect as ms

BIDS = {
    "worker": ["ann", "ann", "bob", "bob"],
    "task": ["mop", "dig", "mop", "dig"],
    "pay": [-1, 4, 3, 9],
}
FRAME = pd.DataFrame(BIDS)
PAIRS = list(zip(BIDS["worker"], BIDS["task"], strict=True))
FREE = ms.Uniform(4, 4)


class Tensor:
    """As a tensor of PyTorch: its items are tensors too, and hash by identity."""

    def __init__(self, values):
        self.array = np.array(values)

    def __iter__(self):
        return map(Tensor, self.array)

    def __dlpack__(self, **keywords):
        return self.array.__dlpack__(**keywords)

    def __dlpack_device__(self):
        return self.array.__dlpack_device__()


class Unknown:
    def __iter__(self):
        return iter(PAIRS)


def tables(columns):
    frame = pd.DataFrame(columns)
    records = frame.to_dict("records")
    return [
        frame,
        frame.convert_dtypes(),
        frame.convert_dtypes(dtype_backend="pyarrow"),
        frame.to_records(index=False),
        pl.DataFrame(columns),
        pa.table(columns),
        pa.record_batch(columns),
        columns,
        {heading: tuple(cells) for heading, cells in columns.items()},
        {heading: np.array(cells) for heading, cells in columns.items()},
        dict(frame.items()),
        records,
        [records[0], *(dict(reversed(record.items())) for record in records[1:])],
        [row for _, row in frame.iterrows()],
        list(frame.itertuples(index=False)),
        list(frame.itertuples()),
        list(map(dataclasses.make_dataclass("Row", list(columns)), *columns.values())),
    ]


@pytest.mark.parametrize("order", list(itertools.permutations(BIDS)))
def test_every_kind_of_table_gives_one_answer_in_any_order_of_columns(order):
    for table in tables({heading: BIDS[heading] for heading in order}):
        best = ms.matching(table, score="pay")
        assert (best.pairs, best.weight, best.elements) == ([("bob", "dig")], 9, [3]), table
        assert ms.matching(table, cost="pay").pairs == [("ann", "dig"), ("bob", "mop")]
        assert ms.select(table, "pay", quota={"task": 1}).elements == [2, 3]
        assert order[2] != "pay" or ms.Graphic(table).rank() == 3


def test_a_heading_says_which_way_is_better():
    def total(heading, *weights, **keywords):
        return ms.matching(FRAME.rename(columns={"pay": heading}), *weights, **keywords).weight

    assert total("cost") == total("cost", "cost") == total("travel time") == 7
    assert total("score") == total("weight") == total("zeal", "zeal") == 9
    assert total("cost", score="cost") == total("cost", objective="max-weight") == 9
    assert total("score", cost="score") == total("zeal", objective="min-weight-max-size") == 7
    assert total("cost", False) is total("zeal", objective="max-size") is None
    with pytest.raises(ValueError, match="cost=.*score="):
        total("zeal")
    costs = FRAME.rename(columns={"pay": "cost"})
    with pytest.raises(ValueError, match="called 'cost'.*cost= or as score="):
        ms.matching(costs, -costs["cost"])
    assert ms.matching(costs, score=-costs["cost"]).weight == 1
    with pytest.raises(TypeError, match="only one of"):
        total("cost", "cost", cost="cost")


def test_arcs_are_found_by_their_headings_with_their_weights():
    arcs = {"to": ["a", "b", "a"], "cost": [5, 1, 2], "from": ["r", "r", "b"]}
    graph = nx.from_pandas_edgelist(pd.DataFrame(arcs), "from", "to", "cost", nx.MultiDiGraph)
    saved = pd.DataFrame({"Unnamed: 0": range(3)} | arcs)
    for given in (saved, pl.DataFrame(arcs), graph, graph.edges, graph.edges(data="cost")):
        best = ms.arborescence(given, root="r")
        assert (sorted(best.pairs), best.weight) == ([("b", "a"), ("r", "b")], 3)
    assert ms.arborescence(saved.rename(columns={"cost": "score"}), root="r").weight == 6
    assert ms.arborescence(saved, ends=("to", "from"), root="a").weight == 3
    assert ms.arborescence(sp.csr_array([[0, 5, 1], [0, 0, 0], [0, 2, 0]]), root=0).weight == 3


def test_a_matroid_passes_over_the_columns_that_are_for_others():
    links = pd.DataFrame({"a": list("xxy"), "b": list("yzz"), "carrier": list("pqr"), "cost": 1})
    assert ms.Graphic(links).rank() == ms.Graphic(links[["cost", "a", "b"]]).rank() == 2
    assert ms.rainbow(links).size == ms.rainbow(links, list(links["carrier"])).size == 2
    assert ms.rainbow(links[:0]).size == 0


def test_a_view_of_edges_is_read_as_its_graph():
    path = nx.path_graph("abc")
    nx.set_edge_attributes(path, 2, "weight")
    for view in (path.edges, path.edges(data=True), path.edges(data="weight"), path.edges("abc")):
        assert (ms.matching(view).size, ms.matching(view).weight) == (1, 2)
        with pytest.raises(TypeError, match="undirected"):
            ms.arborescence(view)
    assert ms.arborescence(nx.MultiDiGraph([(0, 1), (0, 1)]).edges).weight is None


def test_tensors_are_read_by_value():
    assert ms.Graphic(Tensor([[0, 1], [1, 2], [0, 2]])).rank() == 2
    assert ms.Partition(Tensor([0, 0, 1])).rank() == 2
    assert ms.assignment(Tensor([[4, 1], [2, 3]])).weight == 3


@pytest.mark.parametrize(
    "mask",
    [
        FRAME["pay"] > 5,
        (FRAME["pay"] > 5)[::-1].to_dict(),
        (FRAME["pay"] > 5).astype("boolean"),
        (FRAME["pay"] > 5).to_numpy(),
        pl.Series(BIDS["pay"]) > 5,
        pa.array([False, False, False, True]),
        [False, False, np.False_, True],
        Tensor([False, False, False, True]),
    ],
)
def test_a_mask_stands_for_the_elements_that_it_marks(mask):
    assert ms.matching(FRAME, "pay", forbidden=mask).elements == [1, 2]
    assert ms.matching(FRAME, cost="pay", forced=mask).elements == [0, 3]
    assert ms.Instance(FREE, FREE, forbidden=mask).solve(forbidden=[0]).elements == [1, 2]
    assert FREE.rank(mask) == 1
    assert ms.Minor(ms.Uniform(range(4), 2), contract=mask).rank() == 1


def test_series_go_by_label():
    turned = FRAME.iloc[[2, 0, 3, 1]]
    assert ms.matching(turned, FRAME["pay"], forbidden=FRAME["pay"] > 5).elements == [2, 1]
    one = ms.Uniform(list(np.array([2, 0, 1])), 1)
    assert ms.solve(one, one, pd.Series([1, 9, 2])).elements == [1]
    repeating = FRAME.set_index("worker", drop=False)
    assert ms.matching(repeating, repeating["pay"]).elements == [3]
    filtered = FRAME[FRAME["pay"] > 0]
    assert ms.matching(PAIRS[1:], filtered["pay"]).weight == 9


@pytest.mark.parametrize("form", [sp.csr_array, sp.csc_array, sp.coo_matrix])
def test_a_sparse_arrays_values_stay_on_their_entries(form):
    cells = np.array([[0, 9, 1], [2, 0, 0], [7, 3, 0]])
    matrix = form(sp.coo_array(cells.T).T)
    best = ms.matching(matrix, matrix.data * 2)
    assert best.weight == 2 * sum(cells[pair] for pair in best.pairs) == 32

    symmetric = form(np.triu(cells) + np.triu(cells).T)
    assert len(ms.Graphic(symmetric)) == 2
    assert ms.pack_trees(symmetric, 2).weight == ms.pack_trees(symmetric, 2, symmetric.data).weight
    assert (ms.pack_trees(symmetric, 2).weight, ms.arboricity(symmetric).size) == (10, 2)
    assert ms.pack_trees(symmetric, 1, forbidden=[(1, 0)]).weight == 1
    assert ms.arborescence(symmetric, root=1).weight == 10


def test_a_doubt_has_a_keyword_that_settles_it():
    both_ways = [("a", "b"), ("b", "a"), ("b", "c"), ("c", "b")]
    with pytest.raises(ValueError, match="parallel=True"):
        ms.pack_trees(both_ways, 2)
    assert ms.pack_trees(both_ways, 2, parallel=True).size == 4
    with pytest.raises(ValueError, match="two_sides=True"):
        ms.matching(both_ways)
    assert ms.matching(both_ways, two_sides=True).size == 2
    summed = pd.concat([FRAME, pd.DataFrame([["Total", "", 15]], columns=list(BIDS))])
    with pytest.raises(ValueError, match="totals=False"):
        ms.matching(summed, "pay")
    assert ms.matching(summed, "pay", totals=False).weight == 24


def test_a_matrix_of_booleans_is_an_incidence_matrix():
    cells = np.array([[1, 0, 0], [1, 0, 0], [0, 1, 1], [0, 0, 1]], dtype=bool)
    for given in (cells, cells.tolist(), list(cells), pd.DataFrame(cells), sp.dok_array(cells)):
        slots = ms.Transversal(given)
        assert (slots.rank(), slots.rank([0, 1])) == (3, 1)


def test_real_vectors_are_as_precise_as_their_type(tmp_path):
    rng = np.random.default_rng(0)
    flat = rng.random((20, 3), np.float32) @ rng.random((3, 12), np.float32)
    forms = [flat, list(flat), sp.csc_array(flat), pd.DataFrame(flat), pl.DataFrame(flat)]
    matroids = [ms.Linear("real", matrix=form) for form in forms]
    matroids += [ms.Linear("real", flat.T), ms.Linear("real", list(flat.T))]
    ms.Instance(matroids[0], matroids[0]).write(tmp_path / "flat.json")
    matroids.append(ms.Instance.read(tmp_path / "flat.json").first)
    assert {matroid.rank() for matroid in matroids} == {np.linalg.matrix_rank(flat)} == {3}
    assert ms.Linear("real", matrix=flat.astype(float)).rank() == 12


@pytest.mark.parametrize("dtype", [np.int64, np.float64])
def test_a_matroid_keeps_no_array_of_the_callers(dtype):
    columns = np.eye(3, dtype=dtype)
    matroid = ms.Linear("real" if dtype is np.float64 else 7, columns, elements=list("abc"))
    columns[:] = 0
    assert ms.solve(ms.Uniform(list("cba"), 3), matroid).size == 3

    buffers = []
    saved = pickle.dumps([matroid, ms.Transversal([[0], [1]])], 5, buffer_callback=buffers.append)
    unaligned = [memoryview(bytearray(b"." + bytes(buffer)))[1:] for buffer in buffers]
    assert buffers and [own.rank() for own in pickle.loads(saved, buffers=unaligned)] == [3, 2]


def test_fractions_come_back_from_a_file_as_they_were_or_are_refused(tmp_path):
    path, two = tmp_path / "file.json", ms.Uniform(2, 2)
    instance = ms.Instance(two, two, [Fraction(1, 8), Fraction(7, 50)])
    instance.write(path)
    assert ms.Instance.read(path).weights == [Decimal("0.125"), Decimal("0.14")]
    instance.solve().write(path)
    assert ms.Solution.read(path, 2).weight == Fraction(53, 200)
    thirds = ms.Instance(two, two, [Fraction(1, 6), 1])
    for thing in (thirds, thirds.solve()):
        with pytest.raises(ValueError, match="multiply the weights by 3"):
            thing.write(path)


MASKED = np.ma.array([[1, 2], [3, 4]], mask=[[0, 1], [0, 0]])
REPEATING = FRAME.set_index("task", drop=False)
NEIGHBOURS = {"ann": ["mop", "dig"], "bob": ["mop", "dig"], "cy": ["dig", "mop"]}
MINUTES = [np.timedelta64(1, "h"), np.timedelta64(5, "m")] * 2


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ms.matching(Unknown()), "pairs: expected .*, got Unknown"),
        (lambda: ms.Partition(Unknown()), "block_of: expected .*, got Unknown"),
        (lambda: ms.Uniform(Unknown(), 1), "size: expected .*, got Unknown"),
        (lambda: FREE.rank(Unknown()), "elements: expected .*, got Unknown"),
        (lambda: ms.matching(pl.LazyFrame(BIDS)), "collect"),
        (lambda: ms.matching(FRAME.to_dict()), "mapping of mappings"),
        (lambda: ms.matching(nx.path_graph(2).adj), "got AdjacencyView"),
        (lambda: ms.matching(NEIGHBOURS), "each key's neighbours"),
        (lambda: ms.Graphic(nx.to_dict_of_lists(nx.cycle_graph(4))), "each key's neighbours"),
        (lambda: ms.matching([{"a": 1, "b": 2}, {"a": 1}]), r"pairs\[1\]: expected a record"),
        (lambda: ms.matching([{"ann", "mop"}]), r"pairs\[0\]: expected .*, got set"),
        (lambda: ms.matching([("worker", "task"), *PAIRS]), "looks like a header"),
        (lambda: ms.matching(FRAME.set_index("worker")), "reset_index|too few columns"),
        (lambda: ms.matching(nx.path_graph(3, nx.DiGraph)), "two_sides=True"),
        (lambda: ms.matching(pd.DataFrame({"a": [3], "b": 1, "c": 2}), [3]), "also be an end"),
        (lambda: ms.Graphic({0: {1, 2}, 1: {0, 2}, 2: {0, 1}}), "each key's neighbours"),
        (lambda: ms.matching([("ann", None)]), r"pairs\[0\]: the label is missing"),
        (lambda: ms.matching(np.array([[0.5, 2, 3]] * 3)), "fractions, as in a matrix"),
        (lambda: ms.matching(np.ones((5, 5), int), False), r"the shape is \(5, 5\)"),
        (lambda: ms.Graphic([tuple(edge) for edge in Tensor([[0, 1]])]), "hashes by value"),
        (lambda: ms.Graphic(sp.csr_array((2, 3))), "square"),
        (lambda: ms.Graphic(list(MASKED)), "masked"),
        (lambda: ms.Linear(5, list(MASKED)), "masked"),
        (lambda: ms.assignment(list(MASKED)), "masked"),
        (lambda: ms.Linear(5, np.array([[2.0**60]])), "too large for a float"),
        (lambda: ms.Linear("rational", [[np.float32(2**30)]]), "too large for a float"),
        (lambda: ms.Linear(5, [pd.Series([1, 2]), pd.Series([1, 2])[::-1]]), "different indexes"),
        (lambda: ms.Transversal(np.eye(3, dtype=int)), "could be an incidence matrix"),
        (lambda: ms.Transversal({"ann": {"mon": False}}), r"neighbors\[0\]: expected"),
        (lambda: ms.Partition(["red"], {"Red": 2}), "'Red' is not among the blocks"),
        (lambda: ms.solve(FREE, FREE, MINUTES), "duration"),
        (lambda: ms.solve(FREE, FREE, np.array(MINUTES)), "duration"),
        (lambda: ms.solve(FREE, FREE, [datetime.timedelta(1)] * 4), "duration"),
        (lambda: ms.solve(FREE, FREE, [1, pd.NA, 1, 1]), r"weights\[1\]: expected a number"),
        (lambda: ms.solve(FREE, FREE, FRAME["pay"].sort_values()), "to_numpy.*to_dict"),
        (lambda: ms.matching(REPEATING, REPEATING["pay"].sort_values()), "index that repeats"),
        (lambda: ms.matching(FRAME, REPEATING["pay"]), "index that repeats"),
        (
            lambda: ms.solve(ms.Graphic(REPEATING), ms.Partition(REPEATING["pay"].sort_values())),
            "index that repeats",
        ),
        (lambda: ms.matching(PAIRS, forbidden=[True]), "there are 1 for 4"),
        (lambda: ms.matching(PAIRS, forbidden=[0, 0, 1, 0]), "could be a mask"),
        (lambda: ms.matching(PAIRS, forbidden=[True, None, True, True]), "a mask needs"),
        (lambda: ms.matching(PAIRS, forbidden={2: "late"}), "True or False"),
        (lambda: ms.matching(FRAME, "pay", forbidden=FRAME[:1]), "got DataFrame"),
    ],
)
def test_what_cannot_be_read_for_certain_is_refused(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_a_default_does_not_hide_an_edge_that_is_given_the_other_way_round():
    weights = collections.defaultdict(int, {(1, 0): 5})
    assert ms.pack_trees(nx.path_graph(3), 1, weights).weight == 5


def test_a_view_without_keys_keeps_the_weights():
    graph = nx.MultiDiGraph()
    graph.add_weighted_edges_from([("r", "a", 5), ("r", "a", 1), ("a", "b", 2), ("r", "b", 7)])
    assert ms.arborescence(graph.edges(), root="r").weight == 3
    assert ms.arborescence(graph.edges("r"), root="r").weight == 8
    assert ms.pack_trees(nx.Graph(graph).edges(["b"]), 1).weight == 9


def test_booleans_are_weights_as_yes_and_no_are():
    pairs = pd.DataFrame({"worker": ["ann", "bob"], "task": "mop", "free": [False, True]})
    with pytest.raises(ValueError, match='"free" could hold costs or scores'):
        ms.matching(pairs)
    assert ms.matching(pairs.rename(columns={"free": "score"})).elements == [1]


def test_a_small_matrix_is_no_list():
    with pytest.raises(ValueError, match="a graph's matrix"):
        ms.arborescence(np.array([[0, 5.0, 7], [0, 0, 2], [0, 0, 0]]), root=0)
    with pytest.raises(ValueError, match="a sparse array"):
        ms.dulmage_mendelsohn([[1, 1, 0], [0, 1, 0], [0, 0, 1]])


def test_an_error_says_what_to_pass():
    indexed = FRAME.set_index(["worker", "task"])
    for pairs in (indexed, indexed.pay):
        with pytest.raises((TypeError, ValueError), match="reset_index"):
            ms.matching(pairs)
    with pytest.raises(ValueError, match="reset_index"):
        ms.select(indexed, quota={"task": 1})
    with pytest.raises(ValueError, match="top_nodes="):
        ms.matching(nx.Graph([(0, 1), (2, 3)]))
