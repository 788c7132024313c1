//! The named weighted algorithms.

mod by_size;
mod frank;
mod splitting;

use matrisect_exchange::Options;
use matrisect_oracle::{Error, Matroid, Objective, Rank, Solution, Weights};

pub use by_size::{WeightsBySize, weights_by_size};
pub use frank::frank;

/// Not written yet.
///
/// # Errors
/// Always.
pub fn chekuri_quanrud(
    _: &dyn Matroid,
    _: &dyn Matroid,
    _: &Weights,
    _: Objective,
    _: Options<'_>,
) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}

/// Not written yet.
///
/// # Errors
/// Always.
pub fn chekuri_quanrud_lazy(
    _: &dyn Matroid,
    _: &dyn Matroid,
    _: &Weights,
    _: Objective,
    _: Options<'_>,
) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}

/// Not written yet.
///
/// # Errors
/// Always.
pub fn tu(
    _: &dyn Rank,
    _: &dyn Rank,
    _: &Weights,
    _: Objective,
    _: Options<'_>,
) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}
