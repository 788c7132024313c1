//! The instances that testkit's workloads do not cover, and changes to those.

use matrisect::Objective;
use matrisect::format::Description;
use matrisect_testkit::workloads::{Shape, Workload};
use rand::seq::{IndexedRandom, SliceRandom, index};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// An instance, before it is written out.
pub(super) struct Problem {
    pub(super) matroids: [Description; 2],
    pub(super) weights: Vec<i64>,
    pub(super) objective: Objective,
}

impl From<Workload> for Problem {
    fn from(Workload { shapes, weights, objective }: Workload) -> Self {
        let matroids = shapes.map(|shape| match shape {
            Shape::Partition(block_of) => Description::partition(block_of),
            Shape::Quotas(block_of, capacities) => {
                Description::partition_with_capacities(block_of, capacities)
            }
            Shape::Graphic(edges) => Description::graphic(edges),
            Shape::Cographic(edges) => Description::dual(Description::graphic(edges)),
            Shape::TwoForests(edges) => Description::union(vec![Description::graphic(edges); 2]),
            Shape::SmallForests(edges, most) => {
                Description::truncation(Description::graphic(edges), most)
            }
            Shape::Rigidity(edges) => Description::sparsity(edges, 2, 3),
            Shape::Transversal(slots) => Description::transversal(slots),
            Shape::Gammoid(arcs, sources, vertex_of) => {
                Description::gammoid(arcs, sources, vertex_of)
            }
            Shape::SparseColumns(prime, columns) => {
                Description::linear_prime_sparse(prime, columns)
            }
        });
        Self { matroids, weights, objective }
    }
}

fn element_count(workload: &Workload) -> usize {
    workload.shapes[0].size()
}

/// The workload whose element `i` is the old element `order[i]`.
fn rearranged(mut workload: Workload, order: &[usize]) -> Workload {
    workload.shapes.iter_mut().for_each(|shape| shape.rearrange(order));
    let weights = order.iter().filter_map(|&index| workload.weights.get(index).copied()).collect();
    Workload { weights, ..workload }
}

pub(super) fn shuffled(workload: Workload, seed: u64) -> Workload {
    let mut order: Vec<_> = (0..element_count(&workload)).collect();
    order.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    rearranged(workload, &order)
}

fn numbers(rng: &mut ChaCha8Rng, count: usize, below: usize) -> Vec<usize> {
    (0..count).map(|_| rng.random_range(0..below.max(1))).collect()
}

fn edges(rng: &mut ChaCha8Rng, count: usize, vertices: usize) -> Vec<[usize; 2]> {
    numbers(rng, 2 * count, vertices).as_chunks().0.to_vec()
}

fn unweighted(matroids: [Description; 2]) -> Problem {
    Problem { matroids, weights: Vec::new(), objective: Objective::MaxSize }
}

/// Two dense matrices over GF(`PRIME`) whose columns each mix one to three vectors of a hidden
/// frame, so that short dependencies abound.
pub(super) fn linear<const PRIME: i64>(size: usize, seed: u64) -> Problem {
    let (rng, rows) = (&mut ChaCha8Rng::seed_from_u64(seed), (size / 3).max(3));
    unweighted([(); 2].map(|()| {
        let frame: Vec<Vec<i64>> =
            (0..rows).map(|_| (0..rows).map(|_| rng.random_range(0..PRIME)).collect()).collect();
        let column = |_| {
            let (mut column, terms) =
                (vec![0; rows], [1, 1, 2, 3].choose(rng).copied().unwrap_or(1));
            for vector in index::sample(rng, rows, terms) {
                let factor = rng.random_range(1..PRIME);
                column
                    .iter_mut()
                    .zip(&frame[vector])
                    .for_each(|(sum, term)| *sum = (*sum + factor * term) % PRIME);
            }
            column
        };
        Description::linear_prime(PRIME as u64, (0..size).map(column).collect())
    }))
}

/// A matroid of rank about `size / 3`, against a partition matroid with as many blocks.
fn against_partition(
    size: usize,
    seed: u64,
    matroid: impl FnOnce(&mut ChaCha8Rng) -> Description,
) -> Problem {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    unweighted([matroid(rng), Description::partition(numbers(rng, size, size / 3))])
}

/// Teams of 4 within groups of 32, 256 and 2,048, each level a little tighter than the one below.
pub(super) fn laminar(size: usize, seed: u64) -> Problem {
    nested_quotas(size, seed, &[(4, 2), (32, 13), (256, 92), (2048, 683)])
}

/// Each level is the width of its sets and their capacity.
fn nested_quotas(size: usize, seed: u64, levels: &[(usize, usize)]) -> Problem {
    against_partition(size, seed, |rng| {
        let mut elements: Vec<_> = (0..size).collect();
        elements.shuffle(rng);
        let sets = levels.iter().flat_map(|&(width, capacity)| {
            elements.chunks(width).map(move |set| (set.to_vec(), capacity))
        });
        Description::laminar(size, sets)
    })
}

/// The heaviest choice under nested quotas that include a total, so that circuits are long.
pub(super) fn laminar_weighted(size: usize, seed: u64) -> Problem {
    let levels = [(10, 4), (1000, 300), (size.max(1000), size / 4)];
    weighted(nested_quotas(size, seed, &levels), size, seed)
}

pub(super) fn transversal_weighted(size: usize, seed: u64) -> Problem {
    weighted(transversal(size, seed), size, seed)
}

fn weighted(problem: Problem, size: usize, seed: u64) -> Problem {
    let rng = &mut ChaCha8Rng::seed_from_u64(!seed);
    let weights = (0..size).map(|_| rng.random_range(1..=1_000_000)).collect();
    Problem { weights, objective: Objective::MaxWeight, ..problem }
}

pub(super) fn transversal(size: usize, seed: u64) -> Problem {
    against_partition(size, seed, |rng| {
        Description::transversal((0..size).map(|_| numbers(rng, 3, size / 3)).collect())
    })
}

pub(super) fn cographic(size: usize, seed: u64) -> Problem {
    against_partition(size, seed, |rng| {
        Description::dual(Description::graphic(edges(rng, size, size * 3 / 4)))
    })
}

pub(super) fn graphic_union(size: usize, seed: u64) -> Problem {
    against_partition(size, seed, |rng| {
        Description::union(
            (0..2).map(|_| Description::graphic(edges(rng, size, size / 6))).collect(),
        )
    })
}

pub(super) fn rigidity(size: usize, seed: u64) -> Problem {
    against_partition(size, seed, |rng| Description::sparsity(edges(rng, size, size / 6), 2, 3))
}
