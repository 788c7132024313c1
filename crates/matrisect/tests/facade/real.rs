//! Weights of every number type, huge and infinite ones among them, against enumeration.

use matrisect::oracle::IndependenceOnly;
use matrisect::{
    Algorithm, Decimal, Element, Error, Graphic, Matroid, Objective, Options, Partition, Real,
    Request, Solver, Status, Stop, Uniform, Weights, from_fn, verify,
};
use matrisect_testkit::small::{Case, common_sets};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// One weight of a kind that spans too many digits for one run.
fn wide_weight(kind: u64, rng: &mut ChaCha8Rng) -> Decimal {
    let number = |text: String| text.parse::<Decimal>().unwrap();
    let small = rng.random_range(-3..9);
    match kind % 7 {
        // Huge beside small, with ties among the huge.
        0 => number(format!("{small}e{}", [0, 40, 300][rng.random_range(0..3)])),
        // Likelihoods.
        1 => (-rng.random_range(0.0..200.0_f64)).exp().try_into().unwrap(),
        // Cosines, with their noise near zero.
        2 => (f64::from(small) * std::f64::consts::FRAC_PI_6).cos().try_into().unwrap(),
        // Numbers that differ only in their last digits.
        3 => &number(format!("{}e70", rng.random_range(-1..3))) + &small.into(),
        // Every digit counts.
        4 => {
            (0..9).map(|place| number(format!("{}e{}", rng.random_range(-1..2), 11 * place))).sum()
        }
        5 => Decimal::from(rng.random::<i128>()),
        // A huge cost that may be unavoidable, beside weights that are wide themselves.
        _ if rng.random_bool(0.3) => number(format!("{}e300", [-1, 1][kind as usize / 7 % 2])),
        _ => number(format!("{small}e{}", rng.random_range(-4..1) * 10)),
    }
}

#[test]
fn weights_of_any_span_give_the_true_optimum_and_prove_it() {
    for seed in 0..2100 {
        let (case, rng) = (Case::random(seed, 9), &mut ChaCha8Rng::seed_from_u64(seed));
        let size = case.first.size();
        let weights = Weights::new((0..size).map(|_| wide_weight(seed, rng))).unwrap();
        let objective = Objective::ALL[1 + seed as usize % 3];
        let algorithm = [Algorithm::Auto, Algorithm::Auto, Algorithm::Frank, Algorithm::Tu]
            [rng.random_range(0..4)];
        let hidden = IndependenceOnly::new(&case.first);
        let first: &dyn Matroid = if rng.random_bool(0.2) { &hidden } else { &case.first };
        let mut sets = common_sets(first, &case.second);
        let forced = Vec::from_iter(
            sets[rng.random_range(0..sets.len())].iter().copied().take(rng.random_range(0..2)),
        );
        let forbidden =
            Vec::from_iter((0..size).filter(|e| !forced.contains(e) && rng.random_bool(0.1)));
        let at_most = rng.random_bool(0.2).then_some(2);
        sets.retain(|set| {
            forced.iter().all(|e| set.contains(e))
                && !forbidden.iter().any(|e| set.contains(e))
                && set.len() <= at_most.unwrap_or(size)
        });
        let prefers_larger: bool = rng.random();
        let merit = |set: &[Element]| {
            let gain = &weights.total(set) * &objective.sign().into();
            (
                objective.needs_max_size().then_some(set.len()),
                gain,
                prefers_larger.then_some(set.len()),
            )
        };

        let request = Request {
            weights: Some(weights.clone()),
            objective: Some(objective),
            prefers_larger,
            algorithm,
            at_most,
            forced,
            forbidden,
            ..Request::default()
        };
        let context = format!("seed {seed}: {request:?}");
        let found = request.solve(first, &case.second, Options::new()).expect(&context).solution;
        assert_eq!(
            Some(merit(found.elements())),
            sets.iter().map(|set| merit(set)).max(),
            "{context}"
        );
        assert_eq!((found.status(), found.bound()), (Status::Optimal, found.weight()), "{context}");
        assert_eq!(verify(first, &case.second, Some(&weights), &found), Ok(()), "{context}");
    }
}

