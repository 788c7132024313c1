//! Easy tables, solved where they lie. A row is read again only when a search needs more than its
//! cheapest cell, and then only a few more of its cells are listed.

use fearless_simd::{Level, dispatch};
use matrisect_exchange::Run;

use super::costs::{Number, Reader};
use super::kernels;
use super::matching::{Matching, Priced};
use super::sparse::{Lists, More, Search};
use super::stop::should_stop;
use super::survey::Survey;
use super::units::Table;

/// About how many cells a list gains at a time. Fewer mean more reading, and more mean longer
/// scans.
const MORE_CELLS: usize = 4;
/// The longest that the lists may grow in all, in cells for each row and column. Uniformly random
/// tables need 6; long lists come from ties, on which dense scans are faster.
const MOST_LISTED: usize = 16;

/// The cheapest matching and its duals. `None` if the table is not easy, or the run is stopped.
pub(super) fn solve(table: &Table<'_>, survey: &Survey, run: &Run<'_>) -> Option<Priced> {
    let (rows, columns) = (table.wide.rows, table.wide.columns);
    if !is_promising(survey, rows) {
        return None;
    }
    let mut priced = Priced::new(Matching::new(rows, columns));
    let mut lists = Lists { cells: Vec::new(), rows: Vec::with_capacity(rows) };
    let mut waiting = Vec::new();
    for (row, &least) in survey.minima.iter().enumerate() {
        let bound = table.units.count(Number::Real(least)).unwrap_or(table.unpaired);
        lists.rows.push((0..0, Some(bound)));
        priced.row_duals[row] = bound;
        match survey.greedy.column_of(row) {
            // An integer may be more than its float showed.
            Some(column) if table.cost(row, column) == bound => {
                priced.matching.give(column, row as u32)
            }
            _ if bound == table.unpaired => {}
            _ => waiting.push(row),
        }
    }
    if waiting.is_empty() {
        return Some(priced);
    }

    let mut search = Search::new(columns, Some(table.unpaired));
    let (prices, reader) = (vec![0.0; columns], table.wide.reader());
    let mut lister = Lister { table, prices, reader, found: Vec::new(), rows_read: 0 };
    let mut scans = 0;
    for &row in &waiting {
        let free = priced.matching.first_unheld();
        let more = |lists: &mut Lists, row| lister.more(lists, row, free, run);
        if !search.serve(&mut priced, &mut lists, row, more) {
            return None;
        }
        for step in &search.steps[1..] {
            lister.prices[step.column] = table.units.float_below(priced.prices[step.column]);
        }
        scans += search.steps.len();
        // In nanoseconds, roughly. Giving up at the dense method's usual time at most doubles it.
        let spent = 150 * scans + 8 * search.relaxed + lister.rows_read * (100 + columns / 2);
        if spent > rows * (600 + 6 * columns) || should_stop(run) {
            return None;
        }
    }
    Some(priced)
}

/// A guess at whether the searches will be short.
fn is_promising(survey: &Survey, rows: usize) -> bool {
    // Independent costs put 1/e of the rows of a square table in conflict. The searches then take
    // about as long as copying 1,500 cells for each row.
    let most_percent = if rows >= 1500 { 41 } else { 20 };
    100 * survey.conflicts <= most_percent * rows || 4 * survey.sparse_rows > 3 * rows
}

struct Lister<'t> {
    table: &'t Table<'t>,
    /// Each price, rounded down.
    prices: Vec<f64>,
    reader: Reader<'t>,
    found: Vec<usize>,
    rows_read: usize,
}

impl Lister<'_> {
    /// Raises the bound of `row`, unless the column `free` meets it.
    fn more(&mut self, lists: &mut Lists, row: usize, free: usize, run: &Run<'_>) -> More {
        let (table, wide, units) = (self.table, self.table.wide, self.table.units);
        let bound = lists.rows[row].1.unwrap_or(i128::MAX);
        // In a tracker's table nearly all cells tie, and this saves listing them.
        if table.cost(row, free) <= bound {
            return More::Tie(free);
        }
        self.rows_read += 1;
        if should_stop(run) {
            return More::Refused;
        }
        let sums_of = [self.reader.row(row, false), &self.prices];
        // The greatest float that still counts as the old bound.
        let floor = units.float_above(bound + 1).next_down();
        let mut sums =
            dispatch!(Level::new(), simd => kernels::least_sums_above(simd, sums_of, floor));
        sums.sort_unstable_by(f64::total_cmp);
        let next = sums[MORE_CELLS].min(units.float_above(table.unpaired));
        // Costs above the ceiling count as less than they are, so no bound may pass it.
        let next = if bound < units.ceiling { next } else { f64::INFINITY };
        let raised = units.count(Number::Real(next));
        self.found.clear();
        dispatch!(Level::new(), simd => kernels::columns_below(simd, sums_of, next, &mut self.found));

        let (start, count) = (lists.cells.len(), self.found.len());
        let has_room = start + count <= MOST_LISTED * (wide.rows + wide.columns);
        if !has_room || lists.cells.try_reserve(count).is_err() {
            return More::Refused;
        }
        lists.cells.extend(self.found.iter().map(|&column| (column, table.cost(row, column))));
        lists.rows[row] = (start..start + count, raised);
        More::Listed
    }
}
