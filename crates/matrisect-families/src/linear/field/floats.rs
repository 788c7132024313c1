//! The reals, in double precision. No operation is fused or reordered, so every machine rounds
//! alike.

use super::{Field, Unpacked, kernels};
use crate::linear::input::BadEntry;

#[derive(Clone, Copy)]
pub(crate) struct Floats {
    /// The tolerance if the matrix is held by sparse factors.
    pub(crate) sparse_tolerance: f64,
    tolerance: f64,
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
    type Value = f64;
    type Factor = f64;

    const ONE: f64 = 1.0;
    const SPARSE_COST: u64 = 8;

    fn negate(&self, value: &f64) -> f64 {
        -value
    }

    fn solve_for(&self, values: &mut [f64], _: &mut f64, at: usize) {
        let pivot = std::mem::replace(&mut values[at], -1.0);
        values.iter_mut().for_each(|value| *value /= -pivot);
    }

    #[inline]
    fn prepare(&self, factor: f64, _: &mut [f64], _: &mut f64, _: &f64) -> f64 {
        factor
    }

    #[inline]
    fn add_product(&self, sum: &mut f64, factor: &f64, value: &f64) {
        let product = factor * value;
        let total = *sum + product;
        *sum = if total.abs() <= self.noise * (1.0 + product.abs()) { 0.0 } else { total };
    }

    /// To a largest entry of one.
    fn rescale(values: &mut [f64]) {
        let largest = values.iter().fold(0.0, |largest, value| value.abs().max(largest));
        values.iter_mut().filter(|_| largest > 0.0).for_each(|value| *value /= largest);
    }

    fn magnitude(value: &f64) -> f64 {
        value.abs()
    }

    fn tolerance(&self) -> f64 {
        self.tolerance
    }
}

impl Unpacked for Floats {
    #[inline]
    fn add_multiple(&self, sums: &mut [f64], factor: &f64, of: &[f64]) {
        kernels::add_each(sums, of, |sum, value| self.add_product(sum, factor, value));
    }
}

pub(crate) fn check_finite(entries: &[f64], values: &mut Vec<f64>) -> Result<(), BadEntry> {
    if let Some(at) = entries.iter().position(|entry| !entry.is_finite()) {
        return Err((at, format!("{} is not a finite number", entries[at])));
    }
    values.extend(entries);
    Ok(())
}
