//! Answers against enumeration, and against each other where enumeration is too slow.

use matrisect_oracle::{IndependenceOnly, Objective, Status, verify};
use matrisect_testkit::small::{Case, common_sets};
use matrisect_weighted::{Options, frank, weights_by_size};

const WEIGHTED: [Objective; 3] =
    [Objective::MaxWeight, Objective::MaxWeightMaxSize, Objective::MinWeightMaxSize];

#[test]
fn frank_matches_enumeration() {
    for seed in 0..1000 {
        let case @ Case { first, second, weights } = &Case::random(seed, 11);
        for objective in WEIGHTED {
            let solution = frank(first, second, weights, objective, Options::new()).unwrap();
            assert_eq!(solution.weight(), Some(case.optimum(objective)), "seed {seed}");
            assert_eq!(solution.status(), Status::Optimal);
            verify(first, second, Some(weights), &solution).unwrap();
        }
    }
}

#[test]
fn frank_proves_larger_answers() {
    for seed in 0..200 {
        let Case { first, second, weights } = &Case::random(seed, 90);
        for objective in WEIGHTED {
            let solution = frank(first, second, weights, objective, Options::new()).unwrap();
            assert_eq!(solution.status(), Status::Optimal);
            verify(first, second, Some(weights), &solution).unwrap();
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
