//! Problems on maps whose weights are correlated with the limits, tiered or chained, so that many
//! dual weights must move together.

use matrisect_oracle::Objective;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::applied::{RoadMap, cheapest};
use crate::workloads::{Shape, Workload};

/// How the junctions of a map lie.
#[derive(Clone, Copy, Debug)]
pub enum Map {
    /// On a jittered grid, numbered row by row.
    Lattice,
    /// Mostly in towns of unlike sizes, joined by their Delaunay triangulation, in no order.
    Towns,
}

impl Map {
    fn draw(self, roads: usize, seed: u64) -> (RoadMap, ChaCha8Rng) {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let map = match self {
            Self::Lattice => RoadMap::new(&mut rng, roads),
            Self::Towns => RoadMap::of_towns(&mut rng, roads),
        };
        (map, rng)
    }

    /// The cheapest spanning tree that takes equally from so many `bands` of price.
    pub fn price_bands(self, bands: usize, size: usize, seed: u64) -> Workload {
        let (map, _) = self.draw(size, seed);
        let costs = map.lengths();
        let mut by_cost = Vec::from_iter(0..costs.len());
        by_cost.sort_by_key(|&road| costs[road]);
        let mut band_of = vec![0; costs.len()];
        by_cost.iter().zip(0..).for_each(|(&road, at)| band_of[road] = at * bands / costs.len());
        let quotas = Shape::Quotas(band_of, vec![map.junctions.len() / bands + 1; bands]);
        cheapest(Shape::Graphic(map.roads), quotas, costs)
    }

    /// The cheapest largest forest with the same tight quota on each of 40 strips, which can trade
    /// only with their two neighbours.
    pub fn chained_quotas(self, size: usize, seed: u64) -> Workload {
        let (map, _) = self.draw(size, seed);
        let quotas = Shape::Quotas(map.regions([40, 1]), vec![map.junctions.len() / 40 + 1; 40]);
        cheapest(Shape::Graphic(map.roads.clone()), quotas, map.lengths())
    }

    /// The cheapest roads to close, as many as leave the map connected, under a quota for each of
    /// 100 regions.
    pub fn closures(self, size: usize, seed: u64) -> Workload {
        let (map, _) = self.draw(size, seed);
        let quota = map.roads.len().saturating_sub(map.junctions.len()).div_ceil(100);
        let quotas = Shape::Quotas(map.regions([10, 10]), vec![quota; 100]);
        cheapest(Shape::Cographic(map.roads.clone()), quotas, map.lengths())
    }

    /// The cheapest two arc-disjoint arborescences from junction 0, where both ways cost the same.
    pub fn two_arborescences(self, size: usize, seed: u64) -> Workload {
        let (map, _) = self.draw(size / 2, seed);
        let arcs = Vec::from_iter(map.arcs().filter(|&[_, head]| head != 0));
        let heads = arcs.iter().map(|&[_, head]| head).collect();
        let costs = arcs.iter().map(|&arc| map.length(arc)).collect();
        cheapest(Shape::TwoForests(arcs), Shape::Quotas(heads, vec![2; map.junctions.len()]), costs)
    }

    /// The heaviest branching that may reach nine junctions in ten.
    pub fn partial_branching(self, size: usize, seed: u64) -> Workload {
        let (map, _) = self.draw(size / 2, seed);
        let heads = Shape::Partition(map.arcs().map(|[_, head]| head).collect());
        let forests = Shape::SmallForests(map.arcs().collect(), map.junctions.len() * 9 / 10);
        Workload::unweighted([forests, heads]).weighted(Objective::MaxWeight, seed)
    }

    /// The best largest rainbow forest, where a weight is one of so many priorities plus a small
    /// tie-break.
    pub fn rainbow_tiers(self, tiers: i64, size: usize, seed: u64) -> Workload {
        let (map, mut rng) = self.draw(size, seed);
        let colours = colours_of_three(&mut rng, map.roads.len());
        let weight = |_| rng.random_range(0..tiers) * 1_000_000 + rng.random_range(1..=4);
        let weights = map.roads.iter().map(weight).collect();
        let shapes = [Shape::Graphic(map.roads), colours];
        Workload { shapes, weights, objective: Objective::MaxWeightMaxSize }
    }
}

/// The cheapest rainbow tree of a long, narrow graph whose costs rise along it.
pub fn rainbow_corridor(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let edges = Vec::from_iter((0..size).map(|edge| [edge / 3, edge / 3 + edge % 3 + 1]));
    let costs = edges.iter().map(|&[from, _]| 30 * from as i64 + rng.random_range(0..30)).collect();
    cheapest(Shape::Graphic(edges), colours_of_three(rng, size), costs)
}

fn colours_of_three(rng: &mut ChaCha8Rng, size: usize) -> Shape {
    let mut colours = Vec::from_iter((0..size).map(|element| element / 3));
    colours.shuffle(rng);
    Shape::Partition(colours)
}
