//! Random matrices of small integers, and a plain elimination to judge them by.

use matrisect_families::linear::Column;
use rand::Rng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

/// The largest prime below 2^63. Ranks modulo it stand in for those over the rationals.
pub(crate) const LARGEST_PRIME: u64 = (1 << 63) - 25;

type Kind = fn(&mut ChaCha8Rng, usize, usize) -> Vec<Vec<i64>>;

pub(crate) const KINDS: [Kind; 4] = [dense, short_dependencies, signed_graph, blocks];

fn dense(rng: &mut ChaCha8Rng, rows: usize, size: usize) -> Vec<Vec<i64>> {
    (0..size).map(|_| (0..rows).map(|_| rng.random_range(-1..=1)).collect()).collect()
}

/// Dense columns, each a combination of at most three of a few vectors.
pub(crate) fn short_dependencies(rng: &mut ChaCha8Rng, rows: usize, size: usize) -> Vec<Vec<i64>> {
    let frame = dense(rng, rows, rows.max(1));
    let mut columns = vec![vec![0; rows]; size];
    for column in &mut columns {
        for _ in 0..rng.random_range(0..=3) {
            let (vector, factor) =
                (&frame[rng.random_range(0..frame.len())], rng.random_range(1..4));
            column.iter_mut().zip(vector).for_each(|(sum, entry)| *sum += factor * entry);
        }
    }
    columns
}

/// Two entries of ±1 in each column, which row signs may or may not make opposite.
fn signed_graph(rng: &mut ChaCha8Rng, rows: usize, size: usize) -> Vec<Vec<i64>> {
    let signs: Vec<_> = (0..rows).map(|_| if rng.random() { 1 } else { -1 }).collect();
    let balanced: bool = rng.random();
    let mut columns = vec![vec![0; rows]; size];
    for column in columns.iter_mut().filter(|_| rows > 0) {
        for direction in [1, -1] {
            let row = rng.random_range(0..rows);
            column[row] = if balanced { direction * signs[row] } else { signs[row] };
        }
    }
    columns
}

/// Small dense blocks, with their rows and columns shuffled.
pub(crate) fn blocks(rng: &mut ChaCha8Rng, rows: usize, size: usize) -> Vec<Vec<i64>> {
    let mut order: Vec<_> = (0..rows).collect();
    order.shuffle(rng);
    let mut columns = vec![vec![0; rows]; size];
    for (column, block) in columns.iter_mut().zip(order.chunks(4).cycle()) {
        block.iter().for_each(|&row| column[row] = rng.random_range(-2..=2));
    }
    columns.shuffle(rng);
    columns
}

/// The nonzeros of a matrix, in descending rows with large numbers.
pub(crate) struct Sparse<T>(Vec<(Vec<usize>, Vec<T>)>);

impl<T: Clone + Default + PartialEq> Sparse<T> {
    pub(crate) fn new(columns: &[Vec<T>]) -> Self {
        let nonzeros = |column: &Vec<T>| {
            let entries = column.iter().cloned().zip(0..).filter(|entry| entry.0 != T::default());
            entries.map(|(value, row)| (usize::MAX - 1_000_003 * row, value)).unzip()
        };
        Self(columns.iter().map(nonzeros).collect())
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = Column<'_, T>> {
        self.0.iter().map(|(rows, values)| Column::sparse(rows, values))
    }
}

/// Those of `set` that are independent of the ones before them, modulo `prime`.
pub(crate) fn plain_basis(columns: &[Vec<i64>], set: &[usize], prime: u64) -> Vec<usize> {
    let prime = i128::from(prime);
    let mut pivots: Vec<(usize, Vec<i128>)> = Vec::new();
    let is_new = |&element: &usize| {
        let mut column: Vec<_> = columns[element].iter().map(|&x| i128::from(x) % prime).collect();
        for (row, pivot) in &pivots {
            let factor = column[*row];
            if factor != 0 {
                let pairs = column.iter_mut().zip(pivot);
                pairs.for_each(|(x, y)| *x = (*x * pivot[*row] - factor * y) % prime);
            }
        }
        column.iter().position(|&x| x != 0).map(|row| pivots.push((row, column))).is_some()
    };
    set.iter().copied().filter(is_new).collect()
}
