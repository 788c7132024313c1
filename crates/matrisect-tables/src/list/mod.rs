//! A table with one item a row.
//!
//! The [`header`] is found among the first rows, and the columns get their roles unless there are
//! [`doubts`]. The [`rows`] are then read one at a time, or all at once by [`collect`]. A form's row
//! becomes one for each of its [`choices`].

mod check;
mod choices;
mod collect;
mod doubts;
mod header;
mod rows;

pub use check::NameCheck;
pub use rows::List;
