"""Rules, goals and explanations, against enumeration and HiGHS."""

import itertools
import pickle
import random
from collections import Counter
from fractions import Fraction

import highspy
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.sparse import csgraph

import matrisect as ms


def bids(seed, papers=3, people=4):
    rng = random.Random(seed)
    pairs = rng.sample(
        list(itertools.product(range(papers), range(people))), papers * people * 3 // 4
    )
    rows = [(f"P{p}", f"R{r}", f"I{r // 2}", rng.randint(1, 4)) for p, r in pairs]
    frame = pd.DataFrame(rows, columns=["paper", "reviewer", "institution", "score"])
    return frame.set_index(frame.index * 10 + 5)


RULES = {
    "at_least": {"paper": 1},
    "quota": {"paper": 2, "reviewer": {...: 2, "R0": 1}, ("paper", "institution"): 1},
}


def allowed_plans(frame):
    rows = list(frame.itertuples())
    for size in range(len(rows) + 1):
        for plan in itertools.combinations(rows, size):
            papers, people = Counter(r.paper for r in plan), Counter(r.reviewer for r in plan)
            if (
                all(1 <= papers[paper] <= 2 for paper in set(frame.paper))
                and all(load <= (1 if who == "R0" else 2) for who, load in people.items())
                and len({(r.paper, r.institution) for r in plan}) == size
            ):
                squares = sum(load**2 for load in people.values())
                yield frozenset(r.Index for r in plan), (size, -squares, sum(r.score for r in plan))


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("solve", [ms.select, ms.matching])
def test_goals_and_explanations_agree_with_enumeration(solve, seed):
    frame = bids(seed)
    if "R0" not in set(frame.reviewer):
        frame.loc[999] = ["P0", "R0", "I0", 1]
    merits = dict(allowed_plans(frame))
    plan = solve(frame, goals=["most", "even:reviewer", "max:score"], seed=seed, **RULES)
    best = max(merits.values())
    assert merits[frozenset(plan.elements)] == best and plan.weight == best[2]
    assert [goal["value"] for goal in plan.details["goals"]] == [abs(own) for own in best]

    optima = [rows for rows, merit in merits.items() if merit == best]
    told = plan.explain()
    assert set(told.always) == frozenset.intersection(*optima)
    assert set(told.always + told.sometimes) == frozenset.union(*optima)
    for row in frame.index:
        change = plan.without_row(row) if row in plan.elements else plan.with_row(row)
        others = [own for rows, own in merits.items() if (row in rows) != (row in plan.elements)]
        assert (change.loss is None) == (not others)
        if others:
            assert merits[frozenset(plan.elements) ^ {*change.add, *change.remove}] == max(others)
            gaps = (one - other for one, other in zip(best, max(others), strict=True))
            assert change.loss == next((gap for gap in gaps if gap), 0)


def highs_optimum(path):
    solver = highspy.Highs()
    solver.silent()
    assert solver.readModel(str(path)) == highspy.HighsStatus.kOk
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver.getObjectiveValue()


@pytest.mark.parametrize(
    "goal", ["most", "max:score", "min:score", "minimax:score", "maximin:score", "even:reviewer"]
)
def test_highs_finds_our_value_in_the_lp_file(goal, tmp_path):
    plan = ms.select(bids(1, 8, 12), goals=[goal], emit_lp=tmp_path / "model.lp", **RULES)
    assert highs_optimum(tmp_path / "model.lp") == pytest.approx(plan.details["goals"][0]["value"])


def test_rules_that_cross_are_refused_and_handed_on(tmp_path):
    rows = [(*cell, 1 + sum(cell) ** 2 + cell[0]) for cell in itertools.product(range(2), repeat=3)]
    with pytest.raises(ValueError, match=r"cross.*emit_lp="):
        ms.select(rows, quota={0: 1, 1: 1, 2: 1}, emit_lp=tmp_path / "model.lp")
    assert highs_optimum(tmp_path / "model.lp") == 1 + 11


