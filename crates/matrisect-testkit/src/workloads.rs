//! Seeded instances of any size, as plain data.

use std::collections::BTreeSet;

use matrisect_oracle::{Objective, Rank};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub use crate::shape::Shape;
use crate::tables::complete;

/// An instance, before its matroids are built.
#[derive(Clone, Debug)]
pub struct Workload {
    /// The two matroids.
    pub shapes: [Shape; 2],
    /// Empty for `max-size`.
    pub weights: Vec<i64>,
    /// What to solve.
    pub objective: Objective,
}

impl Workload {
    /// The two matroids.
    pub fn build(&self) -> [Box<dyn Rank + Send + Sync>; 2] {
        self.shapes.each_ref().map(Shape::build)
    }

    /// The largest matching of a bipartite graph.
    pub fn bipartite(edges: &[[usize; 2]]) -> Self {
        Self::unweighted(
            [0, 1].map(|side| Shape::Partition(edges.iter().map(|ends| ends[side]).collect())),
        )
    }

    pub(crate) fn unweighted(shapes: [Shape; 2]) -> Self {
        Self { shapes, weights: Vec::new(), objective: Objective::MaxSize }
    }

    /// The same matroids with weights drawn from 1 to a million.
    #[must_use]
    pub fn weighted(self, objective: Objective, seed: u64) -> Self {
        self.reweighted(objective, seed, |rng| rng.random_range(1..=1_000_000))
    }

    pub(crate) fn reweighted(
        self,
        objective: Objective,
        seed: u64,
        mut draw: impl FnMut(&mut ChaCha8Rng) -> i64,
    ) -> Self {
        let rng = &mut ChaCha8Rng::seed_from_u64(!seed);
        let weights = (0..self.shapes[0].size()).map(|_| draw(rng)).collect();
        Self { weights, objective, ..self }
    }
}

pub(crate) fn pairs(rng: &mut ChaCha8Rng, count: usize, below: usize) -> Vec<[usize; 2]> {
    (0..count).map(|_| [(); 2].map(|()| rng.random_range(0..below.max(1)))).collect()
}

fn permutation(rng: &mut ChaCha8Rng, count: usize) -> Vec<usize> {
    let mut order: Vec<_> = (0..count).collect();
    order.shuffle(rng);
    order
}

/// A rainbow forest in a random graph, with about `rank` vertices and colours.
pub fn dense_rainbow(size: usize, rank: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let edges = pairs(rng, size, rank + 1);
    let colours = (0..size).map(|_| rng.random_range(0..rank.max(1))).collect();
    Workload::unweighted([Shape::Graphic(edges), Shape::Partition(colours)])
}

/// A random bipartite graph of mean degree 4.
pub fn matching(size: usize, seed: u64) -> Workload {
    Workload::bipartite(&pairs(&mut ChaCha8Rng::seed_from_u64(seed), size, size / 4))
}

/// A bipartite graph with a perfect matching and all edges near the diagonal, so that augmenting
/// paths are long.
pub fn matching_banded(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let side = size.div_ceil(4);
    let (rows, columns) = (permutation(rng, side), permutation(rng, side));
    let mut edges: Vec<_> = (0..side).map(|row| [rows[row], columns[row]]).collect();
    while edges.len() < size {
        let row = rng.random_range(0..side);
        let column = (row + rng.random_range(0..=100)).saturating_sub(50).min(side - 1);
        edges.push([rows[row], columns[column]]);
    }
    edges.shuffle(rng);
    Workload::bipartite(&edges)
}

/// Disjoint paths of 3, 5, 7, … edges, with the inner matching of each listed first. Greedy
/// misses one edge per path, and no two augmenting paths have the same length.
pub fn staircase(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let (mut inner, mut outer) = (Vec::new(), Vec::new());
    for steps in 1.. {
        if inner.len() + outer.len() + 2 * steps + 1 > size {
            break;
        }
        let start = outer.len();
        inner.extend((start..start + steps).map(|vertex| [vertex + 1, vertex]));
        outer.extend((start..=start + steps).map(|vertex| [vertex, vertex]));
    }
    inner.shuffle(rng);
    outer.shuffle(rng);
    Workload::bipartite(&[inner, outer].concat())
}

/// A forest with no colour twice, in a random graph with as many colours as vertices.
pub fn rainbow(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let colours = pairs(rng, size, size / 3).into_iter().map(|[colour, _]| colour).collect();
    Workload::unweighted([Shape::Graphic(pairs(rng, size, size / 3)), Shape::Partition(colours)])
}

/// A set of edges that is a forest in two random graphs.
pub fn two_forests(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    Workload::unweighted([(); 2].map(|()| Shape::Graphic(pairs(rng, size, size / 2))))
}

/// Three edge-disjoint forests of a random graph: three copies of it, and a block for each edge.
pub fn tree_packing(size: usize, seed: u64) -> Workload {
    let (count, vertices) = (size / 3, (size / 9).max(1));
    let edges = pairs(&mut ChaCha8Rng::seed_from_u64(seed), count, vertices);
    let copies =
        (0..3).flat_map(|copy| edges.iter().map(move |ends| ends.map(|end| end + copy * vertices)));
    let originals = (0..3).flat_map(|_| 0..count);
    Workload::unweighted([Shape::Graphic(copies.collect()), Shape::Partition(originals.collect())])
}

