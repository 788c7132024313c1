//! The face of optima and the explanations of any two matroids, against enumeration.

use matrisect::families::Laminar;
use matrisect::{
    Decimal, Graphic, LinearGoal, Matroid, Objective, Options, Partition, Questions, Request,
    Weights,
};
use matrisect_testkit::small;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn matroid(rng: &mut ChaCha8Rng, size: usize) -> Box<dyn Matroid> {
    let mut numbers = |count| Vec::from_iter((0..size).map(|_| rng.random_range(0..count)));
    let (ends, others) = (numbers(6), numbers(6));
    let group = |limit: usize| Vec::from_iter((0..size).filter(|&element| ends[element] < limit));
    match rng.random_range(0..5) {
        0 => Box::new(Graphic::from_edges(ends.into_iter().zip(others))),
        1 => Box::new(Partition::with_capacities(ends, [1, 2, 1, 0, 1, 2]).unwrap()),
        2 => Box::new(Laminar::new(size, [(group(2), 1), (group(4), 2), (group(6), 4)]).unwrap()),
        _ => Box::new(small::matroid(rng, size)),
    }
}

type Pair = [Box<dyn Matroid>; 2];

/// A request on two matroids, and the sets that it allows.
fn case(seed: u64) -> (ChaCha8Rng, Pair, Request, Vec<Vec<usize>>) {
    let (mut rng, size) = (ChaCha8Rng::seed_from_u64(seed), 2 + seed as usize % 8);
    let matroids = [(); 2].map(|()| matroid(&mut rng, size));
    let is_common = |set: &[usize]| matroids.iter().all(|own| own.is_independent(set));
    let forced = Vec::from_iter((rng.random_bool(0.2) && is_common(&[0])).then_some(0));
    let forbidden = Vec::from_iter(rng.random_bool(0.2).then_some(1));
    let at_most = rng.random_bool(0.2).then(|| rng.random_range(1..4));
    let sets =
        (0..1_u32 << size).map(|mask| Vec::from_iter((0..size).filter(|bit| mask >> bit & 1 == 1)));
    let obeys = |set: &Vec<usize>| {
        forced.iter().all(|own| set.contains(own)) && !forbidden.iter().any(|own| set.contains(own))
    };
    let sets = sets
        .filter(|set| obeys(set) && set.len() <= at_most.unwrap_or(size) && is_common(set))
        .collect();
    (rng, matroids, Request { forced, forbidden, at_most, ..Request::default() }, sets)
}

/// Few values, so that there are ties. Some cases span too many digits for 128 bits.
fn weights(rng: &mut ChaCha8Rng, size: usize) -> Weights<Decimal> {
    let units = if rng.random_bool(0.2) { [1e40, 0.5] } else { [1.0, 0.5] };
    Weights::new(
        (0..size).map(|_| f64::from(rng.random_range(-1..4)) * units[rng.random_range(0..2)]),
    )
    .unwrap()
}

#[test]
fn what_is_certain_and_what_an_element_costs_agree_with_enumeration() {
    for seed in 0..1500 {
        let (mut rng, [first, second], request, sets) = case(seed);
        let (objective, weights) =
            (Objective::ALL[rng.random_range(0..4)], weights(&mut rng, first.size()));
        let request =
            Request { objective: Some(objective), weights: Some(weights.clone()), ..request };
        let optimum = request.solve(&first, &second, Options::new()).unwrap().solution;
        let merit = |set: &[usize]| {
            let gain = if objective.is_weighted() {
                &weights.total(set) * &objective.sign().into()
            } else {
                Decimal::ZERO
            };
            [(set.len() * usize::from(objective.needs_max_size())).into(), gain]
        };
        let (chosen, element) = (optimum.elements(), rng.random_range(0..first.size()));
        let questions = Questions { overview: true, with: vec![element], without: vec![element] };
        let told =
            matrisect::explain([&first, &second], Some(&weights), &optimum, &questions).unwrap();
        let optima: Vec<_> = sets.iter().filter(|set| merit(set) == merit(chosen)).collect();
        for own in 0..first.size() {
            let count = optima.iter().filter(|set| set.contains(&own)).count();
            let listed =
                [&told.always, &told.sometimes].map(|list| list.as_ref().unwrap().contains(&own));
            assert_eq!(
                listed,
                [count == optima.len(), (1..optima.len()).contains(&count)],
                "seed {seed}"
            );
        }
        for (change, is_wanted) in [(told.with.unwrap(), true), (told.without.unwrap(), false)] {
            let distance = |set: &[usize]| {
                (0..first.size()).filter(|own| set.contains(own) != chosen.contains(own)).count()
            };
            let others = sets.iter().filter(|set| set.contains(&element) == is_wanted);
            let Some((best, fewest)) =
                others.map(|set| (merit(set), std::cmp::Reverse(distance(set)))).max()
            else {
                assert_eq!(change.loss, None);
                continue;
            };
            let changes = |own: usize| change.chain.iter().any(|step| step.0 == own);
            let reached = Vec::from_iter(
                (0..first.size()).filter(|own| chosen.contains(own) != changes(*own)),
            );
            assert!(
                sets.contains(&reached)
                    && merit(&reached) == best
                    && change.chain.len() == fewest.0,
                "seed {seed}"
            );
            let loss = merit(chosen)
                .iter()
                .zip(&best)
                .map(|(own, other)| own - other)
                .find(|gap| gap.sign().is_ne());
            assert_eq!(change.loss, Some(loss.unwrap_or_default()));
        }
    }
}

