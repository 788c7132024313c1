#![doc = include_str!("../README.md")]

mod algorithm;
mod best;
mod check;
mod components;
mod costly;
mod explain;
mod face;
mod fallible;
mod gapless;
mod larger;
mod minors;
mod nesting;
mod oracle_model;
mod plan;
mod reduced;
mod request;
mod rounded;
mod scaling;
mod solver;

use matrisect_exchange::{Options, Stop};
use matrisect_oracle::{
    Decimal, Element, Error, Matroid, Objective, Rank, Solution, Status, Weights, from_fn,
};
use matrisect_unweighted as unweighted;
use matrisect_weighted as weighted;

pub use algorithm::Algorithm;
pub use best::Best;
pub use components::{Components, strong_components};
pub use explain::{
    Analysis, Change, Constraint, Criterion, Cut, ExchangeGraph, Explanation, Limit, LimitGain,
    Loosening, Measure, Questions, explain,
};
pub use face::{Face, GoalProof, LinearGoal, Optimum, solve_goals, verify_goals};
pub use fallible::{Fallible, TrySolveError};
pub use gapless::gapless_split;
pub use nesting::Nesting;
pub use oracle_model::OracleModel;
pub use plan::Choice;
pub use request::{Request, Solved};
pub use solver::{Solver, solve};
