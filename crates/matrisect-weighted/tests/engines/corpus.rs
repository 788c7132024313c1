//! One corpus through every engine that accepts it.

use std::collections::BTreeMap;

use matrisect_exchange::{Event, Stop};
use matrisect_families::{Graphic, Partition, Truncation};
use matrisect_oracle::{Objective, Rank, Solution, Status, Weights, verify};
use matrisect_testkit::small::{self, Case};
use matrisect_weighted::{Classical, Options, engine};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) const WEIGHTED: [Objective; 3] =
    [Objective::MaxWeight, Objective::MaxWeightMaxSize, Objective::MinWeightMaxSize];
const METHODS: &[&str] = &["contraction", "flow", "greedy", "greedy-union", "table"];

type Shape = fn(&mut ChaCha8Rng, &mut Case);
const SHAPES: &[Shape] = &[|_, _| (), branching, copies, bipartite, limited, networks];

pub(crate) fn numbers(rng: &mut ChaCha8Rng, count: usize, below: usize) -> Vec<usize> {
    (0..count).map(|_| rng.random_range(0..below)).collect()
}

/// Arcs written in either direction, in blocks that are not numbered like their heads.
fn branching(rng: &mut ChaCha8Rng, case: &mut Case) {
    let size = case.first.size();
    let vertices = rng.random_range(1..=size / 2 + 1);
    let mut names: Vec<_> = (0..vertices).collect();
    names.shuffle(rng);
    let mut arcs = numbers(rng, 2 * size, vertices).as_chunks::<2>().0.to_vec();
    let blocks: Vec<_> = arcs.iter().map(|&[_, head]| names[head]).collect();
    arcs.iter_mut().for_each(|arc| arc.shuffle(rng));
    let capacities: Vec<_> =
        (0..vertices).map(|_| *[0, 1, 1, 1, 1, 1, 1, 1, 1, 2].choose(rng).unwrap()).collect();
    let most = if rng.random() { 1 } else { 2 };
    let capacities: Vec<_> = capacities.into_iter().map(|room: usize| room.min(most)).collect();
    case.first = Box::new(Graphic::new(arcs));
    case.second = Box::new(Partition::with_capacities(blocks, capacities).unwrap());
}

/// Blocks whose elements weigh the same, against any matroid.
fn copies(rng: &mut ChaCha8Rng, case: &mut Case) {
    let size = case.first.size();
    let count = rng.random_range(1..=size / 2 + 1);
    let blocks = numbers(rng, size, count);
    let weights = blocks.iter().map(|&block| case.weights.as_slice()[block]).collect();
    case.weights = Weights::wide(weights).unwrap();
    let capacities: Vec<_> = (0..count).map(|_| usize::from(rng.random_bool(0.9))).collect();
    case.second = Box::new(Partition::with_capacities(blocks, capacities).unwrap());
}

/// From full tables to sparse graphs, with or without capacities.
fn bipartite(rng: &mut ChaCha8Rng, case: &mut Case) {
    let size = case.first.size();
    let most_blocks = if rng.random() { size.isqrt() + 1 } else { size / 2 + 1 };
    let is_unit = rng.random();
    for side in [&mut case.first, &mut case.second] {
        let count = rng.random_range(1..=most_blocks);
        let capacities = if is_unit { vec![1; count] } else { numbers(rng, count, 5) };
        *side =
            Box::new(Partition::with_capacities(numbers(rng, size, count), capacities).unwrap());
    }
}

fn limited(rng: &mut ChaCha8Rng, case: &mut Case) {
    let size = case.first.size();
    let inner: Box<dyn Rank> = small::matroid(rng, size);
    case.second = Box::new(Truncation::new(inner, rng.random_range(0..=size / 2)));
}

fn networks(rng: &mut ChaCha8Rng, case: &mut Case) {
    let size = case.first.size();
    (case.first, case.second) = (crate::flow::network(rng, size), crate::flow::network(rng, size));
}

