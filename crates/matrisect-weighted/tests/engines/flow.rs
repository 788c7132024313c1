//! Min-cost flow on instances that are large enough for cores, wide nodes and long ladders.

use matrisect_exchange::{Event, Stop};
use matrisect_families::{Bicircular, Gammoid, Laminar, Partition, Transversal, Truncation};
use matrisect_oracle::{
    Element, Error, Matroid, Objective, Rank, Solution, Split, Status, Structure, Weights, verify,
};
use matrisect_testkit::small::Case;
use matrisect_weighted::{Classical, LargestFlow, Options};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::corpus::{WEIGHTED, numbers};

/// A matroid of any family that is a network, truncated one time in four.
pub(crate) fn network(rng: &mut ChaCha8Rng, size: usize) -> Box<dyn Rank> {
    let count = rng.random_range(1..=size / 2 + 1);
    let pairs =
        |rng: &mut _, pairs: usize, below| numbers(rng, 2 * pairs, below).as_chunks().0.to_vec();
    let matroid: Box<dyn Rank> = match rng.random_range(0..5) {
        0 => {
            let degrees = numbers(rng, size, 4).into_iter();
            Box::new(Transversal::new(degrees.map(|degree| numbers(rng, degree, count))).unwrap())
        }
        1 => {
            let [sources, ends] = [count, size].map(|many| numbers(rng, many, 2 * count));
            Box::new(Gammoid::new(pairs(rng, 4 * count, 2 * count), sources, ends).unwrap())
        }
        2 => Box::new(Bicircular::new(pairs(rng, size, count))),
        3 => {
            let mut order: Vec<_> = (0..size).collect();
            order.shuffle(rng);
            let sets = [2, 6, 30, 300].into_iter().flat_map(|width| order.chunks(width));
            let sets = sets.map(|set| (set, rng.random_range(set.len() / 4..=set.len())));
            Box::new(Laminar::new(size, sets).unwrap())
        }
        _ => blocks(rng, size, count, 3).1,
    };
    truncated(rng, matroid)
}

fn truncated(rng: &mut ChaCha8Rng, matroid: Box<dyn Rank>) -> Box<dyn Rank> {
    let rank = rng.random_range(0..=matroid.size() / 2) >> rng.random_range(0..4);
    if rng.random_bool(0.25) { Box::new(Truncation::new(matroid, rank)) } else { matroid }
}

/// Blocks of even or of skewed sizes.
fn blocks(
    rng: &mut ChaCha8Rng,
    size: usize,
    count: usize,
    capacity: usize,
) -> (Vec<usize>, Box<dyn Rank>) {
    let mut block_of = numbers(rng, size, count);
    if rng.random_bool(0.3) {
        block_of.iter_mut().for_each(|block| *block = rng.random_range(0..=*block));
    }
    let capacities =
        if rng.random() { vec![capacity; count] } else { numbers(rng, count, 2 * capacity + 1) };
    (block_of.clone(), Box::new(Partition::with_capacities(block_of, capacities).unwrap()))
}

/// Two sets of blocks, from few and large to many and small, with weights that follow them.
fn market(seed: u64, size: usize) -> Case {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let chosen = size >> rng.random_range(1..6);
    let [(rows, first), (columns, second)] = [(); 2].map(|()| {
        let count = [3, 12, size.isqrt(), 2 * size.isqrt(), size / 8, size / 2];
        let count = count[rng.random_range(0..count.len())];
        blocks(rng, size, count, chosen / count + 1)
    });
    let (places, limit) = (numbers(rng, 2 * size, 1_000_000), Weights::limit(size));
    let weights = rows.iter().zip(&columns).map(|(&row, &column)| match seed % 9 {
        0 => rng.random_range(-1000..1_000_000),
        1 => rng.random_range(1..=3),
        2 => (row * column) as i128,
        3 => places[row].abs_diff(places[size + column]).pow(2) as i128,
        4 => (places[row] + places[size + column] + rng.random_range(0..9)) as i128,
        5 => rng.random_range(0..1 << 60) >> rng.random_range(0..60),
        6 => rng.random_range(-limit..=limit),
        7 => limit - rng.random_range(0..100),
        // About the most for which 64 bits are used.
        _ => rng.random_range(-(1 << 39)..1 << 39) << (seed % 5),
    });
    let weights = Weights::wide(weights.collect()).unwrap();
    Case { first: truncated(rng, first), second: truncated(rng, second), weights }
}

