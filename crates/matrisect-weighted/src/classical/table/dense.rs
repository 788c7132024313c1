//! Shortest augmenting paths over whole rows of a coarse table.
//!
//! Prices stay within twice the greatest cell. A search adds up to five times that cell and doubles
//! the sum, which fits in 31 bits.

use std::cmp::Reverse;

use fearless_simd::{Level, Simd, dispatch};
use matrisect_exchange::Run;

use super::coarse::{Coarse, GREATEST_CELL};
use super::kernels::relax;
use super::matching::{DUMMY, Matching, Step, VACANT};
use super::stop::should_stop;

/// The key of the padding, which is above that of any column.
const PADDING: i32 = 8 * GREATEST_CELL;
/// The distance of a column that a search is done with; see [`relax`].
const CLOSED: i32 = -1;

pub(super) struct Dense<'t> {
    pub(super) table: &'t Coarse,
    pub(super) matching: Matching,
    /// Twice the price, plus one if a row holds the column, so that a tie goes to a free one.
    pub(super) keys: Vec<i32>,
    /// Doubled like the keys.
    distances: Vec<i32>,
    steps: Vec<Step<i32>>,
}

/// Updates each column's least cell and its row. A tie goes to the first row from the diagonal on,
/// so that columns with many ties do not all want the same few rows.
#[inline(always)]
fn lower_minima(cells: &[i32], row: u32, minima: &mut [i32], leaders: &mut [u32]) {
    for (column, ((least, leader), &cell)) in minima.iter_mut().zip(leaders).zip(cells).enumerate()
    {
        let takes_over = cell < *least + i32::from(*leader < column as u32);
        *leader = std::hint::select_unpredictable(takes_over, row, *leader);
        *least = cell.min(*least);
    }
}

impl<'t> Dense<'t> {
    /// Starts from column reduction, unless over an eighth of the columns stay over: prices make
    /// the least cells of all columns equal, and each column goes to its cheapest row if that has
    /// none.
    pub(super) fn new(table: &'t Coarse) -> Self {
        let Coarse { rows, columns, stride, most, .. } = *table;
        let (mut keys, mut cheapest_rows) = (vec![most; stride], vec![DUMMY; stride]);
        if 8 * (columns - rows) < columns {
            dispatch!(Level::new(), _ => for row in 0..rows as u32 {
                lower_minima(table.row(row), row, &mut keys, &mut cheapest_rows);
            });
        }
        keys.iter_mut().for_each(|key| *key = 2 * (most - *key));
        keys[columns..].fill(PADDING);
        let (matching, steps) = (Matching::new(rows, columns), Vec::with_capacity(rows + 1));
        let mut dense = Self { table, matching, keys, distances: vec![CLOSED; stride], steps };
        let floor = dense.release_all();
        // The further a column's row is from the diagonal, the fewer other rows it is likely to
        // have.
        let mut order = Vec::from_iter((0..columns as u32).zip(cheapest_rows));
        order.sort_unstable_by_key(|&(column, row)| (Reverse(row.abs_diff(column)), column));
        for (column, row) in order.into_iter().map(|(column, row)| (column as usize, row)) {
            if row != DUMMY
                && most - table.row(row)[column] >= floor
                && dense.matching.is_free(column)
                && dense.matching.column_of(row as usize).is_none()
            {
                dense.matching.give(column, row);
                dense.keys[column] |= 1;
            }
        }
        dense
    }

    /// Takes back every column, and lowers the prices until enough columns are at zero to stay
    /// over. Returns by how much.
    pub(super) fn release_all(&mut self) -> i32 {
        let Coarse { rows, columns, most, .. } = *self.table;
        let sorted = &mut self.distances[..columns];
        sorted.copy_from_slice(&self.keys[..columns]);
        let floor = *sorted.select_nth_unstable(columns - rows).1 / 2;
        for (column, key) in self.keys[..columns].iter_mut().enumerate() {
            *key = 2 * (*key / 2 - floor).clamp(0, most);
            self.matching.give(column, if *key == 0 { DUMMY } else { VACANT });
        }
        floor
    }

    /// The prices above the least, with the padding.
    pub(super) fn prices(&self) -> Vec<i32> {
        let floor = self.keys.iter().min().map_or(0, |key| key / 2);
        self.keys.iter().map(|key| key / 2 - floor).collect()
    }

    /// Serves every row. `false` if the run is stopped, or the searches are on course for more than
    /// `scans_per_row`.
    pub(super) fn serve_rows(&mut self, run: &Run<'_>, scans_per_row: usize) -> bool {
        let (rows, mut scans) = (self.table.rows, 0);
        dispatch!(Level::new(), simd => {
            let waiting = Vec::from_iter((0..rows).filter(|&row| self.matching.column_of(row).is_none()));
            for (served, &row) in (rows - waiting.len()..).zip(&waiting) {
                // Later searches are longer, so the first rows get the least of the allowance.
                // The last few are always finished.
                let share = (served * served + rows * (rows / 16 + 16)).saturating_mul(scans_per_row);
                if scans * rows > share && served < rows - rows / 32 || should_stop(run) {
                    return false;
                }
                scans += self.serve(simd, row as u32);
            }
            true
        })
    }

    /// Dijkstra's search from `row` to the nearest free column. Returns the rows that it scanned.
    #[inline(always)]
    fn serve(&mut self, simd: impl Simd, row: u32) -> usize {
        let Self { table, matching, keys, distances, steps } = self;
        let twice = |row: u32, column: usize| 2 * table.row(row)[column];
        distances[..table.columns].fill(i32::MAX);
        steps.clear();
        let mut step = Step { row, column: 0, distance: 0, base: 0 };
        let end = loop {
            steps.push(step);
            let (column, distance) = relax(simd, [table.row(step.row), keys], step.base, distances);
            debug_assert!(distance >= step.distance & !1, "no reduced cost is negative");
            step = Step { row: matching.holder(column), column, distance, ..step };
            if matching.is_free(column) {
                break step;
            }
            step.base = distance - keys[column] - twice(step.row, column);
            distances[column] = CLOSED;
            if step.row == DUMMY {
                matching.dummy_columns().for_each(|column| distances[column] = CLOSED);
            }
        };

        let passes_dummy = steps.iter().any(|step| step.row == DUMMY);
        let spare = if passes_dummy { matching.dummy_columns().collect() } else { Vec::new() };
        // Looking back for a column's cause costs less than recording it in every scan.
        matching.augment(steps, end.column, |column, earlier| {
            let wanted = steps.get(earlier).unwrap_or(&end).distance - keys[column];
            let gives = |step: &Step<i32>| step.base + twice(step.row, column) == wanted;
            steps[1..earlier].iter().rposition(gives).map_or(0, |step| step + 1)
        });
        let mut raise = |column: usize, rise: i32| {
            keys[column] = (keys[column] & !1) + rise + i32::from(matching.is_held(column));
        };
        raise(end.column, 0);
        for step in &steps[1..] {
            let rise = (end.distance & !1) - (step.distance & !1);
            match step.row {
                DUMMY => spare.iter().for_each(|&column| raise(column, rise)),
                _ => raise(step.column, rise),
            }
        }
        steps.len()
    }
}
