//! Tables of up to 64 columns, whose time would otherwise go into setting up and checking.
//!
//! The search runs on costs of 21 bits, so that a column's number fits in its distance. Rounding
//! loses less than a step in each of the r pairs, so a cheaper matching could only use cells whose
//! reduced cost is at most r steps. If those form no alternating cycle or path, there is none. That
//! is the usual case, and a few operations on bit masks test it.

use std::hint::select_unpredictable;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i32x8, u32x8};
use matrisect_exchange::Run;

use super::coarse::Coarse;
use super::costs::SMALL_COLUMNS;
use super::kernels::{LANES, positions};
use super::matching::{Matching, Priced};
use super::units::Table;

/// Below a key's price are a bit that is set if a row holds the column, and the column's number.
const PRICE_SHIFT: u32 = 7;
const HELD: i32 = SMALL_COLUMNS as i32;
/// What 31 bits leave beside those, and beside 3 for the sums in a search.
const CELL_BITS: u32 = 31 - PRICE_SHIFT - 3;
/// The price of the padding. That of a column is at most twice the greatest cell.
const PADDING: i32 = 4 << CELL_BITS;

/// The optimum of a table, which has been proved, with duals only if it `needs_duals`. `None` if
/// the rounded costs leave a doubt, or the run is stopped.
pub(super) fn solve(table: &Table<'_>, needs_duals: bool, run: &Run<'_>) -> Option<Priced> {
    let coarse = Coarse::new(table, CELL_BITS, run).ok()??;
    let mut state = State::new();
    let in_doubt = dispatch!(Level::new(), simd => {
        let waiting = state.start(simd, &coarse);
        for row in positions(0, waiting) {
            state.serve(simd, &coarse, row);
        }
        state.columns_in_doubt(simd, &coarse)
    })?;
    let own = |row: usize| usize::from(state.column_of[row]);
    let cell = |row: usize| coarse.row(row as u32)[own(row)];
    let exact = |steps: i32| i128::from(steps) << coarse.shift;

    // A cell may lose more than a step if it is cut down to the greatest, or is a long integer.
    let loses_little = table.low.abs().max(table.high) >> 46 < 1 << coarse.shift
        && (0..coarse.rows).all(|row| cell(row) < coarse.most_allowed);
    let loses_nothing = |row: usize| {
        let units = coarse.row_offsets[row] + exact(cell(row));
        units == table.cost(row, own(row)) && table.holds(row, Some(own(row)))
    };
    let mut order = Vec::with_capacity(coarse.rows);
    if !(loses_little && state.sort_topologically(&in_doubt[..coarse.rows], &mut order)) {
        order =
            (0..coarse.rows).map(|row| loses_nothing(row).then_some(row)).collect::<Option<_>>()?;
    }

    let mut matching = Matching::new(coarse.rows, coarse.columns);
    (0..coarse.rows).for_each(|row| matching.give(own(row), row as u32));
    if !needs_duals {
        return Some(Priced { matching, row_duals: Vec::new(), prices: Vec::new() });
    }
    let mut priced = Priced::new(matching);
    for (price, key) in priced.prices.iter_mut().zip(state.keys) {
        *price = exact(key >> PRICE_SHIFT);
    }
    for row in order {
        let dual = table.cost(row, own(row)) + priced.prices[own(row)];
        for column in positions(0, in_doubt[row]) {
            priced.prices[column] = priced.prices[column].max(dual - table.cost(row, column));
        }
        priced.row_duals[row] = dual;
    }
    priced.lower_prices();
    Some(priced)
}

struct State {
    keys: [i32; SMALL_COLUMNS],
    holders: [u8; SMALL_COLUMNS],
    column_of: [u8; SMALL_COLUMNS],
    /// For each column in a search: its distance, like a key, and the row that gave it.
    distances: [i32; SMALL_COLUMNS],
    causes: [i32; SMALL_COLUMNS],
    /// The distances of the columns that a search has closed.
    closed: [i32; SMALL_COLUMNS],
}

impl State {
    fn new() -> Self {
        let (words, bytes) = ([0; SMALL_COLUMNS], [0; SMALL_COLUMNS]);
        let (keys, distances, causes, closed) = (words, words, words, words);
        Self { keys, holders: bytes, column_of: bytes, distances, causes, closed }
    }

    /// In a square table no column stays over, so the start may be column reduction: each column
    /// goes to its cheapest row, if that has none. Returns the rows that are still to be served.
    #[inline(always)]
    fn start<S: Simd>(&mut self, simd: S, table: &Coarse) -> u64 {
        let reduced = if table.rows == table.columns { table.rows } else { 0 };
        let (keys, leaders) = (self.keys.as_chunks_mut().0, self.causes.as_chunks_mut().0);
        for (vector, (keys, leaders)) in
            keys.iter_mut().zip(leaders).take(table.stride / LANES).enumerate()
        {
            let most = i32x8::splat(simd, table.most);
            let mut least = most << PRICE_SHIFT | (HELD - 1);
            for row in 0..reduced as u32 {
                let cells = i32x8::load_array_ref(simd, &table.row(row).as_chunks().0[vector]);
                least = least.min(cells << PRICE_SHIFT | row as i32);
            }
            let columns = i32x8::from_fn(simd, |lane| lane as i32) + (vector * LANES) as i32;
            let is_column = columns.simd_lt(table.columns as i32);
            let prices =
                is_column.select(most - (least >> PRICE_SHIFT), i32x8::splat(simd, PADDING));
            (prices << PRICE_SHIFT | columns).store_array(keys);
            (least & (HELD - 1)).store_array(leaders);
        }
        let mut waiting = u64::MAX >> (64 - table.rows);
        for column in 0..reduced {
            let row = self.causes[column] as usize % SMALL_COLUMNS;
            let takes = waiting >> row & 1 == 1;
            self.holders[column] = row as u8;
            self.column_of[row] = select_unpredictable(takes, column as u8, self.column_of[row]);
            self.keys[column] |= i32::from(takes) * HELD;
            waiting &= !(1 << row);
        }
        waiting
    }

