//! The weighted engine against enumeration, the reference and the verifier.

use matrisect_oracle::{Objective, Status, verify};
use matrisect_testkit::small::Case;
use matrisect_weighted::{Options, engine, frank};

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
