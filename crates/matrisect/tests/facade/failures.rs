//! Every algorithm, with an oracle that fails at each call in turn.

use std::cell::Cell;

use matrisect::families::Dual;
use matrisect::oracle::GreedyRank;
use matrisect::{
    Algorithm, Element, Error, Fallible, Matroid, Objective, Options, Rank, Solution, Solver,
    Status, Stop, TrySolveError, Uniform, Weights, from_fn, unweighted, verify, weighted,
};
use matrisect_testkit::long_paths::corridor_staircase;
use matrisect_testkit::small::Ranks;

use crate::solver::tasks;

struct Pair {
    matroids: [Box<dyn Rank>; 2],
    weights: Weights,
}

impl Pair {
    fn new() -> Self {
        let workload = corridor_staircase(24, 1).weighted(Objective::MaxWeight, 1);
        let weights = workload.weights.iter().map(|weight| weight % 7 + 1).collect();
        Self { matroids: workload.build().map(|matroid| Box::new(matroid) as _), weights }
    }

    /// Solves with oracles that raise the stop at call `moment`, and from then on answer `lie`.
    /// Also gives the number of calls.
    fn failing(
        &self,
        moment: usize,
        lie: fn(&[Element]) -> usize,
        solve: impl Fn([&dyn Rank; 2], Options<'_>) -> Result<Solution, Error>,
    ) -> (Solution, usize) {
        let (stop, calls) = (&Stop::new(), &Cell::new(0));
        let [first, second] = self.matroids.each_ref().map(|matroid| {
            Ranks(matroid.size(), move |set: &[Element]| {
                if calls.replace(calls.get() + 1) < moment {
                    return matroid.rank(set);
                }
                stop.raise();
                lie(set)
            })
        });
        let solution = solve([&first, &second], Options::new().epsilon(0.4).stop(stop));
        (solution.unwrap_or_else(|error| panic!("call {moment}: {error}")), calls.get())
    }

    fn check(&self, solution: &Solution, context: &str) {
        assert_eq!(solution.status(), Status::Interrupted, "{context}");
        assert!(solution.bound().is_some(), "{context}");
        verify(&self.matroids[0], &self.matroids[1], Some(&self.weights), solution).expect(context);
    }
}

#[test]
fn after_a_failure_nothing_is_asked_and_nothing_false_is_claimed() {
    let pair = Pair::new();
    for ((algorithm, objective), has_ranks) in tasks().flat_map(|it| [(it, false), (it, true)]) {
        let solve = |[first, second]: [&dyn Rank; 2], options: Options<'_>| {
            let mut options = options;
            let solver = Solver::new().weights(&pair.weights).objective(objective);
            let solver = solver.algorithm(algorithm).options(options.share());
            if has_ranks {
                solver.solve(first, second)
            } else {
                solver.solve(&GreedyRank::new(first), &GreedyRank::new(second))
            }
        };
        let (whole, total) = pair.failing(usize::MAX, |_| 0, solve);
        let mut empty = 0;
        for moment in 0..total {
            let context = format!("{algorithm}, {objective}, ranks {has_ranks}, call {moment}");
            let lie: fn(&[Element]) -> usize = if moment % 3 == 0 { <[_]>::len } else { |_| 0 };
            let (solution, calls) = pair.failing(moment, lie, solve);
            assert_eq!(calls, moment + 1, "{context}");
            pair.check(&solution, &context);
            empty += usize::from(solution.size() == 0);
            if moment + 1 == total {
                assert_eq!(solution.elements(), whole.elements(), "{context}");
            }
        }
        // The auction holds no common set until its first round ends.
        let is_auction = algorithm == Algorithm::Engine && objective.is_weighted();
        assert!(is_auction || 2 * empty < total, "{algorithm}, {objective}: {empty} of {total}");
    }
}

#[test]
fn an_algorithm_that_is_called_directly_claims_nothing_false() {
    let pair = Pair::new();
    let goal = Objective::MinWeightMaxSize;
    for which in 0..5 {
        let solve = |[first, second]: [&dyn Rank; 2], options: Options<'_>| match which {
            0 => unweighted::engine(first, second, options),
            1 => unweighted::clssw_rank(first, second, options),
            2 => unweighted::blikstad_deterministic(first, second, options),
            3 => weighted::frank(first, second, &pair.weights, goal, options),
            _ => weighted::engine(first, second, &pair.weights, goal, options),
        };
        for moment in 0..pair.failing(usize::MAX, |_| 0, solve).1 {
            let (solution, calls) = pair.failing(moment, |_| 0, solve);
            assert!(which == 4 || calls == moment + 1, "{which}: {calls} calls from {moment}");
            pair.check(&solution, &format!("{which}, call {moment}"));
        }
    }
}

#[test]
fn the_error_of_a_fallible_oracle_comes_back_from_inside_wrappers() {
    let pair = Pair::new();
    let [first, second] = &pair.matroids;
    for moment in 0.. {
        let (fallible, calls, stop) = (Fallible::new(), Cell::new(0), Stop::new());
        let remote = fallible.rank_fn(first.size(), |set| match calls.replace(calls.get() + 1) {
            call if call == moment => Err(call),
            _ => Ok(first.rank(set)),
        });
        let wrapped = Dual::new(Dual::new(&remote));
        let solver = Solver::new().options(Options::new().stop(&stop));
        match solver.try_solve(&fallible, &wrapped, second) {
            Err(TrySolveError::Oracle { error, best: Some(best), .. }) => {
                assert_eq!((error, calls.get(), stop.is_raised()), (moment, moment + 1, false));
                pair.check(&best, &format!("call {moment}"));
            }
            result => return assert!(moment > 24 && result.unwrap().status() == Status::Optimal),
        }
    }
}

#[test]
fn a_failure_is_not_taken_for_a_bad_start_or_for_colliding_demands() {
    let (stop, pairs) = (Stop::new(), Uniform::new(3, 2));
    let broken = from_fn(3, |_| {
        // From another thread, as an oracle with workers of its own would.
        std::thread::scope(|scope| drop(scope.spawn(|| stop.raise())));
        false
    });
    let options = || Options::new().stop(&stop);
    let warm = Solver::new().options(options().warm_start(&[1])).solve(&broken, &pairs).unwrap();
    assert_eq!((warm.status(), warm.size(), warm.bound()), (Status::Interrupted, 0, Some(3)));
    let forced = Solver::new().forced(&[1]).options(options()).solve(&broken, &pairs);
    assert_eq!(forced, Err(Error::Undecided));
}

#[test]
fn a_failure_ends_the_best_sets_without_a_wrong_one() {
    let pair = Pair::new();
    let [first, second] = &pair.matroids;
    let solver = || Solver::new().weights(&pair.weights);
    let right: Vec<_> =
        solver().best(first, second).take(4).map(|it| it.unwrap().weight()).collect();
    for moment in (0..).step_by(7) {
        let (fallible, calls) = (Fallible::new(), Cell::new(0));
        let remote = fallible.from_fn(first.size(), |set| match calls.replace(calls.get() + 1) {
            call if call == moment => Err(()),
            _ => Ok(first.is_independent(set)),
        });
        let mut best =
            solver().options(Options::new().failure(fallible.signal())).best(&remote, second);
        let answers = best.by_ref().take(4).map(Result::unwrap);
        let found: Vec<_> =
            answers.filter(|it| it.status() == Status::Optimal).map(|it| it.weight()).collect();
        assert!(right.starts_with(&found), "call {moment}");
        assert_eq!(best.status() == Status::Interrupted, found.len() < 4, "call {moment}");
        if found.len() == 4 {
            break;
        }
    }
}