    /// Dijkstra's search from `first` to the nearest free column, and the augmentation.
    #[inline(always)]
    fn serve<S: Simd>(&mut self, simd: S, table: &Coarse, first: usize) {
        let column_in = |key: i32| key as usize % SMALL_COLUMNS;
        let (mut row, mut base, mut nearest, mut count) = (first, 0, -1, 0);
        self.distances = [i32::MAX; SMALL_COLUMNS];
        loop {
            let mut least = u32x8::splat(simd, u32::MAX);
            let known =
                self.distances.as_chunks_mut().0.iter_mut().zip(self.causes.as_chunks_mut().0);
            let offers = table.row(row as u32).as_chunks().0.iter().zip(self.keys.as_chunks().0);
            for ((cells, keys), (distances, causes)) in offers.zip(known) {
                let offered = (i32x8::load_array_ref(simd, cells) << PRICE_SHIFT)
                    + i32x8::load_array_ref(simd, keys)
                    + base;
                // Closing the last column in its vector spares the load a stall behind a store.
                // All its bits are then set, so that it is least with a sign and greatest without.
                let before = i32x8::load_array_ref(simd, distances);
                let before = before | before.simd_eq(nearest).to_vector();
                let cause = i32x8::splat(simd, row as i32);
                let old_cause = i32x8::load_array_ref(simd, causes);
                offered.simd_lt(before).select(cause, old_cause).store_array(causes);
                before.min(offered).store_array(distances);
                least = least.min(before.min(offered).cast_unsigned());
            }
            nearest = least.reduce_min().cast_signed();
            if nearest & HELD == 0 {
                break;
            }
            let column = column_in(nearest);
            (self.closed[count], count) = (nearest, count + 1);
            row = self.holders[column].into();
            base = nearest - self.keys[column] - (table.row(row as u32)[column] << PRICE_SHIFT);
        }
        for &distance in &self.closed[..count] {
            let rise = (nearest >> PRICE_SHIFT) - (distance >> PRICE_SHIFT);
            self.keys[column_in(distance)] += rise << PRICE_SHIFT;
        }
        let mut column = column_in(nearest);
        self.keys[column] |= HELD;
        loop {
            let row = self.causes[column] as usize;
            self.holders[column] = row as u8;
            column = std::mem::replace(&mut self.column_of[row], column as u8).into();
            if row == first {
                break;
            }
        }
    }

    /// For each row, the other columns whose reduced cost is at most r. `None` if any is negative.
    #[inline(always)]
    fn columns_in_doubt<S: Simd>(&self, simd: S, table: &Coarse) -> Option<[u64; SMALL_COLUMNS]> {
        let (mut in_doubt, mut least) = ([0; SMALL_COLUMNS], i32x8::splat(simd, 0));
        for (row, in_doubt) in in_doubt[..table.rows].iter_mut().enumerate() {
            let (cells, own) = (table.row(row as u32), usize::from(self.column_of[row]));
            let dual = cells[own] + (self.keys[own] >> PRICE_SHIFT);
            let vectors = cells.as_chunks().0.iter().zip(self.keys.as_chunks().0);
            for (vector, (cells, keys)) in vectors.enumerate() {
                let prices = i32x8::load_array_ref(simd, keys) >> PRICE_SHIFT;
                let reduced = i32x8::load_array_ref(simd, cells) + prices - dual;
                *in_doubt |= reduced.simd_le(table.rows as i32).to_bitmask() << (vector * LANES);
                least = least.min(reduced);
            }
            *in_doubt &= !(1 << own);
        }
        (least.reduce_min() == 0).then_some(in_doubt)
    }

    /// Lists every row before the holders of its columns `in_doubt`. `false` if they form a cycle,
    /// or one of those columns is free.
    fn sort_topologically(&self, in_doubt: &[u64], order: &mut Vec<usize>) -> bool {
        let (mut waiting, mut sorted_columns) = (u64::MAX >> (64 - in_doubt.len()), 0);
        while waiting != 0 {
            let is_ready = |row: usize| u64::from(in_doubt[row] & !sorted_columns == 0) << row;
            let ready = positions(0, waiting).fold(0, |ready, row| ready | is_ready(row));
            if ready == 0 {
                return false;
            }
            for row in positions(0, ready) {
                sorted_columns |= 1 << self.column_of[row];
                order.push(row);
            }
            waiting &= !ready;
        }
        order.reverse();
        true
    }
}
