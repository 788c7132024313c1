//! Seeded instances small enough to enumerate, with loops and parallel elements.

use matrisect_families::{Graphic, Partition, Uniform};
use matrisect_oracle::construction::Construction;
use matrisect_oracle::{Element, GreedyRank, IndependenceOnly, Matroid, Objective, Rank, Weights};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Two random matroids on one ground set, with weights.
pub struct Case {
    /// The first matroid.
    pub first: Box<dyn Rank>,
    /// The second matroid.
    pub second: Box<dyn Rank>,
    /// Tied, spread, negative or extreme, by seed.
    pub weights: Weights,
}

impl Case {
    /// The case for `seed`, on at most `most` elements.
    pub fn random(seed: u64, most: usize) -> Self {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let size = rng.random_range(0..=most).max(rng.random_range(0..=most));
        let ranges = [1..=1, 0..=3, -4..=9, 1..=1000, -1000..=1000, i64::MIN..=i64::MAX];
        let range = &ranges[rng.random_range(0..ranges.len())];
        let weights = (0..size).map(|_| rng.random_range(range.clone())).collect();
        Self { first: matroid(rng, size), second: matroid(rng, size), weights }
    }

    /// The optimum, by trying every common independent set.
    pub fn optimum(&self, objective: Objective) -> i128 {
        optimum(&self.first, &self.second, &self.weights, objective)
    }
}

/// A random partition, graphic, uniform or binary matroid. The binary one is a black box.
pub fn matroid(rng: &mut ChaCha8Rng, size: usize) -> Box<dyn Rank> {
    let spread = rng.random_range(size / 3..=2 * size / 3) + 1;
    let kind = rng.random_range(0..10);
    let mut numbers =
        |count, below| (0..count).map(|_| rng.random_range(0..below)).collect::<Vec<usize>>();
    match kind {
        0 => Box::new(Uniform::new(size, spread - 1)),
        1..=3 => Box::new(Partition::new(numbers(size, spread))),
        4 => {
            let blocks = spread.div_ceil(2);
            let partition = Partition::with_capacities(numbers(size, blocks), numbers(blocks, 4));
            Box::new(partition.expect("every block has a capacity"))
        }
        5..=7 => Box::new(Graphic::new(numbers(2 * size, spread + 1).as_chunks().0)),
        _ => {
            let rows = numbers(3 * size, spread.min(128));
            let columns: Vec<u128> = rows
                .chunks(3)
                .map(|ones| ones.iter().fold(0, |bits, row| bits ^ 1 << row))
                .collect();
            let columns = columns
                .iter()
                .enumerate()
                .map(|(i, &bits)| if i % 3 == 2 { bits ^ columns[i / 2] } else { bits });
            Box::new(binary(columns.collect()))
        }
    }
}

/// The matroid of these columns over GF(2), by plain elimination.
pub fn binary(columns: Vec<u128>) -> impl Rank {
    GreedyRank::new(IndependenceOnly::new(Ranks(columns.len(), move |set: &[Element]| {
        let mut pivots: Vec<u128> = Vec::new();
        for &element in set {
            let reduced =
                pivots.iter().fold(columns[element], |column, pivot| column.min(column ^ pivot));
            pivots.extend((reduced != 0).then_some(reduced));
        }
        pivots.len()
    })))
}

/// A black box of this size whose ranks come from a closure, which may lie. It passes for a
/// built-in family, so solvers do not test it.
pub struct Ranks<F>(pub usize, pub F);

impl<F: Fn(&[Element]) -> usize> Matroid for Ranks<F> {
    fn size(&self) -> usize {
        self.0
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.rank(set) == set.len()
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }

    fn construction(&self) -> Construction<'_> {
        Construction::Family
    }
}

impl<F: Fn(&[Element]) -> usize> Rank for Ranks<F> {
    fn rank(&self, set: &[Element]) -> usize {
        (self.1)(set)
    }
}

/// Every common independent set.
pub fn common_sets(first: &dyn Matroid, second: &dyn Matroid) -> Vec<Vec<Element>> {
    let mut sets = vec![Vec::new()];
    for element in 0..first.size() {
        let larger = sets.iter().map(|set| [set.as_slice(), &[element]].concat());
        let larger: Vec<_> =
            larger.filter(|set| first.is_independent(set) && second.is_independent(set)).collect();
        sets.extend(larger);
    }
    sets
}

/// The best size or weight over [`common_sets`].
pub fn optimum(
    first: &dyn Matroid,
    second: &dyn Matroid,
    weights: &Weights,
    objective: Objective,
) -> i128 {
    let sets = common_sets(first, second);
    let largest = sets.iter().map(Vec::len).max().unwrap_or(0);
    if !objective.is_weighted() {
        return largest as i128;
    }
    let allowed = sets.iter().filter(|set| !objective.needs_max_size() || set.len() == largest);
    objective.sign() * allowed.map(|set| objective.sign() * weights.total(set)).max().unwrap_or(0)
}
