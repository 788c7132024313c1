use matrisect::oracle::{Counted, IndependenceOnly, RankOnly};
use matrisect::{
    Algorithm, Error, Matroid, Objective, Options, OracleModel, Partition, Rank, Solution, Solver,
    Status, Uniform, Weights, from_fn, verify,
};
use matrisect_testkit::small::{self, Case};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A black box that offers its ranks.
struct Ranked<M>(M);

impl<M: Rank> Matroid for Ranked<M> {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        self.0.is_independent(set)
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(&self.0)
    }
}

pub(crate) fn value(solution: &Solution) -> i128 {
    let weighted = solution.weight().filter(|_| solution.objective().is_weighted());
    weighted.unwrap_or(solution.size() as i128)
}

pub(crate) fn tasks() -> impl Iterator<Item = (Algorithm, Objective)> {
    let pairs = |&algorithm| Objective::ALL.iter().map(move |&objective| (algorithm, objective));
    Algorithm::ALL.iter().flat_map(pairs).filter(|&(algorithm, goal)| algorithm.solves(goal))
}

#[test]
fn every_name_runs_its_own_algorithm_within_its_guarantee() {
    for seed in 0..12 {
        let case = Case::random(seed, 9);
        for ((algorithm, objective), &oracle) in
            tasks().flat_map(|task| OracleModel::ALL.iter().map(move |oracle| (task, oracle)))
        {
            let context = format!("seed {seed}, {algorithm}, {objective}, {oracle}");
            let solver = Solver::new().weights(&case.weights).objective(objective).oracle(oracle);
            let solution =
                solver.algorithm(algorithm).solve(&case.first, &case.second).expect(&context);
            verify(&case.first, &case.second, Some(&case.weights), &solution).expect(&context);
            let (found, best) = (value(&solution), case.optimum(objective));
            match solution.status() {
                Status::Optimal => assert_eq!(found, best, "{context}"),
                _ => assert!(2 * found >= best, "{context}"),
            }
            if algorithm != Algorithm::Auto {
                assert_eq!(solution.algorithm(), algorithm.name());
            }
            assert_eq!(algorithm.name().parse(), Ok(algorithm));
        }
    }
}

#[test]
fn the_counts_are_the_calls_that_a_black_box_received() {
    for seed in 0..6 {
        let case = Case::random(seed, 12);
        for (algorithm, objective) in tasks().filter(|task| task.0 != Algorithm::Engine) {
            let solver = || {
                let solver = Solver::new().options(Options::new().check_oracles(false));
                solver.weights(&case.weights).objective(objective).algorithm(algorithm)
            };
            let context = format!("seed {seed}, {algorithm}, {objective}");

            let [first, second] = [&case.first, &case.second].map(Counted::new);
            let told = solver().solve(&first, &second).unwrap().queries();
            let made = first.queries() + second.queries();
            assert_eq!(
                (told.independence + told.certificate, told.rank),
                (made.independence, 0),
                "{context}"
            );

            let [first, second] = [&case.first, &case.second].map(Counted::new);
            let told = solver().solve(&Ranked(&first), &Ranked(&second)).unwrap().queries();
            let made = first.queries() + second.queries();
            assert_eq!(
                (told.independence + told.certificate, told.rank),
                (made.independence, made.rank),
                "{context}"
            );

            let [first, second] = [&case.first, &case.second].map(Counted::new);
            let hidden =
                solver().oracle(OracleModel::Rank).solve(&Ranked(&first), &Ranked(&second));
            let (told, made) = (hidden.unwrap().queries(), first.queries() + second.queries());
            assert_eq!(
                (told.independence, told.rank + told.certificate),
                (0, made.rank),
                "{context}"
            );
            assert_eq!(made.independence, 0, "{context}");
        }
    }
}

#[test]
fn a_limit_on_the_size_gives_the_best_among_the_small_sets() {
    for seed in 0..60 {
        let (case, limit) = (Case::random(seed, 9), seed as usize % 4);
        let small_only = from_fn(case.second.size(), |set| {
            set.len() <= limit && case.second.is_independent(set)
        });
        for &objective in Objective::ALL {
            let best = small::optimum(&case.first, &small_only, &case.weights, objective);
            for &oracle in OracleModel::ALL {
                let solver =
                    Solver::new().weights(&case.weights).objective(objective).oracle(oracle);
                let solution = solver.at_most(limit).solve(&case.first, &case.second).unwrap();
                assert_eq!((value(&solution), solution.status()), (best, Status::Optimal));
                assert_eq!(solution.at_most(), Some(limit));
                verify(&case.first, &case.second, Some(&case.weights), &solution).unwrap();
            }
        }
    }
}