#[test]
fn a_largest_of_the_heaviest_sets_can_be_asked_for() {
    for seed in 0..300 {
        let Case { first, second, weights } = Case::random(seed, 10);
        let weights = Weights::new(weights.as_slice().iter().map(|weight| weight % 3)).unwrap();
        let request =
            Request { weights: Some(weights.clone()), prefers_larger: true, ..Request::default() };
        let found = request.solve(&first, &second, Options::new()).unwrap().solution;
        let best =
            common_sets(&first, &second).iter().map(|set| (weights.total(set), set.len())).max();
        assert_eq!(
            (found.weight().zip(Some(found.size())), found.status()),
            (best, Status::Optimal)
        );
        assert_eq!(verify(&first, &second, Some(&weights), &found), Ok(()), "seed {seed}");
    }
}

#[test]
fn every_method_is_exact_for_wide_weights_at_some_size() {
    for seed in 0..28 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let mut numbers = || Vec::from_iter((0..600).map(|_| rng.random_range(0..100)));
        let [tails, heads, colours] = [numbers(), numbers(), numbers()];
        let forests = Graphic::from_edges(tails.iter().copied().zip(heads.iter().copied()));
        let [rows, columns] = [|e| e / 25, |e| e % 25]
            .map(|of: fn(usize) -> usize| Partition::new(Vec::from_iter((0..600).map(of))));
        let [tails, heads, colours] = [tails, heads, colours].map(Partition::new);
        let pairs: [[&dyn Matroid; 2]; 4] =
            [[&tails, &heads], [&forests, &heads], [&forests, &colours], [&rows, &columns]];
        let weights = Weights::new((0..600).map(|_| wide_weight(seed, rng))).unwrap();
        for [first, second] in pairs {
            let solver =
                Solver::new().weights(&weights).objective(Objective::ALL[1 + seed as usize % 3]);
            let found = solver.solve(first, second).unwrap();
            let verdict = verify(first, second, Some(&weights), &found);
            assert_eq!((found.status(), verdict), (Status::Optimal, Ok(())), "seed {seed}");
        }
    }
}

#[test]
fn a_stop_in_any_round_of_scaling_leaves_a_true_bound() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let weights = Weights::new((0..8).map(|_| wide_weight(4, rng))).unwrap();
    let (rows, columns) =
        (Partition::new([0, 0, 1, 1, 2, 2, 3, 3]), Partition::new([0, 1, 1, 2, 2, 3, 3, 0]));
    let mut interrupted = 0;
    for patience in 0.. {
        let (stop, asked) = (Stop::new(), std::cell::Cell::new(0));
        let tiring = from_fn(8, |set| {
            if asked.replace(asked.get() + 1) == patience {
                stop.raise();
            }
            rows.is_independent(set)
        });
        let solver = Solver::new().weights(&weights).options(Options::new().stop(&stop));
        let found = solver.solve(&tiring, &columns).unwrap();
        assert_eq!(verify(&rows, &columns, Some(&weights), &found), Ok(()), "after {patience}");
        interrupted += usize::from(found.status() == Status::Interrupted);
        if !stop.is_raised() {
            break;
        }
    }
    assert!(interrupted > 10, "{interrupted}");
}

