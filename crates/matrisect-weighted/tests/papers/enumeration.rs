//! Answers against enumeration, and against each other where enumeration is too slow.

use matrisect_oracle::{IndependenceOnly, Objective, Solution, Status, Weights, verify};
use matrisect_testkit::contested::{long_chains, spread_weights};
use matrisect_testkit::small::{Case, common_sets};
use matrisect_testkit::workloads::{assignment, product_costs, rainbow, two_forests_weighted};
use matrisect_weighted::{Options, Parameter, weights_by_size};

use crate::{Algorithm, EAGER, FRANK, LAZY, TU, WEIGHTED, solve};

fn verified(algorithm: Algorithm, case: &Case, goal: Objective, options: Options) -> Solution {
    let Case { first, second, weights } = case;
    let solution = algorithm(first, second, weights, goal, options).unwrap();
    verify(first, second, Some(weights), &solution).unwrap();
    solution
}

/// The set has 1 − ε of the bound, for ε = `loss` / 1024, and the bound is no less than `optimum`.
fn assert_within(solution: &Solution, optimum: i128, loss: i128) {
    let (weight, bound) = (solution.weight().unwrap(), solution.bound().unwrap());
    assert!(weight <= optimum && optimum <= bound, "{weight}, {optimum}, {bound}");
    assert!(1024 * weight >= (1024 - loss) * bound, "{weight} of {bound} at {loss}/1024");
}

/// The case with its weights stretched to the largest magnitude that is allowed.
fn at_the_limit(case: Case) -> Case {
    let (values, limit) = (case.weights.as_slice(), Weights::limit(case.first.size()));
    let largest = values.iter().map(|value| value.abs()).fold(1, i128::max);
    let stretch = |(at, value): (usize, &i128)| match at % 4 {
        0 => value.signum() * limit,
        1 => *value,
        _ => value * (limit / largest),
    };
    let weights = Weights::wide(values.iter().enumerate().map(stretch).collect()).unwrap();
    Case { weights, ..case }
}

/// The case with weights so close that rounding loses their order.
fn nearly_tied(case: Case) -> Case {
    let weights = case.weights.as_slice().iter().map(|weight| 4096 + (weight * 97 % 700) as i64);
    Case { weights: weights.collect(), ..case }
}

fn small_cases() -> impl Iterator<Item = (u64, Case)> {
    let cases = (0..600).map(|seed| (seed, Case::random(seed, 11)));
    cases.map(|(seed, case)| match seed % 6 {
        0 => (seed, at_the_limit(case)),
        1 => (seed, nearly_tied(case)),
        _ => (seed, case),
    })
}

#[test]
fn exact_algorithms_match_enumeration() {
    for (seed, case) in small_cases() {
        for objective in WEIGHTED {
            let expected = (Some(case.optimum(objective)), Status::Optimal);
            let hurried = Options::new().parameter(Parameter::Adjustments, 1);
            for (algorithm, options) in
                [(FRANK, Options::new()), (TU, Options::new()), (TU, hurried)]
            {
                let solution = verified(algorithm, &case, objective, options);
                assert_eq!((solution.weight(), solution.status()), expected, "seed {seed}");
            }
        }
    }
}

#[test]
fn approximations_keep_their_guarantee_against_enumeration() {
    let mut short = 0;
    for (_, case) in small_cases() {
        let optimum = case.optimum(Objective::MaxWeight);
        // 704 and 800 are the least losses that get the largest inner ε.
        for (algorithm, loss) in [(EAGER, 704), (EAGER, 88), (LAZY, 800), (LAZY, 100), (LAZY, 1)] {
            let options = Options::new().epsilon(loss as f64 / 1024.0);
            let solution = verified(algorithm, &case, Objective::MaxWeight, options);
            assert_within(&solution, optimum, loss);
            short += usize::from(solution.weight() < Some(optimum));
        }
    }
    assert!(short > 5, "only {short} answers were not optimal");
}

