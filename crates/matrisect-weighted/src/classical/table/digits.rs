//! Floats that span more bits than one table of units holds, by scaling with many bits at a time.
//!
//! Counting drops less than one unit from each of the r chosen cells. So no optimum has a cell
//! whose reduced cost is r units or more, and none leaves a column of such a price over. What
//! remains is a table of small whole numbers plus the dropped fractions. Counted in a unit that is
//! about 80 bits finer, it is solved in the same way. Floats span 2,098 bits, so this ends.

use fearless_simd::{Level, dispatch};
use matrisect_exchange::Run;
use matrisect_oracle::{Error, reserved};

use super::costs::{Costs, Number, Wide};
use super::kernels;
use super::matching::Priced;
use super::stop::should_stop;
use super::units::{Table, parts};

/// What is left to decide. It has no more rows than columns, and every row gets a column.
pub(super) struct Residual<'c> {
    given: Wide<'c>,
    limit: f64,
    /// For each row, the ascending columns that an optimum may give it, each with what it costs
    /// beside its fraction, in units of 2^`exponent`.
    rows: Vec<Vec<(u32, u32)>>,
    exponent: i32,
    /// The bits of each fraction that are counted.
    bits: i32,
}

impl<'c> Residual<'c> {
    /// `priced` is optimal for `table`. If the run is stopped, the last rows have no cells.
    pub(super) fn new(table: &Table<'c>, priced: &Priced, run: &Run<'_>) -> Result<Self, Error> {
        let (given, units) = (table.wide, table.units);
        let prices = Vec::from_iter(priced.prices.iter().map(|&price| units.float_below(price)));
        let (mut rows, mut reader, mut near) =
            (vec![Vec::new(); given.rows], given.reader(), Vec::new());
        for (row, cells) in rows.iter_mut().enumerate().take_while(|_| !should_stop(run)) {
            let bound = priced.row_duals[row] + given.rows as i128;
            near.clear();
            if bound > table.unpaired {
                near.extend(0..given.columns);
            } else {
                let (sums_of, bound) = ([reader.row(row, true), &prices], units.float_above(bound));
                dispatch!(Level::new(), simd => kernels::columns_below(simd, sums_of, bound, &mut near));
            }
            let cell = |&column: &usize| remaining(priced, [row, column], table.cost(row, column));
            *cells = reserved(near.len())?;
            cells.extend(near.iter().filter_map(cell));
            cells.shrink_to_fit();
        }
        // A whole part is below 2r.
        let (limit, bits) = (table.limit.float_below(), 98 - given.rows.ilog2() as i32);
        Ok(Self { given, limit, rows, exponent: units.exponent, bits })
    }

    /// Moves on to the next digits, given an optimum for these.
    pub(super) fn descend(&mut self, priced: &Priced, run: &Run<'_>) {
        for row in (0..self.given.rows).take_while(|_| !should_stop(run)) {
            let mut cells = std::mem::take(&mut self.rows[row]);
            cells.retain_mut(|cell| {
                let left = remaining(priced, [row, cell.0 as usize], self.units(row, *cell));
                left.map(|left| *cell = left).is_some()
            });
            self.rows[row] = cells;
        }
        self.exponent -= self.bits;
    }

    /// Whether all digits of the chosen cells are counted.
    pub(super) fn holds(&self, priced: &Priced) -> bool {
        priced.matching.pairs().all(|[row, column]| {
            let (digits, exponent) = self.parts(row, column);
            digits == 0 || exponent + digits.trailing_zeros() as i32 >= self.exponent - self.bits
        })
    }

    /// Those of the cell's cost or of the limit, whichever is less. A big M has no fraction.
    #[inline]
    fn parts(&self, row: usize, column: usize) -> (i64, i32) {
        let cost = self.given.number(row, column).float_below().min(self.limit);
        if cost.is_finite() { parts(cost) } else { (0, 0) }
    }

    /// The cost of a cell in the finer unit.
    #[inline]
    fn units(&self, row: usize, (column, whole): (u32, u32)) -> i128 {
        let (digits, exponent) = self.parts(row, column as usize);
        let low_bits = match exponent - (self.exponent - self.bits) {
            shift @ ..0 => i128::from(digits >> (-shift).min(63)),
            shift => i128::from(digits).unbounded_shl(shift as u32),
        };
        i128::from(whole) << self.bits | low_bits & ((1 << self.bits) - 1)
    }
}

/// The cell's column, and its reduced cost plus what the column's price falls short of r. `None` if
/// no optimum has the cell.
#[inline]
fn remaining(priced: &Priced, [row, column]: [usize; 2], cost: i128) -> Option<(u32, u32)> {
    let (rows, price) = (priced.row_duals.len() as i128, priced.prices[column]);
    let reduced = cost + price - priced.row_duals[row];
    (0..rows).contains(&reduced).then(|| (column as u32, (reduced + (rows - price).max(0)) as u32))
}

impl Costs for Residual<'_> {
    fn shape(&self) -> [usize; 2] {
        [self.given.rows, self.given.columns]
    }

    fn cost(&self, row: usize, column: usize) -> Number {
        let cells = &self.rows[row];
        let place = cells.binary_search_by_key(&(column as u32), |cell| cell.0);
        place.map_or(Number::FORBIDDEN, |place| Number::Whole(self.units(row, cells[place])))
    }

    fn row<'a>(&'a self, row: usize, buffer: &'a mut Vec<f64>) -> &'a [f64] {
        buffer.clear();
        buffer.resize(self.given.columns, f64::INFINITY);
        for &cell in &self.rows[row] {
            buffer[cell.0 as usize] = Number::Whole(self.units(row, cell)).float_below();
        }
        buffer
    }
}
