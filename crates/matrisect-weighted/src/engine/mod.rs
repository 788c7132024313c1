//! The engine that is tuned for time on native held sets.

use matrisect_exchange::Options;
use matrisect_oracle::{Error, Matroid, Objective, Solution, Weights};

/// Not written yet.
///
/// # Errors
/// Always.
pub fn engine(
    _: &dyn Matroid,
    _: &dyn Matroid,
    _: &Weights,
    _: Objective,
    _: Options<'_>,
) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}