#[test]
fn auto_chooses_by_how_the_matroids_can_be_asked() {
    let native = Partition::new([0, 0, 1]);
    let black_box = RankOnly::new(Partition::new([0, 1, 0]));
    let weights = Weights::from([1, 1, 1]);
    let weighted = || Solver::new().weights(&weights);
    let solutions = [
        (weighted().solve(&native, &native), "engine"),
        (weighted().solve(&native, &black_box), "engine"),
        (weighted().solve(&black_box, &native), "engine"),
        (matrisect::solve(&native, &native), "engine"),
        (matrisect::solve(&native, &black_box), "engine"),
        (Solver::new().solve(&black_box, &native), "engine"),
    ];
    for (solution, expected) in solutions {
        let solution = solution.unwrap();
        assert_eq!((solution.algorithm(), solution.size()), (expected, 2));
    }
}

#[test]
fn auto_uses_ranks_only_where_the_oracle_has_them() {
    let [first, second] = matrisect_testkit::separating::tail(2000, 60).build();
    let asked = |oracle| {
        let solution = Solver::new().oracle(oracle).solve(&first, &second).unwrap();
        solution.queries().independence + solution.queries().rank
    };
    let [first, second] = [&first, &second].map(IndependenceOnly::new);
    let plain = matrisect::solve(&first, &second).unwrap().queries();
    assert_eq!((plain.independence, plain.rank), (asked(OracleModel::Independence), 0));
    assert!(2 * asked(OracleModel::Rank) < plain.independence);
}

#[test]
fn with_weights_auto_asks_far_less_than_the_named_algorithms() {
    let rng = &mut ChaCha8Rng::seed_from_u64(6);
    for distinct in [2, 1_000_000] {
        let mut blocks =
            || Partition::new((0..700).map(|_| rng.random_range(0..175)).collect::<Vec<_>>());
        let [first, second] = [blocks(), blocks()].map(Counted::new);
        let weights: Weights = (0..700).map(|_| rng.random_range(1..=distinct)).collect();
        let solver = || Solver::new().weights(&weights);
        assert!(solver().choice(&first, &second).reason().contains("black box"));

        let [auto, frank, tu] =
            [Algorithm::Auto, Algorithm::Frank, Algorithm::Tu].map(|algorithm| {
                let [first, second] = [&first, &second].map(Counted::new);
                let solver = solver().algorithm(algorithm).oracle(OracleModel::Rank);
                let solver = solver.options(Options::new().check_oracles(false));
                let told = solver.solve(&Ranked(&first), &Ranked(&second)).unwrap().queries();
                assert_eq!(told.rank + told.certificate, (first.queries() + second.queries()).rank);
                told.rank
            });
        assert!(3 * auto <= frank.min(tu), "{auto} against {frank} and {tu}");
    }
}

#[test]
fn parts_that_do_not_fit_are_typed_errors() {
    let (three, four, weights) = (Uniform::new(3, 1), Uniform::new(4, 1), Weights::from([1, 2, 3]));
    assert_eq!(matrisect::solve(&three, &four), Err(Error::SizeMismatch { first: 3, second: 4 }));
    assert_eq!(
        Solver::new().weights(&weights).objective(Objective::MaxSize).solve(&four, &four),
        Err(Error::WeightCount { weights: 3, size: 4 })
    );
    assert_eq!(
        Solver::new().objective(Objective::MaxWeight).solve(&three, &three),
        Err(Error::MissingWeights { objective: Objective::MaxWeight })
    );
    let refused =
        Solver::new().weights(&weights).algorithm(Algorithm::Edmonds).solve(&three, &three);
    assert_eq!(
        refused.unwrap_err().to_string(),
        "edmonds does not solve max-weight; it solves max-size"
    );
    let huge = Uniform::new(usize::MAX, 1);
    assert_eq!(matrisect::solve(&huge, &huge), Err(Error::TooManyElements { size: usize::MAX }));
}

#[test]
fn a_black_box_is_asked_for_ranks_in_either_place() {
    let [first, second] = matrisect_testkit::long_paths::chain(400, 1).build();
    let asked = |is_first| {
        let hidden = Counted::new(&first);
        let ranked = Ranked(&hidden);
        let [one, other]: [&dyn Matroid; 2] =
            if is_first { [&ranked, &second] } else { [&second, &ranked] };
        let solution = Solver::new().solve(one, other).unwrap();
        let asked = hidden.queries();
        assert_eq!(
            (verify(one, other, None, &solution), solution.status()),
            (Ok(()), Status::Optimal)
        );
        asked
    };
    assert!(asked(true).rank > 0 && asked(true) == asked(false));
}