def test_an_impossible_plan_says_what_would_repair_it():
    frame = pd.DataFrame({"paper": ["P1", "P2", "P2"], "reviewer": ["Ada", "Ada", "Bo"]})
    plan = ms.select(frame, exactly={"paper": {"P1": 1, "P2": 2}}, quota={"reviewer": 1})
    assert plan.status == "infeasible" and "paper:P2" in plan.why[0]
    assert sum(change.by for change in plan.explain().repair) == 1
    with pytest.raises(ValueError, match="no answer to change"):
        plan.with_row(0)


def test_a_drop_out_moves_nobody_without_need():
    frame = bids(3, 10, 12).assign(score=1)
    rules = {"exactly": {"paper": 2}, "quota": {"reviewer": 3}}
    plan = ms.select(frame, seed=1, **rules)
    gone = plan.pairs[0][0 if plan.pairs[0][0] in set(frame.reviewer) else 1]
    stays = [row for row in plan.elements if frame.reviewer[row] != gone]
    rest = frame[frame.reviewer != gone].assign(score=2)
    for earlier in (plan, pickle.loads(pickle.dumps(plan)), frame.loc[plan.elements]):
        again = ms.select(rest, goals=[("keep", earlier), "max:score"], seed=2, **rules)
        assert set(stays) <= set(again.elements)
        assert len(again.details["moved"]["gone"]) == plan.size - len(stays)


def test_forms_joins_and_words_are_the_plain_table():
    form = pd.DataFrame(
        {
            "Student": ["Ana", "Bo", "Cy", "Di"],
            "First choice": ["Robots", "Robots", "Robots", None],
            "Second choice": ["Art", None, "Chess", ""],
        }
    )
    plan = ms.matching(form)
    assert plan.elements == [("Ana", "Art"), ("Bo", "Robots"), ("Cy", "Chess")]
    assert plan.weight == 5 and ("choices", "1 got choice 1, 2 got choice 2") in plan.summary
    assert plan.with_row(("Ana", "Robots")).goal == "size"

    frame = bids(2)
    people = frame[["reviewer", "institution"]].drop_duplicates()
    words = frame.drop(columns="institution").replace({1: None, 2: "No", 3: "maybe", 4: "yes "})
    meanings = {"missing": 1, "value": {"no": "forbid", "maybe": 3, "yes": 4}}
    plain = ms.select(frame, forbidden=frame.score == 2, goals="max:score", **RULES)
    for goals in (None, "max:score"):
        worded = ms.select(words, join=people, goals=goals, **meanings, **RULES)
        assert (worded.status, worded.weight) == ("optimal", plain.weight)


def test_rules_go_with_the_other_problems():
    links = pd.DataFrame(
        [("a", "b", "x", 1), ("b", "c", "x", 1), ("a", "c", "y", Fraction(7, 3))],
        columns=["from", "to", "vendor", "cost"],
    )
    rules = {"at_least": {"vendor": 1}, "goals": ["min:cost"]}
    tree = ms.select(links, spanning=("from", "to"), **rules)
    assert tree.weight == Fraction(10, 3)
    rooted = ms.arborescence(links, root="a", goals="maximin:cost", quota={"to:c+vendor:y": 0})
    assert rooted.elements == [0, 1]
    assert tree.explain().limits == [("vendor:y", "least", Fraction(4, 3), "min:cost")]
    cheap = ms.matching([("a", "x", 1), ("a", "y", 3), ("b", "x", 4)], cost_limit=5)
    assert (cheap.pairs, cheap.weight) == ([("a", "x")], 1)


def test_any_two_matroids_are_explained():
    edges = {"ab": ("a", "b"), "bc": ("b", "c"), "ac": ("a", "c")}
    weights = np.array([2.5, 1.0, 1.0])
    best = ms.solve(ms.Graphic(edges), ms.Uniform(3, 3), weights)
    weights[:] = 0
    assert (best.explain().always, best.explain().sometimes) == (["ab"], ["bc", "ac"])
    assert best.without_row("ab").loss == 1.5 and "'ab'" in str(best.without_row("ab"))
    with pytest.raises(ValueError, match="solve again"):
        pickle.loads(pickle.dumps(best)).explain()


