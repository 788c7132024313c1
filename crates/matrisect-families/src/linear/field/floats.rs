//! The reals, in double precision. No operation is fused or reordered, so every machine rounds
//! alike.

use super::{Field, Unpacked, kernels};
use crate::linear::input::BadEntry;

#[derive(Clone, Copy)]
pub(crate) struct Floats {
    /// The tolerance if the matrix is held by sparse factors.
    pub(crate) sparse_tolerance: f64,
    /// The size that a pivot must exceed.
    pub(crate) tolerance: f64,
    /// The rounding of one elimination, for entries of size one.
    pub(crate) rounding: f64,
    /// A sum that cancels to this share of its terms is rounding alone. Made zero, it keeps sparse
    /// columns sparse.
    noise: f64,
}

impl Floats {
    pub(crate) fn new(tolerance: f64, sparse_tolerance: f64, [rows, columns]: [usize; 2]) -> Self {
        let rounding = rows.min(columns) as f64 * f64::EPSILON;
        let tolerance = tolerance.max(rounding);
        Self {
            sparse_tolerance,
            tolerance,
            rounding,
            noise: (tolerance / 16.0).min(64.0 * f64::EPSILON),
        }
    }
}

impl Field for Floats {
    const ONE: f64 = 1.0;
    const SPARSE_COST: u64 = 8;

    fn negate(&self, value: &f64) -> f64 {
        -value
    }

    fn solve_for(&self, values: &mut [f64], at: usize) {
        let pivot = std::mem::replace(&mut values[at], -1.0);
        values.iter_mut().for_each(|value| *value /= -pivot);
    }

    #[inline]
    fn substitute(&self, sums: &mut [f64], row: usize, of: &[f64]) {
        let (factor, noise) = (std::mem::take(&mut sums[row]), self.noise);
        kernels::add_each(sums, of, |sum, value| {
            let product = factor * value;
            let total = *sum + product;
            *sum = if total.abs() <= noise * (1.0 + product.abs()) { 0.0 } else { total };
        });
    }
}

impl Unpacked for Floats {
    type Entry = f64;
}

/// Divides a column by the size of its largest entry, and returns that.
pub(crate) fn scale_to_one(column: &mut [f64]) -> f64 {
    let largest = column.iter().fold(0.0, |largest, value| value.abs().max(largest));
    column.iter_mut().filter(|_| largest > 0.0).for_each(|value| *value /= largest);
    largest
}

pub(crate) fn check_finite(entries: &[f64], values: &mut Vec<f64>) -> Result<(), BadEntry> {
    if let Some(at) = entries.iter().position(|entry| !entry.is_finite()) {
        return Err((at, format!("{} is not a finite number", entries[at])));
    }
    values.extend(entries);
    Ok(())
}
