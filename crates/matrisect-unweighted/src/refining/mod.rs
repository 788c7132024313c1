//! The algorithms that refine partial augmenting sets.

mod blikstad;
pub(crate) mod clssw;
mod phases;
mod streaming;
mod terao;

pub use blikstad::{blikstad_approx, blikstad_deterministic, blikstad_randomized};
pub use clssw::clssw_approx;
pub use streaming::{StreamError, StreamSolution, solve_stream, terao_streaming};
pub use terao::{terao, terao_rank};
