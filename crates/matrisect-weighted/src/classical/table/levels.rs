//! From the optimum of a coarse table to that of the exact one.
//!
//! Costs are rounded down, so the coarse duals hold for the exact costs, and the coarse matching
//! is some *gap* above them. No optimum has a cell whose reduced cost is more than that. If few
//! cells remain, they are solved exactly. Otherwise they are rounded again, on a grid that spans
//! only the gap. That is less than a step for each row, so each level gains 25 − log₂ r bits.

use fearless_simd::dispatch;
use matrisect_exchange::Run;
use matrisect_oracle::Error;

use super::auction;
use super::coarse::{CELL_BITS, Coarse, GREATEST_CELL, shift_for};
use super::dense::Dense;
use super::kernels;
use super::matching::{DUMMY, Matching, Priced, VACANT};
use super::sparse::{Lists, More, Search};
use super::stop::should_stop;
use super::units::Table;

/// The searches get this many scans for each row before an auction is held, which costs about as
/// many itself.
const SCANS_BEFORE_AUCTION: usize = 48;
/// The most cells in doubt, for each row and column, that are solved exactly. More mean ties, on
/// which the vector scans of another level are faster.
const MOST_IN_DOUBT: usize = 16;

/// The cheapest matching and its duals. If the run is stopped, only the matching means anything.
pub(super) fn solve(table: &Table<'_>, run: &Run<'_>) -> Result<Priced, Error> {
    let (rows, columns) = (table.wide.rows, table.wide.columns);
    let Some(mut coarse) = Coarse::new(table, CELL_BITS, run)? else {
        return Ok(Priced::new(Matching::new(rows, columns)));
    };
    // A longer run of levels means that another thread is rewriting the table.
    let mut levels_left = i128::BITS;
    loop {
        let mut dense = Dense::new(&coarse);
        let is_solved = dense.serve_rows(run, SCANS_BEFORE_AUCTION) || {
            auction::set_prices(&mut dense, run);
            dense.serve_rows(run, usize::MAX)
        };
        let (prices, mut priced) = (dense.prices(), Priced::new(dense.matching));
        if !is_solved {
            return Ok(priced);
        }
        // With many ties this is common, and would otherwise take a level for every few bits.
        if priced.matching.pairs().all(|[row, column]| table.cost(row, column) == table.low) {
            priced.row_duals.fill(table.low);
            return Ok(priced);
        }
        let level = Level::new(table, &coarse, prices, &mut priced);
        if level.gap <= 0 {
            return Ok(priced);
        } else if let Some(mut lists) = level.cells_in_doubt(table, &coarse, run) {
            settle(&mut priced, &mut lists, run);
            return Ok(priced);
        }
        levels_left -= 1;
        if levels_left == 0 || !level.refine(table, &mut coarse, &priced, run) {
            return Ok(priced);
        }
    }
}

/// Makes the matching the cheapest in `lists`, which hold it.
fn settle(priced: &mut Priced, lists: &mut Lists, run: &Run<'_>) {
    let (rows, columns) = (priced.row_duals.len(), priced.prices.len());
    for row in 0..rows {
        let Some(own) = priced.matching.column_of(row) else { continue };
        let offer = |&(column, cost): &(usize, i128)| (cost + priced.prices[column], column != own);
        match lists.of(row).iter().map(offer).min() {
            Some((dual, false)) => priced.row_duals[row] = dual,
            _ => priced.matching.give(own, if priced.prices[own] == 0 { DUMMY } else { VACANT }),
        }
    }
    let mut search = Search::new(columns, None);
    for row in 0..rows {
        if priced.matching.column_of(row).is_none() && !should_stop(run) {
            search.serve(priced, lists, row, |_, _| More::Refused);
        }
    }
    priced.lower_prices();
}

/// The duals of a solved coarse table, in its own steps, and their exact gap.
struct Level {
    row_duals: Vec<i32>,
    prices: Vec<i32>,
    gap: i128,
}

impl Level {
    /// Also sets the exact duals of `priced`, which holds the matching.
    fn new(table: &Table<'_>, coarse: &Coarse, prices: Vec<i32>, priced: &mut Priced) -> Self {
        let exact = |steps: i32, offset: i128| (i128::from(steps) << coarse.shift) + offset;
        for (column, price) in priced.prices.iter_mut().enumerate() {
            *price = exact(prices[column], coarse.column_offsets[column]);
        }
        let (mut row_duals, mut gap) = (Vec::with_capacity(coarse.rows), 0);
        for [row, column] in priced.matching.pairs() {
            row_duals.push(coarse.row(row as u32)[column] + prices[column]);
            priced.row_duals[row] = exact(row_duals[row], coarse.row_offsets[row]);
            gap += table.cost(row, column) + priced.prices[column] - priced.row_duals[row];
        }
        Self { row_duals, prices, gap }
    }

    /// `None` if they are too many, or the run is stopped.
    fn cells_in_doubt(&self, table: &Table<'_>, coarse: &Coarse, run: &Run<'_>) -> Option<Lists> {
        let doubt = (self.gap >> coarse.shift).min(GREATEST_CELL.into()) as i32;
        let (cells, rows) = (Vec::with_capacity(3 * coarse.rows), Vec::with_capacity(coarse.rows));
        let mut lists = Lists { cells, rows };
        dispatch!(fearless_simd::Level::new(), simd => {
            for (row, dual) in self.row_duals.iter().enumerate() {
                let (start, sums_of) = (lists.cells.len(), [coarse.row(row as u32), &self.prices]);
                kernels::columns_within(simd, sums_of, dual + doubt, |column| {
                    if column < coarse.columns {
                        lists.cells.push((column, table.cost(row, column)));
                    }
                });
                lists.rows.push((start..lists.cells.len(), None));
                if start > MOST_IN_DOUBT * (coarse.rows + coarse.columns) || should_stop(run) {
                    return None;
                }
            }
            Some(lists)
        })
    }

    /// Rounds what the duals leave of the costs. `false` if the run is stopped.
    ///
    /// A column keeps up to two gaps of its price, and a cell that is four gaps above the duals
    /// counts as just that. Rounding loses less than one gap in all, so the next optimum neither
    /// leaves a column of the first kind over nor takes a cell of the second.
    fn refine(
        &self,
        table: &Table<'_>,
        coarse: &mut Coarse,
        priced: &Priced,
        run: &Run<'_>,
    ) -> bool {
        let (kept, range) = (2 * self.gap, 4 * self.gap);
        let (far, shift) = (range >> coarse.shift, shift_for(range, CELL_BITS));
        let most = (range >> shift) as i32;
        let column_offsets =
            Vec::from_iter(priced.prices.iter().map(|price| (price - kept).max(0)));
        for (row, dual) in self.row_duals.iter().enumerate() {
            let offset = priced.row_duals[row] - kept;
            coarse.row_offsets[row] = offset;
            for (column, cell) in coarse.row_mut(row).iter_mut().enumerate() {
                *cell = if i128::from(*cell + self.prices[column] - dual) <= far {
                    let left = table.cost(row, column) + column_offsets[column] - offset;
                    (left.clamp(0, range) >> shift) as i32
                } else {
                    most
                };
            }
            if should_stop(run) {
                return false;
            }
        }
        (coarse.shift, coarse.most, coarse.column_offsets) = (shift, most, column_offsets);
        true
    }
}
