//! The first pass over a table: its range, each row's least cost, and a greedy assignment.

use fearless_simd::{Level, dispatch};
use matrisect_exchange::Run;
use matrisect_oracle::Error;

use super::costs::{SMALL_COLUMNS, Wide};
use super::kernels;
use super::matching::Matching;
use super::stop::should_stop;

/// Even of the longest rows, so many take only milliseconds.
pub(super) const ROWS_PER_POLL: usize = 16;

pub(super) struct Survey {
    /// The least cost of each row, or the limit if that is less. Infinite for a forbidden row.
    pub(super) minima: Vec<f64>,
    /// Rows that hold a column of their least cost.
    pub(super) greedy: Matching,
    /// The rows whose cheapest columns were all taken, or were not looked for.
    pub(super) conflicts: usize,
    /// The rows in which some arbitrary cell is as bad as any. If most are, few cells matter.
    pub(super) sparse_rows: usize,
    /// The least of the minima, and the greatest finite cost.
    pub(super) low: f64,
    pub(super) high: f64,
    pub(super) has_forbidden: bool,
}

impl Survey {
    /// `None` if the run is stopped.
    pub(super) fn new(table: Wide<'_>, limit: f64, run: &Run<'_>) -> Result<Option<Self>, Error> {
        let mut survey = Self {
            minima: Vec::with_capacity(table.rows),
            greedy: Matching::new(table.rows, table.columns),
            conflicts: 0,
            sparse_rows: 0,
            low: limit,
            high: f64::NEG_INFINITY,
            has_forbidden: false,
        };
        // An infinite price hides a column that is taken.
        let (mut reader, mut taken) = (table.reader(), vec![0.0; table.columns]);
        let is_complete = dispatch!(Level::new(), simd => {
            for row in 0..table.rows {
                if row % ROWS_PER_POLL == 0 && should_stop(run) {
                    return Ok(false);
                }
                let costs = reader.row(row, true);
                let range = kernels::range(simd, costs).ok_or_else(|| bad_cell(table, row))?;
                survey.minima.push(range.least.min(limit));
                survey.low = survey.low.min(range.least);
                survey.high = survey.high.max(range.greatest_finite);
                survey.has_forbidden |= range.has_infinite;
                let first = survey.greedy.first_unheld();
                survey.sparse_rows += usize::from(costs[first] >= range.greatest_finite.min(limit));
                // A small table with no sign of sparsity is not left to `lazy`, and needs no
                // greedy.
                if table.columns <= SMALL_COLUMNS && row >= 2 && survey.sparse_rows == 0 {
                    survey.conflicts += 1;
                } else if range.least < limit {
                    match kernels::find(simd, [&costs[first..], &taken[first..]], range.least) {
                        Some(offset) => {
                            survey.greedy.give(first + offset, row as u32);
                            taken[first + offset] = f64::INFINITY;
                        }
                        None => survey.conflicts += 1,
                    }
                }
            }
            Ok::<_, Error>(true)
        })?;
        survey.low = if survey.low.is_finite() { survey.low } else { 0.0 };
        survey.high = survey.high.max(survey.low);
        Ok(is_complete.then_some(survey))
    }
}

/// The error for a row that has NaN or negative infinity.
fn bad_cell(table: Wide<'_>, row: usize) -> Error {
    let cost = |column| table.number(row, column).float_below();
    let column =
        (0..table.columns).find(|&column| cost(column).is_nan() || cost(column) < f64::MIN);
    let cause =
        if column.map(cost).is_some_and(f64::is_infinite) { "infinitely good" } else { "NaN" };
    let reason = format!("cell {:?} is {cause}", table.oriented([row, column.unwrap_or(0)]));
    Error::InvalidOption { option: "the table", reason }
}
