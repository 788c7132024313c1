//! The algorithms that augment along one path at a time.

use matrisect_exchange::Options;
use matrisect_oracle::{Error, Matroid, Rank, Solution};

/// Not written yet.
///
/// # Errors
/// Always.
pub fn cunningham(_: &dyn Matroid, _: &dyn Matroid, _: Options<'_>) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}

/// Not written yet.
///
/// # Errors
/// Always.
pub fn cunningham_approx(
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
pub fn bbmn_randomized(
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
pub fn bbmn_deterministic(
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
pub fn clssw_rank(_: &dyn Rank, _: &dyn Rank, _: Options<'_>) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}

/// Not written yet.
///
/// # Errors
/// Always.
pub fn clssw_rank_approx(_: &dyn Rank, _: &dyn Rank, _: Options<'_>) -> Result<Solution, Error> {
    Err(Error::InvalidOption { option: "algorithm", reason: "not written yet".into() })
}
