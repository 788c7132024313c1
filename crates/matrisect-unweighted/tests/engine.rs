//! The engine, the reference and greedy, against enumeration and against each other.

use matrisect_oracle::{Objective, Status, verify};
use matrisect_testkit::small::Case;
use matrisect_unweighted::{Options, edmonds, engine, greedy};

#[test]
fn exact_algorithms_match_enumeration() {
    for seed in 0..1500 {
        let case = Case::random(seed, 12);
        let optimum = case.optimum(Objective::MaxSize);
        for algorithm in [engine, edmonds] {
            let solution = algorithm(&case.first, &case.second, Options::new()).unwrap();
            assert_eq!(
                (solution.size() as i128, solution.status()),
                (optimum, Status::Optimal),
                "seed {seed}"
            );
            verify(&case.first, &case.second, None, &solution).unwrap();
        }
        let solution = greedy(&case.first, &case.second, Options::new()).unwrap();
        assert!(2 * solution.size() as i128 >= solution.bound().unwrap(), "seed {seed}");
        assert!(solution.bound() >= Some(optimum), "seed {seed}");
        verify(&case.first, &case.second, None, &solution).unwrap();
    }
}

#[test]
fn the_engine_matches_the_reference_where_greedy_falls_short() {
    let mut augmented = 0;
    for seed in 0..600 {
        let case = Case::random(seed, 120);
        let sizes = [engine, edmonds, greedy]
            .map(|run| run(&case.first, &case.second, Options::new()).unwrap().size());
        assert_eq!(sizes[0], sizes[1], "seed {seed}");
        augmented += usize::from(sizes[0] > sizes[2] + 1);
    }
    assert!(augmented > 150, "only {augmented} cases needed several paths");
}