@pytest.mark.parametrize("seed", range(10))
def test_blocks_are_scipys_strong_components(seed):
    rng = np.random.default_rng(seed)
    square = sparse.csr_array((rng.random((30, 30)) < 0.05) | np.eye(30, dtype=bool))
    order = rng.permutation(30)
    parts, known = ms.dulmage_mendelsohn(square[:, order]), set()
    count, labels = csgraph.connected_components(square, connection="strong")
    assert len(parts.blocks) == count and parts.overdetermined == parts.underdetermined == []
    for rows, columns in parts.blocks:
        known |= set(order[columns])
        assert len(set(labels[rows])) == 1 and set(square[rows].nonzero()[1]) <= known


THIRDS = pd.DataFrame(
    {
        "worker": ["ann", "bob", "cy"],
        "task": ["mop", "mop", "dig"],
        "cost": [Fraction(1, 3), Fraction(2, 3), Fraction(1, 7)],
    }
)


def test_sentences_have_fractions_as_they_were_given():
    assert "worse by 1/3 in weight" in str(ms.matching(THIRDS).with_row(1))
    assert "gains 1/3 in weight" in str(ms.matching(THIRDS, score="cost").explain())
    best = ms.solve(ms.Uniform(3, 1), ms.Uniform(3, 1), THIRDS.cost)
    assert "worse by 11/21 in weight" in str(best.with_row(2))
    plan = ms.matching(THIRDS, goals=["most", "generous:cost", "min:cost"])
    assert [line for topic, line in plan.summary if topic == "goal"] == [
        "most is 2",
        "generous:cost is 1 at 1/3, 1 at 1/7",
        "min:cost is 10/21",
    ]
    assert plan.details["goals"][1]["levels"] == sorted(THIRDS.cost, reverse=True)
    assert "worse by 1 in generous:cost" in str(plan.with_row(1))


def test_a_cost_limit_may_be_a_fraction():
    limited = ms.matching(THIRDS, cost_limit=Fraction(2, 3))
    assert "saves 2/3 less" in limited.goal and ("saving", "6/7") in limited.summary
    assert limited.details["saving"] == Fraction(6, 7)
    assert ms.matching(THIRDS, [3, 5, 4], cost_limit=Fraction(7, 2)).elements == [0]
    with pytest.raises(ValueError, match="cost_limit: 1/11 is no decimal"):
        ms.matching(THIRDS, cost_limit=Fraction(1, 11))


def test_goals_are_values_in_order():
    goals = ["most", "min:cost"]
    for given in (iter(goals), np.array(goals), pd.Series(goals)):
        assert ms.select(THIRDS, quota={"task": 1}, goals=given).elements == [0, 2]
    with pytest.raises(TypeError, match="goals: .* got set"):
        ms.select(THIRDS, quota={"task": 1}, goals=set(goals))


def test_words_may_be_valued_by_a_series():
    worded = THIRDS.assign(cost=["high", "low", "low"])
    assert ms.matching(worded, value=pd.Series({"high": 2, "low": 1})).elements == [1, 2]


def test_a_group_with_no_allowed_row_is_named():
    answer = ms.matching(THIRDS, forbidden=[2], at_least={"task": 1})
    assert answer.why == ["1 lower quota (task:dig=1) needs 1 pair, but none can be chosen"]


SCORES = pd.DataFrame(
    {
        "paper": ["P1"] * 3 + ["P2"] * 3,
        "reviewer": ["Ada", "Bo", "Cy"] * 2,
        "score": [9, 7, 4, 8, 5, 3],
    }
)


def test_given_weights_that_no_goal_reads_are_the_last_goal():
    for cost in ("score", 2, SCORES.score, list(SCORES.score)):
        assert ms.matching(SCORES, cost=cost, goals=["most"]).weight == 9
    for keyword in ("score", "weights"):
        assert ms.matching(SCORES, goals=["most"], **{keyword: "score"}).weight == 15
    plan = ms.matching(SCORES, cost="score", goals=["most", "max:score"])
    assert plan.weight == 15 and len(plan.details["goals"]) == 2
    thirds = [Fraction(own, 3) for own in SCORES.score]
    assert ms.matching(SCORES, cost=thirds, goals=["max:score"]).weight == Fraction(15, 3)
    assert ms.matching([("a", "x", 2), ("a", "y", 1)], cost=2, goals=["most"]).weight == 1