#[test]
fn the_best_sets_come_in_their_true_order_under_weights_of_any_span() {
    for (seed, &objective) in (0..420).zip(Objective::ALL[1..].iter().cycle()) {
        let (Case { first, second, .. }, rng) =
            (Case::random(seed, 8), &mut ChaCha8Rng::seed_from_u64(seed));
        let never = if objective.sign() > 0 { Real::NegativeInfinity } else { Real::Infinity };
        let weight = |_| {
            if rng.random_bool(0.1) { never.clone() } else { Real::Finite(wide_weight(seed, rng)) }
        };
        let weights = Weights::new((0..first.size()).map(weight)).unwrap();
        let gain = |set: &[Element]| &weights.total(set) * &objective.sign().into();
        let mut sets = common_sets(&first, &second);
        sets.retain(|set| !weights.infinite().any(|element| set.contains(&element)));
        let largest = sets.iter().map(Vec::len).max().unwrap();
        sets.retain(|set| !objective.needs_max_size() || set.len() == largest);
        sets.sort_by_key(|set| -&gain(set));

        let solver = Solver::new().weights(&weights).objective(objective);
        let answers: Vec<_> = solver.best(&first, &second).take(12).map(Result::unwrap).collect();
        assert_eq!(answers.len(), sets.len().min(12), "seed {seed}");
        for (index, (answer, set)) in answers.iter().zip(&sets).enumerate() {
            assert_eq!(verify(&first, &second, Some(&weights), answer), Ok(()), "seed {seed}");
            assert_eq!(
                (answer.status(), gain(answer.elements())),
                (Status::Optimal, gain(set)),
                "seed {seed}"
            );
            let obeys = |set: &[Element]| {
                answer.forced().iter().all(|e| set.contains(e))
                    && !answer.forbidden().iter().any(|e| set.contains(e))
            };
            assert!(
                !answers[..index].iter().any(|earlier| obeys(earlier.elements())),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn every_number_type_is_taken_exactly() {
    let shown = |weights: Weights<Decimal>| weights.total(&[0, 1]).to_string();
    assert_eq!(shown(Weights::new([0.1_f32, 0.2]).unwrap()), "0.3");
    assert_eq!(shown(Weights::new([200_u8, 100].iter()).unwrap()), "300");
    assert_eq!(shown(Weights::new([u128::MAX, 0]).unwrap()), u128::MAX.to_string());
    assert!(matches!(Weights::new([1.0, f64::NAN]), Err(Error::InvalidWeight { element: 1, .. })));

    let weights = Weights::new([2.5, f64::INFINITY]).unwrap();
    let moved = weights.rearranged([Some(1), None, Some(0)].into_iter());
    let finite = |text: &str| Real::Finite(text.parse().unwrap());
    assert_eq!(Vec::from_iter(moved.iter()), [Real::Infinity, finite("0"), finite("2.5")]);
    let (any, solver) = (Uniform::new(2, 2), || Solver::new().weights(&weights));
    assert!(matches!(solver().solve(&any, &any), Err(Error::InvalidWeight { element: 1, .. })));
    assert_eq!(solver().forbidden(&[1]).solve(&any, &any).unwrap().weight(), "2.5".parse().ok());
    let demanded = solver().objective(Objective::MinWeightMaxSize).forced(&[1]).solve(&any, &any);
    assert!(matches!(demanded, Err(Error::Infeasible(_))));
}

#[test]
fn a_float_becomes_the_decimal_that_rust_prints() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    for _ in 0..20_000 {
        let digits = rng.random::<i64>() >> rng.random_range(0..64);
        let value: f64 = format!("{digits}e{}", rng.random_range(-25..5)).parse().unwrap();
        let (found, printed) = (Decimal::try_from(value).unwrap(), value.to_string());
        assert_eq!(found.to_f64(), value);
        // Two decimals of the shortest length can be equally near.
        assert!(found == printed.parse().unwrap() || found.to_string().len() == printed.len());
    }
}

#[test]
fn a_warm_start_may_come_from_other_units() {
    for (seed, &objective) in (0..60).zip(Objective::ALL.iter().cycle()) {
        let Case { first, second, weights } = Case::random(seed, 10);
        let scaled =
            |by: f64| Weights::new(weights.as_slice().iter().map(|&w| (w % 999) as f64 / by));
        let (earlier, later) =
            (scaled(4.0).unwrap(), scaled([1.0, 3.2][seed as usize % 2]).unwrap());
        let solver =
            |weights: &Weights<Decimal>| Solver::new().weights(weights).objective(objective);
        let start = solver(&earlier).solve(&first, &second).unwrap();
        let warm = solver(&later).warm_start(&start).solve(&first, &second).unwrap();
        assert_eq!(
            (verify(&first, &second, Some(&later), &warm), warm.status()),
            (Ok(()), Status::Optimal)
        );
    }
}