#[test]
fn a_block_gains_what_solving_with_one_more_place_does() {
    for seed in 0..300 {
        let (mut rng, [_, second], request, _) = case(seed);
        let blocks = Vec::from_iter((0..second.size()).map(|_| rng.random_range(0..3)));
        let request = Request {
            weights: Some(weights(&mut rng, blocks.len())),
            forced: Vec::new(),
            ..request
        };
        let solve = |capacities: [usize; 3]| {
            let first = Partition::with_capacities(&blocks, capacities).unwrap();
            (request.solve(&first, &second, Options::new()).unwrap().solution, first)
        };
        let ((optimum, first), questions) =
            (solve([1, 0, 1]), Questions { overview: true, ..Questions::default() });
        let limits =
            matrisect::explain([&first, &second], request.weights.as_ref(), &optimum, &questions)
                .unwrap()
                .limits
                .unwrap();
        for (block, looser) in [[2, 0, 1], [1, 1, 1], [1, 0, 2]].into_iter().enumerate() {
            let name = blocks
                .iter()
                .position(|&own| own == block)
                .map(|element| format!("first:{element}"));
            let listed = limits.iter().find(|own| Some(&own.limit.group) == name.as_ref());
            let gain = &solve(looser).0.weight().unwrap() - &optimum.weight().unwrap();
            assert_eq!(listed.map(|own| own.gain.clone()).unwrap_or_default(), gain, "seed {seed}");
        }
    }
}

#[test]
fn goals_in_order_are_best_and_proved() {
    for seed in 0..1000 {
        let (mut rng, [first, second], request, sets) = case(seed);
        let goal = |_| LinearGoal {
            weights: weights(&mut rng, first.size()),
            sign: [1, -1][rng.random_range(0..2)],
            is_binding: true,
        };
        let goals: Vec<_> = (0..3).map(goal).collect();
        let merit = |set: &[usize]| {
            (
                set.len(),
                Vec::from_iter(goals.iter().map(|own| &own.weights.total(set) * &own.sign.into())),
            )
        };
        let largest = request.solve(&first, &second, Options::new()).unwrap().solution;
        let (best, proofs) =
            matrisect::solve_goals([&first, &second], largest, &goals, &mut Options::new())
                .unwrap();
        assert!(sets.iter().any(|set| set == best.elements()));
        assert_eq!(
            Some(merit(best.elements())),
            sets.iter().map(|set| merit(set)).max(),
            "seed {seed}"
        );
        assert_eq!(
            matrisect::verify_goals([&first, &second], &best, &goals, &proofs),
            Ok(()),
            "seed {seed}"
        );
        for worse in sets
            .iter()
            .filter(|set| set.len() == best.size() && merit(set) != merit(best.elements()))
            .take(2)
        {
            let claimed = |(proof, goal): (&matrisect::GoalProof, &LinearGoal)| {
                matrisect::GoalProof { total: goal.weights.total(worse), ..proof.clone() }
            };
            let proofs: Vec<_> = proofs.iter().zip(&goals).map(claimed).collect();
            assert!(
                matrisect::verify_goals(
                    [&first, &second],
                    &best.clone().with_elements(worse.clone()),
                    &goals,
                    &proofs
                )
                .is_err()
            );
        }
    }
}
