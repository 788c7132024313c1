//! The weighted engine against enumeration, the reference and the verifier.

use matrisect_exchange::{Event, Stop};
use matrisect_families::{DirectSum, Dual, Truncation};
use matrisect_oracle::{Objective, Rank, Status, Weights, verify};
use matrisect_testkit::small::{self, Case};
use matrisect_testkit::workloads;
use matrisect_weighted::{Options, engine, frank};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const WEIGHTED: [Objective; 3] =
    [Objective::MaxWeight, Objective::MaxWeightMaxSize, Objective::MinWeightMaxSize];

fn certified_weight(case: &Case, objective: Objective) -> Option<i128> {
    let solution =
        engine(&case.first, &case.second, &case.weights, objective, Options::new()).unwrap();
    assert_eq!(solution.status(), Status::Optimal);
    verify(&case.first, &case.second, Some(&case.weights), &solution).unwrap();
    solution.weight()
}

#[test]
fn every_objective_matches_enumeration() {
    for seed in 0..1200 {
        let case = Case::random(seed, 11);
        for objective in WEIGHTED {
            assert_eq!(
                certified_weight(&case, objective),
                Some(case.optimum(objective)),
                "seed {seed}, {objective}"
            );
        }
    }
}

#[test]
fn every_objective_matches_the_reference_on_larger_cases() {
    for seed in 0..100 {
        let case = Case::random(seed, 90);
        for objective in WEIGHTED {
            let weight = certified_weight(&case, objective);
            let reference =
                frank(&case.first, &case.second, &case.weights, objective, Options::new());
            assert_eq!(weight, reference.unwrap().weight(), "seed {seed}, {objective}");
        }
    }
}

#[test]
fn certificates_hold_at_size_and_in_either_order() {
    use workloads::*;
    let unweighted = [
        matching,
        matching_banded,
        staircase,
        rainbow,
        rainbow_grid,
        two_forests,
        tree_packing,
        quotas,
    ];
    let weighted = [arborescence, assignment_dense, product_costs, equal_weights, scarce_objects];
    let unweighted = unweighted.map(|generate| generate(2500, 2).weighted(Objective::MaxWeight, 2));
    for workload in unweighted.into_iter().chain(weighted.map(|generate| generate(2500, 2))) {
        let [first, second] = workload.build().map(|matroid| matroid as _);
        let mut case = Case { first, second, weights: workload.weights.into() };
        for objective in WEIGHTED {
            let weight = certified_weight(&case, objective);
            std::mem::swap(&mut case.first, &mut case.second);
            assert_eq!(certified_weight(&case, objective), weight);
        }
    }
}

#[test]
fn the_widest_weights_do_not_overflow() {
    for seed in 0..200 {
        let mut case = Case::random(seed, 11);
        let limit = Weights::limit(case.first.size());
        let widened = case
            .weights
            .as_slice()
            .iter()
            .map(|weight| (weight % 3 - 1).signum() * (limit - weight.abs()));
        case.weights = Weights::wide(widened.collect()).unwrap();
        for objective in WEIGHTED {
            assert_eq!(certified_weight(&case, objective), Some(case.optimum(objective)));
        }
    }
}

#[test]
fn a_run_stopped_at_any_event_is_feasible_with_an_honest_bound() {
    let workload = workloads::rainbow_weighted(2000, 1);
    let ([first, second], weights) = (workload.build(), Weights::from(workload.weights));
    for objective in WEIGHTED {
        let optimum =
            engine(&first, &second, &weights, objective, Options::new()).unwrap().weight();
        let mut interrupted = 0;
        for events in 1..12 {
            let (stop, mut seen) = (Stop::new(), 0);
            let mut count = |_: &Event| {
                seen += 1;
                if seen == events {
                    stop.raise();
                }
            };
            let options = Options::new().stop(&stop).observer(&mut count);
            let solution = engine(&first, &second, &weights, objective, options).unwrap();
            verify(&first, &second, Some(&weights), &solution).unwrap();
            assert!(objective.sign() * (solution.bound().unwrap() - optimum.unwrap()) >= 0);
            interrupted += usize::from(solution.status() == Status::Interrupted);
        }
        assert!(interrupted >= 2);
    }
}

/// Truncations, duals and direct sums, nested up to `depth`.
pub(crate) fn nested(rng: &mut ChaCha8Rng, size: usize, depth: usize) -> Box<dyn Rank> {
    match if depth == 0 { 4 } else { rng.random_range(0..5) } {
        0 | 1 => {
            Box::new(Truncation::new(nested(rng, size, depth - 1), rng.random_range(0..=size / 2)))
        }
        2 => Box::new(Dual::new(nested(rng, size, depth - 1))),
        3 => {
            let first = rng.random_range(0..=size);
            Box::new(
                DirectSum::new([first, size - first].map(|part| nested(rng, part, depth - 1)))
                    .unwrap(),
            )
        }
        _ => small::matroid(rng, size),
    }
}

#[test]
pub(crate) fn nested_operations_keep_their_keyed_bases_right() {
    let mut native = 0;
    for seed in 0..900 {
        let (mut case, rng) = (
            Case::random(seed, if seed % 3 == 0 { 150 } else { 11 }),
            &mut ChaCha8Rng::seed_from_u64(seed),
        );
        let size = case.first.size();
        (case.first, case.second) = (nested(rng, size, 3), nested(rng, size, 2));
        native += usize::from(case.first.native_keyed_base(&vec![0; size]).is_some());
        for objective in WEIGHTED {
            let weight = certified_weight(&case, objective);
            assert!(
                size > 11 || weight == Some(case.optimum(objective)),
                "seed {seed}, {objective}"
            );
        }
    }
    assert!(native > 450);
}