#[test]
fn tiny_epsilons_end_and_keep_their_guarantee() {
    for (seed, case) in small_cases().step_by(5) {
        let optimum = case.optimum(Objective::MaxWeight);
        for exponent in [12, 24, 28, 31, 50, 58, 100, 1022] {
            let epsilon = (0..exponent).fold(1.0, |power, _| power / 2.0);
            for algorithm in [EAGER, LAZY] {
                let options = Options::new().epsilon(epsilon);
                let solution = verified(algorithm, &case, Objective::MaxWeight, options);
                let (weight, bound) = (solution.weight().unwrap(), solution.bound().unwrap());
                assert!(bound >= optimum, "seed {seed}");
                assert!(bound - weight <= bound >> exponent.min(127), "seed {seed}, {exponent}");
            }
        }
    }
}

#[test]
fn all_agree_with_frank_on_larger_cases() {
    for seed in 0..90 {
        let case = Case::random(seed, 90);
        let case = if seed % 9 == 0 { at_the_limit(case) } else { case };
        for objective in WEIGHTED {
            let expected = verified(FRANK, &case, objective, Options::new());
            let options = Options::new().parameter(Parameter::Adjustments, 1 << (seed % 5));
            let solution = verified(TU, &case, objective, options);
            assert_eq!((expected.status(), solution.status()), (Status::Optimal, Status::Optimal));
            assert_eq!(solution.weight(), expected.weight(), "seed {seed}");
            for algorithm in [EAGER, LAZY].into_iter().filter(|_| !objective.needs_max_size()) {
                let solution = verified(algorithm, &case, objective, Options::new().epsilon(0.25));
                assert_within(&solution, expected.weight().unwrap(), 256);
            }
        }
    }
}

#[test]
fn all_agree_with_frank_on_contested_workloads() {
    for workload in [
        long_chains(&[3, 30, 60, 90], 8, 7),
        spread_weights(rainbow(400, 1), 60, 1),
        two_forests_weighted(400, 1),
        product_costs(400, 1),
        assignment(400, 1),
    ] {
        let optimum = solve(FRANK, &workload, Options::new()).weight().unwrap();
        assert_eq!(solve(TU, &workload, Options::new()).weight(), Some(optimum));
        let ([first, second], weights) = (workload.build(), Weights::from(&workload.weights[..]));
        let best = weights_by_size(&first, &second, &weights, workload.objective, Options::new());
        let best = best.unwrap();
        if workload.objective.needs_max_size() {
            assert_eq!(best.weights().last(), Some(&optimum));
            continue;
        }
        assert_eq!(best.weights().iter().max(), Some(&optimum));
        for (algorithm, loss) in [(EAGER, 704), (EAGER, 100), (LAZY, 800), (LAZY, 100)] {
            let options = Options::new().epsilon(loss as f64 / 1024.0);
            assert_within(&solve(algorithm, &workload, options), optimum, loss);
        }
    }
}

#[test]
fn weights_by_size_match_enumeration() {
    for seed in 0..600 {
        let Case { first, second, weights } = &Case::random(seed, 11);
        let sets = common_sets(first, second);
        for objective in WEIGHTED {
            let sign = objective.sign();
            let best_of = |size| {
                let sized = sets.iter().filter(|set| set.len() == size);
                sized.map(|set| sign * weights.total(set)).max().map(|gain| sign * gain)
            };
            let expected: Vec<_> = (0..).map_while(best_of).collect();
            let hidden = IndependenceOnly::new(first);
            for best in [
                weights_by_size(first, second, weights, objective, Options::new()).unwrap(),
                weights_by_size(&hidden, second, weights, objective, Options::new()).unwrap(),
            ] {
                assert_eq!((best.weights(), best.status()), (&*expected, Status::Optimal));
                for (size, &weight) in expected.iter().enumerate() {
                    let set = best.elements(size).unwrap();
                    assert!(set.len() == size && sets.contains(&set), "seed {seed}");
                    assert_eq!(weights.total(&set), weight, "seed {seed}");
                }
                assert_eq!(best.elements(expected.len()), None);
            }
        }
    }
}
