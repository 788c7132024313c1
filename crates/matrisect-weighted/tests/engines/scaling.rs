//! The parts of the general engine that its bound rests on, and the shapes that once had none.

use matrisect_exchange::{Auction, Run};
use matrisect_families::{DirectSum, Graphic, Partition, Union};
use matrisect_oracle::{Element, Matroid, Objective, Queries, Rank, Status, Weights, verify};
use matrisect_testkit::correlated::{self, Map};
use matrisect_testkit::small::{self, Case};
use matrisect_weighted::{Options, engine};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::corpus::WEIGHTED;

/// The weight and the questions of an answer that its certificate proves.
fn proved(matroids: [&dyn Matroid; 2], weights: &Weights, objective: Objective) -> (i128, Queries) {
    let solution = engine(matroids[0], matroids[1], weights, objective, Options::new()).unwrap();
    verify(matroids[0], matroids[1], Some(weights), &solution).unwrap();
    assert_eq!(solution.status(), Status::Optimal);
    (solution.weight().unwrap(), solution.queries())
}

/// The set that shortest paths alone end with. Each search first gets too few questions.
fn by_shortest_paths(case: &Case, leader: usize, size: Option<usize>) -> Vec<Element> {
    let gains = case.weights.as_slice();
    let big_m = size.map_or(0, |_| 2 * gains.iter().map(|gain| gain.abs()).sum::<i128>() + 1);
    let weight = |element: Element| gains[element] + big_m;
    let mut keys = [(0..gains.len()).map(|e| weight(e).max(0)).collect(), vec![0; gains.len()]];
    keys.swap(0, leader);
    let run = Run::start("test", &case.first, &case.second, Options::new()).unwrap();
    let mut auction = Auction::new([&case.first, &case.second], weight, keys, &[]);
    size.inspect(|&size| auction.limit_size(leader, size));
    while let bidders @ 1.. = auction.bidders(leader) {
        assert!((0..40).any(|doublings| auction.augment(&run, leader, 1 << doublings)));
        assert!(auction.bidders(leader) < bidders);
    }
    assert_eq!(auction.bidders(1 - leader), 0);
    assert!(auction.elements().iter().all(|&element| auction.slack(element) == 0));
    auction.elements()
}

#[test]
fn each_shortest_path_takes_one_bidder_away_and_the_last_leaves_the_optimum() {
    for seed in 0..900 {
        let (mut case, rng) =
            (Case::random(seed, 11 + seed as usize % 3 * 40), &mut ChaCha8Rng::seed_from_u64(seed));
        let size = case.first.size();
        case.first = crate::general::nested(rng, size, 2);
        if seed % 2 == 0 {
            case.weights = (0..size).map(|_| rng.random_range(-1..4)).collect();
        }
        let matroids: [&dyn Matroid; 2] = [&case.first, &case.second];
        let largest = matrisect_unweighted::engine(matroids[0], matroids[1], Options::new());
        let largest = largest.unwrap().size();
        for (objective, limit) in [(WEIGHTED[0], None), (WEIGHTED[1], Some(largest))] {
            let set = by_shortest_paths(&case, rng.random_range(0..2), limit);
            assert!(matroids.iter().all(|matroid| matroid.is_independent(&set)), "seed {seed}");
            let optimum = match size {
                ..=11 => case.optimum(objective),
                _ => proved(matroids, &case.weights, objective).0,
            };
            assert_eq!(case.weights.total(&set), optimum, "seed {seed}, {objective}");
        }
    }
}

#[test]
fn unions_are_solved_on_copies_in_either_place() {
    let mut on_copies = 0;
    for seed in 0..500 {
        let (mut case, rng) = (
            Case::random(seed, if seed % 4 == 0 { 90 } else { 10 }),
            &mut ChaCha8Rng::seed_from_u64(seed),
        );
        let size = case.first.size();
        let parts = (0..2 + seed % 2).map(|_| small::matroid(rng, size));
        case.first = Box::new(Union::new(parts).unwrap());
        on_copies += usize::from(case.first.sum_of_parts().is_some());
        if rng.random() {
            std::mem::swap(&mut case.first, &mut case.second);
        }
        for objective in WEIGHTED {
            let (weight, _) = proved([&case.first, &case.second], &case.weights, objective);
            assert!(size > 10 || weight == case.optimum(objective), "seed {seed}, {objective}");
        }
    }
    assert!(on_copies > 200, "{on_copies}");
}

#[test]
fn correlated_tiered_and_chained_weights_take_few_searches() {
    const SIZE: usize = 6000;
    let on_maps = [Map::Lattice, Map::Towns].into_iter().flat_map(|map| {
        [
            map.price_bands(7, SIZE, 1),
            map.price_bands(50, SIZE, 2),
            map.chained_quotas(SIZE, 3),
            map.closures(SIZE, 4),
            map.two_arborescences(SIZE, 5),
            map.partial_branching(SIZE, 6),
            map.rainbow_tiers(2, SIZE, 7),
            map.rainbow_tiers(9, SIZE, 8),
        ]
    });
    for (index, workload) in on_maps.chain([correlated::rainbow_corridor(SIZE, 9)]).enumerate() {
        let (mut matroids, weights) = (workload.build(), Weights::from(workload.weights));
        matroids.rotate_left(index % 2);
        let (_, queries) = proved([&matroids[0], &matroids[1]], &weights, workload.objective);
        assert!(queries.searches < 200 * SIZE as u64, "workload {index}: {queries:?}");
    }
}

/// Each link of a chain has two light edges, and two heavy ones in the next link's colour. A largest
/// set has only light ones, so each link raises the prices behind it by the range of the weights.
/// Twins bid by ε, so bids alone take quadratic time. Beside a corridor, where shortest paths are
/// dear and so are given up, only the guard ends that.
#[test]
fn the_guard_ends_a_price_war_along_a_chain() {
    const LINKS: usize = 2000;
    let pairs = || (0..4 * LINKS + 2).map(|edge| edge / 2);
    let chain: [Box<dyn Rank + Send + Sync>; 2] = [
        Box::new(Graphic::new(Vec::from_iter(pairs().map(|pair| [pair / 2, pair / 2 + 1])))),
        Box::new(Partition::new(Vec::from_iter(pairs().map(|pair| pair.div_ceil(2))))),
    ];
    let gains = pairs().zip(0..).map(|(pair, edge)| pair as i64 % 2 * 1_000_000 + edge % 97);
    let corridor = correlated::rainbow_corridor(6000, 1);
    let weights: Weights = gains.chain(corridor.weights.iter().map(|cost| -cost)).collect();
    let beside = corridor.build();
    let [graph, colours] =
        [0, 1].map(|side| DirectSum::new([&chain[side], &beside[side]]).unwrap());
    let (_, queries) = proved([&graph, &colours], &weights, Objective::MaxWeightMaxSize);
    assert!(queries.searches < 250 * weights.len() as u64, "{queries:?}");
}
