//! A user's own oracles: the test of the axioms, and the limit on their calls.

use std::cell::Cell;
use std::time::Duration;

use matrisect::exchange::{Guarantee, Run};
use matrisect::families::{DirectSum, Dual, Minor, Truncation, Union};
use matrisect::oracle::axioms::Violation;
use matrisect::oracle::{IndependenceOnly, single, verify_certificate};
use matrisect::{
    Algorithm, Element, Error, Matroid, Objective, Options, OracleModel, Partition, Queries,
    Rejection, Solver, Status, Uniform, Weights, from_fn, solve, unweighted, verify,
};
use matrisect_testkit::small::Case;
use matrisect_testkit::workloads;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A budget, a limit on degrees, or a list of conflicts: each is closed under subsets.
fn rule(kind: u64, size: usize, rng: &mut ChaCha8Rng) -> Box<dyn Matroid> {
    let mut numbers = |below| Vec::from_iter((0..2 * size).map(|_| rng.random_range(0..below)));
    match kind % 3 {
        0 => {
            let costs = numbers(20);
            Box::new(from_fn(size, move |set| {
                set.iter().map(|&at| costs[at] + 1).sum::<usize>() <= 2 * size
            }))
        }
        1 => {
            let ends = numbers(size / 2);
            let count = move |set: &[Element]| {
                let mut degrees = vec![0; size];
                set.iter()
                    .for_each(|&at| ends[2 * at..][..2].iter().for_each(|&end| degrees[end] += 1));
                degrees.into_iter().all(|degree| degree <= 2)
            };
            Box::new(from_fn(size, count))
        }
        _ => {
            let rivals = numbers(size);
            Box::new(from_fn(size, move |set| {
                !set.iter().any(|&at| rivals[at] != at && set.contains(&rivals[at]))
            }))
        }
    }
}

#[track_caller]
fn assert_shown(error: &Error, rule: &dyn Matroid) {
    let Error::NotAMatroid { violation, .. } = error else { panic!("{error}") };
    match &**violation {
        Violation::NoAugmentation { smaller, larger, .. } => {
            assert!(
                smaller.len() < larger.len()
                    && rule.is_independent(smaller)
                    && rule.is_independent(larger)
            );
            let fits = |new: &Element| {
                !smaller.contains(new) && rule.is_independent(&[smaller, &[*new][..]].concat())
            };
            assert!(!larger.iter().any(fits), "{error}");
        }
        Violation::DependentSubset { set, subset, .. } => {
            assert!(subset.iter().all(|element| set.contains(element)));
            assert!(rule.is_independent(set) && !rule.is_independent(subset));
        }
        other => panic!("{other}"),
    }
    assert!(error.to_string().contains("is no matroid") && error.to_string().len() < 700);
}

#[test]
fn a_small_rule_that_is_no_matroid_is_refused_in_solving_and_in_verifying() {
    let mut wrong_if_trusted = 0;
    for seed in 0..150 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let (rule, blocks) =
            (rule(seed, 10, rng), Partition::new([(); 10].map(|()| rng.random_range(0..7_usize))));
        let weights: Weights = (0..10).map(|_| rng.random_range(1..30)).collect();
        let solver = || Solver::new().weights(&weights);
        let best =
            matrisect_testkit::small::optimum(&rule, &blocks, &weights, Objective::MaxWeight);
        match solver().solve(&blocks, &rule) {
            Ok(found) => assert_eq!(found.weight(), Some(best)),
            Err(error) => assert_shown(&error, &rule),
        }
        let trusting = solver().options(Options::new().check_oracles(false)).solve(&blocks, &rule);
        if let Some(wrong) = trusting.ok().filter(|found| found.weight() != Some(best)) {
            wrong_if_trusted += 1;
            assert_eq!(verify_certificate(&blocks, &rule, Some(&weights), &wrong), Ok(()));
            let Err(Rejection::Invalid(error)) = verify(&blocks, &rule, Some(&weights), &wrong)
            else {
                panic!("seed {seed}: a wrong answer is verified");
            };
            assert_shown(&error, &rule);
        }
    }
    assert!(wrong_if_trusted > 10, "{wrong_if_trusted}");
}

#[test]
fn a_large_rule_that_is_no_matroid_is_refused() {
    let mut missed = Vec::new();
    for (seed, size) in (0..120).zip([16, 30, 60, 120, 400].into_iter().cycle()) {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let rule = rule(seed, size, rng);
        let blocks =
            Partition::new(Vec::from_iter((0..size).map(|_| rng.random_range(0..2 * size))));
        let weights: Weights = (0..size).map(|_| rng.random_range(1..30)).collect();
        match Solver::new().weights((seed % 2 == 0).then_some(&weights)).solve(&rule, &blocks) {
            Ok(_) => missed.push((seed, size)),
            Err(error) => assert_shown(&error, &rule),
        }
    }
    assert!(missed.len() <= 2, "{missed:?}");
}

