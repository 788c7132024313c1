#![doc = include_str!("../README.md")]

mod algorithm;
mod at_most;
mod best;
mod choice;
mod classical;
mod demands;
mod fallible;
mod gapless;
mod oracle_model;
mod solver;
mod weights;

use matrisect_exchange::{Options, Stop};
use matrisect_oracle::{
    Element, Error, Matroid, Objective, Rank, Rejection, Solution, Status, Weights, from_fn, verify,
};
use matrisect_unweighted as unweighted;
use matrisect_weighted as weighted;

pub use algorithm::Algorithm;
pub use best::Best;
pub use choice::Choice;
pub use demands::{in_minor, spread};
pub use fallible::{Fallible, TrySolveError};
pub use gapless::whole_shares;
pub use oracle_model::OracleModel;
pub use solver::{DetachedSolver, Solver, default_objective, solve};
pub use weights::{Decimal, DecimalWeights, Number, ParseDecimalError, Real, RealWeights};