/// The cheapest perfect matching of a bipartite graph of mean degree 10.
pub fn assignment(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let side = size.div_ceil(10);
    let mut edges: BTreeSet<_> =
        (0..).zip(permutation(rng, side)).map(<[usize; 2]>::from).collect();
    while edges.len() < size.min(side * side) {
        edges.extend(pairs(rng, 1, side));
    }
    let mut edges = Vec::from_iter(edges);
    edges.shuffle(rng);
    Workload::bipartite(&edges).weighted(Objective::MinWeightMaxSize, seed)
}

/// The cheapest perfect matching of a complete bipartite graph.
pub fn assignment_dense(size: usize, seed: u64) -> Workload {
    let side = size.isqrt();
    complete([side; 2], Vec::new()).weighted(Objective::MinWeightMaxSize, seed)
}

/// The cheapest arborescence from vertex 0 in a digraph of mean in-degree 8.
pub fn arborescence(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let vertices = (size / 8).max(2);
    let mut arcs: Vec<_> = (1..vertices).map(|head| [rng.random_range(0..head), head]).collect();
    while arcs.len() < size {
        arcs.push([rng.random_range(0..vertices), rng.random_range(1..vertices)]);
    }
    arcs.shuffle(rng);
    let heads = arcs.iter().map(|&[_, head]| head).collect();
    Workload::unweighted([Shape::Graphic(arcs), Shape::Partition(heads)])
        .weighted(Objective::MinWeightMaxSize, seed)
}

/// The heaviest forest with no colour twice.
pub fn rainbow_weighted(size: usize, seed: u64) -> Workload {
    rainbow(size, seed).weighted(Objective::MaxWeight, seed)
}

/// The heaviest set of edges that is a forest in two random graphs.
pub fn two_forests_weighted(size: usize, seed: u64) -> Workload {
    two_forests(size, seed).weighted(Objective::MaxWeight, seed)
}

/// Rows under large quotas on two columns of eight values each, in an order that traps greedy:
/// many augmenting paths all pass through the same few blocks.
pub fn quotas(size: usize, seed: u64) -> Workload {
    const VALUES: usize = 8;
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let mut rows = pairs(rng, size, VALUES);
    for [left, right] in &mut rows {
        *right = (*left + *right % 2).min(VALUES - 1);
    }
    rows.sort_by_key(|[left, right]| left == right);
    let capacities = vec![size / (3 * VALUES); VALUES];
    let column = |side: usize| rows.iter().map(|row| row[side]).collect();
    Workload::unweighted([0, 1].map(|side| Shape::Quotas(column(side), capacities.clone())))
}

/// A forest with no colour twice in a square grid, whose spanning trees are deep.
pub fn rainbow_grid(size: usize, seed: u64) -> Workload {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let side = (size / 2).isqrt();
    let cells = (0..side).flat_map(|row| (0..side).map(move |column| row * (side + 1) + column));
    let mut edges: Vec<_> =
        cells.flat_map(|cell| [[cell, cell + 1], [cell, cell + side + 1]]).collect();
    edges.shuffle(rng);
    let colours = edges.iter().map(|_| rng.random_range(0..side * side * 5 / 4)).collect();
    Workload::unweighted([Shape::Graphic(edges), Shape::Partition(colours)])
}

/// A forest of a triangular grid, each of whose edges counts against one of two nearby regions. The
/// eight quotas add up to about a spanning tree, so the shortfall of one has to cross the map.
pub fn regional_quotas(size: usize, seed: u64) -> Workload {
    const REGIONS: usize = 8;
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let side = (size / 3).isqrt() + 1;
    let cells = (0..side - 1).flat_map(|row| (0..side - 1).map(move |column| row * side + column));
    let edges =
        Vec::from_iter(cells.flat_map(|cell| [1, side, side + 1].map(|step| [cell, cell + step])));
    let region = |&[cell, _]: &[usize; 2]| {
        (cell * REGIONS / (side * side) + rng.random_range(0..2)).min(REGIONS - 1)
    };
    let quotas =
        Shape::Quotas(edges.iter().map(region).collect(), vec![side * side / REGIONS; REGIONS]);
    Workload::unweighted([Shape::Graphic(edges), quotas])
}

/// The cheapest perfect matching of a complete bipartite graph with cost i × j, on which every
/// bidder wants the same objects.
pub fn product_costs(size: usize, seed: u64) -> Workload {
    let side = size.isqrt();
    let weights = (0..side * side).map(|cell| (cell / side * (cell % side)) as i64).collect();
    Workload { weights, ..assignment_dense(size, seed) }
}

/// The heaviest matching of a random bipartite graph whose weights are all equal.
pub fn equal_weights(size: usize, seed: u64) -> Workload {
    Workload {
        weights: vec![1_000_000; size],
        objective: Objective::MaxWeight,
        ..matching(size, seed)
    }
}

/// The heaviest assignment when a quarter of the objects are equally good for every bidder and
/// the rest are nearly worthless.
pub fn scarce_objects(size: usize, seed: u64) -> Workload {
    let side = size.isqrt();
    let mut workload = Workload { objective: Objective::MaxWeight, ..assignment_dense(size, seed) };
    for (cell, weight) in workload.weights.iter_mut().enumerate() {
        *weight = if cell % side < side / 4 { 1_000_000_000 } else { *weight % 3 };
    }
    workload
}

/// The cheapest largest matching of a bipartite graph of mean degree 4, which has no perfect one.
pub fn imperfect_assignment(size: usize, seed: u64) -> Workload {
    matching(size, seed).weighted(Objective::MinWeightMaxSize, seed)
}