fn corpus(seeds: u64, most: usize) -> impl Iterator<Item = (String, Case, Objective)> {
    let tasks = (0..seeds).flat_map(|seed| WEIGHTED.map(|objective| (seed, objective)));
    tasks.map(move |(seed, objective)| {
        let (mut case, rng) = (Case::random(seed, most), &mut ChaCha8Rng::seed_from_u64(!seed));
        SHAPES[seed as usize % SHAPES.len()](rng, &mut case);
        if rng.random() {
            std::mem::swap(&mut case.first, &mut case.second);
        }
        (format!("seed {seed}, {objective}"), case, objective)
    })
}

/// Each engine that accepts the case, with its verified solution.
fn solutions<'a>(
    case: &'a Case,
    objective: Objective,
    options: impl Fn() -> Options<'a>,
) -> Vec<(&'static str, Solution)> {
    let Case { first, second, weights } = case;
    let mut solved = vec![("engine", engine(first, second, weights, objective, options()))];
    let classical = Classical::select(first, second, weights, objective).unwrap();
    solved.extend(classical.map(|problem| (problem.method(), problem.solve(options()))));
    let checked = |(name, solution): (_, Result<Solution, _>)| {
        let solution = solution.expect(name);
        verify(first, second, Some(weights), &solution).expect(name);
        assert_eq!(solution.status(), Status::Optimal, "{name}");
        (name, solution)
    };
    solved.into_iter().map(checked).collect()
}

#[test]
fn every_engine_matches_enumeration() {
    let mut runs = BTreeMap::<_, usize>::new();
    for (context, case, objective) in corpus(2500, 11) {
        let optimum = case.optimum(objective);
        for (name, solution) in solutions(&case, objective, Options::new) {
            assert_eq!(solution.weight(), Some(optimum), "{name}, {context}");
            *runs.entry(name).or_default() += 1;
        }
    }
    assert!(METHODS.iter().all(|name| runs.get(name) > Some(&100)), "{runs:?}");
}

#[test]
fn every_engine_matches_the_general_one_on_larger_cases() {
    let is_native = |(_, case, _): &(_, Case, _)| {
        case.first.native_held_set().is_some() && case.second.native_held_set().is_some()
    };
    for (context, case, objective) in corpus(300, 120).chain(corpus(30, 1500)).filter(is_native) {
        let solved = solutions(&case, objective, Options::new);
        for (name, solution) in &solved {
            assert_eq!(solution.weight(), solved[0].1.weight(), "{name}, {context}");
        }
    }
}

#[test]
fn a_warm_start_for_other_weights_still_gives_the_optimum() {
    for (seed, (context, mut case, objective)) in (0..).zip(corpus(200, 60)) {
        let earlier = solutions(&case, objective, Options::new);
        let other = Case::random(seed, 60).weights;
        let mut others = other.as_slice().iter().cycle().zip(0..);
        let changed = case.weights.as_slice().iter().map(|&weight| match others.next() {
            Some((&other, index)) if index % (1 + seed % 7) == 0 => other,
            _ => weight,
        });
        case.weights = Weights::wide(changed.collect()).unwrap();
        let optimum = solutions(&case, objective, Options::new)[0].1.weight();
        for (_, start) in &earlier {
            let options = || Options::new().warm_start(start.elements()).warm_split(start.split());
            for (name, solution) in solutions(&case, objective, options) {
                assert_eq!(solution.weight(), optimum, "{name}, {context}");
            }
        }
    }
}

#[test]
fn a_stopped_method_is_feasible_with_an_honest_bound() {
    for (context, Case { first, second, weights }, objective) in corpus(40, 3000) {
        let select = || Classical::select(&first, &second, &weights, objective).unwrap();
        let Some(problem) = select() else { continue };
        let stop = Stop::new();
        let mut raise = |_: &Event| stop.raise();
        let solution = problem.solve(Options::new().stop(&stop).observer(&mut raise));
        verify(&first, &second, Some(&weights), &solution.expect(&context)).expect(&context);
    }
}