def test_every_limit_of_an_explanation_is_a_key_that_gains_what_it_says():
    links = [("a", "b", "x", 5), ("b", "c", "x", 4), ("a", "c", "y", 1)]
    frame = pd.DataFrame(links, columns=["u", "v", "carrier", "score"])
    pairs = [("red", "roof", 5), ("red", "wall", 4), ("blue", "roof", 2)]
    for solve, table in [
        (ms.rainbow, links),
        (ms.rainbow, frame),
        (ms.matching, pairs),
        (lambda table, **rules: ms.rainbow(table, table.carrier, **rules), frame),
        (ms.matching, SCORES),
    ]:
        plan = solve(table)
        assert plan.explain().limits
        for limit in plan.explain().limits:
            assert solve(table, quota={limit.group: 2}).weight == plan.weight + limit.gain


def test_naming_rows_by_a_value_leaves_the_weights_alone():
    people = pd.DataFrame(
        {"name": ["Ana", "Bo", "Cy"], "team": ["x", "x", "y"], "rating": [1, 5, 3]}
    )
    for quota in ({"rating:3": 0}, {"rating": {3: 0}}, {"team+rating:3": 0}):
        assert ms.select(people, quota={**quota, "team": 1}).weight == 5
        assert ms.matching(people, quota=quota).weight == 5
    assert ms.select(people, quota={"rating": 1}).weight is None


def test_another_letter_case_is_never_passed_over():
    earlier = pd.DataFrame({"paper": ["P1"], "reviewer": ["cy"]})
    with pytest.raises(ValueError, match="'Cy' and 'cy' could be one name or two"):
        ms.matching(SCORES, goals=[("keep", earlier), "max:score"])
    earlier = pd.DataFrame({"paper": ["P1"], "Reviewer": ["Cy"]})
    assert ms.matching(SCORES, goals=[("keep", earlier), "max:score"]).weight == 12
    labs = pd.DataFrame({"Reviewer": ["Ada", "Bo", "Cy"], "lab": ["north", "north", "east"]})
    assert ms.matching(SCORES, join=labs, quota={"lab": 1}).weight == 12
    for slip in (
        {"join": labs.replace("Ada", "ada")},
        {"left_capacity": {"ada": 0}, "ends": ["reviewer", "paper"]},
        {"quota": {"reviewer": {"ada": 0}}},
        {"forbidden": [("P1", "ada")]},
    ):
        with pytest.raises(ValueError, match=r"[Aa]da"):
            ms.matching(SCORES, **slip)


def test_a_form_may_have_no_choice_and_a_project_that_nobody_chose():
    form = pd.DataFrame({"Student": ["Ana", "Bo"], "Choice 1": "Owls", "Choice 2": "Moss"})
    for word in ("None", "No preference", "-", "N/A"):
        assert ms.matching(form.replace("Moss", word)).size == 1
    boxes = pd.DataFrame({"student": ["Ana", "Bo"], "choice 1": ["Owls, Moss", "Owls"]})
    with pytest.raises(ValueError, match="one name or several"):
        ms.matching(boxes.assign(**{"choice 2": ["Salt", "Moss"]}))
    places, slip = {"Owls": 2, "Moss": 1, "Salt": 3}, {"Owl": 2, "Moss": 1}
    assert ms.matching(form, right_capacity=places).weight == 2
    assert ms.matching(form, quota={"choice": places}).weight == 2
    for rule in (
        {"right_capacity": slip},
        {"quota": {"choice": slip}},
        {"at_least": {"choice": places}},
    ):
        with pytest.raises(ValueError, match=r"Owl\b|Salt"):
            ms.matching(form, **rule)


def test_the_keys_of_a_multigraph_are_not_taken_for_weights():
    edges = [("r", "a", 0), ("r", "a", 1), ("a", "b", 0)]
    with pytest.raises(ValueError, match=r"multigraph's keys.*weights=2"):
        ms.arborescence(edges)
    assert ms.arborescence(edges, weights=False).weight is None
    assert ms.arborescence(edges, weights=2).weight == ms.arborescence(edges[::2]).weight == 0
    assert ms.arborescence([*edges, ("a", "b", 5)]).weight == 0
