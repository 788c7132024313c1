//! Bad input, oracles that are not matroids, and stopped runs.

use std::cell::{Cell, RefCell};

use matrisect_families::Uniform;
use matrisect_oracle::{Element, Error, Matroid, Objective, Rank, Status, Weights, verify};
use matrisect_testkit::small::{Case, Ranks};
use matrisect_testkit::workloads::rainbow_weighted;
use matrisect_weighted::{Options, Parameter, Stop, weights_by_size};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{ALL, EAGER, FRANK, LAZY, TU, WEIGHTED};

#[test]
fn bad_input_is_a_typed_error() {
    let (matroid, weights) = (Uniform::new(2, 1), Weights::from([1, 2]));
    for algorithm in ALL {
        let fails = |second: &Uniform, weights: &Weights, objective| {
            algorithm(&matroid, second, weights, objective, Options::new()).unwrap_err()
        };
        let (goal, larger) = (Objective::MaxWeight, Uniform::new(3, 1));
        assert_eq!(fails(&larger, &weights, goal), Error::SizeMismatch { first: 2, second: 3 });
        assert_eq!(fails(&matroid, &[1].into(), goal), Error::WeightCount { weights: 1, size: 2 });
        let error = fails(&matroid, &weights, Objective::MaxSize);
        assert!(matches!(error, Error::UnsupportedObjective { .. }));
    }
    let error = LAZY(&matroid, &matroid, &weights, Objective::MinWeightMaxSize, Options::new());
    assert_eq!(
        error.unwrap_err().to_string(),
        "chekuri-quanrud-lazy does not solve min-weight-max-size; it solves max-weight"
    );
}

#[test]
fn without_a_certificate_the_answer_is_the_same() {
    for seed in 0..40 {
        let Case { first, second, weights } = &Case::random(seed, 30);
        for algorithm in ALL {
            let [with, without] = [true, false].map(|wanted| {
                let options = Options::new().certificate(wanted);
                algorithm(first, second, weights, Objective::MaxWeight, options).unwrap()
            });
            assert_eq!((with.elements(), None), (without.elements(), without.split()));
        }
    }
}

/// Runs everything on two oracles, and returns how many runs found them out. `steady` oracles
/// give one answer to one set, so they must accept what is returned.
fn survive(first: &dyn Rank, second: &dyn Rank, weights: &Weights, seed: u64, steady: bool) -> u32 {
    let objective = WEIGHTED[seed as usize % 3];
    let options = || {
        let epsilon = [0.9, 0.1, 1e-7, 1e-300][seed as usize % 4];
        Options::new()
            .check_oracles(false)
            .epsilon(epsilon)
            .parameter(Parameter::Adjustments, 1 << (seed % 5 * 15))
    };
    let goal = Objective::MaxWeight;
    let sets =
        [(FRANK, objective), (TU, objective), (EAGER, goal), (LAZY, goal)].map(|(run, goal)| {
            run(first, second, weights, goal, options()).map(|found| found.elements().to_vec())
        });
    let by_size = weights_by_size(first, second, weights, objective, options())
        .map(|best| best.elements(best.weights().len() / 2).unwrap());
    let mut found_out = 0;
    for result in sets.into_iter().chain([by_size]) {
        match result {
            Ok(set) if steady && !set.is_empty() => {
                assert!(first.is_independent(&set) && second.is_independent(&set), "seed {seed}");
            }
            Ok(_) => {}
            Err(Error::Inconsistent { .. }) => found_out += 1,
            Err(other) => panic!("seed {seed}: {other}"),
        }
    }
    found_out
}

#[test]
fn oracles_that_answer_at_random_end_every_run() {
    let mut found_out = 0;
    for seed in 0..400 {
        let case = Case::random(seed, 24);
        let rng = RefCell::new(ChaCha8Rng::seed_from_u64(seed));
        let rate = [1.0, 0.3, 0.02, 0.002][seed as usize / 4 % 4];
        let [first, second] = [&case.first, &case.second].map(|matroid| {
            Ranks(matroid.size(), |set: &[Element]| {
                let rng = &mut rng.borrow_mut();
                let lie = [0, set.len(), set.len(), set.len().saturating_sub(1), usize::MAX];
                if rng.random_bool(rate) { lie[rng.random_range(0..5)] } else { matroid.rank(set) }
            })
        });
        found_out += survive(&first, &second, &case.weights, seed, false);
        found_out += survive(&case.first, &second, &case.weights, seed, false);
    }
    assert!(found_out > 500, "{found_out}");
}

