//! The engine behind a black box: its answers, its questions, its warm start and its stop.

use std::cell::Cell;

use matrisect_exchange::Stop;
use matrisect_families::Truncation;
use matrisect_oracle::{
    Counted, Matroid, Objective, Solution, Split, Status, Weights, from_fn, verify,
};
use matrisect_testkit::contested::uniform_weights;
use matrisect_testkit::long_paths::linear_corridors;
use matrisect_testkit::small::Case;
use matrisect_testkit::workloads::{self, Workload};
use matrisect_testkit::{applied, separating};
use matrisect_weighted::{Options, engine, frank};

const WEIGHTED: [Objective; 3] =
    [Objective::MaxWeight, Objective::MaxWeightMaxSize, Objective::MinWeightMaxSize];
const BOTH: [bool; 2] = [true, true];

type Kind = fn(usize, u64) -> Workload;

/// The proved optimum with these matroids `hidden`, and the calls that they got.
fn solve(
    case: &Case,
    objective: Objective,
    hidden: [bool; 2],
    options: Options,
) -> (Solution, u64) {
    let matroids: [&dyn Matroid; 2] = [&case.first, &case.second];
    let counted = matroids.map(Counted::new);
    let [first, second] =
        [0, 1].map(|side| if hidden[side] { &counted[side] } else { matroids[side] });
    let solution = engine(first, second, &case.weights, objective, options).unwrap();
    assert_eq!(solution.status(), Status::Optimal);
    verify(&case.first, &case.second, Some(&case.weights), &solution).unwrap();
    let calls = (counted[0].queries() + counted[1].queries()).independence;
    if hidden == BOTH {
        assert_eq!(calls, solution.queries().independence + solution.queries().certificate);
    }
    (solution, calls)
}

fn case_of(workload: &Workload) -> Case {
    let [first, second] = workload.build();
    Case { first, second, weights: Weights::from(&workload.weights[..]) }
}

fn calls_an_element(workload: &Workload) -> f64 {
    let (_, calls) = solve(&case_of(workload), workload.objective, BOTH, Options::new());
    calls as f64 / workload.weights.len() as f64
}

#[test]
fn it_matches_enumeration_whichever_matroid_is_hidden() {
    for seed in 0..1500 {
        let case = Case::random(seed, 10);
        for objective in WEIGHTED {
            let hidden = [BOTH, [true, false], [false, true]][seed as usize % 3];
            let (solution, _) = solve(&case, objective, hidden, Options::new());
            assert_eq!(solution.weight(), Some(case.optimum(objective)), "{seed}, {objective}");
        }
    }
}

/// Ranks above 64 take several words, and long or generic circuits make beliefs go wrong.
#[test]
fn it_proves_larger_cases_with_circuits_of_every_kind() {
    let kinds: [Kind; 6] = [
        workloads::two_forests,
        workloads::quotas,
        workloads::rainbow_grid,
        applied::fair_selection,
        applied::budgeted_tree,
        applied::reviewers,
    ];
    for seed in 0..54 {
        let mut case = case_of(&uniform_weights(
            kinds[seed as usize % 6](300, seed),
            [1, 3, 20][seed as usize / 18],
            seed,
        ));
        let mut cases = vec![Case::random(seed, 250)];
        if seed % 5 == 0 {
            case.second = Box::new(Truncation::new(case.second, 70));
            let [first, second] = linear_corridors([1, 2, 5], 3, seed);
            let weights = (0..first.size() as i64).map(|element| 9 + element * 7 % 4).collect();
            cases.push(Case { first, second, weights });
        }
        for case in cases.iter().chain([&case]) {
            let hidden = [BOTH, BOTH, [true, false], [false, true]][seed as usize % 4];
            solve(case, WEIGHTED[seed as usize / 6 % 3], hidden, Options::new());
        }
    }
}

