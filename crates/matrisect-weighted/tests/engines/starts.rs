//! Each start of the general engine does its work, and leaves the auction little to do.

use matrisect_exchange::{Event, Stop};
use matrisect_families::{Graphic, Laminar, Partition, Truncation, Uniform, Union};
use matrisect_oracle::{Objective, Solution, Status, Weights, verify};
use matrisect_testkit::small::Case;
use matrisect_weighted::{Options, engine};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::corpus::{WEIGHTED, numbers};

const SIZE: usize = 3000;

fn graph(rng: &mut ChaCha8Rng, vertices: usize) -> Box<Graphic> {
    Box::new(Graphic::new(numbers(rng, 2 * SIZE, vertices).as_chunks().0))
}

fn blocks(rng: &mut ChaCha8Rng, count: usize) -> Box<Partition> {
    Box::new(Partition::new(numbers(rng, SIZE, count)))
}

fn weights(rng: &mut ChaCha8Rng, most: i64) -> Weights {
    (0..SIZE).map(|_| rng.random_range(1..=most)).collect()
}

/// A graph whose edges come from five suppliers of unlike prices, each with a limit.
fn suppliers(seed: u64) -> Case {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let (supplier, limit) = (numbers(rng, SIZE, 5), [180, 210, 260][seed as usize % 3]);
    let most = if seed.is_multiple_of(2) { 1_000_000 } else { 4 };
    let weights = supplier.iter().map(|&s| rng.random_range(1..=most) * (4 + s as i64)).collect();
    let among = |some: &[usize]| Vec::from_iter((0..SIZE).filter(|&e| some.contains(&supplier[e])));
    let second: Box<dyn matrisect_oracle::Rank> = match seed / 6 {
        0 => Box::new(Partition::with_capacities(&supplier, [limit; 5]).unwrap()),
        1 => {
            let sets = (0..5).map(|s| (among(&[s]), limit)).chain([(among(&[3, 4]), limit + 90)]);
            Box::new(Laminar::new(SIZE, sets).unwrap())
        }
        _ => Box::new(Truncation::new(Uniform::new(SIZE, SIZE / 2), 3 * limit)),
    };
    Case { first: graph(rng, 1000), second, weights }
}

fn solve(case: &Case, objective: Objective, options: Options<'_>) -> Solution {
    let Case { first, second, weights } = case;
    let solution = engine(first, second, weights, objective, options).unwrap();
    verify(first, second, Some(weights), &solution).unwrap();
    solution
}

/// The stages that ran, once the answer has been proved.
fn stages(case: &Case, objective: Objective) -> Vec<String> {
    let mut stages = Vec::new();
    let mut note = |event: &Event| {
        if let Event::Stage { name, .. } = event {
            stages.push(name.to_string());
        }
    };
    let solution = solve(case, objective, Options::new().observer(&mut note));
    assert_eq!(solution.status(), Status::Optimal);
    assert_eq!(solution.split().unwrap().scale(), 1);
    stages
}

fn shapes() -> Vec<(&'static str, Case)> {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let mut case = |vertices, count, most| Case {
        first: graph(rng, vertices),
        second: blocks(rng, count),
        weights: weights(rng, most),
    };
    let (few, dense, mut union) =
        (case(1000, 1000, 3), case(60, 60, 99_999), case(400, 900, 99_999));
    union.first = Box::new(Union::new([union.first, graph(rng, 400)]).unwrap());
    vec![("ties", few), ("core", dense), ("copies", union), ("pricing", suppliers(2))]
}

#[test]
fn wide_limits_take_few_searches_whatever_their_family_and_order() {
    for seed in 0..15 {
        let mut case = suppliers(seed);
        if seed % 4 < 2 {
            std::mem::swap(&mut case.first, &mut case.second);
        }
        for objective in WEIGHTED {
            let searches = solve(&case, objective, Options::new()).queries().searches;
            assert!(searches < 60 * SIZE as u64, "seed {seed}, {objective}: {searches}");
        }
    }
}

#[test]
fn each_shape_takes_its_own_start() {
    for (stage, case) in shapes() {
        for objective in WEIGHTED {
            assert!(stages(&case, objective).contains(&stage.into()), "{stage}, {objective}");
        }
    }
}

#[test]
fn a_stop_in_any_stage_leaves_a_feasible_set_and_an_honest_bound() {
    for (_, case) in shapes() {
        for events in (1..24).step_by(2) {
            let (stop, mut seen) = (Stop::new(), 0);
            let mut count = |_: &Event| {
                seen += 1;
                if seen == events {
                    stop.raise();
                }
            };
            solve(&case, WEIGHTED[events % 3], Options::new().stop(&stop).observer(&mut count));
        }
    }
}

#[test]
fn the_graph_of_lower_rank_leads_whichever_comes_first() {
    let rng = &mut ChaCha8Rng::seed_from_u64(9);
    for vertices in [[500, 750], [750, 500]] {
        let [first, second] = vertices.map(|vertices| graph(rng, vertices));
        let case = Case { first, second, weights: weights(rng, 1_000_000) };
        let searches = solve(&case, Objective::MaxWeight, Options::new()).queries().searches;
        assert!(searches < 2 * SIZE as u64, "{searches}");
    }
}

#[test]
fn a_warm_start_spares_most_of_the_searches() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    let weights = weights(rng, 1_000_000);
    let mut case = Case { first: graph(rng, 1000), second: blocks(rng, 1000), weights };
    for objective in WEIGHTED {
        let earlier = solve(&case, objective, Options::new());
        let changed = case.weights.as_slice().iter().map(|&weight| match rng.random_bool(0.01) {
            true => weight * rng.random_range(90..=110) / 100,
            false => weight,
        });
        case.weights = Weights::wide(changed.collect()).unwrap();
        let start = || Options::new().warm_start(earlier.elements()).warm_split(earlier.split());
        let [cold, warm] = [Options::new(), start()].map(|it| solve(&case, objective, it));
        assert_eq!(warm.weight(), cold.weight());
        assert!(5 * warm.queries().searches < cold.queries().searches, "{objective}");

        let stop = Stop::new();
        stop.raise();
        let stopped = solve(&case, objective, start().stop(&stop));
        let gain = |set| objective.sign() * case.weights.total(set);
        assert!(gain(stopped.elements()) >= gain(earlier.elements()));
    }
}