/// The verified answer of the flow method, unless another method takes the case.
fn by_flow(case: &Case, objective: Objective, options: Options<'_>) -> Option<Solution> {
    let Case { first, second, weights } = case;
    let problem = Classical::select(first, second, weights, objective).unwrap().unwrap();
    let solution = (problem.method() == "flow").then(|| problem.solve(options).unwrap())?;
    verify(first, second, Some(weights), &solution).unwrap();
    Some(solution)
}

#[test]
fn every_shape_of_market_is_proved_optimal_with_small_shares() {
    let mut solved = 0;
    for seed in 0..135 {
        let (case, objective) = (market(seed, 3000), WEIGHTED[seed as usize / 9 % 3]);
        let Some(solution) = by_flow(&case, objective, Options::new()) else { continue };
        assert_eq!(solution.status(), Status::Optimal, "seed {seed}");
        let split = solution.split().unwrap();
        let largest = |values: &[i128]| values.iter().map(|value| value.abs()).max().unwrap();
        let most = 3000 * largest(case.weights.as_slice());
        assert_eq!(split.scale(), 1);
        assert!(largest(split.first()).max(largest(split.second())) <= most, "seed {seed}");
        solved += 1;
    }
    assert!(solved > 120, "{solved}");
}

#[test]
fn any_warm_start_leads_to_the_optimum() {
    for seed in 0..54 {
        let (mut case, rng) = (market(seed, 800), &mut ChaCha8Rng::seed_from_u64(seed));
        if seed % 2 == 0 {
            case.second = network(rng, 800);
        }
        let objective = WEIGHTED[seed as usize / 9 % 3];
        let Some(start) = by_flow(&case, WEIGHTED[seed as usize % 3], Options::new()) else {
            continue;
        };
        let shrunk = |&weight: &i128| if rng.random_bool(0.05) { weight / 10 * 9 } else { weight };
        case.weights = Weights::wide(case.weights.as_slice().iter().map(shrunk).collect()).unwrap();
        let optimum = by_flow(&case, objective, Options::new()).unwrap().weight();
        let mut noise =
            || (0..800).map(|_| rng.random::<i128>() >> rng.random_range(0..128)).collect();
        let useless = Split::new(3, noise(), noise());
        for split in [start.split(), Some(&useless), None] {
            let options = Options::new().warm_start(start.elements()).warm_split(split);
            let warm = by_flow(&case, objective, options).unwrap();
            assert_eq!((warm.status(), warm.weight()), (Status::Optimal, optimum), "seed {seed}");
        }
    }
}

#[test]
fn a_run_stopped_in_any_round_is_feasible_with_an_honest_bound() {
    let mut with_elements = 0;
    for (seed, objective) in [0, 3, 4].into_iter().zip(WEIGHTED) {
        let case = market(seed, 3000);
        let optimum = by_flow(&case, objective, Options::new()).unwrap().weight().unwrap();
        for events in 1..8 {
            let (stop, mut seen) = (Stop::new(), 0);
            let mut count = |_: &Event| {
                seen += 1;
                if seen == events {
                    stop.raise();
                }
            };
            let options = Options::new().stop(&stop).observer(&mut count);
            let solution = by_flow(&case, objective, options).unwrap();
            assert!(objective.sign() * (solution.bound().unwrap() - optimum) >= 0);
            with_elements +=
                usize::from(solution.status() == Status::Interrupted && solution.size() > 0);
        }
    }
    assert!(with_elements >= 6, "{with_elements}");
}