#[test]
fn four_times_the_elements_less_than_double_the_calls_an_element() {
    let kinds: [(Kind, f64); 6] = [
        (workloads::rainbow_weighted, 20.0),
        (workloads::assignment, 17.0),
        (workloads::arborescence, 12.0),
        (applied::budgeted_tree, 18.0),
        (applied::fair_selection, 18.0),
        (workloads::two_forests_weighted, 30.0),
    ];
    for (index, (kind, most)) in kinds.into_iter().enumerate() {
        let [small, large] = [250, 1000].map(|size| calls_an_element(&kind(size, 1)));
        assert!(large < most && large < 2.0 * small, "kind {index}: {small}, then {large}");
    }
}

#[test]
fn it_asks_less_than_frank_on_ties_and_long_paths() {
    let shapes = [workloads::rainbow(400, 1), separating::fan(400), separating::tail(600, 30)];
    for (index, shape) in shapes.into_iter().enumerate() {
        for (bits, objective) in
            [0, 1, 10].into_iter().flat_map(|bits| WEIGHTED.map(|it| (bits, it)))
        {
            let case = case_of(&uniform_weights(shape.clone(), bits, 1));
            let named = frank(&case.first, &case.second, &case.weights, objective, Options::new());
            let named = named.unwrap().queries();
            let (_, ours) = solve(&case, objective, BOTH, Options::new());
            let most = named.independence + named.certificate + 4 * case.first.size() as u64;
            assert!(ours < most, "shape {index}, {bits} bits, {objective}: {ours} and {named:?}");
        }
    }
}

#[test]
fn a_warm_start_saves_questions() {
    for kind in [workloads::rainbow_weighted, workloads::assignment, applied::budgeted_tree] {
        let mut workload = kind(800, 2);
        let (earlier, _) = solve(&case_of(&workload), workload.objective, BOTH, Options::new());
        workload.weights[earlier.elements()[7]] += 1000;
        let warm = Options::new().warm_start(earlier.elements()).warm_split(earlier.split());
        let [cold, warm] = [Options::new(), warm]
            .map(|options| solve(&case_of(&workload), workload.objective, BOTH, options).1);
        assert!(3 * warm < 2 * cold, "{warm} against {cold}");
    }
}

#[test]
fn any_split_will_do_as_a_warm_start() {
    for seed in 0..600 {
        let (case, objective) = (Case::random(seed, 40), WEIGHTED[seed as usize % 3]);
        let (other, _) = solve(&case, WEIGHTED[seed as usize / 3 % 3], BOTH, Options::new());
        let weights = case.weights.as_slice();
        let shares = |skew: usize| {
            (0..weights.len()).map(move |element| match (element * skew + seed as usize) % 7 {
                0 => i128::MIN,
                1 => i128::MAX,
                part => weights[element].abs() * part as i128 / 3,
            })
        };
        let split = Split::new(2, shares(3).collect(), shares(5).collect());
        for split in [other.split(), Some(&split)] {
            solve(
                &case,
                objective,
                BOTH,
                Options::new().warm_start(other.elements()).warm_split(split),
            );
        }
    }
}

/// The oracle that stops the run answers that call, and every later one, with a lie.
#[test]
fn no_answer_is_trusted_after_a_stop() {
    for (seed, objective) in (0..).zip(WEIGHTED) {
        let case = case_of(&workloads::two_forests_weighted(60, seed));
        let (_, all) = solve(&case, objective, BOTH, Options::new().certificate(true));
        for last in (1..all).step_by(7) {
            let (stop, calls) = (Stop::new(), Cell::new(0));
            let [first, second] = [&case.first, &case.second].map(|matroid| {
                from_fn(matroid.size(), |set| {
                    calls.set(calls.get() + 1);
                    if calls.get() == last {
                        stop.raise();
                    }
                    calls.get() < last && matroid.is_independent(set)
                })
            });
            let solution =
                engine(&first, &second, &case.weights, objective, Options::new().stop(&stop))
                    .unwrap();
            verify(&case.first, &case.second, Some(&case.weights), &solution).unwrap();
            assert_eq!(calls.get(), last);
            assert!(last < 20 || solution.size() > 0, "nothing kept after {last} calls");
        }
    }
}
