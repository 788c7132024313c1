//! The engine behind a black box: its answers, and its questions against the named algorithms'.

use matrisect_exchange::Trace;
use matrisect_oracle::{Error, RankOnly, Solution, Status, verify};
use matrisect_testkit::long_paths::{chain, corridor, corridor_staircase};
use matrisect_testkit::small::Case;
use matrisect_testkit::workloads::{Workload, matching, rainbow, staircase};
use matrisect_unweighted::{
    Options, blikstad_randomized, clssw_rank, cunningham, edmonds, engine, engine_with_rank,
};

#[test]
fn both_forms_match_the_reference() {
    for seed in 0..400 {
        let case = Case::random(seed, 60);
        let optimum = edmonds(&case.first, &case.second, Options::new()).unwrap().size();
        let (first, second) = (RankOnly::new(&case.first), RankOnly::new(&case.second));
        for solution in [
            engine(&first, &second, Options::new()),
            engine_with_rank(&first, &second, Options::new()),
            engine_with_rank(&first, &case.second, Options::new()),
            engine_with_rank(&case.first, &second, Options::new()),
        ] {
            let solution = solution.unwrap();
            assert_eq!((solution.size(), solution.status()), (optimum, Status::Optimal), "{seed}");
            verify(&case.first, &case.second, None, &solution).unwrap();
        }
    }
}

fn questions(solution: Result<Solution, Error>) -> u64 {
    let solution = solution.unwrap();
    assert_eq!(solution.status(), Status::Optimal);
    solution.queries().independence + solution.queries().rank
}

#[test]
fn it_asks_about_as_little_as_the_best_named_algorithm() {
    for generate in [matching, rainbow, staircase, chain, corridor, corridor_staircase] {
        let [first, second] = &generate(500, 1).build();
        let named = [cunningham, blikstad_randomized]
            .map(|algorithm| questions(algorithm(first, second, Options::new())));
        let by_independence = named[0].min(named[1]);
        let by_rank = by_independence.min(questions(clssw_rank(first, second, Options::new())));

        let [first, second] = &[first, second].map(RankOnly::new);
        let ours = [
            engine(first, second, Options::new()),
            engine_with_rank(first, second, Options::new()),
        ];
        for (ours, best) in ours.map(questions).into_iter().zip([by_independence, by_rank]) {
            assert!(10 * ours <= 11 * best, "{ours} questions against {best}");
        }
    }
}

#[test]
fn a_long_path_goes_to_the_heavy_light_search_only_if_arcs_are_few() {
    let switches = |workload: Workload| {
        let ([first, second], mut trace) = (workload.build().map(RankOnly::new), Trace::new());
        let solution = engine(&first, &second, Options::new().observer(&mut trace)).unwrap();
        verify(&first, &second, None, &solution).unwrap();
        trace.to_string().contains("stage long-paths")
    };
    assert_eq!([chain(500, 1), corridor(500, 1)].map(switches), [true, false]);
}
