//! The linear assignment problem on a table of costs, with exact arithmetic.
//!
//! [`solve`] reads any table through [`Costs`]. [`Classical`](crate::Classical) runs it on two
//! partition matroids of capacity one whose elements fill much of a table.
//!
//! # Definitions
//! The table is read so that it has no more rows than columns. Each row has a dual `u`, and each
//! column a *price* `p ≥ 0`. The *reduced cost* of a cell is `cost + p − u`. Leaving a row out has
//! a cost too: the given limit, or a big M if the assignment must be a largest one.
//!
//! # Invariant
//! No row that has been served has a negative reduced cost, and every pair has zero. At the end
//! every row is served and the columns in no pair have price zero, which is complementary
//! slackness. `check` tests just that before an answer is called optimal. Only if no duals are
//! needed does the test on rounded costs in `small` stand in for it.
//!
//! # Method
//! Rows are served by shortest augmenting paths, as in Jonker and Volgenant, *A Shortest
//! Augmenting Path Algorithm for Dense and Sparse Linear Assignment Problems* (1987). A search
//! scans each of the r rows at most once, so r searches over c columns take O(r² c).
//!
//! 1. `survey` reads each cell once, and gives each row its cheapest column if that is free.
//! 2. `lazy` serves the other rows from short lists of their cheapest cells. It copies nothing,
//!    and gives up once it is slower than step 3 would be.
//! 3. `levels` solves a copy in 32 bits on vector instructions (`dense`, with prices from
//!    `auction`), and settles the cells that rounding leaves in doubt (`sparse`). `small` is a
//!    shorter way for tables of up to 64 columns.
//! 4. `digits` takes in the lower digits, if the chosen floats span more than the 100 bits that
//!    steps 2 and 3 work in.

mod auction;
mod check;
mod coarse;
mod costs;
mod dense;
mod digits;
mod elements;
mod kernels;
mod lazy;
mod levels;
mod matching;
mod optimum;
mod small;
mod solved;
mod sparse;
mod stop;
mod survey;
mod units;

pub use costs::{Costs, Number};
pub(super) use elements::Layout;
pub use solved::{Solved, solve};
pub use units::Units;
