//! The best sets in order, against enumeration.

use std::collections::BTreeSet;

use matrisect::{
    Algorithm, Error, Graphic, Objective, Options, Partition, Solution, Solver, Status, Stop,
    Uniform, verify,
};
use matrisect_testkit::small::Case;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::demands::Demanding;
use crate::solver::value;

/// Checks up to `most` answers.
fn check(problem: &Demanding, objective: Objective, algorithm: Algorithm, most: usize, seed: u64) {
    let context = format!("seed {seed}, {objective}");
    let ranked = problem.ranked(objective);
    let solver = problem.solver(objective).algorithm(algorithm);
    let answers = solver.best(&problem.case.first, &problem.case.second).take(most);
    let answers: Vec<Solution> = match answers.collect() {
        Err(Error::Infeasible(_)) => Vec::new(),
        answers => answers.expect(&context),
    };
    let expected: Vec<_> = ranked.iter().map(|&(value, _)| value).take(most).collect();
    assert_eq!(Vec::from_iter(answers.iter().map(value)), expected, "{context}");
    let allowed: BTreeSet<_> = ranked.iter().map(|(_, set)| &set[..]).collect();
    let given: BTreeSet<_> = answers.iter().map(Solution::elements).collect();
    assert!(given.len() == answers.len() && given.is_subset(&allowed), "{context}");
    for (index, answer) in answers.iter().enumerate() {
        assert_eq!(
            (problem.verify(answer), answer.status()),
            (Ok(()), Status::Optimal),
            "{context}"
        );
        let obeys = |other: &Solution| {
            answer.forced().iter().all(|element| other.elements().contains(element))
                && !answer.forbidden().iter().any(|element| other.elements().contains(element))
        };
        assert!(!answers[..index].iter().any(obeys), "{context}");
    }
}

#[test]
fn every_allowed_set_comes_once_in_order_and_with_a_certificate() {
    for (seed, &objective) in (0..600).zip(Objective::ALL.iter().cycle()) {
        let plain = if objective.is_weighted() { Algorithm::Frank } else { Algorithm::Edmonds };
        let algorithm = [Algorithm::Auto, Algorithm::Engine, plain][seed as usize / 12 % 3];
        check(&Demanding::random(seed, 11), objective, algorithm, usize::MAX, seed);
    }
}

#[test]
fn elements_outside_the_first_core_come_in_their_turn() {
    for (seed, &objective) in (0..30).zip(Objective::ALL[1..].iter().cycle()) {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let weights = (0..60).map(|_| rng.random_range(-300..500)).collect();
        let mut numbers = |below| Vec::from_iter((0..60).map(|_| rng.random_range(0..below)));
        let first = Box::new(Graphic::from_edges(numbers(4).into_iter().zip(numbers(5))));
        let case = Case {
            first,
            second: Box::new(Partition::new(numbers(3 + seed as usize % 2))),
            weights,
        };
        let limit = (seed % 5 == 0).then_some(2);
        let problem = Demanding { case, forced: Vec::new(), forbidden: vec![7], limit };
        check(&problem, objective, Algorithm::Auto, 300, seed);
    }
}

#[test]
fn a_later_assignment_takes_few_searches() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let costs: matrisect::Weights = (0..3600).map(|_| rng.random_range(0..1_000_000)).collect();
    let rows = Partition::from_blocks((0..3600).map(|cell| cell / 60));
    let columns = Partition::from_blocks((0..3600).map(|cell| cell % 60));
    let solver = Solver::new().weights(&costs).objective(Objective::MinWeightMaxSize);
    let later = solver.best(rows, columns).skip(1).take(300);
    let searches: u64 = later.map(|answer| answer.unwrap().queries().searches).sum();
    assert!(searches < 300 * 500, "{searches}");
}

#[test]
fn the_next_best_of_a_large_set_need_no_search_from_most_members() {
    let workload = matrisect_testkit::workloads::rainbow_weighted(8000, 1);
    let ([first, second], weights) = (workload.build(), workload.weights.into());
    let best = Solver::new().weights(&weights).best(&first, &second).take(10);
    let answers = Vec::from_iter(best.map(Result::unwrap));
    assert!(answers.iter().all(|answer| verify(&first, &second, Some(&weights), answer).is_ok()));
    assert!(answers.iter().map(value).is_sorted_by(|one, next| one >= next));
    let searches: u64 = answers[1..].iter().map(|answer| answer.queries().searches).sum();
    assert!(searches < 3 * 8000, "{searches}");
}

#[test]
fn a_stop_or_an_approximation_ends_the_answers() {
    let (stop, pairs) = (Stop::new(), Uniform::new(5, 2));
    let options = Options::new().stop(&stop).certificate(false);
    let mut best = Solver::new().options(options).best(pairs.clone(), pairs);
    assert!(best.by_ref().take(3).all(|answer| answer.unwrap().cover().is_none()));
    stop.raise();
    let ended = std::thread::spawn(move || (best.next(), best.status()));
    assert_eq!(ended.join().unwrap(), (None, Status::Interrupted));

    let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
    let answers: Vec<_> = Solver::new().algorithm(Algorithm::Greedy).best(workers, tasks).collect();
    assert!(matches!(answers[..], [Err(Error::InvalidOption { option: "algorithm", .. })]));
}