#[test]
fn the_largest_flow_is_as_large_as_the_general_engine_finds() {
    let mut solved = 0;
    for seed in 0..240 {
        let (size, rng) =
            ([12, 200, 3000][seed as usize % 3], &mut ChaCha8Rng::seed_from_u64(seed));
        let Case { mut first, mut second, .. } = market(seed, size);
        if size < 3000 {
            (first, second) =
                (network(rng, size), if rng.random() { network(rng, size) } else { second });
        }
        let select = || LargestFlow::select(&first, &second).unwrap();
        let Some(problem) = select() else { continue };
        let largest = matrisect_unweighted::engine(&first, &second, Options::new()).unwrap();
        let start = &largest.elements()[..largest.size() / 2];
        let warm = select().unwrap().solve(Options::new().warm_start(start));
        for solution in [problem.solve(Options::new()).unwrap(), warm.unwrap()] {
            verify(&first, &second, None, &solution).unwrap();
            assert_eq!((solution.size(), solution.status()), (largest.size(), Status::Optimal));
        }
        solved += 1;
    }
    assert!(solved > 200, "{solved}");
}

/// A dense market with a few places that only one element each can fill, which no sample finds.
#[test]
fn a_largest_flow_uses_edges_that_its_first_sample_lacks() {
    let mut pairs: Vec<_> = (0..100 * 100).map(|cell| [cell / 100, cell % 100]).collect();
    // Rows 100 to 139 compete for all those columns, and only rows below 40 have another choice.
    pairs.extend((0..40 * 100).map(|cell| [100 + cell / 100, cell % 100]));
    pairs.extend((0..40 * 200).map(|cell| [140 + cell / 40, 100 + cell % 40]));
    pairs.extend((0..40).map(|row| [row, 100 + row]));
    let [first, second] = [0, 1].map(|side| {
        let blocks: Vec<_> = pairs.iter().map(|pair| pair[side]).collect();
        let capacities = (0..340).map(|block| if side == 0 && block >= 140 { 0 } else { 2 });
        Partition::with_capacities(blocks, Vec::from_iter(capacities)).unwrap()
    });
    let problem = LargestFlow::select(&first, &second).unwrap().unwrap();
    let solution = problem.solve(Options::new()).unwrap();
    verify(&first, &second, None, &solution).unwrap();
    assert_eq!((solution.size(), solution.status()), (240, Status::Optimal));
}

#[test]
fn a_warm_start_for_the_same_weights_needs_at_most_one_round() {
    for seed in 0..27 {
        let (case, objective) = (market(seed, 800), WEIGHTED[seed as usize / 9]);
        let rounds = |start: Option<&Solution>| {
            let mut rounds = 0;
            let mut count = |event: &Event| {
                rounds +=
                    usize::from(matches!(event, Event::Stage { name, .. } if name == "round"));
            };
            let options = Options::new().warm_start(start.map_or(&[], Solution::elements));
            let options = options.warm_split(start.and_then(<Solution>::split));
            let solution = by_flow(&case, objective, options.observer(&mut count));
            solution.map(|solution| (solution, rounds))
        };
        let Some((start, cold)) = rounds(None) else { continue };
        let (_, warm) = rounds(Some(&start)).unwrap();
        assert!(cold <= 40 && warm <= 1, "seed {seed}: {cold} and {warm}");
    }
}

/// Accepts every set, but describes itself as one unit of supply behind these arcs.
struct Boastful(Vec<[u32; 2]>);

impl Matroid for Boastful {
    fn size(&self) -> usize {
        3
    }

    fn is_independent(&self, _: &[Element]) -> bool {
        true
    }

    fn structure(&self) -> Option<Structure<'_>> {
        Some(Structure::Network {
            arcs: (&self.0).into(),
            capacities: vec![5; self.0.len()].into(),
            supplies: vec![1, 0, 0, 0].into(),
            node_of: vec![1, 2, 3].into(),
        })
    }
}

#[test]
fn a_warm_start_that_the_structure_cannot_route_is_an_inconsistency() {
    let weights = Weights::from([1, 2, 3]);
    for arcs in [vec![], vec![[0, 1], [1, 2], [2, 3], [3, 1]]] {
        let liar = Boastful(arcs);
        let problem = Classical::select(&liar, &liar, &weights, Objective::MaxWeight).unwrap();
        let result = problem.unwrap().solve(Options::new().warm_start(&[0, 1, 2]));
        assert!(matches!(result, Err(Error::Inconsistent { .. })), "{result:?}");
    }
}
