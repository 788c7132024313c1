//! The method's entry, and its answer in the table's own rows and columns.

use matrisect_exchange::{Guarantee, Run};
use matrisect_oracle::{Error, Status};

use super::costs::{Costs, Number, Wide};
use super::matching::{Matching, Priced};
use super::optimum::Optimum;
use super::stop::should_stop;
use super::units::Units;

/// An assignment, and what proves it cheapest.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solved {
    /// Each `[row, column]`, by ascending row.
    pub pairs: Vec<[usize; 2]>,
    /// `Optimal`, or `Interrupted` if the run was stopped.
    pub status: Status,
    /// A number of [`units`](Self::units) for each row and each column, unless the run was stopped
    /// or they are not needed. No cell costs less than its two. Those in no pair have the greatest
    /// on their side, which is the limit on the shorter side and 0 on the other.
    pub duals: Option<[Vec<i128>; 2]>,
    /// What the duals count.
    pub units: Units,
    /// Whether each pair costs just its two duals. If not, the pairs span more bits than the duals
    /// have, and cost less than one unit each above them in all.
    pub is_tight: bool,
}

/// The assignment with the least sum of each cost less `limit`. With [`Number::FORBIDDEN`] as the
/// limit, that is the cheapest of the largest assignments. A finite limit is of the cells' kind.
/// The answer is proved either way, but a small table is faster unless it `needs_duals`.
///
/// # Errors
/// If a cell is NaN or negative infinity, or there is no memory for a copy that is needed.
pub fn solve(
    costs: &dyn Costs,
    limit: Number,
    needs_duals: bool,
    run: &Run<'_>,
) -> Result<Solved, Error> {
    let wide = Wide::new(costs);
    let mut optimum = Optimum::find(wide, limit, needs_duals, run)?;
    optimum.add_lower_digits(run)?;
    let Optimum { priced, table, is_tight } = optimum;
    let Priced { mut matching, row_duals, mut prices } = priced;
    if table.is_none() {
        complete_hastily(wide, &mut matching);
    }
    let are_all_pairs =
        limit == Number::FORBIDDEN && table.as_ref().is_some_and(|table| !table.has_forbidden);
    let is_pair =
        |&[row, column]: &[usize; 2]| are_all_pairs || wide.number(row, column).is_below(limit);
    let mut pairs = Vec::with_capacity(wide.rows);
    pairs.extend(matching.pairs().filter(is_pair).map(|pair| wide.oriented(pair)));
    pairs.sort_unstable();
    prices.iter_mut().for_each(|price| *price = -*price);
    let duals = (table.is_some() && needs_duals).then(|| wide.oriented([row_duals, prices]));
    let status = run.status(Guarantee::Exact, table.is_some());
    let units = table.map(|table| table.units).unwrap_or_default();
    Ok(Solved { pairs, status, duals, units, is_tight })
}

/// Gives each row that has no column the best of the next few free ones.
fn complete_hastily(table: Wide<'_>, matching: &mut Matching) {
    /// Enough for a fair answer, and few enough for a stopped run to end at once.
    const CHOICES: usize = 128;
    let mut free = Vec::from_iter((0..table.columns).filter(|&column| !matching.is_held(column)));
    for row in 0..table.rows {
        let cost = |choice: usize| table.number(row, free[choice]).float_below();
        let choices = (0..free.len()).rev().take(CHOICES);
        if matching.column_of(row).is_none()
            && let Some(best) = choices.min_by(|&one, &other| cost(one).total_cmp(&cost(other)))
        {
            matching.give(free.swap_remove(best), row as u32);
        }
    }
}

impl Solved {
    /// The Hall violator on one side: which rows, or on `side` 1 which columns, some largest
    /// assignment leaves out, and which of the other side they may be paired with. The pairs must
    /// be a largest assignment. `None` if the run is stopped.
    pub fn hall_violator(
        &self,
        costs: &dyn Costs,
        side: usize,
        run: &Run<'_>,
    ) -> Option<[Vec<bool>; 2]> {
        let (near, far) = (costs.shape()[side], costs.shape()[1 - side]);
        let (mut is_inside, mut is_neighbor) = (vec![true; near], vec![false; far]);
        self.pairs.iter().for_each(|pair| is_inside[pair[side]] = false);
        let mut waiting = Vec::from_iter((0..near).filter(|&line| is_inside[line]));
        // Were a line in no pair a neighbour, there would be a larger assignment.
        let mut unreached = self.pairs.clone();
        while let Some(line) = waiting.pop().filter(|_| !unreached.is_empty()) {
            unreached.retain(|pair| {
                let mut cell = *pair;
                cell[side] = line;
                let is_allowed = costs.cost(cell[0], cell[1]) != Number::FORBIDDEN;
                if is_allowed {
                    (is_inside[pair[side]], is_neighbor[pair[1 - side]]) = (true, true);
                    waiting.push(pair[side]);
                }
                !is_allowed
            });
            (!should_stop(run)).then_some(())?;
        }
        Some([is_inside, is_neighbor])
    }
}
