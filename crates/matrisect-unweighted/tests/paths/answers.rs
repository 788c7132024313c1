//! Sizes, certificates and counts.

use matrisect_oracle::{Counted, Error, Objective, Solution, Status, verify};
use matrisect_testkit::small::Case;
use matrisect_testkit::workloads::Workload;
use matrisect_unweighted::{Options, edmonds};

use crate::{ALGORITHMS, Pair, build, deep, vary};

fn assert_guarantees(pair: &Pair, optimum: usize, seed: u64) {
    let inverse = 1 << (1 + seed % 7 % 3);
    for algorithm in ALGORITHMS {
        let options = vary(Options::new().epsilon(1.0 / inverse as f64), seed);
        let solution = algorithm.solve(pair, options);
        let place = format!("{}, seed {seed}", algorithm.name);
        verify(&pair[0], &pair[1], None, &solution).expect(&place);
        assert_eq!(solution.algorithm(), algorithm.name);
        if algorithm.is_exact() {
            assert_eq!((solution.size(), solution.status()), (optimum, Status::Optimal), "{place}");
        }
        // The cover itself proves the guarantee.
        let bound = solution.bound().unwrap() as usize;
        assert!(solution.cover().is_some() && bound >= optimum, "{place}");
        assert!(inverse * solution.size() >= (inverse - 1) * bound, "{place}");
    }
}

#[test]
fn small_cases_match_enumeration() {
    for seed in 0..1000 {
        let case = Case::random(seed, 12);
        let optimum = case.optimum(Objective::MaxSize) as usize;
        assert_guarantees(&[case.first, case.second], optimum, seed);
    }
}

#[test]
fn larger_cases_match_the_reference() {
    for seed in 0..200 {
        let case = Case::random(seed, 90);
        for pair in [[case.first, case.second], deep(seed)] {
            let optimum = edmonds(&pair[0], &pair[1], Options::new()).unwrap().size();
            assert_guarantees(&pair, optimum, seed);
        }
    }
}

/// Ten bipartite paths, in each of which greedy takes `inner` edges and the optimum one more.
fn equal_paths(inner: usize) -> Pair {
    let vertices = || 0..10 * (inner + 1);
    let taken = vertices().filter(|vertex| vertex % (inner + 1) > 0).map(|v| [v, v - 1]);
    build(&Workload::bipartite(&Vec::from_iter(taken.chain(vertices().map(|v| [v, v])))))
}

#[test]
fn an_approximation_stops_exactly_where_its_guarantee_allows() {
    let summary = |solution: Solution| (solution.size(), solution.bound(), solution.status());
    for algorithm in ALGORITHMS.into_iter().filter(|algorithm| !algorithm.is_exact()) {
        let solve = |epsilon| algorithm.solve(&equal_paths(3), Options::new().epsilon(epsilon));
        assert_eq!(summary(solve(0.25)), (30, Some(40), Status::Approximate));
        assert_eq!(summary(solve(0.249)), (40, Some(40), Status::Optimal));
        assert_eq!(summary(solve(f64::MIN_POSITIVE)), (40, Some(40), Status::Optimal));
    }
}

#[test]
fn an_epsilon_outside_the_open_interval_is_refused() {
    let [first, second] = equal_paths(1);
    for algorithm in ALGORITHMS {
        for epsilon in [0.0, 1.0, -0.5, f64::NAN] {
            let result = (algorithm.run)(&first, &second, Options::new().epsilon(epsilon));
            assert!(matches!(result, Err(Error::InvalidEpsilon { .. })));
        }
    }
}

#[test]
fn a_warm_start_that_is_largest_is_kept() {
    let (pair, outer) = (equal_paths(3), Vec::from_iter(30..70));
    for algorithm in ALGORITHMS {
        let solution = algorithm.solve(&pair, Options::new().epsilon(0.5).warm_start(&outer));
        assert_eq!(solution.elements(), outer);
    }
}

#[test]
fn counts_are_the_oracles_own_and_a_black_box_gives_the_same_trace() {
    for seed in 0..60 {
        let case = Case::random(seed, 50);
        for pair in [[case.first, case.second], deep(seed)] {
            for algorithm in ALGORITHMS {
                let counted = pair.each_ref().map(Counted::new);
                let reported = algorithm.solve(&counted, vary(Options::new(), seed)).queries();
                let asked = counted[0].queries() + counted[1].queries();
                assert_eq!(reported.independence + reported.certificate, asked.independence);
                assert_eq!(reported.rank, asked.rank);
                assert!(asked.rank == 0 || algorithm.name.starts_with("clssw-rank"));
                assert_eq!(
                    algorithm.trace(&pair, |options| vary(options, seed)),
                    algorithm.trace(&counted, |options| vary(options, seed)),
                );
            }
        }
    }
}
