//! The algorithms that refine partial augmenting sets.

mod streaming;
mod terao;

use matrisect_exchange::Options;
use matrisect_oracle::{Error, Matroid, Solution};

pub use streaming::{StreamError, StreamSolution, solve_stream, terao_streaming};
pub use terao::{terao, terao_rank};

/// Not written yet.
///
/// # Errors
/// Always.
pub fn clssw_approx(_: &dyn Matroid, _: &dyn Matroid, _: Options<'_>) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}

/// Not written yet.
///
/// # Errors
/// Always.
pub fn blikstad_approx(
    _: &dyn Matroid,
    _: &dyn Matroid,
    _: Options<'_>,
) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}

/// Not written yet.
///
/// # Errors
/// Always.
pub fn blikstad_randomized(
    _: &dyn Matroid,
    _: &dyn Matroid,
    _: Options<'_>,
) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}

/// Not written yet.
///
/// # Errors
/// Always.
pub fn blikstad_deterministic(
    _: &dyn Matroid,
    _: &dyn Matroid,
    _: Options<'_>,
) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}