#[test]
fn independence_systems_that_are_not_matroids_get_an_accepted_set_or_an_error() {
    let mut found_out = 0;
    for seed in 0..300 {
        let case = Case::random(seed, 24);
        let size = case.first.size();
        let knapsack = Ranks(size, |set: &[Element]| {
            let load: usize = set.iter().map(|element| 1 + element * 7 % 5).sum();
            set.len() - usize::from(load > size / 2)
        });
        let both = Ranks(size, |set: &[Element]| case.first.rank(set).min(case.second.rank(set)));
        found_out += survive(&knapsack, &case.second, &case.weights, seed, true);
        found_out += survive(&both, &knapsack, &case.weights, seed, true);
    }
    assert!(found_out > 100, "{found_out}");
}

/// Calls `run` with black boxes that raise a stop at question `after`, and returns its result and
/// the number of later questions.
fn stopped<T>(
    matroids: [&dyn Rank; 2],
    after: u64,
    run: impl FnOnce([&dyn Rank; 2], Options) -> T,
) -> (T, u64) {
    let (stop, calls) = (&Stop::new(), &Cell::new(0));
    let [first, second] = matroids.map(|matroid| {
        Ranks(matroid.size(), move |set: &[Element]| {
            calls.update(|count| count + 1);
            if calls.get() == after {
                stop.raise();
            }
            matroid.rank(set)
        })
    });
    let result =
        run([&first, &second], Options::new().parameter(Parameter::Adjustments, 1).stop(stop));
    (result, calls.get().saturating_sub(after))
}

#[test]
fn a_stop_at_any_question_is_prompt_and_leaves_an_honest_bound() {
    let workload = rainbow_weighted(45, 1);
    let ([first, second], weights) = (workload.build(), Weights::from(&workload.weights[..]));
    let goal = Objective::MaxWeight;
    let exact = WEIGHTED.into_iter().flat_map(|objective| [(FRANK, objective), (TU, objective)]);
    for (algorithm, objective) in exact.chain([(EAGER, goal), (LAZY, goal)]) {
        let solve = |after, certificate| {
            stopped([&first, &second], after, |[a, b], options| {
                algorithm(a, b, &weights, objective, options.certificate(certificate)).unwrap()
            })
        };
        let optimum = FRANK(&first, &second, &weights, objective, Options::new()).unwrap();
        let (total, mut interrupted) = (solve(0, false).1, 0);
        for after in (0..50).map(|step| 1 + step * total / 50) {
            let (solution, _) = solve(after, true);
            verify(&first, &second, Some(&weights), &solution).unwrap();
            let sign = objective.sign();
            assert!(sign * solution.bound().unwrap() >= sign * optimum.weight().unwrap());
            interrupted += usize::from(solution.status() == Status::Interrupted);
            // Two binary searches, and the checks of the set.
            let (solution, later) = solve(after, false);
            assert!(later <= 16, "{} asked {later} more", solution.algorithm());
        }
        assert!(interrupted > 30, "{interrupted}");
    }
}

#[test]
fn a_stopped_list_of_weights_is_exact_as_far_as_it_goes() {
    let workload = rainbow_weighted(45, 1);
    let ([first, second], weights) = (workload.build(), Weights::from(&workload.weights[..]));
    let solve = |after| {
        stopped([&first, &second], after, |[a, b], options| {
            weights_by_size(a, b, &weights, Objective::MaxWeight, options).unwrap()
        })
    };
    let (whole, calls) = solve(0);
    let (part, _) = solve(calls / 3);
    assert_eq!((whole.status(), part.status()), (Status::Optimal, Status::Interrupted));
    assert!((2..whole.weights().len()).contains(&part.weights().len()));
    assert!(whole.weights().starts_with(part.weights()));
}
