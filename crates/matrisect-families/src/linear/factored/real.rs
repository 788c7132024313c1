//! The entries of a sparse real matrix.

use super::{Budget, Lists, over};
use crate::linear::field::{DoubtfulReals, LARGE_PRIME, LargeResidues, residue};
use crate::linear::form::Form;

/// Whole numbers count as exact if the tolerance lets them be off by no more than this.
const WHOLE_SLACK: f64 = 1e-3;

/// Like [`over`], for the reals.
pub(crate) fn of_reals(
    columns: Lists<f64>,
    tolerance: f64,
    height: usize,
    budget: Budget,
) -> Option<Box<dyn Form>> {
    let is_exact = |value: f64| value.fract() == 0.0 && value.abs() * tolerance <= WHOLE_SLACK;
    if columns.iter().flatten().all(|&(_, value)| is_exact(value)) {
        let residues = columns.map(|&value| residue(value as i128, LARGE_PRIME));
        return over(LargeResidues::new(LARGE_PRIME), residues, height, budget);
    }
    let (field, mut entries, mut seeds) = (DoubtfulReals::new(tolerance), Lists::default(), 0..);
    for column in columns.iter() {
        let largest = column.iter().fold(0.0, |largest, (_, value)| value.abs().max(largest));
        let scaled = column.iter().map(|&(row, value)| (row, value / largest));
        let large = scaled.filter(|(_, value)| value.abs() > tolerance).zip(&mut seeds);
        entries.add_list(large.map(|((row, value), seed)| (row, field.entry(value, seed))));
    }
    over(field, entries, height, budget)
}
