//! The algorithms that refine partial augmenting sets.

use matrisect_exchange::Options;
use matrisect_oracle::{Error, Matroid, Rank, Solution};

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

/// Not written yet.
///
/// # Errors
/// Always.
pub fn terao(_: &dyn Matroid, _: &dyn Matroid, _: Options<'_>) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}

/// Not written yet.
///
/// # Errors
/// Always.
pub fn terao_streaming(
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
pub fn terao_rank(_: &dyn Rank, _: &dyn Rank, _: Options<'_>) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}
