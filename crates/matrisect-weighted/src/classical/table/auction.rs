//! Starting prices from an auction with ε-scaling (Bertsekas, *The Auction Algorithm: A Distributed
//! Relaxation Method for the Assignment Problem*, 1988).
//!
//! When rows agree on which columns are good, each augmenting path visits most of them. From nearly
//! the right prices the paths are short. Any prices will do, so the auction may end at any point,
//! and its limits keep it to O(r c log(greatest cell)).

use fearless_simd::{Level, dispatch};
use matrisect_exchange::Run;

use super::coarse::GREATEST_CELL;
use super::dense::Dense;
use super::kernels::best_and_margin;
use super::matching::DUMMY;
use super::stop::should_stop;

/// A round ends after this many bids for each row, which only a price war needs.
const MOST_BIDS: usize = 64;
/// It also ends when only one row in this many is without a column: the last ones bid longest.
const LEFT_OVER: usize = 64;
/// The factor between the ε of two rounds. A larger one saves rounds, and makes each longer.
const EPSILON_RATIO: i32 = 4;

/// Changes the prices of `dense`, and leaves no row with a column.
pub(super) fn set_prices(dense: &mut Dense<'_>, run: &Run<'_>) {
    let (table, rows) = (dense.table, dense.table.rows);
    let mut epsilon = table.most / 8;
    while epsilon > 0 && !should_stop(run) {
        dense.release_all();
        let mut bidders = Vec::from_iter((0..rows as u32).rev());
        let mut bids = 0;
        while bidders.len() > rows / LEFT_OVER && bids < MOST_BIDS * rows {
            let Some(row) = bidders.pop() else { break };
            let (column, margin) = best_and_margin(table.row(row), &dense.keys);
            let (holder, is_held) = (dense.matching.holder(column), dense.matching.is_held(column));
            let dummy_must_bid = !is_held && !dense.matching.is_free(column);
            let key = (dense.keys[column] + margin + 2 * epsilon) | 1;
            dense.keys[column] = key.min(4 * GREATEST_CELL + 1);
            dense.matching.give(column, row);
            bidders.extend(is_held.then_some(holder));
            if dummy_must_bid {
                bidders.extend(dispatch!(Level::new(), _ => bid_for_dummy(dense)));
            }
            bids += 1;
            if bids % 64 == 0 && should_stop(run) {
                break;
            }
        }
        epsilon /= EPSILON_RATIO;
    }
    dense.release_all();
}

/// Gives the dummy row the cheapest other column, and all its columns that price. Returns the row
/// that held it.
#[inline(always)]
fn bid_for_dummy(Dense { keys, matching, .. }: &mut Dense<'_>) -> Option<u32> {
    let holders = matching.holders();
    let asked = |(&key, &holder): (&i32, &u32)| if holder == DUMMY { i32::MAX } else { key };
    let cheapest = keys.iter().zip(holders).map(asked).min()?;
    let column = keys.iter().zip(holders).position(|column| asked(column) == cheapest)?;
    let evicted = matching.is_held(column).then_some(holders[column]);
    matching.give(column, DUMMY);
    for (key, &holder) in keys.iter_mut().zip(matching.holders()) {
        *key = if holder == DUMMY { cheapest & !1 } else { *key };
    }
    evicted
}