#[test]
fn a_rule_is_found_out_wherever_it_is_used() -> Result<(), Error> {
    // The matchings of a path of three edges.
    let (path, free) = (from_fn(3, |set| set.len() < 2 || !set.contains(&1)), Uniform::new(3, 3));
    let wrapped: [Box<dyn Matroid>; 6] = [
        Box::new(Dual::new(&path)),
        Box::new(Truncation::new(&path, 2)),
        Box::new(Union::new([&path as &dyn Matroid, &free])?),
        Box::new(DirectSum::new([&free as &dyn Matroid, &path])?),
        Box::new(Minor::new(DirectSum::new([&free as &dyn Matroid, &path])?, [0], [1, 2])?),
        Box::new(IndependenceOnly::new(&path)),
    ];
    for matroid in &wrapped {
        assert_shown(&solve(&Uniform::new(matroid.size(), 9), matroid).unwrap_err(), &path);
    }
    let silent = || Options::new().certificate(false);
    assert_shown(&unweighted::cunningham(&path, &free, silent()).unwrap_err(), &path);
    assert_shown(&Solver::new().options(silent()).solve(&path, &free).unwrap_err(), &path);
    assert_shown(&Solver::new().best(&path, &free).next().unwrap().unwrap_err(), &path);
    assert_shown(&Solver::new().oracle(OracleModel::Rank).solve(&path, &free).unwrap_err(), &path);
    assert_eq!(Solver::new().forbidden(&[1]).solve(&path, &free)?.size(), 2);

    let pairs_only = from_fn(3, |set| set.len() != 1);
    assert_shown(&Solver::new().forced(&[0]).solve(&pairs_only, &free).unwrap_err(), &pairs_only);
    Ok(())
}

fn total(queries: Queries) -> u64 {
    queries.independence + queries.rank + queries.certificate + queries.axioms
}

/// `matroid` as a user's own oracle.
fn own<'m>(matroid: &'m dyn Matroid, calls: &'m Cell<u64>) -> impl Matroid + 'm {
    from_fn(matroid.size(), move |set| {
        calls.update(|calls| calls + 1);
        matroid.is_independent(set)
    })
}

#[test]
fn matroids_pass_and_the_test_is_counted_apart() {
    for (seed, &objective) in (0..80).zip(Objective::ALL.iter().cycle()) {
        let (Case { first, second, weights }, calls) = (Case::random(seed, 40), Cell::new(0));
        let solve = |checks, first: &dyn Matroid, second: &dyn Matroid| {
            let solver = Solver::new().weights(&weights).objective(objective);
            solver.options(Options::new().check_oracles(checks)).solve(first, second).unwrap()
        };
        let [first_own, second_own] = [own(&first, &calls), own(&second, &calls)];
        let (tested, called) = (solve(true, &first_own, &second_own), calls.get());
        let mut queries = tested.queries();
        assert!(total(queries) == called && queries.axioms > 0, "seed {seed}: {queries:?}");
        queries.axioms = 0;
        assert_eq!(tested.with_queries(queries), solve(false, &first_own, &second_own));
        assert_eq!(solve(true, &IndependenceOnly::new(&first), &second).queries().axioms, 0);
    }
}

#[test]
fn on_a_large_ground_set_the_test_adds_about_a_third() {
    for workload in
        [workloads::rainbow(600, 1), workloads::rainbow_weighted(300, 2), workloads::quotas(400, 3)]
    {
        let ([first, second], calls) = (workload.build(), Cell::new(0));
        let weights = Weights::from(&workload.weights[..]);
        let solver =
            || Solver::new().weights(Some(&weights).filter(|_| !workload.weights.is_empty()));
        for costly in [
            Box::new(own(&second, &calls)) as Box<dyn Matroid>,
            Box::new(Truncation::new(own(&second, &calls), 50)),
        ] {
            calls.set(0);
            let tested = solver().solve(&first, &costly).unwrap().queries().axioms;
            assert!(
                tested > 0 && tested * 100 <= (calls.get() - tested) * 40,
                "{tested} of {calls:?}"
            );
        }
        let hidden = solver().oracle(OracleModel::Independence).solve(&first, &second).unwrap();
        assert_eq!(hidden.queries().axioms, 0);
    }
}

#[test]
fn every_exact_algorithm_is_optimal_when_no_certificate_is_wanted() {
    for seed in 0..60 {
        let mut case = Case::random(seed, 8);
        let size = case.first.size();
        if seed % 2 == 0 {
            case.weights = Weights::from(vec![3; size]);
        }
        if seed % 3 == 0 {
            let blocks = Partition::new(Vec::from_iter((0..size).map(|element| element / 3)));
            case.first = Box::new(Union::new([case.first, Box::new(blocks)]).unwrap());
        }
        for algorithm in [Algorithm::Auto, Algorithm::Engine, Algorithm::Frank, Algorithm::Tu] {
            for &objective in Objective::ALL.iter().filter(|it| it.is_weighted()) {
                for model in [OracleModel::default(), OracleModel::Rank] {
                    let solver = Solver::new().algorithm(algorithm).objective(objective);
                    let solver = solver.oracle(model).options(Options::new().certificate(false));
                    let best = solver.weights(&case.weights).solve(&case.first, &case.second);
                    let found = best.map(|best| (best.status(), best.weight()));
                    assert_eq!(found, Ok((Status::Optimal, Some(case.optimum(objective)))));
                }
            }
        }
    }
}

#[test]
fn no_run_is_called_optimal_unchecked() {
    let free = Uniform::new(3, 3);
    let finish = |options, set: &[Element]| {
        Run::start("idle", &free, &free, options)?.finish(Guarantee::Exact, set.to_vec(), [])
    };
    let silent = || Options::new().certificate(false);
    assert!(matches!(finish(silent(), &[1]), Err(Error::Inconsistent { .. })));
    let whole = finish(silent(), &[0, 1, 2]).unwrap();
    assert_eq!((whole.status(), whole.cover()), (Status::Optimal, None));
    assert_eq!(finish(Options::new().unproved(), &[1]).unwrap().status(), Status::Approximate);
}

/// The value of the greedy set, and the least of the two matroids' own optima.
fn greedy_and_bound(matroids: [&dyn Matroid; 2], weights: &Weights) -> (i128, i128) {
    let mut set = Vec::new();
    for element in matrisect::oracle::heaviest_first(weights.as_slice(), 0..matroids[0].size()) {
        set.push(element);
        if !matroids.iter().all(|matroid| matroid.is_independent(&set)) {
            set.pop();
        }
    }
    let alone =
        matroids.map(|matroid| weights.total(&single::heaviest_base(matroid, weights).unwrap()));
    (weights.total(&set), alone[0].min(alone[1]))
}

#[test]
fn a_limit_on_calls_is_kept_and_leaves_at_least_what_greedy_gives() {
    const SIZE: u64 = 90;
    let workload = workloads::rainbow_weighted(SIZE as usize, 5);
    let ([first, second], calls) = (workload.build(), Cell::new(0));
    let (costly, nested) = (own(&first, &calls), Dual::new(Dual::new(own(&first, &calls))));
    for (objective, weights) in
        [(Objective::MaxWeight, workload.weights), (Objective::MaxSize, vec![1; SIZE as usize])]
    {
        let weights = Weights::from(weights);
        let (greedy, bound) = greedy_and_bound([&first, &second], &weights);
        for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.solves(objective)) {
            for limit in [0, 1, 7, SIZE, 5 * SIZE, 7 * SIZE, u64::MAX] {
                for (kind, matroid) in
                    [&first as &dyn Matroid, &costly, &nested].into_iter().enumerate()
                {
                    if kind == 2 && limit == u64::MAX && algorithm != Algorithm::Auto {
                        continue;
                    }
                    let place = format!("{algorithm}, {objective}, limit {limit}, kind {kind}");
                    let solver =
                        Solver::new().weights(&weights).objective(objective).algorithm(algorithm);
                    calls.set(0);
                    let found = solver.max_queries(limit).solve(matroid, &second).expect(&place);
                    assert!(
                        if kind == 0 { total(found.queries()) } else { calls.get() } <= limit,
                        "{place}"
                    );
                    assert_eq!(verify(&first, &second, Some(&weights), &found), Ok(()), "{place}");
                    assert!(limit < u64::MAX || found.status() != Status::Interrupted, "{place}");
                    if limit >= 5 * SIZE && kind < 2 && found.status() == Status::Interrupted {
                        assert!(
                            found.weight() >= Some(greedy) && found.bound() <= Some(bound),
                            "{place}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn a_slow_oracle_that_is_stopped_has_the_bound_of_greedy() {
    let workload = workloads::rainbow_weighted(200, 6);
    let ([first, second], weights) = (workload.build(), Weights::from(workload.weights));
    let (stop, calls) = (matrisect::Stop::new(), Cell::new(0));
    let failing = from_fn(200, |set| {
        calls.update(|calls| calls + 1);
        if calls.get() == 450 {
            stop.raise();
        }
        first.is_independent(set)
    });
    let options = Options::new().time_limit(Duration::from_secs(3600)).stop(&stop);
    let found = Solver::new().weights(&weights).options(options).solve(&failing, &second).unwrap();
    let (greedy, bound) = greedy_and_bound([&first, &second], &weights);
    assert_eq!(found.status(), Status::Interrupted);
    assert!(found.weight() >= Some(greedy) && found.bound() <= Some(bound));
}
